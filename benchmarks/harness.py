"""Timing, peak memory, and the comparison with a peer."""

import multiprocessing
import os
import platform
import time
import tracemalloc
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple
from unittest import mock

from fcaviz._base.progress import thread_count

Row = dict[str, str]  # column heading to cell

MOST_RUNS, MOST_SECONDS = 7, 1.0


class Disagreement(Exception):
    """Our answer is not the peer's, so the times mean nothing."""


class Timing(NamedTuple):
    result: Any
    seconds: float


def timed(work: Callable[[], Any], least_runs: int = 2) -> Timing:
    """The best of a few runs. With two at least, compilation is never the one that counts."""
    times: list[float] = []
    while len(times) < least_runs or (len(times) < MOST_RUNS and sum(times) < MOST_SECONDS):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return Timing(result, min(times))


def confined(work: Callable[[], Any], seconds: float, gigabytes: int = 4) -> Timing | None:
    """Time a peer in a child process, on Linux; None if it needs more time or memory."""
    import resource

    def child(sender: Connection) -> None:
        held = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (held + (gigabytes << 30),) * 2)
        with suppress(MemoryError):
            sender.send(timed(work, least_runs=1))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=child, args=(sender,))
    process.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(seconds + 2 * MOST_SECONDS) else None
    except EOFError:
        return None
    finally:
        process.kill()
        process.join()


def peak_megabytes(work: Callable[[], Any]) -> float:
    """The most that the call holds at once, in Python, numpy and numba together."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


@contextmanager
def threads(count: int) -> Iterator[None]:
    with mock.patch.dict(os.environ, FCAVIZ_THREADS=str(count)):
        yield


def compare(
    case: str,
    ours: Callable[[], Any],
    peers: Mapping[str, Callable[[], Any] | Timing],
    agree: Callable[[Any, Any], bool],
    *,
    count: Callable[[Any], float] | None = None,
    unit: str = "concept",
) -> Row:
    """One row: our time beside that of the fastest peer.

    `ours` must start from nothing cached: give it `network.replace()`, a copy without the derived
    matrices. `agree(ours, theirs)` checks each peer's answer. `count(theirs)` is the number of
    units found, for the time per unit.
    """
    our = timed(ours)
    theirs = {
        name: peer if isinstance(peer, Timing) else timed(peer, least_runs=1)
        for name, peer in peers.items()
    }
    for name, timing in theirs.items():
        if not agree(our.result, timing.result):
            raise Disagreement(f"{case}: the answer differs from that of {name}.")
    name, best = min(theirs.items(), key=lambda item: item[1].seconds)
    row = {"Case": case}
    if count:
        units = count(best.result)
        row[f"{unit.capitalize()}s"] = f"{units:,.0f}"
        row[f"Per {unit}"] = duration(our.seconds / max(units, 1))
    return row | {
        "fcaviz": duration(our.seconds),
        "Peer": f"{duration(best.seconds)} ({name})",
        "Ratio": ratio(best.seconds / our.seconds),
        "Peak memory": f"{peak_megabytes(ours):,.1f} MB",
    }


def duration(seconds: float) -> str:
    for unit, size in (("ns", 1e-9), ("µs", 1e-6), ("ms", 1e-3)):
        if seconds < 999.5 * size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds:.3g} s" if seconds < 999.5 else f"{seconds:,.0f} s"


def ratio(value: float) -> str:
    return f"{value:,.0f}×" if value >= 99.5 else f"{value:.3g}×"


def markdown(rows: Sequence[Row]) -> str:
    if not rows:
        return "No case ran: pass the folders of real networks with `--data`."
    columns = list(dict.fromkeys(column for row in rows for column in row))
    lines = [columns, ["---", *["---:"] * (len(columns) - 1)]]
    lines += [[row.get(column, "") for column in columns] for row in rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    processor = models[0] if models else platform.processor()
    return f"{processor}, {thread_count()} threads, Python {platform.python_version()}"
