"""The claims with their verdicts, paper by paper as they are recomputed."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from functools import partial
from itertools import groupby

import streamlit as st
from markupsafe import Markup, escape

from fcaviz._base.progress import Progress
from fcaviz.analysis.references import REFERENCES
from fcaviz.publish.tables.html import table_html
from fcaviz.publish.tables.table import Table
from fcaviz.teaching.papers.claim_workspace import claim_workspace
from fcaviz.teaching.papers.claims import CLAIMS
from fcaviz.teaching.papers.datasets import DATASETS, Copy
from fcaviz.teaching.papers.examples import data_title
from fcaviz.teaching.papers.recompute import Outcome, Row, joint_verdict, not_run, recompute, tally
from fcaviz.ui import jobs, state, text
from fcaviz.ui.shell import PAGES

CHOSEN, FIRST = "papers.claim", "biface-biclique"
WORK = {"quick": "Recomputing", "simulated": "Simulating for", "timed": "Timing"}
# No red: it belongs to the selected biclique.
COLOURS = {"agrees": "green", "partly agrees": "blue", "differs": "orange", "timed": "violet"}


def recompute_claims(
    keys: tuple[str, ...], copies: Mapping[str, Copy], progress: Progress
) -> list[Outcome]:
    return recompute([claim for claim in CLAIMS if claim.key in keys], copies, progress=progress)


def current_outcomes(copies: Mapping[str, Copy]) -> tuple[list[Outcome], set[str]]:
    """Every claim's outcome so far, and the claims not yet done. Draws the tally, or one bar."""
    known: dict[str, Outcome] = {}
    waiting: list[jobs.Job[list[Outcome]]] = []
    # Each kind of work waits for the one before: quick claims first, and the clock runs alone.
    for work, doing in WORK.items():
        for job in [] if waiting else _submitted(work, doing, copies):
            job.wait()
            if job.succeeded:
                known |= {outcome.claim.key: outcome for outcome in job.result or ()}
            else:
                waiting.append(job)
    outcomes = [known.get(claim.key) or not_run(claim) for claim in CLAIMS]
    with st.container():
        if not waiting:
            text.write(Markup("<b>{}</b>").format(tally(outcomes)))
        elif jobs.outcome(min(waiting, key=lambda job: not job.running)):
            st.rerun()
    runnable = (c for c in CLAIMS if c.view and (c.data in copies or c.data not in DATASETS))
    return outcomes, {claim.key for claim in runnable} - known.keys()


def _submitted(work: str, doing: str, copies: Mapping[str, Copy]) -> list[jobs.Job[list[Outcome]]]:
    batches = defaultdict(list)
    for claim in CLAIMS:
        if claim.work == work:
            batches["the measures" if work == "timed" else REFERENCES[claim.paper].name].append(
                claim
            )
    return [
        jobs.submit(
            f"{doing} {name}",
            recompute_claims,
            tuple(claim.key for claim in claims),
            {claim.data: copies[claim.data] for claim in claims if claim.data in copies},
        )
        for name, claims in batches.items()
    ]


def badge(outcomes: Sequence[Outcome], waiting: set[str]) -> str:
    running = any(outcome.claim.key in waiting for outcome in outcomes)
    word = "running" if running else joint_verdict(outcomes)
    return f":{COLOURS.get(word, 'gray')}-badge[{word}]"


def _choose_among(outcomes: Sequence[Outcome]) -> None:
    """The first that has something to show."""
    first = max(outcomes, key=lambda o: (bool(o.copy and o.claim.checks), bool(o.claim.checks)))
    state.set_setting(CHOSEN, first.claim.key)


def claim_list(outcomes: list[Outcome], waiting: set[str]) -> Outcome:
    """Draw one paper's numbered items in its own order, and give the chosen claim."""
    by_key = {outcome.claim.key: outcome for outcome in outcomes}
    chosen = by_key[state.setting(CHOSEN, default=FIRST, options=by_key)]

    def of(paper: str) -> list[Outcome]:
        return [outcome for outcome in outcomes if outcome.claim.paper == paper]

    st.segmented_control(
        "Paper",
        list(REFERENCES),
        format_func=lambda paper: REFERENCES[paper].name,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        **state.linked("paper", chosen.claim.paper, lambda paper: _choose_among(of(paper))),
    )
    with st.container(key="claims", gap=None):
        for heading, group in groupby(of(chosen.claim.paper), lambda o: o.claim.heading):
            own, (_, where, statement) = list(group), heading
            st.button(
                f"{badge(own, waiting)} **{where}** · {statement}",
                key=f"claim-{own[0].claim.key}",
                type="secondary" if heading == chosen.claim.heading else "tertiary",
                width="stretch",
                on_click=_choose_among,
                args=(own,),
            )
    return chosen


# One claim: printed beside recomputed, why they may differ, and the way to its network.

MARKS = {True: ("same", "="), False: ("different", "≠"), None: ("", "")}


def claim_detail(outcome: Outcome, outcomes: list[Outcome], waiting: set[str]) -> None:
    claim, reference = outcome.claim, REFERENCES[outcome.claim.paper]
    with st.container(horizontal=True, vertical_alignment="center"):
        heading = Markup("<h2>{}</h2><small>{}</small>")
        place = f"{reference.short}, {claim.where}", data_title(claim.data)
        text.write(heading.format(claim.statement, " · ".join(filter(None, place))))
        st.markdown(badge([outcome], waiting), width="content")
        if claim.view and st.button(
            f"Open in {PAGES[claim.view.page][0]}", type="primary", disabled=outcome.copy is None
        ):
            state.open_workspace(claim_workspace(outcome))
            state.set_setting(CHOSEN, claim.key)
            state.go_to(claim.view.page)
    _network_switch(claim.key, [o for o in outcomes if o.claim.heading == claim.heading])
    if outcome.verdict == "needs data" and claim.key not in waiting:
        text.note("This runs once its data set is here. See the data button above.")
    notes = [Markup("<p><b>{}.</b> {}</p>").format(*note) for note in outcome.notes]
    values = _table(outcome.rows, "Value") if outcome.rows else Markup()
    if notes or values:
        text.write(Markup().join(notes[:1]) + values + Markup().join(notes[1:]))
    if outcome.verdict == "view" and not notes:
        text.write("This has no value to compare. It opens on the page that shows it.")
    if outcome.evidence:
        text.write(_table(outcome.evidence, "Also tried"))
    link = Markup('<a href="{0}" target="_blank" rel="noreferrer">{0}</a>').format(reference.url)
    text.caption(reference.citation.removesuffix(reference.url) + (link if reference.url else ""))
    with st.popover("BibTeX", type="tertiary"):
        st.code(reference.bibtex, language=None)


def _network_switch(chosen: str, alike: list[Outcome]) -> None:
    """For a statement that the paper makes of several networks."""
    if len(alike) > 1:
        titles = {outcome.claim.key: data_title(outcome.claim.data) for outcome in alike}
        st.pills(
            "Network",
            list(titles),
            format_func=titles.__getitem__,
            required=True,
            label_visibility="collapsed",
            **state.linked(
                f"networks-{alike[0].claim.key}", chosen, partial(state.set_setting, CHOSEN)
            ),
        )


def _table(rows: Sequence[Row], title: str) -> Markup:
    cells = []
    for row in rows:
        printed, recomputed = _marked(row) if row.agrees is False else (row.printed, row.recomputed)
        mark = Markup('<span class="{}">{}</span>').format(*MARKS[row.agrees])
        cells.append([row.label, printed, mark, recomputed])
    return table_html(Table("", [title, "Printed", "", "Recomputed now"], cells, words=()))


def _marked(row: Row) -> list[str]:
    """Both values, with the parts that differ marked. Tied names count as one part."""
    separator = " > " if " > " in row.printed and "{" not in row.printed else ", "
    sides = [value.split(separator) for value in (row.printed, row.recomputed)]
    blocks = SequenceMatcher(None, sides[0], sides[1], autojunk=False).get_matching_blocks()
    marked: list[str] = []
    for side, parts in enumerate(sides):
        same = {block[side] + offset for block in blocks for offset in range(block.size)}
        # A result may hold far more than the examples that are printed.
        plain = side == 1 and len(parts) > 2 * len(sides[0]) + 2
        pieces = (
            part if plain or place in same else Markup("<mark>{}</mark>").format(part)
            for place, part in enumerate(parts)
        )
        marked.append(escape(separator).join(pieces))
    return marked
