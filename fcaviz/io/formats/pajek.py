"""Pajek networks (.net) and projects (.paj)."""

import re

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.graph import first_block, from_graph
from fcaviz.io.assemble.matrix import is_symmetric
from fcaviz.io.assemble.tie_columns import (
    RELATION,
    Spell,
    choose_relation,
    from_columns,
    merged_by,
    to_weights,
    with_spells,
)
from fcaviz.io.content import Content
from fcaviz.io.formats.pajek_syntax import (
    LINE_LOOKS,
    Comments,
    Section,
    Vertices,
    read_vertices,
    sections,
    take_times,
    unescaped,
)
from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import check_count, counted, line_error
from fcaviz.io.table.split import split
from fcaviz.network import Kind, Network, Records
from fcaviz.network.names import distinct_names

# The five ways in which a Pajek file lists ties.

_RELATION = re.compile(r':\s*([0-9]{1,9})\s*"?([^"]*)')


class Ties:
    """The ties of one network. Their times and further data are kept by line."""

    def __init__(self, sections: list[Section], size: int, first_mode: int, base: int) -> None:
        self.spells: dict[int, list[Spell]] = {}
        self.data: dict[int, dict[str, str]] = {}
        self._titles: dict[int, str] = {}
        none = np.empty(0, dtype=np.int64)
        found = [(none.reshape(0, 2), none.astype(float), none, none, none.astype(bool))]
        for section in sections:
            found.append(self._read(section, size, first_mode, base))
            limits.check_size(edges=sum(len(part[0]) for part in found))
        columns = map(np.concatenate, zip(*found, strict=True))
        self.pairs, self.weights, self.lines, self._relations, self.both_ways = columns

    def relations(self) -> pd.Series | None:
        """Each tie's relation, if the file names any or has several."""
        codes, numbers = pd.factorize(self._relations)
        if len(numbers) < 2 and not self._titles:
            return None
        titles = [self._titles.get(number) or f"relation {number}" for number in numbers]
        return pd.Series(titles, dtype="str").iloc[codes].reset_index(drop=True)

    def _read(
        self, section: Section, size: int, first_mode: int, base: int
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        if section.word != "matrix":
            limits.check_lines(section.body)
        named = _RELATION.match(section.rest)
        relation = int(named[1]) if named else 0
        if named and named[2].strip():
            self._titles[relation] = unescaped(named[2].strip())
        relations = np.full(section.body.count("\n") + 1, relation)
        grid = split(self._bare(section, relations), first_line=section.line)
        if section.word == "matrix":
            pairs, weights, lines = _matrix(grid, size, first_mode, section.line)
        else:
            if section.word.endswith("list"):
                rows, positions, cells = grid.flat()
                rows, targets = rows[positions > 0], cells[positions > 0]
                sources, lines, weights = grid.column(0)[rows], grid.lines[rows], np.ones(len(rows))
            else:
                sources, targets, lines = grid.column(0), grid.column(1), grid.lines
                weights = self._weights(grid)
            limits.check_size(edges=len(lines))
            pairs = np.column_stack(
                [grid.indices(e, lines, size, base) for e in (sources, targets)]
            )
        both_ways = np.full(len(pairs), section.word.startswith("edges"))
        return pairs, weights, lines, relations[lines - section.line], both_ways

    def _bare(self, section: Section, relations: np.ndarray) -> str:
        """The lines without their times, and without a relation of their own as in "2: 1 3"."""
        body = section.body
        if "[" in body or ":" in body:
            lines = body.split("\n")
            for row, text in enumerate(lines):
                if own := re.match(r"\s*([0-9]{1,9})\s*:", text):
                    relations[row], text = int(own[1]), text[own.end() :]
                lines[row], times = take_times(text, section.line + row)
                if times:
                    self.spells[section.line + row] = times
            body = "\n".join(lines)
        # In a list, Pajek ignores the sign of a vertex.
        return re.sub(r"(?<=\s)-(?=\d)", "", body) if section.word.endswith("list") else body

    def _weights(self, grid: Grid) -> np.ndarray:
        """Pairs of a key and a value may follow the weight, or stand in its place."""
        cells = grid.column(2)
        unweighted = np.isin(cells, grid.words.cells_of(LINE_LOOKS | {"l"})) & (grid.sizes > 3)
        for row in np.flatnonzero(grid.sizes > 3).tolist():
            words = grid.row(row)[3 - int(unweighted[row]) :]
            data = {
                "label" if key == "l" else key: unescaped(value)
                for key, value in zip(words[::2], words[1::2], strict=False)
                if key[:1].isalpha() and key.lower() not in LINE_LOOKS
            }
            if data:
                self.data[int(grid.lines[row])] = data
        return to_weights(grid.words.array.take(np.where(unweighted, BLANK, cells)), grid.lines)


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


# Pajek networks (.net) and projects (.paj).

NAME = "Pajek"
_MISSING = {9999998, 9999999, 999999998, 999999999}  # of older and newer versions
_TIES = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_VALUES = ("partition", "vector")
_OBJECTS = ("network", *_VALUES, "permutation", "cluster", "hierarchy", "events")


def recognises(content: Content) -> bool:
    words = "|".join(("vertices", *_OBJECTS, *_TIES))
    start = re.match(rf"\*[ \t]*({words})\b(?![,;])", content.head, re.IGNORECASE)
    return bool(start or re.search(r"(?im)^[ \t]*\*vertices[ \t]+\d", content.head[:1000]))


def read(content: Content, log: ReadLog) -> Network:
    comments = Comments.atop(content.text)
    objects = _objects(sections(comments.with_bare_times(content.text)))
    networks = [parts for parts in objects if parts[0].word not in _OBJECTS[1:]]
    if not networks:
        raise InputError("The Pajek file holds no network.")
    titles = [parts[0].rest if parts[0].word == "network" else "" for parts in networks]
    parts = networks[log.choose_part(titles, "networks")]
    heading = next((part for part in parts if part.word == "vertices"), None)
    if heading is None:
        raise line_error(parts[0].line, "starts a network that has no *Vertices line")
    tie_parts = [part for part in parts if part.word in _TIES]
    size, first_mode = heading.sizes()
    vertices = read_vertices(heading, not tie_parts)
    names = vertices.names
    if comments.first_mode:  # our own file for networkx, which needs distinct labels
        first_mode = comments.first_mode
        names = [re.sub(r"( \(mode [12]\))+$", "", name) for name in names]
    ties, values = Ties(tie_parts, size, first_mode, vertices.base), _values(objects)
    first_mode = first_mode or _affiliation(values, size, parts[0].rest)
    two_mode = first_mode and log.options.kind in (None, "two-mode")
    second = np.arange(size) >= first_mode if two_mode else None
    if second is not None and (inside := np.equal(*second[ties.pairs].T)).any():
        raise line_error(ties.lines[inside.argmax()], "ties two vertices of the same mode")
    records, both_ways = _records(ties, vertices, log)
    kind, reason = _kind(records.take(~both_ways), tie_parts)
    if first_mode:
        kind, reason = "two-mode", "The file gives the size of the first mode."
    else:
        _doubt_modes(ties.pairs, kind, log)
    if kind == "undirected" and log.options.kind != "directed":
        # One arc of each mutual pair, so that the other is not counted as a repeat.
        once = both_ways | (records.ends[:, 0] <= records.ends[:, 1])
        records, both_ways = records.take(once), both_ways[once]
    return from_graph(
        names,
        merged_by(comments.real_times(records), comments.merge, log),
        log,
        kind=kind,
        reason=reason,
        second=second,
        both_ways=both_ways,
        attributes=_with_values(vertices.attributes, values, first_mode, log),
        verbatim=[RELATION],
        keep_zeros=bool(comments.merge),
    )


def _objects(parts: list[Section]) -> list[list[Section]]:
    """A project is a run of objects, each with its own *Vertices."""
    objects: list[list[Section]] = []
    for part in parts:
        if part.word == "description":
            continue
        if part.word not in ("vertices", *_OBJECTS, *_TIES):
            raise line_error(part.line, f"starts the unknown section {quoted('*' + part.word)}")
        again = objects and part.word == "vertices" and "vertices" in [p.word for p in objects[-1]]
        if not objects or part.word in _OBJECTS or again:
            objects.append([])
        objects[-1].append(part)
    return objects


def _records(ties: Ties, vertices: Vertices, log: ReadLog) -> tuple[Records, np.ndarray]:
    """The records of the chosen relations, and which of them are edges and not arcs."""
    limits.check_size(cells=len(ties.lines) * len(set().union(*ties.data.values())))
    table = pd.DataFrame.from_dict(ties.data, orient="index", dtype="str")
    table = table.reindex(ties.lines).reset_index(drop=True)
    if (relations := ties.relations()) is not None:
        table[RELATION] = relations
    timed = bool(ties.spells or vertices.spells) and log.options.time is None
    rows = np.arange(len(table))
    records = from_columns(
        ties.pairs, table, ties.lines, log, texts=[RELATION], weights=ties.weights, timed=timed
    )
    if timed:
        lines = enumerate(ties.lines.tolist())
        spells = {row: ties.spells[line] for row, line in lines if line in ties.spells}
        records, rows = with_spells(records, spells, vertices.spells, log)
    kept = np.ones(len(rows), bool) if relations is None else choose_relation(relations[rows], log)
    return records.take(kept), ties.both_ways[rows[kept]]


def _kind(arcs: Records, parts: list[Section]) -> tuple[Kind, str]:
    words = {part.word for part in parts}
    if not len(arcs):
        if words and words <= {"arcs", "arcslist"}:
            return "directed", "The file has *Arcs."
        return "undirected", "The file lists no arcs."
    # Matrices and sets of relations spell out both directions of a mutual tie.
    several = sum(part.rest.startswith(":") for part in parts) > 1
    if several or "matrix" in words:
        table = pd.DataFrame(
            {"weight": arcs.weight, "start": arcs.start, "end": arcs.end}, range(len(arcs))
        )
        table = pd.concat([table, arcs.columns], axis=1, ignore_index=True)
        alike = pd.factorize(pd.util.hash_pandas_object(table, index=False))[0] + 1.0
        if is_symmetric(arcs.ends, alike if arcs.weight is None else alike * (arcs.weight != 0)):
            return "undirected", "Every arc is returned."
    return (
        "directed",
        "The matrix is not symmetric." if "matrix" in words else "The file has *Arcs.",
    )


def _doubt_modes(pairs: np.ndarray, kind: Kind, log: ReadLog) -> None:
    """Older files list two modes one after the other, and give no size of the first."""
    first = first_block(pairs)
    if first > 2 and len(pairs) >= max(len(np.unique(pairs)), 10):
        log.doubt(
            f"Every tie joins one of the first {first:,} vertices to a later one. "
            "Are these two modes?",
            ("No, one mode", {"kind": kind}),
            ("Yes, two modes", {"kind": "two-mode"}),
        )


def _with_values(
    attributes: pd.DataFrame, values: dict[str, list[str]], first_mode: int, log: ReadLog
) -> pd.DataFrame:
    for title, column in values.items():
        if len(column) not in (len(attributes), first_mode):
            log.note(f"Skipped {quoted(title)}, which has values for {len(column):,} vertices.")
            continue
        texts = pd.Series(column, dtype="str")
        if (missing := pd.to_numeric(texts, errors="coerce").isin(_MISSING)).any():
            log.note(f"{quoted(title)} has {counted(missing.sum(), 'missing value')}.")
        attributes[title] = texts.mask(missing)
    return attributes


def _values(objects: list[list[Section]]) -> dict[str, list[str]]:
    """The partitions and vectors, by title."""
    titles, columns = [], []
    for first, *rest in objects:
        if first.word in _VALUES:
            if not rest:
                raise line_error(first.line, "has no *Vertices line below it")
            grid = split(rest[0].body, first_line=rest[0].line)
            cells = grid.flat()[2]
            check_count(
                len(cells), rest[0].sizes()[0], "values", grid.lines.max(initial=first.line)
            )
            titles.append(re.sub(r"\.(clu|vec)$", "", first.rest.strip('"')) or first.word)
            columns.append(grid.words.texts(cells))
    return dict(zip(distinct_names(titles), columns, strict=True))


def _affiliation(values: dict[str, list[str]], size: int, title: str) -> int:
    """Pajek saves the modes of a two-mode network as a partition too, which leaves `values`."""
    for name, column in values.items():
        named = name.lower().startswith("affiliation partition") and "2-mode" in title.lower()
        if named and len(column) == size and column == sorted(column) and len(set(column)) == 2:
            return values.pop(name).count(column[0])
    return 0
