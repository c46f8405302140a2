"""Layouts and figures: plotly, SVG, TikZ and standalone HTML."""
