"""The Bron–Kerbosch trees of a graph, walked whole or sampled."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.fca.miner.bits import index_arrays
from fcaviz.fca.miner.cliques.search import CliqueJob, CliqueMemory, search_cliques
from fcaviz.fca.miner.cliques.walk import CLIQUE_FRAME, Graph, find_local_bridges, sort_neighbours
from fcaviz.fca.miner.tasks import ARRIVED, STRATUM_SLOTS, UNLIMITED, Queue, private, run_tasks

NO_LISTING = np.empty(0, dtype=np.int64)


class CliqueTotals(NamedTuple):
    """Counts of the maximal cliques of three or more."""

    by_node: np.ndarray
    by_tree: np.ndarray  # by node, those that begin with it
    total: int


class CliqueSamples(NamedTuple):
    """Such counts as each walk estimates them, times `FIRST_WEIGHT`."""

    by_node: np.ndarray  # a row per walk
    totals: np.ndarray
    arrived: np.ndarray  # the weight that one of the walks met in each stratum
    work: int


class CliqueTrees(ABC):
    """One tree per node, for the cliques in which it has the lowest degree.

    The kernels number the nodes by rising degree: `order` lists them so, and `rank` has their
    numbers. With `apex`, one more node is tied to all and comes first, so its tree holds every
    clique.
    """

    strata: int  # one more than the most later neighbours that a node has

    def __init__(self, degree: np.ndarray, apex: bool, progress: Progress) -> None:
        self.degree, self.apex, self.progress = degree, apex, progress
        self.size = size = len(degree) - apex
        self.order = np.append(np.full(int(apex), size), degree[:size].argsort(kind="stable"))
        self.rank = np.empty(len(degree), dtype=np.int32)
        self.rank[self.order] = np.arange(len(degree))

    @abstractmethod
    def local_bridges(self) -> np.ndarray:
        """The ties in no triangle, which are the maximal cliques of two, as an array of pairs."""

    @abstractmethod
    def _search(self, job: CliqueJob, memory: CliqueMemory, arena: np.ndarray, queue: Queue) -> int:
        """Call the kernel."""

    def whole(
        self, budget: int = UNLIMITED, listing: np.ndarray = NO_LISTING, clique_work: int = 0
    ) -> CliqueTotals | None:
        """Walk every branch; None past the budget. The other arguments are those of `CliqueJob`."""
        by_root = np.zeros(self.size)
        job = CliqueJob(self.size, by_root=by_root, listing=listing, clique_work=clique_work)
        memories, work = self._run(job, self.size, budget, "Finding cliques")
        if work > budget:
            return None
        row = self._totals(memories)[0]
        return CliqueTotals(row[:-1], by_root[self.rank], int(row[-1]))

    def sample(
        self, quota: float, walks: int, seed: int, expected: np.ndarray, label: str
    ) -> CliqueSamples:
        """`expected` is the `arrived` of an earlier sample, or zeros."""
        roots, root_size = (1, 0) if self.apex else (self.size, 1)
        job = CliqueJob(roots, root_size, quota=float(quota), seed=seed, expected=expected)
        memories, work = self._run(job, walks, UNLIMITED, label)
        rows, arrived = self._totals(memories), memories[0].strata[ARRIVED::STRATUM_SLOTS].copy()
        return CliqueSamples(rows[:, :-1], rows[:, -1], arrived, work)

    def _totals(self, memories: list[CliqueMemory]) -> np.ndarray:
        totals = np.sum([memory.totals for memory in memories], axis=0)
        return totals[:, np.append(self.rank[: self.size], -1)]

    def _run(
        self, job: CliqueJob, tasks: int, budget: int, label: str
    ) -> tuple[list[CliqueMemory], int]:
        def new_memory() -> CliqueMemory:
            return CliqueMemory(
                frames=private(self.strata + 1, CLIQUE_FRAME),
                strata=private(self.strata * STRATUM_SLOTS, float),
                counts=private(self.strata, float),
                totals=private((tasks if job.quota else 1, len(self.rank) + 1), float),
            )

        def search(memory: CliqueMemory, capacity: int, queue: Queue) -> int:
            return self._search(job, memory, np.empty(capacity, dtype=np.int64), queue)

        return run_tasks(new_memory, search, tasks, budget, label, self.progress)


class GraphTrees(CliqueTrees):
    """Of the graph with these ties, each given once."""

    def __init__(self, edges: np.ndarray, size: int, progress: Progress, apex: bool = False):
        if apex:
            edges = np.concatenate([edges, np.column_stack([np.arange(size), np.full(size, size)])])
        super().__init__(np.bincount(edges.ravel(), minlength=size + apex), apex, progress)
        starts = np.append(0, np.cumsum(self.degree[self.order])).astype(np.int32)
        splits, ends = np.empty((2, len(self.order)), dtype=np.int32)
        self.graph = Graph(starts, splits, np.empty(edges.size, dtype=np.int32))
        sort_neighbours(*index_arrays(edges), self.rank, self.graph, ends)
        self.strata = int((starts[1:] - splits).max(initial=0)) + 1

    def local_bridges(self) -> np.ndarray:
        found = np.empty((len(self.graph.neighbours) // 2, 2), dtype=np.int32)
        marks = np.zeros(self.size, dtype=np.int32)
        count = find_local_bridges(self.graph, marks, found, self.progress.signal)
        self.progress.check()
        return self.order[found[:count]]

    def _search(self, job: CliqueJob, memory: CliqueMemory, arena: np.ndarray, queue: Queue) -> int:
        return int(search_cliques(self.graph, private(len(self.rank)), job, memory, arena, queue))
