"""A table ruled as in a paper, whose rows and headings can be clicked.

`st.dataframe` sorts only the rows that it was sent, has no room for "adapted" under a heading,
and cannot be pasted into a manuscript.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import streamlit as st
from markupsafe import Markup

from fcaviz._base.paths import UI_WEB
from fcaviz.draw.assets import read_assets
from fcaviz.publish.tables.html import table_html
from fcaviz.publish.tables.table import Cell, Table, as_cell

_sheet = st.components.v2.component(
    "fcaviz_sheet",
    html='<div class="sheet">\n</div>',
    css=read_assets(UI_WEB / "sheet.css"),
    js=read_assets(UI_WEB / "sheet.js"),
)


@dataclass(frozen=True)
class Column:
    """`order` is "ascending" or "descending" on the column that the rows are sorted by."""

    title: str
    marks: Sequence[str] = ()
    hint: str = ""
    words: bool = False
    wraps: bool = False
    sortable: bool = False
    order: str = ""


@dataclass(frozen=True)
class Row:
    """The first cell heads the row. One with a `pick` can be clicked."""

    cells: Sequence[Cell | str]
    pick: int | None = None
    selected: bool = False


def sheet(
    key: str,
    columns: Sequence[Column],
    rows: Sequence[Row],
    height: str,
    notes: Sequence[str] = (),
    on_row: Callable[[int], None] | None = None,
    on_column: Callable[[int], None] | None = None,
) -> int | None:
    """As `show_table`, for a table that only a page shows."""
    table = Table(
        "",
        [
            Cell(c.title, "\n".join(c.marks), c.hint, link=c.sortable, order=c.order)
            for c in columns
        ],
        [row.cells for row in rows],
        words=[place for place, column in enumerate(columns) if column.words],
        wraps=[place for place, column in enumerate(columns) if column.wraps],
        marked=next((place for place, row in enumerate(rows) if row.selected), None),
        picks=[row.pick for row in rows],
    )
    return show_table(key, table, height, notes, on_row, on_column)


def show_table(
    key: str,
    table: Table,
    height: str,
    notes: Sequence[str] = (),
    on_row: Callable[[int], None] | None = None,
    on_column: Callable[[int], None] | None = None,
) -> int | None:
    """Show the table over these notes, and return the pick of a row that was just clicked.

    The handlers get that, or a sortable column's place, before the page reruns.
    """
    headings = list(map(as_cell, table.headings))
    row_picks = {f"row-{pick}": pick for pick in table.picks if pick is not None}
    column_picks = {f"column-{i}": i for i, heading in enumerate(headings) if heading.link}

    def picked() -> None:
        pick = st.session_state[key].get("pick")
        for picks, handler in ((row_picks, on_row), (column_picks, on_column)):
            if handler and pick in picks:
                handler(picks[pick])

    html = Markup('<div class="rows">{}</div><div class="notes">{}</div>').format(
        table_html(table), Markup().join(map(Markup("<p>{}</p>").format, notes))
    )
    order = repr([(heading.text, heading.order) for heading in headings if heading.order])
    data = {"html": str(html), "height": height, "order": order}
    return row_picks.get(_sheet(key=key, data=data, on_pick_change=picked).get("pick") or "")
