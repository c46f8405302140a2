"""The patterns as a list to pick from, and the selected one in words and on the network."""

from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
import streamlit as st
from markupsafe import Markup

from fcaviz.analysis.bipatterns import (
    BiPattern,
    BiPatterns,
    count_bipatterns,
    ha_core,
    mine_bipatterns,
)
from fcaviz.analysis.bipatterns.sides import ROLES, SURPLUS, Role
from fcaviz.draw.network.overlays import core_scene
from fcaviz.errors import LimitError
from fcaviz.fca.scaling import Item
from fcaviz.network import Network, Noun
from fcaviz.publish.tables.table import Cell
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.bipatterns import core_choice
from fcaviz.ui.bipatterns.lattice_view import lattice_view
from fcaviz.ui.cache import cached, content_key
from fcaviz.ui.downloads import table_downloads
from fcaviz.ui.figure_maker import figure_button
from fcaviz.ui.sheet import Column, Row, sheet
from fcaviz.workspace.choices.for_bipatterns import (
    choose_row,
    chosen_row,
    chosen_single,
    mining_cuts,
)
from fcaviz.workspace.settings import PATTERN_SIZES
from fcaviz.workspace.workspace import Workspace

# The patterns as a table of sentences, to sort, filter and pick from.

MOST_ROWS = 200
PATTERN = Noun("pattern", "patterns")
# Title, hint and format. A first click sorts each from the top, but homogeneity from the bottom.
COLUMNS = {
    "size": ("Core", "The number of nodes in the pattern's core", "{:,}"),
    "surplus": ("Surplus", SURPLUS, "{:+z,.0f}"),
    "homogeneity": ("Homogeneity", GLOSSARY["homogeneity"], "{:.2f}"),
}


def filter_menu(patterns: BiPatterns) -> np.ndarray:
    """The rows that pass the user's filters."""
    table, offered = patterns.table, {role: _offered(patterns, role) for role in ROLES}
    asked = {role: state.setting(f"bipatterns.{role}", options=offered[role]) for role in ROLES}
    least = state.setting("bipatterns.least")
    span = state.setting("bipatterns.homogeneity") or (0, 1)
    low, high = float(min(span)), float(max(span))
    active = sum(map(len, asked.values())) + bool(least) + ((low, high) != (0, 1))
    label = f"Filter ({active})" if active else "Filter"
    with st.popover(label, icon=":material/filter_alt:", key="pattern-filter"):
        for role in ROLES:
            bound = state.bound(f"bipatterns.{role}", options=offered[role])
            st.multiselect(f"All {role} have", list(offered[role]), width=340, **bound)
        st.number_input("Smallest core", *PATTERN_SIZES, **state.bound("bipatterns.least"))
        if _has_homogeneity(patterns):
            store = partial(state.set_setting, "bipatterns.homogeneity")
            st.slider("Homogeneity", 0.0, 1.0, **state.linked("homogeneity", (low, high), store))
    rows = patterns.having(*([offered[role][name] for name in asked[role]] for role in ROLES))
    passing = table["size"] >= least
    if _has_homogeneity(patterns):
        passing &= table["homogeneity"].between(low, high)
    return rows[passing.to_numpy()[rows]]


def _offered(patterns: BiPatterns, role: Role) -> dict[str, Item]:
    return {str(item): item for item in cached(patterns.items, role)}


def _has_homogeneity(patterns: BiPatterns) -> bool:
    """It is 0 throughout a two-mode network, and 1 for every single pattern."""
    return not patterns.network.modes and not patterns.single


def pattern_table(workspace: Workspace, patterns: BiPatterns, rows: np.ndarray, note: str) -> int:
    """Show the rows in the user's order. Returns the selected one."""
    names = [name for name in COLUMNS if name != "homogeneity" or _has_homogeneity(patterns)]
    orders = [sign + name for name in names for sign in "+-"]
    order = workspace.setting("bipatterns.order", options=orders)
    values = patterns.table[order[1:]].to_numpy()[rows] * (1 if order[0] == "+" else -1)
    shown = rows[np.argsort(values, kind="stable")[:MOST_ROWS]].tolist()
    if len(rows) > MOST_ROWS:
        note += f" Showing the first {MOST_ROWS}."
    chosen = chosen_row(workspace, patterns)
    chosen = shown[0] if chosen is None or chosen not in rows else chosen

    def sort(place: int) -> None:
        name = names[place - 2]
        first, second = "+-" if name == "homogeneity" else "-+"
        state.set_setting("bipatterns.order", (second if order == first + name else first) + name)

    arrows = {f"-{order[1:]}": "ascending", f"+{order[1:]}": "descending"}
    columns = [
        Column(title, (), hint, sortable=True, order=arrows[order] if name == order[1:] else "")
        for name in names
        for title, hint, _ in [COLUMNS[name]]
    ]
    facts = patterns.table.iloc[shown].to_dict("records")
    cells: list[list[Cell | str]] = [
        [f"{n}", patterns.sentence(row), *(COLUMNS[name][2].format(own[name]) for name in names)]
        for n, (row, own) in enumerate(zip(shown, facts, strict=True), start=1)
    ]
    sheet(
        "patterns",
        [Column(""), Column("Pattern", words=True, wraps=True), *columns],
        [Row(own, row, row == chosen) for row, own in zip(shown, cells, strict=True)],
        canvas.fill(96),
        [f"{note} Click one to draw its core."],
        on_row=partial(choose_row, workspace, patterns),
        on_column=sort,
    )
    return chosen


def sentence_table(patterns: BiPatterns, rows: np.ndarray) -> pd.DataFrame:
    table = patterns.table.iloc[rows].reset_index(drop=True)
    table.insert(0, "pattern", [patterns.sentence(row) for row in rows.tolist()])
    return table


# The left half of the Bi-patterns page, and its export menu.

VIEWS = {"short": "Short list", "all": "All patterns", "lattice": "Lattice", "cores": "Core sizes"}
FEW = 3  # a list this short leaves room for the core sizes
MOST_EXPORTED = 10_000


class Shown(NamedTuple):
    patterns: BiPatterns
    rows: np.ndarray
    selected: BiPattern | None


def patterns_view(workspace: Workspace, core: tuple[int, int]) -> Shown | None:
    """Nothing is mined while the core sizes are shown."""
    top = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with top:
        view = state.view_switch("bipatterns.view", VIEWS, width="stretch")
    core_choice.core_rule(workspace.network, core)
    if view == "cores":
        core_choice.core_grid(workspace.network, core, 130)
        return None
    problem = workspace.network, core, mining_cuts(workspace), chosen_single(workspace)
    job = jobs.submit("Mining patterns", mine_bipatterns, *problem)
    patterns = jobs.outcome(job)
    if isinstance(job.error, LimitError):
        _counting(problem)
    if not patterns:
        core_choice.core_grid(workspace.network, core, 130 if job.succeeded else 230)
        return None
    if view == "lattice":
        row = lattice_view(workspace, patterns)
        return Shown(patterns, np.arange(len(patterns)), None if row is None else patterns[row])
    with top:
        rows = filter_menu(patterns)
    return Shown(patterns, rows, _listing(workspace, patterns, rows, short=view == "short"))


def _listing(
    workspace: Workspace, patterns: BiPatterns, rows: np.ndarray, short: bool
) -> BiPattern | None:
    pool = PATTERN.count(len(patterns))
    if not len(rows):
        text.note(f"The filter lets through none of the {pool}.")
        return None
    pool = f"{len(rows):,} of {pool}" if len(rows) < len(patterns) else pool
    if not short:
        return patterns[pattern_table(workspace, patterns, rows, f"{pool}.")]
    listed = jobs.compute("Choosing patterns", patterns.short_list, rows)
    if listed is None:
        return None
    note = f"From {pool}: those with the greatest surplus of ties whose cores differ."
    row = pattern_table(workspace, patterns, listed, note)
    if len(listed) <= FEW:
        core_choice.core_grid(workspace.network, patterns.core, 190 + 42 * len(listed))
    return patterns[row]


def _counting(problem: tuple) -> None:
    key = content_key(problem)
    if state.scratch().get("counted") != key:
        st.button("Count them", on_click=state.scratch().update, kwargs={"counted": key})
    elif (count := jobs.compute("Counting patterns", count_bipatterns, *problem)) is not None:
        text.write(f"There are exactly {PATTERN.count(count)}.")


def single_switch(network: Network) -> None:
    if not network.modes:  # two modes have different attributes
        st.toggle(
            "Single",
            help="For comparison: single patterns, which ask the same of senders and receivers.",
            **state.bound("bipatterns.single"),
        )


def export_menu(network: Network, shown: Shown | None) -> None:
    menu = st.popover("Export", icon=":material/download:", key="export-menu", on_change="rerun")
    if not menu.open:
        return
    with menu:
        if shown:
            rows = shown.rows[:MOST_EXPORTED]
            rest = (
                ", the largest; fcaviz bipatterns lists all" if len(rows) < len(shown.rows) else ""
            )
            text.caption(f"{PATTERN.count(len(rows))}{rest}")
            table = cached(sentence_table, shown.patterns, rows)
            table_downloads(network, table, "patterns")
        text.caption("The drawing")
        figure_button("core", "export-menu")


# The selected pattern, or the whole core, in words and on the network.


def core_drawing(network: Network, core: tuple[int, int], pattern: BiPattern | None) -> None:
    node = state.selected_node()
    if pattern is None:
        senders, receivers = (side.tolist() for side in cached(ha_core, network, core))
    else:
        senders, receivers = pattern.senders, pattern.receivers
    with st.container(key="pattern", horizontal=True, wrap=False):
        title = (
            pattern.sentence if pattern else f"The {core[0]}-{core[1]} core of the whole network"
        )
        facts = _roles(network, set(senders), set(receivers))
        if pattern and not network.modes:
            facts += Markup(" {} {:.2f}: of the {} that fit either side, {:,} fit both.").format(
                text.term("Homogeneity"),
                pattern.homogeneity,
                network.wording.source.count(pattern.selected_either),
                pattern.selected_both,
            )
        text.write(Markup("<h2>{}</h2><p>{}</p>").format(title, facts))
        by_role = st.toggle(
            "By role",
            help="Draw the core alone: senders on the left, receivers on the right.",
            **state.bound("bipatterns.by_role"),
        )
    scene = core_scene(network, senders, receivers, node, by_role)
    canvas.canvas(
        scene,
        "core",
        canvas.fill(108),
        lambda dot: state.select_node(None if int(dot) == node else int(dot)),
    )


def _roles(network: Network, senders: set[int], receivers: set[int]) -> Markup:
    if not senders:
        return Markup("No node is left: lower h or a.")
    source, target = network.wording.source, network.wording.target
    if network.modes:
        return Markup(
            'The core has <span class="mode-1">{}</span> and <span class="mode-2">{}</span>.'
        ).format(source.count(len(senders)), target.count(len(receivers)))
    parts = [
        Markup('<span class="{}">{}</span>').format(role, verb.count(len(nodes)))
        for role, verb, nodes in (
            ("mode-1", Noun("only sends", "only send"), senders - receivers),
            ("mode-2", Noun("only receives", "only receive"), receivers - senders),
            ("both", Noun("sends and receives", "send and receive"), senders & receivers),
        )
        if nodes
    ]
    size = source.count(len(senders | receivers))
    return Markup("The core has {}: {}.").format(size, Markup(", ").join(parts))
