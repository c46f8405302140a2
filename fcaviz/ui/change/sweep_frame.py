"""What every view of the page is given, and the parts that several of them share."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NoReturn

import pandas as pd
import streamlit as st
from markupsafe import Markup
from streamlit.delta_generator import DeltaGenerator

from fcaviz.analysis.centrality.registry import MEASURES, available, options_for
from fcaviz.analysis.change.plan import By, Plan, with_chosen
from fcaviz.analysis.change.sweep import Roster, Sweep, run_sweep
from fcaviz.analysis.change.sweep_results import sweep_notes, sweep_warnings
from fcaviz.analysis.change.tracks import Tracks
from fcaviz.draw.scene import shorten
from fcaviz.errors import InputError
from fcaviz.network import Network, Noun
from fcaviz.publish.tables.table import Cell
from fcaviz.ui import canvas, charts, jobs, state, steps, text
from fcaviz.ui.cache import cached
from fcaviz.ui.sheet import Column, Row, sheet
from fcaviz.workspace.choices.for_change import (
    TYPED,
    chosen_measure,
    chosen_plan,
    unvisited_steps,
    visit_to,
)
from fcaviz.workspace.choices.for_rankings import chosen_measures, chosen_mode, chosen_options
from fcaviz.workspace.workspace import Workspace

if TYPE_CHECKING:
    import plotly.graph_objects as go

# A visit to one step of the sweep, to see a rank explained, and the way back to the whole.


def _nodes_as_read(network: Network) -> list[int]:
    return Roster(network).nodes_of(network).tolist()


def selected_node(network: Network) -> int | None:
    """As a sweep knows it: by its index in the network as read."""
    node = state.selected_node()
    return None if node is None else cached(_nodes_as_read, network)[node]


def ask(node: int, at: int) -> None:
    """For a click's callback, in which the page cannot be switched."""
    state.scratch()["change-click"] = int(node), int(at)


def follow_click(workspace: Workspace, tracks: Tracks) -> None:
    if clicked := state.scratch().get("change-click"):
        explain(workspace, tracks, *clicked)


def explain(workspace: Workspace, tracks: Tracks, node: int, at: int) -> NoReturn:
    level = tracks.levels[at]
    state.set_setting("change.visit", visit_to(workspace.network, level))
    state.set_setting("change.step", level.label)
    state.set_setting("change.measure", tracks.key)
    if tracks.key not in (measures := chosen_measures(workspace)):
        state.set_setting("rankings.measures", [*measures, tracks.key])
    state.set_setting("rankings.by", tracks.key)
    state.set_setting("rankings.view", "why")
    steps.take_all(level.steps)
    # If the step is slow this is still the network before it, and the selection follows later.
    nodes = cached(_nodes_as_read, workspace.network)
    state.select_node(nodes.index(node) if node in nodes else None)
    state.scratch().pop("change-click", None)  # only now, as a rerun may cut this one short
    state.go_to("rankings")


def come_back(workspace: Workspace) -> bool:
    """End a visit, so that the whole sweep shows again. False while a step is under way."""
    if workspace.setting("change.visit"):
        earlier = unvisited_steps(workspace)
        state.set_setting("change.visit", {})
        steps.take_all(earlier)
        st.rerun()
    return state.scratch().get("step-request") is None


# What every view of the page is given, and the parts that several of them share.

CAUTION = Noun("caution", "cautions")
ABOVE_AND_BELOW = 160  # pixels that the row of views, the sentence and the footnote take


@dataclass(frozen=True)
class View:
    """`node` is the selected one, as `tracks` knows it. `tools` takes the view's own controls."""

    workspace: Workspace
    tracks: Tracks
    node: int | None
    tools: DeltaGenerator

    @property
    def sweep(self) -> Sweep:
        return self.tracks.sweep


def current_view(
    workspace: Workspace, whole: Workspace, by: By, tools: DeltaGenerator, scored: bool
) -> View | None:
    """None until a step is done. Unless `scored`, the sweep counts concepts instead."""
    key = chosen_measure(workspace)
    if scored:
        with tools:
            _measure_menu(workspace.network, key)
    with st.container(gap=None):
        if not (plan := _plan(whole, by)):
            return None
        plan = with_chosen(plan, workspace.network)
        keys, label = ([key], "Ranking") if scored else ([], "Counting concepts")
        options = options_for(keys or ["biface"], chosen_options(whole))
        job = jobs.submit(label, run_sweep, whole.network, plan, keys, options, not scored)
        sweep = jobs.outcome(job, partial=True)
    if sweep is None or not sweep.filled:
        return None
    tracks = cached(Tracks, sweep, key, chosen_mode(workspace))
    follow_click(workspace, tracks)
    return View(workspace, tracks, selected_node(workspace.network), tools)


def _measure_menu(network: Network, key: str) -> None:
    st.selectbox(
        "Measure",
        available(network),
        format_func=lambda key: MEASURES[key].name_in(network),
        label_visibility="collapsed",
        width=140,
        **state.linked("change-measure", key, lambda key: state.set_setting("change.measure", key)),
    )


def _plan(workspace: Workspace, by: By) -> Plan | None:
    """None, with the reason and the way on, unless there are steps to compare."""
    try:
        plan = chosen_plan(workspace, by)
        if len(plan.levels) > 1:
            return plan
        cause = f"A sweep compares several steps, but there is only one: {plan.levels[0].tick}."
    except InputError as error:
        cause = str(error)
    with st.container():
        text.note(cause, "warning")
        if workspace.setting(TYPED[by]):
            st.button("Use the usual steps", on_click=state.set_setting, args=(TYPED[by], ""))
    return None


def has_ranks(view: View, least: int = 1) -> bool:
    """Whether so many steps have ranks. If not, this says why."""
    if len(view.tracks.ranked) >= least:
        return True
    lacks = [view.tracks.rankings[at].lack for at in view.sweep.filled]
    if view.sweep.complete:
        few = "This view compares two steps, but only one has any ranks."
        text.note(next(filter(None, lacks), few), "warning")
    return False


def height(less: int = 0) -> str:
    return canvas.fill(ABOVE_AND_BELOW + less, least=320)


def chart(
    view: View, figure: "go.Figure", data: pd.DataFrame, key: str, picks: bool = False
) -> None:
    """Its downloads are about the network that was swept, not about the chosen step."""
    on_pick = pick_point if picks else None
    charts.chart(figure, data, key, height(), on_pick, network=view.sweep.network)


def headline(view: View, sentence: str) -> None:
    sweep = view.sweep
    so_far = f"After {len(sweep.stages)} of {len(sweep.plan.levels)} steps: "
    with st.container(key="change-headline"):
        text.note(sentence if sweep.complete else so_far + sentence, "success")


def footnote(view: View, how_to_read: str) -> None:
    """How to read the view, and what is empty, adapted or estimated. Cautions wait in a menu."""
    tracks, notes = view.tracks, sweep_notes(view.sweep)
    if view.sweep.network.steps != view.workspace.network.steps:
        cut = "period" if view.sweep.plan.by == "time" else "threshold"
        notes.append(f"This covers the whole range, not only the chosen {cut}.")
    if view.sweep.keys and tracks.adaptation:
        adapted = text.explained("adapted", tracks.adaptation)
        notes.append(Markup("{} is {} here.").format(MEASURES[tracks.key].name, adapted))
    with st.container(
        key="change-footnote", horizontal=True, wrap=False, vertical_alignment="center"
    ):
        text.caption(Markup(" ").join([how_to_read, *notes]))
        if warnings := sweep_warnings(view.sweep, tracks.mode):
            menu = st.popover(
                CAUTION.count(len(warnings)), icon=":material/warning:", type="tertiary"
            )
            with menu, st.container(width=480):
                text.write(text.bullets(warnings))


def rank_sheet(view: View, key: str, title: str, nodes: Sequence[int], at: int, of: int) -> None:
    """These nodes, the best of so many, with their ranks at a stage. A click explains one."""
    tracks, rows = view.tracks, []
    for node in nodes:
        name, place = view.sweep.name(node), tracks.rankings[at].place(node)
        cells: list[Cell | str] = [Cell(shorten(name, 24), hint=name), place.text if place else ""]
        rows.append(Row(cells, node, node == view.node))
    best = f"the best {len(rows)} of {of:,}" if of > len(rows) else tracks.noun.count(of)
    columns = [Column(title, [best], words=True), Column("Rank", [tracks.levels[at].tick])]
    if rows and (picked := sheet(key, columns, rows, "auto")) is not None:
        explain(view.workspace, tracks, picked, at)


def step_menu(tracks: Tracks, label: str, name: str, offered: Sequence[int], default: int) -> int:
    stages = {tracks.levels[at].label: at for at in offered}
    chosen = st.selectbox(
        label,
        list(stages),
        format_func=lambda step: tracks.levels[stages[step]].tick,
        label_visibility="collapsed",
        width=60 + 8 * max(len(level.tick) for level in tracks.levels),
        **state.bound(name, default=tracks.levels[default].label, options=stages),
    )
    return stages[chosen]


def pick_point(point: dict[str, Any]) -> None:
    if data := point.get("customdata"):
        ask(*((data["0"], data["1"]) if isinstance(data, dict) else data[:2]))
