"""Why the selected node ranks where it does, by one measure at a time."""

import streamlit as st
from markupsafe import Markup

from fcaviz.centrality.drivers import what_drives
from fcaviz.centrality.registry import MEASURES
from fcaviz.draw.multiples import score_style
from fcaviz.draw.network import network_scene
from fcaviz.ui import canvas, state, text
from fcaviz.ui.rankings import view as shared
from fcaviz.ui.rankings.parts import show_parts
from fcaviz.ui.rankings.sheet import Cell, Column, Row, sheet
from fcaviz.ui.rankings.view import View

MOST_DRAWN = 150


def show(view: View) -> None:
    standings, key = view.standings, view.sort_key
    node = int(standings.order(key)[0]) if view.node is None else view.node
    left, middle, right = st.columns([1, 1.45, 1.75], gap="medium")
    with left:
        _measures(view, node)
    with middle:
        _heading(view, node)
    if MEASURES[key].family == "fca":
        show_parts(view, node, middle, right)
    else:
        values, options = standings.scores[key].values, view.scored[key].options
        with middle:
            reason = what_drives(standings.network, key, node, values, options)
            text.write(Markup("<h2>What drives it</h2><p>{}</p>").format(reason))
        with right:
            style = score_style(standings.network, key, standings.scores[key])
            scene = network_scene(standings.network, style, node, MOST_DRAWN)
            canvas.canvas(
                scene, "why-network", shared.height(), lambda n: state.select_node(int(n))
            )
    with middle:
        for warning in standings.scores[key].warnings:
            text.note(warning, "warning")


def _measures(view: View, node: int) -> None:
    standings, keys = view.standings, view.standings.keys

    def choose(place: int) -> None:
        state.set_setting("rankings.by", keys[place])
        state.select_node(node)

    rows = [
        Row(
            [
                Cell(MEASURES[key].name, ", ".join(standings.marks(key))),
                standings.rank_text(key, node),
                Cell(*standings.score_text(key, node).split(" ", 1)[:2]),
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
    sheet("why-measures", columns, rows, shared.height(), notes, choose)


def _heading(view: View, node: int) -> None:
    standings, key = view.standings, view.sort_key
    measure = MEASURES[key]
    best, worst = standings.rank_range(key, node)
    others = standings.ties[key][node - standings.nodes.start] - 1
    place = f"ranks between {best:,} and {worst:,}" if best < worst else f"ranks {best:,}"
    tie = f", tied with {others:,} more" if others and best == worst else ""
    content = Markup("<h2>{} {} of {} by {}{}</h2><p>{}</p>").format(
        text.names([standings.network.labels[node]], "selected-node"),
        place,
        standings.noun.count(len(standings.nodes)),
        measure.name,
        tie,
        measure.summary,
    )
    if how := measure.adaptation(standings.network.kind, standings.mode):
        content += Markup("<p>Here it is {}. {}</p>").format(text.term("adapted"), how)
    text.write(content)
