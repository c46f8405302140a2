"""Tables for a LaTeX manuscript, ruled with booktabs."""

import re
from collections.abc import Sequence

from fcaviz.io.tex import beyond_latin, escape_tex, with_fallbacks
from fcaviz.publish.tables.table import (
    GAP,
    WIDEST,
    Cell,
    Table,
    as_cell,
    blocks,
    column_widths,
    heading_lines,
    note_lines,
    printable,
    runs,
    text_width,
)

# In ems: the text of a journal's page, that of the narrowest class, and one column of two.
PAGE, NARROW_PAGE, COLUMN = 54, 39, 25
MOST_LINES = 44  # of a float; a longer table runs on across pages
FONT_ADVICE = (
    "pdfLaTeX prints a code in place of some characters ({}). Compile with LuaLaTeX or XeLaTeX, "
    r"and give \setmainfont a font that has them."
)


def tables_tex(tables: Sequence[Table], methods: Sequence[str], label: str) -> str:
    """For `\\input`. The methods follow as a comment."""
    labels = [f"{label}-{k}" if tables[1:] else label for k in range(1, len(tables) + 1)]
    body = "\n\n".join(map(_table, tables, labels))
    needs = ["booktabs"] + (["graphicx"] if r"\resizebox" in body else [])
    needs += (["array"] if r"\arraybackslash" in body else []) + (
        ["longtable"] if r"\begin{longtable}" in body else []
    )
    head = [rf"% Needs \usepackage{{{','.join(needs)}}}."]
    if advice := font_advice(tables):
        head, body = [*head, f"% {advice}"], with_fallbacks(body)
    tail = ["", "% Methods", *(f"% {printable(sentence)}" for sentence in methods)]
    return "\n".join([*head, body, *tail, ""])


def font_advice(tables: Sequence[Table]) -> str:
    """Empty if LaTeX's own fonts have all the characters."""
    lines = (line for t in tables for line in ([t.caption], t.headings, t.notes, *t.rows))
    lacking = beyond_latin(" ".join(as_cell(entry).text for line in lines for entry in line))
    return lacking and FONT_ADVICE.format(
        printable(lacking[:5]) + ("…" if len(lacking) > 5 else "")
    )


def _width(text: str) -> float:
    lacking = beyond_latin(text) if not text.isascii() else ""
    return text_width(text) + 4 * sum(sign in lacking for sign in text)  # for its code


def _table(table: Table, label: str) -> str:
    widths = column_widths(table, PAGE, _width)
    parts = blocks(table, widths, PAGE)
    caption = rf"\caption{{{escape_tex(table.caption)}}}\label{{tab:{label}}}"
    wrapped = [_height(row, widths) for row in table.rows]
    if len(parts) * (sum(wrapped) + 3) > MOST_LINES:
        return _long(table, caption)
    needed = max(sum(widths[place] for place in part) for part in parts)
    narrow = needed <= COLUMN
    kind, width = ("table", f"{COLUMN}em") if narrow else ("table*", r"\linewidth")
    size = r"\footnotesize" if needed > NARROW_PAGE else r"\small"
    lines = [rf"\begin{{{kind}}}", r"\centering", caption, rf"\smallskip{size}"]
    lines.append(r"\setlength{\tabcolsep}{0.4em}")
    for part in parts:
        least = rf"\ifdim\linewidth<{needed:.0f}em {needed:.0f}em\else\linewidth\fi"
        grid = [
            rf"\begin{{tabular*}}{{{width if narrow else least}}}{_layout(table, part, widths)}",
            *_head(table, part),
            *_body(table, part),
            r"\end{tabular*}",
        ]
        if not narrow:  # on a narrow page it shrinks a little, and else keeps its size
            grid = [r"\resizebox{\linewidth}{!}{%", *grid[:-1], grid[-1] + "}"]
        lines += [*grid, r"\par\smallskip" if part is parts[-1] else r"\par\bigskip"]
    return "\n".join([*lines, *_notes(table, width), rf"\end{{{kind}}}"])


def _height(row: Sequence[str | Cell], widths: Sequence[float]) -> int:
    """In lines."""
    pairs = zip(map(as_cell, row), widths, strict=True)
    return max(1 + int(_width(cell.text) / (width - GAP + 0.01)) for cell, width in pairs)


def _long(table: Table, caption: str) -> str:
    widths = column_widths(table, NARROW_PAGE, _width)
    lines = [r"\begingroup\footnotesize\setlength{\tabcolsep}{0.4em}"]
    lines.append(
        r"\setlength{\LTleft}{0pt}\setlength{\LTright}{0pt}\setlength{\LTpost}{\smallskipamount}"
    )
    lines.append(r"\setlength{\LTcapwidth}{\linewidth}")
    for number, part in enumerate(blocks(table, widths, NARROW_PAGE)):
        lines += [r"\addtocounter{table}{-1}"] if number else []
        lines.append(rf"\begin{{longtable}}{_layout(table, part, widths)}")
        more = [r"\caption[]{(continued)} \\", *_head(table, part)]
        lines += more if number else [rf"{caption} \\", *_head(table, part)]
        lines += [r"\endfirsthead", *more, r"\endhead", *_body(table, part), r"\end{longtable}"]
    return "\n".join([*lines, *_notes(table, r"\linewidth"), r"\endgroup"])


def _layout(table: Table, part: Sequence[int], widths: Sequence[float]) -> str:
    def kind(place: int) -> str:
        if widths[place] >= WIDEST and place in table.words:
            return rf">{{\raggedright\arraybackslash}}p{{{widths[place] - GAP:.1f}em}}"
        return "l" if place in table.words else "r"

    return rf"{{@{{\extracolsep{{\fill}}}}{''.join(map(kind, part))}@{{}}}}"


def _marked(text: str, cell: Cell) -> str:
    return text + (rf"\textsuperscript{{{cell.mark}}}" if cell.mark else "")


def _head(table: Table, part: Sequence[int]) -> list[str]:
    lines = [r"\toprule"]
    if any(spanner.text for spanner, _ in runs(table, part)):
        cells, rules = [], []
        for spanner, places in runs(table, part):
            text, first = _marked(escape_tex(spanner.text), spanner), part.index(places[0]) + 1
            cells.append(text and rf"\multicolumn{{{len(places)}}}{{c}}{{{text}}}")
            rules += [rf"\cmidrule(l){{{first}-{first + len(places) - 1}}}"] if text else []
        lines += [" & ".join(cells) + r" \\", "".join(rules)]
    headings = []
    for place in part:
        broken, side = heading_lines(table, place), "l" if place in table.words else "r"
        text = _marked(r"\\".join(map(escape_tex, broken)), as_cell(table.headings[place]))
        stack = rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{text}\end{{tabular}}"
        headings.append(stack if broken[1:] else text)
    return [*lines, " & ".join(headings) + r" \\", r"\midrule"]


def _body(table: Table, part: Sequence[int]) -> list[str]:
    rows = (
        " & ".join(_breakable(as_cell(row[place]).text) for place in part) for row in table.rows
    )
    return [*(row + r" \\" for row in rows), r"\bottomrule"]


def _breakable(text: str) -> str:
    """A very long word may break, or it would run into the next column."""
    pieces = re.sub(r"(\S{20})(?=\S{4})", "\\1\n", printable(text)).split("\n")
    return r"\allowbreak{}".join(map(escape_tex, pieces))


def _notes(table: Table, width: str) -> list[str]:
    notes = [
        (_marked("", note) + r"\," if note.mark else r"\textit{Note.} ") + escape_tex(note.text)
        for note in note_lines(table)
    ]
    start = rf"\noindent\begin{{minipage}}{{{width}}}\footnotesize"
    return [start, "\\par\n".join(notes), r"\end{minipage}"] if notes else []
