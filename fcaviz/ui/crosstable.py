"""The cross table on a page: a table while it is small, and a zoomable picture when large."""

from collections.abc import Callable, Collection, Sequence

import streamlit as st

from fcaviz._base.paths import UI_WEB
from fcaviz.draw.assets import read_assets
from fcaviz.draw.crosstable import NO_CONCEPT, NO_MARKS, TableMarks, table_html, table_style
from fcaviz.fca.context import Concept, Context
from fcaviz.ui.cache import content_key
from fcaviz.ui.canvas import FULL, css_height

MOST_CELLS = 14_000

_table = st.components.v2.component(
    "fcaviz_table",
    html='<div class="holder">\n</div>',
    css=table_style() + read_assets(UI_WEB / "table.css"),
    js=read_assets(UI_WEB / "table.js"),
)
_matrix = st.components.v2.component(
    "fcaviz_matrix",
    html='<div class="holder">\n<canvas role="img" aria-label="The cross table"></canvas></div>',
    css=read_assets(UI_WEB / "table.css"),
    js=read_assets(UI_WEB / "matrix.js"),
)


def cross_table(
    context: Context,
    key: str,
    concept: Concept = NO_CONCEPT,
    rows: Sequence[int] | None = None,
    columns: Sequence[int] | None = None,
    *,
    picked: Concept = NO_CONCEPT,
    marks: TableMarks = NO_MARKS,
    height: int | str = FULL,
    compact: bool = False,
    on_pick: Callable[[str, int], None] | None = None,
    on_toggle: Callable[[int, int], None] | None = None,
) -> None:
    """`on_pick` gets "row" or "col" and the index of a clicked label; `on_toggle` a clicked cell.

    A `compact` table has no totals.
    """
    rows = range(context.shape[0]) if rows is None else rows
    columns = range(context.shape[1]) if columns is None else columns

    def pick() -> None:
        if on_pick and (event := st.session_state[key].get("pick")):
            on_pick(event["scope"], event["index"])

    def toggle() -> None:
        if on_toggle and (event := st.session_state[key].get("toggle")):
            on_toggle(*event)

    data: dict[str, object]
    if len(rows) * len(columns) <= MOST_CELLS:
        html = table_html(context, concept, rows, columns, picked, not compact, marks)
        data = {"html": html, "compact": compact, "picks": bool(on_pick), "edits": bool(on_toggle)}
        data["ruled"] = bool(marks.premise or marks.conclusion)
        mount = _table
    else:
        shown = context.rows[list(rows)][:, list(columns)]
        data = {
            "frame": content_key(context, rows, columns),
            "rows": _lines(context.objects, rows, concept.extent, picked.extent, marks.gone[0]),
            "columns": _lines(
                context.attributes, columns, concept.intent, picked.intent, marks.gone[1]
            ),
            "starts": shown.indptr.tolist(),
            "crosses": shown.indices.tolist(),
        }
        mount, key = _matrix, f"{key}-picture"
    data["height"] = css_height(height)
    mount(key=key, data=data, on_pick_change=pick, on_toggle_change=toggle)


def _lines(names: Sequence[str], shown: Sequence[int], *marked: Collection[int]) -> list[tuple]:
    """Index and name, and whether each is in the concept, picked, and gone."""
    sets = [set(own) for own in marked]
    return [(i, names[i], *(int(i in own) for own in sets)) for i in shown]
