"""A sheet as SVG: plain shapes and real text, with no ids or styles that could clash in a page."""

from html import escape

from fcaviz.draw.paper.compose import compose
from fcaviz.draw.paper.fonts import printable
from fcaviz.draw.paper.lettering import with_needed
from fcaviz.draw.paper.sheet import DASHES, PAPER, Outline, Paper, Sheet, Text
from fcaviz.draw.scene import Scene


def scene_svg(scene: Scene, width: float = 760, height: float = 540, fill: bool = False) -> str:
    """For a web page, in pixels, and at most about so high; with `fill`, exactly.

    The scene's caption and note are not in it.
    """
    sheet = compose(
        [with_needed(scene)], Paper(width, 12, height, height if fill else 1.25 * height)
    )
    return sheet_svg(sheet, scene.description, unit="")


def sheet_svg(sheet: Sheet, title: str, unit: str = "pt", zoom: float = 1) -> str:
    wide, high = round(sheet.width, 1), round(sheet.height, 1)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{wide * zoom:g}{unit}" '
            f'height="{high * zoom:g}{unit}" viewBox="0 0 {wide:g} {high:g}" role="img" '
            f'font-size="{sheet.font_size:g}" '
            'font-family="Arial, Helvetica, Liberation Sans, sans-serif">',
            f"<title>{escape(printable(title))}</title>",
            f'<rect width="{wide:g}" height="{high:g}" fill="{PAPER}"/>',
            *map(_outline, sheet.outlines),
            *(_text(text, sheet.baseline(text)) for text in sheet.texts),
            "</svg>\n",
        ]
    )


def _outline(outline: Outline) -> str:
    look = f'fill="{outline.fill or "none"}"'
    if outline.stroke:
        look += f' stroke="{outline.stroke}" stroke-width="{outline.width:.2f}"'
    if outline.opacity < 1:
        look += f' opacity="{outline.opacity:.2g}"'
    if outline.dashed:
        look += f' stroke-dasharray="{" ".join(f"{d * outline.width:.1f}" for d in DASHES)}"'
    if outline.radius:
        x, y = outline.points[0]
        return f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{outline.radius:.2f}" {look}/>'
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in outline.points)
    return f'<{"polygon" if outline.fill else "polyline"} points="{points}" {look}/>'


def _text(text: Text, baseline: float) -> str:
    look = f'fill="{text.colour}"'
    look += "" if text.flush_left else ' text-anchor="middle"'
    look += ' font-weight="bold"' if text.bold else ""
    look += ' font-style="italic"' if text.italic else ""
    return f'<text x="{text.x:.2f}" y="{baseline:.2f}" {look}>{escape(text.text)}</text>'
