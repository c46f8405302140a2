"""How ranks move when ties or nodes go missing, or false ties come in."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Literal

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import merit, ranks, score_nodes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.centrality.standings import idle_by_mode
from fcaviz.analysis.evidence.resampling import check_request, resample
from fcaviz.analysis.evidence.sample_scores import Samples, Scorer, sample_ranks
from fcaviz.analysis.kendall_table import kendall_table
from fcaviz.errors import InputError
from fcaviz.network import Network
from fcaviz.network.curveball import sample_keys
from fcaviz.network.wording import TIE

# Networks as a survey with errors would have found them (Borgatti, Carley and Krackhardt 2006).

Fault = Literal["drop", "add", "nodes"]


@dataclass(frozen=True)
class Loss:
    """A share of the ties dropped, as many added, or a share of the nodes dropped."""

    fault: Fault = "drop"
    share: float = 0.1

    def count(self, network: Network) -> int:
        """Rounded to the nearest whole number, and at least one."""
        whole = len(network) if self.fault == "nodes" else len(network.edges)
        return max(int(round(self.share * whole, 9) + 0.5), 1)

    def obstacle(self, network: Network) -> str:
        """Why it cannot be done to this network; empty if it can."""
        if not isinstance(self.share, Real) or not 0 < self.share < 1:
            return f"The share must lie between 0 and 1, as in 0.1 for 10%, not {self.share!r}."
        count, ties = self.count(network), len(network.edges)
        if not ties:
            return "The network has no ties, so there is no ranking to disturb."
        if self.fault == "add" and count > (free := int(_cells(network)[0][-1]) - ties):
            return f"There is room for only {TIE.count(free)} more, and that would add {count:,}."
        if self.fault == "drop" and count >= ties:
            return "Dropping that share would leave no ties."
        if self.fault == "nodes" and count > len(network) - 2:
            return "Dropping that share of the nodes would leave no ties."
        return ""


class Disturber:
    """Draws the samples of a loss. With `weighted`, the remaining ties keep their weights."""

    def __init__(self, network: Network, loss: Loss, seed: int, weighted: bool) -> None:
        if obstacle := loss.obstacle(network):
            raise InputError(obstacle)
        if weighted and loss.fault == "add":
            raise InputError("An added tie has no weight: add ties without weights, or drop some.")
        self.network, self.loss, self.fault, self.seed = network, loss, loss.fault, seed
        self.count = loss.count(network)
        self.weights = network.weights if weighted else None

    def draw(self, numbers: range) -> Samples:
        network, edges = self.network, self.network.edges
        ends = np.broadcast_to(edges, (len(numbers), *edges.shape))
        if self.fault == "add":
            return Samples(network, np.concatenate([ends, self._new_ties(numbers)], axis=1))
        among = len(network) if self.fault == "nodes" else len(edges)
        gone = np.zeros((len(numbers), among), dtype=bool)
        np.put_along_axis(gone, self._choose(numbers, among), True, axis=1)
        if self.fault == "drop":
            return Samples(network, ends, ~gone, self.weights)
        kept = ~(gone[:, edges[:, 0]] | gone[:, edges[:, 1]])
        return Samples(network, ends, kept, self.weights, gone)

    def _choose(self, numbers: range, among: int) -> np.ndarray:
        streams = map(np.random.default_rng, sample_keys(self.seed, numbers).tolist())
        return np.array([s.choice(among, self.count, replace=False) for s in streams])

    def _new_ties(self, numbers: range) -> np.ndarray:
        """Number the untied pairs: trying pairs at random is slow in a dense network."""
        (starts, firsts), directed = _cells(self.network), self.network.directed
        source, target = self.network.edges.T
        taken = starts[source] + target - firsts[source] - (directed & (target > source))
        free = self._choose(numbers, int(starts[-1]) - len(taken))
        cell = free + np.searchsorted(taken - np.arange(len(taken)), free, side="right")
        source = np.searchsorted(starts, cell, side="right") - 1
        target = cell - starts[source] + firsts[source]
        return np.stack([source, target + (directed & (target >= source))], -1).astype(np.int32)


def _cells(network: Network) -> tuple[np.ndarray, np.ndarray]:
    """Where each source's possible ties begin in the list of all, and its first possible target."""
    size = len(network)
    if network.modes:
        firsts = np.full(network.modes[0], network.modes[0])
    else:
        firsts = np.zeros(size, dtype=np.int64) if network.directed else np.arange(1, size + 1)
    return np.append(0, np.cumsum(size - firsts - network.directed)), firsts


# How often each node took each rank, in memory that does not grow with the samples.

EXACT_RANKS = 300  # each has a bin to itself
GROWTH = 1.02  # of the bins after those
PERCENTILES = (5, 95)


class RankCounts:
    """Past `EXACT_RANKS`, an interval's ends are rounded outwards by at most 2%."""

    def __init__(self, nodes: int, worst: int, top: int) -> None:
        starts = list(range(1, min(worst, EXACT_RANKS) + 2))
        while starts[-1] <= worst:
            starts.append(int(starts[-1] * GROWTH))
        self._starts, self._top = np.array(starts), top
        self._bin = np.searchsorted(starts, np.arange(worst + 1), side="right")  # 0: no rank
        self._counts = np.zeros((len(starts), nodes), dtype=np.uint32)
        self.used, self._in_top = np.zeros((2, nodes), dtype=np.int64)
        self._best, self._worst = np.full((2, nodes), np.nan)

    def add(self, ranks: np.ndarray) -> None:
        """A row for each sample; NaN is no rank."""
        bins = self._bin[np.nan_to_num(ranks).astype(np.int64)]
        cells = bins * len(self.used) + np.arange(len(self.used))
        np.add.at(self._counts.reshape(-1), cells.ravel(), np.uint32(1))
        self.used += (bins > 0).sum(axis=0)
        self._in_top += (ranks <= self._top).sum(axis=0)
        self._best = np.fmin(self._best, np.fmin.reduce(ranks, axis=0))
        self._worst = np.fmax(self._worst, np.fmax.reduce(ranks, axis=0))

    def interval(self) -> tuple[np.ndarray, np.ndarray]:
        """The best ranks that 5% and 95% of a node's samples reach or beat."""
        needed = -(-np.outer(PERCENTILES, self.used) // 100)
        reached, bins = np.zeros_like(self.used), np.zeros_like(needed)
        for counts in self._counts[1:]:
            reached += counts
            bins += reached < needed
        low, high = self._starts[bins[0]], self._starts[bins[1] + 1] - 1
        return np.maximum(low, self._best), np.minimum(high, self._worst)

    def leading_shares(self) -> tuple[np.ndarray, np.ndarray]:
        """Of each node's samples, those in which it is in the top, and first."""
        used = np.where(self.used > 0, self.used, np.nan)
        return self._in_top / used, self._counts[1] / used


# How ranks move when ties or nodes go missing, or false ties come in.

SHARES = (0.05, 0.1, 0.2, 0.3, 0.4, 0.5)


@dataclass(frozen=True)
class NodeRanges:
    """One measure, by node: the 5th and 95th percentile of its rank in the `used` samples.

    `top_share` and `first_share` are the shares of those in which it is in the top, or first.
    `tau` has each mode's mean τ-b with the full ranking, and `tau_error` its standard error.
    """

    scores: Scores
    rank: np.ndarray
    used: np.ndarray
    low: np.ndarray
    high: np.ndarray
    top_share: np.ndarray
    first_share: np.ndarray
    tau: np.ndarray
    tau_error: np.ndarray
    estimated: int
    lost: int  # samples in which the measure met a limit


@dataclass(frozen=True)
class Robustness:
    """`count` is the number of ties or nodes that each of the `samples` drops or adds."""

    measures: dict[str, NodeRanges]
    loss: Loss
    count: int
    top: int
    samples: int
    options: Options

    @property
    def seed(self) -> int:
        return self.options.seed


@dataclass(frozen=True)
class Decay:
    """Each measure's mean τ-b with its full ranking: a row for each share, a column per mode.

    `errors` has the standard errors at the last share, and `idle` each mode's measures that count
    in no summary.
    """

    shares: tuple[float, ...]
    taus: dict[str, np.ndarray]
    estimated: tuple[str, ...]
    samples: int
    errors: dict[str, np.ndarray]
    names: dict[str, str]
    idle: Sequence[dict[str, str]] = ({}, {})


def under_loss(
    network: Network,
    keys: Sequence[str],
    loss: Loss,
    top: int,
    samples: int,
    options: Options,
    *,
    progress: Progress | None = None,
) -> Robustness:
    """A node left without ties ranks last. A dropped node has no rank in that sample."""
    check_request(network, samples, options.seed)
    if not isinstance(top, int | np.integer) or top < 1:
        raise InputError(f"The size of the top must be a whole number from 1 up, not {top!r}.")
    progress = progress or Progress()
    disturber = Disturber(network, loss, options.seed, options.weighted)
    observed = score_nodes(network, keys, options, progress)
    return _Run(disturber, observed, top, options).finish(samples, progress)


def decay(
    network: Network,
    keys: Sequence[str],
    loss: Loss,
    samples: int,
    options: Options,
    *,
    progress: Progress | None = None,
) -> Decay:
    """The fault of `loss`, at each of `SHARES` that the network allows, with `samples` each."""
    check_request(network, samples, options.seed)
    progress = progress or Progress()
    losses = [Loss(loss.fault, share) for share in SHARES]
    losses = [one for one in losses if not one.obstacle(network)] or losses[:1]
    disturbers = [Disturber(network, one, options.seed, options.weighted) for one in losses]
    observed, done = score_nodes(network, keys, options, progress), list[Robustness]()
    for disturber in disturbers:
        label = f"Samples at {disturber.loss.share:.0%}"
        run = _Run(disturber, observed, 1, options)
        done.append(run.finish(samples, progress, label, publish=False))
        found = Decay(
            tuple(one.loss.share for one in done),
            {key: np.array([one.measures[key].tau for one in done]) for key in keys},
            tuple(key for key in keys if any(one.measures[key].estimated for one in done)),
            samples,
            {key: done[-1].measures[key].tau_error for key in keys},
            {key: MEASURES[key].name_in(network) for key in keys},
            idle_by_mode(network, observed),
        )
        progress.partial = found
    return found


Batch = dict[str, tuple[np.ndarray, np.ndarray, int]]  # ranks, τ by mode, estimated samples


class _Run:
    def __init__(
        self,
        disturber: Disturber,
        observed: dict[str, Scores],
        top: int,
        options: Options,
    ) -> None:
        self.disturber, self.observed, self.top = disturber, observed, top
        self.options = options
        self.network = network = disturber.network
        self.scorer = Scorer(network, observed, options)
        tied = np.bincount(network.edges.ravel(), minlength=len(network))[None] > 0
        self.full = {k: self._ranks(k, merit(k, s)[None], tied)[0] for k, s in observed.items()}
        self.rank = {key: ranks(network, key, scores) for key, scores in observed.items()}
        largest = max(map(len, network.mode_ranges))
        self.counts = {key: RankCounts(len(network), largest, top) for key in observed}
        self.taus = {key: np.zeros((3, len(network.mode_ranges))) for key in observed}
        self.estimated, self.lost = dict.fromkeys(observed, 0), dict.fromkeys(observed, 0)
        self.samples = 0

    def finish(
        self, samples: int, progress: Progress, label: str = "Samples", publish: bool = True
    ) -> Robustness:
        batch = self.scorer.pilot(self.disturber.draw(range(1)), progress)
        return resample(self._work, self, samples, batch, label, progress, publish)

    def _ranks(
        self, key: str, merits: np.ndarray, tied: np.ndarray, absent: np.ndarray | None = None
    ) -> np.ndarray:
        merits = np.where(tied | np.isnan(merits), merits, -np.inf)
        if absent is not None:
            merits[absent] = np.nan
        return sample_ranks(key, merits, self.network.mode_ranges)

    def _work(self, numbers: range, progress: Progress) -> Batch:
        samples = self.disturber.draw(numbers)
        scored, tied, batch = (
            self.scorer.score(samples, numbers, progress),
            samples.degrees() > 0,
            {},
        )
        for key, merits in scored.merits.items():
            places = self._ranks(key, merits, tied, samples.absent)
            taus = [
                _taus(self.full[key][m.start : m.stop], places[:, m.start : m.stop])
                for m in self.network.mode_ranges
            ]
            batch[key] = places, np.column_stack(taus), scored.estimated.get(key, 0)
        return batch

    def add(self, batch: Batch) -> None:
        for key, (places, taus, estimated) in batch.items():
            self.counts[key].add(places)
            self.taus[key] += np.nansum([taus, taus**2, ~np.isnan(taus)], axis=1)
            self.estimated[key] += estimated
            self.lost[key] += int(np.isnan(places).all(axis=1).sum())
        self.samples += len(places)

    def result(self) -> Robustness:
        measures = {}
        for key, counts in self.counts.items():
            total, squares, known = self.taus[key]
            known = np.where(known > 0, known, np.nan)
            spread = (squares - total**2 / known).clip(0) / np.where(known > 1, known - 1, np.nan)
            measures[key] = NodeRanges(
                self.observed[key],
                self.rank[key],
                counts.used.copy(),
                *counts.interval(),
                *counts.leading_shares(),
                total / known,
                np.sqrt(spread / known),
                self.estimated[key],
                self.lost[key],
            )
        how = self.disturber
        return Robustness(measures, how.loss, how.count, self.top, self.samples, self.options)


def _taus(full: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Each sample's τ-b with the full ranking, over the nodes that it has."""
    had = ~np.isnan(places)
    if had.all() and len(full) > 1:
        return kendall_table([full], list(places))[0]
    return np.array(
        [
            kendall_table([full[own]], [row[own]])[0, 0] if own.sum() > 1 else np.nan
            for row, own in zip(places, had, strict=True)
        ]
    )
