"""The Bron–Kerbosch trees of a projection, walked whole or sampled."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from fcaviz._base.kernels import cancelled
from fcaviz._base.kernels.lean import entry, routine
from fcaviz._base.progress import Progress
from fcaviz.fca.miner.bits import add, at, fill, index_arrays, pointer, pointers
from fcaviz.fca.miner.cliques.search import (
    CliqueJob,
    CliqueMemory,
    Neighbourhood,
    sample_root,
    search_root,
    start_task,
)
from fcaviz.fca.miner.cliques.trees import CliqueTrees
from fcaviz.fca.miner.tasks import (
    OK,
    OUT_OF_MEMORY,
    STOPPED,
    Queue,
    count_work,
    current_task,
    finish_task,
    private,
    report,
)

# One node's neighbourhood in a projection, read from the groups that the nodes belong to.
#
# A group is a node of the other mode. Its members are all tied to each other, so a neighbour's ties
# are the union of a few bitsets, one for each of its groups.

TWINS_KEPT = 3  # so that a clique of three or more still has three nodes


class Groups(NamedTuple):
    """Each node's groups and each group's members, the latter in rising order."""

    starts: Any
    groups: Any
    group_starts: Any
    members: Any


class Scratch(NamedTuple):
    """One thread's arrays: the first six as long as the nodes, the last two as the groups."""

    met_in: Any  # the first of the root's groups that has this node, plus 1
    neighbours: Any
    later: Any
    earlier: Any
    twins: Any  # later neighbours that were left out
    stand_ins: Any  # and the position in `later` of the one that stands for each
    routes: Any  # through which of the root's groups this group was first reached, plus 1
    slots: Any  # the bitset of a group that was reached in several ways, plus 1


@entry
def count_neighbours(
    graph: Groups, marks: Any, degree: Any, later: Any, bridges: Any, signal: Any
) -> int:
    """Count each node's neighbours, write out the local bridges, and return their number."""
    starts, groups, group_starts, members = pointers(graph)
    mark, found = pointer(marks), 0
    for node in range(len(marks)):
        mark[node], count, above = node + 1, 0, 0
        for tie in range(starts[node], starts[node + 1]):
            for place in range(group_starts[groups[tie]], group_starts[groups[tie] + 1]):
                other = members[place]
                if mark[other] != node + 1:
                    mark[other] = node + 1
                    count += 1
                    above += other > node
        degree[node], later[node] = count, above
        for tie in range(starts[node], starts[node + 1]):
            first = group_starts[groups[tie]]
            other = members[first]
            if group_starts[groups[tie] + 1] - first > 2 or other == node:
                continue
            common, cross = False, starts[other]
            while not common and cross < starts[other + 1]:
                for place in range(group_starts[groups[cross]], group_starts[groups[cross] + 1]):
                    third = members[place]
                    common |= mark[third] == node + 1 and third != node and third != other
                cross += 1
            if not common:
                bridges[found, 0], bridges[found, 1] = other, node
                found += 1
        if cancelled(signal):
            break
    return found


@routine
def list_neighbours(graph: Groups, node: int, scratch: Scratch) -> tuple[int, int, int]:
    """List the neighbours, and number the groups that tie them other than as the node's do.

    Returns how many there are of both, and the work.
    """
    starts, groups, group_starts, members = graph
    count = slots = work = 0
    scratch.met_in[node] = 1
    for tie in range(starts[node], starts[node + 1]):
        slots += 1
        scratch.slots[groups[tie]] = slots
    for tie in range(starts[node], starts[node + 1]):
        route = groups[tie] + 1
        work += group_starts[route] - group_starts[route - 1]
        for place in range(group_starts[route - 1], group_starts[route]):
            other = members[place]
            if scratch.met_in[other]:
                continue
            scratch.met_in[other], scratch.neighbours[count] = route, other
            count += 1
            work += 4 * (starts[other + 1] - starts[other])
            for cross in range(starts[other], starts[other + 1]):
                group = groups[cross]
                if not scratch.routes[group]:
                    scratch.routes[group] = route
                elif scratch.routes[group] != route and not scratch.slots[group]:
                    slots += 1
                    scratch.slots[group] = slots
    return count, slots, work


@routine
def split_neighbours(
    graph: Groups, node: int, count: int, scratch: Scratch
) -> tuple[int, int, int]:
    """Split the neighbours into later ones, earlier ones, and twins that need no search.

    Most of a large group's members are tied to nothing else here, and so are twins of each other.
    """
    later = earlier = twins = route = kept = 0
    earlier_twin = False
    for index in range(count):
        other, shared = scratch.neighbours[index], 0
        if scratch.met_in[other] != route:
            route, kept, earlier_twin = scratch.met_in[other], 0, False
        for cross in range(graph.starts[other], graph.starts[other + 1]):
            shared += scratch.slots[graph.groups[cross]] > 0
        if shared == 1:
            if earlier_twin:  # their one clique begins with an earlier node
                continue
            if kept == TWINS_KEPT:
                scratch.twins[twins] = other
                scratch.stand_ins[twins + 1] = scratch.stand_ins[twins]
                twins += 1
                continue
            earlier_twin, scratch.stand_ins[twins] = other < node, later
            kept += 1
        if other < node:
            scratch.earlier[earlier] = other
            earlier += 1
        else:
            scratch.later[later] = other
            later += 1
    return later, earlier, twins


@routine
def unite_groups(
    graph: Groups, scratch: Scratch, later: int, earlier: int, slots: int, rows: Any, words: int
) -> int:
    """Write each neighbour's ties to the later neighbours as a bitset, and return the work."""
    starts, groups = graph.starts, graph.groups
    shared, work = at(rows, (later + earlier) * words), (later + earlier + slots) * words
    fill(rows, work, 0)
    for index in range(later):
        for cross in range(starts[scratch.later[index]], starts[scratch.later[index] + 1]):
            if scratch.slots[groups[cross]]:
                add(at(shared, (scratch.slots[groups[cross]] - 1) * words), index)
    for index in range(later + earlier):
        other = scratch.later[index] if index < later else scratch.earlier[index - later]
        row = at(rows, index * words)
        for cross in range(starts[other], starts[other + 1]):
            if scratch.slots[groups[cross]]:
                group = at(shared, (scratch.slots[groups[cross]] - 1) * words)
                for w in range(words):
                    row[w] |= group[w]
                work += words
        if index < later:
            row[index >> 6] ^= 1 << (index & 63)
    return work


@routine
def clear_marks(graph: Groups, node: int, count: int, scratch: Scratch) -> None:
    """Undo what `list_neighbours` marked. Each of the node's groups is also a neighbour's."""
    scratch.met_in[node] = 0
    for index in range(count):
        other = scratch.neighbours[index]
        scratch.met_in[other] = 0
        for cross in range(graph.starts[other], graph.starts[other + 1]):
            scratch.routes[graph.groups[cross]] = scratch.slots[graph.groups[cross]] = 0


# The kernel that finds the cliques of a projection that begin with each root.


@entry
def search_projection(
    arrays: Groups,
    later_counts: Any,
    scratch_arrays: Scratch,
    job: CliqueJob,
    memory: CliqueMemory,
    arena: Any,
    queue: Queue,
) -> int:
    """As `search_cliques`. `later_counts` has each node's number of later neighbours."""
    graph, scratch = pointers(arrays), pointers(scratch_arrays)
    number = current_task(queue)
    while number >= 0:
        task = start_task(job, memory, number)
        for node in range(task.first, task.stop):
            if later_counts[node] < 2 or not sample_root(job, memory, later_counts[node]):
                continue
            if job.quota and not report(queue, 0, node / job.roots):
                return STOPPED
            count, slots, work = list_neighbours(graph, node, scratch)
            later, earlier, twins = split_neighbours(graph, node, count, scratch)
            words = max((later + 63) >> 6, 1)
            fits = (later + earlier + slots + 3) * words + earlier + 1 <= len(arena)
            if fits:
                work += unite_groups(graph, scratch, later, earlier, slots, pointer(arena), words)
                count_work(queue, work)
            clear_marks(graph, node, count, scratch)
            if not fits:
                return OUT_OF_MEMORY
            if later < 2:
                continue
            around = Neighbourhood(node, scratch.later, later, earlier, words)
            state = search_root(job, memory, arena, queue, task, around)
            if state != OK:
                return state
            for j in range(twins):
                task.totals[scratch.twins[j]] += memory.counts[scratch.stand_ins[j]]
        finish_task(queue)
        number = current_task(queue)
    return OK


# The Bron–Kerbosch trees of a projection, walked whole or sampled.


class ProjectedTrees(CliqueTrees):
    """Two of the `rows` are tied if they share a column. Each column has two entries or more."""

    def __init__(self, rows: sparse.csr_array, progress: Progress, apex: bool = False):
        if apex:
            rows = sparse.vstack([rows, np.ones((1, rows.shape[1]), dtype=bool)], format="csr")
        super().__init__(_projection(rows, progress).degree, apex, progress)
        self._ranked = _projection(rows[self.order], progress)
        self.strata = int(self._ranked.later.max(initial=0)) + 1

    def local_bridges(self) -> np.ndarray:
        return self.order[np.unique(self._ranked.local_bridges, axis=0)]

    def _search(self, job: CliqueJob, memory: CliqueMemory, arena: np.ndarray, queue: Queue) -> int:
        groups, later = self._ranked.groups, self._ranked.later
        by_node = private((6, len(self.rank) + 1), np.int32)
        scratch = Scratch(*by_node, *private((2, len(groups.group_starts)), np.int32))
        return int(search_projection(groups, later, scratch, job, memory, arena, queue))


class _Projection(NamedTuple):
    groups: Groups
    degree: np.ndarray
    later: np.ndarray  # each node's number of later neighbours
    local_bridges: np.ndarray  # with repeats, as two groups may make the same tie


def _projection(rows: sparse.csr_array, progress: Progress) -> _Projection:
    columns = rows.T.tocsr()
    groups = Groups(*index_arrays(rows.indptr, rows.indices, columns.indptr, columns.indices))
    marks, degree, later = np.zeros((3, rows.shape[0]), dtype=np.int32)
    bridges = np.empty((rows.shape[1], 2), dtype=np.int32)
    found = count_neighbours(groups, marks, degree, later, bridges, progress.signal)
    progress.check()
    return _Projection(groups, degree, later, bridges[:found])
