"""The Report button, on every page: the whole study as one page, or this view as code."""

from functools import partial

import streamlit as st

from fcaviz._base.source import Source
from fcaviz.analysis.centrality.registry import still_holds
from fcaviz.publish.as_code.source import SAVED, write_code
from fcaviz.publish.as_code.syntax import Call
from fcaviz.publish.report import EXTRAS
from fcaviz.publish.report.request import Origin, Ranked, Request, extras_in_use
from fcaviz.ui import jobs, reading, scores, state, steps, text
from fcaviz.ui.cache import cached
from fcaviz.ui.downloads import file_stem
from fcaviz.workspace.choices.for_rankings import chosen_options
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace

# Copy as code: the Python and the command line that reproduce a view.


def show_code(workspace: Workspace, call: Call) -> None:
    read = reading.of_file()
    request = read.request if read and not read.log.workspace else None
    code = cached(write_code, workspace, request, call)
    kinds = {"Python": (code.python, "python"), "Command line": (code.command, "bash")}
    offered = {title: kind for title, kind in kinds.items() if kind[0]}
    with st.container(key=f"code-{call.command}"):
        for tab, (source, language) in zip(st.tabs(list(offered)), offered.values(), strict=True):
            tab.code(source, language, wrap_lines=True)
    text.caption(" ".join(code.remarks))
    if code.saved:
        st.download_button(
            f"Save {SAVED}",
            partial(dump_workspace, workspace),
            SAVED,
            "application/json",
            key=f"workspace-for-{call.command}",
            on_click="ignore",
            icon=":material/save:",
        )


# The Report button, on every page: the whole study as one page, or this view as code.

PARTS = {"report": "Report", "code": "Copy as code"}
# The function behind each further section, by name: importing them would load numba.
COMPUTED_BY = {
    "implications": "implications",
    "against_chance": "chance",
    "under_loss": "robustness",
    "shuffle_labels": "groups",
    "run_sweep": "change",
    "evaluate": "spreading",
    "find_structures": "structures",
    "community_quality": "communities",
    "mine_bipatterns": "bipatterns",
}


def report_button(workspace: Workspace, page: str) -> None:
    menu = st.popover(
        "Report", icon=":material/description:", type="tertiary", key="report", on_change="rerun"
    )
    if not menu.open:
        state.scratch().pop("report-extras", None)
        return
    with menu, st.container(width=640, gap="xsmall"):
        scratch = state.scratch()
        part = st.segmented_control(
            "What to take away",
            list(PARTS),
            format_func=PARTS.__getitem__,
            required=True,
            label_visibility="collapsed",
            **state.linked(
                "report-part",
                scratch.get("report-part", "report"),
                partial(scratch.__setitem__, "report-part"),
            ),
        )
        if part == "code":
            from fcaviz.publish.as_code.view_calls import view_call

            shown = steps.whole_workspace(workspace) if page == "change" else workspace
            if shown:
                show_code(shown, view_call(shown, page))
        else:
            _report(workspace)


def _report(workspace: Workspace) -> None:
    from fcaviz.publish.report.page import report_html
    from fcaviz.workspace.choices.for_change import chosen_by

    text.caption(
        "One HTML page that works offline and prints: the findings, the network, its lattice, "
        "the rankings, a methods paragraph and references."
    )
    done = {COMPUTED_BY.get(job.function.__name__) for job in jobs.finished()}
    if chosen_by(workspace) is None:  # the page then sweeps an example
        done.discard("change")
    done |= set(extras_in_use(workspace))
    scratch = state.scratch()
    extras = scratch.setdefault("report-extras", [extra for extra in EXTRAS if extra in done])
    st.pills(
        "With these as well",
        list(EXTRAS),
        selection_mode="multi",
        format_func=EXTRAS.__getitem__,
        **state.linked("report-extras", extras, partial(scratch.__setitem__, "report-extras")),
    )
    page = jobs.compute("Writing the report", report_html, _request(workspace, sorted(extras)))
    st.download_button(
        "Download the report",
        (page or "").encode(errors="replace"),
        f"{file_stem('report')}.html",
        "text/html",
        on_click="ignore",
        type="primary",
        disabled=not page,
        width="stretch",
    )


def _ranked(workspace: Workspace) -> dict[str, Ranked]:
    """The finished scores that the visitor's present options would give again."""
    wanted, ranked = chosen_options(workspace), {}
    for job in jobs.finished():
        for key, result in job.result.items() if isinstance(job.result, dict) else ():
            if not isinstance(result, scores.Scored):
                break
            if still_holds(key, result.scores, result.options, wanted):
                ranked[key] = Ranked(result.scores, result.options)
    return ranked


def _request(workspace: Workspace, extras: list[str]) -> Request:
    read, origin = reading.of_file(), None
    if read and read.log.format and isinstance(read.request.source, Source):
        origin = Origin(read.request.source.name, read.log.format, read.log.guesses)
    # The page goes on changing the workspace while the report is written.
    return Request(workspace.copy(), extras, origin, _ranked(workspace), jobs.known_or_run)
