"""What decides the top of an FCA ranking: one clique, or a few bridges.

Each subset of a clique is the side of a concept, so a clique of k by itself puts each member into
2^(k−1) − 1 bicliques, and gives it that WFCA. Cross-face adds a share of the bridges to a share of
the cliques, so where bridges are rare, one outweighs many cliques. The formulas are the papers';
these cautions say when the leaders owe their place to that.
"""

import math

import numpy as np
from scipy import sparse

from fcaviz._base.digits import count_text, percent
from fcaviz.analysis.centrality.arrays import incoming
from fcaviz.fca.sums.over_cliques import CliqueShares
from fcaviz.fca.sums.over_concepts import Sums
from fcaviz.network import Network, Noun
from fcaviz.network.wording import name_list

LEADERS = 10
MOST = 0.5  # of the leaders' scores
SMALLEST_CLIQUE = 5
CLIQUES_PER_BRIDGE = 5  # from which bridges are few
CLUSTERED, ENCLOSED = 0.6, 0.08  # the clustering, and the share in one clique, of a projection
PROBES = 200  # nodes that are looked at for those


def clique_caution(network: Network, sums: Sums) -> tuple[str, ...]:
    """For Bi-face and WFCA alike, if one clique gives most of their leaders' scores."""
    if network.modes is not None or len(network) <= SMALLEST_CLIQUE:
        return ()
    side = sums.sides[0]
    order = np.argsort(-side.weights, kind="stable")
    # No member of a clique that is large enough scores less.
    if side.concepts[order[0]] < math.ldexp(2 ** (SMALLEST_CLIQUE - 1) - 1, -sums.shift):
        return ()
    clique = _clique_from(network, int(order[0]), side.weights)
    if not SMALLEST_CLIQUE <= len(clique) < len(network):
        return ()
    gift = math.ldexp(1, len(clique) - 1 - sums.shift) - math.ldexp(1, -sums.shift)
    shares = {}
    for name, scores in (("WFCA", side.weights), ("bicliques", side.concepts)):
        leaders = np.argpartition(-scores, min(LEADERS, len(scores)) - 1)[:LEADERS]
        members = scores[np.intersect1d(leaders, clique)]
        shares[name] = np.minimum(members, gift).sum() / scores[leaders].sum()
    if min(shares.values()) <= MOST:
        return ()
    noun, names = network.mode_nouns[0], [f"“{network.labels[node]}”" for node in clique]
    tied = "who all choose each other" if network.directed else "all tied to each other"
    wfca, bicliques = (percent(share, sums.total.error is not None) for share in shares.values())
    return (
        f"One clique decides the top of Bi-face and WFCA: {noun.count(len(clique))}, {tied} "
        f"({name_list(names, most=3)}). By itself it gives {wfca} of the "
        f"WFCA of the first {min(LEADERS, len(network))}, and {bicliques} of "
        f"their bicliques, since both double with each member.{_two_mode_advice(network)}",
    )


def _row(ties: sparse.csr_array, node: int) -> np.ndarray:
    return ties.indices[ties.indptr[node] : ties.indptr[node + 1]]


def _clique_from(network: Network, leader: int, scores: np.ndarray) -> list[int]:
    """Grown by the best scorer who is tied to all so far: members of a large clique score high."""
    directions = [network.adjacency, incoming(network)][: 1 + network.directed]
    clique, candidates = [leader], _row(network.adjacency, leader)
    while True:
        for ties in directions:
            candidates = np.intersect1d(candidates, _row(ties, clique[-1]), assume_unique=True)
        if not len(candidates):
            return clique
        clique.append(int(candidates[scores[candidates].argmax()]))


def _two_mode_advice(network: Network) -> str:
    if any(step.key == "projection" for step in network.steps):
        return " A projection is made of cliques: rank the two-mode network instead."
    if not looks_projected(network):
        return ""
    return " If the ties come from shared papers, boards or events, rank those two-mode data."


def looks_projected(network: Network) -> bool:
    """Whether neighbours are mostly tied to each other, or many nodes lie in one clique alone."""
    ties = network.adjacency
    degree = np.diff(ties.indptr)
    probes = np.flatnonzero(degree > 1)
    if network.kind != "undirected" or not len(probes):
        return False
    probes = probes[:: math.ceil(len(probes) / PROBES)]
    rows, degree = ties[probes].astype(float), degree[probes]
    closed = (rows @ ties).multiply(rows).sum(axis=1) / (degree * (degree - 1.0))
    enclosed = closed[degree > 2] == 1
    return bool(closed.mean() >= CLUSTERED or enclosed.sum() > ENCLOSED * len(enclosed))


def bridge_caution(
    network: Network, mode: int, found: CliqueShares, bridge_shares: np.ndarray
) -> str:
    """If bridges are few, and give most of the scores of the first two, three … or ten."""
    bridges = len(found.bridges)
    if not bridges or found.total < CLIQUES_PER_BRIDGE * bridges:
        return ""
    scores = found.shares + bridge_shares
    leaders = np.argsort(-scores, kind="stable")[:LEADERS]
    is_lifted = bridge_shares[leaders] > MOST * scores[leaders]
    decided = np.cumsum(bridge_shares[leaders]) > MOST * np.cumsum(scores[leaders])
    if not len(places := np.flatnonzero((decided & is_lifted)[1:])):
        return ""
    first = int(places[-1]) + 2
    lifted = leaders[:first][is_lifted[:first]]
    theirs = int(np.isin(found.bridges, lifted).any(axis=1).sum())
    nodes, noun = network.mode_ranges[mode - 1], network.mode_nouns[mode - 1]
    names = name_list([f"“{network.labels[nodes[node]]}”" for node in lifted], most=3)
    who = f"the first {noun.count(first)}, {names},"
    if len(lifted) < first:
        who = f"among the first {noun.count(first)}, {names}"
    gets, own = ("gets", "its score") if len(lifted) == 1 else ("get", "their scores")
    share = percent(bridge_shares[lifted].sum() / scores[lifted].sum())
    cause = "A few bridges decide" if theirs <= LEADERS else "Bridges decide"
    rare = "It is the only one, so it" if bridges == 1 else f"There are only {bridges:,}, so each"
    worth = count_text(found.total // bridges, estimated=found.errors is not None)
    return (
        f"{'One bridge decides' if theirs == 1 else cause} the top of Cross-face: {who} {gets} "
        f"{share} of {own} from {Noun('bridge', 'bridges').count(theirs)}. {rare} counts as much "
        f"as {worth} cliques."
    )
