"""Where are the cliques, bridges, spanners and communities?"""

import streamlit as st

from fcaviz.analysis.structures import find_structures
from fcaviz.ui import canvas, jobs, pickers, state, text
from fcaviz.ui.shell import start_page
from fcaviz.ui.structures import finds, structure_views

bar = start_page("structures")
workspace = state.workspace()
with bar:
    mode = structure_views.mode_switch(workspace)
    pickers.node_picker(workspace.network)

structures = jobs.compute("Finding structures", find_structures, workspace.network, mode)
if structures is None:
    if workspace.network.modes:
        text.caption("This works on the projection onto one mode. The menu above has the other.")
    canvas.network_canvas(workspace.network, "waiting", height=canvas.fill(90))
    st.stop()

with bar:
    structure_views.export_menu(workspace, structures)
main, side = st.columns([0.53, 0.47])
with main, st.container(gap="xsmall"):
    structure_views.main_view(workspace, structures)
with side, st.container(gap="xsmall"):
    finds.kind_switch(workspace, structures)
    with st.container(key="explanation", gap="xsmall"):
        finds.explanation(workspace, structures)
    finds.find_table(workspace, structures)
