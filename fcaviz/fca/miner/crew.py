"""Running a tree kernel on all threads, with memory that grows only when a tree needs it."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from fcaviz.errors import LimitError
from fcaviz.fca.miner.meter import CRAMPED, SLOTS, SPENT, TASK, TICKS
from fcaviz.progress import Progress, run_threads, thread_count

UNLIMITED = np.iinfo(np.int64).max
FIRST_ROOM, MOST_ROOM = 1 << 15, 1 << 27  # words of bitsets per thread


Arrays = tuple[np.ndarray, ...]


class Outcome(NamedTuple):
    kept: list[Arrays]  # by each thread
    work: int  # past the budget, the results are incomplete


def run_crew(
    prepare: Callable[[], Arrays],
    work: Callable[[Arrays, int, tuple[Any, ...]], int],
    tasks: int,
    budget: int,
    label: str,
    progress: Progress,
) -> Outcome:
    """`prepare()` makes what a thread keeps, and `work(kept, room, queue)` calls the kernel."""
    progress.start(label, tasks * TICKS)
    shared = np.zeros(SLOTS, dtype=np.int64)

    def serve(_: int) -> Arrays:
        kept, room = prepare(), FIRST_ROOM
        own = np.zeros(SLOTS, dtype=np.int64)
        own[TASK] = tasks
        while work(kept, room, (progress.signal, shared, own, budget)) == CRAMPED:
            room *= 4
            if room > MOST_ROOM:
                raise LimitError(
                    f"One node's neighbourhood needs over {MOST_ROOM * 8 >> 30} GB to search: "
                    "remove the largest hubs, or keep a smaller part of the network."
                )
        return kept

    results = run_threads(serve, progress, max(min(thread_count(), tasks), 1))
    return Outcome(results, int(shared[SPENT]))
