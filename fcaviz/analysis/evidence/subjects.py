"""What nodes and measures are called in a sentence about one mode."""

import numpy as np

from fcaviz._base.digits import count_text
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.network import Network


def node_name(network: Network, node: int) -> str:
    """As in "director 20", since a bare number would read as a count."""
    name = network.names[node]
    if any(map(str.isalpha, name)):
        return name
    return f"{network.mode_nouns[network.mode[node] - 1].one} {name}"


def measure_name(network: Network, key: str, scores: Scores) -> str:
    return MEASURES[key].name_in(network) + (" (weighted)" if scores.weighted else "")


def rank_text(ranks: np.ndarray, rank: float) -> str:
    """One of a mode's `ranks`, as "=3" if it is shared."""
    return ("=" if int((ranks == rank).sum() > 1) else "") + count_text(rank)
