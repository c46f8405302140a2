"""The charts along a sweep: their axis of steps, the agreement, the groups and the sizes."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots
from scipy.optimize import isotonic_regression

from fcaviz._base.digits import count_text, number_text, tau_text
from fcaviz.analysis.change.plan import Plan
from fcaviz.analysis.change.sweep import Sweep
from fcaviz.analysis.change.sweep_findings import group_name
from fcaviz.analysis.change.tracks import Groups, Tracks
from fcaviz.draw import palette
from fcaviz.draw.network.network_scene import MODE_COLOURS
from fcaviz.draw.network.styling import group_colours
from fcaviz.draw.plots import describe, literal, new_figure
from fcaviz.draw.scene import shorten
from fcaviz.network.wording import ARC, TIE, capital

# What the charts of a sweep share: the axis of steps, and names that keep clear of others.

HOVER = "%{customdata}<extra></extra>"
NAME_SIZE, NAME_LENGTH = 14, 22  # pixels; characters
MOST_NUMBERED, MOST_ROOMY = 12, 24  # steps that leave room for values; for large points
TICK_ROOM = 155  # characters along an axis as wide as the page


def steps_axis(sweep: Sweep, share: float = 1, margin: float = 0.4) -> dict[str, Any]:
    """For a chart that takes this share of the page's width. Steps are numbered from 0."""
    ticks = [literal(level.tick) for level in sweep.plan.levels]
    title, years = literal(sweep.plan.axis), {tick[-5:] for tick in ticks}
    if len(ticks) > 6 and len(years) == 1 and re.fullmatch(r"(\d+ )?\w+ \d{4}", ticks[0]):
        ticks, title = [tick[:-5] for tick in ticks], f"{title} ({years.pop().strip()})"
    stride = math.ceil(len(ticks) * (max(map(len, ticks)) + 2) / (TICK_ROOM * share))
    first = 0
    if sweep.plan.chosen:
        middle = sweep.plan.chosen[len(sweep.plan.chosen) // 2]
        ticks[middle], first = f"<b>{ticks[middle]}</b><br>chosen", middle % stride
    return {
        "title": {"text": title, "standoff": 8},
        "tickvals": list(range(len(ticks)))[first::stride],
        "ticktext": ticks[first::stride],
        "tickangle": 0,
        "tickfont": {"size": 13},
        "range": [-margin, len(ticks) - 1 + margin],
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }


def shade_gaps(figure: go.Figure, empty: Sequence[int], steps: int, word: str) -> None:
    for at in empty:
        figure.add_shape(
            type="rect",
            x0=at - 0.3,
            x1=at + 0.3,
            y0=0,
            y1=1,
            yref="paper",
            line={"width": 0},
            fillcolor=palette.MUTED,
            opacity=0.1,
            layer="below",
        )
        if steps <= MOST_NUMBERED:
            font = {"size": 12, "color": palette.MUTED}
            figure.add_annotation(x=at, y=0.5, yref="paper", text=word, showarrow=False, font=font)


def mark_chosen(figure: go.Figure, plan: Plan) -> None:
    """A frame around the steps of the user's own period or threshold."""
    if not plan.chosen:
        return
    first, last = plan.chosen[0] - 0.34, plan.chosen[-1] + 0.34
    line = {"color": palette.MUTED, "width": 1.5, "dash": "dash"}
    figure.add_shape(
        type="rect", x0=first, x1=last, y0=0, y1=1, yref="paper", line=line, layer="below"
    )


def shade_empty(figure: go.Figure, sweep: Sweep) -> None:
    """And mark the chosen steps."""
    mark_chosen(figure, sweep.plan)
    empty = [at for at, stage in enumerate(sweep.stages) if stage.gap]
    shade_gaps(figure, empty, len(sweep.plan.levels), "empty")


def kept_apart(heights: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """The nearest heights within the range that keep the order and are a gap apart.

    >>> kept_apart([5, 5, 9], gap=2, low=0, high=10)
    [4.0, 6.0, 9.0]
    """
    if not len(heights):
        return []
    order, room = np.argsort(heights, kind="stable"), gap * np.arange(len(heights))
    packed = isotonic_regression(np.asarray(heights, dtype=float)[order] - room).x
    spread = np.empty(len(heights))
    spread[order] = np.maximum(np.minimum(packed, high - room[-1]), low) + room
    return spread.tolist()


def short_names(names: Mapping[int, str]) -> dict[int, str]:
    """Names that begin alike keep their ends.

    >>> short_names({0: "Ministry of the Interior, Berlin", 1: "Ministry of the Interior, Bonn"})
    {0: 'Ministry of th… Berlin', 1: 'Ministry of th…r, Bonn'}
    """
    alike = Counter(shorten(name, NAME_LENGTH) for name in names.values())
    return {
        node: short
        if alike[short := shorten(name, NAME_LENGTH)] == 1
        else short[:14] + "…" + name[-7:]
        for node, name in names.items()
    }


def name_room(names: Sequence[str]) -> int:
    """The pixels of margin that these names need."""
    return round(0.53 * NAME_SIZE * max(map(len, names), default=0)) + 14


# τ between the steps of a sweep.


def tau_figure(tracks: Tracks, share: float) -> go.Figure:
    """Each step against the one before it, and against the first."""
    ranked, levels, taus = tracks.ranked, tracks.levels, tracks.taus
    figure = new_figure("", f"Kendall τ of {tracks.title}")
    describe(figure, f"Kendall τ of the ranking by {tracks.title}, with earlier ones.")
    series = {
        f"against the {tracks.sweep.plan.noun.one} before": (ranked[:-1], palette.MODE_1, "solid"),
        f"against {literal(levels[ranked[0]].tick)}": (
            ranked[:1] * len(ranked[1:]),
            palette.MUTED,
            "dash",
        ),
    }
    for name, (others, colour, dash) in series.items():
        pairs = list(zip(others, ranked[1:], strict=True))
        figure.add_scatter(
            x=ranked[1:],
            y=[taus[pair] for pair in pairs],
            name=name,
            mode="lines+markers",
            line={"color": colour, "width": 3, "dash": dash},
            marker={"size": 9 if len(levels) <= MOST_ROOMY else 5},
            cliponaxis=False,
            customdata=[_tau_hover(tracks, *pair) for pair in pairs],
            hovertemplate=HOVER,
            zorder=int(dash == "solid"),
        )
    low = min([0, *(y for trace in figure.data for y in trace.y if y == y)])
    shade_empty(figure, tracks.sweep)
    return figure.update_layout(
        xaxis=steps_axis(tracks.sweep, share),
        yaxis={"range": [low - 0.03, 1.03], "zeroline": True, "fixedrange": True},
        legend={"font": {"size": 14}},
    )


def tau_matrix(tracks: Tracks) -> go.Figure:
    ranked, taus, axis = tracks.ranked, tracks.taus, steps_axis(tracks.sweep, 0.4, 0.5)
    figure = new_figure("", "")
    describe(figure, f"Kendall τ between every two rankings by {tracks.title}.")
    hover = np.full(taus.shape, "", dtype=object)
    for first in ranked:
        hover[first, ranked] = [_tau_hover(tracks, first, second) for second in ranked]
    numbered = len(tracks.levels) <= MOST_NUMBERED
    figure.add_heatmap(
        z=taus,
        zmin=-1,
        zmax=1,
        colorscale=list(palette.DIVERGING),
        text=[[tau_text(tau) if tau == tau else "" for tau in row] for row in taus],
        texttemplate="%{text}" if numbered else None,
        textfont={"size": 14, "color": "#1D2733"},  # the cells are light in either theme
        showscale=not numbered,
        colorbar={"thickness": 10, "title": {"text": "τ"}},
        customdata=hover,
        hovertemplate=HOVER,
        hoverongaps=False,
        xgap=2,
        ygap=2,
    )
    upright = steps_axis(tracks.sweep, 2, 0.5)
    upright.update(title=None, range=upright["range"][::-1])
    return figure.update_layout(xaxis=axis, yaxis=upright)


def _tau_hover(tracks: Tracks, first: int, second: int) -> str:
    pair = f"{tracks.levels[first].tick} and {tracks.levels[second].tick}"
    return literal(f"{pair}: τ {tau_text(tracks.taus[first, second])}")


# The groups of an attribute along a sweep.

MOST_GROUPS = 6


def groups_figure(
    tracks: Tracks, groups: Groups, shares: bool, chosen: Mapping[str, str] | None = None
) -> go.Figure:
    """The largest groups' mean scores, or their shares of the ties, in any `chosen` colours."""
    colours = group_colours(groups.names[:MOST_GROUPS], chosen)
    held = "arcs received" if tracks.sweep.network.directed else "ties held"
    quantity = f"Share of the {held}" if shares else f"Mean {tracks.title}, with 95% interval"
    figure = new_figure("", quantity)
    describe(figure, f"{quantity} in each group, by {tracks.sweep.plan.noun.one}.")
    numbered = shares and len(groups.names) == 2 and len(tracks.levels) <= MOST_NUMBERED
    for group, name in enumerate(groups.names[:MOST_GROUPS]):
        values = (groups.shares if shares else groups.means)[group]
        texts = ["" if np.isnan(v) else f"{v:.1%}" if shares else number_text(v, 6) for v in values]
        shown = literal(shorten(group_name(groups, name), 28))
        bars = {"array": groups.margins[group], "thickness": 1.2, "width": 4, "visible": not shares}
        if not shares:
            texts = [
                text + ("" if np.isnan(margin) else f" ± {number_text(margin, 2)}")
                for text, margin in zip(texts, groups.margins[group], strict=True)
            ]
        figure.add_scatter(
            y=values,
            error_y=bars,
            name=shown,
            mode="lines+markers" + ("+text" if numbered else ""),
            text=texts,
            textposition=[_clear_side(values, at) for at in range(len(values))],
            line={"color": colours[group], "width": 3},
            marker={"size": 9 if len(tracks.levels) <= MOST_ROOMY else 5},
            cliponaxis=False,
            customdata=[
                f"<b>{shown}</b> {literal(f'{level.phrase}, {tracks.noun.count(size)}')}: {text}"
                for level, size, text in zip(
                    tracks.levels, groups.sizes[group], texts, strict=False
                )
            ],
            hovertemplate=HOVER,
            showlegend=True,
        )
    shade_empty(figure, tracks.sweep)
    percent = {
        "tickformat": ".0%",
        "rangemode": "tozero",
        "range": [-0.02, 1.02] if numbered else None,
    }
    figure.update_yaxes(percent if shares else {}, fixedrange=True)
    return figure.update_layout(xaxis=steps_axis(tracks.sweep, 0.47), legend={"font": {"size": 14}})


def _clear_side(shares: np.ndarray, at: int) -> str:
    """Away from the other group's line, which mirrors this one, and from this one's slope."""
    slope = shares[min(at + 1, len(shares) - 1)] - shares[max(at - 1, 0)]
    above = shares[at] > 0.5
    beside = "center" if not abs(slope) > 0.05 else "left" if (slope > 0) == above else "right"
    return f"{'top' if above else 'bottom'} {beside}"


# The size of the network at each step of a sweep.


def size_figure(sweep: Sweep) -> go.Figure:
    """Bars of the nodes of each mode, the ties, the records where ties merge them, the concepts."""
    network, stages = sweep.network, sweep.stages
    panels = [
        (noun.many, [len(stage.mode_ranges[mode]) for stage in stages], MODE_COLOURS[mode])
        for mode, noun in enumerate(network.mode_nouns)
    ]
    ties, records = [stage.ties for stage in stages], [stage.records for stage in stages]
    panels += [("records", records, palette.MUTED)] if records != ties else []
    panels += [((ARC if network.directed else TIE).many, ties, palette.MUTED)]
    counts = [stage.concepts for stage in stages]
    rough = [bool(count and count.error is not None) for count in counts]
    concepts = [count.value if count else 0 for count in counts]
    panels += [("concepts", concepts, palette.HIGHLIGHT)]
    figure = make_subplots(len(panels), 1, shared_xaxes=True, vertical_spacing=0.035)
    describe(figure, f"The size of the network and its lattice, by {sweep.plan.noun.one}.")
    for row, (name, values, colour) in enumerate(panels, 1):
        marks = rough if values is concepts else [False] * len(values)
        texts = [
            ("≈ " if mark else "") + count_text(v, mark)
            for v, mark in zip(values, marks, strict=True)
        ]
        heights = [float(min(value, 1e308)) for value in values]
        figure.add_bar(
            y=heights,
            width=0.55,
            marker={"color": colour},
            text=texts if len(sweep.plan.levels) <= MOST_ROOMY else None,
            textposition="outside",
            textfont={"size": 13},
            constraintext="none",
            cliponaxis=False,
            customdata=[
                literal(f"{text} {name} {stage.level.phrase}")
                for text, stage in zip(texts, stages, strict=True)
            ],
            hovertemplate=HOVER,
            row=row,
            col=1,
        )
        numbered = figure.data[-1].text is not None
        top = max(*heights, 1) * (1 + 0.075 * len(panels) * numbered)
        figure.update_yaxes(
            range=[0, top],
            showticklabels=not numbered,
            showgrid=not numbered,
            nticks=4,
            fixedrange=True,
            row=row,
            col=1,
        )
        title = literal(shorten(capital(name), 22))
        figure.add_annotation(
            text=f"<b>{title}</b>" + ("<br>≈ estimated" if any(marks) else ""),
            x=0,
            xref="paper",
            xanchor="right",
            xshift=-6 if numbered else -40,
            y=0.35,
            yref=f"y{row if row > 1 else ''} domain",
            showarrow=False,
            font={"size": 14},
        )
    mark_chosen(figure, sweep.plan)
    axis = steps_axis(sweep, 0.9, 0.5)
    figure.update_xaxes(axis | {"title": None}).update_xaxes(title=axis["title"], row=len(panels))
    room = 8 * max(len(shorten(name, 22)) for name, _, _ in panels) + 55
    return figure.update_layout(showlegend=False, margin={"l": room, "r": 40, "t": 10, "b": 10})
