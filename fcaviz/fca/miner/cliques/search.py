"""The kernel that takes roots from the queue, and finds the cliques that begin with each.

The projection's kernel reads a neighbourhood in its own way, and shares the other steps.
"""

from typing import Any, NamedTuple

import numpy as np

from fcaviz._base.kernels.lean import entry, passage
from fcaviz.fca.miner.bits import at, fill, pointer, pointers
from fcaviz.fca.miner.cliques.walk import CliqueWalk, Graph, walk_cliques, write_bitsets
from fcaviz.fca.miner.tasks import (
    EXPECTED,
    OK,
    OUT_OF_MEMORY,
    STOPPED,
    STRATUM_SLOTS,
    Queue,
    count_work,
    current_task,
    finish_task,
    report,
    sample_branch,
    start_walk,
)

FIRST_WEIGHT = 2.0**-1000  # of a sample: only shares are wanted, and counts may pass 2^1024


class CliqueJob(NamedTuple):
    """With no `quota`, a task is one root. With one, it is a sample of all the roots' trees."""

    roots: int  # the first so many nodes
    root_size: int = 1  # 0 for an apex, which is in no clique
    by_root: np.ndarray = np.empty(0)  # to fill with each root's number of cliques
    listing: np.ndarray = np.empty(0, dtype=np.int64)  # the length used, then sizes and nodes
    clique_work: int = 0  # the work charged per clique
    quota: float = 0.0
    seed: int = 0
    expected: np.ndarray = np.empty(0)  # the weight that will arrive in each stratum


class CliqueMemory(NamedTuple):
    """What one thread keeps from call to call."""

    frames: np.ndarray
    strata: np.ndarray
    counts: np.ndarray  # the cliques of each later neighbour of the root in hand
    totals: np.ndarray  # a row per sample: each node's cliques of three or more, then their number


class Task(NamedTuple):
    first: int  # of its roots
    stop: int
    totals: Any  # its row


class Neighbourhood(NamedTuple):
    """Of a root. Its neighbours' bitsets are at the start of the arena."""

    node: int
    members: Any  # the later neighbours
    later: int  # how many they are
    earlier: int
    words: int


@entry
def search_cliques(
    arrays: Graph, place: Any, job: CliqueJob, memory: CliqueMemory, arena: Any, queue: Queue
) -> int:
    """Work until the queue is empty, and return the state of the last tree."""
    graph = pointers(arrays)
    number = current_task(queue)
    while number >= 0:
        task = start_task(job, memory, number)
        for node in range(task.first, task.stop):
            split = graph.splits[node]
            later, earlier = graph.starts[node + 1] - split, split - graph.starts[node]
            if (later < 2 and not len(job.listing)) or not sample_root(job, memory, later):
                continue
            if job.quota and not report(queue, 0, node / job.roots):
                return STOPPED
            words = max((later + 63) >> 6, 1)
            if (later + earlier + 3) * words + earlier + 1 > len(arena):
                return OUT_OF_MEMORY
            count_work(queue, write_bitsets(graph, node, pointer(place), pointer(arena), words))
            around = Neighbourhood(node, at(graph.neighbours, split), later, earlier, words)
            state = search_root(job, memory, arena, queue, task, around)
            if state != OK:
                return state
        finish_task(queue)
        number = current_task(queue)
    return OK


@passage
def start_task(job: CliqueJob, memory: CliqueMemory, number: int) -> Task:
    first, stop, row = job.roots - 1 - number, job.roots - number, pointer(memory.totals)
    if job.quota:
        width, strata, expected = memory.totals.shape[1], pointer(memory.strata), job.expected
        first, stop, row = 0, job.roots, at(row, number * width)
        fill(row, width, 0.0)
        start_walk(strata, len(expected), np.uint64(job.seed + number), 0)
        for stratum in range(len(expected)):
            strata[STRATUM_SLOTS * stratum + EXPECTED] = expected[stratum]
    return Task(first, stop, row)


@passage
def sample_root(job: CliqueJob, memory: CliqueMemory, later: int) -> bool:
    """Set the root's weight and size, and tell whether its tree is to be walked."""
    root = memory.frames[0]
    root.weight, root.size = 1.0, job.root_size
    if job.quota:
        factor = sample_branch(pointer(memory.strata), later, FIRST_WEIGHT, job.quota)
        root.weight = FIRST_WEIGHT * factor
    return root.weight != 0


@passage
def search_root(
    job: CliqueJob,
    memory: CliqueMemory,
    arena: Any,
    queue: Queue,
    task: Task,
    around: Neighbourhood,
) -> int:
    """Walk the root's tree, and add its cliques to the task's totals."""
    counts, frames, roots = pointer(memory.counts), memory.frames, task.stop - task.first
    fill(counts, around.later, 0.0)
    walk = CliqueWalk(
        node=around.node,
        members=around.members,
        words=around.words,
        arena=pointer(arena),
        capacity=len(arena),
        counts=counts,
        listing=job.listing,
        clique_work=job.clique_work,
        quota=job.quota,
        strata=pointer(memory.strata),
        done=(around.node - task.first) / roots,
        span=1 / roots,
    )
    state = walk_cliques(walk, frames, around.later, around.earlier, queue)
    if state == OK:
        found = frames[0].found
        task.totals[around.node] += found
        task.totals[memory.totals.shape[1] - 1] += found
        if len(job.by_root):
            job.by_root[around.node] = found
        for j in range(around.later):
            task.totals[around.members[j]] += counts[j]
    return state
