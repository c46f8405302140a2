import json
import random
from urllib.parse import parse_qsl

import numpy as np
import pandas as pd
import pytest

from fcaviz import InputError, rank_nodes, read_network
from fcaviz.cli import main
from fcaviz.draw.network.network_scene import network_scene
from fcaviz.gallery import SAMPLES, load_sample
from fcaviz.network import Network, Records
from fcaviz.network.edit import renamed
from fcaviz.ui.keeping import from_query, to_query
from fcaviz.workspace.file import dump_workspace, load_workspace
from fcaviz.workspace.workspace import Edit, Workspace
from tests.pages import components, opened
from tests.support import ROOT

FIXTURES = ROOT / "tests" / "fixtures"
VERSION_1, VERSION_2 = FIXTURES / "workspace-v1.json", FIXTURES / "workspace-v2.json"


def test_a_version_1_file_opens_whole():
    saved = load_workspace(VERSION_1.read_text(encoding="utf-8"))
    network = saved.network
    assert (network.title, network.kind, network.modes) == ("Clubs", "two-mode", (3, 2))
    assert network.names == ("Zoë", "007", "<b>x</b>", "chess", "007")
    assert network.edges.tolist() == [[0, 3], [0, 4], [1, 3], [2, 4]]
    assert network.attributes["age"].tolist()[:2] == [31, 45.5]
    assert network.attributes["town"].dropna().tolist() == ["NA", "Oslo"]
    assert network.wording.verb.many == "belong to"
    assert network.notes == ("Merged 1 repeated tie.",)
    assert (saved.node, saved.context, saved.extent) == (1, "adjacency", (0, 1))
    assert saved.settings == {"lattice.labels": "full", "cuts": {"age": [40.0]}}
    assert saved.positions == {network_scene(network).frame: {"0": [0.25, 0.75]}}
    assert [(e.description, len(e.before.edges)) for e in saved.edits] == [
        ("Added the cross Zoë × 007.", 3)
    ]


@pytest.mark.parametrize(
    "opened",
    [
        lambda: load_workspace((FIXTURES / "workspace-v1-views.json").read_text(encoding="utf-8")),
        lambda: from_query(dict(parse_qsl((FIXTURES / "link-v1.txt").read_text().strip()))),
    ],
    ids=["file", "link"],
)
def test_the_views_and_positions_of_version_1_are_migrated(opened):
    saved = opened()
    assert {name: saved.setting(name) for name in saved.settings} == {
        "network.shown": "ties",
        "lattice.side": "implications",
        "rankings.view": "why",
        "rankings.show": "scores",
        "rankings.percolated": [0, 2],
        "spreading.view": "outbreak",
        "structures.view": "quality",
        "structures.order": "stability",
        "bipatterns.view": "cores",
    }
    assert saved.positions == {network_scene(saved.network).frame: {"2": [0.25, 0.75]}}
    assert saved.network.names[saved.node] == "Theresa Anderson"


def dated_workspace():
    records = Records(
        [(0, 2), (0, 2), (0, 3), (1, 2), (1, 3), (1, 3)],
        weight=[2, 2, -1, 0.5, 3, 1],
        start=[2001, 2004, 2002, -np.inf, np.nan, 2004],
        end=[2002, np.inf, 2002, 2003, np.nan, 2004],
        columns=pd.DataFrame({"role": ["chair", "chair", None, "=1+1", "x", "x"]}),
        record=[0, 0, 1, 2, 3, 4],
    )
    network = Network.build("two-mode", ["Ann", "Bo", "chess", "golf"], records, first_mode=2)
    stepped = network.period(2002, 2004).keep_sign().threshold(1)
    edits = [Edit("Renamed.", renamed(network, 0, "Al").project(1))]
    return Workspace(stepped, node=1, settings={"rankings.view": "why"}, edits=edits)


@pytest.mark.parametrize("text", [lambda: dump_workspace(dated_workspace()), VERSION_2.read_text])
def test_a_version_2_file_keeps_records_and_steps(text):
    saved, expected = load_workspace(text()), dated_workspace()
    assert json.loads(text(), parse_constant=pytest.fail)["format_version"] == 2
    for own, other in (
        (saved.network, expected.network),
        (saved.edits[0].before, expected.edits[0].before),
    ):
        assert (own.steps, own.notes, own.fingerprint) == (
            other.steps,
            other.notes,
            other.fingerprint,
        )
        pd.testing.assert_frame_equal(
            own.origin.to_pandas(records=True), other.origin.to_pandas(records=True)
        )
    assert saved.network.weights.tolist() == [2, 1]
    assert (saved.node, saved.settings) == (1, {"rankings.view": "why"})


def test_a_step_moves_the_selection_and_the_settings_with_their_nodes():
    women = load_sample("southern-women")
    nora, evelyn, e9 = map(women.names.index, ["Nora Fayette", "Evelyn Jefferson", "E9"])
    settings = {"rankings.percolated": [evelyn, e9], "structures.find": 3, "lattice.labels": "full"}
    saved = Workspace(women, "southern-women", nora, extent=(evelyn, nora), settings=settings)
    saved.move_to(women.period("1936-04", "1936-04").swap_modes())
    names = saved.network.names
    assert (names[saved.node], saved.extent, saved.sample) == (
        "Nora Fayette",
        None,
        "southern-women",
    )
    assert [names[node] for node in saved.settings.pop("rankings.percolated")] == [
        "Evelyn Jefferson",
        "E9",
    ]
    assert saved.settings == {"lattice.labels": "full"}
    assert from_query(to_query(saved)).network.fingerprint == saved.network.fingerprint
    saved.move_to(women.project(2))
    assert saved.node is None


@pytest.mark.parametrize("key", SAMPLES)
def test_every_sample_survives_saving(key):
    network = load_sample(key)
    opened = load_workspace(dump_workspace(Workspace(network, key))).network
    pd.testing.assert_frame_equal(opened.attributes, network.attributes, check_column_type=False)
    assert opened.fingerprint == network.fingerprint


def test_commands_take_a_workspace(tmp_path, capsys):
    file = tmp_path / "saved.json"
    file.write_text(dump_workspace(Workspace(load_sample("airlines"))), encoding="utf-8")
    assert rank_nodes(read_network(file)).equals(rank_nodes(load_sample("airlines")))
    assert main(["concepts", str(file), "--count"]) == 0
    assert capsys.readouterr().out.strip() == "26"


def test_flags_add_to_the_steps_of_a_workspace(capsys):
    assert main(["info", str(VERSION_2), "--min-weight", "2"]) == 0
    summary = json.loads(capsys.readouterr().out)
    assert (summary["edges"], summary["records"], summary["weights"]) == (1, 1, [2, 2])
    assert sum("weigh at least" in note for note in summary["notes"]) == 1


def test_a_newer_file_says_to_update():
    with pytest.raises(InputError, match=r"format version 3 .* update fcaviz"):
        load_workspace('{"format": "fcaviz-workspace", "format_version": 3}')


@pytest.mark.parametrize("file", [VERSION_1, VERSION_2], ids=["1", "2"])
def test_damage_gives_a_workspace_or_one_sentence(file):
    text = file.read_text(encoding="utf-8")
    for end in range(0, len(text) - 2, 37):
        with pytest.raises(InputError, match="cut off or damaged at line"):
            load_workspace(text[:end])
    chance, refused = random.Random(0), 0
    for _ in range(600):
        document = parent = json.loads(text)
        while True:
            key = chance.choice(list(parent) if isinstance(parent, dict) else range(len(parent)))
            if not (
                isinstance(parent[key], dict | list) and parent[key] and chance.random() < 0.75
            ):
                break
            parent = parent[key]
        parent[key] = chance.choice([None, -1, 10**30, 1.5, "x", [], {}, [[]], True])
        try:
            dump_workspace(load_workspace(json.dumps(document)))
        except InputError:
            refused += 1
    assert refused > 300


def test_a_link_holds_selection_settings_and_positions():
    settings = {"lattice.labels": "full", "lattice.search": "7", "spreading.beta": 0.05}
    positions = {"frame": {"3": [0.1, 0.2]}}
    saved = Workspace(load_sample("karate"), "karate", 33, "adjacency", (), settings, positions)
    assert from_query(to_query(saved)) == saved


def test_an_upload_stays_out_of_the_address():
    assert to_query(Workspace(load_sample("karate"), node=3)) == {}


@pytest.mark.parametrize(
    "wrong", [{"node": "nobody"}, {"extent": "999"}, {"context": "reflexive"}, {"positions": "[1"}]
)
def test_a_mistyped_link_still_opens_its_sample(wrong):
    opened = from_query({"sample": "airlines", **wrong})
    assert opened == Workspace(load_sample("airlines"), "airlines")


def test_a_node_dragged_in_version_1_stays_put_in_a_part_of_a_large_network(patient):
    saved = load_workspace((FIXTURES / "workspace-v1-large.json").read_text(encoding="utf-8"))
    for workspace in (saved, load_workspace(dump_workspace(saved))):
        dots = components(opened("network", workspace))["network"]["scene"]["dots"]
        assert len(dots) < len(saved.network)
        assert [(dot["x"], dot["y"]) for dot in dots if dot["id"] == "1"] == [(0.25, 0.75)]
