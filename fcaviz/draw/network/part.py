"""Which nodes of a large network are drawn: a connected part, grown where the ties are."""

from collections.abc import Iterable, Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, connected_components

from fcaviz.draw.scene import shorten
from fcaviz.fca.context import gather
from fcaviz.network import Network
from fcaviz.network.records import boolean_matrix

MOST_NODES = 600
FEW = 60
# Past FEW nodes a part stops growing at so many ties, as more would only hide it. That of a huge
# network is a glimpse whatever its size, and so is kept small enough to carry its names.
READABLE_TIES, GLIMPSE_TIES, HUGE = 1500, 400, 3000


def shown_nodes(
    network: Network,
    around: Iterable[int] = (),
    most: int = MOST_NODES,
    ties: np.ndarray | None = None,
) -> list[int]:
    """All nodes if they fit. Else `around`, the paths between them and some of their neighbours,
    and then whichever well-connected node has the most ties to those already chosen.

    With nothing to draw around, the part starts at the hub of the largest component. If `around`
    alone is too much, the part is taken from within it. `ties` limits it to those pairs.

    >>> path = Network.build("undirected", "abcdefg", [(n, n + 1) for n in range(6)])
    >>> shown_nodes(path, [1, 5], most=5)
    [1, 2, 3, 4, 5]
    """
    anchors = np.array(list(dict.fromkeys(around)), dtype=np.int64)
    if ties is None and len(network) <= most:
        return list(range(len(network)))
    if len(anchors) > most:
        among = network.edges if ties is None else ties
        among, anchors = among[np.isin(among, anchors).all(axis=1)], anchors[:1]
        ties = among if len(among) else ties  # those of one mode hang together only through others
    graph = network.symmetric
    if ties is not None:
        both = np.concatenate([ties, ties[:, ::-1]])
        graph = boolean_matrix(both[:, 0], both[:, 1], graph.shape)
    part = _Part(graph, network.mode_ranges, most)
    part.add(anchors)
    part.join(anchors)
    part.surround(anchors)
    part.grow()
    return np.flatnonzero(part.shown).tolist()


def nodes_around(network: Network, around: Sequence[int], most: int = MOST_NODES) -> list[int]:
    """As `shown_nodes`, but in a large network with too few others to drown those marked."""
    fitting = len(network) <= most or not around
    return shown_nodes(network, around, most if fitting else min(most, 2 * len(around) + FEW))


def part_name(network: Network, node: int | None, of: str = "") -> str:
    """What `shown_nodes` gives, around one node or none."""
    if node is None:
        return f"the best-connected part{of}"
    return f"the part{of} around {shorten(network.names[node])}"


class _Part:
    def __init__(self, graph: sparse.csr_array, modes: tuple[range, ...], most: int) -> None:
        self.graph, self.modes, self.room = graph, [mode for mode in modes if mode], most
        self.degree = np.diff(graph.indptr)
        self.shown = np.zeros(len(self.degree), dtype=bool)
        # Each tie to the part adds the root of a node's degree to its pull. Later ties add a
        # little less, so that the part grows evenly and does not run off along a chain.
        self.pull = np.zeros(len(self.degree), dtype=np.float32)
        self.size = self.ties = 0

    def add(self, nodes: Iterable[int]) -> None:
        for node in nodes:
            if self.shown[node] or not self.room:
                continue
            others = self.graph.indices[self.graph.indptr[node] : self.graph.indptr[node + 1]]
            self.ties += int(self.shown[others].sum())
            self.pull[others] += np.sqrt(self.degree[others]) / (1 + self.size / MOST_NODES)
            self.shown[node], self.pull[node] = True, -np.inf
            self.size, self.room = self.size + 1, self.room - 1

    def join(self, anchors: np.ndarray) -> None:
        """Add shortest paths from the first anchor to the pieces that the others form."""
        if len(anchors) < 2:
            return
        count, piece = connected_components(self.graph[anchors][:, anchors], directed=False)
        if count == 1:
            return
        order, previous = breadth_first_order(self.graph, anchors[0])
        piece_of = dict(zip(anchors.tolist(), piece.tolist(), strict=True))
        joined = {piece[0]}
        for node in order[np.isin(order, anchors)].tolist():  # nearest first
            if piece_of[node] in joined:
                continue
            joined.add(piece_of[node])
            path = [previous[node]]
            while not self.shown[path[-1]]:
                path.append(previous[path[-1]])
            if len(path) - 1 <= self.room:
                self.add(path)

    def surround(self, anchors: np.ndarray) -> None:
        """Add the anchors' best-connected neighbours. A hub's must not take all the room."""
        near = np.unique(gather(self.graph, anchors))
        near = near[~self.shown[near]]
        best = near[np.argsort(-self.pull[near], kind="stable")]
        self.add(best[: min(FEW // 2, (self.room + 1) // 2)].tolist())

    def grow(self) -> None:
        """The modes take turns, so that a hub's neighbours come with their own."""
        starts, enough = None, GLIMPSE_TIES if len(self.degree) > HUGE else READABLE_TIES
        while self.room and (self.size < FEW or self.ties < enough):
            before = self.size
            for mode in self.modes:
                node = mode.start + int(self.pull[mode.start : mode.stop].argmax())
                if self.pull[node] > 0:
                    self.add([node])
            if self.size == before:
                starts = starts or iter(self._hubs())
                start = next((node for node in starts if not self.shown[node]), None)
                if start is None:
                    return
                self.add([start])

    def _hubs(self) -> list[int]:
        """The hub of each component that has a tie, largest component first."""
        component = connected_components(self.graph, directed=False)[1]
        order = np.argsort(-self.degree, kind="stable")
        hubs = order[np.unique(component[order], return_index=True)[1]]
        hubs = hubs[np.argsort(-np.bincount(component), kind="stable")]
        return (hubs[self.degree[hubs] > 0] if self.graph.nnz else hubs).tolist()
