"""Kendall's τ of each measure against simulated influence, with the simulation's uncertainty."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from fcaviz.network import Network
from fcaviz.progress import Progress, run_threads, thread_count
from fcaviz.spreading.influence import Influence

Variant = Literal["a", "b"]
RESAMPLES = 40


@dataclass(frozen=True, eq=False)
class Predictor:
    """A measure's scores, higher meaning more central."""

    key: str
    name: str
    fca: bool
    scores: np.ndarray
    estimated: bool = False


@dataclass(frozen=True, eq=False)
class Evaluation:
    """`samples[sample, mode, predictor, β]` holds τ, or NaN where it is undefined.

    Sample 0 is the simulation; the others draw its batches of runs again, with replacement.
    Mode 0 is the mean over the modes. `repeatability[mode, β]` is the τ between the two halves
    of the runs.
    """

    predictors: tuple[Predictor, ...]
    betas: tuple[float, ...]
    variant: Variant
    runs: int
    samples: np.ndarray
    repeatability: np.ndarray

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
    *,
    errors: bool = True,
    progress: Progress | None = None,
) -> Evaluation:
    """Compare each predictor with the influence at each β, within each mode."""
    from fcaviz.agreement.many import kendall_table

    progress = progress or Progress()
    batches, levels = len(influence.runs), len(influence.betas)
    weights = np.random.default_rng([influence.model.seed, 2]).multinomial(
        batches, [1 / batches] * batches, 1 + RESAMPLES * (errors and batches > 1)
    )
    weights[0] = 1
    modes = [slice(nodes.start, nodes.stop) for nodes in network.mode_ranges]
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
                scores = [predictor.scores[nodes] for predictor in predictors]
                taus[:, mode, :, level] = kendall_table(scores, list(spreads), variant).T
                ordered[:, mode, 0, level] = (spreads != spreads[:, :1]).any(axis=1)
                even, odd = ([totals[half::2].sum(axis=0)] for half in (0, 1))
                halves[mode, level] = kendall_table(even, odd, variant).item()
                progress.advance()

    run_threads(work, progress, threads)
    # A measure that ties a whole mode predicts nothing there, and must not gain by that.
    counted = np.where(np.isnan(taus) & ordered, 0, taus)
    mean = np.where(np.isnan(taus).all(axis=1), np.nan, _mean(counted, axis=1))
    return Evaluation(
        tuple(predictors),
        influence.betas,
        variant,
        influence.model.runs,
        np.concatenate([mean[:, None], taus], axis=1),
        np.vstack([_mean(halves, axis=0), halves]),
    )


def _mean(values: np.ndarray, axis: int) -> np.ndarray:
    """The mean of what is not NaN; unlike numpy's, silently NaN where nothing is."""
    with np.errstate(invalid="ignore"):
        return np.nansum(values, axis=axis) / (~np.isnan(values)).sum(axis=axis)
