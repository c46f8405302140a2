"""Outbreaks over time: one from the selected node, and those from the nodes that measures pick."""

import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st
from markupsafe import Markup
from streamlit.delta_generator import DeltaGenerator

from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.spreading.evaluation import Predictor, own_picks, top_nodes
from fcaviz.analysis.spreading.outbreak import NEVER, Curve, Outbreak, one_outbreak, spread_curves
from fcaviz.analysis.spreading.sir import MOST_SEED
from fcaviz.draw.charts.spreading_charts import BAND, curves_figure, outbreak_figure, picks_style
from fcaviz.draw.network.overlays import outbreak_scene, outbreak_table
from fcaviz.network import Network
from fcaviz.network.wording import NODE, name_list
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.charts import chart
from fcaviz.ui.spreading import simulation
from fcaviz.workspace.workspace import Workspace

# One outbreak from the selected node, played step by step.

PACE = 0.9  # seconds per step
PLAYING = "spreading-playing"  # when the step that is showing began, or None
STEP, DRAW = "spreading.step", "spreading.draw"


def show(workspace: Workspace, tools: DeltaGenerator) -> None:
    network, model, node = workspace.network, simulation.model(workspace), workspace.node
    if node is None:
        node = int(network.adjacency.sum(axis=0).argmax())
    draw = workspace.setting(DRAW, within=(0, MOST_SEED))
    with tools:
        beta = simulation.beta_input(workspace, "outbreak_beta", _lively_beta(workspace))
        st.button("Another outbreak", icon=":material/casino:", on_click=_another, args=(draw,))
    model = replace(model, seed=(model.seed + draw) % (MOST_SEED + 1))
    outbreak = jobs.compute("Starting an outbreak", one_outbreak, network, [node], beta, model)
    if outbreak is None:
        return
    over = ((outbreak.infected == NEVER) | (outbreak.recovered != NEVER)).all()
    last = int(outbreak.recovered.max()) if over else model.steps
    left, right = st.columns([0.66, 0.34])
    with right, st.container(gap="xsmall"):
        step = _player(last)
        with st.container(key="outbreak-story"):
            text.write(
                _story(workspace.network, outbreak, node, step, ended=bool(over) and step == last)
            )
        table = outbreak_table(outbreak, last)
        about = (
            f"One random SIR outbreak from {network.labels[node]}, with β = {beta:g}, recovery "
            f"probability {model.recovery:g} and seed {model.seed}"
        )
        data = Record.of("", network, about=about).attach(table.copy())
        chart(outbreak_figure(table, step), data, "outbreak-counts", canvas.fill(less=275))
        text.caption(
            Markup("One random run of {}, {} {:g}. Click a node to start from it. {}").format(
                text.term("sir", "SIR"),
                text.term("recovery rate"),
                model.recovery,
                simulation.threshold_sentence(workspace, beta),
            )
            + (" Infection passes against the arrows." if network.directed else "")
        )
    with left:
        canvas.canvas(
            outbreak_scene(network, outbreak, step), "outbreak", canvas.fill(less=48), _start_from
        )


def _lively_beta(workspace: Workspace) -> float:
    """Well above the threshold, or most outbreaks would end before they began."""
    limit = simulation.threshold(workspace) or 0.4
    return round(min(max(3 * limit, 0.05), max(0.7, (1 + limit) / 2)), 2)


def _start_from(dot: str) -> None:
    state.select_node(int(dot))
    _play(0)


def _another(draw: int) -> None:
    state.set_setting(DRAW, draw + 1)
    _play(0)


def _play(step: int) -> None:
    state.set_setting(STEP, step)
    state.scratch()[PLAYING] = time.monotonic()


def _pause(step: int) -> None:
    state.set_setting(STEP, step)
    state.scratch()[PLAYING] = None


def _player(last: int) -> int:
    step = min(state.setting(STEP), last)
    if step == last:
        state.scratch()[PLAYING] = None
    playing = state.scratch().get(PLAYING) is not None
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Pause" if playing else "Replay" if step == last else "Play",
            key="outbreak-play",
            icon=":material/pause:" if playing else ":material/play_arrow:",
            type="primary",
            width=105,
            on_click=_pause if playing else _play,
            args=(step % last,),
        )
        st.slider(
            "Step",
            0,
            last,
            label_visibility="collapsed",
            **state.linked("outbreak-step", step, _pause),
        )
        if playing:
            _tick(step)
    return step


@st.fragment(run_every=PACE / 3)
def _tick(step: int) -> None:
    began = state.scratch().get(PLAYING)
    if began is not None and time.monotonic() - began >= PACE:
        _play(step + 1)
        st.rerun()


def _story(network: Network, outbreak: Outbreak, start: int, step: int, ended: bool) -> Markup:
    if step == 0:
        first = text.names([network.labels[start]], "selected-node")
        return Markup("<b>Step 0.</b> Only {} is infected.").format(first)
    new = [network.labels[node] for node in np.flatnonzero(outbreak.infected == step)]
    reached = int(((outbreak.infected != NEVER) & (outbreak.infected <= step)).sum())
    news = (
        f"{name_list(new, 4)} {'is' if len(new) == 1 else 'are'} infected."
        if new
        else "Nobody new is infected."
    )
    total = f"{reached:,} of {NODE.count(len(network))}"
    total = f"The outbreak is over, having reached {total}." if ended else f"So far: {total}."
    return Markup("<b>Step {}.</b> {} {}").format(step, news, total)


# The spread over time from the nodes that the measures pick.

TOP = 10


def show_top(workspace: Workspace, tools: DeltaGenerator) -> None:
    predictors = simulation.predictors(workspace)
    with tools:
        mode, k, beta = _controls(workspace)
    predictors = simulation.covering(workspace.network, predictors, mode)
    nodes, noun = workspace.network.mode_ranges[mode - 1], workspace.network.mode_nouns[mode - 1]
    picks = [top_nodes(predictor, nodes, k) for predictor in predictors]
    left, right = st.columns([0.72, 0.28])
    with left:
        summaries = _curves(workspace, predictors, picks, mode, beta)
    with right, st.container(key="spreading-side"):
        text.write(summaries)
    _caption(workspace, f"Each outbreak starts from a measure's top {noun.count(k)} at once.", beta)


def show_pair(workspace: Workspace, tools: DeltaGenerator) -> None:
    network, predictors = workspace.network, simulation.predictors(workspace)
    with tools:
        menus = st.container(horizontal=True, width="content", gap="xsmall")
        mode, k, beta = _controls(workspace)
    predictors = simulation.covering(workspace.network, predictors, mode)
    if len(predictors) < 2:
        text.note("This view needs the scores of two measures: choose them under Simulation.")
        return
    nodes, noun = network.mode_ranges[mode - 1], network.mode_nouns[mode - 1]
    with menus:
        first = simulation.measure_menu("first", predictors, predictors[0])
        others = [predictor for predictor in predictors if predictor is not first]
        unlike = max(others, key=lambda other: len(own_picks(first, other, nodes, k)[0]))
        pair = [first, simulation.measure_menu("second", others, unlike)]
    picks = own_picks(first, pair[1], nodes, k)
    shared = sorted(set(top_nodes(first, nodes, k)) - set(picks[0]))
    left, right = st.columns([0.55, 0.45])
    with left:
        summaries = _curves(workspace, pair, picks if picks[0] else [shared, shared], mode, beta)
    with right, st.container(gap="xsmall"):
        with st.container(key="picks-summary"):
            text.write(summaries)
        canvas.network_canvas(
            network, "picks", picks_style(network, pair, picks, shared), canvas.fill(215)
        )
    if picks[0]:
        start = f"The two share {len(shared):,} of their top {noun.count(k)}. Each outbreak starts "
        _caption(workspace, start + "from those that only one of them picks.", beta)
    else:
        _caption(
            workspace, f"Both pick the same top {noun.count(k)}, so their curves are one.", beta
        )


def _controls(workspace: Workspace) -> tuple[int, int, float]:
    mode = simulation.mode_menu(workspace.network)
    size = len(workspace.network.mode_ranges[mode - 1])
    text.write("Top", width="content")
    k = st.number_input(
        "Top k",
        1,
        size,
        label_visibility="collapsed",
        width=120,
        **state.bound("spreading.top", default=max(1, min(TOP, size // 3)), within=(1, size)),
    )
    return mode, k, simulation.beta_input(workspace)


def _curves(
    workspace: Workspace,
    predictors: Sequence[Predictor],
    picks: Sequence[list[int]],
    mode: int,
    beta: float,
) -> Markup:
    """Draw the chart, and give each line in words, the widest spread first."""
    network = workspace.network
    if not picks:
        return Markup()
    curves = jobs.compute(
        "Following outbreaks", spread_curves, network, picks, beta, simulation.model(workspace)
    )
    if curves is None:
        return Markup()
    lines = list(zip(predictors, picks, curves, strict=True))
    table = pd.concat(
        pd.DataFrame({"measure": p.key, "infected": curve.mean, "infected_error": curve.error})
        for p, _, curve in lines
    )
    data = table.rename_axis("step").reset_index()
    about = "The mean number infected by outbreaks from the nodes that each measure picks"
    data = simulation.recorded(workspace, data, about, [beta], predictors)
    chart(curves_figure(predictors, curves), data, "spread", canvas.fill(less=100))
    lines.sort(key=lambda line: -line[2].mean[-1])
    return Markup().join(_summary(workspace.network, *line, mode) for line in lines)


def _summary(
    network: Network, predictor: Predictor, nodes: list[int], curve: Curve, mode: int
) -> Markup:
    labels = [network.labels[node] for node in nodes]
    margin = "" if pd.isna(curve.error[-1]) else f" ± {BAND * curve.error[-1]:,.1f}"
    return Markup("<p><b>{}</b> reaches {:,.1f}{} nodes<br><small>from {}</small></p>").format(
        predictor.name,
        curve.mean[-1],
        margin,
        text.names(labels, "mode-1" if mode == 1 else "mode-2", most=4),
    )


def _caption(workspace: Workspace, start: str, beta: float) -> None:
    text.caption(
        Markup("{} Equal scores go by file order. Bands and ± are 2 {}. {} {}").format(
            start,
            text.term("standard error", "standard errors"),
            simulation.threshold_sentence(workspace, beta),
            simulation.model_sentence(workspace),
        )
    )
