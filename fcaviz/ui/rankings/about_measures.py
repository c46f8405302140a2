"""What each measure rewards, and which attribute values weigh most in attributed WFCA."""

import numpy as np
import pandas as pd
import streamlit as st
from markupsafe import Markup

from fcaviz.analysis.centrality.ranking import passes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.draw.charts.ranking_charts import values_figure
from fcaviz.network.wording import name_list
from fcaviz.publish.tables.ranking_tables import score_texts
from fcaviz.publish.tables.table import Cell
from fcaviz.ui import jobs, state, text
from fcaviz.ui.charts import chart
from fcaviz.ui.evidence.evidence_frame import open_evidence
from fcaviz.ui.rankings import ranking_frame as shared
from fcaviz.ui.rankings.ranking_frame import View
from fcaviz.ui.sheet import Column, Row, sheet
from fcaviz.workspace.choices.for_rankings import chosen_measures

# What each measure rewards, how finely it tells nodes apart, and what it costs.


def show_measures(view: View) -> None:
    standings, served = view.standings, passes(MEASURES)
    rows, records = [], []
    for key, result in view.scored.items():
        measure = MEASURES[key].told_of(standings.network)
        distinct = len(np.unique(standings.ranks.get(key, [])))
        how = measure.adaptation(standings.network.kind, standings.mode)
        remarks = [f"Adapted: {how}"] if how else []
        if any(other.scores.weighted for other in view.scored.values()):
            remarks.append(f"Weighted: {measure.weighting}" if measure.weighting else "Unweighted.")
        remarks += [f"Caution: {warning}" for warning in standings.warnings(key)]
        partners = [MEASURES[other].name for other in served[measure.compute] if other != key]
        seconds = result.seconds
        cells = [
            Cell(standings.name(key), ", ".join(standings.marks(key))),
            Cell(measure.summary, " ".join(remarks)),
            Cell(f"{distinct:,}", shade=distinct / len(standings.nodes)),
            Cell(
                f"{seconds:,.1f} s" if seconds >= 1 else f"{max(1000 * seconds, 1):.0f} ms",
                f"with {name_list(partners)}" if partners else "",
            ),
        ]
        rows.append(Row(cells))
        records.append((standings.title(key), distinct, seconds, name_list(partners)))
    table = pd.DataFrame(records, columns=["measure", "distinct_ranks", "seconds", "timed_with"])
    shared.download_menu(view, table, "measures", "Distinct ranks and running times")
    columns = [
        Column("Measure", words=True),
        Column("What it rewards", words=True, wraps=True),
        Column("Distinct ranks", [f"of {len(standings.nodes):,}"]),
        Column("Running time"),
    ]
    note = "The measures ran at the same time, so each may be quicker on its own."
    sheet("measure-list", columns, rows, shared.height(), [note])


# Attributed WFCA: which attribute values weigh most, and which nodes.

KEY = "attributed_wfca"
MOST_BARS = 25


def show_values(view: View) -> None:
    from fcaviz.analysis.centrality.attributed import value_scores  # loads numba

    network, mode, options = view.standings.network, view.standings.mode, view.scored[KEY].options
    values = jobs.compute("Scoring attribute values", value_scores, network, options, mode=mode)
    if values is None:
        return
    if values.empty:
        text.note(f"The {view.standings.noun.many} have no attributes: rank the other mode.")
        return
    left, right = st.columns([1.5, 1], gap="medium")
    with left:
        text.write(
            Markup(
                "<h2>Attribute values, by {}</h2>A value weighs most when large groups have it "
                "and little else in common."
            ).format(text.term("attributed WFCA"))
        )
        figure = values_figure(values, view.standings.noun, MOST_BARS)
        chart(figure, values, "attribute-values", shared.height(60))
    with right:
        _nodes(view)
    if view.tools.button("Do groups differ?", icon=":material/arrow_forward:", type="tertiary"):
        open_evidence("groups")


def _nodes(view: View) -> None:
    standings, selected = view.standings, view.node

    def explain(node: int) -> None:
        state.select_node(node)
        state.set_setting("rankings.measures", sorted({*chosen_measures(view.workspace), KEY}))
        state.set_setting("rankings.by", KEY)
        state.set_setting("rankings.view", "why")

    nodes = shared.with_selected(standings.order(KEY)[: shared.MOST_ROWS].tolist(), selected)
    rows = [
        Row(
            [
                shared.node_cell(standings, node),
                standings.rank_text(KEY, node),
                score,
            ],
            node,
            node == selected,
        )
        for node, score in zip(nodes, score_texts(standings, KEY, nodes), strict=True)
    ]
    columns = [shared.node_column(standings), Column("Rank"), Column("Score", standings.marks(KEY))]
    hint = "Click a row to see why, and to add this measure to the others."
    notes = [hint + shared.cut_note(standings), *shared.footnotes(standings)]
    title = standings.noun.many.capitalize()
    text.write(Markup("<h2>{}, by the values that they share</h2>").format(title))
    sheet("attributed-nodes", columns, rows, shared.height(40), notes, explain)
