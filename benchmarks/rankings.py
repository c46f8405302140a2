"""All nine rankings, with default options"""

from collections.abc import Iterator
from itertools import chain

from benchmarks.harness import Row, duration, peak_megabytes, timed
from benchmarks.inputs import Data, bibliography
from fcaviz import Network, rank_nodes
from fcaviz.gallery import load_sample
from fcaviz.gallery.generated import dirichlet


def run(data: Data) -> Iterator[Row]:
    for exact in (True, False):  # compile first: the large cases run only once
        for sample in ("karate", "airlines"):
            rank_nodes(load_sample(sample), exact=exact)
    for name, network in chain(
        data.real("out.arenas-jazz"),
        data.scaled("Dirichlet", lambda scale: dirichlet(rows=1100 * scale)),
        data.real("ca-astroph.mtx"),
        data.real("marvel.csv.gz"),
        data.scaled("bibliography", lambda scale: bibliography(100_000 * scale), typical=True),
    ):
        yield case(name, network)


def case(name: str, network: Network) -> Row:
    row = {"Case": name, "Nodes": f"{len(network):,}", "Ties": f"{len(network.edges):,}"}
    runs = []  # one, under the memory tracer: these cases are long, and nearly all kernel time
    peak = peak_megabytes(lambda: runs.append(timed(lambda: rank_nodes(network.replace()), 1)))
    table, seconds = runs[0]
    estimated = [column.removesuffix("_error") for column in table if column.endswith("_error")]
    return row | {
        "Time": duration(seconds),
        "Peak memory": f"{peak:,.1f} MB",
        "Estimated": ", ".join(estimated) or "none",
    }
