"""Spreading: every node's influence at ten values of β, against compiled per-seed simulation"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.harness import Row, compare
from benchmarks.inputs import Data
from fcaviz._base.kernels import kernel
from fcaviz._base.kernels.random import draw, uniform
from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.analysis.spreading.influence import Influence, simulate_influence
from fcaviz.analysis.spreading.sir import BETAS, Model, log_miss, run_keys
from fcaviz.network import Network


@kernel
def _outbreaks(
    start: np.ndarray,
    neighbours: np.ndarray,
    miss: float,
    steps: int,
    keys: np.ndarray,
    totals: np.ndarray,
) -> None:
    """One breadth-first outbreak per run and seed. It jumps over the ties that do not transmit."""
    seen, queue = np.zeros(len(totals), np.int64), np.empty(len(totals), np.int32)
    stamp = 0
    for run in keys:
        for seed in range(len(totals)):
            stamp += 1
            key, draws = draw(run, seed), 1
            gap = int(np.log(uniform(key, 0)) / miss)
            seen[seed], queue[0], head, tail = stamp, seed, 0, 1
            for _ in range(steps):
                for node in queue[head:tail]:
                    head += 1
                    tie = start[node] + gap
                    while tie < start[node + 1]:
                        other = neighbours[tie]
                        if seen[other] != stamp:
                            seen[other], queue[tail] = stamp, other
                            tail += 1
                        tie += 1 + int(np.log(uniform(key, draws)) / miss)
                        draws += 1
                    gap = tie - start[node + 1]
                if head == tail:
                    break
            totals[seed] += tail


def per_seed(network: Network, model: Model) -> np.ndarray:
    """The peer, on the same threads and random number generator as the engine."""
    passes = network.adjacency.T.tocsr()
    shares = np.array_split(run_keys(model.seed + 1, model.runs), thread_count())

    def work(thread: int) -> np.ndarray:
        totals = np.zeros((len(BETAS), len(network)), dtype=np.int64)
        for beta, row in zip(BETAS, totals, strict=True):
            rules = log_miss(beta), model.steps
            _outbreaks(passes.indptr, passes.indices, *rules, shares[thread], row)
        return totals

    return np.sum(run_threads(work, Progress()), axis=0) / model.runs


def _agree(ours: Influence, theirs: np.ndarray) -> bool:
    """At each β, the mean influence differs by less than five standard errors."""
    error = (ours.totals.mean(axis=2) / ours.runs[:, None]).std(axis=0) / np.sqrt(len(ours.runs))
    return bool((np.abs((ours.mean - theirs).mean(axis=1)) < 5 * np.sqrt(2) * error).all())


def _case(name: str, network: Network, runs: int) -> Row:
    model = Model(runs=runs)
    return compare(
        f"{name}, {runs:,} runs",
        lambda: simulate_influence(network.replace(), BETAS, model),
        {"per seed": partial(per_seed, network, model)},
        _agree,
        count=lambda theirs: theirs.size * runs,
        unit="outbreak",
    )


def run(data: Data) -> Iterator[Row]:
    per_seed(Network.build("undirected", "ab", [(0, 1)]), Model(runs=1))  # compile it off the clock
    for file, kind in (("out.arenas-email", "undirected"), ("polblogs.gml", "directed")):
        for name, network in data.real(file, kind, typical=kind == "undirected"):
            yield _case(name, network, 100 if "×" in name else 1000)
    for name, network in data.seeded("hub-heavy"):
        if len(network) < 10_000:  # at ten times the size the peer would take many minutes
            yield _case(name, network, 20)
