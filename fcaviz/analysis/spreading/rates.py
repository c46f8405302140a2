"""The infection rates at which the measures are compared."""

import math

import numpy as np

from fcaviz.analysis.spreading.influence import MOST_VALUES
from fcaviz.analysis.spreading.sir import BETAS, epidemic_threshold
from fcaviz.network import Network

PAPERS_RANGE = BETAS[0], BETAS[-1]
REACH = 0.8  # of the threshold, on either side of it
LEAST_STEP = 0.04  # for a threshold so near 1 that there is no room above it


def centred_range(threshold: float | None) -> tuple[float, float]:
    """The ends of ten round values of β, with the epidemic threshold in their middle.

    Without a threshold they run up to 1. One of 0, where nobody recovers, has no middle.

    >>> centred_range(0.62), centred_range(0.018), centred_range(None)
    ((0.26, 0.98), (0.004, 0.031), (0.1, 1.0))
    """
    if threshold is None:
        return 0.1, 1.0
    if threshold == 0:
        return PAPERS_RANGE
    gaps = len(BETAS) - 1
    step = min(2 * REACH * threshold / gaps, max(2 * (1 - threshold) / gaps, LEAST_STEP))
    unit = 10.0 ** math.floor(math.log10(step))
    width = gaps * unit * math.floor(step / unit + 1e-9)
    low = min(unit * math.floor((threshold - width / 2) / unit + 0.5), 1 - width)
    return float(f"{low:.6g}"), float(f"{low + width:.6g}")


def betas_between(network: Network, low: float, high: float) -> list[float]:
    """Ten evenly spaced values, or as many as there is memory for on a very large network."""
    count = max(min(len(BETAS), MOST_VALUES // max(len(network), 1)), 1)
    return np.unique(np.linspace(low, high, count).round(8)).tolist()


def centred_betas(network: Network, recovery: float = 1.0) -> list[float]:
    """The values of β around this network's epidemic threshold.

    >>> from fcaviz.gallery import load_sample
    >>> karate = load_sample("karate")
    >>> round(epidemic_threshold(karate), 2), centred_betas(karate)
    (0.15, [0.06, 0.08, 0.1, 0.12, 0.14, 0.16, 0.18, 0.2, 0.22, 0.24])
    """
    return betas_between(network, *centred_range(epidemic_threshold(network, recovery)))
