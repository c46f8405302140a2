"""The results of Evidence and Change, or any other data frame, as tables for a manuscript."""

from collections.abc import Callable, Iterator

import pandas as pd

from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.network import Network
from fcaviz.publish.tables import evidence_tables, sweep_tables
from fcaviz.publish.tables.document import Tables
from fcaviz.publish.tables.methods import capital, measure_methods, network_methods, network_notes
from fcaviz.publish.tables.ranking_tables import check_rows, values_column
from fcaviz.publish.tables.table import Table, first_of, of_columns

TOP = 20
Setter = Callable[[Network, pd.DataFrame, str, int, int], Table]

# The columns by which a result is known, its label, and what sets one measure and mode of it.
KINDS: tuple[tuple[set[str], str, Setter], ...] = (
    (
        {"node", "mode", "measure", "expected", "p_high", "q"},
        "chance",
        evidence_tables.chance_table,
    ),
    (
        {"node", "mode", "measure", "rank_low", "top_share"},
        "robustness",
        evidence_tables.robustness_table,
    ),
    ({"mode", "measure", "group", "median", "p"}, "groups", evidence_tables.groups_table),
    ({"step", "node", "mode"}, "sweep", sweep_tables.sweep_table),
)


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
    network, about = network.titled(title), result.attrs
    methods, keys = network_methods(network), about.get("measures", ())
    if keys:
        methods += measure_methods(network, keys, about["weighted"])
    methods += sweep_tables.sweep_methods(about) + evidence_tables.evidence_methods(network, about)
    cautions = about.get("warnings", ())
    rows = result[result["mode"] == mode] if mode and "mode" in result else result
    for columns, label, setter in KINDS:
        if keys and columns <= set(result) and (parts := list(_parts(rows, keys))):
            tables = [setter(network, part, key, own, top) for part, key, own in parts]
            return Tables(tables, result, methods, cautions, label)
    return Tables([_plain(network, rows, top)], result, methods, cautions)


def _parts(rows: pd.DataFrame, keys: list[str]) -> Iterator[tuple[pd.DataFrame, str, int]]:
    """The rows of each measure and mode that has scores."""
    for key in keys:
        own = rows[rows["measure"] == key] if "measure" in rows else rows
        needed = next((name for name in ("rank", "mean", f"{key}_rank") if name in own), None)
        for mode in sorted(set(own["mode"])) if needed else ():
            part = own[(own["mode"] == mode) & own[needed].notna()]
            if len(part):
                yield part, key, int(mode)


def _plain(network: Network, rows: pd.DataFrame, top: int) -> Table:
    """A row for each step of a sweep, however many those are."""
    if "mode" in rows and rows.shape[1] > 1 and rows["mode"].nunique() == 1:
        rows = rows.drop(columns="mode")
    shown = rows if "axis" in rows.attrs and len(rows) <= 200 else rows[:top]
    columns = [values_column(_heading(str(name), rows), values) for name, values in shown.items()]
    what = rows.attrs.get("about", "Results")
    cut = f"{first_of(len(shown), len(rows), 'rows')} are shown." if len(shown) < len(rows) else ""
    notes = [*network_notes(network) * ("axis" not in rows.attrs), cut]
    return of_columns(f"{what}, in {network.caption}.", columns, notes)


def _heading(name: str, rows: pd.DataFrame) -> str:
    if name == "step":
        return rows.attrs.get("axis", "Step")
    key = max((key for key in MEASURES if f"{name}_".startswith(f"{key}_")), key=len, default="")
    words = name.removeprefix(key).replace("tau_b", "τ-b").replace("_", " ")
    return MEASURES[key].name + words if key else words if len(words) == 1 else capital(words)
