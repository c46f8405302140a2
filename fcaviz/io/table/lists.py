"""Tables whose rows are lists: a node and its neighbours, or the items of a transaction."""

import numpy as np
import pandas as pd

from fcaviz.io.assemble.ends import from_ends
from fcaviz.io.assemble.matrix import from_matrix, numbered
from fcaviz.io.options import ReadLog
from fcaviz.io.table.grid import BLANK, Grid
from fcaviz.io.table.vocabulary import is_nominations
from fcaviz.network import Network, Noun


def read_neighbour_lists(grid: Grid, log: ReadLog) -> Network:
    survey = is_nominations(grid.row(0))
    reason = "It numbers the choices." if survey else "It looks like the rows below."
    rows, _, cells = grid[log.choose("header", survey, reason, [True, False]) :].flat()
    first = np.diff(rows, prepend=-1) != 0
    ends = np.column_stack([cells[first][rows], np.where(first, BLANK, cells)])
    alone = np.bincount(rows)[rows] == 1
    return from_ends(grid.words, ends[~first | alone], log)


def read_transactions(grid: Grid, log: ReadLog) -> Network:
    """FIMI: the rows are the first mode, numbered from 1, and the items the second."""
    rows, _, cells = grid.flat()
    columns, items = pd.factorize(cells)
    order = np.argsort(grid.words.numbers_of(items), kind="stable")
    return from_matrix(
        numbered(len(grid)),
        grid.words.texts(items[order]),
        np.column_stack([rows, np.argsort(order)[columns]]),
        log,
        two_mode="Transactions hold items.",
        nouns=(Noun("transaction", "transactions"), Noun("item", "items")),
    )
