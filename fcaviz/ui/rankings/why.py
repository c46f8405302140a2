"""Why the selected node ranks where it does, by one measure at a time."""

import re

import streamlit as st
from markupsafe import Markup
from streamlit.delta_generator import DeltaGenerator

from fcaviz._base.digits import column_format, number_text
from fcaviz.analysis.centrality.explain import EXPLAINED, Explanation, explain
from fcaviz.analysis.centrality.explain.by_name import place_text
from fcaviz.analysis.centrality.explain.classical import what_drives
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.draw.network.network_scene import network_scene
from fcaviz.draw.network.styling import score_style
from fcaviz.publish.tables.ranking_tables import score_cell
from fcaviz.publish.tables.table import Cell
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.evidence.evidence_frame import chance_line
from fcaviz.ui.rankings import ranking_frame as shared
from fcaviz.ui.rankings.ranking_frame import View
from fcaviz.ui.sheet import Column, Row, sheet

# An FCA score as its formula and its parts, each of which opens in the lattice.

MOST_PARTS = 25
TERMS = {
    "refined bicliques": "refined biclique",
    "bicliques": "biclique",
    "cliques": "clique",
    "face bridges": "face bridge",
    "terminal": "terminal node",
    "concepts": "concept",
    "extent": "extent",
    "intent": "intent",
}


def show_parts(view: View, node: int, words: DeltaGenerator, listing: DeltaGenerator) -> None:
    key = view.sort_key
    with listing:
        options = view.scored[key].options
        found = jobs.compute(
            "Explaining", explain, view.standings.network, key, node, options, most=MOST_PARTS
        )
        if found is None:
            return
        _parts(found)
    with words:
        formula = Markup("<h2>The formula</h2><p>{}</p>").format(_with_terms(found.formula))
        text.write(formula)
        text.note(Markup("<b>{}</b>").format(found.worked))
        text.write(" ".join(found.sentences))


def _with_terms(formula: str) -> Markup:
    """The FCA terms in it get their definitions as tooltips."""
    pieces = re.split(f"({'|'.join(TERMS)})", formula)
    return Markup().join(text.term(TERMS[p], p) if p in TERMS else p for p in pieces)


def _parts(found: Explanation) -> None:
    form = column_format([*(part.value for part in found.parts), found.remainder], digits=4)

    def amount(value: float) -> Cell:
        return Cell(form(value), shade=value / found.score if found.score else 0)

    rows = [
        Row([Cell(part.label, part.detail), amount(part.value), ""])
        if part.concept is None
        else Row(
            [Cell(part.label, part.detail), amount(part.value), Cell("Open", link=True)], place
        )
        for place, part in enumerate(found.parts)
    ]
    if found.remainder_label:
        rows.append(Row([found.remainder_label, amount(found.remainder), ""]))
    columns = [
        Column(
            "What the score is made of",
            ["examples"] if found.sampled else [],
            words=True,
            wraps=True,
        ),
        Column("Adds"),
        Column("Lattice"),
    ]
    total = number_text(found.score, 5)
    total += "" if found.error is None else f" ± {number_text(found.error, 2)} (estimated)"
    notes: list[str] = [Markup("<b>The parts add up to {}.</b>").format(total)]
    if found.remainder_label:
        rest = form(found.remainder)
        notes.append(f"Of that, {rest} comes from the last row: {found.remainder_label}.")
    picked = sheet("why-parts", columns, rows, shared.height(), notes)
    if picked is not None and (concept := found.parts[picked].concept) is not None:
        state.open_concept(concept, found.parts[picked].context)


# Why the selected node ranks where it does, by one measure at a time.

MOST_DRAWN = 80
FORMULA, SENTENCE, WARNING = 465, 230, 55  # pixels that each takes above the drawing


def show_why(view: View) -> None:
    standings, key = view.standings, view.sort_key
    node = int(standings.order(key)[0]) if view.node is None else view.node
    if key in EXPLAINED:
        left, middle, right = st.columns([1, 1.75, 1.85], gap="medium")
    else:
        left, middle = st.columns([1, 3.68], gap="medium")
    with left:
        _measures(view, node)
    scores, words = standings.scores[key], middle.container()
    with words:
        _heading(view, node)
        if key in EXPLAINED:
            show_parts(view, node, words, right)
        else:
            options = view.scored[key].options
            text.note(what_drives(standings.network, key, node, scores.values, options))
        chance_line(view.workspace, key, node)
        for warning in standings.warnings(key):
            text.note(warning, "warning")
        if key == "crossface":
            shared.offer_thinning(view)
    with middle:
        style = score_style(standings.network, key, scores)
        scene = network_scene(standings.network, style, node, MOST_DRAWN)
        above = (FORMULA if key in EXPLAINED else SENTENCE) + WARNING * len(standings.warnings(key))
        height = canvas.fill(above, least=170)
        canvas.canvas(scene, "why-network", height, lambda dot: state.select_node(int(dot)))


def _measures(view: View, node: int) -> None:
    standings, keys = view.standings, view.standings.keys

    def choose(place: int) -> None:
        state.set_setting("rankings.by", keys[place])
        state.select_node(node)

    rows = [
        Row(
            [
                Cell(standings.name(key), ", ".join(standings.marks(key))),
                standings.rank_text(key, node),
                score_cell(standings.score_text(key, node)),
            ],
            place,
            key == view.sort_key,
        )
        for place, key in enumerate(keys)
    ]
    columns = [Column("Measure", words=True), Column("Rank"), Column("Score")]
    notes = ["Click a measure to see what its score is made of."]
    if view.node is None:
        notes.append("No node is selected, so this is the first in the ranking.")
    sheet("why-measures", columns, rows, shared.height(), [*notes, *standings.reasons], choose)


def _heading(view: View, node: int) -> None:
    standings, key = view.standings, view.sort_key
    measure = MEASURES[key]
    how = measure.adaptation(standings.network.kind, standings.mode)
    text.write(
        Markup("<h2>{} {}</h2><p>{} {} {}</p>").format(
            text.names([standings.network.labels[node]], "selected-node"),
            place_text(standings, key, node),
            measure.summary,
            how and Markup("Here it is {}. {}").format(text.term("adapted"), how),
            f"Here it is weighted. {measure.weighting}" if standings.scores[key].weighted else "",
        )
    )
