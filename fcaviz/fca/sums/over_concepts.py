"""Sums over all concepts of a context, in memory that does not grow with the lattice."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from scipy import sparse

from fcaviz._base.progress import Progress
from fcaviz.errors import LimitError
from fcaviz.fca.context import Context
from fcaviz.fca.miner.concepts.orientation import Orientations, both_orientations
from fcaviz.fca.miner.concepts.search import BY_NODE, COUNT, INVERSE_INTENTS
from fcaviz.fca.miner.concepts.trees import ConceptSamples, ConceptTrees
from fcaviz.fca.miner.tasks import FIRST_QUOTA, UNLIMITED, affordable_quota

# Estimates of each node's sums over its concepts, with standard errors.
#
# There are two ways to sample. A tree of the node's own gives every node the same attention, and is
# exact where it is small. One tree shared by all credits a concept to all its nodes, which is far
# cheaper in a dense context and makes similar nodes err together, so that their order holds. Where
# the work pays for both, a node's estimate is their mean, weighted by precision.

WORK, WORK_PER_CROSS, MOST_SAMPLING_WORK = 3_500_000_000, 40_000, 60_000_000_000
MOST_QUOTA = 1536  # a sample this large is enough, even if the work would pay for more
REPLICATES = 12  # independent walks, whose spread gives the standard error
MOST_CELLS = 1 << 26  # the shared tree holds the whole context as bits
DENSE = 0.05  # if no way is affordable, a context this dense uses the shared tree
LENGTH_TIERS, SIZE_TIERS = 8, 3
TINY = np.finfo(float).tiny


class Estimate(NamedTuple):
    """A row per node with its count and weight, and a last row with the count of all concepts."""

    values: np.ndarray
    errors: np.ndarray


class _OwnTrees:
    """A tree for each node of one side."""

    portion = 1  # of the work

    def __init__(self, both: Orientations, side: int, seed: int, shift: int) -> None:
        self.context = both[1 - side]  # in which this side's nodes are the attributes
        self.sides, self.seed, self.shift = [side], seed + 100 * side, shift
        self.sums = np.zeros((self.context.trees.attributes, BY_NODE))
        self.left = np.flatnonzero(self.context.trees.support > 1)  # the trees yet to be sampled

    def _sample(self, quota: float, walks: int, budget: int) -> ConceptSamples | None:
        seed = self.seed + walks
        return self.context.trees.sample(self.left, quota, walks, seed, self.shift, budget)

    def cost_of(self, quota: float, budget: int = UNLIMITED) -> float:
        """Trees that this trial walks whole are done with."""
        found = self._sample(quota, 1, budget)
        if found is None:
            return math.inf
        self.sums[self.left] = found.sums[:, 0]
        self.left = self.left[found.costs > 0]
        return float(found.costs.sum())

    def estimate(self, quota: float) -> dict[int, Estimate]:
        found = self._sample(quota, 1 + REPLICATES, UNLIMITED)
        assert found is not None
        sums, errors = self.sums, np.zeros_like(self.sums)
        sums[self.left], errors[self.left] = _mean_and_error(found.sums[:, 1:].swapaxes(0, 1))
        # Walks may happen to agree, and a tree that was thinned must not pass for exact.
        agreed = (errors[self.left] < 1e-9 * sums[self.left]) & (found.costs > 0)[:, None]
        errors[self.left] += agreed * sums[self.left] / (quota * REPLICATES)
        of_objects, of_attributes = self.context.single_sums(self.shift)
        # A concept is in as many trees as it has nodes on this side, and gives each an equal share.
        total = sums[:, INVERSE_INTENTS].sum() + of_objects[:, COUNT].sum()
        error = math.hypot(*errors[self.left, INVERSE_INTENTS])
        values = np.vstack([sums[:, :2] + of_attributes, [total, 0]])
        return {self.sides[0]: Estimate(values, np.vstack([errors[:, :2], [error, 0]]))}

    def redo_missed(self, found: Estimate, work: float) -> None:
        """Redo the nodes that the shared tree hardly met. They have few concepts: small trees."""
        missed = np.flatnonzero(found.errors[:-1, 0] >= 0.9 * found.values[:-1, 0])
        self.left = np.intersect1d(self.left, missed)
        if self.cost_of(FIRST_QUOTA, int(work)) < math.inf:
            better = self.estimate(affordable_quota(self.cost_of, work))[self.sides[0]]
            found.values[missed], found.errors[missed] = (
                better.values[missed],
                better.errors[missed],
            )


class _SharedTree:
    """Objects with short rows are in few concepts, so each tier of rows has its own sample."""

    portion = 4

    def __init__(self, both: Orientations, sides: Sequence[int], seed: int, shift: int) -> None:
        self.both, self.sides, self.seed, self.shift = both, sides, seed + 200, shift
        # The larger side is the objects, as that leaves the fewer candidates.
        self.object_side = int(len(both[1].lengths) >= len(both[0].lengths))
        self.context = context = both[self.object_side]
        self.order = np.argsort(context.lengths, kind="stable")
        size = len(self.order)
        length = np.unique(context.lengths[self.order], return_inverse=True)[1]
        tiers = length * LENGTH_TIERS // (length[-1] + 1) + np.arange(size) * SIZE_TIERS // size
        apex = np.ones((size, 1), dtype=bool)
        rows = sparse.hstack([context.rows[self.order], apex], format="csr")
        self.trees = ConceptTrees(rows, rows.T.tocsr(), context.progress, tiers)

    def _sample(self, quota: float, copies: int, walks: int, budget: int) -> ConceptSamples | None:
        apexes, seed = np.full(copies, self.trees.attributes - 1), self.seed + walks
        return self.trees.sample(apexes, quota, walks, seed, self.shift, budget)

    def cost_of(self, quota: float, budget: int = UNLIMITED) -> float:
        found = self._sample(quota, 1, 1, budget)
        return math.inf if found is None else float(found.costs[0])

    def estimate(self, quota: float) -> dict[int, Estimate]:
        found = self._sample(quota, REPLICATES, 2, UNLIMITED)
        assert found is not None
        sums, singles = found.sums[:, -1], self.context.single_sums(self.shift)
        cells = sums[:, BY_NODE:].reshape(REPLICATES, -1, 2)
        places = np.argsort(self.order), len(self.order) + self.trees.rank[:-1]
        total = np.zeros((REPLICATES, 1, 2))
        total[:, 0, 0] = sums[:, COUNT] + singles[0][:, COUNT].sum()
        results = {}
        for side in self.sides:
            role = int(side != self.object_side)  # 0 for the tree's objects, 1 for its attributes
            values, errors = _mean_and_error(
                np.hstack([cells[:, places[role]] + singles[role], total])
            )
            if found.costs.any():
                # Walks also agree on a node when none met its deeper concepts: that is not exact.
                unseen = np.append((errors[:-1, 0] == 0) & (self.both[side].lengths > 1), False)
                errors[unseen] = np.maximum(values[unseen], 2.0**-self.shift)
            results[side] = Estimate(values, errors)
        return results


def estimate(
    both: Orientations, sides: Sequence[int], effort: float, seed: int, shift: int
) -> dict[int, Estimate]:
    """Side 0 is the objects of `both[0]`, and side 1 its attributes."""
    seed = seed % 2**52 * 1000
    cells = math.prod(both[0].rows.shape)
    own = [_OwnTrees(both, side, seed, shift) for side in sides]
    shared = [_SharedTree(both, sides, seed, shift)] if 1 < cells <= MOST_CELLS else []
    walk = effort * min(WORK + WORK_PER_CROSS * both[0].rows.nnz, MOST_SAMPLING_WORK) / REPLICATES
    offered: list[_OwnTrees | _SharedTree] = [*own, *shared]
    ways = [w for w in offered if w.cost_of(FIRST_QUOTA, int(walk * w.portion / 5)) < math.inf]
    for side in sides:
        if not any(side in way.sides for way in ways):
            dense = shared and both[0].rows.nnz > DENSE * cells
            ways.append(shared[0] if dense else own[sides.index(side)])
    portions = sum(way.portion for way in ways)
    results: dict[int, Estimate] = {}
    for way in ways:
        quota = affordable_quota(way.cost_of, walk * way.portion / portions, effort * MOST_QUOTA)
        for side, found in way.estimate(quota).items():
            results[side] = _weighted_mean(results[side], found) if side in results else found
    for way in own:
        if way not in ways:
            way.redo_missed(results[way.sides[0]], walk / 5)
    return {side: results[side] for side in sides}


def _mean_and_error(samples: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Over the first axis. Scaled, as the squares of large counts would overflow."""
    scale = np.maximum(samples.max(axis=0), TINY)
    offsets = (samples - samples[0]) / scale  # so that equal samples have no error at all
    error = offsets.std(axis=0, ddof=1) / math.sqrt(len(samples))
    return samples[0] + offsets.mean(axis=0) * scale, error * scale


def _weighted_mean(first: Estimate, second: Estimate) -> Estimate:
    """Weigh by relative error: by absolute error, whichever came out too low would win."""
    one, other = ((e / np.maximum(np.maximum(v, e), TINY)) ** 2 for v, e in (first, second))
    share = one / np.maximum(one + other, TINY)
    return Estimate(
        first.values * (1 - share) + second.values * share,
        np.hypot(first.errors * (1 - share), second.errors * share),
    )


# Sums over all concepts of a context, in memory that does not grow with the lattice.

# Work is in words read, of which a core does about a billion a second.
EXACT_WORK, EXACT_WORK_PER_CROSS, MOST_WORK = 1_500_000_000, 40_000, 60_000_000_000
COUNTING_EFFORT = 0.1  # one total needs a far smaller sample than a ranking does
SHIFTS = (0, 500, 1000, 1600, 2400, 3200)  # tried in turn until the sums fit a float
LARGEST = 2.0**1000


class Count(NamedTuple):
    """A number of concepts, of any size. `error` is its standard error, and None if exact."""

    value: int
    error: int | None = None


@dataclass(frozen=True)
class Side:
    """For each object, or each attribute: how many concepts hold it, and their total weight.

    A concept weighs the size of its other side over the size of this side. `contained` marks those
    whose non-empty row, or column, lies within another. The errors are None if the sums are exact.
    """

    concepts: np.ndarray
    weights: np.ndarray
    contained: np.ndarray
    concept_errors: np.ndarray | None = None
    weight_errors: np.ndarray | None = None


@dataclass(frozen=True)
class Sums:
    """Over the concepts with both sides non-empty. The sides' sums are divided by 2^`shift`."""

    total: Count
    sides: tuple[Side, ...]  # the objects, if asked for, and the attributes
    shift: int


def concept_sums(
    context: Context,
    exact: bool | None = None,
    *,
    objects: bool = True,
    seed: int = 0,
    effort: float = 1,
    progress: Progress | None = None,
) -> Sums:
    """With `exact` None, walk every concept if a budget of work allows it, and else estimate."""
    both = both_orientations(context, progress or Progress())
    if exact is not False:
        allowed = min(EXACT_WORK + EXACT_WORK_PER_CROSS * context.rows.nnz, MOST_WORK)
        budget = UNLIMITED if exact else allowed
        if sums := _in_range(lambda shift: _exact(both, objects, budget, shift), both):
            return sums
    sums = _in_range(lambda shift: _estimated(both, objects, effort, seed, shift), both)
    assert sums is not None
    return sums


def count_concepts(
    context: Context, exact: bool | None = None, *, seed: int = 0, progress: Progress | None = None
) -> Count:
    """The size of the lattice, top and bottom included. `exact` is as for `concept_sums`."""
    if 0 in context.shape:
        return Count(1)
    if context.shape[0] < context.shape[1]:
        context = context.transposed
    total = concept_sums(
        context, exact, objects=False, seed=seed, effort=COUNTING_EFFORT, progress=progress
    ).total
    empty_sided = (not context.top.intent) + (not context.bottom.extent)
    return Count(total.value + empty_sided, total.error)


def _in_range(attempt: Callable[[int], Sums | None], both: Orientations) -> Sums | None:
    # A shift loses nothing, so where an overflow is likely, spare the attempt without one.
    likely = min(orientation.lengths.max(initial=0) for orientation in both) > math.log2(LARGEST)
    for shift in SHIFTS[int(likely) :]:
        with np.errstate(over="ignore", invalid="ignore"):
            try:
                return attempt(shift)
            except OverflowError:
                continue
    raise LimitError(
        "The lattice has over 10^600 concepts, too many to estimate: use a part of it."
    )


def _check_range(values: np.ndarray) -> None:
    if not (np.abs(values) < LARGEST).all():
        raise OverflowError


class ExactSums(NamedTuple):
    sums: Sums
    by_tree: np.ndarray  # the concepts in each tree, divided by 2^shift
    singles: np.ndarray  # by node of the other side, whether it has a concept to itself


def exact_sums(both: Orientations, objects: bool, budget: int, shift: int) -> ExactSums | None:
    """None past the budget. The sums may have overflowed."""
    # Short rows make few candidates, so mine whichever way up has them.
    costs = [np.square(orientation.lengths, dtype=float).sum() for orientation in both]
    transposed = bool(costs[1] < costs[0])
    mined = both[transposed]
    found = mined.trees.whole(objects or transposed, shift, budget)
    if found is None:
        return None
    by_node = found.by_node + np.concatenate(mined.single_sums(shift))
    by_side = np.split(by_node, [len(mined.lengths)])[:: -1 if transposed else 1]
    sides = tuple(
        Side(by_side[k][:, 0], by_side[k][:, 1], both[k].contained) for k in range(not objects, 2)
    )
    total = Count(found.total + int(mined.singles.sum()))
    return ExactSums(Sums(total, sides, shift), found.by_tree, mined.singles)


def _exact(both: Orientations, objects: bool, budget: int, shift: int) -> Sums | None:
    if (found := exact_sums(both, objects, budget, shift)) is None:
        return None
    for side in found.sums.sides:
        _check_range(side.concepts)
        _check_range(side.weights)
    return found.sums


def _estimated(both: Orientations, objects: bool, effort: float, seed: int, shift: int) -> Sums:
    found = estimate(both, range(not objects, 2), effort, seed, shift)
    sides = []
    for k, (values, errors) in found.items():
        _check_range(values)
        counts, weights = values[:-1].T
        sides.append(Side(counts, weights, both[k].contained, errors[:-1, 0], errors[:-1, 1]))
    error, count = min((errors[-1, 0], values[-1, 0]) for values, errors in found.values())
    return Sums(Count(unshifted(count, shift), unshifted(error, shift)), tuple(sides), shift)


def unshifted(value: float, shift: int) -> int:
    return round(Fraction(value) * 2**shift)
