"""A batch of sampled networks, and any measures on it by the cheapest way that the first batch
allows.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np
from scipy import sparse

from fcaviz._base.progress import Progress
from fcaviz.analysis.agreement import rank_order
from fcaviz.analysis.centrality.arrays import ratio
from fcaviz.analysis.centrality.concept_measures import biface, less_terminal_term, wfca
from fcaviz.analysis.centrality.crossface import bridge_shares, mode_cliques
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import merit, score_nodes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence import FCA_MEASURES
from fcaviz.errors import LimitError
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.sums.many_networks import cliques_of_each, concepts_of_each
from fcaviz.fca.sums.over_cliques import CliqueShares
from fcaviz.fca.sums.over_concepts import Sums, concept_sums
from fcaviz.network import Network, Records
from fcaviz.network.network import boolean_matrix
from fcaviz.network.transform import PROJECTION_CAP, subnetwork

# A batch of networks on one set of nodes, as flat arrays.


@dataclass(frozen=True)
class Samples:
    """`ends` is (samples, ties, 2). `kept` marks the ties that count, if not all do.

    `weights` has one for each of a sample's ties, and `absent` marks each sample's dropped nodes.
    They stay as isolated nodes, unless the samples are `closed` around the others.
    """

    like: Network
    ends: np.ndarray
    kept: np.ndarray | None = None
    weights: np.ndarray | None = None
    absent: np.ndarray | None = None
    closed: bool = False

    def __len__(self) -> int:
        return len(self.ends)

    def joined(self, steps: tuple[int, int], first_target: int = 0) -> np.ndarray:
        """All ties, with each sample's sources and targets numbered on by these steps."""
        offsets = np.arange(len(self))[:, None, None] * np.array(steps) - (0, first_target)
        ends = (self.ends + offsets.astype(np.int32)).reshape(-1, 2)
        return ends if self.kept is None else ends.compress(self.kept.ravel(), axis=0)

    def context_rows(self) -> sparse.csr_array:
        """The adjacency contexts, on the diagonal of one."""
        rows, columns = self.like.modes or (len(self.like), len(self.like))
        ends = self.joined((rows, columns), len(self.like) - columns)
        if self.like.kind == "undirected":
            ends = np.concatenate([ends, ends[:, ::-1]])
        return boolean_matrix(ends[:, 0], ends[:, 1], (rows * len(self), columns * len(self)))

    def degrees(self) -> np.ndarray:
        """By sample and node, with direction ignored."""
        size = len(self.like)
        ends = self.joined((size, size)).ravel()
        return np.bincount(ends, minlength=size * len(self)).reshape(len(self), size)

    def network(self, row: int) -> Network:
        """One sample, for a measure that has no way with a whole batch."""
        like, kept = self.like, slice(None) if self.kept is None else self.kept[row]
        weights = None if self.weights is None else self.weights[kept]
        records = Records(self.ends[row][kept], weights, directed=like.directed)
        return like.replace(records=records, history=())

    def scored(self, row: int, options: Options) -> tuple[Network, np.ndarray | slice, Options]:
        """The network to score for one sample, which nodes it has, and the options for those."""
        if not self.closed or self.absent is None:
            return self.network(row), slice(None), options
        nodes = np.flatnonzero(~self.absent[row])
        if options.percolated is not None:
            sources = np.flatnonzero(np.isin(nodes, options.percolated))
            options = replace(options, percolated=tuple(sources.tolist()))
        return subnetwork(self.network(row), nodes), nodes, options


# The three FCA measures of a batch of samples, and the counts of concepts and cliques behind them.
#
# A batch is mined as one. Where that passes a budget of work, each sample is estimated by itself.

EFFORT = 0.1  # of an estimate: the samples' noise averages out
LARGEST = 10**300

# The measures that divide by the whole network's counts, and what they count for a node.
COUNTED = {"biface": "refined bicliques", "crossface": "cliques and bridges"}


class Counted(NamedTuple):
    """What is counted in a whole network; cliques are those of one mode's projection."""

    what: Literal["concepts", "cliques", "cycles"]
    mode: int = 1


@dataclass
class Scored:
    """A row for each sample. NaN is a merit or count that could not be had.

    `own` has the nodes' counts, for the measures of `COUNTED`.
    """

    merits: dict[str, np.ndarray] = field(default_factory=dict)
    counts: dict[Counted, np.ndarray] = field(default_factory=dict)
    estimated: dict[str, int] = field(default_factory=dict)  # how many samples were, by measure
    own: dict[str, np.ndarray] = field(default_factory=dict)


def exact_concepts(samples: Samples, budget: int, progress: Progress) -> Scored | None:
    rows, two_mode = samples.context_rows(), samples.like.modes is not None
    found = concepts_of_each(rows, len(samples), two_mode, budget, progress)
    if found is None:
        return None
    totals, sides = found
    ties = ([np.diff(rows.indptr)] if two_mode else []) + [
        np.bincount(rows.indices, minlength=rows.shape[1])
    ]
    bifaces = [
        less_terminal_term(
            ratio(side.concepts - side.contained, totals[:, None]), own.reshape(len(samples), -1)
        )
        for side, own in zip(sides, ties, strict=True)
    ]
    merits = {"biface": np.hstack(bifaces), "wfca": np.hstack([side.weights for side in sides])}
    refined = np.hstack([side.concepts - side.contained for side in sides])
    return Scored(merits, {Counted("concepts"): totals}, own={"biface": refined})


def refined_bicliques(sums: Sums) -> np.ndarray:
    """How many hold each node."""
    held = np.concatenate([side.concepts for side in sums.sides])
    lost = np.concatenate([side.contained for side in sums.sides])
    with np.errstate(over="ignore"):
        counts = (np.ldexp(held, sums.shift) - lost).clip(0, float(LARGEST))
    return counts.round() if sums.total.error is None else counts


def cliques_and_bridges(found: CliqueShares) -> np.ndarray:
    """How many hold each node."""
    cliques = found.shares * float(min(found.total, LARGEST))
    ends = np.bincount(found.bridges.ravel(), minlength=len(cliques))
    return ends + (cliques.round() if found.errors is None else cliques)


def estimated_concepts(samples: Samples, seed: int, progress: Progress) -> Scored:
    shape = len(samples), len(samples.like)
    (bifaces, weights, refined), totals = np.full((3, *shape), np.nan), _gaps(samples)
    for row in range(len(samples)):
        network = samples.network(row)
        context, objects = adjacency_context(network), network.modes is not None
        try:
            sums = concept_sums(
                context, False, objects=objects, seed=seed + row, effort=EFFORT, progress=progress
            )
        except LimitError:
            continue
        bifaces[row] = merit("biface", biface(network, sums))
        weights[row] = wfca(sums.sides, sums.shift).values
        totals[row], refined[row] = min(sums.total.value, LARGEST), refined_bicliques(sums)
    merits = {"biface": bifaces, "wfca": weights}
    estimated = dict.fromkeys(merits, len(samples))
    return Scored(merits, {Counted("concepts"): totals}, estimated, {"biface": refined})


def exact_cliques(samples: Samples, mode: int, budget: int, progress: Progress) -> Scored | None:
    """The merits are those of the mode's nodes alone."""
    size = len(samples.like.mode_ranges[mode - 1])
    found = cliques_of_each(clique_ties(samples, mode), size, len(samples), budget, progress)
    if found is None:
        return None
    bridges = found.bridges.sum(axis=1, keepdims=True) // 2
    merits = ratio(found.cliques, found.total[:, None]) + ratio(found.bridges, bridges)
    own = {"crossface": found.cliques + found.bridges}
    return Scored({"crossface": merits}, {Counted("cliques", mode): found.total}, own=own)


def estimated_cliques(samples: Samples, mode: int, seed: int, progress: Progress) -> Scored:
    size = len(samples.like.mode_ranges[mode - 1])
    (merits, own), totals = np.full((2, len(samples), size), np.nan), _gaps(samples)
    for row in range(len(samples)):
        try:
            options = Options(exact=False, seed=seed + row, effort=EFFORT, mode=mode)
            found = mode_cliques(samples.network(row), options, progress)
        except LimitError:
            continue
        merits[row], totals[row] = found.shares + bridge_shares(found), min(found.total, LARGEST)
        own[row] = cliques_and_bridges(found)
    counts = {Counted("cliques", mode): totals}
    return Scored({"crossface": merits}, counts, {"crossface": len(samples)}, {"crossface": own})


def _gaps(samples: Samples) -> np.ndarray:
    return np.full(len(samples), np.nan)


def clique_ties(samples: Samples, mode: int) -> np.ndarray:
    size = len(samples.like)
    if samples.like.kind == "undirected":
        return samples.joined((size, size))
    if samples.like.directed:
        source, target = samples.joined((size, size)).T
        shape = (size * len(samples),) * 2
        ties = boolean_matrix(np.minimum(source, target), np.maximum(source, target), shape).tocoo()
    else:
        rows = samples.context_rows()
        ties = sparse.triu(rows @ rows.T if mode == 1 else rows.T @ rows, k=1)
    return np.column_stack([ties.row, ties.col])


# Any measures on a batch of samples, by the cheapest way that the first sample shows to work.

CONCEPTS = 0  # a search; 1 and 2 are those for the cliques of a mode

# Work is the miner's, of which a core does about a billion a second.
SAMPLE_WORK, SAMPLE_WORK_PER_TIE = 600_000_000, 8_000  # twice what estimating takes
SLACK = 4  # later samples may take so many times as much
BATCH_ITEMS = 100_000  # nodes, ties, concepts and cliques: more would fall out of the caches
SINGLE_ITEMS = 15_000  # what scoring a sample by itself costs at least


class Scorer:
    """Scores samples of a network, in the modes in which it has scores itself."""

    def __init__(
        self,
        network: Network,
        observed: dict[str, Scores],
        options: Options,
    ) -> None:
        self.network, self.options, self.keys = network, options, list(observed)
        modes = range(1, len(network.mode_ranges) + 1)
        had = {key: [m for m in modes if m not in observed[key].missing] for key in observed}
        self._searches = [CONCEPTS] if had.get("biface") or had.get("wfca") else []
        self._searches += had.get("crossface", [])
        self._singly = [key for key in observed if key not in FCA_MEASURES and had[key]]
        # What had to be estimated once is estimated again, without a try at counting it first.
        if any(observed[key].errors is not None for key in self._singly):
            sampled = [MEASURES[key] for key in self._singly if MEASURES[key].uses("effort")]
            quick = all(measure.first_look for measure in sampled)
            self.options = replace(options, exact=False, effort=int(not quick))
        self._budget = SAMPLE_WORK + SAMPLE_WORK_PER_TIE * len(network.edges)
        self._estimating: set[int] = set()

    def pilot(self, first: Samples, progress: Progress) -> int:
        """Find which searches must be estimated, and return the size of a batch."""
        items = len(self.network) + first.ends.shape[1]
        items += (SINGLE_ITEMS + 5 * items) * bool(self._singly)
        for search in self._searches:
            pairs = self._pairs(first, search)
            found = self._exact(first, search, self._budget, progress)
            if found is None:
                self._estimating.add(search)
            counted = BATCH_ITEMS if found is None else sum(found.counts.values())
            items += pairs + int(np.sum(counted)) // 4
        return max(BATCH_ITEMS // items, 1)

    def score(self, samples: Samples, numbers: range, progress: Progress) -> Scored:
        shape = len(samples), len(self.network)
        scored = Scored({key: np.full(shape, np.nan) for key in self.keys})
        scored.own = {key: np.full(shape, np.nan) for key in self.keys if key in COUNTED}
        seed = self.options.seed + 1 + numbers.start
        for search in self._searches:
            found = self._search(samples, search, seed, progress)
            nodes = self.network.mode_ranges[search - 1] if search else range(shape[1])
            for key in scored.merits.keys() & found.merits.keys():
                scored.merits[key][:, nodes.start : nodes.stop] = found.merits[key]
            for key in scored.own.keys() & found.own.keys():
                scored.own[key][:, nodes.start : nodes.stop] = found.own[key]
            scored.counts |= found.counts
            scored.estimated |= found.estimated
        for row in range(len(samples) if self._singly else 0):
            network, held, options = samples.scored(row, self.options)
            if not len(network):
                continue
            weighted = options.weighted and len(network.edges) > 0
            options = replace(options, seed=seed + row, weighted=weighted)
            for key, own in score_nodes(network, self._singly, options, progress).items():
                scored.merits[key][row, held] = merit(key, own)
                scored.estimated[key] = scored.estimated.get(key, 0) + (own.errors is not None)
        return scored

    def _search(self, samples: Samples, search: int, seed: int, progress: Progress) -> Scored:
        budget = SLACK * self._budget * len(samples)
        if search not in self._estimating and (
            found := self._exact(samples, search, budget, progress)
        ):
            return found
        if search == CONCEPTS:
            return estimated_concepts(samples, seed, progress)
        return estimated_cliques(samples, search, seed, progress)

    def _exact(
        self, samples: Samples, search: int, budget: int, progress: Progress
    ) -> Scored | None:
        if search == CONCEPTS:
            return exact_concepts(samples, budget, progress)
        if self._pairs(samples, search) > PROJECTION_CAP:
            return None
        return exact_cliques(samples, search, budget, progress)

    def _pairs(self, samples: Samples, search: int) -> int:
        """The most ties that the projections for a search can have."""
        if search == CONCEPTS or self.network.modes is None:
            return 0
        own, other = self.network.modes[search - 1], self.network.mode_ranges[2 - search]
        degrees = samples.degrees()[:, other.start : other.stop]
        return min(int((degrees * (degrees - 1)).sum()), len(samples) * own * (own - 1)) // 2


def sample_ranks(key: str, merits: np.ndarray, modes: Iterable[range]) -> np.ndarray:
    """Each sample's ranks within each mode."""
    noise = MEASURES[key].noise
    return np.hstack([rank_order(merits[:, m.start : m.stop], noise) for m in modes])


def score_scale(key: str, scores: Scores) -> tuple[float, float]:
    """The offset and the sign that turn this measure's merits back into scores."""
    return float(scores.above_one is not None), -1.0 if MEASURES[key].lower_is_central else 1.0
