"""The nodes that a measure would pick to start an outbreak."""

import numpy as np

from fcaviz.agreement import rank_order
from fcaviz.spreading.evaluation import Predictor


def top_nodes(predictor: Predictor, nodes: range, k: int) -> list[int]:
    """Its k highest among `nodes`. Ties go by file order."""
    places = rank_order(predictor.scores[nodes.start : nodes.stop])
    return (nodes.start + np.argsort(places, kind="stable")[:k]).tolist()


def own_picks(
    first: Predictor, second: Predictor, nodes: range, k: int
) -> tuple[list[int], list[int]]:
    """For each of two measures, the nodes of its top k that the other's top k lacks."""
    one, other = top_nodes(first, nodes, k), top_nodes(second, nodes, k)
    shared = set(one) & set(other)
    return [n for n in one if n not in shared], [n for n in other if n not in shared]
