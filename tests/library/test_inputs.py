"""Every public function takes any kind of network, and answers a wrong type with a sentence."""

import functools
import gzip
import inspect
import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import fcaviz
from fcaviz import InputError, Network, read_network
from fcaviz._base.paths import SAMPLE_DATA

TAKERS = [
    name
    for name in fcaviz.__all__
    if name[0].islower() and "network" in inspect.signature(getattr(fcaviz, name)).parameters
]
ROWS = [("a", "x", 2), ("a", "y", 1), ("b", "x", 1), ("b", "z", 3), ("c", "y", 2), ("d", "y", 1)]
TEAM = {"a": "red", "b": "red", "c": "blue", "d": "blue"}
QUICK = {
    "measures": "degree",
    "samples": 9,
    "runs": 5,
    "node": "a",
    "rule": "z -> x",
    "core": (1, 1),
}
BY = {"sweep_ranks": "weight", "compare_groups": "team"}
TIES = pd.DataFrame(ROWS, columns=["person", "club", "weight"])
WRONG = [None, "x", -1, 0, 2.5, True, [], ["x"], {"team": 1}, object()]


@pytest.fixture
def network():
    return read_network(TIES, attributes=pd.Series(TEAM, name="team"))


@functools.cache
def some_result():
    return fcaviz.compare_with_chance(TIES, "degree", samples=9)


def call(name, network, **changed):
    function = getattr(fcaviz, name)
    needed = QUICK | {"by": BY.get(name)}
    if name == "result_table":
        needed["result"] = some_result()
    taken = inspect.signature(function).parameters
    return function(network, **{key: v for key, v in needed.items() if key in taken} | changed)


@pytest.mark.parametrize("name", TAKERS)
def test_a_graph_or_a_path_gives_what_its_network_gives(name, network, tmp_path):
    graph, path = network.to_networkx(), tmp_path / "Network.graphml"
    nx.write_graphml(graph, path)
    results = [call(name, given) for given in (read_network(graph), graph, path, str(path))]
    assert len({str(result) for result in results}) == 1


def test_a_frame_ranks_as_networkx_ranks_its_graph():
    graph = nx.karate_club_graph()
    for frame in (nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph)):
        found = fcaviz.rank_nodes(frame, "betweenness").set_index("node")["betweenness"]
        expected = {str(node): value for node, value in nx.betweenness_centrality(graph).items()}
        assert found.to_dict() == pytest.approx(expected)


@pytest.mark.parametrize("name", TAKERS)
def test_a_wrong_argument_never_ends_in_a_raw_error(name, network):
    call(name, network)  # so that each refusal below is of the one wrong argument
    for wrong in (None, 3, [("a", "b")], np.eye(2)):
        with pytest.raises(InputError, match="must be a Network, a networkx graph, a DataFrame"):
            call(name, wrong)
    for parameter in list(inspect.signature(getattr(fcaviz, name)).parameters)[1:]:
        refused = 0
        for wrong in WRONG:
            try:
                call(name, network, **{parameter: wrong})
            except InputError:
                refused += 1
        assert refused, parameter


@pytest.mark.parametrize(
    ("name", "given", "sentence"),
    [
        ("rank_nodes", {"exact": "no"}, "exact must be True or False, not the text 'no'."),
        ("rank_nodes", {"measures": 3}, "measures must be text or a list, not 3."),
        ("simulate_spread", {"beta": [0.1]}, "beta must be a number, not [0.1]."),
        ("mine_bipatterns", {"core": 2}, "core must be a list of 2 whole numbers, not 2."),
        ("explain_rank", {"node": "A"}, "The network has no node 'A': did you mean 'a'?"),
    ],
)
def test_the_sentence_names_the_argument(name, given, sentence, network):
    with pytest.raises(InputError) as refusal:
        call(name, network, **given)
    assert str(refusal.value) == sentence


def test_numpy_values_generators_and_one_measure_pass(network):
    plain = fcaviz.rank_nodes(network, ["degree"], True, seed=1)
    for measures in ("degree", iter(["degree"]), pd.Index(["degree"])):
        assert fcaviz.rank_nodes(network, measures, np.True_, seed=np.int8(1)).equals(plain)


def test_the_nodes_of_a_graph_serve_as_a_list_of_names():
    graph = nx.path_graph(3)
    assert Network.build("undirected", graph.nodes, list(graph.edges)).names == ("0", "1", "2")
    found = fcaviz.rank_nodes(graph, "percolation", percolated=graph.subgraph([0]).nodes)
    assert found["percolation"].tolist() == [0, 1, 0]


def test_a_doubt_about_a_frame_is_not_lost():
    table = pd.DataFrame({"member": ["Ann", "ann", "Ben"], "club": ["Chess", "Choir", "Choir"]})
    with pytest.warns(UserWarning, match="the same node") as told:
        fcaviz.rank_nodes(table, "degree")
    assert told[0].filename == __file__


def test_file_objects_read_as_their_file_does(tmp_path):
    path = SAMPLE_DATA / "airlines.csv"
    packed, expected = tmp_path / "airlines.csv.gz", read_network(path)
    packed.write_bytes(gzip.compress(path.read_bytes()))
    for opened in (path.open(), path.open("rb"), packed.open("rb"), gzip.open(packed, "rt")):  # noqa: SIM115
        with opened as file:
            found = read_network(file)
            assert not file.closed
        assert (found.fingerprint, found.title) == (expected.fingerprint, "airlines")
    with pytest.raises(InputError, match="closed"):
        read_network(file)
    with packed.open(encoding="utf-8") as file, pytest.raises(InputError, match='with "rb"'):
        read_network(file)


def test_text_is_not_decoded_again_by_what_it_declares():
    text = (
        '<?xml version="1.0" encoding="ISO-8859-1"?><graphml><graph edgedefault="undirected">'
        '<node id="Zoë"/><node id="李"/><edge source="Zoë" target="李"/></graph></graphml>'
    )
    assert read_network(io.StringIO(text)).names == ("Zoë", "李")


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame({"age": [1, 2, 1]}),
        pd.DataFrame({"id": [2, 0, 1], "age": [1, 1, 2]}),
        pd.DataFrame({"age": [1, 1, 2]}, index=pd.Index([2, 0, 1], name="who")),
        pd.Series({1: 2, 0: 1, 2: 1}, name="age"),
    ],
    ids=["bare index", "column", "titled index", "series"],
)
def test_attributes_come_from_a_frame(table):
    found = read_network(nx.path_graph(3), attributes=table)
    assert found.attributes.to_dict("list") == {"age": [1, 2, 1]}


def test_a_misspelt_reading_option_gets_the_right_one():
    with pytest.raises(InputError, match="did you mean 'separator'"):
        read_network(SAMPLE_DATA / "airlines.csv", sep=",")
    with pytest.raises(InputError, match="source must be text or a whole number"):
        Network.from_pandas(TIES, source=1.5)


@pytest.mark.parametrize(
    "ties", [[(0, 1, 2), (1, 2, 3)], [(0, 1), (1, 2, 3)], [("a", "b")], [(0.5, 1)]]
)
def test_build_refuses_what_is_no_pair_of_indices(ties):
    with pytest.raises(InputError, match=r"pair of nodes|two indices"):
        Network.build("directed", "abcd", ties)


@pytest.mark.parametrize(
    ("kind", "nodes", "ties"), [("directed", 3, 4), ("undirected", 3, 3), ("two-mode", 6, 4)]
)
def test_a_frame_is_read_as_the_kind_that_is_asked_for(kind, nodes, ties):
    frame = pd.DataFrame([*map(tuple, ["ab", "ba", "bc", "ca"])], columns=["source", "target"])
    for found in (Network.from_pandas(frame, kind), read_network(frame, kind)):
        assert (found.kind, len(found), len(found.edges)) == (kind, nodes, ties)


def test_the_fingerprint_follows_the_attributes():
    def path(**columns):
        return Network.build("undirected", "abc", [(0, 1)], attributes=pd.DataFrame(columns))

    versions = [path(), path(age=[1, 2, 3]), path(age=[1, 2, 4]), path(age=[2, 1, 3])]
    versions.append(path(size=[1, 2, 3]))
    assert len({version.fingerprint for version in versions}) == len(versions)
    edited = path(age=[1, 2, 3])
    assert edited.fingerprint == versions[1].fingerprint
    edited.attributes.loc[2, "age"] = 4
    assert edited.fingerprint == versions[2].fingerprint
