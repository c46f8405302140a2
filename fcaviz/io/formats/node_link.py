"""Node-link JSON, as networkx, d3, Cytoscape, vis and graphology write it."""

import json
import re
from collections.abc import Iterator
from typing import Any

from fcaviz._base import limits
from fcaviz.errors import InputError
from fcaviz.io.assemble.collect import Graph, take_name
from fcaviz.io.content import Content
from fcaviz.io.decode import tidy
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import line_error
from fcaviz.io.table.frame import read_rows
from fcaviz.network import Network

NAME = "Node-link JSON"
Item = dict[str, Any]

_START = re.compile(r'\{\s*("[^"\n]*"\s*:|\}|$)|\[\s*(\{\s*"|\]\s*$)')
_CONTROLS = re.compile(r"\x1b\[[\d;]*m|[\0-\x08\x0b-\x1f]")
_KEYS = "id", "key", "name", "label"
_ENDS = ("source", "target"), ("from", "to"), ("source_id", "target_id")
_DRAWING = {"x", "y", "vx", "vy", "fx", "fy", "px", "py", "index", "selected", "SUID"}
_OWN = _DRAWING | {"id", "key", "shared_name", "shared_interaction"}


def recognises(content: Content) -> bool:
    return bool(_START.match(re.sub(r"^(//.*\s*)+", "", content.head)))


def read(content: Content, log: ReadLog) -> Network:
    document = _document(content.text)
    nodes, links = _lists(document)
    limits.check_size(len(nodes), len(links))
    ends = next((e for e in _ENDS if links and e[0] in links[0]), _ENDS[0])
    directed = _directed(document)
    if not nodes and directed is None:
        return _edge_list(links, _lines(content.text, ends[1], len(links)), log)
    graph = Graph()
    keys = _keys(nodes, {_end(link.get(end)) for link in links for end in ends})
    named = next((key for key in _KEYS if nodes and key in nodes[0]), "id")
    lines = _lines(content.text, named, len(nodes), first=True)
    for key, node, line in zip(keys, nodes, lines, strict=True):
        data = _data(node, graph.node_texts)
        if data.get("value") == _text(node.get("id")) and "elements" in document:
            del data["value"]  # networkx repeats the id there
        graph.add_node(key, take_name(data) or _own_key(node), data, line)
    for link, line in zip(links, _lines(content.text, ends[1], len(links)), strict=True):
        pair = [_end(link.pop(end, None)) for end in ends]
        arc = link.pop("directed", None)
        arc = arc if isinstance(arc, bool) else False if link.pop("undirected", None) else None
        graph.add_edge(pair, _data(link, graph.edge_texts), arc, line)
    by_position = keys != [_own_key(node) for node in nodes]
    return graph.network(directed, log, as_listed=True, all_listed=by_position)


def _document(text: str) -> Item:
    limits.check_size(edges=text.count("{") // 3, cells=text.count(",") + text.count("["))
    try:
        document = json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        if error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated"):
            raise line_error(error.lineno, "ends the JSON too early, so it seems cut off") from None
        raise line_error(error.lineno, f"is not valid JSON at column {error.colno}") from None
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deeply, or has an absurd number.") from None
    if not isinstance(document, dict):
        return {"elements": document}
    if isinstance(inner := document.get("network"), dict) and "items" in inner:  # VOSviewer
        return {"nodes": inner["items"], "links": inner.get("links"), "directed": False}
    inner = document.get("graph")  # where the JSON Graph Format has it all
    return inner if isinstance(inner, dict) and "nodes" in inner else document


def _lists(document: Item) -> tuple[list[Item], list[Item]]:
    holder = document.get("elements", document)
    if isinstance(holder, list):
        items = _items(holder)
        is_link = [any(end in item for _, end in _ENDS) for item in items]
        nodes = [item for item, link in zip(items, is_link, strict=True) if not link]
        links = [item for item, link in zip(items, is_link, strict=True) if link]
        if links:
            return nodes, links
    elif isinstance(holder, dict) and holder.keys() & {"links", "edges"}:
        nodes, links = (
            _items(holder.get("nodes")),
            _items(holder.get("links") or holder.get("edges")),
        )
        if nodes or links:
            return nodes, links
    raise InputError("The JSON holds no list of nodes with one of links or edges.")


def _items(found: object) -> list[Item]:
    """Plain objects, whatever wraps their data."""
    if isinstance(found, dict):
        found = [(v if isinstance(v, dict) else {}) | {"id": key} for key, v in found.items()]
    items = []
    for item in found if isinstance(found, list) else []:
        if isinstance(item, list):
            item = dict(zip(("source", "target", "weight"), item, strict=False))
        elif not isinstance(item, dict):
            item = {"id": item}
        if isinstance(item.get("data"), dict) and not item.keys() & {"id", "key", "source", "from"}:
            item = item["data"]  # Cytoscape has only looks beside it
        for wrapper in ("data", "attributes", "metadata"):
            if isinstance(item.get(wrapper), dict):
                item = item[wrapper] | item
        items.append(item)
    return items


def _directed(document: Item) -> bool | None:
    options = document.get("options")
    if isinstance(options, dict) and options.get("type") in ("directed", "undirected", "mixed"):
        return bool(options["type"] != "undirected")
    return flag if isinstance(flag := document.get("directed"), bool) else None


def _keys(nodes: list[Item], ends: set[str | None]) -> list[str | None]:
    """What the links call each node: its id, or as in d3 its place in the list."""
    own = [_own_key(node) for node in nodes]
    if ends <= set(own) or not all(end and end.isdigit() for end in ends):
        return own
    places: list[str | None] = [str(place) for place in range(len(nodes))]
    numbered = any(key and key.isdigit() for key in own)
    return own if numbered and not ends <= set(places) else places


def _own_key(node: Item) -> str | None:
    return next((_text(node[key]) for key in _KEYS if key in node), None)


def _end(end: object) -> str | None:
    """d3 puts the nodes themselves into the links that it has drawn."""
    return None if end is None else _own_key(end) if isinstance(end, dict) else _text(end)


def _data(item: Item, texts: set[str]) -> dict[str, str]:
    data = {}
    for title, value in item.items():
        if title not in _OWN and isinstance(value, str | int | float):
            data[_text(title)] = _text(value)
            if isinstance(value, str):
                texts.add(title)
    return data


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    text = "" if value is None else str(value)
    if text.isascii() and text.isprintable():
        return text
    return tidy(_CONTROLS.sub("", text).encode(errors="replace").decode())


def _lines(text: str, key: str, count: int, first: bool = False) -> Iterator[int]:
    """The line of each item, found by a key that all have. Nodes come `first`, and links last."""
    starts = [found.start() for found in re.finditer(rf'"{key}"\s*:', text)]
    starts = [0] * (count - len(starts)) + starts
    line, counted_to = 1, 0
    for start in starts[:count] if first else starts[len(starts) - count :]:
        line, counted_to = line + text.count("\n", counted_to, start), start
        yield line


def _edge_list(links: list[Item], lines: Iterator[int], log: ReadLog) -> Network:
    """Links alone are an edge list."""
    titles = list(dict.fromkeys(title for link in links for title in link))
    limits.check_size(cells=len(links) * len(titles))
    rows = [[_end(link.get(title)) or "" for title in titles] for link in links]
    return read_rows(rows, log, list(map(_text, titles)), list(lines))
