"""Score a network at each level of a plan. Only the results are kept, not the networks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from uuid import uuid4

import numpy as np

from fcaviz._base.progress import DONE, Progress
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options, carried
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.change.plan import Level, Plan
from fcaviz.errors import InputError
from fcaviz.fca.contexts import context_of
from fcaviz.fca.sums.over_concepts import Count, count_concepts
from fcaviz.network import Network
from fcaviz.network.steps import origin_modes


class Roster:
    """Finds nodes in the network as read, from a version with the same modes as this one."""

    def __init__(self, network: Network) -> None:
        self._origin, self._modes = network.origin, origin_modes(network)

    @cached_property
    def _index(self) -> list[dict[str, int]]:
        names, ranges = self._origin.names, (self._origin.mode_ranges[m - 1] for m in self._modes)
        return [dict(zip(names[nodes.start : nodes.stop], nodes, strict=True)) for nodes in ranges]

    def nodes_of(self, version: "Network | Stage") -> np.ndarray:
        found: list[int] = []
        for index, nodes in zip(self._index, version.mode_ranges, strict=True):
            found += map(index.__getitem__, version.names[nodes.start : nodes.stop])
        return np.array(found, dtype=np.int32)


@dataclass(frozen=True, eq=False)
class Stage:
    """The network at one level; without nodes if there is none, and then `gap` says why.

    `ends` counts each node's ties; in a directed network, those that it receives.
    """

    level: Level
    roster: Roster
    names: tuple[str, ...]
    mode_ranges: tuple[range, ...]
    ends: np.ndarray
    ties: int = 0
    records: int = 0
    scores: Mapping[str, Scores] = field(default_factory=dict)
    concepts: Count | None = None
    gap: str = ""

    @cached_property
    def nodes(self) -> np.ndarray:
        """As indices into the network as read, which all stages share. They rise in each mode."""
        return self.roster.nodes_of(self)

    def own(self, values: np.ndarray, mode: int) -> np.ndarray:
        nodes = self.mode_ranges[mode - 1]
        return values[nodes.start : nodes.stop]


@dataclass(frozen=True, eq=False)
class Sweep:
    """`stages` are those of the plan's first levels, while the work is under way."""

    network: Network
    plan: Plan
    keys: tuple[str, ...]
    options: Options
    stages: tuple[Stage, ...] = ()

    @property
    def complete(self) -> bool:
        return len(self.stages) == len(self.plan.levels)

    @cached_property
    def filled(self) -> list[int]:
        """The stages that have a network."""
        return [at for at, stage in enumerate(self.stages) if not stage.gap]

    @cached_property
    def fingerprint(self) -> str:
        """For caches: a sweep never changes, so its arrays need not be hashed."""
        return uuid4().hex

    def name(self, node: int) -> str:
        return self.network.origin.names[node]


def run_sweep(
    network: Network,
    plan: Plan,
    keys: Sequence[str] = (),
    options: Options | None = None,
    concepts: bool = False,
    *,
    progress: Progress | None = None,
) -> Sweep:
    """Score by these measures, and perhaps count the concepts. `progress.partial` fills in."""
    options, progress = options or Options(), progress or Progress()
    roster, sweep = Roster(network), Sweep(network, plan, tuple(keys), options)
    for at, level in enumerate(plan.levels):
        share = _Share(progress, at, len(plan.levels))
        try:
            version = network.with_steps(level.steps, share)
        except InputError as error:
            modes = (range(0),) * len(network.mode_ranges)
            stage = Stage(level, roster, (), modes, np.empty(0, dtype=np.int32), gap=str(error))
        else:
            ends = version.edges[:, 1] if version.directed else version.edges.ravel()
            stage = Stage(
                level,
                roster,
                version.names,
                version.mode_ranges,
                np.bincount(ends, minlength=len(version)).astype(np.int32),
                len(version.edges),
                version.records.count,
                score_nodes(version, keys, carried(options, network, version), share),
                _concepts(version, options, share) if concepts else None,
            )
        progress.partial = sweep = replace(sweep, stages=(*sweep.stages, stage))
    if not sweep.filled:
        first = sweep.stages[0].gap
        raise InputError(f"No step of the sweep has any tie. {first}" if at else first)
    return sweep


def _concepts(network: Network, options: Options, progress: Progress) -> Count:
    progress.start("Counting concepts")
    return count_concepts(context_of(network), options.exact, seed=options.seed, progress=progress)


class _Share(Progress):
    """Lets the work on one level fill only its share of the whole sweep's bar."""

    def __init__(self, whole: Progress, at: int, levels: int) -> None:
        super().__init__()
        self.signal, self._whole, self._at, self._levels = whole.signal, whole, at, levels
        self.start("")

    def start(self, label: str, total: int = 0) -> None:
        counted = 0 < total < 2**50
        units = total if counted else 2**50
        self._whole.start(f"Step {self._at + 1} of {self._levels}", units * self._levels)
        self.signal[DONE] = units * self._at
