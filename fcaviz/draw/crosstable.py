"""A context as an HTML cross table, with the selected concept in red."""

from collections.abc import Collection, Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple

import numpy as np

from fcaviz._base.paths import DRAW_WEB
from fcaviz.draw.assets import read_assets
from fcaviz.fca.context import Concept, Context, gather
from fcaviz.fca.reduction import SIGNS

NO_CONCEPT = Concept((), ())


class TableMarks(NamedTuple):
    """What a page adds to the table.

    A rule's `premise` and `conclusion` get a band under their columns, and a conclusion that a
    row of the concept lacks is outlined. The rows and columns that are `gone` are struck out.
    `arrows` has the arrow relations of the cells shown.
    """

    premise: Collection[int] = ()
    conclusion: Collection[int] = ()
    gone: tuple[Collection[int], Collection[int]] = ((), ())
    arrows: np.ndarray | None = None


NO_MARKS = TableMarks()


def table_style() -> str:
    return read_assets(DRAW_WEB / "crosstable.css")


def block_order(context: Context, concept: Concept) -> tuple[list[int], list[int]]:
    """Rows and columns with the concept's first, then those that come closest to joining it."""

    def order(own: Sequence[int], others: Sequence[int], side: Context) -> list[int]:
        met = gather(side.columns, np.array(others, dtype=np.int64))
        closeness = np.bincount(met, minlength=side.shape[0])
        closeness[list(own)] = len(others) + 1
        return np.argsort(-closeness, kind="stable").tolist()

    return (
        order(concept.extent, concept.intent, context),
        order(concept.intent, concept.extent, context.transposed),
    )


def excerpt(
    context: Context, concept: Concept, most_rows: int, most_columns: int
) -> tuple[list[int], list[int]]:
    """All rows and columns if they fit; else those in and around the concept."""
    rows, columns = context.shape
    if rows <= most_rows and columns <= most_columns:
        return list(range(rows)), list(range(columns))
    ordered = block_order(context, concept)
    return ordered[0][:most_rows], ordered[1][:most_columns]


def table_html(
    context: Context,
    concept: Concept = NO_CONCEPT,
    rows: Sequence[int] | None = None,
    columns: Sequence[int] | None = None,
    picked: Concept = NO_CONCEPT,
    totals: bool = True,
    marks: TableMarks = NO_MARKS,
) -> str:
    """The given rows and columns, in that order. Totals always count the whole context.

    `picked` holds the rows and columns that the user has marked.
    """
    rows = range(context.shape[0]) if rows is None else rows
    columns = range(context.shape[1]) if columns is None else columns
    crosses = context.rows[list(rows)][:, list(columns)].toarray().tolist() if rows else []
    extent, intent = set(concept.extent), set(concept.intent)
    row_sums, column_sums = np.diff(context.rows.indptr), np.diff(context.columns.indptr)
    upright = any(len(context.attributes[m]) > 2 for m in columns)

    gone_rows, gone_columns = marks.gone

    def cell(g: int, m: int, cross: bool, sign: int) -> str:
        kind = ""
        if cross:
            kind = "x in" if g in extent and m in intent else "x"
        elif sign or (g in extent and m in marks.conclusion):
            kind = "arrow" if sign else "lacks"
        kind += " gone" if g in gone_rows or m in gone_columns else ""
        opening = f'<td class="{kind}">' if kind else "<td>"
        return f"{opening}{'×' if cross else SIGNS[sign]}</td>"

    head = "".join(
        _label("col", m, context.attributes[m], intent, picked.intent, gone_columns)
        for m in columns
    )
    total = '<th class="total" scope="col"><span>Total</span></th>' if totals else ""
    look = "upright" if upright else ""
    lines = [f'<thead class="{look}"><tr><td></td>{head}{total}</tr></thead><tbody>']
    signs = np.zeros((len(rows), len(columns)), int) if marks.arrows is None else marks.arrows
    for g, row, arrows in zip(rows, crosses, signs.tolist(), strict=True):
        cells = "".join(cell(g, *own) for own in zip(columns, row, arrows, strict=True))
        label = _label("row", g, context.objects[g], extent, picked.extent, gone_rows)
        total = f'<td class="total">{row_sums[g]}</td>' if totals else ""
        lines.append(f"<tr>{label}{cells}{total}</tr>")
    lines.append("</tbody>")
    if totals:
        sums = "".join(f"<td>{column_sums[m]}</td>" for m in columns)
        grand = f'<td class="total">{context.rows.nnz}</td>'
        lines.append(f'<tfoot><tr><th scope="row">Total</th>{sums}{grand}</tr></tfoot>')
    elif marks.premise or marks.conclusion:
        lines.append(f'<tfoot><tr><th scope="row"></th>{_bands(columns, marks)}</tr></tfoot>')
    return f'<table class="cross">{"".join(lines)}</table>'


def _bands(columns: Sequence[int], marks: TableMarks) -> str:
    roles = (
        "if" if m in marks.premise else ("then" if m in marks.conclusion else "") for m in columns
    )
    return "".join(
        f'<td class="{role}" colspan="{len(list(run))}">{role}</td>' for role, run in groupby(roles)
    )


def _label(scope: str, index: int, name: str, *marked: Collection[int]) -> str:
    """`marked` has the rows or columns that are in the concept, picked, and gone."""
    pairs = zip(("in", "picked", "gone"), marked, strict=True)
    classes, name = " ".join(mark for mark, own in pairs if index in own), escape(name)
    return (
        f'<th scope="{scope}" data-index="{index}" class="{classes}" title="{name}">'
        f"<span>{name}</span></th>"
    )
