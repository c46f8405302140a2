"""The stored concept lattice."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Literal, overload

import numpy as np
import pandas as pd
from scipy import sparse

from fcaviz._base.progress import Progress
from fcaviz.fca.concept_details import Details, describe
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import ContextKind, context_of
from fcaviz.fca.lattice import interop
from fcaviz.fca.lattice.diagram import MOST_DRAWN, everything
from fcaviz.fca.lattice.meets import EXTENT, INTENT, Meets, cover_pairs, exact_stability, find_meets
from fcaviz.fca.rules.rule import Implications, implications
from fcaviz.fca.scaling import Cuts
from fcaviz.network import Network
from fcaviz.network.network import boolean_matrix

if TYPE_CHECKING:
    import concepts


def build_lattice(
    network: Network | Context,
    context: ContextKind | None = None,
    *,
    cuts: Cuts | None = None,
    progress: Progress | None = None,
) -> Lattice:
    """Find every concept of a network, top and bottom included, and the covers between them.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    context : {"adjacency", "reflexive", "attributes"}, optional
        The cross table to take the concepts of. By default reflexive, with a full diagonal, for an
        undirected network, and else the plain adjacency.
    cuts : dict, optional
        For the context "attributes", as for `rank_nodes`.
    progress : Progress, optional

    Returns
    -------
    Lattice

    Raises
    ------
    LimitError
        Past 1,000,000 concepts or 250 MB.

    Notes
    -----
    A concept [1]_ is a set of rows and a set of columns, of which each is all that the other has in
    common. In a two-mode network that is a maximal biclique.

    Examples
    --------
    >>> import fcaviz, networkx as nx
    >>> lattice = fcaviz.build_lattice(nx.path_graph("abc"))
    >>> lattice
    <Lattice: 4 concepts, 4 covers>
    >>> lattice.extent_names(1), lattice.intent_names(1), float(lattice.stability[1])
    (['a', 'b'], ['a', 'b'], 0.5)

    References
    ----------
    .. [1] Ganter and Wille (1999), Formal Concept Analysis: Mathematical Foundations. Springer.
    """
    table = network if isinstance(network, Context) else context_of(network, context, cuts)
    # The work per concept goes with the length of its rows, so long rows are read as columns.
    rows, columns = np.diff(table.rows.indptr), np.bincount(table.rows.indices)
    transposed = bool(np.square(rows, dtype=float).sum() > np.square(columns, dtype=float).sum())
    meets = find_meets(table.transposed if transposed else table, progress or Progress())
    return Lattice(table, meets, transposed)


class Lattice:
    """The concepts that `build_lattice` finds, by falling extent size, so that the top is 0.

    `lattice[i]` is a `Concept`, and a slice gives a list of them.

    Attributes
    ----------
    context : Context
        Its `objects` and `attributes` are the names that a concept's indices stand for.
    covers : array
        One (lower, upper) row of concept numbers for each edge of the Hasse diagram.
    extent_sizes, intent_sizes, stability, separation : array
        One value for each concept.

    Examples
    --------
    >>> import fcaviz
    >>> lattice = fcaviz.build_lattice("sample_data/airlines.csv")
    >>> lattice.to_pandas()[["intent", "extent_size"]][1:3]
                     intent  extent_size
    concept
    1            (Europe,)           11
    2       (AsiaPacific,)           11
    """

    def __init__(self, context: Context, meets: Meets, transposed: bool) -> None:
        self.context = context
        self._meets, self._transposed = meets, transposed
        sides = [
            (meets.concepts[:, EXTENT], meets.extents),
            (meets.concepts[:, INTENT], meets.intents),
        ]
        self._sides = sides[::-1] if transposed else sides
        sizes = [np.diff(starts) for starts, _ in self._sides]
        # numpy sorts the narrowest integers by radix
        narrow = sizes[0].astype(np.min_scalar_type(len(context.objects)))
        self._found_as = np.argsort(~narrow, kind="stable")
        self.extent_sizes, self.intent_sizes = (size[self._found_as] for size in sizes)
        place = np.empty(len(self), np.int32)
        place[self._found_as] = np.arange(len(self))
        pairs = cover_pairs(meets.concepts, meets.meets, place)
        self.covers: np.ndarray = pairs[:, ::-1] if transposed else pairs

    @staticmethod
    def from_concepts(context: concepts.Context) -> Lattice:
        """The lattice of a context of the `concepts` library."""
        return build_lattice(interop.from_concepts(context))

    def __len__(self) -> int:
        return len(self._found_as)

    @overload
    def __getitem__(self, index: int) -> Concept: ...
    @overload
    def __getitem__(self, index: slice) -> list[Concept]: ...
    def __getitem__(self, index: int | slice) -> Concept | list[Concept]:
        if isinstance(index, slice):
            return [self[at] for at in range(len(self))[index]]
        found = self._found_as.item(index)
        return Concept(
            *(tuple(flat[at[found] : at[found + 1]].tolist()) for at, flat in self._sides)
        )

    def __contains__(self, concept: object) -> bool:
        return any(concept == own for own in self)

    def __iter__(self) -> Iterator[Concept]:
        return (self[index] for index in range(len(self)))

    def __repr__(self) -> str:
        return f"<Lattice: {len(self):,} concepts, {len(self.covers):,} covers>"

    def extent_names(self, index: int) -> list[str]:
        return self.context.object_names(self[index].extent)

    def intent_names(self, index: int) -> list[str]:
        return self.context.attribute_names(self[index].intent)

    def upper(self, index: int) -> list[int]:
        """The numbers of the concepts directly above."""
        return _row(self._upper, range(len(self))[index])

    def lower(self, index: int) -> list[int]:
        """The numbers of the concepts directly below."""
        return _row(self._lower, range(len(self))[index])

    def index(self, concept: Concept) -> int:
        """A concept's number. Raises `ValueError` if it is not a concept of this lattice."""
        extent, intent = concept
        alike = (self.extent_sizes == len(extent)) & (self.intent_sizes == len(intent))
        candidates = np.flatnonzero(alike)
        starts, flat = self._sides[0]
        for position, g in enumerate(extent):
            candidates = candidates[flat[starts[self._found_as[candidates]] + position] == g]
        if len(candidates) and self[candidates[0]] == concept:
            return int(candidates[0])
        raise ValueError("That is not a concept of this lattice.")

    def holding_object(self, index: int) -> np.ndarray:
        """The numbers of the concepts whose extent holds this object."""
        return self._holding(0, index)

    def holding_attribute(self, index: int) -> np.ndarray:
        """The numbers of the concepts whose intent holds this attribute."""
        return self._holding(1, index)

    @cached_property
    def stability(self) -> np.ndarray:
        """σ, exact: the share of each extent's subsets that have just its intent in common."""
        concepts, _, intents, meets = self._meets
        width, sizes = self.context.shape[not self._transposed], np.diff(self._sides[0][0])
        values = exact_stability(concepts, intents, meets, width, sizes, self._transposed)
        return values[self._found_as]

    @cached_property
    def separation(self) -> np.ndarray:
        """ξ: each concept's share of the crosses in its rows and columns; 0 if it has none."""
        rows, columns = (np.diff(m.indptr) for m in (self.context.rows, self.context.columns))
        area = self.extent_sizes * self.intent_sizes
        return area / np.maximum(self._sums(0, rows) + self._sums(1, columns) - area, 1)

    def layout(self, diagram: Literal["additive", "layered"] | None = None) -> np.ndarray:
        """The places of the Hasse diagram, as the app draws it: an (x, y) row for each concept.

        They lie in the unit square, with y growing downwards. In an "additive" diagram, of at
        most 400 concepts, equal steps are parallel; a "layered" one has rows. By default it is
        additive wherever that keeps the dots off the lines.
        """
        from fcaviz.fca.lattice.layout import Order, check_kind, layout_of, order_of

        check_kind(diagram)
        if len(self) > MOST_DRAWN:
            order = Order(len(self), tuple(map(tuple, self.covers.tolist())), ((0, 0),) * len(self))
            return layout_of.__wrapped__(order, diagram).places  # too large to keep
        drawn = everything(self.context, self[:])
        places = layout_of(order_of(self.context, drawn), diagram).places
        return places[list(map(drawn.concepts.index, self))]

    def describe(self, index: int) -> Details:
        """A concept's faces, minimal generators and refined biclique."""
        return describe(self.context, self[index])

    def implications(self) -> Implications:
        """The rules that the minimal generators give, by falling support; the first 500."""
        return implications(self.context, self)

    def to_pandas(self, rows: slice | Sequence[int] | np.ndarray = slice(None)) -> pd.DataFrame:
        """A row for each concept, or for these: `extent` and `intent` as tuples of names,
        `extent_size`, `intent_size`, `stability` and `separation`.
        """
        chosen, names = np.arange(len(self))[rows], (self.context.objects, self.context.attributes)
        found, columns = self._found_as[chosen], {}
        for side, words, (at, flat) in zip(Concept._fields, names, self._sides, strict=True):
            named = np.array(words, dtype=object)
            spans = zip(at[found].tolist(), at[found + 1].tolist(), strict=True)
            columns[side] = [tuple(named[flat[start:stop]]) for start, stop in spans]
        numbers = {
            "extent_size": self.extent_sizes[chosen],
            "intent_size": self.intent_sizes[chosen],
            "stability": self.stability[chosen],
            "separation": self.separation[chosen],
        }
        return pd.DataFrame({**columns, **numbers}, index=pd.Index(chosen, name="concept"))

    def to_concepts(self) -> concepts.Context:
        """The context, for the `concepts` library."""
        return interop.to_concepts(self.context)

    def cross_check(self) -> interop.CrossCheck:
        """Compare the concepts and covers of a small lattice with those of `concepts`."""
        return interop.compare(self.context, self, self.covers)

    @cached_property
    def _upper(self) -> sparse.csr_array:
        return boolean_matrix(self.covers[:, 0], self.covers[:, 1], (len(self), len(self)))

    @cached_property
    def _lower(self) -> sparse.csr_array:
        return self._upper.T.tocsr()

    def _sums(self, side: int, weights: np.ndarray) -> np.ndarray:
        """Per concept, the total weight of the members of its extent (0) or intent (1)."""
        starts, flat = self._sides[side]
        running = np.zeros(len(flat) + 1, np.int64)
        np.cumsum(weights[flat], out=running[1:])
        return np.diff(running[starts])[self._found_as]

    def _holding(self, side: int, member: int) -> np.ndarray:
        starts, flat = self._sides[side]
        holds = np.zeros(len(self), bool)
        holds[np.searchsorted(starts, np.flatnonzero(flat == member), "right") - 1] = True
        return np.flatnonzero(holds[self._found_as])

    def _repr_html_(self) -> str:
        from fcaviz.publish.notebook import lattice_html

        return lattice_html(self)


def _row(matrix: sparse.csr_array, row: int) -> list[int]:
    return matrix.indices[matrix.indptr[row] : matrix.indptr[row + 1]].tolist()
