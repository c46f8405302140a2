"""What missing or false ties do to a ranking."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fcaviz._base.digits import percent, tau_text
from fcaviz.analysis.centrality.standings import left_out_text
from fcaviz.analysis.evidence.robustness import (
    EXACT_RANKS,
    Decay,
    Fault,
    Loss,
    NodeRanges,
    Robustness,
)
from fcaviz.analysis.evidence.subjects import measure_name, node_name
from fcaviz.network import Network, Noun
from fcaviz.network.wording import name_list

MARGIN = 2.5  # standard errors that a lead must pass; above 2, since the leader is picked after
SAMPLE = Noun("sample", "samples")
LIMITS = (
    "The errors here fall at random. Real gaps seldom do: if whole groups or quiet people went "
    "unrecorded, ranks can move further. A steady rank need not be a meaningful one."
)


def condition(fault: Fault, share: float) -> str:
    """
    >>> condition("drop", 0.1), condition("add", 0.025)
    ('10% of the ties missing', '2.5% more ties added at random')
    """
    what = {"drop": "of the ties missing", "nodes": "of the nodes missing"}
    return f"{100 * share:g}% {what.get(fault, 'more ties added at random')}"


def action(network: Network, loss: Loss) -> str:
    """What one sample does."""
    count, ties = loss.count(network), len(network.edges)
    return {
        "drop": f"drops {count:,} of the {ties:,} ties at random",
        "add": f"adds {Noun('tie', 'ties').count(count)} to the {ties:,} at random",
        "nodes": f"drops {count:,} of the {len(network):,} nodes at random",
    }[loss.fault]


def conventions(found: Robustness) -> str:
    dropped = (
        ", and a dropped one has no rank in that sample" if found.loss.fault == "nodes" else ""
    )
    wide = any((own.high > EXACT_RANKS).any() for own in found.measures.values())
    rounded = (
        f" Past rank {EXACT_RANKS}, intervals are rounded outwards by up to 2%." if wide else ""
    )
    return f"A node without ties ranks last{dropped}.{rounded}"


@dataclass(frozen=True)
class RobustnessReading:
    """One measure in one mode."""

    network: Network
    robustness: Robustness
    key: str
    mode: int

    @property
    def found(self) -> NodeRanges:
        return self.robustness.measures[self.key]

    @property
    def name(self) -> str:
        return measure_name(self.network, self.key, self.found.scores)

    @property
    def noun(self) -> Noun:
        return self.network.mode_nouns[self.mode - 1]

    @cached_property
    def nodes(self) -> np.ndarray:
        """The leader first."""
        nodes = np.asarray(self.network.mode_ranges[self.mode - 1])
        return nodes[np.lexsort((self.found.high[nodes], self.found.rank[nodes]))]

    @property
    def obstacle(self) -> str:
        found, nodes = self.found, self.nodes
        if reason := found.scores.missing.get(self.mode):
            return reason
        if not found.used[nodes].any():
            return f"{self.name} gave no ranks in any sample."
        if (found.rank[nodes] == 1).all():
            return f"{self.name} gives all {self.noun.many} the same score, so no rank can move."
        return ""

    @property
    def sentence(self) -> str:
        if self.obstacle:
            return self.obstacle
        found, nodes, top, loss = self.found, self.nodes, self.robustness.top, self.robustness.loss
        first, leaders = (nodes[found.rank[nodes] <= place] for place in (1, top))
        who, shares = node_name(self.network, first[0]), found.first_share[first]
        if len(first) > 1:
            who = f"{who}, one of {len(first):,} joint leaders,"
        text = (
            f"With {condition(loss.fault, loss.share)}, {who} stays first on {self.name} in "
            f"{percent(shares[0])} of the samples"
        )
        if not 1 < len(leaders) < len(nodes):
            return f"{text}."
        staying = float(np.nansum(found.top_share[leaders]))
        among = f"the {self.noun.count(len(leaders))} in the top {top:,}"
        return f"{text}, and on average {staying:,.1f} of {among} stay there."

    @property
    def agreement(self) -> str:
        if np.isnan(self.found.tau[self.mode - 1]):
            return f"{self.name} tied all {self.noun.many} in every sample, so there is no τ."
        return (
            f"The samples' {self.name} rankings agree with the full one at τ = "
            f"{tau_text(self.found.tau[self.mode - 1])} on average, where 1 is the same order and "
            "0 an unrelated one."
        )

    @property
    def warnings(self) -> list[str]:
        found, said = self.found, self.found.scores.cautions(self.mode)
        if found.estimated or found.scores.errors is not None:
            said.append(f"{self.name} is estimated here, and that noise widens the intervals too.")
        if found.lost and not self.obstacle:
            said.append(
                f"{self.name} met a limit in {SAMPLE.count(found.lost)}, which are left out."
            )
        return said


def steadiest(found: Decay, mode: int) -> list[str]:
    """The measures that have a τ at the largest share, the highest first."""
    last = {key: taus[-1, mode - 1] for key, taus in found.taus.items()}
    return sorted((key for key in last if not np.isnan(last[key])), key=lambda key: -last[key])


def decay_sentence(found: Decay, fault: Fault, mode: int) -> str:
    idle, keys = found.idle[mode - 1], steadiest(found, mode)
    counted = [key for key in keys if key not in idle] or keys
    rest = left_out_text({found.names[key]: idle[key] for key in keys if key not in counted})
    return f"{_steadiness(found, fault, mode, counted)} {rest}".rstrip()


def _steadiness(found: Decay, fault: Fault, mode: int, keys: list[str]) -> str:
    if not keys:
        return "No measure tells these nodes apart, so there is no order to keep."
    taus = {key: found.taus[key][-1, mode - 1] for key in keys}

    def level(one: str, other: str) -> bool:
        noise = np.hypot(found.errors[one][mode - 1], found.errors[other][mode - 1])
        apart = abs(taus[one] - taus[other]) > MARGIN * noise
        return not apart or tau_text(taus[one]) == tau_text(taus[other])

    def told(group: list[str]) -> tuple[str, str]:
        ends = dict.fromkeys(tau_text(taus[key]) for key in (group[-1], group[0]))
        return name_list([found.names[key] for key in group], 8), f"τ = {' to '.join(ends)}"

    best = [key for key in keys if level(key, keys[0])]
    worst = [key for key in keys if level(key, keys[-1]) and key not in best]
    names, high = told(keys if keys[-1] in best else best)
    opening = f"With {condition(fault, found.shares[-1])}, {names}"
    if not keys[1:]:
        return f"{opening} keeps its order at {high}."
    if keys[-1] in best:
        return f"{opening} keep their order equally well, within noise ({high})."
    others, low = told(worst)
    keeps = "keep their" if best[1:] else "keeps its"
    return f"{opening} {keeps} order best ({high}), and {others} worst ({low})."


def decay_basis(found: Decay) -> str:
    names = name_list([found.names[key] for key in found.estimated])
    estimates = f" Estimated, which lowers τ: {names}." if names else ""
    return (
        f"τ is 1 for the same order, 0 for an unrelated one. "
        f"{SAMPLE.count(found.samples)} at each share.{estimates}"
    )
