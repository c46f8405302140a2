"""Copy as code: both kinds of code are run, and compared with what the page shows."""

import io
import json
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import docx
import pandas as pd
import pytest

from fcaviz import InputError, read_network, result_table
from fcaviz._base.source import Source
from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.io.options import ReadOptions
from fcaviz.io.request import Request, read
from fcaviz.network import Noun, Wording
from fcaviz.network.steps import ORDER
from fcaviz.publish.as_code.source import SAVED, STEPS, write_code
from fcaviz.publish.as_code.syntax import Call
from fcaviz.publish.as_code.view_calls import view_call
from fcaviz.ui import charts
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Edit, Workspace
from tests.pages import components, opened, rows, words
from tests.tables.sampled import ESTIMATE, sampled_network

pytestmark = pytest.mark.skipif(not shutil.which("sh"), reason="there is no POSIX shell")

NAMES = ["-it's", '"q" $(touch x)', "a\\b `id`", "李; ls", "!e", "f", "g", "h"]
TIES, NODES, WEIGHT, TEAM = '-my "ties" $HOME\'s.csv', "no des.csv", "-w $x", 'te\'am "1"'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def loaded(**options):
    pairs = [(u, v) for u in range(8) for v in range(u) if (u * v + u) % 3 or u == v + 1]
    records = [(NAMES[u], NAMES[v], 1, 1 + (u + v) % 4, 2001 + u % 3) for u, v in pairs]
    titles = ["a, b", "to", "weight", WEIGHT, "year"]
    pd.DataFrame(records, columns=titles).to_csv(TIES, index=False)
    pd.DataFrame({"name": NAMES, TEAM: list("xyxyxyyy"), "age": range(8)}).to_csv(
        NODES, index=False
    )
    options = {"source": "a, b", "target": (2,), "weight": WEIGHT, "kind": "undirected"} | options
    request = Request(Source.open(TIES), (Source.open(NODES), None), ReadOptions(**options))
    return read(request).network, request


def run(workspace, request, call, capsys):
    """The Python's names, and what the command prints once a real shell has cut it into words."""
    code, names = write_code(workspace, request, call), {}
    if code.saved:
        Path(SAVED).write_text(dump_workspace(workspace), encoding="utf-8")
    exec(code.python, names)
    if call.output:
        Path(call.output).rename(f"python-{call.output}")
    before = set(Path().iterdir())
    script = f"fcaviz() {{ printf '%s\\0' \"$@\"; }}\n{code.command}"
    cut = subprocess.run(["sh", "-c", script], capture_output=True, check=True).stdout.decode()
    assert set(Path().iterdir()) == before
    capsys.readouterr()
    assert main(cut.split("\0")[:-1]) == 0, capsys.readouterr().err
    return code, names, capsys.readouterr().out


def test_the_rankings_table_of_hostile_files(patient, capsys):
    network, request = loaded()
    network = network.period("2001", "2003").threshold(2).largest_component()
    settings = {
        "measures": ["biface", "degree", "percolation", "attributed_wfca"],
        "weighted": True,
        "percolated": [network.names.index(name) for name in NAMES[:3]],
        "by": "degree",
        "top": 5,
        "counts": True,
        "beside": [TEAM],
        "title": "-O'Neil's \"net\" $1",
    }
    workspace = Workspace(network, settings={f"rankings.{k}": v for k, v in settings.items()})
    workspace.settings["cuts"] = {"age": [1.5, 5]}
    shown = rows(components(opened("rankings", workspace))["rank-table"])[:5]
    code, _, _ = run(workspace, request, view_call(workspace, "rankings"), capsys)
    assert not code.saved
    for name in ("rankings.docx", "python-rankings.docx"):
        document = docx.Document(name)
        printed = [[cell.text for cell in row.cells] for row in document.tables[0].rows[1:]]
        assert printed == shown
        assert settings["title"] in document.paragraphs[0].text


def test_an_estimate_keeps_its_seed_and_effort(patient, capsys, monkeypatch):
    settings = ESTIMATE | {"rankings.effort": 2, "rankings.show": "scores"}
    workspace = Workspace(sampled_network(monkeypatch), settings=settings)
    shown = rows(components(opened("rankings", workspace))["rank-table"])[:10]
    run(workspace, None, view_call(workspace, "rankings"), capsys)
    for name in ("rankings.docx", "python-rankings.docx"):
        printed = [[c.text for c in row.cells] for row in docx.Document(name).tables[0].rows[2:]]
        assert [[node, f"{score}± {error}"] for _, node, score, error in printed] == shown


@pytest.mark.parametrize(
    ("page", "settings", "chart"),
    [
        ("evidence", {"view": "chance", "networks": 19, "seed": 3, "measure": "wfca"}, "chance"),
        (
            "evidence",
            {"view": "robustness", "samples": 19, "fault": "nodes", "share": 0.2},
            "robustness",
        ),
        ("evidence", {"view": "groups", "shuffles": 19, "seed": 2, "by": TEAM}, "groups"),
        ("change", {"by": "time", "cumulative": True, "measure": "degree"}, "ranks-by-step"),
        ("change", {"by": "weight", "thresholds": "1, 3", "view": "size"}, None),
        ("change", {"view": "groups", "attribute": f"1:{TEAM}"}, None),
        ("spreading", {"view": "influence", "runs": 30, "seed": 4, "recovery": 0.5}, None),
    ],
)
def test_the_code_gives_the_data_of_the_pages_chart(
    page, settings, chart, patient, capsys, monkeypatch
):
    offered = {}
    monkeypatch.setattr(
        charts, "table_downloads", lambda *given: offered.setdefault(given[-1], given[-2])
    )
    monkeypatch.setattr("fcaviz.workspace.choices.for_evidence.DECAY_SAMPLES", 2)
    network, request = loaded()
    workspace = Workspace(
        network.k_core(2), settings={f"{page}.{k}": v for k, v in settings.items()}
    )
    app = opened(page, workspace)
    _, names, out = run(workspace, request, view_call(workspace, page), capsys)
    result, printed = names["result"], pd.read_csv(io.StringIO(out))
    numbers = list(result.select_dtypes("number"))
    pd.testing.assert_frame_equal(printed[numbers], result[numbers], check_dtype=False)
    if page == "spreading":
        assert all(f"{value:.2f}" in words(app) for value in result["influence"].nlargest(3))
    else:
        pd.testing.assert_frame_equal(offered[chart or next(iter(offered))], result)


def test_the_other_pages(patient, capsys):
    network, request = loaded()
    settings = {
        "bipatterns.view": "all",
        "bipatterns.core": [1, 2],
        "cuts": {"age": [3]},
        "bipatterns.unused": [TEAM],
    }
    workspace = Workspace(network, context="adjacency", settings=settings | {"spreading.runs": 30})

    def ran(page):
        _, names, out = run(workspace, request, view_call(workspace, page), capsys)
        return names.get("result"), out

    patterns, out = ran("bipatterns")
    listed = components(opened("bipatterns", workspace)).values()
    (table,) = [data for data in listed if data and "<tbody>" in data.get("html", "")]
    assert len(rows(table)) == len(patterns)
    assert out.count("\n") == len(patterns) and "age ≤ 3" in out and "te'am" not in out
    lattice, out = ran("lattice")
    assert len(components(opened("lattice", workspace))["hasse"]["scene"]["dots"]) == len(lattice)
    assert out.count("\n") == len(lattice)
    found, out = ran("structures")
    assert json.loads(out) == json.loads(json.dumps(found.to_json()))
    taus = pd.read_csv(io.StringIO(ran("spreading")[1])).groupby("measure")["tau_b"].mean()
    assert f"{taus.max():.2f}" in words(opened("spreading", workspace))
    assert json.loads(ran("network")[1])["edges"] == len(network.edges)
    workspace.settings["lattice.side"] = "implications"
    basis, out = ran("lattice")
    assert out.count("\n") == len(basis) > 0


def reproduced(workspace, request, capsys):
    code, names, out = run(
        workspace, request, Call("rank", "rank_nodes", {"measures": ["degree"]}), capsys
    )
    assert names["network"].fingerprint == workspace.network.fingerprint
    assert pd.read_csv(io.StringIO(out))["degree"].tolist() == pytest.approx(
        names["result"]["degree"].tolist()
    )
    return code


def test_every_step_has_its_method_and_its_flag(capsys):
    assert set(STEPS) == {step.key for step in ORDER}
    network, request = loaded(kind="directed")
    stepped = network.period(None, "2002").keep_sign().merge_by("max").threshold(-1).reverse()
    assert not reproduced(Workspace(stepped.k_core(1).largest_component()), request, capsys).saved
    pd.DataFrame(
        {"from": [*"abbcca"], "to": [*"bacbac"], "type": ['x, "y"'] * 4 + ["z", "w"]}
    ).to_csv("kinds.csv", index=False)
    request = Request(
        Source.open("kinds.csv"),
        (None, None),
        ReadOptions(kind="directed", source="from", target="to"),
    )
    chosen = read(request).network.where("type", ['x, "y"', "z"]).mutual()
    assert not reproduced(Workspace(chosen), request, capsys).saved
    network, request = loaded(kind="two-mode")
    loose = network.project(1).backbone(level=0.9, corrected=False)
    assert not reproduced(Workspace(loose), request, capsys).saved
    assert not reproduced(Workspace(network.swap_modes().project(2, 2)), request, capsys).saved


def test_the_users_words_go_into_the_code(capsys):
    plain, request = loaded(kind="two-mode")
    nouns = Noun("MP", "MPs"), Noun("alumnus", "alumni")
    for verb, saved in ((Noun("meets", "meet"), False), (Noun("is/was", "are, were"), True)):
        worded = replace(request, wording=Wording(*nouns, verb))
        workspace = Workspace(read(worded).network.swap_modes())
        call = Call("draw", "draw_network", {"title": "Old boys"}, output="network.svg")
        code, names, out = run(workspace, worded, call, capsys)
        assert names["network"].wording == workspace.network.wording and code.saved == saved
        assert out.strip() == names["result"].caption
        assert out.startswith("Old boys (") and "Circles are alumni and squares MPs." in out
    heroes, comics = read_network(plain, words="hero, comics").mode_nouns
    assert (heroes.many, comics.one) == ("heroes", "comic")
    for wrong in ("heroes", "a,", "a,b,c", "a/b/c,d", "a,b,c/d,e/f"):
        with pytest.raises(InputError, match="a noun for each mode"):
            read_network(plain, words=wrong)


def test_what_no_file_or_flag_gives_is_read_from_a_workspace(capsys):
    network, request = loaded()
    edited = load_sample("covid")
    pasted = Request(Source("Pasted cells", b"a,b\nb,c\n"))
    for workspace, given, why, python_too in (
        (Workspace(load_sample("karate").k_core(3), "karate"), None, "is a sample", False),
        (Workspace(read(pasted).network), pasted, "was pasted", True),
        (Workspace(edited, edits=[Edit("Added a tie.", edited)]), None, "was edited", True),
        (Workspace(network.k_core(3).threshold(3)), request, "cannot say", False),
    ):
        code = reproduced(workspace, given, capsys)
        assert code.saved and why in " ".join(code.remarks)
        assert (SAVED in code.python) == python_too


@pytest.mark.parametrize(
    ("page", "view", "chart"),
    [
        ("evidence", "chance", "chance"),
        ("evidence", "robustness", "robustness"),
        ("evidence", "groups", "groups"),
        ("change", "leaders", "ranks-by-step"),
    ],
)
@pytest.mark.parametrize("key", ["percolation", "attributed_wfca", "wfca"])
def test_the_code_has_the_options_of_the_rankings(
    page, view, chart, key, patient, capsys, monkeypatch
):
    offered = {}
    monkeypatch.setattr(
        charts, "table_downloads", lambda _, data, what: offered.update({what: data})
    )
    monkeypatch.setattr("fcaviz.workspace.choices.for_evidence.DECAY_SAMPLES", 2)
    network, request = loaded()
    settings = {f"evidence.{name}": 19 for name in ("networks", "samples", "shuffles", "seed")}
    settings |= {"rankings.percolated": [1, 2], "cuts": {"age": [1]}, "evidence.by": TEAM}
    settings |= {"rankings.precision": "estimate", "rankings.seed": 4, "rankings.effort": 2}
    workspace = Workspace(
        network, settings=settings | {f"{page}.view": view, f"{page}.measure": key}
    )
    opened(page, workspace)
    code, names, out = run(workspace, request, view_call(workspace, page), capsys)
    result, numbers = names["result"], list(names["result"].select_dtypes("number"))
    pd.testing.assert_frame_equal(offered[chart], result)
    printed = pd.read_csv(io.StringIO(out))
    pd.testing.assert_frame_equal(printed[numbers], result[numbers], check_dtype=False)
    assert "differ" not in " ".join(code.remarks)


def test_the_code_has_the_cuts_of_a_context_of_attributes(capsys):
    network, request = loaded()
    workspace = Workspace(network, context="attributes", settings={"cuts": {"age": [1]}})
    _, names, out = run(workspace, request, view_call(workspace, "lattice"), capsys)
    assert "age ≤ 1" in out and "age ≤ 3" not in out
    assert (
        out.count("\n") == len(names["result"]) and "age ≤ 1" in names["result"].context.attributes
    )


def test_the_code_and_the_methods_of_attribute_values(patient, monkeypatch):
    offered, names = {}, {}
    monkeypatch.setattr(
        charts, "table_downloads", lambda *given: offered.setdefault(given[-1], given[-2])
    )
    network, request = loaded()
    workspace = Workspace(network, settings={"rankings.view": "values", "cuts": {"age": [2]}})
    opened("rankings", workspace)
    exec(write_code(workspace, request, view_call(workspace, "rankings")).python, names)
    pd.testing.assert_frame_equal(offered["attribute-values"], names["result"])
    methods = " ".join(result_table(network, offered["attribute-values"]).methods)
    assert "Attribute values were scored" in methods and "“age” was cut at 2" in methods
    assert "ranked" not in methods
