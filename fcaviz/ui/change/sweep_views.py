"""The views of a sweep: leaders, moves, agreement, groups, size, and the network at one step."""

from dataclasses import replace

import streamlit as st
from markupsafe import Markup

from fcaviz.analysis.change.sweep_findings import (
    groups_sentence,
    leaders_sentence,
    moves_sentence,
    node_sentence,
    size_sentence,
    step_sentence,
    tau_sentence,
)
from fcaviz.analysis.change.sweep_results import (
    group_frame,
    move_frame,
    rank_frame,
    size_frame,
    tau_frame,
)
from fcaviz.analysis.change.tracks import Tracks, group_means
from fcaviz.draw import palette
from fcaviz.draw.charts.bump import EVEN_RANKS, bump_figure
from fcaviz.draw.charts.sweep_charts import (
    MOST_GROUPS,
    groups_figure,
    size_figure,
    tau_figure,
    tau_matrix,
)
from fcaviz.draw.network.stills import stage_scene, sweep_places
from fcaviz.network import Network
from fcaviz.network.wording import capital
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.change import sweep_frame
from fcaviz.ui.change import sweep_frame as shared
from fcaviz.ui.change.sweep_frame import View
from fcaviz.ui.network.attaching import table_uploader
from fcaviz.workspace.choices.for_change import chosen_attribute, offered_attributes
from fcaviz.workspace.choices.for_rankings import chosen_colours
from fcaviz.workspace.settings import SCHEMA
from fcaviz.workspace.workspace import Workspace

# The leaders' ranks from step to step.


def show_leaders(view: View) -> None:
    tracks = view.tracks
    with view.tools:
        top = st.selectbox(
            "How many leaders",
            sorted(SCHEMA["change.top"].options or ()),
            format_func="{} leaders".format,
            label_visibility="collapsed",
            width=125,
            **state.bound("change.top"),
        )
    if not shared.has_ranks(view):
        return
    sentence = leaders_sentence(tracks) if view.node is None else node_sentence(tracks, view.node)
    shared.headline(view, sentence)
    colours = dict(zip(tracks.leaders(top), palette.CATEGORIES, strict=False))
    figure = bump_figure(tracks, colours, view.node)
    shared.chart(view, figure, cached(rank_frame, view.sweep), "ranks-by-step", picks=True)
    shared.footnote(
        view,
        f"Click a point to see why it ranks there. The lines are the {tracks.noun.many} nearest "
        "the top over all steps, and break where one has no ties."
        + (f" Below rank {EVEN_RANKS} the scale is squeezed." if figure.layout.meta["bent"] else "")
        + (
            " Open points are estimates, with the ranks that their errors allow."
            if tracks.estimated
            else ""
        ),
    )


# Who rose and fell most between two steps, and who came and went.

EACH_WAY, MOST_MOVES = 5, 5
ROSE, FELL = palette.HIGHLIGHT, palette.DIVERGING[0]


def show_moves(view: View) -> None:
    tracks = view.tracks
    if not shared.has_ranks(view, 2):
        return
    first, second = tracks.far_ends
    with view.tools:
        first = shared.step_menu(tracks, "From", "change.first", tracks.ranked[:-1], first)
        text.write("to", width="content")
        later = [at for at in tracks.ranked if at > first]
        second = shared.step_menu(tracks, "To", "change.second", later, max(second, later[0]))
    moves = tracks.moves(first, second)
    shared.headline(view, moves_sentence(tracks, first, second))
    colours = dict.fromkeys(moves.rose[:EACH_WAY], ROSE)
    colours |= dict.fromkeys(moves.fell[:EACH_WAY], FELL)
    # Where nobody moved, the leaders' level lines show it.
    colours = colours or dict.fromkeys(tracks.leaders(EACH_WAY), palette.MUTED)
    columns = st.columns([2.7, 1] if moves.came or moves.went else 1, gap="medium")
    with columns[0]:
        figure = bump_figure(tracks, colours, view.node, (first, second))
        table = cached(move_frame, tracks, first, second)
        shared.chart(view, figure, table, "moves", picks=True)
    with columns[-1]:
        for title, nodes, at in (("New", moves.came, second), ("Gone", moves.went, first)):
            shared.rank_sheet(view, f"moves-{title}", title, nodes[:MOST_MOVES], at, len(nodes))
    shared.footnote(
        view,
        "Click a point or a row to see why it ranks there. Moves near the top count most: 40 to 4 "
        "is as far as 400 to 40. A shared rank (=) counts as the middle of its places.",
    )


# How far the order at one step agrees with that at another.


def show_agreement(view: View) -> None:
    tracks = view.tracks
    if not shared.has_ranks(view, 2):
        return
    shared.headline(view, tau_sentence(tracks))
    table = tau_frame(tracks)
    columns = st.columns([1.15, 1] if tracks.all_pairs else 1, gap="medium")
    with columns[0]:
        shared.chart(view, tau_figure(tracks, 1 / len(columns)), table, "tau-by-step")
    if tracks.all_pairs:
        with columns[1]:
            shared.chart(view, tau_matrix(tracks), table, "tau-of-all-steps")
    how = Markup(
        "{} is 1 if two steps put the {} in the same order, and near 0 if the orders are "
        "unrelated. It covers those who are in both, and is blank if under 3 are, or all share a "
        "rank."
    )
    shared.footnote(view, how.format(text.term("Kendall τ"), tracks.noun.many))


# The mean score, and the share of the ties, of the nodes with each value of an attribute.


def show_groups(view: View) -> None:
    offered = cached(offered_attributes, view.workspace.network)
    if not offered:
        text.note(
            "This view follows groups, such as women and men, from step to step. It needs an "
            "attribute that sorts the nodes into groups."
        )
        with st.container(width=560):
            table_uploader(view.workspace.network, "change-attributes")
        return
    with view.tools:
        mode, attribute = _attribute_menu(view.workspace, offered)
    view = replace(view, tracks=replace(view.tracks, mode=mode))
    if not shared.has_ranks(view):
        return
    tracks = view.tracks
    groups, table = group_means(tracks, attribute), group_frame(view.sweep, attribute, mode)
    shared.headline(view, groups_sentence(tracks, groups))
    left, right = st.columns(2, gap="medium")
    colours = chosen_colours(view.workspace, attribute)
    with left:
        shared.chart(view, groups_figure(tracks, groups, False, colours), table, "group-means")
    with right:
        shared.chart(view, groups_figure(tracks, groups, True, colours), table, "group-shares")
    said = [
        "Scores depend on the size of the network, so compare the groups within a step. The "
        "intervals take nodes as independent, and overlap is no test: Evidence has one."
    ]
    if len(groups.names) > MOST_GROUPS:
        said.append(f"Showing the {MOST_GROUPS} largest of {len(groups.names):,} groups.")
    if groups.without:
        said.append(f"Left out {tracks.noun.count(groups.without)} without a value.")
    shared.footnote(view, " ".join(said))


def _attribute_menu(workspace: Workspace, offered: dict[str, tuple[int, str]]) -> tuple[int, str]:
    nouns = workspace.network.mode_nouns
    titles = {key: f"{nouns[mode - 1].many} by {name}" for key, (mode, name) in offered.items()}
    chosen = st.selectbox(
        "Attribute",
        list(offered),
        format_func=lambda key: capital(titles[key]),
        label_visibility="collapsed",
        width=240,
        **state.bound(
            "change.attribute",
            default=chosen_attribute(workspace, offered),
            options=offered,
        ),
    )
    return offered[chosen]


# The numbers of nodes, ties and concepts at each step.


def show_size(view: View) -> None:
    sweep = view.sweep
    shared.headline(view, size_sentence(sweep))
    shared.chart(view, size_figure(sweep), size_frame(sweep), "size-by-step")
    how = Markup(
        "A {} is a full block of crosses in the step's cross table. The more there are, the more "
        "the FCA measures have to tell the nodes apart by."
    ).format(text.term("concept"))
    merged = any(stage.records != stage.ties for stage in sweep.stages)
    shared.footnote(view, how + (" The records of one pair merge into one tie." if merged else ""))


# The network at one step, in a layout that holds still.

STEPS_ROW = 46  # pixels
BUTTON_ROOM = 140  # characters in a row of buttons; more steps get a slider
MOST_LISTED = 10


def show_drawing(view: View) -> None:
    sweep, tracks = view.sweep, view.tracks
    if not shared.has_ranks(view) or not sweep.complete:  # the layout needs every step's leaders
        return
    heading = st.container()
    at = _step_control(tracks)
    level = tracks.levels[at]
    with heading, st.container(gap=None):
        version = jobs.compute(
            "Cutting out the step", Network.with_steps, sweep.network, level.steps
        )
        places = jobs.compute("Laying out", sweep_places, tracks, view.node)
        if version is None or places is None:
            return
        shared.headline(view, step_sentence(tracks, at, version.size_text, view.node))
    scene, ranking = stage_scene(tracks, at, version, places, view.node), tracks.rankings[at]
    left, right = st.columns([3.6, 1], gap="medium")
    with left:
        height = shared.height(STEPS_ROW)
        canvas.canvas(scene, "change-network", height, lambda dot: sweep_frame.ask(int(dot), at))
    with right:
        shared.rank_sheet(
            view, "step-leaders", "Leaders", ranking.top(MOST_LISTED), at, len(ranking)
        )
    shared.footnote(
        view, "Each node keeps its place at every step. Click one to see why it ranks there."
    )


def _step_control(tracks: Tracks) -> int:
    stages = {tracks.levels[at].label: at for at in tracks.ranked}
    ticks = {label: tracks.levels[at].tick for label, at in stages.items()}
    chosen = [at for at in tracks.sweep.plan.chosen if at in tracks.ranked]
    fullest = max(chosen or tracks.ranked, key=lambda at: tracks.sweep.stages[at].ties)
    shown = {
        "format_func": ticks.__getitem__,
        "label_visibility": "collapsed",
        **state.bound("change.step", default=tracks.levels[fullest].label, options=stages),
    }
    if sum(len(tick) + 4 for tick in ticks.values()) <= BUTTON_ROOM:
        return stages[st.segmented_control("Step", list(stages), required=True, **shown)]
    with st.container(key="change-slider"):
        return stages[st.select_slider("Step", list(stages), **shown)]
