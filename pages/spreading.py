"""Which measure predicts simulated influence here?"""

import streamlit as st

from fcaviz.ui import pickers, state
from fcaviz.ui.shell import start_page
from fcaviz.ui.spreading import outbreak_views, prediction, simulation

VIEWS = {
    "predictor": ("Best predictor", prediction.show_prediction),
    "influence": ("Influence", prediction.show_influence),
    "top": ("Top nodes", outbreak_views.show_top),
    "pair": ("Two measures", outbreak_views.show_pair),
    "outbreak": ("One outbreak", outbreak_views.show),
}

bar = start_page("spreading")
workspace = state.workspace()
with bar:
    if workspace.setting("spreading.view") in ("influence", "outbreak"):
        pickers.node_picker(workspace.network)
    simulation.model_menu(workspace)

with st.container(horizontal=True, vertical_alignment="center"):
    view = state.view_switch("spreading.view", {key: title for key, (title, _) in VIEWS.items()})
    tools = st.container(
        key="spreading-tools",
        horizontal=True,
        horizontal_alignment="right",
        vertical_alignment="center",
    )

VIEWS[view][1](workspace, tools)
