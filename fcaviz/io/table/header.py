"""Whether the first row of an edge list is a header."""

import re

import numpy as np

from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import quoted
from fcaviz.io.table.grid import BLANK, Grid
from fcaviz.io.table.vocabulary import ARROWS, WEIGHTS, end_columns, is_title, key

_ENOUGH_ROWS = 10  # with fewer, a coincidence is too likely


def has_header(grid: Grid, log: ReadLog) -> bool:
    guess, reason, doubt = _guess(grid)
    header = log.choose("header", guess, reason, [True, False])
    if doubt and log.options.header is None:
        line = f"Line {grid.lines[0]} ({quoted(' '.join(grid.row(0)))})"
        taken = "was skipped as" if header else "was read as a tie, but may be"
        log.note(f"{line} {taken} {doubt}{', but may be a tie' if header else ''}.")
    return header


def _guess(grid: Grid) -> tuple[bool, str, str]:
    """The guess, its reason, and what else the row may be if that is in doubt."""
    used = np.flatnonzero(grid.sample.any(axis=0))
    sample = grid.sample[:, used]
    titles = grid.words.texts(sample[0])
    if end_columns(titles):
        return True, "It names a source and a target.", ""
    if len(used) < 2:
        return False, "It has one cell.", ""
    numbers = grid.words.numbers_of(sample)
    if sample[0, 0] == BLANK and sample[1:, 0].all():
        return True, "Its corner is empty.", ""
    if len(grid) == 1 and len(used) > 2 and np.isnan(numbers[0, 2]) and titles[1] not in ARROWS:
        return True, "It holds only words.", ""
    if not np.isnan(numbers[0, :2]).any():
        return _size_line(grid, used, numbers[0])
    ends = np.column_stack([grid.column(used[0]), grid.column(used[1])])
    uses = np.bincount(ends.ravel())
    recurs = (uses[ends[0]] > 1 + (ends[0, 0] == ends[0, 1])) & (ends[0] != BLANK)
    if len(grid) > 1 and not recurs.any():
        over_numbers = np.isnan(numbers[0]) & (~np.isnan(numbers[1:])).all(axis=0)
        over_numbers &= sample[0] != BLANK
        if over_numbers[:2].all() or over_numbers[2:].any():
            return True, "It has words above columns of numbers.", ""
        if over_numbers.any() and (len(grid) > 5 or any(map(is_title, titles[:2]))):
            return True, "It has a word above a column of numbers.", ""
    if any(key(title) in WEIGHTS and len(title) > 1 for title in titles[2:]):
        return True, "It names a weight.", ""
    if recurs.any():
        return False, "Its names occur again below.", ""
    below = grid.words.texts(sample[1:50, :2].ravel())
    like_rest = {_shape(text) for text in below} & {_shape(title) for title in titles[:2]}
    if all(map(is_title, titles[:2])) and not like_rest:
        return True, "Its words are usual column titles.", ""
    alone = (uses[ends[1:]] == 1).all(axis=1)
    if like_rest or not len(alone):
        doubt = len(grid) > 3 and titles[:2] in (["i", "j"], ["u", "v"])
        return False, "It looks like the rows below.", "a header" if doubt else ""
    if _are_variables(*titles[:2]):
        return True, "It holds names of variables, unlike the rows below.", "a header"
    if any(map(is_title, titles[:2])) or (len(grid) >= _ENOUGH_ROWS and not alone.any()):
        return True, "Its names occur nowhere else.", "a header"
    unusual = len(grid) > 3 and alone.mean() <= 0.1
    return False, "It looks like the rows below.", "a header" if unusual else ""


def _shape(text: str) -> str:
    """Above Person 7, Person 1 is a name and no title. Nor is a above c."""
    return "a" if len(text) == 1 and text.isalpha() else re.sub(r"\d+", "0", text)


def _are_variables(first: str, second: str) -> bool:
    """As in i and j, or in the V1 and V2 of R."""
    numbered = len(first) > 1 and first.endswith("1") and second == first[:-1] + "2"
    return numbered or (first + second).lower() in ("ab", "ij", "uv", "xy")


def _size_line(grid: Grid, used: np.ndarray, first: np.ndarray) -> tuple[bool, str, str]:
    """Some lists open with their numbers of nodes and edges."""
    sizes = first[~np.isnan(first)]
    if len(grid) > 2 and len(sizes) <= 3 and sizes[-1] == len(grid) - 1:
        ids = grid.words.numbers_of(np.append(grid[1:].column(used[0]), grid[1:].column(used[1])))
        if sizes[:-1].max() in (len(np.unique(ids)), ids.max(), ids.max() + 1):
            sure = len(grid) > 2 * _ENOUGH_ROWS or grid.sizes[0] != grid.sizes[1]
            doubt = "the numbers of nodes and edges"
            return bool(sure), "Its numbers equal those of the nodes and the edges.", doubt
    return False, "It holds numbers, like the rows below.", ""
