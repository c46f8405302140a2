"""Give each column of an edge list its role, once the ends are known."""

from dataclasses import dataclass, field
from typing import cast

import numpy as np

from fcaviz.errors import InputError, quoted
from fcaviz.io import vocabulary
from fcaviz.io.assemble.ends import Trait
from fcaviz.io.columns import is_id_title
from fcaviz.io.grid import BLANK
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import listed
from fcaviz.io.table import roles
from fcaviz.io.table.exports import Export, titled
from fcaviz.io.table.kind import Returns
from fcaviz.io.table.naming import Pairs
from fcaviz.io.table.profile import HALF, MOST, Column, Table
from fcaviz.io.table.weight_and_time import choose_time, choose_weights
from fcaviz.io.vocabulary import end_titles, key, stem, tokens
from fcaviz.network.records import MERGINGS, Merging

# Columns that describe a node rather than a tie, since they repeat with it.

_ENOUGH = 6  # repeats, to rule out chance
_SIDES = vocabulary.SOURCES | vocabulary.TARGETS | {"1", "2", "a", "b", "i", "j"}


def owner_of(column: Column, ends: list[Column], one_mode: bool) -> int | None:
    """The end, 0 or 1, whose nodes the column describes."""
    if column.content == "empty" or column.meaning in ("weight", "time"):
        return None
    found = []
    for side, end in enumerate(ends):
        repeats = column.repeats_with(end)
        named = bool(stem(end.head)) and set(stem(end.head)) < set(tokens(column.head))
        varies = len(column.distinct) > 1 and column.filled.mean() > HALF
        # A column that is mostly one value agrees with any other by chance.
        rare = int(column.filled.sum() - np.unique(column.sample, return_counts=True)[1].max())
        plain = varies and min(repeats, 2 * rare) >= _ENOUGH * (1 + one_mode)
        trait = column.meaning == "trait" and (repeats > 0 or end.variety == 1)
        if repeats >= 0 and (named or trait or plain) and _holds_throughout(column, end):
            found.append((named, repeats, -side))
    return -max(found)[2] if found else None


def _holds_throughout(column: Column, end: Column) -> bool:
    given = (column.cells != BLANK) & (end.cells != BLANK)
    cells = np.zeros(len(column.body.words), dtype=np.int32)
    cells[end.cells[given]] = column.cells[given]
    return bool((cells[end.cells[given]] == column.cells[given]).all())


def as_traits(owners: dict[Column, int], rows: np.ndarray, one_mode: bool) -> list[Trait]:
    """Among nodes of one mode, source_age and target_age are one attribute."""
    titles = {column: column.title for column in owners}
    for first in (column for column, side in owners.items() if side == 0 and one_mode):
        for second in (column for column, side in owners.items() if side == 1):
            about = [[w for w in tokens(c.head) if w not in _SIDES] for c in (first, second)]
            alike = about[0] == about[1] and (about[0] or first.share_in(second) > HALF)
            if alike and titles[second] == second.title:
                titles[first] = titles[second] = " ".join(about[0]) or first.title
                break
    return [Trait(titles[column], side, column.cells[rows]) for column, side in owners.items()]


# The roles of all the columns.


@dataclass
class Plan:
    """`labels` and `owners` give the end, 0 or 1, whose nodes a column names or describes."""

    ends: list[Column]
    export: Export | None = None
    within: list[Column] = field(default_factory=list)
    shares_names: bool = False
    several: bool = False  # whether a row names several ties
    weights: list[Column] = field(default_factory=list)
    time: list[Column] = field(default_factory=list)
    labels: dict[Column, int] = field(default_factory=dict)
    owners: dict[Column, int] = field(default_factory=dict)
    further: list[Column] = field(default_factory=list)
    uses: dict[Column, str] = field(default_factory=dict)  # of the columns that are none of these
    # Two columns of our own export.
    merging: Merging | None = None
    record: Column | None = None
    returns: Returns | None = None  # where nothing says whether the ties have a direction

    @property
    def declared(self) -> bool:
        return bool(self.export and self.export.signature)


def fill_plan(
    plan: Plan,
    table: Table,
    labels: dict[Column, Column],
    pairs: Pairs,
    kind_column: Column | None,
    log: ReadLog,
) -> None:
    ends, export = plan.ends, plan.export if plan.declared else None
    is_source = np.zeros(len(pairs.words), dtype=bool)
    is_source[pairs.ends[:, 0]], is_source[0] = True, False
    plan.shares_names = bool(is_source[pairs.ends[:, 1]].any())
    plan.uses |= {column: "names count within it" for column in plan.within if column not in ends}
    chosen = chosen_measures(table, log)
    if clash := [column for column in chosen if column in ends or chosen.count(column) > 1]:
        raise InputError(f"The column {quoted(clash[0].title)} cannot have two roles.")
    several = plan.several = pairs.rows is not None
    for side, end in enumerate(ends[: 1 if len(ends) > 2 else 2]):
        names = None if export else labels.get(end)
        if names and names not in (*ends, *chosen) and (not several or side == pairs.owner):
            plan.labels[names] = side
    if kind_column:
        plan.uses[kind_column] = "the kind of tie"
    for end in ends if export else ():
        if export and (known := export.end(end)) and (ids := titled(table.columns, known.ids)):
            plan.uses[ids] = f"ids of {end.title}"
    first = table.columns[0]
    untitled = table.header_width and key(first.head) in ("", "unnamed0")
    if untitled and first not in (*ends, *chosen) and first.variety == 1:
        plan.uses[first] = "row names"
        log.note("Skipped the first column, which only names the rows.")
    rest = [c for c in table.columns if c not in (*ends, *plan.labels, *plan.uses)]
    rest = _own_export(plan, rest) if kind_column else rest
    owners = _owners(rest, plan, pairs)
    # What repeats with a node is its attribute, unless the title or the user says otherwise.
    free = [c for c in rest if c not in owners or c.meaning == "time" or c.content == "date"]
    if any(column.meaning == "paperwork" for column in rest):  # the dates are those of answering
        free = [column for column in free if key(column.head) not in ("startdate", "enddate")]
    if plan.merging:
        free = [c for c in free if c.title in ("weight", "time", "start", "end")]
    free = [column for column in free if column not in chosen]
    time, weight = (
        (list(filter(None, [titled(rest, titles)])) for titles in (export.time, export.weight))
        if export
        else (None, None)
    )
    plan.time = choose_time(table, free, time, not several, log)
    free = [column for column in free if column not in plan.time]
    plan.weights = choose_weights(table, free, ends, weight, not several, log)
    _place_the_rest(plan, [c for c in rest if c not in (*plan.weights, *plan.time)], owners, log)


def chosen_measures(table: Table, log: ReadLog) -> list[Column]:
    """The columns that the user has made the weight or the time."""
    given = {"weight": log.options.weight, "time": log.options.time}
    return [c for role, name in given.items() if name is not None for c in table.find(name, role)]


def _own_export(plan: Plan, rest: list[Column]) -> list[Column]:
    own = {column.title: column for column in rest}
    merge = own.get("merge")
    if merge and len(merge.texts) == 1 and merge.texts[0] in MERGINGS:
        plan.merging, plan.uses[merge] = cast(Merging, merge.texts[0]), "how records merge"
    if {"record", "start", "end"} <= set(own) and own["record"].content in ("whole", "flag"):
        plan.record, plan.uses[own["record"]] = own["record"], "the spells of one record"
    return [column for column in rest if column not in plan.uses]


def _owners(rest: list[Column], plan: Plan, pairs: Pairs) -> dict[Column, int]:
    if plan.merging:
        return {}
    if plan.ends[0] in plan.within:  # each row is about an alter
        return {column: 1 for column in rest if column.meaning not in ("weight", "time")}
    if pairs.rows is None:
        found = {column: owner_of(column, plan.ends, plan.shares_names) for column in rest}
        return {column: side for column, side in found.items() if side is not None}
    owner = plan.ends[pairs.owner]
    rest = [column for column in rest if len(plan.ends) > 2 or key(column.head) != "weight"]
    is_log = len(plan.ends) == 2 and end_titles(plan.ends[0].head, plan.ends[1].head)
    if plan.export or (owner.variety > MOST and not is_log):
        return dict.fromkeys(rest, pairs.owner)
    return {c: pairs.owner for c in rest if owner_of(c, [owner], one_mode=False) is not None}


def _place_the_rest(
    plan: Plan, rest: list[Column], owners: dict[Column, int], log: ReadLog
) -> None:
    left_out = []
    for column in rest:
        identifies = (
            column in owners and is_id_title(column.head) and _one_each(column, plan, owners)
        )
        if not column.cells.any():
            plan.uses[column] = "empty"
            continue
        variable = not (identifies or column.prose or column.meaning == "paperwork")
        if column in owners and variable:
            plan.owners[column] = owners[column]
        # That a column repeats with a node may be chance, so its records keep it too.
        if column not in owners or not plan.several:
            plan.further.append(column)
        elif not variable:
            plan.uses[column] = "left out"
            left_out.append(column.title)
    for side, end in enumerate(plan.ends[:2]):
        if titles := [column.title for column, owner in plan.owners.items() if owner == side]:
            log.note(f"Kept as attributes of {quoted(end.title)}: {listed(titles)}.")
    if left_out:
        log.note(f"Left out the columns of ids or long texts: {listed(left_out)}.")


def _one_each(column: Column, plan: Plan, owners: dict[Column, int]) -> bool:
    return plan.ends[owners[column]].repeats_with(column) >= 0


def show_plan(table: Table, plan: Plan, log: ReadLog) -> None:
    source, target, *more = plan.ends
    given = {source: roles.SOURCE, target: roles.TARGET, **dict.fromkeys(more, roles.MORE)}
    given |= dict(zip(plan.time, (roles.TIME, roles.END), strict=False))
    given |= dict.fromkeys(plan.weights, roles.WEIGHT)
    uses = plan.uses | dict.fromkeys(plan.further, "kept with the ties")
    for what, sides in (("names for", plan.labels), ("attribute of", plan.owners)):
        uses |= {column: f"{what} {plan.ends[side].title}" for column, side in sides.items()}
    roles.show_roles(
        {column.position: column.title for column in table.columns},
        {column.position: role for column, role in given.items()},
        {column.position: use for column, use in uses.items()},
        roles.EDGE_ROLES,
        log,
    )
