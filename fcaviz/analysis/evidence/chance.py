"""Scores against those in random networks with the same degrees."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.agreement import NOISE, at_least
from fcaviz.analysis.centrality.concept_measures import adjacency_sums
from fcaviz.analysis.centrality.crossface import mode_cliques
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import merit, ranks, score_nodes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence.null_model import NullModel, cycles
from fcaviz.analysis.evidence.resampling import check_request, resample
from fcaviz.analysis.evidence.sample_scores import (
    BATCH_ITEMS,
    COUNTED,
    LARGEST,
    Counted,
    Samples,
    Scored,
    Scorer,
    cliques_and_bridges,
    refined_bicliques,
    sample_ranks,
    score_scale,
)
from fcaviz.errors import InputError
from fcaviz.network import Network
from fcaviz.network.significance import benjamini_hochberg, sampled_p

KEPT_SCORES = 2_000_000  # of each measure's first samples, for the band and the histograms
CYCLE_SAMPLES = 199  # the first ones, in which cycles are counted


class NodeCounts(NamedTuple):
    """What Bi-face or Cross-face counts for each node, before it divides.

    `above` and `below` count the samples with at least, or at most, as many.
    """

    observed: np.ndarray
    expected: np.ndarray
    above: np.ndarray
    below: np.ndarray


@dataclass(frozen=True)
class NodeChances:
    """One measure, by node. `used` counts the samples that gave the node a score.

    `above` and `below` count those in which it was at least, or at most, as central as it is.
    `kept` has the scores of the first samples, and `estimated` counts the estimated samples.
    `untested` counts the nodes that the steps dropped, and that chance might have kept.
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
    counts: NodeCounts | None = None
    untested: int = 0

    @property
    def p_more(self) -> np.ndarray:
        """Low for a node that is more central than chance makes it."""
        return np.where(self.used > 0, sampled_p(self.above, self.used), np.nan)

    @property
    def p_less(self) -> np.ndarray:
        return np.where(self.used > 0, sampled_p(self.below, self.used), np.nan)

    @cached_property
    def matched(self) -> tuple[np.ndarray, np.ndarray]:
        """`above` and `below`, of the score or of the count, whichever has more.

        A share of the whole network's counts moves with those, though the node's own stays put.
        """
        if self.counts is None:
            return self.above, self.below
        return np.maximum(self.above, self.counts.above), np.maximum(self.below, self.counts.below)

    @cached_property
    def p(self) -> np.ndarray:
        """Two-sided, and low only if both the score and the count stand out the same way."""
        one_sided = sampled_p(np.minimum(*self.matched), self.used)
        return np.where(self.used > 0, 2 * one_sided, np.nan).clip(max=1)

    @cached_property
    def q(self) -> np.ndarray:
        return self.adjusted(self.p)

    def adjusted(self, p: np.ndarray) -> np.ndarray:
        """Dropped nodes count as tests: it may be luck that kept these and not those."""
        tests = len(p) + self.untested if self.untested else None
        return np.concatenate([benjamini_hochberg(p[m.start : m.stop], tests) for m in self.modes])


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
    model = NullModel(network)
    sampler = model.sampler()
    observed = score_nodes(network, keys, options, progress)
    scorer = Scorer(model.nodes, observed, options)

    def draw(numbers: range, inner: Progress) -> Samples:
        return Samples(model.shuffled, sampler.draw(numbers, options.seed, inner))

    def work(numbers: range, inner: Progress) -> tuple[Scored, dict[str, np.ndarray]]:
        drawn = draw(numbers, inner)
        stepped = model.after_steps(drawn, inner)
        scored = scorer.score(stepped, numbers, inner)
        if len(first := drawn.ends[: max(CYCLE_SAMPLES - numbers.start, 0)]):
            scored.counts[Counted("cycles")] = cycles(replace(drawn, ends=first))
        if stepped.absent is not None:
            return _of_own_nodes(scored, stepped.absent[:, : len(network)], observed)
        merits = scored.merits.items()
        return scored, {key: sample_ranks(key, own, network.mode_ranges) for key, own in merits}

    whole, own = _own_counts(network, observed, options, progress)
    itself = Samples(model.shuffled, model.shuffled.edges[None])
    whole[Counted("cycles")] = float(cycles(itself)[0]), False
    kept, untested = min(samples, kept_scores // len(network)), len(model.nodes) - len(network)
    sums = {
        key: _Sums(network, key, scores, kept, own.get(key), untested)
        for key, scores in observed.items()
    }
    batch = scorer.pilot(model.after_steps(draw(range(1), progress), progress), progress)
    if model.steps:  # little may remain of a large two-mode network
        batch = min(batch, BATCH_ITEMS // len(model.shuffled.edges))
    return resample(work, _Tally(sums, whole, options), samples, batch, "Random networks", progress)


def _of_own_nodes(
    scored: Scored, absent: np.ndarray, observed: dict[str, Scores]
) -> tuple[Scored, dict[str, np.ndarray]]:
    """Cut down to the network's nodes. One that a sample lacks scores 0 there, and ranks last.

    Where lower is more central, it gets the worst score of the sample or the network instead.
    """
    size, places = absent.shape[1], {}
    for key, merits in scored.merits.items():
        offset, sign = score_scale(key, observed[key])
        worst = np.fmin.reduce(merits, 1, initial=merit(key, observed[key]).min(), keepdims=True)
        scored.merits[key] = np.where(absent, -offset if sign > 0 else worst, merits[:, :size])
        places[key] = np.where(absent, size, sample_ranks(key, scored.merits[key], [range(size)]))
    scored.own = {key: counts[:, :size] for key, counts in scored.own.items()}
    return scored, places


def _own_counts(
    network: Network, observed: dict[str, Scores], options: Options, progress: Progress
) -> tuple[dict[Counted, tuple[float, bool]], dict[str, np.ndarray]]:
    """As scoring just found them: the network's, with whether each is estimated, and the nodes'."""
    whole, own = {}, {key: np.full(len(network), np.nan) for key in COUNTED}
    if any(key in observed and not observed[key].missing for key in ("biface", "wfca")):
        sums = adjacency_sums.reuse_or_compute(network, options, progress)
        total, own["biface"] = sums.total, refined_bicliques(sums)
        whole[Counted("concepts")] = float(min(total.value, LARGEST)), total.error is not None
    for mode, nodes in enumerate(network.mode_ranges, 1) if "crossface" in observed else ():
        if mode not in observed["crossface"].missing:
            found = mode_cliques.reuse_or_compute(network, replace(options, mode=mode), progress)
            own["crossface"][nodes.start : nodes.stop] = cliques_and_bridges(found)
            cliques = float(min(found.total, LARGEST))
            whole[Counted("cliques", mode)] = cliques, found.errors is not None
    return whole, own


class _Sums:
    """One measure's running sums."""

    def __init__(
        self,
        network: Network,
        key: str,
        scores: Scores,
        kept: int,
        counts: np.ndarray | None,
        untested: int,
    ) -> None:
        self.counts, self.untested = counts, untested
        self.count_total, self.count_above, self.count_below = np.zeros((3, len(network)))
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

    def add_counts(self, counts: np.ndarray) -> None:
        assert self.counts is not None
        self.count_total += np.nansum(counts, axis=0)
        self.count_above += (counts >= self.counts * (1 - NOISE)).sum(axis=0)
        self.count_below += (counts <= self.counts * (1 + NOISE)).sum(axis=0)

    def result(self) -> NodeChances:
        used, counts = np.where(self.used > 0, self.used, np.nan), None
        if self.counts is not None:
            matched = self.count_above.copy(), self.count_below.copy()
            counts = NodeCounts(self.counts, self.count_total / used, *matched)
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
            counts,
            self.untested,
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
            if key in scored.own:
                sums.add_counts(scored.own[key])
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
