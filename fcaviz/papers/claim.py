"""A published claim: its printed values, how to recompute them, and where to see it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from fcaviz.fca.contexts import ContextKind
from fcaviz.papers.printed import Printed
from fcaviz.papers.trial import Trial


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
    """`data` is the key of a sample or of a public data set.

    `checks` decide the verdict. `evidence` is computed too, but only bears on the `reason`, which
    is shown, with what stays `unchecked`, if a check differs. A `remark` is always shown.
    """

    key: str
    paper: str
    where: str
    statement: str
    data: str
    view: View
    checks: tuple[Check, ...]
    evidence: tuple[Check, ...] = ()
    reason: str = ""
    unchecked: str = ""
    remark: str = ""
