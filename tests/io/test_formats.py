"""Graph and context formats, against their documentation and against other writers."""

import io

import networkx as nx
import numpy as np
import pytest
from scipy import io as scipy_io
from scipy import sparse

from fcaviz.network import KINDS, Network
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.io.reading import notes, read, refusal, ties
from tests.support import random_network

RELATIONS = '*Vertices 3 / *Arcs :1 "likes" / 1 2 / *Arcs :2 "fears" / 2 3 / 1: 3 1'
PROJECT = (
    "*Network one / *Vertices 2 / *Edges / 1 2 / *Network two / *Vertices 3 / *Arcs / 3 1 / "
    "*Partition town.clu / *Vertices 2 / 1 / 2 / *Vector age / *Vertices 2 / 30.5 / 41"
)
NODES = '<node id="a"/><node id="b"/><node id="c"/>'
CEX = (
    '<ConceptualSystem><Contexts><Context Identifier="0"><Attributes><Attribute Identifier="7">'
    '<Name>m</Name></Attribute><Attribute Identifier="2"><Name>n</Name></Attribute></Attributes>'
    '<Objects><Object><Name>g</Name><Intent><HasAttribute AttributeIdentifier="2"/></Intent>'
    "</Object></Objects></Context></Contexts></ConceptualSystem>"
)
# Each also seeds the fuzzer.
CASES = [
    (
        '% note / *vertices 3 / 2 "b c" 0.1 0.2 box ic Red / *arcslist / 1 2 3 / *edges / '
        "2 3 5 c Blue",
        "1>3 1>b c 3>b c b c>3",
    ),
    ("*Vertices 2 / 0 a / 1 b / *Arcs / 0 1 / 1 0", "a>b b>a"),
    ("*Vertices 3 / *Matrix / 0 1 0 / 1 0 2 / 0 2 0", "1-2 2-3"),
    ("*Vertices 2 / 1 Ann de Wit 0.1 0.2 / 2 Bo ic Red / *Edges 1 / 1 2", "Ann de Wit-Bo"),
    ("*Vertices 3 1 / *Matrix / 0 1", "1:3"),
    (RELATIONS, "1>2 2>3 3>1"),
    (PROJECT, "1-2"),
    (
        'dl n=3 format=lowerhalf diagonal=absent / labels: / a,b,"c d" / data: / 1 / 0 1',
        "a-b b-c d",
    ),
    ("DL N 3 / FORMAT = UH / DATA: / 0 1 1 / 0 0 / 0", "1-2 1-3"),
    ("dl n=3 diagonal = absent / data: / 1 0 / 0 1 / 0 0", "1>2 2>3"),
    ("dl n=2 / labels embedded / data: / ann bo / Ann 0 1 / Bo 1 0", "Ann-Bo"),
    (
        "dl nr=2, nc=2 / row labels embedded / col labels: / N data / data: / a 1 0 / b 1 1",
        "a:N b:N b:data",
    ),
    (
        "dl n=3 format=edgelist1 / labels embedded: / data: / Ann bo 2 / ann cy / bo cy 0",
        "Ann>bo Ann>cy",
    ),
    ("dl nr=2 nc=2 format=edgelist2 / data: / 1 1 / 2,1", "1:1 2:1"),
    ("dl n=3 format=nodelist1 / labels: a b c / data: / 1 2 3 / 2 / 3 1", "a>b a>c c>a"),
    ("dl nr=2 nc=2 format=nodelist2 labels embedded / data: / a x y / b y", "a:x a:y b:y"),
    ("dl n=3 format=nodelist1b / data: / 2 2 3 / 0 / 1 1", "1>2 1>3 3>1"),
    (
        'Creator "x" directed 1 graph [ # note / edge [ source 2 target 1 ] / '
        'node [ id 1 label "a &amp; b" graphics [ x 1 ] ] node [ id 2 name "c]" ] ]',
        "c]>a & b",
    ),
    (
        f'<graphml><graph edgedefault="undirected">{NODES}<edge source="a" target="b"/>'
        '<edge source="b" target="c" directed="true"/></graph></graphml>',
        "a>b b>a b>c",
    ),
    (
        '<!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml><key id="t" attr.name="type">'
        '<default>false</default></key><graph><node id="x"><data key="t">true</data></node>'
        '<node id="a"/><edge source="x" target="a"/></graph></graphml>',
        "a:x",
    ),
    (
        '<graphml><graph><node id="g"><graph><node id="n"><data key="d">'
        "<y:NodeLabel>Ann</y:NodeLabel></data></node></graph></node>"
        '<edge source="g" target="n"/></graph></graphml>',
        "Ann-g",
    ),
    (
        f'<gexf><graph defaultedgetype="directed"><nodes>{NODES}</nodes><edges>'
        '<edge source="a" target="b" type="mutual"/><edge source="b" target="c"/>'
        '<edge source="c" target="a" weight="0"/></edges></graph></gexf>',
        "a>b b>a b>c",
    ),
    (CEX, "g:n"),
    ("B / 1 / 2 / 7 / 8 / 9 / .X", "7:9"),
    ("B / 2024 / 1 / 2 /  / g / m / n / .X", "g:n"),
    ("%MatrixMarket matrix coordinate real general / % note / 2 2 2 / 1 2 1.5 / 2 1 1.5", "1-2"),
    ("%%MatrixMarket matrix coordinate complex hermitian / 2 2 1 / 2 1 0 1", "1-2"),
]


@pytest.mark.parametrize("text, expected", CASES)
def test_the_content_decides_the_format(text, expected):
    assert ties(read(text)) == expected


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("writer", [nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek])
def test_files_that_networkx_wrote(kind, writer):
    network = random_network(kind, seed=1)
    graph = nx.relabel_nodes(network.to_networkx(), lambda name: f"{name} é")
    for number, data in enumerate(graph.nodes.values()):
        data.update({key: str(value) for key, value in data.items()}, age=str(number))
    writer(graph, buffer := io.BytesIO())
    found = read(buffer.getvalue())
    assert ties(found).replace(" é", "") == ties(network)
    as_declared = str if writer is nx.write_graphml else int
    assert found.attributes["age"].tolist() == list(map(as_declared, range(len(network))))


@pytest.mark.parametrize("store", [np.array, sparse.coo_array])
def test_matrices_that_scipy_wrote(store):
    square = np.random.default_rng(0).integers(0, 3, (6, 6)) * (1 - np.eye(6))
    lower = np.tril(square)
    for matrix in (square, lower + lower.T, lower - lower.T, square[:4]):
        scipy_io.mmwrite(buffer := io.BytesIO(), store(matrix))
        network = read(buffer.getvalue())
        assert (network.adjacency.toarray()[: len(matrix), -6:] == (matrix != 0)).all()


def test_relations_networks_and_matrices_are_offered():
    assert ties(read(RELATIONS, relation="likes")) == "1>2 3>1"
    assert ties(read(PROJECT, part="two")) == "3>1"
    for data in ("data: / 0 1 0 0 / 0 0 1 0", "format=edgelist1 data: / 1 2 / ! / 2 1"):
        text = f"dl n=2 nm=2 matrix labels: f g / {data}"
        assert ties(read(text)) == "1>2" and "“f”, one of 2 matrices" in notes(read(text))
        assert ties(read(text, part="g")) == "2>1"


def test_partitions_and_vectors_are_attributes():
    assert read(PROJECT).attributes.to_dict("list") == {"town": [1, 2], "age": [30.5, 41]}


def test_the_mode_of_an_isolated_node_is_named_as_a_doubt():
    network = read("*Vertices 5 / *Edges / 1 4 / 2 5", kind="two-mode")
    assert network.modes == (3, 2) and "mode of 1 isolated node" in notes(network)


def test_labels_that_are_classes_do_not_name_the_nodes():
    graph = nx.path_graph("abcdefg")
    nx.set_node_attributes(graph, {node: int(node > "c") for node in graph}, "label")
    network = read("".join(nx.generate_graphml(graph)))
    assert network.names == tuple("abcdefg") and network.attributes["label"].sum() == 4


def test_a_workspace_is_a_network_file():
    network = Network.from_networkx(nx.karate_club_graph())
    assert read(dump_workspace(Workspace(network))).fingerprint == network.fingerprint


@pytest.mark.parametrize(
    "text, cause",
    [
        ("*Vertices 2 / *Edges / 1 2 / 1 3", "Line 4 has “3” where a node number from 1 to 2"),
        ("*Vertices 3 2 / *Edges / 1 2", "Line 3 ties two vertices of the same mode"),
        ("*Vertices 2 / 1 a / 1 b / *Edges", "Line 3 lists vertex “1” a second time"),
        ("dl n=2 / labels: a b c / data: 0 1 1 0", "3 labels for 2 nodes"),
        ("dl n=2 / format=blockmatrix / data:", "Line 2 asks for the format"),
        ("graph [ node [ id 1 ] / edge [ source 1 target 2 ] ]", "Line 2 ties the node “2”"),
        ("graph [ node [ id 1 ] / node [ id 1 ] ]", "Line 2 uses the node id “1” a second time"),
        ("<graphml><graph> / <hyperedge/></graph></graphml>", "Line 2 has a hyperedge"),
        ("B /  / 1 / 2 /  / g / m / n / X", "Line 9 has 1 mark for 2 attributes"),
        ("B /  / 1 / 1 /  / g / m / X / X", "Line 9 is a row beyond"),
    ],
)
def test_faults_are_named(text, cause):
    assert cause in refusal(text)
