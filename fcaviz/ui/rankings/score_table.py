"""All measures side by side: the table, and the bump chart of its first rows."""

from dataclasses import replace
from functools import partial

import streamlit as st

from fcaviz.analysis.centrality.gains import against_degree
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.draw.charts.ranking_charts import bump_figure
from fcaviz.draw.scene import shorten
from fcaviz.fca.scaling import attribute_table
from fcaviz.publish.tables.document import Tables
from fcaviz.publish.tables.ranking_tables import (
    Beside,
    Show,
    leaders_table,
    standings_tables,
)
from fcaviz.publish.tables.table import Cell, Column, as_cell
from fcaviz.ui import sheet, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.charts import chart
from fcaviz.ui.downloads import format_buttons, title_field
from fcaviz.ui.rankings import ranking_frame as shared
from fcaviz.ui.rankings.ranking_frame import View
from fcaviz.workspace.choices.for_rankings import chosen_layout, chosen_measures, chosen_mode
from fcaviz.workspace.settings import MOST_PRINTED
from fcaviz.workspace.workspace import Workspace

# The table for a manuscript: what it holds, and its files.

SHOWN = {"ranks": "Ranks", "scores": "Scores", "both": "Both"}
COUNTS = "Number of ties"


def download_menu(view: View) -> None:
    menu = view.tools.popover(
        "Download", icon=":material/download:", key="rankings-download", on_change="rerun"
    )
    if not menu.open:
        return
    with menu, st.container(width=470, gap="small"):
        _choices(view)
        layout = chosen_layout(view.workspace)
        if waiting := [key for key in (*layout.keys, layout.by) if key not in view.scored]:
            text.caption(f"The files are offered once {MEASURES[waiting[0]].name} is ready.")
            return
        if not {*layout.keys, layout.by} & set(view.standings.keys):
            text.caption("None of these measures has scores.")
            return
        leaders = _tables(view, view.workspace.copy(), whole=False)
        text.caption(leaders.tables[0].caption)
        format_buttons(lambda: leaders, "rankings", ("docx", "tex", "bib"))
        if advice := leaders.advice("tex"):
            text.caption(advice)
        noun = view.standings.noun
        text.caption(f"With all measures and all {noun.count(len(view.standings.nodes))}")
        format_buttons(
            partial(_tables, view, view.workspace.copy(), True), "rankings", ("xlsx", "csv")
        )


def _tables(view: View, workspace: Workspace, whole: bool) -> Tables:
    """Unless `whole`, on the printed measures alone, just as `rank_table` gives it."""
    layout = chosen_layout(workspace)
    keys = list(view.scored if whole else dict.fromkeys([*layout.keys, layout.by]))
    standings = replace(
        view.standings,
        network=workspace.network.titled(layout.title),
        scores={key: view.scored[key].scores for key in keys},
    )
    options = {key: view.scored[key].options for key in keys}
    beside = Beside(layout.counts, layout.attributes)
    return standings_tables(
        [standings], options, layout.by, layout.top, layout.show, beside, layout.keys
    )


def _choices(view: View) -> None:
    layout = chosen_layout(view.workspace)
    offered = chosen_measures(view.workspace)
    st.pills(
        "Measures in the table",
        offered,
        format_func=view.standings.name,
        selection_mode="multi",
        **state.linked(
            "rankings-printed", layout.keys, partial(state.set_setting, "rankings.printed")
        ),
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Rows",
            1,
            MOST_PRINTED,
            width=120,
            **state.linked(
                "rankings-rows", layout.top, partial(state.set_setting, "rankings.rows")
            ),
        )
        state.view_switch("rankings.cells", SHOWN, "Cells", default=layout.show)
    beside_menu(view.workspace, "download")
    title_field()


def beside_menu(workspace: Workspace, place: str) -> None:
    """The columns between the names and the scores, on the page and in print."""
    layout = chosen_layout(workspace)
    titles = list(attribute_table(workspace.network, chosen_mode(workspace)))

    def store(chosen: list[int]) -> None:
        state.set_setting("rankings.counts", -1 in chosen)
        state.set_setting("rankings.beside", [titles[at] for at in chosen if at >= 0])

    chosen = [titles.index(title) for title in layout.attributes] + ([-1] if layout.counts else [])
    st.multiselect(
        "Beside the scores",
        range(-1, len(titles)),
        format_func=[*titles, COUNTS].__getitem__,
        placeholder="The number of ties" + (", or an attribute" if titles else ""),
        **state.linked(f"rankings-beside-{place}", chosen, store),
    )


# All measures side by side: the table, and the bump chart of its first rows.

SHADED_RANKS = 10
MOST_LEVEL = 6  # further lines, for nodes that share the last rank
HEADLINE = 72  # pixels
MOST_BESIDE = 10  # with more columns, the table needs the whole width and the chart goes below


def show_table(view: View) -> None:
    standings = view.standings
    by_rank, k = shared.ranks_or_scores(view), shared.top_menu(view)
    backwards = view.workspace.setting("rankings.backwards")
    order = standings.order(view.sort_key)[:: -1 if backwards else 1][: shared.MOST_ROWS].tolist()
    followed = order[:k] if backwards else standings.leaders(view.sort_key, k, k + MOST_LEVEL)
    unseen = 0 if backwards else int((standings.ranks[view.sort_key] <= k).sum()) - len(followed)
    if view.node is not None and view.node not in followed:
        followed.append(view.node)
    download_menu(view)
    above = _headline(view)
    layout = chosen_layout(view.workspace)
    beside = Beside(layout.counts, layout.attributes)
    fits = len(standings.scores) + len(beside.data(standings.network)) <= MOST_BESIDE
    left, right = st.columns([1.75, 1]) if fits else (st.container(), st.container())
    with left:
        _table(view, order, by_rank, backwards, beside, above)
    with right:
        figure = bump_figure(standings, followed, view.node, unseen)
        height = shared.height(above + shared.OFFER_HEIGHT * shared.thinnable(view))
        chart(
            figure,
            view.recorded(standings.table(followed)),
            "bump-chart",
            height,
            shared.pick_point,
        )
        shared.offer_thinning(view)


def _headline(view: View) -> int:
    """Whether FCA adds anything to degree here. Returns the pixels that this takes."""

    def explain(key: str, node: int) -> None:
        state.select_node(node)
        state.set_setting("rankings.by", key)
        state.set_setting("rankings.view", "why")

    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        if (gains := cached(against_degree, view.standings, view.sort_key)) is None:
            return 0
        text.note(gains.sentence, "success")
        if gains.risers:
            st.button(
                "See why",
                icon=":material/arrow_forward:",
                type="tertiary",
                on_click=explain,
                args=(gains.key, gains.risers[0].node),
            )
    return HEADLINE


def _table(
    view: View, order: list[int], by_rank: bool, backwards: bool, beside: Beside, above: int
) -> None:
    standings, keys = view.standings, list(view.standings.scores)
    nodes = shared.with_selected(order, view.node)
    show: Show = "ranks" if by_rank else "scores"
    table = leaders_table(
        standings, keys, view.sort_key, shared.MOST_ROWS, show, beside, compact=True, nodes=nodes
    )
    words = len(table.headings) - len(keys)

    def sort(column: int) -> None:
        key = keys[column - words]
        state.set_setting("rankings.backwards", key == view.sort_key and not backwards)
        state.set_setting("rankings.by", key)

    direction, own = "descending" if backwards else "ascending", table.columns
    columns = [_shortened(column, 24 if place else 20) for place, column in enumerate(own[:words])]
    columns += [
        _clickable(column, standings, key, nodes, direction if key == view.sort_key else "")
        for key, column in zip(keys, own[words:], strict=True)
    ]
    marked = nodes.index(view.node) if view.node in nodes else None
    table = replace(table.with_columns(columns), marked=marked)
    hint = "1 is the most central; = marks a shared rank. " if by_rank else ""
    hint += "Click a row to follow it, or a heading to sort."
    notes = [hint + shared.cut_note(standings), *shared.footnotes(standings)]
    sheet.show_table("rank-table", table, shared.height(above), notes, view.toggle_node, sort)


def _shortened(column: Column, most: int) -> Column:
    texts = [as_cell(entry).text for entry in column.cells]
    cells = [Cell(shorten(text, most), hint=text) for text in texts]
    return replace(column, heading=shorten(as_cell(column.heading).text, 18), cells=cells)


def _clickable(
    column: Column, standings: Standings, key: str, nodes: list[int], order: str
) -> Column:
    """A measure's column, with a heading that sorts, and its cells shaded by rank."""
    if key not in standings.ranks:
        return column
    cells, depth = [], min(SHADED_RANKS, len(standings.nodes))
    for node, cell in zip(nodes, map(as_cell, column.cells), strict=True):
        hint = f"Rank {standings.rank_text(key, node)}, score {standings.score_text(key, node, 9)}"
        # A rank that many share says little, so it is shaded as the middle of their places.
        shade = 1 - (standings.middle_ranks[key][node - standings.nodes.start] - 1) / depth
        cells.append(replace(cell, hint=hint, shade=max(shade, 0) ** 2))
    return Column(replace(as_cell(column.heading), link=True, order=order), cells)
