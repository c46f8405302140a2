"""Networks to and from networkx and pandas."""

from collections.abc import Iterable

import networkx as nx
import numpy as np
import pandas as pd

from fcaviz.errors import InputError
from fcaviz.network.model import Kind, Network
from fcaviz.network.names import distinct_names, index_edges


def from_networkx(graph: nx.Graph, kind: Kind | None = None) -> Network:
    flags = nx.get_node_attributes(graph, "bipartite")
    flagged = len(graph) > 0 and len(flags) == len(graph)
    kind = kind or ("two-mode" if flagged else "directed" if graph.is_directed() else "undirected")
    parts: list[list[object]] = [list(graph)]
    if kind == "two-mode":
        if not flagged and not nx.is_bipartite(graph):
            raise InputError("The graph has an odd cycle, so it cannot be two-mode.")
        second = flags if flagged else {n: not c for n, c in nx.bipartite.color(graph).items()}
        parts = [[n for n in graph if bool(second[n]) == side] for side in (False, True)]
    nodes = [node for part in parts for node in part]
    index = {node: position for position, node in enumerate(nodes)}
    edges = [(index[u], index[v]) for u, v in graph.edges()]
    if kind == "directed" and not graph.is_directed():
        edges += [(v, u) for u, v in edges]
    return Network.build(
        kind,
        [name for part in parts for name in distinct_names(str(node) for node in part)],
        edges,
        first_mode=len(parts[0]),
        attributes=_node_table(graph.nodes[node] for node in nodes),
        title=str(graph.name or "Network"),
    )


def _node_table(records: Iterable[dict[str, object]]) -> pd.DataFrame:
    return pd.DataFrame(
        [
            {str(key): v for key, v in record.items() if key != "bipartite" and np.isscalar(v)}
            for record in records
        ]
    )


def to_networkx(network: Network) -> nx.Graph:
    graph = nx.DiGraph(name=network.title) if network.directed else nx.Graph(name=network.title)
    labels = network.labels
    graph.add_nodes_from(labels)
    for column, values in network.attributes.items():
        nx.set_node_attributes(graph, {labels[n]: v for n, v in values.dropna().items()}, column)
    if network.modes:
        flags = dict(zip(labels, (network.mode - 1).tolist(), strict=True))
        nx.set_node_attributes(graph, flags, "bipartite")
    graph.add_edges_from((labels[u], labels[v]) for u, v in network.edges.tolist())
    return graph


def from_pandas(edges: pd.DataFrame, kind: Kind | None = None) -> Network:
    if edges.shape[1] < 2:
        raise InputError("An edge list needs two columns.")
    named = {"source", "target"} <= set(edges.columns)
    ends = edges[["source", "target"]] if named else edges.iloc[:, :2]
    if ends.isna().any(axis=None):
        raise InputError(f"Row {ends.isna().any(axis=1).idxmax()} of the edge list lacks a name.")
    source, target = ends.iloc[:, 0].astype(str), ends.iloc[:, 1].astype(str)
    kind = kind or ("undirected" if source.isin(target).any() else "two-mode")
    names, pairs, first_mode = index_edges(source, target, two_mode=kind == "two-mode")
    return Network.build(kind, names, pairs, first_mode=first_mode)
