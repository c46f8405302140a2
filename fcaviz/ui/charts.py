"""Plotly charts, each with its picture and its data to download."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import pandas as pd
import streamlit as st

from fcaviz.draw.network.network_scene import network_caption
from fcaviz.draw.plots import caption_of
from fcaviz.network import Network
from fcaviz.ui import state, text
from fcaviz.ui.canvas import css_height
from fcaviz.ui.downloads import chart_downloads, copyable_caption, table_downloads
from fcaviz.ui.figure_maker import Maker, figure_button, offer_figure

if TYPE_CHECKING:
    import plotly.graph_objects as go


def chart(
    figure: "go.Figure",
    data: pd.DataFrame,
    key: str,
    height: int | str = 420,
    on_pick: Callable[[dict[str, Any]], None] | None = None,
    maker: Maker | None = None,
    network: Network | None = None,
) -> None:
    """Show a figure with a download menu in its top right corner.

    `height` is in pixels, or from `canvas.fill`. `on_pick` gets the clicked point, with its
    `customdata`, before the page reruns. Pass users' names through `plots.literal`, and say what
    is shown through `plots.describe`. A chart of networks has a `maker` for its figure. `network`
    is the one that the data are about, if not the loaded one.
    """
    frame = "chart-" + re.sub(r"\W", "-", key)
    network = state.workspace().network if network is None else network

    def picked() -> None:
        points = st.session_state[key]["selection"]["points"]
        if on_pick and points:
            on_pick(points[0])

    st.html(f"<style>.st-key-{frame}{{--chart-height:{css_height(height)}}}</style>")
    with st.container(key=frame):
        st.plotly_chart(
            figure,
            key=key,
            height="stretch",
            on_select=picked if on_pick else "ignore",
            selection_mode="points",
            config={"displayModeBar": False, "responsive": True},
        )
        menu = st.popover(
            "",
            icon=":material/download:",
            type="tertiary",
            help="Download",
            key=f"menu:{key}",
            on_change="rerun" if maker else "ignore",
        )
        with menu, st.container(width=360):
            text.caption("The chart")
            if maker:
                figure_button(key, f"menu:{key}")
            else:
                chart_downloads(frame, key)
                copyable_caption(f"{caption_of(figure)} Data: {network_caption(network)}", frame)
            text.caption("Its data")
            table_downloads(network, data, key)
    if maker:
        offer_figure(key, maker)
