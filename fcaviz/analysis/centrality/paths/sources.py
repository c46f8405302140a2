"""Where the searches start, at every node or at a sample, and how the threads share them."""

import math
from collections import deque
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.analysis.centrality.arrays import ratio
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.paths.core import Core
from fcaviz.analysis.centrality.paths.folding import Folded
from fcaviz.analysis.centrality.paths.one_by_one import Search, search_one_by_one
from fcaviz.analysis.centrality.paths.side_by_side import LANES, Batch, search_side_by_side

# Where the searches start: at every node, or at a sample that gives standard errors.

# Work is the number of nodes and arcs of the core that the searches may visit.
EXACT_WORK = 3 * 10**10
SAMPLE_WORK = 2 * 10**9
SLOW_WORK, FIRST_LOOK_WORK = 5 * 10**8, 5 * 10**7
GROUP_WORK = 10**6  # the least that is worth handing to a thread
WEIGHTED_COST = 10  # of a visit by Dijkstra's algorithm

# Sources are dealt into groups, each summed apart: so the thread count cannot change the rounding,
# and the groups' spread gives the standard error.
GROUPS, FIRST_LOOK_GROUPS = 16, 8

Formula = Callable[[np.ndarray], np.ndarray]  # from totals, core nodes × 3, to a number per node


class Group(NamedTuple):
    nodes: np.ndarray  # of the core
    mass: np.ndarray  # how many sources each stands for


class Sources(NamedTuple):
    groups: list[Group]
    weight: np.ndarray  # by core node: its component's sources for each one searched

    @property
    def sampled(self) -> bool:
        return bool((self.weight > 1).any())

    def estimate(
        self,
        totals: np.ndarray,
        formula: Formula,
        swing: Formula,
        place: np.ndarray | slice = slice(None),
    ) -> Scores:
        """Apply `formula` to the totals of all groups, with jackknife errors if sampled.

        What rests on a few near sources shows no spread if the sample missed them all. So the
        error also allows for one such source: `swing` says how far it would move the score.
        `place` gives the core node of each score, if they are not those of the core itself.
        """
        whole = totals.sum(axis=0)
        if not self.sampled:
            return Scores(formula(whole))
        weight, groups = self.weight[:, None], len(totals)
        without = [formula((whole - part) * (weight * groups / (groups - 1))) for part in totals]
        variance = np.var(without, axis=0) * (groups - 1) + swing(whole * weight) ** 2
        return Scores(formula(whole * weight), np.sqrt(variance * (1 - 1 / self.weight[place])))


class Plan(NamedTuple):
    exact: bool  # no score will be an estimate
    slow: bool  # it takes seconds, so a first look is worth showing meanwhile


def plan_searches(folded: Folded, options: Options) -> Plan:
    needed, cost = _needed(folded, np.ones(len(folded.turn), bool))
    quota = _quota(folded, options, needed, cost)
    return Plan(bool(quota >= needed.max()), bool(np.minimum(needed, quota) @ cost > SLOW_WORK))


def choose_sources(folded: Folded, options: Options, is_source: np.ndarray) -> Sources:
    """Stand-ins for all these nodes if the budget allows, or else for equally many per component.

    The sample is of the network's own nodes, so a large tree or class of twins is seldom missed.
    """
    mass = folded.gather(is_source)
    needed, cost = _needed(folded, mass > 0)
    quota = _quota(folded, options, needed, cost)
    sampled = needed > quota
    count = _groups(options)
    while count > 1 and not sampled.any() and needed @ cost < count * GROUP_WORK:
        count //= 2
    nodes = np.flatnonzero((mass > 0) & ~sampled[folded.core_component])
    nodes = nodes[np.argsort(folded.turn[nodes])]
    mass, group, weight = mass[nodes], np.arange(len(nodes)) // LANES % count, np.ones(len(cost))
    if sampled.any():
        drawn = np.flatnonzero(is_source & sampled[folded.component])
        drawn = np.random.default_rng(options.seed).permutation(drawn)
        drawn = drawn[np.argsort(folded.component[drawn], kind="stable")]
        offered = np.bincount(folded.component[drawn], minlength=len(cost))
        turn = np.arange(len(drawn)) - np.repeat(np.cumsum(offered) - offered, offered)
        drawn = folded.place[drawn[turn < quota]]
        order = np.argsort(folded.turn[drawn], kind="stable")
        nodes, group = np.append(drawn[order], nodes), np.append(order % count, group)
        mass, weight = np.append(np.ones(len(drawn)), mass), np.maximum(ratio(offered, quota), 1)
    groups = [Group(nodes[group == k], mass[group == k]) for k in range(count)]
    return Sources(groups, weight[folded.core_component])


def _needed(folded: Folded, has_source: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By component: the searches that exact scores need, and the work of each."""
    core, component = folded.core, folded.core_component
    cost = np.bincount(component, 1 + core.leaving.degree) * (WEIGHTED_COST if core.weighted else 1)
    return np.bincount(component, has_source), cost


def _groups(options: Options) -> int:
    return GROUPS if options.effort else FIRST_LOOK_GROUPS


def _quota(folded: Folded, options: Options, needed: np.ndarray, cost: np.ndarray) -> int:
    """The most searches in one component. An effort of 0 asks for a first look."""
    if not options.effort:
        budget, sample = SLOW_WORK, FIRST_LOOK_WORK
    else:
        budget, sample = (EXACT_WORK if options.exact is None else 0), SAMPLE_WORK
    if options.exact or needed @ cost <= budget:
        return int(needed.max())
    # Each group gets whole batches. Weighted searches are slower, and go singly.
    unit = _groups(options) * (4 if folded.core.weighted and not options.effort else LANES)
    return math.ceil(max(int(sample / cost.sum()) // unit, 1) * (options.effort or 1)) * unit


# Shares the searches among the threads, and gives each to the kernel that suits it.

MOST_NODES_IN_HAND = 2_000_000  # over all threads, at up to 400 bytes each


def follow_paths(core: Core, sources: Sources, credit: int, progress: Progress) -> np.ndarray:
    """The totals of the searches, as an array of groups × core nodes × 3."""
    totals = np.zeros((len(sources.groups), len(core.size), 3))
    waiting = deque(zip(sources.groups, totals, strict=True))

    def work(_: int) -> None:
        batch = search = None
        while True:
            try:
                (nodes, mass), sums = waiting.popleft()
            except IndexError:
                return
            if not core.weighted:
                batch = batch or Batch.for_core(core)
                done = search_side_by_side(core, nodes, mass, credit, batch, sums, progress.signal)
                nodes, mass = nodes[done:], mass[done:]
            if len(nodes) and not progress.cancelled:
                search = search or Search.for_core(core)
                search_one_by_one(core, nodes, mass, credit, search, sums, progress.signal)

    progress.start("Following shortest paths", sum(len(group.nodes) for group in sources.groups))
    if len(waiting) == 1:
        work(0)
        progress.check()
    else:
        room = max(MOST_NODES_IN_HAND // len(core.size), 2)
        run_threads(work, progress, min(thread_count(), len(waiting), room))
    return totals
