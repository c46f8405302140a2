"""Which way a kernel runs, and what a change of way must not disturb."""

import importlib.util
import sys
import threading

import numpy as np
import pytest

from fcaviz._base.kernels import compiled, dispatch
from fcaviz._base.progress import COMPILING, Progress, run_threads
from fcaviz.errors import Cancelled

SOURCE = """
import numpy as np
from fcaviz._base.kernels import atomic_add, kernel

START = 0

@kernel
def count(cells, turns):
    for _ in range(turns):
        cells[0] += 1
    return START + cells[0]

@kernel
def shift(cells, later):
    for k in range(len(later)):
        later[k] = cells[k]

@kernel
def not_imitated(cells):
    cells[0] += 1
    return np.float32(cells[0])

@kernel
def claim(counter, owners, turns):
    task = atomic_add(counter, 0, 1)
    while task < len(owners):
        for _ in range(turns):
            owners[task] += 1
        task = atomic_add(counter, 0, 1)

@kernel
def arithmetic(small, words):
    product = words[0] * words[1]
    small[2] = small[0] * small[0]
    return small[0] * small[0], 1 << small[1], product >> 60, -product, ~words[0], np.int64(product)
"""


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Imports kernels that no cache holds at first. Each import is like a new process."""
    monkeypatch.delenv("FCAVIZ_KERNELS", raising=False)
    monkeypatch.setenv("FCAVIZ_WARM_UP", "0")
    file = tmp_path / "fresh_kernels.py"
    file.write_text(SOURCE)

    def load():
        spec = importlib.util.spec_from_file_location(file.stem, file)
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, file.stem, module)
        spec.loader.exec_module(module)
        return module

    return load


def is_compiled(kernel):
    return bool(kernel.way("compiled").signatures)


def test_a_small_input_does_not_wait_and_takes_up_what_another_process_compiled(fresh, monkeypatch):
    monkeypatch.setattr(dispatch, "CACHE_LOOK_SECONDS", 0)
    count, cells = fresh().count, np.zeros(1, np.int64)
    assert (count(cells, turns=3), is_compiled(count)) == (3, False)
    fresh().count.run_compiled((cells, 1))
    assert (count(cells, 3), is_compiled(count)) == (7, True)


def test_a_changed_constant_is_not_served_from_the_cache(fresh):
    fresh().count.run_compiled((np.zeros(1, np.int64), 1))
    changed = fresh()
    changed.START = 10
    assert changed.count.run_compiled((np.zeros(1, np.int64), 1)) == 11


def test_many_small_calls_end_up_compiled(fresh, monkeypatch):
    monkeypatch.setattr(dispatch, "UNCOMPILED_SECONDS", 0.05)
    count, cells = fresh().count, np.zeros(1, np.int64)
    results = [count(cells, 1000) for _ in range(1000)]
    assert results == list(range(1000, 1_000_001, 1000)) and is_compiled(count)


def test_what_is_not_imitated_is_undone_and_compiled(fresh):
    cells = np.array([1.0, 5.0, 0.0])
    assert (fresh().not_imitated(cells), cells[0]) == (2, 2)


def test_threads_do_each_task_once_across_the_change(fresh, monkeypatch):
    monkeypatch.setattr(dispatch, "UNCOMPILED_SECONDS", 0.05)
    claim, counter, owners = fresh().claim, np.zeros(1, np.int64), np.zeros(5000, np.int64)
    run_threads(lambda _: claim(counter, owners, 1000), Progress(), 3)
    assert (owners == 1000).all() and is_compiled(claim)


def test_arguments_that_overlap_still_do(fresh):
    shift, cells = fresh().shift, np.arange(1, 6)
    shift(cells, cells[1:])
    assert (cells.tolist(), is_compiled(shift)) == ([1] * 5, False)


def test_integers_widen_and_wrap_as_compiled(fresh):
    arithmetic, outcomes = fresh().arithmetic, []
    for run in (arithmetic.run_uncompiled, arithmetic.run_compiled):
        small = np.array([100_000, 40, 0], np.int32)
        outcomes.append((run((small, np.array([2**63 + 5, 2**40 + 1], np.uint64))), small[2]))
    assert outcomes[0] == outcomes[1]
    assert outcomes[0][0][:3] == (10**10, 2**40, 8)


def test_waiting_for_the_compiler_is_reported_and_can_be_cancelled(fresh, monkeypatch):
    count, progress, free, seen = fresh().count, Progress(), threading.Event(), set()
    dispatcher = count.way("compiled")
    real = dispatcher.compile

    def slowly(signature):
        if threading.current_thread().name == "fcaviz-compiler":
            while len(seen) < 3:
                if progress.label == COMPILING:
                    seen.add(progress.fraction)
                free.wait(0.01)
            progress.cancel()
            free.wait(60)
        return real(signature)

    monkeypatch.setattr(dispatcher, "compile", slowly)
    progress.start("Counting")
    large = np.zeros(dispatch.UNCOMPILED_BYTES, np.int64)
    with pytest.raises(Cancelled):
        progress.call(lambda: count(large, 1))
    assert (progress.label, large[0], is_compiled(count)) == ("Counting", 0, False)
    assert fresh().count(np.zeros(1, np.int64), 5) == 5  # a small input does not queue behind it
    free.set()
    assert count(large, 1) == 1


def test_a_kernel_that_numba_rejects_still_answers(fresh, monkeypatch):
    count = dispatch.kernel(fresh().count.function, gone_in_a_later_release=True)
    large = np.zeros(dispatch.UNCOMPILED_BYTES, np.int8)
    with pytest.warns(RuntimeWarning, match="cannot compile count"):
        assert count(large.repeat(2), 2) == 2
    monkeypatch.setenv("FCAVIZ_KERNELS", "compiled")
    with pytest.raises(compiled.CannotCompile):
        count(large, 2)


def test_tuning_that_numba_has_dropped_is_left_out(fresh, monkeypatch):
    monkeypatch.setattr(compiled, "TUNING", ("gone_in_a_later_release",))
    count = dispatch.kernel(fresh().count.function, gone_in_a_later_release=True)
    assert count.run_compiled((np.zeros(1, np.int64), 2)) == 2
