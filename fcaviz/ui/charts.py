"""Plotly charts, each with its picture and its data to download."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import pandas as pd
import streamlit as st

from fcaviz.ui import text
from fcaviz.ui.canvas import css_height
from fcaviz.ui.downloads import chart_downloads, table_downloads

if TYPE_CHECKING:
    import plotly.graph_objects as go


def chart(
    figure: "go.Figure",
    data: pd.DataFrame,
    key: str,
    height: int | str = 420,
    on_pick: Callable[[dict[str, Any]], None] | None = None,
) -> None:
    """Show a figure with a download menu in its top right corner.

    `height` is in pixels, or from `canvas.fill`. `on_pick` gets the clicked point, with its
    `customdata`, before the page reruns. Pass users' names through `draw.plots.literal`.
    """
    frame = "chart-" + re.sub(r"\W", "-", key)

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
        with st.popover("", icon=":material/download:", type="tertiary", help="Download"):
            text.caption("The chart")
            chart_downloads(frame, key)
            text.caption("Its data")
            table_downloads(data, key)
