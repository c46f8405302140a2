"""How a result was made. Its captions and methods are written from this, and from nothing else.

A frame carries its record in `attrs["record"]`, as plain JSON values, since pandas copies and
saves those.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options, Used, as_keywords
from fcaviz.analysis.centrality.registry import MEASURES, options_for
from fcaviz.errors import InputError
from fcaviz.network import Network
from fcaviz.network.hashing import digest
from fcaviz.network.steps import dump_steps

Analysis = Literal[
    "ranking",
    "values",
    "chance",
    "robustness",
    "groups",
    "sweep",
    "spread",
    "structures",
    "bipatterns",
    "",
]


@dataclass(frozen=True)
class Record:
    """`network` is its caption, and `ties` a hash of its nodes, ties and weights.

    `options` has the keywords that affected each measure, and `details` the analysis's own
    arguments and facts. `about` starts the caption of a frame that has no table of its own.
    `rows` and `checksums` tell whether the frame is as it was: each mode and measure has its number
    of rows, and a checksum for each column of numbers.
    """

    analysis: Analysis
    network: str
    ties: str
    steps: list[dict[str, Any]]
    options: dict[str, dict[str, Any]] = field(default_factory=dict)
    estimated: list[str] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)
    about: str = "Results"
    rows: int = 0
    checksums: dict[str, tuple[int, dict[str, str]]] = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        analysis: Analysis,
        network: Network,
        scores: Mapping[str, Scores] | None = None,
        options: Options | Mapping[str, Options] | None = None,
        about: str = "Results",
        **details: Any,
    ) -> "Record":
        """`options` gave the `scores`: all of them, or each its own."""
        scores, options = scores or {}, options or Options()
        each = dict.fromkeys(scores, options) if isinstance(options, Options) else options
        return cls(
            analysis,
            network.caption,
            _ties(network),
            dump_steps(network.steps),
            {key: as_keywords(network, options_for([key], each[key])) for key in scores},
            [key for key, found in scores.items() if found.errors is not None],
            details,
            about,
        )

    @classmethod
    def read(cls, frame: pd.DataFrame) -> "Record | None":
        try:
            return cls(**frame.attrs["record"])
        except (KeyError, TypeError):
            return None

    def attach(self, frame: pd.DataFrame) -> pd.DataFrame:
        frame.attrs["record"] = vars(replace(self, rows=len(frame), checksums=_checksums(frame)))
        return frame

    @property
    def measures(self) -> list[str]:
        return list(self.options)

    @property
    def weighted(self) -> list[str]:
        return [key for key, keywords in self.options.items() if keywords.get("weighted")]

    @property
    def used(self) -> list[Used]:
        return [
            Used(
                MEASURES[key],
                keywords,
                key in self.estimated,
                self.analysis in ("ranking", "values"),
            )
            for key, keywords in self.options.items()
        ]

    def check_network(self, network: Network) -> None:
        """A sweep takes the steps again, so they must be the same as well."""
        same_steps = self.analysis != "sweep" or self.steps == dump_steps(network.steps)
        if self.ties != _ties(network) or not same_steps:
            given = network.caption if network.caption != self.network else "another of that name"
            raise InputError(
                f"This result is about {self.network}, and not about {given}: give the network "
                "that it was computed from."
            )

    def changed_columns(self, frame: pd.DataFrame) -> list[str]:
        """Those whose numbers are new, or not as they were.

        Where only some rows of a mode and measure remain, only the new ones show.
        """
        changed = []
        known = {name: "" for _, sums in self.checksums.values() for name in sums}
        for part, (rows, sums) in _checksums(frame).items():
            # Without its column of modes or measures, a frame has parts that the record lacks.
            had, was = self.checksums.get(part, (0, known))
            changed += [n for n in sums if n not in was or (rows == had and sums[n] != was[n])]
        return list(dict.fromkeys(changed))


def _ties(network: Network) -> str:
    return digest((network.outline,), network.weights.astype(float).tobytes())


def _checksums(frame: pd.DataFrame) -> dict[str, tuple[int, dict[str, str]]]:
    """The order of the rows does not count."""
    columns = {str(name): column for name, column in frame.items()}
    numbers = {
        name: np.asarray(column.array, dtype=float)
        for name, column in columns.items()
        if column.dtype.kind in "iuf"
    }
    parts = {"": np.ones(len(frame), dtype=bool)}
    if "mode" in numbers:
        parts = {str(mode): numbers["mode"] == mode for mode in (1, 2)}
    if "measure" in columns:
        codes, keys = pd.factorize(columns["measure"])
        parts = {
            f"{mode} {key}": rows & (codes == code)
            for mode, rows in parts.items()
            for code, key in enumerate(keys)
        }
    return {
        part: (count, {n: digest((), np.sort(own[rows]).tobytes()) for n, own in numbers.items()})
        for part, rows in parts.items()
        if (count := int(rows.sum()))
    }
