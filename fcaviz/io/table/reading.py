"""A way to read a table, with the evidence for it.

Every layout proposes its readings, and the one with the most points is the default. Points decide
nothing else: `losses` says whether the user must be asked.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from fcaviz.errors import quoted
from fcaviz.io.options import Choice, ColumnName
from fcaviz.io.phrases import listed
from fcaviz.io.table.profile import Column

EDGES, CROSS, MEMBERS = "edge list", "cross table", "columns of members"
NEIGHBOURS, TRANSACTIONS = "neighbour lists", "transactions (FIMI)"
LAYOUTS = (EDGES, CROSS, NEIGHBOURS, MEMBERS, TRANSACTIONS)
NODES = "node table"  # recognised only to be refused

# All the points that a fact can have.
SLIGHT, FAIR, STRONG, PLAIN, DECISIVE, CERTAIN = 1, 2, 4, 8, 16, 64
Evidence = dict[str, int]
_LABELS = {
    CROSS: "Each cell says whether its row and its column are tied",
    MEMBERS: "Each column lists the members of a group",
    NEIGHBOURS: "Each row lists a node and its neighbours",
    TRANSACTIONS: "Each row lists the items of one transaction",
    NODES: "Each row describes a node",
}


def facts(*cases: tuple[object, int, str]) -> Evidence:
    """Each case is whether it holds, its points and its sentence."""
    return {sentence: points for holds, points, sentence in cases if holds}


@dataclass(frozen=True)
class Reading:
    """Unless it is `sure`, its cells would fit the runner-up as well."""

    layout: str
    evidence: Evidence
    source: Column | None = None
    targets: tuple[Column, ...] = ()
    sure: bool = True

    @property
    def points(self) -> int:
        return sum(self.evidence.values())

    @property
    def reason(self) -> str:
        return max(self.evidence, key=self.evidence.__getitem__, default="Nothing else fits.")

    @property
    def ends(self) -> list[Column]:
        return [self.source, *self.targets] if self.source else []

    @property
    def choice(self) -> Choice:
        if self.source is None:
            return _LABELS[self.layout], {"layout": self.layout}
        targets = listed([column.title for column in self.targets])
        options = {"source": names_of([self.source]), "target": names_of(self.targets)}
        return f"{quoted(self.source.title)} with {targets}", options


def names_of(columns: Iterable[Column]) -> ColumnName | tuple[ColumnName, ...]:
    """Columns as the value of an option."""
    names = tuple(column.title for column in columns)
    return names[0] if len(names) == 1 else names
