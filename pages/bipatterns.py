"""Which kinds of node are densely tied to which?"""

import streamlit as st

from fcaviz.ui import canvas, state
from fcaviz.ui.bipatterns import core_choice, pattern_views
from fcaviz.ui.cache import cached
from fcaviz.ui.shell import start_page

bar = start_page("bipatterns")
workspace = state.workspace()
core = core_choice.current_core(workspace)
if core is None:
    canvas.network_canvas(workspace.network, "waiting", height=canvas.fill(60))
    st.stop()

attributed = bool(cached(core_choice.usable_columns, workspace.network))
with bar:
    core_choice.core_inputs(core)
    if attributed:
        pattern_views.single_switch(workspace.network)
        core_choice.attribute_menu(workspace)

left, right = st.columns([0.5, 0.5])
shown = None
with left, st.container(gap="xsmall"):
    if attributed:
        shown = pattern_views.patterns_view(workspace, core)
    else:
        core_choice.bare_view(workspace.network, core)
with right, st.container(gap="xsmall"):
    pattern_views.core_drawing(workspace.network, core, shown.selected if shown else None)
with bar:
    pattern_views.export_menu(workspace.network, shown)
