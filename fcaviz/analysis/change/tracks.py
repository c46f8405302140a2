"""Along a sweep: one measure's ranks of one mode's nodes, and the mean score of each group."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from fcaviz.analysis.agreement import at_least, kendall, rank_bounds, rank_order, tie_sizes
from fcaviz.analysis.centrality.ranking import merit
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.change.plan import Level
from fcaviz.analysis.change.sweep import Stage, Sweep
from fcaviz.errors import InputError
from fcaviz.fca.scaling import attribute_table, default_cuts, numbers_of, scale_holders
from fcaviz.network import Network, Noun
from fcaviz.network.significance import LEVEL
from fcaviz.network.steps import origin_modes
from fcaviz.network.wording import name_list

# One measure's ranks of one mode's nodes, along a sweep.

FEWEST_FOR_TAU = 3  # nodes
MOST_SHARING = 3  # nodes in first place that still count as leaders
MOST_PAIRED, PAIRING_WORK = 24, 5_000_000  # stages; nodes compared


class Place(NamedTuple):
    """A node's rank among `size`. An estimate allows those from `best` to `worst`."""

    rank: int
    size: int
    tied: int  # how many hold this rank
    best: int
    worst: int
    score: float
    error: float | None

    @property
    def text(self) -> str:
        """As in "3"; "=3" for a tie; "2–5" where an estimate cannot tell those places apart."""
        if self.best < self.worst:
            return f"{self.best:,}–{self.worst:,}"
        return f"={self.rank:,}" if self.tied > 1 else f"{self.rank:,}"


class Ranking:
    """The nodes that have a rank at one stage, in rising order of their index."""

    def __init__(self, stage: Stage, key: str, mode: int) -> None:
        self.nodes = self.ranks = self.tied = np.empty(0, dtype=np.int64)
        self.scores, self.errors = np.empty(0), None
        self.best = self.worst = self.ranks
        scores = stage.scores.get(key)
        self.lack = stage.gap if scores is None else scores.missing.get(mode, "")
        if scores is None or self.lack:
            return
        merits = stage.own(merit(key, scores), mode)
        self.nodes, self.scores = stage.own(stage.nodes, mode), stage.own(scores.values, mode)
        self.best = self.worst = self.ranks = rank_order(merits, noise=0)
        self.tied = tie_sizes(self.ranks)
        if scores.errors is not None and (errors := stage.own(scores.errors, mode)).any():
            self.errors, (self.best, self.worst) = errors, rank_bounds(merits, errors)

    def __len__(self) -> int:
        return len(self.nodes)

    @property
    def middles(self) -> np.ndarray:
        """With tied nodes at the middle of their places, so that a mass tie is no high rank."""
        return self.ranks + (self.tied - 1) / 2

    @property
    def firsts(self) -> list[int]:
        """The nodes of rank 1, unless that is all of several."""
        firsts = self.nodes[self.ranks == 1].tolist()
        return [] if len(firsts) == len(self) > 1 else firsts

    def top(self, most: int | None = None) -> list[int]:
        return self.nodes[np.argsort(self.ranks, kind="stable")[:most]].tolist()

    def place(self, node: int) -> Place | None:
        at = int(np.searchsorted(self.nodes, node))
        if at == len(self) or self.nodes[at] != node:
            return None
        rank, tied, best, worst = (
            int(a[at]) for a in (self.ranks, self.tied, self.best, self.worst)
        )
        error = None if self.errors is None else float(self.errors[at])
        return Place(rank, len(self), tied, best, worst, float(self.scores[at]), error)


class Moves(NamedTuple):
    """Between two stages, the most striking first."""

    rose: list[int]
    fell: list[int]
    came: list[int]
    went: list[int]


@dataclass(frozen=True, eq=False)
class Tracks:
    """Nodes are indices into the network as read, and stages their places in the sweep."""

    sweep: Sweep
    key: str
    mode: int = 1

    @cached_property
    def rankings(self) -> list[Ranking]:
        return [Ranking(stage, self.key, self.mode) for stage in self.sweep.stages]

    @cached_property
    def ranked(self) -> list[int]:
        """The stages at which anyone has a rank."""
        return [at for at, ranking in enumerate(self.rankings) if len(ranking)]

    @property
    def levels(self) -> Sequence[Level]:
        return self.sweep.plan.levels

    @property
    def noun(self) -> Noun:
        return self.sweep.network.mode_nouns[self.mode - 1]

    @property
    def estimated(self) -> bool:
        return any(ranking.errors is not None for ranking in self.rankings)

    @property
    def adaptation(self) -> str:
        return MEASURES[self.key].adaptation(self.sweep.network.kind, self.mode)

    @property
    def weighted(self) -> bool:
        return any(self.sweep.stages[at].scores[self.key].weighted for at in self.ranked)

    @property
    def name(self) -> str:
        return MEASURES[self.key].name_in(self.sweep.network)

    @property
    def title(self) -> str:
        """The measure's name, with what a reader must know of it."""
        marks = {"adapted": self.adaptation, "weighted": self.weighted, "estimated": self.estimated}
        said = ", ".join(mark for mark, holds in marks.items() if holds)
        return self.name + (f" ({said})" if said else "")

    def places(self, node: int) -> list[Place | None]:
        return [ranking.place(node) for ranking in self.rankings]

    def leaders(self, most: int) -> list[int]:
        """A leader of each stage, then those who stay nearest the top."""
        credit: dict[int, float] = defaultdict(float)
        for ranking in self.rankings:
            middles = ranking.middles
            for at in np.argsort(middles, kind="stable")[: 20 * most]:
                credit[int(ranking.nodes[at])] += 1 / middles[at]
        firsts = [ranking.firsts for ranking in self.rankings]
        led = {
            max(nodes, key=credit.__getitem__) for nodes in firsts if 0 < len(nodes) <= MOST_SHARING
        }
        chosen = sorted(credit, key=lambda node: (node not in led, -credit[node]))[:most]
        return sorted(chosen, key=lambda node: -credit[node])

    def shared(self, first: int, second: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The nodes that two stages both rank, and their places in each one's arrays."""
        one, other = (self.rankings[at].nodes for at in (first, second))
        return np.intersect1d(one, other, assume_unique=True, return_indices=True)

    def tau(self, first: int, second: int) -> float:
        """τ-b over the nodes that both stages rank; NaN if they are too few, or all tied."""
        nodes, old, new = self.shared(first, second)
        if len(nodes) < FEWEST_FOR_TAU:
            return float("nan")
        return kendall(self.rankings[first].ranks[old], self.rankings[second].ranks[new])

    @property
    def all_pairs(self) -> bool:
        """Whether the work allows τ of every two stages."""
        count = len(self.levels)
        return count <= MOST_PAIRED and count * sum(map(len, self.rankings)) <= PAIRING_WORK

    @cached_property
    def taus(self) -> np.ndarray:
        """τ of all pairs of stages, or else of each with the first and with the one before it."""
        ranked, taus = self.ranked, np.full((len(self.levels),) * 2, np.nan)
        pairs = {*pairwise(ranked), *((ranked[0], at) for at in ranked[1:])}
        for first, second in combinations(ranked, 2) if self.all_pairs else pairs:
            taus[first, second] = taus[second, first] = self.tau(first, second)
        return taus

    def moves(self, first: int, second: int) -> Moves:
        """By the ratio of the ranks, so that 200 to 2 beats 900 to 300.

        A move must show in the rank and in its share of the field, or it only reflects that the
        network grew or shrank. An estimated one must be beyond the errors.
        """
        before, after = self.rankings[first], self.rankings[second]
        nodes, old, new = self.shared(first, second)
        was, now = before.middles[old], after.middles[new]
        gain, share = np.log(was / now), was * len(after) - now * len(before)
        rose = (gain > 0) & (share > 0) & (after.worst[new] < before.best[old])
        fell = (gain < 0) & (share < 0) & (after.best[new] > before.worst[old])
        order = np.argsort(-np.abs(gain), kind="stable")

        up, down = (nodes[order[way[order]]].tolist() for way in (rose, fell))
        both = set(nodes.tolist())
        came, went = ([n for n in ranking.top() if n not in both] for ranking in (after, before))
        return Moves(up, down, came, went)

    @property
    def far_ends(self) -> tuple[int, int]:
        """The two stages to compare by default: the furthest apart that are no mere remnants."""
        largest = max(map(len, self.rankings))
        full = [at for at, r in enumerate(self.rankings) if 2 * len(r) >= largest and r.firsts]
        ends = full if full[1:] else self.ranked
        return ends[0], ends[-1]


# The mean score of each group of nodes, along a sweep.

INTERVALS = (
    "Each mean has a 95% t-interval, which takes the nodes as independent and so is too narrow "
    "where like is tied to like."
)


@dataclass(frozen=True, eq=False)
class Groups:
    """Each array has a row per group, the largest first, and a column per stage.

    `means` is NaN where a group has no ranked member. `shares` is its part of the ties that the
    mode's nodes hold, or receive if directed. `without` counts the nodes that are in no group.
    `margins` are the halves of the means' 95% intervals, which take the nodes as independent; a
    group of one has none.
    """

    attribute: str
    names: list[str]
    sizes: np.ndarray
    means: np.ndarray
    shares: np.ndarray
    without: int
    margins: np.ndarray

    def stands_out(self, at: int) -> int | None:
        """The group whose interval lies above those of all others that have one, at this stage."""
        known = np.flatnonzero(~np.isnan(self.margins[:, at]))
        if len(known) < 2:
            return None
        means, margins = self.means[known, at], self.margins[known, at]
        best = int(means.argmax())
        rivals = np.delete(means + margins, best).max()
        apart = not at_least(rivals, means[best] - margins[best])
        return int(known[best]) if apart else None


def grouping_attributes(network: Network) -> list[tuple[int, str]]:
    """The attributes that sort nodes into groups, each with its mode. Names and ids do not."""
    found = []
    for mode, as_read in enumerate(origin_modes(network), 1):
        table, cuts = (
            attribute_table(network.origin, as_read),
            default_cuts(network.origin, as_read),
        )
        found += [(mode, name) for name in cuts if cuts[name] != () and table[name].nunique() > 1]
    return found


def modes_grouped_by(network: Network, attribute: str) -> list[int]:
    known = grouping_attributes(network)
    if modes := [mode for mode, name in known if name == attribute]:
        return modes
    if not known:
        raise InputError("The nodes have no attribute that makes groups: add a table of them.")
    names = name_list(list(dict.fromkeys(f"“{name}”" for _, name in known)), 12, "or")
    raise InputError(f"No attribute “{attribute}” sorts the nodes into groups: choose {names}.")


def group_means(tracks: Tracks, attribute: str) -> Groups:
    """A number with many values makes two groups, split at its median."""
    sweep, mode = tracks.sweep, tracks.mode
    names, group_of = _members(sweep.network, attribute, mode)
    shape = len(names) + 1, len(sweep.stages)  # the last row takes those without a value
    sizes, sums, ends = np.zeros(shape, dtype=np.int64), np.zeros(shape), np.zeros(shape)
    deviations = np.full(shape, np.nan)
    seen = np.zeros(len(group_of), dtype=bool)
    for at, (stage, ranking) in enumerate(zip(sweep.stages, tracks.rankings, strict=True)):
        nodes = stage.own(stage.nodes, mode)
        seen[nodes] = True
        sizes[:, at] = np.bincount(group_of[nodes], minlength=shape[0])
        ends[:, at] = np.bincount(group_of[nodes], stage.own(stage.ends, mode), shape[0])
        sums[:, at] = np.bincount(group_of[nodes], ranking.scores, shape[0]) if ranking else np.nan
        if ranking:
            unit = np.abs(ranking.scores).max() or 1  # or the squares could overflow
            spread = pd.Series(ranking.scores / unit).groupby(group_of[nodes]).std()
            deviations[spread.index, at] = unit * spread
    members = np.bincount(group_of[seen], minlength=shape[0])
    order = [group for group in np.argsort(-members[:-1], kind="stable") if members[group]]
    with np.errstate(invalid="ignore"):
        means, shares = sums / sizes, np.where(sizes, ends / ends.sum(axis=0), np.nan)
        margins = special.stdtrit(sizes - 1, 1 - LEVEL / 2) * deviations / np.sqrt(sizes)
    named = [names[group] for group in order]
    return Groups(
        attribute,
        named,
        sizes[order],
        means[order],
        shares[order],
        int(members[-1]),
        margins[order],
    )


def _members(network: Network, attribute: str, mode: int) -> tuple[list[str], np.ndarray]:
    """The groups' names, and the group of each node of the network as read."""
    origin, as_read = network.origin, origin_modes(network)[mode - 1]
    cuts = default_cuts(origin, as_read)
    numbers = numbers_of(attribute_table(origin, as_read)[attribute]) if cuts[attribute] else None
    cuts = dict.fromkeys(cuts, ())
    cuts[attribute] = None
    if numbers is not None:
        finite = numbers[np.isfinite(numbers)]
        median = min(finite.quantile(0.5, "lower"), finite[finite < finite.max()].max())
        cuts[attribute] = (float(median),)
    holders = scale_holders(origin, cuts, as_read)
    group_of = np.full(len(origin), len(holders))
    for group, (_, rows) in enumerate(holders):
        group_of[rows + origin.mode_ranges[as_read - 1].start] = group
    return [
        str(item).removeprefix(f"{attribute} ").removeprefix("= ") for item, _ in holders
    ], group_of
