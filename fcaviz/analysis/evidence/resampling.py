"""The one resampling loop: batches are worked out on the threads, and tallied in their order.

A sample depends only on the seed and its number, and the batches only on the input, so a result
is the same whatever the threads. A batch is forgotten once it is tallied.
"""

import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from queue import SimpleQueue
from typing import Protocol, TypeVar

import numpy as np

from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.errors import InputError
from fcaviz.network import Network

B = TypeVar("B")
B_contra = TypeVar("B_contra", contravariant=True)
R = TypeVar("R")
R_co = TypeVar("R_co", covariant=True)

MOST_SAMPLES = 10_000_000
FIRST_BATCH = 9  # and each later one thrice all before it, so that there is soon something to show
SHOW_EVERY = 0.4  # seconds


class Tally(Protocol[B_contra, R_co]):
    def add(self, batch: B_contra, /) -> None: ...

    def result(self) -> R_co:
        """What the batches so far give. Later ones must not change it."""


def check_request(network: Network, samples: int, seed: int) -> None:
    if not isinstance(network, Network):
        raise InputError("This needs a Network: use read_network or Network.from_networkx.")
    if not isinstance(samples, int | np.integer) or not 1 <= samples <= MOST_SAMPLES:
        raise InputError(
            f"The samples must be a whole number from 1 to {MOST_SAMPLES:,}, not {samples!r}."
        )
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"The seed must be a whole number from 0 up, not {seed!r}.")


def resample(
    work: Callable[[range, Progress], B],
    tally: Tally[B, R],
    samples: int,
    batch: int,
    label: str,
    progress: Progress,
    publish: bool = True,
) -> R:
    """Call `work` on runs of at most `batch` sample numbers, and publish results on the way."""
    progress.start(label, samples)
    inner, threads = Progress(), thread_count()  # the searches report their own stages there
    orders: SimpleQueue[tuple[range, Future[B]] | None] = SimpleQueue()
    started = time.monotonic()

    def arrivals() -> Iterator[tuple[range, Future[B]]]:
        ahead: deque[tuple[range, Future[B]]] = deque()
        for numbers in _batches(samples, batch):
            ahead.append((numbers, Future()))
            orders.put(ahead[-1])
            if len(ahead) > threads:
                yield ahead.popleft()
        yield from ahead

    def gather() -> None:
        shown = 0.0
        for numbers, future in arrivals():
            while wait([future], timeout=0.05).not_done:
                progress.compiling = inner.compiling
                progress.check()
                inner.check()
            progress.compiling = None
            tally.add(future.result())
            progress.advance(len(numbers))
            now = time.monotonic()
            if numbers.stop < samples and now > shown + SHOW_EVERY:
                left = (now - started) * (samples / numbers.stop - 1)
                known = numbers.stop >= min(batch, samples / 10) * threads or now > started + 3
                progress.label = f"{numbers.stop:,} of {samples:,} {label.lower()}" + known * _wait(
                    left
                )
                if publish:
                    progress.partial = tally.result()
                shown = 2 * time.monotonic() - now

    def serve(k: int) -> None:
        if k == threads:
            try:
                return gather()
            except BaseException:
                inner.cancel()
                raise
            finally:
                for _ in range(threads):
                    orders.put(None)
        for numbers, future in iter(orders.get, None):
            try:
                future.set_result(work(numbers, inner))
            except Exception as error:
                future.set_exception(error)

    run_threads(serve, inner, threads + 1)
    return tally.result()


def _batches(samples: int, most: int) -> Iterator[range]:
    done = 0
    while done < samples:
        size = min(max(FIRST_BATCH, 3 * done), max(most, 1), samples - done)
        yield range(done, done + size)
        done += size


def _wait(seconds: float) -> str:
    """
    >>> _wait(1), _wait(22), _wait(200)
    ('', ', about 20 seconds left', ', about 3 minutes left')
    """
    if seconds < 3:
        return ""
    if seconds < 90:
        return f", about {5 * round(seconds / 5)} seconds left"
    if seconds < 7200:
        return f", about {round(seconds / 60)} minutes left"
    return f", about {round(seconds / 3600):,} hours left"
