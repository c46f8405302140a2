"""Collect the nodes and edges of a file that refers to nodes by id."""

from array import array
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import quoted
from fcaviz.io.assemble.graph import from_graph
from fcaviz.io.assemble.tie_columns import (
    RELATION,
    Spell,
    choose_relation,
    from_columns,
    with_spells,
)
from fcaviz.io.columns import typed
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, line_error, listed
from fcaviz.network import Network, Records

_NO_NAME = "(no name)"
_FLAGS = {"true": True, "1": True, "false": False, "0": False}


class Graph:
    """A reader also sets what its file declares: the titles of the data that must stay text,
    whether spells are `dated`, and the rule that fcaviz wrote for how records `merge`.
    """

    def __init__(self) -> None:
        self.node_texts: set[str] = set()
        self.edge_texts: set[str] = set()
        self.dated = False
        self.merge: str | None = None
        self._index: dict[str, int] = {}  # by first mention, as an edge may precede its nodes
        self._mentioned: dict[str, int] = {}  # ids not yet declared, with the line
        self._nodes: list[int] = []
        self._names: list[str] = []
        self._data: list[dict[str, str]] = []
        self._ends, self._lines, self._arcs = array("i"), array("i"), array("b")
        self._columns: dict[str, dict[int, str]] = defaultdict(dict)
        self._node_spells: dict[int, Sequence[Spell]] = {}
        self._edge_spells: dict[int, Sequence[Spell]] = {}
        self._loose: list[int] = []  # the lines of edges with an empty end

    def add_node(
        self,
        key: str | None,
        name: str | None,
        data: dict[str, str],
        line: int,
        spells: Sequence[Spell] = (),
    ) -> None:
        if key is None:
            raise line_error(line, "has a node without an id")
        if key in self._index and self._mentioned.pop(key, None) is None:
            raise line_error(line, f"uses the node id {quoted(key)} a second time")
        if spells:
            self._node_spells[len(self._nodes)] = spells
        self._nodes.append(self._index.setdefault(key, len(self._index)))
        self._names.append((name or "").strip() or key.strip() or _NO_NAME)
        self._data.append(data)
        limits.check_size(nodes=len(self._index))

    def add_edge(
        self,
        ends: Sequence[str | None],
        data: Mapping[str, str],
        arc: bool | None,
        line: int,
        spells: Sequence[Spell] = (),
    ) -> None:
        """`arc` is None where the edge follows the graph's default."""
        if "" in ends and "" not in self._index:
            return self._loose.append(line)
        for key in ends:
            if key is None:
                raise line_error(line, "has an edge without a source or a target")
            if key not in self._index:
                self._index[key], self._mentioned[key] = len(self._index), line
            self._ends.append(self._index[key])
        row = len(self._arcs)
        for title, value in data.items():
            self._columns[title][row] = value
        if spells:
            self._edge_spells[row] = spells
        self._lines.append(line)
        self._arcs.append(-1 if arc is None else arc)
        if row >= limits.MAX_EDGES:
            limits.check_size(edges=row + 1)

    def network(
        self, directed: bool | None, log: ReadLog, as_listed: bool = False, all_listed: bool = False
    ) -> Network:
        """`directed` is the graph's default, or None if it declares none.

        With `as_listed`, the format has no default either, so an edge may be one arc. With
        `all_listed`, ids mean nothing, so an edge must not bring in a node.
        """
        self._add_mentioned(all_listed, log)
        if self._loose:
            edges = counted(len(self._loose), "edge")
            log.note(f"Skipped {edges} with an empty end, first on line {self._loose[0]}.")
        records, rows = self._records(log)
        own = np.array(self._arcs)[rows]
        arcs = np.where(own < 0, bool(directed), own == 1)
        declared = directed is not None or (own >= 0).any()
        names = self._chosen_names(log)
        limits.check_size(cells=len(self._data) * len(set().union(*self._data)))
        attributes = pd.DataFrame(self._data, index=range(len(self._data)), dtype="str")
        return from_graph(
            names,
            records,
            log,
            kind="directed" if (arcs.any() if len(arcs) else directed) else "undirected",
            reason="The file declares it." if declared else "The file declares no direction.",
            both_ways=None if as_listed and not declared else ~arcs,
            attributes=typed(attributes.mask(attributes == ""), self.node_texts),
            verbatim={*attributes, *self._columns},  # they have their types
            keep_zeros=bool(self.merge),
        )

    def _add_mentioned(self, refuse: bool, log: ReadLog) -> None:
        keys, listed_any = list(self._mentioned), bool(self._nodes)
        for key in keys:
            line = self._mentioned[key]
            if refuse:
                raise line_error(line, f"ties the node {quoted(key)}, which the file does not list")
            self.add_node(key, None, {}, line)
        if keys and listed_any:
            log.note(f"Added {counted(len(keys), 'node')} that only ties name: {listed(keys)}.")

    def _records(self, log: ReadLog) -> tuple[Records, np.ndarray]:
        """The records, and the edge that each came from."""
        ends = np.argsort(self._nodes)[np.array(self._ends, dtype=np.int64)].reshape(-1, 2)
        limits.check_size(cells=len(ends) * len(self._columns))
        columns = {title: pd.Series(values, dtype="str") for title, values in self._columns.items()}
        timed = bool(self._edge_spells or self._node_spells) and log.options.time is None
        rows = np.arange(len(ends))
        table, lines = pd.DataFrame(columns, index=rows), np.array(self._lines)
        records = from_columns(
            ends, table, lines, log, texts=self.edge_texts, merge=self.merge, timed=timed
        )
        if timed:
            records, rows = with_spells(records, self._edge_spells, self._node_spells, log)
            records = replace(records, dated=self.dated)
        titles = [title for title in table if title.lower() in (RELATION, "interaction")]
        if titles:
            kept = choose_relation(table[titles[0]].iloc[rows], log)
            records, rows = records.take(kept), rows[kept]
        return records, rows

    def _chosen_names(self, log: ReadLog) -> list[str]:
        if not 0 < len(set(self._names)) < len(self._names) / 3:
            return self._names
        log.note("Few labels differ, so they are an attribute and the ids are the names.")
        for data, label in zip(self._data, self._names, strict=True):
            data["label"] = label
        self.node_texts.discard("label")
        ids = list(self._index)
        return [ids[node].strip() or _NO_NAME for node in self._nodes]


def take_name(data: dict[str, str]) -> str | None:
    """Remove a node's label, or else its name, from its data."""
    for wanted in ("label", "name"):
        for title, value in data.items():
            if title.lower() == wanted and value.strip():
                return data.pop(title)
    return None


def to_flag(text: str | None) -> bool | None:
    return _FLAGS.get((text or "").lower())
