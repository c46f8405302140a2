"""Scores and ranks in two versions of a network."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.ranking import merit, merit_ranks, ranks, score_nodes
from fcaviz.network import Network

# Who moved in rank between two versions of a network.


class Movement(NamedTuple):
    """`moves` has (node of the new network, old rank, new rank), the furthest first."""

    moves: list[tuple[int, int, int]]
    estimated: bool


def rank_moves(
    old: Network, new: Network, keys: Sequence[str], *, progress: Progress | None = None
) -> dict[str, Movement]:
    """Nodes are matched by name, or by place if none was added or removed, as after a renaming."""
    place = {key: node for node, key in enumerate(zip(old.mode, old.names, strict=True))}
    was = [place.get(key) for key in zip(new.mode, new.names, strict=True)]
    if old.mode_ranges == new.mode_ranges:
        was = list(range(len(new)))
    before, after = (score_nodes(network, keys, progress=progress) for network in (old, new))
    movements = {}
    for key in keys:
        first, second = ranks(old, key, before[key]).tolist(), ranks(new, key, after[key]).tolist()
        pairs = [
            (node, int(first[at]), int(second[node]))
            for node, at in enumerate(was)
            if at is not None and not math.isnan(first[at] + second[node])
        ]
        moves = sorted((p for p in pairs if p[1] != p[2]), key=lambda p: (-abs(p[1] - p[2]), p[2]))
        estimated = before[key].errors is not None or after[key].errors is not None
        movements[key] = Movement(moves, estimated)
    return movements


# How the nodes that stay are scored before and after others are dropped.


class Rescoring(NamedTuple):
    """`scores` and `ranks` have a row for before and one for after, over the nodes that stay.

    The ranks are among those nodes alone, so that nobody rises just because another has gone.
    """

    scores: np.ndarray
    ranks: np.ndarray
    changed: np.ndarray
    estimated: bool

    @property
    def rank_changes(self) -> np.ndarray:
        return np.nan_to_num(np.abs(self.ranks[1] - self.ranks[0]))


def rescored(
    old: Network,
    new: Network,
    kept: Sequence[int],
    keys: Sequence[str],
    *,
    progress: Progress | None = None,
) -> dict[str, Rescoring]:
    """`kept` has the node of `old` that each node of `new` is."""
    before, after = (score_nodes(network, keys, progress=progress) for network in (old, new))
    stay, found = list(kept), {}
    for key in keys:
        first, second = merit(key, before[key])[stay], merit(key, after[key])
        found[key] = Rescoring(
            np.array([before[key].values[stay], after[key].values]),
            merit_ranks(np.array([first, second]), new.mode_ranges),
            ~np.isclose(first, second, rtol=1e-9, atol=0, equal_nan=True),
            before[key].errors is not None or after[key].errors is not None,
        )
    return found
