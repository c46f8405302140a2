"""UCINET DL: full and half matrices, edge lists and node lists."""

import re
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.matrix import from_matrix, numbered
from fcaviz.io.content import Content
from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.numbers import to_count
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import check_count, counted, line_error
from fcaviz.io.table.split import SPACES, split
from fcaviz.network import Network

# The part of a UCINET DL file before DATA.

_FORMS = {
    "fullmatrix": "fm full",
    "upperhalf": "uh upper",
    "lowerhalf": "lh lower",
    "edgelist1": "el1 edgelist",
    "edgelist2": "el2",
    "edgearray1": "ea1 edgearray",
    "nodelist1": "nl1 nodelist ranklist1 rl1",
    "nodelist1b": "nl1b",
    "nodelist2": "nl2",
}
_AXES = {"": ("row", "col"), "row": ("row",), "col": ("col",), "mat": ("mat",), "lev": ("mat",)}
_LABELS = r"(?:(?P<axis>row|col|mat|lev)[a-z]*\s+)?lab(?:els?)?"
_PHRASE = re.compile(
    r"[\s,]*+(?:"
    rf"{_LABELS}(?P<embedded>[\s:=]+embed[a-z]*)?\s*:?"
    r"|(?P<size>n[rcm]?)(?:\s*=\s*|\s+)(?P<number>[^\s,]+)"
    r"|form(?:at)?[\s=:]+(?P<form>\w+)"
    r"|diag(?:onal)?[\s=:]+(?P<diagonal>present|absent|yes|no)"
    r"|(?P<bare>embedded:?)|(?P<data>data\b[ \t]*:?))",
    re.IGNORECASE,
)
# What ends a list of labels. A label may be "N" or "Data", so the sign after it is needed here.
_NEXT = re.compile(
    rf"(?:{_LABELS}(?:\s*:|\s+embed)|data\s*:|(?:n[rcm]?|format|diagonal)\s*=)", re.IGNORECASE
)
_LABEL = re.compile(r'[\s,]*+(?:"([^"\n]*)"|([^\s,]+))')


@dataclass
class Header:
    sizes: dict[str, int] = field(default_factory=dict)
    form: str = "fullmatrix"
    diagonal: bool = True
    labels: dict[str, list[str]] = field(default_factory=dict)  # by "row", "col" and "mat"
    embedded: set[str] = field(default_factory=set)
    end: int = 0  # where the data starts

    @property
    def shape(self) -> tuple[int, int]:
        rows, columns = (self.sizes.get(name, self.sizes.get("n")) for name in ("nr", "nc"))
        if rows is None or columns is None:
            raise InputError("The DL header gives neither N nor both NR and NC.")
        return rows, columns


def read_header(text: str) -> Header:
    start = re.match(r"(?:\s++|[%#].*+)*+dl", text, re.IGNORECASE)
    header, at = Header(), start.end() if start else 0
    line, counted_to = 1, 0
    while True:
        phrase = _PHRASE.match(text, at)
        word = _LABEL.match(text, at)
        if word is None:
            raise InputError("The DL file ends before DATA:, so it seems cut off.")
        line, counted_to = line + text.count("\n", counted_to, word.end()), word.end()
        if phrase is None:
            raise line_error(line, f"has {quoted(word[0])}, which is not known in a DL header")
        at = phrase.end()
        if phrase["data"]:
            header.end = at
            return header
        if phrase["size"]:
            size = to_count(phrase["number"], line, "a size")
            limits.check_size(nodes=size, verb="declares")
            header.sizes[phrase["size"].lower()] = size
        elif phrase["form"]:
            header.form = _form(phrase["form"].lower(), line)
        elif phrase["diagonal"]:
            header.diagonal = phrase["diagonal"].lower() in ("present", "yes")
        elif phrase["embedded"] or phrase["bare"]:
            header.embedded.update(_AXES[(phrase["axis"] or "").lower()])
        else:
            labels, at = _labels(text, at)
            header.labels |= dict.fromkeys(_AXES[(phrase["axis"] or "").lower()], labels)


def _form(word: str, line: int) -> str:
    for form, others in _FORMS.items():
        if word == form or word in others.split():
            return form
    raise line_error(line, f"asks for the format {quoted(word)}: export it as a full matrix")


def _labels(text: str, at: int) -> tuple[list[str], int]:
    labels: list[str] = []
    while (word := _LABEL.match(text, at)) and not (word[2] and _NEXT.match(text, word.start(2))):
        labels.append((word[1] or word[2] or "").strip() or str(len(labels) + 1))
        limits.check_size(nodes=len(labels))
        at = word.end()
    return labels, at


# UCINET DL: full and half matrices, edge lists and node lists.

NAME = "UCINET DL"

# The row names, the column names, the cells that hold ties, and their weights.
Matrix = tuple[list[str], list[str], np.ndarray, np.ndarray]


def recognises(content: Content) -> bool:
    start = r"dl[\s,]+((n[rcm]?)(\s*=|\s+\d+[\s,]+[a-z]+\s*[:= ])|format\b|labels\b)"
    bare = content.suffix == ".dl" and re.match(r"(?i)dl\b", content.head)
    return bool(bare or re.match(start, content.head, re.IGNORECASE))


def read(content: Content, log: ReadLog) -> Network:
    header = read_header(content.text)
    is_list = header.form.startswith(("edge", "node"))
    if is_list:
        limits.check_lines(content.text)
    first_line = content.text.count("\n", 0, header.end) + 1
    grid = split(content.text[header.end :], SPACES + ",", first_line)
    count = header.sizes.get("nm") or 1
    titles = (header.labels.get("mat", []) + [""] * count)[:count]
    chosen = log.choose_part(titles, "matrices")
    two_mode = header.form.endswith("2") or header.shape[0] != header.shape[1]
    if is_list:
        rows, columns, cells, weights = _lists(grid, header, chosen, two_mode, log)
    else:
        rows, columns, cells, weights = _matrix(grid, header, chosen, count, first_line)
    # NR and NC declare two modes, unless the same labels show that they are one.
    two_mode |= "n" not in header.sizes and (rows != columns or rows == numbered(len(rows)))
    if not two_mode and numbered(len(rows)) in (rows, columns):
        rows = columns = columns if rows == numbered(len(rows)) else rows
    return from_matrix(
        rows,
        columns,
        cells,
        log,
        weights=weights,
        two_mode="The header gives rows and columns apart." if two_mode else "",
        half=header.form.endswith("half"),
    )


def _names(header: Header, axis: str, size: int) -> list[str]:
    labels = header.labels.get(axis) or numbered(size)
    if len(labels) != size:
        raise InputError(
            f"The DL header has {counted(len(labels), 'label')} for {size:,} nodes: "
            "put a label in quotes if it holds a space."
        )
    return labels


def _matrix(grid: Grid, header: Header, chosen: int, count: int, first_line: int) -> Matrix:
    """Line breaks mean nothing here: the values simply follow each other."""
    height, width = header.shape
    limits.check_size(cells=height * width * count, verb="declares")
    given = np.ones((height, width), dtype=bool)
    if header.form != "fullmatrix":
        given = np.triu(given) if header.form == "upperhalf" else np.tril(given)
    if not header.diagonal:
        np.fill_diagonal(given, False)
    lengths = given.sum(axis=1)
    top, left = width * ("col" in header.embedded), int("row" in header.embedded)
    each = top + height * left + lengths.sum()
    at, _, cells = grid.flat()
    check_count(len(cells), each * count, "values", grid.lines.max(initial=first_line))
    cells, lines = cells[chosen * each :][:each], grid.lines[at[chosen * each :][:each]]
    is_value = np.arange(each) >= top
    starts = top + np.cumsum(lengths + left) - lengths - left
    if left:
        is_value[starts] = False
    rows = grid.words.texts(cells[starts]) if left else _names(header, "row", height)
    columns = grid.words.texts(cells[:top]) if top else _names(header, "col", width)
    values = grid.values(cells[is_value], lines[is_value])
    limits.check_size(edges=int(np.count_nonzero(values)))
    given[given] = values != 0
    return rows, columns, np.argwhere(given), values[values != 0]


def _lists(grid: Grid, header: Header, chosen: int, two_mode: bool, log: ReadLog) -> Matrix:
    """A line of ! or | ends a matrix. All of them name nodes, and one gives the ties."""
    is_break = np.isin(grid.column(0), grid.words.cells_of({"!", "|"}))
    part: np.ndarray = np.cumsum(is_break)[~is_break]
    grid = grid[~is_break]
    weights = None
    if header.form.startswith("edge"):
        at, sources, targets = np.arange(len(grid)), grid.column(0), grid.column(1)
        if not targets.all():
            raise line_error(grid.lines[targets.argmin()], "has one node where a tie needs two")
        array = header.form == "edgearray1"
        values = grid.column(2 + chosen * array)
        weights = np.where(values == BLANK, 1, grid.values(values, grid.lines))
        part = part + chosen * array
    else:
        at, positions, targets = grid.flat()
        sources, targets = grid.column(0)[at], np.where(positions > 0, targets, BLANK)
    if part.max(initial=0) >= (count := header.sizes.get("nm") or 1):
        line = grid.lines[(part >= count).argmax()]
        raise line_error(line, f"starts a matrix beyond the {count:,} that NM declares")
    lines, tied = grid.lines[at], targets != BLANK
    height, width = header.shape
    if header.form == "nodelist1b":  # a line per node, which starts with its number of ties
        own = at - np.searchsorted(part, part)[at]
        check_count((part == chosen).sum(), height, "rows", lines.max(initial=1))
        rows = columns = _names(header, "row", height)
        ends = own[tied], grid.indices(targets[tied], lines[tied], width)
    elif two_mode:
        rows, first = _nodes(grid, sources, lines, header, "row", log)
        columns, second = _nodes(grid, targets[tied], lines[tied], header, "col", log)
        ends = first[tied], second
    else:
        both = np.column_stack([sources, np.where(tied, targets, sources)]).ravel()
        rows, nodes = _nodes(grid, both, np.repeat(lines, 2), header, "row", log)
        columns, ends = rows, (nodes[::2][tied], nodes[1::2][tied])
    kept = part[at][tied] == chosen
    weights = np.ones(len(kept)) if weights is None else weights
    return rows, columns, np.column_stack(ends)[kept], weights[kept]


def _nodes(
    grid: Grid, cells: np.ndarray, lines: np.ndarray, header: Header, axis: str, log: ReadLog
) -> tuple[list[str], np.ndarray]:
    """The names along an axis, and each cell's index among them."""
    size = header.shape[axis == "col"]
    if axis not in header.embedded:
        return _names(header, axis, size), grid.indices(cells, lines, size)
    found, distinct = pd.factorize(cells)
    listed = header.labels.get(axis, [])
    texts = pd.Series(listed + grid.words.texts(distinct), dtype="str")
    # UCINET ignores letter case, and files rely on it. It counts here while N leaves room.
    nodes, _ = pd.factorize(texts if texts.nunique() <= size else texts.str.lower())
    names, nodes = texts[~pd.Series(nodes).duplicated()].tolist(), nodes[len(listed) :][found]
    if len(names) > size:
        line = lines[(nodes >= size).argmax()] if len(lines) else 1
        raise line_error(line, f"names {quoted(names[size])}, beyond the {size:,} nodes declared")
    if unnamed := size - len(names):
        log.note(f"Added {counted(unnamed, 'node')} that the header counts but no tie names.")
    return names + [f"unnamed {k + 1}" for k in range(unnamed)], nodes
