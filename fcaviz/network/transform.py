"""New networks from old. Each keeps the records and attributes of what remains."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from fcaviz.errors import InputError, LimitError
from fcaviz.network.records import Records, checked_records
from fcaviz.network.wording import Noun, Wording

if TYPE_CHECKING:
    from fcaviz.network.network import Network


def renumbered(network: Network, nodes: np.ndarray, first_mode: int) -> Network:
    """The given nodes in the given order, with the records among them."""
    position = np.full(len(network), -1, dtype=np.int32)
    position[nodes] = np.arange(len(nodes))
    records = replace(network.records, ends=position[network.records.ends])
    inside = (records.ends[:, 0] >= 0) & (records.ends[:, 1] >= 0)
    return network.replace(
        names=tuple(map(network.names.__getitem__, nodes.tolist())),
        records=records if inside.all() else records.take(inside),
        modes=network.modes and (first_mode, len(nodes) - first_mode),
        attributes=network.attributes.iloc[nodes].reset_index(drop=True),
    )


def subnetwork(network: Network, nodes: ArrayLike) -> Network:
    """The given nodes, in their old order, with the ties among them."""
    kept = np.zeros(len(network), dtype=bool)
    kept[np.asarray(nodes, dtype=np.int64)] = True
    return renumbered(network, np.flatnonzero(kept), int(kept[network.mode == 1].sum()))


def with_records(network: Network, records: Records) -> Network:
    """The network of these records. A node that they leave without ties is absent."""
    return subnetwork(network.replace(records=records), records.ends.ravel())


def with_ties(network: Network, kept: np.ndarray) -> Network:
    """The network of the ties of a mask. A node that they leave without ties is absent."""
    records = network.records
    return with_records(network, records.take(records.current & kept[records.tie]))


def ignore_direction(network: Network) -> Network:
    """A directed network as an undirected one; any other unchanged."""
    if not network.directed:
        return network
    return network.replace(
        kind="undirected",
        records=replace(network.records, directed=False),
        wording=Wording(network.wording.source, network.wording.target),
        notes=(*network.notes, "Ignored the direction of the arcs."),
    )


def components(network: Network) -> np.ndarray:
    """Each node's component number, with direction ignored."""
    return connected_components(network.symmetric, directed=False)[1]


# One mode of a two-mode network, tied by the neighbours that its nodes share.

PROJECTION_CAP = 5_000_000  # ties
NEARLY_COMPLETE = 0.75  # the share of the possible ties past which cliques say little


def project(network: Network, mode: int, shared: int = 1) -> Network:
    """The nodes of one mode, tied where they share at least `shared` neighbours.

    A tie weighs the number of those neighbours.
    """
    if network.modes is None:
        raise InputError("Only a two-mode network can be projected.")
    nodes, noun = network.mode_ranges[mode - 1], network.mode_nouns[mode - 1]
    rows = network.adjacency[nodes.start : nodes.stop].astype(np.int32)
    columns = rows.T.tocsr()
    # Multiply in blocks of bounded work, so that the cap is met before the memory is taken.
    work = np.cumsum(rows @ np.diff(columns.indptr).astype(np.int64)) // PROJECTION_CAP
    starts = np.flatnonzero(np.diff(work, prepend=-1)).tolist()
    blocks, ties = [np.empty((0, 3), dtype=np.int32)], 0
    for start, stop in zip(starts, [*starts[1:], len(nodes)], strict=False):
        block = sparse.triu(rows[start:stop] @ columns, k=start + 1)
        found = np.column_stack([block.row + start, block.col, block.data])
        blocks.append(found if shared == 1 else found[block.data >= shared])
        ties += len(blocks[-1])
        if ties > PROJECTION_CAP:
            raise LimitError(
                f"The projection onto mode {mode} has over {PROJECTION_CAP:,} ties: "
                "ask for more shared neighbours, or project onto the other mode."
            )
    found = np.concatenate(blocks)
    records, _ = checked_records(Records(found[:, :2], found[:, 2]), len(nodes), directed=False)
    attributes = network.attributes.iloc[nodes.start : nodes.stop].dropna(axis=1, how="all")
    return network.replace(
        kind="undirected",
        names=network.names[nodes.start : nodes.stop],
        records=records,
        modes=None,
        attributes=attributes.reset_index(drop=True),
        wording=Wording(noun, noun, Noun("is linked to", "are linked to")),
        history=(),
    )


def nearly_complete(projection: Network) -> bool:
    """Whether nearly all pairs are tied, so that a few large cliques hold everyone."""
    size = len(projection)
    return size > 3 and len(projection.edges) >= NEARLY_COMPLETE * size * (size - 1) / 2


def suggest_shared(projection: Network) -> int | None:
    """The fewest shared neighbours that tie at most half of the pairs of the nodes that remain.

    None if all ties weigh the same.
    """
    weights, counts = np.unique(projection.weights, return_counts=True)
    if len(weights) < 2:
        return None
    strongest = np.zeros(len(projection))
    np.maximum.at(strongest, projection.edges.ravel(), projection.weights.repeat(2))
    nodes = len(strongest) - np.searchsorted(np.sort(strongest), weights)
    thin = np.cumsum(counts[::-1])[::-1] <= nodes * (nodes - 1) / 4
    return int(weights[1:][thin[1:]].min(initial=weights[-1]))
