"""The concepts by stability and separation, and the sizes of the h-a cores."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from fcaviz.analysis.bipatterns.sides import role_nouns
from fcaviz.analysis.structures.descriptions import ABOUT
from fcaviz.analysis.structures.key_structures import Find, Kind
from fcaviz.analysis.structures.landscape import OTHER
from fcaviz.draw import palette
from fcaviz.draw.plots import describe, literal, new_figure
from fcaviz.network import Network, Noun

# The concepts of the key structures, by stability and separation.

KIND_LOOKS = {
    OTHER: (palette.MUTED, "circle"),
    "cliques": (palette.CATEGORIES[0], "circle"),
    "spanners": (palette.CATEGORIES[2], "triangle-up"),
    "bridges": (palette.CATEGORIES[1], "square"),
    "isolated_cliques": (palette.CATEGORIES[4], "diamond"),
}


def landscape_figure(
    points: pd.DataFrame, on_top: Kind, chosen: Find | None = None, seeds: Sequence[Find] = ()
) -> go.Figure:
    """A point's `customdata` is its kind, the place of its first find, and its count in words.

    `seeds` are the communities, which have the values of the clique that each grew from.
    """
    figure = new_figure("Stability σ", "Separation ξ")
    describe(
        figure,
        "Concepts of the reflexive context by stability and separation. Larger marks stand for "
        "more concepts.",
    )
    figure.update_xaxes(range=[-0.04, 1.04], tickvals=[0, 0.25, 0.5, 0.75, 1])
    figure.update_yaxes(range=[-0.07, 1.1], tickvals=[0, 0.25, 0.5, 0.75, 1])
    _add_regions(figure)
    nouns = {OTHER: Noun("other concept", "other concepts")}
    nouns |= {kind: about.noun for kind, about in ABOUT.items()}
    scale = 1 if len(points) < 200 else 0.55
    for kind, (colour, symbol) in KIND_LOOKS.items():
        own = points[points["kind"] == kind]
        figure.add_scatter(
            x=own["stability"],
            y=own["separation"],
            mode="markers",
            zorder=int(kind == on_top),
            name=nouns[kind].many if kind != "cliques" else "other cliques",
            marker={
                "color": colour,
                "symbol": symbol,
                "size": scale * (11 + 5 * np.log10(own["concepts"].to_numpy(dtype=float))),
                "opacity": 0.45 if kind == OTHER else 0.8,
                "line": {"width": 0},
            },
            unselected={"marker": {"opacity": 0.45 if kind == OTHER else 0.8}},
            customdata=[
                [kind, first, nouns[kind].count(count)]
                for first, count in zip(own["first"], own["concepts"], strict=True)
            ],
            hovertemplate="%{customdata[2]}<br>σ %{x:.3f}, ξ %{y:.3f}<extra></extra>",
        )
    if seeds:  # Gao et al. set no bounds for them, so they get no region
        spots = np.unique([(seed.stability, seed.separation) for seed in seeds], axis=0)
        look = {"symbol": "diamond-open", "color": KIND_LOOKS["cliques"][0], "line": {"width": 2}}
        figure.add_scatter(
            x=spots[:, 0],
            y=spots[:, 1],
            mode="markers",
            marker={**look, "size": 22 * scale},
            name="seeds of communities",
            hoverinfo="skip",
        )
    if chosen:
        ring = {
            "symbol": "circle-open",
            "size": 24,
            "color": palette.BICLIQUE,
            "line": {"width": 3},
        }
        at = {"x": [chosen.stability], "y": [chosen.separation]}
        figure.add_scatter(**at, mode="markers", marker=ring, name="selected", hoverinfo="skip")
    return figure


def _add_regions(figure: go.Figure) -> None:
    """Where the propositions of Gao et al. place each kind."""
    regions = (
        ("isolated_cliques", "Isolated cliques: ξ = 1", (0.48, 1.02), (0.985, 1.015), (0.75, 1.05)),
        ("bridges", "Bridges between<br>two groups", (0.235, 0.265), (0, 0.5), (0.25, 0.56)),
        ("bridges", "Bridges to<br>a loose end", (0.485, 0.515), (0, 2 / 3), (0.5, 0.725)),
        ("spanners", "Spanners: σ = ½, ξ ≤ ½", (0.47, 0.53), (0, 0.5), (0.5, -0.035)),
    )
    for kind, label, (x0, x1), (y0, y1), (x, y) in regions:
        look = {
            "fillcolor": KIND_LOOKS[kind][0],
            "opacity": 0.14,
            "line_width": 0,
            "layer": "below",
        }
        figure.add_shape(type="rect", x0=x0, x1=x1, y0=y0, y1=y1, **look)
        figure.add_annotation(x=x, y=y, text=label, showarrow=False, font={"size": 13})


# The sizes of the h-a cores, as a grid.


def core_sizes_figure(sizes: pd.DataFrame, core: tuple[int, int], network: Network) -> go.Figure:
    """A cell per h and a, with the nodes left in that core. A point's `customdata` begins h, a."""
    nouns = zip("ha", role_nouns(network), strict=True)
    figure = new_figure(
        *(f"{axis}: ties that each {literal(noun.one)} needs" for axis, noun in nouns)
    )
    describe(figure, "The nodes left in each h-a core. Darker cells hold more.")
    steps = {axis: sorted({*sizes[axis], own}) for axis, own in zip("ha", core, strict=True)}
    x, y = (np.searchsorted(steps[axis], sizes[axis]) for axis in "ha")
    share = sizes["size"] / max(len(network), 1)
    cells = sizes.assign(share=share).pivot(index="a", columns="h", values="share")
    figure.add_heatmap(
        z=cells.reindex(index=steps["a"], columns=steps["h"]).to_numpy(),
        zmin=0,
        zmax=1,
        colorscale=palette.SEQUENTIAL,
        showscale=False,
        xgap=2,
        ygap=2,
        hoverinfo="skip",
    )
    # A heatmap's cells cannot be picked, so each has a clear marker on top.
    figure.add_scatter(
        x=x,
        y=y,
        mode="markers+text",
        marker={"size": 30, "symbol": "square", "color": "rgba(0,0,0,0)"},
        text=[f"{n}" if n < 10_000 else f"{n / 1000:.0f}k" for n in sizes["size"]],
        textfont={"color": np.where(share > 0.55, "#FFFFFF", "#1D2733"), "size": 13},
        unselected={"textfont": {"color": None}, "marker": {"opacity": 1}},
        customdata=sizes[["h", "a", "senders", "receivers"]].to_numpy().tolist(),
        hovertemplate="The %{customdata[0]}-%{customdata[1]} core<br>"
        "%{customdata[2]:,} senders, %{customdata[3]:,} receivers<extra></extra>",
        showlegend=False,
    )
    column, row = steps["h"].index(core[0]), steps["a"].index(core[1])
    box = {"x0": column - 0.5, "x1": column + 0.5, "y0": row - 0.5, "y1": row + 0.5}
    figure.add_shape(type="rect", **box, line={"color": palette.MODE_2, "width": 4})
    for axis, update in zip("ha", (figure.update_xaxes, figure.update_yaxes), strict=True):
        ticks = {"tickvals": list(range(len(steps[axis]))), "ticktext": steps[axis]}
        update(**ticks, range=[-0.6, len(steps[axis]) - 0.4], showgrid=False, fixedrange=True)
    return figure
