"""Which columns may hold the ends of the ties, and the evidence for each choice."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations

import numpy as np

from fcaviz.errors import quoted
from fcaviz.io import vocabulary
from fcaviz.io.table.profile import FEW, HALF, MOST, Column
from fcaviz.io.table.reading import (
    DECISIVE,
    EDGES,
    FAIR,
    NODES,
    PLAIN,
    SLIGHT,
    STRONG,
    Evidence,
    Reading,
    facts,
)
from fcaviz.io.table.several import holds_lists
from fcaviz.io.vocabulary import (
    NO_ANSWER,
    asks_for_people,
    end_titles,
    family,
    key,
    stem,
    thing_class,
    tokens,
)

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
    one_each = len(names.distinct) >= MOST * len(ids.distinct)
    if same:
        return titled_id or not vocabulary.NAMES & set(tokens(ids.head))
    if titled_id and titled_name and not (about and about_ids):
        return one_each or repeats > 0
    return one_each and repeats > 1 and (titled_id or not ids.head)


def _coded(column: Column) -> bool:
    titled = not vocabulary.IDS.isdisjoint(tokens(column.head))
    return titled or all(re.search(r"\d", text) for text in column.texts[:50])


# The evidence that columns are ends: two of them, or a respondent and those whom they name.

_SHORTLIST = 12
_MORE = {"else", "other", "another", "second", "third"}
NAMING = ("thing", "name", "id", "")  # what the title of an end may mean


def _own_evidence(column: Column) -> Evidence:
    """How much a column, by itself, looks like names of nodes."""
    it, content, meaning = quoted(column.title), column.content, column.meaning
    return facts(
        (content == "text" and not column.holds_signs, FAIR, f"{it} holds words."),
        (meaning in ("thing", "name"), FAIR, f"{it} is a title for nodes."),
        (meaning == "id" and column.variety < 1, SLIGHT, f"{it} holds ids that recur."),
        (content == "flag" or column.holds_signs, -FAIR, f"{it} holds marks."),
        (content in ("fraction", "date") or column.prose, -STRONG, f"{it} holds no names."),
        (meaning not in NAMING, -STRONG, f"{it} is a title for something else."),
        (column.filled.mean() < HALF, -FAIR, f"{it} is mostly empty."),
        (content in ("empty", "arrow") or meaning == "paperwork", -DECISIVE, f"{it} is no data."),
    )


class Ends:
    """The columns that are free to be ends."""

    def __init__(self, columns: Sequence[Column], headed: bool) -> None:
        self.columns, self.headed = list(columns), headed
        self._known: dict[Column, Evidence] = {}

    @cached_property
    def titled(self) -> list[tuple[Column, Column]]:
        """Pairs with titles such as source and target, unless they are a period's from and to."""
        headed = [c for c in self.columns[:100] if c.head]
        pairs = [(a, b) for a in headed for b in headed if end_titles(a.head, b.head)]
        by_key = {key(column.head): column for column in headed}
        if "start" in by_key and "end" in by_key:
            pairs.append((by_key["start"], by_key["end"]))
        return [(a, b) for a, b in pairs if not self._is_period(a, b)][:_SHORTLIST]

    @cached_property
    def shortlist(self) -> list[Column]:
        ranked = sorted(self.columns, key=lambda c: -sum(_own_evidence(c).values()))
        best = {*self.columns[:1], *ranked[:_SHORTLIST], *(c for p in self.titled for c in p)}
        return [c for c in self.columns if c in best or c.meaning == "id"][: 3 * _SHORTLIST]

    @cached_property
    def labels(self) -> dict[Column, Column]:
        return label_columns(self.shortlist)

    def merit(self, column: Column) -> int:
        return sum(self._evidence(column).values())

    def _evidence(self, column: Column) -> Evidence:
        """An id is as good as the name beside it."""
        if column not in self._known:
            both = column, self.labels.get(column, column)
            found = (_own_evidence(c) | self._among_others(c) for c in both)
            self._known[column] = max(found, key=lambda evidence: sum(evidence.values()))
        return self._known[column]

    def _among_others(self, column: Column) -> Evidence:
        it, size = quoted(column.title), len(column.distinct)
        others = [c for c in self.shortlist if c is not column and len(self.columns) > 2]
        apart = bool(others) and column.content == "whole"
        apart = apart and not any(_shared(column, other) >= HALF for other in others)
        first = self.headed and column is self.columns[0] and column.variety == 1
        alike = self.headed or len({c.content for c in self.columns[1:3]}) == 1
        counts = (first and key(column.head) in vocabulary.ROW_NUMBERS) or (
            apart and alike and column.counts_rows
        )
        return facts(
            (size == 1 and len(column.sample) > 2, -FAIR, f"{it} has one value."),
            (apart and column.like_time, -FAIR, f"{it} may hold times."),
            (counts and others, -FAIR, f"{it} numbers the rows."),
        )

    def pairs(self, source: Column | None = None) -> Iterator[Reading]:
        """Each row as a tie between two of its cells. A name beside its id is no end."""
        free = [c for c in self.shortlist if c not in self.labels.values() and c is not source]
        for a, b in ((source, c) for c in free) if source else combinations(free, 2):
            yield self.pair(b, a) if not source and self.are_titled(b, a) else self.pair(a, b)

    def are_titled(self, a: Column, b: Column) -> bool:
        return (a, b) in self.titled or (self.labels.get(a), self.labels.get(b)) in self.titled

    def pair(self, a: Column, b: Column) -> Reading:
        names = self.labels.get(a), self.labels.get(b)
        if names[0] and names[1] and names in self.titled:  # ids are as good as their names
            return Reading(EDGES, self.pair(names[0], names[1]).evidence, a, (b,))
        titled, same = self.are_titled(a, b), a.share_equal(b) > HALF
        worded = a.content == b.content == "text"  # small numbers meet by accident
        shared = max(a.share_in(b), b.share_in(a)) > HALF if worded else _shared(a, b) >= HALF
        pairs = len(np.unique(a.sample.astype(np.int64) << 32 | b.sample))
        lists = holds_lists(a, b) or holds_lists(b, a)
        once = not lists and len(a.sample) > 5 and 1 in (a.variety, b.variety)
        amounts = (
            once and not (titled or shared) and a.variety == b.variety and a.numeric and b.numeric
        )
        level = min(self.merit(a), self.merit(b))
        if not self.headed:  # then the order of the columns is nearly all there is to go by
            level = min(level, 0)
        first = not any(
            c.position < max(a.position, b.position) and self.merit(c) >= level
            for c in self.shortlist
            if c not in (a, b, *self.labels.values())
        )
        usual = (key(a.head), key(b.head)) in (("source", "target"), ("from", "to"))
        usual |= end_titles(a.head, b.head) == "sending"
        evidence = facts(
            (titled, DECISIVE, "The titles say so."),
            (titled and usual, PLAIN, "They are the usual titles of ends."),
            (not titled and self._twins(a, b), STRONG, "The titles are a pair."),
            (shared and not same, STRONG if worded else FAIR, "The columns share names."),
            (pairs >= MOST * len(a.sample), FAIR, "The columns tell the rows apart."),
            (first, SLIGHT if self.headed else FAIR, "The columns are the first of names."),
            (a.content == b.content, SLIGHT, "The columns hold like things."),
            (lists, FAIR, "One column lists several names."),
            (once, -SLIGHT, "One column never repeats a name."),
            (amounts, -PLAIN, "Both hold numbers that never repeat."),
            (same, -STRONG, "The columns mostly agree."),
        )
        own = _own_evidence if titled else self._evidence  # all letters may go to one person
        return Reading(EDGES, evidence | own(a) | own(b), a, (b,))

    def _twins(self, a: Column, b: Column) -> bool:
        """As Name1 and Name2 are, but not two of a respondent's several choices."""
        kin = [column for column in self.columns if family(column.head) == family(a.head)]
        if not a.head or b not in kin or a.meaning not in NAMING:
            return False
        return len(kin) == 2 or (key(a.head), key(b.head)) in (("v1", "v2"), ("x1", "x2"))

    def _is_period(self, a: Column, b: Column) -> bool:
        if vocabulary.STARTS.isdisjoint(tokens(a.head)) or a.content == "text":
            return False
        names = [c for c in self.columns if c not in (a, b) and sum(_own_evidence(c).values()) >= 0]
        ordered = not (a.numbers > b.numbers).any()
        after = sum(column.position < a.position for column in names) > 1
        return len(names) > 1 and (a.like_time or (ordered and after))

    def nominations(self, source: Column | None = None) -> Iterator[Reading]:
        """A column of respondents, and several columns of those whom they name."""
        possible = [c for c in self.columns if c.meaning in NAMING and not c.prose]
        families: dict[tuple[str, ...], list[Column]] = {}
        for column in (column for column in possible if family(column.head)):
            families.setdefault(family(column.head), []).append(column)
        named = [group for group in families.values() if _are_choices(group)][:_SHORTLIST]
        for ego in [source] if source else self.shortlist:
            if source or sum(_own_evidence(ego).values()) >= 0:
                groups = [[c for c in group if c is not ego] for group in named]
                groups = [group for group in groups if _are_choices(group)]
                yield from (self._nominated(ego, group, titled=True) for group in groups)
                known = [c for c in possible if ego.variety > MOST and _drawn_from(c, ego)]
                if len(known) > 1 and not any({*known} <= {*group} for group in groups):
                    yield self._nominated(ego, known, titled=False)

    def _nominated(self, ego: Column, group: list[Column], titled: bool) -> Reading:
        used = [column for column in group if column.content != "empty"]
        cells = np.column_stack([column.sample for column in used])
        found = np.setdiff1d(cells, ego.distinct)
        codes = [bool(NO_ANSWER.fullmatch(text)) for text in ego.body.words.texts(found)]
        cells = np.where(np.isin(cells, found[np.array(codes, dtype=bool)]), 0, cells)
        ordered = np.sort(np.column_stack([ego.sample, cells]), axis=1)
        twice = ((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] != 0)).any(axis=1).mean()
        holes = ((cells[:, 1:] != 0) & (cells[:, :-1] == 0)).any(axis=1).mean()
        asked, padded = asks_for_people(c.head for c in group), not cells.all() or used != group
        known, once = _share_known(used[0], ego) >= HALF, ego.variety > MOST
        counts = used[0].content != "text" and not asked and not (known and once and holes < FEW)
        things = thing_class(group[0].head) not in ("people", "")
        pair = titled and len(group) == 2 and not (padded or things or (asked and once))
        kin = ego.position > used[0].position or any(
            c is not ego and c.head and family(c.head) == family(ego.head) for c in self.shortlist
        )
        evidence = facts(
            (True, STRONG, "Each row has a name, then those whom it names."),
            (asked, STRONG, "The titles ask for people."),
            (known, STRONG, "Those who are named have rows too."),
            (once, FAIR, "Each name has one row."),
            (padded, FAIR, "Some rows name fewer."),
            (titled and len(group) > 2, FAIR, "The titles are a series."),
            (twice > FEW, -PLAIN, "Rows have a name twice."),
            (counts, -PLAIN, "The numbers may be counts."),
            (pair, -PLAIN, "The two may be the ends of a tie."),
            (kin, -STRONG, f"{quoted(ego.title)} is no column of respondents."),
        )
        best = max(map(_own_evidence, used), key=lambda own: sum(own.values()))
        own = max(
            map(_own_evidence, (ego, self.labels.get(ego, ego))), key=lambda e: sum(e.values())
        )
        # Titles such as friend and rival may be two relations.
        sure = titled or not self.headed or all(_MORE & set(tokens(c.head)) for c in group[1:])
        return Reading(EDGES, evidence | own | best, ego, tuple(group), sure)

    def node_table(self) -> Iterator[Reading]:
        """A row per node, with its attributes."""
        first, *rest = self.columns
        if key(first.head) not in vocabulary.KEYS or first.variety < 1 or not rest:
            return
        named = key(rest[0].head) in vocabulary.KEYS and rest[0].variety > MOST
        spare = [c for c in rest[1:] if c.meaning not in ("weight", "time")]
        if named or any(key(column.head) not in vocabulary.TYPES for column in spare):
            traits = any(column.meaning in ("trait", "detail") for column in rest)
            worded = traits or any(column.content == "text" for column in rest)
            evidence = facts(
                (True, STRONG, "The first column names each node once."),
                (named, STRONG, "The second column labels it."),
                (traits, STRONG, "Some titles are those of attributes."),
                (worded, STRONG if first.content == "text" else FAIR, "Words describe the nodes."),
            )
            yield Reading(NODES, evidence)


def _shared(a: Column, b: Column) -> float:
    return min(a.share_in(b), b.share_in(a))


def _are_choices(group: list[Column]) -> bool:
    """A last choice may hold nothing but the code 0 and the id 1, and so look like marks."""
    used = [column.content for column in group if column.content != "empty"]
    names = sum(content in ("text", "whole") for content in used)
    return len(group) > 1 and 0 < len(used) <= 2 * names


def _drawn_from(column: Column, ego: Column) -> bool:
    """Weights and ages are among small ids by accident."""
    if column.position <= ego.position or column.content not in ("text", "whole"):
        return False
    accident = column.numeric and ego.numeric and ego.values.min() < 50
    return (asks_for_people([column.head]) or not accident) and _share_known(column, ego) >= HALF


def _share_known(column: Column, ego: Column) -> float:
    codes = sum(bool(NO_ANSWER.fullmatch(t)) and t not in ego.texts for t in column.texts[:30])
    return column.share_in(ego) * len(column.texts) / max(len(column.texts) - codes, 1)
