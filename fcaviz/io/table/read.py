"""Score the ways to read a table, and hand it to the reader of the best."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.matrix import numbered
from fcaviz.io.doubts import weigh_answers
from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.options import CHOSEN, PREVIEW_COLUMNS, PREVIEW_ROWS, ReadLog, one_of
from fcaviz.io.phrases import line_error
from fcaviz.io.table import layout, lists, surveys, trim
from fcaviz.io.table.candidates import Candidates
from fcaviz.io.table.column_plan import chosen_measures
from fcaviz.io.table.cross_table import read_cross_table
from fcaviz.io.table.edge_list import NodeTableError, read_edge_list
from fcaviz.io.table.header import Header, choose_header, guess_header
from fcaviz.io.table.kind import Declared
from fcaviz.io.table.profile import Table
from fcaviz.io.table.reading import (
    CERTAIN,
    CROSS,
    EDGES,
    LAYOUTS,
    MEMBERS,
    NEIGHBOURS,
    NODES,
    TRANSACTIONS,
    Reading,
    ask_about_rivals,
    names_of,
)
from fcaviz.network import Network

_WIDE, _MOST_COLUMNS = 50, 2000  # of an edge list
_KNOWN = "The table says so."
_SHORT_NAMES = {"edges": EDGES, "nominations": EDGES, "matrix": CROSS, "cross": CROSS}
_SHORT_NAMES |= {"neighbours": NEIGHBOURS, "neighbors": NEIGHBOURS, "lists": NEIGHBOURS}
_SHORT_NAMES |= {"members": MEMBERS, "transactions": TRANSACTIONS, "fimi": TRANSACTIONS}


def read_table(
    grid: Grid,
    log: ReadLog,
    suffix: str = "",
    comments: Sequence[str] = (),
    header: bool | None = None,
) -> Network:
    """`header` is given for a table that is known to be nothing but titles, if any, and rows."""
    log.preview = _preview(grid)
    declared = Declared.in_comments(comments)

    def read(log: ReadLog) -> Network:
        return _Reader(grid, suffix, declared, header, log).read()

    earlier, log.questions = log.questions, []  # their answers need the file itself
    network = read(log)
    weigh_answers(network, log, read)
    log.questions = earlier
    return network


class _Reader:
    def __init__(
        self, grid: Grid, suffix: str, declared: Declared, header: bool | None, log: ReadLog
    ) -> None:
        if not len(grid):
            raise InputError("The file has no rows of data.")
        if header is not None and log.options.header is None:
            log.options = replace(log.options, header=header)
        self.suffix, self.declared, self.log = suffix, declared, log
        # Each layout skips other rows, so each has its own notes until one is chosen.
        self.skipped, self.skipped_rows, self.skipped_title = ReadLog(), ReadLog(), ReadLog()
        self.grid, self.lists = grid, grid
        questions: list[str] = []
        if header is None:
            self.grid = trim.trim(grid, self.skipped)
            self.lists = self._without_title(grid)
            if log.options.header is not False:
                self.grid, questions = trim.one_header_row(self.grid, self.skipped)
        if log.options.header is not False:
            self.grid = trim.with_papers(trim.with_ticks(self.grid), self.skipped)
        self.matrix = trim.with_corner(self.grid)
        if self.matrix is not self.grid and trim.has_row_numbers(self.matrix):
            self.grid = self.matrix
        self.header = Header(header, _KNOWN) if header else guess_header(self.grid)
        self.headed = self.header.present if log.options.header is None else log.options.header
        self.table = self._table(questions)

    def _without_title(self, grid: Grid) -> Grid:
        """Among lists, a row of one cell is a node, unless it is longer than any name."""
        above = int(np.searchsorted(grid.lines, self.grid.lines[0]))
        names = grid.words.texts(np.unique(self.grid.sample)[:500])
        longest = max(len(name.split()) for name in names)
        numbers = all(name.isdigit() for name in names if name)
        first = grid.row(0)[0]
        if above and (len(first.split()) > longest or (numbers and not first.isdigit())):
            trim.note_skipped(grid[:above], "a title", self.skipped_title)
            return grid[above:]
        return grid

    def _table(self, questions: list[str]) -> Table | None:
        grid = self.grid
        if not self.headed:
            return Table.of(grid, [], [], _MOST_COLUMNS)
        if len(grid) == 1:
            return None
        body = trim.without_repeats(grid[1:], grid.sample[0], self.skipped_rows)
        body = trim.without_subtotals(body, self.skipped_rows)
        sizes = not np.isnan(grid.words.numbers_of(grid.sample[0, :2])).any() and grid.width < 4
        sizes &= self.header.reason != _KNOWN
        return Table.of(body, [] if sizes else grid.row(0), questions, _MOST_COLUMNS)

    def read(self) -> Network:
        log, options = self.log, self.log.options
        wanted = options.layout and _SHORT_NAMES.get(str(options.layout).lower(), options.layout)
        wanted = wanted and one_of(LAYOUTS, wanted, "layout")
        if not wanted and (options.source, options.target) != (None, None):
            wanted = EDGES
        chosen = self.table and wanted in (None, EDGES) and chosen_measures(self.table, log)
        wanted = EDGES if chosen else wanted
        columns = [c for c in self.table.columns if c not in (chosen or ())] if self.table else []
        candidates = Candidates(columns, self.headed)
        ranked = sorted(self._readings(candidates, wanted), key=lambda reading: -reading.points)
        best = ranked[0] if ranked else Reading(wanted or EDGES, 0, "")
        reason = "Each row names nodes that are tied." if best.source else best.reason
        shown = EDGES if best.layout == NODES else best.layout
        log.settle("layout", shown, CHOSEN if options.layout else reason, LAYOUTS)
        if best.layout == NODES:
            choose_header(self.grid, self.header, log)
            raise NodeTableError(
                "The table has one row per node, so it holds attributes: "
                "add it to a network, or title two of its columns source and target."
            )
        if ranked:
            ask_about_rivals(ranked, log)
        if best.layout in (TRANSACTIONS, NEIGHBOURS):
            return self._read_lists(best.layout)
        log.notes += self.skipped.notes
        if best.layout == MEMBERS:
            return lists.read_member_columns(self.grid, log)
        if best.layout == CROSS:
            log.preview = _preview(self.matrix)
            return read_cross_table(self.matrix, log)
        log.notes += self.skipped_rows.notes
        log.preview = _preview(self.grid)
        return self._read_edges(best, candidates)

    def _readings(self, candidates: Candidates, wanted: str | None) -> Iterator[Reading]:
        plain = self.declared.kind is None
        matrix = (
            [*layout.cross_table(self.matrix)]
            if not wanted and (plain or self.grid.width > 4)
            else []
        )
        yield from matrix
        # To weigh a thousand columns of counts as ends would take longer than to read them.
        vast = self.grid.width > _WIDE and any(reading.points > 15 for reading in matrix)
        titled = vast and (surveys.asks_for_people(candidates.columns) or candidates.titled)
        if wanted in (None, EDGES) and self.table and (titled or not vast):
            yield from self._ends(self.table, candidates)
        if plain and not wanted:
            yield from layout.lists(
                self.lists, self.suffix, self.headed and not self.header.perhaps
            )
            yield from layout.member_columns(self.grid)
            yield from surveys.node_table(candidates) if candidates.columns else ()

    def _ends(self, table: Table, candidates: Candidates) -> Iterator[Reading]:
        options = self.log.options
        source = None if options.source is None else table.find_one(options.source, "source")
        targets = () if options.target is None else tuple(table.find(options.target, "target"))
        if (options.source is not None and not source) or (
            options.target is not None and not targets
        ):
            raise InputError("A tie needs a source and a target: give each of them a column.")
        if source in targets:
            raise InputError("The source and the target must be different columns.")
        if clash := [c for c in (source, *targets) if c and c not in candidates.columns]:
            raise InputError(f"The column {quoted(clash[0].title)} cannot have two roles.")
        if source and targets:
            yield Reading(EDGES, CERTAIN, CHOSEN, source, targets)
        elif targets:
            for column in (c for c in candidates.shortlist if c not in targets):
                yield replace(candidates.pair(column, targets[0]), targets=targets)
        else:
            yield from candidates.pairs(source)
            yield from surveys.nominations(candidates, source)
        if not (source and targets):
            yield from surveys.bibliography(candidates, source, targets)

    def _read_lists(self, kind: str) -> Network:
        grid, log = self.lists, self.log
        limits.check_size(edges=int((grid.cells != BLANK).sum()) - len(grid))
        if kind == TRANSACTIONS:
            log.notes += self.skipped_title.notes
            return lists.read_transactions(grid, log)
        headed = self.header.present and not self.header.perhaps and len(self.grid) > 1
        headed = headed and self.suffix != ".adjlist"
        log.notes += (self.skipped if headed else self.skipped_title).notes
        return lists.read_neighbour_lists(self.grid if headed else grid, headed, log)

    def _read_edges(self, best: Reading, candidates: Candidates) -> Network:
        grid, log, table = self.grid, self.log, self.table
        choose_header(grid, self.header, log)
        if table is None:
            raise line_error(grid.lines[0], "is a header with no ties below it")
        if best.source is None:
            raise line_error(grid.lines[0], "has one column, but a tie needs two names")
        limits.check_size(edges=len(table.body))
        titles = [column.title for column in table.columns]
        for option, columns in (("source", [best.source]), ("target", best.targets)):
            log.settle(option, names_of(columns), best.reason, titles)
        ends = [best.source, *best.targets]
        return read_edge_list(table, ends, candidates.labels, self.declared, log)


def _preview(grid: Grid) -> pd.DataFrame:
    shown = grid[:PREVIEW_ROWS]
    width = min(shown.width, PREVIEW_COLUMNS)
    rows = [(shown.row(row) + [""] * width)[:width] for row in range(len(shown))]
    return pd.DataFrame(rows, pd.Index(shown.lines, name="line"), numbered(width))
