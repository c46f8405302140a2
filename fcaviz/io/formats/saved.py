"""Our own workspace files, and other networks that are already built."""

import numpy as np

from fcaviz.io.assemble.finish import choose_kind
from fcaviz.io.assemble.graph import from_graph
from fcaviz.io.content import Content
from fcaviz.io.options import ReadLog
from fcaviz.network import Network
from fcaviz.workspace.file import is_workspace, load_workspace

NAME = "Workspace"
_REASON = "The network was made as this kind."


def recognises(content: Content) -> bool:
    return is_workspace(content.text)


def read(content: Content, log: ReadLog) -> Network:
    log.workspace = load_workspace(content.text, log.progress)
    network = log.workspace.network
    return reread(network, log)


def reread(network: Network, log: ReadLog) -> Network:
    """The network itself, unless the user asks for another kind."""
    if log.options.kind in (None, network.kind):
        choose_kind(network.kind, _REASON, log)
        return network
    changed = from_graph(
        network.labels,
        network.records,
        log,
        kind=network.kind,
        reason=_REASON,
        both_ways=np.full(len(network.records), network.kind == "undirected"),
        attributes=network.attributes,
        keep_zeros=True,
    )
    return changed.replace(title=network.title)
