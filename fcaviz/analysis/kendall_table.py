"""Kendall's τ of many rankings against many others. Each is sorted once, and not once per pair."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from fcaviz._base.kernels import kernel
from fcaviz.analysis.agreement import rank_order, tie_sizes


@kernel
def _surplus(order: np.ndarray, first: np.ndarray, seconds: np.ndarray, out: np.ndarray) -> None:
    """Concordant less discordant pairs, by a Fenwick tree of the ranks met so far."""
    size = len(order)
    tree, equal = np.empty(size + 1, np.int32), np.empty(size + 1, np.int32)
    for row in range(len(seconds)):
        tree[:] = 0
        equal[:] = 0
        met = total = 0
        for place in range(size):
            while first[order[met]] < first[order[place]]:  # a tie is met only once it is passed
                slot = seconds[row, order[met]]
                equal[slot] += 1
                while slot <= size:
                    tree[slot] += 1
                    slot += slot & -slot
                met += 1
            rank = seconds[row, order[place]]
            slot, lower = rank - 1, 0
            while slot:
                lower += tree[slot]
                slot &= slot - 1
            total += lower - (met - lower - equal[rank])
        out[row] = total


def kendall_table(
    firsts: Sequence[np.ndarray], seconds: Sequence[np.ndarray], variant: Literal["a", "b"] = "b"
) -> np.ndarray:
    """`kendall(first, second, variant)`, with a row for each first and a column for each second."""
    size = len(seconds[0])
    rows, columns = (
        np.array([rank_order(values) for values in lists], np.int64).reshape(len(lists), size)
        for lists in (firsts, seconds)
    )
    surplus = np.empty((len(rows), len(columns)))
    for ranks, out in zip(rows, surplus, strict=True):
        _surplus(np.argsort(ranks), ranks, columns, out)
    untied = [[float((size - tie_sizes(r)).sum()) / 2 for r in side] for side in (rows, columns)]
    pairs = size * (size - 1) / 2 if variant == "a" else np.sqrt(np.outer(untied[0], untied[1]))
    with np.errstate(invalid="ignore"):
        return surplus / pairs
