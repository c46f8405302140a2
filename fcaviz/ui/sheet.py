"""A table ruled as in a paper, whose rows and headings can be clicked.

`st.dataframe` sorts only the rows that it was sent, has no room for "adapted" under a heading,
and cannot be pasted into a manuscript.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import streamlit as st
from markupsafe import Markup

from fcaviz._base.paths import UI_WEB
from fcaviz.draw.assets import read_assets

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
class Cell:
    text: str
    below: str = ""
    hint: str = ""
    shade: float = 0
    link: bool = False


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
    """Show the table, and return the `pick` of a row that was just clicked.

    The handlers get that, or a sortable column's place, before the page reruns.
    """
    row_picks = {f"row-{row.pick}": row.pick for row in rows if row.pick is not None}
    column_picks = {f"column-{i}": i for i, column in enumerate(columns) if column.sortable}

    def picked() -> None:
        pick = st.session_state[key].get("pick")
        for picks, handler in ((row_picks, on_row), (column_picks, on_column)):
            if handler and pick in picks:
                handler(picks[pick])

    html = Markup(
        '<div class="rows"><table><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>'
        '<div class="notes">{}</div>'
    ).format(
        Markup().join(_heading(place, column) for place, column in enumerate(columns)),
        Markup().join(_row(row, columns) for row in rows),
        Markup().join(map(Markup("<p>{}</p>").format, notes)),
    )
    order = repr([(column.title, column.order) for column in columns if column.order])
    data = {"html": str(html), "height": height, "order": order}
    return row_picks.get(_sheet(key=key, data=data, on_pick_change=picked).get("pick") or "")


def _tag(name: str, content: str, attributes: Mapping[str, str | bool]) -> Markup:
    pairs = (Markup(' {}="{}"').format(*pair) for pair in attributes.items() if pair[1])
    return Markup("<{0}{1}>{2}</{0}>").format(name, Markup().join(pairs), content)


def _content(text: str, below: Sequence[str], button: bool) -> Markup:
    lines = [_tag("small", line, {}) for line in below if line]
    return Markup().join([_tag("button", text, {}) if button else text, *lines])


def _heading(place: int, column: Column) -> Markup:
    attributes = {
        "scope": "col",
        "class": column.words and "words",
        "title": column.hint,
        "aria-sort": column.order,
        "data-pick": column.sortable and f"column-{place}",
    }
    return _tag("th", _content(column.title, column.marks, column.sortable), attributes)


def _row(row: Row, columns: Sequence[Column]) -> Markup:
    cells = []
    for place, (entry, column) in enumerate(zip(row.cells, columns, strict=True)):
        cell = entry if isinstance(entry, Cell) else Cell(entry)
        attributes = {
            "class": " ".join(
                (["action"] if cell.link else [])
                + (["words"] if column.words else [])
                + (["wraps"] if column.wraps else [])
            ),
            "title": cell.hint,
            "style": cell.shade > 0 and f"--shade:{cell.shade:.2f}",
        }
        content = _content(cell.text, [cell.below], not place and row.pick is not None)
        cells.append(_tag("td" if place else "th", content, attributes))
    pick = row.pick is not None and f"row-{row.pick}"
    return _tag(
        "tr", Markup().join(cells), {"class": row.selected and "selected", "data-pick": pick}
    )
