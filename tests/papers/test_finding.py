import gzip
import shutil

import networkx as nx
import pandas as pd
import pytest

from fcaviz import Network, read_network
from fcaviz._base.source import Source
from fcaviz.teaching.papers import local_copies
from fcaviz.teaching.papers.datasets import DATASETS, Dataset, id_checksum, shape_checksum
from fcaviz.teaching.papers.local_copies import find_data, find_in_folders
from tests.support import SHARED, needs_shared

GRAPH = nx.gnm_random_graph(30, 80, seed=1, directed=True)
NETWORK = Network.from_networkx(GRAPH)


@pytest.fixture(autouse=True)
def club(monkeypatch):
    sums = shape_checksum(NETWORK), id_checksum(NETWORK)
    monkeypatch.setitem(DATASETS, "club", Dataset("Club", "here", "directed", 80, ("club",), *sums))


def edge_list(name, edges):
    return Source(name, "".join(f"{u} {v}\n" for u, v in edges).encode())


def test_content_decides_whatever_the_name_format_and_order():
    for source in (
        edge_list("x.txt", [(u + 1, v + 1) for u, v in GRAPH.edges][::-1]),
        Source("email.gz", gzip.compress("\n".join(nx.generate_graphml(GRAPH)).encode())),
        NETWORK,
    ):
        ((key, copy),) = find_data([source]).copies.items()
        assert key == "club" and not copy.doubts and copy.network.directed


def test_doubts_are_told_and_the_best_copy_wins():
    renumbered = edge_list("a", [(29 - u, 29 - v) for u, v in GRAPH.edges])
    edited = edge_list("club.txt", list(GRAPH.edges)[2:])
    assert "node numbers" in find_data([renumbered]).copies["club"].doubts[0]
    assert "only by its name" in find_data([edited]).copies["club"].doubts[0]
    assert find_data([edited, edge_list("b", GRAPH.edges), renumbered]).copies["club"].file == "b"


def test_other_files_are_passed_over():
    rewired = nx.gnm_random_graph(30, 80, seed=2, directed=True)
    junk = [
        Source("club.png", b"\x89PNG"),
        Source("empty", b""),
        Source("noise", bytes(range(256))),
    ]
    found = find_data([edge_list("a", rewired.edges), edge_list("email", [(1, 2)]), *junk])
    assert not found.copies
    assert "its size" in found.notes[0] and "an image" in found.notes[1]


def test_folders_are_searched_within_a_cap(tmp_path, monkeypatch):
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep" / "club").write_bytes(edge_list("", GRAPH.edges).data)
    (tmp_path / "a").write_text("1 2")
    monkeypatch.setattr(local_copies, "MOST_FILES", 1)
    found = find_in_folders([tmp_path])
    assert list(found.copies) == ["club"] and "Only 1 of the files" in found.notes[-1]


@needs_shared
def test_public_files_under_other_names(tmp_path):
    files = ["norway-2008-08.txt", "euroroad.txt.gz", "celegansneural.gml", "usair97.net"]
    for number, file in enumerate(files):
        shutil.copy(SHARED / "networks" / file, tmp_path / str(number))
    copies = find_in_folders([tmp_path]).copies
    assert list(copies) == ["norway", "euroroad", "neural", "usair"]
    assert not any(copy.doubts for copy in copies.values())


@needs_shared
def test_the_lawyers_need_their_attributes_in_any_form():
    matrix, arcs, words = (
        SHARED / "networks" / f"lazega-{name}"
        for name in ("eladv.dat", "advice.csv", "attributes.csv")
    )
    assert "table of attributes" in find_data([Source.open(matrix)]).notes[0]
    table = pd.read_csv(words)
    codes = table.apply(lambda c: c if c.dtype == int else pd.Series(pd.factorize(c)[0] + 1))
    coded = Source("ELattr.dat", codes.to_string(header=False, index=False).encode())
    for sources in (
        [coded, Source.open(matrix)],
        [Source.open(arcs), Source.open(words)],
        [read_network(arcs, attributes=[words])],
    ):
        copy = find_data(sources).copies["lazega"]
        ages = copy.network.attributes.age.set_axis(list(map(int, copy.network.names)))
        assert ages.sort_index().tolist() == table.age.tolist() and not copy.doubts
        assert not pd.api.types.is_numeric_dtype(copy.network.attributes.office)
