"""Every view of the Spreading page, on the networks and settings that give it least to show."""

from functools import partialmethod

import pytest
from streamlit.testing.v1 import AppTest

from fcaviz.network import Network
from fcaviz.ui import jobs
from fcaviz.workspace.settings import SCHEMA
from fcaviz.workspace.workspace import Workspace
from tests.support import ROOT

VIEWS = SCHEMA["spreading.view"].options
TAGGED = ["<b>x</b>", "<a href=x>", "**x**"]


@pytest.mark.parametrize(
    ("network", "settings"),
    [
        (Network.build("undirected", "a", []), {"runs": 1, "top": 5}),
        (Network.build("two-mode", "ab", [], first_mode=0), {"low": 0.5, "high": 0.5}),
        (Network.build("two-mode", "ax", [(0, 1)], first_mode=1), {"recovery": 0, "step": 99}),
        (Network.build("directed", TAGGED, [(0, 1), (1, 2)]), {"steps": 1, "step": 1, "low": 1}),
    ],
)
def test_no_view_fails_or_stays_blank(network, settings, monkeypatch):
    monkeypatch.setattr(jobs.Job, "wait", partialmethod(jobs.Job.wait, seconds=120))
    workspace = Workspace(network, settings={f"spreading.{k}": v for k, v in settings.items()})
    page = AppTest.from_file(ROOT / "pages" / "spreading.py", default_timeout=180)
    page.session_state["workspace"] = workspace
    for view in VIEWS:
        workspace.settings["spreading.view"] = view
        page.run()
        assert not page.exception and page.get("plotly_chart"), view
        words = "".join(html.proto.body for html in page.get("html"))
        assert not any(unwanted in words for unwanted in (*TAGGED[:2], " nan")), view
