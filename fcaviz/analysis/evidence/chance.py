"""Scores against those in random networks with the same degrees."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.agreement import at_least
from fcaviz.analysis.centrality.concept_measures import adjacency_sums
from fcaviz.analysis.centrality.crossface import mode_cliques
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import merit, ranks, score_nodes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence.resampling import check_request, resample
from fcaviz.analysis.evidence.sample_scores import (
    LARGEST,
    Counted,
    Samples,
    Scored,
    Scorer,
    sample_ranks,
    score_scale,
)
from fcaviz.errors import InputError
from fcaviz.network import Network
from fcaviz.network.curveball import Curveball
from fcaviz.network.significance import benjamini_hochberg, sampled_p

KEPT_SCORES = 2_000_000  # of each measure's first samples, for the band and the histograms


@dataclass(frozen=True)
class NodeChances:
    """One measure, by node. `used` counts the samples that gave the node a score.

    `above` and `below` count those in which it was at least, or at most, as central as it is.
    `kept` has the scores of the first samples, and `estimated` counts the estimated samples.
    """

    scores: Scores
    rank: np.ndarray
    used: np.ndarray
    expected: np.ndarray
    sd: np.ndarray
    expected_rank: np.ndarray
    above: np.ndarray
    below: np.ndarray
    kept: np.ndarray
    estimated: int
    modes: tuple[range, ...]

    @property
    def p_more(self) -> np.ndarray:
        """Low for a node that is more central than chance makes it."""
        return np.where(self.used > 0, sampled_p(self.above, self.used), np.nan)

    @property
    def p_less(self) -> np.ndarray:
        return np.where(self.used > 0, sampled_p(self.below, self.used), np.nan)

    @cached_property
    def p(self) -> np.ndarray:
        """Two-sided."""
        return (2 * np.minimum(self.p_more, self.p_less)).clip(max=1)

    @cached_property
    def q(self) -> np.ndarray:
        return np.concatenate([benjamini_hochberg(self.p[m.start : m.stop]) for m in self.modes])


class WholeCount(NamedTuple):
    """A count in the network itself, and in the samples."""

    observed: float
    estimated: bool
    samples: np.ndarray


@dataclass(frozen=True)
class Chance:
    """`samples` is how many there are so far."""

    measures: dict[str, NodeChances]
    counts: dict[Counted, WholeCount]
    samples: int
    options: Options

    @property
    def seed(self) -> int:
        return self.options.seed


def against_chance(
    network: Network,
    keys: Sequence[str],
    samples: int,
    options: Options,
    kept_scores: int = KEPT_SCORES,
    *,
    progress: Progress | None = None,
) -> Chance:
    """`options.seed` seeds the samples too. `kept_scores` bounds what is kept for charts."""
    check_request(network, samples, options.seed)
    progress = progress or Progress()
    if options.weighted:
        raise InputError("The random networks have no weights, so compare unweighted scores.")
    first_mode = network.modes[0] if network.modes else None
    sampler = Curveball(
        network.edges, len(network), first_mode=first_mode, directed=network.directed
    )
    if sampler.rigid:
        raise InputError(
            "No other network has these degrees, so the degrees settle every score and there is "
            "no chance to compare with."
        )
    observed = score_nodes(network, keys, options, progress)
    scorer = Scorer(network, observed, options)

    def draw(numbers: range, inner: Progress) -> Samples:
        return Samples(network, sampler.draw(numbers, options.seed, inner))

    def work(numbers: range, inner: Progress) -> tuple[Scored, dict[str, np.ndarray]]:
        scored = scorer.score(draw(numbers, inner), numbers, inner)
        merits = scored.merits.items()
        return scored, {key: sample_ranks(key, own, network.mode_ranges) for key, own in merits}

    kept = min(samples, kept_scores // len(network))
    sums = {key: _Sums(network, key, scores, kept) for key, scores in observed.items()}
    tally = _Tally(sums, _own_counts(network, observed, options, progress), options)
    batch = scorer.pilot(draw(range(1), progress), progress)
    return resample(work, tally, samples, batch, "Random networks", progress)


def _own_counts(
    network: Network, observed: dict[str, Scores], options: Options, progress: Progress
) -> dict[Counted, tuple[float, bool]]:
    """As scoring the network just found them, and whether each is an estimate."""
    counts = {}
    if any(key in observed and not observed[key].missing for key in ("biface", "wfca")):
        total = adjacency_sums.reuse_or_compute(network, options, progress).total
        counts[Counted("concepts")] = float(min(total.value, LARGEST)), total.error is not None
    for mode in range(1, len(network.mode_ranges) + 1) if "crossface" in observed else ():
        if mode not in observed["crossface"].missing:
            found = mode_cliques.reuse_or_compute(network, replace(options, mode=mode), progress)
            counts[Counted("cliques", mode)] = (
                float(min(found.total, LARGEST)),
                found.errors is not None,
            )
    return counts


class _Sums:
    """One measure's running sums."""

    def __init__(self, network: Network, key: str, scores: Scores, kept: int) -> None:
        self.scores, self.merits, self.noise = scores, merit(key, scores), MEASURES[key].noise
        self.rank, self.modes = ranks(network, key, scores), network.mode_ranges
        self.offset, self.sign = score_scale(key, scores)
        self.used, self.above, self.below = np.zeros((3, len(network)), dtype=np.int64)
        self.total, self.squares, self.ranks, self.origin = np.zeros((4, len(network)))
        self.kept = np.empty((kept, len(network)))
        self.unit, self.samples, self.estimated = 1.0, 0, 0

    def add(self, merits: np.ndarray, places: np.ndarray, estimated: int) -> None:
        if not self.samples:  # sums around the first sample neither cancel nor overflow
            self.origin = np.nan_to_num(merits[0])
            self.unit = float(np.abs(self.origin).max()) or 1.0
        had = ~np.isnan(merits)
        apart = np.where(had, merits - self.origin, 0) / self.unit
        self.used += had.sum(axis=0)
        self.above += at_least(merits, self.merits, self.noise).sum(axis=0)
        self.below += at_least(-merits, -self.merits, self.noise).sum(axis=0)
        self.total += apart.sum(axis=0)
        self.squares += np.einsum("ij,ij->j", apart, apart)
        self.ranks += np.sum(places, axis=0, where=had)
        room = self.kept[self.samples : self.samples + len(merits)]
        room[:] = self.offset + self.sign * merits[: len(room)]
        self.samples += len(merits)
        self.estimated += estimated

    def result(self) -> NodeChances:
        used = np.where(self.used > 0, self.used, np.nan)
        spread = (self.squares - self.total**2 / used).clip(0) / np.where(
            used > 1, used - 1, np.nan
        )
        return NodeChances(
            self.scores,
            self.rank,
            self.used.copy(),
            self.offset + self.sign * (self.origin + self.unit * self.total / used),
            self.unit * np.sqrt(spread),
            self.ranks / used,
            self.above.copy(),
            self.below.copy(),
            self.kept[: self.samples],
            self.estimated,
            self.modes,
        )


class _Tally:
    def __init__(
        self, sums: dict[str, _Sums], counts: dict[Counted, tuple[float, bool]], options: Options
    ) -> None:
        self.sums, self.own_counts, self.options = sums, counts, options
        self.counts: dict[Counted, list[np.ndarray]] = {}
        self.samples = 0

    def add(self, batch: tuple[Scored, dict[str, np.ndarray]]) -> None:
        scored, places = batch
        for key, sums in self.sums.items():
            sums.add(scored.merits[key], places[key], scored.estimated.get(key, 0))
            self.samples = sums.samples
        for counted, found in scored.counts.items():
            self.counts.setdefault(counted, []).append(found[~np.isnan(found)])

    def result(self) -> Chance:
        counts = {
            counted: WholeCount(*self.own_counts[counted], np.concatenate(parts))
            for counted, parts in self.counts.items()
        }
        measures = {key: sums.result() for key, sums in self.sums.items()}
        return Chance(measures, counts, self.samples, self.options)
