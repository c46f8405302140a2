"""Which columns may hold the ends of the ties, and the evidence for each choice."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations

import numpy as np

from fcaviz.io import vocabulary
from fcaviz.io.table.profile import Column
from fcaviz.io.table.reading import EDGES, Reading
from fcaviz.io.table.several import list_points
from fcaviz.io.vocabulary import end_titles, family, key, stem, thing_class, tokens

# Ids that stand beside their names, as in person_id and person_name.


def label_columns(columns: list[Column]) -> dict[Column, Column]:
    """For each column of ids that has one, its column of names."""
    found: dict[Column, Column] = {}
    for ids in columns if len(columns) > 2 else ():
        free = (c for c in columns if c is not ids and c not in found and c not in found.values())
        if ids not in found.values() and (name := next((c for c in free if _names(c, ids)), None)):
            found[ids] = name
    return found


def _names(names: Column, ids: Column) -> bool:
    if names.content != "text" or ids.content not in ("text", "whole", "flag"):
        return False
    titled_id, titled_name = (
        not known.isdisjoint(tokens(column.head))
        for column, known in ((ids, vocabulary.IDS), (names, vocabulary.NAMES))
    )
    about, about_ids = stem(names.head), stem(ids.head)
    same = bool(about) and about == about_ids and (titled_id or titled_name)
    beside = abs(names.position - ids.position) == 1
    if not (same or (beside and _coded(ids) and not _coded(names))):
        return False
    if vocabulary.IDS & set(tokens(names.head)):
        return False
    if same and titled_id and titled_name:  # even if a name is misspelt here and there
        return True
    if (repeats := names.repeats_with(ids)) < 0:
        return False
    one_each = len(names.distinct) >= 0.9 * len(ids.distinct)
    if same:
        return titled_id or not vocabulary.NAMES & set(tokens(ids.head))
    if titled_id and titled_name and not (about and about_ids):
        return one_each or repeats > 0
    return one_each and repeats > 1 and (titled_id or not ids.head)


def _coded(column: Column) -> bool:
    titled = not vocabulary.IDS.isdisjoint(tokens(column.head))
    return titled or all(re.search(r"\d", text) for text in column.texts[:50])


# Which columns may hold the ends of the ties, and the evidence for each choice.

_CONTENT = {"text": 3, "whole": 0.5, "flag": -3, "fraction": -5, "date": -6, "arrow": -9}
_TITLE = {"thing": 2, "name": 1.5, "weight": -4, "time": -4, "trait": -4, "detail": -3}
_SHORTLIST = 10


def name_points(column: Column) -> float:
    """How much a column, by itself, looks like names of nodes."""
    if column.content == "empty" or column.meaning == "paperwork":
        return -15
    return _CONTENT[column.content] + _TITLE.get(column.meaning, 0) - 3 * column.prose


class Candidates:
    """The columns that are free to be ends, and their points."""

    def __init__(self, columns: Sequence[Column], headed: bool) -> None:
        self.columns, self.headed = list(columns), headed

    @cached_property
    def titled(self) -> list[tuple[Column, Column]]:
        """Pairs with titles such as source and target, unless they are a period's from and to."""
        headed = [c for c in self.columns[:60] if c.head]
        pairs = [(a, b) for a in headed for b in headed if end_titles(a.head, b.head)]
        by_key = {key(column.head): column for column in headed}
        if "start" in by_key and "end" in by_key:
            pairs.append((by_key["start"], by_key["end"]))
        return [(a, b) for a, b in pairs if not self._is_period(a, b)]

    @cached_property
    def shortlist(self) -> list[Column]:
        best = set(sorted(self.columns, key=name_points, reverse=True)[:_SHORTLIST])
        best |= {column for pair in self.titled[:_SHORTLIST] for column in pair}
        return [c for c in self.columns if c in best or c.meaning == "id" or c is self.columns[0]]

    @cached_property
    def labels(self) -> dict[Column, Column]:
        return label_columns(self.shortlist[: 3 * _SHORTLIST])

    @cached_property
    def points(self) -> dict[Column, float]:
        """An id is as good as the name beside it."""
        points = {column: self._points(column) for column in self.columns}
        for ids, names in self.labels.items():
            points[ids] = max(points[ids], points[names]) + 0.1
        return points

    def pairs(self, source: Column | None = None) -> Iterator[Reading]:
        """Each row as a tie between two of its cells."""
        ids = {names: ids for ids, names in self.labels.items()}
        best: dict[frozenset[Column], Reading] = {}
        choices = combinations(self.shortlist[: 3 * _SHORTLIST], 2)
        for a, b in ((source, c) for c in self.shortlist if c is not source) if source else choices:
            if source is None and (b, a) in self.titled:
                a, b = b, a
            reading, same = self.pair(a, b), frozenset({ids.get(a, a), ids.get(b, b)})
            if len(same) == 2 and (same not in best or reading.points > best[same].points):
                best[same] = reading
        yield from best.values()

    def pair(self, a: Column, b: Column) -> Reading:
        points, reason = self.points[a] + self.points[b], "These columns look most like names."
        if (a, b) in self.titled:
            exact = (key(a.head), key(b.head)) == ("source", "target")
            points, reason = max(points, 2) + 12 + 8 * exact, "The titles say so."
        elif self._twins(a, b):
            points += 4
        elif self._says_where(b) and not self._says_where(a):
            points -= 5
        loops = a.share_equal(b)
        shares = sorted([a.share_in(b), b.share_in(a)])
        # Small numbers meet by accident, but words do not.
        worded = a.content == b.content == "text" and shares[1] > 0.3
        points += (1.5 + 3.5 * shares[0] if worded else 3 * shares[0]) * max(1 - 2 * loops, 0)
        points -= 3 * loops
        # The two ends tell the rows apart, but neither does so alone.
        pairs = len(np.unique(a.sample.astype(np.int64) << 32 | b.sample))
        points += 3 * pairs / len(a.sample)
        if max(list_points(a, b)[1], list_points(b, a)[1]) > 0:
            points += 2
        else:
            points -= 1.5 * min(len(a.sample) / 8, 1) * ((a.variety == 1) + (b.variety == 1))
        last, level = max(a.position, b.position), min(self.points[a], self.points[b]) - 1
        beside = {a, b, *self.labels.values()}
        passed = sum(
            c.position < last and c not in beside and self.points[c] >= level for c in self.columns
        )
        # Without titles, the order of the columns is nearly all there is to go by.
        points += (0.7 if self.headed else 2) * (not passed) - 0.4 * min(passed, 4)
        return Reading(EDGES, points - 4 * self._passes_ids(a, b), reason, a, (b,))

    def _says_where(self, column: Column) -> bool:
        """A place behind two columns of nodes describes their tie, as in user, item, city."""
        before = [
            c
            for c in self.shortlist
            if c.position < column.position and self.points[c] > 0 and c not in self.labels
        ]
        return key(column.head) in vocabulary.PLACES and len(before) >= 2

    def _passes_ids(self, a: Column, b: Column) -> bool:
        """Without titles, varied numbers in front are ids, and a few words behind are labels."""
        first = self.columns[0]
        if self.headed or first in (a, b) or first.content != "whole" or b.content != "text":
            return False
        ids = not (first.like_time or (first.counts_rows and a.content == "text"))
        return ids and len(first.distinct) > len(b.distinct) + 1

    def _points(self, column: Column) -> float:
        points = name_points(column) - 5 * (1 - column.filled.mean())
        points -= 2.5 * (len(column.distinct) == 1 and len(column.sample) > 2)
        points -= len(column.distinct) < 5 and len(column.sample) > 15
        if len(self.columns) == 2 or column not in self.shortlist:
            return points
        others = [other for other in self.shortlist if other is not column]
        if column.content == "whole":
            points -= 2 * (column.values < 0).any()
            among_ids = any(min(column.share_in(o), o.share_in(column)) > 0.4 for o in others)
            points -= 2.5 * (column.like_time and not among_ids)
            points -= 1.5 * (column.counts_rows and not among_ids)
        if column is self.columns[0] and self.headed and key(column.head) in vocabulary.ROW_NUMBERS:
            points -= 3 * (column.variety == 1)
        describes = any(
            len(other.distinct) > len(column.distinct) * 1.2
            and name_points(other) > 0
            and column.repeats_with(other) > 2
            for other in others
        )
        return points - 2.5 * describes

    def _twins(self, a: Column, b: Column) -> bool:
        """As Name1 and Name2 are, but not the first two choices of a respondent."""
        kin = family(a.head)
        if not a.head or kin != family(b.head) or a.meaning not in ("thing", "name", "id", ""):
            return False
        if sum(family(column.head) == kin for column in self.columns) > 2:
            return key(a.head)[:-1] in ("v", "x") and key(a.head)[-1] + key(b.head)[-1] == "12"
        chosen = not vocabulary.CHOSEN.isdisjoint(kin) or thing_class(a.head) not in ("people", "")
        return not any(
            c.position < a.position
            and c.variety == 1
            and (c.content == "text" or c.meaning in ("thing", "name"))
            and (chosen or a.share_in(c) > 0.7)
            for c in self.shortlist
        )

    def _is_period(self, a: Column, b: Column) -> bool:
        if vocabulary.STARTS.isdisjoint(tokens(a.head)) or a.content == "text":
            return False
        names = [c for c in self.columns if c not in (a, b) and name_points(c) > 0]
        ordered = not (a.numbers > b.numbers).any()
        after = sum(column.position < a.position for column in names) > 1
        return len(names) > 1 and (a.like_time or (ordered and after))
