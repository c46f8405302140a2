"""Sets scenes out on a sheet: one drawing or a grid of them, and the legend below."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from fcaviz.draw import palette
from fcaviz.draw.paper.fonts import printable, text_width, wrapped
from fcaviz.draw.paper.label_room import Room
from fcaviz.draw.paper.lettering import add_labels, needed_area
from fcaviz.draw.paper.sheet import (
    FONT_SIZE,
    LINE_HEIGHT,
    PAPER,
    PAPER_INK,
    Outline,
    Paper,
    Point,
    Sheet,
    Text,
    arrow,
    arrowhead,
    dot_mark,
    ink,
    mark,
    mix,
    text_colour,
)
from fcaviz.draw.scene import Dot, Key, Points, Scene

# A legend on paper: groups of keys that flow in rows under the drawing.

MARGIN, KEY_GAP, GROUP_GAP, ROW_GAP = 2, 7, 16, 2.5


def legend_sheet(keys: Sequence[Key], width: float, dot_scale: float, line_scale: float) -> Sheet:
    """A group starts a new row unless all of it fits into the last one."""
    room, rows = width - 2 * MARGIN, list[list[tuple[float, Sheet]]]()
    x = room
    for heading, own in groupby(keys, key=lambda key: key.heading):
        parts = [_key_sheet(key, room, dot_scale, line_scale) for key in own]
        if heading:
            parts.insert(0, _words(Sheet(0, 0), heading, room, bold=True))
        x += GROUP_GAP - KEY_GAP
        if x + sum(part.width + KEY_GAP for part in parts) - KEY_GAP > room:
            x = room
        for part in parts:
            if x + part.width > room:
                rows.append([])
                x = 0
            rows[-1].append((x, part))
            x += part.width + KEY_GAP
    sheet = Sheet(width, 4 * bool(keys))
    for row in rows:
        height = max(part.height for _, part in row)
        for x, part in row:
            sheet.paste(part, MARGIN + x, sheet.height + (height - part.height) / 2)
        sheet.height += height + ROW_GAP
    return sheet


def _key_sheet(key: Key, room: float, dot_scale: float, line_scale: float) -> Sheet:
    colour = ink(key.colour)
    if key.shape in ("text", "none"):
        return _words(Sheet(0, 0), key.text, room, colour=text_colour(colour), italic=key.italic)
    radius = 2.8 if key.size is None else key.size * dot_scale
    if key.shape in ("line", "dashed", "arrow"):
        sheet = _words(Sheet(15.5, 0), key.text, room)
        ends = (0, LINE_HEIGHT / 2), (13, LINE_HEIGHT / 2)
        width = 1.3 if key.size is None else key.size * line_scale
        line = Outline(ends, colour, width=width, dashed=key.shape == "dashed")
        sheet.outlines += arrow(*ends, colour) if key.shape == "arrow" else [line]
        return sheet
    sheet = _words(Sheet(2.2 * radius + 2.5, 2.2 * radius), key.text, room)
    at = 1.1 * radius, sheet.texts[0].y
    if key.shape == "vacant":
        sheet.outlines.append(mark("circle", at, 0.55 * radius, colour, PAPER, 0.4))
    elif key.shape == "ring":
        sheet.outlines.append(mark("circle", at, radius, colour, PAPER, 1))
    else:
        sheet.outlines.append(dot_mark(key.shape, at, radius, colour))
    return sheet


def _words(sheet: Sheet, text: str, room: float, bold: bool = False, **look: Any) -> Sheet:
    """Add the text to the right of what the sheet keeps free for a mark."""
    left = sheet.width
    lines = wrapped(printable(text), room - left, bold) or [""]
    sheet.height = max(sheet.height, len(lines) * LINE_HEIGHT)
    first = (sheet.height - (len(lines) - 1) * LINE_HEIGHT) / 2
    sheet.texts += [
        Text(left, first + at * LINE_HEIGHT, line, bold=bold, flush_left=True, **look)
        for at, line in enumerate(lines)
    ]
    sheet.width += max(text_width(line, bold) for line in lines)
    return sheet


# Sets scenes out on a sheet: one drawing or a grid of them, and the legend below.

STRETCH = 1.6  # how much more one axis of a network may be scaled than the other, as on the canvas
ROW = 37  # the height that a row of a Hasse diagram would like
NAMES_WIDTH = 340  # for which the layout of a Hasse diagram leaves its names room
LETTERED = 0.19  # the share of a drawing that its names may take
RING = 1.7
CROWD = 250  # dots; among more, those without a name step back
TIE_INK = 0.07  # the share of a drawing that its ties should darken
PANEL_GAP = 6


def compose(scenes: Sequence[Scene], paper: Paper) -> Sheet:
    """The sheet grows, as far as the paper lets it, until every needed label has room."""
    zoom = paper.font_size / FONT_SIZE
    width, usual, tallest = paper.width / zoom, paper.usual / zoom, paper.tallest / zoom
    columns = min(len(scenes), max(1, int(width // 140)), 2 if len(scenes) == 4 else 3)
    rows, wide = math.ceil(len(scenes) / columns), (width + PANEL_GAP) / columns - PANEL_GAP
    tallest = max(tallest, 110 * rows) if usual < tallest else tallest
    high = min(_height(scenes[0], wide, usual if columns == 1 else 1.1 * wide), tallest / rows)
    dot_scale = (math.sqrt(wide * high) / 760) ** 0.6
    legend = legend_sheet(scenes[0].legend, width, dot_scale, _line_scale(dot_scale))
    most = max(tallest - legend.height, tallest / 2) / rows
    high = most if usual == tallest else min(high, most)
    while True:
        panels = [_panel(scene, wide, high, dot_scale) for scene in scenes]
        if high >= most or not any(panel.missed for panel in panels):
            break
        high = min(1.35 * high, most)
    sheet = Sheet(width, rows * high + legend.height)
    for at, panel in enumerate(panels):
        sheet.paste(panel, at % columns * (wide + PANEL_GAP), at // columns * high)
    sheet.paste(legend, 0, rows * high)
    return sheet.scaled(zoom)


def _line_scale(dot_scale: float) -> float:
    return 0.85 * dot_scale


def _height(scene: Scene, width: float, usual: float) -> float:
    lettering = needed_area(scene) / LETTERED / width
    if scene.rings:
        return 1.15 * width
    if scene.ordered:
        rows = min(len({dot.y for dot in scene.dots}), _longest_chain(scene) + 2)
        return max(ROW * max(rows, 3), lettering, min(0.15 * rows, 0.68) * width)
    across, down = np.ptp(_extent(scene), axis=0).clip(0.05)
    roomy = min(usual, 70 * math.sqrt(len(scene.dots) + 1))
    shaped = np.clip(1.3 * width * down / across, min(0.45 * width, roomy), roomy)
    return max(float(shaped), lettering)


def _longest_chain(scene: Scene) -> int:
    depth = [1] * len(scene.dots)
    for link in sorted(scene.links, key=lambda link: scene.dots[link.source].y):
        depth[link.source] = max(depth[link.source], depth[link.target] + 1)
    return max(depth, default=0)


def _extent(scene: Scene) -> np.ndarray:
    places = np.array([(dot.x, dot.y) for dot in scene.dots] or [(0.5, 0.5)])
    if scene.bounds:
        places = np.vstack([places, np.array(scene.bounds).T])
    return np.array([places.min(axis=0), places.max(axis=0)])


def _panel(scene: Scene, width: float, height: float, dot_scale: float) -> Sheet:
    title = wrapped(printable(scene.title), width - 4, bold=True)
    top = len(title) * LINE_HEIGHT + 5 * bool(title)
    panel = Sheet(width, height)
    panel.paste(_drawing(scene, width, height - top, dot_scale), 0, top)
    panel.texts += [
        Text(2, 3 + (at + 0.5) * LINE_HEIGHT, line, bold=True, flush_left=True)
        for at, line in enumerate(title)
    ]
    return panel


def _drawing(scene: Scene, width: float, height: float, dot_scale: float) -> Sheet:
    sheet, size = Sheet(width, height), np.array([width, height])
    radii = np.array([_radius(dot, dot_scale) + RING * bool(dot.ring) for dot in scene.dots])
    project = _projection(scene, size, radii.max(initial=0))
    places = project([(dot.x, dot.y) for dot in scene.dots])
    sheet.outlines += _rings(scene, project)
    if not scene.ordered and not scene.bounds and scene.dots:
        _part(places, radii, np.array([dot.dragged for dot in scene.dots]), size)
    points = list(map(tuple, places.tolist()))
    lines = places[np.array([(k.source, k.target) for k in scene.links], int).reshape(-1, 2)]
    sheet.outlines += _links(scene, lines, radii, dot_scale, width * height)
    named = np.array([any(label.needed for label in dot.labels) for dot in scene.dots], dtype=bool)
    quiet = ~named & (named.any() and len(named) > CROWD and not scene.ordered)
    faded = np.array([dot.faded for dot in scene.dots], dtype=bool)
    for at in np.lexsort((radii, named, ~faded)).tolist():
        sheet.outlines += _marks(scene.dots[at], points[at], dot_scale, quiet[at])
    sheet.texts += [
        Text(x, y, dot.mark) for (x, y), dot in zip(points, scene.dots, strict=True) if dot.mark
    ]

    plain = np.where(faded, 0.3, 1) * (1 if quiet.any() else 3)
    worth = np.where(named | scene.ordered, 12, plain)
    worth = np.where([dot.vacant for dot in scene.dots], 0.5, worth)
    strength = np.array([link.opacity * (1 + scene.ordered) for link in scene.links])
    add_labels(sheet, scene, Room(width, height, places, radii, worth, lines, strength))
    return sheet


def _links(
    scene: Scene, lines: np.ndarray, radii: np.ndarray, dot_scale: float, area: float
) -> list[Outline]:
    """Thin lines print paler than they glow, and short ones can take still more ink."""
    widths = [link.width * _line_scale(dot_scale) for link in scene.links]
    lengths = np.hypot(*(lines[:, 1] - lines[:, 0]).T)
    ink_used = float(np.sum(lengths * widths * [link.opacity for link in scene.links]))
    most = 1.5 if any(dot.faded for dot in scene.dots) else 4
    boost = min(max(TIE_INK * area / max(ink_used, 1), 0.85 if len(lines) > 300 else 1.15), most)
    outlines, heads = [], []
    for link, (start, end), width in zip(scene.links, lines.tolist(), widths, strict=True):
        if not link.opacity:
            continue
        ends, opacity = (tuple(start), tuple(end)), round(min(1, boost * link.opacity), 2)
        outlines.append(Outline(ends, link.colour, None, width, opacity, link.dashed))
        if link.arrow:
            head = arrowhead(*ends, radii[link.target], 1.6 + 3 * dot_scale + width)
            heads.append(
                Outline(head, fill=mix(link.colour, PAPER_INK, 0.35), opacity=opacity**0.5)
            )
    return outlines + heads


def _rings(scene: Scene, project: Callable[[Points], np.ndarray]) -> list[Outline]:
    def on_paper(points: Points) -> tuple[Point, ...]:
        return tuple(map(tuple, project(points).tolist()))

    rim, fill = mix(palette.MUTED, PAPER_INK, 0.3), mix(palette.MUTED, PAPER, 0.94)
    lines = [Outline(on_paper(line), rim, width=1.3) for line in scene.ring_lines]
    return lines + [Outline(on_paper(ring), rim, fill, 0.6) for ring in scene.rings]


def _projection(scene: Scene, size: np.ndarray, radius: float) -> Callable[[Points], np.ndarray]:
    lines = max((len(label.lines) for dot in scene.dots for label in dot.labels), default=1)
    wanted = (30, radius + 3 + lines * LINE_HEIGHT) if scene.ordered else (14, 10)
    wanted = (6, 14) if scene.rings else wanted
    margin = np.minimum(wanted, size / 6).clip(1.3 * radius + 1)
    low, high = _extent(scene)
    if scene.ordered:
        low, high = np.minimum(low, (0.25, 0.2)), np.maximum(high, (0.75, 0.8))
    scale = (size - 2 * margin) / np.maximum(high - low, 0.05)
    if not scene.ordered:
        scale = np.minimum(scale, STRETCH * scale.min())
    elif len(scene.dots) <= 32 and scene.frame.startswith("additive"):  # keep its angles
        scale[0] = min(scale[0], max(1.2 * scale[1], NAMES_WIDTH))
    return lambda points: (np.reshape(points, (-1, 2)) - (low + high) / 2) * scale + size / 2


def _part(places: np.ndarray, radii: np.ndarray, dragged: np.ndarray, size: np.ndarray) -> None:
    """Nudge crowded dots apart. Small ones give way, and dragged ones stay."""
    give = np.where(dragged, 0, 1 / radii**2)
    air = float(np.clip(0.22 * math.sqrt(size.prod() / len(places)) - 0.8, 0.2, 4))
    for _ in range(30):
        pairs = KDTree(places).query_pairs(2.3 * radii.max() + air, output_type="ndarray")
        apart = places[pairs[:, 0]] - places[pairs[:, 1]]
        length = np.maximum(np.hypot(*apart.T), 1e-9)
        lack = np.maximum(1.12 * radii[pairs].sum(axis=1) + air - length, 0)
        if not (lack > 0.05).any():
            return
        push = 0.6 * apart * (lack / length / give[pairs].sum(axis=1).clip(1e-9))[:, None]
        np.add.at(places, pairs[:, 0], push * give[pairs[:, :1]])
        np.add.at(places, pairs[:, 1], -push * give[pairs[:, 1:]])
        np.clip(places, 1.3 * radii[:, None], size - 1.3 * radii[:, None], out=places)


def _radius(dot: Dot, scale: float) -> float:
    return max(dot.radius * scale, 0.8 * FONT_SIZE * bool(dot.mark))


def _marks(dot: Dot, at: tuple[float, float], scale: float, quiet: bool) -> list[Outline]:
    radius = _radius(dot, scale)
    ring = [mark(dot.shape, at, radius + RING - 0.3, ink(dot.ring), PAPER, 0.9)] if dot.ring else []
    if dot.vacant:
        return [mark("circle", at, radius, dot.colour, PAPER, 0.3)] if radius else []
    if dot.mark:
        return [*ring, mark(dot.shape, at, radius, ink(dot.colour), PAPER, 0.7)]
    if dot.faded:
        pale = mix(dot.colour, PAPER, 0.62)
        return [*ring, mark(dot.shape, at, radius, mix(pale, "#808080", 0.3), pale, 0.3)]
    solid = dot_mark(dot.shape, at, radius, dot.colour)
    if quiet:
        solid = solid._replace(
            fill=mix(dot.colour, PAPER, 0.25),
            stroke=mix(dot.colour, PAPER_INK, 0.2 + 0.3 * (dot.colour == PAPER)),
        )
    elif any(label.needed for label in dot.labels if label.whole):
        solid = solid._replace(stroke=PAPER_INK, width=0.6)
    return [*ring, solid]
