"""Closeness, betweenness, percolation and heatmap centrality, from the totals of the searches."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.arrays import ratio
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.paths.core import FARNESS, FULL, LOAD, NO_LOAD, REACH, SCALED
from fcaviz.analysis.centrality.paths.folding import Folded, fold
from fcaviz.analysis.centrality.paths.sources import (
    Plan,
    Sources,
    choose_sources,
    follow_paths,
    plan_searches,
)
from fcaviz.network import Network

# Closeness, betweenness and percolation, from one pass over the shortest paths.


def path_scores(network: Network, options: Options, progress: Progress) -> Mapping[str, Scores]:
    """The three measures as networkx defines them, sampled past a budget of work.

    Closeness counts the distances towards a node, and is scaled by the share of the others that
    reach it. Two-mode closeness and betweenness are normalised for each mode, after Borgatti and
    Everett (1997). With `options.weighted`, these two take 1 / weight as a tie's length.
    Percolation gives the chosen nodes state 1 and the rest 0; with none chosen, all have the same
    state and it equals one-mode betweenness without weights.
    """
    weighted = options.weighted and network.weighted
    folded, everyone = fold(network, weighted), np.ones(len(network), bool)
    sources, totals = _search(folded, everyone, options, progress)
    load = _load(folded, everyone, sources, totals)

    def percolation() -> Scores:
        state, own = everyone, load
        if options.percolated is not None:
            state = np.isin(np.arange(len(network)), options.percolated)
        if weighted or not state.all():
            plain = fold(network) if weighted else folded
            own = _load(plain, state, *_search(plain, state, options, progress))
        return _divided(own, (state.sum() - state) * (len(network) - 2))

    return _OnDemand(
        {
            "closeness": lambda: _closeness(network, folded, sources, totals),
            "betweenness": lambda: _divided(load, most_load(network)),
            "percolation": percolation,
        },
        _warnings(folded.component.max() + 1, options, weighted),
    )


@dataclass(frozen=True)
class _OnDemand(Mapping[str, Scores]):
    """Scores that are worked out when asked for: percolation may need searches of its own."""

    makers: dict[str, Callable[[], Scores]]
    warnings: dict[str, tuple[str, ...]]

    def __getitem__(self, key: str) -> Scores:
        return replace(self.makers[key](), warnings=self.warnings.get(key, ()))

    def __iter__(self) -> Iterator[str]:
        return iter(self.makers)

    def __len__(self) -> int:
        return len(self.makers)


def plan(network: Network, options: Options) -> Plan:
    """What to expect of `path_scores`, at the cost of folding the network.

    >>> plan(Network.build("undirected", "abc", [(0, 1), (1, 2)]), Options())
    Plan(exact=True, slow=False)
    """
    return plan_searches(fold(network, options.weighted and network.weighted), options)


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


def _search(
    folded: Folded, is_source: np.ndarray, options: Options, progress: Progress
) -> tuple[Sources, np.ndarray]:
    sources = choose_sources(folded, options, is_source)
    if not (sources.sampled and is_source.all()):
        return sources, follow_paths(folded.core, sources, FULL, progress)
    totals = back = follow_paths(folded.core, sources, SCALED, progress)
    if folded.directed:
        back = follow_paths(folded.core.reversed(), sources, SCALED, progress)
    totals[..., LOAD] += back[..., LOAD]  # the rest of each path's credit comes from its far end
    return sources, totals


def _closeness(network: Network, folded: Folded, sources: Sources, totals: np.ndarray) -> Scores:
    others, component, place = len(network) - 1, folded.component, folded.place
    members = np.bincount(component)
    outside = members[folded.core_component] - folded.core.size

    def formula(total: np.ndarray) -> np.ndarray:
        if folded.directed:
            return ratio(total[:, REACH] ** 2, total[:, FARNESS] * others)
        # The reach is known, so a sample need only give the mean distance.
        return total[:, FARNESS] * ratio(outside, total[:, REACH])

    def swing(total: np.ndarray) -> np.ndarray:
        neighbour = np.outer(sources.weight, [1, folded.core.usual_length, 0])
        return formula(total + neighbour) - formula(total)

    found = sources.estimate(totals, formula, swing)
    errors = None if found.errors is None else found.errors[place]
    if folded.directed:
        return Scores(found.values[place], errors)
    reach = least = members[component] - 1
    if network.modes:  # nodes of the same mode are two steps away at best
        side = 2 * component + network.mode
        least = reach + np.bincount(side)[side] - 1
    farness = folded.farness(found.values)
    values = ratio(least * reach, farness * others)
    return Scores(values, None if errors is None else values * ratio(errors, farness))


def _load(folded: Folded, is_source: np.ndarray, sources: Sources, totals: np.ndarray) -> Scores:
    """Each node's shares of the shortest paths from these sources to all other nodes."""

    def swing(total: np.ndarray) -> np.ndarray:
        """The paths that a source just behind the node sends through it, capped by those seen.

        The caps are fitted to exact scores, nine in ten of which or more lie within three errors.
        """
        core, seen = folded.core, total[:, LOAD]
        ties = core.leaving.degree.mean()  # it spreads its paths over these, unless one is shorter
        if not is_source.all():
            return sources.weight + np.minimum(sources.weight * len(is_source) / ties, seen)
        cap = 1 if core.weighted else np.clip(2 / ties, 1 / 3, 1)
        paths = np.minimum(2 * sources.weight * total[:, REACH], cap * seen)
        # Scaled credit leaves it 1 / distance of each.
        return sources.weight + paths * ratio(
            total[:, REACH] * core.usual_length, total[:, FARNESS]
        )

    found = sources.estimate(totals, lambda total: total[:, LOAD], swing)
    values = folded.load(found.values) + folded.hidden_load(is_source)
    return Scores(values, None if found.errors is None else folded.load(found.errors))


def _divided(scores: Scores, by: np.ndarray) -> Scores:
    errors = None if scores.errors is None else ratio(scores.errors, by)
    return Scores(ratio(scores.values, by), errors)


def _warnings(pieces: int, options: Options, weighted: bool) -> dict[str, tuple[str, ...]]:
    warnings: dict[str, tuple[str, ...]] = {}
    if pieces > 1:
        warnings["closeness"] = warnings["betweenness"] = (
            f"The network falls into {pieces:,} disconnected parts, so closeness and betweenness "
            "favour the nodes of the large ones.",
        )
    if options.percolated is None:
        warnings["percolation"] = (
            "With no percolated nodes chosen, percolation ranks exactly as betweenness does"
            f"{' without weights' if weighted else ''}.",
        )
    return warnings


# Heatmap centrality.


def heatmap_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """A node's farness less the mean farness of its neighbours (Cross-face paper, Eq. 14).

    Farness is the sum of the distances within the node's component, so an isolated node scores
    0. Lower is more central. Direction is ignored: along arcs, a node that few can reach would
    seem near to everyone.
    """
    folded, ties = fold(network, directed=False), network.symmetric.astype(float)
    degree = np.diff(ties.indptr)
    sources = choose_sources(folded, options, np.ones(len(network), bool))
    folded_away = folded.farness(np.zeros(len(folded.turn)))

    def heat(total: np.ndarray) -> np.ndarray:
        farness = total[folded.place, FARNESS] + folded_away
        return ratio(degree * farness - ties @ farness, degree)

    totals = follow_paths(folded.core, sources, NO_LOAD, progress)
    scores = sources.estimate(
        totals,
        heat,
        swing=lambda _: 2 * sources.weight[folded.place],  # one source adds between −1 and 1
        place=folded.place,
    )
    if scores.errors is not None:  # within a tree, the differences do not rest on the sample
        scores = replace(scores, errors=scores.errors * folded.trees.is_root)
    if folded.component.any():
        warning = (
            "Heatmap compares distances within each disconnected part, so a node of a tiny part "
            "scores near 0 and outranks the fringe of a large one."
        )
        scores = replace(scores, warnings=(warning,))
    return {"heatmap": scores}
