"""A way to read a table, and the choice among several.

Every layout proposes its readings, with points for the evidence in the titles and the cells. The
best one is taken, and a runner-up within `CLOSE` points becomes a doubt.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from fcaviz.errors import quoted
from fcaviz.io.options import Choice, ColumnName, ReadLog
from fcaviz.io.phrases import listed
from fcaviz.io.table.profile import Column

EDGES, CROSS, MEMBERS = "edge list", "cross table", "columns of members"
NEIGHBOURS, TRANSACTIONS = "neighbour lists", "transactions (FIMI)"
LAYOUTS = (EDGES, CROSS, NEIGHBOURS, MEMBERS, TRANSACTIONS)
NODES = "node table"  # recognised only to be refused

CLOSE, CERTAIN = 1.25, 50.0
_MOST_RIVALS = 3
_LABELS = {
    CROSS: "Each cell says whether its row and its column are tied",
    MEMBERS: "Each column lists the members of a group",
    NEIGHBOURS: "Each row lists a node and its neighbours",
    TRANSACTIONS: "Each row lists the items of one transaction",
}


@dataclass(frozen=True)
class Reading:
    """Unless it is `sure` of itself, the runner-up is a doubt however far behind."""

    layout: str
    points: float
    reason: str
    source: Column | None = None
    targets: tuple[Column, ...] = ()
    sure: bool = True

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


def ask_about_rivals(ranked: list[Reading], log: ReadLog) -> None:
    best, *others = (reading for reading in ranked if reading.layout != NODES)
    rivals = [reading for reading in others if best.points - reading.points < CLOSE]
    if rivals := rivals[:_MOST_RIVALS] or others[: not best.sure]:
        columns = all(reading.layout == EDGES for reading in (best, *rivals))
        question = (
            "Which columns hold the ties?" if columns else "How does the table hold its ties?"
        )
        log.doubt(question, best.choice, *(reading.choice for reading in rivals))
