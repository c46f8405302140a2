"""Two threads against one. The ceiling is what two unrelated one-thread runs gain side by side"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from benchmarks.harness import Row, compare, ratio, threads, timed
from benchmarks.inputs import Data, clique_rich
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.network import Network


def scores_on(count: int, network: Network, key: str, exact: bool) -> Callable[[], np.ndarray]:
    def work() -> np.ndarray:
        with threads(count):
            return score_nodes(network.replace(), [key], Options(exact=exact))[key].values

    return work


def ceiling(network: Network, key: str, exact: bool) -> float:
    """Two cores may share a cache or a host, and then no program gains 2× from them."""

    def work(_: int = 0) -> None:
        score_nodes(network.replace(), [key], Options(exact=exact))

    with threads(1), ThreadPoolExecutor(2) as pool:
        return 2 * timed(work, 1).seconds / timed(lambda: list(pool.map(work, range(2))), 1).seconds


def run(data: Data) -> Iterator[Row]:
    real = ("anneal.dat", "polblogs.gml")
    cases = [(name, network, "wfca", True) for name, network in data.seeded(typical="dense")]
    cases += [(name, network, "wfca", True) for file in real for name, network in data.real(file)]
    cases.append(("clique-rich", clique_rich(200, 80, 16), "wfca", False))
    cases.append(("clique-rich", clique_rich(1_000, 400, 30), "crossface", True))
    for name, network, key, exact in cases:
        on = partial(scores_on, network=network, key=key, exact=exact)
        case = f"{name}, {'exact' if exact else 'estimated'} {key}"
        row = compare(case, on(2), {"one thread": on(1)}, np.array_equal)
        yield row | {"Ceiling": ratio(ceiling(network, key, exact))}
