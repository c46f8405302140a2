"""A drawing of dots and links, which the canvas, SVG, TikZ and HTML all render."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from string import ascii_lowercase
from typing import Any, Literal

from fcaviz._base.short_text import pixel_width
from fcaviz._base.short_text import shorten as shorten
from fcaviz.draw import palette
from fcaviz.fca.lattice.legibility import Order

Shape = Literal["circle", "square", "diamond", "triangle"]
Side = Literal["above", "below"]
Points = Sequence[Sequence[float]]

INK = "ink"  # the text colour of the theme or the paper


@dataclass
class Label:
    """Lines of plain text. Where labels compete for room, higher `priority` wins.

    `shorter` offers ever smaller stand-ins for the lines, for where those do not fit. Paper has
    no tooltips, so there a name that was cut is written `whole`, and a `needed` label always
    appears, at the end of a leader line if it must. Where the labels of lines find no room, each
    becomes a letter, and a key gives its text `in_key`.
    """

    lines: Sequence[str]
    side: Side = "below"
    colour: str = INK
    priority: float = 0
    bold: bool = False
    shorter: Sequence[Sequence[str]] = ()
    italic: bool = False
    whole: str = ""
    needed: bool = False
    in_key: str = ""

    def screen_size(self) -> tuple[float, float]:
        return pixel_width(self.lines), 13 * len(self.lines)


@dataclass
class Dot:
    """`x` and `y` run from 0 to 1, left to right and top to bottom. `radius` is in pixels.

    A dot with a `mark` of a character or two is hollow, and has that inside. On the canvas it
    glides in from its `origin`, if it has one. A `vacant` one only marks a place.
    """

    id: str
    x: float
    y: float
    radius: float = 7
    colour: str = palette.MODE_1
    shape: Shape = "circle"
    labels: list[Label] = field(default_factory=list)
    tooltip: str = ""
    ring: str | None = None
    faded: bool = False
    dragged: bool = False
    mark: str = ""
    vacant: bool = False
    origin: Sequence[float] | None = None


@dataclass
class Link:
    """Between two dots, by their place in `Scene.dots`. An arrowhead sits at the target."""

    source: int
    target: int
    colour: str = palette.MUTED
    width: float = 1
    opacity: float = 0.6
    arrow: bool = False
    dashed: bool = False
    label: Label | None = None


@dataclass
class Key:
    """One entry of a legend. Those with the same `heading` stand together under it.

    `size` is the radius of a dot or the width of a line, where that is what the entry explains.
    """

    text: str
    colour: str
    shape: Shape | Literal["line", "dashed", "ring", "vacant", "text", "arrow", "none"] = "circle"
    heading: str = ""
    size: float | None = None
    italic: bool = False


@dataclass
class Scene:
    """`frame` names the layout: the canvas keeps its pan and zoom while that stays the same.

    An `ordered` scene is a Hasse diagram: links run from lower to upper, the drawing stretches to
    fill its box, and dragging keeps each lower dot below its upper ones. The red arrow points at
    the dot `pointer`. `note` says so when the drawing shows only a part. `bounds`, the ranges
    of x and y, are fitted to the box in place of those of the dots. `caption` says what network
    this is and `meaning` what is marked, for a drawing that leaves the app.
    `title` heads one panel of several. With an `order`, the dots can be laid out another way.
    A nested diagram has `rings` behind its dots, and `ring_lines` behind those, as lists of points.
    `letters` stand in for the labels of lines, where those find no room.
    """

    dots: list[Dot]
    links: list[Link]
    frame: str
    legend: list[Key] = field(default_factory=list)
    ordered: bool = False
    pointer: str | None = None
    note: str = ""
    description: str = ""  # for screen readers
    bounds: Sequence[Sequence[float]] | None = None
    caption: str = ""
    meaning: str = ""
    title: str = ""
    order: Order | None = None
    rings: Sequence[Points] = ()
    ring_lines: Sequence[Points] = ()
    letters: str = ascii_lowercase

    def move(self, positions: Mapping[str, Sequence[float]]) -> None:
        """Put dragged dots where the user left them."""
        for dot in self.dots:
            if dot.id in positions:
                (dot.x, dot.y), dot.dragged = positions[dot.id], True

    def to_json(self) -> dict[str, Any]:
        return {
            **vars(self),
            "order": None,
            "dots": [
                {**vars(dot), "labels": [vars(label) for label in dot.labels]} for dot in self.dots
            ],
            "links": [{**vars(k), "label": k.label and vars(k.label)} for k in self.links],
            "legend": [vars(key) for key in self.legend],
        }


def frames_of(frame: str) -> tuple[str, str]:
    """Under which names a drawing's places are kept: for any part of its network, and its own."""
    return f"{frame.rpartition('-')[0]}-part", frame


def dragged_in(frame: str, positions: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
    return {dot: at for name in frames_of(frame) for dot, at in positions.get(name, {}).items()}
