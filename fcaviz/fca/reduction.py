"""Clarifying and reducing a network by its cross table."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np
import pandas as pd
from scipy import sparse

from fcaviz._base.progress import Progress
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import ContextKind, context_of
from fcaviz.network import Network
from fcaviz.network.transform import subnetwork

# Arrow relations. An empty cell (g, m) has ↙ if every row strictly containing g's has m.
#
# It has ↗ if every column strictly containing m's has g: that is ↙ in the transposed table.

DOWN, UP = 1, 2
SIGNS = ("", "↙", "↗", "⤢")  # by DOWN + UP


class Rows:
    """A table's rows in their order by containment. Equal rows go by the first of them."""

    def __init__(self, context: Context) -> None:
        self.width = context.shape[1]
        self.sets = _sets(context.rows)
        firsts: dict[frozenset[int], int] = {}
        self.first = [firsts.setdefault(row, g) for g, row in enumerate(self.sets)]
        self._distinct = frozenset(firsts.values())
        self._columns = [column & self._distinct for column in _sets(context.columns)]

    def above(self, g: int) -> list[int]:
        """The different rows that strictly contain g's, the shortest first."""
        holders = sorted((self._columns[m] for m in self.sets[g]), key=len)
        rarest, *others = holders or [self._distinct]
        larger = rarest.intersection(*others) - {self.first[g]}
        return sorted(larger, key=lambda h: (len(self.sets[h]), h))

    def meet_above(self, g: int) -> tuple[frozenset[int] | None, list[int]]:
        """What the rows above g have in common, or None for every column; and enough of them."""
        common: frozenset[int] | None = None
        needed = []
        for h in self.above(g):
            if common is None or not common <= self.sets[h]:
                common = self.sets[h] if common is None else common & self.sets[h]
                needed.append(h)
            if len(common) == len(self.sets[g]):
                break
        return common, needed

    def down_arrows(self, rows: Sequence[int], columns: Sequence[int]) -> np.ndarray:
        cells = np.zeros((len(rows), len(columns)), bool)
        for place, g in enumerate(rows):
            common, own = self.meet_above(g)[0], self.sets[g]
            cells[place] = [m not in own and (common is None or m in common) for m in columns]
        return cells


def arrows(context: Context, rows: Sequence[int], columns: Sequence[int]) -> np.ndarray:
    """`DOWN` + `UP` for each cell of these rows and columns, by the whole table."""
    down = Rows(context).down_arrows(rows, columns)
    up = Rows(context.transposed).down_arrows(columns, rows).T
    return (DOWN * down + UP * up).astype(np.int8)


def _sets(matrix: sparse.csr_array) -> list[frozenset[int]]:
    cells, starts = matrix.indices.tolist(), matrix.indptr.tolist()
    return [frozenset(cells[start:end]) for start, end in pairwise(starts)]


# Which rows and columns the lattice can do without, and why.

Way = Literal["clarify", "reduce"]


@dataclass(frozen=True, eq=False)
class Reduction:
    """`rows` maps each row that goes to rows that stay and have just its crosses in common.

    So it equals the one, or is the meet of several, or is full if there are none. `columns` is
    the same for columns.
    """

    context: Context
    way: Way
    rows: dict[int, tuple[int, ...]]
    columns: dict[int, tuple[int, ...]]

    def __bool__(self) -> bool:
        return bool(self.rows or self.columns)

    @cached_property
    def kept(self) -> tuple[list[int], list[int]]:
        height, width = self.context.shape
        return (
            [g for g in range(height) if g not in self.rows],
            [m for m in range(width) if m not in self.columns],
        )

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.kept[0]), len(self.kept[1])

    @property
    def fingerprint(self) -> str:
        """For caches."""
        return f"{self.way} {self.context.fingerprint}"

    @cached_property
    def smaller(self) -> Context:
        """The table that is left."""
        context, (rows, columns) = self.context, self.kept
        names = context.object_names(rows), context.attribute_names(columns)
        cells = context.rows[rows][:, columns]
        return Context(tuple(names[0]), tuple(names[1]), cells, context.wording)

    def image(self, concept: Concept) -> Concept:
        """The concept of the smaller table that takes this one's place in the lattice."""
        return Concept(
            *(
                tuple(at for at, member in enumerate(kept) if member in own)
                for kept, own in zip(self.kept, map(set, concept), strict=True)
            )
        )


def find_reduction(context: Context, way: Way, progress: Progress | None = None) -> Reduction:
    """Of equal rows the first stays. Reducing then keeps the rows that have a down arrow."""
    progress = progress or Progress()
    progress.start("Comparing rows and columns", sum(context.shape))
    rows, columns = (_redundant(side, way, progress) for side in (context, context.transposed))
    return Reduction(context, way, rows, columns)


def _redundant(context: Context, way: Way, progress: Progress) -> dict[int, tuple[int, ...]]:
    rows = Rows(context)
    made_of: dict[int, tuple[int, ...]] = {}
    # Longest first: what a row is made of is then known to stay, or is itself spelled out.
    for g in sorted(range(context.shape[0]), key=lambda g: -len(rows.sets[g])):
        progress.advance()
        parts = [rows.first[g]]
        if parts == [g]:
            if way == "clarify":
                continue
            common, parts = rows.meet_above(g)
            if len(rows.sets[g]) < (rows.width if common is None else len(common)):
                continue
        made_of[g] = _fewest(rows, g, {k for h in parts for k in made_of.get(h, (h,))})
    return dict(sorted(made_of.items()))


def _fewest(rows: Rows, g: int, parts: set[int]) -> tuple[int, ...]:
    """Some of these rows that still have just g's row in common, with none to spare."""
    kept = sorted(parts)
    for h in kept[::-1]:
        rest = [rows.sets[k] for k in kept if k != h]
        if rest and frozenset.intersection(*rest) == rows.sets[g]:
            kept.remove(h)
    return tuple(kept)


# Clarifying and reducing a network by its cross table.

CELL_CAP = 5_000_000
DONE = {"clarify": "Clarified", "reduce": "Reduced"}


def clarify_context(
    network: Network, context: ContextKind | None = None, *, progress: Progress | None = None
) -> Network:
    """The network with only the first of each set of equal rows, and of equal columns.

    Parameters
    ----------
    network, context, progress
        As for `reduce_context`.

    Returns
    -------
    Network
        As for `reduce_context`.

    Examples
    --------
    >>> import fcaviz
    >>> fcaviz.clarify_context("sample_data/airlines.csv").modes
    (11, 9)

    References
    ----------
    Ganter and Wille (1999), Formal Concept Analysis: Mathematical Foundations.
    """
    return reduced(network, find_reduction(context_of(network, context), "clarify", progress))


def reduce_context(
    network: Network, context: ContextKind | None = None, *, progress: Progress | None = None
) -> Network:
    """The smallest part of the network whose lattice has the same shape.

    After clarifying, a row goes if it is just what some other rows have in common, and likewise
    a column. What stays are the rows with a down arrow and the columns with an up arrow.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    context : {"adjacency", "reflexive", "attributes"}, optional
        The cross table. The default is reflexive for an undirected network, else adjacency.
    progress : Progress, optional
        Reports on the work, and can cancel it.

    Returns
    -------
    Network
        The nodes that stay, with their ties and attributes. A directed network's adjacency loses
        different nodes as rows and as columns, so it gives a two-mode network of the table, as
        the attribute context does. The centralities are in general not those of `network`.

    Raises
    ------
    InputError
        If the table is full, so that nothing would stay.

    Examples
    --------
    >>> import fcaviz
    >>> airlines = fcaviz.read_network("sample_data/airlines.csv")
    >>> smaller = fcaviz.reduce_context(airlines)
    >>> airlines.modes, smaller.modes
    ((13, 9), (10, 9))
    >>> len(fcaviz.build_lattice(airlines)), len(fcaviz.build_lattice(smaller))
    (26, 26)

    References
    ----------
    Ganter and Wille (1999), Formal Concept Analysis: Mathematical Foundations.
    """
    return reduced(network, find_reduction(context_of(network, context), "reduce", progress))


def arrow_relations(network: Network, context: ContextKind | None = None) -> pd.DataFrame:
    """The cross table with its arrows.

    An empty cell (g, m) has ↙ if every row that strictly contains g's has m, and ↗ if every
    column that strictly contains m's has g.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    context : {"adjacency", "reflexive", "attributes"}, optional
        The cross table. The default is reflexive for an undirected network, else adjacency.

    Returns
    -------
    pandas.DataFrame
        Objects against attributes. A cell is "×", "↙", "↗", "⤢" for both arrows, or "".

    Raises
    ------
    LimitError
        Past 5,000,000 cells.

    Examples
    --------
    >>> import fcaviz
    >>> fcaviz.arrow_relations("sample_data/airlines.csv").loc["Mexicana", "Europe"]
    '⤢'

    References
    ----------
    Ganter and Wille (1999), Formal Concept Analysis: Mathematical Foundations.
    """
    table = context_of(network, context)
    height, width = table.shape
    if height * width > CELL_CAP:
        raise LimitError(
            f"The cross table has over {CELL_CAP:,} cells, too many to write out with arrows: "
            "keep a part of the network first."
        )
    cells = np.array(SIGNS, dtype=object)[arrows(table, range(height), range(width))]
    cells[table.rows.nonzero()] = "×"
    return pd.DataFrame(cells, list(table.objects), list(table.attributes))


def keeps_kind(network: Network, context: Context) -> bool:
    """Whether to drop rows and columns is to drop nodes. A symmetric table loses both alike."""
    return context.attribute_nodes is not None and (context.reflexive or not network.directed)


def table_network(network: Network, context: Context) -> Network:
    """The network itself if it keeps its kind, or else the table as a two-mode network."""
    if keeps_kind(network, context):
        return network
    height, width = context.shape
    assert context.object_nodes is not None
    columns = np.full(width, -1) if context.attribute_nodes is None else context.attribute_nodes
    return Network.build(
        "two-mode",
        [*context.objects, *context.attributes],
        np.column_stack(context.rows.nonzero()) + np.array([0, height]),
        first_mode=height,
        attributes=network.attributes.reindex([*context.object_nodes, *columns]),
        title=network.title,
        wording=context.wording,
        notes=[*network.notes, "Made a two-mode network of the table's rows and columns."],
    )


def kept_nodes(table: Network, reduction: Reduction) -> list[int]:
    """Those of the `table_network` that stay."""
    rows, columns = reduction.kept
    return [*rows, *(table.modes[0] + m for m in columns)] if table.modes else rows


def description(reduction: Reduction) -> str:
    sizes = (*reduction.context.shape, *reduction.shape)
    return "{} the table from {:,} × {:,} to {:,} × {:,}.".format(DONE[reduction.way], *sizes)


def reduced(network: Network, reduction: Reduction) -> Network:
    """Like an edit, this makes a new origin: the steps that led to it cannot be taken back."""
    if not reduction:
        return network
    if 0 in reduction.shape:
        raise InputError("Every cell of the table has a cross, so reducing would leave nothing.")
    table = table_network(network, reduction.context)
    smaller = subnetwork(table, kept_nodes(table, reduction))
    return replace(smaller, history=()).with_note(description(reduction))
