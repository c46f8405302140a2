"""The figure maker on the pages."""

import shlex

import pytest

from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.ui import figure_maker
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.pages import drawn, opened

pytestmark = pytest.mark.usefixtures("patient")


@pytest.mark.parametrize(
    ("page", "drawing", "settings", "says"),
    [
        ("network", "network", {"figure.size": "wfca", "figure.label": 2}, "top 2 of each mode"),
        ("lattice", "hasse", {"lattice.view": "iceberg", "lattice.most": 9}, "at least"),
    ],
)
def test_the_code_makes_the_figure_of_the_dialog(
    page, drawing, settings, says, tmp_path, monkeypatch
):
    shown = []
    monkeypatch.setattr(figure_maker, "_files", lambda figure, _: shown.append(figure))
    settings = settings | {"figure.width": "one-column", "figure.greyscale": True}
    workspace = Workspace(load_sample("airlines"), "airlines", node=3, settings=settings)
    app = opened(page, workspace)
    assert not shown
    app.session_state["scratch"]["figure"], app.session_state["figure-code"] = drawing, True
    caption, python, command = (block.value for block in drawn(app).code[-3:])
    assert caption == shown[-1].caption and says in caption

    monkeypatch.chdir(tmp_path)
    (tmp_path / "network.fcaviz.json").write_text(dump_workspace(Workspace(workspace.network)))
    for run in (lambda: exec(python, {}), lambda: main(shlex.split(command)[1:])):
        run()
        assert (tmp_path / f"{page}.pdf").read_bytes() == shown[-1].render("pdf")
        (tmp_path / f"{page}.pdf").unlink()


@pytest.mark.parametrize(
    ("page", "drawing"), [("structures", "structures"), ("bipatterns", "core")]
)
def test_any_drawing_becomes_a_figure(page, drawing):
    app = opened(page, Workspace(load_sample("karate")))
    app.session_state["scratch"]["figure"] = drawing
    assert any(block.value.startswith("Karate club.") for block in drawn(app).code)
