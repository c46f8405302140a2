"""Charts of ranks. Every point's `customdata` starts with its node, for clicks."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from fcaviz.analysis.centrality.standings import Standings
from fcaviz.draw import palette
from fcaviz.draw.network.network_scene import MODE_COLOURS, MODE_SHAPES
from fcaviz.draw.plots import describe, literal, new_figure
from fcaviz.draw.scene import shorten
from fcaviz.network import Noun

HOVER = "%{customdata[1]}<extra></extra>"
# Plotly dims all but the last clicked point; here the selected node is marked instead.
UNDIMMED = {"unselected": {"marker": {"opacity": 0.85}}, "selected": {"marker": {"opacity": 0.85}}}
MOST_NAMES = 20
LINEAR_RANKS = 60  # past this rank the axis is logarithmic, so that the top stays apart


def axis_name(standings: Standings, key: str) -> str:
    """A measure's name for a crowded axis."""
    signs = {"adapted": "†", "weighted": " (wtd.)", "estimated": " (est.)"}
    return standings.name(key) + "".join(signs[mark] for mark in standings.marks(key))


def axis_title(standings: Standings) -> str:
    adapted = any("adapted" in standings.marks(key) for key in standings.keys)
    return "Measure († adapted)" if adapted else "Measure"


def hover_data(standings: Standings, node: int, keys: Sequence[str], hidden: int = 0) -> list[Any]:
    lines = [
        f"{standings.title(key)}: rank {standings.rank_text(key, node)}, "
        f"score {standings.score_text(key, node)}"
        for key in keys
        if key in standings.ranks
    ]
    lines += [f"and {hidden:,} more at this point"] if hidden else []
    return [int(node), "<br>".join([f"<b>{literal(standings.network.labels[node])}</b>", *lines])]


def add_note(figure: go.Figure, note: str) -> None:
    """Small print inside the figure, so that it is still there in a download."""
    corner = {"x": 0, "y": 0, "xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "top"}
    figure.add_annotation(text=note, showarrow=False, font={"size": 12}, **corner)


def bump_figure(
    standings: Standings, nodes: Sequence[int], selected: int | None = None, unseen: int = 0
) -> go.Figure:
    """One line per node across the measures. Whiskers span the ranks that an estimate allows.

    `unseen` further nodes share the last one's rank.
    """
    keys = standings.keys
    nodes = [*nodes, selected] if selected is not None and selected not in nodes else nodes
    cut = f" Not drawn: {unseen:,} more of the last rank." if unseen else ""
    figure = new_figure(
        axis_title(standings) + (cut and f"<br>{cut}"),
        f"Rank among {literal(standings.noun.count(len(standings.nodes)))}",
    )
    lines = standings.noun.count(len(nodes))
    describe(figure, f"Ranks of {lines} by each measure, a line for each.{cut}")
    across = np.array([_apart([standings.rank(key, node) for node in nodes]) for key in keys])
    for place, node in sorted(enumerate(nodes), key=lambda entry: entry[1] == selected):
        chosen = node == selected
        colour = palette.CATEGORIES[place % len(palette.CATEGORIES)]
        colour = palette.SELECTED_NODE if chosen else colour
        dash = "solid" if chosen or place < len(palette.CATEGORIES) else "dot"
        figure.add_scatter(
            x=(np.arange(len(keys)) + across[:, place]).tolist(),
            y=[standings.rank(key, node) for key in keys],
            name=literal(shorten(standings.network.names[node], 18)),
            mode="lines+markers",
            opacity=1 if chosen else 0.8 if selected is None else 0.55,
            line={"color": colour, "width": 4 if chosen else 1.8, "dash": dash},
            marker={"size": 11 if chosen else 7},
            error_y=_rank_whiskers(standings, [(key, node) for key in keys], 2 if chosen else 1),
            customdata=[hover_data(standings, node, [key]) for key in keys],
            hovertemplate=HOVER,
            showlegend=chosen or place < MOST_NAMES,
            legendrank=0 if chosen else 1000,
            **UNDIMMED,
        )
    last = max((standings.rank_range(key, node)[1] for key in keys for node in nodes), default=1)
    figure.update_yaxes(_rank_axis(last))
    figure.update_xaxes(
        tickvals=list(range(len(keys))),
        ticktext=[axis_name(standings, key) for key in keys],
        range=[-0.5, len(keys) - 0.5],
        showgrid=False,
    )
    legend = {"font": {"size": 11}, "y": 1.01, "maxheight": 0.3}
    return figure.update_layout(legend=legend, margin={"r": 40})


def _apart(ranks: Sequence[int]) -> list[float]:
    """Sideways offsets, so that nodes of one rank stand next to each other.

    >>> _apart([1, 2, 2])
    [0.0, -0.1, 0.1]
    """
    crowds, placed, offsets = Counter(ranks), Counter[int](), []
    for rank in ranks:
        offsets.append((placed[rank] - (crowds[rank] - 1) / 2) * min(0.2, 0.85 / crowds[rank]))
        placed[rank] += 1
    return offsets


def scatter_figure(
    standings: Standings,
    keys: tuple[str, str],
    nodes: Sequence[int],
    selected: int | None = None,
    by_rank: bool = True,
) -> go.Figure:
    """Two measures against each other. By rank, the best nodes are at the top right."""
    what = "rank" if by_rank else "score"
    figure = new_figure(*(f"{standings.title(key)}: {what}" for key in keys))
    describe(figure, "{1} against {0}, by {2}.".format(*map(standings.title, keys), what))
    size = float(np.clip(90 / np.sqrt(len(nodes) + 1), 5, 12))
    if by_rank:
        last = max((standings.rank(key, node) for key in keys for node in nodes), default=1)
        figure.update_xaxes(_rank_axis(last)).update_yaxes(_rank_axis(last))
        same = {"color": palette.MUTED, "dash": "dot", "width": 1}
        figure.add_scatter(
            x=[1, last], y=[1, last], mode="lines", line=same, name="same rank", hoverinfo="skip"
        )
    mode = standings.mode - 1
    everyone = standings.noun.count(len(standings.nodes))
    if len(nodes) < len(standings.nodes):
        everyone = f"the {len(nodes):,} best ranked of {everyone}"
    groups = [(list(nodes), everyone, MODE_COLOURS[mode], size)]
    if selected is not None:
        name = shorten(standings.network.names[selected])
        groups.append(([selected], name, palette.SELECTED_NODE, 16))
    for members, name, colour, diameter in groups:
        (x, error_x), (y, error_y) = (_places(standings, key, members, by_rank) for key in keys)
        spots = [tuple(standings.rank(key, node) for key in keys) for node in members]
        crowds = Counter(spots)
        crowd = np.array([crowds[spot] for spot in spots])  # tied nodes share one larger point
        figure.add_scatter(
            x=x,
            y=y,
            error_x=error_x,
            error_y=error_y,
            name=literal(name),
            mode="markers",
            marker={
                "color": colour,
                "size": diameter * np.minimum(crowd**0.35, 2.2),
                "symbol": MODE_SHAPES[mode],
                "opacity": 0.85,
            },
            customdata=[
                hover_data(standings, node, keys, int(count) - 1)
                for node, count in zip(members, crowd, strict=True)
            ],
            hovertemplate=HOVER,
            showlegend=True,
            **UNDIMMED,
        )
    return figure


def values_figure(values: pd.DataFrame, holders: Noun, most: int) -> go.Figure:
    """Bars for the first rows of `attributed.value_scores`."""
    shown, estimated = values.head(most), "wfca_error" in values
    cut = f": the top {most} of {len(values):,}" if len(values) > most else ""
    figure = new_figure(
        "Attributed WFCA" + (" (estimated)" if estimated else ""), f"Attribute value{cut}"
    )
    describe(figure, f"Attribute values by attributed WFCA{cut}.")
    figure.add_bar(
        x=shown["wfca"].tolist(),
        y=list(range(len(shown))),
        error_x={"array": shown["wfca_error"].tolist()} if estimated else None,
        orientation="h",
        marker={"color": palette.MODE_2},
        text=[literal(holders.count(count)) for count in shown["nodes"]],
        textposition="outside",
        cliponaxis=False,
        customdata=[literal(value) for value in shown["value"]],
        hovertemplate="%{customdata}: %{x:.4g}<extra></extra>",
    )
    figure.update_layout(margin={"r": 70})
    names = [literal(shorten(value, 32)) for value in shown["value"]]
    return figure.update_yaxes(
        tickvals=list(range(len(shown))), ticktext=names, autorange="reversed"
    )


def _places(
    standings: Standings, key: str, nodes: list[int], by_rank: bool
) -> tuple[list[float], dict[str, Any] | None]:
    if by_rank:
        whiskers = _rank_whiskers(standings, [(key, node) for node in nodes], 0.5)
        return [standings.rank(key, node) for node in nodes], whiskers
    scores = standings.scores[key]
    if scores.errors is None:
        return scores.values[nodes].tolist(), None
    whiskers = {"array": scores.errors[nodes].tolist(), "width": 0, "thickness": 0.7}
    return scores.values[nodes].tolist(), whiskers


def _rank_whiskers(
    standings: Standings, points: list[tuple[str, int]], thickness: float
) -> dict[str, Any] | None:
    if not any(key in standings.bounds for key, _ in points):
        return None
    gaps = np.array([np.array(standings.rank_range(*p)) - standings.rank(*p) for p in points])
    above, below = (-gaps[:, 0]).tolist(), gaps[:, 1].tolist()
    return {"array": below, "arrayminus": above, "width": 0, "thickness": thickness}


def _rank_axis(last: int) -> dict[str, Any]:
    if last > LINEAR_RANKS:
        ticks = [step * 10**power for power in range(7) for step in (1, 2, 5)]
        span = [1.04 * np.log10(last), -0.04 * np.log10(last)]
        return {"type": "log", "range": span, "tickvals": ticks, "tickformat": ",d"}
    step = 1 if last <= 15 else 5
    ticks = sorted({1, *range(step, last + 1, step)})
    return {"range": [last * 1.02 + 0.3, 0.7 - last * 0.02], "tickvals": ticks}


# Heat maps of how far the measures agree.

# Short of the scale's darkest ends, so that black figures are legible in every cell.
COLOURS = tuple(palette.ramp(share, palette.DIVERGING) for share in np.linspace(0.1, 0.9, 9))


def kendall_figure(
    standings: Standings, taus: np.ndarray | None = None, quantity: str = "Kendall τ-b"
) -> go.Figure:
    cells = standings.kendall if taus is None else taus
    return _heat_map(standings, cells, quantity, COLOURS, (-1, 1), decimals=2)


def overlap_figure(standings: Standings, k: int) -> go.Figure:
    shared = standings.overlap(k)
    return _heat_map(standings, shared, f"Shared in the top {k}", COLOURS[4:], (0, k), 1)


def _heat_map(
    standings: Standings,
    cells: np.ndarray,
    quantity: str,
    colours: tuple[str, ...],
    span: tuple[float, float],
    decimals: int,
) -> go.Figure:
    names = [axis_name(standings, key) for key in standings.keys]
    texts = [
        [
            "" if np.isnan(v) else f"{v:.{decimals}f}".removesuffix(".0").replace("-", "−")
            for v in row
        ]
        for row in cells
    ]
    figure = new_figure(axis_title(standings), "Measure")
    describe(figure, f"{quantity}, for each pair of rankings of the {standings.noun.many}.")
    figure.add_heatmap(
        x=names,
        y=names,
        z=cells,
        text=texts,
        texttemplate="%{text}",
        textfont={"size": 13 if len(names) <= 10 else 10, "color": "black"},
        zmin=span[0],
        zmax=span[1],
        colorscale=list(colours),
        colorbar={"title": {"text": quantity, "side": "right"}, "thickness": 12},
        xgap=2,
        ygap=2,
        hoverongaps=False,
        hovertemplate=f"%{{y}} and %{{x}}<br>{quantity}: %{{text}}<extra></extra>",
    )
    return figure.update_yaxes(autorange="reversed", showgrid=False).update_xaxes(showgrid=False)
