"""A mirror on loopback, with files packed as their publishers pack them, and ways to fail."""

import gzip
import io
import tarfile
import threading
import zipfile
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import networkx as nx
import pandas as pd

from fcaviz.teaching.papers.datasets import PUBLICATIONS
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


def netzschleuder(pairs, weighted=False):
    """Its nodes count from 0, and its headers are comments."""
    edges = "".join(f"{u},{v}{',1' * weighted}\n" for u, v in pairs)
    nodes = "".join(f'{n},"array([0.1, 0.2])"\n' for n in range(max(map(max, pairs)) + 1))
    return zipped(
        {
            "edges.csv": f"# source, target{', weight' * weighted}\n{edges}",
            "nodes.csv": f"# index, _pos\n{nodes}",
            "gprops.csv": "# prop_name, value\nname,network\n",
        }
    )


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


def public_files():
    """For each data set, what each of its addresses would send. Needs the public data."""

    def read(name):
        return (SHARED / "networks" / name).read_bytes()

    def pairs(ties):
        rows = [line.split() for line in ties.decode().splitlines() if line[0] != "%"]
        return [(int(row[0]) - 1, int(row[1]) - 1) for row in rows]

    def from_konect(name, ties, weighted=False):
        return konect(name, ties), netzschleuder(pairs(ties), weighted)

    def from_newman(name, gml):
        repeats = gml.decode().replace("directed", "multigraph 1 directed", 1)
        edges = list(nx.parse_gml(repeats, label="id").edges())
        return zipped({f"{name}.gml": gml, f"{name}.txt": "About it.\n"}), netzschleuder(edges)

    roads = [line.split() for line in gzip.decompress(read("euroroad.txt.gz")).splitlines()]
    roads = "% sym unweighted\n" + "".join(f"{int(u) + 1} {int(v) + 1}\n" for u, v in roads)
    flights = read("usair97.net").decode().split("*Edges")[1].split("\n")[1:]
    matrix = "%%MatrixMarket matrix coordinate real symmetric\n332 332 2126\n" + "".join(
        "{1} {0} {2}\n".format(*line.split()) for line in flights if line.strip()
    )
    football = (SHARED / "formats/gml/football-2006.gml").read_bytes()
    return {
        "norway": (read("norway-2008-08.txt"),) * 2,
        "email": from_konect("arenas-email", read("out.arenas-email")),
        "usair": (read("usair97.net"), zipped({"inf-USAir97.mtx": matrix, "readme.html": "<p>"})),
        "euroroad": from_konect("subelj_euroroad", roads.encode()),
        "aviation": from_konect("maayan-faa", read("out.maayan-faa")),
        "football": from_newman("football", football),
        "neural": from_newman("celegansneural", read("celegansneural.gml")),
        "madrid": from_konect("moreno_train", read("out.moreno_train"), weighted=True),
        "lazega": (_lawyers(read("lazega-eladv.dat")),),
    }


def _lawyers(advice):
    """Beside the advice matrix lie others of the same and of a smaller size."""
    words = (
        "partner man Boston litigation|associate woman Hartford corporate UConn|Providence other"
    )
    codes = {word: code for code, some in enumerate(words.split("|"), 1) for word in some.split()}
    table = pd.read_csv(SHARED / "networks/lazega-attributes.csv")
    coded = table.map(lambda cell: (codes | {"Harvard or Yale": 1}).get(cell, cell))
    rows = advice.decode().splitlines()
    return zipped(
        {
            "ELadv36.dat": "\n".join(" ".join(row.split()[:36]) for row in rows[:36]),
            "ELfriend.dat": "\n".join(rows[::-1]),
            "ELadv.dat": advice,
            "ELattr.dat": coded.to_string(header=False, index=False),
        }
    )


def offer_public(mirror, place=0):
    """At each data set's first address, or with -1 at its last."""
    for key, files in public_files().items():
        mirror.offer(PUBLICATIONS[key].addresses[place], files[place])
