"""Single values that a reader can get wrong while the network still looks right."""

import datetime

import pytest

from tests.io.reading import read, ties


def weights(network):
    names = network.names
    return {
        names[u] + names[v]: w for (u, v), w in zip(network.edges, network.weights, strict=True)
    }


def moment(*parts):
    return datetime.datetime(*parts, tzinfo=datetime.UTC).timestamp()


@pytest.mark.parametrize(
    "typed, start",
    [
        ("2011-03-25 14:30+02:00", (2011, 3, 25, 14, 30)),
        ("25/03/2011 14:30-0500", (2011, 3, 25, 14, 30)),
        ("25/03/98", (1998, 3, 25)),
        ("25/03/11", (2011, 3, 25)),
        ("2011 Q3", (2011, 7, 1)),
    ],
)
def test_the_moment_of_a_date(typed, start):
    network = read(f"source,target,date / a,b,{typed} / b,c,{typed}")
    assert network.records.start.tolist() == [moment(*start)] * 2


def test_a_typeset_minus_is_a_minus():
    assert weights(read("source,target,weight / a,b,−2 / b,c,3")) == {"ab": -2, "bc": 3}


def test_ties_that_are_returned_with_another_weight_are_arcs():
    network = read(",a,b,c / a,0,1,2 / b,3,0,0 / c,2,0,0")
    assert network.directed and weights(network) == {"ab": 1, "ac": 2, "ba": 3, "ca": 2}


def test_half_a_matrix_read_as_two_modes_keeps_its_weights():
    text = "dl n=3 format=lowerhalf / labels: / a b c / data: / 0 / 2 0 / 5 0 0"
    assert weights(read(text, "half.dl", kind="two-mode")) == {"ab": 2, "ac": 5, "ba": 2, "ca": 5}


def test_a_later_table_of_attributes_overrules_an_earlier_one():
    tables = ["name,age / a,30 / b,40 / c,50", "name,age / a,31"]
    network = read("source,target / a,b / b,c", tables=tables)
    assert network.attributes["age"].tolist() == [31, 40, 50]


@pytest.mark.parametrize("ends", ["user,item", "student,course", "gene,disease"])
def test_a_place_behind_the_two_ends_is_no_end(ends):
    rows = "1,101,Rome / 2,101,Oslo / 2,102,Bern / 3,103,Rome / 4,102,Lima / 5,101,Oslo"
    assert ties(read(f"{ends},city / {rows}")) == "1:101 2:101 2:102 3:103 4:102 5:101"


def test_a_place_beside_one_column_of_nodes_is_an_end():
    network = read("year,band,city / 2001,Abba,Rome / 2002,Abba,Oslo / 2002,Blur,Rome")
    assert ties(network) == "Abba:Oslo Abba:Rome Blur:Rome"
