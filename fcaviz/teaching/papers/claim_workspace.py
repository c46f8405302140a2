"""The workspace that shows a claim, or a data set as its paper studies it."""

from copy import deepcopy

from fcaviz.errors import InputError
from fcaviz.fca.contexts import context_of
from fcaviz.gallery import SAMPLES, load_sample
from fcaviz.teaching.papers.claims import CLAIMS
from fcaviz.teaching.papers.datasets import Copy
from fcaviz.teaching.papers.numbering import as_printed
from fcaviz.teaching.papers.recompute import Outcome
from fcaviz.workspace.workspace import Workspace


def data_workspace(key: str, copy: Copy) -> Workspace:
    """Bi-patterns need a core and cuts before they say anything, so the paper's are set."""
    views = [c.view for c in CLAIMS if c.data == key and c.view and c.view.page == "bipatterns"]
    settings = views[0].settings if views else {}
    kept = {name: settings[name] for name in ("cuts", "bipatterns.core") if name in settings}
    return Workspace(copy.network, settings=deepcopy(kept))


def claim_workspace(outcome: Outcome) -> Workspace:
    data, view = outcome.claim.data, outcome.claim.view
    if outcome.copy is None or view is None:
        raise InputError("A claim can be opened only once its data set is found.")
    network, names = as_printed(data, outcome.copy.network)
    extent = None
    if view.intent:
        context = context_of(network, view.context)
        extent = context.extent_of(map(context.attributes.index, view.intent))
    return Workspace(
        network,
        sample=data if data in SAMPLES and network is load_sample(data) else None,
        node=None if view.node is None else names.index(view.node),
        context=view.context,
        extent=extent,
        settings=deepcopy(dict(view.settings)),
    )
