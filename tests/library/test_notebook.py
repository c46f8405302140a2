"""The manual's notebook runs in a real kernel, and long work shows a bar there and only there."""

import shutil
import threading
from types import SimpleNamespace

import IPython.display
import nbformat
import pytest
from nbclient import NotebookClient

import fcaviz
from fcaviz._base import progress as waiting
from fcaviz._calling import public
from tests.support import ROOT

LONG_WORK = """
import time
fcaviz._base.progress.QUIET = 0
fcaviz._base.progress.with_notebook_bar(lambda progress: time.sleep(0.5))
"""


def test_the_notebook_goes_from_a_spreadsheet_to_a_figure(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    shutil.copy(ROOT / "docs" / "southern-women.xlsx", tmp_path)
    notebook = nbformat.read(ROOT / "docs" / "first-analysis.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(LONG_WORK))
    NotebookClient(notebook, resources={"metadata": {"path": str(tmp_path)}}).execute()

    *cells, long_work = (cell.outputs for cell in notebook.cells if cell.cell_type == "code")
    results = [outputs[-1].data for outputs in cells]
    assert all(result.keys() & {"text/html", "image/svg+xml"} for result in results)
    assert not [output for outputs in cells for output in outputs if output.get("name") == "stderr"]
    assert "18 women × 14 events, 89 ties" in results[0]["text/html"]
    assert "Theresa Anderson ranks 1 of 18 women" in results[2]["text/html"]
    assert (tmp_path / "southern-women.pdf").read_bytes().startswith(b"%PDF")
    assert [output.data["text/html"] for output in long_work] == [""]  # shown, and then cleared


@pytest.fixture
def screen(monkeypatch):
    """What a notebook would show, for work that is long at once."""
    screen = SimpleNamespace(shown=[], drawn=threading.Event())

    def display(data, **_):
        screen.shown.append(data["text/html"])
        screen.drawn.set()
        return SimpleNamespace(update=display)

    monkeypatch.setattr(IPython, "get_ipython", lambda: SimpleNamespace(kernel=object()))
    monkeypatch.setattr(IPython.display, "display", display)
    monkeypatch.setattr(waiting, "QUIET", 0)
    return screen


@public
def slow(screen: SimpleNamespace, seconds: float, progress: fcaviz.Progress | None = None) -> bool:
    progress.start("<Counting>", 4)
    progress.advance()
    screen.drawn.clear()
    return screen.drawn.wait(seconds)


def test_the_bar_shows_the_stage_and_goes_away(screen):
    assert slow(screen, 30)
    assert 'value="0.250"' in screen.shown[-2] and "&lt;Counting&gt; (25%" in screen.shown[-2]
    assert screen.shown[-1] == ""


def test_no_bar_for_short_work_own_progress_or_a_script(screen, monkeypatch):
    assert not slow(screen, 0.25, fcaviz.Progress())
    with monkeypatch.context() as patch:
        patch.setattr(waiting, "QUIET", 60)
        assert not slow(screen, 0.25)
    monkeypatch.setattr(IPython, "get_ipython", lambda: None)
    assert not slow(screen, 0.25) and not screen.shown


def test_an_interrupt_cancels_the_work():
    seen, release = [], threading.Event()

    def interrupt(progress):
        seen.append(progress)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        waiting.watch(lambda progress: release.wait(30), interrupt)
    release.set()
    assert seen[0].cancelled
