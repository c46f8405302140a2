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
from fcaviz.analysis.centrality.deciders import looks_projected
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence.chance import Chance, NodeChances
from fcaviz.analysis.evidence.null_model import CYCLES, NullModel
from fcaviz.analysis.evidence.sample_scores import COUNTED, Counted
from fcaviz.analysis.evidence.subjects import node_name
from fcaviz.network import Network, Noun
from fcaviz.network.significance import LEVEL, sampled_p
from fcaviz.network.wording import capital, name_list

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
ABSENT = (
    "A node that a sample lacks scores 0 there and ranks last, and q allows for the nodes that the "
    "steps dropped."
)


def count_note(key: str) -> str:
    return (
        f"The count is the node's own number of {COUNTED[key]}. p is the score's, but q is low "
        "only if the count stands out as well."
    )


def unmoved(network: Network, key: str) -> str:
    """Why no sample can change this measure; empty if one can."""
    cannot = f"{MEASURES[key].name_in(network)} cannot differ from chance"
    if key == "attributed_wfca":
        return f"{cannot}: it rests on the nodes' attributes, and only the ties are shuffled."
    if key in ("degree", "outdegree") and not NullModel(network).steps:
        return f"{cannot}: every node keeps its number of ties in every random network."
    return ""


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
        return MEASURES[self.key].name_in(self.network)

    @property
    def noun(self) -> Noun:
        return self.network.mode_nouns[self.mode - 1]

    @cached_property
    def model(self) -> NullModel:
        return NullModel(self.network)

    @property
    def degree(self) -> np.ndarray:
        return self.model.degree

    @cached_property
    def side(self) -> np.ndarray:
        """By node: 1 if more central than the band of chance, −1 if less, else 0."""
        above, below = self.found.matched
        return np.where(self.found.p <= LEVEL, np.sign(below - above), 0)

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
        unmatched = (np.minimum(*found.matched) == 0) & (found.q > LEVEL)
        return self.nodes[unmatched[self.nodes]]

    @property
    def obstacle(self) -> str:
        """Why there is nothing to test; empty if there is something."""
        found, nodes = self.found, self.nodes
        if reason := unmoved(self.network, self.key) or found.scores.missing.get(self.mode):
            return reason
        if not found.used[nodes].any():
            return f"{self.name} met a limit in every random network, so there is no comparison."
        if self.chance.samples > 50 and (found.p_more * found.p_less)[nodes].min() == 1:
            return (
                f"{self.name} gave the {self.noun.many} the same scores in every random network, "
                f"so here it follows from the numbers of {self.model.kept} alone."
            )
        return ""

    @property
    def needed(self) -> int:
        """The samples with which one node alone can be clear."""
        return math.ceil(2 * (len(self.nodes) + self.found.untested) / LEVEL) - 1

    @property
    def shortfall(self) -> str:
        """If nobody is clear, and nobody alone could have been, a sentence that says so."""
        samples = self.chance.samples
        if self.obstacle or samples >= self.needed or (self.found.q[self.nodes] <= LEVEL).any():
            return ""
        return (
            f"The samples are too few for any one {self.noun.one} to stand out alone: it takes "
            f"{RANDOM.count(self.needed)}, not {samples:,}."
        )

    @property
    def sentence(self) -> str:
        if self.obstacle or self.too_few:
            return self.obstacle or self.shortfall
        return f"{self.shortfall} {self._finding}".strip()

    @property
    def _finding(self) -> str:
        everyone = self.noun.count(len(self.nodes))
        ties = "ties in and out" if self.network.directed else self.model.kept
        sides = [(self.clear(1), "more"), (self.clear(-1), "less")]
        (first, way), (second, other) = sorted(sides, key=lambda side: -len(side[0]))
        than = f"central on {self.name} than the number of {ties} would predict"
        if not len(first):
            return f"Of the {everyone}, none is clearly more or less {than}."
        if len(second):
            rest = f"{self._who(second)} clearly {other} central"
            return f"Of the {everyone}, {self._who(first)} clearly {way} {than}, and {rest}."
        return f"Of the {everyone}, {self._who(first)} clearly {way} {than}."

    def _names(self, nodes: np.ndarray) -> str:
        if len(nodes) > MOST_NAMED:
            return self.noun.count(len(nodes))
        return name_list([node_name(self.network, node) for node in nodes])

    def _who(self, nodes: np.ndarray) -> str:
        who = self._names(nodes) if len(nodes) <= MOST_NAMED else f"{len(nodes):,}"
        return f"{who} {'is' if len(nodes) == 1 else 'are'}"

    def warnings(self, settled: bool = True) -> list[str]:
        """What changes how the sentence must be read. Unless `settled`, more samples are coming."""
        if self.obstacle:
            return self._wrong_kind
        found, nodes, samples = self.found, self.nodes, self.chance.samples
        said = [*self._wrong_kind, *found.scores.cautions(self.mode), *self._share_note]
        for side, way in ((1, "more"), (-1, "less")):
            if (share := float((self.side[nodes] == side).mean())) > MOST:
                said.append(
                    f"{percent(share).capitalize()} of the {self.noun.many} are {way} central than "
                    f"chance on {self.name}, so it is the whole network that differs. To see who "
                    "stands out, compare each rank with the expected one."
                )
        if settled and not self.too_few and len(self.undecided):
            said.append(
                f"Beyond all {RANDOM.count(samples)} on {self.name}, but it takes more to rule out "
                f"luck: {self._names(self.undecided)}."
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

    @cached_property
    def _wrong_kind(self) -> list[str]:
        """If these seem to be two-mode data, whose random networks would be others."""
        network = self.network
        if network.kind != "undirected" or self.model.steps:
            return []
        if looks_projected(network):
            return [
                "The network is rich in cliques, as a projection is. If its ties come from shared "
                "papers, boards or events, those alone will look like findings here: test the "
                "two-mode data instead."
            ]
        triangles = self.chance.counts[Counted("cycles")]
        if not triangles.observed and np.median(triangles.samples) > 1:
            return [
                "The network has no triangle at all. If its ties run between two kinds of node, "
                "that alone will look like findings here: read it as two-mode instead."
            ]
        return []

    @property
    def _share_note(self) -> list[str]:
        """Of the nodes that their score alone would have made clear."""
        found, nodes = self.found, self.nodes
        by_score = found.adjusted((2 * np.minimum(found.p_more, found.p_less)).clip(max=1))
        shares = nodes[((by_score <= LEVEL) & (self.side == 0))[nodes]]
        if found.counts is None or not len(shares):
            return []
        return [
            f"{capital(self._names(shares))} would stand out by the {self.name} score, but not by "
            f"the number of {COUNTED[self.key]}: the score also moves with the network's totals."
        ]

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
        band = counted = ""
        if len(kept := found.kept[:, node][~np.isnan(found.kept[:, node])]) > 2 / LEVEL:
            low, high = (measured_text(end, sd) for end in middle_band(kept))
            band = f" (95%: {low} to {high})" if low != high else ""
        if found.counts is not None:
            counted = (
                f" Its number of {COUNTED[self.key]} is {count_text(found.counts.observed[node])}, "
                f"against {measured_text(found.counts.expected[node], digits=2)}."
            )
        return (
            f"The score of {label} is {measured_text(score, sd)}, where chance gives "
            f"{measured_text(mean, sd)}{band}, and was this {extreme} in "
            f"{f'{matched:,}' if matched else 'none'} of {samples}.{counted} "
            f"{capital(self.verdict(node))} (q = {p_text(found.q[node])})."
        )

    def briefly(self, node: int) -> str:
        found = self.found
        return self.obstacle or (
            f"In {RANDOM.count(int(found.used[node]))} with the same numbers of {self.model.kept}, "
            "the score averages "
            f"{measured_text(found.expected[node], self.step(node))}. Against that, "
            f"{node_name(self.network, node)} is {self.verdict(node)} "
            f"(q = {p_text(found.q[node])})."
        )


def weights_note(network: Network) -> list[str]:
    said = (
        "Ties count as yes or no here: the random networks keep the degrees, and have no weights."
    )
    return [said] if NullModel(network).shuffled.weighted else []


def middle_band(samples: np.ndarray) -> np.ndarray:
    """The ends of the middle 95%."""
    return np.quantile(samples, [LEVEL / 2, 1 - LEVEL / 2], method="inverted_cdf")


# The whole network beside chance: its cohesion, and its concepts and cliques.


UNJUDGED = "not judged for cohesion, as the samples are too few"


class Whole(NamedTuple):
    """As in "four-cycle", "341 four-cycles", "chance gives 280 to 330".

    Only cycles get a `verdict` and a `p`: maximal cliques can grow fewer as cohesion grows.
    """

    term: str
    observed: str
    chance: str
    verdict: str = ""
    p: float = math.nan

    @property
    def brief(self) -> str:
        if self.differs or not self.verdict:
            return self.verdict
        return "undecided" if self.verdict == UNJUDGED else "within chance"

    @property
    def differs(self) -> bool:
        return self.p <= LEVEL


def whole_network(network: Network, chance: Chance, mode: int | None = None) -> list[Whole]:
    """Its cycles, then its other counts; with a `mode`, not the cliques of the other."""
    found: list[Whole] = []
    for counted, (observed, estimated, samples) in chance.counts.items():
        if not len(samples) or (counted.what == "cliques" and mode not in (None, counted.mode)):
            continue
        (term, noun), (low, high) = _counted(network, counted), middle_band(samples)
        whole = Whole(
            term,
            f"{'about ' if estimated else ''}{count_text(observed)} {noun.form(round(observed))}",
            f"chance gives {count_text(low)}" + (f" to {count_text(high)}" if high > low else ""),
        )
        if counted.what != "cycles":
            found.append(whole)
            continue
        matched = [(samples >= observed).sum(), (samples <= observed).sum()]
        more, less = sampled_p(matched, len(samples))
        p = float(min(2 * more, 2 * less, 1))
        verdict = f"{'more' if more < less else 'less'} cohesive than chance"
        if p > LEVEL:
            few = 2 / (1 + len(samples)) > LEVEL
            verdict = UNJUDGED if few else "not clearly more or less cohesive than chance"
        found.insert(0, whole._replace(verdict=verdict, p=p))
    return found


def _counted(network: Network, counted: Counted) -> tuple[str, Noun]:
    """Its term in the glossary, and what it is called here."""
    if counted.what == "cycles":
        noun = CYCLES[NullModel(network).shuffled.kind]
        return noun.one, noun
    if counted.what == "concepts":
        term = "biclique" if network.modes else "concept"
        return term, Noun(term, f"{term}s")
    among = f" of {network.mode_nouns[counted.mode - 1].many}" if network.modes else ""
    return "clique", Noun(f"maximal clique{among}", f"maximal cliques{among}")


def whole_sentence(whole: list[Whole]) -> str:
    if not whole:
        return ""
    cycles, *others = whole
    subject = "The two-mode network" if cycles.term == CYCLES["two-mode"].one else "The network"
    said = (
        f"{subject} is {cycles.verdict}: it has {cycles.observed}, where {cycles.chance} "
        f"(p = {p_text(cycles.p)})."
    )
    counts = name_list([f"{one.observed} ({one.chance})" for one in others])
    return f"{said} The scores rest on {counts}; these do not measure cohesion." if others else said
