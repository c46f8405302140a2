"""Finds room for labels on paper. The canvas does so in `labels.js`, anew at every zoom.

A place costs what the label would hide there, and how far the eye must travel to it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fcaviz.draw.scene import Side

# How much ink of a drawing a label would cover, for many places at once.

CELLS = 400  # along the longer side
SPARSE = 0.12  # length of line per area
SAMPLES = np.linspace(0.02, 0.98, 40)  # along a line


class Room:
    """Dots and lines on a grid. Boxes are rows of left, top, right and bottom.

    `worth` says of each dot how bad it is to hide it. `lines` are rows of two points, each as
    visible as its `strength`.
    """

    def __init__(
        self,
        width: float,
        height: float,
        places: np.ndarray,
        radii: np.ndarray,
        worth: np.ndarray | None = None,
        lines: np.ndarray | None = None,
        strength: np.ndarray | None = None,
    ) -> None:
        self.width, self.height, self.places, self.radii = width, height, places, radii
        self._cell = max(width, height) / CELLS
        shape = int(width / self._cell) + 1, int(height / self._cell) + 1
        self._last = np.array(shape) - 1
        self._dots, inked = np.zeros(shape), np.zeros(shape)
        corners = np.hstack([self._at(places + side * 0.85 * radii[:, None]) for side in (-1, 1)])
        for dot, (left, top, right, bottom) in enumerate(corners.tolist()):
            self._dots[left : right + 1, top : bottom + 1] += 1 if worth is None else worth[dot]
        if lines is not None and strength is not None and len(lines):
            share = np.hypot(*(lines[:, 1] - lines[:, 0]).T) * strength / len(SAMPLES)
            np.add.at(inked, self._along(lines), share)
        self._dot_sums = _summed(self._dots * self._cell**2)
        # Where ties are everywhere, hiding some loses little.
        density = max(inked.sum() / (width * height), SPARSE)
        self._line_sums = _summed(np.minimum(inked, 3 * self._cell) * SPARSE / density)

    def holds(self, boxes: np.ndarray) -> np.ndarray:
        inside = (boxes[:, :2] >= 0) & (boxes[:, 2:] <= (self.width, self.height))
        return inside[:, 0] & inside[:, 1]

    def dots_under(self, boxes: np.ndarray) -> np.ndarray:
        """The area of the dots in each box, by their worth."""
        return self._within(self._dot_sums, boxes)

    def lines_under(self, boxes: np.ndarray) -> np.ndarray:
        """The length of the lines in each box, by their strength."""
        return self._within(self._line_sums, boxes)

    def dots_along(self, lines: np.ndarray) -> np.ndarray:
        """The length over which each line runs across dots."""
        crossed = np.minimum(self._dots[self._along(lines)], 6).mean(axis=0)
        return crossed * np.hypot(*(lines[:, 1] - lines[:, 0]).T)

    def gaps(self, boxes: np.ndarray, dot: int) -> np.ndarray:
        """From each box to the rim of the nearest dot but this one; large where none is near."""
        reach = 2 * self.radii.max() + 4
        low, high = boxes[:, :2].min(axis=0) - reach, boxes[:, 2:].max(axis=0) + reach
        near = ((self.places > low) & (self.places < high)).all(axis=1)
        near[dot] = False
        places = self.places[near]
        apart = np.maximum(np.maximum(boxes[:, None, :2] - places, places - boxes[:, None, 2:]), 0)
        return (np.linalg.norm(apart, axis=2) - self.radii[near]).min(axis=1, initial=reach)

    def _at(self, points: np.ndarray) -> np.ndarray:
        return np.clip((points / self._cell).astype(int), 0, self._last)

    def _along(self, lines: np.ndarray) -> tuple[np.ndarray, ...]:
        """The cells on each line, as an index into a grid."""
        starts, ends = lines[:, 0].T / self._cell, lines[:, 1].T / self._cell
        return tuple(
            (start + SAMPLES[:, None] * (end - start)).astype(int).clip(0, last)
            for start, end, last in zip(starts, ends, self._last, strict=True)
        )

    def _within(self, sums: np.ndarray, boxes: np.ndarray) -> np.ndarray:
        (left, top), (right, bottom) = self._at(boxes[:, :2]).T, self._at(boxes[:, 2:]).T + 1
        return sums[right, bottom] - sums[left, bottom] - sums[right, top] + sums[left, top]


def _summed(grid: np.ndarray) -> np.ndarray:
    return np.pad(grid.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))


def grown(boxes: np.ndarray, by: float) -> np.ndarray:
    return boxes + by * np.array([-1, -1, 1, 1])


def overlaps(boxes: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Boxes against boxes."""
    left, top, right, bottom = boxes.T[..., None]
    across = (left < others[:, 2]) & (right > others[:, 0])
    return across & (top < others[:, 3]) & (bottom > others[:, 1])


def pierces(lines: np.ndarray, boxes: np.ndarray) -> np.ndarray:
    """Lines against boxes."""
    enters, leaves = np.zeros((1, 1)), np.ones((1, 1))
    for axis in (0, 1):
        start, along = lines[:, :1, axis], lines[:, 1:, axis] - lines[:, :1, axis] + 1e-9
        first, second = (boxes[:, axis] - start) / along, (boxes[:, axis + 2] - start) / along
        enters = np.maximum(enters, np.minimum(first, second))
        leaves = np.minimum(leaves, np.maximum(first, second))
    return enters < leaves


def crosses(lines: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Lines against lines."""

    def parted(these: np.ndarray, those: np.ndarray) -> np.ndarray:
        x, y, to_x, to_y = these.reshape(-1, 4).T[..., None]
        first, second = (
            (to_x - x) * (end[:, 1] - y) - (to_y - y) * (end[:, 0] - x)
            for end in (those[:, 0], those[:, 1])
        )
        return first * second < 0

    return parted(lines, others) & parted(others, lines).T


# Finds room for labels on paper. The canvas does so in `labels.js`, anew at every zoom.

Size = tuple[float, float]

GAP = 0.8  # between a label and its dot, or another label
CLEAR = 2.5  # a label that is nearer than this to another dot may be read as that one's
LEADER, DOUBT, CROSSING, PIERCING, MISSING = 9, 26, 40, 600, 10**5  # costs
REORDERING = 100  # labels that may be placed again, in search of a better order

# Beside a dot: the direction from it, and the point of the label that faces it.
_SLIDES = [(0, y, x, y) for y in (-1, 1) for x in (0, 0.4, -0.4, 0.8, -0.8)]
_CORNERS = [(0.7 * x, 0.7 * y, x, y) for y in (-1, 1) for x in (1, -1)]
_SIDES = [(x, 0, x, y) for y in (0, -0.6, 0.6) for x in (1, -1)]
_BESIDE = np.array([*_SLIDES, *_CORNERS, *_SIDES])
_TURNS = np.linspace(0, 2 * np.pi, 48, endpoint=False)
_OUTWARD = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
_FACING = np.sign(_OUTWARD) * np.clip(np.abs(_OUTWARD) * (2, 2.7) - (0, 1.35), 0, 1)


class Wish(NamedTuple):
    """A label, in any of its `sizes`, each with its own cost.

    With `side`, it keeps to that side of its dot. With `towards`, it belongs to the line from
    its dot to that one.
    """

    dot: int
    sizes: Sequence[tuple[Size, float]]
    side: Side | None = None
    towards: int | None = None


class Spot(NamedTuple):
    box: np.ndarray
    leader: np.ndarray | None = None
    wording: int = 0
    cost: float = 0


class _Choices(NamedTuple):
    boxes: np.ndarray
    leaders: np.ndarray  # of no length where there is none
    costs: np.ndarray
    wordings: np.ndarray


class LabelPlacer:
    def __init__(self, room: Room) -> None:
        self.room = room
        self.spots: list[Spot] = []

    def beside(self, wish: Wish, clear: float = CLEAR) -> Spot | None:
        """A free place next to the dot, where the label cannot be taken for another's."""
        for wording, (size, _) in enumerate(wish.sizes):
            boxes, costs, gaps = self._beside(wish.dot, size, wish.side)
            costs = np.where(gaps < clear, np.inf, costs + self._clashes(boxes, None, self.spots))
            if costs.min() <= 0.15 * size[0] + 4:
                self.spots.append(Spot(boxes[costs.argmin()], wording=wording))
                return self.spots[-1]
        return None

    def nearby(self, wish: Wish) -> Spot | None:
        """As `beside`, but over lines too, or at the end of a short leader line."""
        spot = self._cheapest(self._choices(wish, ()), self.spots)
        if spot is None or spot.cost > 2 * DOUBT:
            return None
        self.spots.append(spot)
        return spot

    def place_all(self, wishes: Sequence[Wish]) -> list[Spot | None]:
        """The cheapest places, with leader lines where needed. Earlier wishes choose first."""
        choices = [self._choices(wish, wishes) for wish in wishes]
        order, tries = list(range(len(wishes))), []
        for _ in range(min(6, 1 + REORDERING // (len(wishes) + 1))):
            found: dict[int, Spot | None] = {}
            for at in order * 2:  # the second time, each knows where all the others are
                others = [spot for other, spot in found.items() if spot and other != at]
                found[at] = self._cheapest(choices[at], [*self.spots, *others])
            costs = {
                at: spot.cost if spot else MISSING * (2 - at / len(order))
                for at, spot in found.items()
            }
            tries.append((sum(costs.values()), found))
            losses = {at: cost - choices[at].costs.min(initial=cost) for at, cost in costs.items()}
            if not (losers := [at for at in order if losses[at] > LEADER]):
                break
            order = sorted(losers, key=lambda at: -losses[at]) + [
                a for a in order if a not in losers
            ]
        best = min(tries, key=lambda one: one[0])[1]
        self.spots += filter(None, best.values())
        return [best[at] for at in range(len(wishes))]

    def other_lines(self, wish: Wish, wishes: Sequence[Wish]) -> np.ndarray:
        """The lines that have labels of their own, which this one should keep off."""
        ends = [(w.dot, w.towards) for w in wishes if w.towards is not None and w is not wish]
        return self.room.places[np.array(ends, dtype=int).reshape(-1, 2)]

    def arrow(self, dot: int, length: float) -> np.ndarray:
        """The tip and tail of an arrow that reaches the dot over the least ink."""
        start, radius = self.room.places[dot], self.room.radii[dot] + 1.5
        steps = start + _OUTWARD[:, None] * (radius + np.linspace(3, length, 4))[:, None]
        boxes = np.concatenate([steps - 3, steps + 3], axis=2).reshape(-1, 4)
        costs = self._covering(boxes) + self._clashes(boxes, None, self.spots).clip(max=500)
        best = (costs.reshape(-1, 4).sum(axis=1) + 3 * np.abs(_OUTWARD[:, 1])).argmin()
        self.spots += map(Spot, boxes.reshape(-1, 4, 4)[best])
        return start + np.outer([radius, radius + length], _OUTWARD[best])

    def _covering(self, boxes: np.ndarray) -> np.ndarray:
        return 1.5 * self.room.dots_under(boxes) + 0.6 * self.room.lines_under(boxes)

    def _beside(self, dot: int, size: Size, side: Side | None) -> tuple[np.ndarray, ...]:
        ways = _BESIDE if side is None else _BESIDE[_BESIDE[:, 3] * _sign(side) > 0]
        anchors = self.room.places[dot] + ways[:, :2] * (self.room.radii[dot] + GAP)
        boxes = _boxes(anchors, ways[:, 2:], size)
        aslant = np.abs(ways[:, 2] * ways[:, 3])
        return boxes, self._covering(boxes) + 3 * aslant, self.room.gaps(boxes, dot)

    def _led(self, start: np.ndarray, radius: float, size: Size) -> tuple[np.ndarray, ...]:
        """All round a point, out to the edges of the drawing."""
        lengths = np.geomspace(5, 0.7 * max(self.room.width, self.room.height), 18)
        outward, length = np.tile(_OUTWARD, (len(lengths), 1)), lengths.repeat(len(_OUTWARD))
        ends = start + outward * (radius + length[:, None])
        boxes = _boxes(ends, np.tile(_FACING, (len(lengths), 1)), size)
        inside = self.room.holds(boxes)
        boxes, length = boxes[inside], length[inside]
        leaders = np.stack([start + outward[inside] * radius, ends[inside]], axis=1)
        costs = LEADER + 0.55 * length + self._covering(boxes) + 2 * self.room.dots_along(leaders)
        return boxes, leaders, costs + 0.35 * self.room.dots_under(grown(boxes, 3))

    def _choices(self, wish: Wish, wishes: Sequence[Wish]) -> _Choices:
        start, parts = self.room.places[wish.dot], []
        lines = self.other_lines(wish, wishes)
        for wording, (size, price) in enumerate(wish.sizes):
            if wish.towards is None:
                boxes, costs, gaps = self._beside(wish.dot, size, wish.side)
                costs += DOUBT * np.clip(CLEAR + 0.5 - gaps, 0, 1.5)
                far = self._led(start, self.room.radii[wish.dot], size)
                if wish.side:
                    drop = (far[0][:, 1] + far[0][:, 3]) / 2 - start[1]
                    far = (*far[:2], far[2] + DOUBT * (drop * _sign(wish.side) < 1))
            else:
                along = self.room.places[wish.towards] - start
                shares, slides = (grid.ravel() for grid in np.mgrid[0.25:0.8:9j, -0.96:0.96:9j])
                facing = np.column_stack([slides, 0 * slides])
                boxes = _boxes(start + shares[:, None] * along, facing, size)
                costs = self._covering(boxes) + 20 * np.abs(shares - 0.55) + 8 * np.abs(slides)
                far = self._led(start + 0.6 * along, 0, size)
                far = (*far[:2], far[2] + 2 * DOUBT)
            costs += (DOUBT if wish.towards is None else CROSSING) * pierces(lines, boxes).sum(
                axis=0
            )
            parts.append((boxes, np.tile(start, (len(boxes), 2, 1)), costs + price, wording))
            parts.append((far[0], far[1], far[2] + price, wording))
        boxes, leaders, costs = (np.concatenate([part[i] for part in parts]) for i in range(3))
        wordings = np.concatenate([np.full(len(part[0]), part[3]) for part in parts])
        kept = np.flatnonzero(self.room.holds(boxes))
        kept = kept[np.argsort(costs[kept], kind="stable")]
        return _Choices(boxes[kept], leaders[kept], costs[kept], wordings[kept])

    def _cheapest(self, choices: _Choices, others: list[Spot]) -> Spot | None:
        for count in (40, 250, len(choices.costs)):  # most labels get one of their first choices
            boxes, leaders, own, wordings = (part[:count] for part in choices)
            costs = own + self._clashes(boxes, leaders, others)
            if len(costs) and costs.min() <= own[-1]:
                break
        if not np.isfinite(costs).any():
            return None
        best = int(costs.argmin())
        leader = leaders[best] if np.ptp(leaders[best], axis=0).any() else None
        return Spot(boxes[best], leader, int(wordings[best]), float(costs[best]))

    def _clashes(
        self, boxes: np.ndarray, leaders: np.ndarray | None, others: list[Spot]
    ) -> np.ndarray:
        taken = np.array([spot.box for spot in others]).reshape(-1, 4)
        drawn = np.array([s.leader for s in others if s.leader is not None]).reshape(-1, 2, 2)
        free = self.room.holds(boxes) & ~overlaps(boxes, grown(taken, GAP)).any(axis=1)
        costs = np.where(free, 0, np.inf)
        costs[free] += PIERCING * pierces(drawn, boxes[free]).sum(axis=0)
        costs[free] += 3 * overlaps(boxes[free], grown(taken, CLEAR)).sum(axis=1)  # two read as one
        if leaders is not None:
            costs[free] += PIERCING * pierces(leaders[free], taken).sum(axis=1)
            costs[free] += CROSSING * crosses(leaders[free], drawn).sum(axis=1)
        return costs


def _sign(side: Side) -> int:
    return -1 if side == "above" else 1


def _boxes(anchors: np.ndarray, facing: np.ndarray, size: Size) -> np.ndarray:
    half = np.array(size) / 2
    return np.hstack([anchors + (facing - 1) * half, anchors + (facing + 1) * half])
