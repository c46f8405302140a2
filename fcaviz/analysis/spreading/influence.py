"""Each node's influence: the mean number ever infected by an outbreak that starts from it."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from queue import Empty, SimpleQueue

import numpy as np
import pandas as pd
from scipy.special import bdtr

from fcaviz._base.progress import Progress, run_threads
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.spreading.sir import BETA, Model, check_probability
from fcaviz.errors import InputError, LimitError
from fcaviz.network import Network

BATCHES = 20  # the runs are summed in this many groups, whose scatter gives the errors
FIRST_LOOKS = (2, 10)  # batches after which the result so far is offered
MOST_BETAS = 100
MOST_VALUES = 2_500_000  # nodes × values of β
MOST_ROWS = 16_000_000  # nodes × steps that one thread remembers: 1 GB


@dataclass(frozen=True, eq=False)
class Influence:
    """`totals[batch, β, node]` sums the number infected over the `runs[batch]` runs of a batch."""

    betas: tuple[float, ...]
    model: Model
    totals: np.ndarray
    runs: np.ndarray

    @cached_property
    def mean(self) -> np.ndarray:
        """By β and node."""
        return self.totals.sum(axis=0) / self.model.runs

    @cached_property
    def error(self) -> np.ndarray:
        """The standard error of `mean`; NaN after a single run."""
        if len(self.runs) < 2:
            return np.full_like(self.mean, np.nan)
        batches = zip(self.totals, self.runs, strict=True)
        squares = sum(runs * (total / runs - self.mean) ** 2 for total, runs in batches)
        return np.sqrt(squares / (len(self.runs) - 1) / self.model.runs)


def simulate_spread(
    network: Network,
    beta: float = BETA,
    *,
    recovery: float = Model.recovery,
    steps: int = Model.steps,
    runs: int = Model.runs,
    seed: int = Model.seed,
    errors: bool = False,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Each node's influence: how many an outbreak that starts from it infects, under discrete SIR.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    beta : float, default 0.1
        The probability, in each step, that an infected node infects a susceptible neighbour.
    recovery : float, default 1.0
        The probability that it then recovers.
    steps : int, default 10
    runs : int, default 1000
        How many outbreaks from each node.
    seed : int, default 0
        One seed gives one result, on any number of threads.
    errors : bool, default False
        Add the standard error, as `influence_error`.
    progress : Progress, optional

    Returns
    -------
    DataFrame
        `node`, `mode` and `influence`. `attrs["warnings"]` holds the network's cautions.

    Notes
    -----
    Influence is the mean number ever infected after `steps` steps, the starting node included.
    The FCA papers judge rankings by it [1]_. An arc u→v carries it from v to u.

    Examples
    --------
    >>> import fcaviz, networkx as nx
    >>> fcaviz.simulate_spread(nx.path_graph(4), beta=1, steps=1)["influence"].tolist()
    [2.0, 3.0, 3.0, 2.0]

    References
    ----------
    .. [1] Sun et al. (2017), Identifying Influential Nodes in Complex Networks Based on Weighted
       Formal Concept Analysis. https://doi.org/10.1109/ACCESS.2017.2679038
    """
    model = Model(recovery, steps, runs, seed)
    influence = simulate_influence(network, [beta], model, progress=progress)
    columns = {"node": network.names, "mode": network.mode, "influence": influence.mean[0]}
    table = pd.DataFrame(columns | ({"influence_error": influence.error[0]} if errors else {}))
    table.attrs["warnings"] = list(network.cautions)
    return spread_record(network, model, [beta]).attach(table)


def spread_record(
    network: Network, model: Model, betas: Sequence[float], centred: bool = False
) -> Record:
    asked = {**asdict(model), "betas": list(map(float, betas)), "centred": centred}
    return Record.of("spread", network, about="Simulated influence", **asked)


def simulate_influence(
    network: Network, betas: Sequence[float], model: Model, *, progress: Progress | None = None
) -> Influence:
    """Every node's influence at each β. The result at one β does not depend on the others.

    Meanwhile `progress.partial` has the influence by the runs so far.
    """
    from fcaviz.analysis.spreading.all_seeds import NODE_ARRAYS, new_rows, simulate_runs
    from fcaviz.analysis.spreading.sir import log_miss, run_keys

    window = model.steps if model.recovery < 1 else 1  # the steps in which a tie can transmit
    _check_size(network, betas, window)
    progress = progress or Progress()
    progress.start("Simulating outbreaks", model.runs)
    keys = run_keys(model.seed, model.runs)
    misses = np.array([log_miss(beta) for beta in betas])
    counts = _live_counts(len(network.edges), -np.expm1(misses * window), model)
    bounds = np.linspace(0, model.runs, min(BATCHES, model.runs) + 1).round().astype(np.int64)
    runs = np.diff(bounds)
    totals = np.empty((len(runs), len(betas), len(network)), dtype=np.int64)
    totals[:] = runs[:, None, None]  # the seed node itself
    batches: SimpleQueue[int] = SimpleQueue()
    for batch in range(len(runs)):
        batches.put(batch)
    rates, done = tuple(map(float, betas)), list[int]()

    def work(_thread: int) -> None:
        ties = network.edges.astype(np.uint32)
        scratch = (
            np.zeros((NODE_ARRAYS, len(network)), dtype=np.uint32),
            np.empty((2, 2 * counts.max(), 3), dtype=np.uint32),
            new_rows((window + 1) * len(network)),
        )
        rules = (not network.directed, misses, 1.0 - model.recovery, window, int(model.steps))
        while True:
            try:
                batch = batches.get_nowait()
            except Empty:
                return
            own = slice(bounds[batch], bounds[batch + 1])
            simulate_runs(
                ties, *rules, keys[own], counts[own], *scratch, totals[batch], progress.signal
            )
            progress.check()
            done.append(batch)
            if len(kept := sorted(done)) in FIRST_LOOKS:
                so_far = replace(model, runs=int(runs[kept].sum()))
                progress.partial = Influence(rates, so_far, totals[kept], runs[kept])

    run_threads(work, progress)
    return Influence(rates, model, totals, runs)


def _live_counts(ties: int, probabilities: np.ndarray, model: Model) -> np.ndarray:
    """How many ties transmit, by run and β: binomial, and from one quantile per run."""
    quantiles = np.random.default_rng([model.seed, 1]).random(model.runs)
    counts = np.empty((model.runs, len(probabilities)), dtype=np.int64)
    for level, probability in enumerate(probabilities):
        mean = ties * probability
        margin = 10 * np.sqrt(mean * (1 - probability)) + 30  # beyond it lies less than 1e-16
        likely = np.arange(max(int(mean - margin), 0), min(int(mean + margin), ties) + 1)
        counts[:, level] = likely[np.searchsorted(bdtr(likely[:-1], ties, probability), quantiles)]
    return counts


def _check_size(network: Network, betas: Sequence[float], window: int) -> None:
    if not 1 <= len(betas) <= MOST_BETAS:
        raise InputError(f"Give from 1 to {MOST_BETAS} values of β, not {len(betas)}.")
    for beta in betas:
        check_probability("β", beta)
    if len(network) * len(betas) > MOST_VALUES:
        raise LimitError(
            f"{len(network):,} nodes at {len(betas)} values of β pass the cap of "
            f"{MOST_VALUES:,} results: use at most {MOST_VALUES // len(network)} values."
        )
    if len(network) * (window + 1) > MOST_ROWS:
        raise LimitError(
            f"With recovery below 1, {len(network):,} nodes can be followed for at most "
            f"{MOST_ROWS // len(network) - 1:,} steps: use fewer, or recovery 1."
        )
