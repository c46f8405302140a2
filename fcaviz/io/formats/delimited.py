"""CSV, TSV and plain text, which covers SNAP, FIMI and pasted cells."""

import re

from fcaviz.errors import InputError
from fcaviz.io.content import Content
from fcaviz.io.grid import Grid
from fcaviz.io.options import ReadLog
from fcaviz.io.table.read import read_table
from fcaviz.io.table.separator import split_text
from fcaviz.network import Network

NAME = "Text table"

# These would split into cells too, and give a network of nonsense.
_FOREIGN = {
    "a web page": r"(?i)<!doctype html|<html",
    "XML other than GraphML, GEXF or ConExp": r"<\?xml|<!--|<!DOCTYPE|<\w+ xmlns",
    "JSON": r"""\{\s*["'][^\n]*["']\s*:|\[\s*[\[{]|\{\s*$""",
    "a Graphviz file": r"(?i)(strict\s+)?(di)?graph\b[^\n,;\[]*\s*\{",
    "a DIMACS file": r"(c\b.*\n)*p (edge|sp|col) \d",
    "a Git LFS pointer": r"version https://git-lfs",
    "rich text": r"\{\\rtf",
}


def recognises(content: Content) -> bool:
    return True


def cells(content: Content, log: ReadLog) -> tuple[Grid, list[str]]:
    """The table, and the comment lines."""
    for what, start in _FOREIGN.items():
        if re.match(start, content.head):
            raise InputError(f"The file is {what}, which fcaviz does not read.")
    return split_text(content.text, content.suffix, log)


def read(content: Content, log: ReadLog) -> Network:
    grid, comments = cells(content, log)
    if content.suffix in (".gml", ".graphml", ".gexf", ".cex", ".xlsx", ".xls", ".ods", ".cxt"):
        log.note(f"The file is named {content.suffix}, but was read as a text table.")
    log.table_file = content.data
    return read_table(grid, log, content.suffix, comments)
