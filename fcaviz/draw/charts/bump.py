"""Ranks along a sweep, as a bump chart. A point's `customdata` starts with its node and stage."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import plotly.graph_objects as go

from fcaviz._base.digits import number_text
from fcaviz.analysis.change.sweep_findings import named
from fcaviz.analysis.change.tracks import Place, Tracks
from fcaviz.draw import palette
from fcaviz.draw.charts.sweep_charts import (
    MOST_ROOMY,
    NAME_SIZE,
    kept_apart,
    mark_chosen,
    name_room,
    shade_gaps,
    short_names,
    steps_axis,
)
from fcaviz.draw.plots import describe, literal, new_figure
from fcaviz.draw.scene import shorten

# Where the lines of a bump chart run: the scale of ranks, and each node's points on it.

EVEN_RANKS = 10  # these are evenly spaced, and the rest by their logarithm


@dataclass(frozen=True)
class RankScale:
    """Heights from 0 for rank 1 down to 1 for the `last`, with most room for the top."""

    last: int

    @property
    def bent(self) -> bool:
        return self.last > 2 * EVEN_RANKS

    def height(self, rank: float) -> float:
        if not self.bent:
            return (rank - 1) / max(self.last - 1, 1)
        lower = min(0.2 + 0.16 * math.log10(self.last / EVEN_RANKS), 0.42) + 0.08
        if rank <= EVEN_RANKS:
            return (1 - lower) * (rank - 1) / (EVEN_RANKS - 1)
        return 1 - lower * (1 - math.log(rank / EVEN_RANKS, self.last / EVEN_RANKS))

    def ticks(self) -> list[int]:
        if not self.bent:
            return list(range(1, self.last + 1))
        ticks = list(range(1, EVEN_RANKS + 1))
        for rank in (step * 10**power for power in range(1, 7) for step in (2, 3, 5, 10)):
            if rank <= self.last and self.height(rank) - self.height(ticks[-1]) > 0.065:
                ticks.append(rank)
        return ticks


@dataclass(frozen=True)
class Line:
    """`points` has the x and the place at each column where the node has a rank."""

    node: int
    name: str
    colour: str
    chosen: bool
    points: dict[int, tuple[float, Place]]


def node_lines(
    tracks: Tracks,
    colours: Mapping[int, str],
    selected: int | None,
    stages: Sequence[int],
    columns: int,
) -> list[Line]:
    """The selected one last, so that it is on top. Tied nodes stand side by side."""
    points: dict[int, dict[int, tuple[float, Place]]] = defaultdict(dict)
    for column, at in enumerate(stages):
        crowds = defaultdict(list)
        for node in colours:
            if place := tracks.rankings[at].place(node):
                crowds[place.rank].append((node, place))
        for crowd in crowds.values():
            step = min(0.012 * (columns - 1), 0.6 / len(crowd), 0.06 * (columns - 1) / len(crowd))
            for k, (node, place) in enumerate(crowd):
                points[node][column] = column + (k - (len(crowd) - 1) / 2) * step, place
    names = short_names({node: named(tracks, node) for node in points})
    return [
        Line(node, names[node], colours[node], node == selected, points[node])
        for node in sorted(points, key=lambda node: node == selected)
    ]


# The names on a bump chart, clear of each other.

LINE_HEIGHT = 0.048  # of a name, as a share of the chart's height on a laptop


def add_names(
    figure: go.Figure,
    lines: Sequence[Line],
    scale: RankScale,
    columns: int,
    reach: float,
    ranked: bool,
) -> list[int]:
    """At both ends of each line; for one that reaches neither, over its highest point.

    Returns the pixels that the names take on the left and on the right.
    """

    def write(line: Line, text: str, **where: object) -> None:
        text = f"<b>{literal(text)}</b>" if line.chosen else literal(text)
        figure.add_annotation(text=text, showarrow=False, font={"size": NAME_SIZE}, **where)

    rooms = []
    for column, side, anchor in ((0, -1, "right"), (columns - 1, 1, "left")):
        ends = [(line, *line.points[column]) for line in lines if column in line.points]
        heights = kept_apart([scale.height(p.rank) for *_, p in ends], LINE_HEIGHT, -0.04, 1.02)
        names = [line.name + (f" ({p.text})" if ranked else "") for line, _, p in ends]
        for (line, x, place), y, name in zip(ends, heights, names, strict=True):
            edge, stroke = column + side * reach, {"color": line.colour, "width": 1.3}
            figure.add_shape(
                type="line",
                x0=x,
                y0=scale.height(place.rank),
                x1=edge,
                y1=y,
                line=stroke,
                layer="below",
            )
            write(
                line,
                name,
                x=(side + 1) // 2,
                xref="paper",
                y=y,
                xanchor=anchor,
                align=anchor,
                xshift=3 * side,
            )
        rooms.append(name_room(names))
    taken: list[tuple[float, float]] = []
    for line in (k for k in lines if not {0, columns - 1} & k.points.keys()):
        spots = [
            (x, scale.height(place.rank) + side * LINE_HEIGHT * 0.85)
            for x, place in sorted(line.points.values(), key=lambda point: point[1].rank)
            for side in (-1, 1, 2.2)
        ]
        free = (
            (x, y)
            for x, y in spots
            if all(abs(x - u) > 0.15 * columns or abs(y - v) > LINE_HEIGHT * 0.9 for u, v in taken)
        )
        taken.append(next(free, spots[0]))
        write(line, line.name, x=taken[-1][0], y=taken[-1][1], bgcolor=_tint(line.colour))
    return rooms


def _tint(colour: str) -> str:
    return "rgba({},{},{},0.22)".format(*bytes.fromhex(colour[1:]))


# Ranks along a sweep, as a bump chart. A point's `customdata` starts with its node and stage.

_ALONG = np.linspace(0, 1, 25)
_EASED = _ALONG**2 * (3 - 2 * _ALONG)
_UNDIMMED = {state: {"marker": {"opacity": 1}} for state in ("selected", "unselected")}


def bump_figure(
    tracks: Tracks,
    colours: Mapping[int, str],
    selected: int | None = None,
    pair: tuple[int, int] | None = None,
) -> go.Figure:
    """A line for each node of `colours`, broken where it is absent; perhaps for two stages only."""
    stages = pair or range(len(tracks.rankings))
    columns = 2 if pair else len(tracks.levels)
    if selected is not None:
        colours = {**colours, selected: palette.SELECTED_NODE}
    lines = node_lines(tracks, colours, selected, stages, columns)
    scale = RankScale(max((p.worst for k in lines for _, p in k.points.values()), default=1))
    crowded = columns > MOST_ROOMY  # the lines are then named in a legend
    figure = new_figure("", f"Rank by {tracks.title}")
    describe(figure, f"Ranks by {tracks.title}. A line is broken where its node is absent.")
    for line in lines:
        faint = selected is not None and not line.chosen
        _add_curve(figure, line, scale, faint, _ALONG if pair else _EASED)
    for line in lines:
        _add_points(figure, line, scale, tracks, stages, size=7 if crowded else 13)
    reach = 0.035 * max(columns - 1, 1) * (1.8 if pair else 1)
    left, right = (0, 0) if crowded else add_names(figure, lines, scale, columns, reach, bool(pair))
    axis = steps_axis(tracks.sweep, 0.75, reach)
    if pair:
        ticks = [literal(tracks.levels[at].tick) for at in pair]
        axis |= {"tickvals": [0, 1], "ticktext": ticks, "range": [-reach, 1 + reach]}
        axis["title"] = {"text": literal(tracks.sweep.plan.axis)}
    else:
        mark_chosen(figure, tracks.sweep.plan)
        for word in ("empty", "no score", "all equal"):
            shade_gaps(figure, [at for at in stages if _oddity(tracks, at) == word], columns, word)
    if scale.bent:
        edge = {"color": palette.MUTED, "width": 1, "dash": "dot"}
        figure.add_hline(scale.height(EVEN_RANKS), line=edge, layer="below")
    return figure.update_layout(
        xaxis=axis,
        yaxis={
            "range": [1.04, -0.06],
            "tickvals": [scale.height(rank) for rank in scale.ticks()],
            "ticktext": [f"{rank:,}" for rank in scale.ticks()],
            "fixedrange": True,
            # Clear of the names. Shifting the whole axis would shift where the points take clicks.
            "ticklabelstandoff": left,
            "automargin": False,
            "title": {"standoff": left},
        },
        showlegend=crowded,
        legend={"font": {"size": NAME_SIZE}, "itemsizing": "constant"},
        meta={"bent": scale.bent},
        margin={"l": left + 70, "r": right + 20, "t": 12},
    )


def _oddity(tracks: Tracks, at: int) -> str:
    if tracks.sweep.stages[at].gap:
        return "empty"
    return (
        "no score" if not tracks.rankings[at] else "" if tracks.rankings[at].firsts else "all equal"
    )


def _add_curve(
    figure: go.Figure, line: Line, scale: RankScale, faint: bool, rise: np.ndarray
) -> None:
    x, y = list[float | None](), list[float | None]()
    for (column, (x0, old)), (later, (x1, new)) in pairwise(line.points.items()):
        if later == column + 1:
            y0, y1 = scale.height(old.rank), scale.height(new.rank)
            x += [*(x0 + (x1 - x0) * _ALONG).round(4).tolist(), None]
            y += [*(y0 + (y1 - y0) * rise).round(4).tolist(), None]
    stroke = {"color": line.colour, "width": 5 if line.chosen else 3}
    figure.add_scatter(
        x=x,
        y=y,
        mode="lines",
        line=stroke,
        opacity=0.35 if faint else 0.85,
        hoverinfo="skip",
        showlegend=False,
    )


def _add_points(
    figure: go.Figure,
    line: Line,
    scale: RankScale,
    tracks: Tracks,
    stages: Sequence[int],
    size: int,
) -> None:
    places = [place for _, place in line.points.values()]
    y = [scale.height(place.rank) for place in places]
    whiskers = {
        "array": [scale.height(p.worst) - at for p, at in zip(places, y, strict=True)],
        "arrayminus": [at - scale.height(p.best) for p, at in zip(places, y, strict=True)],
        "width": 0,
        "thickness": 1.2,
        "color": line.colour,
    }
    figure.add_scatter(
        x=[x for x, _ in line.points.values()],
        y=y,
        error_y=whiskers if any(place.best < place.worst for place in places) else None,
        name=literal(line.name),
        mode="markers",
        marker={
            "color": line.colour,
            "size": size + 3 * line.chosen,
            "symbol": ["circle" if place.error is None else "circle-open" for place in places],
            "line": {"width": [0 if place.error is None else 2.5 for place in places]},
        },
        cliponaxis=False,
        customdata=[
            [
                line.node,
                stages[column],
                _hover(tracks, named(tracks, line.node), stages[column], place),
            ]
            for column, (_, place) in line.points.items()
        ],
        hovertemplate="%{customdata[2]}<extra></extra>",
        **_UNDIMMED,
    )


def _hover(tracks: Tracks, name: str, at: int, place: Place) -> str:
    error = "" if place.error is None else f" ± {number_text(place.error, 2)} (estimated)"
    tie = f", level with {place.tied - 1:,} more" if place.tied > 1 else ""
    return (
        f"<b>{literal(shorten(name, 60))}</b> {literal(tracks.levels[at].phrase)}<br>"
        f"Rank {place.text.removeprefix('=')} of {place.size:,}{tie}<br>"
        f"Score {number_text(place.score)}{error}<br><i>Click to see why</i>"
    )
