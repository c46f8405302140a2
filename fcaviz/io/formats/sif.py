"""Cytoscape's SIF: a node, a relation, and one or more nodes."""

import re

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import quoted
from fcaviz.io.assemble.graph import from_graph
from fcaviz.io.assemble.tie_columns import RELATION, choose_relation
from fcaviz.io.content import Content
from fcaviz.io.grid import BLANK
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import line_error
from fcaviz.io.table.split import SPACES, split
from fcaviz.network import Network, Records

NAME = "SIF"
_USUAL = re.compile(r"[^\s,;]+[ \t]+(pp|pd|pr|rc|cr|gl|pm|mp)[ \t]+[^,;]+")


def recognises(content: Content) -> bool:
    """Under another name, only a file of Cytoscape's own relations is sure to be no table."""
    rows = [row for row in content.head.split("\n")[:20] if len(row.split()) > 1]
    usual = len(rows) > 1 and all(_USUAL.fullmatch(row.strip()) for row in rows)
    return content.suffix == ".sif" or usual


def read(content: Content, log: ReadLog) -> Network:
    limits.check_lines(content.text)
    text = re.sub(r"(?m)^#.*", "", content.text)
    grid = split(text, _separator(text))
    rows, positions, cells = grid.flat()
    counts = np.bincount(rows, minlength=len(grid))
    odd = (grid.column(0) == BLANK) | ((counts == 2) & (grid.column(2) == BLANK))
    if odd.any():
        row = int(odd.argmax())
        problem = f"has {quoted(' '.join(grid.row(row)))}, not a node, a relation and a node"
        raise line_error(grid.lines[row], problem)
    named = positions != 1
    rows, positions = rows[named], positions[named]
    nodes, names = pd.factorize(cells[named])
    tied = rows[positions > 0]
    limits.check_size(len(names), len(tied))
    ends = np.column_stack([nodes[positions == 0][tied], nodes[positions > 0]])
    relations = pd.DataFrame({RELATION: grid.words.texts(grid.column(1)[tied])})
    return from_graph(
        grid.words.texts(names),
        Records(ends, columns=relations).take(choose_relation(relations[RELATION], log)),
        log,
        kind="undirected",
        reason="The file declares no direction.",
    )


def _separator(text: str) -> str:
    """A tab anywhere lets names hold spaces. A spreadsheet may have put commas in its place."""
    if "\t" in text:
        return "\t"
    rows = text[:10_000].strip().split("\n")
    usual = (mark for mark in ";," if 2 * sum(row.count(mark) > 1 for row in rows) > len(rows))
    return next(usual, SPACES)
