"""A node beside a peer with as many ties and another score, and what sets them apart."""

from typing import NamedTuple

import numpy as np

from fcaviz._base.digits import number_text, percent
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.arrays import in_degrees, incoming, tie_noun
from fcaviz.analysis.centrality.explain import EXPLAINED
from fcaviz.analysis.centrality.explain.classical import what_drives
from fcaviz.analysis.centrality.explain.explanation import (
    BRIDGE,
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
CLIQUE = Noun("clique", "cliques")
LARGE_CLIQUE = 5
EITHER_WAY = ("crossface", "heatmap", "kshell")  # these ignore the direction of an arc


def tie_counts(network: Network, key: str) -> np.ndarray:
    """Each node's ties, as this measure sees them."""
    if key in EITHER_WAY:
        return np.diff(network.symmetric.indptr)
    return np.diff(network.adjacency.indptr) if key == "outdegree" else in_degrees(network)


def peers_of(standings: Standings, key: str, node: int) -> list[int]:
    """The others of its mode. First those with another score and the nearest number of ties, and
    of these the furthest in rank. One whose ties would account for its score comes after one
    whose ties would not.
    """
    nodes, at = standings.nodes, node - standings.nodes.start
    ties = tie_counts(standings.network, key)[nodes.start : nodes.stop].astype(np.int64)
    ahead, more = standings.middle_ranks[key][at] - standings.middle_ranks[key], ties - ties[at]
    order = np.lexsort((-np.abs(ahead), ahead * more > 0, np.abs(more), ahead == 0))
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
        return f"{names[node]} and {names[peer]} both have {_some(noun, own)}."
    if peer != peers_of(standings, key, node)[0]:
        return f"{names[node]} has {_some(noun, own)}, and {names[peer]} {other:,}."
    alike = (ties[standings.nodes.start : standings.nodes.stop] == own).sum() > 1
    lack = f"No other {standings.noun.one} has {noun.count(own)}"
    lack += " and another score" if alike else f", as {names[node]} does"
    return f"{lack}, so here is the nearest: {names[peer]}, with {other:,}."


def _groups_differ(standings: Standings, own: Explanation, peer: Explanation) -> list[str]:
    network, pair = standings.network, (own, peer)
    names = [standings.called(one.node) for one in pair]
    groups = [counted(one.held, GROUP, bool(one.error)) if one.held else "no group" for one in pair]
    if own.measure == "attributed_wfca":
        return [
            f"Its attribute values put {names[0]} in {groups[0]}, and {names[1]} in {groups[1]}."
        ]
    ties = [int(in_degrees(network)[one.node]) for one in pair]
    sits = "is counted in" if own.measure == "biface" else "sits in"  # refining leaves one out
    peers = whole_number(peer.held, bool(peer.error)) if peer.held else "none"
    said = [_company(standings, own, peer)] if all(ties) else []
    said.append(f"{names[0]} {sits} {groups[0]}, and {names[1]} in {peers}.")
    if own.measure == "wfca" and own.held and peer.held and max(own.held, peer.held) < 1e200:
        means = [number_text(one.score / one.held, 2) for one in pair]
        if means[0] != means[1]:
            said.append(f"On average such a group adds {means[0]}, against {means[1]}.")
    if own.measure == "biface" and ties.count(1) == 1:
        spared = f", and {names[ties.index(0)]} with none is not" if 0 in ties else ""
        said.append(f"With one tie, {names[ties.index(1)]} is marked down as a dead end{spared}.")
    return [*said, *_large_cliques(names, pair)]


def _company(standings: Standings, own: Explanation, peer: Explanation) -> str:
    """Groups come from meeting many others, or the same others again and again. This tells
    whichever sets the two further apart, in the direction of their groups.
    """
    network, noun = standings.network, standings.noun
    name, other = standings.called(own.node), standings.called(peer.node)
    ties = in_degrees(network)[[own.node, peer.node]].astype(float)
    times = [companions(network, one.node)[1].astype(float) for one in (own, peer)]
    reach = [len(shared) for shared in times]
    overlap = [
        round(shared @ (shared - 1) / max(count * (count - 1), 1), 1)
        for shared, count in zip(times, ties, strict=True)
    ]
    more, fewer = (0, 1) if own.held > peer.held else (1, 0)
    comparable = ties.min() > 1 and reach[fewer] and own.held != peer.held
    if comparable and overlap[more] > overlap[fewer] * max(reach[more] / reach[fewer], 1):
        verb = "point to" if network.directed else "have"
        return (
            f"On average, two {tie_noun(network, standings.mode).many} of {name} {verb} "
            f"{overlap[0]:.1f} other {noun.many} in common, against {overlap[1]:.1f} for {other}."
        )
    others = _some(Noun(f"other {noun.one}", f"other {noun.many}"), reach[0])
    peers = f"{reach[1]:,}" if reach[1] else "none"
    if network.directed:
        return f"The senders of {name} also point to {others}, and those of {other} to {peers}."
    return f"Through them, {name} is linked to {others}, and {other} to {peers}."


def _large_cliques(names: list[str], pair: tuple[Explanation, Explanation]) -> list[str]:
    """Where the subsets of one clique are most of a node's groups, whatever other ties it has."""
    found = {}
    for name, one in zip(names, pair, strict=True):
        size = max((len(p.members) + 1 for p in one.parts if p.context == "reflexive"), default=0)
        if size >= LARGE_CLIQUE and 2 * (groups := 2 ** (size - 1) - 1) > one.held:
            share = percent(groups / max(one.held, groups), bool(one.error))
            found[name] = f"is in a clique of {size:,}, which alone gives {share} of its groups"
    if len(found) > len(set(found.values())):
        found = {"Each": found[names[0]]}
    said = "; ".join(f"{name} {fact}" for name, fact in found.items())
    return [f"{said}, since these double with every member."] if found else []


def _cliques_differ(standings: Standings, own: Explanation, peer: Explanation) -> list[str]:
    def holds(one: Explanation) -> str:
        cliques = counted(one.held, CLIQUE, bool(one.error)) if one.held else "no clique"
        bridges = f" and holds {_some(BRIDGE, len(one.bridge_ends))}" if one.all_bridges else ""
        return f"{standings.called(one.node)} is in {cliques}{bridges}"

    said = [f"{holds(own)}; {holds(peer)}."]
    first, second = in_degrees(standings.network)[[own.node, peer.node]]
    if standings.network.directed and first != second:
        name, other = (standings.called(one.node) for one in (own, peer))
        said.insert(
            0, f"Ties count either way, though {name} receives {first:,} and {other} {second:,}."
        )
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
    term = "biclique" if key == "biface" else "concept"
    group = (
        f"A group, or {term}, is all the {many} that have some {shared} in common, even one alone."
    )
    if key == "biface":
        return (
            f"{group} Bi-face counts a node's groups, less one if another has all its {shared}. "
            "So a tie adds groups only if it brings a new mix of company."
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
