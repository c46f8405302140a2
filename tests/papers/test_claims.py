import re
from dataclasses import replace

import concepts
import pandas as pd
import pytest

from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.analysis.references import REFERENCES
from fcaviz.cli import main
from fcaviz.gallery import SAMPLES, load_sample
from fcaviz.teaching.papers.claim import Among, Numbers, Ranking, Sets
from fcaviz.teaching.papers.claim_workspace import claim_workspace
from fcaviz.teaching.papers.claims import CLAIMS
from fcaviz.teaching.papers.datasets import DATASETS, Copy
from fcaviz.teaching.papers.local_copies import find_in_folders
from fcaviz.teaching.papers.recompute import outcome_table, recompute
from fcaviz.workspace.file import check_view
from fcaviz.workspace.settings import SCHEMA
from tests.support import ROOT, SHARED, needs_shared, random_network

BY_KEY = {claim.key: claim for claim in CLAIMS}
SHIPPED = {
    "biface-biclique": "agrees",
    "biface-terminal": "agrees",
    "biface-table-2-classical": "agrees",
    "biface-table-2": "differs",
    "biface-sir-southern-women": "differs",
    "biface-degree": "differs",
    "crossface-covid": "agrees",
    "crossface-table-4": "partly agrees",
    "wfca-table-3": "agrees",
    "structures-stability": "agrees",
    "structures-example": "agrees",
}
PUBLIC = {
    "biface-norway": ("partly agrees", "August 2008"),
    "biface-sir-norway": ("differs", "Degree"),
    "crossface-top-email": ("differs", "105 > 196 > 16 > 42 > 204"),
    "crossface-top-usair": ("differs", "118 > 255 > 261"),
    "crossface-sir-email": ("differs", "Cross-face 0.74"),
    "wfca-top-euroroad": ("agrees", "284 > 7 > 236"),
    "wfca-top-aviation": ("partly agrees", "66"),
    "structures-concepts-football": ("agrees", "3,271 (without)"),
    "structures-concepts-neural": ("agrees", "17,442 (without)"),
    "structures-concepts-email": ("agrees", "23,153 (with top"),
    "structures-madrid": ("partly agrees", "43 19 23"),
    "bipatterns-counts": ("agrees", "293,490"),
    "bipatterns-least-homogeneous": ("partly agrees", "0.368 68 25 37, 11"),
}


@pytest.fixture(scope="module")
def outcomes():
    return {outcome.claim.key: outcome for outcome in recompute(CLAIMS, {})}


def test_shipped_claims_run_and_the_others_name_their_data(outcomes):
    verdicts = {key: outcome.verdict for key, outcome in outcomes.items()}
    assert verdicts == SHIPPED | dict.fromkeys(PUBLIC, "needs data")
    for key in PUBLIC:
        assert DATASETS[BY_KEY[key].data].credit in dict(outcomes[key].notes)["Data"]
        assert all(row.printed and not row.recomputed for row in outcomes[key].rows)


def with_printed(claim, position, text):
    checks = list(claim.checks)
    checks[position] = replace(checks[position], printed=type(checks[position].printed)(text))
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


@pytest.mark.parametrize("key", [key for key, verdict in SHIPPED.items() if verdict != "agrees"])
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
        (Among("a"), ["b", "a"], []),
    ],
)
def test_comparisons(printed, same, different):
    assert printed.compare(same)[1] and not printed.compare(different)[1]


def test_the_stated_reasons_hold(outcomes):
    assert [row.agrees for row in outcomes["biface-table-2"].evidence] == [True, True, True, False]
    assert outcomes["crossface-table-4"].evidence[0].agrees
    table = pd.read_csv(SAMPLE_DATA / "airlines.csv", index_col=0).astype(bool)
    lattice = concepts.Context(table.index, table.columns, table.to_numpy().tolist()).lattice
    for least in range(3):
        kept = [c for c in lattice if min(len(c.extent), len(c.intent)) >= least]
        refined = [set(c.extent) - set(c.objects if len(c.extent) > 1 else ()) for c in kept]
        for extents in refined, [c.extent for c in kept]:
            assert sum(("Lufthansa" in e) - ("AirCanada" in e) for e in extents) == 0


def test_other_data_gives_other_verdicts():
    copies = {key: Copy(random_network(data.kind, 1, 12), "x") for key, data in DATASETS.items()}
    claims = [claim for claim in CLAIMS if claim.data in DATASETS and "sir" not in claim.key]
    for outcome in recompute(claims, copies):
        if outcome.claim.data == "lazega" and outcome.copy is None:
            assert "could not run on x" in dict(outcome.notes)["Data"]
        else:
            assert outcome.verdict == "differs"


def test_each_claim_opens_on_a_page_that_knows_its_settings(outcomes):
    for claim in CLAIMS:
        assert (ROOT / "pages" / f"{claim.view.page}.py").exists()
        for name, value in claim.view.settings.items():
            assert SCHEMA[name].checked(value) is not None
        if claim.data in SAMPLES:
            workspace = claim_workspace(outcomes[claim.key])
            check_view(workspace)
            assert workspace.network is load_sample(claim.data)
    opened = claim_workspace(outcomes["biface-biclique"])
    assert [opened.network.names[g] for g in opened.extent][:2] == ["AirCanada", "Mexicana"]


def test_command(capsys, outcomes, tmp_path):
    assert main(["papers"]) == 0
    text = " ".join(capsys.readouterr().out.split())
    assert all(reference.citation in text for reference in REFERENCES.values())
    for row in outcome_table(list(outcomes.values())).itertuples():
        assert f"[{row.verdict}] {row.claim}" in text
        assert row.printed in text and row.recomputed in text
    assert main(["papers", "--data", str(tmp_path / "nowhere")]) == 2
    assert "no folder" in capsys.readouterr().err


def test_bibtex():
    entries = [reference.bibtex for reference in REFERENCES.values()]
    assert len({re.match(r"@\w+\{(\w+),", entry)[1] for entry in entries}) == 5
    assert all(entry.count("{") == entry.count("}") and entry.isascii() for entry in entries)


@needs_shared
def test_claims_on_public_data():
    found = find_in_folders([SHARED / "networks"])
    assert not any(copy.doubts for copy in found.copies.values())
    for outcome in recompute([BY_KEY[key] for key in PUBLIC], found.copies):
        verdict, value = PUBLIC[outcome.claim.key]
        assert outcome.verdict == verdict
        assert value in " ".join(row.recomputed for row in outcome.rows)
        assert verdict == "agrees" or (outcome.claim.reason and outcome.claim.unchecked)
        assert "sir" in outcome.claim.key or False not in [r.agrees for r in outcome.evidence]
        check_view(claim_workspace(outcome))


@needs_shared
@pytest.mark.parametrize("key", REFERENCES)
def test_references_are_as_the_papers_print_them(key):
    (paper,) = (SHARED / "papers").glob(f"*{key}*")
    text, reference = paper.read_text(encoding="utf-8")[:4000].lower(), REFERENCES[key]
    people = [" ".join(author.split(", ")[::-1]) for author in reference.authors]
    assert all(p.lower() in text for p in [reference.title, reference.doi, reference.year, *people])
