"""Node attributes as a context: an item per category, and two per cut of a number."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from numbers import Real
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from fcaviz.errors import InputError, LimitError
from fcaviz.fca.context import Context
from fcaviz.network import Network, Noun, Wording
from fcaviz.network.names import distinct_names
from fcaviz.network.network import boolean_matrix
from fcaviz.network.wording import name_list

# A column's cuts make it ordinal. None makes it nominal, and no cuts at all leave it out.
Cuts = Mapping[str, Sequence[float] | None]

MOST_CODES = 5  # a column with no more different numbers than this holds category codes
ITEM_CAP = 5_000
MOST_CUTS, MOST_CATEGORIES = 100, 500  # per attribute, in a workspace


class Item(NamedTuple):
    """One attribute of the scaled context, such as `office = Boston` or `age ≤ 40`."""

    column: str
    operator: Literal["=", "≤", ">"]
    value: str | float

    def __str__(self) -> str:
        return f"{self.column} {self.operator} {_text(self.value)}"


def attribute_table(network: Network, mode: int = 1) -> pd.DataFrame:
    """The attribute rows of one mode's nodes, without the columns that are empty there."""
    nodes = network.mode_ranges[mode - 1]
    table = network.attributes.iloc[nodes.start : nodes.stop].dropna(axis=1, how="all")
    return table.rename(columns=str)


def scalable_modes(network: Network) -> list[int]:
    """The modes whose nodes have attributes other than names and ids."""
    modes = range(1, len(network.mode_ranges) + 1)
    return [mode for mode in modes if any(c != () for c in default_cuts(network, mode).values())]


def attribute_mode(network: Network) -> int:
    """The first mode whose nodes have attributes to scale; 1 if none has."""
    return min(scalable_modes(network), default=1)


def numbers_of(values: pd.Series) -> pd.Series | None:
    """The column as floats, or None if it holds anything but numbers and gaps."""
    if pd.api.types.infer_dtype(values) in ("boolean", "datetime64", "timedelta64"):
        return None
    numbers = pd.to_numeric(values, errors="coerce").astype(float)
    return numbers if numbers.count() == values.count() else None


def default_cuts(network: Network, mode: int = 1) -> dict[str, Sequence[float] | None]:
    """Per column: quartiles for numbers, None for categories, and nothing for names and ids."""
    return {str(name): _cuts_of(values) for name, values in attribute_table(network, mode).items()}


def _cuts_of(values: pd.Series) -> tuple[float, ...] | None:
    kinds = values.nunique()
    if kinds <= MOST_CODES:
        return None
    numbers = numbers_of(values)
    if numbers is None:
        return () if kinds > 0.9 * values.count() or kinds > ITEM_CAP // 10 else None
    finite = numbers.to_numpy()[np.isfinite(numbers.to_numpy())]
    below_largest = np.unique(finite)[-2:][0]  # a cut at the largest divides nothing
    quartiles = np.quantile(finite, [0.25, 0.5, 0.75], method="lower")
    return tuple(np.unique(quartiles.clip(max=below_largest)).tolist())


def scale_holders(
    network: Network, cuts: Cuts | None = None, mode: int = 1
) -> list[tuple[Item, np.ndarray]]:
    """Each item with the mode's nodes that have it, from 0. `cuts` overrides `default_cuts`.

    A node with a gap has none of that column's items.
    """
    table, cuts = attribute_table(network, mode), cuts or {}
    for column in cuts:
        if column not in table:
            known = f": choose from {name_list(list(table), 12)}" if len(table.columns) else ""
            raise InputError(f"The nodes have no attribute {column!r}{known}.")
    holders: list[tuple[Item, np.ndarray]] = []
    for name, values in table.items():
        column = str(name)
        points = cuts[column] if column in cuts else _cuts_of(values)
        found = _nominal(column, values) if points is None else _ordinal(column, values, points)
        holders += islice(found, ITEM_CAP + 1)
        if len(holders) > ITEM_CAP:
            raise LimitError(
                f"The attributes have over {ITEM_CAP:,} values: leave out the columns with most."
            )
    return holders


def scale(network: Network, cuts: Cuts | None = None, mode: int = 1) -> Context:
    """One mode's nodes against their items."""
    found = scale_holders(network, cuts, mode)
    if not found:
        raise InputError(
            "The nodes have no attributes to scale: add a table of categories or numbers."
        )
    items, holders = zip(*found, strict=True)
    nodes = network.mode_ranges[mode - 1]
    columns = np.repeat(np.arange(len(items)), [len(rows) for rows in holders])
    return Context(
        network.names[nodes.start : nodes.stop],
        tuple(distinct_names(map(str, items))),
        boolean_matrix(np.concatenate(holders), columns, (len(nodes), len(items))),
        Wording(network.mode_nouns[mode - 1], Noun("trait", "traits"), Noun("has", "have")),
        np.arange(nodes.start, nodes.stop),
    )


def _nominal(column: str, values: pd.Series) -> Iterator[tuple[Item, np.ndarray]]:
    rows = defaultdict(list)
    for row, (value, gap) in enumerate(zip(values.tolist(), values.isna().tolist(), strict=True)):
        if not gap:
            rows[_text(value)].append(row)
    for text in sorted(rows, key=_natural_order):
        yield Item(column, "=", text), np.array(rows[text])


def _natural_order(text: str) -> tuple[float, str]:
    """Numbers by value, so that 2 comes before 10; then words."""
    return float(text) if re.fullmatch(r"-?\d+(\.\d+)?", text) else np.inf, text


def _ordinal(
    column: str, values: pd.Series, points: Sequence[float]
) -> Iterator[tuple[Item, np.ndarray]]:
    if not len(points):
        return
    if (numbers := numbers_of(values)) is None:
        raise InputError(f"The attribute {column!r} is not a number, so it cannot be cut.")
    if not all(isinstance(point, Real) and np.isfinite(point) for point in points):
        raise InputError(f"The cuts of {column!r} must be finite numbers.")
    ordered = sorted(set(map(float, points)))
    for point in ordered:
        yield Item(column, "≤", point), np.flatnonzero(numbers.to_numpy() <= point)
    for point in ordered:
        yield Item(column, ">", point), np.flatnonzero(numbers.to_numpy() > point)


def _text(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def fitting_cuts(
    network: Network, saved: Mapping[str, Any], mode: int | None = None
) -> dict[str, Any]:
    """Of the cuts in a workspace, those that fit the network's attributes, or one mode's."""
    table = attribute_table(network, mode) if mode else network.attributes.dropna(axis=1, how="all")
    return {
        str(name): saved[str(name)]
        for name, values in table.items()
        if str(name) in saved and fits(saved[str(name)], values)
    }


def fits(points: object, values: pd.Series) -> bool:
    if points is None:
        return values.nunique() <= MOST_CATEGORIES
    if not isinstance(points, list) or not 0 < len(points) <= MOST_CUTS:
        return False
    finite = all(type(point) in (int, float) and abs(point) < 1e300 for point in points)
    return finite and numbers_of(values) is not None


def cuts_text(cuts: Cuts) -> str:
    """For a methods paragraph.

    >>> cuts_text({"age": [30, 40.5], "id": []})
    '“age” was cut at 30 and 40.5; “id” was left out; other quantities were cut at their quartiles'
    """
    said = []
    for name, points in cuts.items():
        if points is None:
            said.append(f"“{name}” gave an item for each value")
        elif len(points):
            said.append(f"“{name}” was cut at {name_list([*map(_text, points)], len(points))}")
        else:
            said.append(f"“{name}” was left out")
    return "; ".join([*said, f"{'other ' if said else ''}quantities were cut at their quartiles"])
