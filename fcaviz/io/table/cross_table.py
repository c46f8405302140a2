"""A table with one cell per pair of nodes: a cross table, or an adjacency matrix."""

import re
from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.matrix import ask_if_same, from_matrix, is_symmetric, numbered
from fcaviz.io.columns import without_ids
from fcaviz.io.grid import BLANK, Grid, Words
from fcaviz.io.numbers import MISSING, among
from fcaviz.io.options import NONE, Choice, ReadLog
from fcaviz.io.phrases import counted, line_error, listed
from fcaviz.io.table import roles
from fcaviz.io.table.profile import Table
from fcaviz.io.table.spelling import given_codes
from fcaviz.io.table.weight_and_time import amounts
from fcaviz.io.times import is_date
from fcaviz.io.vocabulary import PIVOT_BLANK, TOTAL, family, is_title, key, meaning, noun
from fcaviz.network import Network, Noun
from fcaviz.network.names import distinct_names

# The margins of a matrix: its totals, and names that a program has spelled in its own way.

Names = list[str] | None


def without_totals(
    names: tuple[Names, Names],
    cells: np.ndarray,
    ties: np.ndarray,
    weights: np.ndarray,
    log: ReadLog,
) -> tuple[list[np.ndarray], np.ndarray, np.ndarray]:
    """Which rows and which columns are nodes, and the ties among them."""
    kept = [np.ones(size, dtype=bool) for size in cells.shape]
    total = ""
    for axis, (line, titles) in enumerate(zip(("row", "column"), names, strict=True)):
        if not titles:
            continue
        for place, at in (("last", len(titles) - 1), ("first", 0)):
            named = titles[at] == total or TOTAL.fullmatch(titles[at]) is not None
            sums = ties[:, axis] == at
            possible = len(titles) > 1 and (named or at > 0) and kept[axis].all()
            if possible and _are_totals(
                sums, ties[:, 1 - axis], weights, len(titles), named or not titles[at]
            ):
                log.note(f"Skipped the {place} {line}, which holds totals.")
                kept[axis][at], total = False, titles[at]
                ties, weights = ties[~sums], weights[~sums]
        for at, title in enumerate(titles):
            # pandas puts the title of the row names in a row of its own.
            corner = (
                (axis, at) == (0, 0) and is_title(title) and cells[1:].all() and not cells[0].any()
            )
            if PIVOT_BLANK.fullmatch(title) or corner:
                log.note(f"Skipped the {line} {quoted(title)}, which is no node.")
                kept[axis][at] = False
            elif not title and kept[axis][at] and at not in ties[:, axis]:
                log.note(f"Skipped a {line} with neither a name nor a tie.")
                kept[axis][at] = False
    if all(mask.all() for mask in kept):
        return kept, ties, weights
    inside = kept[0][ties[:, 0]] & kept[1][ties[:, 1]]
    places = [(np.cumsum(mask) - 1)[ties[inside, axis]] for axis, mask in enumerate(kept)]
    return kept, np.column_stack(places), weights[inside]


def _are_totals(
    sums: np.ndarray, across: np.ndarray, weights: np.ndarray, size: int, named: bool
) -> bool:
    """Sums are known by adding up, so their title may be in any language."""
    if not sums.any():
        return False
    stands_out = size > 3 and (weights[~sums] == 1).all() and weights[sums].max() > 1
    summed, counted = (
        np.allclose(np.bincount(across, np.where(sums, -weights, each)), 0) for each in (weights, 1)
    )
    # One column may equal the sum of two others by chance, but hardly in many rows.
    several = (np.bincount(across[~sums]) > 1).sum() >= 2 and sums.sum() >= 3
    return bool(
        (named and stands_out)
        or ((summed or counted) and (named or stands_out))
        or (summed and several)
    )


def matched_names(
    rows: Names,
    columns: Names,
    shape: tuple[int, int],
    ties: np.ndarray,
    two_mode: bool,
    log: ReadLog,
) -> tuple[list[str], list[str]]:
    """The names of the rows and the columns, spelled alike where they are the same nodes."""
    square = shape[0] == shape[1]
    if not rows or not columns:
        only = (rows or columns) if square else None
        return rows or only or numbered(shape[0]), columns or only or numbered(shape[1])
    if two_mode or log.options.kind == "two-mode" or set(rows) == set(columns):
        return rows, columns
    if square and _are_placeholders(columns):
        hollow = not (ties[:, 0] == ties[:, 1]).any()
        mutual = is_symmetric(ties)
        same = hollow or mutual or rows == numbered(len(rows))
        if not (hollow and mutual) and (same or len(rows) > 3):
            question = f"Are the columns {quoted(columns[0])} and so on the same nodes as the rows?"
            ask_if_same(question, ("undirected" if mutual else "directed") if same else None, log)
        return rows, rows if same or log.options.kind else columns
    folds: tuple[Callable[[str], str], ...] = (
        str,
        key,
        lambda name: re.sub(r"^x(?=\d)", "", key(name)),
    )
    best, most = columns, 0
    for bare in (columns, _without_question(columns)):
        for fold in folds:
            spelled = {fold(name): name for name in rows}
            found = [spelled.get(fold(name), "") for name in bare]
            count = len(set(found) - {""})
            # E1, E2, … are events beside the people 1, 2, …, and a is not A.
            chance = (
                bare is not columns and all(name.isdigit() for name in bare) and rows[0] in "01"
            )
            if count > most and len(spelled) == len(set(rows)) and not chance:
                best, most = [row or name for row, name in zip(found, bare, strict=True)], count
    return rows, best if most >= max(2, 0.6 * min(shape)) else columns


def _are_placeholders(columns: Sequence[str]) -> bool:
    """R calls the columns of a matrix without names V1, V2, … or X1, X2, …"""
    keys = list(map(key, columns))
    return any(keys == [f"{letter}{k + 1}" for k in range(len(keys))] for letter in "vx")


def _without_question(columns: list[str]) -> list[str]:
    """A survey tool heads a roster with "Whom do you ask? - Ann", or with "Friends [Ann]"."""
    front = re.sub(r"[^\W_]*$", "", _common_start(columns))
    back = re.sub(r"^[^\W_]*", "", _common_start([name[::-1] for name in columns]))
    return [name[len(front) : len(name) - len(back)] or name for name in columns]


def _common_start(names: list[str]) -> str:
    first, last = min(names), max(names)
    return first[: next((k for k, sign in enumerate(first) if sign != last[k]), len(first))]


# The cells of a matrix: marks, counts, and the codes that stand for no answer.

# Siena writes 10 for a tie that cannot be, and 11 for one that must be.
_NEVER, _ALWAYS = 10, 11
_CODES = {6, 8, 9, _NEVER, _ALWAYS, 88, 98, 99, 999, 9999, -9, -99, -999}


def read_marks(
    grid: Grid, cells: np.ndarray, bare: bool, log: ReadLog
) -> tuple[np.ndarray, np.ndarray]:
    """The cells that hold a tie, as (row, column), and their weights."""
    words = grid.words
    uses = np.zeros(len(words), dtype=np.int64)
    for block in np.array_split(cells, cells.size // 2**22 + 1):
        uses += np.bincount(block.ravel(), minlength=len(uses))
    values = words.marks_of(np.arange(len(uses)))
    codes = given_codes(log)
    if codes is None:
        codes = _guess_codes(cells, values, uses, bare, log)
    coded = among(words.array, {code.lower() for code in codes}) & (uses > 0)
    coded |= np.isin(values, [float(c) for c in codes if c.lstrip("-").isdecimal()]) & (uses > 0)
    is_tie = (values != 0) & ~coded
    limits.check_size(edges=uses[is_tie].sum())
    if missing := uses[words.cells_of(MISSING)].sum():
        log.note(f"Read {counted(missing, 'missing value')} as no tie.")
    if coded.any():
        found = listed(words.texts(np.flatnonzero(coded)))
        log.note(f"Read {found} as no tie, in {counted(uses[coded].sum(), 'cell')}.")
    ties = np.argwhere(is_tie[cells])
    used = np.flatnonzero(is_tie & (uses > 0))
    values[used] = amounts(words.array.take(used), "the cells", log)
    weights = values[tied := cells[ties[:, 0], ties[:, 1]]]
    if (marked := np.isnan(weights)).any():
        weights[marked] = grid.values(tied[marked], grid.lines[ties[marked, 0]])
    siena = coded.any() and np.isin(weights, (1, _ALWAYS)).all()
    return ties, np.ones(len(weights)) if siena else weights


def _guess_codes(
    cells: np.ndarray, values: np.ndarray, uses: np.ndarray, bare: bool, log: ReadLog
) -> list[str]:
    """Beside 0 and 1 alone, a 9 or a 10 is more likely a code than a weight."""
    found = set(values[uses > 0].tolist())
    odd = found - {0, 1}
    if not odd or not odd <= _CODES or not found >= {0, 1} or odd <= {6, 8, _ALWAYS}:
        return []
    codes = [f"{code:g}" for code in sorted(odd - {_ALWAYS})]
    coded = np.isin(values, list(odd))[cells].sum(axis=1)
    absent = cells.shape[1] > 2 and (coded >= cells.shape[1] - 1).any()  # a whole row of them
    taken = bare or absent or max(map(abs, odd)) > _ALWAYS or min(odd) < 0
    answers: list[Choice] = [
        ("No, it is a code for a missing or impossible tie", {"missing": tuple(codes)}),
        ("Yes, it is a weight", {"missing": NONE}),
    ]
    log.doubt(f"Is a cell of {' or '.join(codes)} a tie?", *answers[:: 1 if taken else -1])
    return codes if taken else []


# A table with one cell per pair of nodes: a cross table, or an adjacency matrix.


def names_column(words: Words, body: np.ndarray, is_text: np.ndarray) -> int:
    """Where the row names are, if there are any: in the most varied column of words."""

    def fit(position: int) -> tuple[bool, int]:
        return not is_date(words.text(body[0, position])), len(set(body[:, position]))

    return int(max(np.flatnonzero(is_text)[:20], key=fit, default=0))


def read_cross_table(grid: Grid, log: ReadLog) -> Network:
    limits.check_size(nodes=max(len(grid), grid.width))
    words, table = grid.words, grid.dense()
    used = np.flatnonzero(table.any(axis=0))
    table = table if len(used) == table.shape[1] else table[:, used]
    marks = words.marks_of(table[: len(grid.sample)])
    sample = table[len(table) > 1 : len(marks)]
    is_text = words.text_columns(sample)
    at = names_column(words, sample, is_text)
    header = log.choose("header", *_guess_header(words, table, marks, at), [True, False])
    if header and len(table) == 1:
        raise line_error(grid.lines[0], "is a header with no rows below it")
    log.header_line = int(grid.lines[0]) if header else None
    heads, body, grid = (table[0], table[1:], grid[1:]) if header else (table[0] * 0, table, grid)
    titles = words.texts(heads)
    chosen_names, chosen_cells = _chosen(grid, titles, used, header, log)
    at = chosen_names[0] if chosen_names else at
    guess = _guess_row_names(titles, body[:, at], marks[header:], is_text[at], header)
    guess = (True, "You chose its column.") if chosen_names else guess
    has_names = log.choose("row_names", *guess, [True, False])
    # Only titled columns beside names can be attributes.
    other = (is_text | _described(titles, marks[header:])) & (has_names and header)
    other = ~np.isin(np.arange(len(used)), chosen_cells) if chosen_cells else other
    other[at] = has_names or (other[at] and bool(chosen_cells))
    _show(titles, used, other, at if has_names else None, log)
    cells = body[:, ~other]
    if not cells.size:
        raise InputError("The table has no column of marks or counts, so it is no cross table.")
    _check_lengths(grid, cells)
    rows = words.texts(body[:, at]) if has_names else None
    columns = words.texts(heads[~other]) if header else None
    ties, weights = read_marks(grid, cells, not (has_names or header), log)
    kept, ties, weights = without_totals((rows, columns), cells, ties, weights, log)
    rows, columns = (
        n and np.array(n, object)[k].tolist() for n, k in zip((rows, columns), kept, strict=True)
    )
    if rows and rows == columns and rows.count("") == 1:
        log.note("One node has no name, in its row and in its column.")
        rows = columns = [name or "(no name)" for name in rows]
    if rows and "" in rows:
        raise line_error(grid.lines[kept[0]][rows.index("")], "has marks but no name")
    if columns and "" in columns:
        position = used[~other][kept[1]][columns.index("")] + 1
        raise InputError(f"Column {position} has marks but no name in the header.")
    corner = titles[at] if has_names else ""
    other[at] &= not has_names
    shape = int(kept[0].sum()), int(kept[1].sum())
    return from_matrix(
        *matched_names(rows, columns, shape, ties, corner == "two-mode", log),
        ties,
        log,
        weights=weights,
        two_mode="The corner cell says so." if corner == "two-mode" else "",
        half=_is_half(words, cells[: shape[0], : shape[1]]),
        nouns=_nouns(corner),
        row_attributes=_attributes(words, heads[other], body[:, other][kept[0]], log),
    )


def _chosen(
    body: Grid, titles: list[str], used: np.ndarray, header: bool, log: ReadLog
) -> list[list[int]]:
    """The columns that the user has made the row names, and the cells."""
    given = {"source": log.options.source, "target": log.options.target}
    if all(names is None for names in given.values()):
        return [[], []]
    heads = np.full(used[-1] + 1, "", dtype=object)
    heads[used] = titles
    table = Table.of(body, heads.tolist() if header else [], [], len(heads))
    found = ([] if names is None else table.find(names, role) for role, names in given.items())
    return [np.searchsorted(used, [c.position for c in columns]).tolist() for columns in found]


def _described(titles: list[str], marks: np.ndarray) -> np.ndarray:
    """Which columns of numbers are, by their title, an id or an age rather than ties."""
    binary = np.isin(marks, (0, 1)).all(axis=0)
    known = np.zeros(len(titles), dtype=bool)
    for k in np.flatnonzero(~binary)[:50]:
        about = ("id", "trait", "time") if binary.mean() >= 0.5 else ("id", "trait")
        alone = sum(family(titles[k]) == family(title) for title in titles[:60]) == 1
        known[k] = alone and (meaning(titles[k]) in about or (k == 0 and not titles[k]))
    return known


def _show(
    titles: list[str], used: np.ndarray, other: np.ndarray, at: int | None, log: ReadLog
) -> None:
    positions = used.tolist()
    given = dict.fromkeys(used[~other].tolist(), roles.CELLS)
    given |= {} if at is None else {positions[at]: roles.ROW_NAMES}
    uses = {k: "attribute of the rows" for k in positions if k not in given}
    named = {k: title or f"column {k + 1}" for k, title in zip(positions, titles, strict=True)}
    roles.show_roles(named, given, uses, roles.CROSS_ROLES, log)


def _guess_header(words: Words, table: np.ndarray, marks: np.ndarray, at: int) -> tuple[bool, str]:
    corner, first, values = table[0, at], np.delete(table[0], at), np.delete(marks, at, axis=1)
    if 2 * np.isnan(values[0]).sum() >= max(np.count_nonzero(first), 1):
        return True, "It holds names, not marks."
    if len(table) == 1 or not first.all():
        return False, "It holds marks, like the rows below."
    if corner == BLANK and table[1:, at].all() and len(set(table[1:, at])) == len(table) - 1:
        return True, "Its corner is empty."
    if len(set(first)) == len(first):
        enough = len(first) > 2 - np.isnan(marks[0, at])
        if set(first) == set(table[1:, at]) and enough and np.isin(marks[0], (0, 1)).mean() < 0.7:
            return True, "It repeats the row names."
        if marks.shape == marks.T.shape and corner and not np.diagonal(marks).any():
            return False, "With it, the cells form a square."
        # Columns may be called x and y, or 1 and 2, which are marks too.
        unlike = np.isin(values[1:], (0, 1)).all() and (~np.isin(first, table[1:, at + 1 :])).any()
        unlike &= np.isnan(words.numbers_of(first)).any() or not np.isin(values[0], (0, 1)).all()
        titled = is_title(words.text(corner)) or words.text(corner) == "two-mode"
        if unlike or titled or np.isnan(values[0]).any():
            return True, "It is unlike the rows below."
        counts_up = len(first) > 2 and (np.diff(values[0]) == 1).all() and values[0, 0] > 0
        if counts_up or (len(first) > 1 and values[0].min() > 10 * values[1:].max() > 0):
            return True, "It numbers the columns."
    return False, "It holds marks, like the rows below."


def _guess_row_names(
    heads: list[str], first: np.ndarray, marks: np.ndarray, is_text: bool, header: bool
) -> tuple[bool, str]:
    if is_text:
        return True, "It holds names, not marks."
    if header and not heads[0]:
        return True, "The corner above it is empty."
    distinct = first.all() and len(set(first)) == len(first)
    rest_binary = np.isin(marks[:, 1:], (0, 1)).all() and not np.isin(marks[:, 0], (0, 1)).all()
    if header and len(first) == len(heads) and not (is_title(heads[0]) and distinct):
        hollow = not np.diagonal(marks).any() and not (distinct and rest_binary)
        if hollow or np.array_equal(marks, marks.T):
            return False, "With it, the cells form a square."
    if header and len(heads) > 1 and family(heads[0]) == family(heads[1]) and not rest_binary:
        return False, "Its title is like those of the other columns."
    if distinct and (header or rest_binary):
        return True, "No two of its entries are the same."
    return False, "It holds marks, like the other columns."


def _check_lengths(grid: Grid, cells: np.ndarray) -> None:
    """Rows may leave out trailing blanks, but not if the other rows spell out every cell."""
    short = (grid.sizes < grid.width) & (cells[:, -1] == BLANK)
    full = cells[~short][:50]
    spelled_out = full.all() and not grid.words.marks_of(full).all()
    if short.any() and (spelled_out or (short.sum() == 1 and short[-1] and len(grid) > 3)):
        row = short.argmax()
        cause = ", so the file seems cut off" if row == len(grid) - 1 else ""
        problem = f"has {counted(grid.sizes[row], 'cell')} where other rows have {grid.width}"
        raise line_error(grid.lines[row], problem + cause)


def _is_half(words: Words, cells: np.ndarray) -> bool:
    """Whether one triangle is typed in full, with zeros or weights, and the other empty."""
    size = len(cells)
    if cells.shape != (size, size) or size < 3:
        return False
    filled = cells != BLANK
    counts = sorted([np.triu(filled, 1).sum(), np.tril(filled, -1).sum()])
    return counts == [0, size * (size - 1) // 2] and (words.marks_of(cells[filled]) != 1).any()


def _nouns(corner: str) -> tuple[Noun | None, Noun | None]:
    first, second, *_ = [*re.split(r"\s*[\\/]\s*", corner), ""]
    return noun(first), noun(second)


def _attributes(
    words: Words, heads: np.ndarray, cells: np.ndarray, log: ReadLog
) -> pd.DataFrame | None:
    if not len(heads):
        return None
    titles = distinct_names(title or "unnamed" for title in words.texts(heads))
    table = pd.DataFrame({title: words.texts(cells[:, k].copy()) for k, title in enumerate(titles)})
    table = without_ids(table, log)
    if titles := list(table.columns):
        log.note(f"Kept as attributes of the rows, not as ties: {listed(titles)}.")
    return table
