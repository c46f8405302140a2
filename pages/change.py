"""How do the ranks move with time, or with the strength that counts as a tie?"""

import streamlit as st

from fcaviz.ui import state, steps
from fcaviz.ui.change import sweep_controls, sweep_frame
from fcaviz.ui.shell import start_page
from fcaviz.workspace.choices.for_change import chosen_by

bar = start_page("change")
workspace = state.workspace()
returned = sweep_frame.come_back(workspace)
by = chosen_by(workspace)

if returned and by is None:
    sweep_controls.show(workspace.network)
elif returned and by and (whole := steps.whole_workspace(workspace)):
    with st.container(key="change-views", horizontal=True, vertical_alignment="center"):
        chosen = sweep_controls.view_switch()
        tools = st.container(
            horizontal=True, horizontal_alignment="right", vertical_alignment="center"
        )
    with bar:
        sweep_controls.page_controls(workspace, whole, chosen, by)
    if current := sweep_frame.current_view(workspace, whole, by, tools, chosen.scored):
        chosen.show(current)
