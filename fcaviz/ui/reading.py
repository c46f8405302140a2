"""What the loaded network was read from, so that it can be read again in another way."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.errors import InputError
from fcaviz.io.options import ReadOptions
from fcaviz.io.request import Reading, Request, read, read_in_any_order
from fcaviz.network import Network, Wording
from fcaviz.network.steps import Step
from fcaviz.ui import jobs, state

_LABEL = "Reading"


def of_file() -> Reading | None:
    """The reading that gave the loaded network, unless that has been edited since."""
    last: Reading | None = state.scratch().get("reading")
    if last is None or last.network is None:
        return None
    return (
        last
        if last.network.origin.fingerprint == state.workspace().network.origin.fingerprint
        else None
    )


def loaded() -> Reading:
    """A network that another page loaded or edited is its own source."""
    last = of_file()
    if last is None:
        origin = state.workspace().network.origin
        fresh = read(Request(origin, sample=state.workspace().sample))
        state.scratch()["reading"] = last = replace(fresh, network=origin)
    return last


def failed() -> Reading | None:
    return state.scratch().get("reading-failed")


def dismiss() -> None:
    state.scratch()["reading-failed"] = state.scratch()["reading-request"] = None


def shown() -> Reading:
    """The reading whose guesses are on offer: a failed one, if another guess may mend it."""
    failure, last = failed(), loaded()
    if failure is None:
        return last
    same_file = failure.request.source == last.request.source
    return last if same_file and failure.log.guesses == last.log.guesses else failure


def start(request: Request) -> None:
    """For callbacks. A quick read is in place before the page is drawn."""
    state.scratch().update({"reading-failed": None, "reading-request": request})
    job = _job(request)
    if job.wait() and job.result:
        _accept(*job.result)


def watch() -> None:
    """Show the progress of a slow read, and take it up when it ends."""
    with st.container():
        request = state.scratch().get("reading-request")
        if request and (result := jobs.outcome(_job(request))):
            _accept(*result)
            st.rerun()


def _job(request: Request) -> jobs.Job[tuple[Reading, Network | None]]:
    again = request.source is loaded().request.source
    return jobs.submit(
        _LABEL, _read_again, request, state.workspace().network.steps if again else None
    )


def _read_again(
    request: Request, steps: tuple[Step, ...] | None, progress: Progress
) -> tuple[Reading, Network | None]:
    """The reading; and for a file that is already loaded, its network after the present steps."""
    result = (read_in_any_order if steps is None else read)(request, progress)
    if result.network is None or steps is None:
        return result, None
    try:
        return result, result.network.with_steps(steps, progress)
    except InputError as error:
        return result, result.network.with_note(f"The steps were taken back. {error}")


def _accept(result: Reading, stepped: Network | None) -> None:
    dismiss()
    request = result.request
    if result.network is None:
        state.scratch()["reading-failed"] = result
        return
    if stepped is not None:
        state.move_to(stepped)
        if request == Request(request.source, sample=request.sample):
            state.workspace().sample = request.sample
    elif result.log.workspace and request == Request(request.source):
        # Results are shared between visitors, and a workspace is changed in place.
        state.open_workspace(result.log.workspace.copy())
        return
    else:
        state.load(result.network)
    state.scratch()["reading"] = result


def reword(wording: Wording) -> None:
    start(replace(loaded().request, wording=wording))


def attach(mode: int, table: Source | None) -> None:
    request = loaded().request
    tables = (table, request.tables[1]) if mode == 1 else (request.tables[0], table)
    start(replace(request, tables=tables))


def read_as(options: ReadOptions) -> None:
    """The user's words were for the modes of the old reading, so they go."""
    start(replace(shown().request, options=options, wording=None))


def answer(options: Mapping[str, Any]) -> None:
    """Settle one doubt. The others stay open."""
    request = loaded().request
    start(
        replace(request, options=replace(request.options, **options), wording=None, answered=True)
    )


def override(option: str, value: Any) -> None:
    """Settle one guess. Those that followed from it are made afresh."""
    current = shown()
    values = {guess.option: guess.value for guess in current.log.guesses}
    names = list(values)
    kept = {name: getattr(current.request.options, name) for name in names[: names.index(option)]}
    for this, other in (("source", "target"), ("target", "source")):
        if option == this:  # taking the other end's column swaps the two
            kept[other] = values[this] if values[other] == value else values[other]
    read_as(ReadOptions(**kept | {option: value}))
