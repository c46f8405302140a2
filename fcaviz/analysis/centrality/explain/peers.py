"""A node beside a peer with as many ties and another score, and what sets them apart."""

from typing import NamedTuple

import numpy as np

from fcaviz._base.digits import number_text, percent
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.arrays import in_degrees, incoming, tie_noun
from fcaviz.analysis.centrality.explain import EXPLAINED
from fcaviz.analysis.centrality.explain.classical import what_drives
from fcaviz.analysis.centrality.explain.explanation import (
    MOST_CIRCLES,
    Explanation,
    counted,
    whole_number,
)
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.fca.context import gather
from fcaviz.network import Network, Noun
from fcaviz.network.wording import TIE

GROUP = Noun("group", "different groups")
CLIQUE, BRIDGE = Noun("clique", "cliques"), Noun("face bridge", "face bridges")
LARGE_CLIQUE = 5
EITHER_WAY = ("crossface", "heatmap", "kshell")  # these ignore the direction of an arc


def tie_counts(network: Network, key: str) -> np.ndarray:
    """Each node's ties, as this measure sees them."""
    if key in EITHER_WAY:
        return np.diff(network.symmetric.indptr)
    return np.diff(network.adjacency.indptr) if key == "outdegree" else in_degrees(network)


def peers_of(standings: Standings, key: str, node: int) -> list[int]:
    """The others of its mode. First those with another score and the nearest number of ties, and
    of these the furthest in rank.
    """
    nodes, at = standings.nodes, node - standings.nodes.start
    ties = tie_counts(standings.network, key)[nodes.start : nodes.stop].astype(np.int64)
    gaps = np.abs(standings.middle_ranks[key] - standings.middle_ranks[key][at])
    order = np.lexsort((-gaps, np.abs(ties - ties[at]), gaps == 0))
    return (order[order != at] + nodes.start).tolist()


def companions(network: Network, node: int) -> tuple[np.ndarray, np.ndarray]:
    """The other nodes that share any of its ties, and how many each shares."""
    reached = gather(network.adjacency, gather(incoming(network), np.array([node])))
    return np.unique(reached[reached != node], return_counts=True)


class Reasons(NamedTuple):
    """`peer` is None for a node that is alone in its mode."""

    own: Explanation
    peer: Explanation | None
    contrast: tuple[str, ...]


def reasons(
    standings: Standings,
    key: str,
    node: int,
    peer: int | None,
    options: Options,
    most: int = MOST_CIRCLES,
    *,
    progress: Progress | None = None,
) -> Reasons:
    """All that "Why this rank" says, for any measure."""
    network, scores = standings.network, standings.scores[key]

    def explained(one: int) -> Explanation:
        if key in EXPLAINED:
            from fcaviz.analysis.centrality.explain.circles import in_circles  # loads numba

            return in_circles(network, key, one, options, most, progress=progress)
        error = None if scores.errors is None else float(scores.errors[one])
        said = (what_drives(network, key, one, scores.values, options),)
        return Explanation(
            key, one, float(scores.values[one]), error, "", "", said, (), 0, "", False
        )

    own = explained(node)
    if peer is None:
        return Reasons(own, None, ())
    other = explained(peer)
    return Reasons(own, other, _contrast(standings, own, other))


def _contrast(standings: Standings, own: Explanation, peer: Explanation) -> tuple[str, ...]:
    """What the two have alike, what differs, and why that counts."""
    key = own.measure
    if key == "crossface":
        differs = _cliques_differ(standings, own, peer)
    elif own.formula:
        differs = _groups_differ(standings, own, peer)
    else:
        differs = [*own.sentences, *peer.sentences]
    first, second = (standings.rank_text(key, one.node) for one in (own, peer))
    ranks = f"Their ranks are {first} and {second}."
    best, worst = zip(*(standings.rank_range(key, one.node) for one in (own, peer)), strict=True)
    if (own.error or peer.error) and max(best) <= min(worst):
        ranks += " The estimates cannot tell them apart."
    elif standings.rank(key, own.node) == standings.rank(key, peer.node):
        ranks = f"They share rank {standings.rank(key, own.node):,}."
    return (_ties_alike(standings, key, own.node, peer.node), *differs, ranks)


def _ties_alike(standings: Standings, key: str, node: int, peer: int) -> str:
    network, ties = standings.network, tie_counts(standings.network, key)
    own, other = int(ties[node]), int(ties[peer])
    names = {one: standings.called(one) for one in (node, peer)}
    noun = network.mode_nouns[-standings.mode] if network.modes else TIE
    if network.directed and key in EITHER_WAY:
        noun = Noun("neighbour", "neighbours")
    elif network.directed:
        way = "outgoing" if key == "outdegree" else "incoming"
        noun = Noun(f"{way} tie", f"{way} ties")
    if own == other:
        return f"{names[node]} and {names[peer]} both have {noun.count(own)}."
    if peer != peers_of(standings, key, node)[0]:
        return f"{names[node]} has {noun.count(own)}, and {names[peer]} {other:,}."
    alike = (ties[standings.nodes.start : standings.nodes.stop] == own).sum() > 1
    lack = f"No other {standings.noun.one} has {noun.count(own)}"
    lack += " and another score" if alike else f", as {names[node]} does"
    return f"{lack}, so here is the nearest: {names[peer]}, with {other:,}."


def _groups_differ(standings: Standings, own: Explanation, peer: Explanation) -> list[str]:
    network, noun, pair = standings.network, standings.noun, (own, peer)
    names = [standings.called(one.node) for one in pair]
    groups = [counted(one.held, GROUP, bool(one.error)) for one in pair]
    if own.measure == "attributed_wfca":
        return [
            f"Its attribute values put {names[0]} in {groups[0]}, and {names[1]} in {groups[1]}."
        ]
    others = Noun(f"other {noun.one}", f"other {noun.many}")
    reach = [len(companions(network, one.node)[0]) for one in pair]
    said = [
        f"Through them, {names[0]} is linked to {_some(others, reach[0])} and sits in {groups[0]}; "
        f"{names[1]} is linked to {f'{reach[1]:,}' if reach[1] else 'none'} and sits in "
        f"{whole_number(peer.held, bool(peer.error))}."
    ]
    if network.directed and own.held and peer.held:
        sent = np.diff(network.adjacency.indptr)
        first, second = (sent[incoming(network)[[one.node]].indices].mean() for one in pair)
        said = [
            f"The senders of {names[0]} point to {first:.1f} {noun.many} on average, and those of "
            f"{names[1]} to {second:.1f}. {names[0]} sits in {groups[0]}, and {names[1]} in "
            f"{whole_number(peer.held, bool(peer.error))}."
        ]
    if own.measure == "wfca" and own.held and peer.held and max(own.held, peer.held) < 1e200:
        means = [number_text(one.score / one.held, 2) for one in pair]
        if means[0] != means[1]:
            said.append(f"On average such a group adds {means[0]}, against {means[1]}.")
    ends = [
        name for name, one in zip(names, pair, strict=True) if in_degrees(network)[one.node] == 1
    ]
    if own.measure == "biface" and len(ends) == 1:
        said.append(f"With its one tie, {ends[0]} is marked down as a dead end.")
    cliques = [
        text for name, one in zip(names, pair, strict=True) if (text := _by_itself(name, one))
    ]
    if cliques:
        said.append(f"The groups in a clique double with each member: {', and '.join(cliques)}.")
    return said


def _by_itself(name: str, found: Explanation) -> str:
    """If the subsets of one clique are most of a node's groups, whatever other ties it has."""
    size = max((len(p.members) + 1 for p in found.parts if p.context == "reflexive"), default=0)
    if size < LARGE_CLIQUE or 2 * (groups := 2 ** (size - 1) - 1) <= found.held:
        return ""
    share = ("about " if found.error else "") + percent(groups / max(found.held, groups))
    return f"one of {size:,} by itself gives {share} of those of {name}"


def _cliques_differ(standings: Standings, own: Explanation, peer: Explanation) -> list[str]:
    def holds(one: Explanation) -> str:
        cliques = counted(one.held, CLIQUE, bool(one.error)) if one.held else "no clique"
        bridges = f" and holds {_some(BRIDGE, len(one.bridge_ends))}" if one.all_bridges else ""
        return f"{standings.called(one.node)} is in {cliques}{bridges}"

    said = [f"{holds(own)}; {holds(peer)}."]
    if len(own.bridge_ends) != len(peer.bridge_ends) and 0 < own.total < 1e200:
        worth = number_text(own.total / own.all_bridges, 2)
        said.append(f"Here a bridge counts {worth} times as much as a clique.")
    return said


def _some(noun: Noun, number: int) -> str:
    return noun.count(number) if number else f"no {noun.one}"


def why_it_counts(standings: Standings, key: str) -> str:
    """What the measure makes of the things that the contrast names, for one who knows no FCA."""
    network, many = standings.network, standings.noun.many
    shared = tie_noun(network, standings.mode).many
    shared = "attribute values" if key == "attributed_wfca" else shared
    group = f"A group is all the {many} that have some {shared} in common, even one alone."
    if key == "biface":
        return (
            f"{group} Bi-face counts them: a tie adds some only if it brings a new mix of company."
        )
    if key.endswith("wfca"):
        return f"{group} It adds the number of those {shared}, divided among its members."
    if key == "crossface":
        tied = f"share one of the {shared}" if network.modes else "are tied"
        return (
            f"A clique is three or more {many} of which every two {tied}. A face bridge links two "
            "that have no third in common, and both have other links."
        )
    return ""
