import re
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest

from fcaviz import LimitError, Network, Progress, __version__, rank_nodes
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.cli import main
from fcaviz.errors import Cancelled
from fcaviz.gallery import load_sample
from fcaviz.network import KINDS, Noun, Records, Wording
from fcaviz.publish.report import EXTRAS
from fcaviz.publish.report.page import report_html
from fcaviz.publish.report.request import Request
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.tables.sampled import ESTIMATE, sampled_network

INJECTED = {"b", "i", "u", "s", "em", "img", "script"}


class Page(HTMLParser):
    """The tags, addresses, words and table rows of a report."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.addresses, self.words, self.rows = set(), [], [], []
        self.feed(html)
        self.text = " ".join(self.words)
        self.methods = self.text[self.text.rindex("Methods") :]

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("href", "src")]
        self.rows += [[]] * (tag == "tr")

    def handle_data(self, data):
        if data.strip():
            self.words.append(data)
            if self.lasttag in ("th", "td", "small"):
                self.rows[-1].append(data)


def report(workspace, *extras, **more):
    return Page(report_html(Request(workspace, extras, **more)))


def test_the_airlines_have_the_papers_concept_and_the_engines_scores():
    network = load_sample("airlines")
    page = report(Workspace(network, "airlines"))
    facts = {row[0]: row[-1] for row in page.rows if row}
    assert facts["Extent"] == "AirCanada, Mexicana, ThaiAirways and UnitedAirlines"
    assert facts["Intensional faces"] == "{Caribbean}"
    for node, _, *scores in rank_nodes(network).itertuples(index=False):
        (row,) = [row for row in page.rows if row[:1] == [node]]
        for shown, score in zip(row[2::2], scores, strict=True):
            assert shown == f"{score:.{len(shown.partition('.')[2])}f}"
    airlines = [row[2::2] for row in page.rows if row and row[0] in network.names[:13]][-13:]
    for column in zip(*airlines, strict=True):
        assert len({len(shown.partition(".")[2]) for shown in column}) == 1
    for words in ("26 concepts", "Cross-face is adapted", "without sampling", __version__):
        assert words in page.methods
    assert "Network analysis of 2-mode data" in page.text and "@article{borgatti1997" in page.text
    assert not set(EXTRAS.values()) & set(page.words)


@pytest.mark.parametrize("kind", KINDS)
def test_names_stay_text_in_every_section(kind, monkeypatch):
    names = [
        "<b>x</b>",
        "<a href=x>",
        "<img src=x>",
        "{{ 7*7 }}",
        "</style>",
        "&amp;",
        "**x**",
        '"',
    ]
    pairs = [(u, v) for u in range(4) for v in range(4, 8)] + [(0, 1)] * (kind != "two-mode")
    del pairs[5], pairs[0]  # so that chance has other networks to offer
    noun = Noun("<i>one", "<i>many")
    network = Network.build(
        kind,
        names,
        Records(np.array(pairs), np.arange(len(pairs)) % 3 + 1),
        first_mode=4,
        attributes=pd.DataFrame({"<u>team": ["<s>a", "<s>b"] * 4}),
        title="</title><script>",
        wording=Wording(noun, noun, noun),
        notes=["<em>note"],
    )
    monkeypatch.setattr("fcaviz.workspace.choices.for_evidence.DECAY_SAMPLES", 2)
    few = {f"evidence.{name}": 9 for name in ("networks", "samples", "shuffles")}
    page = report(Workspace(network, node=0, settings=few), *EXTRAS)
    assert not page.tags & INJECTED
    assert all(address.startswith("#") for address in page.addresses)
    assert set(names) <= set(page.words)
    assert "not computed" not in page.text.lower()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("edges", [[], [(0, 1)]])
def test_the_smallest_networks(kind, edges):
    page = report(Workspace(Network.build(kind, "ab", edges, first_mode=1), node=1), *EXTRAS)
    assert set(EXTRAS.values()) <= set(page.words)
    assert not re.search(r"\bnan\b", page.text)


def test_an_estimate_says_so_with_its_seed():
    settings = {"rankings.precision": "estimate", "rankings.seed": 7, "rankings.measures": ["wfca"]}
    page = report(Workspace(load_sample("karate"), settings=settings))
    assert "WFCA was estimated by sampling, with seed 7" in page.methods
    assert "Bi-face" not in page.text


def test_the_scores_are_those_of_the_workspaces_seed(monkeypatch):
    network = sampled_network(monkeypatch)
    page = report(Workspace(network, settings=ESTIMATE))
    shown = {row[0]: row[2] for row in page.rows if row[2:] and "±" in row[2]}

    def agrees(seed):
        table = rank_nodes(network, "closeness", False, seed=seed).set_index("node")["closeness"]
        scores = {node: text.partition(" ±")[0] for node, text in shown.items()}
        return all(
            s == f"{table[node]:,.{len(s.partition('.')[2])}f}" for node, s in scores.items()
        )

    assert len(shown) >= 20 and agrees(7) and not agrees(0)


def test_the_implications_are_the_canonical_basis():
    page = report(
        Workspace(load_sample("airlines"), settings={"rankings.measures": ["degree"]}),
        "implications",
    )
    assert (
        "All rules of the canonical basis" in page.text and "premise nothing meets: 1." in page.text
    )
    assert "Guigues and Duquenne 1986" in page.methods


def test_a_limit_costs_only_its_part(monkeypatch):
    def limited(progress, function, *args):
        if function.__name__ == "find_structures":
            raise LimitError("There are too many cliques.")
        return progress.call(function, *args)

    monkeypatch.setattr("fcaviz.fca.sums.over_cliques.MOST_PAIRS", 200)
    page = report(Workspace(load_sample("airlines"), node=0), "structures", call=limited)
    assert "Cross-face has no scores for the airlines. Their projection has up to" in page.text
    assert "Cross-face has no scores for the destinations" not in page.text
    assert "This part was not computed. There are too many cliques." in page.text
    assert "Bi-face" in page.methods and "Key structures" not in page.methods


def test_cancel():
    progress = Progress()
    progress.cancel()
    with pytest.raises(Cancelled):
        report_html(Request(Workspace(load_sample("covid"))), progress=progress)


def test_the_command_uses_a_workspaces_selection_and_settings(tmp_path):
    network = load_sample("planted")
    settings = {
        "bipatterns.core": [5, 5],
        "cuts": {"age": [30, 35]},
        "spreading.runs": 64,
        "spreading.seed": 3,
        "lattice.view": "iceberg",
        "rankings.measures": ["biface", "pagerank"],
    }
    saved = Workspace(network, node=40, context="attributes", extent=(40,), settings=settings)
    (tmp_path / "work.json").write_text(dump_workspace(saved), encoding="utf-8")
    assert main(["report", str(tmp_path / "work.json"), "-o", str(tmp_path / "out.html")]) == 0
    page = Page((tmp_path / "out.html").read_text(encoding="utf-8"))
    for words in ("5-5 cores", "Cut age at 30, 35", "64 runs (seed 3)", "PageRank", "scaled"):
        assert words in page.methods
    assert "L41" in next(row[-1] for row in page.rows if row[:1] == ["Extent"])
    assert "age ≤ 30" in page.words and "Bi-face score of L41" in page.text
    assert "Key structures" not in page.text and "@inproceedings" in page.text


def test_the_command_says_how_the_file_was_read(tmp_path):
    words = [str(SAMPLE_DATA / "covid.csv"), "-o", str(tmp_path / "out.html")]
    assert main(["report", *words, "--with", "structures"]) == 0
    page = Page((tmp_path / "out.html").read_text(encoding="utf-8"))
    facts = {row[0]: row[-1] for row in page.rows if row}
    assert facts["File"].startswith("covid.csv") and facts["Kind, as read"].startswith("undirected")
    assert "Key structures" in page.words


def test_bad_outputs_are_refused(tmp_path, capsys):
    ties = tmp_path / "ties.csv"
    ties.write_text("a,b\nb,c\n")
    for words, cause in (
        (["-o", str(ties)], "overwrite its own input"),
        (["-o", str(tmp_path / "no" / "out.html")], "folder that exists"),
        (["-o", str(tmp_path / "out.html"), "--with", "x"], "choose from"),
    ):
        assert main(["report", str(ties), *words]) == 2
        assert cause in capsys.readouterr().err
    assert ties.read_text() == "a,b\nb,c\n"


def test_one_report_opens_with_findings_and_holds_the_chosen_period_and_the_trend():
    spring = load_sample("southern-women").period("1936-04", "1936-04")
    page = report(Workspace(spring), "change", "spreading")
    findings = page.text[page.text.rindex("Findings") : page.text.index("The network, and how")]
    for words in ("Among the women, Bi-face", "Change across", "ranked anew", "is simulated"):
        assert words in findings
    assert "Key structures" not in findings
    steps = [row[:2] for row in page.rows if row and row[0].endswith(" 1936")]
    assert ["Apr 1936", "chosen"] in steps and steps[0][0] == "Feb 1936"


def test_a_concept_is_described_only_if_it_was_chosen():
    network = load_sample("les-miserables")
    plain, chosen = report(Workspace(network)), report(Workspace(network, extent=(11,)))
    assert "selected concept" not in plain.text and "Stability" not in plain.methods
    assert "The selected concept." in chosen.words and "The red arrow" in chosen.text
