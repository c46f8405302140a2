"""Kendall's τ of each measure against simulated influence, with the simulation's uncertainty."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.analysis.agreement import rank_order
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.ranking import merit
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.centrality.standings import idle_by_mode, left_out_text
from fcaviz.analysis.spreading.influence import BATCHES, Influence
from fcaviz.analysis.spreading.sir import epidemic_threshold
from fcaviz.network import Network
from fcaviz.network.wording import name_list

Variant = Literal["a", "b"]
RESAMPLES = 40
QUICK_NODES = 15_000  # per mode, where someone is waiting for the result


@dataclass(frozen=True, eq=False)
class Predictor:
    """A measure's scores, higher meaning more central, and NaN where they cannot be had."""

    key: str
    name: str
    fca: bool
    scores: np.ndarray
    estimated: bool = False
    cautions: tuple[tuple[str, int], ...] = ()  # each with the mode that it concerns, or 0
    idle: tuple[str, ...] = ()  # by mode, why it counts in no verdict, or ""

    def why_idle(self, mode: int) -> str:
        """In the mean of the modes, 0, a measure counts if it does in either."""
        reasons = self.idle[mode - 1 : mode] if mode else self.idle
        return ", or ".join(dict.fromkeys(reasons)) if all(reasons) else ""

    def covers(self, nodes: range) -> bool:
        return not np.isnan(self.scores[nodes.start : nodes.stop]).any()


@dataclass(frozen=True, eq=False)
class Evaluation:
    """`samples[sample, mode, predictor, β]` holds τ, or NaN where it is undefined.

    Sample 0 is the simulation; the others draw its batches of runs again, with replacement.
    Mode 0 is the mean over the modes. `repeatability[mode, β]` is the τ between the two halves
    of the runs. At the highest β an outbreak infects `further` nodes on average, beyond its first.
    `notes` say what the comparison left out.
    """

    predictors: tuple[Predictor, ...]
    betas: tuple[float, ...]
    variant: Variant
    runs: int
    samples: np.ndarray
    repeatability: np.ndarray
    threshold: float | None = None
    further: float = np.inf
    notes: tuple[str, ...] = ()

    def overall(self, mode: int = 0) -> np.ndarray:
        """The mean τ over the values of β, by sample and predictor."""
        return _mean(self.samples[:, mode], axis=-1)

    def table(self, mode: int = 0) -> pd.DataFrame:
        """The columns `measure`, `beta`, `tau` and `error`, its standard error."""
        return pd.DataFrame(
            {
                "measure": np.repeat([p.key for p in self.predictors], len(self.betas)),
                "beta": np.tile(self.betas, len(self.predictors)),
                "tau": self.samples[0, mode].ravel(),
                "error": standard_error(self.samples[:, mode]).ravel(),
            }
        )


def standard_error(samples: np.ndarray) -> np.ndarray:
    """Of anything computed by sample, along the first axis."""
    return np.sqrt(_mean((samples[1:] - _mean(samples[1:], axis=0)) ** 2, axis=0))


def evaluate(
    network: Network,
    influence: Influence,
    predictors: Sequence[Predictor],
    variant: Variant = "b",
    most: int | None = None,
    *,
    errors: bool = True,
    progress: Progress | None = None,
) -> Evaluation:
    """Compare each predictor with the influence at each β, within each mode.

    A mode of over `most` nodes is compared on a random sample of so many. A predictor that lacks
    scores in a mode has no τ there, and none in the mean of the modes.
    """
    from fcaviz.analysis.kendall_table import kendall_table

    progress = progress or Progress()
    batches, levels = len(influence.runs), len(influence.betas)
    weights = np.random.default_rng([influence.model.seed, 2]).multinomial(
        batches, [1 / batches] * batches, 1 + RESAMPLES * (errors and batches > 1)
    )
    weights[0] = 1
    modes = [_compared(nodes, most, influence.model.seed) for nodes in network.mode_ranges]
    covered = np.array(
        [[p.covers(nodes) for p in predictors] for nodes in network.mode_ranges], bool
    )
    taus = np.empty((len(weights), len(modes), len(predictors), levels))
    ordered = np.empty((len(weights), len(modes), 1, levels), dtype=bool)
    halves = np.empty((len(modes), levels))
    threads = thread_count()
    progress.start("Comparing the measures with the outbreaks", levels * len(modes))

    def work(thread: int) -> None:
        for level in range(thread, levels, threads):
            for mode, nodes in enumerate(modes):
                totals = influence.totals[:, level, nodes]
                spreads = weights @ totals
                scores = [np.nan_to_num(predictor.scores[nodes]) for predictor in predictors]
                taus[:, mode, :, level] = kendall_table(scores, list(spreads), variant).T
                ordered[:, mode, 0, level] = (spreads != spreads[:, :1]).any(axis=1)
                even, odd = ([totals[half::2].sum(axis=0)] for half in (0, 1))
                halves[mode, level] = kendall_table(even, odd, variant).item()
                progress.advance()

    run_threads(work, progress, threads)
    taus[:, ~covered] = np.nan
    # A measure that ties a whole mode predicts nothing there, and must not gain by that.
    counted = np.where(np.isnan(taus) & ordered, 0, taus)
    mean = np.where(np.isnan(taus).all(axis=1), np.nan, _mean(counted, axis=1))
    mean[:, ~covered.all(axis=0)] = np.nan
    return Evaluation(
        tuple(predictors),
        influence.betas,
        variant,
        influence.model.runs,
        np.concatenate([mean[:, None], taus], axis=1),
        np.vstack([_mean(halves, axis=0), halves]),
        epidemic_threshold(network, influence.model.recovery),
        float(_mean(influence.mean[np.argmax(influence.betas)], axis=0)) - 1,
        tuple(_left_out(network, predictors, most)),
    )


def _compared(nodes: range, most: int | None, seed: int) -> slice | np.ndarray:
    if most is None or len(nodes) <= most:
        return slice(nodes.start, nodes.stop)
    return nodes.start + np.random.default_rng([seed, 3]).choice(len(nodes), most, replace=False)


def _left_out(network: Network, predictors: Sequence[Predictor], most: int | None) -> list[str]:
    notes = []
    for nodes, noun in zip(network.mode_ranges, network.mode_nouns, strict=True):
        if lacking := [p.name for p in predictors if not p.covers(nodes)]:
            notes.append(
                f"The {noun.many} have no scores by {name_list(lacking)}, so there is no τ for them"
                f"{', nor a mean of the modes' if network.modes else ''}."
            )
        if most is not None and len(nodes) > most:
            notes.append(f"τ is estimated from a random {most:,} of the {noun.count(len(nodes))}.")
    return notes


def _mean(values: np.ndarray, axis: int) -> np.ndarray:
    """The mean of what is not NaN; unlike numpy's, silently NaN where nothing is."""
    with np.errstate(invalid="ignore"):
        return np.nansum(values, axis=axis) / (~np.isnan(values)).sum(axis=axis)


# An evaluation in words.

MARGIN = 2.5  # standard errors that a lead must pass; above 2, since the leader is picked after
NAMED = 4  # leaders in one sentence
SHAKY = 0.8  # a τ between the halves of the runs below which the noise is worth a note
FAINT = 0.5  # further nodes per outbreak, below which influence is just a count of neighbours


def _positive(samples: np.ndarray) -> bool:
    return bool(samples[0] > MARGIN * standard_error(samples) + 1e-9)


def standing(evaluation: Evaluation, mode: int = 0) -> list[int]:
    """The predictors that have a τ, by their falling mean τ over β."""
    tau = evaluation.overall(mode)[0]
    return [int(p) for p in np.argsort(-tau, kind="stable") if not np.isnan(tau[p])]


def _counted(evaluation: Evaluation, mode: int) -> list[int]:
    return [p for p in standing(evaluation, mode) if not evaluation.predictors[p].why_idle(mode)]


def _uncounted(evaluation: Evaluation, mode: int, telling: bool) -> str:
    """The verdict names those that would change it, and a caution the others."""
    tau, reasons = evaluation.overall(mode)[0], {}
    best = max((tau[p] for p in _counted(evaluation, mode)), default=-np.inf)
    for p in standing(evaluation, mode):
        one = evaluation.predictors[p]
        if one.why_idle(mode) and telling == (one.fca or one.key == "degree" or tau[p] > best):
            reasons[one.name] = one.why_idle(mode)
    return left_out_text(reasons)


def leaders(evaluation: Evaluation, mode: int = 0) -> list[int]:
    """The best predictor that counts, and those within noise of it."""
    overall, order = evaluation.overall(mode), _counted(evaluation, mode)
    return [p for p in order if not _positive(overall[:, order[0]] - overall[:, p])]


def _below_threshold(evaluation: Evaluation) -> bool:
    return evaluation.threshold is None or max(evaluation.betas) < evaluation.threshold


def hardly_spreads(evaluation: Evaluation) -> bool:
    """Whether outbreaks end so soon, at every β, that degree would win by default."""
    return _below_threshold(evaluation) and evaluation.further < FAINT


def _no_spread(evaluation: Evaluation) -> str:
    limit = evaluation.threshold
    onset = (
        "the network is too sparse to have an epidemic threshold"
        if limit is None
        else f"the epidemic threshold is at about {limit:.2g}"
    )
    return (
        "No measure can be judged here, as hardly anything spreads: even at "
        f"β = {max(evaluation.betas):g} an outbreak infects only {evaluation.further:.2g} further "
        f"nodes on average, and {onset}."
    )


def verdict(evaluation: Evaluation, mode: int = 0) -> str:
    """Which measure predicts best, and how the FCA measures fare against degree.

    Measures are compared by their mean τ over β, and on the same resamples of the runs.
    """
    if hardly_spreads(evaluation):
        return _no_spread(evaluation)
    if evaluation.runs < BATCHES:
        return f"A verdict needs at least {BATCHES} runs, to tell a difference from noise."
    if not standing(evaluation, mode):
        return "No measure can be judged here: all nodes have one score, or one influence."
    return f"{_judged(evaluation, mode)} {_uncounted(evaluation, mode, telling=True)}".rstrip()


def _judged(evaluation: Evaluation, mode: int) -> str:
    overall, predictors = evaluation.overall(mode), evaluation.predictors
    tau, order = overall[0], _counted(evaluation, mode)
    if not order:
        return "No measure can be judged here."
    score = f"mean τ-{evaluation.variant} {tau[order[0]]:.2f}"
    if not _positive(overall[:, order[0]]):
        return f"No measure predicts simulated influence here beyond noise (at best, {score})."
    best = leaders(evaluation, mode)
    names = name_list([predictors[p].name for p in best], NAMED)
    if len(best) > 1:
        lead = f"{names} predict simulated influence best here, within noise of each other"
    else:
        lead = f"{names} predicts simulated influence{' best' if len(order) > 1 else ''} here"
    low, high = (f"{tau[p]:.2f}" for p in (best[-1], best[0]))
    lead += f" (mean τ-{evaluation.variant} {high if low == high else f'{low} to {high}'})"

    fca = next((p for p in order if predictors[p].fca), None)
    classical = [p for p in order if not predictors[p].fca]
    if fca is None or not classical:
        return f"{lead}."
    rival = next((p for p in classical if predictors[p].key == "degree"), classical[0])
    digits = 2 if abs(tau[fca] - tau[rival]) >= 0.01 else 3
    ours, theirs = (f"{predictors[p].name} ({tau[p]:.{digits}f})" for p in (fca, rival))
    if _positive(overall[:, rival] - overall[:, fca]):
        subject = "it" if best == [rival] else theirs
        which = "counted" if any(p.fca and p.why_idle(mode) for p in predictors) else "tested"
        return f"{lead}; {subject} beats every FCA measure {which}, of which {ours} comes closest."
    if _positive(overall[:, fca] - overall[:, rival]):
        subject = "this FCA measure" if best == [fca] else f"the best FCA measure, {ours},"
        return f"{lead}; {subject} beats {theirs}."
    if {fca, rival} <= set(best) and len(best) <= NAMED:
        return f"{lead}, so FCA is level with {predictors[rival].name}."
    return f"{lead}; the gap between {theirs} and the best FCA measure, {ours}, is within noise."


def cautions(evaluation: Evaluation, mode: int = 0) -> list[str]:
    """What the figures leave out or may overstate."""
    own = (
        said
        for p in evaluation.predictors
        for said, of in p.cautions
        if not mode or of in (0, mode)
    )
    notes = [*evaluation.notes, *dict.fromkeys(own)]
    if evaluation.threshold and _below_threshold(evaluation):
        notes.append(
            "Every β lies below the epidemic threshold, where influence is little more than degree."
        )
    if uncounted := _uncounted(evaluation, mode, telling=False):
        notes.append(uncounted)
    agreement = np.nan_to_num(evaluation.repeatability[mode], nan=1)
    if evaluation.variant == "b" and agreement.min() < SHAKY:
        notes.append(
            f"At β = {evaluation.betas[agreement.argmin()]:g}, the two halves of the runs agree "
            f"only at τ-b {agreement.min():.2f}. Such noise lowers every τ; more runs reduce it."
        )
    if estimated := [p.name for p in evaluation.predictors if p.estimated]:
        notes.append(
            f"The scores of {name_list(estimated)} are estimates, whose own error is not included."
        )
    undefined = np.isnan(evaluation.overall(mode)[0])
    gaps = zip(evaluation.predictors, undefined, strict=True)
    tied = [p.name for p, gap in gaps if gap and not np.isnan(p.scores).any()]
    if tied and not undefined.all():
        notes.append(
            f"All nodes share one score under {name_list(tied)}, so τ-b is undefined there."
        )
    return notes


# The nodes that a measure would pick to start an outbreak.


def top_nodes(predictor: Predictor, nodes: range, k: int) -> list[int]:
    """Its k highest among `nodes`. Ties go by file order."""
    places = rank_order(predictor.scores[nodes.start : nodes.stop])
    return (nodes.start + np.argsort(places, kind="stable")[:k]).tolist()


def own_picks(
    first: Predictor, second: Predictor, nodes: range, k: int
) -> tuple[list[int], list[int]]:
    """For each of two measures, the nodes of its top k that the other's top k lacks."""
    one, other = top_nodes(first, nodes, k), top_nodes(second, nodes, k)
    shared = set(one) & set(other)
    return [n for n in one if n not in shared], [n for n in other if n not in shared]


def as_predictors(scores: Mapping[str, Scores], network: Network | None = None) -> list[Predictor]:
    """Each has ranks, negated, for scores: those keep apart exactly what is ranked apart.

    Given the network, those that repeat another or tie nearly everyone are marked as idle.
    """
    idle = [] if network is None else idle_by_mode(network, scores)
    return [
        Predictor(
            key,
            MEASURES[key].name if network is None else MEASURES[key].name_in(network),
            MEASURES[key].family == "fca",
            -rank_order(merit(key, result), noise=0).astype(float),
            result.errors is not None,
            tuple((said, result.about_mode.get(said, 0)) for said in result.urgent),
            tuple(own.get(key, "") for own in idle),
        )
        for key, result in scores.items()
    ]
