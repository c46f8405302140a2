"""The charts of the three tests: against chance, by group, and with ties missing."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from fcaviz._base.digits import measured_text
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence.chance_findings import ChanceReading
from fcaviz.analysis.evidence.group_findings import GroupsReading
from fcaviz.analysis.evidence.robustness import SHARES, Decay, Fault
from fcaviz.analysis.evidence.robustness_findings import RobustnessReading, steadiest
from fcaviz.draw import palette
from fcaviz.draw.network.styling import attribute_colouring
from fcaviz.draw.paper.label_room import LabelPlacer, Room, Wish
from fcaviz.draw.plots import describe, literal, new_figure
from fcaviz.draw.scene import Label
from fcaviz.network.significance import LEVEL

# What the figures share: an axis for long tails, nodes as dots, and names beside them.

MOST_SVG_POINTS = 3000
LONG_TAIL = 20  # the largest value over the middle one, from which an axis is logarithmic
PLOT = 720, 300  # the pixels of a plot on a laptop, in which names must not overlap
GRID = "rgba(128, 138, 152, 0.16)"


def tint(colour: str, opacity: float) -> str:
    return "rgba({}, {}, {}, {})".format(*bytes.fromhex(colour[1:]), opacity)


def mode_colour(mode: int) -> str:
    return (palette.MODE_1, palette.MODE_2)[mode - 1]


def shortened(name: str, most: int = 28) -> str:
    """Cut in the middle, since long names often begin alike."""
    return name if len(name) <= most else f"{name[: most // 3]}…{name[most // 3 + 1 - most :]}"


class Axis:
    """Linear, or logarithmic with a place for 0 where a few values dwarf the rest."""

    def __init__(self, values: np.ndarray, tail: float = LONG_TAIL) -> None:
        known = values[np.isfinite(values)]
        positive = known[known > 0]
        self.log = bool(
            len(positive) and known.min() >= 0 and known.max() > tail * np.median(positive)
        )
        self._least = float(positive.min(initial=np.inf))
        self._most = float(positive.max(initial=0))
        self._zero = bool((known == 0).any())

    def __call__(self, values: Any) -> Any:
        return np.log10(np.maximum(values, self._least / 2)) if self.log else values

    def layout(self, title: str) -> dict[str, Any]:
        if not self.log:
            return {"title": {"text": title}}
        low, high = int(np.floor(np.log10(self._least))), int(np.ceil(np.log10(self._most)))
        steps = (1, 2, 5) if high - low <= 4 else (1,)
        powers = range(low, high + 1, (high - low) // 9 + 1)
        ticks = [t for p in powers for s in steps if (t := s * 10.0**p) >= self._least]
        ticks = ([0.0] if self._zero else []) + ticks
        return {
            "title": {"text": f"{title} (log scale)"},
            "tickvals": self(np.array(ticks)),
            "ticktext": [f"{tick:,.10g}" for tick in ticks],
        }


def add_nodes(
    figure: go.Figure,
    labels: Sequence[str],
    nodes: np.ndarray,
    places: tuple[np.ndarray, np.ndarray],
    values: np.ndarray,
    marker: dict[str, Any],
    name: str = "",
) -> None:
    """A click on a dot gives its node first in `customdata`. With a `name` it is in the legend."""
    if not len(nodes):
        return
    trace = go.Scatter if len(nodes) <= MOST_SVG_POINTS else go.Scattergl
    data = zip(nodes.tolist(), values.tolist(), strict=True)
    figure.add_trace(
        trace(
            x=places[0],
            y=places[1],
            customdata=[[node, literal(labels[node]), value] for node, value in data],
            mode="markers",
            marker=marker,
            unselected={"marker": {"opacity": marker.get("opacity", 1)}},
            name=name,
            showlegend=bool(name),
            hovertemplate="%{customdata[1]}: %{customdata[2]:,.6~g}<extra></extra>",
        )
    )


def selected_marker(size: float) -> dict[str, Any]:
    return {"color": palette.SELECTED_NODE, "size": size, "symbol": "circle-open", "line_width": 3}


def padded(*values: np.ndarray, share: float = 0.06) -> tuple[float, float]:
    """A range for an axis that holds these."""
    low, high = np.nanmin(np.concatenate(values)), np.nanmax(np.concatenate(values))
    margin = share * (high - low) or 1
    return float(low - margin), float(high + margin)


def name_dots(
    figure: go.Figure, names: Sequence[str], x: np.ndarray, y: np.ndarray, most: int = 12
) -> None:
    """Name the first dots where there is room; the rest are obstacles. Set the ranges first."""
    (left, right), (bottom, top) = figure.layout.xaxis.range, figure.layout.yaxis.range
    across, down = (x - left) / (right - left) * PLOT[0], (top - y) / (top - bottom) * PLOT[1]
    placer = LabelPlacer(Room(*PLOT, np.column_stack([across, down]), np.full(len(x), 5.0)))
    for dot, name in enumerate(map(shortened, names)):
        if len(figure.layout.annotations) < most and (
            spot := placer.beside(Wish(dot, [(Label((name,)).screen_size(), 0)]), clear=0)
        ):
            box = spot.box
            # The box is wider than the text, so hold on to the edge that faces the dot.
            near = (
                "right" if box[2] <= across[dot] else "left" if box[0] >= across[dot] else "center"
            )
            edge = {"left": box[0], "right": box[2]}.get(near, (box[0] + box[2]) / 2)
            figure.add_annotation(
                text=literal(name),
                x=x[dot],
                y=y[dot],
                xanchor=near,
                xshift=edge - across[dot],
                yshift=down[dot] - (box[1] + box[3]) / 2,
                showarrow=False,
                font_size=12,
            )


def finish(figure: go.Figure) -> go.Figure:
    """Type that can be read on a projector, and room for it."""
    axis = {"tickfont_size": 13, "title_font_size": 14, "title_standoff": 12, "gridcolor": GRID}
    figure.update_layout(legend_font_size=13, legend_itemclick=False, legend_itemdoubleclick=False)
    figure.update_layout(margin_l=66, margin_b=54)
    return figure.update_xaxes(**axis).update_yaxes(**axis)


# Score against degree in the band of chance, and one node on the histogram of chance.

BINS = 28
MOST_TRIED, MOST_OBSTACLES = 40, 400  # dots, when names are placed


def chance_band(reading: ChanceReading) -> tuple[np.ndarray, np.ndarray]:
    """The degrees, and at each the low end, middle and high end of 95% of the random scores."""
    nodes, kept = reading.nodes, reading.found.kept
    degrees, ends = np.unique(reading.degree[nodes]), [LEVEL / 2, 0.5, 1 - LEVEL / 2]
    band = np.full((len(degrees), 3), np.nan)
    for row, degree in zip(band, degrees, strict=True):
        scores = kept[:, nodes[reading.degree[nodes] == degree]]
        if (scores := scores[~np.isnan(scores)]).size:
            row[:] = np.quantile(scores, ends, method="inverted_cdf")
    return degrees, band.T


def chance_figure(reading: ChanceReading, selected: int | None) -> go.Figure:
    nodes, scores, labels = reading.nodes, reading.found.scores.values, reading.network.names
    degrees, band = chance_band(reading)
    across = Axis(reading.degree[nodes].astype(float))
    up = Axis(np.append(scores[nodes], band), tail=100)
    x, y, along = across(reading.degree), up(scores), across(degrees)
    if len(degrees) == 1:
        along, band = along + np.array([-0.4, 0.4]), band.repeat(2, axis=1)
    low, middle, high = up(band)
    figure = new_figure("", "")
    describe(
        figure,
        f"{reading.name} against degree. The band holds 95% of the scores in random networks "
        "with the same degrees.",
    )
    figure.add_scatter(
        x=np.r_[along, along[::-1]],
        y=np.r_[high, low[::-1]],
        mode="none",
        fill="toself",
        fillcolor=tint(palette.MUTED, 0.28),
        name="95% of chance",
        hoverinfo="skip",
    )
    line = {"color": palette.MUTED, "width": 1.5, "dash": "dot"}
    figure.add_scatter(
        x=along, y=middle, mode="lines", line=line, showlegend=False, hoverinfo="skip"
    )
    outside, clear = reading.side[nodes] != 0, reading.found.q[nodes] <= LEVEL
    size = 11 if len(nodes) < 60 else 8 if len(nodes) < 500 else 6
    plain = {"color": mode_colour(reading.mode), "size": size, "opacity": 0.7}
    found = {"color": palette.HIGHLIGHT, "size": size + 1, "symbol": "diamond"}
    doubtful = found | {"symbol": "diamond-open", "line_width": 1.8}
    for shown, name, marker in (
        (~outside, "undecided" if reading.too_few else "within chance", plain),
        (outside & ~clear, "outside, perhaps by luck", doubtful),
        (clear, "clearly outside", found),
        (nodes == selected, "", selected_marker(size + 10)),
    ):
        own = nodes[shown]
        add_nodes(figure, labels, own, (x[own], y[own]), scores[own], marker, name)
    ties = literal(f"Number of {reading.model.kept}")
    figure.update_xaxes(across.layout(ties), range=padded(along), showgrid=False)
    if not across.log and np.ptp(degrees) < 16:
        figure.update_xaxes(dtick=1)
    figure.update_yaxes(up.layout(reading.name), range=padded(y[nodes], low, high, share=0.09))
    named = np.r_[nodes[nodes == selected], nodes[outside & (nodes != selected)]][:MOST_TRIED]
    dots = np.r_[named, nodes[~np.isin(nodes, named)][:MOST_OBSTACLES]]
    name_dots(figure, [labels[node] for node in named], x[dots], y[dots])
    return finish(figure.update_layout(showlegend=True))


def histogram_figure(reading: ChanceReading, node: int, colour: str) -> go.Figure:
    """The node's scores in the kept samples, and a line at its own."""
    samples, score = reading.found.kept[:, node], reading.found.scores.values[node]
    samples = samples[~np.isnan(samples)]
    axis = Axis(np.append(samples, score))
    low, high = padded(axis(samples), axis(np.array([score])), share=0.04)
    bins = BINS * int(
        np.clip((high - low) / (np.ptp(axis(samples)) or np.inf) if len(samples) else 1, 1, 3)
    )
    counts, edges = np.histogram(axis(samples), np.linspace(low, high, bins + 1))
    figure = new_figure("", "Random networks")
    describe(
        figure,
        f"{reading.name} of {reading.network.labels[node]} in {len(samples):,} random networks "
        "with the same degrees. The line marks the observed score.",
    )
    figure.add_bar(
        x=(edges[1:] + edges[:-1]) / 2,
        y=counts,
        marker={"color": tint(palette.MUTED, 0.7), "line_width": 0},
        hovertemplate="%{y:,} networks<extra></extra>",
    )
    figure.add_vline(float(axis(score)), line={"color": colour, "width": 3})
    figure.add_annotation(
        text=f"<b>{literal(shortened(reading.network.names[node], 22))}:</b> "
        f"{measured_text(score, reading.step(node))}",
        x=float(axis(score)),
        xanchor="right" if axis(score) > (low + high) / 2 else "left",
        y=1,
        yref="paper",
        yanchor="bottom",
        showarrow=False,
        font={"color": colour, "size": 13},
    )
    figure.update_xaxes(axis.layout(reading.name), range=[low, high])
    return finish(figure.update_layout(bargap=0.08, showlegend=False, margin_r=44))


# Scores by group as dots on a box plot, or against a number.

MOST_GROUPS = 16
BOX_FROM = 5  # nodes; the quartiles of fewer say nothing


def groups_figure(
    reading: GroupsReading, selected: int | None, chosen: Mapping[str, str] | None = None
) -> go.Figure:
    """Once the user has `chosen` a colour for a group, the dots are coloured as on Network."""
    grouping, values, labels = reading.groups.grouping, reading.values, reading.network.names
    axis, nodes = Axis(values, tail=50), grouping.nodes
    figure = new_figure("", "")
    describe(figure, f"{reading.name} by {grouping.attribute}. Dots are nodes.")
    if grouping.names is None:
        across = Axis(grouping.values, tail=50)
        x, y, shown = across(grouping.values), axis(values), np.ones(len(nodes), dtype=bool)
        figure.update_xaxes(across.layout(literal(grouping.attribute)), showgrid=False)
        figure.update_yaxes(axis.layout(reading.name))
        figure.add_scatter(
            x=across(reading.parts["middle"]),
            y=axis(reading.parts["mean"]),
            mode="lines",
            line={"color": palette.HIGHLIGHT, "width": 4},
            name="mean of each quarter",
            hoverinfo="skip",
        )
    else:
        rows = _add_boxes(figure, reading, axis)[grouping.values]
        spread = 0.24 if len(nodes) > 3 * len(grouping.names) else 0.1
        jitter = np.random.default_rng(0).uniform(-spread, spread, len(nodes))
        x, y, shown = axis(values), rows + jitter, ~np.isnan(rows)
        figure.update_xaxes(axis.layout(reading.name), showgrid=True)
    size, opacity = (9, 0.7) if len(nodes) < 300 else (6, 0.5)
    marker = {"color": mode_colour(grouping.mode), "size": size, "opacity": opacity}
    if chosen and grouping.names is not None:
        colours = attribute_colouring(reading.network, grouping.attribute, chosen).colours
        marker["color"] = [colours[node] for node in nodes[shown]]
    for own, look in ((shown, marker), (shown & (nodes == selected), selected_marker(18))):
        add_nodes(figure, labels, nodes[own], (x[own], y[own]), values[own], look)
    return finish(figure.update_layout(showlegend=True))


def _add_boxes(figure: go.Figure, reading: GroupsReading, axis: Axis) -> np.ndarray:
    """The highest mean first. Returns each group's row, which is NaN if there is no room for it."""
    summary = reading.parts
    rows, title = np.full(len(summary), np.nan), ""
    if len(summary) > MOST_GROUPS:
        title = f"The {MOST_GROUPS // 2} highest and lowest of {len(summary):,} groups"
        summary = summary.iloc[np.r_[: MOST_GROUPS // 2, -MOST_GROUPS // 2 : 0]]
    rows[summary.index] = places = np.arange(len(summary))
    if len(boxed := summary.index[summary["size"] >= BOX_FROM]):
        codes = reading.groups.grouping.values
        low, middle, high = axis(
            np.array([np.quantile(reading.values[codes == k], [0.25, 0.5, 0.75]) for k in boxed]).T
        )
        figure.add_box(
            y=rows[boxed],
            q1=low,
            median=middle,
            q3=high,
            orientation="h",
            width=0.62,
            fillcolor=tint(palette.MUTED, 0.2),
            line={"color": palette.MUTED, "width": 1.5},
            name="middle half, and median",
            hoverinfo="skip",
        )
    ends = np.column_stack([places - 0.4, places + 0.4, np.full(len(places), np.nan)])
    figure.add_scatter(
        x=axis(summary["mean"].to_numpy()).repeat(3),
        y=ends.ravel(),
        mode="lines",
        line={"color": palette.HIGHLIGHT, "width": 4},
        name="mean",
        hoverinfo="skip",
        zorder=1,
    )
    names = zip(summary["group"], summary["size"], strict=True)
    figure.update_yaxes(
        title_text=title,
        tickvals=places,
        ticktext=[f"{literal(shortened(name))} ({size:,})" for name, size in names],
        range=[len(places) - 0.45, -0.55],
        showgrid=False,
    )
    return rows


# The leaders' rank intervals, and each measure's agreement as more goes missing.

LEADERS = 15
SHARE_TITLES = {"drop": "Ties missing", "add": "Ties added", "nodes": "Nodes missing"}


def interval_figure(reading: RobustnessReading, selected: int | None) -> go.Figure:
    """The leaders, and beneath them the selected node if it is none of them."""
    found, labels, top = reading.found, reading.network.names, reading.robustness.top
    rest = reading.nodes[LEADERS:]
    nodes = np.r_[reading.nodes[:LEADERS], rest[rest == selected]]
    rows, rank, colour = np.arange(len(nodes)), found.rank[nodes], mode_colour(reading.mode)
    worst = np.nanmax(np.r_[found.high[nodes], rank])
    axis = Axis(np.array([1, 1, worst]), tail=60)
    low, high = axis(found.low[nodes]), axis(found.high[nodes])
    figure = new_figure("", "")
    describe(
        figure,
        f"The leaders by {reading.name}. A bar spans the 5th to 95th percentile of the rank "
        "over random changes to the network.",
    )
    figure.add_scatter(
        x=np.column_stack([low, high, np.full(len(nodes), np.nan)]).ravel(),
        y=rows.repeat(3),
        mode="lines+markers",
        line={"color": tint(colour, 0.4), "width": 8},
        marker={"symbol": "line-ns", "size": 11, "line": {"color": colour, "width": 1.5}},
        name="rank in 9 samples of 10",
        hoverinfo="skip",
    )
    for shown, marker, name in (
        (rows, {"color": colour, "size": 11}, "rank in your data"),
        (rows[nodes == selected], selected_marker(19), ""),
    ):
        places = axis(rank[shown]), rows[shown]
        add_nodes(figure, labels, nodes[shown], places, rank[shown], marker, name)
    if top < worst:
        edge = float(axis(top + 0.5))
        figure.add_vline(edge, line={"color": palette.MUTED, "width": 1.5, "dash": "dash"})
        figure.add_annotation(
            text=f"← top {top:,} ", x=edge, xanchor="right", y=1, yref="paper", showarrow=False
        )
    figure.update_xaxes(
        axis.layout(f"Rank on {reading.name}, where 1 is the highest"),
        range=padded(axis(np.array([1.0, worst])), share=0.04),
        showgrid=True,
    )
    if not axis.log:
        step = 1 if worst <= 24 else 5
        figure.update_xaxes(tickvals=[1, *range(step, int(worst) + 1, step)])
    figure.update_yaxes(
        tickvals=rows,
        ticktext=[literal(shortened(labels[node], 34)) for node in nodes],
        range=[len(nodes) - 0.4, -1.4],
        showgrid=False,
    )
    return finish(figure.update_layout(showlegend=True, legend_traceorder="reversed"))


def decay_figure(found: Decay, fault: Fault, mode: int, chosen: str) -> go.Figure:
    """The legend lists the measures as their lines end. The `chosen` one is drawn heavier."""
    figure = new_figure(SHARE_TITLES[fault], "Same order as before (τ)")
    describe(figure, "Mean Kendall τ-b of each ranking with itself, as the data get worse.")
    for key in steadiest(found, mode):
        colour = palette.CATEGORIES[list(MEASURES).index(key) % len(palette.CATEGORIES)]
        dash = "solid" if MEASURES[key].family == "fca" else "5px,3px"
        figure.add_scatter(
            x=[0, *found.shares],
            y=[1, *found.taus[key][:, mode - 1]],
            name=f"<b>{found.names[key]}</b>" if key == chosen else found.names[key],
            mode="lines",
            line={"color": colour, "width": 4 if key == chosen else 2, "dash": dash},
            hovertemplate="τ = %{y:.2f} at %{x:.0%}",
        )
    legend = {"orientation": "v", "x": 1.04, "xanchor": "left", "y": 0.5, "yanchor": "middle"}
    figure.update_layout(showlegend=True, legend=legend, margin_t=10)
    return finish(
        figure.update_xaxes(tickformat=".0%", dtick=0.1, range=[0, SHARES[-1]], showgrid=False)
    )
