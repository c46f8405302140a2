"""The list of finds, and the sentence on the selected one."""

from collections.abc import Callable
from typing import Any

import numpy as np
import streamlit as st
from markupsafe import Markup

from fcaviz.analysis.structures import Find, Structures
from fcaviz.analysis.structures.descriptions import ABOUT, brief_names, explain, stability_text
from fcaviz.analysis.structures.key_structures import Kind
from fcaviz.draw.network.overlays import cutting_colour, group_colour
from fcaviz.fca.context import Concept
from fcaviz.fca.contexts import ContextKind, context_of
from fcaviz.network import Network
from fcaviz.network.steps import Projection
from fcaviz.network.wording import name_list
from fcaviz.publish.tables.table import Cell
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.ui import canvas, state, steps, text
from fcaviz.ui.cache import cached
from fcaviz.ui.sheet import Column, Row, sheet
from fcaviz.workspace.choices.for_structures import chosen_find, chosen_kind, chosen_mode
from fcaviz.workspace.workspace import Workspace

MOST_ROWS = 200
ORDERS: dict[str, Callable[[Find], Any]] = {  # in the order of the columns
    "nodes": lambda find: find.nodes,
    "size": lambda find: 0,
    "stability": lambda find: -find.stability,
    "separation": lambda find: -find.separation,
}


def select(network: Network, structures: Structures, kind: Kind, place: int | None) -> None:
    """Select a find, and with it its concept and, for a spanner, its node."""
    state.set_setting("structures.kind", kind)
    state.set_setting("structures.find", -1 if place is None else place)
    if place is None:
        return
    find = structures.of(kind)[place]
    if kind == "spanners":
        state.select_node(structures.origin[find.nodes[0]])
    if own := _own_concept(network, structures, find):
        state.select_concept(*own)


def node_here(structures: Structures) -> int | None:
    """The selected node, if it is among those that were searched."""
    places = np.flatnonzero(structures.origin == state.selected_node())
    return int(places[0]) if len(places) else None


def _own_concept(
    network: Network, structures: Structures, find: Find
) -> tuple[Concept, ContextKind] | None:
    """The find's concept in the loaded network. In a two-mode one, that of its nodes' common
    neighbours, if they have any.
    """
    members = (structures.origin[list(find.extent)] - structures.offset).tolist()
    if not network.modes:
        return cached(context_of, network, "reflexive").concept_of_objects(members), "reflexive"
    context = cached(context_of, network, "adjacency")
    derive = context.concept_of_attributes if structures.offset else context.concept_of_objects
    concept = derive(members)
    return (concept, "adjacency") if all(concept) else None


def kind_switch(workspace: Workspace, structures: Structures) -> None:
    def label(kind: Kind) -> str:
        name = ABOUT[kind].noun.many.removesuffix(" cliques").capitalize()
        return f"{name} :gray[{len(structures.of(kind)):,}]"

    kind = chosen_kind(workspace, structures)
    st.segmented_control(
        "Kind of structure",
        list(ABOUT),
        format_func=label,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        **state.linked(
            "structures.kind", kind, lambda kind: select(workspace.network, structures, kind, None)
        ),
    )


def explanation(workspace: Workspace, structures: Structures) -> None:
    kind = chosen_kind(workspace, structures)
    place, finds, about = (
        chosen_find(workspace, structures),
        structures.of(kind),
        ABOUT[kind],
    )
    if place is None:
        text.write(Markup("<b>{}</b>: {}").format(about.term.capitalize(), about.meaning))
        whole = "part" if structures.part else "network"
        summary = f"This {whole} has {about.noun.count(len(finds)) if finds else 'none'}."
        if finds and kind in ("bridges", "spanners"):
            cutting = sum(find.disconnects for find in finds)
            summary += (
                f" {cutting:,} of them really {'disconnects' if cutting == 1 else 'disconnect'} it."
            )
        text.caption(f"{summary} Click a row or a node to see why." if finds else summary)
        return
    find = finds[place]
    text.write(explain(structures, kind, find))
    with st.container(horizontal=True, vertical_alignment="center"):
        measures = Markup("{} has {} {} and {} {:.3f}.").format(
            "That clique"
            if kind == "communities"
            else Markup("Its {}").format(text.term("concept")),
            text.term("stability"),
            stability_text(find),
            text.term("separation"),
            find.separation,
        )
        text.caption(measures)
        _open_buttons(workspace, structures, find)


def _open_buttons(workspace: Workspace, structures: Structures, find: Find) -> None:
    if own := _own_concept(workspace.network, structures, find):
        two_mode = "The two-mode concept: these nodes, and the neighbours that they all share."
        hint = two_mode if workspace.network.modes else None
        if st.button("Open its concept", icon=":material/account_tree:", help=hint):
            state.open_concept(*own)
        return
    hint = (
        "These nodes share no single neighbour, so their concept exists only in the projection. "
        "This adds the projection as a step, which you can remove again."
    )
    if st.button("Open in the projection", icon=":material/account_tree:", help=hint):
        shared = int(structures.network.weights.min()) if structures.part else 1
        steps.take(Projection(chosen_mode(workspace), shared))
        if workspace.network.modes:  # the step is slow, or has failed
            st.rerun()
        names = {structures.network.names[node] for node in find.extent}
        members = [node for node, name in enumerate(workspace.network.names) if name in names]
        context = cached(context_of, workspace.network, "reflexive")
        state.open_concept(context.concept_of_objects(members), "reflexive")


def _ordered(structures: Structures, kind: Kind, order: str, node: int | None) -> list[int]:
    """Those with the selected node first."""
    finds, key = structures.of(kind), ORDERS[order]
    return sorted(range(len(finds)), key=lambda p: (node not in finds[p].nodes, key(finds[p])))


def find_table(workspace: Workspace, structures: Structures) -> None:
    kind = chosen_kind(workspace, structures)
    chosen, finds = chosen_find(workspace, structures), structures.of(kind)
    if not finds:
        return
    order, node = workspace.setting("structures.order"), node_here(structures)
    column = list(ORDERS).index(order) + 1
    # Rows must not move under the click that selects a spanner, and with it its node.
    lifted = node if len(finds) > MOST_ROWS and kind != "spanners" else None
    places = cached(_ordered, structures, kind, order, lifted)[:MOST_ROWS]
    places += [chosen] if chosen is not None and chosen not in places else []
    cutting, of_seed = (
        kind in ("bridges", "spanners"),
        ["of its seed"] if kind == "communities" else [],
    )
    headings = [
        ("", [], ""),
        (structures.network.wording.source.many.capitalize(), [], ""),
        ("Disconnects", [], "Whether the network falls apart without it")
        if cutting
        else ("Size", [], ""),
        ("Stability", of_seed, GLOSSARY["stability"]),
        ("Separation", of_seed, GLOSSARY["separation"]),
    ]
    warned = kind == "communities" and bool(structures.tie_break)
    with st.container():
        if warned:
            text.note(structures.tie_break, "warning")
    notes = []
    if len(finds) > MOST_ROWS:
        first = "" if lifted is None else ", those with the selected node first"
        notes.append(f"Showing {MOST_ROWS} of {len(finds):,}{first}. Export lists them all.")
    sheet(
        "communities" if kind == "communities" else "finds",  # only a concept is red
        [
            Column(
                title, marks, hint, at == 1, at == 1, at > 0, "ascending" if at == column else ""
            )
            for at, (title, marks, hint) in enumerate(headings)
        ],
        [Row(_cells(structures, finds[p], p, cutting), p, p == chosen) for p in places],
        canvas.fill(175 + 68 * warned),
        notes,
        on_row=lambda place: select(
            workspace.network, structures, kind, None if place == chosen else place
        ),
        on_column=lambda at: state.set_setting("structures.order", list(ORDERS)[at - 1]),
    )


def _cells(structures: Structures, find: Find, place: int, cutting: bool) -> list[Cell | str]:
    names = structures.names(find)
    colour = cutting_colour(find) if cutting else group_colour(place)
    return [
        Markup('{} <span style="color:{}">●</span>').format("" if cutting else place + 1, colour),
        Cell(brief_names(structures, find, 70), hint=name_list(names, 100)),
        ("yes" if find.disconnects else "no") if cutting else f"{len(names):,}",
        stability_text(find),
        f"{find.separation:.3f}",
    ]
