"""The form that the claims about speed share. They are measured, and get no verdict."""

import time
from collections.abc import Callable, Mapping
from functools import partial

from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.teaching.papers.claim import Check, Claim, Quoted, View
from fcaviz.teaching.papers.trial import Trial

REPEATS = 3
PEER_WORK = 1_000_000  # nodes × ties, up to which networkx takes under a second
CAVEAT = (
    "Speed depends on the implementation and the machine, so there is no verdict. Ours is the "
    f"best of {REPEATS} runs just now. It means little on a busy machine, or before a new install "
    "has compiled its code."
)


def best_seconds(work: Callable[[], object], repeats: int = REPEATS) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return max(min(once() for _ in range(repeats)), 1e-9)


def figure(value: float) -> str:
    """To two digits, which is more than a time repeats to.

    >>> figure(1234), figure(0.000025)
    ('1,200', '0.000025')
    """
    return f"{float(f'{value:.2g}'):,.9f}".rstrip("0").rstrip(".")


def _seconds(trial: Trial, key: str) -> float:
    if key not in trial.seconds:
        # A copy of the network has none of the matrices that another measure has built.
        trial.seconds[key] = best_seconds(
            lambda: score_nodes(trial.network.replace(), [key], Options(), trial.progress)
        )
    return trial.seconds[key]


def _ratio(trial: Trial, own: str, rival: str) -> str:
    ours, theirs = _seconds(trial, own), _seconds(trial, rival)
    return f"{figure(theirs / ours)} ({figure(1000 * theirs)} ms ÷ {figure(1000 * ours)} ms)"


def _against_networkx(trial: Trial, own: str) -> str:
    if len(trial.network) * len(trial.network.edges) > PEER_WORK:
        return "not timed, as it would take seconds"
    import networkx as nx

    graph = nx.Graph(trial.network.edges.tolist())
    peers = {"betweenness": nx.betweenness_centrality, "closeness": nx.closeness_centrality}
    return ", ".join(
        f"{name} {figure(best_seconds(partial(peer, graph), 1) / _seconds(trial, own))}"
        for name, peer in peers.items()
    )


def faster(paper: str, where: str, data: str, printed: Mapping[str, str]) -> Claim:
    """`printed` has, for each rival, how many times as long it takes as the paper's measure."""
    name = MEASURES[paper].name
    return Claim(
        f"{paper}-speed-{data}",
        paper,
        where,
        f"{name} is faster than the classical measures",
        data,
        View("rankings", {"rankings.view": "measures", "rankings.measures": [paper, *printed]}),
        tuple(
            Check(MEASURES[key].name, Quoted(ratio), partial(_ratio, own=paper, rival=key))
            for key, ratio in printed.items()
        ),
        evidence=(Check("networkx's, in one run", None, partial(_against_networkx, own=paper)),),
        remark=f"Each value is that measure's time divided by {name}'s, so above 1 {name} is "
        f"faster. {CAVEAT} The authors wrote all in Python, and fcaviz compiles both sides. Our "
        "time includes finding the concepts; the paper does not say whether its own does. The "
        "page that opens has other times, since there the measures share work and run at once.",
        work="timed",
    )
