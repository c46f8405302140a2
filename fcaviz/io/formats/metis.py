"""METIS: the numbers of nodes and edges, and then the neighbours of node n on the nth line."""

import re

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import InputError
from fcaviz.io.assemble.graph import from_graph
from fcaviz.io.assemble.matrix import is_symmetric, numbered
from fcaviz.io.content import Content
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import check_count, line_error
from fcaviz.io.table.split import split
from fcaviz.network import Network, Records

NAME = "METIS"
_HEADER = re.compile(
    r"^[ \t]*([0-9]{1,18})[ \t]+([0-9]{1,18})(?:[ \t]+([01]{1,3})(?:[ \t]+([0-9]{1,3}))?)?[ \t]*$",
    re.MULTILINE,
)


def recognises(content: Content) -> bool:
    """Edge lists are named .graph too, and may start with their sizes."""
    header = _HEADER.match(content.head)
    if header is None or content.log.options.layout:
        return False
    widths = {len(row.split()) for row in content.head.strip().split("\n")[1:-1]}
    if content.suffix == ".metis" or (content.suffix == ".graph" and len(widths - {0}) > 1):
        return True
    size = int(header[1])
    if not 2 < size <= content.text.count("\n") <= size + 100:
        return False
    try:
        return len(_parse(content.text)[1].ends) > 1
    except InputError:
        return False


def read(content: Content, log: ReadLog) -> Network:
    names, records, attributes = _parse(content.text)
    return from_graph(
        names,
        records,
        log,
        kind="undirected",
        reason="The format has no arcs.",
        both_ways=np.ones(len(records.ends), dtype=bool),
        attributes=attributes,
    )


def _parse(text: str) -> tuple[list[str], Records, pd.DataFrame]:
    header = _HEADER.search(text)
    assert header is not None
    size, count = int(header[1]), int(header[2])
    limits.check_size(size, count, verb="declares")
    limits.check_lines(text)
    # Three digits tell whether nodes have sizes, whether they have weights, and whether edges do.
    sized, heavy, weighted = map(int, (header[3] or "").zfill(3))
    titles = (["size"] if sized else []) + [
        f"weight {k + 1}" for k in range(heavy * int(header[4] or 1))
    ]
    first_line, body = text.count("\n", 0, header.start()) + 1, text[header.end() :]
    grid = split(body, first_line=first_line)
    remark = np.array([word[0] in "%#" for word in grid.words.texts(grid.column(0))], dtype=bool)
    # An empty line is a node without neighbours, but a comment is no node.
    nodes, grid = (grid.lines - first_line - 1 - np.cumsum(remark))[~remark], grid[~remark]
    if (beyond := nodes >= size).any():
        raise line_error(grid.lines[beyond.argmax()], f"is beyond the {size:,} nodes declared")
    if (
        odd := (grid.sizes < len(titles)) | ((grid.sizes - len(titles)) % (1 + weighted) > 0)
    ).any():
        raise line_error(grid.lines[odd.argmax()], "lacks a weight that the header calls for")
    rows, positions, cells = grid.flat()
    at = np.flatnonzero(
        (positions >= len(titles)) & ((positions - len(titles)) % (1 + weighted) == 0)
    )
    check_count(len(at), 2 * count, "neighbours", grid.lines.max(initial=first_line))
    lines = grid.lines[rows[at]]
    ends = np.column_stack([nodes[rows[at]], grid.indices(cells[at], lines, size)])
    weights = grid.values(cells[at + 1], lines) if weighted else None
    if not is_symmetric(ends, weights):
        raise InputError("The METIS file does not list each edge alike under both of its nodes.")
    once = ends[:, 0] <= ends[:, 1]
    values = {title: grid.words.numbers_of(grid.column(k)) for k, title in enumerate(titles)}
    return (
        numbered(size),
        Records(ends[once], None if weights is None else weights[once]),
        pd.DataFrame(values, index=nodes).reindex(range(size)),
    )
