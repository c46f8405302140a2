"""The kernel that takes Close-by-One trees from the queue, for exact sums or for samples."""

import math
from typing import Any, NamedTuple

import numpy as np

from fcaviz._base.kernels.lean import entry, passage, step
from fcaviz._base.kernels.random import draw
from fcaviz.fca.miner.bits import at, copy, pointer, pointers
from fcaviz.fca.miner.concepts.closure import OWN_CELLS, Stack
from fcaviz.fca.miner.concepts.root import Incidence, RootScratch, open_root
from fcaviz.fca.miner.concepts.walk import Walk, walk_tree
from fcaviz.fca.miner.tasks import (
    NOT_CANONICAL,
    OK,
    Queue,
    count_work,
    current_task,
    finish_task,
    start_walk,
)

TALL = 4  # objects per candidate
PILOT = 0.25  # of the quota
MOST_SHIFT = 1000  # a weight can start no lower than 2^-1000

# A sample's row: the count and weight of the tree's attribute, and Σ 1 / |B| over the intents B.
# Under an apex, each node's count and weight follow.
COUNT, WEIGHT, INVERSE_INTENTS, BY_NODE = range(4)


class ConceptJob(NamedTuple):
    """Which trees to walk, and how. The threads share it, and write to different rows.

    With no `quota`, each concept is met once, in the tree of its first attribute. With one, nothing
    is excluded at the root, so a tree holds all the concepts of its attribute.
    """

    attributes: np.ndarray  # one for each tree
    with_objects: bool
    shift: int  # the sums are divided by 2^shift
    parts: int = 1  # tasks per tree
    concepts: np.ndarray = np.empty(0)  # to fill, by task, if there is no quota
    quota: float = 0.0
    seed: int = 0
    tier_of: np.ndarray = np.empty(0, dtype=np.int64)  # by object, if the attribute is an apex
    samples: np.ndarray = np.empty((0, 1, BY_NODE))  # to fill, by tree and walk
    costs: np.ndarray = np.empty(0)  # to fill, by tree


class ConceptMemory(NamedTuple):
    """What one thread keeps from call to call."""

    frames: np.ndarray
    strata: np.ndarray
    task_families: np.ndarray  # see `count_family`
    families: np.ndarray  # the same, of all finished tasks
    totals: np.ndarray  # by node, its count and weight, each as a sum and its rounding error


@entry
def search_concepts(
    incidence: Incidence,
    job: ConceptJob,
    memory: ConceptMemory,
    stack_arrays: Stack,
    scratch_arrays: RootScratch,
    queue: Queue,
) -> int:
    """Work until the queue is empty, and return the state of the last tree."""
    context, stack, scratch = pointers(incidence), pointers(stack_arrays), pointers(scratch_arrays)
    frames, strata, families = memory.frames, pointer(memory.strata), pointer(memory.task_families)
    root, quota, walks, tier_of = frames[0], job.quota, job.samples.shape[1], job.tier_of
    tiers = tier_of[-1] + 1 if len(tier_of) else 1
    late_shift = max(job.shift - MOST_SHIFT, 0)
    task = current_task(queue)
    while task >= 0:
        tree = task // job.parts
        attribute = job.attributes[tree]
        for turn in range(walks):
            first = 0 if quota else attribute
            state, work = open_root(context, scratch, stack, root, attribute, first)
            count_work(queue, work)
            if state == NOT_CANONICAL:
                break
            if state != OK:
                return state
            root.weight, node_cells = math.ldexp(1.0, late_shift - job.shift), root.cells
            root.intent -= len(tier_of) > 0  # the apex is no attribute
            heights = min(root.support, root.candidates) + 1
            if quota:  # each tree has its own random stream, whichever thread takes it
                start_walk(strata, 2 * heights * tiers, draw(np.uint64(job.seed), tree), turn)
            for pairs in range(heights):
                families[pairs] = 0
            walk = Walk(
                part=task % job.parts,
                parts=job.parts,
                with_objects=job.with_objects,
                shift=late_shift,
                families=families,
                quota=quota * PILOT if turn == 0 and walks > 1 else quota,
                strata=strata,
                tall=root.support > TALL * root.candidates,
                tiers=tiers,
                tier_of=pointer(tier_of),
                done=turn / walks,
                span=1 / walks,
            )
            state, inverse_intents, complete = walk_tree(stack, frames, walk, queue)
            if state != OK:
                return state
            if not quota:
                job.concepts[task] = stack.cells[COUNT]
                for pairs in range(heights):
                    memory.families[pairs] += families[pairs]
                first_cell = OWN_CELLS + (0 if job.with_objects else root.support)
                _add_totals(pointer(memory.totals), stack, scratch.nodes, first_cell, node_cells)
                break
            complete &= turn < 2  # later, stopping would depend on the sample
            for row in range(tree * walks + turn, tree * walks + (walks if complete else turn + 1)):
                sample = at(pointer(job.samples), row * job.samples.shape[2])
                _write_sample(sample, stack, scratch.nodes, node_cells if job.with_objects else 0)
                sample[INVERSE_INTENTS] = inverse_intents
            job.costs[tree] = 0 if complete else queue.own[0].task_work
            if complete:
                break
        finish_task(queue)
        task = current_task(queue)
    return OK


@passage
def _write_sample(sample: Any, stack: Stack, nodes: Any, stop: int) -> None:
    """The root's own sums, and those of the nodes whose cells come before `stop`."""
    sample[COUNT], sample[WEIGHT] = stack.cells[COUNT], stack.cells[WEIGHT]
    for cell in range(OWN_CELLS, stop):
        copy(at(sample, BY_NODE + 2 * nodes[cell]), at(stack.cells, 2 * cell), 2)


@passage
def _add_totals(totals: Any, stack: Stack, nodes: Any, first: int, stop: int) -> None:
    """Add the sums in these cells of the root to those of their nodes."""
    for cell in range(first, stop):
        _add_compensated(at(totals, 4 * nodes[cell]), stack.cells[2 * cell])
        _add_compensated(at(totals, 4 * nodes[cell] + 2), stack.cells[2 * cell + 1])


@step
def _add_compensated(total: Any, value: float) -> None:
    """Keep the rounding error beside the sum, so that the order of the trees does not show."""
    before = total[0]
    total[0] = after = before + value
    added = after - before
    total[1] += (before - (after - added)) + (value - added)
