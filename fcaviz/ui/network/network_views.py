"""The network as a drawing and as tables, and the menus for its attributes, words and downloads."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from fcaviz.analysis.centrality.score_frame import score_table
from fcaviz.draw.network.network_scene import Style
from fcaviz.draw.network.styling import attribute_colouring, shown_value
from fcaviz.errors import quoted
from fcaviz.io.export import NETWORK_EXPORTS, with_scores
from fcaviz.io.export.writers import beside
from fcaviz.network import Network, Noun, Wording
from fcaviz.ui import canvas, pickers, reading, scores, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.downloads import export_losses, file_stem
from fcaviz.ui.figure_maker import figure_button, network_maker
from fcaviz.ui.network import attaching
from fcaviz.workspace.choices.for_rankings import chosen_colours, chosen_measures
from fcaviz.workspace.workspace import Workspace

# The main drawing, coloured by an attribute on request.

_SETTING = "network.colour"


def drawing(workspace: Workspace, less: int) -> None:
    maker = partial(network_maker, workspace)
    canvas.network_canvas(
        workspace.network, "network", _style(workspace.network), canvas.fill(less), maker=maker
    )


def _style(network: Network) -> Style | None:
    column = state.setting(_SETTING, options=list(network.attributes))
    chosen = chosen_colours(state.workspace(), column)
    return cached(_coloured, network, column, chosen) if column else None


def colour_menu(network: Network) -> None:
    if columns := list(network.attributes):
        column = st.selectbox(
            "Colour the drawing by",
            columns,
            index=None,
            placeholder="No attribute",
            **state.bound(_SETTING, options=columns),
        )
        pickers.colour_picker(state.workspace(), column, "network")


def _coloured(network: Network, column: str, chosen: dict[str, str]) -> Style:
    colouring = attribute_colouring(network, column, chosen)
    values = network.attributes[column].dropna()
    details = {node: f"{column}: {shown_value(value)}" for node, value in values.items()}
    return Style(colours=colouring.colours, details=details, legend=colouring.keys)


# The network's nodes and records, as tables.

MOST_ROWS = 50_000


def node_table(network: Network) -> None:
    own = pd.DataFrame({"name": network.names, "neighbours": np.diff(network.symmetric.indptr)})
    if network.modes:
        own.insert(1, "mode", network.mode)
    _table(beside(own, network)[:MOST_ROWS], len(network))


def tie_table(network: Network) -> None:
    records = network.records
    first = network.replace(records=records.take(np.arange(min(len(records), MOST_ROWS))))
    _table(first.to_pandas(records=True), len(records))


def _table(table: pd.DataFrame, total: int) -> None:
    if len(table) < total:
        text.caption(f"The first {len(table):,} of {total:,} rows. The download has them all.")
    st.dataframe(table, hide_index=True, placeholder="")


# The menus that add attributes, and download the network.

_SCORED_AT_ONCE = 20_000  # ties; beyond, the visitor asks for the scores


def attributes_menu(network: Network) -> None:
    menu = st.popover(
        "Attributes", icon=":material/label:", key="attributes-menu", on_change="rerun"
    )
    with menu, st.container(width=380):
        attaching.table_fields(network, "attribute-file")
        colour_menu(network)


def export_menu(workspace: Workspace) -> None:
    network = workspace.network
    menu = st.popover("Export", icon=":material/download:", key="export-menu", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=360):
        scored = with_scores(network, _scores(workspace))
        exports = [e for e in NETWORK_EXPORTS if e.offered(network)]
        with st.container(horizontal=True):
            for export in exports:
                st.download_button(
                    export.title,
                    partial(export.write, scored),
                    file_stem() + export.ending,
                    help=export.about,
                    on_click="ignore",
                    width=170,
                )
        export_losses(exports, network)
        text.caption("The drawing")
        figure_button("network", "export-menu")


def _scores(workspace: Workspace) -> dict[str, np.ndarray]:
    network = workspace.network
    small = len(network.edges) <= _SCORED_AT_ONCE
    if not st.toggle(
        "With the scores of the Rankings page", **state.bound("network.scores", default=small)
    ):
        return {}
    keys = chosen_measures(workspace)
    ready = scores.ready_scores(workspace, keys)
    if len(ready) < len(keys):
        text.caption(f"So far the files hold {len(ready)} of the {len(keys)} measures.")
    for reason in dict.fromkeys(why for s in ready.values() for why in s.missing.values()):
        text.caption(reason)
    # With the ranks, as a score's last digits do not survive every format.
    columns = score_table(network, ready, with_ranks=True).iloc[:, 2:]
    return {
        str(title): column.to_numpy(float, na_value=np.nan) if column.hasnans else column.to_numpy()
        for title, column in columns.items()
    }


# The user's own words for their nodes and ties, which every page then uses in its sentences.


def words_menu(network: Network) -> None:
    words = network.wording
    parts = {"source": ("One node", "Several", words.source)}
    if network.modes:
        parts = {
            "source": ("One of mode 1", "Several", words.source),
            "target": ("One of mode 2", "Several", words.target),
        }
    parts["verb"] = ("What one does", "What several do", words.verb)
    key = f"words-{network.fingerprint[:8]}"

    def apply() -> None:
        typed = {
            part: Noun(
                *(
                    st.session_state[f"{key}-{part}-{form}"].strip() or old
                    for form, old in vars(noun).items()
                )
            )
            for part, (_, _, noun) in parts.items()
        }
        reading.reword(
            Wording(typed["source"], typed.get("target", typed["source"]), typed["verb"])
        )

    with st.popover("Words", icon=":material/match_case:"), st.form(key, border=False, width=360):
        text.caption("Every page explains itself in these words: “4 airlines all fly to 3 places”.")
        if network.modes and all(network.modes):
            firsts = network.names[0], network.names[network.modes[0]]
            text.caption("Mode 1 has {}, and mode 2 has {}.".format(*map(quoted, firsts)))
        for part, (*labels, noun) in parts.items():
            with st.container(horizontal=True):
                for label, (form, word) in zip(labels, vars(noun).items(), strict=True):
                    st.text_input(label, word, max_chars=40, key=f"{key}-{part}-{form}")
        st.form_submit_button("Use these words", on_click=apply, type="primary")
