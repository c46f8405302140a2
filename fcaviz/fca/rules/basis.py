"""The canonical (Duquenne–Guigues) basis."""

from collections.abc import Iterator, Sequence
from typing import overload

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.fca.context import Context
from fcaviz.fca.contexts import ContextKind, context_of
from fcaviz.fca.rules.rule import RULE, Rule
from fcaviz.fca.scaling import Cuts
from fcaviz.network import Network


def canonical_basis(
    network: Network | Context,
    context: ContextKind | None = None,
    *,
    cuts: Cuts | None = None,
    progress: Progress | None = None,
) -> "Basis":
    """The fewest implications from which all others of the cross table follow.

    A set P of columns is a pseudo-intent if P ≠ P″ and P contains Q″ for every pseudo-intent Q
    strictly inside it. The basis has a rule P → P″ − P for each.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    context : {"adjacency", "reflexive", "attributes"}, optional
        The cross table. The default is reflexive for an undirected network, else adjacency.
    cuts : dict, optional
        For the context "attributes", as for `rank_nodes`.
    progress : Progress, optional
        Reports on the work, and can cancel it.

    Returns
    -------
    Basis
        A sequence of `Rule`, by falling support. The rules that no object supports come last.

    Raises
    ------
    LimitError
        Past 50,000 rules, 1,000,000 concepts or 2,000 columns.

    Examples
    --------
    >>> import fcaviz
    >>> basis = fcaviz.canonical_basis("sample_data/airlines.csv")
    >>> basis
    <Basis: 13 rules, 12 with support>
    >>> basis[0]
    <Rule: Europe, AsiaPacific → USA, support 10>
    >>> list(basis[:3].to_pandas().columns)
    ['premise', 'conclusion', 'support', 'sentence']

    References
    ----------
    Guigues and Duquenne (1986) define the basis. It is found by LinCbO, of Janostik, Konecny and
    Krajča (2021).
    """
    table = network if isinstance(network, Context) else context_of(network, context, cuts)
    return basis_of(table, progress or Progress())


def basis_of(
    table: Context, progress: Progress, support: int = 0, first: int | None = None
) -> "Basis":
    """The rules of the basis with at least this support, or the `first` so many in lectic order.

    No rarer or later concept is visited.
    """
    from fcaviz.fca.rules.pseudo_intents import pseudo_intents  # loads numba

    premises, closures, supports = pseudo_intents(table.rows, progress, support, first)
    return Basis(table, premises, closures & ~premises, supports, range(1, len(supports) + 1))


class Basis(Sequence[Rule]):
    """The rules of a canonical basis, or a slice of them. See `canonical_basis`.

    An item is a rule with `premise`, `conclusion` and `support`, whose `str()` is its sentence.

    Attributes
    ----------
    supported, unsupported : Basis
        The rules that apply to some object, and those that apply to none.
    numbers : range
        Each rule's number in the whole basis, from 1.
    supports : numpy.ndarray
        Each rule's support.
    context : Context
        The cross table.

    Examples
    --------
    >>> import fcaviz
    >>> basis = fcaviz.canonical_basis("sample_data/airlines.csv")
    >>> basis[3:5], list(basis.unsupported.numbers)
    (<Basis: 2 rules, 2 with support>, [13])
    >>> basis[3].premise, basis[3].conclusion
    (('LatinAmerica',), ('USA',))
    """

    def __init__(
        self,
        context: Context,
        premises: np.ndarray,
        conclusions: np.ndarray,
        supports: np.ndarray,
        numbers: range,
    ) -> None:
        self.context, self.supports, self.numbers = context, supports, numbers
        # Packed bits: a rule without support concludes every other column.
        self._sides = premises, conclusions

    def __len__(self) -> int:
        return len(self.supports)

    @overload
    def __getitem__(self, index: int) -> Rule: ...
    @overload
    def __getitem__(self, index: slice) -> "Basis": ...
    def __getitem__(self, index: int | slice) -> "Rule | Basis":
        if isinstance(index, slice):
            premises, conclusions = (side[index] for side in self._sides)
            rest = self.supports[index], self.numbers[index]
            return Basis(self.context, premises, conclusions, *rest)
        premise, conclusion = map(self.context.attribute_names, self.columns(index))
        return Rule(
            tuple(premise), tuple(conclusion), self.supports.item(index), self.context.wording
        )

    def __iter__(self) -> Iterator[Rule]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        return f"<Basis: {RULE.count(len(self))}, {len(self.supported):,} with support>"

    def columns(self, index: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """A rule's premise and conclusion, as indices into `context.attributes`."""
        premise, conclusion = (np.unpackbits(side[index]).nonzero()[0] for side in self._sides)
        return tuple(premise.tolist()), tuple(conclusion.tolist())

    def naming(self, columns: Sequence[int]) -> np.ndarray:
        """The places of the rules whose sentences name any of these columns."""
        wanted = self._packed(columns)
        premise, conclusion = ((side & wanted).any(axis=1) for side in self._sides)
        return np.flatnonzero(premise | (conclusion & (self.supports > 0)))

    def number_of(self, premise: Sequence[int]) -> int:
        """That of the rule whose premise has just these columns."""
        return self.numbers[(self._sides[0] == self._packed(premise)).all(axis=1).nonzero()[0][0]]

    def _packed(self, columns: Sequence[int]) -> np.ndarray:
        return np.packbits(np.isin(np.arange(self.context.shape[1]), columns))

    def bitsets(self) -> list[tuple[int, int]]:
        """Each premise and conclusion as an integer, in which bit m stands for column m."""
        premises, conclusions = (
            [int.from_bytes(row, "little") for row in _MIRRORED[side]] for side in self._sides
        )
        return list(zip(premises, conclusions, strict=True))

    def lectic_order(self) -> list[int]:
        """The rules' places, by their premises as binary numbers whose first digit is column 0."""
        return np.lexsort(self._sides[0].T[::-1]).tolist() if len(self) else []

    @property
    def supported(self) -> "Basis":
        """The rules that apply to some object."""
        return self._run(self.supports > 0)

    @property
    def unsupported(self) -> "Basis":
        """The rules whose premise no object has. Without them the basis is incomplete."""
        return self._run(self.supports == 0)

    def _run(self, chosen: np.ndarray) -> "Basis":
        start = int(chosen.argmax()) if len(chosen) else 0
        return self[start : start + int(chosen.sum())]

    def to_pandas(self) -> pd.DataFrame:
        """A row per rule, by its number: `premise`, `conclusion`, `support` and `sentence`."""
        return pd.DataFrame(
            [(rule.premise, rule.conclusion, rule.support, str(rule)) for rule in self],
            pd.Index(self.numbers, name="rule"),
            ["premise", "conclusion", "support", "sentence"],
        )

    def _repr_html_(self) -> str:
        from fcaviz.publish.notebook import basis_html

        return basis_html(self)


_MIRRORED = np.packbits(np.unpackbits(np.arange(256, dtype=np.uint8)), bitorder="little")
