"""The measures against each other: two at a time, their agreement, and a drawing for each."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st
from markupsafe import Markup

from fcaviz._base.digits import tau_text
from fcaviz.analysis.agreement import kendall
from fcaviz.analysis.centrality.gains import Gains
from fcaviz.analysis.centrality.ranking import ranks
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.draw.charts.multiples import multiples_figure, shared_scene
from fcaviz.draw.charts.ranking_charts import kendall_figure, overlap_figure, scatter_figure
from fcaviz.publish.tables.table import Cell
from fcaviz.ui import jobs, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.charts import chart
from fcaviz.ui.figure_maker import network_maker
from fcaviz.ui.rankings import ranking_frame as shared
from fcaviz.ui.rankings.ranking_frame import View
from fcaviz.ui.sheet import Column, Row, sheet

# Two measures against each other, and the nodes on which they disagree most.

MOST_POINTS = 1500
EACH_WAY = 6  # rows of disagreement


def show_compare(view: View) -> None:
    if not shared.has_two_measures(view):
        return
    standings, keys = view.standings, view.standings.keys
    by_rank = shared.ranks_or_scores(view)
    left, right = st.columns([1.5, 1], gap="medium")
    with left:
        with st.container(horizontal=True, vertical_alignment="center"):
            y = shared.measure_menu("Vertical axis", "rankings.y", keys[0], keys)
            text.write("against", width="content")
            rival = "degree" if "degree" in keys[1:] else keys[1]
            x = shared.measure_menu("Horizontal axis", "rankings.x", rival, keys)
            tau = kendall(standings.ranks[x], standings.ranks[y])
            told = ": undefined, as one has no order." if np.isnan(tau) else f" = {tau_text(tau)}."
            text.write(text.term("Kendall τ") + told + " Larger points hold several nodes.")
        best = np.argsort(np.minimum(standings.ranks[x], standings.ranks[y]), kind="stable")
        nodes = (best[:MOST_POINTS] + standings.nodes.start).tolist()
        figure = scatter_figure(standings, (x, y), nodes, view.node, by_rank)
        chart(
            figure,
            view.recorded(standings.table()),
            "scatter",
            shared.height(55),
            shared.pick_point,
        )
    with right:
        _disagreements(view, cached(Gains, standings, y, x))


def _disagreements(view: View, gains: Gains) -> None:
    standings, keys = view.standings, (gains.rival, gains.key)
    if gains.key == gains.rival:
        text.note("Choose two different measures, to see who gains by one on the other.")
        return
    text.note(gains.sentence, "success")
    moves = [(move, "rises") for move in gains.risers[:EACH_WAY]]
    moves += [(move, "falls") for move in gains.fallers[:EACH_WAY]]
    widest, rows = max((move.size for move, _ in moves), default=0), []
    for (node, alike, size), way in moves:
        name = shared.node_cell(standings, node)
        cells: list[Cell | str] = [
            replace(name, text=f"{name.text} and {alike - 1:,} more") if alike > 1 else name,
            *(standings.rank_text(key, node) for key in keys),
            Cell(way, shade=size / widest if way == "rises" else 0),
        ]
        rows.append(Row(cells, node, node == view.node))
    pair = replace(standings, scores={key: standings.scores[key] for key in keys})
    shared.download_menu(view, pair.table(), "disagreement", "Both scores and ranks of every node")
    columns = [
        shared.node_column(standings),
        *(Column(standings.name(key), ["rank", *standings.marks(key)]) for key in keys),
        Column("Move"),
    ]
    note = (
        "Moves near the top count most. One that stays within a shared rank (=), or within the "
        "error of an estimate, is left out."
    )
    if rows:
        notes = [note, *standings.reasons]
        sheet("disagreements", columns, rows, shared.height(130), notes, view.toggle_node)
    else:
        shared.show_reasons(standings)


# How far the measures agree: over all nodes, and at the top.


TAUS = {"b": "τ-b", "a": "The papers' τ-a"}


def show_agreement(view: View) -> None:
    if not shared.has_two_measures(view):
        return
    variant = view.tools.selectbox(
        "Variant of τ",
        list(TAUS),
        format_func=TAUS.__getitem__,
        label_visibility="collapsed",
        width=155,
        **state.bound("rankings.tau"),
    )
    k = shared.top_menu(view)
    standings = jobs.compute("Comparing the rankings", _compared, view.standings)
    if standings is None:
        return
    left, right = st.columns(2, gap="medium")
    with left:
        if variant == "a":
            _papers_tau(view)
        else:
            _tau(view, standings)
    with right:
        text.write(
            Markup(
                "<h2>At the top</h2>How many of their top {} two measures share. A shared rank at "
                "the cut counts in part."
            ).format(k)
        )
        data = view.recorded(_matrix(standings, standings.overlap(k)), f"Shared of the top {k}")
        chart(overlap_figure(standings, k), data, "top-overlap", shared.height(60))
    shared.show_reasons(standings)


def _tau(view: View, standings: Standings) -> None:
    blank = " Blank: a measure gives all one score." if np.isnan(standings.kendall).any() else ""
    text.write(
        Markup("<h2>Over all {}</h2>{} is 1 for the same order and −1 for the reverse.{}").format(
            standings.noun.count(len(standings.nodes)), text.term("Kendall τ"), blank
        )
    )
    data = view.recorded(_matrix(standings, standings.kendall), "Kendall's τ-b")
    chart(kendall_figure(standings), data, "kendall", shared.height(60))


def _papers_tau(view: View) -> None:
    standings, network = view.standings, view.standings.network
    taus = jobs.compute("Comparing by τ-a", _mean_tau_a, standings)
    if taus is None:
        return
    text.write(
        Markup("<h2>{}</h2>{}-a counts all pairs, so shared ranks keep it below 1.").format(
            "The mean of both modes"
            if network.modes
            else f"Over all {standings.noun.count(len(network))}",
            text.term("Kendall τ"),
        )
    )
    about = "Kendall τ-a, mean of the modes" if network.modes else "Kendall τ-a"
    data = view.recorded(_matrix(standings, taus), about)
    chart(kendall_figure(standings, taus, about), data, "kendall", shared.height(60))


def _mean_tau_a(standings: Standings) -> np.ndarray:
    """NaN for a measure that lacks scores in a mode."""
    network, keys = standings.network, standings.keys
    places = [ranks(network, key, standings.scores[key]) for key in keys]
    taus = np.empty((len(keys), len(keys)))
    for i, j in zip(*np.triu_indices(len(keys)), strict=True):
        taus[i, j] = taus[j, i] = np.mean(
            [kendall(places[i][nodes], places[j][nodes], "a") for nodes in network.mode_ranges]
        )
    return taus


def _compared(standings: Standings) -> Standings:
    _ = standings.kendall  # kept on the object, and slow for a large network
    return standings


def _matrix(standings: Standings, cells: np.ndarray) -> pd.DataFrame:
    titles = [standings.title(key) for key in standings.keys]
    return pd.DataFrame(cells, titles, titles).reset_index(names="measure")


# One small drawing of the network for each chosen measure.

OPENING = ("biface", "crossface", "wfca", "degree", "betweenness", "eigenvector")


def show_drawings(view: View) -> None:
    network, keys = view.standings.network, view.standings.keys
    opening = [key for key in OPENING if key in keys] or keys[:6]
    picked = view.workspace.setting("rankings.drawn", default=opening, options=keys)
    menu = view.tools.popover("Drawings", key="rankings-drawings", on_change="rerun")
    if menu.open:
        menu.container(width=360).pills(
            "One drawing for each of",
            keys,
            format_func=view.standings.name,
            selection_mode="multi",
            **state.bound("rankings.drawn", default=opening, options=keys),
        )
    scores = {key: view.standings.scores[key] for key in keys if key in (picked or opening)}
    modes = [cached(Standings, network, scores, m + 1) for m in range(len(network.mode_ranges))]
    scene = shared_scene(modes[view.standings.mode - 1], view.node)
    figure = multiples_figure(modes, view.standings.mode, scene, view.node)
    drawn = [int(dot.id) for dot in scene.dots]
    data = pd.concat([mode.table([n for n in drawn if n in mode.nodes]) for mode in modes])
    maker = partial(network_maker, view.workspace, measures=list(scores))
    chart(figure, view.recorded(data), "side-by-side", shared.height(30), shared.pick_point, maker)
    shapes = zip(("Circles", "squares"), network.mode_nouns, strict=False)
    legend = "; ".join(f"{shape} are {noun.many}" for shape, noun in shapes) + ", scaled apart. "
    text.caption(
        f"Larger and greener is more central. {legend if network.modes else ''}"
        f"{'Arrowheads are left out. ' if network.directed else ''}Click a node to mark it in all "
        "drawings."
    )
    shared.show_reasons(view.standings)
