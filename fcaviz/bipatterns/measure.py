"""Kernels over stored patterns: whom each selects, and which differ from each other."""

from typing import Any

import numpy as np

from fcaviz.bipatterns.peel import ONE, peel
from fcaviz.bipatterns.roles import Ties
from fcaviz.kernels import advance, cancelled, kernel, lowest_bit, popcount


@kernel(_nrt=False, inline="always")
def _select(masks: Any, everyone: Any, patterns: Any, row: int, selected: Any) -> None:
    words = np.uint64(len(everyone))
    for w in range(words):
        selected[w] = everyone[w]
    for k in range(patterns.shape[1]):
        left = patterns[row, k]
        while left:
            item = np.uint64(64 * k + lowest_bit(left))
            left &= left - ONE
            for w in range(words):
                selected[w] &= masks[item, w]


@kernel(_nrt=False)
def count_selected(
    masks: Any,
    everyone: Any,
    split: int,
    overlap: int,
    patterns: Any,
    selected: Any,
    counts: Any,
    signal: Any,
) -> None:
    """Per pattern: how many senders it selects, how many receivers, and how many are both.

    The first `overlap` words of the two halves stand for the same nodes.
    """
    for row in range(len(patterns)):
        _select(masks, everyone, patterns, row, selected)
        senders = receivers = both = 0
        for w in range(split):
            senders += popcount(selected[w])
        for w in range(split, len(everyone)):
            receivers += popcount(selected[w])
        for w in range(overlap):
            both += popcount(selected[w] & selected[split + w])
        counts[row, 0], counts[row, 1], counts[row, 2] = senders, receivers, both
        if row % 256 == 255:
            advance(signal, 256)
            if cancelled(signal):
                return


@kernel(_nrt=False)
def choose_different(
    ties: Ties, h: int, a: int, masks: Any, whole: Any, patterns: Any, most: float, cores: Any,
    unsure: Any, chosen: Any, signal: Any,
) -> int:  # fmt: skip
    """Take, in order, each pattern whose core has a Jaccard index of at most `most` with every
    core taken before, until `chosen` is full. Returns how many were taken.
    """
    taken = 0
    for row in range(len(patterns)):
        if taken == len(chosen) or cancelled(signal):
            break
        core = cores[taken]
        _select(masks, whole, patterns, row, core)
        for w in range(len(core)):
            unsure[w] = core[w]
        peel(ties, h, a, core, unsure)
        different = True
        for earlier in range(taken):
            both = either = 0
            for w in range(len(core)):
                both += popcount(core[w] & cores[earlier, w])
                either += popcount(core[w] | cores[earlier, w])
            different &= both <= most * either
        if different:
            chosen[taken] = row
            taken += 1
    return taken
