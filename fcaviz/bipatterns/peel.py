"""The kernel that reduces senders and receivers to their h-a core."""

from typing import Any

import numpy as np

from fcaviz.bipatterns.roles import Ties
from fcaviz.kernels import kernel, lowest_bit, popcount

NONE, ONE = np.uint64(0), np.uint64(1)


@kernel(_nrt=False, forceinline=True)
def peel(ties: Ties, h: int, a: int, alive: Any, unsure: Any) -> bool:
    """Shrink `alive` to its core, and say whether anything is left.

    Only the bits of `unsure` are checked, and then the neighbours of whoever leaves.
    """
    start, word, mask, split = ties
    settled, receivers = 0, False
    while settled < 2:
        need, enough = (a, h) if receivers else (h, a)
        first, last = (split, len(alive)) if receivers else (0, split)
        settled += 1
        left = 0
        for w in range(np.uint64(first), np.uint64(last)):
            waiting, leaving = alive[w] & unsure[w], NONE
            unsure[w] = NONE
            while waiting:
                bit = np.uint64(lowest_bit(waiting))
                waiting &= waiting - ONE
                node, links = w * np.uint64(64) + bit, 0
                for k in range(start[node], start[node + ONE]):
                    links += popcount(mask[k] & alive[word[k]])
                leaving |= np.uint64(links < need) << bit
            alive[w] ^= leaving
            left += popcount(alive[w])
            while leaving:
                node = w * np.uint64(64) + np.uint64(lowest_bit(leaving))
                leaving &= leaving - ONE
                for k in range(start[node], start[node + ONE]):
                    unsure[word[k]] |= mask[k]
                settled = 1
        if left < enough:
            return False
        receivers = not receivers
    return True
