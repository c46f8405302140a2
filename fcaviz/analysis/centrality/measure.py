"""What a measure is, and what it returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.agreement import NOISE
from fcaviz.analysis.centrality.options import Options
from fcaviz.network import KINDS, Kind, Network

SAMPLING = ("exact", "seed", "effort")  # the options of a measure that may be estimated


@dataclass(frozen=True)
class Scores:
    """One value per node. `errors` holds standard errors, and is None if the values are exact.

    `above_one` is the values less 1, where adding that 1 loses their last digits. `missing` gives
    the reason for each mode whose values are NaN. `warnings` holds those reasons too, and
    `about_mode` names the mode of a warning that concerns only one. `urgent` are the warnings
    without which the scores would be misread, which a page or table keeps in plain view.
    """

    values: np.ndarray
    errors: np.ndarray | None = None
    warnings: tuple[str, ...] = ()
    above_one: np.ndarray | None = None
    missing: Mapping[int, str] = field(default_factory=dict)
    about_mode: Mapping[str, int] = field(default_factory=dict)
    weighted: bool = False
    urgent: tuple[str, ...] = ()

    def cautions(self, mode: int) -> list[str]:
        """The warnings that concern this mode's scores, where it has any."""
        own = [w for w in self.warnings if self.about_mode.get(w, mode) == mode]
        return [] if mode in self.missing else own


# One pass over the network, which may score several measures: their keys to their scores.
Pass = Callable[[Network, Options, Progress], Mapping[str, Scores]]


@dataclass(frozen=True)
class Measure:
    """A registry entry. Measures with the same `compute` are scored by one call of it."""

    key: str
    name: str
    family: Literal["fca", "classical"]
    summary: str
    compute: Pass
    adapted: Mapping[Kind, str] = field(default_factory=dict)  # how it goes past its paper
    lower_is_central: bool = False
    adapted_modes: tuple[int, ...] = (1, 2)  # those of a two-mode network that `adapted` is about
    kinds: tuple[Kind, ...] = KINDS
    options: tuple[str, ...] = ()  # the fields of `Options` that affect it, beside `weighted`
    weighting: str = ""  # how it uses the weights on request; empty if it never does
    any_weight: bool = False  # whether a weight of 0 or less makes sense to it
    first_look: bool = False  # whether it takes an `effort` of 0
    noise: float = NOISE  # scores this near, as a share of their size, are tied
    on_arcs: tuple[str, str] | None = None  # its name and weighting, if direction changes them

    def told_of(self, network: Network) -> "Measure":
        """With the name and the weighting that it has in this network."""
        if not (network.directed and self.on_arcs):
            return self
        return replace(self, name=self.on_arcs[0], weighting=self.on_arcs[1])

    def name_in(self, network: Network) -> str:
        """What a reader is told that it is called, as "In-degree" if the network is directed."""
        return self.told_of(network).name

    def adaptation(self, kind: Kind, mode: int = 1) -> str:
        """How it goes past its paper for the nodes of this mode; empty if it does not."""
        return self.adapted.get(kind, "") if mode in self.adapted_modes else ""

    def uses(self, option: str) -> bool:
        return option in self.options or (option == "weighted" and bool(self.weighting))
