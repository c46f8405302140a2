"""Whether scores differ with an attribute: its labels are shuffled, and the scores stay."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse, special

from fcaviz._base.progress import Progress
from fcaviz.analysis.agreement import at_least, rank_order, tie_sizes
from fcaviz.analysis.centrality.arrays import in_degrees
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.ranking import merit
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence.resampling import check_request, resample
from fcaviz.analysis.evidence.spectral_null import Spectrum, morans_i
from fcaviz.analysis.kendall_table import kendall_table
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.scaling import MOST_CODES, attribute_table, numbers_of
from fcaviz.network import Network
from fcaviz.network.curveball import sample_keys
from fcaviz.network.significance import LEVEL, sampled_p
from fcaviz.network.wording import name_list

# An attribute as groups or as a number, or the reason why it is neither.

Scale = Literal["groups", "number"]

MOSTLY_DISTINCT = 0.9  # the share of different values from which text is names
ID_TITLE = re.compile(r"(^|[\W_])id($|[\W_])", re.IGNORECASE)


@dataclass(frozen=True)
class Grouping:
    """The `nodes` of a mode that take part, and each one's group number or else its value.

    `names` are the groups', and None for a number. `alone` pairs each group of one, which takes
    no part, with its node. `without` counts the nodes that have no value.
    """

    attribute: str
    mode: int
    nodes: np.ndarray
    values: np.ndarray
    names: tuple[str, ...] | None
    alone: tuple[tuple[str, int], ...]
    without: int

    @property
    def least_p(self) -> float:
        """No p can be truly lower: the share of all shuffles that must give the same statistic."""
        sizes = np.unique(self.values, return_counts=True)[1]
        swaps = np.unique(sizes, return_counts=True)[1]  # of groups that are equally large
        if self.names is None:  # or of an order and its reverse
            swaps = np.array([2 if (sizes == sizes[::-1]).all() else 1])
        same = special.gammaln(np.append(sizes, swaps) + 1).sum()
        return float(np.exp(same - special.gammaln(len(self.nodes) + 1)))


def modes_with(network: Network, attribute: str) -> list[int]:
    modes = range(1, len(network.mode_ranges) + 1)
    if found := [mode for mode in modes if attribute in attribute_table(network, mode)]:
        return found
    known = [repr(str(title)) for title in network.attributes.dropna(axis=1, how="all")]
    if not known:
        raise InputError("The nodes have no attributes: add a table of them first.")
    raise InputError(f"There is no attribute {attribute!r}: choose {name_list(known, 12, 'or')}.")


def grouping(network: Network, attribute: str, mode: int, scale: Scale | None = None) -> Grouping:
    """By default, text and numbers with at most five different values are groups."""
    if scale not in ("groups", "number", None):
        raise InputError(f"The scale must be groups or number, not {scale!r}.")
    column, noun = attribute_table(network, mode)[attribute], network.mode_nouns[mode - 1]
    numbers = numbers_of(column)
    known = column.dropna() if numbers is None else numbers[np.isfinite(numbers)]
    nodes, kinds, without = known.index.to_numpy(), known.nunique(), len(column) - len(known)
    if kinds < 2:
        raise InputError(
            f"“{attribute}” is the same for all {noun.many} that have it, so there is nothing to "
            "compare."
        )
    if scale == "number" and numbers is None:
        raise InputError(f"“{attribute}” holds text, so it cannot be read as a number.")
    if scale is None and _identifies(attribute, known, numbers is not None):
        raise InputError(
            f"“{attribute}” tells the {noun.many} apart, like a name or an id, "
            "so it makes no groups."
        )
    if scale == "number" or (scale is None and numbers is not None and kinds > MOST_CODES):
        return Grouping(attribute, mode, nodes, known.to_numpy(), None, (), without)
    codes, values = pd.factorize(known.astype(str) if numbers is None else known, sort=True)
    names = np.array([f"{v:.12g}" if numbers is not None else v for v in values], dtype=object)
    several = np.bincount(codes) > 1
    counts = several[codes]
    alone = tuple(zip(names[codes[~counts]], nodes[~counts].tolist(), strict=True))
    if several.sum() < 2:
        lone = name_list([f"“{name}”" for name, _ in alone], most=3)
        raise InputError(
            f"In “{attribute}”, {lone} {'has' if len(alone) == 1 else 'each have'} only one "
            f"{noun.one}, and a comparison needs two groups of at least two."
        )
    codes = (np.cumsum(several) - 1)[codes[counts]]
    return Grouping(attribute, mode, nodes[counts], codes, tuple(names[several]), alone, without)


def _identifies(attribute: str, known: pd.Series, numeric: bool) -> bool:
    kinds = known.nunique()
    if not numeric:
        return kinds > MOSTLY_DISTINCT * len(known)
    serial = (known % 1 == 0).all() and known.max() - known.min() == kinds - 1
    return kinds == len(known) and bool(serial or ID_TITLE.search(attribute))


# Whether scores differ with an attribute: its labels are shuffled, and the scores stay.

BATCH_LABELS = 500_000
NOISE = 1e-9  # of a statistic: sums over the groups, taken in another order
KEPT = 9_999  # samples, from which the margin is taken
NORMAL_MARGIN = 1.96  # standard deviations


@dataclass(frozen=True)
class Difference:
    """One measure's test. A p is NaN if its samples cannot change anything, or cannot be had.

    `size` is the share of the scores' variance that lies between the groups, or τ-b with a number.
    `p` is from shuffles, and `p_network` from attributes that follow the ties as this one does.
    The other two ask the same among nodes of equal degree. `margin` is what the range of the
    means, or |τ-b|, stays within in 95% of the samples, of whichever kind gives more; and for
    groups, Welch's margin at least.
    """

    scores: Scores
    size: float = np.nan
    p: float = np.nan
    p_degree: float = np.nan
    p_network: float = np.nan
    p_network_degree: float = np.nan
    margin: float = np.nan


@dataclass(frozen=True)
class Groups:
    """`movable` counts the nodes that share their degree with one of another value.

    `likeness` is the attribute's Moran's I. `refusal` says why there is no `p_network`.
    """

    grouping: Grouping
    measures: dict[str, Difference]
    movable: int
    samples: int
    seed: int
    likeness: float
    refusal: str


def shuffle_labels(
    network: Network,
    grouping: Grouping,
    scores: Mapping[str, Scores],
    samples: int,
    seed: int,
    *,
    progress: Progress | None = None,
) -> Groups:
    """All four tests: among all nodes and those of equal (in-)degree, without and with the ties."""
    check_request(network, samples, seed)
    progress = progress or Progress()
    progress.start("Finding how the attribute follows the ties")
    test = _Test(network, grouping, scores, seed)
    batch = BATCH_LABELS // len(grouping.nodes)
    return resample(test.work, test, samples, batch, "Shuffles", progress)


def statistics(merits: np.ndarray, labels: np.ndarray, groups: int | None) -> np.ndarray:
    """For each row of labels, the share of variance between the groups, or else τ-b.

    The total variance is fixed, so that share orders the shuffles exactly as F does, and for two
    groups as the absolute difference of their means does.
    """
    return _statistics_and_gaps(merits, labels, groups)[0]


def _statistics_and_gaps(
    merits: np.ndarray, labels: np.ndarray, groups: int | None
) -> tuple[np.ndarray, np.ndarray]:
    """A gap is the range of the means of `_standard` scores, or |τ-b|."""
    if groups is None:
        taus = kendall_table([merits], list(labels))[0]
        return taus, np.abs(taus)
    cells = (labels + groups * np.arange(len(labels))[:, None]).ravel()
    sums = np.bincount(cells, np.tile(_standard(merits), len(labels)))
    return _between(sums.reshape(len(labels), groups), np.bincount(labels[0]))


def _between(sums: np.ndarray, sizes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return (sums**2 / sizes).sum(axis=1), np.ptp(sums / sizes, axis=1)


def _standard(values: np.ndarray) -> np.ndarray:
    """Centred, and of length 1."""
    apart = values / np.abs(values).max()
    apart -= apart.mean()
    return apart / np.sqrt(apart @ apart)


def _middle_ranks(values: np.ndarray) -> np.ndarray:
    ranks = rank_order(-values, noise=0)
    return ranks + (tie_sizes(ranks) - 1) / 2


class _Batch(NamedTuple):
    """By test and measure, the samples that differ as much; and each sample's gap, by null."""

    as_large: np.ndarray
    gaps: np.ndarray


class _Test:
    def __init__(
        self, network: Network, grouping: Grouping, scores: Mapping[str, Scores], seed: int
    ) -> None:
        self.grouping, self.scores, self.seed = grouping, scores, seed
        degree = in_degrees(network)[grouping.nodes]
        order = np.argsort(degree, kind="stable")
        nodes, self.labels, self.degree = (
            grouping.nodes[order],
            grouping.values[order],
            degree[order],
        )
        self.groups = None if grouping.names is None else len(grouping.names)
        bounds = np.flatnonzero(np.diff(self.degree, prepend=-1, append=-1))
        runs = [slice(*ends) for ends in pairwise(bounds.tolist())]
        self.strata = [run for run in runs if np.ptp(self.labels[run])]
        merits = {key: merit(key, own)[nodes] for key, own in scores.items()}
        self.merits = {key: own for key, own in merits.items() if np.ptp(own) > 0}
        self.observed = {
            key: float(statistics(own, self.labels[None], self.groups)[0])
            for key, own in self.merits.items()
        }
        self.as_large = np.zeros((4, len(self.merits)), dtype=np.int64)
        self.gaps, self.samples = np.empty((2, len(self.merits), 0)), 0
        self._follow_ties(network, nodes)

    def _follow_ties(self, network: Network, nodes: np.ndarray) -> None:
        """Write the attribute and the scores in the eigenvectors. A number goes by its ranks."""
        if self.groups is None:
            columns = sparse.csr_array(_standard(_middle_ranks(self.labels))[:, None])
            self.sizes = np.ones(1, dtype=np.int64)
        else:
            columns = sparse.csr_array((np.ones(len(nodes)), (np.arange(len(nodes)), self.labels)))
            self.sizes = np.bincount(self.labels)
        self.likeness, self.refusal = morans_i(network, nodes, columns), ""
        self.spectrum: Spectrum | None = None
        try:
            if self.merits:
                self.spectrum = Spectrum(network, nodes, self.merits.values())
        except LimitError as error:
            self.refusal = str(error)
        if self.spectrum is None:
            return
        self.attribute = self.spectrum.coefficients(columns)
        self.targets = []  # by measure: the scores, and what degree leaves of them
        for merits in self.merits.values():
            whole = _standard(merits if self.groups else _middle_ranks(merits))
            rest = whole - pd.Series(whole).groupby(self.degree).transform("mean").to_numpy()
            self.targets.append([self.spectrum.coefficients(part) for part in (whole, rest)])

    def work(self, numbers: range, progress: Progress) -> _Batch:
        random = np.random.default_rng(sample_keys(self.seed, numbers[:1]))
        found = _Batch(np.zeros_like(self.as_large), np.zeros((2, len(self.merits), len(numbers))))
        for test, strata in enumerate(([slice(None)], self.strata)):
            labels = np.tile(self.labels, (len(numbers), 1))
            for run in strata:
                random.permuted(labels[:, run], axis=1, out=labels[:, run])
            for place, (key, merits) in enumerate(self.merits.items()):
                progress.check()
                shuffled, gaps = _statistics_and_gaps(merits, labels, self.groups)
                found.as_large[test, place] = _as_large(shuffled, self.observed[key])
                if not test:
                    found.gaps[0, place] = gaps
        if self.spectrum is not None:
            self._turn(self.spectrum, self.spectrum.turns(len(numbers), random), found)
        return found

    def _turn(self, spectrum: Spectrum, turns: np.ndarray, found: _Batch) -> None:
        """Turning the attribute against the scores gives each group a new sum of them."""
        for place, targets in enumerate(self.targets):
            for test, target in enumerate(targets, 2):
                sums = turns @ (spectrum.lengths(target)[:, None] * self.attribute)
                turned, gaps = _between(sums, self.sizes)
                own = _between(target[None] @ self.attribute, self.sizes)[0][0]
                found.as_large[test, place] = _as_large(turned, own)
                if test == 2:
                    found.gaps[1, place] = gaps if self.groups else np.abs(sums[:, 0])

    def add(self, batch: _Batch) -> None:
        self.as_large += batch.as_large
        if self.samples < KEPT:
            self.gaps = np.concatenate([self.gaps, batch.gaps], axis=2)
        self.samples += batch.gaps.shape[2]

    def _margin(self, place: int, merits: np.ndarray) -> float:
        shuffled, turned = np.quantile(self.gaps[:, place], 1 - LEVEL, axis=1, method="higher")
        if self.groups is None:  # τ widens as the rank correlation does
            return shuffled * max(1, turned * np.sqrt(len(merits) - 1) / NORMAL_MARGIN)
        standard = _standard(merits)
        widest = max(shuffled, turned, _welch_margin(standard, self.labels))
        return widest * np.ptp(merits) / np.ptp(standard)

    def result(self) -> Groups:
        measures = {key: Difference(own) for key, own in self.scores.items()}
        p_values = sampled_p(self.as_large, self.samples)
        if self.spectrum is None:
            p_values[2:] = np.nan
        for place, (key, merits) in enumerate(self.merits.items()):
            if not any(np.ptp(merits[run]) for run in self.strata):
                p_values[[1, 3], place] = np.nan
            turned = self.groups is None and MEASURES[key].lower_is_central
            size = -self.observed[key] if turned else self.observed[key]
            p, p_degree, p_network, p_both = p_values[:, place].tolist()
            margin = float(self._margin(place, merits))
            measures[key] = Difference(
                self.scores[key], size, p, p_degree, p_network, p_both, margin
            )
        movable = sum(run.stop - run.start for run in self.strata)
        return Groups(
            self.grouping, measures, movable, self.samples, self.seed, self.likeness, self.refusal
        )


def _welch_margin(values: np.ndarray, labels: np.ndarray) -> float:
    """Of the highest mean less the lowest. Shuffles pool the spreads, and hide a small group's."""
    groups = pd.Series(values).groupby(labels).agg(["mean", "var", "size"])
    ends = groups.sort_values("mean").iloc[[0, -1]]
    variances = ends["var"] / ends["size"]
    if not (total := variances.sum()):
        return 0.0
    freedom = 1 / ((variances / total) ** 2 / (ends["size"] - 1)).sum()
    return special.stdtrit(freedom, 1 - LEVEL / 2) * np.sqrt(total)


def _as_large(samples: np.ndarray, observed: float) -> int:
    return int(at_least(np.abs(samples) + NOISE**2, abs(observed), NOISE).sum())
