"""Whole programs that start with an empty cache, and the process that fills it."""

import os
import signal
import socket
import subprocess
import sys

import pytest

from fcaviz._base.paths import SAMPLE_DATA
from fcaviz._base.progress import COMPILING
from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.support import ROOT

posix = pytest.mark.skipif(sys.platform == "win32", reason="signals differ")

# Stands for `fcaviz.warmup`, and has its own lock. It says when it starts and, by closing, ends.
CHILD = """
import socket
from fcaviz._base import precompile
precompile.__file__ = __file__
line = socket.create_connection(("127.0.0.1", {port}))
precompile.become_the_background()
line.send(b"working")
line.recv(1)
"""
PARENT = """
import subprocess, sys
from fcaviz._base import precompile
popen = subprocess.Popen
subprocess.Popen = lambda command, **options: popen([sys.executable, {child!r}], **options)
precompile.start_in_background()
sys.stdin.read()
"""


def launch(folder, *words, warm_up="0"):
    cold = {"NUMBA_CACHE_DIR": str(folder), "FCAVIZ_KERNELS": "", "FCAVIZ_WARM_UP": warm_up}
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, *map(str, words)]
    return subprocess.Popen(command, cwd=ROOT, env=os.environ | cold, text=True, **pipes)


def test_a_small_ranking_compiles_nothing_and_prints_the_same(tmp_path, capsys):
    words = ["rank", str(SAMPLE_DATA / "airlines.csv")]
    printed = launch(tmp_path, "-m", "fcaviz", *words).communicate(timeout=120)[0]
    assert main(words) == 0 and printed == capsys.readouterr().out
    assert not list(tmp_path.rglob("*.nbi"))


@posix
def test_a_large_one_says_that_it_compiles_and_stops_when_told(tmp_path):
    file = tmp_path / "dirichlet.json"
    file.write_text(dump_workspace(Workspace(load_sample("dirichlet"))), encoding="utf-8")
    with launch(tmp_path, "-m", "fcaviz", "rank", file, "-m", "wfca") as process:
        try:
            assert any(COMPILING in line for line in process.stderr)
            process.send_signal(signal.SIGINT)
            assert (process.wait(30), process.stderr.read()) == (130, "fcaviz: Cancelled.\n")
        finally:
            process.kill()


@pytest.fixture
def program(tmp_path):
    """Starts one that wants its kernels compiled. Gives it, and a line to its child."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(60)
        child, started = tmp_path / "child.py", []
        child.write_text(CHILD.format(port=server.getsockname()[1]))

        def start():
            parent = launch(tmp_path, "-c", PARENT.format(child=str(child)), warm_up="1")
            started.append((parent, line := server.accept()[0]))
            line.settimeout(60)
            return parent, line

        yield start
        for parent, line in started:
            line.close()
            parent.kill()


def test_one_compiler_runs_at_a_time_and_outlives_a_normal_end(program):
    parent, line = program()
    assert line.recv(9) == b"working"
    assert parent.communicate(timeout=30) == ("", "")  # nor does it hold the parent's pipes
    assert program()[1].recv(9) == b""


def test_the_compiler_ends_with_a_program_that_is_stopped(program):
    parent, line = program()
    assert line.recv(9) == b"working"
    parent.terminate()
    assert line.recv(9) == b""
