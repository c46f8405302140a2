"""Why this rank, after the scores: sentences, circles and both drawings, at their slowest"""

import time
from collections.abc import Iterator
from itertools import chain

from benchmarks.harness import Disagreement, Row, duration, ratio
from benchmarks.inputs import Data, clique_rich
from fcaviz import Network
from fcaviz.analysis.centrality.explain.peers import peers_of, reasons
from fcaviz.analysis.centrality.gains import Gains
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.draw.network.neighbourhood import neighbourhood_scene
from fcaviz.gallery import load_sample

KEYS = ("biface", "crossface", "wfca")
FILES = ("norway-seats.csv", "out.arenas-jazz", "marvel.csv.gz")


def run(data: Data) -> Iterator[Row]:
    for sample in ("karate", "airlines"):  # compile first
        list(cases(sample, load_sample(sample)))
    real = ((file, data.network(file)) for file in FILES)
    for name, network in chain([("overlapping cliques", clique_rich(2000, 600, 25))], real):
        if network is not None:
            yield from cases(name, network)


def cases(name: str, network: Network) -> Iterator[Row]:
    start = time.perf_counter()
    scores = score_nodes(network, [*KEYS, "degree"])
    scoring = time.perf_counter() - start
    for mode, noun in enumerate(network.mode_nouns, 1):
        standings = Standings(network, scores, mode)
        times = {key: slowest(standings, key) for key in KEYS if key in standings.keys}
        yield {
            "Case": f"{name}, {noun.many}",
            **{standings.name(key): duration(seconds) for key, seconds in times.items()},
            "Slowest, against the scoring": ratio(max(times.values()) / scoring),
        }


def slowest(standings: Standings, key: str) -> float:
    """Of the leader, the node with most ties, and the tenth."""
    order, times = standings.order(key).tolist(), []
    for node in {order[0], int(standings.order("degree")[0]), order[:10][-1]}:
        start = time.perf_counter()
        assert Gains(standings, key).sentence
        own, peer, _ = reasons(standings, key, node, peers_of(standings, key, node)[0], Options())
        for found in filter(None, (own, peer)):
            neighbourhood_scene(standings.network, found)
        times.append(time.perf_counter() - start)
        score = standings.scores[key].values[node]
        if abs(sum(part.value for part in own.parts) - score) > 1e-9 * score:
            raise Disagreement(f"The circles of {standings.called(node)} miss its {key}.")
    return max(times)
