"""Random networks with the same degrees, and ranking them"""

import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

import networkit as nk
import numpy as np
import pandas as pd

from benchmarks.harness import Row, Timing, compare, duration, peak_megabytes, threads, timed
from benchmarks.inputs import Data
from fcaviz import Cancelled, Network, Progress, compare_with_chance, rank_nodes
from fcaviz.analysis.evidence import FCA_MEASURES, SAMPLES
from fcaviz.gallery import load_sample
from fcaviz.network.curveball import ROUNDS, Curveball

PEER_SAMPLES = 199  # the loop's time is scaled up from so many


def run(data: Data) -> Iterator[Row]:
    real = Data(data.folders, "quick").real
    email, norway = list(real("out.arenas-email")), list(real("norway-2008-08.txt", "two-mode"))
    for name, network in chain(email, real("ca-astroph.mtx")):
        with threads(1):
            yield sampling(name, network)
    for name, network in [("karate", load_sample("karate")), *norway, *email]:
        yield ranking(name, network)
    women = load_sample("southern-women")
    for samples in (SAMPLES, 9_999, 29_999):
        yield alone(f"Southern Women, {samples:,} samples", women, samples)
    for name, network in real("marvel.csv.gz", "two-mode"):
        yield first_samples(name, network)


def graph_of(network: Network) -> nk.Graph:
    """Two-mode ties become arcs, whose trades keep the modes apart."""
    ends = tuple(network.edges.T.astype(np.uint64, order="C"))
    one_way = network.kind != "undirected"
    return nk.GraphFromCoo((np.ones(len(network.edges)), ends), len(network), directed=one_way)


def peer_sample(graph: nk.Graph) -> nk.Graph:
    return nk.randomization.GlobalCurveball(graph, ROUNDS).run().getGraph()


def sampling(name: str, network: Network) -> Row:
    graph = graph_of(network)

    def agree(ours: np.ndarray, theirs: nk.Graph) -> bool:
        degrees = np.bincount(ours.ravel(), minlength=len(network))
        return degrees.tolist() == [theirs.degree(node) for node in range(len(network))]

    return compare(
        f"One sample of {name}",
        lambda: Curveball(network.edges, len(network)).draw(range(1)),
        {"NetworKit": timed(lambda: peer_sample(graph))},
        agree,
    )


def ranking(name: str, network: Network) -> Row:
    graph, first_mode = graph_of(network), network.mode_ranges[0].stop
    nk.setSeed(0, False)

    def scores() -> np.ndarray:
        ties = list(peer_sample(graph).iterEdges())
        sample = Network.build(network.kind, network.names, ties, first_mode=first_mode)
        return rank_nodes(sample, FCA_MEASURES)[list(FCA_MEASURES)].to_numpy().T.ravel()

    scores()
    start = time.perf_counter()
    means = sum(scores() for _ in range(PEER_SAMPLES)) / PEER_SAMPLES
    peer = Timing(means, (time.perf_counter() - start) * SAMPLES / PEER_SAMPLES)

    def agree(table: pd.DataFrame, theirs: np.ndarray) -> bool:
        error = table["sd"] * (1 / SAMPLES + 1 / PEER_SAMPLES) ** 0.5
        return bool(((table["expected"] - theirs).abs() <= 4 * error + 1e-9).mean() > 0.97)

    return compare(
        f"Three FCA measures, {SAMPLES} samples of {name}",
        lambda: compare_with_chance(network.replace()),
        {"NetworKit and rank_nodes": peer},
        agree,
    )


def alone(case: str, network: Network, samples: int) -> Row:
    def work() -> None:
        compare_with_chance(network, samples=samples)

    seconds = timed(work, least_runs=1).seconds
    return {
        "Case": case,
        "fcaviz": duration(seconds),
        "Peak memory": f"{peak_megabytes(work):,.1f} MB",
    }


class _UntilPartial(Progress):
    def check(self) -> None:
        if self.partial is not None:
            raise Cancelled


def first_samples(name: str, network: Network) -> Row:
    def work() -> None:
        with suppress(Cancelled):
            compare_with_chance(network.replace(), "biface", progress=_UntilPartial())

    return {"Case": f"First Bi-face samples of {name}", "fcaviz": duration(timed(work).seconds)}
