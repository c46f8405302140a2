"""One outbreak at one step: on the network, and as counts."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from fcaviz.draw import palette
from fcaviz.draw.network import Style, network_scene, shown_nodes
from fcaviz.draw.plots import new_figure
from fcaviz.draw.scene import Key, Scene
from fcaviz.network import Network
from fcaviz.spreading.outbreak import NEVER, Outbreak

STATES = {
    "susceptible": palette.MUTED,
    "infected": palette.HIGHLIGHT,
    "recovered": palette.CATEGORIES[4],
}


def _states(outbreak: Outbreak, step: int) -> np.ndarray:
    """Each node's place in `STATES`."""
    events = np.array([outbreak.infected, outbreak.recovered])
    return ((events != NEVER) & (events <= step)).sum(axis=0)


def outbreak_scene(network: Network, outbreak: Outbreak, step: int) -> Scene:
    """The nodes drawn are those of the whole outbreak, so that no step moves them."""
    states, colours = _states(outbreak, step), list(STATES.values())
    reached = np.flatnonzero(outbreak.infected != NEVER)
    reached = reached[np.argsort(outbreak.infected[reached], kind="stable")].tolist()
    nodes = shown_nodes(network, reached)
    links, details = {}, dict.fromkeys(nodes, "susceptible") | {reached[0]: "starts the outbreak"}
    for node in nodes:
        when, source = int(outbreak.infected[node]), int(outbreak.infector[node])
        if 0 < when <= step:
            links[node, source] = STATES["infected" if when == step else "recovered"]
            details[node] = f"infected by {network.labels[source]} in step {when}"
    style = Style(
        colours=[colours[state] for state in states.tolist()],
        sizes=np.array([0.04, 0.55, 0.2])[states],
        links=links,
        details=details,
        legend=[
            *(Key(name, colour) for name, colour in STATES.items()),
            Key("passed on in this step", STATES["infected"], "line"),
        ],
    )
    return network_scene(network, style, reached[0], nodes=nodes)


def outbreak_table(outbreak: Outbreak, steps: int) -> pd.DataFrame:
    counts = [np.bincount(_states(outbreak, step), minlength=3) for step in range(steps + 1)]
    return pd.DataFrame(counts, columns=list(STATES)).rename_axis("step").reset_index()


def outbreak_figure(table: pd.DataFrame, step: int) -> go.Figure:
    """The counts up to `step`, on the axes of the whole outbreak."""
    figure, past = new_figure("Step", "Nodes"), table[: step + 1]
    for name in ("recovered", "infected"):
        figure.add_bar(x=past.step, y=past[name], name=name, marker_color=STATES[name])
    most = int((table.infected + table.recovered).max())
    return figure.update_layout(
        barmode="stack",
        xaxis={"range": [-0.6, len(table) - 0.4], "dtick": len(table) // 12 + 1},
        yaxis={"range": [0, 1.05 * most], "dtick": 1 if most < 8 else None},
    )
