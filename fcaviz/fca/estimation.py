"""Estimates of each attribute's sums from samples of its own tree, with standard errors."""

from typing import NamedTuple

import numpy as np

from fcaviz.fca.miner.trees import Trees
from fcaviz.progress import Progress

REPLICATES = 12
FIRST_QUOTA, LEAST_QUOTA = 4.0, 8.0


class Estimate(NamedTuple):
    """Per attribute: the number of its concepts, their weights, and their sum of 1 / |intent|."""

    values: np.ndarray
    errors: np.ndarray


def estimate(trees: Trees, work: float, seed: int, shift: int, progress: Progress) -> Estimate:
    """Spend about `work`. A tree small enough to walk whole gives exact sums and no error."""
    values, errors = np.zeros((2, trees.attributes, 3))
    left = np.flatnonzero(trees.support > 1)
    quota = FIRST_QUOTA
    while True:  # single walks of growing size find the quota that the work pays for
        quotas = np.full(len(left), quota)
        samples, costs = trees.sample(left, quotas, 1, seed, shift, "Sizing the sample", progress)
        values[left] = samples[:, 0]
        left = left[costs > 0]
        if not len(left):
            return Estimate(values, errors)
        affordable = quota * work / (costs.sum() * REPLICATES)
        if affordable < 4 * quota:
            break
        quota *= 4
    quotas = np.full(len(left), max(affordable, LEAST_QUOTA))
    label = "Sampling concepts"
    samples, _ = trees.sample(left, quotas, 1 + REPLICATES, seed + 1, shift, label, progress)
    values[left], errors[left] = mean_and_error(samples[:, 1:])
    return Estimate(values, errors)


def mean_and_error(samples: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Over axis 1. Scaled first, as the squares of large counts would overflow."""
    scale = np.maximum(samples.max(axis=1), np.finfo(float).tiny)
    with np.errstate(invalid="ignore"):
        scaled = samples / scale[:, None]
        error = scaled.std(axis=1, ddof=1) / np.sqrt(samples.shape[1])
        return scaled.mean(axis=1) * scale, error * scale
