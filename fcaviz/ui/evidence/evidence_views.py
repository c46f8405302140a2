"""The three views: beyond degree, if ties are missing, and whether groups differ."""

from dataclasses import replace

import pandas as pd
import streamlit as st
from markupsafe import Markup
from streamlit.delta_generator import DeltaGenerator

from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.evidence import chance_findings, group_findings, robustness_findings
from fcaviz.analysis.evidence.chance import Chance, against_chance
from fcaviz.analysis.evidence.chance_findings import ChanceReading, whole_network
from fcaviz.analysis.evidence.group_findings import GroupsReading
from fcaviz.analysis.evidence.groups import shuffle_labels
from fcaviz.analysis.evidence.null_model import NullModel
from fcaviz.analysis.evidence.robustness import SHARES, decay, under_loss
from fcaviz.analysis.evidence.robustness_findings import RobustnessReading
from fcaviz.analysis.evidence.subjects import node_name
from fcaviz.draw import palette
from fcaviz.draw.charts.evidence_charts import (
    chance_figure,
    decay_figure,
    groups_figure,
    histogram_figure,
    interval_figure,
    mode_colour,
)
from fcaviz.errors import InputError
from fcaviz.fca.scaling import attribute_table
from fcaviz.publish.tables.evidence_screens import chance_screen, groups_screen, robustness_screen
from fcaviz.ui import jobs, scores, state, text
from fcaviz.ui.charts import chart
from fcaviz.ui.evidence import evidence_frame
from fcaviz.ui.network.attaching import table_uploader
from fcaviz.ui.sheet import Column, Row, sheet
from fcaviz.workspace.choices import for_evidence as choices
from fcaviz.workspace.choices.for_rankings import chosen_colours, chosen_mode, chosen_options
from fcaviz.workspace.workspace import Workspace

# Beyond degree? The network and its nodes against random networks with the same degrees.

STRIP = 50  # pixels of the whole network's counts


def show_chance(workspace: Workspace, _: DeltaGenerator) -> None:
    network = workspace.network
    lead = st.container()
    things = f"random networks {NullModel(network).described}"
    asked = choices.chance_asked(workspace)
    case = choices.chosen_measure(workspace), chosen_mode(workspace)

    def enough(found: Chance) -> int:
        reading = ChanceReading(network, found, *case)
        return reading.needed if reading.shortfall or len(reading.undecided) else 0

    found = evidence_frame.sampled(
        "chance", "Against chance", things, against_chance, *asked, enough=enough
    )
    if found is None:
        return
    reading = ChanceReading(network, found, *case)
    so_far = evidence_frame.unfinished(workspace, "chance", found)
    warnings = reading.warnings(settled=not so_far)
    if chosen_options(workspace).weighted:
        warnings += chance_findings.weights_note(network)
    with lead:
        evidence_frame.finding(reading.sentence, warnings, so_far)
    left, right = st.columns([0.64, 0.36], gap="medium")
    with left:
        _whole_network(reading)
    if not reading.found.used[reading.nodes].any():
        return
    screen = chance_screen(reading, evidence_frame.LISTED, workspace.node)
    with left:
        figure = chance_figure(reading, workspace.node)
        chart(figure, screen.data, "chance", evidence_frame.height(STRIP), evidence_frame.pick)
    if reading.obstacle:
        with right:
            text.caption("Choose another measure to test its scores.")
        return
    with right, st.container(key="evidence-side", gap="xsmall"):
        _one_node(reading, screen.record)
    notes = [chance_findings.Q_MEANING, *chance_findings.weights_note(network)]
    notes += [chance_findings.count_note(reading.key)] if reading.found.counts else []
    notes += [chance_findings.ABSENT] if reading.model.drops_nodes else []
    evidence_frame.table(network, "chance", screen, notes, len(reading.nodes))


def _whole_network(reading: ChanceReading) -> None:
    card = Markup('<div class="{}"><b>{}</b>{}<small>{}</small></div>')
    cards = [
        card.format(
            "differs" if one.differs else "",
            text.term(one.term, one.observed),
            f": {one.brief}" if one.brief else "",
            one.chance,
        )
        for one in whole_network(reading.network, reading.chance, reading.mode)
    ]
    strip = Markup('<div class="whole"><h2>The whole network</h2>{}</div>')
    text.write(strip.format(Markup().join(cards)) if cards else "")


def _one_node(reading: ChanceReading, record: Record) -> None:
    selected, kept = state.selected_node(), reading.found.kept
    node = int(reading.nodes[0]) if selected is None else selected
    label = node_name(reading.network, node)
    title = (
        "The selected " + reading.noun.one
        if selected is not None
        else f"Furthest from chance: {label}"
    )
    text.write(evidence_frame.block(title, reading.about(node)))
    colour = palette.HIGHLIGHT if reading.side[node] else mode_colour(reading.mode)
    colour = colour if selected is None else palette.SELECTED_NODE
    about = replace(record, about=f"The scores of {label} in random networks")
    data = about.attach(pd.DataFrame({reading.key: kept[:, node]}))
    chart(
        histogram_figure(reading, node, colour),
        data,
        "chance-histogram",
        evidence_frame.height(150),
    )
    cut = (
        f"The histogram has the first {len(kept):,} samples. "
        if len(kept) < reading.chance.samples
        else ""
    )
    text.caption(
        f"{cut}Click a dot or a row for another {reading.noun.one}. {chance_findings.LIMITS}"
    )


# If ties are missing? The leaders' rank intervals, and which measure holds best.

FAULTS = {"drop": "Drop ties", "add": "Add ties", "nodes": "Drop nodes"}


def show_robustness(workspace: Workspace, tools: DeltaGenerator) -> None:
    with tools:
        _loss_menus()
    network = workspace.network
    lead, asked = st.container(), choices.loss_asked(workspace)
    things = f"samples, each of which {robustness_findings.action(network, asked.loss)}"
    found = evidence_frame.sampled(
        "robustness", "Disturbing the network", things, under_loss, *asked
    )
    if found is None:
        return
    reading = RobustnessReading(network, found, asked.keys[0], chosen_mode(workspace))
    so_far, warnings = evidence_frame.unfinished(workspace, "robustness", found), reading.warnings
    if chosen_options(workspace).weighted and not asked.options.weighted:
        warnings.append("An added tie has no weight, so ties count as yes or no here.")
    with lead:
        evidence_frame.finding(reading.sentence, warnings, so_far)
    if reading.obstacle:
        return
    screen = robustness_screen(reading, evidence_frame.LISTED, workspace.node)
    left, right = st.columns([0.6, 0.4], gap="medium")
    with left:
        chart(
            interval_figure(reading, workspace.node),
            screen.data,
            "robustness",
            evidence_frame.height(),
            evidence_frame.pick,
        )
    with right, st.container(key="evidence-side", gap="xsmall"):
        _measures(workspace, reading, wait=bool(so_far))
    notes = [
        f"{reading.agreement} {robustness_findings.conventions(found)}",
        robustness_findings.LIMITS,
    ]
    evidence_frame.table(network, "robustness", screen, notes, len(reading.nodes))


def _loss_menus() -> None:
    state.view_switch("evidence.fault", FAULTS, "What goes wrong")
    st.selectbox(
        "Share",
        sorted({0.01, *SHARES, state.setting("evidence.share")}),
        format_func=lambda share: f"{100 * share:g}%",
        label_visibility="collapsed",
        width=95,
        **state.bound("evidence.share"),
    )


def _measures(workspace: Workspace, reading: RobustnessReading, wait: bool) -> None:
    title, asked = "Which measure holds best?", choices.decay_asked(workspace)
    if asked is None:
        text.write(
            evidence_frame.block(title, "On a network of this size, finding out takes minutes.")
        )
        st.button("Compare the measures", on_click=state.set_setting, args=("evidence.decay", True))
        return
    if wait:
        text.write(
            evidence_frame.block(title, "The measures are compared once the samples are in.")
        )
        return
    heading, drawing = st.container(), st.container()
    found = jobs.outcome(jobs.submit("Measures", decay, *asked), partial=True)
    with heading:
        fault = asked.loss.fault
        said = robustness_findings.decay_sentence(found, fault, reading.mode) if found else ""
        text.write(evidence_frame.block(title, said))
    if found is None:
        return
    data = pd.DataFrame({key: taus[:, reading.mode - 1] for key, taus in found.taus.items()})
    data.insert(0, "share", found.shares)
    with drawing:
        chart(
            decay_figure(found, fault, reading.mode, reading.key),
            data,
            "decay",
            evidence_frame.height(115),
        )
    text.caption(robustness_findings.decay_basis(found))


# Do groups differ? A node attribute against the scores.


def show_groups(workspace: Workspace, tools: DeltaGenerator) -> None:
    network = workspace.network
    if (attribute := choices.chosen_attribute(workspace)) is None:
        _offer_table(workspace)
        return
    with tools:
        _attribute_menu(workspace, attribute)
    lead, key = st.container(gap=None), choices.chosen_measure(workspace)
    options = choices.group_options(workspace)
    try:
        grouping = choices.chosen_grouping(workspace)
    except InputError as refusal:
        text.note(f"{refusal} Choose another attribute, or add a table.", "warning")
        table_uploader(workspace.network, "evidence-table")
        return
    with lead:
        scored = scores.ready_scores(workspace, [key], options)
    if not scored:
        return
    asked = choices.chosen_samples(workspace, "groups"), workspace.setting("evidence.seed")
    among = network.mode_nouns[grouping.mode - 1].count(len(grouping.nodes))
    things = f"shuffles of “{attribute}” among {among}"
    found = evidence_frame.sampled(
        "groups", "Comparing groups", things, shuffle_labels, network, grouping, scored, *asked
    )
    if found is None:
        return
    reading = GroupsReading(network, found, key)
    with lead:
        evidence_frame.finding(
            reading.sentence,
            reading.warnings,
            evidence_frame.unfinished(workspace, "groups", found),
        )
    if reading.obstacle:
        return
    screen = groups_screen(reading, options, evidence_frame.LISTED)
    left, right = st.columns([0.64, 0.36], gap="medium")
    with left:
        figure = groups_figure(reading, workspace.node, chosen_colours(workspace, attribute))
        chart(figure, screen.data, "groups", evidence_frame.height(), evidence_frame.pick)
    with right, st.container(key="evidence-side", gap="xsmall"):
        text.write(
            evidence_frame.block("How large is the difference?", reading.size)
            + evidence_frame.block("Is it more than degree?", reading.beyond_degree)
            + evidence_frame.block("What this does not show", group_findings.LIMITS)
        )
        if left_out := group_findings.left_out(network, found):
            text.caption(" ".join(left_out))
    evidence_frame.table(network, "groups", screen, [group_findings.P_MEANING], len(reading.parts))


def _attribute_menu(workspace: Workspace, attribute: str) -> None:
    offered = list(attribute_table(workspace.network, choices.group_mode(workspace)).columns)
    st.selectbox(
        "Attribute",
        offered,
        format_func=lambda title: f"By {title}",
        label_visibility="collapsed",
        width=230,
        **state.bound("evidence.by", default=attribute, options=offered),
    )


def _offer_table(workspace: Workspace) -> None:
    network = workspace.network
    noun, names = network.mode_nouns[0], network.names[: min(3, len(network.mode_ranges[0]))]
    evidence_frame.finding(
        f"To compare groups, add a table that says which group each {noun.one} is in."
    )
    example, fields = st.columns([0.4, 0.6], gap="large")
    with example:
        text.write(evidence_frame.block("For example", "The first column has the names."))
        rows = [Row([name, group]) for name, group in zip(names, "ABA", strict=False)]
        columns = [Column("name", words=True), Column("group", words=True)]
        sheet("groups-example", columns, rows, "10rem")
        if workspace.sample and st.button("See it on the Southern Women"):
            state.open_sample("southern-women")
            state.set_setting("evidence.view", "groups")
            st.rerun()
    with fields:
        table_uploader(workspace.network, "evidence-table")
