"""Outbreaks from given nodes, followed step by step."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fcaviz._base.kernels import advance, cancelled
from fcaviz._base.kernels.lean import entry
from fcaviz._base.kernels.random import uniform
from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.analysis.spreading.sir import Model, check_probability, log_miss, run_keys
from fcaviz.errors import InputError
from fcaviz.network import Network

NEVER = -1
INFECTED, RECOVERED, INFECTOR, ACTIVE = range(4)


class Outbreak(NamedTuple):
    """For each node, the step of its infection and of its recovery, and who infected it."""

    infected: np.ndarray
    recovered: np.ndarray
    infector: np.ndarray


class Curve(NamedTuple):
    """The mean number ever infected after 0, 1, … steps, and its standard error."""

    mean: np.ndarray
    error: np.ndarray


@entry
def _follow(
    start: np.ndarray,
    neighbours: np.ndarray,
    seeds: np.ndarray,
    miss: float,
    recovery: float,
    keys: np.ndarray,
    state: np.ndarray,
    moments: np.ndarray,
    signal: np.ndarray,
) -> None:
    """Add each step's count and its square to `moments`. `state` keeps the last outbreak."""
    infected, active = state[INFECTED], state[ACTIVE]
    count = 0
    for key in keys:
        if cancelled(signal):
            return
        for node in active[:count]:
            infected[node] = state[RECOVERED, node] = state[INFECTOR, node] = NEVER
        count = gone = draws = 0  # `active[:gone]` have recovered, `active[gone:count]` have not
        for node in seeds:
            infected[node], active[count] = 0, node
            count += 1
        for step in range(moments.shape[1]):
            for position in range(gone, count if step else 0):
                node = active[position]
                tie = start[node] - 1.0
                while True:  # jump straight to the next tie that transmits
                    tie += 1 + np.floor(np.log(uniform(key, draws)) / miss)
                    draws += 1
                    if tie >= start[node + 1]:
                        break
                    other = neighbours[int(tie)]
                    if infected[other] == NEVER:
                        infected[other], state[INFECTOR, other], active[count] = step, node, other
                        count += 1
                draws += 1
                if uniform(key, draws - 1) < recovery:
                    state[RECOVERED, node] = step
                    active[position], active[gone] = active[gone], node
                    gone += 1
            moments[0, step] += count
            moments[1, step] += count * count
        advance(signal, np.int64(1))


def _simulate(
    network: Network,
    seeds: Sequence[int],
    beta: float,
    model: Model,
    keys: np.ndarray,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    check_probability("β", beta)
    nodes = np.unique(np.asarray(seeds, dtype=np.int64))
    if len(nodes) and not 0 <= nodes[0] <= nodes[-1] < len(network):
        raise InputError("An outbreak must start from nodes of the network.")
    passes = network.adjacency.T.tocsr() if network.directed else network.adjacency
    graph = (array.astype(np.int32, copy=False) for array in (passes.indptr, passes.indices))
    state = np.full((4, len(network)), NEVER, dtype=np.int32)
    moments = np.zeros((2, model.steps + 1), dtype=np.int64)
    rules = log_miss(beta), float(model.recovery)
    _follow(*graph, nodes, *rules, keys, state, moments, progress.signal)
    return state, moments


def one_outbreak(network: Network, seeds: Sequence[int], beta: float, model: Model) -> Outbreak:
    """The outbreak that `model.seed` draws. `NEVER` marks what did not happen."""
    state, _ = _simulate(network, seeds, beta, model, run_keys(model.seed, 1), Progress())
    return Outbreak(state[INFECTED], state[RECOVERED], state[INFECTOR])


def spread_curves(
    network: Network,
    seed_sets: Sequence[Sequence[int]],
    beta: float,
    model: Model,
    *,
    progress: Progress | None = None,
) -> list[Curve]:
    """The spread over time from each set of nodes, all of a set being infected at step 0."""
    progress = progress or Progress()
    distinct = list(dict.fromkeys(frozenset(seeds) for seeds in seed_sets))
    progress.start("Following outbreaks", model.runs * len(distinct))
    shares = np.array_split(run_keys(model.seed, model.runs), thread_count())

    def work(thread: int) -> list[np.ndarray]:
        keys = shares[thread]
        return [_simulate(network, [*seeds], beta, model, keys, progress)[1] for seeds in distinct]

    moments = np.sum(run_threads(work, progress, len(shares)), axis=0) / model.runs
    curves = {}
    for seeds, (mean, square) in zip(distinct, moments, strict=True):
        variance = np.maximum(square - mean**2, 0) / (model.runs - 1 or np.nan)
        curves[seeds] = Curve(mean, np.sqrt(variance))
    return [curves[frozenset(seeds)] for seeds in seed_sets]
