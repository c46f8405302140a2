"""Attributed WFCA: the same sum, in the context of the nodes against their attribute values.

The paper scores the values. Nodes get the transposed sum, Σ |B| / |A| over the concepts that hold
them. Each mode has its own context, and a mode without attributes scores 0.
"""

from typing import Any

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.concept_measures import wfca
from fcaviz.analysis.centrality.kept_sums import keep_sums
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options, checked_options
from fcaviz.analysis.centrality.record import Record
from fcaviz.fca.context import Context
from fcaviz.fca.scaling import attribute_table, scalable_modes, scale
from fcaviz.fca.sums.over_concepts import Sums, concept_sums
from fcaviz.network import Network


@keep_sums("attributed_wfca")
def attribute_sums(
    network: Network, options: Options, progress: Progress
) -> dict[int, tuple[Context, Sums]]:
    """By mode, for the modes that have attributes."""
    found = {}
    for mode in scalable_modes(network) or [1]:  # with none, `scale` says what is missing
        columns = attribute_table(network, mode).columns
        context = scale(network, {name: at for name, at in options.cuts if name in columns}, mode)
        sums = concept_sums(
            context, options.exact, seed=options.seed, effort=options.effort, progress=progress
        )
        found[mode] = context, sums
    return found


def attributed_wfca_scores(
    network: Network, options: Options, progress: Progress
) -> dict[str, Scores]:
    values, errors = np.zeros((2, len(network)))
    estimated, warnings = False, list[str]()
    for context, sums in attribute_sums(network, options, progress).values():
        scores = wfca(sums.sides[:1], sums.shift)
        values[context.object_nodes] = scores.values
        warnings += scores.warnings
        if scores.errors is not None:
            errors[context.object_nodes], estimated = scores.errors, True
    return {"attributed_wfca": Scores(values, errors if estimated else None, tuple(warnings))}


def value_scores(
    network: Network,
    options: Options | None = None,
    *,
    mode: int | None = None,
    progress: Progress | None = None,
    **keywords: Any,
) -> pd.DataFrame:
    """The attribute values, highest first: `value`, `mode`, `nodes` (its holders) and `wfca`.

    An estimate has `wfca_error` too. With `mode`, only that mode's values are listed. In place of
    `options` it takes the keywords of `rank_nodes`, such as `cuts`.
    """
    options = options or checked_options(network, **keywords)
    found = attribute_sums.reuse_or_compute(network, options, progress or Progress())
    tables = []
    for own, (context, sums) in found.items():
        scores, holders = wfca(sums.sides[1:], sums.shift), np.diff(context.columns.indptr)
        table = {"value": context.attributes, "mode": own, "nodes": holders, "wfca": scores.values}
        error = {} if scores.errors is None else {"wfca_error": scores.errors}
        tables.append(pd.DataFrame(table | error))
    table = pd.concat(tables).fillna(0.0)
    table = table if mode is None else table[table["mode"] == mode]
    table = table.sort_values("wfca", ascending=False, kind="stable", ignore_index=True)
    errors = table["wfca_error"].to_numpy() if "wfca_error" in table else None
    scored = {"attributed_wfca": Scores(table["wfca"].to_numpy(), errors)}
    return Record.of("values", network, scored, options, "Scores of attribute values").attach(table)
