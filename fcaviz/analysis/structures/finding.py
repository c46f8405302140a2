"""Find the key structures among the concepts of the reflexive context."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from fcaviz._base.kernels import kernel
from fcaviz._base.progress import Progress
from fcaviz.analysis.structures.clique_stability import TABLE_NODES, clique_stability
from fcaviz.analysis.structures.communities import changed_by_order, merge_cliques
from fcaviz.analysis.structures.key_structures import Find, Structures, membership
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.context import Context
from fcaviz.fca.contexts import reflexive_context
from fcaviz.fca.sums.over_cliques import maximal_cliques
from fcaviz.network import Network
from fcaviz.network.steps import Projection, find
from fcaviz.network.transform import (
    ignore_direction,
    nearly_complete,
    project,
    subnetwork,
    with_records,
    with_ties,
)

# The undirected network that is searched: all of it, or a part whose cliques can be listed.

# A part stays well below the limits of a whole network, to be quick to find and to browse.
PART_CLIQUES, PART_TIES = 50_000, 500_000
LARGE_CLIQUES = 1500  # whose stability takes milliseconds each
FEWEST_TIES = 20  # the strongest ties are no useful part if they are fewer
SHRINK = 0.75  # from one part that is tried to the next
MOST_PAIRS = 500_000_000  # of nodes with a common neighbour, that one projection may look at
SURE_NODES = 1000  # so many always have a projection


class Part(NamedTuple):
    """`which` says in words what was kept, and is empty if that is everything."""

    network: Network
    cliques: list[tuple[int, ...]]
    which: str = ""


def listable_part(network: Network, mode: int, progress: Progress) -> Part:
    """The whole; or else its strongest ties; or else its best-connected nodes."""
    if mode not in range(1, len(network.mode_ranges) + 1):
        raise InputError(f"This {network.kind} network has no mode {mode}.")
    whole = None
    with suppress(LimitError):
        whole = project(network, mode) if network.modes else ignore_direction(network)
        return Part(whole, maximal_cliques(whole, progress=progress))
    smaller = _strongest(network, mode, whole, progress), _best_connected(network, mode, whole)
    for part, which in chain(*smaller):
        progress.check()
        if len(part.edges) <= PART_TIES:
            with suppress(LimitError):
                cliques = maximal_cliques(part, most=PART_CLIQUES, progress=progress)
                if sum(len(clique) > TABLE_NODES for clique in cliques) <= LARGE_CLIQUES:
                    return Part(part, cliques, which)
    raise LimitError("No part of this network has few enough cliques to list.")


def _strongest(
    network: Network, mode: int, whole: Network | None, progress: Progress
) -> Iterator[tuple[Network, str]]:
    """Ever fewer of the ties, each time with a description."""
    noun = network.mode_nouns[mode - 1]
    start = whole or _first_projection(network, mode, progress)
    if start is None:
        return
    for least in _thresholds(start, strict=whole is not None):
        part = with_ties(start, start.weights >= least)
        if network.modes:
            shared = network.mode_nouns[2 - mode].count(int(least))
            yield part, f"{noun.count(len(part))}, tied where two share at least {shared}"
        else:
            among = f"among {noun.count(len(part))}"
            yield part, f"the {len(part.edges):,} ties that weigh at least {least:.12g}, {among}"


def _best_connected(
    network: Network, mode: int, whole: Network | None
) -> Iterator[tuple[Network, str]]:
    """Ever fewer of the nodes, each time with a description."""
    nodes, noun = network.mode_ranges[mode - 1], network.mode_nouns[mode - 1]
    degree = np.diff((whole if whole and not network.modes else network).symmetric.indptr)[nodes]
    order = np.argsort(-degree, kind="stable")
    count = len(nodes) if whole else min(len(nodes), SURE_NODES)
    while (count := int(SHRINK * count)) > 0:
        clear = int((degree > degree[order[count]]).sum())
        count, by_order = (clear, False) if 2 * clear >= count else (count, True)
        kept = order[:count]
        part = subnetwork(whole, kept) if whole else project(_with_only(network, mode, kept), mode)
        equals = " (equals go by file order)" if by_order else ""
        yield part, f"the {noun.count(count)} with the most ties{equals}"


def _thresholds(network: Network, strict: bool) -> Iterator[float]:
    """Rising weights, each of which drops a good share of the ties. `strict` skips the lowest."""
    weights, counts = np.unique(network.weights, return_counts=True)
    room = SHRINK * len(network.edges) if strict else np.inf
    for weight, left in zip(weights.tolist(), np.cumsum(counts[::-1])[::-1].tolist(), strict=True):
        if FEWEST_TIES <= left <= min(room, PART_TIES):
            room = SHRINK * left
            yield weight


def _first_projection(network: Network, mode: int, progress: Progress) -> Network | None:
    """For a mode whose plain projection is too large: one that asks for more shared neighbours."""
    nodes = network.mode_ranges[mode - 1]
    rows = network.adjacency[nodes.start : nodes.stop]
    degree, shared = np.diff(rows.indptr), 2
    while len(able := np.flatnonzero(degree >= shared)):
        progress.check()
        if np.square(np.bincount(rows[able].indices), dtype=float).sum() <= MOST_PAIRS:
            with suppress(LimitError):
                projection = project(_with_only(network, mode, able), mode, shared)
                return with_records(projection, projection.records)
        shared += 1 + shared // 4
    return None


def _with_only(network: Network, mode: int, kept: np.ndarray) -> Network:
    """A two-mode network with just these places of one mode."""
    start, other = network.mode_ranges[mode - 1].start, network.mode_ranges[2 - mode]
    return subnetwork(network, np.concatenate([start + kept, np.arange(other.start, other.stop)]))


# What a reader of the structures must know: what was searched, and what may mislead.


def search_notes(network: Network, mode: int, part: Part) -> tuple[str, ...]:
    """How the network that was searched differs from the one that was given."""
    notes = ["The direction of the arcs is ignored."] if network.directed else []
    if network.modes and not (part.which and part.network.weights.min(initial=2) > 1):
        own, other = network.mode_nouns[mode - 1], network.mode_nouns[2 - mode]
        notes.append(
            f"This is a projection: two {own.many} are tied if they share any {other.one}."
        )
    if part.which:
        whole = "projection" if network.modes else "network"
        notes.append(f"The whole {whole} is too large to list, so this is a part: {part.which}.")
    return tuple(notes)


def crowding_warning(network: Network, part: Part) -> str:
    """Empty unless the whole of a projection was searched, and it ties nearly all pairs."""
    projection = part.network
    if part.which or not (network.modes or find(network.steps, Projection)):
        return ""
    pairs = len(projection) * (len(projection) - 1) // 2
    return (
        (
            f"The projection is nearly complete: {len(projection.edges):,} of the {pairs:,} pairs "
            "of "
            f"{projection.wording.source.many} are tied, so its cliques and communities say little."
        )
        if nearly_complete(projection)
        else ""
    )


def order_warning(changed: int, communities: int) -> str:
    """Empty if no other order changed a community."""
    which = f"at least {changed:,} of the {communities:,}" if changed < communities else "them all"
    return (
        (
            "A tie-break decided the communities: equally good cliques merge in file order, and "
            f"other orders change {which if communities > 1 else 'the result'}."
        )
        if changed
        else ""
    )


# The ties and nodes without which a network really falls apart.


def cut_ties_and_nodes(network: Network) -> tuple[set[tuple[int, ...]], np.ndarray]:
    """The cut edges, lower node first, and a flag per node that is a cut node."""
    graph = network.symmetric
    parent, entered, lowest = np.full((3, len(network)), -1, dtype=np.int64)
    starts = graph.indptr.astype(np.int64)
    _descend(starts, starts.copy(), graph.indices, parent, entered, lowest)
    child = np.flatnonzero(parent >= 0)
    above = parent[child]
    ties = np.sort(np.column_stack([child, above])[lowest[child] > entered[above]], axis=1)
    hanging = np.bincount(above[lowest[child] >= entered[above]], minlength=len(network))
    return set(map(tuple, ties.tolist())), hanging > (parent < 0)


@kernel
def _descend(starts: Any, at: Any, neighbours: Any, parent: Any, entered: Any, lowest: Any) -> None:
    """Depth first: when each node is entered, and the earliest that its subtree has a tie to."""
    clock = 0
    for root in range(len(parent)):
        node = root if entered[root] < 0 else -1
        while node >= 0:
            if entered[node] < 0:
                entered[node] = lowest[node] = clock
                clock += 1
            if at[node] == starts[node + 1]:
                below, node = node, parent[node]
                if node >= 0:
                    lowest[node] = min(lowest[node], lowest[below])
                continue
            other = neighbours[at[node]]
            at[node] += 1
            if entered[other] < 0:
                parent[other], node = node, other
            elif other != parent[node]:
                lowest[node] = min(lowest[node], entered[other])


# Find the key structures among the concepts of the reflexive context.


def find_structures(
    network: Network, mode: int = 1, *, progress: Progress | None = None
) -> Structures:
    """Find cliques, bridges, structural hole spanners and overlapping communities.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
        Direction is ignored.
    mode : {1, 2}, default 1
        The mode that a two-mode network is projected onto.
    progress : Progress, optional

    Returns
    -------
    Structures

    Notes
    -----
    Each is read off a concept (A, B) of the reflexive context, with stability σ and separation ξ
    [1]_: a maximal clique has A = B, and is isolated if ξ = 1; any other of two nodes is a bridge;
    a spanner has |A| = 1 and ξ ≤ 0.5. The cliques of three nodes or more, by falling σ·ξ, merge
    into communities.

    Where the cliques are too many to list, a part is searched: the strongest ties, or else the
    best-connected nodes. The result's `part` and `notes` then say which.

    Examples
    --------
    >>> import fcaviz
    >>> fcaviz.find_structures("sample_data/key-structures-10.csv").to_json()["spanners"]
    ['3', '6', '7']

    References
    ----------
    .. [1] Gao, Hao, Pei and Min, Learning Concept Interestingness for Identifying Key Structures
       from Social Networks.
    """
    progress = progress or Progress()
    part = listable_part(network, mode, progress)
    plain, listed = part.network, part.cliques
    context = reflexive_context(plain)
    members = membership(listed, len(plain)).T.tocsr()
    sizes = np.diff(members.indptr).astype(np.int64)
    stability, exact = clique_stability(context, members, progress)
    crosses = 2 * (members @ np.diff(context.rows.indptr).astype(np.int64)) - sizes**2
    separation = sizes**2 / crosses
    cut_ties, cut_nodes = cut_ties_and_nodes(plain)
    measures = stability.tolist(), separation.tolist(), exact.tolist()
    cliques = [
        Find(nodes, nodes, sigma, xi, sure, nodes in cut_ties)
        for nodes, sigma, xi, sure in zip(listed, *measures, strict=True)
    ]
    # One division, so that products that are equal stay equal and file order decides.
    merits = (stability * sizes**2) / crosses
    order = np.argsort(-merits, kind="stable")
    order = order[sizes[order] >= 3]
    seeds = [listed[position] for position in order.tolist()]
    merged = merge_cliques(seeds, len(plain), progress)
    communities = [cliques[order[at]]._replace(nodes=nodes) for at, nodes in merged.items()]
    changed = changed_by_order(seeds, merits[order], merged.values(), len(plain), progress)
    return Structures(
        plain,
        network.mode_ranges[mode - 1].start,
        search_notes(network, mode, part),
        cliques=_largest_first(cliques),
        isolated_cliques=_largest_first([c for c in cliques if c.separation == 1]),
        bridges=_cutting_first([c for c in cliques if len(c.nodes) == 2 and c.separation < 1]),
        communities=_largest_first(communities),
        spanners=_cutting_first(_spanners(context, members, cut_nodes)),
        origin=_origin(network, mode, plain),
        given=network,
        part=part.which,
        cautions=network.cautions,
        crowding=crowding_warning(network, part),
        tie_break=order_warning(changed, len(merged)),
    )


def _origin(network: Network, mode: int, part: Network) -> np.ndarray:
    nodes = network.mode_ranges[mode - 1]
    if len(part) == len(nodes):
        return np.arange(nodes.start, nodes.stop)
    index = dict(zip(network.names[nodes.start : nodes.stop], nodes, strict=True))
    return np.array([index[name] for name in part.names], dtype=np.int64)


def _spanners(context: Context, members: sparse.csr_array, cut_nodes: np.ndarray) -> list[Find]:
    """A node is an extent by itself if no other node is in all of its cliques."""
    together = (members.T @ members).tocoo()
    always = together.data == together.diagonal()[together.row]
    alone = np.bincount(together.row[always], minlength=len(cut_nodes)) == 1
    reach = np.diff(context.rows.indptr).astype(np.int64)
    separation = reach / (context.rows @ reach)
    # Of its two subsets, the empty one counts only where the node reaches everyone.
    stability = np.where(reach == len(reach), 1.0, 0.5)
    return [
        Find((v,), (v,), stability.item(v), separation.item(v), disconnects=cut_nodes.item(v))
        for v in np.flatnonzero(alone & (separation <= 0.5)).tolist()
    ]


def _largest_first(finds: list[Find]) -> tuple[Find, ...]:
    return tuple(sorted(finds, key=lambda find: -len(find.nodes)))


def _cutting_first(finds: list[Find]) -> tuple[Find, ...]:
    return tuple(sorted(finds, key=lambda find: not find.disconnects))
