"""Small drawings of one network on one layout, one for each measure."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from fcaviz.analysis.centrality.standings import Standings
from fcaviz.draw import palette
from fcaviz.draw.charts.ranking_charts import HOVER, UNDIMMED, add_note, hover_data
from fcaviz.draw.network.network_scene import MODE_SHAPES, network_scene, shown_nodes
from fcaviz.draw.network.styling import Sizing
from fcaviz.draw.paper.label_room import LabelPlacer, Room, Wish
from fcaviz.draw.plots import literal
from fcaviz.draw.scene import Label, Scene, shorten

WHOLE_UP_TO = 250  # nodes
CUT_DOWN_TO = 120
NAMED = 3
PLOT = (1200, 500)  # pixels on a laptop; a larger window only spreads the dots
# A dark end would sink into a dark theme, so the least central are the most translucent.
FAINT_TO_STRONG = ("rgba(151,161,174,0.25)", "rgba(70,170,150,0.6)", "#00B383")
LEADERS = 10  # of each measure, that a cut-down drawing is built around


def shared_scene(standings: Standings, selected: int | None) -> Scene:
    """The whole of a small network; else each measure's leaders, with neighbours."""
    network = standings.network
    if len(network) <= WHOLE_UP_TO:
        return network_scene(network)
    leaders = (
        np.column_stack([standings.order(key)[:LEADERS] for key in standings.keys]).ravel().tolist()
    )
    nodes = shown_nodes(network, leaders, CUT_DOWN_TO)
    if selected is not None and selected not in nodes:
        nodes = shown_nodes(network, [selected, *leaders], CUT_DOWN_TO)
    return network_scene(network, nodes=nodes, part="the part around each measure's leaders")


def multiples_figure(
    modes: Sequence[Standings], mode: int, scene: Scene, selected: int | None
) -> go.Figure:
    """Size and colour run from the lowest to the highest score of each node's own mode."""
    network, scores = modes[0].network, {key: modes[0].scores[key] for key in modes[mode - 1].keys}
    rows = 1 if len(scores) <= 3 else 2 if len(scores) <= 10 else 3
    columns = math.ceil(len(scores) / rows)
    figure = make_subplots(
        rows,
        columns,
        subplot_titles=[f"<b>{modes[mode - 1].title(key)}</b>" for key in scores],
        horizontal_spacing=0.015,
        vertical_spacing=0.08,
    )
    nodes = np.array([int(dot.id) for dot in scene.dots])
    places = np.array([(dot.x, -dot.y) for dot in scene.dots])
    lines = np.full((len(scene.links), 3, 2), np.nan, dtype=np.float32)
    lines[:, :2] = places[np.array([(k.source, k.target) for k in scene.links], int).reshape(-1, 2)]
    unit = float(np.clip(110 / np.sqrt(len(nodes)), 9, 22))
    faint = float(np.clip(8 / np.sqrt(len(lines) + 1), 0.2, 0.6))
    ranges = np.array([_padded(places[:, 0]), _padded(places[:, 1])])
    size, names = np.array(PLOT) / (columns, rows) - (15, 30), []
    for panel, key in enumerate(scores):
        cell = {"row": panel // columns + 1, "col": panel % columns + 1}
        figure.add_scatter(
            x=lines[..., 0].ravel(),
            y=lines[..., 1].ravel(),
            mode="lines",
            line={"color": palette.MUTED, "width": 0.7},
            opacity=faint,
            hoverinfo="skip",
            **cell,
        )
        shares = Sizing.of_scores(network, key, scores[key]).shares[nodes]
        order = np.lexsort((shares, nodes == selected))  # the highest are drawn on top
        drawn, chosen = nodes[order], nodes[order] == selected
        figure.add_scatter(
            x=places[order, 0],
            y=places[order, 1],
            mode="markers",
            marker={
                "size": unit * (0.3 + 0.8 * np.sqrt(shares[order])) + 5 * chosen,
                "color": shares[order],
                "coloraxis": "coloraxis",
                "opacity": 0.95,
                "symbol": [MODE_SHAPES[m - 1] for m in network.mode[drawn]],
                "line": {
                    "color": np.where(chosen, palette.SELECTED_NODE, palette.MUTED).tolist(),
                    "width": np.where(chosen, 4, 0.7),
                },
            },
            customdata=[hover_data(modes[network.mode[n] - 1], n, [key]) for n in drawn],
            hovertemplate=HOVER,
            **UNDIMMED,
            **cell,
        )
        spots = (places - ranges[:, 0]) / np.ptp(ranges, axis=1) * size * (1, -1) + size * (0, 1)
        room = Room(size[0], size[1], spots, unit * (0.15 + 0.4 * np.sqrt(shares)))
        axes = {"xref": f"x{panel + 1}", "yref": f"y{panel + 1}"}
        names += [
            name | axes for name in _names(modes[mode - 1], key, selected, nodes, places, room)
        ]
    figure.update_xaxes(visible=False, matches="x", range=ranges[0].tolist())
    figure.update_yaxes(visible=False, matches="y", range=ranges[1].tolist())
    figure.update_annotations(font={"size": 14})
    figure.layout.annotations += tuple(names)
    if scene.note:
        add_note(figure, scene.note)
    return figure.update_layout(
        showlegend=False,
        hovermode="closest",
        margin={"l": 5, "r": 5, "t": 30, "b": 25 if scene.note else 5},
        coloraxis={
            "colorscale": list(FAINT_TO_STRONG),
            "cmin": 0,
            "cmax": 1,
            "colorbar": {
                "title": {"text": "Score", "side": "right"},
                "tickvals": [0, 1],
                "ticktext": ["least central", "most central"],
                "thickness": 12,
                "len": 0.7,
            },
        },
    )


def _names(
    standings: Standings,
    key: str,
    selected: int | None,
    nodes: np.ndarray,
    places: np.ndarray,
    room: Room,
) -> list[dict[str, Any]]:
    """Annotations for the selected node and the first three, each with its rank."""
    dots = {node: at for at, node in enumerate(nodes.tolist()) if node in standings.nodes}
    first = dict.fromkeys([selected, *standings.order(key)[:NAMED].tolist()])
    texts = {
        node: f"{shorten(standings.network.names[node], 20)} ({standings.rank_text(key, node)})"
        for node in first
        if node is not None and node in dots
    }
    wishes = [Wish(dots[node], [(Label([text]).screen_size(), 0)]) for node, text in texts.items()]
    names = []
    for (node, text), spot in zip(texts.items(), LabelPlacer(room).place_all(wishes), strict=True):
        if spot is not None:
            at = dots[node]
            across, down = (spot.box[:2] + spot.box[2:]) / 2 - room.places[at]
            names.append(
                {
                    "text": ("<b>{}</b>" if node == selected else "{}").format(literal(text)),
                    "x": places[at, 0],
                    "y": places[at, 1],
                    "ax": across,
                    "ay": down,
                    "standoff": room.radii[at],
                    "arrowwidth": 1,
                    "arrowcolor": palette.CATEGORIES[-1],
                    "borderpad": 0,
                    "font": {"size": 13},
                }
            )
    return names


def _padded(values: Sequence[float] | np.ndarray) -> list[float]:
    margin = 0.07 * np.ptp(values) + 0.01
    return [float(np.min(values) - margin), float(np.max(values) + margin)]
