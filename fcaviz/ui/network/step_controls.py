"""The controls of all steps, in the order in which they are taken."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st
from markupsafe import Markup

from fcaviz.network import Network, clock, levels
from fcaviz.network.steps import (
    Backbone,
    Core,
    Largest,
    Merge,
    Mutual,
    Period,
    Projection,
    Reverse,
    Sign,
    Step,
    Swap,
    Threshold,
    Where,
    find,
    stage_before,
)
from fcaviz.network.steps.records import merged_kinds, tie_kinds
from fcaviz.network.wording import RECORD, TIE, Noun
from fcaviz.ui import state, steps, text
from fcaviz.ui.cache import cached

# The period and threshold controls, each over a histogram, with what it leaves.

FEW_PERIODS, MOST_PERIODS, MOST_THRESHOLDS = 36, 130, 40  # bars


def period_control(network: Network) -> None:
    before = stage_before(network, Period)
    if before.records.span is None:
        return
    stretches, counts = cached(_over_time, before)
    period = find(network.steps, Period)
    start, end = (period.start, period.end) if period else (None, None)
    first = clock.stretch(start, before.records)[0] if start else -np.inf
    last = clock.stretch(end, before.records)[1] if end else np.inf
    inside = [first <= stretch.last and stretch.first <= last for stretch in stretches]
    places = np.flatnonzero(inside).tolist() or [0, len(stretches) - 1]

    def slid(span: tuple[int, int]) -> None:
        if tuple(span) == (0, len(stretches) - 1):
            _choose_period(None, None)
        else:
            _choose_period(stretches[span[0]].period.start, stretches[span[1]].period.end)

    with _heading(network, "Period", Period):
        for label, value, edge, store in (
            ("From", start, stretches[0].period.start, lambda typed: _choose_period(typed, end)),
            ("To", end, stretches[-1].period.end, lambda typed: _choose_period(start, typed)),
        ):
            linked = state.linked(f"period-{label.lower()}", value or "", store)
            hint = f"{label.lower()} {edge}"
            st.text_input(
                label, placeholder=hint, label_visibility="collapsed", width=122, **linked
            )
    labels = [stretch.label for stretch in stretches]
    if len(stretches) > 1:
        _histogram(labels, counts, inside, RECORD)
        st.select_slider(
            "Period",
            range(len(labels)),
            (0, len(labels) - 1),  # only a default makes it a range
            format_func=lambda place: labels[place].partition(" to ")[0],
            label_visibility="collapsed",
            **state.linked("period", (places[0], places[-1]), slid),
        )


def _over_time(network: Network) -> tuple[list[levels.Stretch], np.ndarray]:
    records = network.records
    stretches = levels.periods(records, levels.natural_length(records, FEW_PERIODS))
    if len(stretches) < FEW_PERIODS / 5:
        stretches = levels.periods(records, levels.natural_length(records, MOST_PERIODS))
    return stretches, levels.records_in(records, stretches)


def _choose_period(start: str | None, end: str | None) -> None:
    start, end = ((typed or "").strip() or None for typed in (start, end))
    if start or end:
        steps.take(Period(start, end))
    else:
        steps.drop(Period)


def threshold_control(network: Network) -> None:
    before = stage_before(network, Threshold)
    step = find(network.steps, Threshold)
    if not before.weighted and step is None:
        return
    marks, counts = cached(_over_weight, before)
    least = None if step is None else float(step.least)
    place = 0 if least is None else max(int(np.searchsorted(marks, least, side="right")) - 1, 0)

    def choose(weight: float | None) -> None:
        if weight is None:
            steps.drop(Threshold)
        else:
            steps.take(Threshold(int(weight) if weight.is_integer() else weight))

    with _heading(network, "Least weight", Threshold):
        st.number_input(
            "Least weight",
            value=None,
            step=1.0,
            format="%g",
            placeholder="any",
            label_visibility="collapsed",
            width=122,
            **state.linked("least-weight", least, choose),
        )
    labels = [f"{mark:.6g}" for mark in marks]
    if len(set(labels)) < len(labels):
        labels = list(map(repr, marks))
    if len(marks) > 1:
        bins = [f"From {label}" for label in labels]
        _histogram(bins, counts, [at >= place for at in range(len(marks))], TIE)
        st.select_slider(
            "Threshold",
            range(len(labels)),
            format_func=labels.__getitem__,
            label_visibility="collapsed",
            **state.linked("threshold", place, lambda at: choose(marks[at] if at else None)),
        )


def _over_weight(network: Network) -> tuple[list[float], np.ndarray]:
    marks = levels.thresholds(network.weights, MOST_THRESHOLDS)
    return marks, np.bincount(np.searchsorted(marks, network.weights, side="right") - 1)


def _heading(network: Network, title: str, kind: type[Step]) -> st.delta_generator.DeltaGenerator:
    """With what remains after the step. Returns the row, for the fields."""
    stages = [*(before for before, _ in network.history[1:]), network]
    after = [
        stage for stage, step in zip(stages, network.steps, strict=False) if type(step) is kind
    ]
    left = (
        f"Leaves {after[0].size_text}" if after else f"All {stage_before(network, kind).size_text}"
    )
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False)
    with row:
        text.write(Markup('<h2>{}</h2><p class="remains">{}</p>').format(title, left))
    return row


def _histogram(labels: Sequence[str], counts: np.ndarray, kept: Sequence[bool], noun: Noun) -> None:
    bar = Markup('<i class="{}" style="--share:{:.3f}" title="{}: {}"></i>')
    bars = (
        bar.format(
            ("kept" if keep else "") + (" none" if not n else ""),
            n / counts.max(),
            label,
            noun.count(n),
        )
        for label, n, keep in zip(labels, counts.tolist(), kept, strict=False)
    )
    frame = Markup('<div class="histogram" role="img" aria-label="{}" style="--bars:{}">{}</div>')
    st.html(frame.format(f"Histogram of the {noun.many}", len(labels), Markup().join(bars)))


# The controls of all steps, in the order in which they are taken.

_MERGINGS = {
    "sum": "their sum",
    "count": "their number",
    "mean": "their mean",
    "max": "the greatest",
}


def step_controls(network: Network) -> None:
    origin = network.origin
    _kinds(network)
    period_control(network)
    if origin.signed:
        _sign(network)
    if origin.records.count > len(origin.edges) and origin.records.weight is not None:
        _merging(network)
    with st.container(key="threshold-control", gap="xsmall"):  # a period can take all weights away
        threshold_control(network)
    if origin.modes:
        _projection(network)
    with _row("Keep the k-core", "The greatest part in which all have at least k neighbours"):
        core = find(network.steps, Core)
        st.number_input(
            "k of the k-core",
            0,
            10**6,
            label_visibility="collapsed",
            width=122,
            **state.linked("step-core", core.k if core else 0, lambda k: _set(Core(k), k > 0)),
        )
    with st.container(horizontal=True):
        st.toggle("Only the largest component", **_switch(network, Largest()))
        if origin.directed:
            st.toggle("Reverse the arcs", **_switch(network, Reverse()))
            about = "Keeps the arcs that are returned, as undirected ties."
            st.toggle("Only mutual ties", help=about, **_switch(network, Mutual()))
        if origin.modes:
            st.toggle("Swap the modes", **_switch(network, Swap()))
    if origin.records.span is None and not origin.weighted:
        text.caption("Ties with times or weights can also be cut to a period or by a threshold.")


def _set(step: Step, wanted: bool) -> None:
    if wanted:
        steps.take(step)
    else:
        steps.drop(type(step))


def _switch(network: Network, step: Step) -> dict[str, Any]:
    taken = find(network.steps, type(step)) is not None
    return state.linked(f"step-{step.key}", taken, partial(_set, step))


def _row(title: str, about: str = "") -> st.delta_generator.DeltaGenerator:
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False)
    with row:
        text.write(Markup('<h2>{}</h2><p class="remains">{}</p>').format(title, about))
    return row


def _kinds(network: Network) -> None:
    if not (kinds := cached(tie_kinds, network.origin)):
        return
    taken = {step.column: step for step in network.steps if isinstance(step, Where)}
    first = next(title for title in [*taken, *merged_kinds(network), *kinds] if title in kinds)
    scratch = state.scratch()
    column = scratch["where"] if scratch.get("where") in kinds else first

    def choose(values: list[str]) -> None:
        if values:
            steps.take(Where(column, tuple(values)))
        else:
            steps.take_all(step for step in network.steps if step is not taken.get(column))

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        text.write(Markup("<h2>Ties whose</h2>"), width="content")
        st.selectbox(
            "Column of the ties",
            list(kinds),
            label_visibility="collapsed",
            width=140,
            **state.linked("where-column", column, partial(scratch.__setitem__, "where")),
        )
        chosen = list(taken[column].values) if column in taken else []
        st.multiselect(
            "Values to keep",
            kinds[column],
            placeholder="is anything",
            label_visibility="collapsed",
            **state.linked(f"where-{[*kinds].index(column)}", chosen, choose),
        )


def _sign(network: Network) -> None:
    sign = find(network.steps, Sign)

    def choose(keep: Any) -> None:
        _set(Sign() if keep == "both" else Sign(keep), keep != "both")

    with _row("Sign"):
        st.segmented_control(
            "Sign",
            ("both", "positive", "negative"),
            format_func=str.capitalize,
            required=True,
            label_visibility="collapsed",
            **state.linked("step-sign", sign.keep if sign else "both", choose),
        )


def _merging(network: Network) -> None:
    merge = find(network.steps, Merge)
    with _row("A tie of several records weighs"):
        st.selectbox(
            "Weight of a tie",
            list(_MERGINGS),
            format_func=_MERGINGS.__getitem__,
            label_visibility="collapsed",
            width=160,
            **state.linked(
                "step-merge", merge.by if merge else "sum", lambda by: _set(Merge(by), by != "sum")
            ),
        )


def _projection(network: Network) -> None:
    nouns = stage_before(network, Projection).mode_nouns
    step = find(network.steps, Projection)
    with _row("Projection", "Ties two nodes of one mode that share a neighbour"):
        st.selectbox(
            "Project onto one mode",
            (0, 1, 2),
            format_func=lambda mode: f"Onto the {nouns[mode - 1].many}" if mode else "None",
            label_visibility="collapsed",
            width=200,
            **state.linked(
                "step-projection",
                step.mode if step else 0,
                lambda mode: _set(Projection(mode or 1), mode > 0),
            ),
        )
    if step is None:
        return
    backbone = find(network.steps, Backbone) or state.scratch().get("backbone", Backbone())
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        text.write(f"Fewest shared {nouns[2 - step.mode].many}")
        st.number_input(
            "Fewest shared neighbours",
            1,
            10**6,
            label_visibility="collapsed",
            width=122,
            **state.linked(
                "step-shared", step.shared, lambda k: steps.take(Projection(step.mode, k))
            ),
        )
        st.toggle(
            "Backbone",
            help="Keeps a tie only if random networks with the same degrees rarely give its two "
            "nodes so many shared neighbours.",
            **_switch(network, backbone),
        )
        _backbone_test(backbone, find(network.steps, Backbone) is not None)


def _backbone_test(backbone: Backbone, taken: bool) -> None:
    """It can be set before the step is taken, since an empty backbone is refused."""

    def change(name: str, value: Any) -> None:
        state.scratch()["backbone"] = changed = replace(backbone, **{name: value})
        if taken:
            steps.take(changed)

    with st.popover("Test", type="tertiary"), st.container(width=300):
        st.number_input(
            "Level",
            0.001,
            0.5,
            step=0.01,
            format="%g",
            **state.linked(
                "backbone-level", min(max(backbone.level, 0.001), 0.5), partial(change, "level")
            ),
        )
        st.toggle(
            "Correct for the number of pairs",
            **state.linked("backbone-corrected", backbone.corrected, partial(change, "corrected")),
        )
        text.caption(
            "Corrected, the level is the share of the kept ties that may be there by chance. "
            "Uncorrected, it is the share of all pairs that chance may let pass."
        )
