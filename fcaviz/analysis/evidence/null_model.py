"""The random networks that a network is compared with, and the count that shows its cohesion.

A projection is made of cliques, which no random network of its degrees has. So its ties are
shuffled before the projection, and that step and the later ones are taken again on each sample.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import sparse

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.arrays import in_degrees
from fcaviz.analysis.evidence.sample_scores import Samples, clique_ties
from fcaviz.errors import InputError, LimitError
from fcaviz.network import Network, Noun
from fcaviz.network.curveball import Curveball
from fcaviz.network.network import boolean_matrix
from fcaviz.network.steps import Backbone, Projection, Step


@dataclass(frozen=True)
class NullModel:
    """What is shuffled for this network, and what each of its nodes keeps."""

    network: Network

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Those to take again: the projection and all after it, or none."""
        steps = self.network.steps
        at = [place for place, step in enumerate(steps) if isinstance(step, Projection)]
        return steps[at[0] :] if at else ()

    @property
    def projection(self) -> Projection | None:
        return self.steps[0] if self.steps and isinstance(self.steps[0], Projection) else None

    @property
    def drops_nodes(self) -> bool:
        """Whether a sample may lack nodes that the network has, and have others."""
        return self.projection is not None and (self.projection.shared > 1 or len(self.steps) > 1)

    @property
    def shuffled(self) -> Network:
        return self.network.history[-len(self.steps)][0] if self.steps else self.network

    @cached_property
    def _projected(self) -> pd.Index:
        """The names of the mode that was projected onto."""
        assert self.projection
        nodes = self.shuffled.mode_ranges[self.projection.mode - 1]
        return pd.Index(self.shuffled.names[nodes.start : nodes.stop])

    @cached_property
    def nodes(self) -> Network:
        """The network, and after its nodes those that its steps dropped but a sample's may keep."""
        network = self.network
        if not self.drops_nodes:
            return network
        names = (*network.names, *self._projected.difference(network.names, sort=False))
        attributes = network.attributes.reindex(range(len(names)))
        return network.replace(names=names, attributes=attributes, history=())

    @cached_property
    def degree(self) -> np.ndarray:
        """By node, the number that it keeps in every sample."""
        degree = in_degrees(self.shuffled)
        if self.projection is None:
            return degree
        first = self.shuffled.mode_ranges[self.projection.mode - 1].start
        return degree[first + self._projected.get_indexer(self.network.names)]

    @property
    def kept(self) -> str:
        """What `degree` counts, as in "number of ties"."""
        if self.projection:
            return self.shuffled.mode_nouns[2 - self.projection.mode].many
        return "incoming ties" if self.network.directed else "ties"

    @property
    def described(self) -> str:
        """As in "999 random networks …"."""
        if self.projection:
            own, other = (
                self.network.mode_nouns[0],
                self.shuffled.mode_nouns[2 - self.projection.mode],
            )
            return (
                f"that were shuffled before the projection, so that each {own.one} and each "
                f"{other.one} keeps its number of memberships"
            )
        ties = "ties in and out" if self.network.directed else "ties"
        return f"in which every node keeps its number of {ties}"

    def sampler(self) -> Curveball:
        """Raises `InputError` if there is nothing to compare with."""
        if any(isinstance(step, Backbone) for step in self.steps):
            raise InputError(
                "A backbone holds only the ties that these random networks rarely give, so it "
                "differs from them by construction. Remove the backbone to test the projection."
            )
        like = self.shuffled
        first_mode = like.modes[0] if like.modes else None
        sampler = Curveball(like.edges, len(like), first_mode=first_mode, directed=like.directed)
        if sampler.rigid:
            raise InputError(
                f"No other {'two-mode ' if self.steps else ''}network has these degrees, so the "
                "degrees settle every score and there is no chance to compare with."
            )
        return sampler

    def after_steps(self, drawn: Samples, progress: Progress) -> Samples:
        """Samples of the shuffled network as samples on `nodes`."""
        if self.projection is None:
            return drawn
        if not self.drops_nodes:
            ties = clique_ties(drawn, self.projection.mode)
            row = ties[:, 0] // len(self.nodes)
            order = np.argsort(row, kind="stable")
            return _padded(self.nodes, ties[order] % len(self.nodes), row, len(drawn))
        place, parts = pd.Index(self.nodes.names), []
        absent = np.ones((len(drawn), len(place)), dtype=bool)
        for number in range(len(drawn)):
            progress.check()
            sample = self._stepped(drawn.network(number), progress)
            nodes = place.get_indexer(sample.names if sample else [])
            absent[number, nodes] = False
            parts.append(np.sort(nodes[sample.edges]) if sample else np.empty((0, 2), int))
        row = np.arange(len(drawn)).repeat([len(part) for part in parts])
        return _padded(self.nodes, np.concatenate(parts), row, len(drawn), absent)

    def _stepped(self, sample: Network, progress: Progress) -> Network | None:
        """None if a step leaves nothing."""
        sample = sample.replace(attributes=sample.attributes[[]])
        try:
            for step in self.steps:
                sample = step.apply(sample, progress)
        except LimitError:
            raise
        except InputError:
            return None
        return sample


def _padded(
    like: Network, ties: np.ndarray, row: np.ndarray, count: int, absent: np.ndarray | None = None
) -> Samples:
    """From the ties of `count` samples, one sample after another; `row` has each tie's sample."""
    sizes = np.bincount(row, minlength=count)
    kept = np.arange(sizes.max()) < sizes[:, None]
    ends = np.zeros((*kept.shape, 2), dtype=np.int32)
    ends[kept] = ties
    return Samples(like, ends, kept, absent=absent, closed=absent is not None)


# Cohesion. Maximal cliques and concepts cannot show it: as ties thicken, small ones merge.

CYCLES = {
    "undirected": Noun("triangle", "triangles"),
    "directed": Noun("transitive triangle", "transitive triangles"),
    "two-mode": Noun("four-cycle", "four-cycles"),
}


def cycles(samples: Samples) -> np.ndarray:
    """Each sample's number of what `CYCLES` names. All have the degrees of `samples.like`."""
    like, size = samples.like, len(samples.like)
    degree = np.diff(like.symmetric.indptr).astype(float)
    if like.modes:
        rows = samples.context_rows().astype(np.int64)
        first, second = np.split(degree, like.modes[:1])
        paths = rows @ rows.T if second @ second < first @ first else rows.T.tocsr() @ rows
        own = first if second @ second < first @ first else second
        paths.data = paths.data * (paths.data - 1) // 2
        return (_totals(paths, len(samples)) - own @ (own - 1) / 2) / 2  # less the diagonal
    place = np.argsort(np.argsort(degree, kind="stable")).astype(np.int32)
    # Pointing each tie at its busier end finds a triangle once, and passes through no hub.
    ends = samples.ends if like.directed else np.sort(place[samples.ends])
    source, target = Samples(like, ends).joined((size, size)).T
    arcs = boolean_matrix(source, target, (size * len(samples),) * 2).astype(np.int32)
    return _totals((arcs @ arcs).multiply(arcs), len(samples))


def _totals(blocks: sparse.csr_array, count: int) -> np.ndarray:
    return blocks.sum(axis=1, dtype=float).reshape(count, -1).sum(axis=1)
