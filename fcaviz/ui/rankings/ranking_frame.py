"""What every view of the page is given, and the widgets that several of them share."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st
from markupsafe import Markup, escape
from streamlit.delta_generator import DeltaGenerator

from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.centrality.standings import ESTIMATED, Standings
from fcaviz.draw.scene import shorten
from fcaviz.network import Noun
from fcaviz.publish.tables.ranking_tables import ranking_record
from fcaviz.publish.tables.table import Cell
from fcaviz.ui import canvas, state, steps, text
from fcaviz.ui.cache import cached
from fcaviz.ui.downloads import table_downloads
from fcaviz.ui.scores import Scored
from fcaviz.ui.sheet import Column
from fcaviz.workspace.choices.for_rankings import chosen_mode, offered_tops
from fcaviz.workspace.workspace import Workspace

MOST_ROWS = 200
NOTE = Noun("note", "notes")
OFFER_HEIGHT = 52
SWITCH_HEIGHT = 50  # pixels that the row of views takes


@dataclass(frozen=True)
class View:
    """`node` is the selected one, and `tools` the bar for the view's own controls."""

    workspace: Workspace
    standings: Standings
    scored: dict[str, Scored]
    node: int | None
    tools: DeltaGenerator

    @property
    def sort_key(self) -> str:
        """The measure that the table is sorted by, and that the explanation is about."""
        keys = self.standings.keys
        return self.workspace.setting("rankings.by", default=keys[0], options=keys)

    def recorded(self, data: pd.DataFrame, about: str = "Centrality scores") -> pd.DataFrame:
        """For a download of what was worked out from the scores."""
        options = {key: result.options for key, result in self.scored.items()}
        if self.standings.network.modes and "mode" not in data:
            about += f", for the {self.standings.noun.many}"
        return ranking_record([self.standings], options, about).attach(data.copy(deep=False))

    def toggle_node(self, node: int) -> None:
        state.set_setting("rankings.mode", self.standings.mode)
        state.select_node(None if node == self.workspace.node else node)


def current_view(
    workspace: Workspace, scored: dict[str, Scored], tools: DeltaGenerator
) -> View | None:
    """None until a measure is ready; also, with the reasons, if none has scores for this mode."""
    scores = {key: result.scores for key, result in scored.items()}
    standings = cached(Standings, workspace.network, scores, chosen_mode(workspace))
    if standings.keys:
        return View(workspace, standings, scored, workspace.node, tools)
    show_reasons(standings)
    return None


def show_reasons(standings: Standings) -> None:
    """Why a chosen measure is left out."""
    for reason in standings.reasons:
        text.note(reason, "warning")


def height(less: int = 0) -> str:
    return canvas.fill(SWITCH_HEIGHT + less, least=300)


def pick_point(point: dict[str, Any]) -> None:
    if "customdata" in point:
        data = point["customdata"]
        state.select_node(data["0"] if isinstance(data, dict) else data[0])


def top_menu(view: View) -> int:
    size = len(view.standings.nodes)
    tops, default = offered_tops(size)
    return view.tools.selectbox(
        "How many nodes",
        tops,
        format_func=lambda k: f"All {k}" if k == size else f"Top {k}",
        label_visibility="collapsed",
        width=105,
        **state.bound("rankings.top", default=default, options=tops),
    )


def measure_menu(label: str, name: str, default: str, keys: Sequence[str]) -> str:
    network = state.workspace().network
    return st.selectbox(
        label,
        keys,
        format_func=lambda key: MEASURES[key].name_in(network),
        label_visibility="collapsed",
        width=145,
        **state.bound(name, default=default, options=keys),
    )


def ranks_or_scores(view: View) -> bool:
    """True for ranks."""
    with view.tools:
        titles = {"ranks": "Ranks", "scores": "Scores"}
        return state.view_switch("rankings.show", titles, "Show") == "ranks"


def node_column(standings: Standings) -> Column:
    return Column(shorten(standings.noun.one.capitalize(), 18), words=True)


def node_cell(standings: Standings, node: int) -> Cell:
    name = standings.network.names[node]  # a ranking is of one mode, so the name is enough
    return Cell(shorten(name, 20), hint=name)


def with_selected(nodes: list[int], selected: int | None) -> list[int]:
    return nodes if selected is None or selected in nodes else [selected, *nodes]


def cut_note(standings: Standings) -> str:
    size = len(standings.nodes)
    return f" Showing {MOST_ROWS} of {standings.noun.count(size)}." if size > MOST_ROWS else ""


def footnotes(standings: Standings) -> list[str]:
    """In view, what changes how the numbers are read. The rest is folded behind one line."""
    urgent = [*standings.reasons, *standings.urgent(standings.keys)]
    warnings = dict.fromkeys(w for key in standings.scores for w in standings.warnings(key))
    caution, note = Markup('<b class="caution">Caution.</b> {}'), Markup("<b>{}</b> {}")
    shown: list[str] = [caution.format(warning) for warning in urgent]
    if standings.bounds:
        shown.append(note.format(*ESTIMATED))
    folded = [escape(warning) for warning in warnings if warning not in urgent]
    folded += [
        note.format(*said) for said in standings.notes("the Change page") if said != ESTIMATED
    ]
    details = Markup("<details><summary>{} on these measures</summary>{}</details>")
    inside = Markup().join(map(Markup("<p>{}</p>").format, folded))
    return shown + ([details.format(NOTE.count(len(folded)), inside)] if folded else [])


def offer_thinning(view: View) -> None:
    """Where Cross-face meets an almost complete projection, the button that thins it."""
    if thinnable(view):
        with st.container(horizontal=True, vertical_alignment="center", gap="small"):
            text.caption("For Cross-face:", width="content")
            steps.offer_shared(view.workspace.network, view.standings.mode)


def thinnable(view: View) -> bool:
    standings = view.standings
    if "crossface" not in standings.keys:
        return False
    from fcaviz.analysis.centrality.crossface import complete_projection  # loads numba

    return cached(complete_projection, standings.network, standings.mode) is not None


def download_menu(view: View, table: pd.DataFrame, what: str, about: str) -> None:
    with view.tools.popover("Download", icon=":material/download:"), st.container(width=340):
        text.caption(about)
        table_downloads(view.workspace.network, view.recorded(table, about), what)


def has_two_measures(view: View) -> bool:
    if len(view.standings.keys) < 2:
        text.note("This view compares measures: it needs two or more. Choose them under Options.")
        show_reasons(view.standings)
    return len(view.standings.keys) > 1
