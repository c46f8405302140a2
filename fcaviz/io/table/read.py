"""Rank the ways to read a table, read it in the best, and ask about what that loses."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.matrix import numbered
from fcaviz.io.doubts import weigh_answers
from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.options import CHOSEN, PREVIEW_COLUMNS, PREVIEW_ROWS, ReadLog, Rival, one_of
from fcaviz.io.phrases import line_error, listed
from fcaviz.io.table import layout, lists, trim
from fcaviz.io.table.column_plan import Plan, chosen_measures
from fcaviz.io.table.cross_table import read_cross_table
from fcaviz.io.table.edge_list import NodeTableError, read_edge_list
from fcaviz.io.table.ends import Ends
from fcaviz.io.table.exports import BIBLIOGRAPHY, Export, export_of, titled
from fcaviz.io.table.header import Header, choose_header, guess_header
from fcaviz.io.table.kind import Declared
from fcaviz.io.table.losses import losses
from fcaviz.io.table.profile import Column, Table
from fcaviz.io.table.reading import (
    CERTAIN,
    CROSS,
    DECISIVE,
    EDGES,
    LAYOUTS,
    MEMBERS,
    NEIGHBOURS,
    NODES,
    SLIGHT,
    TRANSACTIONS,
    Reading,
    names_of,
)
from fcaviz.io.table.several import holds_lists
from fcaviz.io.vocabulary import asks_for_people, key
from fcaviz.network import Network

_WIDE, _MOST_COLUMNS = 50, 2000  # of an edge list
_TOP_ROWS, _MOST_RIVALS = 5, 12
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
        self.whole = self.grid = self.lists = grid
        self.export, questions = self._find_export(), list[str]()
        if self.export:
            header = True
        elif header is None and log.options.skip is not False:
            self.grid = trim.trim(grid, self.skipped)
            self.lists = self._without_title(grid)
            if log.options.header is not False:
                self.grid, questions = trim.one_header_row(self.grid, self.skipped)
        if log.options.header is not False and not self.export:
            self.grid = trim.with_papers(trim.with_ticks(self.grid), self.skipped)
        self.matrix = trim.with_corner(self.grid)
        if self.matrix is not self.grid and trim.has_row_numbers(self.matrix):
            self.grid = self.matrix
        self.header = Header(header, _KNOWN) if header else guess_header(self.grid)
        self.headed = self.header.present if log.options.header is None else log.options.header
        self.table = self._table(questions)

    def _find_export(self) -> Export | None:
        """The grid then starts with its titles."""
        for row in range(
            min(len(self.grid), _TOP_ROWS) if self.log.options.header is not False else 0
        ):
            if export := export_of(self.grid.row(row)[:_MOST_COLUMNS]):
                trim.note_skipped(self.grid[:row], "a title", self.skipped)
                self.grid = self.grid[row:]
                self.grid = trim.with_ends(self.grid, export.joined) if export.joined else self.grid
                return export
        return None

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
        ends = Ends(columns, self.headed)
        ranked = sorted(self._readings(ends, wanted), key=lambda reading: -reading.points)
        best = ranked[0] if ranked else Reading(wanted or EDGES, {})
        log.rivals = [Rival(*reading.choice, reading.evidence) for reading in ranked[:_MOST_RIVALS]]
        reason = "Each row names nodes that are tied." if best.source else best.reason
        shown = EDGES if best.layout == NODES else best.layout
        log.settle("layout", shown, CHOSEN if options.layout else reason, LAYOUTS)
        if best.layout == NODES:
            choose_header(self.grid, self.header, log)
            raise NodeTableError(
                "The table has one row per node, so it holds attributes: "
                "add it to a network, or title two of its columns source and target."
            )
        plan = Plan(best.ends, self._export_for(best.ends)) if best.source else None
        network = self._read_as(best, plan, ends)
        if log.asks:
            if not plan and self.matrix is not self.grid:  # only a matrix lacks its corner
                ends = Ends([], self.headed)
            found = losses(network, ranked or [best], ends, plan, self.whole, log)
            log.questions[:0] = filter(log.is_open, found)
        return network

    def _read_as(self, best: Reading, plan: Plan | None, ends: Ends) -> Network:
        log = self.log
        if best.layout in (TRANSACTIONS, NEIGHBOURS):
            return self._read_lists(best.layout)
        log.notes += self.skipped.notes
        log.skipped += self.skipped.skipped
        if log.skipped or log.options.skip is not None:
            log.choose("skip", True, "They look like titles or notes.", [True, False])
        if best.layout == MEMBERS:
            return lists.read_member_columns(self.grid, log)
        if best.layout == CROSS:
            log.preview = _preview(self.matrix)
            return read_cross_table(self.matrix, log)
        log.notes += self.skipped_rows.notes
        log.preview = _preview(self.grid)
        return self._read_edges(best, plan, ends)

    def _readings(self, ends: Ends, wanted: str | None) -> Iterator[Reading]:
        plain = self.declared.kind is None and not wanted and not self.export
        wide = self.grid.width > 4 and not wanted and not self.export
        matrix = [*layout.cross_table(self.matrix)] if plain or wide else []
        yield from matrix
        # To weigh a thousand columns of counts as ends would take longer than to read them.
        vast = self.grid.width > _WIDE and any(reading.points >= DECISIVE for reading in matrix)
        vast = vast and not (asks_for_people(c.head for c in ends.columns) or ends.titled)
        if wanted in (None, EDGES) and self.table and not vast:
            yield from self._ends(self.table, ends)
        if plain:
            headed = self.headed and not self.header.perhaps
            yield from layout.lists(self.lists, self.suffix, headed)
            yield from layout.member_columns(self.grid)
            yield from ends.node_table() if ends.columns else ()

    def _ends(self, table: Table, ends: Ends) -> Iterator[Reading]:
        options = self.log.options
        source = None if options.source is None else table.find_one(options.source, "source")
        targets = () if options.target is None else tuple(table.find(options.target, "target"))
        if (options.source is not None and not source) or (
            options.target is not None and not targets
        ):
            raise InputError("A tie needs a source and a target: give each of them a column.")
        if source in targets:
            raise InputError("The source and the target must be different columns.")
        if clash := [c for c in (source, *targets) if c and c not in ends.columns]:
            raise InputError(f"The column {quoted(clash[0].title)} cannot have two roles.")
        self.export = self.export or _bibliography(ends)
        if source and targets:  # the others stay on offer
            yield Reading(EDGES, {CHOSEN: 2 * CERTAIN}, source, targets)
            if not self.log.asks:  # an answer that is tried out needs no rivals
                return
            source, targets = None, ()
        yield from (exported := [*self._exported(ends, source, targets)])
        if exported and self.export is not BIBLIOGRAPHY:
            return
        if targets:
            for column in (c for c in ends.shortlist if c not in targets):
                yield replace(ends.pair(column, targets[0]), targets=targets)
        else:
            yield from ends.pairs(source)
            yield from ends.nominations(source)

    def _exported(
        self, ends: Ends, source: Column | None, targets: tuple[Column, ...]
    ) -> Iterator[Reading]:
        """The export's own network, then the others that it offers."""
        export = self.export
        target = export and titled(ends.columns, export.target.names)
        if export and target and targets in ((), (target,)):
            known = {f"The titles are those of {export.name}.": CERTAIN}
            offered = (titled(ends.columns, end.names) for end in (export.source, *export.others))
            for place, column in enumerate([source] if source else offered):
                if column and column is not target:
                    further = {"It is a further network.": -SLIGHT} if place else {}
                    yield Reading(EDGES, known | further, column, (target,))

    def _export_for(self, ends: list[Column]) -> Export | None:
        """What is known of an export holds only for its own ends."""
        if not self.export or len(ends) > 2:
            return None
        known = [self.export.end(column) for column in ends]
        own = self.export.target in known and (self.export.of_papers or all(known))
        return self.export if own else None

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

    def _read_edges(self, best: Reading, plan: Plan | None, ends: Ends) -> Network:
        grid, log, table = self.grid, self.log, self.table
        choose_header(grid, self.header, log)
        if table is None:
            raise line_error(grid.lines[0], "is a header with no ties below it")
        if plan is None:
            raise line_error(grid.lines[0], "has one column, but a tie needs two names")
        limits.check_size(edges=len(table.body))
        titles = [column.title for column in table.columns]
        for option, columns in (("source", plan.ends[:1]), ("target", plan.ends[1:])):
            log.settle(option, names_of(columns), best.reason, titles)
        offered = (
            [titled(table.columns, end.names) for end in plan.export.others] if plan.export else []
        )
        if others := [column.title for column in offered if column and column not in plan.ends]:
            log.note(f"For another network, take {listed(others, 'or')} as the source.")
        return read_edge_list(table, plan, ends.labels, self.declared, log)


def _bibliography(ends: Ends) -> Export | None:
    authors, papers, *keywords = (
        titled(ends.columns, end.names)
        for end in (BIBLIOGRAPHY.source, BIBLIOGRAPHY.target, *BIBLIOGRAPHY.others)
    )
    if not (authors and papers) or any(
        key(a.head) == "source" or a is authors for a, _ in ends.titled
    ):
        return None
    likely = any(keywords) or len(ends.columns) > 4 or holds_lists(authors, papers)
    return BIBLIOGRAPHY if likely else None


def _preview(grid: Grid) -> pd.DataFrame:
    shown = grid[:PREVIEW_ROWS]
    width = min(shown.width, PREVIEW_COLUMNS)
    rows = [(shown.row(row) + [""] * width)[:width] for row in range(len(shown))]
    return pd.DataFrame(rows, pd.Index(shown.lines, name="line"), numbered(width))
