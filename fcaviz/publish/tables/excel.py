"""Tables as an Excel workbook. Numbers are numbers, and no text becomes a formula."""

import io
import math
import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from openpyxl import Workbook
from openpyxl.cell.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter

from fcaviz._base.digits import column_format
from fcaviz.errors import LimitError
from fcaviz.publish.tables.table import (
    Cell,
    Table,
    as_cell,
    column_widths,
    note_lines,
    printable,
    runs,
    text_width,
)

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384
SAMPLED = 200  # rows that set the width of a column
PER_EM = 1.9  # Excel measures widths in digits
METHODS_WIDTH = 100
_RULE, _BOLD = Side(style="thin"), Font(name="Calibri", size=11, bold=True)


def tables_xlsx(
    data: pd.DataFrame, tables: Sequence[Table], methods: Sequence[tuple[str, str]]
) -> bytes:
    """A sheet of all the `data`, one for each table, and one of `methods`, each under a heading."""
    if len(data) >= MOST_ROWS or data.shape[1] > MOST_COLUMNS:
        raise LimitError("The table is larger than an Excel sheet: download it as CSV.")
    book = Workbook(write_only=True)
    _data(_sheet(book, "Data", shown=not tables), data)
    for number, table in enumerate(tables, 1):
        _table(_sheet(book, f"Table {number}", shown=number == 1), table)
    _methods(_sheet(book, "Methods", shown=False), methods)
    book.active = int(bool(tables))  # a program reads the first sheet, and a person sees this
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _sheet(book: Workbook, title: str, shown: bool) -> Any:
    page = book.create_sheet(title)
    page.sheet_view.tabSelected = shown
    page.sheet_properties.pageSetUpPr.fitToPage = True
    page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
    return page


def _set_widths(page: Any, widths: Sequence[float]) -> None:
    for number, width in enumerate(widths, 1):
        page.column_dimensions[get_column_letter(number)].width = width


def _cell(page: Any, value: object, shape: str = "General") -> Any:
    if isinstance(value, np.generic):
        value = value.item()
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return None
    if isinstance(value, date) and getattr(value, "tzinfo", None) is None:
        return value
    if isinstance(value, int | float) and abs(value) < 1e308:
        cell = WriteOnlyCell(page, value)
        cell.number_format = shape
        return cell
    # Excel would read _x0041_ as the code of an A.
    cell = WriteOnlyCell(page, re.sub(r"_(?=x[\dA-Fa-f]{4}_)", "_x005F_", printable(str(value))))
    cell.data_type = "s"
    return cell


def _heading(page: Any, text: str, words: bool) -> Any:
    cell = _cell(page, text)
    cell.font, cell.border = _BOLD, Border(bottom=_RULE)
    cell.alignment = _side(words, "bottom")
    return cell


def _side(words: bool, vertical: str = "top") -> Alignment:
    return Alignment("left" if words else "right", vertical, wrap_text=True, indent=int(words))


def _fit_height(page: Any, row: int, texts: Sequence[str], widths: Sequence[float]) -> None:
    """Not every spreadsheet makes room for wrapped text by itself, and none in merged cells."""
    lines = (PER_EM * text_width(text) / (w - 2) for text, w in zip(texts, widths, strict=True))
    page.row_dimensions[row].height = min(15 * max(1, *map(math.ceil, lines)) + 3, 400)


def _methods(page: Any, methods: Sequence[tuple[str, str]]) -> None:
    _set_widths(page, [14, METHODS_WIDTH])
    for row, (heading, text) in enumerate(methods, 1):
        title = _cell(page, heading if row == 1 or heading != methods[row - 2][0] else "")
        content = _cell(page, text)
        title.font, title.alignment, content.alignment = _BOLD, _side(True), _side(True)
        _fit_height(page, row, [text], [0.95 * METHODS_WIDTH])
        page.append([title, content])


def _data(page: Any, data: pd.DataFrame) -> None:
    shapes, widths, headings = [], [], []
    for title, column in data.items():
        shape, texts = "General", [str(value) for value in column[:SAMPLED]]
        if pd.api.types.is_float_dtype(column) and column.notna().any():
            form = column_format([column.min(), column.max(), *column.dropna()[:SAMPLED]])
            shape = form.excel if form.decimals else shape
            texts = [form(end) for end in (column.min(), column.max()) if math.isfinite(end)]
        shapes.append(shape)
        widths.append(min(PER_EM * max(map(text_width, [str(title), *texts])) + 3, 60))
        headings.append(_heading(page, str(title), True))
        side = "right" if pd.api.types.is_numeric_dtype(column) else "left"
        headings[-1].alignment = Alignment(side)
    _set_widths(page, widths)
    page.freeze_panes, page.print_title_rows = "A2", "1:1"
    page.append(headings)
    for row in data.itertuples(index=False, name=None):
        page.append(
            value
            if type(value) in (int, bool) and abs(value) < 1e308
            else _cell(page, value, shape)
            for value, shape in zip(row, shapes, strict=True)
        )


def _table(page: Any, table: Table) -> None:
    table = replace(
        table,
        headings=list(map(_marked, table.headings)),
        spanners=list(map(_marked, table.spanners)),
    )
    widths = [PER_EM * width + 3 for width in column_widths(table, 70)]
    _set_widths(page, widths)
    head = 2 + bool(table.spanners)
    page.freeze_panes, page.sheet_view.showGridLines = f"A{head + 1}", False

    def merge(row: int, first: int, last: int) -> None:
        ends = (f"{get_column_letter(place + 1)}{row}" for place in (first, last))
        if first < last:
            page.merged_cells.add(":".join(ends))

    def paragraph(text: str, row: int) -> Any:
        cell = _cell(page, text)
        cell.alignment = _side(True)
        merge(row, 0, len(widths) - 1)
        _fit_height(page, row, [text], [0.9 * sum(widths)])
        return cell

    caption = paragraph(table.caption, 1)
    caption.font = _BOLD
    page.append([caption])
    if table.spanners:
        above: list[Any] = []
        for spanner, places in runs(table, range(len(widths))):
            cell = _cell(page, spanner.text)
            cell.font, cell.alignment = _BOLD, Alignment("center")
            merge(2, places[0], places[-1])
            above += [cell, *[None] * (len(places) - 1)]
        page.append(above)
    titles = [as_cell(heading).text for heading in table.headings]
    _fit_height(page, head, titles, widths)
    page.append([_heading(page, text, place in table.words) for place, text in enumerate(titles)])
    for number, row in enumerate(table.rows, 1):
        entries = list(map(as_cell, row))
        cells = [_cell(page, e.text if e.value is None else e.value, e.shape) for e in entries]
        for place, cell in enumerate(cells):
            cell.alignment = _side(place in table.words)
            cell.border = Border(bottom=_RULE if number == len(table.rows) else None)
        _fit_height(page, head + number, [entry.text for entry in entries], widths)
        page.append(cells)
    for number, note in enumerate(note_lines(table), head + len(table.rows) + 1):
        start = f"({note.mark})" if note.mark else "Note."
        page.append([paragraph(f"{start} {note.text}", number)])


def _marked(entry: str | Cell) -> str:
    cell = as_cell(entry)
    return cell.text + (f" ({cell.mark})" if cell.mark else "")
