"""A finished figure, with its caption, that can be written in every format."""

import hashlib
import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

from fcaviz.draw import palette
from fcaviz.draw.paper.compose import compose
from fcaviz.draw.paper.fonts import lacking_font
from fcaviz.draw.paper.lettering import with_needed
from fcaviz.draw.paper.sheet import DEFAULT_WIDTH, Sheet, paper_of
from fcaviz.draw.paper.svg import sheet_svg
from fcaviz.draw.paper.tikz import foreign_letters, sheet_tikz
from fcaviz.draw.scene import Dot, Key, Scene, Shape
from fcaviz.errors import InputError
from fcaviz.network.wording import name_list

# Greyscale. The palette's hues are about equally light, so each gets a grey of its own.

FILLS = ("#4D4D4D", "#FFFFFF", "#999999")  # as many as the eye tells apart in a small dot
SHAPES: tuple[Shape, ...] = ("circle", "triangle", "square", "diamond")
_FIXED = {palette.BICLIQUE: "#000000", palette.MUTED: "#CFCFCF", palette.SELECTED_NODE: "#222222"}
_LINE = "#404040"


def grey_scene(scene: Scene) -> tuple[Scene, bool]:
    """The scene with greys for categories, and whether they can all still be told apart.

    Past three, they differ in shape too, unless shapes have a meaning already.
    """
    used = {dot.colour for dot in scene.dots} | {key.colour for key in scene.legend}
    kinds = [colour for colour in palette.CATEGORIES if colour in used]
    fills = _FIXED | {colour: FILLS[at % len(FILLS)] for at, colour in enumerate(kinds)}
    few, round_ = len(kinds) <= len(FILLS), all(dot.shape == "circle" for dot in scene.dots)
    shapes = {} if few or not round_ else {c: SHAPES[at % 4] for at, c in enumerate(kinds)}

    def dot(one: Dot) -> Dot:
        colour, shape = fills.get(one.colour, one.colour), shapes.get(one.colour, one.shape)
        return replace(one, colour=colour, shape=shape, ring=one.ring and line(one.ring))

    def line(colour: str) -> str:
        return _LINE if colour in palette.CATEGORIES else colour

    def key(one: Key) -> Key:
        if one.shape not in SHAPES:
            return replace(one, colour=line(one.colour))
        shape = shapes.get(one.colour, one.shape)
        return replace(one, colour=fills.get(one.colour, one.colour), shape=shape)

    links = [replace(link, colour=line(link.colour)) for link in scene.links]
    dots, legend = list(map(dot, scene.dots)), list(map(key, scene.legend))
    return replace(scene, dots=dots, links=links, legend=legend), few or round_


def grey_sheet(sheet: Sheet) -> Sheet:
    """Every colour that is left, by its lightness."""
    outlines = [
        one._replace(stroke=one.stroke and _grey(one.stroke), fill=one.fill and _grey(one.fill))
        for one in sheet.outlines
    ]
    texts = [
        text._replace(
            colour=min(_grey(text.colour), "#262626") if _hued(text.colour) else text.colour
        )
        for text in sheet.texts
    ]
    return replace(sheet, outlines=outlines, texts=texts)


def _hued(colour: str) -> bool:
    return len(set(bytes.fromhex(colour[1:]))) > 1


@cache
def _grey(colour: str) -> str:
    if colour == palette.BICLIQUE:
        return _FIXED[colour]
    red, green, blue = bytes.fromhex(colour[1:])
    return "#" + f"{round(0.299 * red + 0.587 * green + 0.114 * blue):02X}" * 3


# A finished figure, with its caption, that can be written in every format.

ENDINGS = {"svg": "svg", "pdf": "pdf", "png": "png", "tex": "tex", "tikz": "tex", "html": "html"}


@dataclass(frozen=True, repr=False)
class Figure:
    """A figure for a paper or a slide, from `draw_network` or `draw_lattice`.

    It shows itself in Jupyter.

    Attributes
    ----------
    caption : str
        For the paper: the data, its steps, what is shown, and what size and colour mean.
    notes : tuple of str
        For its maker, and never in the picture: a misleading measure, a lacking font.

    Examples
    --------
    >>> import fcaviz
    >>> figure = fcaviz.draw_network(fcaviz.read_network("sample_data/airlines.csv"))
    >>> figure.render("pdf")[:5]
    b'%PDF-'
    """

    caption: str
    sheet: Sheet
    scenes: tuple[Scene, ...]
    remarks: tuple[str, ...] = ()

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self.remarks, *filter(None, [self.font_note("pdf")]))

    @cached_property
    def fingerprint(self) -> str:
        """For caches."""
        return hashlib.blake2b(repr(self.sheet).encode(errors="replace")).hexdigest()

    def font_note(self, ending: str) -> str:
        """Which characters this format cannot show, and what to do; empty if it shows all."""
        if ending in ("pdf", "png"):
            return lacking_font(text.text for text in self.sheet.texts)
        return foreign_letters(self.sheet) if ending == "tex" else ""

    def render(self, format: str) -> bytes:
        """The content of a file.

        Parameters
        ----------
        format : {"svg", "pdf", "png", "tex", "html"}
            SVG has real text, PDF embedded fonts, and PNG 300 dpi. "tex" is a LaTeX document
            with one TikZ picture. HTML is interactive, and works offline.
        """
        ending, title = format_of(format), self.scenes[0].description
        if ending in ("pdf", "png"):
            from fcaviz.draw.paper.printed import sheet_bytes

            return sheet_bytes(self.sheet, ending, title)
        if ending == "html":
            from fcaviz.draw.paper.standalone import scenes_html

            return scenes_html(self.scenes, self.caption).encode(errors="replace")
        text = sheet_svg(self.sheet, title) if ending == "svg" else sheet_tikz(self.sheet)
        return text.encode()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the figure, and warn if the format lacks a font for some name.

        Parameters
        ----------
        path : str or path
            Its ending gives the format: .svg, .pdf, .png, .tex or .html.
        """
        ending = format_of(Path(path).suffix or Path(path).name)
        try:
            Path(path).write_bytes(self.render(ending))
        except OSError as error:
            raise InputError(f"Cannot write {path}: {error.strerror}.") from None
        if note := self.font_note(ending):
            warnings.warn(note, stacklevel=2)

    def __repr__(self) -> str:
        return f"<Figure: {self.caption}>"

    def _repr_svg_(self) -> str:
        zoom = max(10 / self.sheet.font_size, 0.7)  # small print is hard to read on a screen
        return sheet_svg(self.sheet, self.caption, zoom=zoom)


def format_of(ending: str) -> str:
    if (known := ENDINGS.get(str(ending).lower().lstrip("."))) is None:
        raise InputError(f"A figure can be .svg, .pdf, .png, .tex or .html, not {ending!r}.")
    return known


def make_figure(
    scenes: Sequence[Scene],
    sentences: Iterable[str],
    width: str = DEFAULT_WIDTH,
    greyscale: bool = False,
    remarks: Iterable[str] = (),
) -> Figure:
    """Several scenes become panels that share the first one's legend."""
    scenes, remarks = [with_needed(scene) for scene in scenes], list(remarks)
    caption = " ".join(dict.fromkeys(filter(None, sentences)))
    if greyscale:
        scenes, distinct = map(list, zip(*map(grey_scene, scenes), strict=True))
        if not all(distinct):
            remarks.append("Only three greys can be told apart, so some groups look alike.")
    sheet = compose(scenes, paper_of(width))
    if sheet.missed:
        names = name_list(sheet.missed)
        remarks.append(f"There was no room to name {names}: choose a larger size or fewer names.")
    return Figure(caption, grey_sheet(sheet) if greyscale else sheet, tuple(scenes), tuple(remarks))


def scene_figure(scene: Scene, count: int | None, width: str, greyscale: bool) -> Figure:
    """Any drawing as it is marked, with the first `count` of its labels always written."""
    sentences = [scene.caption, scene.meaning, scene.note]
    return make_figure([with_needed(scene, count)], sentences, width, greyscale)
