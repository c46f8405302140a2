"""The evidence that a table is a matrix or a set of lists, rather than a tie per row."""

from collections.abc import Iterator

import numpy as np

from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.table.cross_table import names_column
from fcaviz.io.table.profile import FEW, HALF, MOST
from fcaviz.io.table.reading import (
    CERTAIN,
    CROSS,
    DECISIVE,
    FAIR,
    MEMBERS,
    NEIGHBOURS,
    PLAIN,
    STRONG,
    TRANSACTIONS,
    Reading,
    facts,
)
from fcaviz.io.vocabulary import (
    TOTAL,
    asks_for_people,
    family,
    is_title,
    meaning,
    names_ends,
    thing_class,
)

_MARKS = "The cells hold marks, not names."


def cross_table(grid: Grid) -> Iterator[Reading]:
    words, sample = grid.words, grid.sample[:, grid.sample.any(axis=0)]
    sample = sample[
        :, [k < 3 or not TOTAL.fullmatch(t) for k, t in enumerate(words.texts(sample[0]))]
    ]
    titles, marks, width = words.texts(sample[0]), words.marks_of(sample), sample.shape[1]
    if len(sample) == 1 or width == 1:
        if width > 3 and np.isin(marks[0, 1:], (0, 1)).all():
            yield Reading(CROSS, {_MARKS: CERTAIN})
        return
    is_text, filled = words.text_columns(sample[1:]), sample[1:].any(axis=0)
    if is_text.all() or names_ends(titles[:2]):
        return
    at = names_column(words, sample[1:], is_text)
    corner = titles[0] in ("", "two-mode") and sample[1:, 0].all()
    once = len(set(sample[1:, at])) == len(sample) - 1
    binary = np.isin(marks[1:], (0, 1)).mean(axis=0) >= 0.75
    ids = (not binary[0] and binary[1:].all()) or (
        width > 3 and meaning(titles[0]) in ("id", "name")
    )
    named = bool(is_text.any() or corner or (once and width > 2 and ids))
    cells = ~is_text & ((np.arange(width) != at) | (not named))
    meanings = np.array([*map(meaning, titles[:50]), *[""] * (width - 50)])
    if (binary & cells & (meanings == "")).sum() > 1:  # an id or an age beside the marks
        cells &= binary | ~np.isin(meanings, ("id", "trait", "time"))
    if not (count := int(cells.sum())):
        return
    top, values = marks[0, cells], marks[1:, cells]
    years = count > 1 and (np.diff(top) > 0).all() and top[0] > 10 * np.nan_to_num(values).max()
    headed = corner or years or np.isnan(top).mean() > HALF
    bare = np.isin(marks[int(headed) :], (0, 1))
    marked = binary[cells].sum() > max(1, count / 2) and (named or bare.mean() > MOST)
    # A few ties among the nodes 0, 1 and 2, or ties that all weigh 1.
    marked &= headed or width > 4 or (not values.all() if named else bare.all())
    sparse = ((values == 0).mean(axis=0) >= FEW).sum() > 1
    measures = headed and not marked and (~np.isin(meanings[cells], ("", "thing"))).mean() > FEW
    # Among a survey's yes-or-no items, some columns may hold the ids of other rows.
    rest = sample[1:, cells & ~binary]
    choices = marked and np.isin(rest, sample[1:, at]).sum() > HALF * np.count_nonzero(rest)
    others = (is_text & ~np.isin(meanings, ("trait", "detail"))).sum() - 1
    pair = named and count == 2 and cells[:2].all()
    same, square = _same_names(sample, marks, at), _is_square(sample, marks)
    evidence = facts(
        (same, DECISIVE, "Rows and columns have the same names."),
        (square, PLAIN, "The cells form a square matrix."),
        (marked, PLAIN, _MARKS),
        (corner and is_text[0] and not is_text[1], PLAIN, "The corner is empty."),
        (headed and is_text.any() and once and count > 1, PLAIN, "Each row has its own name."),
        (count > 2 and (headed or marked), STRONG, "Several columns hold marks or counts."),
        (count > 5, STRONG, "Many columns hold marks or counts."),
        (sparse, STRONG, "Many cells are empty or 0."),
        ((named or meanings[0] == "id") and not once, -PLAIN, "The names of the rows repeat."),
        (pair and not marked, -PLAIN, "Two numbers come before the words."),
        (measures, -PLAIN, "The titles are those of measures."),
        (choices and len(np.unique(rest)) > len(rest) / 2, -DECISIVE, "Cells name other rows."),
        (others > max(3, FEW * filled.sum()), -2 * DECISIVE, "Many columns hold words."),
        (others > 0, -FAIR if count > 2 else -STRONG, "Further columns hold words."),
    )
    yield Reading(CROSS, evidence, sure=bool(same or square or corner or not values.all()))


def _same_names(sample: np.ndarray, marks: np.ndarray, at: int) -> bool:
    enough = len(sample) > 3 or np.isnan(marks[1, at])
    return bool(enough and sorted(np.delete(sample[0], at)) == sorted(sample[1:, at]))


def _is_square(sample: np.ndarray, marks: np.ndarray) -> bool:
    """Rows and columns that are the same nodes, with names on one side or on none."""
    for block in (marks, marks[1:], marks[:, 1:], marks[1:, 1:]):
        if len(block) == block.shape[1] > 2 and not np.isnan(block).any():
            diagonal = np.diagonal(block)
            even = not diagonal.any() or (len(block) > 3 and (diagonal == diagonal[0]).all())
            bare = block is marks or np.isnan(marks).any() or sample[0, 0] == BLANK
            if (bare and (even or np.array_equal(block, block.T))) or len(block) > 5:
                return True
    return False


def _repeats(sample: np.ndarray) -> np.ndarray:
    """Which rows have an entry twice."""
    ordered = np.sort(sample, axis=1)
    return ((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] != BLANK)).any(axis=1)


def lists(grid: Grid, suffix: str, headed: bool) -> Iterator[Reading]:
    """Rows of differing length, or rows of item numbers."""
    if suffix in (".adjlist", ".fimi"):
        layout = NEIGHBOURS if suffix == ".adjlist" else TRANSACTIONS
        yield Reading(layout, {"The file's name says so.": CERTAIN})
    sample = grid.sample
    if headed or ((sample[:, 1:] != BLANK) & (sample[:, :-1] == BLANK)).any():
        return
    lengths, repeats = np.count_nonzero(sample, axis=1), _repeats(sample).mean()
    once = len(set(sample[:, 0])) == len(sample)
    new_node = {"Each line starts with a new node, and their lengths differ.": DECISIVE}
    numbers = grid.words.numbers_of(sample)
    filled = numbers[sample != BLANK]
    if not ((filled >= 0).all() and (filled == np.floor(filled)).all()):
        further, uneven = sample[:, 2:][sample[:, 2:] != BLANK], len(set(lengths)) > 2
        if len(set(lengths)) > 1 and once and len(further):
            known = np.isin(further, sample[:, :2]).mean() > FEW
            titles = lengths[0] == lengths.max() and not np.isin(sample[0], sample[1:]).any()
            if grid.words.text_columns(sample)[1:3].all() and (known or uneven):
                evidence = facts(
                    (known, FAIR, "The names recur."),
                    (titles, -PLAIN, "The first line may hold titles."),
                    (repeats > FEW, -PLAIN, "Lines have a name twice."),
                )
                yield Reading(NEIGHBOURS, new_node | evidence, sure=uneven)
        return
    ragged = len(set(lengths[1:-1])) > 1  # the first line may give the size, the last be cut off
    sets, longest = ragged or not (np.diff(numbers, axis=1) <= 0).any(), lengths.max()
    items = {"Each line is a set of item numbers.": DECISIVE}
    if suffix == ".dat" and sets and not repeats and longest > 2:
        yield Reading(TRANSACTIONS, items, sure=bool(ragged or longest > 4))
    elif sets and repeats < FEW and longest > 4 - ragged:
        if once and ragged:
            yield Reading(NEIGHBOURS, new_node, sure=False)
        yield Reading(TRANSACTIONS, items, sure=False)


def member_columns(grid: Grid) -> Iterator[Reading]:
    """A column for each group, which lists its members from the top down."""
    sample = grid.sample[:, grid.sample.any(axis=0)]
    heads, body, filled = sample[0], sample[1:], sample[1:] != BLANK
    if len(body) < 2 or len(heads) < 2 or not heads.all() or np.isin(heads, body).any():
        return
    gaps = (filled[1:] & ~filled[:-1]).any()
    if gaps or _repeats(body.T).any() or not grid.words.text_columns(body).all():
        return
    titles, lengths = grid.words.texts(heads), filled.sum(axis=0)
    numbered = len(set(map(family, titles))) == 1 and thing_class(titles[0]) not in ("", "people")
    known = asks_for_people(titles) or any(is_title(title) or meaning(title) for title in titles)
    if (numbered or not known) and not names_ends(titles):
        evidence = facts(
            (True, STRONG, "Each column lists names, without repeats."),
            (len(heads) > 2 or np.ptp(lengths) > 1, STRONG, "The columns are no pairs."),
            (np.ptp(lengths), STRONG, "The columns differ in length."),
            (lengths[0] < lengths.max(), STRONG, "The first column is not the longest."),
            (numbered and len(heads) > 2, PLAIN, "The titles number groups."),
        )
        yield Reading(MEMBERS, evidence, sure=False)
