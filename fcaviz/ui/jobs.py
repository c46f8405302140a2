"""Slow work in the background, with a progress bar and a cancel button.

    scores = jobs.compute("Scoring nodes", score_nodes, network, keys, options)
    if scores is not None:
        ...

The page reruns by itself when the work ends. Each visitor has their own jobs; finished results
are shared through the cache.
"""

import contextlib
import logging
import os
import sys
import threading
import time
import weakref
from collections import Counter
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import streamlit as st

from fcaviz._base.progress import Progress
from fcaviz.errors import Cancelled, InputError
from fcaviz.network.wording import lowered
from fcaviz.ui import text
from fcaviz.ui.cache import MISSING, RESULTS, content_key

T = TypeVar("T")

PATIENCE = 0.5  # seconds that a page waits before it shows a progress bar
REFRESH = 1.5  # seconds between two partial results

# A bar's last poll often arrives after the bar has gone. That is no fault, so it is not logged.
logging.getLogger("streamlit.runtime.app_session").addFilter(
    lambda record: "does not exist anymore" not in record.getMessage()
)

# An uncompiled kernel holds the GIL, and a page would wait 5 ms for it at every turn.
sys.setswitchinterval(0.0005)


class Job(Generic[T]):
    """One call of a function. `result` is None until it has succeeded."""

    def __init__(self, label: str, key: str, function: Callable[..., T], args: Any, kwargs: Any):
        self.label, self.key = label, key
        self.function, self.args, self.kwargs = function, args, kwargs
        self.progress = Progress()
        self.result: T | None = None
        self.error: Exception | None = None
        self.seconds = 0.0
        self.succeeded = False
        self.started = time.monotonic()
        self._ended = threading.Event()
        known = RESULTS.get(key)
        if known is MISSING:
            threading.Thread(target=self._run, name="fcaviz-job", daemon=True).start()
        else:
            self.result, self.seconds = known
            self.succeeded = True
            self._ended.set()

    def _run(self) -> None:
        _yield_to_pages()
        try:
            result = self.progress.call(self.function, *self.args, **self.kwargs)
            self.result, self.seconds = result, time.monotonic() - self.started
            RESULTS.put(self.key, (result, self.seconds))
            self.succeeded = True
        except Cancelled:
            pass
        except MemoryError:
            self.error = InputError("This needs more memory than is free: try a smaller network.")
        except Exception as error:
            self.error = error
        finally:
            self._ended.set()

    @property
    def running(self) -> bool:
        return not self._ended.is_set() and not self.progress.cancelled

    def wait(self, seconds: float = PATIENCE) -> bool:
        """Whether it ends within so long of its start. Quick work then shows no bar."""
        return self._ended.wait(max(0.0, self.started + seconds - time.monotonic()))


class _Desk:
    """A visitor's jobs, by their work. It stops when their session is dropped."""

    def __init__(self) -> None:
        self.jobs: dict[str, Job[Any]] = {}
        self.wanted: dict[str, str] = {}  # the work that each progress bar last waited for
        self.bars: Counter[str] = Counter()  # drawn for each job in this run of the page
        weakref.finalize(self, _cancel, self.jobs)


def _cancel(jobs: dict[str, Job[Any]]) -> None:
    for job in list(jobs.values()):
        job.progress.cancel()
    jobs.clear()


def _desk() -> _Desk:
    if "jobs" not in st.session_state:
        st.session_state["jobs"] = _Desk()
    return st.session_state["jobs"]


def _jobs() -> dict[str, Job[Any]]:
    return _desk().jobs


def _yield_to_pages() -> None:
    """On Linux a thread has its own priority, and the threads that it starts inherit it."""
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), 10)


def submit(label: str, function: Callable[..., T], *args: Any, **kwargs: Any) -> Job[T]:
    """Start the work unless it is running or known, and draw nothing.

    `function` is a module-level one, and gets `progress=` if it takes it. A job is its function
    and input, whatever it is called. `label` is our own text for its progress bar. When the bar
    moves on to other work, the old job is cancelled, unless another bar still waits for it.
    """
    key, desk = content_key("job", function, args, kwargs), _desk()
    desk.wanted[label] = key
    for old in desk.jobs.keys() - desk.wanted.values():
        desk.jobs.pop(old).progress.cancel()
    if key not in desk.jobs:
        desk.jobs[key] = Job(label, key, function, args, kwargs)
    return desk.jobs[key]


def outcome(job: Job[T], wait: bool = True, partial: bool = False) -> T | None:
    """The result; or None, with a progress bar, the error, or an offer to run again.

    With `partial`, unfinished work gives its `progress.partial`, and the page follows that.
    It takes one place on the page in every case, so canvases below it stay mounted.
    """
    if wait:
        job.wait()
    running, succeeded = job.running, job.succeeded
    if job.error is not None and not isinstance(job.error, InputError):
        raise job.error
    if succeeded:
        st.empty()
        return job.result
    so_far = job.progress.partial if partial else None
    # Two parts of a page may wait for one job, and each needs its own buttons.
    _desk().bars[job.key] += 1
    place = f"{job.key[:16]}-{_desk().bars[job.key]}"
    with st.container():
        if running:
            _watch(job.key, place, (so_far, time.monotonic()) if partial else None)
        elif job.error is not None:
            text.note(str(job.error), "warning")
        else:
            with st.container(horizontal=True, vertical_alignment="center"):
                text.caption(f"{job.label}: cancelled.", width="content")
                if st.button("Run again", key=f"again:{place}"):
                    forget(job)
                    st.rerun()
    return so_far if job.error is None else None


def forget(job: Job[Any]) -> None:
    """So that the same work starts anew when it is next asked for."""
    _jobs().pop(job.key, None)


def start_run() -> None:
    """The shell calls this before it draws a page."""
    _desk().bars.clear()


def compute(label: str, function: Callable[..., T], *args: Any, **kwargs: Any) -> T | None:
    return outcome(submit(label, function, *args, **kwargs))


@st.fragment(run_every=0.3)
def _watch(key: str, place: str, shown: tuple[Any, float] | None) -> None:
    """`shown` has the partial result on the page, and since when."""
    job = _jobs().get(key)
    if job is None or not job.running:
        st.rerun()
    fresh = shown and job.progress.partial is not shown[0]
    if shown and fresh and (shown[0] is None or time.monotonic() > shown[1] + REFRESH):
        st.rerun()
    label, stage = job.label, job.progress.label
    status = f"{label}: {lowered(stage)}" if stage and stage != label else label
    with st.container(horizontal=True, vertical_alignment="center"):
        text.caption(f"{status}… {time.monotonic() - job.started:.0f} s", width="content")
        st.progress(job.progress.fraction)
        if st.button("Cancel", key=f"cancel:{place}"):
            job.progress.cancel()
            st.rerun()


def finished() -> list[Job[Any]]:
    """This visitor's latest successful jobs on the loaded network."""
    return [job for job in _jobs().values() if job.succeeded]


def known_or_run(progress: Progress, function: Callable[..., T], *args: Any) -> T:
    """For use inside a job: the result of an earlier job with this input, or else a fresh one."""
    known = RESULTS.get(content_key("job", function, args, {}))
    return progress.call(function, *args) if known is MISSING else known[0]


def cancel_all() -> None:
    _cancel(_jobs())
