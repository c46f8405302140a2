"""One progress-and-cancel object for all long work, the threads that do it, and the wait for it."""

import inspect
import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, Future, wait
from contextvars import ContextVar
from html import escape
from threading import Thread, current_thread, main_thread
from typing import Any, TypeVar

import numpy as np

from fcaviz._base.host import core_count
from fcaviz.errors import Cancelled

# One progress-and-cancel object for all long work, and the threads that do it.

T = TypeVar("T")

# Slots of `Progress.signal`, a cache line apart so that counting does not slow the polling.
CANCEL, DONE = 0, 8

COMPILING = "Compiling the fast code (first use only)"


class Progress:
    """Reports how far the work is, and lets another thread stop it.

    Pass one to any function as `progress=`. Without one, long work shows a bar in a notebook.

    Attributes
    ----------
    label : str
        What is being done.
    fraction : float
        How much of that is done, from 0 to 1.
    signal : array
        What the kernels poll and count in, with `cancelled` and `advance` of `kernels`.

    Examples
    --------
    >>> import fcaviz
    >>> progress = fcaviz.Progress()
    >>> influence = fcaviz.simulate_spread("sample_data/covid.csv", progress=progress)
    >>> progress.label, progress.fraction
    ('Simulating outbreaks', 1.0)
    """

    def __init__(self) -> None:
        self.signal = np.zeros(16, dtype=np.int64)
        self.total = 0
        self.compiling: float | None = None  # how far the compiler is, while the work waits for it
        self.partial: Any = None  # the result so far, for work that fills in as it goes
        self._stage = ""

    @property
    def label(self) -> str:
        return self._stage if self.compiling is None else COMPILING

    @label.setter
    def label(self, label: str) -> None:
        self._stage = label

    def start(self, label: str, total: int = 0) -> None:
        """Begin a stage of `total` steps; 0 means that its length is unknown."""
        self.check()
        self.signal[DONE] = 0
        self.label, self.total = label, total

    def advance(self, steps: int = 1) -> None:
        self.check()
        self.signal[DONE] += steps

    @property
    def done(self) -> int:
        return int(self.signal[DONE])

    @property
    def fraction(self) -> float:
        total, compiling = self.total, self.compiling
        if compiling is not None:
            return compiling
        return min(self.done / total, 1.0) if total else 0.0

    def call(self, function: Callable[..., T], *args: Any, **kwargs: Any) -> T:
        """Call a function, with `progress=` if it takes that."""
        wanted = "progress" in inspect.signature(function).parameters
        kwargs |= {"progress": self} if wanted else {}
        return self.oversee(lambda: function(*args, **kwargs))

    def oversee(self, work: Callable[[], T]) -> T:
        """Call `work`. A kernel that waits for the compiler meanwhile reports here."""
        before = _current.set(self)
        try:
            return work()
        finally:
            _current.reset(before)

    def cancel(self) -> None:
        self.signal[CANCEL] = 1

    @property
    def cancelled(self) -> bool:
        return bool(self.signal[CANCEL])

    def check(self) -> None:
        """Raise `Cancelled` if the work was stopped."""
        if self.cancelled:
            raise Cancelled


_current: ContextVar[Progress] = ContextVar("progress")
_threads = ContextVar("threads", default=0)  # how many `run_threads` started along with this one


def current_progress() -> Progress:
    """The one that oversees this thread's work, or else one that nobody watches."""
    return _current.get(None) or Progress()


def thread_count() -> int:
    """The usable cores, or `FCAVIZ_THREADS` where that is set; 1 where they are shared out."""
    if _threads.get() > 1:
        return 1
    chosen = os.environ.get("FCAVIZ_THREADS", "")
    if chosen.isdigit() and int(chosen) > 0:
        return int(chosen)
    return core_count()


def run_threads(work: Callable[[int], T], progress: Progress, threads: int = 0) -> list[T]:
    """Call `work(k)` on thread k for each k, and return the results in order.

    The caller only waits, so Ctrl-C reaches it and stops the kernels. Each call has its own
    threads: in a shared pool one visitor's long job would queue everyone else's.
    """
    futures: list[Future[T]] = [Future() for _ in range(threads or thread_count())]
    if len(futures) == 1 and _threads.get():  # an outer call already waits for this thread
        only = progress.oversee(lambda: work(0))
        progress.check()
        return [only]

    def run(k: int) -> None:
        _threads.set(len(futures))
        try:
            futures[k].set_result(progress.oversee(lambda: work(k)))
        except BaseException as error:
            futures[k].set_exception(error)

    workers = [Thread(target=run, args=(k,), daemon=False) for k in range(len(futures))]
    try:
        for worker in workers:
            worker.start()
        pending = set(futures)
        while pending:
            done, pending = wait(pending, timeout=0.1, return_when=FIRST_EXCEPTION)
            for future in done:
                future.result()
            if current_thread().daemon and not main_thread().is_alive():
                progress.cancel()  # or background work would keep a stopped server alive
    except BaseException:
        progress.cancel()
        for worker in filter(Thread.is_alive, workers):
            worker.join()
        raise
    progress.check()
    return [future.result() for future in futures]


# Waiting for long work, for the progress bars of the commands and of notebooks.

QUIET = 1.0  # seconds before a notebook shows a bar
REDRAW = 0.25  # seconds between its updates


def watch(work: Callable[[Progress], T], tick: Callable[[Progress], None]) -> T:
    """Do `work` on another thread, and call `tick` ten times a second meanwhile.

    Ctrl-C returns at once, even while numba compiles.
    """
    progress = Progress()
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(progress.oversee(lambda: work(progress)))
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    try:
        while wait([outcome], timeout=0.1).not_done:
            tick(progress)
    except BaseException:
        progress.cancel()
        raise
    return outcome.result()


def with_notebook_bar(work: Callable[[Progress], T], progress: Progress | None = None) -> T:
    """Do `work`, behind a bar if it is long, a notebook's cell waits for it, and nobody watches."""
    if progress is not None or not _in_a_cell():
        own = progress or Progress()
        return own.oversee(lambda: work(own))
    bar = _Bar()
    try:
        return watch(work, bar.draw)
    finally:
        bar.clear()


def _in_a_cell() -> bool:
    ipython = sys.modules.get("IPython")
    shell = ipython and ipython.get_ipython()
    return hasattr(shell, "kernel") and current_thread() is main_thread()


class _Bar:
    """Plain HTML, which every notebook shows without an extension."""

    def __init__(self) -> None:
        self._began = time.monotonic()
        self._due = self._began + QUIET
        self._output: Any = None

    def draw(self, progress: Progress) -> None:
        from IPython.display import display

        if (now := time.monotonic()) < self._due:
            return
        self._due, share = now + REDRAW, progress.fraction
        done = f"{share:.0%}, " if share else ""
        words = f"{progress.label or 'Working'} ({done}{now - self._began:.0f} s)"
        value = f' value="{share:.3f}"' if share else ""  # without one, the bar only says "busy"
        html = f'<progress{value} style="vertical-align:middle"></progress> {escape(words)}'
        shown = {"text/plain": words, "text/html": html}
        if self._output is None:
            self._output = display(shown, raw=True, display_id=True)
        else:
            self._output.update(shown, raw=True)

    def clear(self) -> None:
        if self._output is not None:
            self._output.update({"text/plain": "", "text/html": ""}, raw=True)
