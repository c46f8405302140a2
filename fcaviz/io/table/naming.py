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
from fcaviz.io.table.profile import Column
from fcaviz.io.table.reading import CLOSE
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


def named_pairs(source: Column, targets: list[Column], declared: bool, log: ReadLog) -> Pairs:
    """A table that has `declared` its kind means its empty cells."""
    words, first = source.body.words, source.cells
    for column in (source, *targets):
        _check_saved(column)
    if len(targets) == 1 and not declared:
        first = filled_down(first, targets[0].cells, log)
    separator, lists = _choose_split(source, targets, log)
    if len(targets) == 1 and not lists:
        return Pairs(words, np.column_stack([first, targets[0].cells]))
    cells = np.column_stack([column.cells for column in targets])
    given = cells != BLANK
    given[:, 0] |= ~given.any(axis=1)
    limits.check_size(edges=int(given.sum()))
    rows = np.nonzero(given)[0]
    ends = np.column_stack([first[rows], cells[given]])
    owner = int(lists == [0] and len(targets) == 1)
    if lists and key([source, targets[0]][owner].head) in vocabulary.PAPERS and len(targets) == 1:
        words, ends[:, owner] = _papers(words, ends[:, owner], ends[:, 1 - owner])
    for side in lists:
        words, origin, names = split_cells(words, ends[:, side], separator)
        rows, ends = rows[origin], ends[origin]
        ends[:, side] = names
    return Pairs(words, ends, rows, owner)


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
    if given is None and points <= -CLOSE:
        return "", []
    separator = (guess if points > 0 else NONE) if given is None else given
    reason = "The pieces are names elsewhere." if points > 0 else "The pieces seem no names."
    choices = dict.fromkeys([NONE, *SPLITS, separator])
    log.settle("split", separator, reason if given is None else CHOSEN, list(choices))
    if abs(points) < CLOSE:
        example = max(columns[best].texts, key=lambda text: guess in text or "\n" in text)
        answers = [("Several names", {"split": guess}), ("One name", {"split": NONE})]
        question = f"Is {quoted(example)} one name or several?"
        log.doubt(question, *answers[:: 1 if points > 0 else -1])
    if separator == NONE:
        return "", []
    least = min(max(points, 1e-9), CLOSE)  # only the best column was asked about
    likely = [
        k for k, (mark, weight) in enumerate(evidence) if mark == separator and weight >= least
    ]
    holding = [k for k, column in enumerate(columns) if not likely and holds(column, separator)]
    if not likely and not holding:
        log.note(f"No name holds {quoted(separator)}, so no cell was split.")
    lists = likely or ([best] if best in holding and guess else holding)
    return separator, sorted({min(k, 1) for k in lists})


def _papers(words: Words, titles: np.ndarray, authors: np.ndarray) -> tuple[Words, np.ndarray]:
    """Two papers called Editorial are two nodes, unless their authors are the same too."""
    keys = titles.astype(np.int64) << 32 | authors
    _, first, which = np.unique(keys, return_index=True, return_inverse=True)
    order = np.argsort(first)
    names = distinct_names(text or "(no title)" for text in words.texts(titles[first[order]]))
    words, cells = words.including(pa.array(names, pa.string()))
    return words, np.where(keys == 0, BLANK, cells[np.argsort(order)][which])
