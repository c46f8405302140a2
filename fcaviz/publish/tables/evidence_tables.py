"""The three tests of a ranking, one measure and mode at a time."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fcaviz._base.digits import Format, column_format, p_format, p_text
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence.chance import CYCLE_SAMPLES
from fcaviz.analysis.evidence.chance_findings import ABSENT, count_note
from fcaviz.analysis.evidence.null_model import NullModel
from fcaviz.analysis.evidence.sample_scores import COUNTED
from fcaviz.network import Network
from fcaviz.network.wording import capital
from fcaviz.publish.tables.methods import measure_notes, network_notes
from fcaviz.publish.tables.table import (
    TIED,
    Cell,
    Column,
    Table,
    number_cell,
    number_cells,
    of_columns,
    which_rows,
)

SELECTED = (
    f"The numbers are those of the whole result, and {TIED} marks only ranks that are shared "
    "within "
    "the selection."
)


def chance_table(
    network: Network,
    record: Record,
    rows: pd.DataFrame,
    key: str,
    mode: int,
    top: int,
    selected: int | None = None,
) -> Table:
    noun, name, about = network.mode_nouns[mode - 1], MEASURES[key].name_in(network), record.details
    total = len(network.mode_ranges[mode - 1])
    counted = key in COUNTED and {"count", "expected_count"} <= set(rows)
    p = np.minimum(1, 2 * np.minimum(rows["p_high"], rows["p_low"]))
    model, reading = NullModel(network), _reading(about, key, mode)
    rows = rows.assign(
        p=p,
        place=rows["node"].map({node: at for at, node in enumerate(reading.get("furthest", ()))}),
        near=-(rows["score"] - rows["expected"]).abs(),
        tied=rows["rank"].duplicated(keep=False),
    )
    order = ["place", "q", "p", "near", "rank"]
    shown = _first(rows.sort_values(order, kind="stable"), top, selected)
    form, by_chance = column_format([*shown["score"], *shown["expected"]], shown["sd"]), "By chance"

    def counts(title: str, spanner: str) -> list[Column]:
        if not counted:
            return []
        small = title != "count" and shown[title].max() < 1e4
        cells = number_cells(shown[title], Format(1) if small else column_format(shown[title]))
        return [Column("Count" if title == "count" else "Mean count", cells, spanner=spanner)]

    columns = [
        Column(capital(noun.one), shown["node"].tolist(), words=True),
        Column("Score", number_cells(shown["score"], form), spanner="Observed"),
        *counts("count", "Observed"),
        Column("Rank", _ranks(shown), spanner="Observed"),
        Column("Mean", number_cells(shown["expected"], form), spanner=by_chance),
        Column("SD", number_cells(shown["sd"], form), spanner=by_chance),
        *counts("expected_count", by_chance),
        Column("Mean rank", number_cells(shown["expected_rank"], Format(1)), spanner=by_chance),
        *(Column(title, _p_cells(shown[title], about["samples"])) for title in "pq"),
    ]
    caption = (
        f"{name} against random networks with the same "
        f"{'memberships' if model.steps else 'degrees'}"
        f", in {network.caption}. "
        f"{which_rows(min(top, len(rows)), len(rows), total, noun.many)}, the furthest from chance "
        "first."
    )
    notes = [
        f"From {about['samples']:,} random networks (seed {about['seed']}) {model.described}.",
        f"Cohesion is judged on the first {CYCLE_SAMPLES}."
        if reading.get("whole") and about["samples"] > CYCLE_SAMPLES
        else "",
        f"p is two-sided, and q is p adjusted for testing all {noun.many}.",
        count_note(key) if counted else "",
        ABSENT if model.drops_nodes else "",
        _tie_note(shown, noun.many),
        SELECTED if len(rows) < total else "",
        *reading.get("notes", ()),
    ]
    notes = [reading.get("sentence", ""), reading.get("whole", ""), *network_notes(network), *notes]
    notes = [*notes, *measure_notes(network, record, key, mode)]
    return _with_picks(of_columns(caption, columns, notes), shown, selected)


def robustness_table(
    network: Network,
    record: Record,
    rows: pd.DataFrame,
    key: str,
    mode: int,
    top: int,
    selected: int | None = None,
) -> Table:
    noun, about = network.mode_nouns[mode - 1], record.details
    total = len(network.mode_ranges[mode - 1])
    rows = rows.assign(tied=rows["rank"].duplicated(keep=False))
    shown, interval = (
        _first(rows.sort_values(["rank", "rank_high"]), top, selected),
        "Rank in the samples",
    )
    low, high = (shown[end].to_numpy(float, na_value=np.nan) for end in ("rank_low", "rank_high"))
    columns = [
        Column(capital(noun.one), shown["node"].tolist(), words=True),
        Column("Rank", _ranks(shown)),
        Column("5th percentile", number_cells(low), spanner=interval),
        Column("95th percentile", number_cells(high), spanner=interval),
        Column(
            f"In the top {about['top']:,}", number_cells(shown["top_share"], Format(0, "percent"))
        ),
    ]
    caption = (
        f"Ranks by {MEASURES[key].name_in(network)} with {about['condition']}, in "
        f"{network.caption}. "
        f"{which_rows(min(top, len(rows)), len(rows), total, noun.many)}."
    )
    notes = [
        f"From {about['samples']:,} samples (seed {about['seed']}), each of which "
        f"{about['action']}. The last column is a share of those.",
        _tie_note(shown, noun.many),
        SELECTED if len(rows) < total else "",
        *_reading(about, key, mode).get("notes", ()),
    ]
    notes = [*network_notes(network), *notes, *measure_notes(network, record, key, mode)]
    return _with_picks(of_columns(caption, columns, notes), shown, selected)


def groups_table(
    network: Network, record: Record, rows: pd.DataFrame, key: str, mode: int, top: int
) -> Table:
    noun, about = network.mode_nouns[mode - 1], record.details
    (test,) = [test for test in about["tests"] if (test["measure"], test["mode"]) == (key, mode)]
    shown = (rows.sort_values("mean", ascending=False, kind="stable") if test["groups"] else rows)[
        :top
    ]
    form = column_format([*shown["mean"], *shown["median"]])
    columns = [
        Column(capital(about["attribute"]), list(map(str, shown["group"])), words=True),
        Column(capital(noun.many), number_cells(shown["size"])),
        Column("Mean", number_cells(shown["mean"], form)),
        Column("Median", number_cells(shown["median"], form)),
    ]
    caption = (
        f"{MEASURES[key].name_in(network)} of the {noun.many} by {about['attribute']}, in "
        f"{network.caption}."
    )
    tau = f"Kendall's τ-b with it is {Format(2)(test['effect'])}." if not test["groups"] else ""
    notes = [
        tau,
        _source_of_p(network, about, test),
        f"{which_rows(len(shown), len(rows), test['rows'], 'groups')} are shown."
        if len(shown) < test["rows"]
        else "",
        *test["left_out"],
        *test.get("notes", ()),
    ]
    notes = [test.get("sentence", ""), *network_notes(network), *notes]
    notes = [*notes, *measure_notes(network, record, key, mode)]
    return _with_picks(of_columns(caption, columns, notes), shown)


def _source_of_p(network: Network, about: dict[str, Any], test: dict[str, Any]) -> str:
    """Of each p that the finding has."""
    within = not math.isnan(test["p_within_degree"])
    if math.isnan(test["p"]) or (about["within_degree"] and not within):
        return ""
    alike = f"nodes of equal {'in-degree' if network.directed else 'degree'}"
    source = f"From {about['samples']:,} permutations (seed {about['seed']})"
    if about["within_degree"]:
        source += f" among {alike}"
    elif within:
        source += f" among all nodes, and then among {alike}"
    if math.isnan(test.get("p_network", math.nan)):
        return f"{source}."
    return f"{source}. The network p allows for like being tied to like; both must be at most 0.05."


def _reading(about: dict[str, Any], key: str, mode: int) -> dict[str, Any]:
    """What was said of this measure and mode. An earlier release's record has nothing."""
    readings = about.get("readings", ())
    return next((one for one in readings if (one["measure"], one["mode"]) == (key, mode)), {})


def _first(rows: pd.DataFrame, top: int, selected: int | None) -> pd.DataFrame:
    """Then the row with the `selected` label, if it is not among them."""
    return rows[(np.arange(len(rows)) < top) | (rows.index == selected)]


def _with_picks(table: Table, shown: pd.DataFrame, selected: int | None = None) -> Table:
    labels = shown.index.tolist()
    return replace(
        table, picks=labels, marked=labels.index(selected) if selected in labels else None
    )


def _ranks(shown: pd.DataFrame) -> list[Cell]:
    pairs = zip(shown["rank"], shown["tied"], strict=True)
    return [number_cell(float(rank), Format(), bool(tied)) for rank, tied in pairs]


def _tie_note(shown: pd.DataFrame, many: str) -> str:
    return f"The sign {TIED} marks a rank that several {many} share." if shown["tied"].any() else ""


def _p_cells(values: pd.Series, samples: int) -> list[Cell]:
    form = p_format(samples)
    return [replace(number_cell(p, form), text=p_text(p, form)) for p in values]
