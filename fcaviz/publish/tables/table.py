"""What a table is, in whichever format it is written. Every string is plain text."""

import math
import re
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from unicodedata import east_asian_width

from fcaviz._base.digits import Format, column_format

TIED = "="
_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Cell:
    """A spreadsheet gets `value` in the number format `shape`; all other formats get `text`.

    `mark` is the raised letter of a note. The rest is for HTML alone: small lines `below`, a `hint`
    on hover, and a `background` or a `shade` from 0 to 1. A `link` can be clicked; a heading that
    is one sorts the rows, and has their `order`, "ascending" or "descending", if it did.
    """

    text: str
    below: str = ""
    hint: str = ""
    shade: float = 0
    link: bool = False
    order: str = ""
    background: str = ""
    value: float | None = None
    shape: str = "General"
    mark: str = ""


@dataclass(frozen=True)
class Table:
    """The columns in `words` are set flush left, and the row `marked` stands out.

    `spanners` has a heading, or "", above each column; equal neighbours are joined. The first
    `stub` columns are repeated where a table is too wide for the page. A note that is a `Cell`
    explains its `mark`. On a page, the columns in `wraps` break their lines, and a click on a row
    gives its entry in `picks`.
    """

    caption: str
    headings: Sequence[str | Cell]
    rows: Sequence[Sequence[str | Cell]]
    words: Sequence[int] = (0,)
    marked: int | None = None
    notes: Sequence[str | Cell] = ()
    spanners: Sequence[str | Cell] = ()
    stub: int = 1
    wraps: Sequence[int] = ()
    picks: Sequence[int | None] = ()

    @property
    def columns(self) -> list["Column"]:
        spanners = self.spanners or [""] * len(self.headings)
        return [
            Column(heading, [row[place] for row in self.rows], place in self.words, spanners[place])
            for place, heading in enumerate(self.headings)
        ]

    def with_columns(self, columns: Sequence["Column"]) -> "Table":
        """With these in place of its own."""
        made = of_columns(self.caption, columns, self.notes, self.stub)
        return replace(made, marked=self.marked, picks=self.picks)


@dataclass(frozen=True)
class Column:
    heading: str | Cell
    cells: Sequence[str | Cell]
    words: bool = False
    spanner: str | Cell = ""


def of_columns(
    caption: str, columns: Sequence[Column], notes: Iterable[str | Cell] = (), stub: int = 1
) -> Table:
    spanners = [column.spanner for column in columns]
    return Table(
        caption,
        [column.heading for column in columns],
        list(zip(*(column.cells for column in columns), strict=True)),
        words=[place for place, column in enumerate(columns) if column.words],
        notes=list(dict.fromkeys(filter(None, notes))),
        spanners=spanners if any(spanners) else (),
        stub=stub,
    )


def as_cell(entry: str | Cell) -> Cell:
    return entry if isinstance(entry, Cell) else Cell(entry)


def number_cell(value: float, form: Format, tied: bool = False) -> Cell:
    """
    >>> cell = number_cell(3, Format(), tied=True)
    >>> cell.text, cell.value, cell.shape
    ('=3', 3.0, '"="#,##0')
    """
    if not math.isfinite(value):
        return Cell("" if math.isnan(value) else "∞" if value > 0 else "−∞")
    shape = (f'"{TIED}"' if tied else "") + form.excel
    if tied and value < 0:  # else the minus would come first
        shape += f';"{TIED}-"{form.excel}'
    return Cell(TIED * tied + form(value), value=float(value), shape=shape)


def number_cells(values: Iterable[float], form: Format | None = None) -> list[Cell]:
    """A column, in its one format."""
    values = list(values)
    form = form or column_format(values)
    return [number_cell(value, form) for value in values]


def runs(table: Table, places: Sequence[int]) -> list[tuple[Cell, list[int]]]:
    """These columns, with those under one spanner together."""
    joined: list[tuple[Cell, list[int]]] = []
    for place in places:
        spanner = as_cell(table.spanners[place] if table.spanners else "")
        if joined and spanner.text and spanner == joined[-1][0]:
            joined[-1][1].append(place)
        else:
            joined.append((spanner, [place]))
    return joined


def note_lines(table: Table) -> list[Cell]:
    """The general notes as one paragraph without a mark, then those with one."""
    general = " ".join(note for note in table.notes if isinstance(note, str))
    return ([Cell(general)] if general else []) + [n for n in table.notes if isinstance(n, Cell)]


def printable(text: str) -> str:
    """With a space for each character that an XML file cannot hold, or a cell should not."""
    return _NOT_XML.sub(" ", text)


def first_of(shown: int, total: int, things: str) -> str:
    """
    >>> first_of(10, 1200, "cliques"), first_of(3, 3, "cliques")
    ('The first 10 of 1,200 cliques', 'All cliques')
    """
    return f"The first {shown:,} of {total:,} {things}" if shown < total else f"All {things}"


def which_rows(shown: int, held: int, total: int, things: str) -> str:
    """As `first_of`, for a frame that may have `held` only a selection of the result.

    >>> which_rows(11, 11, 18, "women"), which_rows(5, 11, 18, "women")
    ('A selection of 11 of the 18 women', 'The first 5 of a selection of 11 of the 18 women')
    """
    if held >= total:
        return first_of(shown, held, things)
    start = f"The first {shown:,} of a" if shown < held else "A"
    return f"{start} selection of {held:,} of the {total:,} {things}"


# Fit a table to a page whose font is not known: widths are guessed, generously, in ems.

GAP = 1.0  # between columns
WIDEST = 16.0  # a column of words wraps past this, unless the table has room to spare
Measure = Callable[[str], float]


def text_width(text: str) -> float:
    def width(sign: str) -> float:
        if east_asian_width(sign) in "WF":
            return 1
        if sign in "iljtfrI.,;:'() -":
            return 0.34
        return 0.84 if sign in "mwMW=<>±×−%+" else 0.72 if sign.isupper() else 0.53

    return sum(map(width, text))


def heading_lines(table: Table, place: int) -> list[str]:
    """A heading that is much wider than its numbers takes two lines."""
    text = as_cell(table.headings[place]).text
    longest = max((len(as_cell(row[place]).text) for row in table.rows), default=0)
    room = max(longest + 2, len(text) // 2 + 3, 9)
    return textwrap.wrap(text, room, break_long_words=False, break_on_hyphens=False) or [""]


def column_widths(table: Table, room: float, measure: Measure = text_width) -> list[float]:
    """With the gap. Columns of words share what the others leave of `room`."""

    def marked(cell: Cell, text: str) -> float:
        return measure(text) + 0.75 * measure(cell.mark)

    widths = []
    for place, heading in enumerate(map(as_cell, table.headings)):
        own = [marked(heading, line) for line in heading_lines(table, place)]
        widths.append(max(own + [measure(as_cell(row[place]).text) for row in table.rows]) + GAP)
    for spanner, places in runs(table, range(len(widths))):
        lack = marked(spanner, spanner.text) + GAP - sum(widths[place] for place in places)
        for place in places:
            widths[place] += max(lack, 0) / len(places)
    long = [place for place, width in enumerate(widths) if width > WIDEST]
    left = room - sum(width for width in widths if width <= WIDEST)
    for place in long:
        widths[place] = min(widths[place], max(WIDEST, left / len(long) - 0.01))
    return widths


def blocks(table: Table, widths: Sequence[float], room: float) -> list[list[int]]:
    """The columns of each block of a table that is cut to fit, as evenly as can be."""
    stub, rest = list(range(table.stub)), runs(table, range(table.stub, len(widths)))

    def filled(limit: float) -> list[list[int]]:
        parts = [list(stub)]
        for _, places in rest:
            if parts[-1] != stub and sum(widths[place] for place in parts[-1] + places) > limit:
                parts.append(list(stub))
            parts[-1] += places
        return parts

    fewest = filled(room)
    tighter = (filled(room * share / 100) for share in range(40, 100, 2))
    return next((parts for parts in tighter if len(parts) == len(fewest)), fewest)
