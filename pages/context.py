"""What does it look like as a cross table?"""

import streamlit as st

from fcaviz.ui import pickers, state
from fcaviz.ui.context import context_table, editing, exploring, reducing
from fcaviz.ui.lattice.selection import Shown
from fcaviz.ui.shell import start_page

bar = start_page("context")
shown = Shown(state.workspace(), state.context_kind(), state.context(), state.selected_concept())
with bar:
    view_controls = st.container(horizontal=True, width="content", vertical_alignment="center")
    tool = editing.tool_switches(shown)
    pickers.context_menu(shown.workspace)
    if tool != "explore":
        context_table.export_menu(shown)
if tool == "explore":
    exploring.exploration_view(shown)
    st.stop()
with view_controls:
    context_table.table_controls()

wide = shown.context.shape[1] > 20 and tool is None
main, side = st.columns(
    [0.68, 0.32] if wide else [0.42, 0.58] if tool == "reduce" else [0.54, 0.46]
)
main, side = main.container(gap="xsmall"), side.container(gap="xsmall")
if tool == "reduce":
    with side:
        buttons, plan = st.container(gap=None), reducing.current_plan(shown)
        with buttons:
            reducing.reduce_tools(shown, plan)
        if plan:
            reducing.comparison(plan, shown.concept)
    with main:
        context_table.context_table(shown, reduction=plan.ahead if plan else None)
        if plan:
            reducing.reasons(plan)
else:
    with main:
        context_table.context_table(shown, editable=tool == "edit")
    with side:
        if tool == "edit":
            editing.edit_tools(shown.workspace)
            editing.edit_effects(shown)
        else:
            context_table.picking_panel(shown)
