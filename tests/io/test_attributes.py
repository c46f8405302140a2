"""Node attributes from a second table."""

import pytest

from fcaviz._base.source import Source
from fcaviz.io.request import Request, read_in_any_order
from tests.io.reading import notes, read, refusal, ties

PATH = "ann,bo / bo,cy / cy,ann"


def values(network):
    return {title: column.dropna().to_dict() for title, column in network.attributes.items()}


def test_columns_of_numbers_are_numeric_and_mismatches_are_reported():
    network = read(PATH, tables=["Staff /  / age;name;town / 30,5;bo;NA / NA;ann;York / 9;di;Hull"])
    assert values(network) == {"age": {1: 30.5}, "town": {0: "York"}}
    assert "network lacks 1 name: “di”" in notes(network)
    assert "table lacks 1 node: “cy”" in notes(network)


def test_each_mode_has_its_table_even_if_they_share_ids():
    network = read("1,1 / 2,1", kind="two-mode", tables=["id,size / 1,5 / 2,6", "id,size / 1,7"])
    assert values(network) == {"size": {0: 5, 1: 6, 2: 7}}


def test_one_table_may_cover_both_modes():
    network = read("a,x / b,x", tables=["name,size / x,1 / a,2 / b,3"])
    assert network.attributes["size"].tolist() == [2, 3, 1]


def test_gephi_pair():
    nodes = "Id,Label,age / 1,Ann,3 / 2,Bo,1 / 3,Bo,2 / 4,Di,4"
    network = read("Source,Target / 1,2 / 2,3", tables=[nodes])
    assert network.names == ("Ann", "Bo", "Bo (2)", "Di") and ties(network) == "Ann-Bo Bo-Bo (2)"
    assert network.attributes["age"].tolist() == [3, 1, 2, 4] and network.adjacency.shape == (4, 4)


def test_a_slip_among_numbers_is_pointed_out():
    network = read(PATH + " / cy,di", tables=["name,age / ann,1 / bo,2 / cy,about 3 / di,4"])
    assert "because of “about 3”" in notes(network)


@pytest.mark.parametrize(
    "table, cause",
    [
        ("name,age / x,1", "In “table.csv”, no column holds the network's names"),
        ("name,age / ann,1 / ann,2", "line 3 gives other values for “ann”"),
        ("ann,1 / bo,2", "row of column titles"),
        ("name,age / ann,1,2 / bo,2", "line 2 has more cells"),
    ],
)
def test_tables_that_do_not_fit(table, cause):
    assert cause in refusal(PATH, tables=[table])


def test_files_that_come_together_are_read_in_either_order():
    seats = Source("seats.csv", b"board,director\nBank,Ann\nBank,Bo\nMill,Ann\nMill,Cy\n")
    people = Source("directors.csv", b"director,gender\nAnn,f\nBo,m\nCy,m\n")
    for first, second in ((seats, people), (people, seats)):
        found = read_in_any_order(Request(first, (second, None)))
        assert found.request == Request(seats, (people, None))
        assert found.network.attributes["gender"].dropna().tolist() == ["f", "m", "m"]
    strangers = Source("other.csv", b"name,age\nDi,30\nEd,40\n")
    failed = read_in_any_order(Request(seats, (strangers, None)))
    assert failed.request.source == seats and "other.csv" in str(failed.error)
