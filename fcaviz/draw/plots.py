"""What every plotly figure shares."""

from html import escape, unescape

import plotly.graph_objects as go

from fcaviz.draw import palette


def literal(name: str) -> str:
    """A user's text, safe from plotly's tags. In a hover template pass it as `customdata`."""
    return escape(name, quote=False)


def new_figure(x_title: str, y_title: str) -> go.Figure:
    """An empty figure with titled axes, tight margins and the legend on top."""
    axis = {"automargin": True, "zeroline": False}
    return go.Figure(
        layout={
            "xaxis": {"title": {"text": x_title}, **axis},
            "yaxis": {"title": {"text": y_title}, **axis},
            "colorway": palette.CATEGORIES,
            "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
            "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
            "hovermode": "closest",
        }
    )


def describe(figure: go.Figure, caption: str) -> None:
    """Give the chart the caption that it would have in a paper, as plain text."""
    figure.update_layout(meta=literal(caption))


def caption_of(figure: go.Figure) -> str:
    return unescape(figure.layout.meta or "")
