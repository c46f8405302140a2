"""A table as a notebook shows it."""

from markupsafe import Markup

from fcaviz.publish.tables.table import Cell, Table, as_cell, note_lines, runs


def table_html(table: Table) -> str:
    def cell(tag: str, entry: str | Cell, side: str, span: int = 1) -> Markup:
        shown = as_cell(entry)
        form = Markup('<{0} colspan="{1}" style="text-align:{2}">{3}<sup>{4}</sup></{0}>')
        return form.format(tag, span, side, shown.text, shown.mark)

    sides = ["left" if place in table.words else "right" for place in range(len(table.headings))]
    spanners = runs(table, range(len(sides))) if table.spanners else []
    lines = [[cell("th", spanner, "center", len(places)) for spanner, places in spanners]]
    for tag, row in [("th", table.headings), *(("td", row) for row in table.rows)]:
        lines.append([cell(tag, entry, side) for entry, side in zip(row, sides, strict=True)])
    rows = (Markup("<tr>{}</tr>").format(Markup().join(line)) for line in lines if line)
    # The classes keep a notebook from reading $x$ as mathematics.
    note = Markup("<br><small><sup>{}</sup> {}</small>")
    return str(
        Markup(
            '<div class="tex2jax_ignore mathjax_ignore"><p>{}</p><table>{}</table>{}</div>'
        ).format(
            table.caption,
            Markup().join(rows),
            Markup().join(note.format(line.mark, line.text) for line in note_lines(table)),
        )
    )
