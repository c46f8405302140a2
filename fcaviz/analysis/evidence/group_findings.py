"""Whether groups differ, by how much, and whether degree accounts for it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from fcaviz._base.digits import measured_text, p_text, percent, tau_text
from fcaviz.analysis.centrality.arrays import in_degrees
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence import SHUFFLES
from fcaviz.analysis.evidence.groups import Difference, Groups
from fcaviz.analysis.evidence.spectral_null import ASSORTATIVE
from fcaviz.analysis.evidence.subjects import measure_name
from fcaviz.network import Network, Noun
from fcaviz.network.significance import LEVEL
from fcaviz.network.wording import name_list

LIMITS = (
    "The test shows whether the scores go with the attribute in this network, not that it causes "
    "them; nor does a high p show that the groups are alike. Each attribute and measure is tested "
    "by itself: of twenty such tests, expect one to pass by luck."
)
P_MEANING = (
    "p is how often the attribute's values, dealt out at random, differ as much in score as the "
    "real ones. The network p asks the same of attributes that follow the ties as closely as this "
    "one does. A difference is called clear if both are at most 0.05. To ask whether it is more "
    "than degree, the values are dealt out only among nodes of equal degree."
)


def left_out(network: Network, groups: Groups) -> list[str]:
    grouping, said = groups.grouping, []
    noun = network.mode_nouns[grouping.mode - 1]
    if count := grouping.without:
        verb = "has" if count == 1 else "have"
        said.append(f"Left out: {noun.count(count)} that {verb} no “{grouping.attribute}”.")
    if grouping.alone:
        names = name_list([f"“{name}”" for name, _ in grouping.alone], most=4)
        said.append(f"Left out of the test: {names}, since a group of one cannot be compared.")
    return said


def p_words(p: float, p_network: float) -> str:
    return f"p = {p_text(p)}" + (
        "" if np.isnan(p_network) else f", network p = {p_text(p_network)}"
    )


@dataclass(frozen=True)
class GroupsReading:
    """One measure."""

    network: Network
    groups: Groups
    key: str

    @property
    def found(self) -> Difference:
        return self.groups.measures[self.key]

    @property
    def name(self) -> str:
        return measure_name(self.network, self.key, self.found.scores)

    @property
    def noun(self) -> Noun:
        return self.network.mode_nouns[self.groups.grouping.mode - 1]

    @property
    def values(self) -> np.ndarray:
        """The scores of the nodes that take part."""
        return self.found.scores.values[self.groups.grouping.nodes]

    @cached_property
    def _step(self) -> float:
        """What the digits of the means must show, so that all get the same number."""
        means = self.parts["mean"]
        return float(min(np.ptp(means) or np.inf, means.abs().min() / 10 or np.inf))

    @property
    def obstacle(self) -> str:
        if reason := self.found.scores.missing.get(self.groups.grouping.mode):
            return reason
        same = f"{self.name} gives all these {self.noun.many} the same score, so none can differ."
        return same if np.isnan(self.found.p) else ""

    def _holds(self, p: float, p_network: float) -> bool:
        """Without the second p, the first will do only where like is not tied to like."""
        if self.shortfall:  # a low p is then an accident of the samples
            return False
        if np.isnan(p_network):
            return p <= LEVEL and self.groups.likeness < ASSORTATIVE
        return max(p, p_network) <= LEVEL

    @property
    def clear(self) -> bool:
        return self._holds(self.found.p, self.found.p_network)

    @property
    def clear_beyond_degree(self) -> bool:
        return self._holds(self.found.p_degree, self.found.p_network_degree)

    @property
    def effect(self) -> float:
        """The highest mean less the lowest, or τ-b with a number."""
        named = self.groups.grouping.names is not None
        return float(np.ptp(self.parts["mean"])) if named and not self.obstacle else self.found.size

    @property
    def interval(self) -> tuple[float, float]:
        """Of 95%, around the `effect`. With more than two groups it is taken over all pairs."""
        low, high = self.effect - self.found.margin, self.effect + self.found.margin
        return (max(low, -1), min(high, 1)) if self.groups.grouping.names is None else (low, high)

    @property
    def shortfall(self) -> str:
        """If no p can be low, whatever the scores, a sentence that says so."""
        grouping = self.groups.grouping
        if round(grouping.least_p, 9) > LEVEL:
            return (
                f"The {self.noun.count(len(grouping.nodes))} are too few for any p to reach "
                f"{LEVEL}, however much they differ."
            )
        if 1 / (1 + self.groups.samples) > LEVEL:
            return (
                f"The shuffles are too few for any p to reach {LEVEL}: it takes at least "
                f"{round(1 / LEVEL) - 1}, and {SHUFFLES:,} are usual."
            )
        return ""

    @property
    def effect_words(self) -> str:
        """The effect and its interval, to go before a p."""
        if self.groups.grouping.names is None:
            what, (effect, low, high) = "τ =", map(tau_text, (self.effect, *self.interval))
        else:
            step = self.found.margin
            what = "difference" if len(self.parts) == 2 else "largest difference"
            effect = measured_text(self.effect, step, digits=2)
            low, high = (measured_text(end, step, digits=1) for end in self.interval)
        return f"{what} {effect}" + ("" if self.shortfall else f", 95% interval {low} to {high}")

    def _span(self, judged: bool = False) -> str:
        """The two outer means. Only if `judged` is one of two groups called more central."""
        rows = self.parts[:: -1 if MEASURES[self.key].lower_is_central else 1]
        (high, low), means = rows["group"].iloc[[0, -1]], rows["mean"].iloc[[0, -1]].tolist()
        most, least = (measured_text(mean, self._step) for mean in means)
        if len(rows) > 2:
            return f"the means run from {least} (“{low}”) to {most} (“{high}”)"
        if judged:
            return f"“{high}” is more central than “{low}”, with a mean of {most} against {least}"
        return f"“{high}” averages {most} and “{low}” {least}"

    @property
    def sentence(self) -> str:
        return self.obstacle or f"{self.shortfall} On {self.name}, {self._finding}".strip()

    @property
    def _finding(self) -> str:
        found, grouping, many = self.found, self.groups.grouping, self.noun.many
        by, (low, high) = f"“{grouping.attribute}”", self.interval
        numbers = f"({self.effect_words}; {p_words(found.p, found.p_network)})."
        if self.clear and low < 0 < high:
            numbers += " The interval still includes 0, so the size is uncertain."
        elif found.p <= LEVEL and not self.clear and not self.shortfall:
            numbers += (
                f" Shuffling alone would call it clear, but ignores how {by} follows the ties."
            )
        if grouping.names is not None:
            differ = "differ" if self.clear else "do not clearly differ"
            return f"the {many} {differ} by {by}: {self._span(self.clear)} {numbers}"
        if not self.clear:
            return f"centrality does not clearly rise or fall with {by} {numbers}"
        way = "more" if (found.size > 0) != MEASURES[self.key].lower_is_central else "less"
        return f"{many} with a higher {by} tend to be {way} central {numbers}"

    @property
    def within_degree(self) -> str:
        """In place of `sentence` and `beyond_degree`, for a reader who asked only the latter."""
        if self.obstacle:
            return self.obstacle
        grouping = self.groups.grouping
        sizes = f"the relation with “{grouping.attribute}” has {self.effect_words}"
        if grouping.names is not None:
            sizes = f"{self._span()} ({self.effect_words})"
        said = f"On {self.name}, before allowing for degree, {sizes}. {self._beyond(alone=True)}"
        return f"{self.shortfall} {said}".strip()

    @property
    def size(self) -> str:
        """How large the difference is, whether or not it is clear."""
        grouping, size = self.groups.grouping, self.found.size
        if grouping.names is None:
            return (
                f"τ is {tau_text(size)}, where 1 would be a score that always rises with "
                f"“{grouping.attribute}”, −1 one that always falls, and 0 no relation."
            )
        means, luck = self.parts["mean"], (len(grouping.names) - 1) / (len(grouping.nodes) - 1)
        which = "two means" if len(means) == 2 else "highest and lowest mean"
        unit = np.abs(self.values).max()  # or the squares could overflow
        deviations = np.ptp(means / unit) / np.std(self.values / unit)
        return (
            f"The {which} are {measured_text(means.max() - means.min(), digits=2)} apart, or "
            f"{deviations:.2f} "
            "standard deviations. The groups "
            f"account for {percent(size)} of the variation in scores"
            + (f"; random groups would account for {percent(luck)}." if luck >= 0.01 else ".")
        )

    @cached_property
    def parts(self) -> pd.DataFrame:
        """The groups, the highest mean first; or a number's quarters, the lowest first."""
        grouping = self.groups.grouping
        ties, codes = in_degrees(self.network)[grouping.nodes], grouping.values
        if grouping.names is None:
            codes = np.searchsorted(np.quantile(codes, [0.25, 0.5, 0.75]), codes)
        nodes = pd.DataFrame({"value": grouping.values, "score": self.values, "ties": ties})
        parts = nodes.groupby(codes).agg(
            size=("score", "size"),
            mean=("score", "mean"),
            median=("score", "median"),
            ties=("ties", "mean"),
            low=("value", "min"),
            middle=("value", "median"),
            high=("value", "max"),
        )
        if grouping.names is not None:
            return parts.assign(group=grouping.names).sort_values(
                "mean", ascending=False, kind="stable"
            )
        ends = zip(parts["low"], parts["high"], strict=True)
        return parts.assign(group=[f"{a:g} to {b:g}" if a < b else f"{a:g}" for a, b in ends])

    @property
    def _alike(self) -> str:
        incoming = "incoming " if self.network.directed else ""
        return f"{self.noun.many} with the same number of {incoming}ties"

    @property
    def degree_obstacle(self) -> str:
        """Why there is no p within degree; empty if there is one."""
        if self.obstacle or not np.isnan(self.found.p_degree):
            return self.obstacle
        same = "score" if self.groups.movable else f"“{self.groups.grouping.attribute}”"
        return f"All {self._alike} have the same {same}, so nothing can be tested beyond degree."

    @property
    def beyond_degree(self) -> str:
        """To follow the `sentence`."""
        return "" if self.obstacle else self._beyond(alone=False)

    def _beyond(self, alone: bool) -> str:
        if self.degree_obstacle:
            return self.degree_obstacle
        found, alike = self.found, self._alike
        p = f"({p_words(found.p_degree, found.p_network_degree)})"
        if self.clear_beyond_degree:
            verb = "The difference holds" if self.clear else "But a difference shows"
            verb = "A difference shows" if alone else verb
            return f"{verb} among {alike} {p}, which degree does not explain."
        # The shuffles ask whether the difference is larger than degree makes it, not smaller.
        smaller = found.p_degree > 1 - LEVEL / 2 and found.p_network_degree <= LEVEL
        if smaller and len(self.groups.grouping.names or ()) <= 2:
            return f"Among {alike} it is, if anything, smaller than degree would make it {p}."
        if found.p_degree <= LEVEL and not self.shortfall:
            p = f"once like being tied to like is allowed for {p}"
        if self.clear and not alone:
            return f"Among {alike} it is no longer clear {p}, so degree may account for it."
        return f"Among {alike} there is no clear difference{'' if alone else ' either'} {p}."

    @property
    def warnings(self) -> list[str]:
        groups = self.groups
        said = self.found.scores.cautions(groups.grouping.mode)
        if self.found.scores.errors is not None:
            said.append(f"{self.name} is estimated here; the test takes the estimates as they are.")
        if groups.refusal and not self.obstacle:
            likeness = f"in “{groups.grouping.attribute}” (Moran's I = {tau_text(groups.likeness)})"
            effect = (
                f"Tied {self.noun.many} are alike {likeness}, so p is too low, the interval too "
                "narrow, and no difference is called clear."
                if groups.likeness >= ASSORTATIVE
                else f"Tied {self.noun.many} are hardly alike {likeness}, so p is taken as it is."
            )
            said.append(f"There is no network p: {groups.refusal}. {effect}")
        return said
