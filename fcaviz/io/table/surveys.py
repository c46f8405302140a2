"""Tables with a row per respondent or per paper, which names several others."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from fcaviz.io import vocabulary
from fcaviz.io.table.candidates import Candidates, name_points
from fcaviz.io.table.profile import Column
from fcaviz.io.table.reading import CERTAIN, EDGES, NODES, Reading
from fcaviz.io.table.several import list_points
from fcaviz.io.vocabulary import family, key, thing_class, tokens

# What surveys put for no answer.
CODE = re.compile(r"0|-\d+|9{2,}|9+[78]|8{2,}|7{2,}")
_BIBLIOGRAPHY = "The titles are those of a bibliography."


def asks_for_people(columns: Sequence[Column]) -> bool:
    return any(not vocabulary.CHOSEN.isdisjoint(tokens(column.head)) for column in columns)


def nominations(candidates: Candidates, source: Column | None = None) -> Iterator[Reading]:
    """A column of respondents, and several columns of those whom they name."""
    possible = [
        column
        for column in candidates.columns
        if (
            column.content in ("text", "whole", "empty")
            or asks_for_people([column])
            or _few_named(column, candidates)
        )
        and column.meaning in ("thing", "name", "id", "")
        and not column.prose
    ]
    families: dict[tuple[str, ...], list[Column]] = {}
    for column in possible:
        if family(column.head):
            families.setdefault(family(column.head), []).append(column)
    ids = {names: ids for ids, names in candidates.labels.items()}
    best: dict[tuple[Column, ...], Reading] = {}
    for ego in [source] if source else candidates.shortlist:
        if name_points(ego) < 0 and not source:
            continue
        groups = [[c for c in group if c is not ego] for group in families.values()]
        groups = [g for g in groups if len(g) > 1 and any(c.content != "empty" for c in g)]
        found = [_score(candidates, ego, group, titled=True) for group in groups[:20]]
        known = [c for c in possible if c is not ego and _drawn_from(c, ego)]
        if len(known) > 1 and ego.variety > 0.8 and all(not {*known} <= {*g} for g in groups):
            found.append(_score(candidates, ego, known, titled=False))
        for reading in found:
            same = (ids.get(ego, ego), *reading.targets)
            if same not in best or reading.points > best[same].points:
                best[same] = reading
    yield from best.values()


def _few_named(column: Column, candidates: Candidates) -> bool:
    """A last choice may hold nothing but the code 0 and the id 1, and so look like marks."""
    if column.content != "flag" or not column.head:
        return False
    siblings = [c for c in candidates.columns[:200] if family(c.head) == family(column.head)]
    return 0 < len(siblings) <= 2 * sum(c.content == "whole" for c in siblings)


def _drawn_from(column: Column, ego: Column) -> bool:
    """Weights and ages are among small ids by accident."""
    if column.position < ego.position or column.content not in ("text", "whole"):
        return False
    accident = column.numeric and ego.numeric and ego.values.min() < 50
    return not (accident and not asks_for_people([column])) and _share_known(column, ego) >= 0.5


def _share_known(column: Column, ego: Column) -> float:
    codes = sum(bool(CODE.fullmatch(text)) and text not in ego.texts for text in column.texts[:30])
    return min(column.share_in(ego) * len(column.texts) / max(len(column.texts) - codes, 1), 1)


def _score(candidates: Candidates, ego: Column, group: list[Column], titled: bool) -> Reading:
    used = [column for column in group if column.content != "empty"]
    cells = np.column_stack([column.sample for column in used])
    found = np.setdiff1d(cells, ego.distinct)
    codes = [bool(CODE.fullmatch(text)) for text in ego.body.words.texts(found)]
    cells = np.where(np.isin(cells, found[np.array(codes, dtype=bool)]), 0, cells)
    ordered = np.sort(cells, axis=1)
    twice = ((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] != 0)).any(axis=1).mean()
    oneself = ((cells == ego.sample[:, None]) & (cells != 0)).any(axis=1).mean()
    holes = ((cells[:, 1:] != 0) & (cells[:, :-1] == 0)).any(axis=1).mean()
    asked, padded = asks_for_people(group), not cells.all() or len(used) < len(group)
    points = max(name_points(ego), name_points(candidates.labels.get(ego, ego)))
    points += max(map(name_points, used)) + 3 + 2 * ego.variety
    points -= 4 * (titled and family(ego.head) == family(group[0].head))
    known = _share_known(used[0], ego)
    points += 3 * known + 5 * asked - 8 * (twice + oneself) - 2 * holes
    points += 0.2 * (ego in candidates.labels) - 0.3 * min(ego.position, 3)
    points -= 3 * (
        ego.counts_rows and key(ego.head) in vocabulary.ROW_NUMBERS - {"id"} and not asked
    )
    points -= 3 * (ego.position > group[0].position) + 5 * (1 - ego.filled.mean())
    points += 2 + 2 * (titled and len(group) > 2) + 2 * padded
    if ego.variety > 0.8 and not (twice or oneself) and known > 0.7 and holes < 0.2:
        points += 4 * (used[0].content != "text")  # counts would not do that by chance
    elif used[0].content != "text" and not asked:  # numbered columns of numbers are mostly counts
        points -= 3 + 6 * holes + 4 * (used[0].share_in(ego) < 0.5)
    if len(group) == 2 and not (asked or padded) and thing_class(group[0].head) in ("people", ""):
        points -= 3 * titled * (ego.numeric or known < 0.7)  # the two ends of a tie, after its id
    ends = {*family(group[0].head)} <= vocabulary.GENERIC | vocabulary.PEOPLE  # node1 and node2
    points -= 9 * (titled and ends and len(group) == 2 and ego.counts_rows and not asked)
    # Titles such as friend and rival may be two relations.
    sure = titled or not candidates.headed or all("?" in column.head for column in group)
    reason = "Each row has a name, then those whom it names."
    return Reading(EDGES, points, reason, ego, tuple(group), sure=sure)


def titled_as(columns: Sequence[Column], titles: Sequence[str]) -> list[Column]:
    """The columns with these titles, the best title first."""
    return [c for t in titles for c in columns if key(c.head) == t and c.content != "empty"]


def bibliography(
    candidates: Candidates, source: Column | None, targets: tuple[Column, ...]
) -> Iterator[Reading]:
    """Authors × papers first, and keywords × papers close behind."""
    authors, papers, keywords = (
        titled_as(candidates.columns, titles)
        for titles in (vocabulary.AUTHORS, vocabulary.PAPERS, vocabulary.KEYWORDS)
    )
    if not papers or not authors or any(key(a.head) == "source" for a, _ in candidates.titled):
        return
    if keywords or len(candidates.columns) > 4 or list_points(authors[0], papers[0])[1] > 0:
        for place, column in enumerate([source] if source else [authors[0], *keywords[:2]]):
            if column is not papers[0] and targets in ((), (papers[0],)):
                yield Reading(EDGES, CERTAIN - 0.1 * place, _BIBLIOGRAPHY, column, (papers[0],))


def node_table(candidates: Candidates) -> Iterator[Reading]:
    """A row per node, with its attributes."""
    first, *rest = candidates.columns
    if key(first.head) not in vocabulary.KEYS or first.variety < 1 or not rest:
        return
    named = key(rest[0].head) in vocabulary.KEYS and rest[0].variety > 0.8
    spare = [c for c in rest[1:] if c.meaning not in ("weight", "time")]
    if named or any(key(column.head) not in vocabulary.TYPES for column in spare):
        traits = sum(column.meaning in ("trait", "detail") for column in rest)
        worded = traits or any(column.content == "text" for column in rest)
        points = (
            4 + 3 * bool(worded) * (1 + (first.content == "text")) + 3 * named + 2 * min(traits, 2)
        )
        yield Reading(NODES, points, "")
