"""The claims with their verdicts, paper by paper as they are recomputed."""

from collections.abc import Collection, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import groupby, product

import streamlit as st
from markupsafe import Markup, escape

from fcaviz._base.progress import Progress
from fcaviz.analysis.references import REFERENCES
from fcaviz.network.wording import Noun
from fcaviz.publish.tables.html import table_html
from fcaviz.publish.tables.table import Table
from fcaviz.teaching.papers.claim_workspace import claim_workspace
from fcaviz.teaching.papers.claims import CLAIMS
from fcaviz.teaching.papers.datasets import DATASETS, Copy, data_title
from fcaviz.teaching.papers.recompute import Outcome, Row, not_run, recompute, tally
from fcaviz.ui import jobs, state, text

CHOSEN = "papers.claim"
# No red: it belongs to the selected biclique.
COLOURS = {"agrees": "green", "partly agrees": "blue", "differs": "orange"}


def recompute_claims(
    keys: tuple[str, ...], copies: Mapping[str, Copy], progress: Progress
) -> list[Outcome]:
    return recompute([claim for claim in CLAIMS if claim.key in keys], copies, progress=progress)


def current_outcomes(copies: Mapping[str, Copy]) -> tuple[list[Outcome], set[str]]:
    """Every claim's outcome so far, and the claims not yet done. Draws the tally, or one bar."""
    submitted = []
    # A paper's simulations are a job of their own, so that its quick claims do not wait for them.
    for simulated, (paper, reference) in product((False, True), REFERENCES.items()):
        claims = [
            c for c in CLAIMS if c.paper == paper and (c.view.page == "spreading") == simulated
        ]
        own = {claim.data: copies[claim.data] for claim in claims if claim.data in copies}
        if keys := tuple(claim.key for claim in claims):
            label = f"{'Simulating for' if simulated else 'Recomputing'} {reference.name}"
            submitted.append(jobs.submit(label, recompute_claims, keys, own))
    known: dict[str, Outcome] = {}
    waiting = []
    for job in submitted:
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
    return outcomes, {claim.key for claim in CLAIMS} - known.keys()


def badge(outcome: Outcome, waiting: set[str]) -> str:
    word = "running" if outcome.claim.key in waiting else outcome.verdict
    return f":{COLOURS.get(word, 'gray')}-badge[{word}]"


def claim_list(outcomes: list[Outcome], waiting: set[str], held: Collection[str]) -> Outcome:
    """Draw the list, and give the chosen claim. Those whose data is not `held` are folded away."""
    by_key = {outcome.claim.key: outcome for outcome in outcomes}
    chosen = state.setting(CHOSEN, default=CLAIMS[0].key, options=by_key)
    lacking = [o for o in outcomes if o.claim.data in DATASETS and o.claim.data not in held]
    folded = {outcome.claim.key for outcome in lacking}
    with st.container(gap=None):
        _by_paper([o for o in outcomes if o.claim.key not in folded], waiting, chosen)
    if lacking:
        title = f"{Noun('more claim needs', 'more claims need').count(len(lacking))} public data"
        # Only on arrival, or choosing another claim would fold it.
        unfolded = st.session_state.setdefault("papers-unfolded", chosen in folded)
        with st.expander(title, expanded=unfolded), st.container(gap=None):
            _by_paper(lacking, waiting, chosen)
    return by_key[chosen]


def _by_paper(outcomes: list[Outcome], waiting: set[str], chosen: str) -> None:
    for paper, own in groupby(outcomes, lambda outcome: outcome.claim.paper):
        reference = REFERENCES[paper]
        text.write(Markup("<h2>{} <small>{}</small></h2>").format(reference.name, reference.short))
        for outcome in own:
            claim = outcome.claim
            st.button(
                f"{badge(outcome, waiting)} {claim.statement} :gray[· {data_title(claim.data)}]",
                key=f"claim-{claim.key}",
                type="secondary" if claim.key == chosen else "tertiary",
                width="stretch",
                on_click=state.set_setting,
                args=(CHOSEN, claim.key),
            )


# One claim: printed beside recomputed, why they may differ, and the way to its network.

MARKS = {True: ("same", "="), False: ("different", "≠"), None: ("", "")}


def claim_detail(outcome: Outcome, waiting: set[str], page_title: str) -> None:
    """`page_title` is that of the page that shows the claim."""
    claim, reference = outcome.claim, REFERENCES[outcome.claim.paper]
    with st.container(horizontal=True, vertical_alignment="center"):
        heading = Markup("<h2>{}</h2><small>{}, {} · {}</small>")
        text.write(
            heading.format(claim.statement, reference.short, claim.where, data_title(claim.data))
        )
        st.markdown(badge(outcome, waiting), width="content")
        label = f"Open in {page_title}"
        if st.button(label, type="primary", disabled=outcome.copy is None):
            state.open_workspace(claim_workspace(outcome))
            state.set_setting(CHOSEN, claim.key)
            state.go_to(claim.view.page)
    if outcome.verdict == "needs data" and claim.key not in waiting:
        text.note("This claim runs once its data set is here. See the data button above.")
    notes = [Markup("<p><b>{}.</b> {}</p>").format(*note) for note in outcome.notes]
    text.write(Markup().join(notes[:1]) + _table(outcome.rows, "Value") + Markup().join(notes[1:]))
    if outcome.evidence:
        text.write(_table(outcome.evidence, "Also tried"))
    link = Markup('<a href="{0}" target="_blank" rel="noreferrer">{0}</a>').format(reference.url)
    text.caption(reference.citation.removesuffix(reference.url) + (link if reference.url else ""))
    with st.popover("BibTeX", type="tertiary"):
        st.code(reference.bibtex, language=None)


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
        pieces = (
            part if place in same else Markup("<mark>{}</mark>").format(part)
            for place, part in enumerate(parts)
        )
        marked.append(escape(separator).join(pieces))
    return marked
