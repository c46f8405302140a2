"""Excel and OpenDocument workbooks."""

import csv
import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from itertools import pairwise

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from fcaviz._base import limits
from fcaviz._base.source import Source
from fcaviz.errors import Cancelled, InputError, LimitError, quoted
from fcaviz.io.content import Content
from fcaviz.io.decode import tidy
from fcaviz.io.formats.unsaved import mark_unsaved
from fcaviz.io.grid import Grid
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted
from fcaviz.io.table.edge_list import NodeTableError
from fcaviz.io.table.read import read_table
from fcaviz.io.table.reading import CERTAIN, DECISIVE
from fcaviz.network import Network

NAME = "Spreadsheet"
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SHEET_CELLS = limits.MAX_CELLS // 3  # calamine takes 32 bytes for each, empty or not
_DAMAGED = "The file is not a workbook that can be opened: it is damaged, locked or an archive."
_PROBED, _PROBED_ROWS = 12, 500
_Range = tuple[tuple[int, int], tuple[int, int]]


def recognises(content: Content) -> bool:
    return content.data.startswith((_ZIP, _OLD_EXCEL))


class _Holds(IntEnum):
    """What a sheet seems to hold. Of `PAIRS`, such as a codebook's, no two share a name."""

    NOTHING, NODES, PAIRS, TIES, PLAIN_TIES, EXPORT = range(6)


def read(content: Content, log: ReadLog) -> Network:
    """The sheet that holds ties, with a sheet of nodes joined to it."""
    book, names = _open(content, log)
    holds = {name: _probe(book, name, log) for name in names[:_PROBED] if len(names) > 1}
    best = max(holds, key=holds.__getitem__, default=names[0])
    name = names[log.choose_part(names, "sheets", names.index(best))]
    others = [other for other in holds if other != name]
    rivals = [o for o in others if holds[o] >= min(max(holds[best], _Holds.PAIRS), _Holds.TIES)]
    if rivals and holds[best] < _Holds.EXPORT:
        log.doubt(
            "Which sheet holds the ties?", *((quoted(n), {"part": n}) for n in (name, *rivals[:4]))
        )
    for other in [other for other in others if holds[other] == _Holds.NODES][:2]:
        csv.writer(text := io.StringIO()).writerows(_rows(book, other, ReadLog()))
        log.node_tables.append(Source(other, text.getvalue().encode(), "utf-8"))
    log.table_file = content.data
    comments = _directedness(book) if holds.get(name) == _Holds.EXPORT and "Misc" in names else []
    return read_table(_grid(content, book, name, log), log, comments=comments)


def _directedness(book: CalamineWorkbook) -> list[str]:
    """NodeXL keeps it among its settings."""
    rows = _rows(book, "Misc", ReadLog(), _PROBED_ROWS)
    return [f"# {b}" for row in rows for a, b in pairwise(row) if a == "Graph Directedness"]


def cells(content: Content, log: ReadLog, prefer: str) -> Grid:
    """The first sheet that holds a table, unless the name of another matches `prefer`."""
    book, names = _open(content, log)
    best = min(names, key=lambda name: not re.match(prefer, name, re.IGNORECASE))
    return _grid(content, book, names[log.choose_part(names, "sheets", names.index(best))], log)


def _open(content: Content, log: ReadLog) -> tuple[CalamineWorkbook, list[str]]:
    """With the sheets that have cells. Hidden ones, and those of one column, come last."""
    if content.data.startswith(_ZIP):
        _inspect(content.data, log)
    with _calamine():
        book = CalamineWorkbook.from_filelike(io.BytesIO(content.data))
        sheets = sorted(book.sheets_metadata, key=lambda s: s.visible != SheetVisibleEnum.Visible)
        widths = {sheet.name: book.get_sheet_by_name(sheet.name).width for sheet in sheets}
    if not any(widths.values()):
        raise InputError("The workbook is empty.")
    return book, sorted(filter(widths.__getitem__, widths), key=lambda name: widths[name] < 2)


def _probe(book: CalamineWorkbook, name: str, log: ReadLog) -> _Holds:
    trial = ReadLog(progress=log.progress, asks=False)
    of_nodes = re.search(r"(?i)node|vert|element|attrib", name)
    try:
        network = read_table(Grid.of(_rows(book, name, trial, _PROBED_ROWS)), trial)
    except LimitError:
        return _Holds.TIES  # which must be refused, and not passed over
    except InputError as error:
        return _Holds.NODES if of_nodes or isinstance(error, NodeTableError) else _Holds.NOTHING
    points = sum(trial.rivals[0].evidence.values()) if trial.rivals else 0
    if points >= CERTAIN:
        return _Holds.EXPORT
    if re.search(r"(?i)edge|\bties|link|connection", name):
        return _Holds.PLAIN_TIES
    if of_nodes and points < DECISIVE:
        return _Holds.NODES
    if points >= DECISIVE:
        return _Holds.PLAIN_TIES
    return _Holds.TIES if 2 * len(network.edges) > len(network) else _Holds.PAIRS


def _rows(
    book: CalamineWorkbook, name: str, log: ReadLog, most: int | None = None
) -> list[list[str]]:
    with _calamine():
        sheet = book.get_sheet_by_name(name)
        limits.check_size(cells=sheet.height * sheet.width)
        top, left = sheet.start or (0, 0)
        rows: list[list[str]] = [[] for _ in range(top)]
        rows += [[""] * left + list(map(_text, row)) for row in sheet.to_python(nrows=most)]
        _fill_merged(rows, sheet.merged_cell_ranges or (), log)
    return rows


def _grid(content: Content, book: CalamineWorkbook, name: str, log: ReadLog) -> Grid:
    mark_unsaved(rows := _rows(book, name, log), content.data, name, log)
    return Grid.of(rows)


def _fill_merged(rows: list[list[str]], ranges: Iterable[_Range], log: ReadLog) -> None:
    """A cell merged downwards belongs to each of its rows. One merged across is a heading."""
    filled = 0
    for (top, left), (bottom, right) in ranges:
        if left == right and top < len(rows) and left < len(rows[top]) and rows[top][left]:
            for row in filter(any, rows[top + 1 : bottom + 1]):
                row[left], filled = rows[top][left], filled + 1
    if filled:
        log.note(f"Repeated merged cells in {counted(filled, 'further row')}.")


@contextmanager
def _calamine() -> Iterator[None]:
    try:
        yield
    except (InputError, Cancelled, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in Rust is no Exception
        raise InputError(_DAMAGED) from None


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}" if abs(value) < 1e15 else f"{value:.0f}"
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return tidy(str(value))


def _inspect(data: bytes, log: ReadLog) -> None:
    """Enforce the limits, which calamine does not know, before it unpacks anything."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            limits.check_bytes(sum(part.file_size for part in archive.infolist()), unpacked=True)
            for part in archive.infolist():
                with archive.open(part) as file:
                    _inspect_part(file.read(part.file_size + 1), log)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise InputError(_DAMAGED) from None


def _inspect_part(xml: bytes, log: ReadLog) -> None:
    if b"<!ENTITY" in xml:
        raise InputError("The workbook defines XML entities, which are refused for safety.")
    if errors := xml.count(b' t="e"') + xml.count(b'value-type="error"'):
        log.note(f"The workbook has {counted(errors, 'formula error')}, read as empty.")
    if max(_excel_area(xml), _ods_area(xml)) > _SHEET_CELLS:
        raise InputError(
            f"A sheet spans more than {_SHEET_CELLS:,} cells: "
            "delete stray cells far from the table, or save it as CSV."
        )


def _excel_area(xml: bytes) -> int:
    filled = rb"""<(?:\w+:)?c [^>]*?r=["']([A-Z]+)([0-9]{1,12})["'][^>/]*>"""
    rows, columns = 0, {b"A"}
    for cell in re.finditer(filled, xml):
        columns.add(cell[1])
        rows = max(rows, int(cell[2]))
    last = max(columns, key=lambda letters: (len(letters), letters))[:8]
    return rows * sum((letter - 64) * 26**power for power, letter in enumerate(last[::-1]))


def _ods_area(xml: bytes) -> int:
    """One element can stand for a million rows. Empty ones at the end cost nothing."""
    area = height = width = row = column = 0
    for tag in re.finditer(rb"<table:(table|table-row|(?:covered-)?table-cell)([ /][^>]*)?>", xml):
        rest = tag[2] or b""
        repeated = re.search(rb"""-repeated=["']([0-9]{1,18})""", rest)
        count = int(repeated[1]) if repeated else 1
        if tag[1] == b"table":
            height = width = row = 0
        elif tag[1] == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value" in rest:
                height, width = row, max(width, column)
                area = max(area, height * width)
    return area
