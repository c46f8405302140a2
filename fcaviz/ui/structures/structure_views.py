"""The main view: the network, the concepts' scatter, or the score against known groups."""

from dataclasses import replace
from typing import Any

import streamlit as st
from markupsafe import Markup

from fcaviz.analysis.structures import Structures
from fcaviz.analysis.structures.descriptions import ABOUT
from fcaviz.analysis.structures.landscape import OTHER, landscape
from fcaviz.analysis.structures.quality import community_quality, quality_notes, truth_columns
from fcaviz.draw.charts.structure_charts import landscape_figure
from fcaviz.draw.network.network_scene import network_caption
from fcaviz.draw.network.overlays import structures_scene
from fcaviz.draw.scene import Scene
from fcaviz.publish.tables.table import Cell
from fcaviz.ui import canvas, charts, jobs, state, steps, text
from fcaviz.ui.cache import cached
from fcaviz.ui.downloads import table_downloads
from fcaviz.ui.figure_maker import figure_button
from fcaviz.ui.sheet import Column, Row, sheet
from fcaviz.ui.structures.finds import node_here, select
from fcaviz.workspace.choices.for_structures import (
    chosen_find,
    chosen_kind,
    chosen_mode,
    chosen_truth,
)
from fcaviz.workspace.workspace import Workspace


def current_scene(workspace: Workspace, structures: Structures) -> Scene:
    kind, chosen = chosen_kind(workspace, structures), chosen_find(workspace, structures)
    scene = structures_scene(structures, kind, chosen, node_here(structures))
    remarks = [
        *structures.notes,
        structures.crowding,
        structures.tie_break if kind == "communities" else "",
    ]
    return replace(scene, caption=network_caption(workspace.network, *filter(None, remarks)))


def network_view(workspace: Workspace, structures: Structures) -> None:
    kind = chosen_kind(workspace, structures)

    def clicked(dot: str) -> None:
        """Each further click on a node goes on to its next find, and at last frees it."""
        node, chosen = int(dot), chosen_find(workspace, structures)
        again = node == node_here(structures)
        after = chosen if again and chosen is not None else -1
        finds = enumerate(structures.of(kind))
        place = next((p for p, find in finds if p > after and node in find.nodes), None)
        state.select_node(None if again and place is None else structures.origin[node])
        select(workspace.network, structures, kind, place)

    with st.container(gap="xsmall"):
        taken = _remarks(workspace, structures)
    canvas.canvas(
        current_scene(workspace, structures), "structures", canvas.fill(46 + taken), clicked
    )


def _remarks(workspace: Workspace, structures: Structures) -> int:
    """Say what was searched, and offer to thin a crowded projection. Returns the pixels taken."""
    if structures.crowding:
        text.note(" ".join([*structures.notes, structures.crowding]), "warning")
        steps.offer_shared(workspace.network, chosen_mode(workspace))
        return 106
    if structures.notes:
        text.note(" ".join(structures.notes))
    return 60 if structures.part else 46 * len(structures.notes)


def scatter_view(workspace: Workspace, structures: Structures) -> None:
    found = jobs.compute("Measuring all concepts", landscape, structures)
    if found is None:
        return

    def picked(point: dict[str, Any]) -> None:
        kind, place, *_ = point.get("customdata") or [OTHER, 0]
        if kind != OTHER:
            select(workspace.network, structures, kind, int(place))

    kind, place = chosen_kind(workspace, structures), chosen_find(workspace, structures)
    chosen = None if place is None else structures.of(kind)[place]
    figure = landscape_figure(found.points, kind, chosen, structures.communities)
    data = found.points[["kind", "stability", "separation", "concepts"]]
    charts.chart(figure, data, "stability-separation", canvas.fill(125), picked)
    text.caption(
        Markup(
            "{} High {} means that a group survives the loss of members, and high {} that few "
            "ties leave it. The regions follow Gao et al. {}"
        ).format(
            found.caption,
            text.term("stability"),
            text.term("separation"),
            " ".join(structures.notes),
        )
    )


def quality_view(workspace: Workspace, structures: Structures) -> None:
    truth = chosen_truth(workspace, structures)
    if truth is None:
        text.note(
            "To score the communities, the nodes need an attribute that holds their true groups, "
            "such as a club or a department."
        )
        with st.container(horizontal=True):
            if st.button("Add attributes on the Network page"):
                state.go_to("network")
            st.button("Try the karate club", on_click=_open_karate)
        return
    columns = truth_columns(structures.network)
    st.selectbox(
        "The attribute with the true groups",
        columns,
        **state.bound("structures.truth", default=truth, options=columns),
    )
    table = jobs.compute("Scoring communities", community_quality, structures, truth)
    if table is None:
        return
    best = table[["nmi", "f1"]].round(3).max()
    rows = [
        Row(
            [
                row["method"],
                *(
                    Cell(f"{row[score]:.3f}", shade=float(round(row[score], 3) == best[score]))
                    for score in ("nmi", "f1")
                ),
                *(f"{row[count]:,}" for count in ("communities", "unassigned", "overlapping")),
            ]
        )
        for row in table.to_dict("records")
    ]
    headings = [
        Column("Method", words=True),
        Column("NMI", hint="Normalised mutual information: 1 if the groupings are the same"),
        Column("F1", hint="How well each group is matched by one community: 1 at best"),
        Column("Communities"),
        Column("Nodes", ["in none"]),
        Column("Nodes", ["in several"]),
    ]
    sheet("quality", headings, rows, canvas.fill(200))
    text.caption("Both scores run from 0 to 1, and the best is shaded. Louvain has seed 0.")
    text.caption(" ".join([*quality_notes(table), *structures.notes, structures.crowding]))
    table_downloads(workspace.network, table, "community-scores")


def _open_karate() -> None:
    state.open_sample("karate")
    state.set_setting("structures.view", "quality")


VIEWS = {
    "network": ("On the network", network_view),
    "scatter": ("Stability and separation", scatter_view),
    "quality": ("Against known groups", quality_view),
}


def main_view(workspace: Workspace, structures: Structures) -> None:
    titles = {key: title for key, (title, _) in VIEWS.items()}
    VIEWS[state.view_switch("structures.view", titles, width="stretch")][1](workspace, structures)


# The controls beside the heading of the Structures page.


def mode_switch(workspace: Workspace) -> int:
    network, mode = workspace.network, chosen_mode(workspace)

    def choose(chosen: int) -> None:
        state.set_setting("structures.mode", chosen)
        state.set_setting("structures.find", -1)

    if network.modes:
        st.selectbox(
            "Mode to project onto",
            (1, 2),
            format_func=lambda mode: f"Among {network.mode_nouns[mode - 1].many}",
            label_visibility="collapsed",
            width=210,
            **state.linked("structures.mode", mode, choose),
        )
    return mode


def export_menu(workspace: Workspace, structures: Structures) -> None:
    menu = st.popover("Export", icon=":material/download:", key="export-menu", on_change="rerun")
    if menu.open:
        kind = chosen_kind(workspace, structures)
        with menu:
            text.caption(f"The table of all {ABOUT[kind].noun.many}")
            table_downloads(workspace.network, cached(structures.table, kind), kind)
            text.caption("The drawing")
            figure_button("structures", "export-menu")
