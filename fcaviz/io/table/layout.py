"""Tell an edge list from a cross table and from lists."""

import numpy as np

from fcaviz.io.table.cross_table import with_corner
from fcaviz.io.table.grid import BLANK, Grid
from fcaviz.io.table.vocabulary import TOTAL, WEIGHTS, end_columns, is_nominations, key

EDGES, CROSS = "edge list", "cross table"
NEIGHBOURS, TRANSACTIONS = "neighbour lists", "transactions (FIMI)"
LAYOUTS = (EDGES, CROSS, NEIGHBOURS, TRANSACTIONS)

# A layout, the reason for it, and whether any other is out of the question.
Verdict = tuple[str, str, bool]
_PAIRS = EDGES, "Each row names two nodes.", True
_MARKS = CROSS, "The cells hold marks or counts, not names.", True
_NEIGHBOURS = NEIGHBOURS, "Each line starts with a new node, and their lengths differ.", False


def guess_layout(grid: Grid, table: Grid, suffix: str) -> Verdict:
    """`table` is `grid` without its title and notes."""
    return _guess_lists(grid, table, suffix) or _guess(with_corner(table))


def _guess_lists(grid: Grid, table: Grid, suffix: str) -> Verdict | None:
    if suffix in (".adjlist", ".fimi"):
        return (
            NEIGHBOURS if suffix == ".adjlist" else TRANSACTIONS,
            "The file's name says so.",
            True,
        )
    sample, body = grid.sample, table.sample
    holds_names = grid.words.text_columns(body[1:])
    if is_nominations(table.row(0)) and (holds_names[1] or np.isin(body[1:, 1], body[:, 0]).all()):
        return NEIGHBOURS, "The header numbers the choices of each node.", True
    has_holes = ((sample[:, 1:] != BLANK) & (sample[:, :-1] == BLANK)).any()
    if has_holes or end_columns(table.row(0)):
        return None
    numbers = grid.words.numbers_of(sample[sample != BLANK])
    if (numbers >= 0).all() and (numbers == np.floor(numbers)).all():
        return _guess_numbered_lists(grid, suffix)
    further = body[:, 2:][body[:, 2:] != BLANK]
    ragged = len(set(np.count_nonzero(body, axis=1))) > 1
    each_once = len(set(body[:, 0])) == len(body)
    known = np.isin(further, body[:, :2]).sum()
    if ragged and each_once and holds_names[1:3].all() and known > 0.4 * len(further):
        return _NEIGHBOURS
    return None


def _guess_numbered_lists(grid: Grid, suffix: str) -> Verdict | None:
    sample = grid.sample
    lengths, ordered = np.count_nonzero(sample, axis=1), np.sort(sample, axis=1)
    repeats = ((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] != BLANK)).any(axis=1)
    ragged = len(set(lengths[1:-1])) > 1  # the first line may give the size, the last be cut off
    rising = not (np.diff(grid.words.numbers_of(sample), axis=1) <= 0).any()
    reason, longest = "Each line is a set of item numbers.", lengths.max()
    if suffix == ".dat" and not repeats.any() and (ragged or rising) and longest > 2:
        return TRANSACTIONS, reason, bool(ragged or longest > 4)
    if repeats.mean() < 0.1 and (ragged or rising) and longest > 4 - ragged:
        each_once = len(set(sample[:, 0])) == len(sample)
        return _NEIGHBOURS if each_once and ragged else (TRANSACTIONS, reason, False)
    return None


def _guess(grid: Grid) -> Verdict:
    words, sample = grid.words, grid.sample[:, grid.sample.any(axis=0)]
    titles = words.texts(sample[0])
    sample = sample[:, [k < 3 or not TOTAL.fullmatch(title) for k, title in enumerate(titles)]]
    width, marks = sample.shape[1], words.marks_of(sample)
    if len(sample) == 1 or width == 1:
        return _MARKS if width > 3 and np.isin(marks[0, 1:], (0, 1)).all() else _PAIRS
    if ends := end_columns(titles):
        if min(ends) and np.isin(marks[1:, 1:], (0, 1)).all():  # two attributes of these names
            return _MARKS
        return EDGES, "The header names a source and a target.", True
    is_text = words.text_columns(sample[1:])
    if titles[0] in ("", "two-mode") and not is_text[1]:
        return CROSS, "The corner is empty, and the cells hold marks or counts.", True
    if width == 2:
        return EDGES, _PAIRS[1], not np.isin(words.numbers_of(sample), (0, 1)).all()
    if not np.isnan(words.numbers_of(sample[sample != BLANK])).any():
        return _guess_numbers(marks, len(grid))
    if np.isin(marks, (0, 1)).all():
        return _MARKS
    if is_text.sum() > 1:
        return _guess_among_text(sample[1:], marks[1:], is_text)
    return _guess_beside_names(grid, sample, marks, is_text)


def _guess_among_text(body: np.ndarray, marks: np.ndarray, is_text: np.ndarray) -> Verdict:
    """A second column of words holds the targets, or else a property of the rows."""
    binary = (np.isin(marks, (0, 1)).mean(axis=0) > 0.75) & ~is_text
    each_once = len(set(body[:, is_text.argmax()])) == len(body)
    if not each_once or binary.sum() < max(is_text.sum(), 2):
        return _PAIRS
    if not is_text[1]:
        return _MARKS
    if np.isin(body[:, 1], body[:, 0]).any() or binary.sum() < 3:
        return _PAIRS
    return CROSS, _MARKS[1], False


def _guess_beside_names(
    grid: Grid, sample: np.ndarray, marks: np.ndarray, is_text: np.ndarray
) -> Verdict:
    """Numbers beside one column of names are counts, or else targets and their weights."""
    at, width = int(is_text.argmax()), sample.shape[1]
    numeric = ~np.isnan(grid.words.numbers_of(sample))
    if width == 3:
        mixed = numeric[1:, 1].any() != numeric[1:, 2].any() and sample[1:, 1:].all()
        last = key(grid.words.text(sample[0, 2]))
        if (mixed and at < 2) or (last in WEIGHTS and len(last) > 1):
            return _PAIRS
    values = np.delete(marks[1:], at, axis=1)
    binary = np.isin(values, (0, 1)) | np.isnan(values)
    if binary.mean() > 0.9 or sorted(sample[0, 1:]) == sorted(sample[1:, 0]):
        return _MARKS
    if not is_text.any() and len(grid) - 1 == width and not np.diagonal(marks[1:]).any():
        return _MARKS  # a square under a row of names
    each_once = len(set(sample[:, at])) == len(sample)
    zeros = bool((values[:, 0] == 0).mean() > 0.1 and (values[:, 1:] == 0).any())
    headed = is_text[0] and not numeric[0, 1:].any()
    if each_once and (zeros or width > 4 or headed):
        return CROSS, _MARKS[1], zeros
    return EDGES, _PAIRS[1], not each_once and width <= 4


def _guess_numbers(values: np.ndarray, height: int) -> Verdict:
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
    return EDGES, "Each row starts with two node numbers.", width < 4 or width == 4 != height
