"""The data on the edges of a graph file: which is the weight, which the time, and the rest."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from fcaviz._base import limits
from fcaviz.errors import InputError, quoted
from fcaviz.io.columns import typed
from fcaviz.io.numbers import NO_VALUE, among, to_numbers
from fcaviz.io.options import CHOSEN, NONE, ColumnName, ReadLog, one_of
from fcaviz.io.phrases import counted, line_error, listed
from fcaviz.io.times import (
    NUMBERS,
    SPELLINGS,
    last_days,
    likely_spellings,
    offsets,
    parse_times,
    unreadable,
    zone_note,
)
from fcaviz.network import Records
from fcaviz.network.names import distinct_names
from fcaviz.network.records import MERGINGS

ALL = "all together"
RELATION, RECORD, MERGE = "relation", "record", "merge"
_WEIGHTS = "weight", "value", "strength", "count", "frequency"
_TIMES = "time", "date", "timestamp", "datetime", "year", "wave"
_INTERVALS = ("start", "end"), ("onset", "terminus"), ("begin", "end")


def is_weight(title: str) -> bool:
    return title.lower() in _WEIGHTS


def is_time(title: str) -> bool:
    return _key(title) in (*_TIMES, *(end for ends in _INTERVALS for end in ends))


def _key(title: str) -> str:
    return re.sub(r"^(start|end|begin)[ _]?(date|time|year)$", r"\1", title.lower())


def from_columns(
    ends: np.ndarray,
    table: pd.DataFrame,
    lines: np.ndarray,
    log: ReadLog,
    *,
    texts: Collection[str] = (),
    merge: str | None = None,
    weights: np.ndarray | None = None,
    timed: bool = False,
) -> Records:
    """`table` holds texts, and those titled as in `texts` stay so.

    `weights` are those that the format keeps apart, and with `timed` it does so with the times.
    `merge` is the rule that fcaviz wrote into a file of its own, whose titles need no guessing.
    """
    table = table.fillna("")
    words = {str(title): pa.array(table[title], pa.large_string()) for title in table}
    words = {
        t: w.combine_chunks() if isinstance(w, pa.ChunkedArray) else w for t, w in words.items()
    }
    if weights is None or log.options.weight:
        weights = _weights(words, lines, log, own=bool(merge))
    records = Records(ends, weights)
    if not timed:
        records = _with_times(records, words, lines, log, own=bool(merge))
    if merge and RECORD in words:
        records = replace(records, record=pd.factorize(words.pop(RECORD).to_pandas())[0])
    rest = table[list(words)]
    return merged_by(replace(records, columns=typed(rest.mask(rest == ""), texts)), merge, log)


def merged_by(records: Records, merge: str | None, log: ReadLog) -> Records:
    for rule in MERGINGS[1:]:
        if rule == merge:
            log.note(f"As the file says, a tie weighs the {rule} of its records.")
            return replace(records, merging=rule)
    return records


def to_weights(words: pa.Array, lines: np.ndarray) -> np.ndarray:
    """NaN where a record has none."""
    weights = to_numbers(words)
    if (wrong := np.isnan(weights) & ~among(words, NO_VALUE)).any():
        row = int(wrong.argmax())
        raise line_error(lines[row], f"has {quoted(words[row].as_py())} for a weight")
    return weights


def choose_relation(relations: Sequence[str] | pd.Series, log: ReadLog) -> np.ndarray:
    """Which rows to read: those of all relations, unless the user picks one."""
    codes, names = pd.factorize(pd.Series(relations))
    if len(names) < 2:
        return np.ones(len(codes), dtype=bool)
    titles = distinct_names([ALL, *map(str, names)])
    title = log.choose("relation", ALL, "The relations belong to one network.", titles)
    log.note(f"The network has the relations {listed(titles[1:])}: read {quoted(title)}.")
    return (codes == titles.index(title) - 1) | (title == ALL)


def _mostly(words: pa.Array, wrong: np.ndarray) -> bool:
    return bool(2 * wrong.sum() < (~among(words, NO_VALUE)).sum())


def _weights(
    words: dict[str, pa.Array], lines: np.ndarray, log: ReadLog, own: bool
) -> np.ndarray | None:
    """The weight leaves `words`."""
    if not words and log.options.weight in (None, NONE):
        return None
    titled = sorted(filter(is_weight, words), key=lambda title: _WEIGHTS.index(title.lower()))
    likely = [
        title
        for title in ((["weight"] if "weight" in words else []) if own else titled)
        if title.lower() == "weight"
        or _mostly(
            words[title], np.isnan(to_numbers(words[title])) & ~among(words[title], NO_VALUE)
        )
    ]
    reason = "Its title says so." if likely else "No data of the ties is plainly a weight."
    title = log.choose("weight", likely[0] if likely else NONE, reason, [NONE, *words])
    return None if title == NONE else to_weights(words.pop(title), lines)


def _with_times(
    records: Records, words: dict[str, pa.Array], lines: np.ndarray, log: ReadLog, own: bool
) -> Records:
    """The times leave `words`."""
    if not words and log.options.time in (None, NONE):
        return records
    usable = {
        title if own else _key(title): title
        for title, column in words.items()
        if is_time(title) and (own or _mostly(column, unreadable(column, parse_times(column)[0])))
    }
    options = [*_INTERVALS, *((key,) for key in (*_TIMES, "start"))]
    options = [("start", "end"), ("time",)] if own else options
    likely = [tuple(map(usable.__getitem__, o)) for o in options if usable.keys() >= set(o)]
    titles, reason = likely[0] if likely else (), "Its title says so."
    if log.options.time is not None:
        titles, reason = _chosen_times(log.options.time, list(words)), CHOSEN
    elif not titles:
        reason = "No data of the ties is plainly a time."
    choices = dict.fromkeys([NONE, *map(",".join, likely), *words])
    log.settle("time", ",".join(titles) or NONE, reason, list(choices))
    if not titles:
        return records
    columns = [words.pop(title) for title in dict.fromkeys(titles)]
    spelling = _spelling(pa.concat_arrays(columns), titles[0], log, own)
    (start, dated), *ends = (
        parse_times(column, lines.tolist(), end=bool(k), spelling=spelling)
        for k, column in enumerate(columns)
    )
    end = ends[0][0] if ends else last_days(columns[0], start, spelling)
    if dated and (zones := zone_note(pa.concat_arrays(columns), bool(ends))):
        log.note(zones)
    if dated and ends and end is not None:
        end = end + np.nan_to_num(offsets(columns[0], start) - offsets(columns[1], end))
    if end is not None and (backward := start > end).any():
        raise line_error(lines[backward.argmax()], "has a tie that ends before it starts")
    return replace(records, start=start, end=end, dated=dated)


def _chosen_times(asked: ColumnName | Sequence[ColumnName], titles: list[str]) -> tuple[str, ...]:
    if isinstance(asked, str | int):
        asked = [asked] if asked in titles else str(asked).split(",")
    if len(asked) > 2:
        raise InputError("The time is one column, or a start and an end.")
    chosen = tuple(one_of([NONE, *titles], title, "time") for title in asked)
    return () if NONE in chosen else chosen


def _spelling(words: pa.Array, title: str, log: ReadLog, own: bool) -> str:
    if own and not np.isnan(to_numbers(words)).all():
        return NUMBERS
    likely = likely_spellings(words, dates="date" in title.lower())
    if len(likely) > 1:
        answers = ((spelling.capitalize(), {"dates": spelling}) for spelling in likely)
        log.doubt(f"How are the dates in {quoted(title)} spelled?", *answers)
    return log.choose("dates", likely[0], "The times fit this best.", SPELLINGS)


# Ties and nodes that exist during spells of time, as in Pajek and GEXF.

Spell = tuple[float, float]  # both ends included
ALWAYS: Spell = (-math.inf, math.inf)


def joined(spells: Sequence[Spell], step: float = 0) -> list[Spell]:
    """In order, with those made one that overlap or follow within `step`."""
    found: list[Spell] = []
    for start, end in sorted(spells):
        if found and start <= found[-1][1] + step:
            found[-1] = found[-1][0], max(end, found[-1][1])
        else:
            found.append((start, end))
    return found


def overlap(some: Sequence[Spell], others: Sequence[Spell]) -> list[Spell]:
    """The times in both. Each must be `joined`."""
    found, i, j = [], 0, 0
    while i < len(some) and j < len(others):
        start, end = max(some[i][0], others[j][0]), min(some[i][1], others[j][1])
        if start <= end:
            found.append((start, end))
        i, j = (i + 1, j) if some[i][1] < others[j][1] else (i, j + 1)
    return found


def with_spells(
    records: Records,
    of_rows: Mapping[int, Sequence[Spell]],
    of_nodes: Mapping[int, Sequence[Spell]],
    log: ReadLog,
) -> tuple[Records, np.ndarray]:
    """A row for each spell, and the row that it came from.

    What has no spells always exists, and a tie exists only while both of its nodes do.
    """
    spells: list[Spell] = []
    counts, cut, outside = [], 0, 0
    for row, ends in enumerate(records.ends.tolist()):
        own = shared = list(of_rows.get(row) or [ALWAYS])
        for node in ends:
            shared = overlap(shared, of_nodes[node]) if node in of_nodes else shared
        cut, outside = cut + (shared != own and bool(shared)), outside + (not shared)
        spells += shared or own
        counts.append(len(shared or own))
        if len(spells) > limits.MAX_EDGES:
            limits.check_size(edges=len(spells))
    if cut:
        log.note(f"Limited {counted(cut, 'record')} to the time in which both nodes exist.")
    if outside:
        log.note(f"Kept {counted(outside, 'record')} from a time without one of the nodes.")
    rows = np.repeat(np.arange(len(records)), counts).astype(np.int64)
    start, end = np.array(spells, dtype=float).reshape(-1, 2).T
    return replace(records.take(rows), start=start, end=end, record=rows), rows
