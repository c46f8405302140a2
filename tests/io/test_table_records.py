"""The weights, times, further columns and attributes that a table's rows give."""

import datetime
import io
import zipfile
from itertools import pairwise

import numpy as np
import openpyxl
import pandas as pd
import pytest

from fcaviz import read_network
from fcaviz.io.table.split import interned
from tests.io.reading import notes, only_doubt, read, refusal, ties
from tests.support import SHARED, needs_shared


def column(network, title):
    return network.to_pandas(records=True)[title].astype(str).fillna("").tolist()


def two_ties(title, first, second, **options):
    return read(f"from\tto\t{title} / a\tb\t{first} / b\tc\t{second}", **options)


@pytest.mark.parametrize(
    "title, first, second",
    [
        ("date", "2011-03-04", "2011-03-25"),
        ("x", "2011/3/4", "2011/3/25"),
        ("x", "04/03/2011", "25/03/2011"),
        ("x", "3/4/11", "3/25/11"),
        ("Datum", "4.3.2011", "25.3.2011"),
        ("x", "4 Mar 2011", "25-Mar-11"),
        ("x", "March 4th, 2011", "Friday, March 25, 2011"),
        ("x", "4. März 2011", "25 de marzo de 2011"),
        ("x", "04mar2011", "2011年3月25日"),
        ("date", "20110304", "20110325"),
        ("date", "40606", "40627"),
        ("x", "1299196800", "1301011200"),
        ("timestamp", "1299196800000", "1301011200000"),
        ("x", "2011-03-04T00:00:00Z", "2011-03-25T00:00:00+02:00"),
        ("x", "4 Mar 2011 12:00 AM", "Fri Mar 25 00:00:00 +0000 2011"),
    ],
)
def test_dates_in_the_usual_spellings(title, first, second):
    network = two_ties(title, first, second)
    assert column(network, "time") == ["2011-03-04", "2011-03-25"]
    assert not network.doubts and not network.weighted


@pytest.mark.parametrize(
    "title, first, second, expected",
    [("x", 2004, 2008, [2004, 2008]), ("wave", 1, 3, [1, 3]), ("x", "Wave 1", "Wave 3", [1, 3])],
)
def test_years_and_waves_stay_numbers(title, first, second, expected):
    records = two_ties(title, first, second).records
    assert (records.start.tolist(), records.dated, records.weight) == (expected, False, None)


def test_an_ambiguous_day_and_month_is_asked_about():
    doubt = only_doubt(two_ties("date", "01/02/2020", "03/02/2020"))
    assert [answer.gives.split("from ")[1] for answer in doubt.answers] == [
        "2020-02-01 to 2020-02-03",
        "2020-01-02 to 2020-03-02",
    ]
    settled = two_ties("date", "01/02/2020", "03/02/2020", **doubt.answers[1].options)
    assert column(settled, "time") == ["2020-01-02", "2020-03-02"] and not settled.doubts


def test_one_late_day_settles_the_order_for_a_long_file():
    rows = [f"a{k},b,0{k % 9 + 1}/01/{1000 + k}" for k in range(999)]
    network = read(" / ".join(["from,to,date", *rows[:500], "c,b,01/13/2020", *rows[500:]]))
    assert not network.doubts and column(network, "time")[1] == "1001-02-01"


@pytest.mark.parametrize(
    "text",
    [
        "person,club,start,end / Al,Go,2001,2003 / Bo,Go,2005,",
        "person,club,Start Year,End Year / Al,Go,2001,2003 / Bo,Go,2005,present",
        "person,club,years / Al,Go,2001–2003 / Bo,Go,2005-",
        'Source,Target,Interval / a,b,"<[2001.0, 2003.0]>" / b,c,"<[2005.0, Infinity]>"',
        "Al,Go,2001,2003 / Bo,Go,2005,",
    ],
)
def test_intervals(text):
    records = read(text).records
    assert (records.start.tolist(), records.end.tolist()) == ([2001, 2005], [2003, np.inf])


def test_a_month_as_an_end_lasts_to_its_last_day():
    network = read("a,b,since,until / Al,Bo,2011-01,2011-02")
    assert column(network, "start") + column(network, "end") == ["2011-01-01", "2011-02-28"]


@pytest.mark.parametrize(
    "title, first, second, expected",
    [
        ("Weight", "1,5", "2", [1.5, 2]),
        ("n_messages", "1,250.5", "3", [1250.5, 3]),
        ("calls", "4", "-2", [4, -2]),
        ("weight", "50%", "1 200", [50, 1200]),
        ("weight", "2004", "2008", [2004, 2008]),
        ("age", "31", "25", [1, 1]),
    ],
)
def test_weights(title, first, second, expected):
    assert two_ties(title, first, second).weights.tolist() == expected


def test_thousands_or_decimals_is_asked_about():
    text = 'from,to,weight / a,b,"1,250" / b,c,3'
    doubt = only_doubt(read(text))
    assert [read(text, **answer.options).weights[0] for answer in doubt.answers] == [1250, 1.25]


def test_a_matrix_keeps_its_values():
    text = ",a,b,c / a,0,2,0 / b,2,0,0.5 / c,0,0.5,0"
    assert read(text).weights.tolist() == [2, 0.5]
    assert read(text, weight="none").weights.tolist() == [1, 1]


@pytest.mark.parametrize(
    "text, note",
    [
        ("from,to,weight / a,b,2 / b,c,lots / c,a,1", "Line 3 has “lots” for a weight"),
        ("from,to,weight / a,b,2 / b,c, / c,a,1", "Line 3 has no weight"),
        ("from,to,date / a,b,2011-02-03 / b,c,2011-02-31 / c,a,2011-02-04", "3 has “2011-02-31”"),
        ("from,to,year / a,b,2001 / b,c,2002 / c,a,soon", "Line 4 has “soon” for a time"),
        ("from,to,when / a,b,early / b,c,late / c,a,late", "“early” on line 2 cannot be read"),
        ("from,to,start,end / a,b,1,2 / b,c,5,4 / c,a,1,1", "Line 3 ends at “4”, before its start"),
    ],
)
def test_what_cannot_be_read_is_named_and_the_tie_stays(text, note):
    network = read(text)
    assert note in notes(network) and ties(network) == "a-b a-c b-c"


def test_columns_are_chosen_by_title_or_number_and_the_rest_is_kept():
    text = "from,to,weight,hours,year,wave / a,b,2,7,2001,1 / b,c,3,8,2002,2"
    table = read(text, weight="HOURS", time=6).to_pandas(records=True)
    assert table.iloc[0].tolist() == ["a", "b", 7, 1, 2, 2001]
    bare = read(text, weight="none", time=False).records
    assert bare.weight is None and bare.start is None and len(bare.columns.columns) == 4


def test_a_bibliography_has_its_year_as_the_time():
    text = "Authors,Title,Year,Cited by,DOI,Journal / A; B,P,2019,0,d1,Nets / B,Q,2020,5,d2,Ties"
    network = read(text)
    assert column(network, "time") == ["2019", "2019", "2020"] and not network.weighted
    assert [noun.many for noun in network.mode_nouns] == ["authors", "papers"]
    assert list(network.attributes) == ["Cited by", "Journal"]


def test_a_mail_keeps_its_subject():
    network = read("from,to,subject / a,b; c,Hi / b,a,Re")
    assert column(network, "subject") == ["Hi", "Hi", "Re"] and network.attributes.empty


def test_attributes_of_both_ends_are_one_attribute():
    network = read("from,to,from_age,to_age / a,b,30,40 / a,c,30,50 / b,c,40,50")
    assert network.attributes.to_dict("list") == {"age": [30, 40, 50]} and not network.weighted


def test_attribute_tables_find_ids_that_have_names_beside_them():
    text = "source,target,source_name,target_name / 1,2,Ann,Bo / 2,3,Bo,Cy"
    network = read(text, tables=["id,age,other_id / 3,50,77 / 1,30,78 / 2,40,79"])
    assert network.names == ("Ann", "Bo", "Cy")
    assert network.attributes.to_dict("list") == {"age": [30, 40, 50]}


def saved(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_dates_in_a_workbook():
    book = saved(["x", "from", "to"], [datetime.datetime(2011, 3, 4, 9, 30), "a", "b"])
    assert column(read(book), "time") == ["2011-03-04 09:30:00"]


def test_formulas_with_no_saved_value():
    book = saved(["from", "to"], ["a", "b"], ["b", '="c"'])
    assert "Line 3 has a formula with no saved value" in refusal(book)
    assert "in B3" in notes(read(book, formulas="empty"))
    with (
        zipfile.ZipFile(buffer := io.BytesIO(), "w") as new,
        zipfile.ZipFile(io.BytesIO(book)) as old,
    ):
        for name in old.namelist():
            xml = old.read(name).replace(b'"B3">', b'"B3" t="str">').replace(b"<v />", b"<v></v>")
            new.writestr(name, xml.replace(b"</f><v></v>", b"</f><v>c</v>"))
    computed = read(buffer.getvalue())
    assert ties(computed) == "a-b b-c" and "formula" not in notes(computed)


@pytest.mark.parametrize("longest", [7, 30])
def test_interning_agrees_with_pandas(longest):
    chance = np.random.default_rng(0)
    offsets = np.append(0, np.cumsum(chance.integers(0, longest + 1, 120_000)))
    data = chance.choice(np.frombuffer(b"aab", np.uint8), offsets[-1])
    whole = data.tobytes().decode()
    codes, words = pd.factorize(pd.Series([whole[a:b] for a, b in pairwise(offsets)]))
    found = interned(data, offsets)
    assert (
        found.dictionary.to_pylist() == words.tolist() and (found.indices.to_numpy() == codes).all()
    )


@needs_shared
@pytest.mark.parametrize(
    "name, nodes, kind, sizes, records, variables",
    [
        (
            "norway-seats.csv",
            "norway-directors.csv",
            "two-mode",
            (383, 3771, 5018),
            15927,
            {"gender": 3771},
        ),
        ("senate.csv", None, "two-mode", (100, 21, 413), 413, {"party": 100, "born": 100}),
        ("eies-ties.csv", "eies-nodes.csv", "directed", (32, 440), 440, {"Discipline": 32}),
        ("nuclear-ties.csv", "nuclear-nodes.csv", "two-mode", (337, 54, 867), 1164, {"type": 391}),
        (
            "quaker-edges.csv",
            "quaker-nodes.csv",
            "undirected",
            (96, 162),
            162,
            {"gender": 96, "other_id": 0},
        ),
        ("marvel.csv.gz", None, "two-mode", (6439, 12651, 96104), 96104, {}),
    ],
)
def test_studies_need_no_options(name, nodes, kind, sizes, records, variables):
    folder = SHARED / "studies"
    network = read_network(folder / name, attributes=[folder / nodes] if nodes else [])
    assert (network.kind, *map(len, network.mode_ranges), len(network.edges)) == (kind, *sizes)
    # Marvel spells some comics with a double space as well.
    assert (len(network.records), len(network.doubts)) == (records, "marvel" in name)
    assert {title: network.attributes.count().get(title, 0) for title in variables} == variables
