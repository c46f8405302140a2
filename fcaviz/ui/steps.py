"""Taking steps and taking them back, from any page. A step that fails changes nothing."""

from collections.abc import Iterable

import streamlit as st

from fcaviz.errors import InputError
from fcaviz.network import Network
from fcaviz.network.steps import Projection, Step, find, placed, without
from fcaviz.network.transform import project, suggest_shared
from fcaviz.ui import jobs, state
from fcaviz.ui.cache import cached
from fcaviz.workspace.workspace import Workspace

_LABEL = "Taking the step"
MOST_UNDONE = 50


def _taken() -> tuple[Step, ...]:
    return state.workspace().network.steps


def take(step: Step) -> None:
    """Add the step, in place of any other of its kind."""
    take_all(placed(_taken(), step))


def drop(kind: type[Step]) -> None:
    take_all(without(_taken(), kind))


def take_all(steps: Iterable[Step]) -> None:
    """Make these the network's steps. Quick ones are in place before the page is drawn."""
    steps = tuple(steps)
    state.scratch().update({"step-error": None, "step-request": steps})
    job = _job(steps)
    if job.wait():
        _accept(job)


def _job(steps: tuple[Step, ...]) -> jobs.Job[Network]:
    return jobs.submit(_LABEL, Network.with_steps, state.workspace().network, steps)


def _accept(job: jobs.Job[Network]) -> None:
    state.scratch()["step-request"] = None
    if isinstance(job.error, InputError):
        state.scratch()["step-error"] = str(job.error)
    elif job.error is not None:
        raise job.error
    elif job.result is not None and job.result.steps != _taken():
        undone = _earlier()[-1:] == [job.result.steps]
        _earlier()[:] = _earlier()[:-1] if undone else [*_earlier(), _taken()]
        del _earlier()[:-MOST_UNDONE]
        state.move_to(job.result)


def watch() -> None:
    """Show the progress of a slow step, and take it up when it ends."""
    steps = state.scratch().get("step-request")
    if steps is None:
        return
    job = _job(steps)
    if job.running:
        jobs.outcome(job)
    if not job.running:
        _accept(job)
        jobs.forget(job)
        st.rerun()


def error() -> str | None:
    return state.scratch().get("step-error")


def dismiss() -> None:
    state.scratch()["step-error"] = None


def _earlier() -> list[tuple[Step, ...]]:
    return state.scratch().setdefault("earlier-steps", [])


def can_undo() -> bool:
    return bool(_earlier())


def undo() -> None:
    if _earlier():
        take_all(_earlier()[-1])


def whole_workspace(workspace: Workspace) -> Workspace | None:
    """To read a sweep from: without the chosen period or threshold. None while that is made."""
    from fcaviz.workspace.choices.for_change import swept, swept_steps  # other pages do without

    whole: Network | None = workspace.network
    with st.container(gap=None):
        if (wanted := swept_steps(workspace)) != workspace.network.steps:
            whole = jobs.compute("Opening the whole range", Network.with_steps, whole, wanted)
    return None if whole is None else swept(workspace, whole)


def offer_shared(network: Network, mode: int = 1) -> None:
    """A button that thins a nearly complete projection: the network's own, or that onto `mode`."""
    own = find(network.steps, Projection)
    if own is None and not network.modes:
        return
    if shared := cached(_suggested, network, mode):
        st.button(
            f"Tie only those who share at least {shared}",
            key="offer-shared",
            help="This adds a step, which you can remove again above.",
            on_click=take,
            args=(Projection(own.mode if own else mode, shared),),
        )


def _suggested(network: Network, mode: int) -> int | None:
    try:
        return suggest_shared(project(network, mode) if network.modes else network)
    except InputError:
        return None
