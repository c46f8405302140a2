"""A doubly additive line diagram, searched among small whole-number vectors.

Each irreducible attribute has a vector, which moves all concepts at or below its own, and each
irreducible object one that moves all at or above its own. Equal steps are then parallel. Several
drawings evolve side by side, and the most legible one is kept.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from scipy import sparse

from fcaviz.fca.lattice.legibility import NARROWEST, REACH, TOUCH, Judge, Order

BROOD, FAMILIES = 256, 24  # drawings tried in a round; those that start, of which one survives
ROUNDS_PER_VECTOR = 3
ROUND_WORK, MOST_WORK = 1_200_000, 130_000_000  # in `Judge.work`: it, and no clock, ends a search
SEED = 3  # any gives as few crossings on the whole, and this draws the classics well
HEAT = 200  # how much worse a drawing may get in an early round
SYMMETRY_WORTH = 1.2  # a symmetric drawing may cost so many times as much
HOPELESS = 5  # a symmetry whose best start costs so many times another's is not searched
SHORT_WAIT, TINY = 5, 9  # idle rounds that end the search for a grid, or so few concepts
TWIN_WIDTH = 60  # pixels; names that differ by less can trade places
MOST_MATCHES = 3000  # steps of the search for a symmetry
SMOOTHING = 16  # steps, at most, for a starting drawing

_UNFIT = 1 << 40
_STEPS = np.array(
    [(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y]
    + [(x, 0) for x in (-3, -2, -2, -1, -1, 1, 1, 2, 2, 3)],
    dtype=np.int16,
).T


class Additive(NamedTuple):
    """`places` lie in the unit square. `touches` counts the dots on another's line or dot."""

    places: np.ndarray
    touches: int


class _Symmetry(NamedTuple):
    """Each pairs the concepts: `mirror` left with right, and `flip` upper with lower."""

    mirror: np.ndarray | None = None
    flip: np.ndarray | None = None


class _Drawings(NamedTuple):
    """A column each. `faults` are as `Judge.costs` gives them."""

    x: np.ndarray
    y: np.ndarray
    faults: np.ndarray

    def only(self, chosen: np.ndarray) -> "_Drawings":
        return _Drawings(*(part.take(chosen, axis=1) for part in self))


def _prices(drawings: _Drawings) -> np.ndarray:
    return drawings.faults[0] + TOUCH * drawings.faults[1]


def _best_of(drawings: _Drawings) -> _Drawings:
    return drawings.only(_prices(drawings).argmin(axis=0, keepdims=True))


def additive_layout(order: Order) -> Additive:
    """For an order with at least one cover."""
    judge = Judge(order, upright=not is_distributive(order))  # a grid has even steps, and leans
    ideals = _irreducible(judge.below, order.edges)
    filters = _irreducible(judge.below.T, order.edges[:, ::-1])
    symmetries = _symmetries(order, _mirror(ideals, judge.below))
    searches = [_Search(judge, ideals, filters, symmetry) for symmetry in symmetries]
    least, found = min(search.first_price for search in searches), []
    for place, search in enumerate(searches):
        if search.first_price > HOPELESS * least:
            continue
        drawing = search.best(place, len(searches))
        cost, touches = drawing.faults[:, 0].tolist()
        worth = math.prod(SYMMETRY_WORTH for pairing in search.symmetry if pairing is not None)
        found.append((touches, cost / worth, drawing))
        if not touches and cost == search.first_price == least:
            break  # no search started better, and this one had nothing to mend
    touches, _, (x, y, _) = min(found, key=lambda one: one[:2])
    width, height = np.ptp(x), np.ptp(y)
    x = (x - x.min() - width / 2) / max(width, height / NARROWEST)
    y = (y - y.min() - height / 2) / height
    places = 0.5 + np.hstack([x, y]) * min(height / 2.6, 1)
    return Additive(places[_twins_in_turn(order, places)], touches)


def _twins_in_turn(order: Order, places: np.ndarray) -> np.ndarray:
    """Whose place each concept takes, so that interchangeable ones read from left to right."""
    twins = defaultdict(list)
    for at, widths in enumerate(order.label_widths):
        neighbours = frozenset(sum(cover) - at for cover in order.covers if at in cover)
        twins[neighbours, max(widths) // TWIN_WIDTH].append(at)
    taken = np.arange(order.size)
    for alike in twins.values():
        if len(alike) > 1 and 0 not in alike:  # the top may have just the bottom's neighbours
            taken[alike] = sorted(alike, key=lambda at: places[at, 0])
    return taken


def is_distributive(order: Order) -> bool:
    """As cubes and grids are: there each attribute's step is also an object's."""
    below, edges = order.below(), order.edges
    ideals, filters = _irreducible(below, edges), _irreducible(below.T, edges[:, ::-1])
    return {row.tobytes() for row in ideals} == {row.tobytes() for row in ~filters}


def _irreducible(below: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """The rows that are not just what their covers' rows have in common."""
    common = np.ones_like(below)
    for lower, upper in edges.tolist():
        common[lower] &= below[upper]
    return below[(common != below).any(axis=1)]


class _Search:
    """Among the drawings that have the symmetry."""

    def __init__(
        self, judge: Judge, ideals: np.ndarray, filters: np.ndarray, symmetry: _Symmetry
    ) -> None:
        self.judge, self.symmetry = judge, symmetry
        self.brood = min(max(ROUND_WORK // judge.work, 16), BROOD)
        self.random = np.random.RandomState(SEED)  # whose stream no version of numpy changes
        # Concepts against vectors: 1 where the vector is part of the concept's sum.
        self.parts = np.vstack([ideals, ~filters]).T.astype(np.int16)
        self.of_attribute = np.arange(self.parts.shape[1]) < len(ideals)
        moves = _moves(self.parts)
        self.sideways, self.downward = self._symmetric(moves, moves)
        # The lines that each move turns, and which of their ends it takes along.
        turned = (moves[judge.lower] - moves[judge.upper]).T
        move, self.line = np.nonzero(turned)
        self.sign = np.sign(turned[move, self.line])
        self.first_line = np.searchsorted(move, np.arange(len(turned) + 1))
        self.turning = np.unique(move)
        self.starts = self._judged(*self._starts())
        self.first_price = _prices(self.starts).min()

    def best(self, place: int, rivals: int) -> _Drawings:
        """`rivals` searches share the work, and that in the first `place` gets the most."""
        affordable = MOST_WORK // (self.brood * self.judge.work)
        wanted = ROUNDS_PER_VECTOR * np.unique(self.parts, axis=1).shape[1] + self.judge.size // 2
        rounds = max(min(wanted // (1 + bool(place)), affordable // rivals), 4)
        starts = self.starts
        # Equal costs are nearly always the same drawing.
        distinct = np.unique(starts.faults[0], return_index=True)[1]
        best = self._evolved(starts.only(distinct[: FAMILIES * self.brood // BROOD]), rounds, HEAT)
        if best.faults[1, 0] and max(np.ptp(best.x), np.ptp(best.y)) < REACH // 2:
            # Half steps can take a dot off a line.
            best = self._evolved(self._judged(2 * best.x, 2 * best.y), rounds // 2, 0)
        return best

    def _evolved(self, drawings: _Drawings, rounds: int, heat: int) -> _Drawings:
        """While it is hot, touching is cheap, so that dots can pass through lines.

        It ends early once a drawing with no touch has long been the best.
        """
        families, idle = drawings.x.shape[1], 0
        easy = self.judge.size <= TINY or not self.judge.upright
        patience = SHORT_WAIT if easy else self.judge.size
        best = _best_of(drawings)
        for left in reversed(range(rounds)):
            if idle >= patience and not best.faults[1, 0]:
                break
            done = min(100, 120 * (rounds - left) // rounds) if heat else 100
            prices = np.array([1, 30 + TOUCH * done**5 // 100**5])
            ranked = np.argsort(prices @ drawings.faults, kind="stable")
            drawings = drawings.only(ranked[: 1 + (families - 1) * left**2 // rounds**2])
            alive = np.arange(drawings.x.shape[1])
            each = self.brood // len(alive)
            parents = drawings.only(alive.repeat(each))
            children = self._judged(*self._varied(parents.x, parents.y))
            rise = prices @ (children.faults - parents.faults)
            rise = np.where(rise, rise - self._below(heat * left // rounds, len(rise)), 1)
            picked = rise.reshape(-1, each).argmin(axis=1) + each * alive
            for old, new in zip(drawings, children.only(picked), strict=True):
                np.copyto(old, new, where=rise[picked] < 0)
            idle += 1
            if _prices(children).min() < _prices(best)[0]:
                best, idle = _best_of(children), 0
        # A touch that is cheap on the whole would still rule the drawing out.
        return best if best.faults[1, 0] <= drawings.faults[1, 0] else drawings

    def _judged(self, x: np.ndarray, y: np.ndarray) -> _Drawings:
        faults, fit = np.full((2, x.shape[1]), _UNFIT), self.judge.is_ordered(x, y)
        if fit.any():
            faults[:, fit] = self.judge.costs(x.compress(fit, axis=1), y.compress(fit, axis=1))
        return _Drawings(x, y, faults)

    def _below(self, limit: int, shape: int | tuple[int, int]) -> np.ndarray:
        return self.random.randint(max(limit, 1), size=shape, dtype=np.int32).astype(np.int64)

    def _symmetric(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Places or shifts joined with their mirror images, in the smallest whole numbers."""
        mirror, flip = self.symmetry
        if mirror is not None:
            x, y = x - x[mirror], y + y[mirror]
        if flip is not None:
            x, y = x + x[flip], y - y[flip]
        x, y = x - x[0], y - y[0]
        return x // np.gcd.reduce(x).clip(1), y // np.gcd.reduce(y).clip(1)

    def _starts(self) -> tuple[np.ndarray, np.ndarray]:
        """Random places, averaged with their neighbours' until what belongs together lies so."""
        judge, each = self.judge, np.arange(self.brood)
        near = np.eye(judge.size, dtype=np.int64)
        near[judge.lower, judge.upper] = near[judge.upper, judge.lower] = 1
        neighbours, counts = sparse.csr_array(near), near.sum(axis=1, keepdims=True)
        depth = judge.below.sum(axis=0) - judge.below.sum(axis=1)
        x = self._below(2001, (judge.size, self.brood)) - 1000
        for step in range(SMOOTHING):
            x[[0, -1]] = 0
            mean = neighbours @ x // counts
            mean -= mean.sum(axis=0) // len(x) + np.outer(depth, depth @ mean) // (depth @ depth)
            mean = 1000 * mean // np.abs(mean).max(axis=0).clip(1)
            x = np.where(2 + each % SMOOTHING > step, mean, x)
        ranks = x.argsort(axis=0, kind="stable").argsort(axis=0, kind="stable")
        x = np.where(each % 5 < 3, ranks * 2000 // len(x) - 1000, x)  # these are spread evenly
        x[[0, -1]] = 0
        x = self._nearest_sums(x * (2 + self._below(min(judge.size // 5, 20) + 1, self.brood)))
        kind = each % 3  # heights count attributes, objects, or both
        y = self.parts @ np.where(self.of_attribute[:, None], kind != 1, kind != 0)
        return self._symmetric(x.astype(np.int16), y.astype(np.int16))

    def _nearest_sums(self, wanted: np.ndarray) -> np.ndarray:
        """For places in thousandths: least squares, a vector at a time, ever more rounded."""
        centred = len(wanted) * self.parts.astype(np.int64) - self.parts.sum(axis=0)
        overlap, pull = centred.T @ self.parts, centred.T @ wanted
        vectors = np.zeros_like(pull)
        for unit in (1, 1, 250, 500, 1000, 1000):
            for at, row in enumerate(overlap):
                best = vectors[at] + (pull[at] - row @ vectors) // max(row[at], 1)
                vectors[at] = (best + unit // 2) // unit * unit
        return self.parts @ (vectors // 1000)

    def _varied(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each drawing after a move, and a quarter of them after another."""
        x, y = self._moved(x, y)
        x[:, ::4], y[:, ::4] = self._moved(x[:, ::4], y[:, ::4])
        return x, y

    def _moved(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """A small step; or one that mirrors a line, or makes it like another or its image."""
        lower, upper, each = self.judge.lower, self.judge.upper, np.arange(x.shape[1])
        luck = self._below(1 << 20, (5, len(each)))
        move = self.turning[luck[0] % len(self.turning)]
        first = self.first_line[move]
        turned = first + luck[1] % (self.first_line[move + 1] - first)
        way = luck[2] % 8
        line = self.line[turned]
        lines = np.array([line, np.where(way == 4, line, luck[3] % len(lower))])
        (own_x, like_x), (own_y, like_y) = (
            z[lower[lines], each] - z[upper[lines], each] for z in (x, y)
        )
        turn = self.sign[turned] * [np.where(way < 6, -like_x, like_x) - own_x, like_y - own_y]
        across, down = np.where(way < 4, _STEPS[:, luck[4] % _STEPS.shape[1]], turn)
        return x + self.sideways.take(move, 1) * across, y + self.downward.take(move, 1) * down


def _moves(parts: np.ndarray) -> np.ndarray:
    """How concepts can shift together: by one vector, or by one against a like one."""
    differences = (parts[:, :, None] != parts[:, None]).sum(axis=0)
    differences[differences == 0] = len(parts) + 1
    nearest = np.argsort(differences, axis=1, kind="stable")[:, :2]
    return np.hstack([parts, *(parts - parts[:, other] for other in nearest.T)])


def _symmetries(order: Order, mirror: np.ndarray | None) -> list[_Symmetry]:
    """Those worth a search of their own. The last is none."""
    if order.dual is None:
        return [_Symmetry()] if mirror is None else [_Symmetry(mirror), _Symmetry()]
    flip = np.array(order.dual)
    if mirror is None:
        return [_Symmetry(flip=flip), _Symmetry()]
    both = [_Symmetry(mirror, flip)] if (mirror[flip] == flip[mirror]).all() else []
    return [*both, _Symmetry(flip=flip), _Symmetry(mirror), _Symmetry()]


def _mirror(ideals: np.ndarray, below: np.ndarray) -> np.ndarray | None:
    """A symmetry of the order that swaps as many concepts in pairs as could be found."""
    intents = {row.tobytes(): at for at, row in enumerate(ideals.T)}
    shared = (ideals.astype(np.int64) @ ideals.T).tolist()
    kinds, steps = list(map(sorted, shared)), iter(range(MOST_MATCHES))

    def pairings(image: dict[int, int]) -> Iterator[list[int]]:
        free = [m for m in range(len(ideals)) if m not in image]
        if not free:
            yield [image[m] for m in range(len(ideals))]
            return
        m = free[0]
        for n in reversed(free):
            alike = kinds[m] == kinds[n] and next(steps, None) is not None
            if alike and all(shared[m][a] == shared[n][b] for a, b in image.items()):
                yield from pairings(image | {m: n, n: m})

    best, fewest = None, len(below) // 2 + 1
    for image in islice(pairings({}), 40):
        mirror = [intents.get(row.tobytes(), -1) for row in ideals[image].T]
        fixed = sum(at == other for at, other in enumerate(mirror))
        if -1 not in mirror and fixed < fewest:
            best, fewest = np.array(mirror), fixed
    return best
