"""What a file may hold. Readers check declared sizes before they take memory for them."""

import numpy as np

from fcaviz.errors import LimitError

MAX_BYTES = 100 * 2**20
MAX_NODES = 1_000_000
MAX_EDGES = 5_000_000
MAX_CELLS = 60_000_000
_OTHER_LINES = 1000  # titles and comments


def check_bytes(size: int, unpacked: bool = False) -> None:
    if size > MAX_BYTES:
        verb = "unpacks to" if unpacked else "has"
        raise LimitError(f"The file {verb} more than {MAX_BYTES >> 20} MB: read a part of it.")


def check_lines(text: str) -> None:
    """For a text in which a line holds a tie or a node at least: far cheaper than splitting it."""
    if text.count("\n") > MAX_EDGES + _OTHER_LINES:
        breaks = np.frombuffer(text.encode(), dtype=np.uint8) == ord("\n")
        check_size(edges=int(np.count_nonzero(breaks[1:] > breaks[:-1])) - _OTHER_LINES)


def check_size(nodes: int = 0, edges: int = 0, cells: int = 0, verb: str = "has") -> None:
    """`verb` is "declares" for a size that the file only claims."""
    sizes = (nodes, MAX_NODES, "nodes"), (edges, MAX_EDGES, "edges"), (cells, MAX_CELLS, "cells")
    for size, limit, things in sizes:
        if size > limit:
            way_on = "save it as an edge list" if things == "cells" else "read a part of it"
            raise LimitError(f"The file {verb} more than {limit:,} {things}: {way_on}.")
