"""A fresh clone's set-up, on a stand-in project whose pip installs nothing."""

import os
import shutil
import signal
import subprocess
import sys
import time

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="signals and links differ")

# `python -m` finds these in the working folder first.
VENV = """
import sys
sys.path.pop(0)
import venv
venv.create(sys.argv[1], symlinks=True)
open(sys.argv[1] + "/bin/pip", "w").close()
"""
PIP = """
import os, sys, time
print(os.getpid(), file=open("pip-runs", "a"), flush=True)
time.sleep(float(os.environ.get("PIP_TAKES", 0)))
sys.exit(os.environ.get("PIP_SAYS"))
"""


@pytest.fixture
def clone(tmp_path):
    root = tmp_path / "clone"
    (root / "fcaviz" / "_base").mkdir(parents=True)
    for name in ("app.py", "pyproject.toml", "fcaviz/_base/bootstrap.py", "fcaviz/_base/locks.py"):
        shutil.copy(ROOT / name, root / name)
    (root / "fcaviz/__init__.py").touch()
    (root / "fcaviz/__main__.py").write_text("import sys; print(sys.prefix)")
    (root / "venv.py").write_text(VENV)
    (root / "pip.py").write_text(PIP)
    return root


def launch(root, **environment):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    environment = {**os.environ, "PYTHONPATH": "", **environment}
    return subprocess.Popen([sys.executable, "app.py"], cwd=root, env=environment, **pipes)


def start(root, **environment):
    """What it says on standard error, given that it starts unless pip fails."""
    out, said = launch(root, **environment).communicate(timeout=60)
    assert out.strip() == ("" if environment else str(root / ".venv")), said
    return said


def installing(root):
    runs = root / "pip-runs"
    runs.write_text("")
    process = launch(root, PIP_TAKES="60")
    while not runs.read_text():
        assert process.poll() is None
        time.sleep(0.02)
    return process, int(runs.read_text())


def test_it_installs_once_and_again_when_the_dependencies_change(clone):
    assert "Installing" in start(clone)
    assert start(clone) == ""
    (clone / "pyproject.toml").write_text("# other")
    assert start(clone).startswith("Installing")


def test_an_old_python_is_refused_before_anything_is_made(clone):
    old = "import sys, runpy; sys.version_info = (3, 9); runpy.run_path('app.py')"
    ended = subprocess.run([sys.executable, "-c", old], cwd=clone, capture_output=True, text=True)
    assert ended.stderr.startswith("fcaviz needs Python 3.11") and not (clone / ".venv").exists()


@pytest.mark.parametrize(
    ("version", "reason"), [(None, "is gone"), ("3.9", "has Python 3.9"), ("3.99", "changed to")]
)
def test_an_environment_with_the_wrong_python_is_rebuilt(clone, version, reason):
    start(clone)
    python = clone / ".venv/bin/python"
    python.unlink()
    if version:
        python.write_text(f"#!/bin/sh\necho {version}")
        python.chmod(0o755)
    else:
        python.symlink_to(clone / "removed")
    assert reason in start(clone)
    assert start(clone) == ""


def test_a_moved_clone_is_rebuilt(clone):
    start(clone)
    assert "has moved" in start(clone.rename(clone.with_name("another place")))


@pytest.mark.parametrize("stop", ["SIGINT", "SIGTERM"])
def test_stopping_the_install_leaves_nothing(clone, stop):
    process, pip = installing(clone)
    assert "Another start is installing" in start(clone, PIP_TAKES="0")
    process.send_signal(getattr(signal, stop))
    said = process.communicate(timeout=30)[1]
    assert (process.returncode, said.count("\n"), (clone / ".venv").exists()) == (130, 2, False)
    with pytest.raises(ProcessLookupError):
        os.kill(pip, 0)


def test_an_update_that_was_cut_short_is_rebuilt(clone):
    start(clone)
    (clone / "pyproject.toml").write_text("# other")
    process, _ = installing(clone)
    process.terminate()
    process.communicate(timeout=30)
    assert "cut short" in start(clone)


def test_a_missing_wheel_is_one_sentence_and_another_python_can_try(clone):
    said = start(clone, PIP_SAYS="ERROR: No matching distribution found for pyarrow>=20")
    assert said.splitlines()[1].startswith("fcaviz: pyarrow has no ready-made build")
    assert not (clone / ".venv").exists()
    offline = "Retrying ...\nERROR: No matching distribution found for numba"
    assert "needs the internet" in start(clone, PIP_SAYS=offline)
