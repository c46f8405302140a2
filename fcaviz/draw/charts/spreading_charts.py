"""Figures of the measures against simulated spreading."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from fcaviz.analysis.agreement import rank_order
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.spreading.evaluation import Evaluation, Predictor, standard_error, standing
from fcaviz.analysis.spreading.outbreak import Curve
from fcaviz.draw import palette
from fcaviz.draw.network.network_scene import Style
from fcaviz.draw.network.overlays import STATES
from fcaviz.draw.plots import describe, literal, new_figure
from fcaviz.draw.scene import Key
from fcaviz.network import Network

BAND = 2  # standard errors on either side
MOST_SVG_POINTS, MOST_POINTS = 3000, 20_000


def measure_colour(predictor: Predictor) -> str:
    return palette.CATEGORIES[list(MEASURES).index(predictor.key) % len(palette.CATEGORIES)]


def _add_line(
    figure: go.Figure,
    predictor: Predictor,
    x: Sequence[float],
    y: np.ndarray,
    error: np.ndarray,
    most: float = np.inf,
) -> None:
    """FCA measures are solid. The others' dashes differ, so that equal lines both show."""
    colour, margin = measure_colour(predictor), BAND * np.nan_to_num(error)
    known = ~np.isnan(y)
    along = np.asarray(x)[known]
    figure.add_scatter(
        x=np.r_[along, along[::-1]],
        y=np.r_[(y + margin)[known], (y - margin)[known][::-1]].clip(-most, most),
        mode="none",
        fill="toself",
        fillcolor="rgba({}, {}, {}, 0.09)".format(*bytes.fromhex(colour[1:])),
        hoverinfo="skip",
        legendgroup=predictor.key,
        showlegend=False,
    )
    dash = ("7px,3px", "2px,3px", "12px,3px")[list(MEASURES).index(predictor.key) % 3]
    figure.add_scatter(
        x=list(x),
        y=y,
        customdata=margin,
        name=predictor.name,
        mode="lines+markers" if len(x) < 40 else "lines",
        marker={"size": 6 if predictor.fca else 4},
        line={"color": colour} | ({"width": 3.2} if predictor.fca else {"width": 2, "dash": dash}),
        legendgroup=predictor.key,
        hovertemplate="%{y:,.3f} ± %{customdata:,.3f} at %{x}",
    )
    figure.update_layout(showlegend=True, margin_r=45)  # room for the download menu


def tau_figure(evaluation: Evaluation, threshold: float | None, mode: int = 0) -> go.Figure:
    """τ over β for each measure, in a band of two standard errors."""
    figure = new_figure(
        "Infection rate β", f"Kendall τ-{evaluation.variant} with simulated influence"
    )
    describe(
        figure,
        f"Kendall τ-{evaluation.variant} of each measure with influence in the SIR model, by "
        "infection rate. Bands span two standard errors each way.",
    )
    samples, betas = evaluation.samples[:, mode], evaluation.betas
    lines = zip(evaluation.predictors, samples[0], standard_error(samples), strict=True)
    for predictor, tau, error in lines:
        _add_line(figure, predictor, betas, tau, error, most=1)
    low, high = min(betas), max(betas)
    if threshold is None:
        words, share = "No epidemic threshold: outbreaks die out at any β", 1.0
    else:
        words = f"Epidemic threshold β ≈ {threshold:.2g}"
        share = (threshold - low) / (high - low) if high > low else float(threshold > high)
        if low <= threshold <= high:
            figure.add_vline(threshold, line={"color": palette.MUTED, "width": 1.5})
        else:
            words = f"{words} →" if threshold > high else f"← {words}"
    figure.add_annotation(
        text=words,
        x=min(max(high if threshold is None else threshold, low), high),
        xanchor="right" if share > 0.5 else "left",
        y=0,
        yref="paper",
        yanchor="bottom",
        showarrow=False,
    )
    return figure


def standing_figure(evaluation: Evaluation, mode: int = 0) -> go.Figure:
    """The measures by their mean τ, best on top."""
    overall, order = evaluation.overall(mode), standing(evaluation, mode)[::-1]
    predictors = [evaluation.predictors[p] for p in order]
    figure = new_figure(f"Mean τ-{evaluation.variant} over β", "Measure")
    describe(
        figure,
        f"Kendall τ-{evaluation.variant} of each measure with influence in the SIR model, as a "
        "mean over the infection rates. Whiskers span two standard errors each way.",
    )
    figure.add_bar(
        x=overall[0, order],
        y=[
            ("<b>{}  {:.2f}</b>" if predictor.fca else "{}  {:.2f}").format(predictor.name, tau)
            for predictor, tau in zip(predictors, overall[0, order], strict=True)
        ],
        orientation="h",
        marker={"color": list(map(measure_colour, predictors)), "opacity": 0.7},
        error_x={"array": BAND * standard_error(overall)[order], "color": palette.CATEGORIES[-1]},
        hovertemplate="%{x:.3f}<extra></extra>",
    )
    return figure


def curves_figure(predictors: Sequence[Predictor], curves: Sequence[Curve]) -> go.Figure:
    figure = new_figure("Step", "Nodes ever infected, mean of the runs")
    describe(figure, "Nodes reached in the SIR model from the top nodes of each measure.")
    for predictor, curve in zip(predictors, curves, strict=True):
        _add_line(figure, predictor, range(len(curve.mean)), curve.mean, curve.error)
    return figure


def picks_style(
    network: Network, pair: Sequence[Predictor], picks: Sequence[list[int]], shared: list[int]
) -> Style:
    """Each measure's own picks in the colour of its curve."""
    keys = [Key(f"only {p.name}", measure_colour(p)) for p in pair]
    keys.append(Key("both", palette.CATEGORIES[-1]))
    groups = zip(keys, [*picks, shared], strict=True)
    picked = {node: key.colour for key, nodes in groups for node in nodes}
    sizes = np.zeros(len(network))
    sizes[list(picked)] = 0.6
    colours = [picked.get(node, palette.MUTED) for node in range(len(network))]
    return Style(colours, sizes, focus=list(picked), legend=keys)


def influence_figure(
    names: Sequence[str],
    nodes: range,
    measure: str,
    places: np.ndarray,
    influence: np.ndarray,
    selected: int | None,
) -> go.Figure:
    """Each node's influence against its rank: a good measure gives a falling line."""
    figure = new_figure(f"Rank by {measure} (1 is the highest)", "Simulated influence, in nodes")
    describe(figure, f"Influence in the SIR model, against the rank by {measure}.")
    trace = go.Scatter if len(nodes) <= MOST_SVG_POINTS else go.Scattergl
    drawn = np.asarray(nodes)
    if len(nodes) > MOST_POINTS:
        leaders = np.argsort(np.minimum(places, rank_order(influence[drawn])))[: MOST_POINTS // 4]
        others = np.random.default_rng(0).choice(len(nodes), MOST_POINTS * 3 // 4, replace=False)
        drawn = drawn[np.union1d(leaders, others)]
        words = f"{len(drawn):,} of {len(nodes):,}: the leaders, and a random sample"
        figure.add_annotation(
            text=words, x=0.5, y=1, xref="paper", yref="paper", yanchor="top", showarrow=False
        )
    groups = [(drawn, palette.CATEGORIES[0], 10 if len(nodes) < 100 else 5)]
    if selected is not None and selected in nodes:
        groups.append((np.array([selected]), palette.SELECTED_NODE, 14))
    for shown, colour, size in groups:
        figure.add_trace(
            trace(
                x=places[shown - nodes.start],
                y=influence[shown],
                customdata=[[node, literal(names[node])] for node in shown.tolist()],
                mode="markers",
                marker={"color": colour, "size": size, "opacity": 0.8},
                hovertemplate="%{customdata[1]}<br>rank %{x}, influence %{y:,.2f}<extra></extra>",
            )
        )
    return figure.update_layout(showlegend=False)


# How many are in each state at every step of an outbreak.


def outbreak_figure(table: pd.DataFrame, step: int) -> go.Figure:
    """The counts up to `step`, on the axes of the whole outbreak."""
    figure, past = new_figure("Step", "Nodes"), table[: step + 1]
    describe(figure, f"Infected and recovered nodes in one SIR outbreak, up to step {step}.")
    for name in ("recovered", "infected"):
        figure.add_bar(x=past.step, y=past[name], name=name, marker_color=STATES[name])
    most = int((table.infected + table.recovered).max())
    return figure.update_layout(
        barmode="stack",
        xaxis={"range": [-0.6, len(table) - 0.4], "dtick": len(table) // 12 + 1},
        yaxis={"range": [0, 1.05 * most], "dtick": 1 if most < 8 else None},
    )
