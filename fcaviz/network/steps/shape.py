"""The steps that turn, project or trim the network."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.errors import InputError
from fcaviz.network import transform
from fcaviz.network.records import Records, checked_records
from fcaviz.network.significance import LEVEL
from fcaviz.network.steps.step import Step
from fcaviz.network.transform import project
from fcaviz.network.wording import Noun, bar_text

if TYPE_CHECKING:
    from fcaviz.network.network import Network


@dataclass(frozen=True)
class Reverse(Step):
    key = "reverse"

    def apply(self, network: Network, progress: Progress) -> Network:
        if not network.directed:
            raise InputError("Only a directed network has arcs to reverse.")
        return network.replace(records=replace(network.records, ends=network.records.ends[:, ::-1]))

    def label(self, network: Network) -> str:
        return "arcs reversed"

    def action(self, network: Network) -> str:
        return "reversed all arcs"


@dataclass(frozen=True)
class Mutual(Step):
    """The arcs that are returned, as undirected ties. Each weighs as much as its lighter arc."""

    key = "mutual"

    def apply(self, network: Network, progress: Progress) -> Network:
        if not network.directed:
            raise InputError("Only a directed network has arcs that may be returned.")
        source, target = network.edges.astype(np.int64).T
        arcs, returns = source * len(network) + target, target * len(network) + source
        back = np.searchsorted(arcs, returns).clip(max=len(arcs) - 1)
        own, other = network.weights, network.weights[back]
        lighter = (own < other) | ((own == other) & (source < target))
        if not (kept := (arcs[back] == returns) & lighter).any():
            raise InputError("No arc is returned, so there is no mutual tie.")
        # Like a projection it has no times: a later period could not tell when an arc came back.
        ties, _ = checked_records(Records(network.edges[kept], own[kept]), len(network), True)
        mutual = transform.with_records(network, ties)
        return transform.ignore_direction(mutual).replace(notes=network.notes)

    def label(self, network: Network) -> str:
        return "mutual ties"

    def action(self, network: Network) -> str:
        weighing = " that weigh as much as their lighter arc" if network.weighted else ""
        return f"kept the returned arcs, as undirected ties{weighing}"


@dataclass(frozen=True)
class Swap(Step):
    key = "swap"

    def apply(self, network: Network, progress: Progress) -> Network:
        if network.modes is None:
            raise InputError("Only a two-mode network has modes to swap.")
        nodes = np.roll(np.arange(len(network)), network.modes[1])
        swapped = transform.renumbered(network, nodes, network.modes[1])
        records = replace(swapped.records, ends=swapped.records.ends[:, ::-1])
        return swapped.replace(records=records, wording=network.wording.swapped())

    def label(self, network: Network) -> str:
        return "modes swapped"

    def action(self, network: Network) -> str:
        return "swapped the two modes"


@dataclass(frozen=True)
class Projection(Step):
    """One mode, tied where two nodes share at least `shared` neighbours."""

    key = "projection"
    mode: int
    shared: int = 1

    def __post_init__(self) -> None:
        if type(self.mode) is not int or self.mode not in (1, 2):
            raise InputError(f"The mode to project onto must be 1 or 2, not {self.mode!r}.")
        _check_whole(self.shared, 1, "The number of shared neighbours")

    def apply(self, network: Network, progress: Progress) -> Network:
        projection = project(network, self.mode, self.shared)
        if self.shared == 1:
            return projection
        if not len(projection.edges):
            most = project(network, self.mode).weights.max(initial=0)
            own, other = self._nouns(network)
            raise InputError(
                f"No two {own.many} share {other.count(self.shared)}: the most is {most:,.0f}."
            )
        return transform.with_records(projection, projection.records)

    def _nouns(self, network: Network) -> tuple[Noun, Noun]:
        return network.mode_nouns[self.mode - 1], network.mode_nouns[2 - self.mode]

    def label(self, network: Network) -> str:
        own, other = self._nouns(network)
        least = f", ≥ {other.count(self.shared)} shared" if self.shared > 1 else ""
        return f"projected onto {own.many}{least}"

    def action(self, network: Network) -> str:
        own, other = self._nouns(network)
        shared = other.count(self.shared)
        return f"projected onto the {own.many}, tying two that share at least {shared}"


@dataclass(frozen=True)
class Backbone(Step):
    """The projected ties that chance rarely gives: see `Network.backbone`."""

    key = "backbone"
    samples: int | None = None
    seed: int = 0
    level: float = LEVEL
    corrected: bool = True

    def __post_init__(self) -> None:
        _check_whole(1 if self.samples is None else self.samples, 1, "The number of samples")
        _check_whole(self.seed, 0, "The seed")
        if type(self.level) is not float or not 0 < self.level < 1:
            raise InputError(
                f"The level must lie between 0 and 1, as 0.05 does, not {self.level!r}."
            )
        if type(self.corrected) is not bool:
            raise InputError(f"corrected must be True or False, not {self.corrected!r}.")

    def apply(self, network: Network, progress: Progress) -> Network:
        from fcaviz.network.backbone import significant_ties  # loads numba

        found = [pair for pair in network.history if isinstance(pair[1], Projection)]
        if not found:
            raise InputError("A backbone is that of a projection: project onto one mode first.")
        two_mode, projection = found[0]
        assert isinstance(projection, Projection)
        nodes = two_mode.mode_ranges[projection.mode - 1]
        place = {name: row for row, name in enumerate(two_mode.names[nodes.start : nodes.stop])}
        rows = two_mode.adjacency[nodes.start : nodes.stop]
        other = two_mode.mode_ranges[2 - projection.mode]
        kept, notes = significant_ties(
            rows[:, other.start : other.stop],
            np.array([place[name] for name in network.names], dtype=np.int32)[network.edges],
            samples=self.samples,
            seed=self.seed,
            level=self.level,
            corrected=self.corrected,
            progress=progress,
        )
        if not kept.any():
            raise InputError(" ".join(["The backbone is empty.", *notes]))
        return transform.with_ties(network, kept).replace(notes=(*network.notes, *notes))

    def label(self, network: Network) -> str:
        level = f" at {100 * self.level:g}%" if self.level != LEVEL else ""
        return f"backbone{level}" if self.corrected else f"uncorrected backbone{level}"

    def action(self, network: Network) -> str:
        bar = bar_text(self.level, self.corrected)
        drawn = (
            f"{self.samples:,} samples, seed {self.seed}" if self.samples else f"seed {self.seed}"
        )
        return f"kept the backbone under the fixed degree sequence model, {bar} ({drawn})"


@dataclass(frozen=True)
class Core(Step):
    """The greatest part in which every node has at least k neighbours, with direction ignored."""

    key = "core"
    k: int

    def __post_init__(self) -> None:
        _check_whole(self.k, 0, "The k of a k-core")

    def apply(self, network: Network, progress: Progress) -> Network:
        from fcaviz.network.cores import core_numbers  # loads numba

        cores = core_numbers(network.symmetric)
        if self.k > (deepest := cores.max(initial=0)):
            raise InputError(
                f"The network has no {self.k}-core: its deepest is the {deepest}-core."
            )
        return transform.subnetwork(network, np.flatnonzero(cores >= self.k))

    def label(self, network: Network) -> str:
        return f"{self.k}-core"

    def action(self, network: Network) -> str:
        return f"kept the {self.k}-core"


@dataclass(frozen=True)
class Largest(Step):
    key = "largest"

    def apply(self, network: Network, progress: Progress) -> Network:
        component = transform.components(network)
        largest = np.bincount(component, minlength=1).argmax()
        return transform.subnetwork(network, np.flatnonzero(component == largest))

    def label(self, network: Network) -> str:
        return "largest component"

    def action(self, network: Network) -> str:
        return "kept the largest component"


def _check_whole(value: object, least: int, what: str) -> None:
    if type(value) is not int or value < least:
        raise InputError(f"{what} must be a whole number from {least} up, not {value!r}.")
