"""The public data that a visitor has brought. It outlasts the loaded network."""

import streamlit as st
from markupsafe import Markup

from fcaviz.io.source import Source
from fcaviz.network import Network
from fcaviz.papers.datasets import DATASETS
from fcaviz.papers.finding import MOST_BYTES, Found, find_data
from fcaviz.ui import jobs, state, text
from fcaviz.ui.cache import cached

MOST_KEPT = 60  # files for each visitor, the latest


def _kept() -> dict[str, Source | Network]:
    return st.session_state.setdefault("papers-sources", {})


def _keep(name: str, source: Source | Network) -> None:
    kept = _kept()
    kept[name] = source
    while len(kept) > MOST_KEPT:
        del kept[next(iter(kept))]


def _uploaded() -> None:
    uploads = st.session_state["papers-upload"]
    for upload in uploads:
        if upload.size <= MOST_BYTES:
            _keep(upload.name, Source(upload.name, upload.getvalue()))
    st.session_state["papers-large"] = [u.name for u in uploads if u.size > MOST_BYTES]


def found_data() -> Found:
    """Among the uploads, and the networks that were loaded on the Network page."""
    network, known = state.network(), st.session_state.get("papers-found", Found())
    if all(copy.network is not network for copy in known.copies.values()):
        for key in cached(find_data, [network]).copies:
            _keep(f"loaded {key}", network)
    if _kept():
        known = jobs.compute("Reading the files", find_data, list(_kept().values())) or known
    st.session_state["papers-found"] = known
    return known


def data_menu(found: Found) -> None:
    menu = st.popover("Add data", icon=":material/upload_file:", key="papers-data")
    with menu, st.container(width=620, gap="xsmall"):
        text.write(
            "These data sets are other people's work, so fcaviz does not ship them. Drop them "
            "here in any format: they are known by their content."
        )
        st.file_uploader(
            "Data sets",
            accept_multiple_files=True,
            label_visibility="collapsed",
            key="papers-upload",
            on_change=_uploaded,
        )
        large = st.session_state.get("papers-large", [])
        for note in [*found.notes, *(f"{name} is larger than any of them." for name in large)]:
            text.note(note, "warning")
        if _kept():
            text.note(f"Found {len(found.copies)} of the {len(DATASETS)} data sets.")
        item = Markup("<b>{}</b>: {}")
        lines = [
            item.format(
                data.title, f"✓ {found.copies[key].file}" if key in found.copies else data.source
            )
            for key, data in DATASETS.items()
        ]
        text.caption(text.bullets(lines))
