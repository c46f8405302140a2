"""Which measure predicts simulated influence here?"""

import streamlit as st

from fcaviz.ui import pickers, state
from fcaviz.ui.shell import start_page
from fcaviz.ui.spreading import curves, influence, outbreak, prediction, settings

VIEWS = {
    "Best predictor": prediction.show,
    "Influence": influence.show,
    "Top nodes": curves.show_top,
    "Two measures": curves.show_pair,
    "One outbreak": outbreak.show,
}

with start_page("spreading"):
    if state.setting("spreading.view", "", VIEWS) in ("Influence", "One outbreak"):
        pickers.node_picker()
    settings.model_menu()

with st.container(horizontal=True, vertical_alignment="center"):
    view = st.segmented_control(
        "View",
        list(VIEWS),
        required=True,
        label_visibility="collapsed",
        **state.bound("spreading.view", "Best predictor", VIEWS),
    )
    tools = st.container(
        key="spreading-tools",
        horizontal=True,
        horizontal_alignment="right",
        vertical_alignment="center",
    )

VIEWS[view](tools)
