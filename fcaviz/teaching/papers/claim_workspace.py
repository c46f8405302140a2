"""The workspace that shows a claim, or a data set as its paper studies it."""

from copy import deepcopy

from fcaviz.errors import InputError
from fcaviz.fca.contexts import context_of
from fcaviz.gallery import SAMPLES
from fcaviz.teaching.papers.claims import CLAIMS
from fcaviz.teaching.papers.datasets import Copy
from fcaviz.teaching.papers.recompute import Outcome
from fcaviz.workspace.workspace import Workspace


def data_workspace(key: str, copy: Copy) -> Workspace:
    """Bi-patterns need a core and cuts before they say anything, so the paper's are set."""
    views = [c.view for c in CLAIMS if c.data == key and c.view.page == "bipatterns"]
    settings = views[0].settings if views else {}
    kept = {name: settings[name] for name in ("cuts", "bipatterns.core") if name in settings}
    return Workspace(copy.network, settings=deepcopy(kept))


def claim_workspace(outcome: Outcome) -> Workspace:
    if outcome.copy is None:
        raise InputError("A claim can be opened only once its data set is found.")
    network, data, view = outcome.copy.network, outcome.claim.data, outcome.claim.view
    extent = None
    if view.intent:
        context = context_of(network, view.context)
        extent = context.extent_of(map(context.attributes.index, view.intent))
    return Workspace(
        network,
        sample=data if data in SAMPLES else None,
        node=None if view.node is None else network.names.index(view.node),
        context=view.context,
        extent=extent,
        settings=deepcopy(dict(view.settings)),
    )
