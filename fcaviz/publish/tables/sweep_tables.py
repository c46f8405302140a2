"""The leaders' ranks across the periods or thresholds of a sweep."""

import pandas as pd

from fcaviz._base.digits import Format
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.network import Network
from fcaviz.network.wording import capital
from fcaviz.publish.tables.evidence_tables import SELECTED
from fcaviz.publish.tables.methods import measure_notes
from fcaviz.publish.tables.table import TIED, Cell, Column, Table, number_cell, of_columns


def sweep_table(
    network: Network, record: Record, rows: pd.DataFrame, key: str, mode: int, top: int
) -> Table:
    """The nodes nearest the top over all steps: those with the greatest sum of 1 / rank."""
    noun, about = network.mode_nouns[mode - 1], record.details
    ticks = dict(zip(about["steps"], about["ticks"], strict=True))
    sizes = {step: size[mode - 1] for step, size in zip(ticks, about["sizes"], strict=True)}
    order = {step: place for place, step in enumerate(ticks)}
    rows = rows.sort_values("step", key=lambda steps: steps.map(order), kind="stable")
    ranks = rows[f"{key}_rank"].astype(float)
    steps = rows["step"].unique()
    selection = len(rows) < sum(sizes[step] for step in steps)
    nearness = (1 / ranks).groupby(rows["node"], sort=False).sum()
    leaders = nearness.sort_values(ascending=False, kind="stable").index[:top].tolist()
    columns = [Column(capital(noun.one), [*leaders, f"Number of {noun.many}"], words=True)]
    for step, stage in ranks.groupby(rows["step"], sort=False):
        own = pd.Series(stage.to_numpy(), rows["node"][stage.index])
        tied = own.duplicated(keep=False)
        cells = [
            number_cell(own[n], Format(), bool(tied[n])) if n in own else Cell("–") for n in leaders
        ]
        cells.append(number_cell(sizes[step], Format()))
        columns.append(Column(ticks[step], cells, spanner=about["axis"]))
    caption = (
        f"Ranks by {MEASURES[key].name_in(network)} for {about['span']}, in {network.caption}. The "
        f"{noun.count(len(leaders))} nearest the top{' of a selection' if selection else ''}."
    )
    absent = "has no ties there, or was not selected" if selection else "has no ties there"
    notes = [
        f"Rank 1 is the most central. The sign {TIED} marks a rank that several {noun.many} "
        f"share. A dash means that the {noun.one} {absent}.",
        SELECTED if selection else "",
        f"Only {len(steps)} of the steps are shown."
        if len(steps) < sum(map(bool, sizes.values()))
        else "",
        "Negative ties count like positive ones." if network.signed else "",
        *about["notes"],
        *(about["cautions"][key][mode - 1] if "cautions" in about else ()),
        *measure_notes(network, record, key, mode),
    ]
    return of_columns(caption, columns, notes)
