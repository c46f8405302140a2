"""The Context page's table: its rows and columns, picking among them, and its downloads."""

from collections.abc import Sequence

import numpy as np
import streamlit as st
from markupsafe import Markup

from fcaviz.draw.crosstable import TableMarks, block_order
from fcaviz.draw.network.network_scene import biclique_style, nodes_beside
from fcaviz.errors import LimitError
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.covers import without
from fcaviz.fca.reduction import Reduction, arrows
from fcaviz.io.export import CONTEXT_EXPORTS
from fcaviz.ui import canvas, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.context import editing
from fcaviz.ui.crosstable import MOST_CELLS, cross_table
from fcaviz.ui.downloads import export_losses, file_stem
from fcaviz.ui.lattice.concept_panel import biclique_sentences
from fcaviz.ui.lattice.selection import Shown
from fcaviz.workspace.workspace import Workspace

# Picking rows or columns to see what they share, and the concept that this leads to.


def picked(workspace: Workspace, context: Context, concept: Concept) -> Concept:
    """The picked rows and columns, while the selected concept is still the one they lead to."""
    rows = workspace.setting("context.rows", options=range(context.shape[0]))
    columns = workspace.setting("context.columns", options=range(context.shape[1]))
    current = (rows or columns) and _concept_of(context, rows, columns) == concept
    return Concept(tuple(rows), tuple(columns)) if current else Concept((), ())


def pick(scope: str, index: int) -> None:
    """A click on a label. Rows and columns are picked apart."""
    rows, columns = picked(state.workspace(), state.context(), state.selected_concept())
    if scope == "row":
        _choose(sorted({*rows} ^ {index}), [])
    else:
        _choose([], sorted({*columns} ^ {index}))


def _choose(rows: list[int], columns: list[int]) -> None:
    state.set_setting("context.rows", rows)
    state.set_setting("context.columns", columns)
    if rows or columns:
        state.select_concept(_concept_of(state.context(), rows, columns))


def _concept_of(context: Context, rows: list[int], columns: list[int]) -> Concept:
    return context.concept_of_objects(rows) if rows else context.concept_of_attributes(columns)


def picking_panel(shown: Shown) -> None:
    context, concept = shown.context, shown.concept
    rows, columns = picked(shown.workspace, context, concept)
    with st.container(key="picking", gap="xsmall"):
        if rows or columns:
            text.write(_derivation(context, concept, rows, columns))
        else:
            text.caption(
                Markup(
                    "Click the names of rows or columns to see what they share: their {}."
                ).format(text.term("derivation"))
            )
        text.write(biclique_sentences(context, concept))
        with st.container(horizontal=True):
            if st.button("Show in the lattice", type="primary", icon=":material/account_tree:"):
                state.go_to("lattice")
            if rows or columns:
                st.button("Clear the picks", on_click=_choose, args=([], []))
    style = biclique_style(shown.network, context, concept)
    most = nodes_beside(shown.network, style)
    canvas.network_canvas(shown.network, "context-network", style, canvas.fill(12, 0.62), most)


def _derivation(
    context: Context, concept: Concept, rows: tuple[int, ...], columns: tuple[int, ...]
) -> Markup:
    words = context.wording

    def objects(members: tuple[int, ...]) -> Markup:
        return text.names(context.object_names(members), "mode-1")

    def attributes(members: tuple[int, ...]) -> Markup:
        return text.names(context.attribute_names(members), "mode-2")

    if rows:
        first = Markup("{} {} {}.").format(
            objects(rows),
            "share" if len(rows) > 1 else words.verb.one,
            attributes(concept.intent) or f"no {words.target.one}",
        )
        more = objects(without(concept.extent, rows))
    else:
        first = Markup("{} {} shared by {}.").format(
            attributes(columns),
            "are" if len(columns) > 1 else "is",
            objects(concept.extent) or f"no {words.source.one}",
        )
        more = attributes(without(concept.intent, columns))
    second = Markup("That also holds for {}, which completes").format(more) if more else "That is"
    return Markup("{} {} the {} in red.").format(first, second, text.term("concept"))


# The Context page's table: which rows and columns it shows, and in what order.

MOST_PICTURED = 20_000  # rows, and columns


def table_controls() -> None:
    st.text_input(
        "Search",
        placeholder="Search names",
        icon=":material/search:",
        label_visibility="collapsed",
        width=180,
        **state.bound("context.search"),
    )
    st.toggle(
        "Concept as one block",
        help="Reorder rows and columns so that the selected concept's crosses touch.",
        **state.bound("context.block"),
    )


def context_table(shown: Shown, editable: bool = False, reduction: Reduction | None = None) -> None:
    """With a `reduction`, the table shows its arrows and what would go, in place of the concept."""
    context, concept = shown.context, shown.concept
    rows, columns = list(range(context.shape[0])), list(range(context.shape[1]))
    if shown.workspace.setting("context.block"):
        rows, columns = block_order(context, concept)
    notes = []
    if search := shown.workspace.setting("context.search").strip():
        found = _found(context.objects, rows, search), _found(context.attributes, columns, search)
        if not any(found):
            notes.append(f"No name contains “{search}”.")
        elif all(found) and context.objects == context.attributes:
            rows = found[0]
        else:
            rows, columns = found[0] or rows, found[1] or columns
        if (len(rows), len(columns)) != context.shape and len(rows) < MOST_PICTURED:
            columns = _crossed(context, rows, columns)
    if max(len(rows), len(columns)) > MOST_PICTURED:
        rows = _fullest(rows, context.rows.indptr, concept.extent)
        columns = _fullest(columns, context.columns.indptr, concept.intent)
        notes.append("These are the selected concept's, and those with the most crosses.")
    if (len(rows), len(columns)) != context.shape:
        notes.insert(
            0,
            f"Showing {len(rows):,} of {context.shape[0]:,} rows and {len(columns):,} of "
            f"{context.shape[1]:,} columns; totals count them all.",
        )
    pictured = len(rows) * len(columns) > MOST_CELLS
    if pictured:
        table = "a table with arrows" if reduction is not None else "a table"
        notes.append(f"Each speck is a cross. Scroll to zoom, drag to pan, or search for {table}.")
    with st.container():
        if notes:
            text.caption(" ".join(notes))
    if reduction is not None:
        signs = None if pictured else cached(arrows, context, rows, columns)
        marks = TableMarks(gone=(reduction.rows, reduction.columns), arrows=signs)
        height = canvas.fill(34 if notes else 0, 0.7)
        cross_table(context, "cross-table", rows=rows, columns=columns, marks=marks, height=height)
        return
    cross_table(
        context,
        "cross-table",
        concept,
        rows,
        columns,
        picked=picked(shown.workspace, context, concept),
        height=canvas.fill(34 if notes else 0),
        on_pick=pick,
        on_toggle=editing.toggle_cell if editable else None,
    )


def _fullest(lines: list[int], starts: np.ndarray, selected: Sequence[int]) -> list[int]:
    """As many as can be pictured, in their order."""
    crosses = np.diff(starts).astype(float)
    crosses[list(selected)] = np.inf
    kept = np.argsort(-crosses[lines], kind="stable")[:MOST_PICTURED]
    return [lines[place] for place in np.sort(kept).tolist()]


def _found(names: Sequence[str], order: list[int], search: str) -> list[int]:
    """Commas separate several names."""
    parts = [part.strip() for part in search.casefold().split(",") if part.strip()]
    return [i for i in order if any(part in names[i].casefold() for part in parts)]


def _crossed(context: Context, rows: list[int], columns: list[int]) -> list[int]:
    """In a wide table, leave out the columns where the rows that were found have no cross."""
    if len(columns) <= 120:
        return columns
    used = set(context.rows[rows].indices.tolist())
    return [m for m in columns if m in used] or columns


# The Context page's download menu.


def export_menu(shown: Shown) -> None:
    menu = st.popover("Export", icon=":material/download:", key="export-menu", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=300):
        for export in CONTEXT_EXPORTS:
            try:
                content = cached(export.write, shown.context)
            except LimitError as error:
                text.caption(f"{export.title}: {error}")
                continue
            name = file_stem() + export.ending
            st.download_button(
                export.title, content, name, help=export.about, on_click="ignore", width="stretch"
            )
        if shown.kind != "attributes":
            export_losses(CONTEXT_EXPORTS, shown.network)
