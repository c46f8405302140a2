"""Scores and ranks of a network's nodes, by any registered measures."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from fcaviz.agreement import rank_order, significant
from fcaviz.centrality.measure import Options, Pass, Scores
from fcaviz.centrality.registry import MEASURES, resolve
from fcaviz.errors import InputError
from fcaviz.network import Network
from fcaviz.progress import Progress

MOSTLY_TIED = 0.8  # the share of a mode's nodes in one tie that earns a warning


def rank_nodes(
    network: Network,
    measures: str | Iterable[str] | None = None,
    exact: bool | None = None,
    *,
    seed: int = 0,
    percolated: Iterable[str] | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Score every node: the columns `node`, `mode`, and one for each measure.

    `measures` defaults to biface, crossface, wfca, degree, closeness, betweenness, eigenvector,
    percolation and voterank. There are also kshell, heatmap, pagerank, hits, hindex and
    attributed_wfca. Higher is more central, except for heatmap. Compare within a mode only.

    By default a measure is exact if that fits a budget of work, and else estimated from `seed`,
    with its standard errors in `NAME_error`. `exact=True` takes whatever time is needed, and
    `exact=False` samples at once. `percolated` names the nodes at which percolation's paths
    start; without it, all nodes count alike. `attrs["warnings"]` says where a measure misleads.

    >>> path = Network.build("undirected", "abc", [(0, 1), (1, 2)])
    >>> rank_nodes(path, ["degree"])
      node  mode  degree
    0    a     1     0.5
    1    b     1     1.0
    2    c     1     0.5
    """
    if not isinstance(network, Network):
        raise InputError("Ranking needs a Network: use read_network or Network.from_networkx.")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"The seed must be a whole number from 0 up, not {seed!r}.")
    sources = None if percolated is None else _nodes_named(network, percolated)
    options = Options(exact=exact, seed=int(seed), percolated=sources)
    scores = score_nodes(network, resolve(measures), options, progress=progress)
    table = score_table(network, scores)
    table.attrs["warnings"] = list(dict.fromkeys(w for s in scores.values() for w in s.warnings))
    return table


def score_nodes(
    network: Network,
    keys: Iterable[str],
    options: Options | None = None,
    progress: Progress | None = None,
) -> dict[str, Scores]:
    """The scores of these measures, in their order. Each pass runs once."""
    keys, progress = list(keys), progress or Progress()
    if not len(network):
        raise InputError("The network has no nodes to rank.")
    found: dict[str, Scores] = {}
    for compute, served in passes(keys).items():
        progress.start(", ".join(MEASURES[key].name for key in served))
        found |= compute(network, options or Options(), progress)
    return {key: _with_tie_warning(network, key, found[key]) for key in keys}


def passes(keys: Iterable[str]) -> dict[Pass, list[str]]:
    """The passes that score these measures, each with the keys that it serves."""
    served: dict[Pass, list[str]] = {}
    for key in keys:
        served.setdefault(MEASURES[key].compute, []).append(key)
    return served


def merit(key: str, values: np.ndarray) -> np.ndarray:
    """The scores, turned if need be so that higher is more central."""
    return -values if MEASURES[key].lower_is_central else values


def ranks(network: Network, key: str, scores: Scores) -> np.ndarray:
    """Each node's rank within its mode, from 1. Scores equal to 9 digits share a rank."""
    values = merit(key, scores.values)
    return np.concatenate([rank_order(values[m.start : m.stop]) for m in network.mode_ranges])


def score_table(network: Network, scores: Mapping[str, Scores]) -> pd.DataFrame:
    """The output of `fcaviz rank`."""
    columns = {"node": list(network.names), "mode": network.mode}
    for key, result in scores.items():
        columns[key] = result.values
        if result.errors is not None:
            columns[f"{key}_error"] = result.errors
    return pd.DataFrame(columns)


def _nodes_named(network: Network, names: Iterable[str]) -> tuple[int, ...]:
    index = {label: node for node, label in enumerate(network.labels)}
    wanted = [names] if isinstance(names, str) else [str(name) for name in names]
    for name in wanted:
        if name not in index and name in network.names:
            label = network.labels[network.names.index(name)]
            raise InputError(f"Both modes have a node {name!r}: say which, as in {label!r}.")
        if name not in index:
            raise InputError(f"The network has no node {name!r} to percolate from.")
    return tuple(sorted({index[name] for name in wanted}))


def tie_warning(network: Network, key: str, scores: Scores, mode: int) -> str:
    """A sentence if the measure ties all of a mode's nodes, or nearly all; else nothing."""
    nodes = network.mode_ranges[mode - 1]
    if len(nodes) < 2:
        return ""
    values = scores.values[nodes.start : nodes.stop]
    middle = np.partition(values, len(nodes) // 2)[len(nodes) // 2]  # so large a tie holds it
    near = values[np.abs(values - middle) <= 1e-7 * abs(middle)]
    tied = int((significant(near) == significant(middle)).sum())
    if tied < MOSTLY_TIED * len(nodes):
        return ""
    share = "all" if tied == len(nodes) else f"{tied:,} of the"
    everyone = network.mode_nouns[mode - 1].count(len(nodes))
    return f"{MEASURES[key].name} gives {share} {everyone} the same score, so it cannot rank them."


def _with_tie_warning(network: Network, key: str, scores: Scores) -> Scores:
    tied = (tie_warning(network, key, scores, m + 1) for m in range(len(network.mode_ranges)))
    return replace(scores, warnings=(*scores.warnings, *filter(None, tied)))
