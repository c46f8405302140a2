"""GEXF, the format of Gephi."""

import math
import re
from dataclasses import dataclass, field
from datetime import UTC, datetime

from fcaviz.errors import quoted
from fcaviz.io.assemble.collect import Graph
from fcaviz.io.assemble.tie_columns import ALWAYS, RELATION, Spell, joined, overlap
from fcaviz.io.content import Content
from fcaviz.io.formats.xml import Element, elements, root_is
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import line_error
from fcaviz.io.write import GAPS
from fcaviz.network import Network

# The ways in which GEXF says when a node, an edge or a value exists.

_KEYS = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}
_FRACTION = re.compile(r"""\s(?:start|end)(?:open)?=["']-?\d*\.\d*[1-9]""")


class Clock:
    """Files often misstate their `timeformat`, so the first time tells whether all are dates."""

    def __init__(self, text: str) -> None:
        self.dated: bool | None = None
        self._whole = "open=" in text and not _FRACTION.search(text)

    def spells(self, element: Element) -> list[Spell]:
        """None if the element always exists."""
        parts = [part for child in element.children for part in child.children]
        parts = [part for part in parts if part.tag in ("spell", "slice")]
        found = [spell for part in parts for spell in self._own(part) or [ALWAYS]]
        return joined(found or self._own(element))

    def _own(self, element: Element) -> list[Spell]:
        if _KEYS.isdisjoint(element.attributes.keys()):
            return []
        line, get = element.line, element.get
        if stamps := re.findall(r"[^<>\[\],;]+", get("timestamps") or get("timestamp") or ""):
            return [(time, time) for time in (self._time(s, line) for s in stamps if s.strip())]
        spells = [
            (self._time(start, line), self._time(end, line))
            for start, end in re.findall(r"[\[(]([^,\[(]*),([^,\])]*)", get("intervals") or "")
        ] or [self._interval(element)]
        if any(start > end for start, end in spells):
            raise line_error(line, "has a time that ends before it starts")
        return spells

    def _interval(self, element: Element) -> Spell:
        """An open end is not included, so the interval stops one tick short of it."""
        ends, inner = [], []
        for key, side in (("start", -1), ("end", 1)):
            opened = element.get(key + "open") or "false"
            text = element.get(key) if opened in ("true", "false") else opened
            time = self._time(text, element.line) if text else side * math.inf
            ends.append(time)
            if opened != "false" and math.isfinite(time):
                whole = self._whole or self.dated
                time = time - side if whole else math.nextafter(time, -side * math.inf)
            inner.append(time)
        start, end = inner if inner[0] <= inner[1] else ends
        return start, end

    def _time(self, text: str, line: int) -> float:
        try:
            time, dated = float(text), False
        except ValueError:
            time, dated = _seconds(text.strip()), True
        if math.isinf(time):
            return time
        self.dated = dated if self.dated is None else self.dated
        if math.isnan(time) or dated != self.dated:
            among = "" if math.isnan(time) else f" among {'dates' if self.dated else 'numbers'}"
            raise line_error(line, f"has {quoted(text)} for a time{among}")
        return time


def _seconds(text: str) -> float:
    try:
        moment = datetime.fromisoformat(text)
        return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()
    except ValueError:
        return math.nan


# GEXF, the format of Gephi.

NAME = "GEXF"
MERGE_KEYWORD = "records merge by "
_IS_ARC = {"directed": True, "undirected": False, "mutual": False}
_EDGE_DATA = {"weight": "weight", "label": "label", "kind": RELATION}


@dataclass
class _Columns:
    """The attributes that the file declares for nodes, or for edges."""

    texts: set[str]  # the titles of those that must stay text
    strings: set[str] = field(default_factory=set)
    titles: dict[str, str] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)

    def declare(self, element: Element) -> None:
        key = element.get("id") or ""
        title = self.titles[key] = element.get("title") or key
        if element.get("type") == "string":
            self.strings.add(title)
        for default in element.find("default"):
            self.defaults[title] = default.text

    def values(self, element: Element) -> dict[str, list[Element]]:
        found: dict[str, list[Element]] = {}
        for value in element.find("attvalue"):
            key = value.get("for") or value.get("id") or ""
            found.setdefault(self.titles.get(key, key), []).append(value)
        return found

    def last(self, values: dict[str, list[Element]], log: ReadLog) -> dict[str, str]:
        for title, several in values.items():
            text = several[-1].get("value") or ""
            if title in self.strings and (re.match(r"[0+]\d", text) or text in GAPS):
                self.texts.add(title)  # a code such as 02139, where others are untyped numbers
            if len(several) > 1:
                log.note(f"The attribute {quoted(title)} changes over time: read its last value.")
        return self.defaults | {title: v[-1].get("value") or "" for title, v in values.items()}


def recognises(content: Content) -> bool:
    return root_is(content, "gexf")


def read(content: Content, log: ReadLog) -> Network:
    graph, directed, clock = Graph(), None, Clock(content.text)
    of_nodes, of_edges = _Columns(graph.node_texts), _Columns(graph.edge_texts)
    for element in elements(content, ("keywords", "attribute", "node", "edge", "graph")):
        if element.tag == "edge":
            _add_edge(graph, element, of_edges, clock, log)
        elif element.tag == "node":
            data, spells = of_nodes.last(of_nodes.values(element), log), clock.spells(element)
            graph.add_node(element.get("id"), element.get("label"), data, element.line, spells)
        elif element.tag == "attribute" and element.parent:
            (of_edges if element.parent.get("class") == "edge" else of_nodes).declare(element)
        elif element.tag == "graph":
            directed = _is_arc(element.get("defaultedgetype"))
        elif rule := re.fullmatch(rf"{MERGE_KEYWORD}(\w+)", element.text):
            graph.merge = rule[1]
    if graph.merge:  # unlike Gephi, fcaviz calls no numbers strings
        graph.node_texts, graph.edge_texts = of_nodes.strings, of_edges.strings
    graph.dated = bool(clock.dated)
    return graph.network(directed, log)


def _add_edge(graph: Graph, edge: Element, columns: _Columns, clock: Clock, log: ReadLog) -> None:
    """A weight that changes makes a record for each of its values."""
    ends, arc = (edge.get("source"), edge.get("target")), _is_arc(edge.get("type"))
    values, spells = columns.values(edge), clock.spells(edge)
    title = next((title for title in values if title.lower() == "weight"), None)
    if title is None and columns.titles.get("weight") in values:
        title = columns.titles["weight"]
    weights = values.pop(title, []) if title else []
    data = columns.last(values, log)
    for default in [title for title in columns.defaults if title.lower() == "weight"]:
        data["weight"] = data.pop(default)
    data |= {name: value for key, name in _EDGE_DATA.items() if (value := edge.get(key))}
    if not weights:
        graph.add_edge(ends, data, arc, edge.line, spells)
    for weight in weights:
        own = clock.spells(weight)
        during = (overlap(own, spells or [ALWAYS]) or own) if own else spells
        graph.add_edge(ends, data | {"weight": weight.get("value") or ""}, arc, weight.line, during)


def _is_arc(edge_type: str | None) -> bool | None:
    return _IS_ARC.get((edge_type or "").lower())
