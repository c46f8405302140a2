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
    "one does. A difference is called clear if both are at most 0.05."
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
        """Of 95%, around the `effect`. With more than two groups it holds for all pairs at once."""
        low, high = self.effect - self.found.margin, self.effect + self.found.margin
        return (max(low, -1), min(high, 1)) if self.groups.grouping.names is None else (low, high)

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
        few = 1 / (1 + self.groups.samples) > LEVEL
        return f"{what} {effect}" + ("" if few else f", 95% interval {low} to {high}")

    @property
    def sentence(self) -> str:
        if self.obstacle:
            return self.obstacle
        found, grouping, many = self.found, self.groups.grouping, self.noun.many
        by, numbers = f"“{grouping.attribute}”", p_words(found.p, found.p_network)
        numbers, turned = f"({self.effect_words}; {numbers})", MEASURES[self.key].lower_is_central
        opening, doubt = f"On {self.name},", ""
        if found.p <= LEVEL and not self.clear:
            doubt = f" Shuffling alone would call it clear, but ignores how {by} follows the ties."
        if grouping.names is None:
            if not self.clear:
                return (
                    f"{opening} centrality does not clearly rise or fall with {by} "
                    f"{numbers}.{doubt}"
                )
            way = "more" if (found.size > 0) != turned else "less"
            return f"{opening} {many} with a higher {by} tend to be {way} central {numbers}."
        rows = self.parts[:: -1 if turned else 1]
        (high, low), means = rows["group"].iloc[[0, -1]], rows["mean"].iloc[[0, -1]].tolist()
        most, least = (measured_text(mean, self._step) for mean in means)
        span = f"“{high}” averages {most} and “{low}” {least}"
        if len(rows) > 2:
            span = f"the means run from {least} (“{low}”) to {most} (“{high}”)"
        if not self.clear:
            return f"{opening} the {many} do not clearly differ by {by}: {span} {numbers}.{doubt}"
        if len(rows) == 2:
            span = f"“{high}” is more central than “{low}”, with a mean of {most} against {least}"
        return f"{opening} the {many} differ by {by}: {span} {numbers}."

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
    def beyond_degree(self) -> str:
        found, many = self.found, self.noun.many
        alike = f"{many} with the same number of {'incoming ' if self.network.directed else ''}ties"
        if self.obstacle:
            return ""
        if np.isnan(found.p_degree):
            same = "score" if self.groups.movable else f"“{self.groups.grouping.attribute}”"
            return f"All {alike} have the same {same}, so nothing can be tested beyond degree."
        p = f"({p_words(found.p_degree, found.p_network_degree)})"
        if self.clear_beyond_degree:
            verb = "The difference holds" if self.clear else "But a difference shows"
            return f"{verb} among {alike} {p}, which degree does not explain."
        # The shuffles ask whether the difference is larger than degree makes it, not smaller.
        smaller = found.p_degree > 1 - LEVEL / 2 and found.p_network_degree <= LEVEL
        if smaller and len(self.groups.grouping.names or ()) <= 2:
            return f"Among {alike} it is, if anything, smaller than degree would make it {p}."
        if self.clear:
            return f"Among {alike} it is no longer clear {p}, so degree may account for it."
        return f"Among {alike} there is no clear difference either {p}."

    @property
    def warnings(self) -> list[str]:
        groups, said = self.groups, []
        if 1 / (1 + groups.samples) > LEVEL:
            said.append(
                f"The shuffles are too few for any p to reach {LEVEL}: it takes at least "
                f"{round(1 / LEVEL) - 1}, and {SHUFFLES:,} are usual."
            )
        said += self.found.scores.cautions(groups.grouping.mode)
        if self.found.scores.errors is not None:
            said.append(f"{self.name} is estimated here; the test takes the estimates as they are.")
        if groups.refusal and not self.obstacle:
            likeness = f"in “{groups.grouping.attribute}” (Moran's I = {tau_text(groups.likeness)})"
            effect = (
                f"Tied {self.noun.many} are alike {likeness}, so p is too low and no difference "
                "is called clear."
                if groups.likeness >= ASSORTATIVE
                else f"Tied {self.noun.many} are hardly alike {likeness}, so p is taken as it is."
            )
            said.append(f"There is no network p: {groups.refusal}. {effect}")
        return said
