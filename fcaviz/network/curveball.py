"""The uniform distribution over simple networks with the same degrees, sampled by Curveball.

Two nodes keep the neighbours that they share and deal out the rest at random, each getting as many
as it gave. A global round pairs all nodes: within each mode if there are two, and once as senders
and once as receivers if directed. Trading on one side only would barely move a hub's ties.
"""

from functools import cached_property
from typing import Any

import numpy as np

from fcaviz._base.kernels import cancelled, kernel
from fcaviz._base.kernels.random import draw
from fcaviz._base.progress import Progress

# Curveball's kernels.
#
# A network is `ends`, its ties laid end to end, so that the far end of `ends[h]` is `ends[h ^ 1]`.
# `slots[starts[u]:starts[u + 1]]` are the ends that node u holds. A trade moves ends between two
# nodes, and the nodes at the far ends need not be told.


@kernel(inline="always")
def _below(key: np.uint64, counter: int, bound: int) -> int:
    return int(np.int64(draw(key, counter) >> np.uint64(33))) * int(bound) >> 31


@kernel(inline="always")
def _shuffle(items: Any, first: int, stop: int, key: np.uint64, counter: int) -> int:
    for i in range(first, stop - 1):
        j = np.uint32(i + _below(key, counter + i - first, stop - i))
        items[np.uint32(i)], items[j] = items[j], items[np.uint32(i)]
    return counter + stop - first


@kernel(inline="always")
def _set_aside(ends: Any, slots: Any, first: int, stop: int, marks: Any, stamp: int) -> int:
    """Move the ends that lead to a node marked `stamp` to the back, and return where they begin."""
    place = first
    while place < stop:
        end = slots[np.uint32(place)]
        if marks[ends[end ^ np.uint32(1)]] == stamp:
            stop -= 1
            slots[np.uint32(place)], slots[np.uint32(stop)] = slots[np.uint32(stop)], end
        else:
            place += 1
    return stop


@kernel
def trade_rounds(plan: Any, key: np.uint64, rounds: int, ends: Any, signal: Any) -> Any:
    """Fill `ends` with the network after so many global rounds, and return its slots."""
    observed, first_slots, starts, first_order, sides, barred = plan
    slots, order = first_slots.copy(), first_order.copy()
    marks = np.zeros(len(barred), np.int64)
    for end in range(len(ends)):
        ends[end] = observed[end]
    counter = stamp = 0
    for _ in range(rounds):
        for side in range(len(sides) - 1):
            counter = _shuffle(order, int(sides[side]), int(sides[side + 1]), key, counter)
            for place in range(sides[side], sides[side + 1] - 1, 2):
                small, large = order[place], order[place + 1]
                if starts[small + 1] - starts[small] > starts[large + 1] - starts[large]:
                    small, large = large, small
                own, own_stop = int(starts[small]), int(starts[small + 1])
                other, other_stop = int(starts[large]), int(starts[large + 1])
                # Shared neighbours stay, and so does a tie that would become a loop.
                stamp += 2
                for slot in range(own, own_stop):
                    marks[ends[slots[np.uint32(slot)] ^ np.uint32(1)]] = stamp
                marks[barred[small]] = stamp
                loop = marks[barred[large]] == stamp
                free = _set_aside(ends, slots, other, other_stop, marks, stamp)
                if loop or free < other_stop:
                    for slot in range(free, other_stop):
                        marks[ends[slots[slot] ^ np.uint32(1)]] = stamp + 1
                    marks[barred[large]] = stamp + 1
                    own_stop = _set_aside(ends, slots, own, own_stop, marks, stamp + 1)
                # The smaller node draws its hand from the free ends of both.
                pool, gap = own_stop + free - other, other - own_stop
                for slot in range(own, own_stop):
                    pick = slot + _below(key, counter, pool - slot)
                    counter += 1
                    crosses = pick >= own_stop
                    here, there = np.uint32(slot), np.uint32(pick + gap * crosses)
                    given, taken = slots[here], slots[there]
                    slots[here], slots[there] = taken, given
                    ends[given], ends[taken] = ends[taken], small
        if cancelled(signal):
            break
    return slots


@kernel
def draw_networks(plan: Any, classes: Any, keys: Any, rounds: int, found: Any, signal: Any) -> None:
    """A row of `found` for each key. Nodes of one class then change places at random."""
    members, bounds = classes
    size = len(members)
    renamed = np.empty(2 * size, np.uint32)  # a directed network's receivers follow its senders
    for row in range(len(keys)):
        ends = found[row]
        trade_rounds(plan, keys[row], rounds, ends, signal)
        shuffled, key, counter = members.copy(), draw(keys[row], -2), 0
        for k in range(len(bounds) - 1):
            counter = _shuffle(shuffled, int(bounds[k]), int(bounds[k + 1]), key, counter)
        for k in range(size):
            renamed[members[k]] = renamed[size + members[k]] = shuffled[k]
        for end in range(len(ends)):
            ends[end] = renamed[ends[end]]
        if cancelled(signal):
            return


# The uniform distribution over simple networks with the same degrees, sampled by Curveball.

ROUNDS = 20


def sample_keys(seed: int, samples: range) -> np.ndarray:
    """A random stream for each sample, which depends on nothing but the seed and its number."""
    origin = np.random.SeedSequence(seed)
    return np.random.Philox(origin).advance(samples.start).random_raw(4 * len(samples))[::4].copy()


class Curveball:
    """A sampler for the ties `edges` among `size` nodes; `first_mode` makes them two-mode.

    >>> ring = Curveball(np.array([[0, 1], [1, 2], [2, 0]]), 3, directed=True)
    >>> len({tuple(sorted(map(tuple, arcs))) for arcs in ring.draw(range(50)).tolist()})
    2
    """

    def __init__(
        self, edges: np.ndarray, size: int, *, first_mode: int | None = None, directed: bool = False
    ) -> None:
        self.edges, self.size = np.asarray(edges, dtype=np.int64).reshape(-1, 2), size
        self.mirrored = first_mode is None and not directed
        holders = 2 * size if directed else size
        ends = (self.edges + np.array([0, size * directed])).ravel()
        held = np.bincount(ends, minlength=holders)
        order = np.flatnonzero(held)
        cut = [] if self.mirrored else [np.searchsorted(order, first_mode or size)]
        arrays = (
            ends,
            np.argsort(ends, kind="stable"),
            np.append(0, np.cumsum(held)),
            order,
            np.array([0, *cut, len(order)]),
            (np.arange(holders) + size) % max(holders, 1),  # the node to which a tie is a loop
        )
        self.plan = tuple(array.astype(np.uint32) for array in arrays)

    @cached_property
    def _arcs(self) -> np.ndarray:
        return np.concatenate([self.edges, self.edges[:, ::-1]]) if self.mirrored else self.edges

    @cached_property
    def _degrees(self) -> tuple[np.ndarray, ...]:
        return tuple(np.bincount(ends, minlength=self.size) for ends in self._arcs.T)

    @cached_property
    def _classes(self) -> tuple[np.ndarray, np.ndarray]:
        """The nodes by falling out- and in-degree, and where each run of equal ones begins."""
        sent, received = self._degrees
        key = sent * (self.size + 1) + received
        members = np.argsort(-key, kind="stable")
        bounds = np.flatnonzero(np.diff(key[members], prepend=-1, append=-1))
        return members.astype(np.uint32), bounds.astype(np.uint32)

    @property
    def rigid(self) -> bool:
        """Whether no other network has these degrees: all ties come from the busiest senders."""
        place = np.argsort(self._classes[0])
        source, target = place[self._arcs.T]
        return bool((source - (target < source) < self._degrees[1][self._arcs[:, 1]]).all())

    def draw(
        self, samples: range, seed: int = 0, progress: Progress | None = None, rounds: int = ROUNDS
    ) -> np.ndarray:
        """The samples with these numbers, as an array of (samples, ties, 2) node indices.

        Nodes of equal degrees are permuted too, since no trade reverses a directed 3-cycle.
        """
        progress = progress or Progress()
        found = np.empty((len(samples), self.edges.size), dtype=np.uint32)
        keys = sample_keys(seed, samples)
        draw_networks(self.plan, self._classes, keys, rounds, found, progress.signal)
        progress.check()
        return found.view(np.int32).reshape(len(samples), len(self.edges), 2)
