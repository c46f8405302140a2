"""New networks from old. Each keeps the attributes and adds a note on what changed."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from fcaviz.errors import InputError, LimitError
from fcaviz.network.model import Network
from fcaviz.network.wording import Noun, Wording

PROJECTION_CAP = 5_000_000  # ties


def _noted(network: Network, note: str) -> Network:
    return network.replace(notes=(*network.notes, note))


def _renumbered(network: Network, nodes: np.ndarray, first_mode: int, wording: Wording) -> Network:
    position = np.full(len(network), -1)
    position[nodes] = np.arange(len(nodes))
    edges = position[network.edges]
    return Network.build(
        network.kind,
        [network.names[node] for node in nodes],
        edges[(edges >= 0).all(axis=1)],
        first_mode=first_mode,
        attributes=network.attributes.iloc[nodes],
        title=network.title,
        wording=wording,
        notes=network.notes,
    )


def subnetwork(network: Network, nodes: ArrayLike) -> Network:
    """The given nodes, in their old order, with the ties among them."""
    kept = np.unique(np.asarray(nodes, dtype=np.int64))
    return _renumbered(network, kept, int((network.mode[kept] == 1).sum()), network.wording)


def swap_modes(network: Network) -> Network:
    if network.modes is None:
        raise InputError("Only a two-mode network has modes to swap.")
    nodes = np.roll(np.arange(len(network)), network.modes[1])
    swapped = _renumbered(network, nodes, network.modes[1], network.wording.swapped())
    return _noted(swapped, "Swapped the two modes.")


def reverse_arcs(network: Network) -> Network:
    if not network.directed:
        raise InputError("Only a directed network has arcs to reverse.")
    edges = Network.build("directed", network.names, network.edges[:, ::-1]).edges
    return _noted(network.replace(edges=edges), "Reversed all arcs.")


def ignore_direction(network: Network) -> Network:
    """A directed network as an undirected one; any other unchanged."""
    if not network.directed:
        return network
    edges = Network.build("undirected", network.names, network.edges).edges
    wording = Wording(network.wording.source, network.wording.target)
    plain = network.replace(kind="undirected", edges=edges, wording=wording)
    return _noted(plain, "Ignored the direction of the arcs.")


def components(network: Network) -> np.ndarray:
    """Each node's component number, with direction ignored."""
    return connected_components(network.symmetric, directed=False)[1]


def largest_component(network: Network) -> Network:
    component = components(network)
    kept = np.flatnonzero(component == np.bincount(component).argmax())
    note = f"Kept the largest component: {len(kept):,} of {len(network):,} nodes."
    return _noted(subnetwork(network, kept), note)


def k_core(network: Network, k: int) -> Network:
    """The greatest part in which every node has at least k neighbours, with direction ignored."""
    start, neighbours = network.symmetric.indptr, network.symmetric.indices
    degree = np.diff(start)
    leaving = np.flatnonzero(degree < k).tolist()
    while leaving:
        node = leaving.pop()
        around = neighbours[start[node] : start[node + 1]]
        degree[around] -= 1
        leaving += around[degree[around] == k - 1].tolist()
    kept = np.flatnonzero(degree >= k)
    if not len(kept):
        raise InputError(f"The network has no {k}-core: choose a smaller k.")
    note = f"Kept the {k}-core: {len(kept):,} of {len(network):,} nodes."
    return _noted(subnetwork(network, kept), note)


def project(network: Network, mode: int) -> Network:
    """The nodes of one mode, tied where they share a neighbour."""
    if network.modes is None:
        raise InputError("Only a two-mode network can be projected.")
    nodes, noun = network.mode_ranges[mode - 1], network.mode_nouns[mode - 1]
    rows = network.adjacency[nodes.start : nodes.stop]
    columns = rows.T.tocsr()
    # Multiply in blocks of bounded work, so that the cap is met before the memory is taken.
    work = np.cumsum(rows @ np.diff(columns.indptr).astype(np.int64)) // PROJECTION_CAP
    starts = np.flatnonzero(np.diff(work, prepend=-1)).tolist()
    blocks, ties = [np.empty((0, 2), dtype=np.int32)], 0
    for start, stop in zip(starts, [*starts[1:], len(nodes)], strict=False):
        block = sparse.triu(rows[start:stop] @ columns, k=start + 1)
        ties += block.nnz
        if ties > PROJECTION_CAP:
            raise LimitError(
                f"The projection onto mode {mode} has over {PROJECTION_CAP:,} ties: "
                "remove the largest hubs of the other mode, or keep a k-core first."
            )
        blocks.append(np.column_stack([block.row + start, block.col]))
    return Network.build(
        "undirected",
        network.names[nodes.start : nodes.stop],
        np.concatenate(blocks),
        attributes=network.attributes.iloc[nodes.start : nodes.stop].dropna(axis=1, how="all"),
        title=network.title,
        wording=Wording(noun, noun, Noun("is linked to", "are linked to")),
        notes=(*network.notes, f"Projected onto mode {mode}: two are tied if they share a node."),
    )
