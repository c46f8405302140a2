"""Kernels over stored patterns: whom each selects, and which differ from each other."""

from typing import Any, NamedTuple

import numpy as np

from fcaviz.bipatterns.peel import ONE, peel
from fcaviz.bipatterns.roles import Ties, pack
from fcaviz.kernels import advance, cancelled, kernel, lowest_bit, popcount


class Selector(NamedTuple):
    """Whom each item selects, and the items that follow from the one before, or after, them."""

    masks: np.ndarray
    everyone: np.ndarray
    by_previous: np.ndarray
    by_next: np.ndarray

    @classmethod
    def of(cls, masks: np.ndarray, everyone: np.ndarray, item_words: int) -> "Selector":
        widens = ~(masks[:-1] & ~masks[1:]).any(axis=1)
        narrows = ~(masks[1:] & ~masks[:-1]).any(axis=1) & ~widens
        return cls(masks, everyone, *(pack(f, item_words) for f in (np.r_[False, widens], narrows)))


@kernel(_nrt=False, inline="always")
def _select(selector: Selector, patterns: Any, row: int, selected: Any) -> None:
    masks, everyone, by_previous, by_next = selector
    words = np.uint64(len(everyone))
    for w in range(words):
        selected[w] = everyone[w]
    for k in range(patterns.shape[1]):
        left = patterns[row, k]
        # Of a run of thresholds, only the tightest needs a look.
        left &= ~(left << ONE & by_previous[k] | left >> ONE & by_next[k])
        while left:
            item = np.uint64(64 * k + lowest_bit(left))
            left &= left - ONE
            for w in range(words):
                selected[w] &= masks[item, w]


@kernel(_nrt=False)
def count_selected(
    selector: Selector, split: int, overlap: int, patterns: Any, first: int, last: int,
    selected: Any, counts: Any, signal: Any,
) -> None:  # fmt: skip
    """Per pattern: the nodes selected in both roles, those in either, and the pairs of a sender
    and another receiver. The first `overlap` words of the two halves stand for the same nodes.
    """
    for row in range(first, last):
        _select(selector, patterns, row, selected)
        senders = receivers = both = 0
        for w in range(split):
            senders += popcount(selected[w])
        for w in range(split, len(selector.everyone)):
            receivers += popcount(selected[w])
        for w in range(overlap):
            both += popcount(selected[w] & selected[split + w])
        counts[0, row], counts[1, row] = both, senders + receivers - both
        counts[2, row] = senders * receivers - both
        if row % 256 == 255:
            advance(signal, 256)
            if cancelled(signal):
                return


@kernel(_nrt=False)
def choose_different(
    ties: Ties, h: int, a: int, selector: Selector, patterns: Any, most: float, turns: int,
    cores: Any, unsure: Any, chosen: Any, signal: Any,
) -> int:  # fmt: skip
    """Take, in order, each pattern whose core has a Jaccard index of at most `most` with every
    core taken before, until `chosen` is full. Returns how many were taken.

    With two `turns`, the cores are also compared with their roles swapped.
    """
    taken = 0
    for row in range(len(patterns)):
        if taken == len(chosen) or cancelled(signal):
            break
        core = cores[taken]
        _select(selector, patterns, row, core)
        for w in range(len(core)):
            unsure[w] = core[w]
        peel(ties, h, a, core, unsure)
        different = True
        for earlier in range(taken):
            for turn in range(turns):
                both = either = 0
                for w in range(len(core)):
                    other = cores[earlier, w - turn * ties.split]
                    both += popcount(core[w] & other)
                    either += popcount(core[w] | other)
                different &= both <= most * either
        if different:
            chosen[taken] = row
            taken += 1
    return taken
