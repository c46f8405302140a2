import re
from dataclasses import replace
from itertools import combinations, groupby
from types import SimpleNamespace

import concepts
import networkx as nx
import pandas as pd
import pytest

from fcaviz import Network, build_lattice
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.analysis.references import REFERENCES
from fcaviz.cli import main
from fcaviz.cli.papers import summary_lines
from fcaviz.fca.contexts import adjacency_context, context_of
from fcaviz.gallery import load_sample
from fcaviz.teaching.papers.claim import Among, Near, Numbers, Order, Ranking, Sets, Text
from fcaviz.teaching.papers.claim_workspace import claim_workspace
from fcaviz.teaching.papers.claims import CLAIMS, timed
from fcaviz.teaching.papers.datasets import DATASETS, Copy
from fcaviz.teaching.papers.local_copies import find_in_folders
from fcaviz.teaching.papers.recompute import joint_verdict, outcome_table, recompute, tally
from fcaviz.ui.rankings.comparing import _mean_tau_a
from fcaviz.workspace.file import check_view
from fcaviz.workspace.settings import SCHEMA
from tests.pages import opened, words
from tests.support import ROOT, SHARED, needs_shared, random_network

BY_KEY = {claim.key: claim for claim in CLAIMS}
CHECKED = [claim for claim in CLAIMS if claim.checks]
AGREEING = """
    biface-biclique biface-terminal biface-table-2-classical crossface-covid crossface-covid-ranking
    wfca-figure-1 wfca-table-1 wfca-figure-4 wfca-table-3 structures-concept structures-stability
    structures-example structures-table-4 bipatterns-example-3-5 bipatterns-example-4-8
    bipatterns-example-5-1
"""
# Of the claims that do not agree, and of those on public data: the verdict, and one of our values.
DIFFERING = {
    "biface-table-2": ("differs", "AirCanada, Lufthansa > UnitedAirlines"),
    "biface-size-southern-women": ("partly agrees", "35"),
    "biface-sir-southern-women": ("differs", "Closeness"),
    "biface-degree": ("differs", "0.76"),
    "crossface-table-4": ("partly agrees", "0.450, 0.50"),
    "wfca-table-2": ("partly agrees", "{8, 12, 13, 15}"),
    "wfca-table-3-classical": ("partly agrees", "15, 12, 3, 13"),
    "wfca-table-3-sir": ("differs", "1.6"),
    "structures-lattice": ("partly agrees", "11"),
    "bipatterns-example-2-6": ("partly agrees", "abcd ab abcd"),
}
SHIPPED = {
    **dict.fromkeys(AGREEING.split(), "agrees"),
    **{key: verdict for key, (verdict, _) in DIFFERING.items()},
    "biface-speed-southern-women": "timed",
    "structures-table-8": "view",
}
PUBLIC = {
    "biface-norway": ("partly agrees", "August 2008"),
    "biface-sir-norway": ("differs", "Degree"),
    "biface-table-4-norway": ("differs", "0.22"),
    "crossface-top-email": ("differs", "105 > 196 > 16 > 42 > 204"),
    "crossface-top-netscience": ("differs", "78 > 46"),
    "crossface-top-usair": ("differs", "118 > 255 > 261"),
    "crossface-top-jazz": ("differs", "136 > file's 151 > 60"),
    "crossface-sir-jazz": ("differs", "Degree"),
    "wfca-table-4-protein": ("agrees", "0.023"),
    "wfca-table-4-blogs": ("partly agrees", "1,224 19,022 31.08 467 0.21"),
    "wfca-table-4-powergrid": ("partly agrees", "19 0.107"),
    "wfca-sir-euroroad": ("agrees", "WFCA"),
    "wfca-picks-aviation": ("agrees", "WFCA"),
    "wfca-picks-powergrid": ("partly agrees", "PageRank"),
    "wfca-top-euroroad": ("agrees", "284 > 7 > 236"),
    "wfca-top-aviation": ("partly agrees", "66"),
    "wfca-table-5-euroroad": ("partly agrees", "7, 43, 454"),
    "structures-concepts-football": ("agrees", "3,271 (without)"),
    "structures-concepts-neural": ("agrees", "17,442 (without)"),
    "structures-concepts-email": ("agrees", "23,153 (with top"),
    "structures-speed-football": ("timed", "estimated"),
    "structures-size-residence": ("agrees", "2,672"),
    "structures-size-elegans": ("partly agrees", "453 2,025"),
    "structures-madrid": ("partly agrees", "43 19 23"),
    "bipatterns-counts": ("agrees", "262, 7 293,490"),
    "bipatterns-least-homogeneous": ("partly agrees", "0.368 68 25 37, 11"),
}


@pytest.fixture(scope="module")
def outcomes():
    return {outcome.claim.key: outcome for outcome in recompute(CLAIMS, {})}


@pytest.fixture(scope="module")
def public():
    return find_in_folders([SHARED / "networks"]).copies


def values(outcome):
    return " ".join(row.recomputed for row in outcome.rows)


def test_shipped_claims_run_and_the_others_name_their_data(outcomes):
    assert len(BY_KEY) == len(CLAIMS)
    assert {c.key: outcomes[c.key].verdict for c in CHECKED if c.data not in DATASETS} == SHIPPED
    assert all(value in values(outcomes[key]) for key, (_, value) in DIFFERING.items())
    for outcome in outcomes.values():
        if outcome.claim.data in DATASETS:
            assert outcome.verdict == "needs data"
            assert DATASETS[outcome.claim.data].credit in dict(outcome.notes)["Data"]
            assert all(row.printed and not row.recomputed for row in outcome.rows)
        elif not outcome.claim.checks:
            assert outcome.verdict == "view" or dict(outcome.notes)["Why it is left out"]


@needs_shared
@pytest.mark.parametrize("key", REFERENCES)
def test_every_numbered_item_is_accounted_for(key):
    (paper,) = (SHARED / "papers").glob(f"*{key}*")
    named = re.findall(
        r"\b(Table|TABLE|Figure|FIGURE|Fig\.|Example) ?\[?(\d+(?:\.\d+)?|[IVX]+)\b",
        paper.read_text(encoding="utf-8"),
    )
    items = {f"{kind.capitalize().replace('Fig.', 'Figure')} {number}" for kind, number in named}
    listed = {item for c in CLAIMS if c.paper == key for item in c.where.split(", ")}
    assert {item for item in listed if not item.startswith("Section")} == items


def test_a_statement_on_several_networks_is_listed_once(outcomes):
    headings = [heading for heading, _ in groupby(claim.heading for claim in CLAIMS)]
    assert len(headings) == len(set(headings))
    agrees, differs, lacking = (
        outcomes[key] for key in ("biface-biclique", "biface-degree", "biface-norway")
    )
    assert joint_verdict([lacking, agrees]) == "agrees"
    assert joint_verdict([agrees, differs]) == "partly agrees"


def test_a_timed_claim_gives_ratios_and_no_verdict(monkeypatch):
    clock = SimpleNamespace(now=0.0)

    def score(network, keys, *_):
        clock.now += 0.002 if keys == ["biface"] else 0.05

    monkeypatch.setattr(timed, "score_nodes", score)
    monkeypatch.setattr(timed, "time", SimpleNamespace(perf_counter=lambda: clock.now))
    (outcome,) = recompute([BY_KEY["biface-speed-southern-women"]], {})
    assert {row[2:] for row in outcome.rows} == {("25 (50 ms ÷ 2 ms)", None)}
    assert "depends on the implementation" in dict(outcome.notes)["Note"]


def with_printed(claim, position, text):
    checks = list(claim.checks)
    checks[position] = replace(
        checks[position], printed=replace(checks[position].printed, text=text)
    )
    return replace(claim, checks=tuple(checks))


@pytest.mark.parametrize("key", [key for key, verdict in SHIPPED.items() if verdict == "agrees"])
def test_changing_any_printed_value_changes_the_verdict(key):
    claim = BY_KEY[key]
    for position, check in enumerate(claim.checks):
        if check.printed:
            changed = with_printed(
                claim, position, re.sub(r"\w+", "77", check.printed.text, count=1)
            )
            (outcome,) = recompute([changed], {})
            assert outcome.verdict in ("differs", "partly agrees")
            assert outcome.rows[position].agrees is False


@pytest.mark.parametrize("key", DIFFERING)
def test_printing_our_values_would_agree(outcomes, key):
    claim = BY_KEY[key]
    assert {"Likely reason", "Not checked"} <= set(dict(outcomes[key].notes))
    for position, row in enumerate(outcomes[key].rows):
        if row.agrees is False:
            claim = with_printed(claim, position, row.recomputed.partition(" (")[0])
    (outcome,) = recompute([claim], {})
    assert outcome.verdict == "agrees" and "Likely reason" not in dict(outcome.notes)


@pytest.mark.parametrize(
    ("printed", "same", "different"),
    [
        (Numbers("0.30"), 0.296, 0.306),
        (Numbers("6/9"), 2 / 3, 0.667),
        (Numbers("1,542, 375"), [1542, 375], [1542]),
        (Ranking("a, b > c"), [["b", "a"], ["c"]], [["a"], ["b"], ["c"]]),
        (Ranking("a > ?"), [["a"], ["z"]], [["a"]]),
        (Sets("{a, b}, {c}"), [["c"], ["b", "a"]], [["a", "b"], ["c"], ["d"]]),
        (Near("1.0, 2.0", 0.2), [1.1, 1.9], [1.0, 2.3]),
        (Order("b, a, d"), [["a", "b"], ["c", "d"]], [["a"], ["b"], ["d"]]),
        (Order("a, b"), [["b", "c", "a"]], [["a"], ["c"], ["b"]]),
        (Text("ab"), "ab", "abc"),
        (Among("a"), ["b", "a"], []),
    ],
)
def test_comparisons(printed, same, different):
    assert printed.compare(same)[1] and not printed.compare(different)[1]


def test_the_stated_reasons_hold(outcomes):
    assert [row.agrees for row in outcomes["biface-table-2"].evidence] == [True, True, True, False]
    assert outcomes["crossface-table-4"].evidence[0].agrees
    assert outcomes["wfca-table-3-sir"].evidence[0].agrees
    table = pd.read_csv(SAMPLE_DATA / "airlines.csv", index_col=0).astype(bool)
    lattice = concepts.Context(table.index, table.columns, table.to_numpy().tolist()).lattice
    for least in range(3):
        kept = [c for c in lattice if min(len(c.extent), len(c.intent)) >= least]
        refined = [set(c.extent) - set(c.objects if len(c.extent) > 1 else ()) for c in kept]
        for extents in refined, [c.extent for c in kept]:
            assert sum(("Lufthansa" in e) - ("AirCanada" in e) for e in extents) == 0


def test_other_data_gives_other_verdicts():
    copies = {key: Copy(random_network(data.kind, 1, 12), "x") for key, data in DATASETS.items()}
    claims = [claim for claim in CHECKED if claim.data in DATASETS and claim.work == "quick"]
    for outcome in recompute(claims, copies):
        if outcome.claim.data == "lazega" and outcome.copy is None:
            assert "could not run on x" in dict(outcome.notes)["Data"]
        else:
            assert outcome.verdict == "differs"


def test_only_two_triangles_fit_the_toy_network_of_wfca():
    fitting = set()
    for pair in combinations(combinations("1245", 2), 2):
        graph = nx.Graph([*(("3", node) for node in "1245"), *pair])
        if len(build_lattice(adjacency_context(Network.from_networkx(graph)))) == 12:
            fitting.add(len({*pair[0], *pair[1]}))
    assert fitting == {4}


def test_each_view_is_on_a_page_that_knows_its_settings(outcomes):
    for claim in (claim for claim in CLAIMS if claim.view):
        assert (ROOT / "pages" / f"{claim.view.page}.py").exists()
        for name, value in claim.view.settings.items():
            assert SCHEMA[name].checked(value) is not None
        if claim.data not in DATASETS:
            check_view(claim_workspace(outcomes[claim.key]))
    biclique = claim_workspace(outcomes["biface-biclique"])
    assert biclique.sample == "airlines" and biclique.network is load_sample("airlines")
    assert [biclique.network.names[g] for g in biclique.extent][:2] == ["AirCanada", "Mexicana"]


def test_wfca_opens_on_its_table_as_printed(outcomes):
    workspace = claim_workspace(outcomes["wfca-table-2"])
    context = context_of(workspace.network, workspace.context)
    assert context.objects == context.attributes == tuple(map(str, range(1, 16)))
    assert context.attribute_names(context.intent_of([6])) == ["3", "8", "9", "10", "12"]


@pytest.mark.parametrize(
    ("key", "said"),
    [
        ("biface-terminal", "terminal"),
        ("biface-degree", "The mean of both modes"),
        ("bipatterns-example-4-8", "3 bi-concepts"),
    ],
)
def test_a_view_shows_its_claim(outcomes, patient, key, said):
    assert said in words(opened(BY_KEY[key].view.page, claim_workspace(outcomes[key])))


def test_the_agreement_view_has_the_claims_taus(outcomes):
    outcome = outcomes["biface-degree"]
    network, keys = outcome.copy.network, outcome.claim.view.settings["rankings.measures"]
    taus = _mean_tau_a(Standings(network, score_nodes(network, keys), 1))
    assert " ".join(f"{tau:.2f}" for tau in taus[0, 1:]) == values(outcome)


def test_command(capsys, outcomes, tmp_path):
    assert main(["papers"]) == 0
    text = " ".join(capsys.readouterr().out.split())
    assert all(reference.citation in text for reference in REFERENCES.values())
    for row in outcome_table(list(outcomes.values())).itertuples():
        assert f"[{row.verdict}] {row.claim}" in text
        assert row.printed in text and (row.verdict == "timed" or row.recomputed in text)
    assert main(["papers", "--data", str(tmp_path / "nowhere")]) == 2
    assert "no folder" in capsys.readouterr().err


def test_the_command_ends_with_a_summary_that_fits_a_terminal(outcomes):
    claims = list(outcomes.values())
    lines = "\n".join(summary_lines(claims)).split("\n")
    assert len(lines) <= 24 and max(map(len, lines)) <= 100 and lines[-1] == tally(claims)
    table = outcome_table([one for one in claims if one.claim.checks and one.verdict != "view"])
    table = table.drop_duplicates(["paper", "where", "claim", "data"])
    headings = re.split(" {2,}", lines[0])[1:]
    counts = pd.crosstab(table.paper, table.verdict)[headings]
    for paper, *cells in (re.split(" {2,}", line) for line in lines[1:6]):
        assert list(map(int, cells)) == counts.loc[paper].tolist()
    for row in table.itertuples():
        named = any(f"{row.paper}, {row.where}: {row.claim}" in line for line in lines)
        assert named == (row.verdict in ("differs", "partly agrees")) or row.verdict == "needs data"


def test_bibtex():
    entries = [reference.bibtex for reference in REFERENCES.values()]
    assert len({re.match(r"@\w+\{(\w+),", entry)[1] for entry in entries}) == 5
    assert all(entry.count("{") == entry.count("}") and entry.isascii() for entry in entries)


@needs_shared
@pytest.mark.parametrize("key", PUBLIC)
def test_claims_on_public_data(public, key):
    (outcome,), (verdict, value) = recompute([BY_KEY[key]], public), PUBLIC[key]
    assert outcome.verdict == verdict and value in values(outcome) and not outcome.copy.doubts
    assert verdict in ("agrees", "timed") or (outcome.claim.reason and outcome.claim.unchecked)
    assert "sir" in key or False not in [row.agrees for row in outcome.evidence]
    check_view(claim_workspace(outcome))


@needs_shared
def test_public_data_opens_with_the_papers_numbers(public):
    assert public.keys() == DATASETS.keys()
    for key, best in ("euroroad", "284"), ("netscience", "78 NEWMAN, M"), ("jazz", "136"):
        (outcome,) = recompute([next(c for c in CLAIMS if c.key.endswith(f"top-{key}"))], public)
        network, measure = claim_workspace(outcome).network, outcome.claim.paper
        assert network.names[score_nodes(network, [measure])[measure].values.argmax()] == best


@needs_shared
@pytest.mark.parametrize("key", REFERENCES)
def test_references_are_as_the_papers_print_them(key):
    (paper,) = (SHARED / "papers").glob(f"*{key}*")
    text, reference = paper.read_text(encoding="utf-8")[:4000].lower(), REFERENCES[key]
    people = [" ".join(author.split(", ")[::-1]) for author in reference.authors]
    assert all(p.lower() in text for p in [reference.title, reference.doi, reference.year, *people])
