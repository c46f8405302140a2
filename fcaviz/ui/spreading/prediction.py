"""How well the measures predict simulated influence: over all nodes, and node by node."""

import pandas as pd
import streamlit as st
from markupsafe import Markup
from streamlit.delta_generator import DeltaGenerator

from fcaviz.analysis.agreement import rank_order
from fcaviz.analysis.spreading.evaluation import (
    QUICK_NODES,
    Evaluation,
    Variant,
    cautions,
    evaluate,
    hardly_spreads,
    standard_error,
    verdict,
)
from fcaviz.analysis.spreading.influence import simulate_influence
from fcaviz.analysis.spreading.sir import MOST_RUNS
from fcaviz.draw.charts.spreading_charts import influence_figure, standing_figure, tau_figure
from fcaviz.publish.tables.html import table_html
from fcaviz.publish.tables.table import Table
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.charts import chart
from fcaviz.ui.spreading import simulation
from fcaviz.workspace.choices.for_rankings import chosen_measures
from fcaviz.workspace.choices.for_spreading import VARIANTS, chosen_betas
from fcaviz.workspace.workspace import Workspace

# The verdict, and each measure's τ against simulated influence.


def show_prediction(workspace: Workspace, tools: DeltaGenerator) -> None:
    with tools:
        runs = simulation.model(workspace).runs
        st.button(
            "10 × the runs",
            help="More runs make the bands narrower.",
            disabled=10 * runs > MOST_RUNS,
            on_click=state.set_setting,
            args=("spreading.runs", 10 * runs),
        )
        mode = simulation.mode_menu(workspace.network, with_mean=True)
        variant = st.segmented_control(
            "Kendall τ",
            VARIANTS,
            format_func="τ-{}".format,
            required=True,
            label_visibility="collapsed",
            **state.bound("spreading.tau"),
        )
    with st.container(gap=None):
        evaluation = _evaluation(workspace, variant)
    notes = []
    if evaluation:
        _results(workspace, evaluation, mode)
        notes = cautions(evaluation, mode)
    else:
        text.note(
            "The verdict appears here once the outbreaks are simulated and a measure is scored. "
            "Fewer runs or a lower β, under Simulation, make it quicker."
        )
    text.caption(
        Markup(
            "Outbreaks start from each node in turn, and give its {}. {} is 1 if a measure orders "
            "the nodes just as influence does. FCA measures are bold; bands are ± 2 {}. {} {}"
        ).format(
            text.term("influence"),
            text.term("kendall τ", "Kendall τ"),
            text.term("standard error", "standard errors"),
            simulation.model_sentence(workspace),
            " ".join(notes),
        )
    )


def _evaluation(workspace: Workspace, variant: Variant) -> Evaluation | None:
    """Of the runs and the measures so far. It stays while the next one is worked out."""
    network, model = workspace.network, simulation.model(workspace)
    betas = chosen_betas(workspace, simulation.threshold(workspace))
    job = jobs.submit("Simulating outbreaks", simulate_influence, network, betas, model)
    predictors, influence = simulation.predictors(workspace), jobs.outcome(job, partial=True)
    if not influence or not predictors:
        return None
    question = network.fingerprint, betas, model, variant, chosen_measures(workspace)
    problem = network, influence, predictors, variant, QUICK_NODES
    if evaluation := jobs.compute("Evaluating", evaluate, *problem):
        state.scratch()["evaluation"] = question, evaluation
    asked, evaluation = state.scratch().get("evaluation", (None, None))
    return evaluation if asked == question else None


def _results(workspace: Workspace, evaluation: Evaluation, mode: int) -> None:
    sentence = verdict(evaluation, mode)
    counts = (
        (len(evaluation.predictors), len(chosen_measures(workspace)), "measures"),
        (evaluation.runs, simulation.model(workspace).runs, "runs"),
    )
    if short := [f"{done:,} of {total:,} {what}" for done, total, what in counts if done < total]:
        sentence = f"So far, with {' and '.join(short)}: {sentence}"
    with st.container(key="verdict", horizontal=True, vertical_alignment="center", wrap=False):
        text.note(sentence, "warning" if hardly_spreads(evaluation) else "success")
        simulation.range_switch(workspace)
    tau = f"tau_{evaluation.variant}"
    table = evaluation.table(mode).rename(columns={"tau": tau, "error": f"{tau}_error"})
    overall = evaluation.overall(mode)
    means = pd.DataFrame(
        {
            "measure": [predictor.key for predictor in evaluation.predictors],
            f"mean_{tau}": overall[0],
            f"mean_{tau}_error": standard_error(overall),
        }
    )
    about = f"Kendall's τ-{evaluation.variant} of each measure with simulated influence"
    if workspace.network.modes:
        nouns = workspace.network.mode_nouns
        about += f", for the {nouns[mode - 1].many}" if mode else ", as the mean of the two modes"
    table, means = (
        simulation.recorded(workspace, data, about, evaluation.betas, evaluation.predictors)
        for data in (table, means)
    )
    left, right = st.columns([0.7, 0.3])
    height = canvas.fill(less=165)
    with left:
        chart(tau_figure(evaluation, evaluation.threshold, mode), table, "tau", height)
    with right:
        chart(standing_figure(evaluation, mode), means, "mean-tau", height)


# Each node's simulated influence, against its rank by one measure.

LISTED = 100


def show_influence(workspace: Workspace, tools: DeltaGenerator) -> None:
    network, selected = workspace.network, workspace.node
    with st.container(gap=None):
        predictors = simulation.predictors(workspace)
        with tools:
            mode = simulation.mode_menu(workspace.network)
        predictors = simulation.covering(workspace.network, predictors, mode)
        with tools:
            measure = predictors and simulation.measure_menu("first", predictors, predictors[0])
            beta = simulation.beta_input(workspace)
        influence = jobs.compute(
            "Influence", simulate_influence, network, [beta], simulation.model(workspace)
        )
    if influence and measure:
        nodes, mean = network.mode_ranges[mode - 1], influence.mean[0]
        places = rank_order(measure.scores[nodes])
        table = pd.DataFrame(
            {
                "node": network.labels[nodes.start : nodes.stop],
                "influence": mean[nodes],
                "influence_error": influence.error[0, nodes],
                f"{measure.key}_rank": places,
            },
            index=nodes,
        ).sort_values("influence", ascending=False, kind="stable")
        left, right = st.columns([0.62, 0.38])
        with left:
            chart(
                influence_figure(network.labels, nodes, measure.name, places, mean, selected),
                simulation.recorded(workspace, table, "Simulated influence", [beta], [measure]),
                "influence",
                canvas.fill(less=100),
                lambda point: state.select_node(point["customdata"][0]),
            )
        with right, st.container(key="spreading-side"):
            _listing(table, measure.name, selected)
    text.caption(
        Markup(
            "A node's {} is the mean number ever infected when it starts the outbreak. The more "
            "steadily the dots fall, the better the measure predicts it. {} {}"
        ).format(
            text.term("influence"),
            simulation.threshold_sentence(workspace, beta),
            simulation.model_sentence(workspace),
        )
    )


def _listing(table: pd.DataFrame, measure: str, selected: int | None) -> None:
    """The most influential nodes; the selected one comes first if it is not among them."""
    shown = table[:LISTED]
    if selected in table.index and selected not in shown.index:
        shown = pd.concat([table.loc[[selected]], shown])
    rows = [
        [name, f"{mean:,.2f}", _margin(error), f"{place:,}"]
        for name, mean, error, place in shown.itertuples(index=False)
    ]
    headings = ["Node", "Influence", text.term("standard error", "Error"), f"{measure} rank"]
    marked = shown.index.get_loc(selected) if selected in shown.index else None
    text.write(table_html(Table("", headings, rows, marked=marked)))
    if len(table) > LISTED:
        text.caption(f"The top {LISTED} of {len(table):,}. The chart's download has them all.")


def _margin(error: float) -> str:
    return "" if pd.isna(error) else f"± {error:,.2f}"
