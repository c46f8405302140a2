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
from fcaviz.io.phrases import counted
from fcaviz.io.table.profile import Column
from fcaviz.io.table.surveys import asks_for_people
from fcaviz.io.vocabulary import end_titles, family, key, noun, thing_class, tokens
from fcaviz.network import Kind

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
            word = re.match(r"[#%]+\s*(\w*)", comment)
            if kind is None and word and word[1].lower() in _KINDS:
                kind, declaring = _KINDS[word[1].lower()], comment
            elif snap := re.match(r"#\s*Nodes:\s*([0-9]+)\s+Edges:\s*([0-9]+)", comment):
                edges = int(snap[2][:18])
                limits.check_size(int(snap[1][:18]), edges, verb="declares")
        return cls(kind, declaring, edges)


# What an edge list says, or hints, about its kind.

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
_PROBE_ROWS = 20_000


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
    titles = f"The titles {quoted(source.title)} and {quoted(target.title)}"
    calling = end_titles(source.head, target.head)
    if calling == "sending" or (calling == "giving" and shared):
        return Verdict("directed", f"{titles} give a direction.")
    numbered = source.numeric and target.numeric
    if lists_two_things(source, target) and (numbered or shared <= 0.3 * fewer):
        return Verdict("two-mode", f"{titles} name different things.")
    if several and (shared or asks_for_people(columns[1:])):
        strange = (ends[:, 0] == ends[:, 1]).any() or shared < 0.7 * holds[1].sum()
        if numbered and strange and not asks_for_people(columns[1:]):
            ask_kind("directed", "two-mode", log)
        return Verdict("directed", "Each row names those whom one node chose.")
    if not shared:
        return Verdict()
    heads = source.head, target.head
    unlike = all(map(noun, heads)) and family(heads[0]) != family(heads[1]) and not calling
    unlike = unlike and not asks_for_people(columns) and {*map(thing_class, heads)} != {"people"}
    if numbered and unlike and all(vocabulary.IDS & set(tokens(head)) for head in heads):
        ask_kind("two-mode", "undirected", log)
        return Verdict("two-mode", f"{titles} seem to number different things.")
    few = fewer >= 20 and shared <= 0.05 * fewer
    by_chance = numbered and fewer >= 20 and shared < fewer / 2 and _ranges_differ(source, target)
    if few or by_chance or lists_two_things(source, target) or (numbered and unlike):
        ask_kind("undirected", "two-mode", log)
    return Verdict()


def _ranges_differ(source: Column, target: Column) -> bool:
    low, high = sorted([source.values.max(), target.values.max()])
    return bool(high > 3 * low)


def ask_kind(taken: Kind, other: Kind, log: ReadLog) -> None:
    question = "Do the two columns list the same kind of node?"
    log.doubt(question, *((_ANSWERS[kind], {"kind": kind}) for kind in (taken, other)))


def returned_ties(ends: np.ndarray, weights: np.ndarray | None, log: ReadLog) -> Verdict:
    """A list that gives only some pairs both ways, or with two weights, may be of arcs."""
    among_first = np.maximum(ends[:, 0], ends[:, 1])
    # Cells are numbered as they first appear, so this keeps both rows of a pair or neither.
    limit = np.partition(among_first, _PROBE_ROWS)[_PROBE_ROWS] if len(ends) > _PROBE_ROWS else None
    rows = np.flatnonzero(among_first <= limit) if limit else np.arange(len(ends))
    rows = rows[ends[rows].all(axis=1) & (ends[rows, 0] != ends[rows, 1])][: 4 * _PROBE_ROWS]
    source, target = ends[rows].astype(np.int64).T
    arcs = pd.Index(source << 32 | target)
    if not arcs.is_unique:
        return Verdict()
    back = arcs.get_indexer(pd.Index(target << 32 | source))
    returned = np.flatnonzero(back >= 0)
    unequal = 0
    if weights is not None:
        unequal = int((np.abs(weights[rows[returned]] - weights[rows[back[returned]]]) > 0).sum())
    if unequal >= max(len(rows) / 2, 20):
        pairs = counted(unequal // 2, "pair") if limit is None else "Most pairs"
        return Verdict("directed", f"{pairs} are listed both ways, with different weights.")
    if max(6, 0.2 * len(rows)) <= len(returned) and (unequal or len(returned) < 0.95 * len(rows)):
        log.doubt(
            "Some pairs are listed both ways. Do the ties have a direction?",
            ("No, a tie is mutual", {"kind": "undirected"}),
            ("Yes, from the source to the target", {"kind": "directed"}),
        )
    return Verdict()
