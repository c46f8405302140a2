"""Rows of cells, stored so that a million rows take no Python loop."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz._base import limits
from fcaviz.errors import quoted
from fcaviz.io.numbers import MISSING, NO_TIE, TIE, among, to_numbers
from fcaviz.io.phrases import line_error

BLANK = 0
UNSAVED = "(formula in "  # how the cell of a formula with no saved value begins
_SAMPLE_ROWS, _SAMPLE_CELLS = 500, 2_000_000


@dataclass(frozen=True)
class Words:
    """The distinct texts of a table. A cell is an index into them, and `BLANK` is the empty one."""

    array: pa.Array

    def __len__(self) -> int:
        return len(self.array)

    def text(self, cell: int) -> str:
        return self.array[int(cell)].as_py()

    def texts(self, cells: np.ndarray) -> list[str]:
        return self.array.take(cells).to_pylist()

    def cells_of(self, texts: set[str]) -> np.ndarray:
        return np.flatnonzero(among(self.array, texts))

    def including(self, texts: pa.Array) -> tuple[Words, np.ndarray]:
        """These words and some more, and the cells of the latter. All other cells stay valid."""
        found = pa.concat_arrays([self.array, texts.cast(self.array.type)]).dictionary_encode()
        return Words(found.dictionary), found.indices.to_numpy()[len(self) :]

    def numbers_of(self, cells: np.ndarray) -> np.ndarray:
        """NaN for what is no number."""
        return self._apply(to_numbers, cells)

    def marks_of(self, cells: np.ndarray, missing: float = 0) -> np.ndarray:
        """What each cell says in a cross table: its weight, 0 for no tie, NaN if unknown."""

        def marks(words: pa.Array) -> np.ndarray:
            cases = [among(words, known) for known in (MISSING | {""}, TIE, NO_TIE)]
            cases.append(pc.starts_with(words, UNSAVED).to_numpy(zero_copy_only=False))
            return np.select(cases, [missing, 1, 0, 1], to_numbers(words))

        return self._apply(marks, cells)

    def text_columns(self, table: np.ndarray) -> np.ndarray:
        """Which columns hold words. An odd cell or two among marks is a slip, and not enough."""
        unknown = np.isnan(self.marks_of(table)).sum(axis=0)
        filled = np.count_nonzero(table, axis=0)
        return (2 * unknown > filled) | ((unknown > 2) & (5 * unknown > filled))

    def _apply(self, parse: Callable[[pa.Array], np.ndarray], cells: np.ndarray) -> np.ndarray:
        used = np.zeros(len(self), dtype=bool)
        used[cells] = True
        values = np.empty(len(self))
        values[used] = parse(self.array.filter(used))
        return values[cells]


@dataclass(frozen=True)
class Grid:
    """Row r is `cells[starts[r]:][:sizes[r]]`, from line `lines[r]` of the file."""

    words: Words
    cells: np.ndarray
    starts: np.ndarray
    sizes: np.ndarray
    lines: np.ndarray

    @classmethod
    def encode(
        cls, found: pa.DictionaryArray, sizes: np.ndarray, lines: np.ndarray, distinct: bool = False
    ) -> Grid:
        """Trim the texts, merge those that then agree, and drop the empty rows.

        With `distinct`, no two of them agree as they are.
        """
        blank = pa.array([""], found.dictionary.type)
        trimmed = pc.utf8_trim_whitespace(found.dictionary)
        if distinct and trimmed.equals(found.dictionary):
            given = pc.binary_length(trimmed).to_numpy() > 0
            words = pa.concat_arrays([blank, trimmed.filter(given)])
            place = np.cumsum(given, dtype=np.int32) * given
        else:
            merged = pa.concat_arrays([blank, trimmed]).dictionary_encode()
            words, place = merged.dictionary, merged.indices.to_numpy()[1:]
        cells = place[found.indices.to_numpy()]
        starts = np.cumsum(sizes) - sizes
        grid = cls(Words(words), np.append(cells, np.int32(BLANK)), starts, sizes, lines)
        if cells.all() and sizes.all():
            return grid
        filled = np.concatenate([[0], np.cumsum(cells != BLANK, dtype=np.int32)])
        return grid[filled[starts + sizes] > filled[starts]]

    @classmethod
    def of(cls, rows: Iterable[Sequence[str]], first_line: int = 1) -> Grid:
        table = pa.array(rows, pa.large_list(pa.large_string()))
        sizes = np.diff(table.offsets.to_numpy())
        lines = np.arange(len(sizes)) + first_line
        return cls.encode(table.flatten().dictionary_encode(), sizes, lines)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: slice | np.ndarray) -> Grid:
        return replace(
            self, starts=self.starts[rows], sizes=self.sizes[rows], lines=self.lines[rows]
        )

    @property
    def width(self) -> int:
        return int(self.sizes.max(initial=0))

    def row(self, row: int) -> list[str]:
        return self.words.texts(self.cells[self.starts[row] :][: self.sizes[row]])

    def column(self, position: int) -> np.ndarray:
        if self.sizes.min(initial=position + 1) > position:
            return self.cells[position:][self.starts]
        return self.cells[np.where(self.sizes > position, self.starts + position, -1)]

    def dense(self) -> np.ndarray:
        """All cells, with short rows padded."""
        limits.check_size(cells=len(self) * self.width)
        table = np.zeros((len(self), self.width), dtype=np.int32)
        for row, (start, size) in enumerate(zip(self.starts, self.sizes, strict=True)):
            table[row, :size] = self.cells[start : start + size]
        return table

    @cached_property
    def sample(self) -> np.ndarray:
        """The first rows, dense, to guess from."""
        rows = min(_SAMPLE_ROWS, _SAMPLE_CELLS // max(self[:_SAMPLE_ROWS].width, 1))
        return self[: max(rows, 3)].dense()

    def flat(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The row, the position in it and the cell, for all cells that are not blank."""
        rows = np.repeat(np.arange(len(self), dtype=np.int32), self.sizes)
        positions = np.arange(len(rows)) - (np.cumsum(self.sizes) - self.sizes)[rows]
        cells = self.cells[self.starts[rows] + positions]
        filled = cells != BLANK
        return rows[filled], positions[filled], cells[filled]

    def indices(self, cells: np.ndarray, lines: np.ndarray, size: int, base: int = 1) -> np.ndarray:
        """The numbers of `size` nodes, counted from `base`, as indices from 0."""
        numbers = self.words.numbers_of(cells) - base
        wrong = ~((numbers >= 0) & (numbers < size) & (numbers == np.floor(numbers)))
        if wrong.any():
            first = wrong.argmax()
            found = quoted(self.words.text(cells[first])) if cells[first] else "nothing"
            problem = (
                f"has {found} where a node number from {base} to {size + base - 1:,} should be"
            )
            raise line_error(lines[first], problem)
        return numbers.astype(np.int64)

    def values(self, cells: np.ndarray, lines: np.ndarray) -> np.ndarray:
        """The entries of a matrix, all of which must be known marks or numbers."""
        values = self.words.marks_of(cells)
        if np.isnan(values).any():
            first = np.isnan(values).argmax()
            found = quoted(self.words.text(cells[first]))
            problem = f"has {found} where a number or a mark such as X, yes or no should be"
            raise line_error(lines[first], problem)
        return values
