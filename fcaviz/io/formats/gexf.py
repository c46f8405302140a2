"""GEXF, the format of Gephi."""

from fcaviz.io.assemble.graph import Graph
from fcaviz.io.content import Content
from fcaviz.io.formats.xml import Element, elements, root_is
from fcaviz.io.options import ReadLog
from fcaviz.network import Network

NAME = "GEXF"
_IS_ARC = {"directed": True, "undirected": False, "mutual": False}


def recognises(content: Content) -> bool:
    return root_is(content, "gexf")


def read(content: Content, log: ReadLog) -> Network:
    graph, directed = Graph(), None
    titles: dict[str | None, str] = {}
    defaults: dict[str, str] = {}
    for element in elements(content, ("attribute", "node", "edge", "graph")):
        if element.tag == "attribute":
            if element.parent and element.parent.get("class") != "edge":
                title = titles[element.get("id")] = element.get("title") or element.get("id") or ""
                for default in element.find("default"):
                    defaults[title] = default.text
        elif element.tag == "node":
            data = defaults | {titles.get(key, key): v for key, v in _values(element).items()}
            graph.add_node(element.get("id"), element.get("label"), data, element.line)
        elif element.tag == "edge":
            ends = element.get("source"), element.get("target")
            weight = element.get("weight") or _values(element).get("weight")
            graph.add_edge(ends, weight, _is_arc(element.get("type")), element.line)
        else:
            directed = _is_arc(element.get("defaultedgetype"))
            if element.get("mode") == "dynamic":
                log.note("Time is ignored: every tie counts, and each attribute's last value.")
    return graph.network(directed, log)


def _is_arc(edge_type: str | None) -> bool | None:
    return _IS_ARC.get((edge_type or "").lower())


def _values(element: Element) -> dict[str, str]:
    return {
        value.get("for") or value.get("id") or "": value.get("value") or ""
        for value in element.find("attvalue")
    }
