"""What drives a node's classical score, in a sentence with its own numbers."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import shortest_path

from fcaviz._base.digits import number_text
from fcaviz.analysis.centrality.arrays import arcs, in_degrees, incoming, ratio
from fcaviz.analysis.centrality.local import possible_ties
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.registry import MEASURES, options_for
from fcaviz.analysis.centrality.spectral import DAMPING, smoothed_ties
from fcaviz.network import Network, Noun
from fcaviz.network.wording import name_list

OTHERS = Noun("other node", "other nodes")


@dataclass(frozen=True)
class _Case:
    network: Network
    node: int
    values: np.ndarray
    options: Options

    @property
    def name(self) -> str:
        return self.network.labels[self.node]

    @property
    def value(self) -> float:
        return float(self.values[self.node])

    @property
    def voters(self) -> np.ndarray:
        return incoming(self.network)[[self.node]].indices

    @property
    def voter(self) -> Noun:
        return (
            Noun("sender", "senders") if self.network.directed else Noun("neighbour", "neighbours")
        )

    @property
    def arcs(self) -> sparse.csr_array:
        return arcs(self.network, self.options.weighted)

    def received(self, ties: sparse.csr_array) -> np.ndarray:
        """The entries of the ties that lead to this node, in the order of `voters`."""
        return ties[:, [self.node]].toarray()[self.voters, 0]

    def distances(self, directed: bool) -> np.ndarray:
        """From the nodes that reach this one."""
        weighted = self.options.weighted
        ties = self.network.weighted_adjacency.T.tocsr() if weighted else incoming(self.network)
        lengths = sparse.csr_array((1 / ties.data, ties.indices, ties.indptr), ties.shape)
        steps = shortest_path(lengths, "D", directed, indices=self.node)
        return steps[np.isfinite(steps) & (steps > 0)]


def what_drives(network: Network, key: str, node: int, values: np.ndarray, options: Options) -> str:
    """`values` are the measure's scores, from `options`."""
    case = _Case(network, node, values, options_for([key], options))
    if np.isnan(values[node]):
        return f"{case.name} has no {MEASURES[key].name} score."
    if not network.symmetric[[node]].nnz:
        return f"{case.name} has no ties, so nothing adds to its score."
    return _SENTENCES[key](case) if key in _SENTENCES else MEASURES[key].summary


def _degree(case: _Case) -> str:
    ties, possible = len(case.voters), possible_ties(case.network)[case.node]
    if case.options.weighted and ties:
        weights = case.received(case.network.weighted_adjacency)
        best = np.argsort(-weights, kind="stable")[:3]
        labels = case.network.labels
        heaviest = [f"{labels[case.voters[at]]} ({number_text(weights[at])})" for at in best]
        return (
            f"The weights that {case.name} gets from its {case.voter.count(ties)} add up to "
            f"{number_text(case.value)}, most of all from {name_list(heaviest)}."
        )
    what = "arcs that it could receive" if case.network.directed else "ties that it could have"
    return f"{case.name} has {ties:,} of the {possible:,} {what}."


def _outdegree(case: _Case) -> str:
    sent, possible = case.network.adjacency[[case.node]].nnz, possible_ties(case.network)[case.node]
    if case.options.weighted:
        return (
            f"The weights of the ties that {case.name} sends add up to {number_text(case.value)}."
        )
    return f"{case.name} points to {sent:,} of the {possible:,} nodes that it could."


def _closeness(case: _Case) -> str:
    steps = case.distances(directed=True)
    if not len(steps):
        return f"No arc leads to {case.name}, so no node can reach it."
    far = f"in {steps.mean():.2f} steps on average and {steps.max():.0f} at most"
    if case.options.weighted:
        far = (
            f"over a distance of {number_text(steps.mean(), 3)} on average and "
            f"{number_text(steps.max(), 3)} at most, where a tie is 1 / its weight long"
        )
    return (
        f"{case.name} can be reached from {len(steps):,} of the "
        f"{OTHERS.count(len(case.network) - 1)}, {far}."
    )


def _betweenness(case: _Case) -> str:
    from fcaviz.analysis.centrality.paths import most_load

    lengths = " A tie is 1 / its weight long." if case.options.weighted else ""
    if not case.value:
        return (
            "No shortest path between two other nodes was found to pass through "
            f"{case.name}.{lengths}"
        )
    most = most_load(case.network)[case.node] / (1 if case.network.directed else 2)
    return (
        f"The shortest paths through {case.name} add up to those of "
        f"{number_text(case.value * most, 3)} pairs of nodes, where a node in its place could "
        f"carry {most:,.0f} at most{' without weights' if case.options.weighted else ''}.{lengths}"
    )


def _percolation(case: _Case) -> str:
    if case.options.percolated is None:
        return (
            f"{case.name} carries {number_text(100 * case.value, 3)}% of the shortest paths "
            "between other nodes, which all count alike until you choose percolated nodes."
        )
    sources = [case.network.labels[n] for n in case.options.percolated if n != case.node]
    if not sources:
        return f"{case.name} is the only percolated node, and its own paths do not count for it."
    return (
        f"{case.name} carries {number_text(100 * case.value, 3)}% of the shortest paths from "
        f"{name_list(sources, 4)} to the other nodes."
    )


def _inherited(case: _Case, scores: np.ndarray, ties: sparse.csr_array, what: str) -> str:
    """Each voter passes on its score times its entry in `ties`."""
    voters, labels = case.voters, case.network.labels
    offered = scores[voters] * case.received(ties)
    if not offered.any():
        return f"{case.name} has no {case.voter.one} with a score to pass on."
    best, shares = np.argsort(-offered, kind="stable")[:3], offered / offered.sum()
    givers = [f"{labels[voters[at]]} ({_percent(shares[at])})" for at in best if shares[at]]
    weights = ", each by the weight of its tie" if case.options.weighted else ""
    return (
        f"{case.name} inherits {what} of its {case.voter.count(len(voters))}{weights}, most of "
        f"all from {name_list(givers)}."
    )


def _percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.01 else f"{number_text(100 * share, 1)}%"


def _eigenvector(case: _Case) -> str:
    if case.value and not case.values[case.voters].any():
        return f"{case.name} lies at the end of one of the network's longest chains of arcs."
    return _inherited(case, case.values, case.arcs, "the scores")


def _pagerank(case: _Case) -> str:
    ties = case.arcs
    return _inherited(case, ratio(case.values, ties.sum(axis=1)), ties, "a share of the walkers")


def _hits(case: _Case) -> str:
    ties = case.arcs
    return _inherited(case, ties @ case.values, ties, "the hub scores")


def _birank(case: _Case) -> str:
    ties = smoothed_ties(case.network, case.options.weighted)
    inherited = DAMPING * float(case.values[case.voters] @ case.received(ties))
    what = f"{inherited / case.value:.0%} of its score from the scores"
    return (
        f"{_inherited(case, case.values, ties, what)} The more ties a neighbour has, the less it "
        "passes along each."
    )


def _voterank(case: _Case) -> str:
    voters = case.voter.count(len(case.voters))
    if not case.value:
        return f"{case.name} was never elected: its {voters} had no votes left for it."
    before = case.values > case.value
    return (
        f"{case.name} won round {before.sum() + 1:,} of {case.values.max():,.0f}, when "
        f"{(~before[case.voters]).sum():,} of its {voters} had not been elected yet."
    )


def _kshell(case: _Case) -> str:
    around = case.network.symmetric[[case.node]].indices
    return (
        f"{case.name} lies in shell {case.value:.0f} of {case.values.max():.0f}, held there by "
        f"the {(case.values[around] >= case.value).sum():,} of its {len(around):,} neighbours "
        "in that shell or a deeper one."
    )


def _heatmap(case: _Case) -> str:
    farness = case.distances(directed=False).sum()
    return (
        f"The distances from {case.name} to the others add up to {farness:,.0f}, against "
        f"{farness - case.value:,.1f} for its average neighbour; the further below, the better."
    )


def _hindex(case: _Case) -> str:
    degrees, h = in_degrees(case.network)[case.voters], int(case.value)
    ties = "incoming arcs" if case.network.directed else "ties"
    return (
        f"Of the {case.voter.count(len(degrees))} of {case.name}, {(degrees >= h).sum():,} have "
        f"at least {h} {ties}, but only {(degrees > h).sum():,} have {h + 1}."
    )


_SENTENCES: dict[str, Callable[[_Case], str]] = {
    "degree": _degree,
    "outdegree": _outdegree,
    "closeness": _closeness,
    "betweenness": _betweenness,
    "eigenvector": _eigenvector,
    "percolation": _percolation,
    "voterank": _voterank,
    "kshell": _kshell,
    "heatmap": _heatmap,
    "pagerank": _pagerank,
    "hits": _hits,
    "hindex": _hindex,
    "birank": _birank,
}
