"""Why a node ranks where it does: beside a peer with as many ties, and circle by circle."""

import re

import streamlit as st
from markupsafe import Markup

from fcaviz._base.digits import Format, number_text
from fcaviz.analysis.centrality.explain import EXPLAINED, Explanation
from fcaviz.analysis.centrality.explain.by_name import about_measure, place_text
from fcaviz.analysis.centrality.explain.peers import peers_of, reasons, tie_counts, why_it_counts
from fcaviz.analysis.centrality.gains import against_degree
from fcaviz.draw.network.neighbourhood import circle_colours, neighbourhood_scene
from fcaviz.network.wording import TIE
from fcaviz.publish.tables.ranking_tables import score_cell
from fcaviz.publish.tables.table import Cell
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.evidence.evidence_frame import chance_line
from fcaviz.ui.rankings import ranking_frame as shared
from fcaviz.ui.rankings.ranking_frame import View
from fcaviz.ui.sheet import Column, Row, sheet
from fcaviz.workspace.choices.for_rankings import chosen_peer

MOST_PEERS = 300  # in the menu
WORDS = 300  # pixels that the sentences take above and below the drawings
SHARE = Format(0, "percent")
TERMS = {
    "refined bicliques": "refined biclique",
    "bicliques": "biclique",
    "cliques": "clique",
    "face bridges": "face bridge",
    "terminal": "terminal node",
    "concepts": "concept",
}


def show_why(view: View) -> None:
    standings, key = view.standings, view.sort_key
    node, why_this = _node(view)
    peer = _peer_menu(view, node)
    left, middle, *right = st.columns(
        [1, 2.35, 1.5] if key in EXPLAINED else [1, 3.85], gap="medium"
    )
    with left:
        _measures(view, node, why_this)
    with middle, st.container(gap="xsmall"):
        name = text.names([standings.called(node)], "selected-node")
        text.write(Markup("<h2>{} {}</h2>").format(name, place_text(standings, key, node)))
        with st.container(gap="xsmall"):
            options = view.scored[key].options
            found = jobs.compute("Explaining", reasons, standings, key, node, peer, options)
            if found is None:
                return
            text.note(" ".join(found.contrast or found.own.sentences), "success")
        pair = [found.own, found.peer] if found.peer else [found.own]
        for column, one in zip(st.columns(len(pair), gap="small"), pair, strict=True):
            with column:
                _drawing(view, one, one is found.own)
        text.caption(why_it_counts(standings, key) or about_measure(standings, key))
        chance_line(view.workspace, key, node)
    with right[0] if right else middle:
        if right:
            _circles(view, found.own)
        for warning in standings.warnings(key):
            text.note(warning, "warning")
        if key == "crossface":
            shared.offer_thinning(view)


def _node(view: View) -> tuple[int, str]:
    """The node to explain, and why this one, unless it is the selected one."""
    if view.node is not None:
        return view.node, ""
    gains = cached(against_degree, view.standings, view.sort_key)
    if gains and gains.key == view.sort_key and gains.risers:
        return gains.risers[0].node, "No node is selected, so this one gains most on degree."
    first = int(view.standings.order(view.sort_key)[0])
    return first, "No node is selected, so this is the first in the ranking."


def _peer_menu(view: View, node: int) -> int | None:
    standings, key = view.standings, view.sort_key
    offered = peers_of(standings, key, node)
    if (peer := chosen_peer(view.workspace, node, offered)) is None:
        return None
    ties, names = tie_counts(standings.network, key), standings.network.names
    with view.tools:
        text.write("Beside", width="content")
        st.selectbox(
            "Peer",
            list(dict.fromkeys([*offered[:MOST_PEERS], peer])),
            format_func=lambda one: (
                f"{names[one]} ({TIE.count(ties[one])}, rank {standings.rank_text(key, one)})"
            ),
            label_visibility="collapsed",
            width=330,
            **state.linked(
                "rankings-peer", peer, lambda one: state.set_setting("rankings.peer", [node, one])
            ),
        )
    return peer


def _drawing(view: View, found: Explanation, own: bool) -> None:
    scene = cached(neighbourhood_scene, view.standings.network, found, own)
    key, height = "why-network" if own else "why-peer", canvas.fill(WORDS, least=240)
    canvas.canvas(scene, key, height, lambda dot: state.select_node(int(dot)))


def _measures(view: View, node: int, why_this: str) -> None:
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
    notes = [why_this, "Click a measure to see why.", *standings.reasons]
    sheet("why-measures", columns, rows, shared.height(), list(filter(None, notes)), choose)


# An FCA score as its circles, each of which opens in the lattice, and its formula.


def _circles(view: View, found: Explanation) -> None:
    rows, dot = [], Markup('<span style="color:{}">●</span> {}')
    for place, (part, colour) in enumerate(zip(found.parts, circle_colours(found), strict=True)):
        label = dot.format(colour, part.label) if part.members else part.label
        value = number_text(part.value)
        amount = Cell(SHARE(part.share), value, shade=part.share) if part.share else Cell("", value)
        pick = None if part.concept is None else place
        rows.append(Row([Cell(label, part.detail), amount], pick))
    columns = [
        Column("What the score is made of", words=True, wraps=True),
        Column("Adds", ["estimated"] if found.sampled else []),
    ]
    notes = (
        ["Click a circle to open it in the lattice."]
        if any(row.pick is not None for row in rows)
        else []
    )
    if found.measure != "crossface" and sum(bool(part.members) for part in found.parts) > 1:
        notes.append("What rests on several circles counts for the first of them.")
    picked = sheet("why-parts", columns, rows, "auto", [" ".join(notes)])
    if picked is not None and (concept := found.parts[picked].concept) is not None:
        state.open_concept(concept, found.parts[picked].context)
    working = Markup(
        "<p><b>{}</b></p><details><summary>The "
        "formula</summary><p>{}</p><p>{}</p><p>{}</p></details>"
    )
    about = about_measure(view.standings, found.measure)
    said = " ".join(found.sentences)
    text.write(working.format(found.worked, _with_terms(found.formula), said, about))


def _with_terms(formula: str) -> Markup:
    """The FCA terms in it get their definitions as tooltips."""
    pieces = re.split(f"({'|'.join(TERMS)})", formula)
    return Markup().join(text.term(TERMS[p], p) if p in TERMS else p for p in pieces)
