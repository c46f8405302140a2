"""The leaders' ranks across the periods or thresholds of a sweep."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from fcaviz._base.digits import Format
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.network import Network
from fcaviz.publish.tables.methods import capital, measure_notes
from fcaviz.publish.tables.table import TIED, Cell, Column, Table, number_cell, of_columns


def sweep_methods(about: Mapping[str, Any]) -> list[str]:
    """From a result's `attrs`; none if it is of no sweep."""
    if "axis" not in about:
        return []
    return [f"All was computed anew for {about['span']}, without the nodes that had no ties there."]


def sweep_table(network: Network, rows: pd.DataFrame, key: str, mode: int, top: int) -> Table:
    """The nodes nearest the top over all steps: those with the greatest sum of 1 / rank."""
    noun, about = network.mode_nouns[mode - 1], rows.attrs
    ranks = rows[f"{key}_rank"].astype(float)
    nearness = (1 / ranks).groupby(rows["node"], sort=False).sum()
    leaders = nearness.sort_values(ascending=False, kind="stable").index[:top].tolist()
    columns = [Column(capital(noun.one), [*leaders, f"Number of {noun.many}"], words=True)]
    for step, stage in ranks.groupby(rows["step"], sort=False):
        own = pd.Series(stage.to_numpy(), rows["node"][stage.index])
        tied = own.duplicated(keep=False)
        cells = [
            number_cell(own[n], Format(), bool(tied[n])) if n in own else Cell("–") for n in leaders
        ]
        cells.append(number_cell(len(own), Format()))
        columns.append(Column(about["ticks"][step], cells, spanner=about["axis"]))
    caption = (
        f"Ranks by {MEASURES[key].name} for {about['span']}, in {network.caption}. The "
        f"{noun.count(len(leaders))} nearest the top."
    )
    notes = [
        f"Rank 1 is the most central. The sign {TIED} marks a rank that several {noun.many} "
        f"share. A dash means that the {noun.one} has no ties there.",
        "Negative ties count like positive ones." if network.signed else "",
        *about["notes"],
        *measure_notes(network, about, key, mode),
    ]
    return of_columns(caption, columns, notes)
