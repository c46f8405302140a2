"""The Close-by-One trees of a context, walked whole or sampled.

All sums here leave out the concepts with a single object, and are divided by 2^shift.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from fcaviz._base.progress import Progress
from fcaviz.fca.miner.bits import index_arrays
from fcaviz.fca.miner.concepts.closure import FRAME, RECENT_BITS, Stack
from fcaviz.fca.miner.concepts.root import Incidence, RootScratch
from fcaviz.fca.miner.concepts.search import BY_NODE, ConceptJob, ConceptMemory, search_concepts
from fcaviz.fca.miner.tasks import STRATUM_SLOTS, UNLIMITED, Queue, private, run_tasks

NO_TIERS = np.empty(0, dtype=np.int64)
LEAST_TASKS, MOST_PARTS = 256, 8  # a few large trees are split, to keep the threads evenly busy


class ConceptTotals(NamedTuple):
    by_node: np.ndarray  # each node's count and weight, objects first
    by_tree: np.ndarray  # by attribute, the number of concepts in its tree
    total: int  # the number of concepts, exact and not shifted


class ConceptSamples(NamedTuple):
    sums: np.ndarray  # by tree and walk, a row of `COUNT`, `WEIGHT` and so on
    costs: np.ndarray  # each tree's work; 0 where the last walk took every branch


class ConceptTrees:
    """One tree per attribute. `rows` and `columns` are a context and its transpose.

    The kernel numbers the attributes by rising support; `rank` has those numbers. With `tiers`, the
    last attribute is an apex that every object has, so its tree holds every concept. Each tier of
    objects gets its own share of that tree's sample.
    """

    def __init__(
        self,
        rows: sparse.csr_array,
        columns: sparse.csr_array,
        progress: Progress,
        tiers: np.ndarray = NO_TIERS,
    ) -> None:
        self.progress, self.tiers = progress, tiers
        self.objects, self.attributes = rows.shape
        self.support = np.diff(columns.indptr)
        order = np.argsort(self.support, kind="stable")
        self.rank = np.empty(self.attributes, dtype=np.int32)
        self.rank[order] = np.arange(self.attributes)
        self.incidence = incidence_of(rows.indptr, self.rank.take(rows.indices), columns[order])
        self.tallest = int(self.support.max(initial=0))

    def whole(
        self, with_objects: bool, shift: int = 0, budget: int = UNLIMITED
    ) -> ConceptTotals | None:
        """Walk every branch; None past the budget."""
        trees = np.sort(self.rank[self.support > 1])[::-1].copy()
        parts = int(np.clip(LEAST_TASKS // max(len(trees), 1), 1, MOST_PARTS))
        job = ConceptJob(trees, with_objects, shift, parts, concepts=np.zeros(len(trees) * parts))
        memories, work = self._run(job, budget, "Mining concepts")
        if work > budget:
            return None
        by_node = _compensated_sum([memory.totals for memory in memories])
        by_node[self.objects :] = by_node[self.objects + self.rank]
        by_tree = np.bincount(trees.repeat(parts), job.concepts, self.attributes)[self.rank]
        families = np.sum([memory.families for memory in memories], axis=0)
        total = sum(int(families[pairs]) << int(pairs) for pairs in np.flatnonzero(families))
        return ConceptTotals(by_node, by_tree, total)

    def sample(
        self,
        attributes: np.ndarray,
        quota: float,
        walks: int,
        seed: int,
        shift: int = 0,
        budget: int = UNLIMITED,
    ) -> ConceptSamples | None:
        """Walk these attributes' trees; the first of several walks is a pilot. None past budget."""
        apex = len(self.tiers) > 0
        width = BY_NODE + (2 * (self.objects + self.attributes) if apex else 0)
        job = ConceptJob(
            self.rank[attributes],
            with_objects=apex,
            shift=shift,
            quota=float(quota),  # a whole number would compile the kernel a second time
            seed=seed,
            tier_of=self.tiers,
            samples=np.zeros((len(attributes), walks, width)),
            costs=np.zeros(len(attributes)),
        )
        _, work = self._run(job, budget, "Sampling concepts" if walks > 1 else "Sizing the sample")
        return ConceptSamples(job.samples, job.costs) if work <= budget else None

    def _run(self, job: ConceptJob, budget: int, label: str) -> tuple[list[ConceptMemory], int]:
        depth = min(self.tallest, self.attributes) + 2

        def new_memory() -> ConceptMemory:
            return ConceptMemory(
                frames=private(depth, FRAME),
                strata=private(2 * depth * (self.tiers.max(initial=0) + 1) * STRATUM_SLOTS, float),
                task_families=private(depth),
                families=private(depth),
                totals=private((0 if job.quota else self.objects + self.attributes, 2, 2), float),
            )

        def search(memory: ConceptMemory, capacity: int, queue: Queue) -> int:
            stack = Stack(
                arena=np.empty(capacity, dtype=np.int64),
                unsorted=np.empty(capacity, dtype=np.int64),
                unsorted_cells=private(self.attributes + 1),
                sort_keys=private(self.attributes + 1),
                scratch=private(self.tallest // 32 + 4),
                recent=private(1 << RECENT_BITS, np.int32),
                cells=np.empty(capacity),
                sizes=np.empty(capacity // 2, dtype=np.int32),
                links=np.empty(capacity, dtype=np.int64),
                capacity=capacity,
            )
            scratch = RootScratch(
                marks=private(self.attributes, np.int32),
                touched=private(self.attributes + 1, np.int32),
                nodes=np.empty(capacity // 2, dtype=np.int32),
            )
            return int(search_concepts(self.incidence, job, memory, stack, scratch, queue))

        tasks = len(job.attributes) * job.parts
        return run_tasks(new_memory, search, tasks, budget, label, self.progress)


def incidence_of(row_starts: np.ndarray, rows: np.ndarray, columns: sparse.csr_array) -> Incidence:
    row_starts, rows, column_starts, objects = index_arrays(
        row_starts, rows, columns.indptr, columns.indices
    )
    return Incidence(row_starts, rows, column_starts, objects, len(row_starts) - 1)


def _compensated_sum(parts: list[np.ndarray]) -> np.ndarray:
    """Add the threads' sums, each with its rounding error, as the kernel adds those of trees."""
    total, error = parts[0][..., 0], parts[0][..., 1]
    with np.errstate(invalid="ignore", over="ignore"):
        for part in parts[1:]:
            before, value = total, part[..., 0]
            total = before + value
            added = total - before
            error = error + part[..., 1] + ((before - (total - added)) + (value - added))
        return total + error
