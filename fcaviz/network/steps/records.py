"""The steps that choose among the records and ties: by a column, time, sign and weight."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

import numpy as np
import pandas as pd

from fcaviz._base.arguments import check_names
from fcaviz._base.progress import Progress
from fcaviz.errors import InputError, quoted
from fcaviz.network import clock, transform
from fcaviz.network.names import value_text
from fcaviz.network.records import MERGINGS, Merging
from fcaviz.network.steps.step import Step
from fcaviz.network.wording import RECORD, name_list

if TYPE_CHECKING:
    from fcaviz.network.network import Network

MOST_KINDS = 30  # of tie, in a column that is offered
_KIND_TITLES = ("type", "kind", "relation", "relationship", "layer", "interaction", "category")


@dataclass(frozen=True)
class Where(Step):
    """The records that have one of these values in a further column, compared as text."""

    key = "where"
    column: str
    values: tuple[str, ...]

    def __post_init__(self) -> None:
        listed = isinstance(self.values, list | tuple) and self.values
        if not listed or not all(type(text) is str for text in (self.column, *self.values)):
            raise InputError("To keep records by a column, name it and at least one value.")
        object.__setattr__(self, "values", tuple(dict.fromkeys(self.values)))

    @property
    def slot(self) -> object:
        return self.key, self.column

    def apply(self, network: Network, progress: Progress) -> Network:
        columns = _further_columns(network)
        if not columns:
            raise InputError(
                _too_late(network, "further columns", "records")
                or "The ties have no further columns to choose by."
            )
        check_names([self.column], columns, "further column")
        codes, values = _coded(columns[self.column])
        for value in self.values:
            if value not in values:
                raise InputError(
                    f"No record has {quoted(value)} in {quoted(self.column)}, which holds "
                    f"{name_list([*map(quoted, values)], 8) or 'nothing'}."
                )
        kept = np.isin(codes, [code for code, value in enumerate(values) if value in self.values])
        if not (kept & network.records.current).any():
            raise InputError("All those records were removed later: choose a period first.")
        return transform.with_records(network, network.records.take(kept))

    def label(self, network: Network) -> str:
        return f"{self.column} = {name_list(self.values, 3, 'or')}"

    def action(self, network: Network) -> str:
        values = name_list([f"“{value}”" for value in self.values], len(self.values), "or")
        return f"kept the records whose “{self.column}” is {values}"


def tie_kinds(network: Network, among: Collection[str] | None = None) -> dict[str, list[str]]:
    """The further columns that sort the records into a few kinds, each with its values."""
    found = {
        title: _coded(column)[1]
        for title, column in _further_columns(network).items()
        if among is None or title in among
    }
    most = min(MOST_KINDS, len(network.records) - 1)
    return {title: values for title, values in found.items() if 1 < len(values) <= most}


def merged_kinds(network: Network) -> dict[str, list[str]]:
    """Those of `tie_kinds` whose title speaks of kinds of tie, and that no step chose by."""
    chosen = {step.column for step in network.steps if isinstance(step, Where)}
    titles = {*_further_columns(network)} - chosen
    named = [title for title in titles if title.lower().rstrip("s").endswith(_KIND_TITLES)]
    return tie_kinds(network, named)


def _too_late(network: Network, lost: str, wanted: str) -> str:
    """Why not, if an earlier step has made new ties out of the records."""
    made = {"projection": "A projection has", "mutual": "Mutual ties have"}
    causes = (made[step.key] for step in network.steps if step.key in made)
    return next((f"{cause} no {lost}: choose the {wanted} first." for cause in causes), "")


def _further_columns(network: Network) -> dict[str, pd.Series]:
    columns = network.records.columns
    return {} if columns is None else {str(title): column for title, column in columns.items()}


def _coded(column: pd.Series) -> tuple[np.ndarray, list[str]]:
    """Each record's place among the values, or -1 for a blank."""
    codes, values = pd.factorize(column)
    return codes, [value_text(value) for value in values.tolist()]


@dataclass(frozen=True)
class Period(Step):
    """The records whose time or interval touches the period, both ends included."""

    key = "period"
    start: str | None = None
    end: str | None = None

    def __post_init__(self) -> None:
        ends = [end for end in (self.start, self.end) if end is not None]
        if not ends or not all(isinstance(end, str) for end in ends):
            raise InputError("A period needs a start, an end, or both.")

    def touches(self, network: Network) -> np.ndarray:
        records = network.records
        if records.span is None or records.start is None or records.finish is None:
            raise InputError(
                _too_late(network, "times", "period") or "The ties have no times to choose from."
            )
        first = -math.inf if self.start is None else clock.stretch(self.start, records)[0]
        last = math.inf if self.end is None else clock.stretch(self.end, records)[1]
        if first > last:
            raise InputError(f"The period ends before it starts: {clock.span_text(records)}.")
        return (records.start <= last) & (records.finish >= first)

    def apply(self, network: Network, progress: Progress) -> Network:
        records, inside = network.records, self.touches(network)
        if not inside.any():
            cause = f"There is no record {self._words(network)}"
            raise InputError(f"{cause}: {clock.span_text(records)}.")
        kept = transform.with_records(network, replace(records.take(inside), last_state=False))
        assert records.start is not None
        if timeless := int(np.isnan(records.start).sum()):
            return kept.with_note(f"Left out {RECORD.count(timeless)} without a time.")
        return kept

    def _words(self, network: Network) -> str:
        # A bare 4 would not read as a time.
        unit = "" if network.records.dated or clock.in_years(network.records) else "time "
        if self.start == self.end:
            return f"of {unit}{self.start}"
        if self.start is None:
            return f"up to {unit}{self.end}"
        return f"from {unit}{self.start} {'on' if self.end is None else f'to {self.end}'}"

    def label(self, network: Network) -> str:
        words = self._words(network).removeprefix("of ")
        return words.removeprefix("from ") if self.end else words

    def action(self, network: Network) -> str:
        return f"kept the records {self._words(network)}"


@dataclass(frozen=True)
class Sign(Step):
    """The records of one sign. Negative ones then weigh their absolute value."""

    key = "sign"
    keep: Literal["positive", "negative"] = "positive"

    def __post_init__(self) -> None:
        if self.keep not in ("positive", "negative"):
            raise InputError(f"The sign must be positive or negative, not {self.keep!r}.")

    def apply(self, network: Network, progress: Progress) -> Network:
        records = network.records
        weight = np.ones(len(records)) if records.weight is None else records.weight
        kept = weight > 0 if self.keep == "positive" else weight < 0
        if not (kept & records.current).any():
            raise InputError(f"No record is {self.keep}: {weights_text(weight)}.")
        strengths = None if records.weight is None else np.abs(weight)
        return transform.with_records(network, replace(records, weight=strengths).take(kept))

    def label(self, network: Network) -> str:
        return f"{self.keep} ties"

    def action(self, network: Network) -> str:
        return f"kept the {self.keep} records" + (
            ", by their size" if self.keep == "negative" else ""
        )


@dataclass(frozen=True)
class Merge(Step):
    """How the weights of a pair's records make its tie's weight."""

    key = "merge"
    by: Merging = "sum"

    def __post_init__(self) -> None:
        if self.by not in MERGINGS:
            raise InputError(f"Records merge by sum, count, mean or max, not {self.by!r}.")

    def apply(self, network: Network, progress: Progress) -> Network:
        return network.replace(records=replace(network.records, merging=self.by))

    def label(self, network: Network) -> str:
        return f"weight = {self.by} of records"

    def action(self, network: Network) -> str:
        what = {"count": "number", "max": "greatest"}.get(self.by, self.by)
        return f"weighed each tie by the {what} of its records"


@dataclass(frozen=True)
class Threshold(Step):
    """The ties that weigh at least so much."""

    key = "threshold"
    least: float

    def __post_init__(self) -> None:
        if type(self.least) not in (int, float) or not abs(self.least) < 1e300:
            raise InputError(f"A threshold must be a number, not {self.least!r}.")

    def passes(self, network: Network) -> np.ndarray:
        # The margin lets 0.7 + 0.1 pass 0.8.
        return network.weights >= self.least - 1e-12 * abs(self.least)

    def apply(self, network: Network, progress: Progress) -> Network:
        kept = self.passes(network)
        if not kept.any():
            raise InputError(
                f"No tie weighs {self.least:.12g} or more: {weights_text(network.weights)}."
            )
        return transform.with_ties(network, kept)

    def label(self, network: Network) -> str:
        return f"weight ≥ {self.least:.12g}"

    def action(self, network: Network) -> str:
        return f"kept the ties that weigh at least {self.least:.12g}"


def weights_text(weights: np.ndarray) -> str:
    if not len(weights):
        return "the network has no ties"
    low, high = weights.min(), weights.max()
    return f"the weights run from {low:.12g} to {high:.12g}" if low < high else f"all weigh {low:g}"
