"""Whether one ranking says anything that another does not, and who gains by it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fcaviz._base.digits import tau_text
from fcaviz.analysis.agreement import kendall
from fcaviz.analysis.centrality.arrays import in_degrees, incoming, tie_noun
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.network.wording import name_list

SAME, CLOSE, APART = 0.95, 0.7, -0.3  # the least τ for each verdict
CLOSER = 0.1  # by how much a count must beat degree's τ, to be named as what a measure follows
NAMED = 2
MOST_PATHS = 20_000_000  # of two steps, for which triangles are counted


class Move(NamedTuple):
    """`alike` nodes have these two ranks. `size` grows with the move, most of all near the top."""

    node: int
    alike: int
    size: float


@dataclass(frozen=True, eq=False)
class Gains:
    """The ranking by `key` against that by `rival`."""

    standings: Standings
    key: str
    rival: str = "degree"

    @cached_property
    def tau(self) -> float:
        return kendall(self.standings.ranks[self.key], self.standings.ranks[self.rival])

    @cached_property
    def risers(self) -> list[Move]:
        return _moves(self.standings, self.rival, self.key)

    @cached_property
    def fallers(self) -> list[Move]:
        return _moves(self.standings, self.key, self.rival)

    @cached_property
    def sentence(self) -> str:
        standings, everyone = self.standings, self.standings.noun.count(len(self.standings.nodes))
        if len(standings.nodes) < 2:
            return f"There is only {everyone}, so there is nothing to compare."
        flat = [
            key for key in (self.key, self.rival) if standings.crowd(key) == len(standings.nodes)
        ]
        if flat:
            names = name_list(list(dict.fromkeys(map(standings.name, flat))))
            verb = "give" if len(set(flat)) > 1 else "gives"
            everyone = f"all {everyone}" if standings.nodes[2:] else f"both {standings.noun.many}"
            return f"{names} {verb} {everyone} the same score, so there is no order to compare."
        if standings.is_flat(self.key) and not standings.is_flat(self.rival):
            return (
                f"{standings.name(self.key)} gives {standings.crowd(self.key):,} of the {everyone} "
                "the same score, so it says little here."
            )
        estimated = [standings.name(k) for k in (self.key, self.rival) if k in standings.bounds]
        caution = f"Scores of {name_list(estimated)} are estimates." if estimated else ""
        said = [self._verdict(), self._beyond_the_crowd(), self._follows(), self._rise(), caution]
        return " ".join(filter(None, said))

    def _verdict(self) -> str:
        standings, tau = self.standings, round(self.tau, 2)  # as it is printed
        name, rival = standings.name(self.key), self._rival_name
        if np.array_equal(standings.ranks[self.key], standings.ranks[self.rival]):
            verdict = f"ranks exactly as {rival} does"
        elif tau >= SAME:
            verdict = f"is very nearly {rival} again"
        elif tau >= CLOSE:
            verdict = f"mostly follows {rival}"
        else:
            verdict = f"departs from {rival}" if tau >= APART else f"runs against {rival}"
        return f"Among the {standings.noun.many}, {name} {verdict} (τ {tau_text(tau)})."

    @property
    def _rival_name(self) -> str:
        name = self.standings.name(self.rival)
        name = name.lower() if self.rival.endswith("degree") else name
        return f"weighted {name}" if self.standings.scores[self.rival].weighted else name

    def _beyond_the_crowd(self) -> str:
        """Where most nodes share a rank on both measures, τ says little about the others."""
        ranks = np.column_stack([self.standings.ranks[key] for key in (self.key, self.rival)])
        _, cell, sizes = np.unique(ranks, axis=0, return_inverse=True, return_counts=True)
        rest = ranks[cell.ravel() != sizes.argmax()]
        tau = kendall(*rest.T) if 10 <= len(rest) <= len(ranks) / 2 else np.nan
        if not tau <= self.tau - 0.05:
            return ""
        return f"Without the {sizes.max():,} that are level on both, τ is {tau_text(tau)}."

    def _follows(self) -> str:
        """What degree sees and the measure does not, or a plain count that it follows better."""
        standings, network = self.standings, self.standings.network
        if self.rival != "degree" or self.key not in ("biface", "crossface", "wfca"):
            return ""

        def agreement(counts: np.ndarray) -> float:
            own = counts[standings.nodes.start : standings.nodes.stop]
            return float(np.nan_to_num(kendall(standings.merits[self.key], own)))

        if standings.scores[self.rival].weighted:
            ties = "incoming ties" if network.directed else "ties"
            tau = tau_text(agreement(in_degrees(network)))
            return f"It ignores the weights: with the plain number of {ties}, τ is {tau}."
        if self.key == "crossface":
            tau = tau_text(agreement(np.diff(network.symmetric.indptr)))
            said = f"It ignores direction: with the number of neighbours either way, τ is {tau}."
            return said if network.directed else ""
        if round(self.tau, 2) >= CLOSE:
            return ""
        taus = {what: agreement(counts) for what, counts in _plain_counts(standings).items()}
        what = max(taus, key=taus.__getitem__)
        if taus[what] < max(CLOSE, self.tau + CLOSER):
            return ""
        return f"It follows {what} (τ {tau_text(taus[what])})."

    def _rise(self) -> str:
        if not self.risers:
            same = np.array_equal(self.standings.ranks[self.key], self.standings.ranks[self.rival])
            return "" if same else f"No {self.standings.noun.one} clearly gains on it."
        standings, moves = self.standings, list[str]()
        for node, alike, _ in self.risers[:NAMED]:
            who = standings.called(node) + (f" and {alike - 1:,} more" if alike > 1 else "")
            old, new = (standings.rank_text(key, node) for key in (self.rival, self.key))
            moves.append(f"{who}, from {'' if moves else 'rank '}{old} to {new}")
            if self.key == "biface" and not in_degrees(standings.network)[node]:
                ties = "incoming tie" if standings.network.directed else "tie"
                moves[-1] += f", only since Bi-face marks down one {ties} but not none"
        return f"Gaining most: {'; '.join(moves)}."


def _moves(standings: Standings, old: str, new: str) -> list[Move]:
    """Those whose last possible place by `new` is ahead of their first by `old`, so that neither
    a shared rank nor an estimate's error makes a move. The largest come first.
    """
    before = standings.bounds[old][0] if old in standings.bounds else standings.ranks[old]
    after = standings.ranks[new] + standings.ties[new] - 1
    after = np.maximum(after, standings.bounds[new][1]) if new in standings.bounds else after
    moved = np.flatnonzero(after < before)
    pairs = np.column_stack([standings.ranks[key][moved] for key in (old, new)])
    _, first, alike = np.unique(pairs, axis=0, return_index=True, return_counts=True)
    places = moved[first]
    # 40 to 4 is about as far as 400 to 40, but 2 to 1 is no great leap.
    sizes = np.log((before[places] + 3) / (after[places] + 3))
    return [
        Move(standings.nodes[places[at]], int(alike[at]), float(sizes[at]))
        for at in np.lexsort((places, -sizes))
    ]


def _plain_counts(standings: Standings) -> dict[str, np.ndarray]:
    """By the words for them."""
    network, one = standings.network, standings.noun.one
    received, further = incoming(network).astype(float), np.diff(network.adjacency.indptr) - 1.0
    many = tie_noun(network, standings.mode).many
    counts = {
        f"the number of {many} that each {one} shares with others": received @ (further > 0),
        f"the number of other ties that each {one}'s {many} have": received @ further,
    }
    if (
        network.kind == "undirected"
        and np.square(in_degrees(network), dtype=float).sum() < MOST_PATHS
    ):
        triangles = (received @ received).multiply(received).sum(axis=1)
        counts[f"the number of ties among each {one}'s neighbours"] = triangles
    return counts


def against_degree(standings: Standings, preferred: str | None = None) -> Gains | None:
    """For the preferred measure, if it rests on FCA; else for the first such that tells the nodes
    apart. None if there is no FCA measure.
    """
    fca = [key for key in standings.keys if MEASURES[key].family == "fca"]
    if not fca:
        return None
    if "degree" not in standings.keys:
        scores = {**standings.scores, **score_nodes(standings.network, ["degree"])}
        standings = replace(standings, scores=scores)
    key = preferred if preferred in fca else min(fca, key=standings.is_flat)
    return Gains(standings, key)
