"""Tables for a Word manuscript: a numbered caption, three rules, and notes."""

import io
import re
from collections.abc import Sequence
from typing import Any

from docx import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor

from fcaviz._base.digits import SUPERSCRIPTS
from fcaviz.publish.tables.table import (
    GAP,
    Cell,
    Table,
    as_cell,
    blocks,
    column_widths,
    note_lines,
    printable,
    runs,
    text_width,
)

FONT = "Times New Roman"
TEXT_WIDTH = 453  # points: A4 less its margins, which fits Letter too
SIZES = (10, 9, 8)  # points; a table that is too wide for the last is cut into blocks
HEAVY, LIGHT = 8, 4  # rules, in eighths of a point
KEPT_TOGETHER = 30  # rows
_RAISED = re.compile(f"([{''.join(SUPERSCRIPTS.values())}]+)")
_LOWERED = str.maketrans({raised: sign.replace("-", "−") for sign, raised in SUPERSCRIPTS.items()})


def tables_docx(tables: Sequence[Table], methods: Sequence[str], works: Sequence[str]) -> bytes:
    """The methods and the cited `works` follow on a page of their own."""
    document = _blank(tables[0].caption)
    for number, table in enumerate(tables, 1):
        _table(document, table, number)
    for title, texts in (("Methods", [" ".join(methods)]), ("References", works)):
        if any(texts):
            heading = document.add_paragraph(title, "Heading 1")
            heading.paragraph_format.page_break_before = title == "Methods"
            for text in texts:
                _write(
                    document.add_paragraph(style="Bibliography" if texts is works else None), text
                )
    buffer = io.BytesIO()
    document.save(buffer)
    return buffer.getvalue()


def _blank(title: str) -> Any:
    """All looks are styles, so that a journal's template can replace them."""
    document: Any = Document()
    page, about = document.sections[0], document.core_properties
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Cm(2.5)
    about.title, about.author, about.comments = printable(title)[:200], "", ""
    looks = {
        "Normal": (11, 0, 6),
        "Caption": (10, 16, 6),
        "Heading 1": (12, 12, 6),
        "Bibliography": (11, 0, 4),
        "Table Note": (9, 3, 0),
        **{f"Table Text {size}": (size, 1.5, 1.5) for size in SIZES},
    }
    for name, (size, before, after) in looks.items():
        style = (
            document.styles[name]
            if name in document.styles
            else document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        )
        style.element._remove_rPr()  # the template's theme fonts would win over ours
        style.font.name, style.font.size, style.font.bold = FONT, Pt(size), name == "Heading 1"
        style.font.color.rgb = RGBColor(0, 0, 0)
        form = style.paragraph_format
        form.space_before, form.space_after, form.line_spacing = Pt(before), Pt(after), 1
    hanging = document.styles["Bibliography"].paragraph_format
    hanging.left_indent, hanging.first_line_indent = Cm(0.75), Cm(-0.75)
    return document


def _element(tag: str, **attributes: object) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{key}"): str(v) for key, v in attributes.items()})


def _write(paragraph: Any, text: str, mark: str = "") -> None:
    for place, piece in enumerate(_RAISED.split(printable(text))):
        if place % 2:
            paragraph.add_run(piece.translate(_LOWERED)).font.superscript = True
        elif piece:
            paragraph.add_run(piece)
    if mark:
        paragraph.add_run(mark).font.superscript = True


def _table(document: Any, table: Table, number: int) -> None:
    caption = document.add_paragraph(style="Caption")
    caption.paragraph_format.keep_with_next = True
    caption.add_run("Table ").bold = True
    counter, field = (
        caption.add_run(str(number)),
        _element("fldSimple", instr=r"SEQ Table \* ARABIC"),
    )
    counter.bold = True
    field.append(counter._r)  # a field, so that Word numbers it with the manuscript's own
    caption._p.append(field)
    caption.add_run(". ").bold = True
    _write(caption, table.caption)

    layouts = []
    for size in SIZES:
        widths = column_widths(table, TEXT_WIDTH / size, lambda text: 0.92 * text_width(text))
        layouts.append((size, widths, blocks(table, widths, TEXT_WIDTH / size)))
    size, widths, parts = min(layouts, key=lambda layout: len(layout[2]))
    whole = min(TEXT_WIDTH, max(290, 1.5 * size * sum(widths)))
    # Room to spare is shared out, in case a wider font stands in; the stub is alike in all blocks.
    stretch = min(whole / sum(widths[place] for place in part) for part in parts)
    stub = [stretch * width for width in widths[: table.stub]]
    for number, part in enumerate(parts):
        if number:  # without a paragraph between them, Word would join the blocks
            document.add_paragraph(style="Table Note")
        rest = [widths[place] for place in part[table.stub :]]
        points = stub + [width * (whole - sum(stub)) / sum(rest) for width in rest]
        _block(document, table, part, points, size)
    for note in note_lines(table):
        paragraph = document.add_paragraph(style="Table Note")
        paragraph.paragraph_format.right_indent = Pt(TEXT_WIDTH - whole)
        if note.mark:
            _write(paragraph, "", note.mark)
        else:
            paragraph.add_run("Note.").italic = True
        _write(paragraph, f" {note.text}")


def _block(
    document: Any, table: Table, part: Sequence[int], points: Sequence[float], size: int
) -> None:
    grid = document.add_table(0, len(part))
    grid.autofit = False
    margins = _element("tblCellMar")
    for edge in ("left", "right"):
        margins.append(_element(edge, w=round(5 * GAP * size), type="dxa"))
    grid._tbl.tblPr.find(qn("w:tblLayout")).addnext(margins)
    for column, width in zip(grid.columns, points, strict=True):
        column.width = Pt(width)
    style = document.styles[f"Table Text {size}"].style_id

    def add_row(heading: bool) -> Any:
        row = grid.add_row()
        flags = ["cantSplit"] + (["tblHeader"] if heading else [])
        row._tr.get_or_add_trPr().extend(map(_element, flags))
        return row.cells

    def fill(target: Any, cell: Cell, side: Any, rules: dict[str, int], keep: bool = True) -> None:
        paragraph = target.paragraphs[0]
        paragraph._p.style = style  # by its id: a look-up by name is slow
        paragraph.alignment, paragraph.paragraph_format.keep_with_next = side, keep
        if side == WD_ALIGN_PARAGRAPH.LEFT and target._tc.grid_offset:
            paragraph.paragraph_format.left_indent = Pt(0.4 * size)
        _write(paragraph, cell.text, cell.mark)
        borders = _element("tcBorders")
        borders.extend(_element(e, val="single", sz=w, color="000000") for e, w in rules.items())
        target._tc.get_or_add_tcPr().append(borders)

    sides = [
        WD_ALIGN_PARAGRAPH.LEFT if p in table.words else WD_ALIGN_PARAGRAPH.RIGHT for p in part
    ]
    top = {"top": HEAVY}
    if any(spanner.text for spanner, _ in runs(table, part)):
        targets = add_row(heading=True)
        for spanner, places in runs(table, part):
            first, last = (targets[part.index(places[end])] for end in (0, -1))
            rules = top | ({"bottom": LIGHT} if spanner.text else {})
            fill(first.merge(last), spanner, WD_ALIGN_PARAGRAPH.CENTER, rules)
        top = {}
    for target, place, side in zip(add_row(heading=True), part, sides, strict=True):
        fill(target, as_cell(table.headings[place]), side, top | {"bottom": LIGHT})
        target.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.BOTTOM
    for number, row in enumerate(table.rows, 1):
        last = number == len(table.rows)
        keep = last or len(table.rows) <= KEPT_TOGETHER
        for target, place, side in zip(add_row(heading=False), part, sides, strict=True):
            fill(target, as_cell(row[place]), side, {"bottom": HEAVY} if last else {}, keep)
