"""Save and open the workspace, from any page."""

from functools import partial

import streamlit as st

from fcaviz._base.host import MB, memory_share
from fcaviz._base.limits import MAX_BYTES
from fcaviz._base.source import Source
from fcaviz.errors import InputError
from fcaviz.ui import state, text
from fcaviz.ui.downloads import file_stem
from fcaviz.workspace.file import dump_workspace, read_workspace


def upload_mb() -> int:
    """Reading takes up to 25 times a file's size, and a container that runs out is killed."""
    return max(memory_share(MAX_BYTES, 1 / 80) // MB, 1)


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
        st.file_uploader(
            "Open a workspace", key="workspace-file", on_change=_open, max_upload_size=upload_mb()
        )
        if error := st.session_state.get("workspace-error"):
            text.note(error, "error")


def _open() -> None:
    st.session_state["workspace-error"] = None
    if (upload := st.session_state["workspace-file"]) is None:
        return
    try:
        saved = read_workspace(Source(upload.name, upload.getvalue()))
        if saved is None:
            raise InputError("This is not a workspace file: open networks on the Network page.")
        state.open_workspace(saved)
    except InputError as error:
        st.session_state["workspace-error"] = str(error)
