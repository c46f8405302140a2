"""Closeness, betweenness and percolation, from one sweep over the shortest paths."""

from dataclasses import replace

import numpy as np

from fcaviz.centrality.arrays import incoming, ratio
from fcaviz.centrality.brandes import FARNESS, FULL, LOAD, REACH, SCALED
from fcaviz.centrality.measure import Options, Scores
from fcaviz.centrality.sweep import Sources, choose_sources, sweep
from fcaviz.network import Network
from fcaviz.network.transform import components
from fcaviz.progress import Progress


def path_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """The three measures as networkx defines them, sampled past a budget of work.

    Closeness counts the distances towards a node, and is scaled by the share of the others that
    reach it. Two-mode closeness and betweenness are normalised for each mode, after Borgatti and
    Everett (1997). Percolation gives the chosen nodes state 1 and the rest 0; with none chosen,
    all have the same state and it equals one-mode betweenness.
    """
    size, sources = len(network), choose_sources(network, options)
    totals = sweep(network.adjacency, sources, SCALED if sources.sampled else FULL, progress)
    if sources.sampled:  # the rest of each path's credit comes from its far end
        back = sweep(incoming(network), sources, SCALED, progress) if network.directed else totals
        totals[..., LOAD] += back[..., LOAD]
    component = components(network)
    scores = {
        "closeness": _closeness(network, component, sources, totals),
        "betweenness": _load_share(sources, totals, most_load(network)),
        "percolation": (
            _load_share(sources, totals, (size - 1) * (size - 2))
            if options.percolated is None
            else _percolation(network, options, progress)
        ),
    }
    warnings = _warnings(component.max() + 1, options)
    return {key: replace(found, warnings=warnings.get(key, ())) for key, found in scores.items()}


def _closeness(
    network: Network, component: np.ndarray, sources: Sources, totals: np.ndarray
) -> Scores:
    others = len(network) - 1
    if network.directed:
        return sources.scores(totals, lambda t: ratio(t[:, REACH] ** 2, t[:, FARNESS] * others))
    reach = least = np.bincount(component)[component] - 1
    if network.modes:  # nodes of the same mode are two steps away at best
        side = 2 * component + network.mode
        least = reach + np.bincount(side)[side] - 1
    # The reach is known, so a sample need only give the mean distance.
    return sources.scores(totals, lambda t: ratio(least * t[:, REACH], t[:, FARNESS] * others))


def _load_share(sources: Sources, totals: np.ndarray, pairs: np.ndarray | int) -> Scores:
    def swing(total: np.ndarray) -> np.ndarray:
        """A source just behind the node sends all its paths through it, at 1 / distance each."""
        paths = np.minimum(2 * sources.weight * total[:, REACH], total[:, LOAD] / 3)
        return ratio(sources.weight + ratio(paths * total[:, REACH], total[:, FARNESS]), pairs)

    return sources.scores(totals, lambda total: ratio(total[:, LOAD], pairs), swing)


def most_load(network: Network) -> np.ndarray:
    """The most ordered pairs that each node could lie between."""
    if network.modes is None:
        return np.full(len(network), (len(network) - 1) * (len(network) - 2))
    most = []
    for own, other in (network.modes, network.modes[::-1]):
        s, t = divmod(own - 1, max(other, 1))
        most.append(
            (other * (s + 1)) ** 2 + other * (s + 1) * (2 * t - s - 1) - t * (2 * s - t + 3)
        )
    return np.repeat(most, network.modes)


def _percolation(network: Network, options: Options, progress: Progress) -> Scores:
    state = np.zeros(len(network))
    state[list(options.percolated or ())] = 1
    sources = choose_sources(network, options, among=np.flatnonzero(state))
    totals = sweep(network.adjacency, sources, FULL, progress)
    pairs = (state.sum() - state) * (len(network) - 2)
    return _load_share(sources, totals, pairs)


def _warnings(pieces: int, options: Options) -> dict[str, tuple[str, ...]]:
    warnings: dict[str, tuple[str, ...]] = {}
    if pieces > 1:
        warnings["closeness"] = warnings["betweenness"] = (
            f"The network falls into {pieces:,} disconnected parts, so closeness and betweenness "
            "favour the nodes of the large ones.",
        )
    if options.percolated is None:
        warnings["percolation"] = (
            "With no percolated nodes chosen, percolation ranks exactly as betweenness does.",
        )
    return warnings
