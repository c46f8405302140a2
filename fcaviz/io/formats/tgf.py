"""The Trivial Graph Format of yEd: nodes, a line with #, and edges, each with a label if any."""

import re

from fcaviz._base import limits
from fcaviz.io.assemble.collect import Graph
from fcaviz.io.content import Content
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import line_error
from fcaviz.network import Network

NAME = "TGF"
_DIVIDER = re.compile(r"\n#[ \t]*(?=\n|$)")


def recognises(content: Content) -> bool:
    if content.suffix == ".tgf":
        return True
    divider = re.match(r"\s*[01]\s", content.text) and _DIVIDER.search(content.text)
    if not divider:
        return False
    ids = re.findall(r"(?m)^[ \t]*(\S+)", content.text[: divider.start()])
    ends = re.findall(r"(?m)^[ \t]*(\S+)[ \t]+(\S+)", content.text[divider.end() :][:10_000])[:50]
    known = set(ids)
    return bool(ends) and len(known) == len(ids) and all(map(known.issuperset, ends))


def read(content: Content, log: ReadLog) -> Network:
    limits.check_lines(content.text)
    graph, in_edges = Graph(), False
    for line, text in enumerate(content.text.split("\n"), 1):
        words = text.strip().split(maxsplit=1 + in_edges)
        if words == ["#"]:
            in_edges = True
        elif words and not in_edges:
            graph.add_node(words[0], "".join(words[1:]), {}, line)
        elif len(words) == 1:
            raise line_error(line, "has one node where a tie needs two")
        elif words:
            graph.add_edge(words[:2], {"label": "".join(words[2:])}, None, line)
    if not in_edges:
        raise line_error(content.text.rstrip().count("\n") + 1, "ends the file before the # line")
    return graph.network(None, log, as_listed=True, all_listed=True)
