"""A network from a file that lists its nodes, and then ties between them."""

from array import array
from collections.abc import Sequence

import numpy as np
import pandas as pd

from fcaviz.errors import InputError
from fcaviz.io import limits
from fcaviz.io.assemble.finish import Nouns, choose_kind, finish
from fcaviz.io.assemble.sides import by_side, two_sides
from fcaviz.io.numbers import to_weight
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, line_error, listed, quoted
from fcaviz.io.table.vocabulary import noun
from fcaviz.network import Kind, Network

_NO_NAME = "(no name)"
_FLAGS = {"0": False, "0.0": False, "false": False, "1": True, "1.0": True, "true": True}


class Graph:
    """Collects the nodes and edges of GML, GraphML and GEXF, which refer to nodes by id."""

    def __init__(self) -> None:
        self._index: dict[str, int] = {}  # by first mention, as an edge may precede its nodes
        self._mentioned: dict[str, int] = {}  # ids not yet declared, with the line
        self._nodes: list[int] = []
        self._names: list[str] = []
        self._data: list[dict[str, str]] = []
        self._ends, self._weights, self._arcs = array("i"), array("d"), array("b")

    def add_node(self, key: str | None, name: str | None, data: dict[str, str], line: int) -> None:
        if key is None:
            raise line_error(line, "has a node without an id")
        if key in self._index and self._mentioned.pop(key, None) is None:
            raise line_error(line, f"uses the node id {quoted(key)} a second time")
        self._nodes.append(self._index.setdefault(key, len(self._index)))
        self._names.append((name or "").strip() or key.strip() or _NO_NAME)
        self._data.append(data)
        limits.check_size(nodes=len(self._index))

    def add_edge(
        self, ends: Sequence[str | None], weight: str | None, arc: bool | None, line: int
    ) -> None:
        """`arc` is None where the edge follows the graph's default."""
        for key in ends:
            if key is None:
                raise line_error(line, "has an edge without a source or a target")
            if key not in self._index:
                self._index[key], self._mentioned[key] = len(self._index), line
            self._ends.append(self._index[key])
        self._weights.append(to_weight(weight))
        self._arcs.append(-1 if arc is None else arc)
        if len(self._arcs) > limits.MAX_EDGES:
            limits.check_size(edges=len(self._arcs))

    def network(self, directed: bool | None, log: ReadLog) -> Network:
        """`directed` is the graph's default, or None if it declares none."""
        for key, line in self._mentioned.items():
            raise line_error(line, f"ties the node {quoted(key)}, which the file does not list")
        pairs = np.argsort(self._nodes)[np.array(self._ends, dtype=np.int64)].reshape(-1, 2)
        own = np.array(self._arcs)
        arcs = np.where(own < 0, bool(directed), own == 1)
        is_directed = bool(arcs.any() if len(arcs) else directed)
        declared = directed is not None or (own >= 0).any()
        names = self._names
        if 0 < len(set(names)) < len(names) / 3:
            log.note("Few labels differ, so they are an attribute and the ids are the names.")
            ids = list(self._index)
            names = [ids[node].strip() or _NO_NAME for node in self._nodes]
            for data, label in zip(self._data, self._names, strict=True):
                data["label"] = label
        limits.check_size(cells=len(self._data) * len(set().union(*self._data)))
        return from_graph(
            names,
            pairs,
            log,
            kind="directed" if is_directed else "undirected",
            reason="The file declares it." if declared else "The file declares no direction.",
            weights=np.array(self._weights),
            both_ways=~arcs,
            attributes=pd.DataFrame(self._data, index=range(len(self._data)), dtype="str"),
        )


def from_graph(
    names: Sequence[str],
    pairs: np.ndarray,
    log: ReadLog,
    *,
    kind: Kind,
    reason: str,
    second: np.ndarray | None = None,
    weights: np.ndarray | None = None,
    both_ways: np.ndarray | None = None,
    attributes: pd.DataFrame | None = None,
) -> Network:
    """`second` marks the nodes of mode 2, where the file declares it."""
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
        pairs,
        log,
        first_mode=first_mode,
        weights=weights,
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


def _find_modes(names: Sequence[str], pairs: np.ndarray, log: ReadLog) -> np.ndarray:
    nodes = np.arange(len(names))
    if len(pairs) and pairs.min(axis=1).max() < (first := pairs.max(axis=1).min()):
        second = nodes >= first  # listed mode by mode
        reason = "where the order of the file suggests"
    else:
        sides = two_sides(pairs, len(names))
        if sides is None:
            raise InputError("The network has a cycle of odd length, so it cannot be two-mode.")
        second, reason = sides, "in mode 1"
    alone = np.bincount(pairs.ravel(), minlength=len(names)) == 0
    if alone.any():
        examples = listed([names[node] for node in np.flatnonzero(alone).tolist()])
        log.note(
            f"The file does not give the mode of {counted(alone.sum(), 'isolated node')}, "
            f"put {reason}: {examples}."
        )
    return second


def take_name(data: dict[str, str]) -> str | None:
    """Remove a node's label, or else its name, from its data."""
    for wanted in ("label", "name"):
        for title, value in data.items():
            if title.lower() == wanted and value.strip():
                return data.pop(title)
    return None
