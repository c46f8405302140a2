"""A table with one tie per row."""

import numpy as np
import pandas as pd

from fcaviz.errors import InputError
from fcaviz.io import limits
from fcaviz.io.assemble.ends import from_ends
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, cut_off, line_error, listed, quoted
from fcaviz.io.table import vocabulary as words
from fcaviz.io.table.declared import Declared
from fcaviz.io.table.grid import BLANK, Grid
from fcaviz.io.table.header import has_header
from fcaviz.network import Kind, Network
from fcaviz.network.names import distinct_names

NO_WEIGHT = "(none)"
_TYPES: dict[str, Kind] = {
    "directed": "directed",
    "undirected": "undirected",
    "mutual": "undirected",
    "twomode": "two-mode",
    "bipartite": "two-mode",
}


class NodeTableError(InputError):
    """The table describes nodes, not ties."""


def read_edge_list(grid: Grid, declared: Declared, log: ReadLog) -> Network:
    header = has_header(grid, log)
    body = grid[1:] if header else grid
    if not len(body):
        raise line_error(grid.lines[0], "is a header with no ties below it")
    limits.check_size(edges=len(body))
    used = np.flatnonzero(grid.sample.any(axis=0)).tolist()
    if len(used) < 2:
        raise line_error(grid.lines[0], "has one column, but a tie needs two names")
    heads = grid.words.texts(grid.sample[0]) if header else [""] * grid.sample.shape[1]
    if header and not np.isnan(grid.words.numbers_of(grid.sample[0, used[:2]])).any():
        heads = [""] * len(heads)  # a size line has no titles
    titles = distinct_names([NO_WEIGHT, *(heads[k] or f"column {k + 1}" for k in used)])[1:]
    columns = dict(zip(titles, used, strict=True))
    source, target = _choose_ends(body, columns, heads, log)
    if header:
        body = _without_repeated_header(body, grid.sample[0], source, target, log)
    _check_rows(body, max(source, target), grid.sizes[0] if any(heads) else 0)
    for title, position in columns.items():
        if position in (source, target) and not body.column(position).any():
            raise InputError(f"The column {quoted(title)} has no names in it.")
    rest = {title: k for title, k in columns.items() if k not in (source, target)}
    kind, reason, both_ways = _declared_kind(body, rest, declared)
    weights = _choose_weights(body, rest, max(source, target), log)
    if rest:
        log.note(f"Ignored {counted(len(rest), 'further column')}: {listed(list(rest))}.")
    _check_complete(body, declared, weights)
    return from_ends(
        body.words,
        np.column_stack([body.column(source), body.column(target)]),
        log,
        kind=kind,
        reason=reason,
        weights=weights,
        both_ways=both_ways,
        nouns=(words.noun(heads[source]), words.noun(heads[target])),
        numbered=declared.numbered,
    )


def _choose_ends(
    body: Grid, columns: dict[str, int], heads: list[str], log: ReadLog
) -> tuple[int, int]:
    titles, used = list(columns), list(columns.values())
    ends, reason, of_nodes = words.end_columns(heads), "Its title says so.", False
    if ends is None:
        ends, reason = (used[0], used[1]), "The first two columns are taken."
        first, second = words.key(heads[used[0]]), words.key(heads[used[1]])
        once = any(heads) and len(np.unique(body.column(used[0]))) == len(body)
        spare = [k for k in used[2:] if words.key(heads[k]) not in words.WEIGHTS | words.TYPES]
        numbers_rows = once and first in words.ROW_NUMBERS and second not in words.KEYS
        if len(used) > 2 and _arrow(body, used[1]) is not None:
            ends, reason = (used[0], used[2]), "An arrow or a dash stands between them."
        elif numbers_rows and (len(spare) == 1 or (spare and not first)):
            ends, reason = (used[1], used[2]), "The first column only numbers the rows."
        else:
            of_nodes = once and first in words.KEYS and bool(second in words.KEYS or spare)
    source, target = (
        columns[log.choose(option, titles[used.index(end)], reason, titles)]
        for option, end in zip(("source", "target"), ends, strict=True)
    )
    if of_nodes and not (log.options.source or log.options.target or log.options.layout):
        raise NodeTableError(
            "The table has one row per node, so it holds attributes: "
            "add it to a network, or title two of its columns source and target."
        )
    if source == target:
        raise InputError("The source and the target must be different columns.")
    return source, target


def _arrow(body: Grid, position: int) -> bool | None:
    """Whether a column of one arrow or dash is directed; None if it is no such column."""
    cells = body.column(position)
    return words.ARROWS.get(body.words.text(cells[0])) if (cells == cells[0]).all() else None


def _without_repeated_header(
    body: Grid, header: np.ndarray, source: int, target: int, log: ReadLog
) -> Grid:
    """Files that were joined end to end repeat their header."""
    again = np.flatnonzero(body.column(source) == header[source])
    again = again[body[again].column(target) == header[target]]
    if not len(again) or len(again) == len(body):
        return body
    log.note(f"Skipped {counted(len(again), 'repeat')} of the header.")
    return body[np.delete(np.arange(len(body)), again)]


def _check_rows(body: Grid, last_end: int, header_width: int) -> None:
    if (short := body.sizes <= last_end).any():
        row = int(short.argmax())
        cause = ", so the file seems cut off" if row == len(body) - 1 else ""
        problem = f"has only {quoted(' '.join(body.row(row)))}, but a tie needs two names{cause}"
        raise line_error(body.lines[row], problem)
    # A word too many is what a separator within a name leaves.
    usual = header_width or int(np.bincount(body.sizes[:500]).argmax())
    longer = body[body.sizes > usual]
    rows, positions, cells = longer.flat()
    beyond = (positions >= usual) & np.isnan(longer.words.numbers_of(cells))
    if beyond.any():
        problem = (
            f"has more than the {usual} cells of the {'header' if header_width else 'other rows'}: "
            "put a name in quotes if it holds the separator"
        )
        raise line_error(longer.lines[rows[beyond.argmax()]], problem)


def _declared_kind(
    body: Grid, rest: dict[str, int], declared: Declared
) -> tuple[Kind | None, str, np.ndarray | None]:
    """The kind, its reason, and which rows are undirected. A type column leaves `rest`."""
    for title, position in rest.items():
        if position == 1 and (arc := _arrow(body, position)) is not None:
            del rest[title]
            return "directed" if arc else "undirected", "The sign between the names says so.", None
        if words.key(title) in words.TYPES:
            rows, cells = pd.factorize(body.column(position))
            texts = [words.key(text) for text in body.words.texts(cells)]
            if words.key(title) == "directed":
                flags = {1.0: "directed", 0.0: "undirected"}
                texts = [flags.get(mark, "?") for mark in body.words.marks_of(cells)]
            kinds = [_TYPES.get(text) for text in texts]
            if any(kinds) and all(kind or not t for kind, t in zip(kinds, texts, strict=True)):
                del rest[title]
                kind: Kind = "directed" if "directed" in kinds else next(filter(None, kinds))
                both_ways = np.array([kind == "undirected" for kind in kinds])[rows]
                return kind, f"The column {quoted(title)} says so.", both_ways
    both = np.ones(len(body), dtype=bool) if declared.kind == "undirected" else None
    return declared.kind, f"The file says {quoted(declared.comment)}.", both


def _choose_weights(
    body: Grid, rest: dict[str, int], after: int, log: ReadLog
) -> np.ndarray | None:
    """The weight column leaves `rest`."""
    if not rest:
        return None
    guess, reason = NO_WEIGHT, "No column is plainly a weight."
    named = [title for title in rest if words.key(title) in words.WEIGHTS]
    following = [title for title, position in rest.items() if position == after + 1]
    if named:
        guess, reason = min(named, key=lambda t: words.key(t) != "weight"), "Its title says so."
    elif following and words.key(following[0]) not in words.NOT_WEIGHTS:
        cells = body[:500].column(after + 1)
        if cells.any() and not body.words.text_columns(cells[:, None])[0]:
            guess, reason = following[0], "It follows the names, and holds numbers or marks."
    title = log.choose("weight", guess, reason, [NO_WEIGHT, *rest])
    if title == NO_WEIGHT:
        return None
    cells = body.column(rest.pop(title))
    weights = body.words.marks_of(cells, missing=np.nan)
    if (unknown := np.isnan(weights) & (cells != BLANK)).any():
        row = unknown.argmax()
        log.note(
            f"Kept {counted(unknown.sum(), 'tie')} whose weight is not a number, "
            f"such as {quoted(body.words.text(cells[row]))} on line {body.lines[row]}."
        )
    return weights


def _check_complete(body: Grid, declared: Declared, weights: np.ndarray | None) -> None:
    # Some collections count each edge in both directions, or once per repeat.
    counts = (2 * len(body), np.nansum(weights) if weights is not None else 0)
    if len(body) < declared.edges and declared.edges not in counts:
        raise cut_off(len(body), declared.edges, "ties", body.lines[-1])
