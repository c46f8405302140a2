"""Rules that mostly hold: Luxenburger's, one for each cover, beside the exact ones of the basis."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, overload

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.context import Context
from fcaviz.fca.contexts import ContextKind, context_of
from fcaviz.fca.covers import without
from fcaviz.fca.lattice.diagram import descend
from fcaviz.fca.rules.basis import basis_of
from fcaviz.fca.rules.rule import MOST_NAMED, PLAIN, RULE, Rule, Style, also
from fcaviz.fca.scaling import Cuts
from fcaviz.network import Network

CONFIDENCE = 0.75
RULE_CAP = 50_000
WALKED_CAP = 20_000  # concepts with enough support, where the lattice is too large to store


@dataclass(frozen=True, repr=False)
class Association(Rule):
    """`support` counts the objects with both sides, and `exceptions` the premise's others."""

    exceptions: int = 0

    @property
    def confidence(self) -> float:
        return self.support / (self.support + self.exceptions)

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, confidence {self.confidence:.3g}>"

    def sentence(self, style: Style = PLAIN) -> str:
        """As "Of the 7 airlines that …, 6 also …", unless it has no exception."""
        if not self.exceptions:
            return super().sentence(style)
        noun, verb = self.wording.source, self.wording.verb
        among, does = noun.count(self.support + self.exceptions), verb.form(self.support)
        conclusion = style.conclusion(self.conclusion, MOST_NAMED)
        if not self.premise:
            template = style.template("Of all {}, {:,} {} {}.")
            return template.format(among, self.support, does, conclusion)
        premise = style.premise(self.premise, len(self.premise))
        return style.template("Of the {} that {} {}, {:,} {} {}.").format(
            among, verb.many, premise, self.support, also(does), conclusion
        )


class Found(NamedTuple):
    """A rule by its columns."""

    premise: tuple[int, ...]
    conclusion: tuple[int, ...]
    support: int
    exceptions: int


class Associations(Sequence[Association]):
    """See `association_rules`. `found` has the same rules by their columns of `context`."""

    def __init__(self, context: Context, found: list[Found]) -> None:
        self.context, self.found = context, found

    def __len__(self) -> int:
        return len(self.found)

    @overload
    def __getitem__(self, index: int) -> Association: ...
    @overload
    def __getitem__(self, index: slice) -> "Associations": ...
    def __getitem__(self, index: int | slice) -> "Association | Associations":
        if isinstance(index, slice):
            return Associations(self.context, self.found[index])
        rule = self.found[index]
        premise, conclusion = (tuple(self.context.attribute_names(side)) for side in rule[:2])
        return Association(premise, conclusion, rule.support, self.context.wording, rule.exceptions)

    def __repr__(self) -> str:
        exact = sum(not rule.exceptions for rule in self.found)
        return f"<Associations: {RULE.count(len(self))}, {exact:,} without exception>"

    def to_pandas(self) -> pd.DataFrame:
        """A row per rule: `premise`, `conclusion`, `support`, `confidence` and `sentence`."""
        return pd.DataFrame(
            [(one.premise, one.conclusion, one.support, one.confidence, str(one)) for one in self],
            pd.RangeIndex(1, len(self) + 1, name="rule"),
            ["premise", "conclusion", "support", "confidence", "sentence"],
        )

    def _repr_html_(self) -> str:
        from fcaviz.publish.notebook import associations_html

        return associations_html(self)


def association_rules(
    network: Network | Context,
    confidence: float = CONFIDENCE,
    support: int = 1,
    *,
    context: ContextKind | None = None,
    cuts: Cuts | None = None,
    progress: Progress | None = None,
) -> Associations:
    """The rules that hold for most of the objects that they apply to.

    Each cover of the lattice gives a rule, from the upper intent to the rest of the lower one. The
    rules of the canonical basis are listed with them, at confidence 1.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    confidence : float, default 0.75
        The least share, from 0 to 1, of the objects with the premise that have the conclusion.
    support : int, default 1
        The least number of objects that have both. A rule that none supports is never listed.
    context : {"adjacency", "reflexive", "attributes"}, optional
        The cross table. The default is reflexive for an undirected network, else adjacency.
    cuts : dict, optional
        For the context "attributes", as for `rank_nodes`.
    progress : Progress, optional
        Reports on the work, and can cancel it.

    Returns
    -------
    Associations
        A sequence of rules with `premise`, `conclusion`, `support`, `confidence` and the number of
        `exceptions`, by falling support and then confidence. `to_pandas()` makes a table of it.

    Raises
    ------
    LimitError
        Past 50,000 rules. Or if the lattice is too large to store, and over 20,000 concepts have
        the support.

    Examples
    --------
    >>> import fcaviz
    >>> rules = fcaviz.association_rules("sample_data/airlines.csv", 0.75)
    >>> rules
    <Associations: 29 rules, 12 without exception>
    >>> rules[0]
    <Rule: ∅ → Europe, support 11, confidence 0.846>

    References
    ----------
    Luxenburger (1991), Implications partielles dans un contexte. Mathématiques, Informatique et
    Sciences Humaines 113.
    """
    if not 0 <= confidence <= 1:
        raise InputError(
            f"The confidence is a share from 0 to 1, such as 0.75, not {confidence:g}."
        )
    if support < 0:
        raise InputError(f"The support is a number of objects, not {support}.")
    table = network if isinstance(network, Context) else context_of(network, context, cuts)
    support, progress = max(support, 1), progress or Progress()
    # A rarer column is in no rule. Without those, a large sparse table is often small.
    common = np.flatnonzero(np.diff(table.columns.indptr) >= support).tolist()
    part = Context(table.objects, tuple(table.attribute_names(common)), table.rows[:, common])
    try:
        basis = basis_of(part, progress, support)
    except LimitError as error:
        raise LimitError(f"{str(error).partition(': ')[0]}: raise the least support.") from None
    found = [Found(*basis.columns(i), basis.supports.item(i), 0) for i in range(len(basis))]
    for rule in _of_covers(part, confidence, support, progress) if confidence < 1 else ():
        found.append(rule)
        if len(found) > RULE_CAP:
            raise LimitError(
                f"There are over {RULE_CAP:,} such rules: raise the least confidence or support."
            )
    found.sort(key=lambda rule: (-rule.support, rule.exceptions, len(rule.premise), rule))

    def own(columns: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(common[m] for m in columns)

    return Associations(table, [Found(own(p), own(c), *counts) for p, c, *counts in found])


def _of_covers(
    context: Context, confidence: float, support: int, progress: Progress
) -> Iterator[Found]:
    from fcaviz.fca.lattice.stored import build_lattice  # loads numba

    try:
        lattice = build_lattice(context, progress=progress)
    except LimitError:
        yield from _walked(context, confidence, support, progress)
        return
    both, premised = lattice.extent_sizes[lattice.covers].T
    for lower, upper in lattice.covers[(both >= support) & (both / premised >= confidence)]:
        low, up = lattice[lower], lattice[upper]
        size = len(low.extent)
        yield Found(up.intent, without(low.intent, up.intent), size, len(up.extent) - size)


def _walked(
    context: Context, confidence: float, support: int, progress: Progress
) -> Iterator[Found]:
    """From the top down to the least support: far slower, but it stores no lattice."""
    progress.start("Finding the concepts with enough support", WALKED_CAP)
    for seen, ((extent, intent), _, steps, _) in enumerate(descend(context)):
        if len(extent) < support:
            return
        if seen == WALKED_CAP:
            raise LimitError(
                f"The lattice is too large to store, and over {WALKED_CAP:,} of its concepts have "
                "that support: raise it."
            )
        progress.advance()
        for lower, gained in steps:
            if len(lower) >= support and len(lower) / len(extent) >= confidence:
                yield Found(intent, gained, len(lower), len(extent) - len(lower))
