"""What an edge list says, or hints, about its kind."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import quoted
from fcaviz.io import vocabulary
from fcaviz.io.grid import BLANK, Words
from fcaviz.io.options import ReadLog
from fcaviz.io.table.profile import FEW, HALF, MOST, Column
from fcaviz.io.vocabulary import asks_for_people, end_titles, family, key, noun, thing_class, tokens
from fcaviz.network import Kind, Records

# What the comments atop an edge list, such as SNAP's, declare.

_KINDS: dict[str, Kind] = {
    "bip": "two-mode",
    "bipartite": "two-mode",
    "sym": "undirected",
    "undirected": "undirected",
    "asym": "directed",
    "directed": "directed",
}


@dataclass(frozen=True)
class Declared:
    kind: Kind | None = None
    comment: str = ""  # the one that gives the kind
    edges: int = 0

    @classmethod
    def in_comments(cls, comments: Sequence[str]) -> "Declared":
        kind, declaring, edges = None, "", 0
        for comment in comments[:20]:
            word = re.match(r"(?i)[#%]+\s*(?:(?:un)?weighted\W+)?(\w*)", comment)
            if kind is None and word and word[1].lower() in _KINDS:
                kind, declaring = _KINDS[word[1].lower()], comment.lstrip("#% ")
            elif snap := re.match(r"#\s*Nodes:\s*([0-9]+)\s+Edges:\s*([0-9]+)", comment):
                edges = int(snap[2][:18])
                limits.check_size(int(snap[1][:18]), edges, verb="declares")
        return cls(kind, declaring, edges)


# What its columns say, or hint.

_TYPES: dict[str, Kind] = {
    "directed": "directed",
    "undirected": "undirected",
    "mutual": "undirected",
    "twomode": "two-mode",
    "bipartite": "two-mode",
}
_ANSWERS = {
    "two-mode": "The columns list two kinds of node",
    "undirected": "The columns list the same kind of node, and ties are mutual",
    "directed": "The columns list the same kind of node, and ties have a direction",
}
_ENOUGH = 20  # nodes or pairs, to rule out chance


@dataclass(frozen=True)
class Verdict:
    """Without a kind, the names that the columns share decide."""

    kind: Kind | None = None
    reason: str = ""
    column: Column | None = None  # the one that declares it
    both_ways: np.ndarray | None = None  # the rows that are undirected


def declared_kind(rest: list[Column], declared: Declared, rows: int) -> Verdict:
    for column in rest:
        words = column.body.words
        if column.content == "arrow":
            arc = vocabulary.ARROWS[words.text(column.cells[0])]
            if column.position == 1 and (column.cells == column.cells[0]).all():
                reason = "The sign between the names says so."
                return Verdict("directed" if arc else "undirected", reason, column)
        if key(column.head) in vocabulary.TYPES:
            which, cells = pd.factorize(column.cells)
            texts = [key(text) for text in words.texts(cells[:20])]
            if key(column.head) == "directed":
                flags = {1.0: "directed", 0.0: "undirected"}
                texts = [flags.get(mark, "?") for mark in words.marks_of(cells[:20])]
            kinds = [_TYPES.get(text) for text in texts]
            known = all(kind or not text for kind, text in zip(kinds, texts, strict=True))
            if any(kinds) and known and len(kinds) == len(cells):
                kind: Kind = "directed" if "directed" in kinds else next(filter(None, kinds))
                both_ways = np.array([kind == "undirected" for kind in kinds])[which]
                return Verdict(
                    kind, f"The column {quoted(column.title)} says so.", column, both_ways
                )
    both = np.ones(rows, dtype=bool) if declared.kind == "undirected" else None
    return Verdict(declared.kind, f"The file says {quoted(declared.comment)}.", None, both)


def lists_two_things(source: Column, target: Column) -> bool:
    classes = thing_class(source.head), thing_class(target.head)
    return all(classes) and classes[0] != classes[1]


def hinted_kind(
    words: Words, ends: np.ndarray, columns: list[Column], several: bool, log: ReadLog
) -> Verdict:
    """From the titles and the names. With `several`, a row names several others."""
    source, target = columns[:2]
    holds = np.zeros((2, len(words)), dtype=bool)
    holds[0, ends[:, 0]] = holds[1, ends[:, 1]] = True
    holds[:, BLANK] = False
    shared, fewer = int(holds.all(axis=0).sum()), int(holds.sum(axis=1).min())
    heads, numbered = (source.head, target.head), source.numeric and target.numeric
    titles = f"The titles {quoted(source.title)} and {quoted(target.title)}"
    calling, asked = end_titles(*heads), asks_for_people(column.head for column in columns[1:])
    if not calling and (
        vocabulary.ADDRESSED & set(tokens(target.head)) or (asked and "?" in target.head)
    ):
        calling = "giving"
    if calling == "sending" and not shared and fewer >= _ENOUGH:
        _ask_kind("directed", log)
    if calling == "sending" or (calling == "giving" and shared):
        return Verdict("directed", f"{titles} give a direction.")
    if lists_two_things(source, target) and (numbered or shared <= FEW * fewer):
        return Verdict("two-mode", f"{titles} name different things.")
    if several and (shared or asked):
        strange = (ends[:, 0] == ends[:, 1]).any() or shared < MOST * holds[1].sum()
        if numbered and strange and not asked:
            _ask_kind("directed", log)
        return Verdict("directed", "Each row names those whom one node chose.")
    if not shared:
        return Verdict()
    unlike = all(map(noun, heads)) and family(heads[0]) != family(heads[1]) and not calling
    unlike = unlike and not asks_for_people(heads) and {*map(thing_class, heads)} != {"people"}
    ids = numbered and all(vocabulary.IDS & set(tokens(head)) for head in heads)
    if unlike and (ids or shared <= FEW * fewer):
        _ask_kind("two-mode", log)
        return Verdict("two-mode", f"{titles} seem to name different things.")
    # Among many nodes, one mode would hardly keep to its column.
    apart = shared <= FEW * FEW * fewer or (numbered and _ranges_differ(source, target))
    if (apart and fewer >= _ENOUGH) or lists_two_things(source, target) or (numbered and unlike):
        _ask_kind("undirected", log)
    return Verdict()


def _ranges_differ(source: Column, target: Column) -> bool:
    low, high = sorted([source.values.max(), target.values.max()])
    return bool(low < HALF * high)


def _ask_kind(taken: Kind, log: ReadLog) -> None:
    kinds = sorted(_ANSWERS, key=lambda kind: kind != taken)
    question = "Do the two columns list the same kind of node?"
    log.doubt(question, *((_ANSWERS[kind], {"kind": kind}) for kind in kinds))


@dataclass(frozen=True)
class Returns:
    """How a list gives its pairs: `returned` of them both ways, and `echoes` of its `rows` with a
    mirror image of equal weight and time.
    """

    rows: int
    pairs: int
    returned: int
    echoes: int
    zeros: bool  # whether some of these rows weigh 0, beside a row of their pair that does not

    @classmethod
    def of(cls, records: Records) -> "Returns":
        source, target = records.ends.T
        low, high = np.minimum(source, target), np.maximum(source, target)
        tied = (low != BLANK) & (low != high)
        keys = (low.astype(np.int64) << 32 | high) << 1 | (source > target)
        zero = tied & (False if records.weight is None else records.weight == 0)
        if zero.any():
            tied &= ~zero | np.isin(keys >> 1, keys[~zero] >> 1)
        keys = keys if tied.all() else keys[tied]
        steps = np.bitwise_xor((arcs := np.sort(keys))[1:], arcs[:-1])
        pairs, returned = int((steps > 1).sum()) + bool(len(keys)), int((steps == 1).sum())
        own = [v[tied] for v in (records.weight, records.start, records.end) if v is not None]
        echoes = 2 * returned
        if returned > FEW * pairs and (own or len(keys) > pairs + returned):
            rows = pd.DataFrame(dict(enumerate([keys >> 1, *own])))
            alike = pd.factorize(pd.util.hash_pandas_object(rows, index=False))[0]
            back = np.bincount(alike, keys & 1)
            echoes = 2 * int(np.minimum(back, np.bincount(alike) - back).sum())
        return cls(len(keys), pairs, returned, echoes, bool((zero & tied).any()))

    @property
    def mirrored(self) -> bool:
        return self.echoes == self.rows

    @property
    def plainly_arcs(self) -> bool:
        """Many pairs have one row each way, and these differ, or many others are not returned."""
        once = self.rows - self.pairs - self.returned <= FEW * FEW * self.rows
        some = FEW < self.returned / max(self.pairs, 1) < MOST
        return (
            once and self.returned >= _ENOUGH and (some or self.echoes < MOST * 2 * self.returned)
        )

    def verdict(
        self, ends: list[Column], weights: list[Column], time: list[Column], further: list[Column]
    ) -> Verdict:
        """A few pairs both ways are slips, and nearly all are a matrix written out."""
        heads = [end.head for end in ends]
        peers = bool(heads[0]) and family(heads[0]) == family(heads[1])
        contacts = not heads[0] and bool(time) and time[0].position == 0
        some = self.returned > max(FEW / 2 * self.pairs, 1) and not (peers or contacts)
        nearly_all = self.rows - self.echoes <= FEW * FEW * self.rows
        if self.plainly_arcs or (some and not nearly_all):
            return Verdict("directed", "Some pairs are listed both ways, and not alike.")
        flows = [column for column in weights if vocabulary.FLOWS & set(tokens(column.head))]
        flows += [column for column in further if key(column.head) in vocabulary.MESSAGES]
        if flows and not (peers or nearly_all):
            return Verdict("directed", f"The title {quoted(flows[0].title)} suggests a direction.")
        return Verdict()
