"""Buttons and menus that may hold a user's words, which Streamlit's would read as Markdown."""

from collections.abc import Callable, Mapping

import streamlit as st
from markupsafe import Markup

from fcaviz._base.paths import UI_WEB
from fcaviz.draw.assets import read_assets

_clickable = st.components.v2.component(
    "fcaviz_clickable",
    html='<div class="holder">\n</div>',
    css=read_assets(UI_WEB / "clickable.css"),
    js=read_assets(UI_WEB / "clickable.js"),
)


def clickable(key: str, html: Markup, actions: Mapping[str, Callable[[], object]]) -> str | None:
    """Show the HTML, and return the `value` of a button or option that was just picked.

    Its action, if it has one, runs before the page reruns.
    """

    def picked() -> None:
        pick = st.session_state[key].get("pick")
        if isinstance(pick, str) and pick in actions:
            actions[pick]()

    return _clickable(key=key, data={"html": str(html)}, on_pick_change=picked).get("pick")
