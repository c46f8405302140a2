"""The settings of the simulation, which all views share."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd
import streamlit as st
from markupsafe import Markup

from fcaviz._base.setting import SHARE
from fcaviz.analysis.centrality.options import as_keywords
from fcaviz.analysis.centrality.registry import MEASURES, available, options_for
from fcaviz.analysis.spreading.evaluation import Predictor, as_predictors
from fcaviz.analysis.spreading.influence import spread_record
from fcaviz.analysis.spreading.rates import PAPERS_RANGE, centred_range
from fcaviz.analysis.spreading.sir import Model, epidemic_threshold
from fcaviz.network import Network
from fcaviz.network.wording import Noun, name_list
from fcaviz.ui import scores, state, text
from fcaviz.ui.cache import cached
from fcaviz.workspace.choices.for_rankings import chosen_measures
from fcaviz.workspace.choices.for_spreading import (
    choose_range,
    chosen_beta,
    chosen_model,
    chosen_range,
    is_centred,
    numbers,
    predictor_options,
)
from fcaviz.workspace.workspace import Workspace

# Rows of the menu: each setting's label and step.
MENU: tuple[dict[str, tuple[str, float]], ...] = (
    {"recovery": ("Recovery rate μ", 0.1), "steps": ("Steps", 1)},
    {"runs": ("Runs", 100), "seed": ("Random seed", 1)},
)


def model(workspace: Workspace) -> Model:
    return chosen_model(workspace)


def threshold(workspace: Workspace) -> float | None:
    return cached(epidemic_threshold, workspace.network, model(workspace).recovery)


def model_menu(workspace: Workspace) -> None:
    menu = st.popover(
        "Simulation", icon=":material/tune:", key="simulation-menu", on_change="rerun"
    )
    if not menu.open:
        return
    with menu, st.container(width=440):
        _range_inputs(workspace)
        for row in MENU:
            for column, (name, (label, step)) in zip(st.columns(2), row.items(), strict=True):
                default, (least, most) = numbers(workspace)[name]
                column.number_input(
                    label,
                    least,
                    most,
                    step=step,
                    format="%g" if step < 1 else None,
                    **state.bound(f"spreading.{name}", default=default, within=(least, most)),
                )
        offered = available(workspace.network)
        st.pills(
            "Measures, as on the Rankings page",
            offered,
            format_func=lambda key: MEASURES[key].name_in(workspace.network),
            selection_mode="multi",
            **state.bound("rankings.measures", default=chosen_measures(workspace), options=offered),
        )


def _range_inputs(workspace: Workspace) -> None:
    low, high = chosen_range(workspace, threshold(workspace))
    left, right = st.columns(2)
    for column, label, key, value, store in (
        (left, "Compare from β", "low", low, lambda new: choose_range(workspace, (new, high))),
        (right, "up to β", "high", high, lambda new: choose_range(workspace, (low, new))),
    ):
        linked = state.linked(f"spreading.{key}", float(value), store)
        column.number_input(label, *SHARE, step=0.01, format="%g", **linked)


def range_switch(workspace: Workspace) -> None:
    """One click between the range around the threshold and the papers' own."""
    centred = is_centred(workspace)
    low, high = PAPERS_RANGE if centred else centred_range(threshold(workspace))
    st.button(
        "The papers' β" if centred else "β for this network",
        key="beta-range",
        icon=":material/swap_horiz:",
        help=f"Compare from β = {low:g} to {high:g}"
        + (", around the epidemic threshold." if threshold(workspace) and not centred else "."),
        on_click=choose_range,
        args=(workspace, PAPERS_RANGE if centred else None),
    )


def beta_input(workspace: Workspace, name: str = "beta", default: float | None = None) -> float:
    """The β of a view that shows a single one. At first, one a little above the threshold."""
    if default is None:
        default = chosen_beta(workspace, threshold(workspace))
    text.write(text.term("infection rate", "β"), width="content")
    return st.number_input(
        "Infection rate β",
        *SHARE,
        step=0.01,
        format="%g",
        label_visibility="collapsed",
        width=120,
        **state.bound(f"spreading.{name}", default=default),
    )


def mode_menu(network: Network, with_mean: bool = False) -> int:
    """1 or 2; or 0 for the mean of the modes."""
    modes = ([0] if with_mean else []) + [
        m for m, nodes in enumerate(network.mode_ranges, 1) if len(nodes)
    ]
    if network.modes is None:
        return modes[0]
    return st.selectbox(
        "Mode",
        modes,
        format_func=lambda m: (
            f"The {network.mode_nouns[m - 1].many}" if m else "Mean of both modes"
        ),
        label_visibility="collapsed",
        width=180,
        **state.bound(
            "spreading.tau_mode" if with_mean else "spreading.mode", default=modes[0], options=modes
        ),
    )


def predictors(workspace: Workspace) -> list[Predictor]:
    """Of the chosen measures, those that are ready; the others show their progress."""
    keys, options = chosen_measures(workspace), predictor_options(workspace)
    return as_predictors(scores.ready_scores(workspace, keys, options), workspace.network)


def covering(network: Network, offered: list[Predictor], mode: int) -> list[Predictor]:
    """Those with scores for this mode. The others are named."""
    nodes, noun = network.mode_ranges[mode - 1], network.mode_nouns[mode - 1]
    if lacking := [predictor.name for predictor in offered if not predictor.covers(nodes)]:
        text.caption(f"The {noun.many} have no scores by {name_list(lacking)}.")
    return [predictor for predictor in offered if predictor.covers(nodes)]


def measure_menu(name: str, offered: list[Predictor], default: Predictor) -> Predictor:
    by_key = {predictor.key: predictor for predictor in offered}
    key = st.selectbox(
        f"{name.capitalize()} measure",
        list(by_key),
        format_func=lambda key: by_key[key].name,
        label_visibility="collapsed",
        width=140,
        **state.bound(f"spreading.{name}", default=default.key, options=by_key),
    )
    return by_key[key]


def model_sentence(workspace: Workspace) -> Markup:
    """The model in use, for under a chart."""
    now = model(workspace)
    sentence = Markup("{}: {} of {}, {} {:g}.").format(
        text.term("sir", "SIR"),
        Noun("run", "runs").count(now.runs),
        Noun("step", "steps").count(now.steps),
        text.term("recovery rate"),
        now.recovery,
    )
    if workspace.network.directed:
        sentence += " Infection passes against the arrows, to the node that follows or asks."
    return sentence


def threshold_sentence(workspace: Workspace, beta: float) -> str:
    limit = threshold(workspace)
    if limit is None:
        return "The network is too sparse for outbreaks to keep growing, at any β."
    side, fate = ("above", "can grow") if beta > limit else ("below", "tend to die out")
    return (
        f"β = {beta:g} is {side} the epidemic threshold of about {limit:.2g}, so outbreaks {fate}."
    )


def recorded(
    workspace: Workspace,
    data: pd.DataFrame,
    about: str,
    betas: Sequence[float],
    used: Sequence[Predictor] = (),
) -> pd.DataFrame:
    """For a download of what was worked out from outbreaks, and from these measures."""
    network, options = workspace.network, predictor_options(workspace)
    record = replace(
        spread_record(network, model(workspace), betas),
        about=about,
        options={p.key: as_keywords(network, options_for([p.key], options)) for p in used},
        estimated=[p.key for p in used if p.estimated],
    )
    return record.attach(data.copy(deep=False))
