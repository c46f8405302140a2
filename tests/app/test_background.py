import subprocess
import sys
import threading
from types import SimpleNamespace

import numpy as np
import pytest

from fcaviz import Cancelled, InputError, Progress
from fcaviz._base.progress import run_threads
from fcaviz.gallery import load_sample
from fcaviz.network import edit
from fcaviz.ui import jobs
from fcaviz.ui.cache import MISSING, Cache, content_key
from tests.support import ROOT

CALLS = []


def counted(network):
    CALLS.append(network)
    return len(network)


def endless(progress, turn=0):
    while True:
        progress.advance()
        threading.Event().wait(0.005)


def refusing():
    raise InputError("No.")


@pytest.fixture(autouse=True)
def visitor(monkeypatch):
    monkeypatch.setattr(jobs.st, "session_state", {})
    yield
    jobs.cancel_all()


def ended(job):
    assert job.wait(30)
    return job


def test_the_cache_keeps_the_most_recent_within_its_bound():
    cache = Cache(most_bytes=3000)
    for key in "abc":
        cache.put(key, np.zeros(1000, dtype=np.uint8))
    cache.get("a")
    cache.put("d", {"nested": [np.zeros(500, dtype=np.uint8)]})
    assert [key for key in "abcd" if cache.get(key) is not MISSING] == ["a", "c", "d"]


def test_the_cache_forgets_what_nobody_has_used_for_a_while(monkeypatch):
    cache, now = Cache(seconds=10), [0]
    monkeypatch.setattr("fcaviz.ui.cache.time", SimpleNamespace(monotonic=lambda: now[0]))
    cache.put("left", 1)
    cache.put("used", 2)
    now[0] = 8
    cache.get("used")
    now[0] = 12
    assert (cache.get("left"), cache.pop("used"), cache.get("used")) == (MISSING, 2, MISSING)


def test_keys_follow_content_and_nothing_else():
    network = load_sample("airlines")
    assert content_key(counted, network) == content_key(counted, network.replace())
    others = [network, network.replace(title="Mine"), edit.renamed(network, 0, "x")]
    others += [edit.with_tie(network, 3, 14, True, False), np.arange(3), np.arange(4), 1, "1", None]
    assert len({content_key(counted, other) for other in others}) == len(others)
    with pytest.raises(TypeError):
        content_key(lambda: network)


def test_work_is_done_once_for_all_visitors(monkeypatch):
    network = load_sample("covid")
    assert ended(jobs.submit("Counting", counted, network)).result == 13
    monkeypatch.setattr(jobs.st, "session_state", {})
    assert jobs.finished() == []
    assert jobs.submit("Counting", counted, network.replace()).result == 13
    assert len(CALLS) == 1


def test_new_input_or_a_new_network_cancels_the_old_work():
    first, second = jobs.submit("Work", endless), jobs.submit("Other work", endless, turn=1)
    assert str(ended(jobs.submit("Work", refusing)).error) == "No."
    assert not ended(first).succeeded
    assert second.running
    jobs.cancel_all()
    assert not ended(second).succeeded


def test_a_job_is_its_work_whatever_it_is_called():
    job = jobs.submit("Work", endless)
    assert jobs.submit("The same work", endless) is job
    ended(jobs.submit("Work", refusing))
    assert job.running


def test_work_stops_when_its_visitor_has_left():
    job = jobs.submit("Work", endless)
    jobs.st.session_state.clear()
    assert not ended(job).succeeded


def test_one_failing_thread_stops_the_others():
    progress = Progress()
    with pytest.raises(InputError):
        run_threads(lambda k: endless(progress) if k else refusing(), progress, threads=2)
    with pytest.raises(Cancelled):
        progress.check()


def test_background_work_does_not_keep_the_process_alive():
    script = """
import threading, time
from fcaviz._base.progress import Progress, run_threads
progress, started = Progress(), threading.Event()
def kernel(_):
    started.set()
    while not progress.cancelled:
        time.sleep(0.01)
threading.Thread(target=run_threads, args=(kernel, progress), daemon=True).start()
started.wait()"""
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, timeout=60).returncode == 0
