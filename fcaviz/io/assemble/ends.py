"""A network from ties that name their two ends."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import connected_components

from fcaviz._base import limits
from fcaviz.errors import quoted
from fcaviz.io.assemble.finish import Nouns, by_side, choose_kind, finish, two_sides
from fcaviz.io.grid import BLANK, Words
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, listed
from fcaviz.network import Kind, Network, Records
from fcaviz.network.network import boolean_matrix

BY_COLUMN, BY_SIDE = "one per column", "the two sides of the ties"


@dataclass(frozen=True)
class Trait:
    """A cell for each row, about the node at one `end` of it. Without a title it is its name."""

    title: str | None
    end: int
    cells: np.ndarray


def from_ends(
    words: Words,
    cells: np.ndarray | Records,
    log: ReadLog,
    *,
    kind: Kind | None = None,
    reason: str = "",
    weights: np.ndarray | None = None,
    both_ways: np.ndarray | None = None,
    nouns: Nouns = (None, None),
    numbered: tuple[int, ...] = (),
    keep_zeros: bool = False,
    hinted: bool = False,
    traits: Sequence[Trait] = (),
) -> Network:
    """Each row has two cells as its ends. A row with one of them blank only names a node.

    `kind` is what the file declares, or with `hinted` what it suggests.
    """
    records = cells if isinstance(cells, Records) else Records(cells, weights)
    ends = records.ends
    in_column = np.zeros((2, len(words)), dtype=bool)
    in_column[0, ends[:, 0]] = in_column[1, ends[:, 1]] = True
    in_column[:, BLANK] = False
    limits.check_size(nodes=in_column.any(axis=0).sum())
    shared = int(in_column.all(axis=0).sum())
    declared = kind == "two-mode" and not hinted
    if kind is None:
        kind = "undirected" if shared else "two-mode"
        reason = (
            f"The two columns share {counted(shared, 'name')}, and the file gives no direction."
            if shared
            else "The two columns share no name."
        )
    kind = choose_kind(kind, reason, log)
    whole = (ends[:, 0] != BLANK) & (ends[:, 1] != BLANK)
    if not whole.all():
        _note_lone_names(words, ends[~whole], ends[whole], log)
    names, pairs, first_mode = _index(words, ends, kind == "two-mode" or declared)
    if kind == "two-mode" and shared and not declared:
        names, pairs, first_mode = _split(words, ends, whole, nouns, log) or (
            names,
            pairs,
            first_mode,
        )
    if numbered:
        names, pairs, first_mode = _with_unused_numbers(names, pairs, first_mode, numbered)
    attributes = None
    if traits:
        log.ids = names if any(trait.title is None for trait in traits) else ()
        names, attributes = _described(
            words, names, np.where(ends == BLANK, -1, pairs), traits, log
        )
    records = replace(records, ends=pairs)
    if not whole.all():
        records = records.take(whole)
        both_ways = None if both_ways is None else both_ways[whole]
    first_mode = first_mode if kind == "two-mode" else None
    return finish(
        kind,
        names,
        records,
        log,
        first_mode=first_mode,
        both_ways=both_ways,
        attributes=attributes,
        nouns=nouns,
        keep_zeros=keep_zeros,
    )


def _described(
    words: Words, names: list[str], pairs: np.ndarray, traits: Sequence[Trait], log: ReadLog
) -> tuple[list[str], pd.DataFrame | None]:
    """The names and the attributes that the rows give to their nodes."""
    found: dict[str | None, np.ndarray] = {}
    for trait in traits:
        known = (pairs[:, trait.end] >= 0) & (trait.cells != BLANK)
        cells = found.setdefault(trait.title, np.full(len(names), BLANK))
        nodes, given = pairs[known, trait.end], trait.cells[known]
        cells[nodes] = given
        if len(other := np.flatnonzero(cells[nodes] != given)):
            node, both = nodes[other[0]], np.array([given[other[0]], cells[nodes[other[0]]]])
            log.note(f"{quoted(names[node])} has both {listed(words.texts(both))}: took the last.")
    columns = {title: words.texts(cells) for title, cells in found.items()}
    if labels := columns.pop(None, None):
        names = [label or name for label, name in zip(labels, names, strict=True)]
    return names, pd.DataFrame(columns) if columns else None


def _note_lone_names(words: Words, ends: np.ndarray, ties: np.ndarray, log: ReadLog) -> None:
    lone = ends[ends != BLANK]
    tied = np.isin(lone, ties)
    if len(alone := pd.unique(lone[~tied])):
        rows, names = counted(len(alone), "row"), listed(words.texts(alone))
        log.note(f"Read {rows} with one name as a node without a tie: {names}.")
    if len(known := pd.unique(lone[tied])):
        log.note(f"A row names no partner for {listed(words.texts(known))}.")
    if empty := len(ends) - len(lone):
        log.note(f"Skipped {counted(empty, 'row')} with neither source nor target.")


def _first_seen(words: Words, cells: np.ndarray) -> tuple[list[str], np.ndarray]:
    """The names in the order in which they appear, and each cell's index among them."""
    first = np.full(len(words), len(cells), dtype=np.int32)
    np.minimum.at(first, cells, np.arange(len(cells), dtype=np.int32))
    first[BLANK] = len(cells)
    order = cells[np.sort(first[first < len(cells)])]
    index = np.zeros(len(words), dtype=np.int32)
    index[order] = np.arange(len(order))
    return words.texts(order), index[cells]


def _index(words: Words, ends: np.ndarray, apart: bool) -> tuple[list[str], np.ndarray, int | None]:
    if not apart:
        names, nodes = _first_seen(words, ends.ravel())
        return names, nodes.reshape(-1, 2), None
    (first, rows), (second, columns) = (_first_seen(words, column) for column in ends.T)
    return first + second, np.column_stack([rows, columns + len(first)]), len(first)


def _split(
    words: Words, ends: np.ndarray, whole: np.ndarray, nouns: Nouns, log: ReadLog
) -> tuple[list[str], np.ndarray, int] | None:
    """Two modes from columns that share names: None if each column is a mode."""
    names, pairs, _ = _index(words, ends, apart=False)
    second = two_sides(pairs[whole], len(names))
    if second is not None:
        # Modes that are both numbered from 1 share ids by accident, and fall apart when merged.
        ties = boolean_matrix(pairs[whole, 0], pairs[whole, 1], (len(names), len(names)))
        by_accident = all(map(str.isdigit, names)) and connected_components(ties, False)[0] > 1
        guess, reason = (
            (BY_COLUMN, "The columns seem to list different things.")
            if by_accident or (all(nouns) and nouns[0] != nouns[1])
            else (BY_SIDE, "Every tie joins two sides, whichever column they are in.")
        )
        if log.choose("modes", guess, reason, [BY_COLUMN, BY_SIDE]) == BY_SIDE:
            log.note("The modes are the two sides of the ties, not the two columns.")
            order, place = by_side(second)
            return [names[node] for node in order], place[pairs], int((~second).sum())
    log.note("Each column is a mode, so a name that is in both stands for two nodes.")
    return None


def _with_unused_numbers(
    names: list[str], pairs: np.ndarray, first_mode: int | None, sizes: tuple[int, ...]
) -> tuple[list[str], np.ndarray, int | None]:
    """Add the nodes that the file counts but that have no tie."""

    def unused(mode: list[str], size: int) -> list[str]:
        if len(mode) >= size:
            return []
        numbers = pd.RangeIndex(1, size + 1).astype(str)
        missing = numbers.difference(pd.Index(mode), sort=False).tolist()
        return missing if len(missing) + len(mode) == size else []

    if first_mode is None:
        return names + unused(names, max(sizes)), pairs, None
    first, second = names[:first_mode], names[first_mode:]
    first, second = first + unused(first, sizes[0]), second + unused(second, sizes[-1])
    return first + second, pairs + (pairs >= first_mode) * (len(first) - first_mode), len(first)
