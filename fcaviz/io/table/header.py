"""Whether the first row of an edge list is a header."""

import re
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fcaviz.errors import quoted
from fcaviz.io import vocabulary
from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.numbers import NO_VALUE, among
from fcaviz.io.options import ReadLog
from fcaviz.io.table.trim import note_skipped
from fcaviz.io.times import is_date
from fcaviz.io.vocabulary import end_titles, family, is_title, key, meaning, names_ends

_ENOUGH_ROWS = 10  # with fewer, a coincidence is too likely
_NOWHERE_ELSE = "Its names occur nowhere else."


class Header(NamedTuple):
    present: bool
    reason: str
    perhaps: str = ""  # what the row is if it is no tie, where that is in doubt


def choose_header(grid: Grid, guess: Header, log: ReadLog) -> None:
    if log.choose("header", guess.present, guess.reason, [True, False]):
        log.header_line = int(grid.lines[0])
        if log.options.header is None and (guess.perhaps or guess.reason == _NOWHERE_ELSE):
            note_skipped(grid[:1], guess.perhaps or "a header", log)
            log.skipped.pop()  # it has a question of its own
    if guess.perhaps:
        line = f"line {grid.lines[0]}, {quoted(' '.join(grid.row(0)))},"
        answers = [(f"No, it is {guess.perhaps}", {"header": True}), ("Yes", {"header": False})]
        log.doubt(f"Is {line} a tie?", *answers[:: 1 if guess.present else -1])


def guess_header(grid: Grid) -> Header:
    used = np.flatnonzero(grid.sample.any(axis=0))[:100]
    sample = grid.sample[:, used]
    titles = grid.words.texts(sample[0])
    if names_ends(titles):
        return Header(True, "It names a source and a target.")
    if len(used) < 2:
        return Header(False, "It has one cell.")
    numbers = grid.words.numbers_of(sample)
    if sample[0, 0] == BLANK and sample[1:, 0].all():
        return Header(True, "Its corner is empty.")
    worded = np.isnan(numbers[0]) & (sample[0] != BLANK) & [not is_date(t) for t in titles]
    if len(grid) == 1 and len(used) > 2 and worded[2] and titles[1] not in vocabulary.ARROWS:
        return Header(True, "It holds only words.")
    if not np.isnan(numbers[0, :2]).any():
        named = np.isnan(numbers[1:, :2]).all() and not np.isnan(numbers[1:, worded]).all()
        if named:  # as where voters went from 2009 to 2013
            return Header(True, "It has numbers above names, and a word above numbers.")
        return _size_line(grid, used, numbers[0])
    valued = _columns_of_values(grid, sample, numbers)
    if (valued & ~worded & (sample[0] != BLANK)).any() and not (valued & worded).any():
        return Header(False, "It holds numbers or dates, like the rows below.")
    # The names are taken to be in the first two columns that hold words.
    names = np.flatnonzero(~valued)[:2] if (~valued).sum() > 1 else np.arange(2)
    ends = np.column_stack([grid.column(used[k]) for k in names])
    uses = np.bincount(ends.ravel())
    recurs = (uses[ends[0]] > 1 + (ends[0, 0] == ends[0, 1])) & (ends[0] != BLANK)
    first_two = [titles[k] for k in names]
    if not recurs.any() and (over := valued & worded).any():
        if over[:2].all() or np.delete(over, names).any():
            return Header(True, "It has words above columns of numbers.")
        if len(grid) > 5 or any(is_title(title) or meaning(title) for title in titles):
            return Header(True, "It has a word above a column of numbers.")
    if any(key(title) in vocabulary.WEIGHTS | {"value", "count"} for title in titles[2:]):
        return Header(True, "It names a weight.")
    if recurs.any():
        return Header(False, "Its names occur again below.")
    below = grid.words.texts(sample[1:50, names].ravel())
    like_rest = {_shape(text) for text in below} & {_shape(title) for title in first_two}
    if not like_rest and (_are_usual(titles, sample) or end_titles(*first_two)):
        return Header(True, "Its words are usual column titles.")
    alone = (uses[ends[1:]] == 1).all(axis=1)
    if like_rest or not len(alone):
        doubt = len(grid) > 3 and first_two in (["i", "j"], ["u", "v"])
        return Header(False, "It looks like the rows below.", "a header" if doubt else "")
    new = not np.isin(sample[0], sample[1:]).any()
    if any(_are_variables(*pair) for pair in pairwise(titles)) and (new or len(titles) == 2):
        return Header(True, "It holds names of variables.")
    known = any(is_title(title) or (new and len(title) > 3 and meaning(title)) for title in titles)
    if known or (len(grid) >= _ENOUGH_ROWS and not alone.any()):
        # How likely a tie is to have two names that occur once, or no capitals unlike all others.
        chance = np.prod(((uses[ends[1:]] == 1).sum(axis=0) + 1) / len(grid))
        lower = all(map(str.islower, first_two)) and not any(map(str.islower, below))
        sure = lower or chance < (0.05 if known else 0.002)
        return Header(True, _NOWHERE_ELSE, "" if sure else "a header")
    unusual = len(grid) > 3 and alone.mean() <= 0.1
    return Header(False, "It looks like the rows below.", "a header" if unusual else "")


def _columns_of_values(grid: Grid, sample: np.ndarray, numbers: np.ndarray) -> np.ndarray:
    """Which columns hold numbers or dates below the first row."""
    body, words = sample[1:], grid.words
    found = np.unique(body)
    filled = ~np.isin(body, found[among(words.array.take(found), NO_VALUE)])
    given = filled.sum(axis=0)
    valued = ((~np.isnan(numbers[1:])).sum(axis=0) >= 0.9 * given) & (given > 0)
    for k in np.flatnonzero(~valued & (given > 0)):
        valued[k] = all(map(is_date, words.texts(body[filled[:, k], k][:3])))
    return valued


def _are_usual(titles: list[str], sample: np.ndarray) -> bool:
    new = ~np.isin(sample[0], sample[1:])
    asked = [
        title.endswith("?") or key(title) in (*vocabulary.AUTHORS, *vocabulary.PAPERS)
        for title in titles
    ]
    known = [is_title(t) or (bool(meaning(t)) and len(t) > 1) for t in titles]
    families = [family(title) for title in titles if re.search(r"\D\d+$", title)]
    numbered = len(titles) > 2 and len(families) > len(set(families))
    return bool((new & (np.array(known) | asked)).sum() >= 2 or (numbered and new.all()))


def _shape(text: str) -> str:
    """Above Person 7, Person 1 is a name and no title. Nor is a above c."""
    return "a" if len(text) == 1 and text.isalpha() else re.sub(r"\d+", "0", text)


def _are_variables(first: str, second: str) -> bool:
    """As in i and j, or in the V1 and V2 of R."""
    numbered = len(first) > 1 and first.endswith("1") and second == first[:-1] + "2"
    return numbered or (first + second).lower() in ("ab", "ij", "uv", "xy")


def _size_line(grid: Grid, used: np.ndarray, first: np.ndarray) -> Header:
    """Some lists open with their numbers of nodes and edges."""
    sizes = first[~np.isnan(first)]
    if len(grid) > 2 and len(sizes) <= 3 and sizes[-1] == len(grid) - 1:
        ids = grid.words.numbers_of(np.append(grid[1:].column(used[0]), grid[1:].column(used[1])))
        if sizes[:-1].max() in (len(np.unique(ids)), ids.max(), ids.max() + 1):
            likely = len(grid) > 2 * _ENOUGH_ROWS or grid.sizes[0] != grid.sizes[1]
            reason = "Its numbers equal those of the nodes and the edges."
            return Header(bool(likely), reason, "the numbers of nodes and edges")
    return Header(False, "It holds numbers, like the rows below.")
