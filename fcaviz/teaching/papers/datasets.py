"""The public data sets that the claims use. They are other people's work, and are not shipped."""

import hashlib
import os
from dataclasses import dataclass
from urllib.parse import urlsplit

import numpy as np

from fcaviz.errors import InputError
from fcaviz.network import Kind, Network


@dataclass(frozen=True)
class Dataset:
    """`hints` are parts of its usual file names. `shape` and `ids` are checksums; `ids` is given
    where a claim depends on the numbering of the nodes, which the paper counts from `first`.

    `hubs` are the paper's numbers for the nodes of highest degree, where copies are numbered
    otherwise. `nodes` is given where the paper's network has some without ties.
    """

    title: str
    credit: str
    kind: Kind
    ties: int
    hints: tuple[str, ...]
    shape: str
    ids: str = ""
    edition: str = ""
    first: int = 1
    hubs: tuple[int, ...] = ()
    nodes: int = 0


@dataclass(frozen=True)
class Copy:
    """A data set as found in `file`. `doubts` say how it departs from the copy that we know.

    It is `verified` if its ties have the right checksum, and else known only by its name.
    """

    network: Network
    file: str = ""
    doubts: tuple[str, ...] = ()
    edition: str = ""
    verified: bool = True

    def is_better_than(self, other: "Copy") -> bool:
        return (self.verified, -len(self.doubts)) > (other.verified, -len(other.doubts))


DATASETS = {
    "norway": Dataset(
        "Norwegian boards", "Seierstad and Opsahl 2011, for August 2008",
        "two-mode", 1889, ("norw", "net2m"), "b61f516799", edition="August 2008",
    ),
    "email": Dataset(
        "Email", "Guimerà et al. 2003",
        "undirected", 5451, ("email",), "363e77fe66", "b6bc659d47",
    ),
    "netscience": Dataset(
        "Netscience", "Newman 2006",
        "undirected", 2742, ("netscience",), "819da40167", "a9fc45100f", first=0, nodes=1589,
    ),
    "usair": Dataset(
        "USAir97", "Batagelj and Mrvar's Pajek data sets",
        "undirected", 2126, ("usair",), "fed7cb59d3", "ce09eb69e9",
    ),
    "jazz": Dataset(
        "Jazz", "Gleiser and Danon 2003",
        "undirected", 2742, ("jazz",), "d19b5b6d95", hubs=(136, 60, 132),
    ),
    "aviation": Dataset(
        "Aviation", "The FAA's preferred routes, from KONECT",
        "directed", 2613, ("faa", "aviation"), "d5cc3e2a7c", "40c379207d",
    ),
    "protein": Dataset(
        "Protein", "Ewing et al. 2007",
        "directed", 6452, ("figeys",), "94c8b70a72",
    ),
    "blogs": Dataset(
        "Blogs", "Adamic and Glance 2005",
        "directed", 19_022, ("blogs",), "7c27804c8e",
    ),
    "powergrid": Dataset(
        "Powergrid", "Watts and Strogatz 1998",
        "undirected", 6594, ("power",), "ca00a9c24e",
    ),
    "euroroad": Dataset(
        "Euroroad", "Šubelj and Bajec 2011",
        "undirected", 1417, ("euroroad",), "5b4189bebe", "8a4ae089d2",
    ),
    "friendships": Dataset(
        "Friendships", "Hamsterster, from KONECT",
        "undirected", 12_534, ("hamster",), "1bd41af625",
    ),
    "football": Dataset(
        "Football", "Girvan and Newman 2002",
        "undirected", 613, ("football",), "b85dc36856",
    ),
    "neural": Dataset(
        "Neural", "White et al. 1986",
        "undirected", 2148, ("neural",), "0a1d5ffda0",
    ),
    "madrid": Dataset(
        "Madrid train bombing", "Hayes 2006",
        "undirected", 243, ("moreno_train", "train_terror", "madrid"), "49ef846fd0", "58474d555b",
    ),
    "residence": Dataset(
        "Residence hall", "Freeman, Webster and Kirke 1998",
        "directed", 2672, ("moreno_oz", "residence"), "45a41f849d",
    ),
    "elegans": Dataset(
        "Elegans metabolism", "Jeong et al. 2000; Duch and Arenas 2005",
        "undirected", 2025, ("metabolic", "arenas-meta"), "2fa5596824",
    ),
    "lazega": Dataset(
        "Lazega's lawyers", "Lazega 2001, the advice network with attributes",
        "directed", 892, ("eladv", "advice"), "1d01bb818a", "26fda1eecb",
    ),
}  # fmt: skip


# Checksums by which a copy of a data set is known, whatever its format and file name.


def checksum(values: object) -> str:
    return hashlib.blake2b(repr(values).encode(), digest_size=5).hexdigest()


def shape_checksum(network: Network) -> str:
    """Of the degrees at the ends of each tie: the same under any names or order of the nodes."""
    degree = np.bincount(network.edges.ravel(), minlength=len(network))
    return _of_ties(network, degree)


def id_checksum(network: Network) -> str:
    """Of the ties between `node_ids`: the same only if the nodes are numbered alike."""
    return _of_ties(network, np.array(node_ids(network)))


def _of_ties(network: Network, values: np.ndarray) -> str:
    ends = values[network.edges]
    return checksum(sorted((ends if network.directed else np.sort(ends, axis=1)).tolist()))


def node_ids(network: Network) -> list[int]:
    """Counted from 1: by a node's number, or else by its place in the file."""
    if not all(name.isdecimal() and len(name) < 10 for name in network.names):
        return list(range(1, len(network) + 1))
    numbers = [int(name) for name in network.names]
    from_zero = 0 in numbers
    return [number + from_zero for number in numbers]


# Where each data set is published, and on what terms.
#
# The addresses are those that public loaders use. docs/papers.md lists them, and none has been
# tried. Netzschleuder is asked first: KONECT has closed, and Newman's site has refused scripts.


@dataclass(frozen=True)
class Publication:
    """`addresses` are tried in turn. `size` is the bytes of the copy that we know, unpacked."""

    addresses: tuple[str, ...]
    size: int
    terms: str = "No licence known"

    @property
    def size_text(self) -> str:
        return f"{self.size / 1000:.0f} kB"


def _konect(name: str) -> str:
    return f"http://konect.cc/files/download.tsv.{name}.tar.bz2"


def _netzschleuder(name: str, part: str = "") -> str:
    return f"https://networks.skewed.de/net/{name}/files/{part or name}.csv.zip"


def _newman(name: str) -> str:
    return f"https://public.websites.umich.edu/~mejn/netdata/{name}.zip"


_SCIENTIFIC = "No licence known; offered for scientific use"

PUBLICATIONS = {
    "norway": Publication(
        (
            _netzschleuder("board_directors", "net2m_2008-08-01"),
            "https://raw.githubusercontent.com/stivalaa/ALAAMEE/"
            "0beaa65bae85a578f162fd5640c6313ff41170c3/examples/simple/bipartite/"
            "Seierstad_director_interlocks/data/net2m_2008-08-01.txt",
            "http://www.boardsandgender.com/data/net2m/net2m_2008-08-01.txt",
        ),
        16_096,
        "CC BY-NC 3.0",
    ),
    "email": Publication((_netzschleuder("uni_email"), _konect("arenas-email")), 41_819),
    "netscience": Publication(
        (_netzschleuder("netscience"), _newman("netscience")), 247_464, _SCIENTIFIC
    ),
    "usair": Publication(
        (
            "http://vlado.fmf.uni-lj.si/pub/networks/data/mix/USAir97.net",
            "https://nrvis.com/download/data/inf/inf-USAir97.zip",
        ),
        80_541,
        "CC BY-NC-SA 2.5",
    ),
    "jazz": Publication((_netzschleuder("jazz_collab"), _konect("arenas-jazz")), 18_488),
    "aviation": Publication((_netzschleuder("faa_routes"), _konect("maayan-faa")), 20_445),
    "protein": Publication(
        (_netzschleuder("interactome_figeys"), _konect("maayan-figeys")), 64_720
    ),
    "blogs": Publication((_netzschleuder("polblogs"), _newman("polblogs")), 977_854, _SCIENTIFIC),
    "powergrid": Publication((_netzschleuder("power"), _konect("opsahl-powergrid")), 62_905),
    "euroroad": Publication((_netzschleuder("euroroad"), _konect("subelj_euroroad")), 11_283),
    "friendships": Publication(
        (_konect("petster-friendships-hamster"),), 100_416, "CC BY-SA 2.0 DE"
    ),
    "football": Publication((_netzschleuder("football"), _newman("football")), 33_508, _SCIENTIFIC),
    "neural": Publication(
        (_netzschleuder("celegansneural"), _newman("celegansneural")), 144_652, _SCIENTIFIC
    ),
    "madrid": Publication((_netzschleuder("train_terrorists"), _konect("moreno_train")), 1_857),
    "residence": Publication((_netzschleuder("residence_hall"), _konect("moreno_oz")), 23_968),
    "elegans": Publication((_netzschleuder("celegans_metabolic"), _konect("arenas-meta")), 13_905),
    "lazega": Publication(
        (
            _netzschleuder("law_firm"),
            "https://www.stats.ox.ac.uk/~snijders/siena/LazegaLawyers.zip",
        ),
        13_699,
    ),
}

CAUTION = (
    "Sizes are of the usual copies, unpacked; a download may differ. Cite the authors, and ask "
    "them before you pass on data that has no licence."
)


def host_of(address: str) -> str:
    return urlsplit(address).netloc


def mirror() -> str:
    """`FCAVIZ_MIRROR` takes the place of every publisher."""
    return os.environ.get("FCAVIZ_MIRROR", "").rstrip("/")


def mirrored(address: str) -> str:
    """The address to ask. A mirror holds each file at HOST/PATH, as `wget -x` lays them out."""
    if not (base := mirror()):
        return address
    if not base.startswith(("http://", "https://")):
        raise InputError(f"Nothing is fetched, as FCAVIZ_MIRROR is {base!r} and no web address.")
    return f"{base}/{address.partition('://')[2]}"
