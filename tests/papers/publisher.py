"""A mirror on loopback, with files packed as their publishers pack them, and ways to fail."""

import gzip
import io
import tarfile
import threading
import zipfile
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pandas as pd

from fcaviz._base.source import Source
from fcaviz.io.options import ReadLog
from fcaviz.io.read import read_source
from tests.support import SHARED


def tar_bz2(files):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:bz2") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return buffer.getvalue()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def konect(name, ties):
    beside = {f"{name}/README.{name}": b"About this network\n", f"{name}/meta.{name}": b"code: X\n"}
    return tar_bz2({**beside, f"{name}/out.{name}": ties})


def netzschleuder(pairs, extra=None, nodes=None):
    """Its nodes count from 0, and its headers are comments. `extra` and `nodes` add columns."""
    edges = pd.DataFrame(pairs, columns=["# source", "target"]).assign(**extra or {})
    if nodes is None:
        nodes = pd.DataFrame(index=range(max(map(max, pairs)) + 1))
    nodes = nodes.assign(_pos="array([0.1, 0.2])").rename_axis("# index").reset_index()

    def text(table):
        return ", ".join(table.columns) + "\n" + table.to_csv(header=False, index=False)

    about = "# prop_name, value\nname,network\n"
    return zipped({"edges.csv": text(edges), "nodes.csv": text(nodes), "gprops.csv": about})


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        with suppress(OSError):
            self.answer(*self.server.files.get(self.path, (b"", "missing")))

    def answer(self, data, way):
        if way in ("missing", "forbidden"):
            return self.send_error(404 if way == "missing" else 403)
        if way == "silent":
            return self.server.closing.wait(60)
        self.send_response(200)
        if way == "gzip":
            data = gzip.compress(data)
            self.send_header("Content-Encoding", "gzip")
        if not way.startswith("unsized"):
            self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        if way in ("cut", "unsized cut", "stall"):
            data = data[: len(data) // 2]
        step = 256 if way == "slow" else max(len(data), 1)
        for start in range(0, len(data), step):
            self.wfile.write(data[start : start + step])
            self.server.closing.wait({"slow": 0.1, "stall": 60}.get(way, 0))

    def log_message(self, *_):
        pass


class Mirror(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.files, self.asked, self.closing = {}, [], threading.Event()

    def offer(self, address, data, way="whole"):
        self.files["/" + address.partition("://")[2]] = data, way


@contextmanager
def serve_mirror():
    with Mirror() as mirror:
        threading.Thread(target=mirror.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield mirror
        finally:
            mirror.closing.set()
            mirror.shutdown()


def _read(name):
    return (SHARED / "networks" / name).read_bytes()


def _pairs(ties):
    rows = [line.split() for line in ties.decode().splitlines() if line[:1].isdigit()]
    return [(int(row[0]) - 1, int(row[1]) - 1) for row in rows]


def _from_konect(name, ties, **extra):
    return netzschleuder(_pairs(ties), extra), konect(name, ties)


def _from_newman(name, gml):
    network = read_source(Source("network.gml", gml), ReadLog())
    labels = pd.DataFrame({"label": network.names})
    return (
        netzschleuder(network.edges.tolist(), nodes=labels),
        zipped({f"{name}.gml": gml, f"{name}.txt": "About it.\n"}),
    )


def _norway():
    """Both modes are numbered together, and some of the nodes have no seat this month."""
    seats = _read("norway-2008-08.txt")
    pairs = [(company, 400 + director) for company, director in _pairs(seats)]
    return netzschleuder(pairs), seats, seats


def _roads():
    roads = [line.split() for line in gzip.decompress(_read("euroroad.txt.gz")).splitlines()]
    roads = "% sym unweighted\n" + "".join(f"{int(u) + 1} {int(v) + 1}\n" for u, v in roads)
    return _from_konect("subelj_euroroad", roads.encode())


def _flights():
    flights = _read("usair97.net").decode().split("*Edges")[1].split("\n")[1:]
    matrix = "%%MatrixMarket matrix coordinate real symmetric\n332 332 2126\n" + "".join(
        "{1} {0} {2}\n".format(*line.split()) for line in flights if line.strip()
    )
    return _read("usair97.net"), zipped({"inf-USAir97.mtx": matrix, "readme.html": "<p>"})


def _headed(header, name):
    """Our copy has another first line than KONECT's."""
    return header + _read(name).partition(b"\n")[2]


def _lawyers():
    """Beside the advice lie other ties among the same lawyers, and matrices of a smaller size."""
    words = (
        "partner man Boston litigation|associate woman Hartford corporate UConn|Providence other"
    )
    codes = {word: code for code, some in enumerate(words.split("|"), 1) for word in some.split()}
    table = pd.read_csv(SHARED / "networks/lazega-attributes.csv")
    coded = table.map(lambda cell: (codes | {"Harvard or Yale": 1}).get(cell, cell))
    rows = _read("lazega-eladv.dat").decode().splitlines()
    arcs = np.argwhere(np.loadtxt(rows)).tolist()
    other = [(70 - u, v) for u, v in arcs if 70 - u != v]
    layers = {"weight": 1, "layer": [1] * len(arcs) + [2] * 500 + [3] * len(other)}
    titles = ["Status", "Gender", "Office", "Seniority", "Age", "Practice", "LawSchool"]
    people = coded.iloc[:, -7:].set_axis([f"node{title}" for title in titles], axis=1)
    siena = {
        "ELadv36.dat": "\n".join(" ".join(row.split()[:36]) for row in rows[:36]),
        "ELfriend.dat": "\n".join(rows[::-1]),
        "ELadv.dat": "\n".join(rows),
        "ELattr.dat": coded.to_string(header=False, index=False),
    }
    return netzschleuder(arcs + other[:500] + other, layers, people), zipped(siena)


# For each data set, what each of its addresses would send. These need the public data.
PUBLIC_FILES = {
    "norway": _norway,
    "email": lambda: _from_konect("arenas-email", _read("out.arenas-email")),
    "netscience": lambda: _from_newman("netscience", _read("netscience.gml")),
    "usair": _flights,
    "jazz": lambda: _from_konect("arenas-jazz", _read("out.arenas-jazz")),
    "aviation": lambda: _from_konect("maayan-faa", _read("out.maayan-faa")),
    "protein": lambda: _from_konect("maayan-figeys", _headed(b"% asym\n", "figeys.txt")),
    "blogs": lambda: _from_newman("polblogs", _read("polblogs.gml")),
    "powergrid": lambda: _from_konect("opsahl-powergrid", _read("out.opsahl-powergrid")),
    "euroroad": _roads,
    "friendships": lambda: (konect("hamster", _headed(b"% sym\n", "out.petster-hamster")),),
    "football": lambda: _from_newman("football", _read("../formats/gml/football-2006.gml")),
    "neural": lambda: _from_newman("celegansneural", _read("celegansneural.gml")),
    "madrid": lambda: _from_konect("moreno_train", _read("out.moreno_train"), weight=1),
    "residence": lambda: _from_konect("moreno_oz", _read("out.moreno_oz"), weight=2),
    "elegans": lambda: _from_konect("arenas-meta", _read("out.celegans_metabolic")),
    "lazega": _lawyers,
}
