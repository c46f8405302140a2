"""Names that count only within a column's value, as alters are numbered within their ego."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz.io import vocabulary
from fcaviz.io.grid import BLANK, Words
from fcaviz.io.options import CHOSEN, NONE, ReadLog
from fcaviz.io.phrases import listed
from fcaviz.io.table.exports import Export, titled
from fcaviz.io.table.profile import HALF, MOST, Column, Table
from fcaviz.io.table.reading import names_of
from fcaviz.io.vocabulary import stem, tokens

_ROWS = 5000  # from the top, so that an ego's rows are whole


def choose_within(
    table: Table, ends: list[Column], export: Export | None, log: ReadLog
) -> list[Column]:
    rest = [column for column in table.columns if column not in ends]
    if log.options.within is not None:
        found, reason = table.find(log.options.within, "ego"), CHOSEN
    elif export:
        known = (titled(rest, title) for title in export.within)
        found = [column for column in known if column and (column.cells != column.cells[0]).any()]
        reason = f"{export.name} numbers them so."
    else:
        alters = "alter" in tokens(ends[1].head)
        numbered = len(ends) == 2 and ends[1].content == "whole"
        egos = possible_egos(ends, rest) if numbered else []
        found = [c for c in egos if alters or (c not in ends and _is_ego(c) and _restart(c, ends))][
            :1
        ]
        reason = "The numbers start again with each ego."
    if found or log.options.within is not None:
        choices = [NONE, *(column.title for column in (ends[0], *rest))]
        log.settle("within", names_of(found) or NONE, reason, choices)
    if found:
        log.note(f"Names count within {listed([c.title for c in found])}, which stands in front.")
    return found


def _is_ego(column: Column) -> bool:
    return not vocabulary.EGOS.isdisjoint(stem(column.head)[-1:])


def possible_egos(ends: list[Column], rest: Sequence[Column]) -> list[Column]:
    """The columns with whose every value the numbers of the nodes seem to start again."""
    source, target, *more = ends
    groups = [c for c in rest if c.head and c.content in ("text", "whole") and c.variety < 1]
    groups = [c for c in groups if len(c.distinct) > 1 and c.meaning in ("thing", "id", "")]
    if more:  # a respondent has several rows, but only one in each school
        return [c for c in groups if source.variety < 1 and _once_within(c, source)]
    found = [
        c for c in groups if _is_ego(c) or (c.position < source.position and _restart(c, ends))
    ]
    return [source] if not found and _counts_alters(source, target) else found


def _once_within(group: Column, source: Column) -> bool:
    return not pd.Index(group.cells.astype(np.int64) << 32 | source.cells).has_duplicates


def _restart(group: Column, ends: list[Column]) -> bool:
    if any(end.content != "whole" for end in ends):
        return False
    numbers = np.fmin(*(end.body.words.numbers_of(end.cells[:_ROWS]) for end in ends))
    return bool((pd.Series(numbers).groupby(group.cells[:_ROWS]).min() <= 1).mean() > HALF)


def _counts_alters(ego: Column, alter: Column) -> bool:
    """Each ego has the alters 1, 2, … once each, and they are not simply all the egos."""
    if not alter.head or alter.content != "whole" or not alter.within(1, 100) or ego.variety == 1:
        return False
    numbers = pd.Series(ego.body.words.numbers_of(alter.cells[:_ROWS])).groupby(ego.cells[:_ROWS])
    sizes = numbers.size()
    counted = (numbers.max() == sizes) & (numbers.nunique() == sizes)
    even = sizes[counted].nunique() == 1
    titled = "alter" in tokens(alter.head) and not (even and ego.share_in(alter) > HALF)
    return len(sizes) > 1 and counted.mean() > MOST and (titled or (not even and len(sizes) > 5))


def counted_within(
    words: Words, names: np.ndarray, egos: Sequence[np.ndarray]
) -> tuple[Words, np.ndarray]:
    """Alter 3 of ego 12 becomes 12:3."""
    parts = [words.array.take(cells) for cells in (*egos, names)]
    joined = pc.binary_join_element_wise(*parts, pa.scalar(":", words.array.type))
    words, cells = words.including(joined)
    return words, np.where(names == BLANK, BLANK, cells)
