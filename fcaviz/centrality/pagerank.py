"""PageRank."""

import numpy as np

from fcaviz.centrality.arrays import incoming, ratio
from fcaviz.centrality.measure import Options, Scores
from fcaviz.network import Network
from fcaviz.progress import Progress

DAMPING = 0.85
STEPS = 250  # the error shrinks by the damping at each step, so these reach full precision


def pagerank_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """Where a walk stays that follows a random tie 85% of the time, and else jumps anywhere.

    A node without outgoing ties always jumps. The scores add up to 1.
    """
    size = len(network)
    ties = incoming(network).astype(float)
    share = ratio(DAMPING, np.diff(network.adjacency.indptr))
    rank = np.full(size, 1 / size)
    progress.start("PageRank", STEPS)
    for _ in range(STEPS):
        followed = ties @ (rank * share)
        rank = followed + (1 - followed.sum()) / size
        progress.advance()
    return {"pagerank": Scores(rank)}
