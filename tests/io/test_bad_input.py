"""Limits, and damaged files."""

import gzip
import io
import random
import tracemalloc

import openpyxl
import pandas as pd
import pytest

from fcaviz._base import limits
from fcaviz.errors import InputError
from fcaviz.io.formats import FORMATS, saved, spreadsheet
from fcaviz.io.options import ReadLog
from fcaviz.io.read import read_source
from tests.io import test_archives, test_formats, test_graph_formats, test_tables
from tests.io.reading import read, refusal, source

HUGE = "9" * 5000


def peak_bytes(work):
    tracemalloc.start()
    try:
        return work(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "text, cause",
    [
        ("*Vertices 1000001 / *Edges", "declares more than 1,000,000 nodes"),
        (f"*Vertices {HUGE}", "declares more than 1,000,000 nodes"),
        ("B /  / 2000000 / 2 / ", "declares more than 1,000,000 nodes"),
        ("dl n=2000000 data:", "declares more than 1,000,000 nodes"),
        ("dl n=900000 data: 1", "declares more than 60,000,000 cells"),
        ("% sym / % 5000001 5 5 / 1 2", "declares more than 5,000,000 edges"),
        ("# Nodes: 2000000 Edges: 1 / 1 2", "declares more than 1,000,000 nodes"),
        ("%%MatrixMarket matrix coordinate real general / 5 5 5000001", "5,000,000 edges"),
        ("%%MatrixMarket matrix array real general / 90000 90000", "60,000,000 cells"),
        ('<!DOCTYPE gexf [<!ENTITY a "aa">]><gexf>&a;</gexf>', "defines entities"),
    ],
    ids=lambda text: text[:30],
)
def test_what_a_file_declares_is_refused_before_memory_is_taken(text, cause):
    message, peak = peak_bytes(lambda: refusal(text))
    assert cause in message and peak < 2**20


def test_size_counts_after_unpacking():
    bomb = gzip.compress(b"a,b\n" * 2**18) * 101
    message, peak = peak_bytes(lambda: refusal(bomb))
    assert "unpacks to more than 100 MB" in message and peak < 2**23


@pytest.mark.parametrize(
    "limit, cause", [("MAX_NODES", "2 nodes"), ("MAX_EDGES", "2 edges"), ("MAX_BYTES", "MB")]
)
def test_what_a_file_holds_is_limited_too(monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 2)
    for text in ("a,b / b,c / c,a", ",m,n / g,1,1 / h,1,0", test_formats.RELATIONS):
        assert cause in refusal(text)


def test_too_many_rows_are_refused_before_they_are_split():
    data = b"1,2\n" * (limits.MAX_EDGES + 2000)
    message, peak = peak_bytes(lambda: refusal(data))
    assert "5,000,000 edges" in message and peak < 6 * len(data)


def test_a_sheet_with_a_far_cell_is_refused():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = "a"
    book.save(buffer := io.BytesIO())
    assert "A sheet spans" in refusal(buffer.getvalue())
    assert "A sheet spans" in refusal(test_tables.open_document("a,b", repeats=10**9))


@pytest.mark.parametrize(
    "text, name",
    [
        ("%%MatrixMarket matrix coordinate pattern general / 30000 30000 1 / 1 2", "test.mtx"),
        ("dl n=30000 format=edgelist1 data: 1 2", "test.dl"),
        (
            " ".join(map(str, range(30000))) + "".join(f"\n{k} 1" for k in range(1, 30000)),
            "a.adjlist",
        ),
    ],
    ids=["mtx", "dl", "lists"],
)
def test_a_sparse_network_is_never_made_dense(text, name):
    network, peak = peak_bytes(lambda: read(text, name))
    assert len(network) == 30000 and peak < 30000**2 / 10


SEEDS = [source(text).data for text, _ in test_formats.CASES]
SEEDS += [text.encode() for text in test_tables.CLEAN.values()]
SEEDS += [
    b"% bip\n% 3 2 2\n1 1 4\n1 2 1\n2 2 0\n",
    b"1 3 4\n2 3 5\n1 2 3 5\n2\n",
    b"0 1 0\n1 0 1\n0 1 0\n",
]
SEEDS += [gzip.compress(SEEDS[-1], mtime=0), "a\tb\nb\tc".encode("utf-16"), b"a;\xe9\n\xe9;c"]
SEEDS += [source(text).data for text, suffix, _ in test_graph_formats.CASES if not suffix]
ARCHIVED = {"edges.csv": test_archives.EDGES, "nodes.csv": test_archives.PEOPLE}
SEEDS += [test_archives.zipped(ARCHIVED), test_archives.tarred(ARCHIVED)[:2048]]
SEEDS += [test_archives.stata(pd.DataFrame({"ego": ["a", "b"], "alter": ["b", "c"]}))]
NAMED = {source(text).data: "test" + end for text, end, _ in test_graph_formats.CASES if end}
SEEDS += NAMED
PIECES = [
    *(bytes([byte]) for byte in b'\n\t ,;"[]<>*%#:=!01-.X\0\xff'),
    b"99999999999",
    "²".encode(),
]


def mutated(data, chance):
    for _ in range(chance.choice([1, 1, 2, 4])):
        at = chance.randrange(len(data) + 1)
        stop = at + chance.choice([0, 1, 1, 3, 12])
        lines = data.splitlines(keepends=True) or [b""]
        del lines[chance.randrange(len(lines))]
        data = chance.choice(
            [
                data[:at],
                data[:at] + data[stop:],
                data[:stop] + data[at:],
                data[:at] + chance.choice(PIECES) + data[stop:],
                data[:at] + chance.choice(PIECES) + data[at:],
                b"".join(lines),
            ]
        )
    return data


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(len(SEEDS)))
def test_a_damaged_file_gives_a_network_or_one_sentence(seed):
    chance, name = random.Random(seed), NAMED.get(SEEDS[seed], "test.csv")
    for _ in range(40):
        damaged = mutated(SEEDS[seed], chance)
        check(damaged, name=name, kind=chance.choice([None, None, "two-mode", "directed"]))


def test_every_format_has_a_file_to_damage():
    logs = [ReadLog() for _ in SEEDS]
    for data, log in zip(SEEDS, logs, strict=True):
        read_source(source(data, NAMED.get(data, "test.csv")), log)
    wrapped = (saved, spreadsheet)  # damage would only reach their JSON or their zip
    assert {log.format for log in logs} >= {f.NAME for f in FORMATS if f not in wrapped}


@pytest.mark.filterwarnings("error")
def test_so_does_a_damaged_table_of_attributes():
    chance = random.Random(0)
    for _ in range(60):
        check(b"1,2\n2,3", tables=[mutated(b"Id,Label,age\n1,Ann,3.5\n2,Bo,\n3,Cy,4\n", chance)])


def check(data, **options):
    try:
        network = read(data, **options)
    except InputError as error:
        assert str(error).endswith(".") and "\n" not in str(error) and len(str(error)) < 400
    else:
        assert all(network.names) and len(set(network.labels)) == len(network) > 0
