"""Heatmap centrality."""

from dataclasses import replace

import numpy as np

from fcaviz.centrality.arrays import ratio
from fcaviz.centrality.brandes import FARNESS, NO_LOAD
from fcaviz.centrality.measure import Options, Scores
from fcaviz.centrality.sweep import choose_sources, sweep
from fcaviz.network import Network
from fcaviz.network.transform import components, ignore_direction
from fcaviz.progress import Progress


def heatmap_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """A node's farness less the mean farness of its neighbours (Cross-face paper, Eq. 14).

    Farness is the sum of the distances within the node's component, so an isolated node scores
    0. Lower is more central. Direction is ignored: along arcs, a node that few can reach would
    seem near to everyone.
    """
    network = ignore_direction(network)
    ties, sources = network.adjacency.astype(float), choose_sources(network, options)
    degree = np.diff(ties.indptr)
    scores = sources.scores(
        sweep(network.adjacency, sources, NO_LOAD, progress),
        lambda total: ratio(degree * total[:, FARNESS] - ties @ total[:, FARNESS], degree),
        swing=lambda _: 2 * sources.weight,  # one source adds between −1 and 1
    )
    if components(network).any():
        warning = (
            "Heatmap compares distances within each disconnected part, so a node of a tiny part "
            "scores near 0 and outranks the fringe of a large one."
        )
        scores = replace(scores, warnings=(warning,))
    return {"heatmap": scores}
