"""Attribute exploration: an expert accepts each rule of the examples, or refutes it."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from fcaviz._base.arguments import check_names, described
from fcaviz._base.progress import Progress
from fcaviz.errors import InputError
from fcaviz.fca.bitsets import bitset, members
from fcaviz.fca.context import Context
from fcaviz.fca.contexts import ContextKind, context_of
from fcaviz.fca.rules.basis import Basis, basis_of
from fcaviz.fca.rules.rule import MOST_NAMED, PLAIN, RULE, Rule, Style, also, quoted
from fcaviz.fca.scaling import Cuts
from fcaviz.network import Network, Noun, Wording, edit
from fcaviz.network.network import boolean_matrix

OBJECTS = Wording(Noun("object", "objects"), Noun("attribute", "attributes"), Noun("has", "have"))
EXAMPLE = Noun("example", "examples")

Columns = tuple[int, ...]


class Question(NamedTuple):
    """Has everything with the columns of `premise` those of `conclusion`? As an answer: yes."""

    premise: Columns
    conclusion: Columns


class Example(NamedTuple):
    name: str
    columns: Columns


def empty_table(attributes: Iterable[object], wording: Wording = OBJECTS) -> Context:
    names = tuple(map(str, attributes))
    if not names or not all(name.strip() for name in names):
        raise InputError("An exploration needs at least one attribute, and a name for each.")
    name, times = Counter(names).most_common(1)[0]
    if times > 1:
        raise InputError(f"The attribute “{name}” is listed more than once.")
    return Context((), names, sparse.csr_array((0, len(names)), dtype=bool), wording)


@dataclass(frozen=True)
class Exploration:
    """A table to start from, and the answers so far. Each answer gives a new `Exploration`."""

    start: Context
    answers: tuple[Question | Example, ...] = ()

    @cached_property
    def added(self) -> list[Example]:
        """The counterexamples, less those that have since become rows of the table itself."""
        taken = set(self.start.objects)
        return [one for one in self.answers if isinstance(one, Example) and one.name not in taken]

    @cached_property
    def examples(self) -> Context:
        start, added = self.start, self.added
        cells = np.array([(g, m) for g, one in enumerate(added) for m in one.columns], np.int64)
        rows, columns = cells.reshape(-1, 2).T
        more = boolean_matrix(rows, columns, (len(added), start.shape[1]))
        objects = (*start.objects, *(one.name for one in added))
        table = sparse.vstack([start.rows, more], format="csr")
        return Context(objects, start.attributes, table, start.wording)

    @cached_property
    def _extents(self) -> list[int]:
        cells = np.packbits(self.examples.columns.toarray(), axis=1, bitorder="little")
        return [int.from_bytes(column, "little") for column in cells]

    def _holders(self, columns: Columns) -> int:
        objects = (1 << len(self.examples.objects)) - 1
        for m in columns:
            objects &= self._extents[m]
        return objects

    @cached_property
    def accepted(self) -> list[Question]:
        """The accepted rules, less any that an edit of the table has since broken."""
        return [
            one
            for one in self.answers
            if isinstance(one, Question)
            and not self._holders(one.premise) & ~self._holders(one.conclusion)
        ]

    def question(self, basis: Basis) -> Question | None:
        """The first rule of the examples' `basis` that the accepted ones do not give; or None.

        In Ganter's lectic order a premise comes after its subsets. So an accepted rule stays in the
        basis, whatever examples follow.
        """
        known = {bitset(premise): bitset(conclusion) for premise, conclusion in self.accepted}
        for premise, conclusion in map(basis.bitsets().__getitem__, basis.lectic_order()):
            if known.get(premise) != conclusion and conclusion & ~_closure(premise, known):
                return Question(tuple(members(premise)), tuple(members(conclusion)))
        return None

    def accept(self, question: Question) -> "Exploration":
        return Exploration(self.start, (*self.answers, question))

    def refute(self, question: Question, name: str, columns: Iterable[int]) -> "Exploration":
        """Add a counterexample, or raise `InputError` with the reason why it is none."""
        name, own, verb = name.strip(), set(columns), self.start.wording.verb.one

        def listed(some: Iterable[int]) -> str:
            return quoted(self.start.attribute_names(sorted(some)), MOST_NAMED)

        if not name:
            raise InputError("A counterexample needs a name.")
        if name in self.examples.objects:
            raise InputError(f"The name “{name}” is already taken by another example.")
        no_use = f"“{name}” does not refute the rule:"
        if lacking := set(question.premise) - own:
            raise InputError(f"{no_use} it lacks {listed(lacking)}, so the rule does not apply.")
        if own.issuperset(question.conclusion):
            raise InputError(f"{no_use} it {verb} {listed(question.conclusion)}, as the rule says.")
        for rule in self.accepted:
            if own.issuperset(rule.premise) and (lacking := set(rule.conclusion) - own):
                raise InputError(
                    f"“{name}” lacks {listed(lacking)}, and so breaks an accepted rule: "
                    + self.sentence(rule)
                )
        return Exploration(self.start, (*self.answers, Example(name, tuple(sorted(own)))))

    def undo(self) -> "Exploration":
        return Exploration(self.start, self.answers[:-1])

    def rule(self, question: Question) -> Rule:
        premise, conclusion = (tuple(self.start.attribute_names(side)) for side in question)
        support = self._holders(question.premise).bit_count()
        return Rule(premise, conclusion, support, self.start.wording)

    def sentence(self, question: Question, style: Style = PLAIN) -> str:
        """With every name, since it is to be judged. It never says "No …", as the basis does of
        a table: something that is not yet an example may have all the attributes.
        """
        rule, words = self.rule(question), self.start.wording
        if rule.support or not rule.premise or len(rule.conclusion) < 3:
            return rule.claim(style, len(rule.conclusion))
        return style.template("Every {} that {} {} {} all the other {}.").format(
            words.source.one,
            words.verb.one,
            style.premise(rule.premise, len(rule.premise)),
            also(words.verb.one),
            words.target.many,
        )

    def network(self, title: str = "Exploration") -> Network:
        """The examples as a two-mode network."""
        table, height = self.examples, len(self.examples.objects)
        ties = np.column_stack(table.rows.nonzero()) + np.array([0, height])
        names = [*table.objects, *table.attributes]
        return Network.build(
            "two-mode", names, ties, first_mode=height, title=title, wording=table.wording
        )

    def extended(self, network: Network) -> Network:
        """The start's own two-mode network, with all its data, and the counterexamples as rows."""
        for name, columns in self.added:
            row, network = len(network.mode_ranges[0]), edit.with_node(network, name)
            for column in self.start.attribute_names(columns):
                target = network.names.index(column, row + 1)
                network = edit.with_tie(network, row, target, present=True, both=False)
        return network


def basis_ahead(exploration: Exploration, progress: Progress) -> Basis:
    """The examples' basis as far as the next question, or all of it if there is none.

    A dense table has thousands of rules, and the expert seldom gets past the first of them.
    """
    count = len(exploration.accepted) * 9 // 8 + 1
    while True:
        basis = basis_of(exploration.examples, progress, first=count)
        if len(basis) < count or exploration.question(basis):
            return basis
        count *= 2


def _closure(columns: int, rules: dict[int, int]) -> int:
    before = None
    while columns != before:
        before = columns
        for premise, conclusion in rules.items():
            if not premise & ~columns:
                columns |= conclusion
    return columns


# An exploration as a setting: its attributes by name, and the answers by their places among those.


def dump_exploration(exploration: Exploration, from_table: bool) -> dict[str, Any]:
    return {
        "attributes": list(exploration.start.attributes),
        "table": from_table,
        "answers": [
            [first if isinstance(first, str) else list(first), list(second)]
            for first, second in exploration.answers
        ],
    }


def load_exploration(saved: dict[str, Any], table: Context) -> Exploration:
    """`table` is the loaded one. Its words are kept as long as the attributes are its own."""
    names, answers = saved.get("attributes"), saved.get("answers")
    damaged = InputError("The saved exploration is damaged.")
    if not isinstance(names, list) or not isinstance(answers, list):
        raise damaged
    place = {name: m for m, name in enumerate(table.attributes)}
    missing = [name for name in map(str, names) if name not in place]
    start = empty_table(names, OBJECTS if missing else table.wording)
    if saved.get("table"):
        if missing:
            raise InputError(f"The exploration needs the column “{missing[0]}”, which has gone.")
        rows = table.rows[:, [place[name] for name in start.attributes]].sorted_indices()
        start = Context(table.objects, start.attributes, rows, table.wording)

    def columns(listed: object) -> Columns:
        if isinstance(listed, list) and all(type(m) is int and 0 <= m < len(names) for m in listed):
            return tuple(sorted(set(listed)))
        raise damaged

    def answer(pair: object) -> Question | Example:
        if not isinstance(pair, list) or len(pair) != 2:
            raise damaged
        first, second = pair[0], columns(pair[1])
        return (
            Example(first, second) if isinstance(first, str) else Question(columns(first), second)
        )

    return Exploration(start, tuple(map(answer, answers)))


# The whole dialogue, with a function for an expert.

Names = tuple[str, ...]


@dataclass(frozen=True, repr=False)
class Explored:
    """See `explore_attributes`."""

    basis: Basis
    network: Network

    def __repr__(self) -> str:
        examples = EXAMPLE.count(len(self.basis.context.objects))
        return f"<Explored: {RULE.count(len(self.basis))}, {examples}>"


def explore_attributes(
    attributes_or_network: Network | Context | list | tuple | Set | pd.Index,
    expert: Callable[[Names, Names], tuple[str, Iterable[str]] | None],
    context: ContextKind | None = None,
    *,
    cuts: Cuts | None = None,
    progress: Progress | None = None,
) -> Explored:
    """Find the rules of a whole domain, and examples that refute all others, by asking an expert.

    Each question is the next rule of the canonical basis of the examples so far.

    Parameters
    ----------
    attributes_or_network : list of names; or Network, networkx graph, DataFrame or path
        The attributes, to start with no example. Or a network, whose rows are the first examples.
    expert : function
        `expert(premise, conclusion)` gets two tuples of names, with none in both. It returns None
        if everything that has the premise has the conclusion. Else it returns a counterexample,
        as `(name, attributes)` with all the attributes that this has.
    context : {"adjacency", "reflexive", "attributes"}, optional
        A network's cross table. The default is reflexive if it is undirected, else adjacency.
    cuts : dict, optional
        For the context "attributes", as for `rank_nodes`.
    progress : Progress, optional
        Can cancel the work.

    Returns
    -------
    Explored
        `basis` has the accepted rules, as `canonical_basis` gives them. `network` is the two-mode
        network of all the examples, of which that is the basis.

    Raises
    ------
    InputError
        If a counterexample does not refute the question, breaks an accepted rule, or has a name
        that is taken.
    LimitError
        If the examples pass a cap of `canonical_basis`.

    Examples
    --------
    >>> import fcaviz
    >>> divisors = {"even": 2, "by 3": 3, "by 4": 4, "by 6": 6}
    >>> def expert(premise, conclusion):
    ...     for number in range(1, 13):
    ...         own = {name for name, divisor in divisors.items() if number % divisor == 0}
    ...         if own.issuperset(premise) and not own.issuperset(conclusion):
    ...             return number, own
    >>> explored = fcaviz.explore_attributes(list(divisors), expert)
    >>> [(rule.premise, rule.conclusion) for rule in explored.basis]
    [(('by 4',), ('even',)), (('by 6',), ('even', 'by 3')), (('even', 'by 3'), ('by 6',))]

    References
    ----------
    Ganter and Obiedkov (2016), Conceptual Exploration. Springer.
    """
    if not callable(expert):
        raise InputError(f"expert must be a function, not {described(expert)}.")
    exploration = Exploration(_start(attributes_or_network, context, cuts))
    names, progress = exploration.start.attributes, progress or Progress()
    basis = basis_ahead(exploration, progress)
    question = exploration.question(basis)
    while question:
        progress.check()
        rule = exploration.rule(question)
        answer = expert(rule.premise, rule.conclusion)
        if answer is None:
            exploration = exploration.accept(question)
            question = exploration.question(basis)
        else:
            exploration = exploration.refute(question, *_counterexample(answer, names))
        if answer is not None or question is None:
            basis = basis_ahead(exploration, progress)
            question = exploration.question(basis)
    return Explored(basis, exploration.network())


def _start(given: Any, context: ContextKind | None, cuts: Cuts | None) -> Context:
    if isinstance(given, Network):
        return context_of(given, context, cuts)
    if isinstance(given, Context):
        return given
    return empty_table(sorted(given, key=str) if isinstance(given, set | frozenset) else given)


def _counterexample(answer: object, names: Sequence[str]) -> tuple[str, list[int]]:
    if not (isinstance(answer, tuple | list) and len(answer) == 2 and np.iterable(answer[1])):
        raise InputError(
            f"The expert must return None or (name, attributes), not {described(answer)}."
        )
    name, own = answer
    own = [own] if isinstance(own, str) else list(map(str, own))
    check_names(own, names, "attribute")
    return str(name), [names.index(attribute) for attribute in own]
