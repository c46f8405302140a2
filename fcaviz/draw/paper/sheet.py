"""A sheet of paper: its sizes, and the lines, marks and texts that every file format draws."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, NamedTuple

from fcaviz.draw import palette
from fcaviz.draw.scene import INK
from fcaviz.errors import InputError

# A sheet of paper: the lines, marks and texts that every file format draws alike.

PAPER, PAPER_INK = "#FFFFFF", "#1A1A1A"
FONT_SIZE, LINE_HEIGHT = 7, 8  # a sheet is set in this type, and scaled when it is done
BASELINE = 0.35  # of the font size, below the middle of a line
DASHES = (3, 2.4)  # in line widths
CORNERS = {
    "square": ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
    "diamond": ((0, -1.25), (1.25, 0), (0, 1.25), (-1.25, 0)),
    "triangle": ((0, -1.25), (1.15, 0.85), (-1.15, 0.85)),
}

Point = tuple[float, float]


class Outline(NamedTuple):
    """A line through `points`; a polygon if it has a fill; a circle if it has a radius."""

    points: tuple[Point, ...]
    stroke: str | None = None
    fill: str | None = None
    width: float = 0.4
    opacity: float = 1
    dashed: bool = False
    radius: float = 0


class Text(NamedTuple):
    """`y` is the middle of the line, and so is `x` unless it is `flush_left`."""

    x: float
    y: float
    text: str
    colour: str = PAPER_INK
    bold: bool = False
    italic: bool = False
    flush_left: bool = False


@dataclass
class Sheet:
    """With y downwards. `missed` has the labels that were needed and found no room.

    It is `cramped` if the label of a line did not fit on that line in full.
    """

    width: float
    height: float
    outlines: list[Outline] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    missed: list[str] = field(default_factory=list)
    cramped: bool = False
    font_size: float = FONT_SIZE

    def paste(self, other: "Sheet", left: float = 0, top: float = 0, scale: float = 1) -> None:
        def moved(x: float, y: float) -> Point:
            return (left + x) * scale, (top + y) * scale

        self.outlines += [
            one._replace(
                points=tuple(moved(*point) for point in one.points),
                width=one.width * scale,
                radius=one.radius * scale,
            )
            for one in other.outlines
        ]
        self.texts += [
            text._replace(x=(left + text.x) * scale, y=(top + text.y) * scale)
            for text in other.texts
        ]
        self.missed += other.missed
        self.cramped |= other.cramped

    def scaled(self, scale: float) -> "Sheet":
        sheet = Sheet(self.width * scale, self.height * scale, font_size=self.font_size * scale)
        sheet.paste(self, scale=scale)
        return sheet

    def baseline(self, text: Text) -> float:
        return text.y + BASELINE * self.font_size


def mix(colour: str, other: str, share: float) -> str:
    return palette.ramp(share, (ink(colour), other))


def ink(colour: str) -> str:
    return PAPER_INK if colour == INK else colour


def text_colour(colour: str) -> str:
    """Small type needs a darker shade than a dot."""
    return mix(colour, PAPER_INK, 0.42)


def mark(shape: str, at: Point, radius: float, rim: str, fill: str, width: float) -> Outline:
    if shape not in CORNERS:
        return Outline((at,), rim, fill, width, radius=radius)
    corners = tuple((at[0] + dx * radius, at[1] + dy * radius) for dx, dy in CORNERS[shape])
    return Outline(corners, rim, fill, width)


def dot_mark(shape: str, at: Point, radius: float, colour: str) -> Outline:
    return mark(shape, at, radius, mix(colour, PAPER_INK, 0.6), colour, min(0.4, radius / 4))


def step(start: Point, angle: float, length: float) -> Point:
    return start[0] + length * math.cos(angle), start[1] + length * math.sin(angle)


def arrowhead(start: Point, end: Point, gap: float, size: float) -> tuple[Point, ...]:
    back = math.atan2(start[1] - end[1], start[0] - end[0])
    tip = step(end, back, gap)
    return tip, step(tip, back + 0.38, size), step(tip, back - 0.38, size)


def arrow(tail: Point, tip: Point, colour: str) -> list[Outline]:
    head = arrowhead(tail, tip, 0, 7.5)
    neck = (head[1][0] + head[2][0] + tip[0]) / 3, (head[1][1] + head[2][1] + tip[1]) / 3
    return [Outline((tail, neck), colour, width=1.8), Outline(head, fill=colour)]


# The sizes in which a figure is made.

POINTS_PER_MM = 72 / 25.4


class Paper(NamedTuple):
    """In points. `usual` and `tallest` are heights; where they are equal, the figure has that."""

    width: float
    font_size: float
    usual: float
    tallest: float


PAPERS = {
    "one-column": Paper(84 * POINTS_PER_MM, 7, 290, 520),
    "two-column": Paper(174 * POINTS_PER_MM, 8, 380, 600),
    "slide": Paper(960, 14, 540, 540),
}
DEFAULT_WIDTH = "two-column"


def paper_of(width: str) -> Paper:
    if not isinstance(width, str) or width not in PAPERS:
        raise InputError(f"The width must be one-column, two-column or slide, not {width!r}.")
    return PAPERS[width]


# Checks on what a user asks of a figure.


class Dragged(dict[str, Any]):
    """A workspace's positions, by drawing and dot, given in place of positions by name."""


def check_count(value: Any, what: str, least: int, most: int | None = None) -> None:
    """None leaves it to the default."""
    whole = isinstance(value, Integral) and not isinstance(value, bool)
    if value is not None and not (whole and least <= value <= (value if most is None else most)):
        reach = "up" if most is None else f"to {most:,}"
        raise InputError(f"{what} must be a whole number from {least} {reach}, not {value!r}.")


def name_tuple(names: Any) -> tuple[str, ...]:
    """From None, one name or several."""
    if names is None:
        return ()
    several = isinstance(names, Iterable) and not isinstance(names, str)
    return tuple(map(str, names if several else [names]))
