"""A table as HTML, for the pages, the report and notebooks. Only `Markup` is not escaped."""

from collections.abc import Iterable, Mapping

from markupsafe import Markup

from fcaviz.publish.tables.table import Cell, Table, as_cell, note_lines, runs


def table_html(table: Table) -> Markup:
    """The grid alone. Each place has its own style sheet, and its own room for the words."""
    head = []
    if table.spanners:
        spanned = runs(table, range(len(table.headings)))
        head.append(_row(_spanner(cell, len(places)) for cell, places in spanned))
    if table.headings:
        head.append(_row(_heading(table, place) for place in range(len(table.headings))))
    body = Markup().join(_body_row(table, row) for row in range(len(table.rows)))
    return _tag("table", (_tag("thead", Markup().join(head)) if head else "") + _tag("tbody", body))


def notes_html(table: Table) -> Markup:
    lines = note_lines(table)
    marked = ((_tag("sup", line.mark) + " " if line.mark else "") + line.text for line in lines)
    return Markup().join(_tag("p", text, {"class": "note"}) for text in marked)


def _tag(name: str, content: str, attributes: Mapping[str, object] | None = None) -> Markup:
    pairs = (Markup(' {}="{}"').format(*pair) for pair in (attributes or {}).items() if pair[1])
    return Markup("<{0}{1}>{2}</{0}>").format(name, Markup().join(pairs), content)


def _row(cells: Iterable[Markup], attributes: Mapping[str, object] | None = None) -> Markup:
    return _tag("tr", Markup().join(cells), attributes)


def _content(cell: Cell, button: bool = False) -> Markup:
    parts = [_tag("button", cell.text) if button else cell.text]
    if cell.mark:
        parts.append(_tag("sup", cell.mark))
    parts += [_tag("small", line) for line in cell.below.split("\n") if line]
    return Markup().join(parts)


def _spanner(cell: Cell, span: int) -> Markup:
    return _tag("th", _content(cell), {"colspan": span, "class": cell.text and "spanner"})


def _heading(table: Table, place: int) -> Markup:
    cell = as_cell(table.headings[place])
    attributes = {
        "scope": "col",
        "class": place in table.words and "words",
        "title": cell.hint,
        "aria-sort": cell.order,
        "data-pick": cell.link and f"column-{place}",
    }
    return _tag("th", _content(cell, cell.link), attributes)


def _body_row(table: Table, row: int) -> Markup:
    pick, cells = table.picks[row] if table.picks else None, []
    for place, cell in enumerate(map(as_cell, table.rows[row])):
        looks = {"action": cell.link, "words": place in table.words, "wraps": place in table.wraps}
        shade = cell.shade > 0 and f"--shade:{cell.shade:.2f}"
        attributes = {
            "class": " ".join(look for look, holds in looks.items() if holds),
            "title": cell.hint,
            "style": f"background:{cell.background}" if cell.background else shade,
        }
        content = _content(cell, not place and pick is not None)
        cells.append(_tag("td" if place else "th", content, attributes))
    selected = row == table.marked and "selected"
    return _row(cells, {"class": selected, "data-pick": pick is not None and f"row-{pick}"})
