"""The list of public data sets, with their sources, sizes and terms, and the ways to add them."""

import secrets
from collections.abc import Sequence

import streamlit as st
from markupsafe import Markup

from fcaviz._base.host import MB
from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.errors import InputError
from fcaviz.network.wording import Noun
from fcaviz.publish.tables.html import table_html
from fcaviz.publish.tables.table import Cell, Table
from fcaviz.teaching.papers.datasets import CAUTION, DATASETS, PUBLICATIONS, host_of, mirror
from fcaviz.teaching.papers.download import Failures, download, missing
from fcaviz.teaching.papers.local_copies import MOST_BYTES, Found
from fcaviz.teaching.papers.store import store_folder
from fcaviz.ui import jobs, text, visitor
from fcaviz.ui.papers import holdings

# A download that a local visitor has asked for. Only their click starts one, never a rerun.

DIALOG_OPEN = "papers-dialog"
_JOB = "papers-download"


def start(keys: Sequence[str]) -> None:
    if visitor.is_local():
        attempt = secrets.token_hex()  # or the cache would answer with the last one's failures
        st.session_state[_JOB] = jobs.submit("Fetching", _fetch, keys, attempt)
        st.session_state["papers-failures"] = {}


def _fetch(keys: Sequence[str], _attempt: str, progress: Progress) -> Failures:
    return download(keys, store_folder(), progress)


def running() -> bool:
    return _JOB in st.session_state


def failures() -> Failures:
    return st.session_state.get("papers-failures", {})


def watch() -> None:
    """The progress bar. Afterwards the list of data sets opens again if some are still lacking."""
    job: jobs.Job[Failures] | None = st.session_state.get(_JOB)
    with st.container():
        if job is None:
            return
        if job.running:
            jobs.outcome(job, wait=False)
            if not job.running:  # it ended meanwhile, and no bar is there to notice
                st.rerun()
            return
        del st.session_state[_JOB]
        if isinstance(job.error, InputError):
            text.note(str(job.error), "warning")
        elif job.error:
            raise job.error
        elif job.result:
            st.session_state.update({"papers-failures": job.result, DIALOG_OPEN: True})


# The list of public data sets, with their sources, sizes and terms, and the ways to add them.

_DATA_SET = Noun("data set", "data sets")
_LINK = Markup('<a href="{0}" title="{0}" target="_blank" rel="noreferrer">{1}</a>')


def data_button(found: Found) -> None:
    fetches = visitor.is_local() and bool(missing(found))
    st.button(
        "Fetch data" if fetches else "Add data",
        icon=":material/cloud_download:" if fetches else ":material/upload_file:",
        key="papers-data",
        disabled=running(),
        on_click=_show,
        args=(True,),
    )
    if st.session_state.get(DIALOG_OPEN):
        _dialog(found)


def _show(shown: bool = False) -> None:
    st.session_state[DIALOG_OPEN] = shown


def _uploaded() -> None:
    for upload in st.session_state["papers-upload"]:
        holdings.keep(upload.name, Source(upload.name, upload.getvalue()))
    st.session_state["papers-dropped"] = True


@st.dialog("The papers' data sets", width="large", on_dismiss=_show)
def _dialog(found: Found) -> None:
    if st.session_state.pop("papers-dropped", False):
        st.rerun()  # the whole page, which reads the files
    lacking = missing(found)
    failed = [key for key in lacking if key in failures()]
    with st.container(key="data-sets", gap="xsmall"):
        with st.container(gap="xsmall"):
            if failed:
                way_on = "Download by the links, and drop the files below."
                text.note(
                    f"{_DATA_SET.count(len(failed))} could not be fetched. {way_on}", "warning"
                )
            for note in found.notes:
                text.note(note, "warning")
            text.write(_table(found, failed + [key for key in DATASETS if key not in failed]))
            text.caption(f"These are other people's work, so fcaviz does not ship them. {CAUTION}")
        fetches = visitor.is_local() and bool(lacking)
        left, right = st.columns(2, vertical_alignment="center")
        with left, st.container(horizontal=True, vertical_alignment="center"):
            if fetches:
                _fetch_button(lacking)
            elif lacking:
                text.write("Download by the links, and drop the files here, packed or not.")
            else:
                text.write(f"All {len(DATASETS)} are here, and in the gallery of the Network page.")
        right.file_uploader(
            "Data sets",
            accept_multiple_files=True,
            max_upload_size=-(-MOST_BYTES // MB),
            label_visibility="collapsed",
            key="papers-upload",
            on_change=_uploaded,
        )


def _fetch_button(keys: list[str]) -> None:
    if st.button(f"Fetch {_DATA_SET.count(len(keys))}", type="primary", key="papers-fetch"):
        start(keys)
        _show(False)
        st.rerun()
    text.caption(f"into {store_folder()}" + (f", from the mirror {mirror()}" if mirror() else ""))


def _table(found: Found, keys: list[str]) -> Markup:
    rows: list[list[str | Cell]] = []
    for key in keys:
        data, published = DATASETS[key], PUBLICATIONS[key]
        title = Markup("{} <small>{}</small>").format(data.title, data.credit)
        rows.append([title, _source(found, key), published.size_text, published.terms])
    return table_html(Table("", ["Data set", "Source", "Size", "Terms"], rows, words=()))


def _source(found: Found, key: str) -> Markup:
    if key not in missing(found):
        return Markup('<span class="held">✓</span> {}').format(found.copies[key].file.split("/")[0])
    if tried := failures().get(key):
        line = Markup("<div>{} <b>{}.</b></div>")
        return Markup().join(line.format(_LINK.format(at, at), cause) for at, cause in tried)
    return Markup(" or ").join(_LINK.format(at, host_of(at)) for at in PUBLICATIONS[key].addresses)
