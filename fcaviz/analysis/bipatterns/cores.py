"""The h-a core: nodes in their two roles as one bitset, the kernel that peels them, and a network's
cores.
"""

from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fcaviz._base.kernels import kernel, lowest_bit, popcount
from fcaviz._base.progress import Progress
from fcaviz.errors import InputError
from fcaviz.network import Network

# Nodes in their two roles as one bitset: senders in the first words, receivers in the rest.


class Ties(NamedTuple):
    """Each bit's neighbours in the other role, as only those words that hold any.

    A dense network gets the speed of bit rows, and a sparse one the memory of lists.
    """

    start: np.ndarray
    word: np.ndarray
    mask: np.ndarray
    split: int  # the first word of the receivers


def pack(flags: np.ndarray, words: int = 0) -> np.ndarray:
    """Booleans as 64-bit words, at least so many."""
    padded = np.concatenate(
        [flags, np.zeros(max(64 * words - len(flags), -len(flags) % 64), dtype=bool)]
    )
    return np.packbits(padded, bitorder="little").view("<u8")


def unpack(words: np.ndarray) -> np.ndarray:
    """The positions of the set bits."""
    return np.flatnonzero(np.unpackbits(words.view(np.uint8), bitorder="little"))


class Roles:
    """Which bit stands for which node. In a one-mode network a node has a bit in each half."""

    def __init__(self, network: Network, nodes: np.ndarray | None = None) -> None:
        nodes = np.arange(len(network)) if nodes is None else nodes
        self.network = network
        self.senders = nodes[network.mode[nodes] == 1]
        self.receivers = nodes[network.mode[nodes] == 2] if network.modes else nodes
        self.split = -(-len(self.senders) // 64)

    def bits(self, senders: np.ndarray, receivers: np.ndarray) -> np.ndarray:
        """Pack two flags for each node of the network."""
        halves = pack(senders[self.senders]), pack(receivers[self.receivers])
        return np.concatenate(halves)

    def everyone(self) -> np.ndarray:
        flags = np.ones(len(self.network), dtype=bool)
        return self.bits(flags, flags)

    def nodes(self, bits: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The senders and the receivers of a bitset."""
        return self.senders[unpack(bits[: self.split])], self.receivers[unpack(bits[self.split :])]

    def ties(self) -> Ties:
        arcs = self.network.adjacency[self.senders][:, self.receivers].tocoo()
        source, target = arcs.row.astype(np.int64), arcs.col.astype(np.int64) + 64 * self.split
        size = 64 * len(self.everyone())
        cells = np.sort(np.concatenate([source * size + target, target * size + source]))
        first = np.flatnonzero(np.diff(cells >> 6, prepend=-1))
        mask = np.bitwise_or.reduceat(np.uint64(1) << (cells & 63).astype(np.uint64), first)
        owner, word = np.divmod(cells[first] >> 6, max(size >> 6, 1))
        start = np.searchsorted(owner, np.arange(size + 1))
        return Ties(start.astype(np.uint32), word.astype(np.uint32), mask, self.split)


# The kernel that reduces senders and receivers to their h-a core.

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


# The h-a cores of a whole network.

GRID_STEPS = 14  # the most values of h, and of a, in `core_sizes`


def checked(core: tuple[int, int]) -> tuple[int, int]:
    pair = tuple(core) if isinstance(core, tuple | list | np.ndarray) else ()
    if len(pair) != 2 or not all(isinstance(n, Integral) and 1 <= n < 2**31 for n in pair):
        raise InputError(f"A core is two whole numbers h and a, each at least 1, not {core!r}.")
    return int(pair[0]), int(pair[1])


def core_of(ties: Ties, h: int, a: int, bits: np.ndarray) -> np.ndarray:
    """The h-a core of a bitset of senders and receivers."""
    alive = bits.copy()
    return alive if peel(ties, h, a, alive, bits.copy()) else np.zeros_like(bits)


def ha_core(network: Network, core: tuple[int, int]) -> tuple[np.ndarray, np.ndarray]:
    """The greatest senders and receivers in which each sender has h ties to the receivers, and
    each receiver a ties from the senders. An undirected tie counts in both directions.
    """
    roles = Roles(network)
    return roles.nodes(core_of(roles.ties(), *checked(core), roles.everyone()))


def core_sizes(
    network: Network, including: tuple[int, int] = (1, 1), *, progress: Progress | None = None
) -> pd.DataFrame:
    """How the core shrinks: `senders`, `receivers` and `size` for each `h` and `a` that has one.

    The values rise in ones at first, and then in growing steps up to the largest with a core.
    Those of the core `including` are among them.
    """
    progress = progress or Progress()
    roles = Roles(network)
    ties, everyone = roles.ties(), roles.everyone()
    adjacency = network.adjacency
    hs = _steps(int(np.diff(adjacency.indptr)[roles.senders].max(initial=0)), including[0])
    arriving = np.bincount(adjacency.indices, minlength=len(network))
    steps = _steps(int(arriving[roles.receivers].max(initial=0)), including[1])
    progress.start("Measuring the cores", len(hs))
    rows = []
    for h in hs:
        bits = everyone
        for a in steps:
            bits = core_of(ties, h, a, bits)
            senders, receivers = roles.nodes(bits)
            if not len(senders):
                break
            rows.append((h, a, len(senders), len(receivers), len(np.union1d(senders, receivers))))
        progress.advance()
    return pd.DataFrame(rows, columns=["h", "a", "senders", "receivers", "size"], dtype=int)


def _steps(largest: int, including: int) -> list[int]:
    if largest <= GRID_STEPS:
        return list(range(1, largest + 1))
    ones = GRID_STEPS - 4
    spaced = np.geomspace(ones, largest, GRID_STEPS - ones + 1).round().astype(int)
    return sorted({*range(1, ones), *spaced.tolist(), including})
