"""Writes a scene's labels on its sheet: first those that are needed, then others as they fit."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from fcaviz.draw import palette
from fcaviz.draw.paper.fonts import printable, text_width, wrapped
from fcaviz.draw.paper.label_room import LabelPlacer, Room, Size, Spot, Wish, grown, pierces
from fcaviz.draw.paper.sheet import (
    LINE_HEIGHT,
    PAPER,
    PAPER_INK,
    Outline,
    Sheet,
    Text,
    arrow,
    mix,
    text_colour,
)
from fcaviz.draw.scene import INK, Label, Scene, shorten

# Which labels of a scene must appear on paper.

NAMED = 10
ALL_UP_TO = 40  # dots of a network; so few are all named
ORDER_LABELS = 70  # of a Hasse diagram, which cannot be read without them


def usual_count(scene: Scene) -> int:
    if scene.ordered:
        return ORDER_LABELS
    return NAMED if len(scene.dots) > ALL_UP_TO else len(scene.dots)


def with_needed(scene: Scene, count: int | None = None) -> Scene:
    """A copy in which the bold labels are needed, and the `count` of highest priority.

    A count of 0 leaves no other labels. A scene that knows what it needs stays as it is.
    """
    labels = [label for dot in scene.dots for label in dot.labels]
    if count is None:
        if any(label.needed for label in labels):
            return scene
        count = usual_count(scene)
    ranked = sorted((label for label in labels if not label.bold), key=lambda one: -one.priority)
    first = set(map(id, ranked[:count]))
    dots = [
        replace(
            dot,
            labels=[
                replace(label, needed=label.bold or id(label) in first)
                for label in dot.labels
                if count or label.bold
            ],
        )
        for dot in scene.dots
    ]
    return replace(scene, dots=dots)


# Writes a scene's labels on its sheet: first those that are needed, then others as they fit.

MINOR_INK = "#666666"  # of the names that only fill the room
LONGEST_LINE, LONGEST_NAME = 105, 80  # points, characters
AREA_PER_NAME = 2800  # square points; with more names a drawing looks stuffed
FULL = 0.4  # the share of a drawing past which further names would bury it
ARROW = 19


def add_labels(sheet: Sheet, scene: Scene, room: Room) -> None:
    placer = LabelPlacer(room)
    for at, dot in enumerate(scene.dots):
        if dot.id == scene.pointer:
            tip, tail = map(tuple, placer.arrow(at, ARROW).tolist())
            sheet.outlines += arrow(tail, tip, palette.BICLIQUE)
    labels = [(label, at) for at, dot in enumerate(scene.dots) for label in dot.labels]
    labels.sort(key=lambda pair: -pair[0].priority)
    needed: list[tuple[Label, int, int | None]]
    needed = [(k.label, k.source, k.target) for k in scene.links if k.label]
    needed += [(label, at, None) for label, at in labels if label.needed]
    wishes = [_wish(scene, *one) for one in needed]
    areas = np.cumsum([min(math.prod(size) for size, _ in wish.sizes) for wish in wishes])
    fitting = int(np.searchsorted(areas, FULL * room.width * room.height))
    for (label, _, other), wish, spot in zip_longest(
        needed, wishes, placer.place_all(wishes[:fitting])
    ):
        framed = other is not None
        if spot is None:
            sheet.missed.append(label.whole or " ".join(label.lines))
            sheet.cramped |= framed
            continue
        _write(sheet, label, spot, framed)
        if framed:
            astride = pierces(placer.other_lines(wish, wishes), spot.box[None]).any()
            sheet.cramped |= bool(astride or spot.leader is not None or spot.wording)

    spare = [(label, at) for label, at in labels if not label.needed and not sheet.missed]
    few = len(labels) <= ALL_UP_TO
    most = len(labels) if few or scene.ordered else int(room.width * room.height / AREA_PER_NAME)
    for label, at in spare[: 2 * most]:
        if len(sheet.texts) >= most and not few and not scene.ordered:
            break
        wish = _wish(scene, label, at)
        if spot := placer.nearby(wish) if few else placer.beside(wish):
            _write(sheet, label, spot, minor=bool(needed))


def needed_area(scene: Scene) -> float:
    labels = [label for dot in scene.dots for label in dot.labels if label.needed]
    return sum(math.prod(_size(label, _wordings(label)[0][0])) for label in labels)


def _wish(scene: Scene, label: Label, dot: int, towards: int | None = None) -> Wish:
    framed = towards is not None
    sizes = [(_size(label, lines, framed), price) for lines, price in _wordings(label, framed)]
    return Wish(dot, sizes, label.side if scene.ordered else None, towards)


def _wordings(label: Label, framed: bool = False) -> list[tuple[list[str], float]]:
    """Each with its price. A name is never cut to fit, but may take more lines."""
    if not label.whole:
        ways = [label.lines, *(w for w in label.shorter if framed or "…" not in "".join(w))]
        return [
            (list(map(printable, lines)), 6 if _same(lines, label.lines) and at else 90 * at)
            for at, lines in enumerate(ways)
        ]
    name = shorten(printable(label.whole), LONGEST_NAME)
    lines, words = wrapped(name, LONGEST_LINE, label.bold) or [""], name.split()
    splits = ([" ".join(words[:at]), " ".join(words[at:])] for at in range(1, len(words)))
    halves = [two for two in splits if min(map(len, two)) > 2]
    if len(lines) > 1 or not halves or len(name) < 12:
        return [(lines, 0)]
    return [(lines, 0), (min(halves, key=lambda two: max(map(len, two))), 14)]


def _same(lines: Sequence[str], others: Sequence[str]) -> bool:
    return " ".join(lines) == " ".join(others)


def _size(label: Label, lines: Sequence[str], framed: bool = False) -> Size:
    width = max(text_width(line, label.bold and not framed) for line in lines)
    return width + 1.5 + 3 * framed, len(lines) * LINE_HEIGHT + 0.4 + 1.4 * framed


def _write(
    sheet: Sheet,
    label: Label,
    spot: Spot,
    framed: bool = False,
    minor: bool = False,
) -> None:
    lines, plain = _wordings(label, framed)[spot.wording][0], label.colour == INK
    colour = (MINOR_INK if minor else PAPER_INK) if plain else text_colour(label.colour)
    left, top, right, bottom = spot.box.tolist()
    if spot.leader is not None:
        leader = tuple(map(tuple, spot.leader.tolist()))
        sheet.outlines.append(Outline(leader, PAPER, width=1.3, opacity=0.75))
        sheet.outlines.append(Outline(leader, colour, width=0.4))
    if framed:
        frame = _rounded(spot.box), mix(label.colour, colour, 0.3), mix(label.colour, PAPER, 0.88)
        sheet.outlines.append(Outline(*frame, width=0.6))
    else:
        backing = _rounded(grown(spot.box, -0.3))
        sheet.outlines.append(Outline(backing, fill=PAPER, opacity=0.72))
    first = (top + bottom - (len(lines) - 1) * LINE_HEIGHT) / 2
    look = colour, label.bold and not framed, label.italic
    sheet.texts += [
        Text((left + right) / 2, first + at * LINE_HEIGHT, line, *look)
        for at, line in enumerate(lines)
    ]


def _rounded(box: np.ndarray, radius: float = 2) -> tuple[tuple[float, float], ...]:
    left, top, right, bottom = grown(box, -radius)
    centres = np.array([(right, bottom), (left, bottom), (left, top), (right, top)]).repeat(4, 0)
    turns = (np.arange(4)[:, None] + np.linspace(0, 1, 4)).ravel() * np.pi / 2
    points = centres + radius * np.column_stack([np.cos(turns), np.sin(turns)])
    return tuple(map(tuple, points.tolist()))
