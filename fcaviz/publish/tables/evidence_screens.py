"""The tables of the three tests as the page and the report show them: those for a manuscript, with
the columns that there is room for on a screen.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from fcaviz._base.digits import Format, percent
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.evidence.chance_findings import ChanceReading
from fcaviz.analysis.evidence.group_findings import GroupsReading
from fcaviz.analysis.evidence.questions import chance_frame, groups_frame, robustness_frame
from fcaviz.analysis.evidence.robustness_findings import RobustnessReading
from fcaviz.network.wording import capital
from fcaviz.publish.tables.evidence_tables import chance_table, groups_table, robustness_table
from fcaviz.publish.tables.table import Cell, Column, Table, number_cells


class Screen(NamedTuple):
    """`data` has all rows of the measure, and carries the `record`."""

    table: Table
    data: pd.DataFrame
    record: Record


def chance_screen(reading: ChanceReading, top: int, selected: int | None) -> Screen:
    network, key = reading.network, reading.key
    data = chance_frame(network, replace(reading.chance, measures={key: reading.found}))
    record, rows = _read(data, reading.mode)
    table = chance_table(network, record, rows, key, reading.mode, top, selected)
    name, *numbers = table.columns
    nodes = [node for node in table.picks if node is not None]
    ties = Column(capital(reading.model.kept), number_cells(reading.degree[nodes]))
    verdicts = Column("Finding", [*map(reading.verdict, nodes)], words=True)
    return Screen(table.with_columns([name, ties, *numbers, verdicts]), data, record)


def robustness_screen(reading: RobustnessReading, top: int, selected: int | None) -> Screen:
    network, key = reading.network, reading.key
    data = robustness_frame(network, replace(reading.robustness, measures={key: reading.found}))
    record, rows = _read(data, reading.mode)
    table = robustness_table(network, record, rows, key, reading.mode, top, selected)
    *numbers, in_the_top = table.columns
    heading = Cell("First", hint="The share of the samples in which it ranks first, alone or not")
    first = Column(heading, [*map(percent, reading.found.first_share[np.array(table.picks)])])
    return Screen(table.with_columns([*numbers, first, in_the_top]), data, record)


def groups_screen(reading: GroupsReading, options: Options, top: int) -> Screen:
    """A number is shown by its quarters."""
    network, grouping = reading.network, reading.groups.grouping
    data = groups_frame(network, [reading.groups], options)
    record, rows = _read(data, grouping.mode)
    parts = reading.parts
    shown = parts if grouping.names is None else pd.concat([parts, rows[rows["p"].isna()]])
    table = groups_table(network, record, shown.reset_index(), reading.key, grouping.mode, top)
    ties = shown["ties"].to_numpy()[list(table.picks)]
    heading = "Mean incoming ties" if network.directed else "Mean ties"
    table = table.with_columns([*table.columns, Column(heading, number_cells(ties, Format(2)))])
    return Screen(replace(table, picks=()), data, record)


def _read(data: pd.DataFrame, mode: int) -> tuple[Record, pd.DataFrame]:
    """A frame of one measure has a row for each node, in their order."""
    return Record(**data.attrs["record"]), data[data["mode"] == mode]
