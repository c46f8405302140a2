import io
from types import SimpleNamespace

import networkx as nx
import pandas as pd
import pytest

from fcaviz import Network
from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.cli import main
from fcaviz.errors import Cancelled
from fcaviz.teaching.papers import download as transfer
from fcaviz.teaching.papers.claims import CLAIMS
from fcaviz.teaching.papers.datasets import (
    DATASETS,
    PUBLICATIONS,
    Dataset,
    Publication,
    id_checksum,
    mirrored,
    node_ids,
    shape_checksum,
)
from fcaviz.teaching.papers.download import download, missing
from fcaviz.teaching.papers.local_copies import find_data
from fcaviz.teaching.papers.store import find_stored, store_folder
from tests.conftest import loopback_only
from tests.papers.publisher import PUBLIC_FILES, konect, netzschleuder, serve_mirror
from tests.support import ROOT, SHARED, needs_shared

GRAPH = nx.gnm_random_graph(90, 400, seed=1)
FIRST, SECOND = "https://first.invalid/club.tar.bz2", "https://second.invalid/club.csv.zip"


def ties(graph):
    return "".join(f"{u + 1} {v + 1}\n" for u, v in graph.edges).encode()


PACKED = konect("club", ties(GRAPH))


@pytest.fixture
def mirror(monkeypatch, tmp_path):
    with serve_mirror() as server:
        monkeypatch.setenv("FCAVIZ_MIRROR", server.url)
        monkeypatch.setenv("FCAVIZ_DATA", str(tmp_path / "store"))
        yield server


@pytest.fixture
def club(mirror, monkeypatch, tmp_path):
    """An invented data set is the only one to fetch. Gives the folder for it."""
    network = Network.from_networkx(GRAPH)
    sums = shape_checksum(network), id_checksum(network)
    monkeypatch.setitem(
        DATASETS, "club", Dataset("Club", "Us", "undirected", 400, ("club",), *sums)
    )
    monkeypatch.setattr("fcaviz.teaching.papers.claims.CLAIMS", CLAIMS[3:4])
    published = dict(PUBLICATIONS)
    PUBLICATIONS.clear()
    PUBLICATIONS["club"] = Publication((FIRST, SECOND), 2000, "CC0")
    yield tmp_path / "data"
    PUBLICATIONS.clear()
    PUBLICATIONS.update(published)


def test_no_test_can_reach_a_publisher():
    for published in PUBLICATIONS.values():
        assert all(mirrored(at).startswith("http://127.0.0.1:") for at in published.addresses)
    send = loopback_only(lambda adapter, request: "sent")
    assert send(None, SimpleNamespace(url="http://127.0.0.1:1/")) == "sent"
    with pytest.raises(pytest.fail.Exception):
        send(None, SimpleNamespace(url=FIRST))


def test_every_data_set_is_published_and_the_manual_has_its_addresses():
    assert list(PUBLICATIONS) == list(DATASETS)
    manual = (ROOT / "docs/papers.md").read_text(encoding="utf-8")
    assert all(f"({at})" in manual for each in PUBLICATIONS.values() for at in each.addresses)


@pytest.mark.parametrize(
    ("data", "way"), [(PACKED, "whole"), (PACKED, "unsized"), (ties(GRAPH), "gzip")], ids=range(3)
)
def test_the_first_address_is_enough(club, mirror, data, way):
    mirror.offer(FIRST, data, way)
    assert download(["club"], club, progress := Progress()) == {}
    assert len(mirror.asked) == 1 and progress.done == len(data)
    for folder in (club, store_folder()):
        assert (folder / "club.tar.bz2").read_bytes() == data
        assert not find_stored(folder).copies["club"].doubts


FAULTS = {
    "missing": (b"", "missing", "has no such file (404)"),
    "forbidden": (b"", "forbidden", "refused (403)"),
    "another network": (ties(nx.gnm_random_graph(90, 400, seed=2)), "whole", "wrong checksum"),
    "a web page": (b"<html>This domain is for sale</html>", "whole", "wrong checksum"),
    "empty": (b"", "whole", "wrong checksum"),
    "cut": (PACKED, "cut", "broke off"),
    "cut without a length": (ties(GRAPH)[:-9] * 2, "unsized cut", "wrong checksum"),
    "silent": (PACKED, "silent", "was silent for 0.5 s"),
    "stall": (PACKED, "stall", "was silent for 0.5 s"),
    "large": (bytes(2_000_001), "whole", "larger than any"),
    "endless": (bytes(2_000_001), "unsized", "larger than any"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_and_leaves_no_file(club, mirror, monkeypatch, fault):
    data, way, cause = FAULTS[fault]
    if "silent" in cause:
        monkeypatch.setattr(transfer, "SILENT_SECONDS", 0.5)
    mirror.offer(FIRST, data, way)
    first, second = download(["club"], club)["club"]
    assert (first.address, second.address) == (FIRST, SECOND) and cause in first.cause
    assert not list(club.iterdir()) and not store_folder().exists()


def test_the_second_address_stands_in(club, mirror):
    mirror.offer(FIRST, PACKED, "cut")
    mirror.offer(SECOND, netzschleuder(list(GRAPH.edges)))
    assert download(["club"], club) == {}
    assert (club / "club.csv.zip").exists() and not find_stored(club).copies["club"].doubts


def test_a_trickle_ends_and_its_server_is_not_asked_again(club, mirror, monkeypatch):
    monkeypatch.setattr(transfer, "WHOLE_SECONDS", 0.15)
    PUBLICATIONS["club"] = Publication((FIRST, f"{FIRST}2"), 2000, "CC0")
    mirror.offer(FIRST, ties(GRAPH), "slow")
    assert all("took more" in failure.cause for failure in download(["club"], club)["club"])
    assert len(mirror.asked) == 1


def test_cancelling_in_mid_file(club, mirror):
    class Impatient(Progress):
        def advance(self, steps=1):
            super().advance(steps)
            self.cancel()

    mirror.offer(FIRST, PACKED)
    with pytest.raises(Cancelled):
        download(["club"], club, Impatient())
    assert not list(club.iterdir())


def test_the_command_tells_first_and_fetches_once(club, mirror, capsys, tmp_path):
    mirror.offer(FIRST, PACKED)
    assert main(["papers"]) == 0 and not mirror.asked
    club.mkdir()
    (club / "club.tar.bz2").write_text("the user's own")
    assert main(["papers", "--download", str(club)]) == 0
    told = capsys.readouterr().err.partition("Fetched 1 of 1")[0]
    assert all(fact in told for fact in (FIRST, SECOND, "2 kB", "CC0", mirror.url))
    assert (club / "club.tar.bz2").read_text() == "the user's own"
    for folder in (club, tmp_path / "other"):
        assert main(["papers", "--download", str(folder)]) == 0
        assert not missing(find_stored(folder))
    assert len(mirror.asked) == 1 and len(list(club.iterdir())) == 2

    (store_folder() / "club.tar.bz2").write_bytes(PACKED[:-40])
    assert main(["papers", "--download", str(tmp_path / "third")]) == 0
    assert len(mirror.asked) == 2 and not missing(find_stored(store_folder()))


@pytest.mark.parametrize(("answer", "status"), [("y\n", 0), ("\n", 130), ("", 130)])
def test_a_terminal_is_asked(club, mirror, monkeypatch, answer, status):
    mirror.offer(FIRST, PACKED)
    terminal = SimpleNamespace(isatty=lambda: True, readline=lambda: answer)
    monkeypatch.setattr("sys.stdin", terminal)
    assert main(["papers", "--download", str(club)]) == status
    assert bool(mirror.asked) == (status == 0)
    assert main(["papers", "--download", str(club), "--yes"]) == 0


def test_the_command_names_what_went_wrong(club, mirror, monkeypatch, capsys, tmp_path):
    assert main(["papers", "--download", str(club)]) == 2
    output = capsys.readouterr()
    assert "[agrees]" in output.out and f"Club: {SECOND} has no such file" in output.err
    (tmp_path / "file").touch()
    assert main(["papers", "--download", str(tmp_path / "file")]) == 2
    assert "it is a file" in capsys.readouterr().err
    monkeypatch.setenv("FCAVIZ_MIRROR", "off")
    assert main(["papers", "--download", str(club)]) == 2
    assert "Nothing is fetched" in capsys.readouterr().err and len(mirror.asked) == 2


def test_netzschleuder_is_asked_first_where_it_has_the_data():
    elsewhere = [k for k, one in PUBLICATIONS.items() if "skewed.de" not in one.addresses[0]]
    assert elsewhere == ["usair", "friendships"]


@needs_shared
def test_claims_recompute_from_a_download(mirror, monkeypatch, capsys, tmp_path):
    claims = [claim for claim in CLAIMS if claim.data == "euroroad" and claim.work == "quick"]
    monkeypatch.setattr("fcaviz.teaching.papers.claims.CLAIMS", claims)
    mirror.offer(PUBLICATIONS["euroroad"].addresses[0], PUBLIC_FILES["euroroad"]()[0])
    assert main(["papers", "--download", str(tmp_path / "empty"), "--csv"]) == 2
    table = pd.read_csv(io.StringIO(capsys.readouterr().out)).set_index("value")
    assert table.same["Top ten"] and table.same["Closeness"] and not table.same["Eigenvector"]


@needs_shared
@pytest.mark.parametrize("key", DATASETS)
def test_every_address_gives_the_papers_network(key):
    sizes = set()
    for address, sent in zip(PUBLICATIONS[key].addresses, PUBLIC_FILES[key](), strict=True):
        copy = find_data([Source(address.rpartition("/")[2], sent)]).copies[key]
        assert not copy.doubts and not copy.network.steps
        sizes.add((len(copy.network), len(copy.network.edges)))
        if key == "lazega":
            words = pd.read_csv(SHARED / "networks/lazega-attributes.csv").drop(columns="id")
            people = copy.network.attributes.set_axis(node_ids(copy.network)).sort_index()
            assert people.to_numpy().tolist() == words.to_numpy().tolist()
    assert len(sizes) == 1
