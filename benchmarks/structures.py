"""Structures: with σ and ξ, against networkx finding just cliques, cuts and communities"""

from collections.abc import Iterator
from functools import partial

import networkx as nx

from benchmarks.harness import Row, compare
from benchmarks.inputs import Data, clique_rich
from fcaviz.analysis.structures import Structures, find_structures
from fcaviz.network import Network


def with_networkx(graph: nx.Graph) -> tuple[list[list[int]], set[int]]:
    cliques = list(nx.find_cliques(graph))
    list(nx.bridges(graph))
    list(nx.community.k_clique_communities(graph, 3, cliques))
    return cliques, set(nx.articulation_points(graph))


def _agree(ours: Structures, theirs: tuple[list[list[int]], set[int]]) -> bool:
    cliques = sorted(tuple(sorted(clique)) for clique in theirs[0])
    cut_nodes = {find.nodes[0] for find in ours.spanners if find.disconnects}
    return sorted(find.nodes for find in ours.cliques) == cliques and cut_nodes == theirs[1]


def _case(name: str, network: Network) -> Row:
    graph = nx.convert_node_labels_to_integers(network.to_networkx())
    return compare(
        name,
        lambda: find_structures(network.replace()),
        {"networkx": partial(with_networkx, graph)},
        _agree,
        count=lambda theirs: len(theirs[0]),
        unit="clique",
    )


def run(data: Data) -> Iterator[Row]:
    for name, network in data.scaled("clique-rich", lambda n: clique_rich(2000 * n, 600 * n, 10)):
        yield _case(name, network)
    for name, network in data.real("out.arenas-email", "undirected", typical=True):
        yield _case(name, network)
