"""A sheet as a LaTeX document with one TikZ picture, which can be pasted into a paper."""

from fcaviz.draw.paper.fonts import text_width
from fcaviz.draw.paper.sheet import DASHES, FONT_SIZE, Outline, Sheet, Text
from fcaviz.io.tex import beyond_latin, escape_tex, with_fallbacks

# LaTeX's font is not the one that was measured, so a text that comes out wider is narrowed.
_FIT = (
    r"\def\fitted#1#2{\sbox0{#2}"
    r"\ifdim\wd0>#1\resizebox{#1}{\height}{#2}\else#2\fi}"
)


def sheet_tikz(sheet: Sheet) -> str:
    used = [c for o in sheet.outlines for c in (o.stroke, o.fill) if c]
    colours = dict.fromkeys(used + [text.colour for text in sheet.texts])
    size = f"{sheet.font_size:g}bp"
    document = "\n".join(
        [
            r"\documentclass{article}",
            rf"\usepackage[paperwidth={sheet.width + 2:.0f}bp,"
            rf"paperheight={sheet.height + 2:.0f}bp,margin=0.5bp]{{geometry}}",
            r"\usepackage[T1]{fontenc}",
            r"\usepackage{lmodern,tikz}",
            r"\pagestyle{empty}",
            r"\begin{document}\noindent",
            r"\begin{tikzpicture}[x=1bp,y=-1bp,every node/.style={inner sep=0,"
            rf"font=\sffamily\fontsize{{{size}}}{{{size}}}\selectfont}}]",
            *(rf"\definecolor{{{_name(c)}}}{{HTML}}{{{c[1:].upper()}}}" for c in colours),
            _FIT,
            rf"\useasboundingbox (0,0) rectangle ({sheet.width:.1f},{sheet.height:.1f});",
            *map(_outline, sheet.outlines),
            *(_text(sheet, text) for text in sheet.texts),
            r"\end{tikzpicture}",
            "\\end{document}\n",
        ]
    )
    return with_fallbacks(document)


def foreign_letters(sheet: Sheet) -> str:
    """A sentence on the letters that pdfLaTeX has no font for; empty if there are none."""
    if not (foreign := beyond_latin("".join(text.text for text in sheet.texts))):
        return ""
    return (
        f"pdfLaTeX has no font for {' '.join(foreign[:6])}{' …' if len(foreign) > 6 else ''}, and "
        "prints "
        "their codes in the TikZ picture. Include the PDF instead, or use LuaLaTeX with a font "
        "that has them."
    )


def _name(colour: str) -> str:
    return f"c{colour[1:].upper()}"


def _outline(outline: Outline) -> str:
    look = (
        [f"draw={_name(outline.stroke)},line width={outline.width:.2f}bp"] if outline.stroke else []
    )
    look += [f"fill={_name(outline.fill)}"] if outline.fill else []
    look += [f"opacity={outline.opacity:.2g}"] if outline.opacity < 1 else []
    if outline.dashed:
        look.append(
            "dash pattern=on {:.1f}bp off {:.1f}bp".format(*(d * outline.width for d in DASHES))
        )
    path = " -- ".join(f"({x:.2f},{y:.2f})" for x, y in outline.points)
    if outline.radius:
        path += f" circle[radius={outline.radius:.2f}bp]"
    elif outline.fill:
        path += " -- cycle"
    return rf"\path[{','.join(look)}] {path};"


def _text(sheet: Sheet, text: Text) -> str:
    anchor, content = "base west" if text.flush_left else "base", escape_tex(text.text)
    content = rf"\textbf{{{content}}}" if text.bold else content
    content = rf"\textsl{{{content}}}" if text.italic else content
    room = (text_width(text.text, text.bold) + 1) * sheet.font_size / FONT_SIZE
    content = rf"\fitted{{{room:.1f}bp}}{{{content}}}"
    place = f"({text.x:.2f},{sheet.baseline(text):.2f})"
    return rf"\node[anchor={anchor},text={_name(text.colour)}] at {place} {{{content}}};"
