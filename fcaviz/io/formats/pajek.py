"""Pajek networks (.net) and projects (.paj)."""

import re

import numpy as np
import pandas as pd

from fcaviz.errors import InputError
from fcaviz.io import limits
from fcaviz.io.assemble.graph import from_graph
from fcaviz.io.assemble.matrix import is_symmetric
from fcaviz.io.content import Content
from fcaviz.io.formats.pajek_sections import Section, Ties, read_ties, read_vertices, sections
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import check_count, line_error, listed, quoted
from fcaviz.io.table.split import split
from fcaviz.network import Kind, Network
from fcaviz.network.names import distinct_names

NAME = "Pajek"
ALL = "all together"
MODE_COMMENT = "% Vertices in mode 1: "
_TIES = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_VALUES = ("partition", "vector")
_OBJECTS = ("network", *_VALUES, "permutation", "cluster", "hierarchy", "events")


def recognises(content: Content) -> bool:
    words = "|".join(("vertices", *_OBJECTS, *_TIES))
    start = re.match(rf"\*[ \t]*({words})\b(?![,;])", content.head, re.IGNORECASE)
    return bool(start or re.search(r"(?im)^[ \t]*\*vertices[ \t]+\d", content.head[:1000]))


def read(content: Content, log: ReadLog) -> Network:
    objects = _objects(sections(content.text))
    networks = [parts for parts in objects if parts[0].word not in _OBJECTS[1:]]
    if not networks:
        raise InputError("The Pajek file holds no network.")
    titles = [parts[0].rest if parts[0].word == "network" else "" for parts in networks]
    parts = networks[log.choose_part(titles, "networks")]
    vertices = next((part for part in parts if part.word == "vertices"), None)
    if vertices is None:
        raise line_error(parts[0].line, "starts a network that has no *Vertices line")
    tie_parts = [part for part in parts if part.word in _TIES]
    size, first_mode = vertices.sizes()
    names, attributes, base = read_vertices(vertices, complete=not tie_parts)
    if marked := re.search(rf"{MODE_COMMENT}([0-9]{{1,7}})\n", content.text[:1000]):
        first_mode = int(marked[1])  # our own file for networkx, which needs distinct labels
        names = [re.sub(r"( \(mode [12]\))+$", "", name) for name in names]
    ties, several = _choose_relation([read_ties(p, size, first_mode, base) for p in tie_parts], log)
    values = _values(objects)
    first_mode = first_mode or _affiliation(values, size, parts[0].rest)
    two_mode = first_mode and log.options.kind in (None, "two-mode")
    second = np.arange(size) >= first_mode if two_mode else None
    if (
        second is not None
        and (inside := second[ties.pairs[:, 0]] == second[ties.pairs[:, 1]]).any()
    ):
        raise line_error(ties.lines[inside.argmax()], "ties two vertices of the same mode")
    for title, column in values.items():
        if len(column) in (size, first_mode):
            attributes[title] = pd.Series(column)
        else:
            log.note(f"Skipped {quoted(title)}, which has values for {len(column):,} vertices.")
    kind, reason = _kind(ties, tie_parts, several)
    if first_mode:
        kind, reason = "two-mode", "The file gives the size of the first mode."
    if kind == "undirected" and log.options.kind != "directed":
        ties = ties.without_returns()
    return from_graph(
        names,
        ties.pairs,
        log,
        kind=kind,
        reason=reason,
        second=second,
        weights=ties.weights,
        both_ways=ties.both_ways,
        attributes=attributes,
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


def _choose_relation(found: list[Ties], log: ReadLog) -> tuple[Ties, bool]:
    """The ties, and whether they come from several relations."""
    limits.check_size(edges=sum(len(ties.pairs) for ties in found))
    ties = Ties.joined(found)
    numbers = pd.unique(ties.relations)
    if len(numbers) < 2:
        return ties, False
    titles = distinct_names([ALL, *(ties.titles.get(n) or f"relation {n}" for n in numbers)])
    title = log.choose("relation", ALL, "The relations belong to one network.", titles)
    log.note(f"The network has the relations {listed(titles[1:])}: read {quoted(title)}.")
    if title == ALL:
        return ties, True
    return ties[ties.relations == numbers[titles.index(title) - 1]], True


def _kind(ties: Ties, parts: list[Section], several: bool) -> tuple[Kind, str]:
    words = {part.word for part in parts}
    arcs = ties[~ties.both_ways]
    if not len(arcs.pairs):
        if words and words <= {"arcs", "arcslist"}:
            return "directed", "The file has *Arcs."
        return "undirected", "The file lists no arcs."
    # Matrices and sets of relations spell out both directions of a mutual tie.
    if (several or "matrix" in words) and is_symmetric(arcs.pairs, arcs.weights):
        return "undirected", "Every arc is returned."
    return (
        "directed",
        "The matrix is not symmetric." if "matrix" in words else "The file has *Arcs.",
    )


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
