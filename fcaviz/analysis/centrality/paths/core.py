"""What the searches run on, and what they add up."""

from typing import NamedTuple

import numpy as np

# Columns of the totals. For node v, over the sources s, each times its mass: how many reach v,
# the sum of d(s, v), and the sum of v's shares of the shortest paths from s.
REACH, FARNESS, LOAD = 0, 1, 2

# How a path from s to t credits a node v on it. SCALED gives (d(s, v) − c) / (d(s, t) − 2c) and
# leaves the rest to the search from t. With c near the shortest tie's length, a score hardly
# depends on whether the node's own neighbours were sampled.
NO_LOAD, FULL, SCALED = 0, 1, 2
NEAR = 0.99

# Lengths that differ by less than this share are equal: 1/2 + 1/3 + 1/6 is not 1 in floats.
SAME_LENGTH = 1e-13
MANY_PATHS = 1e250  # past this, counts of paths near the end of the float range

ONE = np.uint32(1)  # an unsigned index spares a kernel the test for a negative one


class Arcs(NamedTuple):
    """Node v's arcs are those from `start[v]` up to `start[v + 1]`. A tie is two arcs."""

    start: np.ndarray
    other: np.ndarray  # the node at the arc's other end
    length: np.ndarray

    @classmethod
    def between(cls, own: np.ndarray, other: np.ndarray, length: np.ndarray, size: int) -> "Arcs":
        order = np.argsort(own, kind="stable")
        start = np.zeros(size + 1, np.uint32)
        np.cumsum(np.bincount(own, minlength=size), out=start[1:])
        return cls(start, other[order].astype(np.uint32), length[order])

    @property
    def degree(self) -> np.ndarray:
        return (self.start[1:] - self.start[:-1]).astype(np.int64)

    @property
    def own(self) -> np.ndarray:
        """The node that each arc belongs to."""
        return np.repeat(np.arange(len(self.start) - 1), self.degree)


class Core(NamedTuple):
    """What folding leaves of a network. Each node stands for `copies` twins and their trees."""

    leaving: Arcs
    entering: Arcs
    copies: np.ndarray
    size: np.ndarray  # how many of the network's nodes that makes
    bipartite: bool
    weighted: bool

    @property
    def usual_length(self) -> float:
        return float(np.median(self.leaving.length)) if self.weighted else 1.0

    def reversed(self) -> "Core":
        return self._replace(leaving=self.entering, entering=self.leaving)
