"""The Report button, on every page."""

from copy import deepcopy
from dataclasses import replace

import streamlit as st

from fcaviz.report import EXTRAS
from fcaviz.report.request import Origin, Ranked, Request, extras_in_use
from fcaviz.ui import jobs, scores, state, text
from fcaviz.ui.downloads import file_stem

# The function behind each further section, by name: importing them would load numba.
COMPUTED_BY = {
    "implications": "implications",
    "evaluate": "spreading",
    "find_structures": "structures",
    "community_quality": "communities",
    "mine_bipatterns": "bipatterns",
}


def report_button() -> None:
    menu = st.popover(
        "Report", icon=":material/description:", type="tertiary", key="report", on_change="rerun"
    )
    if not menu.open:
        st.session_state.pop("report-extras", None)
        return
    from fcaviz.report.page import report_html

    with menu, st.container(width=400, gap="xsmall"):
        text.caption(
            "One HTML page that works offline and prints: the network, its context and lattice, "
            "the rankings, a methods paragraph and references."
        )
        done = {COMPUTED_BY.get(job.function.__name__) for job in jobs.finished()}
        done |= set(extras_in_use(state.workspace()))
        st.session_state.setdefault("report-extras", [extra for extra in EXTRAS if extra in done])
        extras = st.pills(
            "With these as well", list(EXTRAS), selection_mode="multi",
            format_func=EXTRAS.__getitem__, key="report-extras",
        )  # fmt: skip
        page = jobs.compute("Writing the report", report_html, _request(sorted(extras)))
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


def _ranked() -> dict[str, Ranked]:
    """The finished scores that the visitor's present options would give again."""
    wanted, ranked = scores.chosen_options(), {}
    for job in jobs.finished():
        for key, result in job.result.items() if isinstance(job.result, dict) else ():
            if not isinstance(result, scores.Scored):
                break
            matter = {"percolation": ["percolated"], "attributed_wfca": ["cuts"]}.get(key, [])
            matter += ["exact", "seed", "effort"] * (result.scores.errors is not None)
            if all(getattr(result.options, name) == getattr(wanted, name) for name in matter):
                ranked[key] = Ranked(result.scores, result.options)
    return ranked


def _request(extras: list[str]) -> Request:
    workspace, reading = state.workspace(), st.session_state.get("reading")
    origin = None
    if reading and reading.network is workspace.network and reading.log.format:
        origin = Origin(reading.request.source.name, reading.log.format, reading.log.guesses)
    # The page goes on changing the workspace while the report is written.
    changing = {name: deepcopy(getattr(workspace, name)) for name in ("settings", "positions")}
    return Request(
        replace(workspace, **changing, edits=list(workspace.edits)),
        extras,
        origin,
        _ranked(),
        jobs.known_or_run,
    )
