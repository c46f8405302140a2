"""What are its concepts, faces and generators?"""

import streamlit as st

from fcaviz.ui import pickers, state
from fcaviz.ui.lattice import concept_panel, concept_table, diagram_view, lattice_menus, selection
from fcaviz.ui.lattice.diagram_view import hasse_diagram
from fcaviz.ui.lattice.implications import current_rule, rules_view
from fcaviz.ui.lattice.selection import Shown
from fcaviz.ui.shell import invitation, start_page

SIDES = {"concept": "Selected concept", "concepts": "All concepts", "implications": "Implications"}

bar = start_page("lattice")
shown = Shown(state.workspace(), state.context_kind(), state.context(), state.selected_concept())
rule = current_rule(shown)
with bar:
    selection.back_button(shown.context)
    pickers.context_menu(shown.workspace)
    diagram_view.view_menu(shown)
    diagram_view.display_menu(shown.workspace)

# A nested diagram takes the room of the small network and table.
wide = diagram_view.current_view(shown) == "nested" and state.setting("lattice.side") == "concept"
main, side = st.columns([0.7, 0.3] if wide else [0.52, 0.48])
with main:
    diagram = hasse_diagram(shown, rule)
with bar:
    lattice_menus.reading_menu(shown, diagram)
    lattice_menus.export_menu(shown.context)
    invitation()

with side, st.container(gap="xsmall"):
    view = state.view_switch("lattice.side", SIDES, "Beside the diagram", width="stretch")
    if view == "concepts":
        concept_table.concept_table(shown)
    elif view == "implications":
        rules_view(shown, rule)
    elif wide:
        with st.container(key="panel"):
            concept_panel.concept_panel(shown.context, shown.concept)
    else:
        words, pictures = st.columns([0.53, 0.47])
        with words, st.container(key="panel"):
            concept_panel.concept_panel(shown.context, shown.concept)
        with pictures, st.container(gap="xsmall"):
            concept_panel.small_network(shown)
            concept_panel.small_table(shown)
