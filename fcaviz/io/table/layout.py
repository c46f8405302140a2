"""The evidence that a table is a matrix or a set of lists, rather than a tie per row."""

from collections.abc import Iterator

import numpy as np

from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.table.cross_table import names_column
from fcaviz.io.table.reading import CERTAIN, CROSS, MEMBERS, NEIGHBOURS, TRANSACTIONS, Reading
from fcaviz.io.vocabulary import (
    CHOSEN,
    TOTAL,
    family,
    is_title,
    meaning,
    names_ends,
    thing_class,
    tokens,
)

_LIKELY = 20.0  # more than two columns of names get without telling titles


def cross_table(grid: Grid) -> Iterator[Reading]:
    words, sample = grid.words, grid.sample[:, grid.sample.any(axis=0)]
    titles = words.texts(sample[0])
    kept = [k < 3 or not TOTAL.fullmatch(title) for k, title in enumerate(titles)]
    sample, titles = sample[:, kept], [t for t, keep in zip(titles, kept, strict=True) if keep]
    marks, width = words.marks_of(sample), sample.shape[1]
    reason = "The cells hold marks or counts, not names."
    if len(sample) == 1 or width == 1:
        if width > 3 and np.isin(marks[0, 1:], (0, 1)).all():
            yield Reading(CROSS, CERTAIN, reason)
        return
    is_text = words.text_columns(sample[1:])
    if is_text.all() or names_ends(titles[:2]):
        return
    at = names_column(words, sample[1:], is_text)
    corner = titles[0] in ("", "two-mode") and sample[1:, 0].all()
    each_once = len(set(sample[1:, at])) == len(sample) - 1
    binary = np.isin(marks[1:], (0, 1)).mean(axis=0) >= 0.75
    numbered = each_once and width > 2 and not binary[0] and binary[1:].all()
    numbered |= each_once and width > 3 and meaning(titles[0]) in ("id", "name")
    named = bool(is_text.any() or corner or numbered)
    cells = ~is_text & ((np.arange(width) != at) | (not named))
    meanings = np.array([*map(meaning, titles[:50]), *[""] * (width - 50)])
    if (binary & cells & (meanings == "")).sum() > 1:  # an id or an age beside the marks
        cells &= binary | ~np.isin(meanings, ("id", "trait", "time"))
    if not (count := int(cells.sum())):
        return
    top, values = marks[0, cells], marks[1:, cells]
    years = count > 1 and (np.diff(top) > 0).all() and top[0] > 10 * np.nan_to_num(values).max()
    headed = corner or years or np.isnan(top).mean() > 0.5
    known = (~np.isin(meanings[cells], ("", "thing"))).mean() * headed
    if binary[cells].sum() > max(1, count / 2) and (named or np.isin(values, (0, 1)).mean() > 0.9):
        points = 11 + 1.5 * min(binary[cells].sum(), 8) - 6 * (width == 2)
        # A few ties among the nodes 0, 1 and 2, or ties that all weigh 1.
        odd = not named and not np.isin(marks[int(headed) :], (0, 1)).all()
        points -= 12 * (not headed and width < 5 and (odd or (named and values.all())))
        # Among a survey's yes-or-no items, some columns may hold the ids of other rows.
        rest = sample[1:, cells & ~binary]
        ids = np.isin(rest, sample[1:, at]).sum() > 0.6 * np.count_nonzero(rest)
        points -= 12 * (ids and len(np.unique(rest)) > len(rest) / 2 > 3)
    else:
        empty = np.sort((values == 0).mean(axis=0))[-2:].min()
        points = 1 + 0.9 * min(count - 2, 10) + 10 * min(empty, 0.4) * (count > 1)
        points += 7 * (headed and is_text.any() and each_once and count > 1)
        points += 4 * (headed and count > 2) - 12 * known * (count < 5)
        points -= 9 * (named and count == 2 and cells[:2].all())  # two ids, then words on their tie
    points -= (7 if count < 4 else 4) * (named and not each_once)
    rivals = is_text & ~np.isin(meanings, ("trait", "detail"))
    points -= np.clip(rivals.sum() - 1, 0, 3) * (1 if count > 2 else 3)
    if corner:
        points += 12 if is_text[0] and not is_text[1] else 2
    if square := _square_points(sample, marks, at):
        points, reason = max(points, 3) + square, "The cells form a square matrix."
    yield Reading(CROSS, float(points), reason, sure=bool(square or not values.all() or corner))


def _square_points(sample: np.ndarray, marks: np.ndarray, at: int) -> float:
    """Rows and columns that are the same nodes, with or without their names."""
    enough = len(sample) > 3 or np.isnan(marks[1, at])
    if enough and sorted(np.delete(sample[0], at)) == sorted(sample[1:, at]):
        return 15
    for block in (marks, marks[1:], marks[:, 1:], marks[1:, 1:]):
        if len(block) == block.shape[1] > 2 and not np.isnan(block).any():
            diagonal = np.diagonal(block)
            even = not diagonal.any() or (len(block) > 3 and (diagonal == diagonal[0]).all())
            bare = block is marks or np.isnan(marks).any() or sample[0, 0] == BLANK
            if bare and (even or np.array_equal(block, block.T)):
                return 5 + 2 * min(len(block) - 3, 4) + 3 * np.isnan(marks).any()
            if block is marks and len(block) > 5:
                return 6
    return 0


def lists(grid: Grid, suffix: str, headed: bool) -> Iterator[Reading]:
    """Rows of differing length, or rows of item numbers."""
    if suffix in (".adjlist", ".fimi"):
        layout = NEIGHBOURS if suffix == ".adjlist" else TRANSACTIONS
        yield Reading(layout, 2 * CERTAIN, "The file's name says so.")
    sample = grid.sample
    if headed or ((sample[:, 1:] != BLANK) & (sample[:, :-1] == BLANK)).any():
        return
    lengths = np.count_nonzero(sample, axis=1)
    each_once = len(set(sample[:, 0])) == len(sample)
    new_node = "Each line starts with a new node, and their lengths differ."
    ordered = np.sort(sample, axis=1)
    repeats = ((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] != BLANK)).any(axis=1)
    numbers = grid.words.numbers_of(sample)
    filled = numbers[sample != BLANK]
    if not ((filled >= 0).all() and (filled == np.floor(filled)).all()):
        further = sample[:, 2:][sample[:, 2:] != BLANK]
        if len(set(lengths)) > 1 and each_once and len(further):
            known = np.isin(further, sample[:, :2]).mean() > 0.4
            if grid.words.text_columns(sample)[1:3].all() and (known or len(set(lengths)) > 2):
                apart = not np.isin(sample[0, : lengths[0]], sample[1:]).any()  # like titles
                points = _LIKELY - 6 * (apart and lengths[0] == lengths.max()) - 9 * repeats.mean()
                yield Reading(NEIGHBOURS, points, new_node, sure=len(set(lengths)) > 2)
        return
    ragged = len(set(lengths[1:-1])) > 1  # the first line may give the size, the last be cut off
    rising = not (np.diff(numbers, axis=1) <= 0).any()
    items, longest = "Each line is a set of item numbers.", lengths.max()
    if suffix == ".dat" and not repeats.any() and (ragged or rising) and longest > 2:
        yield Reading(TRANSACTIONS, _LIKELY, items, sure=bool(ragged or longest > 4))
    elif repeats.mean() < 0.1 and (ragged or rising) and longest > 4 - ragged:
        yield Reading(TRANSACTIONS, _LIKELY - 0.5, items, sure=False)
        if each_once and ragged:
            yield Reading(NEIGHBOURS, _LIKELY, new_node, sure=False)


def member_columns(grid: Grid) -> Iterator[Reading]:
    """A column for each group, which lists its members from the top down."""
    sample = grid.sample[:, grid.sample.any(axis=0)]
    heads, body = sample[0], sample[1:]
    if len(body) < 2 or len(heads) < 2 or not heads.all() or np.isin(heads, body).any():
        return
    ordered, filled = np.sort(body, axis=0), body != BLANK
    repeats = ((ordered[1:] == ordered[:-1]) & (ordered[1:] != BLANK)).any()
    if repeats or (filled[1:] & ~filled[:-1]).any() or not grid.words.text_columns(body).all():
        return
    titles, lengths = grid.words.texts(heads), filled.sum(axis=0)
    numbered = len(set(map(family, titles))) == 1 and thing_class(titles[0]) not in ("", "people")
    known = [is_title(t) or meaning(t) or CHOSEN & set(tokens(t)) for t in titles]
    if (any(known) and not numbered) or names_ends(titles):
        return
    in_a_row = any(len(set(row[row != BLANK])) < np.count_nonzero(row) for row in body)
    uneven, first_is_short = len(set(lengths)) > 1, lengths[0] < lengths.max()
    points = (
        4
        + 4 * (len(heads) > 2 or np.ptp(lengths) > 1)
        + 4 * uneven
        + 4 * first_is_short
        + 3 * in_a_row
    )
    points += 8 * (numbered and len(heads) > 2)
    yield Reading(MEMBERS, points, "Each column lists names, without repeats.", sure=False)
