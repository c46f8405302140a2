"""Cross-face, against networkx only listing the maximal cliques"""

from collections.abc import Iterator
from functools import partial
from itertools import chain

import networkx as nx
import numpy as np

from benchmarks.harness import Row, compare
from benchmarks.inputs import Data, bibliography, clique_rich
from fcaviz.analysis.centrality.crossface import clique_graph
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.network import Network


def cases(data: Data) -> Iterator[tuple[str, Network]]:
    return chain(
        data.seeded("hub-heavy"),
        data.scaled("clique-rich", lambda scale: clique_rich(1_000 * scale, 400 * scale, 20), True),
        [("bibliography", bibliography(6_000))],
        data.real("out.arenas-email"),
        data.real("out.arenas-jazz"),
        data.real("polblogs.gml"),
        data.real("ca-astroph.mtx"),
    )


def exact_scores(network: Network) -> np.ndarray:
    options = Options(exact=True, mode=len(network.mode_ranges))
    values = score_nodes(network.replace(), ["crossface"], options)["crossface"].values
    return values[network.mode_ranges[-1].start :]


def run(data: Data) -> Iterator[Row]:
    for name, network in cases(data):
        # The last mode is the papers, whose projection is the denser. The peer gets it ready-made.
        plain = clique_graph(network, len(network.mode_ranges))
        graph = nx.empty_graph(len(plain))
        graph.add_edges_from(plain.edges.tolist())
        peer = partial(lambda graph: list(nx.find_cliques(graph)), graph)
        ours, check = partial(exact_scores, network), partial(agree, graph)
        yield compare(name, ours, {"networkx": peer}, check, count=len, unit="clique")


def agree(graph: nx.Graph, scores: np.ndarray, cliques: list[list[int]]) -> bool:
    large = [clique for clique in cliques if len(clique) > 2]
    bridges = [c for c in cliques if len(c) == 2 and min(graph.degree[v] for v in c) > 1]
    expected = sum(
        np.bincount(np.concatenate(groups), minlength=len(graph)) / len(groups)
        for groups in (large, bridges)
        if groups
    )
    return np.allclose(scores, expected, rtol=1e-9, atol=0)
