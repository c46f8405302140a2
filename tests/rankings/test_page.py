"""Every view of the Rankings page, on the networks that give it least to show."""

from dataclasses import replace
from threading import Event
from types import SimpleNamespace

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from fcaviz import Network
from fcaviz.analysis.centrality.concept_measures import wfca
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.ui import jobs, scores
from fcaviz.ui.rankings.ranking_frame import footnotes
from fcaviz.workspace.settings import SCHEMA
from fcaviz.workspace.workspace import Workspace
from tests.rankings.test_contract import NETWORKS, with_attributes
from tests.rankings.test_weighted import seeded, weighed
from tests.support import ROOT
from tests.tables.sampled import sampled_network

VIEWS = SCHEMA["rankings.view"].options


@pytest.mark.parametrize(
    ("name", "measures", "node"),
    [
        ("one node, undirected", list(MEASURES), None),
        ("no edge, directed", ["heatmap", "biface"], 1),
        ("one edge, two-mode", ["crossface", "hits"], 1),
        ("empty first mode", ["wfca"], None),
    ],
)
def test_no_view_fails_or_stays_blank(name, measures, node, monkeypatch):
    be_patient(monkeypatch)
    workspace = Workspace(with_attributes(NETWORKS[name]), node=node)
    page = opened(workspace)
    for view in VIEWS:
        workspace.settings.update({"rankings.view": view, "rankings.measures": measures})
        page.run()
        assert not page.exception, view
        shown = page.get("bidi_component") + page.get("plotly_chart")
        notes = [html.proto.body for html in page.get("html") if "prose note" in html.proto.body]
        assert shown or (notes and view in ("compare", "agreement", "values")), (view, notes)


def be_patient(monkeypatch, awaited=lambda job: True):
    wait = jobs.Job.wait
    monkeypatch.setattr(jobs.Job, "wait", lambda job, seconds=0: wait(job, 120 * awaited(job)))


def opened(workspace):
    page = AppTest.from_file(ROOT / "pages" / "rankings.py", default_timeout=180)
    page.session_state["workspace"] = workspace
    return page


def shown_text(page):
    assert not page.exception
    return " ".join(str(part.proto) for part in page.get("bidi_component") + page.get("html"))


@pytest.mark.parametrize("measures", [["crossface"], ["crossface", "pagerank", "degree", "wfca"]])
def test_every_view_gives_the_reason_for_missing_scores(measures, monkeypatch):
    be_patient(monkeypatch)
    monkeypatch.setattr("fcaviz.fca.sums.over_cliques.MOST_PAIRS", 0)
    network = seeded("two-mode", 77)
    workspace = Workspace(weighed(network, network.weights - 2), node=1)
    settings = {
        "rankings.measures": measures,
        "rankings.by": "crossface",
        "rankings.weighted": True,
    }
    page = opened(workspace)
    for view in VIEWS:
        workspace.settings.update({"rankings.view": view, **settings})
        text = shown_text(page.run())
        assert "Cross-face has no scores for the" in text, view
        assert ("PageRank needs weights above 0" in text) == ("pagerank" in measures), view


def test_a_first_look_stands_in_until_the_exact_scores_are_ready(monkeypatch):
    real, released = scores.score_nodes, Event()

    def held_back(network, keys, options=None, progress=None):
        found = real(network, keys, options, progress)
        if options and not options.effort:
            return {key: replace(s, errors=s.values / 10) for key, s in found.items()}
        assert options is None or released.wait(120)
        return found

    monkeypatch.setattr(scores, "score_nodes", held_back)
    monkeypatch.setattr(scores, "LOOK_FROM", 0)
    be_patient(monkeypatch, lambda job: released.is_set() or "first look" in job.label)
    page = opened(
        Workspace(seeded("undirected", 78), settings={"rankings.measures": ["closeness"]})
    )
    assert "Estimated from a sample" in shown_text(page.run())
    released.set()
    text = shown_text(page.run())
    assert "Closeness" in text and "stimated" not in text


def test_only_what_changes_the_reading_stays_in_view(monkeypatch):
    network = sampled_network(monkeypatch)
    found = score_nodes(network, ["closeness", "percolation", "voterank"], Options(exact=False))
    estimate, folded = footnotes(Standings(network, found))
    assert "Estimated from a sample" in estimate
    assert folded.startswith("<details>") and "ranks exactly as betweenness" in folded


def test_scores_that_were_scaled_down_say_so_in_view():
    side = SimpleNamespace(weights=np.array([1.0, 2.0]), weight_errors=None)
    standings = Standings(Network.build("undirected", "ab", [(0, 1)]), {"wfca": wfca([side], 1100)})
    (shown,) = footnotes(standings)
    assert "all are divided by" in shown and "<details>" not in shown
