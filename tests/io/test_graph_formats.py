"""GDF, VNA, JSON, SIF, METIS and TGF, and what the older formats' specifications ask."""

import json

import networkx as nx
import numpy as np
import pytest

from fcaviz import read_network
from fcaviz.network import KINDS
from tests.io.reading import notes, read, refusal, ties
from tests.support import SHARED, needs_shared, random_network

GDF = (
    "nodedef>name VARCHAR,label VARCHAR,zip VARCHAR(5),Size Class INTEGER default 7,"
    "color VARCHAR / "
    "s1,'O''Neil, P.',02139,,'1,2,3' / s2,\"Bo\",10001,2, / s3,d'Arc / "
    "edgedef>node1,node2,directed BOOLEAN,weight DOUBLE,year INT / "
    "s1,s2,true,2.5,2001 / s2,s3,false,1,2002"
)
VNA = (
    '*Node data / ID, age / "Ann Lee" 30 / Bo "" / *Node properties / ID x y / Cy 1 2 / '
    '*Tie data / FROM TO likes talks / "Ann Lee" Bo 1 3 / Bo Cy 0 2 / *Tie properties / FROM TO'
)
D3 = (
    '{"nodes": [{"name": "a", "group": 1}, {"name": "b", "group": 2}, {"name": "c"}], / '
    '"links": [{"source": 0, "target": 2, "value": 4}, / {"source": 1, "target": 2, "value": 1}]}'
)
PAJEK = (
    '*Vertices 3 / 1 "a [1]" 0.1 0.2 [2-6] / 2 b[2] / 3 c [*-4,9] / *Arcs / '
    '1 2 2 [1-3,5] l "x [y]" / 2 3 c Blue / 2 1 [4,5,6-*]'
)


def gexf(edges, nodes='<node id="a"/><node id="b"/>'):
    attribute = '<attributes class="edge"><attribute id="0" title="Weight"/></attributes>'
    edges = edges.replace("<edge", ' / <edge source="a" target="b"')
    return f"<gexf><graph>{attribute}<nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def graphml(**data):
    graph = nx.Graph([("a", "b", data)])
    return "\n".join(nx.generate_graphml(graph))


SPELLS = gexf(
    '<edge weight="2"><spells><spell start="1" end="2"/><spell start="5"/></spells></edge>'
)
CHANGING = gexf(
    '<edge><attvalues><attvalue for="0" value="3" start="2000" endopen="2005"/>'
    '<attvalue for="0" value="4" start="2005" end="2010"/></attvalues></edge>'
)
DYNAMIC = "% sym dynamic / 1 2 +1 5 / 2 3 +1 5 / 2 1 -1 7 / 1 2 +1 9 / 2 3 -1 6 / 1 3 -1 4"
# Each also seeds the fuzzer.
CASES = [
    (GDF, "", "Bo>d'Arc O'Neil, P.>Bo d'Arc>Bo"),
    (VNA, "", "Ann Lee>Bo Bo>Cy"),
    (D3, "", "a-c b-c"),
    (
        '{"nodes": [{"id": 5}, {"id": 0}], "edges": [{"from": 0, "to": 5}], "directed": true}',
        "",
        "0>5",
    ),
    ('[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]', "", "a-b"),
    ('{"graph": {"nodes": {"1": {"label": "a"}, "2": {}}, "edges": [[1, 2]]}}', "", "2-a"),
    ('[{"source": "a", "target": "x"}, {"source": "b", "target": "x"}]', "", "a:x b:x"),
    ("a b\tbinds\tc\td / e", ".sif", "a b-c a b-d"),
    ("a pp b c / b pd c", "", "a-b a-c b-c"),
    ("1 Ann Lee / 2 Bo / 3 / # / 1 2 knows / 3 2", "", "3-Bo Ann Lee-Bo"),
    ("% note / 4 2 011 / 7 2 5 / 8 1 5 4 6 / % note / 9 / 1 2 6", "", "1-2 2-4"),
    ("4 2 / 2 4 / 1 /  / 1", ".graph", "1-2 1-4"),
    ("3 3 / 1 2 / 2 3 / 1 3", ".graph", "1-2 1-3 2-3"),
    ('{"nodes": ["a", "b"], "links": [{"source": 0.0, "target": "1"}]}', "", "a-b"),
    ("a;binds;b c / b c;binds;d", ".sif", "a-b c b c-d"),
    ("Our class / nodedef>name / a / edgedef>node1,node2 / a,b", "", "a-b"),
    (PAJEK, "", "a [1]>b[2] b[2]>a [1] b[2]>c"),
    (SPELLS, "", "a-b"),
    (CHANGING, "", "a-b"),
    (DYNAMIC, "", "1-2"),
    ("a:x;y / b: / c:y", ".oal", "a:x a:y c:y"),
    ("TY  - JOUR / AU  - Ann / AU  - Bo / TI  - Bees / ER  - ", "", "Ann:Bees Bo:Bees"),
]


def rows(network):
    return network.to_pandas(records=True).to_numpy().tolist()


def spells(network):
    return list(zip(network.records.start.tolist(), network.records.finish.tolist(), strict=True))


@pytest.mark.parametrize("text, suffix, expected", CASES)
def test_the_content_decides_the_format(text, suffix, expected):
    assert ties(read(text, "test" + suffix)) == expected


def test_gdf_keeps_types_defaults_weights_and_times():
    network = read(GDF)
    assert network.attributes.iloc[:2].to_dict("list") == {
        "zip": ["02139", "10001"],
        "Size Class": [7, 2],
    }
    assert rows(network)[0] == ["O'Neil, P.", "Bo", 2.5, 2001]


def test_each_column_of_vna_ties_is_a_relation():
    assert read(VNA).weights.tolist() == [4, 2]
    assert rows(read(VNA, relation="likes")) == [["Ann Lee", "Bo", "likes"]]
    assert read("*tie data / from to talks / a b 3").weights.tolist() == [3]


def test_undeclared_edges_can_be_read_as_single_arcs():
    assert ties(read(D3, kind="directed")) == "a>c b>c"
    assert ties(read("a pp b / b pd c", kind="directed", relation="pd")) == "b>c"


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("writer", [nx.node_link_data, nx.cytoscape_data])
def test_json_that_networkx_wrote(kind, writer):
    network = random_network(kind, seed=2)
    graph = network.to_networkx()
    for number, (*_, data) in enumerate(graph.edges(data=True)):
        data.update(weight=number + 0.5, date=f"2020-01-{number % 28 + 1:02}", note="007")
    found = read(json.dumps(writer(graph), indent=1).encode())
    assert (found.names, ties(found)) == (network.names, ties(network))
    assert found.weights.sum() == graph.size("weight") and found.records.dated
    assert set(found.records.columns["note"]) == {"007"} and found.attributes.columns.empty


def test_metis_keeps_weights():
    network = read(CASES[10][0])
    assert network.weights.tolist() == [5, 6] and network.attributes["weight 1"].tolist() == [
        7,
        8,
        9,
        1,
    ]


def test_pajek_ties_last_while_their_vertices_do():
    network = read(PAJEK)
    assert spells(network) == [(2, 3), (5, 5), (-np.inf, 4), (9, 9), (4, 6)]
    assert network.records.count == 3 and network.weights.tolist() == [2, 1, 1]
    assert network.records.columns["label"][0] == "x [y]"
    assert ties(network.period(9, 9)) == "b[2]>c"


def test_pajek_labels_lists_and_missing_values():
    network = read(
        '*Network n / *Vertices 2 / 1 "Dvo&#345;&#xE1;k &#34;A&#34;" / *Arcslist / 1 -2 / '
        "*Partition sex / *Vertices 2 / 9999998 / 1 / *Vector n / *Vertices 2 / 999999998.0 / 2e9"
    )
    assert ties(network) == 'Dvořák "A">2'
    assert network.attributes.fillna(0).to_dict("list") == {"sex": [0, 1], "n": [0, 2e9]}


def test_vertices_listed_mode_by_mode_raise_doubts():
    edges = " / ".join(f"{u} {v}" for u in (1, 2, 4) for v in (5, 6, 7, 8))
    (doubt,) = read(f"*Vertices 8 / *Edges / {edges}").doubts
    assert doubt.answers[1].options == {"kind": "two-mode"}
    (doubt,) = read(f"*Vertices 8 / *Edges / {edges}", kind="two-mode").doubts
    assert read(
        f"*Vertices 8 / *Edges / {edges}", kind="two-mode", **doubt.answers[1].options
    ).modes == (3, 5)


@needs_shared
def test_sampson():
    network = read_network(SHARED / "studies/sampson.paj")
    dislikes = network.keep_sign("negative")
    assert (len(network), network.records.count, dislikes.records.count) == (25, 322, 156)
    assert network.records.span == (1, 5)
    assert dislikes.to_pandas().groupby("target")["weight"].sum().idxmax() == "Peter"


def test_konect_removes_ties_and_keeps_ratings_of_zero():
    network = read(DYNAMIC)
    assert len(network) == 3 and not network.signed
    assert [ties(network.period(t, t)) for t in (3, 6, 9)] == ["1-3", "1-2 2-3", "1-2"]
    assert read("% bip weighted / 1 1 0 / 1 2 5").weights.tolist() == [0, 5]
    assert read("% bip posweighted / 1 1 0 / 1 2 5").weights.tolist() == [5]
    dated = read("% asym positive / 1 2 1 1082008561 / 2 1 1 1182008561")
    assert ties(dated.period("2004", "2004")) == "1>2"


def test_gexf_times_and_weights():
    assert (spells(read(SPELLS)), read(SPELLS).weights.tolist()) == ([(1, 2), (5, np.inf)], [2])
    assert [read(CHANGING).period(t, t).weights[0] for t in (2004, 2005)] == [3, 4]
    assert spells(read(gexf('<edge timestamps="&lt;[1, 3]&gt;"/>'))) == [(1, 1), (3, 3)]
    assert spells(read(gexf('<edge intervals="&lt;[1, 3]; [5, 6]&gt;"/>'))) == [(1, 3), (5, 6)]
    dated = read(
        gexf("<edge/>", '<node id="a" start="1970-01-02"/><node id="b" end="1970-01-03"/>')
    )
    assert dated.records.dated and spells(dated) == [(86_400, 172_800)]


def test_the_data_of_edges_can_be_chosen_as_weight_and_time():
    text = graphml(calls=3, since=2001, until=2004, value="kin")
    assert rows(read(text)) == [["a", "b", 3, 2001, 2004, "kin"]] and not read(text).weighted
    chosen = read(text, weight="calls", time=("since", "until"))
    assert (chosen.weights.tolist(), spells(chosen)) == ([3], [(2001, 2004)])
    (doubt,) = read(graphml(date="02/03/2020")).doubts
    assert [answer.options["dates"] for answer in doubt.answers] == ["day first", "month first"]


def test_loose_ends_are_told():
    network = read(
        '<graphml><graph><node id="a"/><edge source="a" target="b"/> / '
        '<edge source="a" target=""/></graph></graphml>'
    )
    assert ties(network) == "a-b" and "only ties name: “b”" in notes(network)
    assert "empty end, first on line 2" in notes(network)


def test_vosviewer_keys():
    network = read("graph [ node [ id 1 weight<links> 3.0 score<avg._pub._year> 2011.5 ] ]")
    assert network.attributes.iloc[0].tolist() == [3, 2011.5]


@pytest.mark.parametrize(
    "text, cause",
    [
        ("*Vertices 2 / *Edges / 1 2 heavy", "Line 3 has “heavy” for a weight"),
        ("*Vertices 2 / *Edges / 1 2 1 [3-1]", "Line 3 has “[3-1]” for a time"),
        ("*Vertices 2 / 1 a [1-x] / *Edges", "Line 2 has “[1-x]” for a time"),
        ("% sym posweighted / 1 2 1 / 2 3 x", "Line 3 has “x” for a weight"),
        ("% sym positive / 1 2 1 5 / 2 3 1 soon", "Line 3 has “soon” for a time"),
        ("% sym dynamic / 1 2 2 5", "Line 2 has “2” where +1 or -1"),
        (gexf('<edge weight="x"/>'), "Line 2 has “x” for a weight"),
        (gexf('<edge start="2020-13-01"/>'), "Line 2 has “2020-13-01” for a time"),
        (gexf('<edge start="3" end="1"/>'), "Line 2 has a time that ends before"),
        (graphml(weight="much"), "Line 6 has “much” for a weight"),
        (D3.replace('"value": 1', '"value": "x"').replace("value", "weight"), "Line 3 has “x” for"),
        (D3.replace('"source": 1', '"source": 7'), "Line 3 ties the node “7”"),
        (D3[:-20], "Line 3 ends the JSON too early"),
        ('{"a": 1}', "holds no list of nodes"),
        ("nodedef>name / a,b", "Line 2 has more cells than the 1 column"),
        ("*tie data / from to / Ann Lee Bo", "Line 3 has more cells"),
    ],
    ids=lambda text: text[-30:],
)
def test_faults_are_named(text, cause):
    assert cause in refusal(text)


def test_faults_in_files_known_by_their_ending():
    assert "Line 2 has “b pp”" in refusal("a pp b / b pp", "a.sif")
    assert "after 5 of the 6 neighbours" in refusal("4 3 / 2 3 / 1 / 1 4", "a.metis")
    assert "before the # line" in refusal("1 a / 2 b", "a.tgf")


@pytest.mark.parametrize(
    "name, codec", [("李明", "gbk"), ("陈静,刘芳", "gbk"), ("김민준", "cp949")]
)
def test_chinese_is_not_taken_for_korean(name, codec):
    assert (
        name.split(",")[0] in read(f"from,to\n{name}{',b' * (',' not in name)}".encode(codec)).names
    )


def test_a_few_letters_that_fit_both_are_asked_about():
    (doubt,) = read("from,to\n陈静,b".encode("gbk")).doubts
    assert "陈静" in doubt.answers[0].label and "Korean" in doubt.answers[1].options["encoding"]


@pytest.mark.parametrize("encoding", ["cp1250", "Windows-1250", "central european"])
def test_an_encoding_can_be_named(encoding):
    assert "Dvořák" in read("from,to\nDvořák,b".encode("cp1250"), encoding=encoding).names
    assert "unknown" in refusal("a,b", encoding="rot13")
