"""A network with its trees and twins folded away, and the way back to its own nodes."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from fcaviz._base.kernels import kernel
from fcaviz.analysis.centrality.paths.core import SAME_LENGTH, Arcs, Core
from fcaviz.network import Network

# Folding the trees that hang from an undirected network into the nodes that they hang from.
#
# Every path into or out of such a tree passes its root. So a search may treat the tree as so many
# sources and targets at the root, and what happens inside follows from the sizes of the branches
# (Baglioni et al. 2012).


class Trees(NamedTuple):
    """A node outside the trees is its own root and parent; so is one node of a lone tree."""

    peeled: np.ndarray  # the nodes that are not roots, each before its parent
    parent: np.ndarray
    length: np.ndarray  # of the tie to the parent
    root: np.ndarray
    is_root: np.ndarray
    branch: np.ndarray  # the number of nodes from this one down

    @classmethod
    def none(cls, size: int) -> "Trees":
        nodes = np.arange(size)
        return cls(nodes[:0], nodes, np.zeros(size), nodes.copy(), nodes >= 0, np.ones(size))

    def below(self, mass: np.ndarray) -> np.ndarray:
        """The mass of each node's branch, its own included."""
        return _add_upwards(self.peeled, self.parent, mass.copy())

    def cut_load(self, mass: np.ndarray, component: np.ndarray) -> np.ndarray:
        """The paths that must pass a node, as they join two of its branches, or one to the rest."""
        sources, targets = self.below(mass), self.branch
        outside = np.bincount(component, mass)[component] - sources
        others = np.bincount(component)[component] - 1
        outward = (sources * (others - targets))[self.peeled]
        return outside * (targets - 1) + np.bincount(self.parent[self.peeled], outward, len(mass))

    def farness(self, between_roots: np.ndarray, component: np.ndarray) -> np.ndarray:
        """Each node's sum of distances, from each root's if all nodes stood at their roots.

        A step down to a child comes nearer to the child's branch, and leaves all else behind.
        """
        climb = np.bincount(component, self.branch * self.length)[component]
        step = (np.bincount(component)[component] - 2 * self.branch) * self.length
        return _add_downwards(self.peeled, self.parent, between_roots + climb, step)


def peel_trees(arcs: Arcs) -> Trees:
    """Remove leaves until none is left."""
    trees = Trees.none(len(arcs.start) - 1)
    peeled = _peel(arcs.start, arcs.other, arcs.length, arcs.degree, *trees[1:4])
    trees.is_root[peeled] = False
    _add_upwards(peeled, trees.parent, trees.branch)
    return trees._replace(peeled=peeled)


@kernel
def _peel(
    start: np.ndarray,
    other: np.ndarray,
    arc_length: np.ndarray,
    degree: np.ndarray,
    parent: np.ndarray,
    length: np.ndarray,
    root: np.ndarray,
) -> np.ndarray:
    peeled, count = np.empty(len(degree), np.int64), 0
    for first in range(len(degree)):
        leaf = first
        while degree[leaf] == 1:
            for arc in range(start[leaf], start[leaf + 1]):
                if degree[other[arc]] > 0:
                    parent[leaf], length[leaf] = other[arc], arc_length[arc]
            peeled[count], degree[leaf] = leaf, 0
            count += 1
            leaf = parent[leaf]
            degree[leaf] -= 1
    for place in range(count - 1, -1, -1):
        root[peeled[place]] = root[parent[peeled[place]]]
    return peeled[:count]


@kernel
def _add_upwards(peeled: np.ndarray, parent: np.ndarray, values: np.ndarray) -> np.ndarray:
    for node in peeled:
        values[parent[node]] += values[node]
    return values


@kernel
def _add_downwards(
    peeled: np.ndarray, parent: np.ndarray, values: np.ndarray, step: np.ndarray
) -> np.ndarray:
    for place in range(len(peeled) - 1, -1, -1):
        node = peeled[place]
        values[node] = values[parent[node]] + step[node]
    return values


# Folding twins, the nodes of an undirected network that have the same neighbours.
#
# A shortest path that ends outside a class of twins visits it at most once, since the first twin on
# it could take the last one's next step; and any twin serves as well as another. So one node stands
# for the class and multiplies the paths through it by their number. Only the paths from twin to
# twin are left to add.


def find_twins(arcs: Arcs, weighted: bool) -> tuple[np.ndarray, np.ndarray]:
    """For each node, the one that stands for its class, and whether its twins are tied to it.

    Twins by weighted ties must have equal lengths too, and are folded only if not tied.
    """
    own, other, degree = arcs.own, arcs.other, arcs.degree
    alike = np.where(degree > 0, degree.argmax(), np.arange(len(degree)))  # no ties, no twins
    if weighted:  # a node tells its neighbours apart by the lengths of its ties to them
        order = np.lexsort((arcs.length, own))
        other, length = other[order], arcs.length[order]
        own = np.cumsum((np.diff(own, prepend=0) != 0) | (np.diff(length, prepend=0) != 0))
    apart = _refine(own, other, alike.copy(), False)
    if weighted:
        return apart, np.zeros(len(apart), bool)
    together = _refine(own, other, alike.copy(), True)
    tied = np.bincount(together)[together] > 1  # no node has twins of both kinds
    return np.where(tied, together, apart), tied


@kernel
def _refine(pivot: np.ndarray, member: np.ndarray, label: np.ndarray, closed: bool) -> np.ndarray:
    """Split the classes by each pivot's members, itself too if `closed`. Returns their firsts."""
    most = 2 * len(label) + len(member)
    split_by, split_into = np.empty(most, np.int64), np.empty(most, np.int64)
    split_by[:] = -1
    unused = len(label)
    for arc in range(len(member)):
        itself = closed and (arc == 0 or pivot[arc] != pivot[arc - 1])
        for turn in range(2 if itself else 1):
            node = pivot[arc] if turn else np.int64(member[arc])
            if split_by[label[node]] != pivot[arc]:
                split_by[label[node]], split_into[label[node]] = pivot[arc], unused
                unused += 1
            label[node] = split_into[label[node]]
    first = split_into
    for node in range(len(label) - 1, -1, -1):
        first[label[node]] = node
    for node in range(len(label)):
        label[node] = first[label[node]]
    return label


def twin_distance(core: Core, tied: np.ndarray) -> np.ndarray:
    """How far apart the twins of each class are: one tie, or to a nearest neighbour and back."""
    arcs = core.leaving
    nearest, linked = np.zeros(len(tied)), arcs.degree > 0
    nearest[linked] = np.minimum.reduceat(arcs.length, arcs.start[:-1][linked].astype(np.int64))
    return np.where(tied, 1.0, 2 * nearest)


def twin_load(core: Core, distance: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    """Each class's `pairs` of paths from twin to twin, shared among the neighbours on them."""
    own, (_, other, length) = core.leaving.own, core.leaving
    between = (pairs[own] > 0) & (2 * length <= distance[own] * (1 + SAME_LENGTH))
    own, other = own[between], other[between]
    ways = np.bincount(own, core.copies[other], len(pairs))
    return np.bincount(other, pairs[own] / ways[own], len(pairs))


# A network with its trees and twins folded away, and the way back to its own nodes.


class Folded(NamedTuple):
    core: Core
    directed: bool
    # For each node of the network:
    component: np.ndarray
    trees: Trees
    place: np.ndarray  # the core node that stands for it
    # For each node of the core:
    core_component: np.ndarray
    turn: np.ndarray  # in an order that keeps near nodes together
    twin_distance: np.ndarray

    def gather(self, values: np.ndarray) -> np.ndarray:
        """Sums over the nodes that each core node stands for."""
        return np.bincount(self.place, values, len(self.turn))

    def farness(self, core_farness: np.ndarray) -> np.ndarray:
        """Each node's sum of distances, from the sums of those between core nodes."""
        at_twins = self.core.size[self.place] - self.trees.branch
        between_roots = core_farness[self.place] + at_twins * self.twin_distance[self.place]
        return self.trees.farness(between_roots, self.component)

    def load(self, core_load: np.ndarray) -> np.ndarray:
        """Each node's part of the paths through the core: twins share them, and trees get none."""
        return (core_load / self.core.copies)[self.place] * self.trees.is_root

    def hidden_load(self, is_source: np.ndarray) -> np.ndarray:
        """The load that no search of the core sees, of the paths from these sources."""
        trees, mass = self.trees, is_source.astype(float)
        within_trees = trees.below(mass) * trees.branch * trees.is_root
        pairs = self.gather(mass) * self.core.size - self.gather(within_trees)
        between_twins = twin_load(self.core, self.twin_distance, pairs)
        return trees.cut_load(mass, self.component) + between_twins[self.place] * trees.is_root


def fold(network: Network, weighted: bool = False, directed: bool | None = None) -> Folded:
    """With `weighted`, a tie's length is 1 / weight. Along arcs, nothing is folded.

    `directed=False` ignores the direction of an unweighted network's arcs.
    """
    size = len(network)
    directed = network.directed if directed is None else directed
    ties = _arcs(network.symmetric, False)
    component, turn = _explore(ties.start, ties.other, np.argsort(-ties.degree, kind="stable"))
    if weighted:
        arcs = _arcs(network.weighted_adjacency, True)
    else:
        arcs = _arcs(network.adjacency, False) if directed else ties
    if directed:
        trees, twin, tied = Trees.none(size), np.arange(size), np.zeros(size, bool)
    else:
        trees = peel_trees(arcs)
        arcs = _among(arcs, trees.is_root)
        twin, tied = find_twins(arcs, weighted)
    stands = twin[trees.root]
    kept = stands == np.arange(size)
    arcs = _among(arcs, kept)
    # In order of degree, the processor can foresee where each loop over neighbours ends.
    nodes = np.flatnonzero(kept)
    nodes = nodes[np.lexsort((turn[nodes], -arcs.degree[nodes], component[nodes]))]
    number = np.zeros(size, np.int64)
    number[nodes] = np.arange(len(nodes))
    place, tail, head = number[stands], number[arcs.own], number[arcs.other]
    leaving = Arcs.between(tail, head, arcs.length, len(nodes))
    entering = Arcs.between(head, tail, arcs.length, len(nodes)) if directed else leaving
    copies = np.bincount(place, trees.is_root)
    core = Core(
        leaving, entering, copies, np.bincount(place).astype(float), bool(network.modes), weighted
    )
    turn += size * network.mode  # sources of one mode arrive at the same distances
    apart = twin_distance(core, tied[nodes])
    return Folded(core, directed, component, trees, place, component[nodes], turn[nodes], apart)


def _arcs(matrix: sparse.csr_array, weighted: bool) -> Arcs:
    length = 1 / matrix.data if weighted else np.ones(len(matrix.indices))
    return Arcs(matrix.indptr.astype(np.uint32), matrix.indices.astype(np.uint32), length)


def _among(arcs: Arcs, kept: np.ndarray) -> Arcs:
    """The arcs with both ends kept."""
    inside = np.flatnonzero(np.repeat(kept, arcs.degree) & kept[arcs.other])
    start = np.searchsorted(inside, arcs.start).astype(np.uint32)
    return Arcs(start, arcs.other[inside], arcs.length[inside])


@kernel
def _explore(
    start: np.ndarray, other: np.ndarray, hubs: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each node's component, and its turn in a breadth-first search from the component's hub."""
    size = len(hubs)
    component, turn = np.empty(size, np.int64), np.empty(size, np.int64)
    queue = np.empty(size, np.int64)
    component[:] = -1
    done = found = components = 0
    for hub in hubs:
        if component[hub] >= 0:
            continue
        queue[found], component[hub] = hub, components
        found += 1
        while done < found:
            node = queue[done]
            turn[node] = done
            done += 1
            for arc in range(start[node], start[node + 1]):
                if component[other[arc]] < 0:
                    queue[found], component[other[arc]] = other[arc], components
                    found += 1
        components += 1
    return component, turn
