"""What each column of a table holds, judged from a sample of its rows."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from statistics import mean
from typing import Literal

import numpy as np
import pandas as pd

from fcaviz.errors import InputError, quoted
from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.numbers import NO_VALUE, among
from fcaviz.io.options import NONE
from fcaviz.io.phrases import listed
from fcaviz.io.times import is_date
from fcaviz.io.vocabulary import (
    AMOUNTS,
    ARROWS,
    FLOWS,
    SIGNS,
    TIE_FLAGS,
    WEIGHTS,
    Meaning,
    key,
    meaning,
    tokens,
)
from fcaviz.network.names import distinct_names

Content = Literal["text", "whole", "fraction", "flag", "date", "arrow", "empty"]
FEW, HALF, MOST = 0.2, 0.5, 0.8  # the shares that rules about a table speak of
_BLOCKS, _BLOCK_ROWS, _SAMPLE_CELLS = 8, 125, 500_000


@dataclass(frozen=True, eq=False)
class Column:
    """`sample`, `numbers` and `marks` have an entry per sampled row. Missing values are blank."""

    body: Grid
    position: int
    title: str  # never empty, and unlike the others
    head: str  # as typed, with the wording of a survey's question if a second row has it
    sample: np.ndarray
    numbers: np.ndarray
    marks: np.ndarray

    @cached_property
    def cells(self) -> np.ndarray:
        """Those of all rows."""
        return self.body.column(self.position)

    @cached_property
    def meaning(self) -> Meaning:
        return meaning(self.head)

    @cached_property
    def filled(self) -> np.ndarray:
        return self.sample != BLANK

    @cached_property
    def distinct(self) -> np.ndarray:
        return pd.unique(self.sample[self.filled])

    @cached_property
    def texts(self) -> list[str]:
        return self.body.words.texts(self.distinct)

    @cached_property
    def values(self) -> np.ndarray:
        return self.numbers[~np.isnan(self.numbers)]

    @cached_property
    def variety(self) -> float:
        """The share of entries that are new: 1 if none repeats."""
        if len(self.sample) < len(self.body) and self.filled.all():
            return int(self._holds[1:].sum()) / int(np.count_nonzero(self.cells))
        return len(self.distinct) / max(int(self.filled.sum()), 1)

    @cached_property
    def content(self) -> Content:
        count = self.filled.sum()
        if not count:
            return "arrow" if self.body.words.text(self.cells[0]) in ARROWS else "empty"
        if len(self.distinct) == 1 and self.texts[0] in ARROWS:
            return "arrow"
        # X and Y may be marks, but two letters are also a sex, or two nodes.
        letters = len(self.distinct) == 2 and {*map(key, self.texts)} in ({"x", "y"}, {"f", "n"})
        if np.isin(self.marks[self.filled], (0, 1)).all() and not letters:
            return "flag"
        if len(self.values) >= 0.75 * count:
            return "whole" if (self.values == np.floor(self.values)).all() else "fraction"
        return "date" if np.mean([is_date(text) for text in self.texts[:20]]) >= HALF else "text"

    @property
    def numeric(self) -> bool:
        return self.content in ("whole", "fraction")

    @cached_property
    def holds_signs(self) -> bool:
        """Whether it has words such as positive and negative, and no others. Marks are none."""
        if len(self.distinct) > len(SIGNS) or self.numeric:
            return False
        texts = {text.lower() for text in self.body.words.texts(np.flatnonzero(self._holds)[:50])}
        signs = {SIGNS.get(text) for text in texts - (NO_VALUE - {"-"})}
        return {1, -1} <= signs and None not in signs and (self.content != "flag" or "+" in texts)

    @property
    def says_tie(self) -> bool:
        """Whether its title says that a 0 in it is no tie."""
        plain = key(self.head) in WEIGHTS | AMOUNTS | FLOWS or not WEIGHTS.isdisjoint(
            tokens(self.head)
        )
        return plain or not TIE_FLAGS.isdisjoint(tokens(self.head)[-1:])

    def within(self, low: float, high: float) -> bool:
        return self.numeric and bool(low <= self.values.min() and self.values.max() <= high)

    @cached_property
    def counts_rows(self) -> bool:
        steps = np.diff(self.values[:_BLOCK_ROWS])
        whole = self.content == "whole" and self.variety == 1 and self.filled.all()
        return bool(whole and len(steps) > 1 and (steps == 1).all())

    @cached_property
    def like_time(self) -> bool:
        """Dates, years, Unix timestamps, waves, or a clock that ticks in even steps."""
        if self.content == "text":
            return all(re.fullmatch(r"(?i)(wave|period|round)[ _]?\d+", t) for t in self.texts)
        stamps = self.within(6e8, 2.2e9) or self.within(6e11, 2.2e12)
        if self.content != "whole":
            return stamps or self.content == "date"
        steps = np.diff(self.values)
        rising = self.position == 0 and (steps >= 0).all() and np.count_nonzero(steps) > 1
        ticks = rising and steps.max() < 1e9 and np.gcd.reduce(steps.astype(int)) >= 5
        return bool(stamps or ticks or self.within(1800, 2100))

    @cached_property
    def prose(self) -> bool:
        return self.content == "text" and mean(map(len, self.texts[:50])) > 120

    def share_in(self, *others: Column) -> float:
        """The share of this column's entries that another has too, in any of its rows."""
        found = np.zeros(len(self.distinct), dtype=bool)
        for other in others:
            found |= other._holds[self.distinct]
            if self.numeric and other.numeric and not found.all():  # 2.0 is 2
                found |= np.isin(self.body.words.numbers_of(self.distinct), other.values)
        return float(found.mean()) if len(found) else 0.0

    def share_equal(self, other: Column) -> float:
        """The share of rows in which both have the same entry."""
        same = ((self.sample == other.sample) | (self.numbers == other.numbers)) & self.filled
        return float(same.mean())

    def repeats_with(self, other: Column) -> int:
        """How often an entry of `other` recurs, if it always has the same entry here. Else -1."""
        both = self.filled & other.filled
        owners = len(np.unique(other.sample[both]))
        pairs = len(np.unique(other.sample[both].astype(np.int64) << 32 | self.sample[both]))
        return int(both.sum()) - owners if pairs == owners else -1

    @cached_property
    def _holds(self) -> np.ndarray:
        holds = np.zeros(len(self.body.words), dtype=bool)
        holds[self.cells] = True
        return holds


@dataclass(frozen=True)
class Table:
    """The rows below the header, and the columns that are in use."""

    body: Grid
    columns: list[Column]
    header_width: int  # 0 if there are no titles

    @classmethod
    def of(cls, body: Grid, heads: list[str], questions: list[str], most: int) -> Table:
        """Only the first `most` columns are looked at."""
        width = min(max(body.width, len(heads)), most)
        size = min(_BLOCK_ROWS, _SAMPLE_CELLS // (_BLOCKS * max(width, 1)) + 1)
        starts = np.linspace(0, max(len(body) - size, 0), _BLOCKS).astype(int)
        rows = np.unique(starts[:, None] + np.arange(size))
        rows = np.arange(len(body)) if len(body) <= _BLOCKS * size else rows
        sampled, words = body[rows], body.words
        sample = np.column_stack([sampled.column(k) for k in range(width)])
        padded = [[*texts, *[""] * width] for texts in (heads, questions)]
        used = [k for k in range(width) if padded[0][k] or sample[:, k].any()]
        found = np.unique(sample)
        sample[np.isin(sample, found[among(words.array.take(found), NO_VALUE)])] = BLANK
        numbers, marks = words.numbers_of(sample), words.marks_of(sample)
        titles = distinct_names([NONE, *(padded[0][k] or f"column {k + 1}" for k in used)])[1:]
        said = [question or head for head, question in zip(*padded, strict=False)]
        columns = [
            Column(body, k, title, said[k], sample[:, k], numbers[:, k], marks[:, k])
            for k, title in zip(used, titles, strict=True)
        ]
        return cls(body, columns, len(heads))

    def find(self, names: object, option: str) -> list[Column]:
        """The columns that the user names, by title or by number from 1. None for "none"."""
        if isinstance(names, tuple):
            return list(dict.fromkeys(c for name in names for c in self.find(name, option)))
        text = str(names).strip()
        titled = [c for c in self.columns if c.title == text] or [
            c for c in self.columns if key(text) and key(text) in (key(c.title), key(c.head))
        ]
        placed = [c for c in self.columns if str(c.position + 1) == text]
        if found := placed if isinstance(names, int) else titled or placed:
            return found[:1]
        if key(text) == "none":
            return []
        pieces = text.split(",")
        for count in range(len(pieces) - 1, 0, -1):  # a title may hold commas itself
            first, rest = ",".join(pieces[:count]), ",".join(pieces[count:])
            if count == 1 or any(column.title == first for column in self.columns):
                return self.find((first, rest), option)
        titles = listed([column.title for column in self.columns], "or")
        raise InputError(
            f"The table has no column {quoted(text)} to be the {option}: "
            f"name {titles}, or give a number from 1."
        )

    def find_one(self, name: object, option: str) -> Column | None:
        if len(found := self.find(name, option)) > 1:
            raise InputError(f"The {option} must be one column, not {len(found)}.")
        return found[0] if found else None
