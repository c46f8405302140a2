"""Compiles every kernel into numba's disk cache: `python -m fcaviz.warmup`."""

import os
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from fcaviz._base.precompile import become_the_background

if TYPE_CHECKING:
    from fcaviz.network import Network


def exercise(network: "Network") -> Iterator[Any]:
    """Small calls that between them reach every kernel, with their results.

    Simulation comes first: it alone is slow uncompiled even on the smallest network.
    """
    from fcaviz.analysis.kendall_table import kendall_table
    from fcaviz.analysis.spreading.influence import simulate_influence
    from fcaviz.analysis.spreading.outbreak import one_outbreak
    from fcaviz.analysis.spreading.sir import Model

    yield simulate_influence(network, [0.1, 0.5], Model(runs=2)).totals
    yield one_outbreak(network, [0], 0.5, Model())
    yield kendall_table([network.mode], [network.mode])

    from fcaviz import build_lattice, find_structures, mine_bipatterns, rank_nodes
    from fcaviz._base.progress import Progress
    from fcaviz.analysis.centrality.explain import explain
    from fcaviz.analysis.centrality.options import Options
    from fcaviz.analysis.centrality.paths import path_scores
    from fcaviz.analysis.centrality.registry import available
    from fcaviz.fca.rules.basis import canonical_basis
    from fcaviz.gallery import load_sample
    from fcaviz.network import Network, Records
    from fcaviz.network.backbone import significant_ties
    from fcaviz.network.curveball import Curveball

    yield rank_nodes(load_sample("airlines"))
    yield rank_nodes(network, available(network))
    yield build_lattice(network).stability
    yield canonical_basis(load_sample("airlines")).supports
    for measure in ("biface", "crossface", "wfca"):
        yield explain(network, measure, 0, Options())
    ties = Records(network.edges, 1.0 + network.edges.sum(axis=1) % 3)
    weighted = Network.build("directed", network.labels, ties)
    yield path_scores(weighted, Options(weighted=True), Progress())["betweenness"]
    yield Curveball(network.edges, len(network), directed=True).draw(range(2))
    yield significant_ties(network.adjacency, network.edges, samples=2)
    yield network.k_core(1).edges
    yield find_structures(network)
    yield mine_bipatterns(load_sample("planted"), (4, 4)).short_list()


if __name__ == "__main__":
    if "--behind" in sys.argv:
        become_the_background()
    os.environ["FCAVIZ_KERNELS"] = "compiled"
    from fcaviz.gallery import load_sample

    list(exercise(load_sample("karate")))
