"""Estimates against exact scores: Kendall τ-b, and how often the truth is within three errors"""

from collections.abc import Iterator

import numpy as np

from benchmarks.harness import Disagreement, Row, duration, timed
from benchmarks.inputs import Data, clique_rich
from fcaviz.analysis.agreement import kendall
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.network import Network

KEYS = ("biface", "wfca")


def cases(data: Data) -> Iterator[tuple[str, Network]]:
    for file in ("out.arenas-jazz", "polblogs.gml", "ca-astroph.mtx"):
        if (network := data.network(file)) is not None:
            yield file, network
    yield "clique-rich, 200 nodes", clique_rich(200, 80, 16, seed=1)
    yield "clique-rich, 300 nodes", clique_rich(300, 150, 22)
    yield "clique-rich, 2,000 nodes", clique_rich(2_000, 150, 32, seed=2)


def run(data: Data) -> Iterator[Row]:
    score_nodes(clique_rich(5, 1, 3), KEYS)  # compile first: each case runs only once
    for name, network in cases(data):
        yield from rows(name, network)


def rows(name: str, network: Network) -> Iterator[Row]:
    exact, estimated = (
        timed(lambda e=exact: score_nodes(network.replace(), KEYS, Options(e)), least_runs=1)
        for exact in (True, False)
    )
    for key in KEYS:
        truth, found = exact.result[key].values, estimated.result[key]
        sampled, miss = found.errors > 0, abs(found.values - truth)
        if (miss > 1e-9 * truth)[~sampled].any():
            raise Disagreement(f"{name}: a {key} score without an error is not exact.")
        if not sampled.any():
            raise Disagreement(f"{name}: no {key} score was sampled, so the case shows nothing.")
        # Rounding aside: beside the 1 in a Bi-face score, an error can be below a float's reach.
        within = (miss <= 3 * found.errors + np.spacing(truth))[sampled]
        relative = (miss / np.maximum(truth, np.finfo(float).tiny))[sampled]
        yield {
            "Case": f"{name}, {key}",
            "Sampled nodes": f"{sampled.sum():,} of {len(network):,}",
            "τ": f"{kendall(truth, found.values):.4f}",
            "Within 3 errors": f"{within.mean():.1%}",
            "Median miss": f"{np.median(relative):.2%}",
            "Worst miss": f"{relative.max():.0%}",
            "Estimate": duration(estimated.seconds),
            "Exact": duration(exact.seconds),
        }
