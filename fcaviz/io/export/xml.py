"""GraphML and GEXF. Written line by line: networkx would take an object per tie."""

import re
from collections.abc import Iterator
from xml.sax.saxutils import escape

import pandas as pd

from fcaviz.io.export.tables import beside
from fcaviz.network import Network

_PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>'
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}


def network_graphml(network: Network) -> str:
    table, ids = _node_table(network), [_text(label) for label in network.labels]
    lines = [_PROLOGUE, '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    for k, (title, kind) in enumerate(_types(table)):
        lines.append(f'<key id="d{k}" for="node" attr.name="{title}" attr.type="{kind}"/>')
    lines.append(f'<graph edgedefault="{_direction(network)}">')
    for node, values in zip(ids, _values(table), strict=True):
        data = "".join(f'<data key="d{k}">{value}</data>' for k, value in values)
        lines.append(f'<node id="{node}">{data}</node>')
    lines += [f'<edge source="{ids[u]}" target="{ids[v]}"/>' for u, v in network.edges.tolist()]
    return "\n".join([*lines, "</graph>", "</graphml>", ""])


def network_gexf(network: Network) -> str:
    table = _node_table(network).drop(columns="label")
    ids = [_text(label) for label in network.labels]
    lines = [_PROLOGUE, '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">']
    lines += [f'<graph defaultedgetype="{_direction(network)}">', '<attributes class="node">']
    for k, (title, kind) in enumerate(_types(table)):
        lines.append(f'<attribute id="{k}" title="{title}" type="{kind}"/>')
    lines += ["</attributes>", "<nodes>"]
    for node, name, values in zip(ids, network.names, _values(table), strict=True):
        data = "".join(f'<attvalue for="{k}" value="{value}"/>' for k, value in values)
        data = data and f"<attvalues>{data}</attvalues>"
        lines.append(f'<node id="{node}" label="{_text(name)}">{data}</node>')
    lines += ["</nodes>", "<edges>"]
    for k, (u, v) in enumerate(network.edges.tolist()):
        lines.append(f'<edge id="{k}" source="{ids[u]}" target="{ids[v]}"/>')
    return "\n".join([*lines, "</edges>", "</graph>", "</gexf>", ""])


def _direction(network: Network) -> str:
    return "directed" if network.directed else "undirected"


def _node_table(network: Network) -> pd.DataFrame:
    own = pd.DataFrame({"label": network.names})
    return beside(own.assign(bipartite=network.mode - 1) if network.modes else own, network)


def _text(value: object) -> str:
    return escape(_NOT_XML.sub(" ", str(value)), _ESCAPES)


def _types(table: pd.DataFrame) -> Iterator[tuple[str, str]]:
    kinds = {"i": "long", "u": "long", "f": "double"}
    return (
        (_text(title), kinds.get(dtype.kind, "string")) for title, dtype in table.dtypes.items()
    )


def _values(table: pd.DataFrame) -> Iterator[list[tuple[int, str]]]:
    for _, *row in table.itertuples(name=None):
        yield [(k, _text(value)) for k, value in enumerate(row) if not pd.isna(value)]
