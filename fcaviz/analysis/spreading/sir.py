"""The SIR model: its settings, its epidemic threshold, and its random streams."""

from dataclasses import dataclass
from numbers import Integral, Real

import numpy as np

from fcaviz.errors import InputError
from fcaviz.network import Network

# The settings of the SIR model, and its epidemic threshold.

BETA = 0.1
BETAS = tuple(step / 100 for step in range(1, 11))
MOST_STEPS, MOST_RUNS, MOST_SEED = 1_000, 1_000_000, 2**32 - 1


@dataclass(frozen=True)
class Model:
    """Everything but β. The defaults are the papers'.

    In each of `steps` steps an infected node infects each susceptible neighbour with probability
    β, then recovers with probability `recovery`. Influence passes against the arcs.
    """

    recovery: float = 1.0
    steps: int = 10
    runs: int = 1000
    seed: int = 0

    def __post_init__(self) -> None:
        check_probability("The recovery", self.recovery)
        for name, value, least, most in (
            ("number of steps", self.steps, 1, MOST_STEPS),
            ("number of runs", self.runs, 1, MOST_RUNS),
            ("seed", self.seed, 0, MOST_SEED),
        ):
            if not isinstance(value, Integral) or not least <= value <= most:
                raise InputError(
                    f"The {name} must be a whole number from {least} to {most:,}, not {value}."
                )


def check_probability(name: str, value: float) -> None:
    if not isinstance(value, Real) or not 0 <= value <= 1:
        raise InputError(f"{name} must be a probability from 0 to 1, not {value}.")


def epidemic_threshold(network: Network, recovery: float = 1.0) -> float | None:
    """The β above which an infection causes more than one further one, or None if there is none.

    This is the mean-field value, ⟨k⟩ / (⟨k²⟩ − ⟨k⟩) if undirected with recovery 1. It ignores
    short cycles, so it is an estimate. Two modes alternate, so their geometric mean counts.
    """
    arcs = network.adjacency
    if not arcs.nnz:
        return None
    sent, received = np.diff(arcs.indptr), np.bincount(arcs.indices, minlength=len(network))
    onward = sent * received - arcs.multiply(arcs.T).sum(axis=1)  # paths u → node → v with v ≠ u
    means = [onward[nodes].sum() / sent[nodes].sum() for nodes in network.mode_ranges]
    branching = float(np.prod(means) ** (1 / len(means)))
    if branching <= 1:
        return None
    # A tie transmits before recovery with probability β / (1 − (1 − β)(1 − μ)).
    return recovery / (branching - 1 + recovery)


# The random streams of the runs, and the odds of a tie.


def run_keys(seed: int, runs: int) -> np.ndarray:
    """One stream for each run."""
    return np.random.SeedSequence(seed).generate_state(runs, np.uint64)


def log_miss(probability: float) -> float:
    """ln(1 − p): an event of probability p first occurs after ln(uniform) / this many misses."""
    return float(np.log1p(-max(probability, 1e-300))) if probability < 1 else -np.inf
