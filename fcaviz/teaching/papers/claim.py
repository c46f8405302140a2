"""A published claim: its printed values, how to recompute them, and where to see it."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

import numpy as np

from fcaviz.fca.contexts import ContextKind
from fcaviz.teaching.papers.trial import Trial

# Values as the papers print them. Each kind knows how to write a result and compare with it.


@dataclass(frozen=True)
class Printed(ABC):
    text: str

    @abstractmethod
    def compare(self, value: Any) -> tuple[str, bool | None]:
        """The recomputed value in the same notation, and whether the two agree."""


class Quoted(Printed):
    """Set beside a result that it cannot be held to, such as a time on another machine."""

    def compare(self, value: str) -> tuple[str, None]:
        return value, None


class Text(Printed):
    """Equal letter for letter."""

    def compare(self, value: str) -> tuple[str, bool]:
        return value, value == self.text


class Numbers(Printed):
    """Equal once the result is rounded to the printed digits; a fraction must be exact.

    >>> Numbers("0.30, 3/8, 1,889").compare([0.304, 0.375, 1889])
    ('0.30, 3/8, 1,889', True)
    """

    def compare(self, value: float | Sequence[float]) -> tuple[str, bool]:
        printed, numbers = self.text.split(", "), np.atleast_1d(value).tolist()
        if len(printed) != len(numbers):
            return ", ".join(f"{number:g}" for number in numbers), False
        text = ", ".join(map(_written_like, printed, numbers))
        return text, text.replace(",", "") == self.text.replace(",", "")


def _written_like(printed: str, number: float) -> str:
    if "/" in printed:
        denominator = int(printed.partition("/")[2])
        if abs(number * denominator - round(number * denominator)) < 1e-9:
            return f"{round(number * denominator)}/{denominator}"
        return str(Fraction(number).limit_denominator())
    return f"{number:,.{len(printed.partition('.')[2])}f}"


@dataclass(frozen=True)
class Near(Numbers):
    """Simulated numbers, each of which may be off by `within`."""

    within: float

    def compare(self, value: float | Sequence[float]) -> tuple[str, bool]:
        printed = [float(number) for number in self.text.split(", ")]
        return super().compare(value)[0], np.allclose(printed, value, 0, self.within)


class Order(Printed):
    """The first nodes, best first, from a table that does not mark ties.

    >>> Order("b, a, d").compare([["a", "b"], ["c", "d"], ["e"]])
    ('b, a, d', True)
    """

    def compare(self, value: Iterable[Sequence[str]]) -> tuple[str, bool]:
        printed = self.text.split(", ")
        place = {name: at for at, name in enumerate(printed)}
        order = [
            name
            for tied in value
            for name in sorted(tied, key=lambda name: place.get(name, len(place)))
        ]
        return ", ".join(order[: len(printed)]), order[: len(printed)] == printed


class Ranking(Printed):
    """Groups of tied names, best first. A "?" stands for a place that could not be read.

    >>> Ranking("b, a > ? > d").compare([["a", "b"], ["c"], ["d"]])
    ('b, a > c > d', True)
    """

    def compare(self, value: Sequence[Iterable[str]]) -> tuple[str, bool]:
        printed = [group.split(", ") for group in self.text.split(" > ")]
        groups = _in_printed_order(value, printed)
        agrees = len(groups) == len(printed) and all(
            theirs in (ours, ["?"]) for theirs, ours in zip(printed, groups, strict=True)
        )
        return " > ".join(", ".join(group) for group in groups), agrees


class Sets(Printed):
    """Sets of names, in any order.

    >>> Sets("{2, 1}, {3}").compare([["3"], ["1", "2"]])
    ('{2, 1}, {3}', True)
    """

    def compare(self, value: Iterable[Iterable[str]]) -> tuple[str, bool]:
        printed = [group.split(", ") for group in re.findall(r"\{(.*?)\}", self.text)]
        groups = _in_printed_order(value, printed)
        groups.sort(key=lambda group: printed.index(group) if group in printed else len(printed))
        return ", ".join(f"{{{', '.join(group)}}}" for group in groups), groups == printed


def _in_printed_order(groups: Iterable[Iterable[str]], printed: list[list[str]]) -> list[list[str]]:
    known = {frozenset(group): group for group in printed}
    return [known.get(frozenset(group), group) for group in map(list, groups)]


class Among(Printed):
    """Examples, which must all be in the result. A mapping adds a remark to each of its keys.

    >>> Among("b").compare({"a": "first", "b": ""})
    ('a (first), b', True)
    """

    def compare(self, value: Sequence[str] | Mapping[str, str]) -> tuple[str, bool]:
        remarks = value if isinstance(value, Mapping) else dict.fromkeys(value, "")
        text = ", ".join(f"{item} ({said})" if said else item for item, said in remarks.items())
        return text or "none", set(self.text.split(", ")) <= set(remarks)


# A published claim: its printed values, how to recompute them, and where to see it.


@dataclass(frozen=True)
class Check:
    """With nothing `printed`, `compute` gives text that is shown and not compared."""

    label: str
    printed: Printed | None
    compute: Callable[[Trial], Any]


@dataclass(frozen=True)
class View:
    """A page and its settings. `node` is a node's id; `intent` names a concept's attributes."""

    page: str
    settings: Mapping[str, Any] = field(default_factory=dict)
    node: str | None = None
    intent: tuple[str, ...] = ()
    context: ContextKind | None = None


@dataclass(frozen=True)
class Claim:
    """`data` is the key of a sample, an example or a public data set; else a title, or nothing.

    `where` lists the paper's numbered items, each in the singular. Claims that differ only in their
    data share it and the `statement`. Without checks this is no claim, but an item that only opens
    as a `view`, or that is left out for the reason in its `remark`.

    `checks` decide the verdict. `evidence` is computed too, but only bears on the `reason`, which
    is shown, with what stays `unchecked`, if a check differs. A `remark` is always shown.
    """

    key: str
    paper: str
    where: str
    statement: str
    data: str
    view: View | None
    checks: tuple[Check, ...] = ()
    evidence: tuple[Check, ...] = ()
    reason: str = ""
    unchecked: str = ""
    remark: str = ""
    work: Literal["quick", "simulated", "timed"] = "quick"

    @property
    def heading(self) -> tuple[str, str, str]:
        return self.paper, self.where, self.statement


def exhibit(
    paper: str,
    where: str,
    statement: str,
    data: str = "",
    view: View | None = None,
    remark: str = "",
) -> Claim:
    """An item with nothing to compare."""
    key = re.sub(r"\W+", "-", f"{paper} {where} {data}".strip().lower())
    return Claim(key, paper, where, statement, data, view, remark=remark)
