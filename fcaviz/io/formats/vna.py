"""VNA, of NetDraw: tables of nodes and of arcs, each under a starred heading."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fcaviz._base import limits
from fcaviz.errors import quoted
from fcaviz.io.assemble.collect import Graph, take_name
from fcaviz.io.assemble.tie_columns import RELATION, is_time, is_weight
from fcaviz.io.content import Content
from fcaviz.io.formats.pajek_syntax import Section, sections
from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, line_error
from fcaviz.io.table.split import SPACES, split
from fcaviz.network import Network
from fcaviz.network.names import distinct_names

NAME = "NetDraw VNA"


def recognises(content: Content) -> bool:
    heading = r"(?im)^[ \t]*\*[ \t]*(node|tie)[ \t]+(data|properties)[ \t,;]*$"
    return bool(re.search(heading, content.head[:1000]))


def read(content: Content, log: ReadLog) -> Network:
    limits.check_lines(content.text)
    graph = Graph()
    nodes: dict[str, tuple[dict[str, str], int]] = {}
    labels: dict[str, str] = {}
    for section in sections(content.text):
        heading = f"{section.word} {section.rest.lower().strip(',;')}"
        if heading == "tie data":
            _add_ties(graph, _table(section, ("from", "to")), log)
        elif heading in ("node data", "node properties"):
            seen = set()
            for (key,), data, line in _rows(_table(_with_quoted_ids(section), ("id",)), 1):
                if key in seen:
                    raise line_error(line, f"lists the node {quoted(key)} a second time")
                seen.add(key)
                own = nodes.setdefault(key, ({}, line))[0]
                if heading == "node data":
                    own.update(data)
                else:  # the other properties are only looks
                    labels[key] = {t.lower(): text for t, text in data.items()}.get(
                        "shortlabel", ""
                    )
        elif heading != "tie properties":
            raise line_error(section.line, f"starts the unknown section {quoted('*' + heading)}")
    named = any(key.replace(" ", "").isalpha() for key in labels)
    if named and sum(map(len, labels.values())) < sum(map(len, labels)):
        labels = {}  # NetDraw's are abbreviations, where Gephi's are the names
    for key, (data, line) in nodes.items():
        graph.add_node(key, take_name(data) or labels.get(key) or None, data, line)
    return graph.network(True, log)


def _with_quoted_ids(section: Section) -> Section:
    """Among the properties, Gephi leaves an id with spaces bare. Its numbers show where it ends."""
    titles = section.body.strip().partition("\n")[0].lower().split()
    if titles[:1] != ["id"] or not set(titles[1:]) <= {"x", "y", "size", "color", "shortlabel"}:
        return section
    cells = "".join(
        r' (?:"[^"\n]*"|[^\s"]+)' if t == "shortlabel" else r" [-+.\dE]+" for t in titles[1:]
    )
    spaced = rf'(?m)^([^\s",]+(?: [^\s"]+)+?)(?={cells} *$)'
    return replace(section, body=re.sub(spaced, r'"\1"', section.body))


def _table(section: Section, keys: tuple[str, ...]) -> Grid:
    grid = split(section.body, SPACES + ",", section.line)
    if not len(grid):
        raise line_error(section.line, "has no titles below it, so the file seems cut off")
    if len(keys) == 2 and tuple(title.lower() for title in grid.row(0)[:2]) != keys:
        raise line_error(grid.lines[0], "should start with the titles from and to")
    if (long := grid.sizes > grid.sizes[0]).any():
        problem = f"has more cells than the {counted(grid.sizes[0], 'title')}"
        raise line_error(
            grid.lines[long.argmax()], f"{problem}: put a value in quotes if it holds a space"
        )
    if (short := grid.sizes < len(keys)).any():
        raise line_error(grid.lines[short.argmax()], "has one node where a tie needs two")
    return grid


def _rows(grid: Grid, keys: int) -> Iterator[tuple[list[str], dict[str, str], int]]:
    titles, body = distinct_names(grid.row(0)), grid[1:]
    limits.check_size(cells=len(body) * len(titles))
    columns = [grid.words.texts(body.column(k)) for k in range(len(titles))]
    for line, *cells in zip(body.lines.tolist(), *columns, strict=True):
        yield cells[:keys], dict(zip(titles[keys:], cells[keys:], strict=True)), line


def _add_ties(graph: Graph, grid: Grid, log: ReadLog) -> None:
    """Each column of numbers is a relation with its strengths, unless one is the weight."""
    titles, relations = distinct_names(grid.row(0))[2:], []
    if log.options.weight is None and not any(map(is_weight, titles)):
        for position, title in enumerate(titles, 2):
            cells = grid[1:].column(position)
            numbers = ~np.isnan(grid.words.numbers_of(cells[cells != BLANK]))
            if 2 * numbers.sum() > len(numbers) and not is_time(title):
                relations.append(title)
    for ends, data, line in _rows(grid, 2):
        if len(relations) == 1:
            data["weight"] = data.pop(relations[0])
        if len(relations) < 2:
            graph.add_edge(ends, data, None, line)
            continue
        for relation, strength in [(title, data.pop(title)) for title in relations]:
            own = {RELATION: relation, "weight": strength or "0"}
            graph.add_edge(ends, data | own, None, line)
