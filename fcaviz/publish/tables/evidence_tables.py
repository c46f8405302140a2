"""The three tests of a ranking, one measure and mode at a time."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fcaviz._base.digits import Format, column_format, p_format, p_text
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.network import Network
from fcaviz.publish.tables import methods
from fcaviz.publish.tables.methods import capital, measure_notes, network_notes
from fcaviz.publish.tables.table import (
    TIED,
    Cell,
    Column,
    Table,
    first_of,
    number_cell,
    number_cells,
    of_columns,
)


def evidence_methods(network: Network, about: Mapping[str, Any]) -> list[str]:
    """From a result's `attrs`; none if it is of no test."""
    drawn = about.get("samples", 0), about.get("seed", 0)
    if "counts" in about:
        return [methods.chance_method(network, *drawn), methods.p_method("score")]
    if "action" in about:
        return [methods.robustness_method(*drawn, about["action"]), about["conventions"]]
    if "attribute" not in about:
        return []
    kinds = dict.fromkeys(test["groups"] for test in about["tests"])
    return [methods.groups_method(about["attribute"], groups, *drawn) for groups in kinds]


def chance_table(network: Network, rows: pd.DataFrame, key: str, mode: int, top: int) -> Table:
    noun, name, about = network.mode_nouns[mode - 1], MEASURES[key].name, rows.attrs
    rows = rows.assign(
        p=np.minimum(1, 2 * np.minimum(rows["p_high"], rows["p_low"])),
        near=-(rows["score"] - rows["expected"]).abs(),
        tied=rows["rank"].duplicated(keep=False),
    )
    shown = rows.sort_values(["p", "near", "rank"], kind="stable")[:top]
    form, by_chance = column_format([*shown["score"], *shown["expected"]], shown["sd"]), "By chance"
    columns = [
        Column(capital(noun.one), shown["node"].tolist(), words=True),
        Column("Score", number_cells(shown["score"], form), spanner="Observed"),
        Column("Rank", _ranks(shown), spanner="Observed"),
        Column("Mean", number_cells(shown["expected"], form), spanner=by_chance),
        Column("SD", number_cells(shown["sd"], form), spanner=by_chance),
        Column("Mean rank", number_cells(shown["expected_rank"], Format(1)), spanner=by_chance),
        *(Column(title, _p_cells(shown[title], about["samples"])) for title in "pq"),
    ]
    caption = (
        f"{name} against random networks with the same degrees, in {network.caption}. "
        f"{first_of(len(shown), len(rows), noun.many)}, the furthest from chance first."
    )
    notes = [
        f"From {about['samples']:,} random networks (seed {about['seed']}). p is two-sided, and q "
        f"is p adjusted for testing all {noun.many}.",
        _tie_note(shown, noun.many),
    ]
    return of_columns(caption, columns, _notes(network, rows, key, mode, notes))


def robustness_table(network: Network, rows: pd.DataFrame, key: str, mode: int, top: int) -> Table:
    noun, about = network.mode_nouns[mode - 1], rows.attrs
    rows = rows.assign(tied=rows["rank"].duplicated(keep=False))
    shown, interval = rows.sort_values(["rank", "rank_high"])[:top], "Rank in the samples"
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
        f"Ranks by {MEASURES[key].name} with {about['condition']}, in {network.caption}. "
        f"{first_of(len(shown), len(rows), noun.many)}."
    )
    notes = [
        f"From {about['samples']:,} samples (seed {about['seed']}), each of which "
        f"{about['action']}. The last column is a share of those.",
        _tie_note(shown, noun.many),
    ]
    return of_columns(caption, columns, _notes(network, rows, key, mode, notes))


def groups_table(network: Network, rows: pd.DataFrame, key: str, mode: int, top: int) -> Table:
    noun, about = network.mode_nouns[mode - 1], rows.attrs
    (test,) = [test for test in about["tests"] if (test["measure"], test["mode"]) == (key, mode)]
    shown = rows.sort_values("mean", ascending=False, kind="stable")[:top]
    form = column_format([*shown["mean"], *shown["median"]])
    columns = [
        Column(capital(about["attribute"]), list(map(str, shown["group"])), words=True),
        Column(capital(noun.many), number_cells(shown["size"])),
        Column("Mean", number_cells(shown["mean"], form)),
        Column("Median", number_cells(shown["median"], form)),
    ]
    caption = (
        f"{MEASURES[key].name} of the {noun.many} by {about['attribute']}, in {network.caption}."
    )
    among = {"all": test["p"], "those of equal degree": test["p_within_degree"]}
    found = [f"p = {p_text(p)} among {who}" for who, p in among.items() if not math.isnan(p)]
    tau = f"Kendall's τ-b with it is {Format(2)(test['effect'])}." if not test["groups"] else ""
    notes = [
        tau,
        f"From {about['samples']:,} permutations (seed {about['seed']}): {', and '.join(found)}."
        if found
        else "",
        f"{first_of(len(shown), len(rows), 'groups')} are shown." if len(shown) < len(rows) else "",
        *test["left_out"],
    ]
    return of_columns(caption, columns, _notes(network, rows, key, mode, notes))


def _notes(network: Network, rows: pd.DataFrame, key: str, mode: int, own: list[str]) -> list[str]:
    return [*network_notes(network), *own, *measure_notes(network, rows.attrs, key, mode)]


def _ranks(shown: pd.DataFrame) -> list[Cell]:
    pairs = zip(shown["rank"], shown["tied"], strict=True)
    return [number_cell(float(rank), Format(), bool(tied)) for rank, tied in pairs]


def _tie_note(shown: pd.DataFrame, many: str) -> str:
    return f"The sign {TIED} marks a rank that several {many} share." if shown["tied"].any() else ""


def _p_cells(values: pd.Series, samples: int) -> list[Cell]:
    form = p_format(samples)
    return [replace(number_cell(p, form), text=p_text(p, form)) for p in values]
