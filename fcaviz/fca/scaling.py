"""Node attributes as a context: an item per category, and two per cut of a number."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from fcaviz.errors import InputError, LimitError
from fcaviz.fca.context import Context
from fcaviz.network import Network, Noun, Wording
from fcaviz.network.model import boolean_matrix
from fcaviz.network.names import distinct_names
from fcaviz.network.wording import name_list

# A column's cuts make it ordinal. None makes it nominal, and no cuts at all leave it out.
Cuts = Mapping[str, Sequence[float] | None]

MOST_CODES = 5  # a column with no more different numbers than this holds category codes
ITEM_CAP = 5_000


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


def attribute_mode(network: Network) -> int:
    """The first mode whose nodes have attributes to scale; 1 if none has."""
    modes = range(1, len(network.mode_ranges) + 1)
    return next((mode for mode in modes if scale_items(network, None, mode)), 1)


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
    below_largest = np.unique(numbers.dropna())[-2:][0]  # a cut at the largest divides nothing
    quartiles = numbers.quantile([0.25, 0.5, 0.75], interpolation="lower").clip(upper=below_largest)
    return tuple(np.unique(quartiles).tolist())


def scale_items(network: Network, cuts: Cuts | None = None, mode: int = 1) -> list[Item]:
    """The items behind the columns of `scale`, in order. `cuts` overrides `default_cuts`."""
    table = attribute_table(network, mode)
    for column in cuts or ():
        if column not in table:
            known = f": choose from {name_list(list(table), 12)}" if len(table.columns) else ""
            raise InputError(f"The nodes have no attribute {column!r}{known}.")
    items: list[Item] = []
    for column, points in {**default_cuts(network, mode), **(cuts or {})}.items():
        if points is None:
            values, numbers = table[column].dropna(), numbers_of(table[column])
            texts = values.map(_text)
            texts = (
                texts.sort_values()
                if numbers is None
                else texts.loc[numbers.dropna().sort_values().index]
            )
            items += [Item(column, "=", text) for text in texts.unique()]
        elif len(points) and numbers_of(table[column]) is None:
            raise InputError(f"The attribute {column!r} is not a number, so it cannot be cut.")
        elif not np.isfinite(points).all():
            raise InputError(f"The cuts of {column!r} must be finite numbers.")
        else:
            ordered = sorted({float(point) for point in points})
            items += [Item(column, "≤", point) for point in ordered]
            items += [Item(column, ">", point) for point in ordered]
    if len(items) > ITEM_CAP:
        raise LimitError(
            f"The attributes have over {ITEM_CAP:,} values: leave out the columns with the most."
        )
    return items


def scale(network: Network, cuts: Cuts | None = None, mode: int = 1) -> Context:
    """One mode's nodes against their items. A node with a gap has none of that column's items."""
    table, items = attribute_table(network, mode), scale_items(network, cuts, mode)
    if not items:
        raise InputError(
            "The nodes have no attributes to scale: add a table of categories or numbers."
        )
    holders = []
    for column in dict.fromkeys(item.column for item in items):
        own = [item for item in items if item.column == column]
        holders += _holders(table[column], own)
    nodes = network.mode_ranges[mode - 1]
    columns = np.repeat(np.arange(len(items)), [len(rows) for rows in holders])
    return Context(
        network.names[nodes.start : nodes.stop],
        tuple(distinct_names(map(str, items))),
        boolean_matrix(np.concatenate(holders), columns, (len(nodes), len(items))),
        Wording(network.mode_nouns[mode - 1], Noun("trait", "traits"), Noun("has", "have")),
        np.arange(nodes.start, nodes.stop),
    )


def _holders(values: pd.Series, items: list[Item]) -> list[np.ndarray]:
    if items[0].operator == "=":
        texts = values.astype(object).map(_text, na_action="ignore")
        groups = texts.groupby(texts).indices
        return [groups[item.value] for item in items]
    numbers = np.asarray(numbers_of(values))
    compare = {"≤": np.less_equal, ">": np.greater}
    return [np.flatnonzero(compare[item.operator](numbers, item.value)) for item in items]


def _text(value: object) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)
