"""Download buttons for files, charts and tables."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

import pandas as pd
import streamlit as st
from markupsafe import Markup

from fcaviz._base.paths import UI_WEB
from fcaviz.draw.assets import read_assets
from fcaviz.draw.paper.sheet import PAPERS
from fcaviz.network import Network
from fcaviz.publish.tables import FORMATS
from fcaviz.ui import state, text

if TYPE_CHECKING:
    from fcaviz.io.export import Export
    from fcaviz.publish.tables.document import Tables


# Download buttons for files and charts.

WIDTHS = {"one-column": "One column", "two-column": "Two columns", "slide": "Slide"}

_picture = st.components.v2.component(
    "fcaviz_picture",
    html='<div><select aria-label="Width"></select>\n'
    '<button value="svg">SVG</button><button value="png">PNG</button></div>',
    css=read_assets(UI_WEB / "picture.css"),
    js=read_assets(UI_WEB / "picture.js"),
)


def file_stem(what: str = "") -> str:
    """A safe file name from the network's title, without an extension."""
    words = f"{state.workspace().network.caption[:80]} {what}"
    return re.sub(r"\W+", "-", words.lower()).strip("-") or "fcaviz"


def download(label: str, make: Callable[[], str | bytes], what: str, extension: str) -> None:
    """A button whose file is made only when it is pressed, outside the script run."""
    name = f"{file_stem(what)}.{extension}"
    key = f"download:{what}.{extension}"
    st.download_button(label, make, name, key=key, on_click="ignore", width="stretch")


def export_losses(exports: Iterable["Export[Any]"], network: Network) -> None:
    """What each format leaves out of this network. Those that lose the same share a line."""
    titles: dict[str, list[str]] = {}
    for export in exports:
        titles.setdefault(export.lost(network), []).append(export.title)
    line = Markup("<p><b>{}:</b> {}</p>")
    if lines := [line.format("; ".join(own), loss) for loss, own in titles.items() if loss]:
        text.caption(Markup().join(lines))


def title_field() -> str:
    """One name serves the captions of tables and of figures."""
    return st.text_input(
        "Name of the network",
        placeholder="For the caption, in place of the file's",
        max_chars=200,
        **state.bound("rankings.title"),
    )


def copyable_caption(caption: str, key: str = "figure") -> None:
    with st.container(key=f"caption-{key}", gap=None):
        text.caption("Caption")
        st.code(caption, language=None, wrap_lines=True)


def chart_downloads(chart_key: str, what: str) -> None:
    """SVG and PNG of the plotly chart in the container with this key, at a figure's widths."""
    key, papers = (
        f"picture:{what}",
        {name: PAPERS[name]._asdict() | {"title": title} for name, title in WIDTHS.items()},
    )
    data = {
        "chart": chart_key,
        "name": file_stem(what),
        "papers": papers,
        "width": state.setting("figure.width"),
    }
    _picture(
        key=key,
        data=data,
        on_width_change=lambda: state.set_setting("figure.width", st.session_state[key]["width"]),
    )


# Download buttons for tables.


def table_downloads(
    network: Network, data: pd.DataFrame, what: str, about: str = "Results"
) -> None:
    """All of `data` as CSV and Excel, and its first rows typeset for Word and LaTeX.

    `about` starts the caption, unless the frame has a record.
    """

    def make() -> "Tables":
        from fcaviz.analysis.centrality.record import Record
        from fcaviz.publish.tables.results import result_table

        own = (
            data
            if "record" in data.attrs
            else Record.of("", network, about=about).attach(data.copy())
        )
        return result_table(network, own)

    format_buttons(make, what, ("csv", "xlsx", "docx", "tex"))


def data_downloads(data: pd.DataFrame, what: str) -> None:
    """CSV and Excel of a table that is about no one network."""

    def make() -> "Tables":
        from fcaviz.publish.tables.document import Tables

        return Tables((), data, ())

    format_buttons(make, what, ("csv", "xlsx"))


def format_buttons(make: Callable[[], "Tables"], what: str, forms: Iterable[str]) -> None:
    """`make` is called when one is pressed, outside the script run."""
    with st.container(horizontal=True, gap="xsmall"):
        for form in forms:
            download(FORMATS[form], partial(_render, make, form), what, form)


def _render(make: Callable[[], "Tables"], form: str) -> bytes:
    return make().render(form)
