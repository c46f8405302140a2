"""Adding a table of node attributes to the loaded network, from any page."""

import streamlit as st

from fcaviz.network import Network
from fcaviz.ui import reading, text
from fcaviz.ui.files import upload_mb
from fcaviz.ui.network import reading_summary, sources


def table_fields(network: Network, key: str) -> None:
    """An uploader for each mode, or the name of the table that it has."""
    text.caption("A table with a row per node: its name, then columns such as age or town.")
    tables, origin = reading.loaded().request.tables, network.origin
    for mode, noun in enumerate(origin.mode_nouns, 1):
        about = f"For the {noun.many}"
        if table := tables[mode - 1]:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                text.write(f"{about}: {table.name}")
                st.button(
                    "Remove", f"{key}-detach-{mode}", on_click=reading.attach, args=(mode, None)
                )
            continue
        if origin.modes:
            text.write(about)
        field = sources.uploader_key(f"{key}-{mode}")
        st.file_uploader(
            f"Table for mode {mode}" if origin.modes else "Table of attributes",
            key=field,
            max_upload_size=upload_mb(),
            on_change=_attach,
            args=(mode, field),
            label_visibility="collapsed",
        )


def table_uploader(network: Network, key: str) -> None:
    """The fields, with the progress and the error of reading a table."""
    table_fields(network, key)
    reading.watch()
    reading_summary.failure()


def _attach(mode: int, field: str) -> None:
    for table in sources.take_uploads(field):
        reading.attach(mode, table)
    st.session_state["attributes-menu"] = False  # so that the notes on it show
