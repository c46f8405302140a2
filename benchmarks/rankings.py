"""All nine rankings, with default options"""

from collections.abc import Iterator, Sequence
from itertools import chain

from benchmarks.harness import Row, duration, peak_megabytes, timed
from benchmarks.inputs import Data
from fcaviz import LimitError, Network, rank_nodes
from fcaviz.centrality.registry import DEFAULT
from fcaviz.gallery import load_sample
from fcaviz.gallery.synthetic import dirichlet


def run(data: Data) -> Iterator[Row]:
    for exact in (True, False):  # compile first: the large cases run only once
        rank_nodes(load_sample("karate"), exact=exact)
    for name, network in chain(
        data.real("out.arenas-jazz"),
        data.scaled("Dirichlet", lambda scale: dirichlet(rows=1100 * scale)),
        data.real("ca-astroph.mtx"),
    ):
        yield case(name, network)


def case(name: str, network: Network, keys: Sequence[str] = DEFAULT) -> Row:
    row = {"Case": name, "Nodes": f"{len(network):,}", "Ties": f"{len(network.edges):,}"}
    try:
        table, seconds = timed(lambda: rank_nodes(network.replace(), keys), least_runs=1)
    except LimitError:  # the projection that Cross-face needs on a two-mode network
        if "crossface" not in keys:
            raise
        others = [key for key in keys if key != "crossface"]
        return case(f"{name}, without Cross-face (past its cap)", network, others)
    estimated = [column.removesuffix("_error") for column in table if column.endswith("_error")]
    return row | {
        "Time": duration(seconds),
        "Peak memory": f"{peak_megabytes(lambda: rank_nodes(network.replace(), keys)):,.1f} MB",
        "Estimated": ", ".join(estimated) or "none",
    }
