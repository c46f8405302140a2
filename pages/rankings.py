"""Who is central, by which measure, and why?"""

import streamlit as st

from fcaviz.ui import pickers, scores, state
from fcaviz.ui.rankings import ranking_controls
from fcaviz.ui.rankings.ranking_frame import current_view
from fcaviz.ui.shell import start_page

bar = start_page("rankings")
workspace = state.workspace()
with bar:
    pickers.mode_picker(workspace)
    pickers.node_picker(workspace.network)
    ranking_controls.options_menu(workspace)

with st.container(key="rankings-views", horizontal=True, vertical_alignment="center"):
    show, keys = ranking_controls.view_switch(workspace)
    tools = st.container(horizontal=True, horizontal_alignment="right", vertical_alignment="center")

view = current_view(workspace, scores.scored(workspace, keys), tools)
if view is not None:
    with tools:
        ranking_controls.estimate_menu(view)
    show(view)
