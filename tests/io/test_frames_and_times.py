"""Frames, times and attributes as other programs hand them over."""

import csv
import io
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import fcaviz
from fcaviz.io.export.writers import network_pajek


def read(text, **options):
    return fcaviz.read_network(io.StringIO(text), **options)


def ties(network):
    return sorted(map(tuple, network.to_pandas()[["source", "target"]].to_numpy().tolist()))


def timed(*times):
    rows = "".join(f"n{k},n{k + 1},{time}\n" for k, time in enumerate(times))
    return read(f"source,target,date\n{rows}")


@pytest.mark.parametrize(
    "zone",
    [
        "+01:00",
        "+0100",
        " CET",
        " AEDT",
        " GMT+1",
        " Europe/Berlin",
        "+01:00[Europe/Berlin]",
        " -0500 (EST)",
        "Z",
    ],
)
def test_a_date_stays_on_its_own_day(zone):
    network = timed(f"2011-01-01 00:30:00{zone}", f"2010-12-31 23:30:00{zone}")
    assert ties(network.period(2011, 2011)) == [("n0", "n1")]
    assert np.diff(network.records.start).tolist() == [-3600]
    assert not any("zones" in note for note in network.notes)


def test_several_zones_are_told():
    network = timed("2011-03-01 12:00 EST", "2011-03-01 12:00 PST")
    assert any("several zones, such as “EST” and “PST”" in note for note in network.notes)


def test_a_frame_with_a_zone_keeps_its_days():
    days = pd.to_datetime(["2011-01-01", "2010-12-31"]).tz_localize("Europe/Berlin")
    frame = pd.DataFrame({"source": [*"ab"], "target": [*"bc"], "date": days})
    assert ties(fcaviz.read_network(frame).period(2011, 2011)) == [("a", "b")]


def test_quarters_months_and_years_among_dates_are_intervals():
    network = timed("2011Q1", "2011", "2011-02", "2011-02-01", "2011Q2")
    assert [u for u, _ in ties(network.period("2011-02-20", "2011-02-20"))] == ["n0", "n1", "n2"]
    assert timed("2011-02-01", "2011-03-01").records.end is None
    assert len(network.period("2011Q2", "2011Q2").edges) == 2


EDGES = pd.DataFrame(
    {"person": [1, 1, 2, 3, 3], "event": [1, 2, 2, 3, 1], "weight": [5, 1, 2, 2, 7]}
)


def test_a_named_index_is_a_column():
    named = pd.DataFrame({"source": [*"abc"], "target": [*"bca"], "weight": [1, 2, 3]})
    for frame in (named, named[["source", "target"]], EDGES):
        plain, indexed = map(fcaviz.read_network, (frame, frame.set_index(frame.columns[0])))
        assert indexed.to_pandas().equals(plain.to_pandas())
    assert ties(fcaviz.read_network(named.rename_axis("row"))) == ties(fcaviz.read_network(named))


def test_a_crosstab_of_numbered_things_is_two_mode_and_one_of_senders_is_not():
    network = fcaviz.read_network(pd.crosstab(EDGES["person"], EDGES["event"]))
    assert (network.modes, len(network.edges)) == ((3, 3), 5)
    mail = EDGES.set_axis(["sender", "receiver", "weight"], axis=1)
    assert fcaviz.read_network(pd.crosstab(mail["sender"], mail["receiver"])).kind == "directed"
    path = pd.DataFrame(np.eye(4, k=1) + np.eye(4, k=-1))
    assert (
        fcaviz.read_network(path.rename_axis(index="origin", columns="destination")).modes is None
    )


def test_a_bare_matrix_keeps_its_labels():
    path = pd.DataFrame(np.eye(4, k=1, dtype=int) + np.eye(4, k=-1, dtype=int))
    assert ties(fcaviz.read_network(path)) == [("0", "1"), ("1", "2"), ("2", "3")]
    table = pd.DataFrame([[1, 0, 0, 1], [0, 1, 1, 0], [0, 0, 0, 1]])
    assert ties(fcaviz.read_network(table)) == [(str(g), str(m)) for g, m in np.argwhere(table)]
    assert ties(fcaviz.read_network(pd.DataFrame([[7, 8], [8, 9]]))) == [("7", "8"), ("8", "9")]


def test_polars_frames():
    edges, ages = pl.from_pandas(EDGES), pl.DataFrame({"person": [1, 2, 3], "age": [30, 40, 50]})
    for frame in (edges, edges.lazy()):
        network = fcaviz.read_network(frame, attributes=ages)
        assert network.to_pandas().equals(fcaviz.read_network(EDGES).to_pandas())
        assert network.attributes["age"].dropna().tolist() == [30, 40, 50]
    assert len(fcaviz.rank_nodes(edges, "degree")) == 6


def test_na_is_no_group_but_namibia_is():
    nodes = "name,sex,country,faith\na,F,NA,None\nb,M,DE,Hindu\nc,NA,FR,None\n"
    network = read("source,target\na,b\nb,c\n", attributes=io.StringIO(nodes))
    assert network.attributes.count().to_dict() == {"sex": 2, "country": 3, "faith": 3}
    assert any("“sex”, “NA” was read as no value" in note for note in network.notes)


def test_na_is_text_in_a_frame_and_among_the_ties():
    regions = pd.DataFrame({"name": [*"abc"], "region": ["NA", "EMEA", None]})
    network = read("source,target,region\na,b,NA\nb,c,EMEA\na,c,NA\n", attributes=regions)
    assert network.attributes["region"].count() == len(network.where("region", "NA").edges) == 2


def test_netdraws_short_labels_are_no_names():
    text = (
        '*Node properties\nID shortlabel\n"Ann Lee" AL\nBen B\n*Tie data\nfrom to\n"Ann Lee" Ben\n'
    )
    assert read(text).names == ("Ann Lee", "Ben")


def test_gephis_vna():
    network = read(
        "*Node properties\nID x y size color shortlabel\n"
        'Ann Lee 1.0 -2.5E-4 10.0 153 "Ann Lee"\nn1 0.0 0.0 10.0 153 Ben\n'
        'Room 12 0.0 0.0 10.0 153 "Room 12"\n'
        '*Tie data\nfrom to strength\n"Ann Lee" n1 1.0\nn1 "Room 12" 2.0\n'
    )
    assert ties(network) == [("Ann Lee", "Ben"), ("Ben", "Room 12")]


def test_gephis_gdf_with_bare_quotes():
    network = read(
        "nodedef> name VARCHAR,label VARCHAR,age INTEGER\n"
        'a,"Ann "Nan" Lee, Jr.",3\nb,"Ben "B"",4\nc,"5" tall",5\n'
        "edgedef> node1,node2\na,b\nb,c\n"
    )
    assert network.names == ('Ann "Nan" Lee, Jr.', 'Ben "B"', '5" tall')
    assert network.attributes["age"].tolist() == [3, 4, 5]


@pytest.mark.parametrize("named", [True, False])
def test_netzschleuders_archive(named):
    rows = [
        f'{k},{f"{name},x," if named else ""}"array([1.0, 2.{k}])"' for k, name in enumerate("abcd")
    ]
    nodes = "\n".join([f"# index, {'name, club, ' if named else ''}_pos", *rows, ""])
    edges, packed = "# source, target\n0,1\n1,2\n2,0\n", io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("edges.csv", edges)
        archive.writestr("nodes.csv", nodes)
        archive.writestr("gprops.csv", "# prop_name, value\nname,test\ntags,Social\n")
    packed.seek(0)
    for network in (fcaviz.read_network(packed), read(edges, attributes=io.StringIO(nodes))):
        assert sorted(network.names) == [*("abcd" if named else "0123")]
        assert list(network.attributes) == (["club"] if named else [])


def test_pajek_for_igraph_has_no_bare_times():
    network = timed("2011Q1", "2011-05-02")
    portable, native = network_pajek(network), network_pajek(network, native=True)
    assert '1 2 1 l "[1-2]"' in portable and "1 2 1 [1-2]" in native
    for text in (portable, native):
        assert read(text).records.fingerprint == network.records.fingerprint


@pytest.mark.parametrize(
    "start, end, minutes",
    [
        ("2024-03-01T10:00+02:00", "2024-03-01T09:55+01:00", 55),
        ("2024-03-01T00:30+02:00", "2024-02-29T23:30Z", 60),
        ("2024-03-01 10:00 +0530", "2024-03-01 10:00 -0330", 540),
        ("2024-03-01 10:00 EST", "2024-03-01 09:00 PST", 120),
        ("2024-03-31 01:30 Europe/Berlin", "2024-03-31 03:30 Europe/Berlin", 60),
        ("2024-10-27 02:45 CEST", "2024-10-27 02:15 CET", 30),
        ("2024-03-01 10:00+02:00", "2024-03-01 11:00", 60),
    ],
)
def test_an_interval_across_zones_keeps_its_length_and_its_day(start, end, minutes):
    table = read(f"source,target,start,end\nHEL,ARN,{start},{end}\n")
    graph = fcaviz.read_network(nx.Graph([("HEL", "ARN", {"start": start, "end": end})]))
    for records in (table.records, graph.records):
        assert (records.end - records.start).tolist() == [60 * minutes]
        assert pd.to_datetime(records.start[0], unit="s") == pd.Timestamp(start[:16])


def test_a_frame_keeps_the_length_of_an_interval_across_a_clock_change():
    start = pd.to_datetime(["2024-03-31 01:30", "2024-10-27 01:45"]).tz_localize("Europe/Berlin")
    frame = pd.DataFrame({"source": [*"ab"], "target": [*"bc"], "start": start})
    records = fcaviz.read_network(frame.assign(end=start + pd.Timedelta(hours=2))).records
    assert (records.end - records.start).tolist() == [7200, 7200]


def test_a_zone_that_is_not_known_is_named():
    network = read("source,target,start,end\na,b,2024-03-01 10:00 CET,2024-03-01 19:00 IST\n")
    assert any("unless an end is in “IST”" in note for note in network.notes)


@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_na_in_the_rows_of_an_edge_table_is_no_group(quoting):
    people = {"Ann": "F", "Bo": "M", "Cy": "NA"}
    rows = [(name, club, sex, "NA") for name, sex in people.items() for club in ("Go", "Polo")]
    rows[0] = (*rows[0][:3], "late")
    frame = pd.DataFrame(rows, columns=["person", "club", "sex", "comment"])
    network = read(frame.to_csv(index=False, quoting=quoting))
    assert network.attributes["sex"].dropna().tolist() == ["F", "M"]
    assert "In the column “sex”, “NA” was read as no value." in network.notes
    assert network.records.columns["comment"].tolist() == frame["comment"].tolist()
    assert fcaviz.read_network(frame).attributes["sex"].dropna().tolist() == ["F", "M", "NA"]
