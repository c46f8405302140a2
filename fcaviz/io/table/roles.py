"""The role of each column, as the user sees it and changes it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from fcaviz.io.options import NONE, ColumnRole, ReadLog, ReadOptions
from fcaviz.io.table.reading import CROSS, EDGES

SOURCE, TARGET, MORE, WEIGHT = "source", "target", "further target", "weight"
TIME, END, OTHER = "time", "end time", "other"
ROW_NAMES, CELLS = "row names", "ties"
EDGE_ROLES = (SOURCE, TARGET, MORE, WEIGHT, TIME, END, OTHER)
CROSS_ROLES = (ROW_NAMES, CELLS, OTHER)


def show_roles(
    titles: Mapping[int, str],
    roles: Mapping[int, str],
    uses: Mapping[int, str],
    offered: Sequence[str],
    log: ReadLog,
) -> None:
    """All three are by the position of the column."""
    log.roles = tuple(offered)
    log.columns = [
        ColumnRole(k + 1, title, roles.get(k, OTHER), uses.get(k, ""))
        for k, title in titles.items()
    ]


def with_role(log: ReadLog, number: int, role: str) -> ReadOptions:
    """The options under which column `number` has this role, and the others keep theirs.

    A column that takes the place of the source or the target hands its old role to that column.
    """
    roles = {column.number: column.role for column in log.columns}
    old = roles[number]
    if role in (SOURCE, TARGET, WEIGHT, TIME, END, ROW_NAMES):
        swaps = {role, old} <= {SOURCE, TARGET, MORE} or {role, old} == {TIME, END}
        roles = {k: (old if swaps else OTHER) if r == role else r for k, r in roles.items()}
    roles[number] = role

    def having(*wanted: str) -> tuple[int, ...]:
        return tuple(k for one in wanted for k, found in roles.items() if found == one)

    if log.roles == CROSS_ROLES:
        names = having(ROW_NAMES)
        changes: dict[str, Any] = {"source": names[0] if names else None, "target": having(CELLS)}
        return replace(log.options, layout=CROSS, row_names=bool(names), **changes)
    # An end that is left without a column gets the first that is free.
    for end in ((SOURCE,), (TARGET, MORE)):
        if not having(*end) and (free := [k for k in having(OTHER) if k != number]):
            roles[free[0]] = end[0]
    changes = {
        "source": next(iter(having(SOURCE)), NONE),
        "target": having(TARGET, MORE) or NONE,
        "weight": having(WEIGHT) or NONE,
        "time": having(TIME, END) or NONE,
    }
    if {old, role} & {SOURCE, TARGET, MORE}:  # what followed from the old ends is guessed afresh
        changes |= dict.fromkeys(("split", "missing", "fill_down", "kind", "modes", "within"))
    if {old, role} & {TIME, END}:
        changes["dates"] = None
    return replace(log.options, layout=EDGES, **changes)
