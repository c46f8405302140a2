"""The commands, the page on networks that give it little to show, and the report."""

import io
from functools import partialmethod

import networkx as nx
import pandas as pd
import pytest
from streamlit.testing.v1 import AppTest

from fcaviz import Network
from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.ui import jobs
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.settings import SCHEMA
from fcaviz.workspace.workspace import Workspace
from tests.support import ROOT

FEW = {"evidence.networks": 59, "evidence.samples": 19, "evidence.shuffles": 59}


@pytest.fixture
def women(tmp_path):
    settings = {**FEW, "evidence.measure": "wfca", "rankings.measures": ["wfca"]}
    path = tmp_path / "women.fcaviz.json"
    path.write_text(dump_workspace(Workspace(load_sample("southern-women"), settings=settings)))
    return str(path)


@pytest.mark.parametrize(
    ("command", "columns", "rows"),
    [
        (
            "chance",
            "node mode measure score expected sd rank expected_rank p_high p_low q count "
            "expected_count",
            64,
        ),
        (
            "robustness --drop 20% --top 3",
            "node mode measure rank rank_low rank_high top_share",
            64,
        ),
        ("groups --by title", "mode measure group size mean median p p_network", 4),
    ],
)
def test_commands(command, columns, rows, women, capsys):
    assert not main([*command.split(), women, "-m", "biface,degree", "--samples", "19"])
    printed = capsys.readouterr()
    table = pd.read_csv(io.StringIO(printed.out))
    assert (
        list(table) == columns.split()
        and len(table) == rows
        and table.filter(regex="^(?!.*count)").notna().all(axis=None)
    )
    assert "19 samples" in printed.err and "finding: " in printed.err


def test_the_report_has_the_tests_that_the_workspace_used(women, tmp_path, monkeypatch):
    monkeypatch.setattr("fcaviz.workspace.choices.for_evidence.DECAY_SAMPLES", 3)
    assert not main(["report", women, "-o", str(tmp_path / "out.html")])
    page = (tmp_path / "out.html").read_text()
    assert "63 bicliques" in page and "stays first on WFCA" in page and "“Mrs”" in page
    methods = page[page.index('class="methods"') :]
    for words in (
        "59 random networks",
        "19 samples",
        "59 permutations",
        "{strona2014",
        "{borgatti",
    ):
        assert words in methods


def test_the_report_s_findings_carry_the_cautions_of_a_measure_that_is_not_ranked(
    tmp_path, monkeypatch
):
    monkeypatch.setattr("fcaviz.workspace.choices.for_evidence.DECAY_SAMPLES", 2)
    graph = nx.disjoint_union(nx.complete_graph(7), nx.cycle_graph(9))
    nx.set_node_attributes(graph, {node: "ab"[node % 2] for node in graph}, "x")
    settings = {**FEW, "evidence.measure": "wfca", "rankings.measures": ["degree"]}
    saved, out = tmp_path / "in.fcaviz.json", tmp_path / "out.html"
    saved.write_text(dump_workspace(Workspace(Network.from_networkx(graph), settings=settings)))
    assert not main(["report", str(saved), "-o", str(out)])
    findings = out.read_text().partition('class="findings"')[2].partition("</ul>")[0]
    assert findings.count("One clique decides") == 3 and "as a projection is" in findings


VIEWS = SCHEMA["evidence.view"].options
TAGGED = ["<b>x</b>", "<a href=x>", "c", "d", "e"]
RING = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 2)]
SIDES = pd.DataFrame({"<i>side": [TAGGED[0]] * 2 + [TAGGED[1]] * 3})


@pytest.mark.parametrize(
    ("network", "settings", "charts"),
    [
        (Network.build("undirected", "a", []), {}, []),
        (Network.build("two-mode", "ax", [(0, 1)], first_mode=1), {"fault": "add"}, []),
        (Network.build("directed", TAGGED, RING, attributes=SIDES), {"measure": "wfca"}, VIEWS),
        (
            Network.build("undirected", TAGGED, RING[:5]),
            {"fault": "nodes", "samples": 1},
            ["chance"],
        ),
    ],
)
def test_no_view_fails_or_stays_blank(network, settings, charts, monkeypatch):
    monkeypatch.setattr(jobs.Job, "wait", partialmethod(jobs.Job.wait, seconds=120))
    monkeypatch.setattr("fcaviz.workspace.choices.for_evidence.DECAY_SAMPLES", 2)
    workspace = Workspace(network, settings=FEW | {f"evidence.{k}": v for k, v in settings.items()})
    page = AppTest.from_file(ROOT / "pages" / "evidence.py", default_timeout=180)
    page.session_state["workspace"] = workspace
    for view in VIEWS:
        workspace.settings["evidence.view"] = view
        page.run()
        words = "".join(html.proto.body for html in page.get("html"))
        assert not page.exception and "prose note" in words, view
        assert bool(page.get("plotly_chart")) == (view in charts), view
        assert not any(unwanted in words for unwanted in (*TAGGED[:2], "<i>", " nan")), view
