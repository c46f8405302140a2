"""What did I load, and was it read correctly?"""

import streamlit as st

from fcaviz.ui import pickers, reading, state
from fcaviz.ui.network import network_views, reading_summary, sources, step_controls
from fcaviz.ui.shell import start_page

SIDES = {
    "reading": ("How it was read", reading_summary.how_it_was_read),
    "steps": ("Steps", step_controls.step_controls),
    "nodes": ("Nodes", network_views.node_table),
    "ties": ("Ties", network_views.tie_table),
}

bar = start_page("network")
workspace = state.workspace()
with bar:
    pickers.node_picker(workspace.network, width=150)
    sources.gallery_button()
    sources.paste_menu()
    network_views.attributes_menu(workspace.network)
    network_views.words_menu(workspace.network.origin)
    network_views.export_menu(workspace)

main, side = st.columns([0.59, 0.41])
with side, st.container(key="network-side", gap="xsmall"):
    sources.uploader()
    reading.watch()
    reading_summary.failure()
    titles = {key: title for key, (title, _) in SIDES.items()}
    shown = state.view_switch("network.shown", titles, "Beside the drawing", width="stretch")
    with st.container(key="network-panel", gap="xsmall"):
        SIDES[shown][1](workspace.network)

with main, st.container(gap="xsmall"):
    asked = reading_summary.one_line() + reading_summary.first_doubt(workspace.network)
    network_views.drawing(workspace, asked + reading_summary.height())
    reading_summary.preview()
