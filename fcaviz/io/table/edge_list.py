"""A table whose rows name ties: a pair each, or a node and several others."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.ends import Trait, from_ends
from fcaviz.io.assemble.finish import Nouns
from fcaviz.io.assemble.tie_columns import merged_by
from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, cut_off, line_error, listed
from fcaviz.io.table import kind as kinds
from fcaviz.io.table.column_plan import Plan, as_traits, fill_plan, show_plan
from fcaviz.io.table.exports import titled
from fcaviz.io.table.kind import Declared
from fcaviz.io.table.naming import Pairs, named_pairs
from fcaviz.io.table.profile import Column, Table
from fcaviz.io.table.spelling import settled_names
from fcaviz.io.table.weight_and_time import read_times, read_weights
from fcaviz.io.table.within import choose_within, counted_within
from fcaviz.io.vocabulary import asks_for_people, family, noun
from fcaviz.network import Network, Records


class NodeTableError(InputError):
    """The table describes nodes, not ties."""


def read_edge_list(
    table: Table, plan: Plan, labels: dict[Column, Column], declared: Declared, log: ReadLog
) -> Network:
    """The `plan` has the ends, and gets all other roles. `labels` has the names beside ids."""
    ends, export = plan.ends, plan.export
    show_plan(table, plan, log)  # so that the roles can be changed if the reading fails
    _check_rows(table, plan, log)
    verdict = kinds.declared_kind(
        [c for c in table.columns if c not in ends], declared, len(table.body)
    )
    plan.within = choose_within(table, ends, export if plan.declared else None, log)
    if export and export.kind and not verdict.kind:
        verdict = kinds.Verdict(export.kind, f"The titles are those of {export.name}.")
    elif ends[0] in plan.within:
        verdict = kinds.Verdict("two-mode", "Each ego has alters of its own.")
    pairs = named_pairs(table, ends, export, verdict.column is not None, log)
    apart = (log.options.kind or verdict.kind) == "two-mode" or kinds.lists_two_things(*ends[:2])
    several, asked = pairs.rows is not None, asks_for_people(end.head for end in ends[1:])
    words, cells = settled_names(pairs.words, pairs.ends, log, several, apart, asked, plan.declared)
    pairs = replace(pairs, words=words, ends=cells).without_padding()
    rows = np.arange(len(pairs.ends)) if pairs.rows is None else pairs.rows
    for side in (0, 1)[verdict.kind == "two-mode" :] if plan.within else ():
        egos = [column.cells[rows] for column in plan.within]
        words, pairs.ends[:, side] = counted_within(words, pairs.ends[:, side], egos)
        pairs = replace(pairs, words=words)
    fill_plan(plan, table, labels, pairs, verdict.column, log)
    show_plan(table, plan, log)
    records = _records(plan, pairs, log)
    _check_complete(table.body, declared, records.weight)
    hinted = verdict.kind is None
    if hinted:
        verdict = _hinted(plan, pairs, records, log)
    one_mode = (log.options.kind or verdict.kind) != "two-mode" and plan.shares_names
    traits = [Trait(None, side, column.cells[rows]) for column, side in plan.labels.items()]
    if log.asks:  # attributes are slow to type, and tell no answers apart
        traits += as_traits(plan.owners, rows, one_mode)
    return from_ends(
        words,
        records,
        log,
        kind=verdict.kind,
        reason=verdict.reason,
        both_ways=None if verdict.both_ways is None else verdict.both_ways[rows],
        nouns=_nouns(plan),
        keep_zeros=plan.merging is not None,
        hinted=hinted,
        traits=traits,
    )


def _records(plan: Plan, pairs: Pairs, log: ReadLog) -> Records:
    """The plan's columns, with an entry for each pair."""
    rows = slice(None) if pairs.rows is None else pairs.rows
    tied = np.zeros(len(plan.ends[0].body), dtype=bool)
    whole = (pairs.ends[:, 0] != BLANK) & (pairs.ends[:, 1] != BLANK)
    tied[whole if pairs.rows is None else pairs.rows[whole]] = True
    records = Records(pairs.ends)
    if plan.weights:
        records = replace(records, weight=_weights(plan, tied, log)[rows])
    if plan.time:
        start, end, dated = read_times(plan.time, tied, bool(plan.merging), log)
        end = None if end is None else end[rows]
        records = replace(records, start=start[rows], end=end, dated=dated)
    if plan.record:
        records = replace(records, record=plan.record.cells[rows])
    if plan.further and log.asks:
        texts = {c.title: pairs.words.array.take(c.cells[rows]).to_pandas() for c in plan.further}
        records = replace(records, columns=pd.DataFrame(texts))
    if titles := [column.title for column in plan.further if column not in plan.owners]:
        log.note(f"Kept {counted(len(titles), 'further column')} with the ties: {listed(titles)}.")
    return merged_by(records, plan.merging, log)


def _weights(plan: Plan, tied: np.ndarray, log: ReadLog) -> np.ndarray:
    export, factors = plan.export, []
    ends = None if plan.merging or plan.several else plan.ends
    for column in plan.weights:
        codes = export.codes if export and titled([column], export.weight) else {}
        factors.append(read_weights(column, tied, codes, ends, log))
    if len(factors) == 1:
        return factors[0]
    log.note(f"A tie weighs {' times '.join(quoted(column.title) for column in plan.weights)}.")
    return np.nan_to_num(factors[0], nan=1) * np.prod(factors[1:], axis=0)


def _hinted(plan: Plan, pairs: Pairs, records: Records, log: ReadLog) -> kinds.Verdict:
    names = [column.cells for column in plan.labels]
    if len(names) == 2 and plan.shares_names and not np.isin(names[0], names[1]).any():
        return kinds.Verdict("two-mode", "The ids overlap, but the names beside them do not.")
    several = pairs.rows is not None and pairs.owner == 0
    verdict = kinds.hinted_kind(pairs.words, pairs.ends, plan.ends, several, log)
    if verdict.kind is None and plan.shares_names and not log.options.kind:
        plan.returns = kinds.Returns.of(records)
        verdict = plan.returns.verdict(plan.ends, plan.weights, plan.time, plan.further)
        log.undecided = verdict.kind is None and not plan.returns.mirrored
    return verdict


def _nouns(plan: Plan) -> Nouns:
    source, target, *more = plan.ends
    heads = [source.head, " ".join(family(target.head)) if more else target.head]
    known = (plan.export.end(column) if plan.export else None for column in (source, target))
    first, second = (noun(end.noun if end else h) for end, h in zip(known, heads, strict=True))
    return first, second


def _check_rows(table: Table, plan: Plan, log: ReadLog) -> None:
    ends = plan.ends
    body = table.body
    for column in ends[:2] if len(ends) == 2 else ends[:1]:
        if not column.cells.any():
            raise InputError(f"The column {quoted(column.title)} has no names in it.")
    last_end = max(column.position for column in ends) if len(ends) == 2 else ends[0].position
    if (short := body.sizes <= last_end).any():
        row = int(short.argmax())
        cause = ", so the file seems cut off" if row == len(body) - 1 else ""
        problem = f"has only {quoted(' '.join(body.row(row)))}, but a tie needs two names{cause}"
        raise line_error(body.lines[row], problem)
    # A word too many is what a separator within a name leaves.
    usual = table.header_width or int(np.bincount(body.sizes[:500]).argmax())
    longer = body[body.sizes > max(usual, *(column.position + 1 for column in ends))]
    rows, positions, cells = longer.flat()
    beyond = (positions >= usual) & np.isnan(longer.words.numbers_of(cells))
    if beyond.any() and plan.declared:  # some programs leave a quote within a cell as it is
        line, count = longer.lines[rows[beyond.argmax()]], len(np.unique(rows[beyond]))
        such = counted(count, "such row")
        log.note(f"Line {line} has too many cells: its later ones may be misplaced ({such}).")
    elif beyond.any():
        rows_above = "header" if table.header_width else "other rows"
        problem = (
            f"has more than the {usual} cells of the {rows_above}: "
            "put a name in quotes if it holds the separator"
        )
        raise line_error(longer.lines[rows[beyond.argmax()]], problem)


def _check_complete(body: Grid, declared: Declared, weights: np.ndarray | None) -> None:
    # Some collections count each edge in both directions, or once per repeat.
    counts = (2 * len(body), np.nansum(weights) if weights is not None else 0)
    if len(body) < declared.edges and declared.edges not in counts:
        raise cut_off(len(body), declared.edges, "ties", body.lines[-1])
