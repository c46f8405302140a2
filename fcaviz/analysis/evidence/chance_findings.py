"""What the comparison with random networks shows, and what it does not."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fcaviz._base.digits import (
    count_text,
    measured_text,
    p_text,
    percent,
)
from fcaviz.analysis.centrality.arrays import in_degrees
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence.chance import Chance, NodeChances
from fcaviz.analysis.evidence.subjects import node_name
from fcaviz.network import Network, Noun
from fcaviz.network.significance import LEVEL, sampled_p
from fcaviz.network.wording import name_list

RANDOM = Noun("random network", "random networks")
MOST_NAMED = 3
MOST = 0.5  # the share of nodes on one side of the band from which the whole network differs
LIMITS = (
    "Beating chance does not show why a node does, or that it matters more. Nor does “within "
    "chance” prove that a score is ordinary."
)
Q_MEANING = (
    "p is how often chance strays this far, either way. Among many nodes some get a low p by luck, "
    "and q allows for that: of those with q ≤ 0.05, called clear, at most one in twenty should be "
    "a false alarm."
)
UNMOVED = {
    "degree": "Degree cannot differ from chance: every node keeps its number of ties in every "
    "random network.",
    "attributed_wfca": "Attributed WFCA cannot differ from chance: it rests on the nodes' "
    "attributes, and only the ties are shuffled.",
}


@dataclass(frozen=True)
class ChanceReading:
    """One measure in one mode. Its arrays of nodes hold indices into the network."""

    network: Network
    chance: Chance
    key: str
    mode: int

    @property
    def found(self) -> NodeChances:
        return self.chance.measures[self.key]

    @property
    def name(self) -> str:
        return MEASURES[self.key].name

    @property
    def noun(self) -> Noun:
        return self.network.mode_nouns[self.mode - 1]

    @cached_property
    def degree(self) -> np.ndarray:
        return in_degrees(self.network)

    @cached_property
    def side(self) -> np.ndarray:
        """By node: 1 if more central than the band of chance, −1 if less, else 0."""
        return np.where(self.found.p <= LEVEL, np.sign(self.found.p_less - self.found.p_more), 0)

    @cached_property
    def nodes(self) -> np.ndarray:
        """The furthest from chance first."""
        found, nodes = self.found, np.asarray(self.network.mode_ranges[self.mode - 1])
        gap = np.abs(found.scores.values - found.expected)[nodes]
        return nodes[np.lexsort((found.rank[nodes], -gap, found.p[nodes]))]

    def step(self, node: int) -> float:
        """What the digits of the node's score must show."""
        found = self.found
        gap = abs(found.scores.values[node] - found.expected[node])
        return float(found.sd[node] if found.sd[node] > 0 else gap * (gap > 1e-12))

    @property
    def too_few(self) -> bool:
        """Whether not even a p can be low."""
        return 2 / (1 + self.chance.samples) > LEVEL

    def clear(self, side: int) -> np.ndarray:
        """The nodes on this side that survive the correction for testing them all."""
        return self.nodes[((self.found.q <= LEVEL) & (self.side == side))[self.nodes]]

    @property
    def undecided(self) -> np.ndarray:
        """The nodes that no sample reached, and that are still not clear."""
        found = self.found
        unmatched = (np.minimum(found.above, found.below) == 0) & (found.q > LEVEL)
        return self.nodes[unmatched[self.nodes]]

    @property
    def obstacle(self) -> str:
        """Why there is nothing to test; empty if there is something."""
        found, nodes = self.found, self.nodes
        if reason := UNMOVED.get(self.key) or found.scores.missing.get(self.mode):
            return reason
        if not found.used[nodes].any():
            return f"{self.name} met a limit in every random network, so there is no comparison."
        if self.chance.samples > 50 and (found.p_more * found.p_less)[nodes].min() == 1:
            return (
                f"{self.name} gave the {self.noun.many} the same scores in every random network, "
                "so here it follows from the numbers of ties alone."
            )
        return ""

    @property
    def sentence(self) -> str:
        if self.obstacle:
            return self.obstacle
        everyone = self.noun.count(len(self.nodes))
        ties = "ties in and out" if self.network.directed else "ties"
        if self.too_few:
            return (
                f"{RANDOM.count(self.chance.samples)} are too few to set any {self.noun.one} apart."
            )
        sides = [(self.clear(1), "more"), (self.clear(-1), "less")]
        (first, way), (second, other) = sorted(sides, key=lambda side: -len(side[0]))
        than = f"central on {self.name} than the number of {ties} would predict"
        if not len(first) and len(self.undecided):
            ways = {"more" if side > 0 else "less" for side in self.side[self.undecided]}
            return (
                f"Of the {everyone}, {self._who(self.undecided)} "
                f"{' or '.join(sorted(ways, reverse=True))} central on {self.name} than in all "
                f"{RANDOM.count(self.chance.samples)}, but it takes more to rule out luck."
            )
        if not len(first):
            return f"Of the {everyone}, none is clearly more or less {than}."
        if len(second):
            rest = f"{self._who(second)} clearly {other} central"
            return f"Of the {everyone}, {self._who(first)} clearly {way} {than}, and {rest}."
        return f"Of the {everyone}, {self._who(first)} clearly {way} {than}."

    def _who(self, nodes: np.ndarray) -> str:
        names = [node_name(self.network, node) for node in nodes[: MOST_NAMED + 1]]
        who = name_list(names) if len(nodes) <= MOST_NAMED else f"{len(nodes):,}"
        return f"{who} {'is' if len(nodes) == 1 else 'are'}"

    def warnings(self, settled: bool = True) -> list[str]:
        """What changes how the sentence must be read. Unless `settled`, more samples are coming."""
        if self.obstacle:
            return []
        found, nodes, samples, said = self.found, self.nodes, self.chance.samples, []
        for side, way in ((1, "more"), (-1, "less")):
            if (share := float((self.side[nodes] == side).mean())) > MOST:
                said.append(
                    f"{percent(share).capitalize()} of the {self.noun.many} are {way} central than "
                    f"chance on {self.name}, so it is the whole network that differs. To see who "
                    "stands out, compare each rank with the expected one."
                )
        needed = math.ceil(2 * len(nodes) / LEVEL) - 1
        if settled and samples < needed and (len(self.undecided) or min(found.q[nodes]) > LEVEL):
            together = math.ceil((needed + 1) / (samples + 1))
            unless = (
                f", unless {together:,} or more do so together" if together <= len(nodes) else ""
            )
            said.append(
                f"The samples are too few for any {self.noun.one} to stand out clearly{unless}. "
                f"For one alone, it takes {RANDOM.count(needed)}."
            )
        if found.scores.errors is not None:
            said.append(f"The network's own {self.name} is an estimate, so p and q are rough.")
        if found.estimated:
            said.append(
                f"{self.name} was estimated in {found.estimated:,} of the {RANDOM.count(samples)}, "
                "which widens the band of chance."
            )
        if lost := samples - int(found.used[nodes].min()):
            said.append(f"{self.name} met a limit in {RANDOM.count(lost)}, which are left out.")
        return said

    def verdict(self, node: int) -> str:
        way = "more" if self.side[node] > 0 else "less"
        if self.found.q[node] <= LEVEL:
            return f"clearly {way} central"
        within = "undecided" if self.too_few else "within chance"
        return f"perhaps {way} central" if self.side[node] else within

    def about(self, node: int) -> str:
        """One node against chance."""
        found, label = self.found, node_name(self.network, node)
        if self.obstacle:
            return self.obstacle
        score, mean, sd = found.scores.values[node], found.expected[node], self.step(node)
        more = found.above[node] <= found.below[node]
        matched = int(found.above[node] if more else found.below[node])
        samples = RANDOM.count(int(found.used[node]))
        extreme = "high" if more != MEASURES[self.key].lower_is_central else "low"
        return (
            f"The score of {label} is {measured_text(score, sd)}, where chance gives "
            f"{measured_text(mean, sd)}. "
            f"It was this {extreme} in {f'{matched:,}' if matched else 'none'} of {samples}: "
            f"{self.verdict(node)} (q = {p_text(found.q[node])})."
        )

    def briefly(self, node: int) -> str:
        found = self.found
        return self.obstacle or (
            f"In {RANDOM.count(int(found.used[node]))} with the same degrees, the score averages "
            f"{measured_text(found.expected[node], self.step(node))}. Against that, "
            f"{node_name(self.network, node)} is {self.verdict(node)} "
            f"(q = {p_text(found.q[node])})."
        )


def weights_note(network: Network) -> list[str]:
    said = (
        "Ties count as yes or no here: the random networks keep the degrees, and have no weights."
    )
    return [said] if network.weighted else []


# The whole network's concepts and cliques beside those of chance.


class Whole(NamedTuple):
    """As in "biclique", "63 bicliques", "chance gives 61 to 89", "within chance"."""

    term: str
    observed: str
    chance: str
    verdict: str
    p: float

    @property
    def differs(self) -> bool:
        return self.p <= LEVEL


def whole_network(network: Network, chance: Chance, mode: int | None = None) -> list[Whole]:
    """Its counts beside chance; with a `mode`, not the cliques of the other."""
    found = []
    for (what, of), (observed, estimated, samples) in chance.counts.items():
        if not len(samples) or (what == "cliques" and mode not in (None, of)):
            continue
        noun = Noun(what[:-1], what)
        if network.modes and what == "cliques":
            among = network.mode_nouns[of - 1].many
            noun = Noun(f"clique of {among}", f"cliques of {among}")
        elif network.modes:
            noun = Noun("biclique", "bicliques")
        low, high = np.quantile(samples, [LEVEL / 2, 1 - LEVEL / 2], method="inverted_cdf")
        more, fewer = sampled_p(
            [(samples >= observed).sum(), (samples <= observed).sum()], len(samples)
        )
        p = float(min(2 * more, 2 * fewer, 1))
        side = "more" if more < fewer else "fewer"
        within = "within chance" if low <= observed <= high else "undecided"
        found.append(
            Whole(
                noun.one.split()[0],
                f"{'about ' if estimated else ''}{count_text(observed)} "
                f"{noun.form(round(observed))}",
                f"chance gives {count_text(low)}"
                + (f" to {count_text(high)}" if high > low else ""),
                f"{side} than chance" if p <= LEVEL else within,
                p,
            )
        )
    return found


def whole_sentence(whole: list[Whole]) -> str:
    parts = [f"{one.observed}, {one.verdict} ({one.chance}; p = {p_text(one.p)})" for one in whole]
    return f"The network has {'; and '.join(parts)}." if parts else ""
