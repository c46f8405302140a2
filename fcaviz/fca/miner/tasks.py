"""The queue from which the threads take their tasks, with the budget of work and the progress bar.

Work is counted in words read, not in seconds, so whether a budget suffices never depends on the
machine or the threads. Kernels allocate nothing: one that needs more memory says so, and is called
again with more.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import DTypeLike

from fcaviz._base.kernels import advance, atomic_add, cancelled
from fcaviz._base.kernels.lean import routine, step
from fcaviz._base.kernels.random import draw
from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.errors import LimitError

T = TypeVar("T")

OK, NOT_CANONICAL, OUT_OF_MEMORY, STOPPED = range(4)  # how the search of a tree ended

UNLIMITED = np.iinfo(np.int64).max  # as a budget
FIRST_CAPACITY, MOST_CAPACITY = 1 << 15, 1 << 27  # words of bitsets per thread
REPORT_EVERY = 1 << 18  # work between two looks at the other threads
TICKS = 1 << 16  # progress steps per task
BATCHES = 1021  # a thread claims every 1021st task at once, so small tasks do not fight over it
MARGIN = 256  # bytes; processors fetch the neighbouring cache lines too

NEXT_BATCH, WORK_DONE, SHARED_SLOTS = 0, 8, 16  # slots of `Queue.shared`, a cache line apart
OWN_COUNTERS = np.dtype(
    [
        ("task", "i8"),  # the one in hand
        ("task_work", "i8"),
        ("task_ticks", "i8"),
        ("unsent_work", "i8"),  # not yet added to the shared counters
        ("unsent_ticks", "i8"),
    ],
    align=True,
)


class Queue(NamedTuple):
    """One thread's handle on the tasks, which are the numbers below `tasks`."""

    signal: np.ndarray  # of the `Progress`
    shared: np.ndarray
    own: np.ndarray  # one record of `OWN_COUNTERS`; by it a second call resumes the task in hand
    tasks: int
    budget: int


def private(shape: int | tuple[int, ...], dtype: DTypeLike = np.int64) -> np.ndarray:
    """Zeros that share no cache line with another thread's, which would halve both their speeds."""
    size = math.prod(shape) if isinstance(shape, tuple) else shape
    margin = MARGIN // np.dtype(dtype).itemsize + 1
    return np.zeros(size + 2 * margin, dtype)[margin : margin + size].reshape(shape)


def run_tasks(
    new_memory: Callable[[], T],
    search: Callable[[T, int, Queue], int],
    tasks: int,
    budget: int,
    label: str,
    progress: Progress,
) -> tuple[list[T], int]:
    """On every thread, call `search(memory, capacity, queue)` until the capacity suffices.

    Returns each thread's memory and the work done. Past the budget, the results are incomplete.
    """
    progress.start(label, tasks * TICKS)
    shared = private(SHARED_SLOTS)

    def serve(_: int) -> T:
        memory, capacity = new_memory(), FIRST_CAPACITY
        queue = Queue(progress.signal, shared, private(1, OWN_COUNTERS), tasks, budget)
        queue.own["task"] = tasks  # none yet
        while search(memory, capacity, queue) == OUT_OF_MEMORY:
            capacity *= 4
            if capacity > MOST_CAPACITY:
                raise LimitError(
                    f"One node's neighbourhood needs over {MOST_CAPACITY * 8 >> 30} GB to search: "
                    "remove the largest hubs, or keep a smaller part of the network."
                )
        return memory

    memories = run_threads(serve, progress, max(min(thread_count(), tasks), 1))
    return memories, int(shared[WORK_DONE])


@routine
def _send(queue: Queue) -> bool:
    """Add this thread's counts to the shared ones. False means stop."""
    own = queue.own[0]
    advance(queue.signal, own.unsent_ticks)
    work = atomic_add(queue.shared, WORK_DONE, own.unsent_work) + own.unsent_work
    own.unsent_work = own.unsent_ticks = 0
    return work <= queue.budget and not cancelled(queue.signal)


@routine
def current_task(queue: Queue) -> int:
    """The task in hand or a new one; -1 if none is left or the work must stop."""
    own = queue.own[0]
    own.unsent_work -= own.task_work  # an attempt that ran out of memory does not count
    own.task_work = 0
    if (own.task >= queue.tasks or own.unsent_work > REPORT_EVERY) and not _send(queue):
        return -1
    if own.task >= queue.tasks:
        batch = atomic_add(queue.shared, NEXT_BATCH, 1)
        if batch >= min(BATCHES, queue.tasks):
            return -1
        own.task = batch
    return int(own.task)


@step
def finish_task(queue: Queue) -> None:
    own = queue.own[0]
    own.unsent_ticks += TICKS - own.task_ticks
    own.task_work = own.task_ticks = 0
    own.task += BATCHES


@step
def count_work(queue: Queue, work: int) -> None:
    own = queue.own[0]
    own.task_work += work
    own.unsent_work += work


@routine
def report(queue: Queue, work: int, share: float) -> bool:
    """Pass on the work done and the share of the task reached. False means stop."""
    own = queue.own[0]
    ticks = max(int(share * TICKS) - own.task_ticks, 0)
    own.task_ticks += ticks
    own.unsent_ticks += ticks
    count_work(queue, work)
    return _send(queue)


@routine
def share_walked(frames: Any, depth: int) -> float:
    """A guess at how much of a tree is done, given that early branches are the larger."""
    share = 0.0
    for level in range(depth, -1, -1):
        branch, branches = frames[level].next - (level < depth), frames[level].branches
        if branch >= branches:
            share = 1.0
        else:
            before, after = (1 - branch / branches) ** 2, (1 - (branch + 1) / branches) ** 2
            share = 1 - before + share * (before - after)
    return share


# Knuth's estimator of a sum over a tree, stratified as by Chen, during a depth-first walk.
#
# Each branch falls in a stratum, a guess at its subtree's height that must fall strictly along
# every path. About `quota` branches per stratum are taken, drawn systematically in proportion to
# weight, and the weight of each is divided by its probability. What arrives in a stratum never
# depends on that stratum's own random start, so the probabilities are exact.

# A stratum's slots: the weight that has arrived, the weight expected, and the sampling position.
ARRIVED, EXPECTED, POSITION, STRATUM_SLOTS = 0, 1, 2, 3

FIRST_QUOTA, GROWTH = 4.0, 4
MANTISSA = np.uint64((1 << 53) - 1)


def affordable_quota(
    cost_of: Callable[[float], float], work: float, most: float = math.inf
) -> float:
    """The quota at which one walk costs about `work`, from trial walks of growing size.

    `cost_of` gives 0 once a walk takes every branch.
    """
    quota = FIRST_QUOTA
    while quota < most and (cost := cost_of(quota)):
        if cost * GROWTH > work:
            quota *= max(work / cost, 1)
            break
        quota *= GROWTH
    return max(min(quota, most), FIRST_QUOTA)


@routine
def start_walk(strata: Any, count: int, key: np.uint64, walks: int) -> None:
    """Prepare another walk of a tree that has had `walks`: it expects their mean weights."""
    for stratum in range(count):
        slot = stratum * STRATUM_SLOTS
        expected = 0.0
        if walks:
            expected = strata[slot + EXPECTED]
            expected += (strata[slot + ARRIVED] - expected) / walks
        strata[slot + ARRIVED], strata[slot + EXPECTED] = 0.0, expected
        strata[slot + POSITION] = np.int64(draw(draw(key, walks), stratum) & MANTISSA) / (1 << 53)


@step
def sample_branch(strata: Any, stratum: int, weight: float, quota: float) -> float:
    """The factor on a branch's weight: 1 over its probability if it is taken, and else 0."""
    slot = stratum * STRATUM_SLOTS
    strata[slot + ARRIVED] += weight
    probability = weight * quota / max(strata[slot + ARRIVED], strata[slot + EXPECTED])
    if not probability < 1:  # also when a weight has overflowed, which the caller will see
        return 1.0
    strata[slot + POSITION] += probability
    if strata[slot + POSITION] < 1:
        return 0.0
    strata[slot + POSITION] -= 1
    return 1 / probability
