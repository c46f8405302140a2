"""The pairs of names in an edge list, whose rows may name several nodes each."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from fcaviz._base import limits
from fcaviz.errors import quoted
from fcaviz.io import vocabulary
from fcaviz.io.grid import BLANK, UNSAVED, Words
from fcaviz.io.options import CHOSEN, NONE, ReadLog
from fcaviz.io.phrases import line_error
from fcaviz.io.table.exports import Export, titled
from fcaviz.io.table.profile import FEW, Column, Table
from fcaviz.io.table.reading import FAIR
from fcaviz.io.table.several import SPLITS, holds, list_points, split_cells
from fcaviz.io.table.spelling import filled_down
from fcaviz.io.vocabulary import key
from fcaviz.network.names import distinct_names


@dataclass(frozen=True)
class Pairs:
    """`rows` has the row that each pair comes from, or is None if each row is one pair."""

    words: Words
    ends: np.ndarray
    rows: np.ndarray | None = None
    owner: int = 0  # the end that a row of several pairs is about

    def without_padding(self) -> "Pairs":
        """A pair with a blank end stays only where its row has no tie."""
        if self.rows is None:
            return self
        whole = self.ends.all(axis=1)
        kept = whole | ~np.isin(self.rows, self.rows[whole])
        return replace(self, ends=self.ends[kept], rows=self.rows[kept])


def named_pairs(
    table: Table, ends: list[Column], export: Export | None, declared: bool, log: ReadLog
) -> Pairs:
    """A table that has `declared` its kind means its empty cells."""
    source, *targets = ends
    words, first = source.body.words, source.cells
    for column in ends:
        _check_saved(column)
    if export and export.of_papers and (pairs := _authorships(table, ends, export, log)):
        return pairs
    if len(targets) == 1 and not (declared or export):
        first = filled_down(first, targets[0].cells, log)
    known = export and log.options.split is None
    separator, lists = ("", []) if known else _choose_split(source, targets, log)
    if len(targets) == 1 and not lists:
        return Pairs(words, np.column_stack([first, targets[0].cells]))
    cells = np.column_stack([column.cells for column in targets])
    given = cells != BLANK
    given[:, 0] |= ~given.any(axis=1)
    limits.check_size(edges=int(given.sum()))
    rows = np.nonzero(given)[0]
    named = np.column_stack([first[rows], cells[given]])
    for side in lists:
        words, origin, names = split_cells(words, named[:, side], separator)
        rows, named = rows[origin], named[origin]
        named[:, side] = names
    return Pairs(words, named, rows, owner=int(lists == [0] and len(targets) == 1))


def _authorships(table: Table, ends: list[Column], export: Export, log: ReadLog) -> Pairs | None:
    """Each row is a paper. None for a table that is not known to be so, and has no lists."""
    side = int(export.end(ends[1]) is export.target)
    papers, people = ends[side], ends[1 - side]
    end, ids = export.end(people), None
    if export.signature and end and log.options.split is None:
        separator = next((s for s in end.split if holds(people, s)), end.split[0])
        log.settle("split", separator, f"{export.name} lists them so.", [NONE, *SPLITS])
    elif not (separator := _choose_split(people, [papers], log)[0]) and not export.signature:
        return None
    if end and (ids := titled(table.columns, end.ids)):
        log.note(f"Told namesakes apart by {quoted(ids.title)}.")
    own = len(people.body.words) + np.arange(len(people.cells))  # unlike any cell
    apart = own if export.signature else people.cells
    known = titled(table.columns, export.target.ids)
    if known and (known.variety > FEW or not export.signature):  # else its columns have slipped
        apart = np.where(known.cells, known.cells, apart)
    words, titles = _papers(papers.body.words, papers.cells, apart)
    words, rows, names = split_cells(
        words, people.cells, separator or "\0", ids.cells if ids else None
    )
    return Pairs(words, np.column_stack([names, titles[rows]][:: 2 * side - 1]), rows, side)


def _check_saved(column: Column) -> None:
    for cell, text in zip(column.distinct, column.texts, strict=True):
        if text.startswith(UNSAVED):
            line = column.body.lines[(column.cells == cell).argmax()]
            problem = "has a formula with no saved value for a name: open the file, and save it"
            raise line_error(line, problem)


def _choose_split(source: Column, targets: list[Column], log: ReadLog) -> tuple[str, list[int]]:
    """The separator, and the ends whose cells it splits."""
    columns = [source, *targets]
    evidence = [list_points(c, source if k else targets[0]) for k, c in enumerate(columns)]
    evidence = [
        ("", -np.inf) if key(c.head) in vocabulary.PAPERS else e
        for c, e in zip(columns, evidence, strict=True)
    ]
    best = max(range(len(columns)), key=lambda k: evidence[k][1])
    guess, points = evidence[best]
    given = log.options.split
    if given is None and points <= -FAIR:
        return "", []
    separator = (guess if points > 0 else NONE) if given is None else given
    reason = "The pieces are names elsewhere." if points > 0 else "The pieces seem no names."
    choices = dict.fromkeys([NONE, *SPLITS, separator])
    log.settle("split", separator, reason if given is None else CHOSEN, list(choices))
    if abs(points) < FAIR:
        example = max(columns[best].texts, key=lambda text: guess in text or "\n" in text)
        answers = [("Several names", {"split": guess}), ("One name", {"split": NONE})]
        question = f"Is {quoted(example)} one name or several?"
        log.doubt(question, *answers[:: 1 if points > 0 else -1])
    if separator == NONE:
        return "", []
    least = min(max(points, 1e-9), FAIR)  # only the best column was asked about
    likely = [
        k for k, (mark, weight) in enumerate(evidence) if mark == separator and weight >= least
    ]
    holding = [k for k, column in enumerate(columns) if not likely and holds(column, separator)]
    if not likely and not holding:
        log.note(f"No name holds {quoted(separator)}, so no cell was split.")
    lists = likely or ([best] if best in holding and guess else holding)
    return separator, sorted({min(k, 1) for k in lists})


def _papers(words: Words, titles: np.ndarray, ids: np.ndarray) -> tuple[Words, np.ndarray]:
    """Two papers called Editorial are two nodes, unless their ids are the same too."""
    keys = titles.astype(np.int64) << 32 | ids
    _, first, which = np.unique(keys, return_index=True, return_inverse=True)
    order = np.argsort(first)
    names = distinct_names(text or "(no title)" for text in words.texts(titles[first[order]]))
    words, cells = words.including(pa.array(names, pa.string()))
    return words, cells[np.argsort(order)][which]
