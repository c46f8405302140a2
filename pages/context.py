"""What does it look like as a cross table?"""

import streamlit as st

from fcaviz.ui import pickers, state
from fcaviz.ui.context import editing, effects, menus, picking, table
from fcaviz.ui.shell import start_page

with start_page("context"):
    table.table_controls()
    editable = editing.edit_switch()
    pickers.context_menu()
    menus.export_menu()

wide = state.context().shape[1] > 20 and not editable
main, side = st.columns([0.68, 0.32] if wide else [0.54, 0.46])
with main, st.container(gap="xsmall"):
    table.context_table(editable)
with side, st.container(gap="xsmall"):
    if editable:
        editing.edit_tools()
        effects.edit_effects()
    else:
        picking.picking_panel()
