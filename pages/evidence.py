"""Does this rank mean anything?"""

import streamlit as st

from fcaviz.ui import pickers, state
from fcaviz.ui.evidence import evidence_frame, evidence_views
from fcaviz.ui.shell import start_page

VIEWS = {
    "chance": ("Beyond degree?", evidence_views.show_chance),
    "robustness": ("If ties are missing?", evidence_views.show_robustness),
    "groups": ("Do groups differ?", evidence_views.show_groups),
}

bar = start_page("evidence")
workspace = state.workspace()
with bar:
    evidence_frame.mode_menu(workspace)
    evidence_frame.measure_menu(workspace)
    pickers.node_picker(workspace.network)
    evidence_frame.options_menu(workspace)

with st.container(key="evidence-views", horizontal=True, vertical_alignment="center"):
    view = state.view_switch("evidence.view", {key: title for key, (title, _) in VIEWS.items()})
    tools = st.container(horizontal=True, horizontal_alignment="right", vertical_alignment="center")

VIEWS[view][1](workspace, tools)
