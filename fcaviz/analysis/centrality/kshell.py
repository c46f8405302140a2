"""The k-shell, or core number."""

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.network import Network
from fcaviz.network.cores import core_numbers


def kshell_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """The largest k such that the node lies in a part where all have k ties or more.

    If directed, arcs in and out both count, as in networkx.
    """
    arcs = network.adjacency.astype(np.int64)
    ties = (arcs + arcs.T).tocsr() if network.directed else arcs
    return {"kshell": Scores(core_numbers(ties).astype(float))}
