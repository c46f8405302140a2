"""The ways to get a network: upload, paste, or the gallery."""

import re

import streamlit as st
from markupsafe import Markup

from fcaviz._base.source import Source
from fcaviz.gallery import SAMPLES
from fcaviz.io.request import Request
from fcaviz.io.templates import TEMPLATES
from fcaviz.teaching.papers.datasets import DATASETS
from fcaviz.ui import reading, state, text
from fcaviz.ui.files import upload_mb
from fcaviz.ui.papers import holdings

_GALLERY_COLUMNS = 3


def take_uploads(key: str) -> list[Source]:
    """The files in an uploader, which then gets a new key, so that it is empty again."""
    files = st.session_state[key] or []
    st.session_state["uploads"] = st.session_state.get("uploads", 0) + 1
    return [Source(f.name, f.getvalue()) for f in (files if isinstance(files, list) else [files])]


def uploader_key(name: str) -> str:
    return f"{name}-{st.session_state.get('uploads', 0)}"


def uploader() -> None:
    key = uploader_key("network-file")

    def opened() -> None:
        if files := sorted(take_uploads(key), key=_attributes_last):
            reading.start(Request(files[0], (*files[1:], None, None)[: max(len(files) - 1, 2)]))

    st.html(f'<style>.st-key-network-upload {{--upload-limit: "{upload_mb()} MB"}}</style>')
    with st.container(key="network-upload"):
        st.file_uploader(
            "Open a network",
            accept_multiple_files=True,
            key=key,
            on_change=opened,
            max_upload_size=upload_mb(),
            label_visibility="collapsed",
        )


def _attributes_last(file: Source) -> tuple[bool, bool]:
    """Of files that come together, as Gephi's two tables do, one holds the ties."""
    name = file.name.lower()
    return bool(re.search("node|attr|vert", name)), not re.search(r"edge|link|(?<![a-z])ties", name)


def paste_menu() -> None:
    def pasted() -> None:
        data = st.session_state["pasted"].encode(errors="replace")
        reading.start(Request(Source("Pasted cells", data)))
        st.session_state["paste-menu"] = False

    with st.popover("Paste", icon=":material/content_paste:", key="paste-menu", on_change="rerun"):
        with st.form("paste", border=False, width=440):
            st.text_area(
                "Cells from a spreadsheet, or the text of a file",
                key="pasted",
                height=170,
                placeholder="Ann, Chess\nAnn, Choir\nBo, Chess",
            )
            st.form_submit_button("Read", on_click=pasted, type="primary")
        text.caption("Or fill in a template, and upload it")
        with st.container(horizontal=True, width=440):
            for name, (title, content) in TEMPLATES.items():
                st.download_button(title, content, name, on_click="ignore", width=210)


def sample_pills() -> None:
    text.write(Markup("<h2>Try another sample</h2>"))
    st.pills(
        "Sample",
        list(SAMPLES),
        format_func=lambda key: SAMPLES[key].title,
        label_visibility="collapsed",
        **state.linked("sample", state.workspace().sample, _open_sample),
    )


def _open_sample(key: str | None) -> None:
    if key:
        state.open_sample(key)


def gallery_button() -> None:
    if st.button("Gallery", icon=":material/photo_library:"):
        _gallery()


def _public_data() -> None:
    """The papers' data sets that this visitor has fetched or brought."""
    if not (copies := holdings.at_hand()):
        return
    text.write(Markup("<h2>The papers' data sets</h2>"))
    with st.container(horizontal=True, gap="xsmall"):
        for key, copy in copies.items():
            if st.button(DATASETS[key].title, key=f"public-{key}", help=DATASETS[key].credit):
                holdings.open_data_set(key, copy)
                st.rerun()
    text.write(Markup("<h2>Samples</h2>"))


@st.dialog("Gallery", width="large")
def _gallery() -> None:
    card = Markup('<p>{}</p><p class="aside">{}</p>')
    keys = list(SAMPLES)
    _public_data()
    with st.container(key="gallery", gap="xsmall"):
        for first in range(0, len(keys), _GALLERY_COLUMNS):
            for column, key in zip(st.columns(_GALLERY_COLUMNS), keys[first:], strict=False):
                sample, current = SAMPLES[key], key == state.workspace().sample
                with column.container(gap="xxsmall"):
                    if st.button(
                        sample.title, type="primary" if current else "secondary", width="stretch"
                    ):
                        state.open_sample(key)
                        st.rerun()
                    text.write(card.format(sample.shows, sample.credit))
