"""Shortest-path totals from all sources, or from a sample with standard errors."""

from collections.abc import Callable
from dataclasses import dataclass
from queue import Empty, SimpleQueue

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from fcaviz.centrality.arrays import ratio, unsigned
from fcaviz.centrality.brandes import sweep_sources
from fcaviz.centrality.measure import Options, Scores
from fcaviz.network import Network
from fcaviz.network.transform import components
from fcaviz.progress import Progress, run_threads

# Work is the number of nodes and arcs that the searches may visit.
EXACT_WORK = 3 * 10**10
SAMPLE_WORK = 4 * 10**9
LEAST_SAMPLE = 256  # sources in each component
# Sources are dealt into this many groups, each summed apart: so the thread count cannot change
# the rounding, and the groups' spread gives the standard error.
GROUPS = 16

Formula = Callable[[np.ndarray], np.ndarray]  # from totals, nodes × 3, to a number per node


@dataclass(frozen=True)
class Sources:
    """Where the searches start. `weight` says, at each node, for how many sources one of its
    component's stands; it is 1 where all of them are searched."""

    nodes: np.ndarray
    weight: np.ndarray

    @property
    def sampled(self) -> bool:
        return bool((self.weight > 1).any())

    def scores(self, totals: np.ndarray, formula: Formula, swing: Formula | None = None) -> Scores:
        """Apply `formula` to the totals of all groups, with jackknife errors if sampled.

        What rests on a few near sources shows no spread if the sample missed them all. So the
        error also allows for one such source: `swing` says how far it would move the score, by
        default as far as a neighbour with one path through the node.
        """
        whole, weight = totals.sum(axis=0), self.weight[:, None]
        values = formula(whole * weight)
        if not self.sampled:
            return Scores(values)
        without = [formula((whole - part) * weight * (GROUPS / (GROUPS - 1))) for part in totals]
        missed = swing(whole * weight) if swing else formula((whole + 1) * weight) - values
        variance = np.var(without, axis=0) * (GROUPS - 1) + missed**2
        return Scores(values, np.sqrt(variance * (1 - 1 / self.weight)))


def choose_sources(network: Network, options: Options, among: np.ndarray | None = None) -> Sources:
    """All nodes, or all of `among`, if the budget allows; else equally many per component."""
    nodes = np.arange(len(network)) if among is None else among
    component = components(network)
    cost = np.bincount(component, weights=1 + np.diff(network.adjacency.indptr))
    offered = np.bincount(component[nodes], minlength=len(cost))
    if options.exact or (options.exact is None and offered @ cost <= EXACT_WORK):
        return Sources(nodes, np.ones(len(network)))
    quota = max(int(SAMPLE_WORK / cost.sum()), LEAST_SAMPLE) // GROUPS * GROUPS * options.effort
    nodes = np.random.default_rng(options.seed).permutation(nodes)
    nodes = nodes[np.argsort(component[nodes], kind="stable")]
    place = np.arange(len(nodes)) - (np.cumsum(offered) - offered)[component[nodes]]
    return Sources(nodes[place < quota], np.maximum(ratio(offered, quota), 1)[component])


def sweep(arcs: sparse.csr_array, sources: Sources, credit: int, progress: Progress) -> np.ndarray:
    """The totals of `brandes`, as an array of groups × nodes × 3."""
    order = reverse_cuthill_mckee(arcs)  # neighbours lie near each other in memory
    position = np.argsort(order).astype(np.uint32)
    near = arcs[order][:, order]
    arrays = *unsigned(near), *unsigned(near.T.tocsr())
    totals = np.zeros((GROUPS, len(order), 3))
    waiting: SimpleQueue[int] = SimpleQueue()
    for group in range(GROUPS):
        waiting.put(group)

    def work(_: int) -> None:
        while True:
            try:
                group = waiting.get_nowait()
            except Empty:
                return
            starts = np.sort(position[sources.nodes[group::GROUPS]])
            sweep_sources(*arrays, starts, credit, totals[group], progress.signal)
            totals[group] = totals[group, position]

    progress.start("Following shortest paths", len(sources.nodes))
    run_threads(work, progress)
    return totals
