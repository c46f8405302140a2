"""Tell an edge list from a cross table and from lists, and hand the table to its reader."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fcaviz.errors import InputError
from fcaviz.io.options import PREVIEW_COLUMNS, PREVIEW_ROWS, ReadLog
from fcaviz.io.table.cross_table import read_cross_table, with_corner
from fcaviz.io.table.declared import Declared
from fcaviz.io.table.edge_list import read_edge_list
from fcaviz.io.table.grid import BLANK, Grid
from fcaviz.io.table.lists import read_neighbour_lists, read_transactions
from fcaviz.io.table.trim import trim
from fcaviz.io.table.vocabulary import TOTAL, WEIGHTS, end_columns, key
from fcaviz.network import Network

EDGES, CROSS = "edge list", "cross table"
NEIGHBOURS, TRANSACTIONS = "neighbour lists", "transactions (FIMI)"


def read_table(grid: Grid, log: ReadLog, suffix: str = "", comments: Sequence[str] = ()) -> Network:
    if not len(grid):
        raise InputError("The file has no rows of data.")
    log.preview = _preview(grid)
    declared = Declared.in_comments(comments)
    trimming = ReadLog()
    table = trim(grid, trimming)
    guess, reason, sure = (
        (EDGES, "The comment at the top declares ties.", True)
        if declared.kind
        else _guess_lists(grid, table, suffix) or _guess(with_corner(table))
    )
    layout = log.choose("layout", guess, reason, [EDGES, CROSS, NEIGHBOURS, TRANSACTIONS])
    if not sure and log.options.layout is None:
        log.note(f"The table can be read in more than one way, and was taken as: {layout}.")
    if layout == TRANSACTIONS:
        return read_transactions(grid, log)
    if layout == NEIGHBOURS:
        return read_neighbour_lists(grid, log)
    log.notes += trimming.notes
    if layout == CROSS:
        return read_cross_table(with_corner(table), log)
    return read_edge_list(table, declared, log)


def _preview(grid: Grid) -> pd.DataFrame:
    shown = grid[:PREVIEW_ROWS]
    rows = [shown.row(row)[:PREVIEW_COLUMNS] for row in range(len(shown))]
    frame = pd.DataFrame(rows, index=pd.Index(shown.lines, name="line")).fillna("")
    return frame.rename(columns=lambda position: str(position + 1))


def _guess_lists(grid: Grid, table: Grid, suffix: str) -> tuple[str, str, bool] | None:
    if suffix == ".adjlist":
        return NEIGHBOURS, "The file's name says so.", True
    if not grid.sample[:, 0].all() or end_columns(table.row(0)):
        return None
    sample = grid.sample
    lengths = np.count_nonzero(sample, axis=1)
    if ((sample[:, 1:] != BLANK) & (sample[:, :-1] == BLANK)).any():
        return None  # lists have no holes
    numbers = grid.words.numbers_of(sample)
    ordered = np.sort(sample, axis=1)
    repeats = ((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] != BLANK)).any(axis=1)
    each_once = len(set(sample[:, 0])) == len(sample)
    whole = numbers[sample != BLANK]
    if (whole >= 0).all() and (whole == np.floor(whole)).all():
        # The last line alone may be cut off, and the first may give the size.
        ragged = len(set(lengths[1:-1])) > 1
        rising = not (np.diff(numbers, axis=1) <= 0).any()
        if suffix == ".fimi" or (
            suffix == ".dat" and not repeats.any() and (len(set(lengths)) > 1 or rising)
        ):
            if suffix == ".fimi" or lengths.max() > 2:
                reason = "Each line is a set of item numbers."
                return TRANSACTIONS, reason, bool(ragged or lengths.max() > 4)
        elif repeats.mean() < 0.1 and (ragged or rising) and lengths.max() > 4 - ragged:
            if each_once and ragged:
                return NEIGHBOURS, "Each line starts with a new node, and lengths differ.", False
            return TRANSACTIONS, "Each line is a set of item numbers.", False
        return None
    body = table.sample
    further = body[:, 2:][body[:, 2:] != BLANK]
    ragged = len(set(np.count_nonzero(body, axis=1))) > 1
    if ragged and len(further) and len(set(body[:, 0])) == len(body):
        names = np.isnan(grid.words.marks_of(further)).mean() > 0.5
        if names and np.isin(further, body[:, :2]).mean() >= 0.5:
            return NEIGHBOURS, "Each line starts with a new node, and lengths differ.", False
    return None


def _guess(grid: Grid) -> tuple[str, str, bool]:
    """The layout, the reason, and whether the other reading is out of the question."""
    sample = grid.sample[:, grid.sample.any(axis=0)]
    titles = grid.words.texts(sample[0])
    sample = sample[:, [k == 0 or not TOTAL.fullmatch(t) or k < 3 for k, t in enumerate(titles)]]
    pairs = EDGES, "Each row names two nodes.", True
    marked = CROSS, "The cells hold marks or counts, not names.", True
    width = sample.shape[1]
    marks = grid.words.marks_of(sample)
    numeric = ~np.isnan(grid.words.numbers_of(sample))
    binary = np.isin(marks, (0, 1))
    if len(sample) == 1:
        return marked if width > 3 and binary[0, 1:].all() else pairs
    is_mark = (~np.isnan(marks[1:])).mean(axis=0) > 0.5
    is_binary = binary[1:].mean(axis=0) > 0.75
    if ends := end_columns(titles):
        if width < 3 or not binary[1:, 1:].all() or 0 in ends or width == 3 and not titles[0]:
            return EDGES, "The header names a source and a target.", True
        return marked
    if width < 2:
        return pairs
    if (sample[0, 0] == BLANK or titles[0] == "two-mode") and is_mark[1:].all():
        return CROSS, "The corner is empty, and the cells hold marks or counts.", True
    if width == 2:
        return pairs
    if numeric[sample != BLANK].all():
        return _guess_numbers(marks, len(grid))
    if binary.all():
        return marked
    names = int(is_mark.argmin())
    distinct = len(set(sample[:, names])) / len(sample)
    others = np.arange(width) != names
    if not is_mark[others].all():  # a second column of text: targets, or a property of the rows
        mostly_marks = is_binary.sum() >= 2 and is_binary.sum() >= (~is_mark).sum() + is_mark[1] - 1
        recurring = np.isin(sample[1:, 1], sample[1:, 0]).any() and not is_mark[1]
        if distinct == 1 and mostly_marks and not recurring and (is_mark[1] or width > 4):
            return CROSS, marked[1], bool(is_mark[1])
        return pairs
    if width == 3:
        mixed = numeric[1:, 1].any() != numeric[1:, 2].any() and sample[1:, 1:].all()
        if mixed or (key(titles[2]) in WEIGHTS and len(titles[2]) > 1):
            return pairs
    if is_binary[others].all() or np.array_equal(np.sort(sample[0, 1:]), np.sort(sample[1:, 0])):
        return marked
    if is_mark.all() and len(grid) - 1 == width and not np.diagonal(marks[1:]).any():
        return marked  # a square under a row of names
    zeros = (marks[1:, 1] == 0).mean() > 0.1 and (marks[1:, 2:] == 0).any()
    if distinct == 1 and (zeros or width > 4):
        return CROSS, marked[1], bool(zeros)
    if distinct == 1 and not is_mark[names] and not numeric[0, 1:].any():
        return CROSS, marked[1], False
    return EDGES, pairs[1], distinct < 1 and width <= 4


def _guess_numbers(values: np.ndarray, height: int) -> tuple[str, str, bool]:
    width = values.shape[1]
    if np.isin(values, (0, 1)).all():
        return CROSS, "All cells are 0 or 1.", True
    if height == width == len(values):
        labelled = np.array_equal(values[0, 1:], values[1:, 0]) and width > 3
        if labelled or np.array_equal(values, values.T) or not np.diagonal(values).any():
            return CROSS, "The numbers form a square matrix.", width > 3
    if width > 3 and np.isin(values[1:, 1:], (0, 1)).all():
        return CROSS, "Beside the first row and column, all cells are 0 or 1.", True
    zeros = (values == 0).mean(axis=0)
    if width > 8 or (zeros[:2].min() > 0.2 and zeros.mean() > 0.3) or height == width > 5:
        return CROSS, "The rows are too wide, or hold too many zeros, to be ties.", width > 4
    fractions = (values[:, :2] != np.floor(values[:, :2])).any()
    if fractions:
        return CROSS, "The first columns hold fractions, not node numbers.", False
    return EDGES, "Each row starts with two node numbers.", width <= 4 and height != width
