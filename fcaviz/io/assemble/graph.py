"""A network from a file that lists its nodes, and then ties between them."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.finish import Nouns, by_side, choose_kind, finish, two_sides
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, listed
from fcaviz.io.vocabulary import noun
from fcaviz.network import Kind, Network, Records

_FLAGS = {"0": False, "0.0": False, "false": False, "1": True, "1.0": True, "true": True}
_BY_ORDER, _FIRST, _SECOND = "where the order of the file suggests", "in mode 1", "in mode 2"


def from_graph(
    names: Sequence[str],
    ties: np.ndarray | Records,
    log: ReadLog,
    *,
    kind: Kind,
    reason: str,
    second: np.ndarray | None = None,
    both_ways: np.ndarray | None = None,
    attributes: pd.DataFrame | None = None,
    verbatim: Collection[str] = (),
    keep_zeros: bool = False,
) -> Network:
    """`second` marks the nodes of mode 2, where the file declares it."""
    records = ties if isinstance(ties, Records) else Records(ties)
    pairs = records.ends
    nouns: Nouns = (None, None)
    if attributes is not None and second is None and (flag := _mode_flag(attributes, pairs, log)):
        column, second, nouns = flag
        kind, reason = "two-mode", f"The nodes' {quoted(column)} gives two modes."
        if log.options.kind in (None, "two-mode"):
            attributes = attributes.drop(columns=column)
    kind, first_mode = choose_kind(kind, reason, log), None
    if kind == "two-mode":
        if second is None:
            second = _find_modes(names, pairs, log)
        if both_ways is not None and len(set(second[pairs[~both_ways, 0]])) == 2:
            log.note("Ignored the direction of the arcs, as the network is two-mode.")
        order, place = by_side(second)
        names, pairs, first_mode = [names[n] for n in order], place[pairs], int((~second).sum())
        attributes = None if attributes is None else attributes.iloc[order]
    return finish(
        kind,
        names,
        replace(records, ends=pairs),
        log,
        first_mode=first_mode,
        verbatim=verbatim,
        keep_zeros=keep_zeros,
        both_ways=both_ways,
        attributes=attributes,
        nouns=nouns,
    )


def _mode_flag(
    attributes: pd.DataFrame, pairs: np.ndarray, log: ReadLog
) -> tuple[str, np.ndarray, Nouns] | None:
    for column in attributes:
        if column.lower() not in ("bipartite", "type", "mode") or attributes[column].isna().any():
            continue
        codes, found = pd.factorize(attributes[column].astype(str).str.strip().str.lower())
        if len(found) != 2:
            continue
        if (_FLAGS.get(found[0]) and found[1] in _FLAGS) or list(found) == ["2", "1"]:
            codes, found = 1 - codes, found[::-1]
        inside = (codes[pairs[:, 0]] == codes[pairs[:, 1]]).sum()
        if not inside and (len(pairs) or column.lower() == "bipartite"):
            first, other = (None if word in _FLAGS else noun(word) for word in found)
            return column, codes == 1, (first, other)
        if column.lower() == "bipartite":
            ties = counted(inside, "tie")
            log.note(f"The nodes' {quoted(column)} is no mode, given {ties} within a side.")
    return None


def first_block(pairs: np.ndarray) -> int:
    """The size of mode 1 if the nodes are listed mode by mode, and else 0."""
    first = int(pairs.max(axis=1).min()) if len(pairs) else 0
    return first if first and pairs.min(axis=1).max() < first else 0


def _find_modes(names: Sequence[str], pairs: np.ndarray, log: ReadLog) -> np.ndarray:
    first = first_block(pairs)
    second = np.arange(len(names)) >= first if first else two_sides(pairs, len(names))
    if second is None:
        raise InputError("The network has a cycle of odd length, so it cannot be two-mode.")
    alone = np.bincount(pairs.ravel(), minlength=len(names)) == 0
    if not alone.any():
        return second
    places = ([_BY_ORDER] if first else []) + [_FIRST, _SECOND]
    place = log.choose("modes", places[0], "No tie shows the mode of an isolated node.", places)
    nodes = counted(alone.sum(), "isolated node")
    examples = listed([names[node] for node in np.flatnonzero(alone).tolist()])
    log.note(f"The file does not give the mode of {nodes}, put {place}: {examples}.")
    answers = ((place.capitalize(), {"modes": place}) for place in places)
    log.doubt(f"Which mode should hold the {nodes}?", *answers)
    return second if place == _BY_ORDER else np.where(alone, place == _SECOND, second)
