"""Find the table among its title, banners, totals and notes, and fill in what an export leaves
unsaid.
"""

import re
from dataclasses import replace
from itertools import zip_longest

import numpy as np
import pyarrow as pa

from fcaviz.errors import InputError, quoted
from fcaviz.io.grid import BLANK, Grid, Words
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted
from fcaviz.io.vocabulary import AUTHORS, TOTAL, is_title, key, meaning, names_ends

# Find the table between a title above it and totals or notes below.

_MOST = 30  # rows at either end
_CAPTION = re.compile(
    r"(notes?|sources?|data|legend|key|table \d+)\s*[:.]\s.*|.+:|\*+ .*|n ?= ?\d.*|©.*"
    r"|(exported|generated|created|downloaded|retrieved|last updated)\b.*|\(?\d+ rows.*",
    re.IGNORECASE | re.DOTALL,
)


def trim(grid: Grid, log: ReadLog) -> Grid:
    if not len(grid):
        raise InputError("The file has no rows of data.")
    start = _start(grid)
    stop = start + _stop(grid[start:])
    for skipped, what in ((grid[:start], "a title"), (grid[stop:], "totals or notes")):
        note_skipped(skipped, what, log)
    return grid[start:stop]


def note_skipped(rows: Grid, what: str, log: ReadLog) -> None:
    if len(rows):
        log.skipped += rows.lines.tolist()
        first, last = rows.lines[0], rows.lines[-1]
        where = f"line {first}" if first == last else f"lines {first} to {last}"
        log.note(f"Skipped {where} as {what}: {quoted(' '.join(rows.row(0)))}.")


def _filled(grid: Grid, row: int) -> list[str]:
    return [text for text in grid.row(row) if text]


def _start(grid: Grid) -> int:
    rows = [_filled(grid, row) for row in range(min(len(grid), _MOST))]
    for row, cells in enumerate(rows):
        if names_ends(cells) and grid.sizes[row] >= np.median(grid.sizes[row:][:_MOST]) - 1:
            if all(len(above) != len(cells) for above in rows[:row]) or _gap(grid, row):
                return row
            break
    start = 0
    while start < len(rows) - 1 and _is_caption(grid, start, rows[start]):
        start += 1
    if len(rows[start]) == 1 and not _is_corner_row(grid, start):
        return 0  # no row has two cells, which is for the reader to report
    # A block that an empty line sets off from a table of another shape, or from its header.
    for row in range(start + 1, min(len(rows) - 1, start + 10)):
        if _gap(grid, row):
            above, below = grid.sizes[start:row], grid.sizes[row:][:_MOST]
            misfit = 1 < below.min() == below.max() and not (above == below[0]).any()
            misfit &= len(below) > len(above)
            headed = all(map(is_title, rows[row][:2])) and not all(map(is_title, rows[start][:2]))
            narrow = all(len(cells) <= 2 for cells in rows[start:row]) and len(rows[row]) > 3
            if (misfit and len(rows[start]) != below[0] - 1) or headed or narrow:
                return row
            break
    return start


def _gap(grid: Grid, row: int) -> bool:
    return row > 0 and grid.lines[row] > grid.lines[row - 1] + 1


def _is_corner_row(grid: Grid, row: int) -> bool:
    """The header of a cross table with one column."""
    return grid.width == 2 and not grid.row(row)[0]


def _is_caption(grid: Grid, row: int, cells: list[str]) -> bool:
    if len(cells) == 1:
        return not _is_corner_row(grid, row)
    return bool(_CAPTION.fullmatch(cells[0])) and (len(cells) == 2 or cells[0].endswith(":"))


def _stop(grid: Grid) -> int:
    stop = len(grid)
    longest = max(len(text.split()) for text in grid[:1].row(0) + _names(grid))
    # Among rows of crosses and blanks, a name alone is a row without a cross.
    has_blanks = any(
        "" in grid.row(row)[1 : grid.sizes[0] - 1]
        for row in range(min(len(grid), _MOST))
        if len(_filled(grid, row)) > 1
    )
    for row in range(len(grid) - 1, max(len(grid) - _MOST, 0), -1):
        cells = _filled(grid, row)
        lone = len(cells) == 1
        # What an empty line sets off is a note if none of it has the shape of a row.
        uncrossed = lone and has_blanks and " " not in cells[0]

        misfit = (lone and not uncrossed) or grid.sizes[row] > grid[: min(row, 200)].width
        prose = lone and len(cells[0].split()) >= max(longest + 2, 3)
        caption = _CAPTION.fullmatch(cells[0]) and (len(cells) <= 2 or misfit or _gap(grid, row))
        if _is_total(grid, row, cells) or caption or prose or (misfit and _gap(grid, row)):
            stop = row
        elif not (misfit or lone):
            break
    return stop if stop > 1 or names_ends(grid.row(0)) else len(grid)


def _names(grid: Grid) -> list[str]:
    """First cells of rows that are surely data."""
    sample = grid.sample[np.count_nonzero(grid.sample, axis=1) > 1]
    return grid.words.texts(sample[:, :2].ravel())


def _is_total(grid: Grid, row: int, cells: list[str]) -> bool:
    """A firm may be called Total: a row of zeros and ones is left for the cross table to check."""
    if not TOTAL.fullmatch(cells[0]):
        return False
    rest = grid[row : row + 1].flat()[2][1:]
    values = grid.words.numbers_of(rest)
    in_text = all(re.fullmatch(r"[\d.,]+ ?(%|ties|edges|rows)?", text) for text in cells[1:])
    return in_text and not (len(rest) == grid.sizes[row] - 1 > 1 and np.isin(values, (0, 1)).all())


# What an export leaves unsaid: the corner of its header, its ticks, the names of its papers.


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


def has_row_numbers(grid: Grid) -> bool:
    """Whether a header is a cell short because of these, and not of an untitled weight."""
    numbers = grid.words.numbers_of(grid.sample[1:])
    steps = np.diff(numbers[:, 0])
    counting = len(steps) > 2 and numbers[0, 0] == 1 and (steps == 1).all()
    distinct = len(set(numbers[:, 0].tolist())) == len(numbers) and not np.isnan(steps).any()
    return bool(counting or (distinct and np.isnan(numbers[:, 2:]).all(axis=0).any()))


def with_header(grid: Grid, titles: list[str]) -> Grid:
    """With other texts in its first row."""
    words, header = grid.words.including(pa.array(titles, pa.string()))
    cells = np.concatenate([grid.cells, header, [BLANK]], dtype=np.int32)
    starts = np.append(len(grid.cells), grid.starts[1:])
    return Grid(words, cells, starts, np.append(len(titles), grid.sizes[1:]), grid.lines)


def with_ticks(grid: Grid) -> Grid:
    """Survey tools save a ticked box as the title of its column."""
    sample = grid.sample
    ticked = (sample[1:] == sample[0]) & (sample[0] != BLANK)
    boxes = (ticked | (sample[1:] == BLANK)).all(axis=0) & ticked.any(axis=0)
    if boxes.sum() < 2 or boxes[0] or ticked[:, boxes].all():
        return grid
    words, (tick,) = grid.words.including(pa.array(["X"]))
    table = grid.dense()
    table[1:][(table[1:] == table[0]) & np.isin(np.arange(grid.width), np.flatnonzero(boxes))] = (
        tick
    )
    return _of_table(words, table, grid.lines)


def with_columns(grid: Grid, *columns: list[str]) -> Grid:
    """With further columns, each of which starts with its title."""
    words, cells = grid.words.including(pa.array([text for c in columns for text in c]))
    table = np.column_stack([grid.dense(), *cells.reshape(len(columns), -1)])
    return _of_table(words, table, grid.lines)


def with_ends(grid: Grid, joined: str) -> Grid:
    """Cytoscape names a tie "a (binds) b", and may give its ends no columns."""
    keys = list(map(key, grid.row(0)))
    if {"source", "target"} <= set(keys):
        return grid
    at = next(keys.index(title) for title in map(key, joined.split("|")) if title in keys)
    names, verbs = (grid.words.texts(grid.column(k)[1:]) for k in (at, keys.index("interaction")))
    ends = [name.partition(f" ({verb}) ") for name, verb in zip(names, verbs, strict=True)]
    return with_columns(grid, ["source", *(e[0] for e in ends)], ["target", *(e[2] for e in ends)])


def with_papers(grid: Grid, log: ReadLog) -> Grid:
    """In a list of authors with no titles beside it, each row is a paper."""
    titles = grid.row(0)
    authors = [k for k, title in enumerate(titles) if key(title) in AUTHORS]
    if len(authors) != 1 or any(
        t and meaning(t) != "time" for t in titles if key(t) not in AUTHORS
    ):
        return grid
    if not any(";" in text for text in grid.words.texts(grid.sample[1:, authors[0]])):
        return grid
    log.note("Nothing names the papers, so they are numbered.")
    return with_columns(grid, ["Title", *(f"Paper {number}" for number in range(1, len(grid)))])


def _of_table(words: Words, table: np.ndarray, lines: np.ndarray) -> Grid:
    height, width = table.shape
    cells = np.append(table.ravel(), np.int32(BLANK))
    return Grid(words, cells, np.arange(height) * width, np.full(height, width), lines)


# Rows within a table that are no data: banners, a survey's questions, repeats and subtotals.

_MOST_HEADER_ROWS = 4
_QUESTION = re.compile(r".*\?.*[^?]|.{8,}\?|\(.+\)|\[.+\]|(open-ended )?response|.+ - .*\d", re.I)


def one_header_row(grid: Grid, log: ReadLog) -> tuple[Grid, list[str]]:
    """Of several rows of titles the most varied is kept. Also gives a survey's questions."""
    count = _header_rows(grid)
    if count < 2:
        return grid, []
    rows = [grid.row(row) for row in range(count)]
    filled = [list(filter(None, row)) for row in rows]
    best = max(range(count), key=lambda k: (names_ends(rows[k]), len({*filled[k]}), len(filled[k])))
    note_skipped(grid[np.delete(np.arange(count), best)], "part of the header", log)
    asked = best == 0 and (count > 2 or any("?" in text for text in rows[1]))
    grid = grid[np.append(best, np.arange(count, len(grid)))]
    if not asked and len(set(filled[best])) < len(filled[best]):
        grid = with_header(grid, _joined(rows[0], rows[-1]))
    return grid, rows[1] if asked else []


def _joined(groups: list[str], titles: list[str]) -> list[str]:
    """Person and Club may each stand above an ID and a Name."""
    joined, group = [], ""
    for above, title in zip_longest(groups, titles, fillvalue=""):
        group = above or group
        joined.append(f"{group} {title}".strip() if title else above)
    return joined


def _header_rows(grid: Grid) -> int:
    sample, words = grid.sample, grid.words
    top = [grid.row(row) for row in range(min(_MOST_HEADER_ROWS, len(sample) - 1))]
    for row, texts in enumerate(top):
        if any(text.lower().startswith('{"importid"') for text in texts):  # Qualtrics
            return row + 1
    if len(top) < 2:
        return 1
    if names_ends(top[0][:2]) and not names_ends(top[1]) and sample[1, 0] in sample[2:]:
        return 1
    for row in range(2, len(top)):  # pandas: a row for each level of the columns, then the index
        levels = sample[:row, 1:]
        if levels.all() and not sample[row, 1:].any() and len(set(levels[0])) < levels.shape[1]:
            return row + 1
    marks = words.marks_of(sample)
    unknown, given = np.isnan(marks), ~np.isnan(words.marks_of(sample, missing=np.nan))
    valued = given.sum(axis=0) > 4 * unknown[len(top) :].sum(axis=0)
    valued &= given.sum(axis=0) >= unknown[1:].sum(axis=0) - 1  # x and y may be names
    filled = np.count_nonzero(sample[: len(top), valued], axis=1)
    worded = unknown[: len(top), valued].sum(axis=1)
    count = int(np.append(2 * worded > np.maximum(filled, 1), False).argmin())
    # Below a full header, words that occur again are names, in columns that are mostly padding.
    full = len(set(sample[0]) - {BLANK}) == sample.shape[1]
    named = np.isin(sample[1:count][unknown[1:count]], sample[count:]).any()
    if count > 1 and valued.sum() > 1 and not (full and named):
        return count
    if _is_pivot_banner(sample, marks):
        return 2
    for row in range(1, len(top)):
        new = ~np.isin(sample[row], sample[row + 1 :]) & unknown[row]
        texts = [text for text, is_new in zip(top[row], new, strict=False) if is_new]
        if 2 * len(texts) <= np.count_nonzero(sample[row]):
            break
        titles = sum(is_title(text) or bool(meaning(text)) for text in texts if len(text) > 2)
        banner = (np.count_nonzero(sample[:row], axis=1) < np.count_nonzero(sample[row])).all()
        numbers = worded[row] > 0 and worded[row] == filled[row]
        if banner and (titles > 1 or names_ends(texts) or numbers):
            return row + 1
        # SurveyMonkey and older Qualtrics put the questions below the titles.
        questions = sum(bool(_QUESTION.fullmatch(text)) for text in texts)
        below = words.texts(sample[2:12].ravel()) if questions or titles else []
        asks = questions > max(min(1, len(texts) - 2), 0) and not any(
            map(_QUESTION.fullmatch, below)
        )
        again = (
            titles == len(top[row]) > 1
            and any(map(is_title, top[0]))
            and not any(map(is_title, below))
        )
        if row == 1 and (asks or again):
            return 2
    return 1


def _is_pivot_banner(sample: np.ndarray, marks: np.ndarray) -> bool:
    """Two captions above a row of years, or of other numbers that title the columns."""
    captions, titles = sample[0] != BLANK, marks[1, 1:-1]
    worded = captions.sum() <= 2 and np.isnan(marks[0, captions]).all() and sample[1].all()
    counts = not np.isnan(marks[2:, 1:]).any() and np.isnan(marks[1, 0])
    return bool(worded and counts and len(titles) > 1 and (np.diff(titles) > 0).all())


def without_repeats(body: Grid, header: np.ndarray, log: ReadLog) -> Grid:
    """Files that were joined end to end repeat their header."""
    titled = np.flatnonzero(header)[:2]
    again = np.flatnonzero(body.column(titled[0]) == header[titled[0]])
    again = again[body[again].column(titled[-1]) == header[titled[-1]]]
    if not len(again) or len(again) == len(body):
        return body
    log.note(f"Skipped {counted(len(again), 'repeat')} of the header.")
    return body[np.delete(np.arange(len(body)), again)]


def without_subtotals(body: Grid, log: ReadLog) -> Grid:
    """A pivot table in rows follows the members of Choir with Choir Total, in any language."""
    if body.width < 3 or body.sample[:, 1].all():
        return body
    first, second, last = body.column(0), body.column(1), body.column(body.width - 1)
    named = np.flatnonzero(first != BLANK)
    lone = np.flatnonzero((second[named] == BLANK) & (last[named] != BLANK))
    lone = lone[lone > 0]
    texts = zip(*(body.words.texts(first[named[k]]) for k in (lone, lone - 1)), strict=True)
    extra = [text.replace(group, "", 1).strip() if group in text else "" for text, group in texts]
    sums = [
        bool(word) and (bool(TOTAL.fullmatch(word)) or extra[:1] * 2 == extra[:2]) for word in extra
    ]
    rows = named[lone[np.array(sums, dtype=bool)]]
    if not len(rows):
        return body
    example = quoted(body.words.text(first[rows[0]]))
    if rows[-1] == len(body) - 2 and second[-1] == BLANK:  # the grand total
        rows = np.append(rows, len(body) - 1)
    log.note(f"Skipped {counted(len(rows), 'row')} of totals, such as {example}.")
    return body[np.delete(np.arange(len(body)), rows)]
