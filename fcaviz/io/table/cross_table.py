"""A table with one cell per pair of nodes: a cross table, or an adjacency matrix."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from fcaviz.errors import InputError
from fcaviz.io import limits
from fcaviz.io.assemble.matrix import from_matrix, numbered
from fcaviz.io.numbers import MISSING
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, line_error, listed
from fcaviz.io.table.grid import BLANK, Grid, Words
from fcaviz.io.table.trim import note_skipped
from fcaviz.io.table.vocabulary import TOTAL, is_title, noun
from fcaviz.network import Network, Noun
from fcaviz.network.names import distinct_names


def with_corner(grid: Grid) -> Grid:
    """Give the header its empty corner, which R and space-separated tables leave out."""
    if len(grid) < 3 or (grid.sizes[1:] != grid.sizes[0] + 1).any():
        return grid
    if not grid.column(grid.sizes[0]).any():  # only the rows end in a separator
        return grid
    header = grid.cells[grid.starts[0] :][: grid.sizes[0]]
    cells = np.concatenate([grid.cells, [BLANK], header, [BLANK]], dtype=np.int32)
    starts, sizes = np.append(len(grid.cells), grid.starts[1:]), np.full(len(grid), len(header) + 1)
    return replace(grid, cells=cells, starts=starts, sizes=sizes)


def read_cross_table(grid: Grid, log: ReadLog) -> Network:
    limits.check_size(nodes=max(len(grid), grid.width))
    words, grid = grid.words, _one_header_row(grid, log)
    table = grid.dense()
    table = table if (used := table.any(axis=0)).all() else table[:, used]
    marks = words.marks_of(table[: len(grid.sample)])
    is_text = words.text_columns(table[len(table) > 1 : len(marks)])
    at = int(is_text.argmax())  # where the row names are, if there are any
    header = log.choose("header", *_guess_header(words, table, marks, at), [True, False])
    if header and len(table) == 1:
        raise line_error(grid.lines[0], "is a header with no rows below it")
    heads, body, grid = (table[0], table[1:], grid[1:]) if header else (table[0] * 0, table, grid)
    guess = _guess_row_names(heads, body[:, at], marks[header:], is_text[at], header)
    has_names = log.choose("row_names", *guess, [True, False])
    is_text[at] = has_names
    if not (has_names and header):  # only titled columns beside names can be attributes
        is_text &= np.arange(len(is_text)) == at
    cells = body[:, ~is_text]
    if not cells.size:
        raise InputError("The table has no column of marks or counts, so it is no cross table.")
    _check_lengths(grid, cells)
    ties, weights = _ties(grid, cells, log)
    rows = words.texts(body[:, at]) if has_names else None
    columns = words.texts(heads[~is_text]) if header else None
    shape = list(cells.shape)
    for axis, names in enumerate((rows, columns)):
        if names and _ends_in_totals(
            names[-1], ties[:, axis], ties[:, 1 - axis], weights, shape[axis]
        ):
            log.note(f"Skipped the last {('row', 'column')[axis]}, which holds totals.")
            shape[axis] -= 1
            names.pop()
            weights, ties = weights[kept := ties[:, axis] < shape[axis]], ties[kept]
    if rows and "" in rows:
        raise line_error(grid.lines[rows.index("")], "has marks but no name")
    if columns and "" in columns:
        position = np.flatnonzero(used)[~is_text][columns.index("")] + 1
        raise InputError(f"Column {position} has marks but no name in the header.")
    corner = words.text(heads[at]) if has_names else ""
    is_text[at] = False
    return from_matrix(
        rows or (columns if columns and shape[0] == shape[1] else numbered(shape[0])),
        columns or (rows if rows and shape[0] == shape[1] else numbered(shape[1])),
        ties,
        log,
        weights=weights,
        two_mode="The corner cell says so." if corner == "two-mode" else "",
        half=_is_half(words, cells[: shape[0], : shape[1]]),
        nouns=_nouns(corner),
        row_attributes=_text_columns(words, heads[is_text], body[: shape[0], is_text], log),
    )


def _one_header_row(grid: Grid, log: ReadLog) -> Grid:
    """Of several rows of words at the top, such as groups or units, the most varied is kept."""
    sample = grid.sample[:4]
    unknown = np.isnan(grid.words.marks_of(grid.sample))
    mark_columns = unknown.mean(axis=0) <= 0.5
    filled = np.count_nonzero(sample[:, mark_columns], axis=1)
    worded = 2 * unknown[:4, mark_columns].sum(axis=1) > np.maximum(filled, 1)
    count = int(worded.argmin())
    if count < 2 or mark_columns.sum() < 2:
        return grid
    best = max(range(count), key=lambda row: len(set(sample[row, mark_columns]) - {BLANK}))
    note_skipped(grid[np.delete(np.arange(count), best)], "part of the header", log)
    return grid[np.append(best, np.arange(count, len(grid)))]


def _guess_header(words: Words, table: np.ndarray, marks: np.ndarray, at: int) -> tuple[bool, str]:
    corner, first, values = table[0, at], np.delete(table[0], at), np.delete(marks, at, axis=1)
    if 2 * np.isnan(values[0]).sum() >= max(np.count_nonzero(first), 1):
        return True, "It holds names, not marks."
    if len(table) == 1 or not first.all():
        return False, "It holds marks, like the rows below."
    if corner == BLANK and table[1:, at].all() and len(set(table[1:, at])) == len(table) - 1:
        return True, "Its corner is empty."
    if len(set(first)) == len(first):
        if set(first) == set(table[1:, at]) and len(first) > 2 - np.isnan(marks[0, at]):
            return True, "It repeats the row names."
        # Columns may be called x and y, or 1 and 2, which are marks too.
        unlike = np.isin(values[1:], (0, 1)).all() and (~np.isin(first, table[1:, at + 1 :])).any()
        unlike &= np.isnan(words.numbers_of(first)).any() or not np.isin(values[0], (0, 1)).all()
        titled = is_title(words.text(corner)) or words.text(corner) == "two-mode"
        if unlike or titled or np.isnan(values[0]).any():
            return True, "It is unlike the rows below."
        counts_up = len(first) > 2 and (np.diff(values[0]) == 1).all() and values[0, 0] > 0
        if counts_up or (len(first) > 1 and values[0].min() > 10 * values[1:].max() > 0):
            return True, "It numbers the columns."
    return False, "It holds marks, like the rows below."


def _guess_row_names(
    heads: np.ndarray, first: np.ndarray, marks: np.ndarray, is_text: bool, header: bool
) -> tuple[bool, str]:
    if is_text:
        return True, "It holds names, not marks."
    if header and heads[0] == BLANK:
        return True, "The corner above it is empty."
    distinct = first.all() and len(set(first)) == len(first)
    rest_binary = np.isin(marks[:, 1:], (0, 1)).all() and not np.isin(marks[:, 0], (0, 1)).all()
    square = header and len(first) == len(heads) and not np.diagonal(marks).any()
    if square and not (distinct and (rest_binary or len(first) > 3)):
        return False, "With it, the cells form a square."
    if distinct and (header or rest_binary):
        return True, "No two of its entries are the same."
    return False, "It holds marks, like the other columns."


def _check_lengths(grid: Grid, cells: np.ndarray) -> None:
    """Rows may leave out trailing blanks, but not if the other rows spell out every cell."""
    short = (grid.sizes < grid.width) & (cells[:, -1] == BLANK)
    full = cells[~short][:50]
    spelled_out = full.all() and not grid.words.marks_of(full).all()
    if short.any() and (spelled_out or (short.sum() == 1 and short[-1] and len(grid) > 3)):
        row = short.argmax()
        cause = ", so the file seems cut off" if row == len(grid) - 1 else ""
        problem = f"has {counted(grid.sizes[row], 'cell')} where other rows have {grid.width}"
        raise line_error(grid.lines[row], problem + cause)


def _ties(grid: Grid, cells: np.ndarray, log: ReadLog) -> tuple[np.ndarray, np.ndarray]:
    """The cells that hold a tie, as (row, column), and their weights."""
    uses = np.zeros(len(grid.words), dtype=np.int64)
    for block in np.array_split(cells, cells.size // 2**22 + 1):
        uses += np.bincount(block.ravel(), minlength=len(uses))
    is_tie = grid.words.marks_of(np.arange(len(uses))) != 0
    limits.check_size(edges=uses[is_tie].sum())
    if missing := uses[grid.words.cells_of(MISSING)].sum():
        log.note(f"Read {counted(missing, 'missing value')} as no tie.")
    ties = np.argwhere(is_tie[cells])
    return ties, grid.values(cells[ties[:, 0], ties[:, 1]], grid.lines[ties[:, 0]])


def _ends_in_totals(
    name: str, along: np.ndarray, across: np.ndarray, weights: np.ndarray, size: int
) -> bool:
    last = along == size - 1
    if size < 2 or not last.any():
        return False
    named = TOTAL.fullmatch(name) is not None
    stands_out = size > 3 and (weights[~last] == 1).all() and weights[last].max() > 1
    signed = np.where(last, -1, 1)
    adds_up = any(
        np.allclose(np.bincount(across, w), 0)
        for w in (signed * weights, np.where(last, -weights, 1))
    )
    return bool((named and stands_out) or (adds_up and (named or not name or stands_out)))


def _is_half(words: Words, cells: np.ndarray) -> bool:
    """Whether one triangle is typed in full, zeros included, and the other left empty."""
    size = len(cells)
    if cells.shape != (size, size) or size < 3:
        return False
    filled = cells != BLANK
    counts = sorted([np.triu(filled, 1).sum(), np.tril(filled, -1).sum()])
    return counts == [0, size * (size - 1) // 2] and not words.marks_of(cells[filled]).all()


def _nouns(corner: str) -> tuple[Noun | None, Noun | None]:
    first, second, *_ = [*re.split(r"\s*[\\/]\s*", corner), ""]
    return noun(first), noun(second)


def _text_columns(
    words: Words, heads: np.ndarray, cells: np.ndarray, log: ReadLog
) -> pd.DataFrame | None:
    if not len(heads):
        return None
    titles = distinct_names(title or "unnamed" for title in words.texts(heads))
    log.note(f"Kept as attributes of the rows, not as ties: {listed(titles)}.")
    return pd.DataFrame({title: words.texts(cells[:, k].copy()) for k, title in enumerate(titles)})
