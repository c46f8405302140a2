"""Widgets for what all pages share: the selected node, the cuts of numbers, a group's colour."""

import re
from collections.abc import Collection
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st
from markupsafe import Markup

from fcaviz.draw.network.styling import coloured_groups, group_colours, shown_value
from fcaviz.fca.contexts import available_kinds
from fcaviz.fca.scaling import (
    MOST_CATEGORIES,
    MOST_CUTS,
    attribute_table,
    default_cuts,
    fits,
    numbers_of,
)
from fcaviz.network import Network
from fcaviz.ui import state, text
from fcaviz.ui.cache import cached
from fcaviz.workspace.choices.for_rankings import chosen_colours, chosen_cuts, chosen_mode
from fcaviz.workspace.workspace import Workspace

# The editor of where numeric attributes are cut, for every page that scales them.


def cuts_editor(workspace: Workspace, unused: Collection[str] = ()) -> None:
    chosen = chosen_cuts(workspace)
    for place, (name, (values, default)) in enumerate(cached(_numeric, workspace.network).items()):
        if name in unused:
            continue
        heading = Markup("<b>{}</b> runs from {:g} to {:g}. {} it at:")
        text.write(heading.format(name, values.min(), values.max(), text.term("Cut")))
        typed = ", ".join(f"{point:.15g}" for point in chosen.get(name, default) or ())
        st.text_input(
            f"Cuts of numeric attribute {place + 1}",
            placeholder="no cuts: each value is a category",
            label_visibility="collapsed",
            **state.linked(f"cuts-{place}", typed, partial(_store, name, values)),
        )
    if error := st.session_state.pop("cuts-error", None):
        text.note(error, "error")
    if chosen:
        st.button("Back to the default cuts", on_click=workspace.settings.pop, args=("cuts", 0))


def _numeric(network: Network) -> dict[str, tuple]:
    """Each numeric attribute's values and default cuts."""
    return {
        name: (numbers, points)
        for mode in range(1, len(network.mode_ranges) + 1)
        for name, points in default_cuts(network, mode).items()
        if (numbers := numbers_of(attribute_table(network, mode)[name])) is not None
    }


def _store(name: str, values: pd.Series, typed: str) -> None:
    try:
        points = sorted({float(word) for word in re.split(r"[,;\s]+", typed) if word}) or None
    except ValueError:
        points = []
    if fits(points, values):
        state.set_setting("cuts", chosen_cuts(state.workspace()) | {name: points})
    elif points is None:
        st.session_state["cuts-error"] = f"{name} has over {MOST_CATEGORIES} values: it needs cuts."
    else:
        error = f"Cuts are up to {MOST_CUTS} numbers, as in 30, 40.5, 50, not “{typed}”."
        st.session_state["cuts-error"] = error


def colour_picker(workspace: Workspace, attribute: str | None, place: str) -> None:
    """A colour of the user's for a group, in every drawing that is coloured by the attribute."""
    network = workspace.network
    if attribute is None or attribute not in network.attributes:
        return
    if not (groups := list(map(shown_value, cached(coloured_groups, network, attribute)))):
        return
    chosen = chosen_colours(workspace, attribute)
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        group = st.selectbox("A group's colour", groups, key=f"colour-group-{place}")

        def store(colour: str) -> None:
            own = {attribute: chosen | {group: colour}}
            state.set_setting("network.colours", workspace.setting("network.colours") | own)

        colour = group_colours(groups, chosen)[groups.index(group)]
        linked = state.linked(f"colour-{place}", colour.lower(), store)
        st.color_picker("Colour", label_visibility="collapsed", **linked)


# Widgets for the selection that all pages share.

MOST_OPTIONS = 30_000  # names in one menu; any other can still be typed

CONTEXTS = {
    "adjacency": ("Adjacency", "Each row is crossed with the nodes that it is tied to."),
    "reflexive": ("Reflexive", "Each node also reaches itself, so cliques become concepts."),
    "attributes": ("Node attributes", "Nodes against the values of their attributes."),
}


def node_picker(network: Network, width: int = 210, placeholder: str = "Find a node") -> int | None:
    """A searchable menu for the selected node."""
    node = state.selected_node()
    labels = network.labels
    options = list(labels)
    if len(labels) > MOST_OPTIONS:
        busiest = np.argsort(-np.diff(network.symmetric.indptr), kind="stable")[:MOST_OPTIONS]
        options = [labels[n] for n in sorted({*busiest.tolist(), node or 0})]

    def store(label: str | None) -> None:
        state.select_node(labels.index(label) if label in labels else None)

    st.selectbox(
        "Selected node",
        options,
        index=None,
        placeholder=placeholder,
        label_visibility="collapsed",
        accept_new_options=len(labels) > MOST_OPTIONS,
        width=width,
        **state.linked("selected-node", None if node is None else labels[node], store),
    )
    return node


def mode_picker(workspace: Workspace) -> None:
    """Which mode of a two-mode network is ranked."""
    network = workspace.network
    if network.modes is None or not all(network.modes):
        return

    def store(mode: int) -> None:
        state.set_setting("rankings.mode", mode)
        state.select_node(None)

    # A menu, since it shows the network's own nouns literally.
    st.selectbox(
        "Mode",
        [1, 2],
        format_func=lambda mode: f"Rank {network.mode_nouns[mode - 1].many}",
        label_visibility="collapsed",
        width=190,
        **state.linked("rankings-mode", chosen_mode(workspace), store),
    )


def context_menu(workspace: Workspace) -> None:
    """The choice of context, where the network has more than one."""
    kinds, kind = available_kinds(workspace.network), state.context_kind()
    if len(kinds) < 2:
        return
    with st.popover(CONTEXTS[kind][0], icon=":material/grid_on:", key="context-menu"):
        st.radio(
            "Context",
            kinds,
            format_func=lambda kind: CONTEXTS[kind][0],
            captions=[CONTEXTS[kind][1] for kind in kinds],
            **state.linked("context-kind", kind, state.choose_context),
        )
        if kind == "attributes":
            cuts_editor(workspace)
