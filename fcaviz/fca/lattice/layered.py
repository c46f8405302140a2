"""A layered layout of an order, with straight edges. The same order always gets the same one.

Saved workspaces hold only the dots that were dragged, and rely on this for the others: a change
to its results would move them.
"""

from collections.abc import Iterable
from typing import NamedTuple

import networkx as nx
import numpy as np

from fcaviz.fca.lattice.legibility import Order

# Moves the concepts of a layered diagram sideways, by annealing, to where it reads best.

# Costs are judged in the pixels of a laptop's canvas, and counted in crossings.
WIDTH, HEIGHT = 600.0, 520.0
GRID = np.linspace(0, WIDTH, 97)[:, None]
CLEARANCE = 12.0  # from a dot's centre to an unrelated edge
DOT_GAP = 26.0
GRAZE_COST, TOUCH_COST, LABEL_COST, SLANT_COST = 14.0, 60.0, 40.0, 2.2
CENTRING_COST = 150.0


class _Point(NamedTuple):
    """Points on edges, each at x = (1 − share)·x[start] + share·x[end]."""

    start: np.ndarray
    end: np.ndarray
    share: np.ndarray

    def fixed(self, x: np.ndarray) -> np.ndarray:
        return x[self.start] + self.share * (x[self.end] - x[self.start])

    def moved(self, x: np.ndarray, starts: np.ndarray) -> np.ndarray:
        return starts * (1 - self.share) + self.share * x[self.end]


class _Surroundings:
    """All that one concept's place can clash with. Rows are fixed, so this is found once."""

    def __init__(self, node: int, y: np.ndarray, edges: np.ndarray, widths: np.ndarray) -> None:
        def points(start: np.ndarray, end: np.ndarray, height: np.ndarray) -> _Point:
            return _Point(start, end, (height - y[start]) / (y[end] - y[start]))

        own = (edges == node).any(axis=1)
        self.ends = ends = edges[own].sum(axis=1) - node
        others = edges[~own]
        top, bottom = np.minimum(y[ends], y[node]), np.maximum(y[ends], y[node])

        low = np.maximum(top[:, None], y[others[:, 1]])
        high = np.minimum(bottom[:, None], y[others[:, 0]])
        mine, theirs = np.nonzero((low < high) & (others != ends[:, None, None]).all(axis=2))
        here = np.full(len(mine), node)
        self.crossable = [
            (points(here, ends[mine], at), points(others[theirs, 0], others[theirs, 1], at))
            for at in (low[mine, theirs], high[mine, theirs])
        ]

        mine, self.dots = np.nonzero((top[:, None] < y) & (y < bottom[:, None]))
        self.passing_dots = points(np.full(len(mine), node), ends[mine], y[self.dots])
        self.own_rise = (bottom - top)[mine]

        others = others[(y[others[:, 1]] < y[node]) & (y[node] < y[others[:, 0]])]
        self.passing_here = points(others[:, 0], others[:, 1], y[[node]])
        self.other_rise = y[others[:, 0]] - y[others[:, 1]]

        self.row = np.flatnonzero((y == y[node]) & (np.arange(len(y)) != node))
        self.dot_gap = min(DOT_GAP, 0.75 * WIDTH / (len(self.row) + 1))
        labelled = np.minimum(widths[self.row], widths[node]) > 0
        needed = np.where(labelled, (widths[self.row] + widths[node]) / 2 + 4, 1e-9)
        self.label_gap = needed.max(axis=1)
        self.has_room = widths[[node, *self.row]].sum(axis=0).max() < 1.3 * WIDTH
        self.clearance = CLEARANCE * (1.7 if len(y) <= 40 else 1)
        # The top and the bottom belong in the middle.
        self.centring = CENTRING_COST if y[node] in (y.min(), y.max()) and not len(self.row) else 0
        self.wanted_gap = min(90.0, 0.8 * WIDTH / (len(self.row) + 1))

    def cost(self, x: np.ndarray, places: np.ndarray) -> np.ndarray:
        """For each of the `places`, given as a column."""
        low, high = (mine.moved(x, places) - theirs.fixed(x) for mine, theirs in self.crossable)
        cost = np.count_nonzero(low * high < 0, axis=1).astype(float)

        run = places - x[self.passing_dots.end]
        cost += self._grazes(self.passing_dots.moved(x, places) - x[self.dots], run, self.own_rise)
        run = x[self.passing_here.start] - x[self.passing_here.end]
        cost += self._grazes(places - self.passing_here.fixed(x), run, self.other_rise)

        gap = np.abs(places - x[self.row])
        cost += TOUCH_COST * (gap < self.dot_gap).sum(axis=1)
        cost += LABEL_COST * np.maximum(1 - gap / self.label_gap, 0).sum(axis=1)
        cost += 4 * np.maximum(1 - gap / self.wanted_gap, 0).sum(axis=1)
        cost += self.centring * (places[:, 0] / WIDTH - 0.5) ** 2
        return cost + SLANT_COST * (((places - x[self.ends]) / WIDTH) ** 2).sum(axis=1)

    def is_crowded(self, x: np.ndarray, node: int) -> bool:
        """Whether its label is hemmed in, in a row that could hold all its labels."""
        return bool(self.has_room and (np.abs(x[node] - x[self.row]) < 0.7 * self.label_gap).any())

    def _grazes(self, sideways: np.ndarray, run: np.ndarray, rise: np.ndarray) -> np.ndarray:
        depth = 1 - np.abs(sideways) * rise / (np.sqrt(run * run + rise * rise) * self.clearance)
        return GRAZE_COST * ((depth > 0) * (0.1 + 4 * depth * depth)).sum(axis=1)


class Tangle:
    """`y` is each concept's height in pixels; `edges` are (lower, upper)."""

    def __init__(self, y: np.ndarray, edges: np.ndarray, label_widths: np.ndarray) -> None:
        self._around = [_Surroundings(node, y, edges, label_widths) for node in range(len(y))]
        # One round takes about this many microseconds.
        self.work = sum(
            70 + len(around.crossable[0][0].end) // 2 + len(around.dots) + len(around.other_rise)
            for around in self._around
        )

    def anneal(self, x: np.ndarray, heat: float, random: np.random.Generator) -> None:
        """Give each concept in turn a new place, the likelier the cheaper it is."""
        for node in random.permutation(len(x)):
            cost = self._around[node].cost(x, GRID)
            x[node] = GRID[np.argmin(cost - heat * random.gumbel(size=len(cost))), 0]
            if self._around[node].is_crowded(x, node):
                self._try_swaps(x, node, random)

    def _try_swaps(self, x: np.ndarray, node: int, random: np.random.Generator) -> None:
        """In a full row, a concept whose label has no room can only trade places."""
        around = self._around[node]
        for other in random.permutation(around.row)[:5]:
            pair = [node, other]
            before = self.cost(x, pair)
            x[pair] = x[pair[::-1]]
            if self.cost(x, pair) >= before:
                x[pair] = x[pair[::-1]]

    def cost(self, x: np.ndarray, nodes: Iterable[int] | None = None) -> float:
        nodes = range(len(x)) if nodes is None else nodes
        return float(sum(self._around[node].cost(x, x[[node], None])[0] for node in nodes))


# A layered layout of an order, with straight edges. The same order always gets the same one.

WORK_BUDGET = 450_000  # in `Tangle.work`; it, and not the clock, decides how long to search
ROUNDS = 24


def layered_layout(order: Order) -> np.ndarray:
    """(size, 2) places in the unit square, top first."""
    size, edges = order.size, order.edges
    level = levels(size, edges)
    depth = int(level.max())
    y = 0.5 + (level - depth / 2) / max(depth, 2.6)
    plain = _barycentre(level, edges)
    if is_star(size, edges):
        return np.column_stack([_fitted(plain * WIDTH, level), y])
    if not len(edges) or len(edges) > 900:
        return np.column_stack([plain, y])

    tangle = Tangle(y * HEIGHT, edges, np.array(order.label_widths, dtype=float))
    rounds = min(WORK_BUDGET // tangle.work, 4 * ROUNDS, 4 + 3 * size)
    starts = max(rounds // ROUNDS, 1)
    found = [plain * WIDTH]
    for seed in range(starts if rounds >= 2 else 0):
        x, random = plain * WIDTH, np.random.default_rng(seed)
        for heat in [*np.geomspace(1.2 + 0.5 * seed, 0.15, max(rounds // starts - 3, 0)), 0, 0, 0]:
            tangle.anneal(x, heat, random)
        found.append(x)
    return np.column_stack([_fitted(min(found, key=tangle.cost), level), y])


def levels(size: int, edges: np.ndarray) -> np.ndarray:
    """Rows from the top. Between a top and a bottom, a concept sits midway in the room it has."""
    downward = nx.DiGraph(edges[:, ::-1].tolist())
    downward.add_nodes_from(range(size))
    depth, height = np.zeros(size, dtype=int), np.zeros(size, dtype=int)
    for rank, graph in ((depth, downward), (height, downward.reverse())):
        for row, nodes in enumerate(nx.topological_generations(graph)):
            rank[nodes] = row
    return (depth + depth.max() - height) // 2 if (height == 0).sum() == 1 else depth


def is_star(size: int, edges: np.ndarray) -> bool:
    """A concept with its covers has nothing to untangle, and is drawn anew at every step."""
    return 0 < len(edges) == size - 1 == np.bincount(edges.ravel()).max()


def _barycentre(level: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Each row evenly spaced, in the order of its concepts' neighbours."""
    rows = [np.flatnonzero(level == row) for row in range(level.max() + 1)]
    widest = max(7, *map(len, rows))
    ends = np.concatenate([edges, edges[:, ::-1]])
    degree = np.maximum(np.bincount(ends[:, 0], minlength=len(level)), 1)
    x = np.linspace(0, 1, len(level))
    for row in [*rows, *rows[::-1]] * 6:
        pull = np.bincount(ends[:, 0], x[ends[:, 1]], len(level)) / degree
        span = np.sqrt(max(len(row) - 1, 0) / (widest - 1))
        x[row[np.argsort(pull[row], kind="stable")]] = 0.5 + span * np.linspace(-0.5, 0.5, len(row))
    return x


def _fitted(x: np.ndarray, level: np.ndarray) -> np.ndarray:
    """Centred, and widened as far as its widest row has use for."""
    span = max(np.ptp(x), 1.0)
    wanted = min(1.0, max(span / WIDTH, 0.3 * (np.bincount(level).max() - 1)))
    return 0.5 + (x - (x.min() + x.max()) / 2) / span * wanted
