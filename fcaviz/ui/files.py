"""Save and open the workspace, from any page."""

from functools import partial

import streamlit as st

from fcaviz.errors import InputError
from fcaviz.io.workspace import dump_workspace, is_workspace, load_workspace
from fcaviz.ui import state, text
from fcaviz.ui.downloads import file_stem


def workspace_menu() -> None:
    with st.popover("Workspace", icon=":material/save:", type="tertiary"):
        text.caption("One file holds the network, your edits, settings, selection and layout.")
        st.download_button(
            "Save workspace",
            partial(dump_workspace, state.workspace()),
            f"{file_stem()}.fcaviz.json",
            "application/json",
            on_click="ignore",
            type="primary",
            width="stretch",
        )
        st.file_uploader("Open a workspace", key="workspace-file", on_change=_open)
        if error := st.session_state.get("workspace-error"):
            text.note(error, "error")


def _open() -> None:
    st.session_state["workspace-error"] = None
    if (upload := st.session_state["workspace-file"]) is None:
        return
    try:
        content = upload.getvalue().decode("utf-8-sig", errors="replace")
        if not is_workspace(content):
            raise InputError("This is not a workspace file: open networks on the Network page.")
        state.open_workspace(load_workspace(content))
    except InputError as error:
        st.session_state["workspace-error"] = str(error)
