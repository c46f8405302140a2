"""A network without attributes has cores, but nothing to say about who is in them."""

from functools import partial

import streamlit as st
from markupsafe import Markup

from fcaviz.ui import state, text
from fcaviz.ui.bipatterns import cores
from fcaviz.ui.network import opening, reading, summary


def bare_view(core: tuple[int, int]) -> None:
    lack = "no attributes" if state.network().attributes.columns.empty else "only names and ids"
    sentence = Markup("A {} says which kinds of node form a core, but these nodes have {}.")
    text.note(sentence.format(text.term("bi-pattern"), lack))
    with st.container(horizontal=True):
        opens = partial(state.open_sample, "planted")
        st.button("Open the synthetic sample", type="primary", on_click=opens)
        with st.popover("Upload attributes", icon=":material/upload:"), st.container(width=380):
            text.caption("A table with a row per node: its name, then columns such as age or town.")
            for mode in range(1, len(state.network().mode_ranges) + 1):
                key = opening.uploader_key(f"pattern-attributes-{mode}")
                title = f"Table for mode {mode}" if state.network().modes else "Table"
                st.file_uploader(title, key=key, on_change=_attach, args=(mode, key))
    reading.watch()
    summary.failure()
    cores.core_rule(core)
    cores.core_grid(core, 175)


def _attach(mode: int, key: str) -> None:
    for table in opening.take_uploads(key):
        reading.attach(mode, table)
