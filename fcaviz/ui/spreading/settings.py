"""The settings of the simulation, which all views share."""

from typing import Any

import numpy as np
import streamlit as st
from markupsafe import Markup

from fcaviz.centrality.predictors import as_predictors
from fcaviz.centrality.registry import MEASURES, available
from fcaviz.network.wording import Noun
from fcaviz.spreading.evaluation import Predictor
from fcaviz.spreading.model import (
    BETAS,
    MOST_RUNS,
    MOST_SEED,
    MOST_STEPS,
    Model,
    epidemic_threshold,
)
from fcaviz.ui import scores, state, text
from fcaviz.ui.cache import cached

LARGE, LARGE_RUNS = 50_000, 100  # past so many ties, start with fewer runs
SHARE = (0.0, 1.0)


def _fields() -> dict[str, tuple[str, float, tuple[float, float]]]:
    """The label, default and range of each number."""
    runs = LARGE_RUNS if len(state.network().edges) > LARGE else Model.runs
    return {
        "low": ("Compare from β", BETAS[0], SHARE),
        "high": ("up to β", BETAS[-1], SHARE),
        "recovery": ("Recovery rate μ", Model.recovery, SHARE),
        "steps": ("Steps", Model.steps, (1, MOST_STEPS)),
        "runs": ("Runs", runs, (1, MOST_RUNS)),
        "seed": ("Random seed", Model.seed, (0, MOST_SEED)),
    }


def _value(name: str) -> Any:
    _, default, within = _fields()[name]
    return state.setting(f"spreading.{name}", default, within=within)


def model() -> Model:
    return Model(*map(_value, ("recovery", "steps", "runs", "seed")))


def betas() -> list[float]:
    return np.unique(np.linspace(_value("low"), _value("high"), len(BETAS)).round(8)).tolist()


def threshold() -> float | None:
    return cached(epidemic_threshold, state.network(), model().recovery)


def model_menu() -> None:
    with st.popover("Simulation", icon=":material/tune:"), st.container(width=440):
        fields = list(_fields().items())
        for start in range(0, len(fields), 2):
            for column, (name, (label, default, within)) in zip(
                st.columns(2), fields[start:], strict=False
            ):
                share = within == SHARE
                column.number_input(
                    label,
                    *within,
                    step=0.01 if share else 100 if name == "runs" else 1,
                    format="%g" if share else None,
                    **state.bound(f"spreading.{name}", default, within=within),
                )
        offered = available(state.network())
        st.pills(
            "Measures, as on the Rankings page",
            offered,
            format_func=lambda key: MEASURES[key].name,
            selection_mode="multi",
            **state.bound("rankings.measures", scores.chosen_measures(), offered),
        )


def beta_input(name: str, default: float) -> float:
    """The β of a view that shows a single one."""
    text.write(text.term("infection rate", "β"), width="content")
    return st.number_input(
        "Infection rate β",
        *SHARE,
        step=0.01,
        format="%g",
        label_visibility="collapsed",
        width=120,
        **state.bound(f"spreading.{name}", default, within=SHARE),
    )


def mode_menu(with_mean: bool = False) -> int:
    """1 or 2; or 0 for the mean of the modes."""
    network = state.network()
    modes = [0] * with_mean + [m for m, nodes in enumerate(network.mode_ranges, 1) if len(nodes)]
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
        **state.bound("spreading.tau_mode" if with_mean else "spreading.mode", modes[0], modes),
    )


def predictors() -> list[Predictor]:
    """Of the chosen measures, those that are ready; the others show their progress."""
    return as_predictors(scores.ready_scores(scores.chosen_measures()))


def measure_menu(name: str, offered: list[Predictor], default: Predictor) -> Predictor:
    by_key = {predictor.key: predictor for predictor in offered}
    key = st.selectbox(
        f"{name.capitalize()} measure",
        list(by_key),
        format_func=lambda key: by_key[key].name,
        label_visibility="collapsed",
        width=140,
        **state.bound(f"spreading.{name}", default.key, by_key),
    )
    return by_key[key]


def model_sentence() -> Markup:
    """The model in use, for under a chart."""
    now = model()
    sentence = Markup("{}: {} of {}, {} {:g}.").format(
        text.term("sir", "SIR"),
        Noun("run", "runs").count(now.runs),
        Noun("step", "steps").count(now.steps),
        text.term("recovery rate"),
        now.recovery,
    )
    if state.network().directed:
        sentence += " Infection passes against the arrows, to the node that follows or asks."
    return sentence


def threshold_sentence(beta: float) -> str:
    limit = threshold()
    if limit is None:
        return "The network is too sparse for outbreaks to keep growing, at any β."
    side, fate = ("above", "can grow") if beta > limit else ("below", "tend to die out")
    return (
        f"β = {beta:g} is {side} the epidemic threshold of about {limit:.2g}, so outbreaks {fate}."
    )
