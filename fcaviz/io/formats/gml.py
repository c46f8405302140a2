"""GML: nested lists of keys and values."""

import html
import re
from collections.abc import Iterator

from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.collect import Graph, take_name, to_flag
from fcaviz.io.content import Content
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import line_error
from fcaviz.network import Network

NAME = "GML"
_KEY = r"[^\W\d][\w.-]*+(?:<[^<>\n]*+>)?"  # VOSviewer writes weight<links>
_VALUE = r'"[^"]*+"|[^\s\[\]"]++'
# Old files have no escapes, but some newer ones put a backslash before a quote within a string.
_ESCAPING = r'"(?:[^"\\\n]|\\.)*+"(?=[\s\]])'
_ITEM = re.compile(
    rf"(?:\s++|#.*+)*+(?:(?P<key>{_KEY})\s*+(?P<value>\[|{_ESCAPING}|{_VALUE})"
    r"|(?P<close>\])|(?P<other>\S+)|\Z)"
)
_START = re.compile(rf"(?:\w++[ \t]++(?:{_VALUE})(?:\s++|#.*+)++)*?graph\s*\[", re.IGNORECASE)


def recognises(content: Content) -> bool:
    opening = content.suffix == ".gml" and re.match(r"(?i)(creator|version|graph)\s", content.head)
    return bool(opening or _START.match(content.head))


def read(content: Content, log: ReadLog) -> Network:
    graphs: list[tuple[Graph, dict[str, str]]] = []
    graph, outside = Graph(), {}
    for path, data, line in _lists(content.text, log):
        if path == ["graph", "node"]:
            key = data.pop("id", None)
            graph.add_node(key, take_name(data), data, line)
        elif path == ["graph", "edge"]:
            ends = data.pop("source", None), data.pop("target", None)
            arc = to_flag(data.pop("directed", None))
            graph.add_edge(
                ends, {t: v for t, v in data.items() if t not in ("id", "key")}, arc, line
            )
        elif path == ["graph"]:
            graphs.append((graph, data))
            graph = Graph()
        elif not path:
            outside = data
    if not graphs:
        raise InputError("The GML file has no graph, so it seems cut off.")
    graph, data = graphs[log.choose_part([take_name(d) or "" for _, d in graphs], "graphs")]
    return graph.network(to_flag((outside | data).get("directed")), log, all_listed=True)


def _lists(text: str, log: ReadLog) -> Iterator[tuple[list[str], dict[str, str], int]]:
    """Each list as it closes: the keys that lead to it, its plain values, and its line."""
    path: list[str] = []
    stack: list[tuple[dict[str, str], int]] = [({}, 1)]
    line, counted_to = 1, 0
    for item in _ITEM.finditer(text):
        key, value, close, other = item.groups()
        if value and value != "[":
            known = key.lower() in ("id", "source", "target", "directed")
            stack[-1][0][key.lower() if known else key] = _plain(value)
            continue
        line, counted_to = line + text.count("\n", counted_to, item.end()), item.end()
        if value:
            path.append(key.lower())
            stack.append(({}, line))
        elif close and path:
            log.progress.check()
            yield path, *stack.pop()
            path.pop()
        elif other and not text[item.end() :].strip():
            raise line_error(line, f"ends in {quoted(other)}, so the file seems cut off")
        elif close or other:
            raise line_error(
                line, f"has {quoted(close or other)} where a key and a value should be"
            )
    if path:
        raise line_error(stack[-1][1], "opens a [ that is never closed, so the file seems cut off")
    yield path, *stack[0]


def _plain(value: str) -> str:
    if value[0] != '"':
        return value
    text = value[1:-1].replace('\\"', '"')
    return (
        re.sub(r"&#?\w{1,30};", lambda entity: html.unescape(entity[0]), text)
        if "&" in text
        else text
    )
