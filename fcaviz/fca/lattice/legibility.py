"""How hard a line diagram is to read, for many drawings of one order at once.

Places are small whole numbers, with a row per concept and a column per drawing. A drawing is
judged as stretched to its frame. Only whole numbers are summed, so every machine gets the same.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

WIDTH, HEIGHT = 600, 520  # the pixels of a laptop's canvas
REACH = 120  # the largest width and height of a drawing, such that areas fit 16 bits
NARROWEST = 3  # a step across is at most so many steps down

# The price of each fault.
CROSSING = 210
DIRECTION, STEEPNESS, STEP = 35, 15, 22  # one more kind of line
FEW = 1500  # among few directions, one more shows most
TOUCH, GRAZE = 1100, 60  # a dot on another's line, and near it
CROWDING, LABEL = 500, 100  # a dot on another, falling off with distance; two labels that meet
LENGTH, FLATNESS = 4, 70
# Among so few concepts, a slanted line between two dots that each have one line up and one down.
SLANTED_SIDE, POLYGON = 700, 7  # without it, a pentagon would look like a diamond
LEANING, UNPAIRED = 1200, 15  # the top, bottom and weight off centre; a dot with no mirror image


class Order(NamedTuple):
    """Concepts from the top down, with covers as (lower, upper).

    `label_widths` has, per concept, the pixels that its names above and below it need. `dual`
    pairs (A, B) with (B, A), where the context is symmetric.
    """

    size: int
    covers: tuple[tuple[int, int], ...]
    label_widths: tuple[tuple[float, float], ...]
    dual: tuple[int, ...] | None = None

    @property
    def edges(self) -> np.ndarray:
        return np.array(self.covers, dtype=np.int64).reshape(-1, 2)

    def below(self) -> np.ndarray:
        """Row c says which concepts lie at or below c."""
        table = np.eye(self.size, dtype=bool)
        for lower, upper in sorted(self.covers, reverse=True):
            table[upper] |= table[lower]
        return table


class Judge:
    """`step` is how many units count as one in the length of a line. An `upright` drawing has
    its top and bottom in the middle, and looks alike on both sides.
    """

    def __init__(self, order: Order, step: int = 1, upright: bool = True) -> None:
        self.step, self.upright, self.reach = step, upright, max(REACH, order.size)
        self.whole = np.int16 if order.size <= REACH else np.int32
        self.size, self.below = order.size, order.below()
        self.lower, self.upper = lower, upper = order.edges.T
        # The order keeps a line clear of all that lies wholly above or below it.
        beside = ~self.below[lower] & ~self.below.T[upper]
        self.line, self.dot = np.nonzero(beside)
        apart = (lower[:, None] != lower) & (upper[:, None] != upper)
        apart &= ~self.below[lower][:, upper] & ~self.below[lower][:, upper].T
        first, second = np.nonzero(np.triu(apart))
        self.ends = [
            line * self.size + end[other]
            for line, other in ((first, second), (second, first))
            for end in (lower, upper)
        ]
        ups, downs = (np.bincount(ends, minlength=self.size) for ends in (lower, upper))
        plain = (ups == 1) & (downs == 1)
        self.sides = np.flatnonzero(plain[lower] & plain[upper] & (self.size <= POLYGON))
        self.pairs = np.triu_indices(self.size, 1)
        self.widths = np.array(order.label_widths).astype(np.int16)
        self.spacing = min(120, int(370 / math.sqrt(self.size)))
        self.clearance = min(28, int(104 / math.sqrt(self.size)))

    @property
    def work(self) -> int:
        """Grows as the time for one drawing."""
        return len(self.lower) * (self.size + 20) + len(self.ends[0])

    def is_ordered(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Which drawings have every concept below its covers, and can be judged."""
        small = np.maximum(np.ptp(x, axis=0), np.ptp(y, axis=0)) <= self.reach
        return small & (_less(y, self.lower, self.upper) > 0).all(axis=0)

    def costs(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Two rows: the price of each drawing, and how often a dot touches a line or a dot."""
        x, y = ((z - z.min(axis=0)).astype(self.whole, copy=False) for z in (x, y))
        across, down = _less(x, self.lower, self.upper), _less(y, self.lower, self.upper)
        width, height = x.max(axis=0), y.max(axis=0)
        wide = np.float32(WIDTH) / np.maximum(width, height / np.float32(NARROWEST))
        high = np.float32(HEIGHT) / height
        run, rise = np.abs(across) * wide, down * high
        flat = np.maximum(run / rise - np.float32(1.8), 0) * FLATNESS
        steps = (np.abs(across) + down) / np.float32(self.step)
        found = self._lines(x, y, across, down, np.sqrt(run * run + rise * rise) / (wide * high))
        found += self._dots((x * wide).astype(np.int16), (y * high).astype(np.int16))
        found[0] += (flat + (LENGTH + steps / 4) * steps).astype(np.int32).sum(axis=0)
        found[0] += self._directions(across, down)
        if self.upright:
            found[0] += self._balance(2 * x - width, y)
        if self.sides.size:
            found[0] += SLANTED_SIDE * _count(across[self.sides] != 0)
        return found

    def _balance(self, aside: np.ndarray, y: np.ndarray) -> np.ndarray:
        """`aside` is how far each dot lies from the middle."""
        top, bottom = aside[[0, -1]].astype(np.int64)
        weight = aside.sum(axis=0, dtype=np.int64)
        leaning = top**2 + bottom**2 + (top - bottom) ** 2 + 6 * weight**2 // self.size**2
        width = 2 * aside.max(axis=0).astype(np.int64)
        first, second = self.pairs
        spot = y * (2 * self.reach + 1)
        twins = (spot + aside).take(first, axis=0) == (spot - aside).take(second, axis=0)
        unpaired = self.size - 2 * _count(twins) - _count(aside == 0)
        return LEANING * leaning // np.maximum(width, 1) ** 2 + UNPAIRED * unpaired

    def _directions(self, across: np.ndarray, down: np.ndarray) -> np.ndarray:
        """A direction is cheaper if it mirrors another, or if its lines are equally long."""
        slope = (np.abs(across) * np.float32(128) / down).astype(np.int32)
        kinds = np.sort((slope << 11 | (across > 0) << 10 | down).T.astype(np.int32, order="C"))
        changes = (kinds[:, 1:] ^ kinds[:, :-1]).T
        steps, directions, slopes = (1 + _count(changes >= 1 << bit) for bit in (0, 10, 11))
        return STEP * steps + DIRECTION * directions + STEEPNESS * slopes + FEW - FEW // directions

    def _lines(
        self, x: np.ndarray, y: np.ndarray, across: np.ndarray, down: np.ndarray, pixel: np.ndarray
    ) -> np.ndarray:
        """Crossings and dots near lines, from the area that each dot spans with each line.

        `pixel` is that area for a dot one pixel off the line.
        """
        top, bottom = y[self.upper], y[self.lower]
        area = across[:, None] * y
        area -= down[:, None] * x
        area -= (across * top - down * x[self.upper])[:, None]
        left = (area > 0).reshape(-1, x.shape[1])
        a, b, c, d = (left.take(end, axis=0) for end in self.ends)
        cost = CROSSING * _count((a ^ b) & (c ^ d))

        area = np.abs(area.reshape(left.shape).take(self.line * self.size + self.dot, axis=0))
        level = y.take(self.dot, axis=0)
        passed = (top.take(self.line, axis=0) <= level) & (level <= bottom.take(self.line, axis=0))
        touches, grazes = (
            _count(passed & (area <= (pixel * pixels).astype(self.whole).take(self.line, axis=0)))
            for pixels in (max(self.clearance * 2 // 5, 8), self.clearance)
        )
        return np.array([cost + GRAZE * grazes, touches])

    def _dots(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Dots that crowd each other, and names that would meet. Places are in pixels."""
        across, down = np.abs(_less(x, *self.pairs)), np.abs(_less(y, *self.pairs))
        gap = np.maximum(across, down) + (np.minimum(across, down) >> 1)
        lack = np.maximum(self.spacing - gap, 0)
        cost = (
            CROWDING * (lack * lack).sum(axis=0, dtype=np.int32).astype(np.int64) // self.spacing**2
        )
        first, second, rise, room = self._neighbouring_names
        level = np.abs(_less(y, first, second) - rise) < 15
        cost += LABEL * _count(level & (np.abs(_less(x, first, second)) < room))
        return np.array([cost, _count(gap < 16) + 4 * _count(gap < 5)])

    @cached_property
    def _neighbouring_names(self) -> tuple[np.ndarray, ...]:
        """For each two labels: their dots, and how these lie when the labels just meet."""
        dot, side = np.nonzero(self.widths)
        first, second = np.nonzero(dot[:, None] < dot)
        widths = self.widths[dot, side]
        rise = (30 * (side[second] - side[first])).astype(np.int16)
        room = (widths[first] + widths[second]) * 2 // 5  # a label can slide a little
        return dot[first], dot[second], rise[:, None], room[:, None]


def _less(places: np.ndarray, these: np.ndarray, those: np.ndarray) -> np.ndarray:
    return places.take(these, axis=0) - places.take(those, axis=0)


def _count(faults: np.ndarray) -> np.ndarray:
    narrowest = np.min_scalar_type(len(faults))  # sums far more quickly
    return faults.view(np.uint8).sum(axis=0, dtype=narrowest).astype(np.int64)
