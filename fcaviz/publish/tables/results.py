"""Any result as tables for a manuscript, by the analysis that its record names."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.change.tracks import INTERVALS
from fcaviz.network import Network
from fcaviz.network.wording import capital, name_list
from fcaviz.publish.tables import evidence_tables, sweep_tables
from fcaviz.publish.tables.document import Tables
from fcaviz.publish.tables.methods import network_methods, network_notes, result_methods
from fcaviz.publish.tables.ranking_tables import check_rows, values_column
from fcaviz.publish.tables.table import Table, first_of, of_columns

TOP = 20
NO_RECORD = (
    "These numbers carry no record of how they were made, so the methods describe only the "
    "network, and not the analysis."
)


class Builder(NamedTuple):
    """`build` sets the rows of one measure and mode, which have these `columns`."""

    build: Callable[[Network, Record, pd.DataFrame, str, int, int], Table]
    columns: str
    scored: str  # the one that is empty where a node has no score


BUILDERS = {
    "chance": Builder(
        evidence_tables.chance_table,
        "node mode measure score expected sd rank expected_rank p_high p_low q",
        "rank",
    ),
    "robustness": Builder(
        evidence_tables.robustness_table,
        "node mode measure rank rank_low rank_high top_share",
        "rank",
    ),
    "groups": Builder(evidence_tables.groups_table, "mode measure group size mean median", "mean"),
    "sweep": Builder(sweep_tables.sweep_table, "step node mode", "{key}_rank"),
}


def result_table(
    network: Network,
    result: pd.DataFrame,
    *,
    top: int = TOP,
    mode: int | None = None,
    title: str | None = None,
) -> Tables:
    """Set a result as tables for a manuscript, with caption, notes, methods and references.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
        The one that the result is about. The caption names it and its steps.
    result : pandas.DataFrame
        From `compare_with_chance`, `rank_robustness`, `compare_groups` or `sweep_ranks`, which get
        a table for each measure and mode. Of any other frame, the first rows are set as they are.
    top : int
        The most rows of a table.
    mode : int, optional
        Only this mode of a two-mode network.
    title : str, optional
        The network's name in the caption.

    Returns
    -------
    Tables
        Its `save` writes Word, LaTeX, Excel, CSV or BibTeX.

    Raises
    ------
    InputError
        If the result is about another network.

    Notes
    -----
    The methods come from `result.attrs["record"]`. A note says so if the frame has lost that, as
    by a merge or a CSV file, or if its rows were selected or its numbers changed.

    References
    ----------
    The result's `references` has the source of every method that it names.

    Examples
    --------
    >>> import fcaviz
    >>> network = fcaviz.read_network("sample_data/covid.csv")
    >>> result = fcaviz.rank_robustness(network, "degree", top=3, samples=99)
    >>> fcaviz.result_table(network, result, top=5).tables[0].headings
    ['Node', 'Rank', '5th percentile', '95th percentile', 'In the top 3']
    """
    check_rows(network, top, mode)
    result = _with_index(result)
    if record := Record.read(result):
        record.check_network(network)
    network, doubts = network.titled(title), _doubts(record, result)
    if record is None or len(result) > record.rows:  # further rows may come from anywhere
        record = Record.of("", network)
    rows = result[result["mode"] == mode] if mode and "mode" in result else result
    label, tables = record.analysis, list(_own_tables(network, record, rows, top))
    if not tables:
        label, tables = "", [_plain(network, record, rows, top, len(result))]
    tables = [replace(table, notes=[*table.notes, *doubts], picks=()) for table in tables]
    methods = [*network_methods(network, record), *result_methods(network, record), *doubts]
    return Tables(tables, result, methods, [*doubts, *result.attrs.get("warnings", ())], label)


def _with_index(result: pd.DataFrame) -> pd.DataFrame:
    """An index that names the rows becomes a column."""
    if result.index.names == [None] and result.index.dtype.kind in "iu":
        return result
    titles = [name or " " * (level + 1) for level, name in enumerate(result.index.names)]
    return result if set(titles) & set(result) else result.reset_index(names=titles)


def _repeats(rows: pd.DataFrame) -> int:
    known_by = [name for name in ("node", "group", "mode", "measure", "step") if name in rows]
    return int(rows.duplicated(known_by).sum()) if {"node", "group"} & set(known_by) else 0


def _doubts(record: Record | None, result: pd.DataFrame) -> list[str]:
    if record is None:
        return [NO_RECORD]
    if len(result) > record.rows:
        return [
            f"There are {len(result):,} rows where the result had {record.rows:,}, so the methods "
            "describe only the network, and not the analysis."
        ]
    if (
        repeats := _repeats(result)
        if record.analysis in BUILDERS or record.analysis == "ranking"
        else 0
    ):
        return [f"Of the rows, {repeats:,} repeat another."]
    if changed := record.changed_columns(result):
        return [
            f"The numbers in {name_list(changed, 12)} were added or changed after the analysis."
        ]
    return []


def _own_tables(network: Network, record: Record, rows: pd.DataFrame, top: int) -> Iterator[Table]:
    """One for each measure and mode that has scores, if the analysis has a table of its own."""
    builder = BUILDERS.get(record.analysis)
    if builder is None or not set(builder.columns.split()) <= set(rows):
        return
    if _repeats(rows) or not set(rows["mode"]) <= set(range(1, len(network.mode_ranges) + 1)):
        return
    rows = rows.reset_index(drop=True)
    if "step" in rows and not set(rows["step"]) <= set(record.details.get("steps", ())):
        return
    for key in record.measures:
        own = rows[rows["measure"] == key] if "measure" in rows else rows
        if (scored := builder.scored.format(key=key)) in own:
            for mode in sorted(set(own["mode"])):
                if len(part := own[(own["mode"] == mode) & own[scored].notna()]):
                    yield builder.build(network, record, part, key, int(mode), top)


def _plain(network: Network, record: Record, rows: pd.DataFrame, top: int, held: int) -> Table:
    """A sweep has a row for each step, however many those are. The frame `held` so many rows."""
    about = record.about
    if held < record.rows and not {"node", "step", "measure"} & set(rows) and record.measures:
        about = "Figures derived from a result"  # such as a summary
    modes = [mode for mode in (1, 2) if "mode" in rows and (rows["mode"] == mode).any()]
    if "mode" in rows and rows.shape[1] > 1 and rows["mode"].nunique() == 1:
        if network.modes and (mode := rows["mode"].iloc[0]) in (1, 2):
            about += f", for the {network.mode_nouns[int(mode) - 1].many}"
        rows = rows.drop(columns="mode")
    swept = record.analysis == "sweep"
    shown = rows if swept and len(rows) <= 200 else rows[:top]
    if "measure" in shown and shown["measure"].isin(list(MEASURES)).all():
        shown = shown.assign(measure=[MEASURES[key].name_in(network) for key in shown["measure"]])
    columns = [
        values_column(_heading(network, str(name), record), values)
        for name, values in shown.items()
    ]
    notes = _sweep_notes(record, modes) if swept else network_notes(network)
    if held < record.rows:
        notes.append(
            f"The result had {record.rows:,} rows: these {held:,} are a selection or a summary."
        )
    if len(shown) < len(rows):
        notes.append(f"{first_of(len(shown), len(rows), 'rows')} are shown.")
    for what, keys in (("Weighted", record.weighted), ("Estimated", record.estimated)):
        if keys:
            notes.append(
                f"{what}: {name_list([MEASURES[key].name_in(network) for key in keys], 12)}."
            )
    return of_columns(f"{about}, in {network.caption}.", columns, notes)


def _sweep_notes(record: Record, modes: list[int]) -> list[str]:
    """What the means of groups need; sizes and agreement need nothing."""
    if "attribute" not in record.details or "cautions" not in record.details:
        return []
    cautions = record.details["cautions"].values()
    said = [caution for own in cautions for mode in modes for caution in own[mode - 1]]
    return [f"{INTERVALS} Low and high are its ends.", *dict.fromkeys(said)]


def _heading(network: Network, name: str, record: Record) -> str:
    if name == "step":
        return record.details.get("axis", "Step")
    key = max((key for key in MEASURES if f"{name}_".startswith(f"{key}_")), key=len, default="")
    words = name.removeprefix(key).replace("tau_b", "τ-b").replace("tau_a", "τ-a").replace("_", " ")
    if key:
        return MEASURES[key].name_in(network) + words
    return words if len(words) == 1 or words.startswith("τ") else capital(words)
