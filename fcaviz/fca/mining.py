"""Sums over all concepts of a context, in memory that does not grow with the lattice."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fcaviz.errors import LimitError
from fcaviz.fca.context import Context
from fcaviz.fca.estimation import estimate
from fcaviz.fca.miner.containment import contained_rows
from fcaviz.fca.miner.crew import UNLIMITED
from fcaviz.fca.miner.trees import Trees
from fcaviz.progress import Progress

# Work is in words read, of which a core does about a billion a second.
EXACT_WORK, EXACT_WORK_PER_CROSS = 3_000_000_000, 40_000
SAMPLE_WORK, SAMPLE_WORK_PER_CROSS = 2_000_000_000, 40_000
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


class _View:
    """A context either way up, with what mining and estimating both need."""

    def __init__(self, context: Context, flipped: bool, progress: Progress) -> None:
        self.rows, self.columns = (context.rows, context.columns)[:: -1 if flipped else 1]
        self.lengths = np.diff(self.rows.indptr)
        self.progress = progress

    @cached_property
    def trees(self) -> Trees:
        return Trees(self.rows, self.columns)

    @cached_property
    def contained(self) -> np.ndarray:
        return contained_rows(self.rows, self.columns, self.progress)

    @cached_property
    def alone(self) -> np.ndarray:
        """The objects that are a concept's whole extent. The trees leave those concepts out."""
        return (self.lengths > 0) & ~self.contained

    def lone_sums(self, shift: int) -> tuple[np.ndarray, np.ndarray]:
        """The count and weight of those concepts, for each object and each attribute."""
        ones = np.ldexp(self.alone.astype(float), -shift)
        shares = np.column_stack([ones, ones / np.maximum(self.lengths, 1)])
        return np.column_stack([ones, ones * self.lengths]), self.columns @ shares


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
    progress = progress or Progress()
    views = _View(context, False, progress), _View(context, True, progress)
    crosses = context.rows.nnz
    if exact is not False:
        budget = UNLIMITED if exact else EXACT_WORK + EXACT_WORK_PER_CROSS * crosses
        if sums := _in_range(lambda shift: _exact(views, objects, budget, shift)):
            return sums
    work = effort * (SAMPLE_WORK + SAMPLE_WORK_PER_CROSS * crosses)
    sums = _in_range(lambda shift: _estimated(views, objects, work, seed % 2**62, shift))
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


def _in_range(attempt: Callable[[int], Sums | None]) -> Sums | None:
    for shift in SHIFTS:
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


def _exact(views: tuple[_View, _View], objects: bool, budget: int, shift: int) -> Sums | None:
    # Short rows make few candidates, so mine whichever way up has them.
    costs = [np.square(view.lengths, dtype=float).sum() for view in views]
    flipped = bool(costs[1] < costs[0])
    view = views[flipped]
    found = view.trees.whole(objects or flipped, shift, budget, view.progress)
    if found is None:
        return None
    totals, count = found
    _check_range(totals)
    totals += np.concatenate(view.lone_sums(shift))
    sums = np.split(totals, [len(view.lengths)])[:: -1 if flipped else 1]
    sides = tuple(Side(*sums[k].T, views[k].contained) for k in range(not objects, 2))
    return Sums(Count(count + int(view.alone.sum())), sides, shift)


def _estimated(
    views: tuple[_View, _View], objects: bool, work: float, seed: int, shift: int
) -> Sums:
    sides, totals = [], []
    for k in range(not objects, 2):
        view = views[1 - k]  # the view in which this side is the attributes
        values, errors = estimate(view.trees, work, seed, shift, view.progress)
        _check_range(values)
        concepts, weights = (values[:, :2] + view.lone_sums(shift)[1]).T
        sides.append(Side(concepts, weights, views[k].contained, errors[:, 0], errors[:, 1]))
        # Each concept is in |intent| trees, and gives each of them 1 / |intent|.
        count = unshifted(math.fsum(values[:, 2]), shift) + int(view.alone.sum())
        totals.append((unshifted(math.hypot(*errors[:, 2]), shift), count))
    error, count = min(totals)
    return Sums(Count(count, error), tuple(sides), shift)


def unshifted(value: float, shift: int) -> int:
    return round(Fraction(value) * 2**shift)
