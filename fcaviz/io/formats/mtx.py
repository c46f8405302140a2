"""Matrix Market, in coordinate and array form."""

import re

import numpy as np

from fcaviz._base import limits
from fcaviz.errors import InputError
from fcaviz.io.assemble.matrix import from_matrix, numbered
from fcaviz.io.content import Content
from fcaviz.io.grid import Grid
from fcaviz.io.numbers import to_count
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import check_count, line_error
from fcaviz.io.table.split import split
from fcaviz.network import Network

NAME = "Matrix Market"


def recognises(content: Content) -> bool:
    return bool(re.match(r"\s*%+ ?MatrixMarket", content.text, re.IGNORECASE))


def read(content: Content, log: ReadLog) -> Network:
    banner = content.text.lstrip().partition("\n")[0].lower().split()
    sparse = "coordinate" in banner
    if not sparse and "array" not in banner:
        raise line_error(1, "should say coordinate or array")
    half = bool({"symmetric", "skew-symmetric", "hermitian"} & set(banner))
    text = re.sub(r"(?m)^[ \t]*%.*", "", content.text)
    first = re.search(r"\S.*", text)
    if first is None:
        raise InputError("The matrix ends before its size line, so it seems cut off.")
    line = text.count("\n", 0, first.start()) + 1
    sizes = [to_count(word, line, "the sizes of the matrix") for word in first[0].split()]
    if len(sizes) != 2 + sparse or (half and sizes[0] != sizes[1]):
        raise line_error(line, "does not give the sizes that the banner calls for")
    height, width = sizes[:2]
    nodes = height if height == width else height + width
    limits.check_size(nodes, sizes[2] if sparse else 0, 0 if sparse else height * width, "declares")
    if sparse:
        limits.check_lines(text)
    grid = split(text[first.end() :], first_line=line)
    last = int(grid.lines.max(initial=line))
    if sparse:
        check_count(len(grid), sizes[2], "entries", last)
        ends = [grid.indices(grid.column(k), grid.lines, size) for k, size in enumerate(sizes[:2])]
        cells = np.column_stack(ends)
        weights = None if "pattern" in banner else _values(grid, 2, "complex" in banner)
    else:
        skew = "skew-symmetric" in banner
        count = height * (height + 1 - 2 * skew) // 2 if half else height * width
        check_count(len(grid), count, "entries", last)
        weights = _values(grid, 0, "complex" in banner)
        filled = np.flatnonzero(weights)
        by_column = np.triu_indices(height, int(skew)) if half else np.divmod(filled, height or 1)
        cells = np.column_stack(by_column[::-1])[filled if half else slice(None)]
        weights = weights[filled]
    bipartite = re.search(r"(?m)^% *kind: bipartite", content.text[:20_000])
    return from_matrix(
        numbered(height),
        numbered(width),
        cells,
        log,
        weights=weights,
        half=half,
        two_mode="A comment says that it is bipartite." if bipartite and not half else "",
    )


def _values(grid: Grid, position: int, is_complex: bool) -> np.ndarray:
    if (short := grid.sizes <= position).any() and not short.all():
        raise line_error(grid.lines[short.argmax()], "has no value")
    if short.all():  # some collections say "real" and give none
        return np.ones(len(grid))
    real = grid.values(grid.column(position), grid.lines)
    return (
        np.hypot(real, grid.values(grid.column(position + 1), grid.lines)) if is_complex else real
    )
