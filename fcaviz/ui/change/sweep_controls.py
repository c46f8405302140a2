"""The controls of the whole page: the view, and which sweep it shows."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st
from markupsafe import Markup

from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.change import run_sweep
from fcaviz.analysis.change.plan import By, offered_lengths, plan_sweep, possible_sweeps
from fcaviz.analysis.change.sweep_findings import leaders_sentence
from fcaviz.analysis.change.sweep_results import rank_frame
from fcaviz.analysis.change.tracks import Tracks
from fcaviz.draw import palette
from fcaviz.draw.charts.bump import bump_figure
from fcaviz.gallery import load_sample
from fcaviz.network import Network
from fcaviz.network.steps import Projection, find
from fcaviz.ui import canvas, jobs, pickers, state, steps, text
from fcaviz.ui.change import sweep_views
from fcaviz.ui.change.sweep_frame import View
from fcaviz.ui.charts import chart
from fcaviz.workspace.choices.for_change import TYPED, chosen_length, chosen_measure, is_cumulative
from fcaviz.workspace.workspace import Workspace


class Choice(NamedTuple):
    """A view, and whether it needs scores, shows one mode, and marks the selected node."""

    title: str
    show: Callable[[View], None]
    scored: bool = True
    one_mode: bool = True
    marks_node: bool = True


VIEWS = {
    "leaders": Choice("Leaders", sweep_views.show_leaders),
    "moves": Choice("Rise and fall", sweep_views.show_moves),
    "agreement": Choice("Agreement", sweep_views.show_agreement, marks_node=False),
    "size": Choice("Size", sweep_views.show_size, scored=False, one_mode=False, marks_node=False),
    "groups": Choice("Groups", sweep_views.show_groups, one_mode=False, marks_node=False),
    "network": Choice("Network", sweep_views.show_drawing),
}


def view_switch() -> Choice:
    return VIEWS[state.view_switch("change.view", {key: view.title for key, view in VIEWS.items()})]


def page_controls(workspace: Workspace, whole: Workspace, view: Choice, by: By) -> None:
    if view.one_mode:
        pickers.mode_picker(workspace)
    if view.marks_node:
        pickers.node_picker(workspace.network, 190, "Follow a node")
    strength = "shared neighbours" if find(workspace.network.steps, Projection) else "weight"
    titles = {"time": "By time", "weight": f"By {strength}"}
    label = titles[by] + (", cumulative" if by == "time" and is_cumulative(workspace) else "")
    menu = st.popover(label, icon=":material/tune:", key="change-options", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=340):
        if len(possible_sweeps(workspace.network)) > 1:
            state.view_switch("change.by", titles, "Sweep", by, width="stretch")
        _step_fields(whole, by)
        _weights_field(workspace, by)


def _step_fields(workspace: Workspace, by: By) -> None:
    network, timed = workspace.network, by == "time"
    if timed:
        st.selectbox(
            "Length of a period",
            offered_lengths(network)[1],
            format_func=lambda length: f"1 {length}" if length.isalpha() else length,
            disabled=bool(workspace.setting(TYPED[by]).strip()),
            **state.linked(
                "change-every",
                chosen_length(workspace),
                lambda every: state.set_setting("change.every", every),
            ),
        )
    usual = [level.label for level in plan_sweep(network, by).levels]
    st.text_input(
        "Or name the periods" if timed else "Thresholds",
        placeholder=", ".join([usual[0], usual[-1]] if timed else usual),
        help="Separate them by commas."
        + (" A range, as in 2002 to 2005, is one period." if timed else ""),
        max_chars=2000,
        **state.bound(TYPED[by]),
    )
    if timed:
        st.toggle(
            "Cumulative: keep all earlier records",
            **state.bound("change.cumulative", default=is_cumulative(workspace)),
        )


def _weights_field(workspace: Workspace, by: By) -> None:
    measure = MEASURES[chosen_measure(workspace)]
    if measure.weighting and workspace.network.weighted:
        st.toggle(
            f"Use the weights in {measure.name_in(workspace.network)}",
            **state.bound("rankings.weighted"),
        )
    elif by == "weight":
        text.caption(
            f"{measure.name} has no weighted form: at each step, all the ties that pass the "
            "threshold count alike."
        )


# What the page says to a network without times or weights.

SHOWN = "les-miserables"
ABOVE = 265  # pixels that the cards take
EXAMPLES = {
    "southern-women": (
        "A sample with times",
        "18 women at 14 dated events. Who moves to the centre as the year goes on?",
        "Open Southern Women",
    ),
    "les-miserables": (
        "A sample with weights",
        "Characters, weighted by how often they appear together. Who still leads when only the "
        "strong ties count?",
        "Open Les Misérables",
    ),
}


def show(network: Network) -> None:
    lack = "have no times, and all weigh the same" if network.weighted else "have neither"
    with st.container(key="change-headline"):
        text.note(f"This page needs ties with a time, or with weights that differ. These {lack}.")
    cards = iter(st.columns(3 + bool(network.modes), border=True))
    for key, (title, about, action) in EXAMPLES.items():
        with next(cards):
            _card(key, title, about)
            st.button(action, type="primary", on_click=state.open_sample, args=(key,))
    if network.modes:
        with next(cards):
            own, other = network.mode_nouns
            about = f"Tie two {own.many} by the number of {other.many} that they share."
            _card("projection", "This network, projected", f"{about} That number is a weight.")
            st.button("Project and sweep", on_click=steps.take, args=(Projection(1),))
    with next(cards):
        about = (
            "Give each row a year, date or wave, or a weight. If your file has such a column "
            "already, choose it on the Network page."
        )
        _card("own", "Your own file", about)
        if st.button("Go to Network"):
            state.go_to("network")
    _example()


def _example() -> None:
    sample = load_sample(SHOWN)
    plan = plan_sweep(sample, "weight")
    if sweep := jobs.compute("Drawing an example", run_sweep, sample, plan, ["biface"]):
        tracks = Tracks(sweep, "biface")
        text.write(
            Markup("<b>For example, {}.</b> {}").format(sample.title, leaders_sentence(tracks))
        )
        figure = bump_figure(tracks, dict(zip(tracks.leaders(5), palette.CATEGORIES, strict=False)))
        figure.update_layout(hovermode=False)
        chart(figure, rank_frame(sweep), "example", canvas.fill(ABOVE, least=320), network=sample)


def _card(key: str, title: str, about: str) -> None:
    with st.container(key=f"change-card-{key}"):
        text.write(Markup("<h2>{}</h2><p>{}</p>").format(title, about))
