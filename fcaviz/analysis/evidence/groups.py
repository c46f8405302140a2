"""Whether scores differ with an attribute: its labels are shuffled, and the scores stay."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.analysis.agreement import at_least
from fcaviz.analysis.centrality.arrays import in_degrees
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.ranking import merit
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence.resampling import check_request, resample
from fcaviz.analysis.kendall_table import kendall_table
from fcaviz.errors import InputError
from fcaviz.fca.scaling import MOST_CODES, attribute_table, numbers_of
from fcaviz.network import Network
from fcaviz.network.curveball import sample_keys
from fcaviz.network.significance import sampled_p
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


@dataclass(frozen=True)
class Difference:
    """One measure's test. A p is NaN if its shuffles cannot change anything.

    `size` is the share of the scores' variance that lies between the groups, or τ-b with a number.
    `p_degree` is from shuffles among nodes of equal degree.
    """

    scores: Scores
    size: float
    p: float
    p_degree: float


@dataclass(frozen=True)
class Groups:
    """`movable` counts the nodes that share their degree with one of another value."""

    grouping: Grouping
    measures: dict[str, Difference]
    movable: int
    samples: int
    seed: int


def shuffle_labels(
    network: Network,
    grouping: Grouping,
    scores: Mapping[str, Scores],
    samples: int,
    seed: int,
    *,
    progress: Progress | None = None,
) -> Groups:
    """Both tests: among all nodes, and among those of equal degree (in-degree if directed)."""
    check_request(network, samples, seed)
    test = _Test(network, grouping, scores, seed)
    batch = BATCH_LABELS // len(grouping.nodes)
    return resample(test.work, test, samples, batch, "Shuffles", progress or Progress())


def statistics(merits: np.ndarray, labels: np.ndarray, groups: int | None) -> np.ndarray:
    """For each row of labels, the share of variance between the groups, or else τ-b.

    The total variance is fixed, so that share orders the shuffles exactly as F does, and for two
    groups as the absolute difference of their means does.
    """
    if groups is None:
        return kendall_table([merits], list(labels))[0]
    apart = merits / np.abs(merits).max()
    apart -= apart.mean()
    cells = (labels + groups * np.arange(len(labels))[:, None]).ravel()
    sums = np.bincount(cells, np.tile(apart, len(labels))).reshape(len(labels), groups)
    return (sums**2 / np.bincount(labels[0])).sum(axis=1) / (apart @ apart)


class _Test:
    def __init__(
        self, network: Network, grouping: Grouping, scores: Mapping[str, Scores], seed: int
    ) -> None:
        self.grouping, self.scores, self.seed = grouping, scores, seed
        degree = in_degrees(network)[grouping.nodes]
        order = np.argsort(degree, kind="stable")
        self.labels = grouping.values[order]
        self.groups = None if grouping.names is None else len(grouping.names)
        bounds = np.flatnonzero(np.diff(degree[order], prepend=-1, append=-1))
        runs = [slice(*ends) for ends in pairwise(bounds.tolist())]
        self.strata = [run for run in runs if np.ptp(self.labels[run])]
        merits = {key: merit(key, own)[grouping.nodes[order]] for key, own in scores.items()}
        self.merits = {key: own for key, own in merits.items() if np.ptp(own) > 0}
        self.observed = {
            key: float(statistics(own, self.labels[None], self.groups)[0])
            for key, own in self.merits.items()
        }
        self.as_large, self.samples = np.zeros((2, len(self.merits)), dtype=np.int64), 0

    def work(self, numbers: range, progress: Progress) -> tuple[np.ndarray, int]:
        random = np.random.default_rng(sample_keys(self.seed, numbers[:1]))
        as_large = np.zeros_like(self.as_large)
        for found, strata in zip(as_large, ([slice(None)], self.strata), strict=True):
            labels = np.tile(self.labels, (len(numbers), 1))
            for run in strata:
                random.permuted(labels[:, run], axis=1, out=labels[:, run])
            for place, (key, merits) in enumerate(self.merits.items()):
                progress.check()
                shuffled = np.abs(statistics(merits, labels, self.groups)) + NOISE**2
                found[place] = at_least(shuffled, abs(self.observed[key]), NOISE).sum()
        return as_large, len(numbers)

    def add(self, batch: tuple[np.ndarray, int]) -> None:
        self.as_large += batch[0]
        self.samples += batch[1]

    def result(self) -> Groups:
        measures = {
            key: Difference(own, np.nan, np.nan, np.nan) for key, own in self.scores.items()
        }
        p_values = sampled_p(self.as_large, self.samples).T.tolist()
        for (key, merits), (p, p_degree) in zip(self.merits.items(), p_values, strict=True):
            turned = self.groups is None and MEASURES[key].lower_is_central
            free = any(np.ptp(merits[run]) for run in self.strata)
            size = -self.observed[key] if turned else self.observed[key]
            measures[key] = Difference(self.scores[key], size, p, p_degree if free else np.nan)
        movable = sum(run.stop - run.start for run in self.strata)
        return Groups(self.grouping, measures, movable, self.samples, self.seed)
