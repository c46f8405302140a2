"""A hosted app keeps its visitors from the server's files and network."""

import ast
import runpy
import sys
import threading

import networkx as nx
import pytest

from fcaviz import Network
from fcaviz._base.host import STARTED_LOCALLY
from fcaviz.cli import app as command
from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.teaching.papers.datasets import DATASETS, PUBLICATIONS, Dataset, shape_checksum
from fcaviz.ui import visitor
from fcaviz.ui.papers import public_data
from fcaviz.workspace.workspace import Workspace
from tests.pages import drawn, opened, words
from tests.papers.publisher import konect, serve_mirror
from tests.support import ROOT

DIRECT = {"Host": "localhost:8501", "Origin": "http://localhost:8501"}
GRAPH = nx.gnm_random_graph(30, 80, seed=1)
PACKED = konect("club", "".join(f"{u} {v}\n" for u, v in GRAPH.edges).encode())


@pytest.fixture(autouse=True)
def hosted_again():
    yield
    STARTED_LOCALLY.clear()


@pytest.fixture
def mirror(monkeypatch, tmp_path, patient):
    """An invented network stands for Madrid, and is all that the mirror has."""
    shape = shape_checksum(Network.from_networkx(GRAPH))
    monkeypatch.setitem(DATASETS, "madrid", Dataset("Club", "Us", "undirected", 80, (), shape))
    monkeypatch.setattr("fcaviz.ui.papers.claim_views.recompute_claims", no_claims)
    monkeypatch.setenv("FCAVIZ_DATA", str(tmp_path))
    monkeypatch.setattr("streamlit.runtime.context.ContextProxy.headers", DIRECT)
    with serve_mirror() as server:
        monkeypatch.setenv("FCAVIZ_MIRROR", server.url)
        server.offer(PUBLICATIONS["madrid"].addresses[0], PACKED)
        yield server


def no_claims(keys, copies):
    return []


def press(app, label):
    next(button for button in app.button if button.label == label).click()
    return drawn(app)


def labels(app):
    return [button.label for button in app.button]


def visit(page):
    return opened(page, Workspace(load_sample("airlines"), "airlines"))


@pytest.mark.parametrize(
    ("flags", "local"),
    [([], True), (["--address", "::1"], True), (["--hosted"], False), (["--address", ""], False)],
)
def test_only_our_command_on_loopback_is_local(monkeypatch, flags, local):
    monkeypatch.setattr(runpy, "run_module", lambda *_, **__: None)
    monkeypatch.setattr(sys, "argv", [])
    for name in ("_free_port", "_announce", "start_in_background"):
        monkeypatch.setattr(command, name, lambda *_: None)
    assert not STARTED_LOCALLY.is_set()
    assert main(["app", *flags]) == 0
    assert STARTED_LOCALLY.is_set() == local


@pytest.mark.parametrize(
    "change",
    [
        {"Host": "class.invalid"},
        {"Origin": "https://class.invalid"},
        {"Origin": "http://localhost.class.invalid"},
        {"Origin": "http://["},
        {"Origin": ""},
        {"X-Forwarded-For": "127.0.0.1"},
        {"Forwarded": "for=unknown"},
    ],
)
def test_a_visitor_through_a_proxy_is_a_stranger(change):
    assert visitor.came_directly(DIRECT) and not visitor.came_directly(DIRECT | change)


def test_a_hosted_app_neither_fetches_nor_shows_the_servers_copies(mirror, tmp_path):
    (tmp_path / "club.tar.bz2").write_bytes(PACKED)
    app = press(visit("papers"), "Add data")
    assert "konect.cc" in words(app) and "club.tar" not in words(app)
    assert str(tmp_path) not in words(app) and not any("Fetch" in label for label in labels(app))
    assert "Club" not in labels(press(visit("network"), "Gallery"))
    public_data.start(["madrid"])
    assert not public_data.running() and not mirror.asked


def test_a_local_visitor_fetches_by_a_click_and_no_sooner(mirror, monkeypatch):
    STARTED_LOCALLY.set()
    app = press(visit("papers"), "Fetch data")
    assert "CC BY-NC 3.0" in words(app) and not mirror.asked
    press(app, f"Fetch {len(DATASETS)} data sets")
    for thread in threading.enumerate():
        if thread.name == "fcaviz-job":
            thread.join()
    asked = len(mirror.asked)
    shown = words(drawn(app))
    assert f"{len(DATASETS) - 1} data sets could not be fetched" in shown
    assert "✓ train_terrorists.csv.zip" in shown
    assert f"{PUBLICATIONS['lazega'].addresses[0]} has no such file" in shown
    app = press(press(visit("network"), "Gallery"), "Gallery")
    assert "Club" in labels(app) and len(mirror.asked) == asked

    monkeypatch.setattr("streamlit.runtime.context.ContextProxy.headers", DIRECT | {"Via": "proxy"})
    assert "Club" not in labels(press(app, "Gallery"))


# What opens a path or an address. Pages get files as bytes, and give them as bytes.
REACHING = {
    *("open", "Path", "read_text", "read_bytes", "write_text", "write_bytes", "mkdir", "unlink"),
    *("read_network", "write_network", "save", "savefig", "tempfile", "shutil", "subprocess"),
    *("read_csv", "read_excel", "read_json", "st.image", "st.iframe", "st.video", "st.pdf"),
    *("requests", "urlopen", "pooch", "find_in_folders", "find_stored", "store_folder"),
}
ALLOWED = {
    "fcaviz/ui/figure_maker.py": {"st.image"},  # of bytes
    # The rest are behind `visitor.is_local()`.
    "fcaviz/ui/papers/public_data.py": {"store_folder"},
    "fcaviz/ui/papers/holdings.py": {"Path", "find_stored", "store_folder"},
}


def test_no_other_page_touches_a_path_or_an_address():
    reaching = {}
    for file in [*ROOT.glob("fcaviz/ui/**/*.py"), *ROOT.glob("pages/*.py")]:
        names = set()
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                names |= {called := ast.unparse(node.func), called.rpartition(".")[2]}
            elif isinstance(node, ast.alias):
                names.add(node.name)
            elif isinstance(node, ast.ImportFrom):  # the library takes any text for a path
                library = node.module == "fcaviz" or node.module.startswith("fcaviz._calling")
                assert not library or node.names[0].name == "__version__", file
        if names & REACHING:
            reaching[file.relative_to(ROOT).as_posix()] = names & REACHING
    assert reaching == ALLOWED


def test_a_path_is_only_text(tmp_path, patient):
    secret = tmp_path / "secret.csv"
    secret.write_text("hidden,away\nnot,shown\n")
    app = visit("network")
    app.text_area(key="pasted").set_value(f"{secret},{secret.as_uri()}\na,b")
    loaded = press(app, "Read").session_state["workspace"].network
    assert str(secret) in loaded.names and "hidden" not in words(app)
