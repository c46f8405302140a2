"""Which kinds of node are densely tied to which?"""

import streamlit as st

from fcaviz.ui import canvas, state
from fcaviz.ui.bipatterns import attributes, bare, cores, drawing, views
from fcaviz.ui.cache import cached
from fcaviz.ui.shell import start_page

bar = start_page("bipatterns")
core = cores.current_core()
if core is None:
    canvas.network_canvas("waiting", height=canvas.fill(60))
    st.stop()

attributed = bool(cached(attributes.usable_columns, state.network()))
with bar:
    cores.core_inputs(core)
    if attributed:
        views.single_switch()
        attributes.attribute_menu()

left, right = st.columns([0.5, 0.5])
shown = None
with left, st.container(gap="xsmall"):
    if attributed:
        shown = views.patterns_view(core)
    else:
        bare.bare_view(core)
with right, st.container(gap="xsmall"):
    scene = drawing.core_drawing(core, shown.selected if shown else None)
with bar:
    views.export_menu(shown, scene)
