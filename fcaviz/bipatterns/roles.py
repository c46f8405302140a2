"""Nodes in their two roles as one bitset: senders in the first words, receivers in the rest."""

from typing import NamedTuple

import numpy as np

from fcaviz.network import Network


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
