"""What the loaded network was read from, so that it can be read again in another way."""

from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from fcaviz.errors import InputError
from fcaviz.io.options import ReadLog, ReadOptions
from fcaviz.io.read import read_source
from fcaviz.io.source import Source
from fcaviz.network import Network
from fcaviz.progress import Progress
from fcaviz.ui import jobs, state

_LABEL = "Reading"


@dataclass(frozen=True)
class Request:
    source: Source | Network
    tables: tuple[Source | None, ...] = (None, None)
    options: ReadOptions = field(default_factory=ReadOptions)
    sample: str | None = None  # the gallery key of `source`


@dataclass(frozen=True)
class Reading:
    """`network` is None if the read failed, and `error` then says why."""

    request: Request
    log: ReadLog
    network: Network | None = None
    error: InputError | None = None


def read(request: Request, progress: Progress | None = None) -> Reading:
    log = ReadLog(request.options, progress or Progress())
    try:
        return Reading(request, log, read_source(request.source, log, request.tables))
    except InputError as error:
        return Reading(request, log, error=error.with_traceback(None))


def loaded() -> Reading:
    """A network that another page loaded or edited is its own source."""
    last: Reading | None = st.session_state.get("reading")
    if last is None or last.network is not state.network():
        fresh = read(Request(state.network(), sample=state.workspace().sample))
        st.session_state["reading"] = last = replace(fresh, network=state.network())
        dismiss()
    return last


def failed() -> Reading | None:
    return st.session_state.get("reading-failed")


def dismiss() -> None:
    st.session_state["reading-failed"] = st.session_state["reading-request"] = None


def shown() -> Reading:
    """The reading whose guesses are on offer: a failed one, if another guess may mend it."""
    failure, last = failed(), loaded()
    if failure is None:
        return last
    same_file = failure.request.source == last.request.source
    return last if same_file and failure.log.guesses == last.log.guesses else failure


def start(request: Request) -> None:
    """For callbacks. A quick read is in place before the page is drawn."""
    st.session_state["reading-failed"], st.session_state["reading-request"] = None, request
    job = jobs.submit(_LABEL, read, request)
    if job.wait() and job.result:
        _accept(job.result)


def watch() -> None:
    """Show the progress of a slow read, and take it up when it ends."""
    with st.container():
        request = st.session_state.get("reading-request")
        if request and (result := jobs.compute(_LABEL, read, request)):
            _accept(result)
            st.rerun()


def _accept(result: Reading) -> None:
    dismiss()
    request = result.request
    if result.network is None:
        st.session_state["reading-failed"] = result
        return
    untouched = request.options == ReadOptions() and not any(request.tables)
    if untouched and request.sample:
        state.open_sample(request.sample)
    elif untouched and result.log.workspace:
        # Results are shared between visitors, and a workspace is changed in place.
        state.open_workspace(deepcopy(result.log.workspace))
    else:
        state.load(result.network)
    st.session_state["reading"] = replace(result, network=state.network())


def change(**changes: Any) -> None:
    """Transform the loaded network."""
    request = loaded().request
    options = replace(request.options, **changes)
    if (options.swap, options.project) != (request.options.swap, request.options.project):
        options = replace(options, wording=None)  # the words were for other modes
    start(replace(request, options=options))


def attach(mode: int, table: Source | None) -> None:
    request = loaded().request
    tables = (table, request.tables[1]) if mode == 1 else (request.tables[0], table)
    start(replace(request, tables=tables))


def override(option: str, value: Any) -> None:
    """Settle one guess. Those that followed from it are made afresh."""
    current = shown()
    values = {guess.option: guess.value for guess in current.log.guesses}
    names = list(values)
    kept = {name: getattr(current.request.options, name) for name in names[: names.index(option)]}
    for this, other in (("source", "target"), ("target", "source")):
        if option == this:  # taking the other end's column swaps the two
            kept[other] = values[this] if values[other] == value else values[other]
    start(replace(current.request, options=ReadOptions(**kept | {option: value})))
