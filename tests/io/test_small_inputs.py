"""Small inputs that trip other tools."""

import io

import openpyxl
import pandas as pd
import pytest

from fcaviz.io.write import table_csv
from fcaviz.publish.tables.document import Tables
from tests.io.reading import notes, read, refusal, ties

MARKUP = ["<b>x</b>", "<a href=x>", "**x**", "![x](y)", "$x$", "a_b%"]


@pytest.mark.parametrize(
    "text, size, expected",
    [
        ("\ufeffSource,Target / a,b / b,c", 3, "a-b b-c"),
        (" Source; Target; / a;b; / b;c;", 3, "a-b b-c"),
        ('"a";"b" / "a";"c" / "c";"d"', 4, "a-b a-c c-d"),
        ("NA,None / None,007 / 007,7 / 7,Zoë", 5, "007-7 007-None 7-Zoë NA-None"),
        ("a,x / b,y", 4, "a:x b:y"),
        ("DL, NR=2, NC=3 / DATA: / 1 0 / 1 0 1 1", 5, "1:1 1:3 2:2 2:3"),
        ("*Vertices 3 / *Edges / 1 2 / 2 3", 3, "1-2 2-3"),
        ("*Vertices 3 2 / *Edges / 1 3 / 2 3", 3, "1:3 2:3"),
        ("*Vertices 3 / *Edgeslist / 1 2 3", 3, "1-2 1-3"),
        ('*Vertices 2 / 1 "a" / 2 "a" / *Edges / 1 2', 2, "a-a (2)"),
        (
            'graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]',
            2,
            "a-a (2)",
        ),
        (
            'graph [ node [ id 1 ] node [ id 2 label "Zoë" ] edge [ source 1 target 2 ] ]',
            2,
            "1-Zoë",
        ),
        ("B /  / 2 / 2 /  / g / h / m / n / x. / xx", 4, "g:m h:m h:n"),
        ("B / Title / 1 / 2 /  / g / m / n / X.", 3, "g:m"),
        ("B /  / 2 / 2 /  / a / b / a / b / X. / XX", 4, "a:a b:a b:b"),
    ],
)
def test_is_read(text, size, expected):
    network = read(text)
    assert (len(network), ties(network)) == (size, expected)


def test_modes_may_share_ids():
    network = read("1,1 / 1,2 / 2,1", kind="two-mode")
    assert (network.modes, ties(network)) == ((2, 2), "1:1 1:2 2:1")


def test_a_repeated_gml_edge_is_reported():
    edge = "edge [ source 1 target 2 ]"
    network = read(f"graph [ node [ id 1 ] node [ id 2 ] {edge} {edge} ]")
    assert ties(network) == "1-2" and "Merged 1 repeated tie." in network.notes


@pytest.mark.parametrize("first", MARKUP)
def test_markup_stays_as_typed(first):
    network = read(" / ".join(f"{first},{name}" for name in MARKUP if name != first))
    assert sorted(network.names) == sorted(MARKUP)


def test_a_formula_is_exported_as_text():
    table = pd.DataFrame({"=title": ["=1+1", "@x", "-1"], "score": [-0.5, None, 2]})
    assert table_csv(table) == "'=title,score\n'=1+1,-0.5\n'@x,\n-1,2.0\n"
    sheet = openpyxl.load_workbook(io.BytesIO(Tables((), table, ()).render("xlsx"))).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][:2]] == [
        ("=title", "s"),
        ("=1+1", "s"),
    ]
    assert [cell.value for cell in sheet["B"]] == ["score", -0.5, None, 2]


@pytest.mark.parametrize(
    "content, cause",
    [
        (b"", "The file is empty."),
        (b" \r\n\n", "The file is empty."),
        ("source,target", "Line 1 is a header with no ties below it."),
        (",a,b,c", "Line 1 is a header"),
        (b"\x89PNG\r\n\x1a\n\0\0", "is an image"),
        (bytes(range(256)), "is binary"),
        ("a,b / b,c / c", "Line 3 has only “c”"),
        ('a,b / b,"c', "Line 2 opens a quotation mark"),
        (",m,n / g,1,0 / h,1", "Line 3 has 2 cells"),
        ("B /  / 2 / 1 /  / g / h / m / X", "ends at line 9"),
        ("graph [ / node [ id 1 ] / node [", "Line 3 opens a ["),
        ("<graphml> / <graph>", "cut off (line 3"),
        ("% sym / % 3 3 3 / 1 2 / 2 3", "after 2 of the 3 ties"),
        ("*Vertices 3 / 1 a / 2 b", "after 2 of the 3 vertices"),
        ("dl n=2 / data: / 0 1 / 1", "after 3 of the 4 values"),
        ("%%MatrixMarket matrix coordinate pattern general / 2 2 2 / 1 2", "after 1 of the 2"),
        (b"\x1f\x8b\x08\0\0\0\0\0\0\x03KL", "gzip file is damaged or cut off"),
        (b"PK\x03\x04 and no more", "not a workbook"),
    ],
)
def test_the_cause_is_named(content, cause):
    assert cause in refusal(content)


def test_names_that_differ_in_case_stay_apart():
    network = read("ann,bo / Ann,bo / bo,cy")
    assert len(network) == 4 and "letter case stay apart: “ann” and “Ann”" in notes(network)
