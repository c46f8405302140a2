"""Two threads against one"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from benchmarks.harness import Row, compare, threads
from benchmarks.inputs import Data, clique_rich
from fcaviz.centrality.measure import Options
from fcaviz.centrality.ranking import score_nodes
from fcaviz.network import Network


def scores_on(count: int, network: Network, key: str, exact: bool) -> Callable[[], np.ndarray]:
    def work() -> np.ndarray:
        with threads(count):
            return score_nodes(network.replace(), [key], Options(exact=exact))[key].values

    return work


def run(data: Data) -> Iterator[Row]:
    real = ("anneal.dat", "polblogs.gml")
    cases = [(name, network, "wfca", True) for name, network in data.seeded()]
    cases += [(name, network, "wfca", True) for file in real for name, network in data.real(file)]
    cases.append(("clique-rich", clique_rich(300, 150, 22), "wfca", False))
    cases.append(("clique-rich", clique_rich(1_000, 400, 30), "crossface", True))
    for name, network, key, exact in cases:
        on = partial(scores_on, network=network, key=key, exact=exact)
        case = f"{name}, {'exact' if exact else 'estimated'} {key}"
        yield compare(case, on(2), {"one thread": on(1)}, np.array_equal)
