"""Running a tree kernel on all threads, with memory that grows only when a tree needs it."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from fcaviz.errors import LimitError
from fcaviz.fca.miner.meter import CRAMPED, SLOTS, SPENT, TASK, TICKS
from fcaviz.progress import Progress, run_threads, thread_count

UNLIMITED = np.iinfo(np.int64).max
FIRST_ROOM, MOST_ROOM = 1 << 15, 1 << 27  # words of bitsets per thread

MARGIN = 256  # bytes; processors fetch the neighbouring lines too

Arrays = tuple[np.ndarray, ...]


class Outcome(NamedTuple):
    kept: list[Arrays]  # by each thread
    work: int  # past the budget, the results are incomplete


def private(shape: int | tuple[int, ...], dtype: DTypeLike = np.int64) -> np.ndarray:
    """Zeros that share no cache line with another thread's, which would halve both their speeds."""
    size = math.prod(shape) if isinstance(shape, tuple) else shape
    margin = MARGIN // np.dtype(dtype).itemsize + 1
    return np.zeros(size + 2 * margin, dtype)[margin : margin + size].reshape(shape)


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
    shared = private(SLOTS)

    def serve(_: int) -> Arrays:
        kept, room = prepare(), FIRST_ROOM
        own = private(SLOTS)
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
