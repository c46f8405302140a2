"""The sections of a Pajek file: vertices, and the five ways to list ties."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np
import pandas as pd

from fcaviz.io import limits
from fcaviz.io.assemble.matrix import numbered
from fcaviz.io.numbers import to_count
from fcaviz.io.phrases import check_count, cut_off, line_error, quoted
from fcaviz.io.table.grid import Grid
from fcaviz.io.table.split import split

_HEADING = re.compile(r"(?m)^[ \t]*\*[ \t]*([A-Za-z]*)(.*)")
_WORD = re.compile(r'"((?:[^"\\]|\\.)*+)"(?!\S)|"(.*?)"(?!\S)|(\S+)')
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_LOOKS = {"s_size", "x_fact", "y_fact", "phi", "r", "q", "ic", "bc", "bw", "lc", "la", "lr"}
_LOOKS |= {"lphi", "fos", "font", "sh", "url"}


@dataclass(frozen=True)
class Section:
    word: str  # after the star, in lower case
    rest: str
    line: int
    body: str  # from the end of that line

    def sizes(self) -> tuple[int, int]:
        """The number of vertices, and that in the first mode or 0."""
        words = self.rest.partition("%")[0].split() or [""]
        size, first, *_ = [*(to_count(w, self.line, "a number of vertices") for w in words[:2]), 0]
        limits.check_size(nodes=size, verb="declares")
        if first > size:
            raise line_error(self.line, "has more vertices in the first mode than in all")
        return size, first if first < size else 0


def sections(text: str) -> list[Section]:
    text = re.sub(r"(?m)^[ \t]*[%#].*", "", text)
    headings = list(_HEADING.finditer(text))
    found, line, counted_to = [], 1, 0
    for heading, stop in zip(headings, [*(h.start() for h in headings[1:]), None], strict=False):
        line, counted_to = line + text.count("\n", counted_to, heading.start()), heading.start()
        body = text[heading.end() : stop]
        found.append(Section(heading[1].lower(), heading[2].strip(), line, body))
    return found


def read_vertices(section: Section, complete: bool) -> tuple[list[str], pd.DataFrame, int]:
    """The names, the attributes, and the first vertex's number, which a few programs make 0.

    Vertices may go unlisted, unless the list must be `complete` because nothing follows it.
    """
    names = numbered(section.sizes()[0])
    base = 0 if re.match(r"\s*0\s", section.body) else 1
    data: dict[int, dict[str, str]] = {}
    for line, text in enumerate(section.body.split("\n"), section.line):
        if words := _words(text, line):
            node = to_count(words[0], line, "a vertex number") - base
            if node in data or not 0 <= node < len(names):
                why = "a second time" if node in data else f"of only {len(names):,}"
                raise line_error(line, f"lists vertex {quoted(words[0])} {why}")
            # People leave out the quotes around a label of several words.
            stop = 2 if '"' in text else 2 + len(list(takewhile(_is_plain, words[2:])))
            names[node] = " ".join(words[1:stop]).strip() or words[0]
            data[node] = _parameters(words[stop:])
    if complete and 0 < len(data) < len(names):
        raise cut_off(len(data), len(names), "vertices", section.line + len(data))
    limits.check_size(cells=len(names) * len(set().union(*data.values())))
    rows = [data.get(node, {}) for node in range(len(names))] if any(data.values()) else None
    return names, pd.DataFrame(rows, index=range(len(names))), base


def _is_plain(word: str) -> bool:
    return word[0].isalpha() and word.lower() not in _SHAPES | _LOOKS


def _words(text: str, line: int) -> list[str]:
    words = []
    for word in _WORD.finditer(text):
        escaped, plain, bare = word.groups("")
        if bare.startswith('"'):
            raise line_error(line, "opens a quotation mark that is never closed")
        # networkx escapes with a backslash, and igraph with a character number.
        words.append(bare or plain or re.sub(r'\\(["\\])', r"\1", escaped).replace("&#34;", '"'))
    return words


def _parameters(words: list[str]) -> dict[str, str]:
    """Pairs of a key and a value follow the shape, and networkx puts node data there."""
    shape = next((k for k, word in enumerate(words[:4]) if word.lower() in _SHAPES), len(words))
    pairs = zip(words[shape + 1 :: 2], words[shape + 2 :: 2], strict=False)
    return {key: value for key, value in pairs if key.lower() not in _LOOKS}


@dataclass(frozen=True)
class Ties:
    pairs: np.ndarray
    weights: np.ndarray
    both_ways: np.ndarray
    relations: np.ndarray
    lines: np.ndarray
    titles: dict[int, str] = field(default_factory=dict)  # of the relations

    def _columns(self) -> tuple[np.ndarray, ...]:
        return self.pairs, self.weights, self.both_ways, self.relations, self.lines

    def __getitem__(self, rows: np.ndarray) -> Ties:
        pairs, weights, both_ways, relations, lines = (part[rows] for part in self._columns())
        return Ties(pairs, weights, both_ways, relations, lines, self.titles)

    @classmethod
    def joined(cls, parts: list[Ties]) -> Ties:
        none = np.empty(0, dtype=np.int64)
        empty = cls(none.reshape(0, 2), none.astype(float), none.astype(bool), none, none)
        columns = zip(*(part._columns() for part in [empty, *parts]), strict=True)
        pairs, weights, both_ways, relations, lines = map(np.concatenate, columns)
        titles = {number: title for part in parts for number, title in part.titles.items()}
        return cls(pairs, weights, both_ways, relations, lines, titles)

    def without_returns(self) -> Ties:
        """One arc of each mutual pair, so that the other is not counted as a repeat."""
        return self[self.both_ways | (self.pairs[:, 0] <= self.pairs[:, 1])]


def read_ties(section: Section, size: int, first_mode: int, base: int) -> Ties:
    if section.word != "matrix":
        limits.check_lines(section.body)
    named = re.match(r':\s*([0-9]{1,9})\s*"?([^"]*)', section.rest)
    relation = int(named[1]) if named else 0
    body, by_line = section.body, np.full(section.body.count("\n") + 1, relation)
    if ":" in body:  # a line may start with its own relation, as in "2: 1 3"
        prefixes = [re.match(r"\s*([0-9]{1,9})\s*:(.*)|.*", line) for line in body.split("\n")]
        by_line[:] = [int(found[1] or relation) for found in prefixes if found]
        body = "\n".join(found[2] if found[1] else found[0] for found in prefixes if found)
    grid = split(body, first_line=section.line)
    if section.word == "matrix":
        pairs, weights, lines = _matrix(grid, size, first_mode, section.line)
    else:
        if section.word.endswith("list"):
            rows, positions, cells = grid.flat()
            rows, targets = rows[positions > 0], cells[positions > 0]
            sources, lines, weights = grid.column(0)[rows], grid.lines[rows], np.ones(len(rows))
        else:
            sources, targets, lines = grid.column(0), grid.column(1), grid.lines
            weights = grid.words.numbers_of(grid.column(2))
        limits.check_size(edges=len(lines))
        pairs = np.column_stack([grid.indices(e, lines, size, base) for e in (sources, targets)])
    both_ways = np.full(len(pairs), section.word.startswith("edges"))
    titles = {relation: named[2].strip()} if named and named[2].strip() else {}
    return Ties(pairs, weights, both_ways, by_line[lines - section.line], lines, titles)


def _matrix(
    grid: Grid, size: int, first_mode: int, line: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    rows, _, cells = grid.flat()
    offset = 0 if len(cells) == size * size else first_mode
    height, width = offset or size, size - offset
    check_count(len(cells), height * width, "matrix cells", grid.lines.max(initial=line))
    values = grid.values(cells, grid.lines[rows])
    filled = np.flatnonzero(values)
    limits.check_size(edges=len(filled))
    pairs = np.column_stack(np.divmod(filled, width or 1)) + np.array([0, offset])
    return pairs, values[filled], grid.lines[rows[filled]]
