"""A network from the cells of a matrix."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import InputError
from fcaviz.io.assemble.finish import Nouns, choose_kind, finish, told_apart
from fcaviz.io.options import Choice, ReadLog
from fcaviz.io.phrases import listed
from fcaviz.network import Kind, Network, Noun, Wording
from fcaviz.network.names import distinct_names


def numbered(size: int) -> list[str]:
    limits.check_size(nodes=size, verb="declares")
    return [str(number) for number in range(1, size + 1)]


def from_matrix(
    rows: Sequence[str],
    columns: Sequence[str],
    cells: np.ndarray,
    log: ReadLog,
    *,
    weights: np.ndarray | None = None,
    two_mode: str = "",
    half: bool = False,
    nouns: Nouns = (None, None),
    row_attributes: pd.DataFrame | None = None,
) -> Network:
    """`cells` holds (row, column) pairs. `two_mode` is the reason, where the file declares it.

    With `half`, the cells are one triangle of a symmetric matrix.
    """
    limits.check_size(max(len(rows), len(columns)), len(cells))
    cells = np.asarray(cells, dtype=np.int64).reshape(-1, 2)
    same = _same_nodes(rows, columns)
    pairs = cells if same is None else np.column_stack([cells[:, 0], same[cells[:, 1]]])
    symmetric = same is not None and not half and is_symmetric(pairs, weights)
    guess: Kind
    if same is None and not two_mode and _is_roster(rows, columns, cells, log):
        guess, reason = "directed", "Rows and columns share most names, as in a roster."
    elif two_mode or same is None:
        guess, reason = "two-mode", two_mode or "The rows and the columns differ."
    elif half or symmetric:
        guess, reason = "undirected", "Rows and columns are the same nodes, and ties are mutual."
    else:
        guess, reason = "directed", "Rows and columns are the same nodes, but not symmetric."
    if guess == "directed" and len(pairs) > len(rows) > 4 and same is not None:
        above, below = (pairs[:, 0] < pairs[:, 1]).any(), (pairs[:, 0] > pairs[:, 1]).any()
        if not (above and below):
            log.doubt(
                "All ties lie on one side of the diagonal. Do they have a direction?",
                ("Yes, from the row to the column", {"kind": "directed"}),
                ("No, a tie is mutual", {"kind": "undirected"}),
            )
    kind = choose_kind(guess, reason, log)
    names, first_mode = list(rows), None
    if kind == "two-mode":
        if half and same is not None:
            back = cells[:, 0] != cells[:, 1]
            cells = np.concatenate([cells, cells[back, ::-1]])
            weights = None if weights is None else np.append(weights, weights[back])
        names, first_mode = [*rows, *columns], len(rows)
        pairs = cells + np.array([0, len(rows)])
    elif same is None:
        names, pairs = _merged(rows, columns, cells, log)
    elif symmetric and kind == "undirected":
        upper = pairs[:, 0] <= pairs[:, 1]
        pairs, weights = pairs[upper], None if weights is None else weights[upper]
    return finish(
        kind,
        names,
        pairs,
        log,
        first_mode=first_mode,
        weights=weights,
        both_ways=np.full(len(pairs), half and same is not None),
        attributes=None if row_attributes is None else row_attributes.reindex(range(len(names))),
        nouns=nouns if kind == "two-mode" else (nouns[0], nouns[1] or nouns[0]),
    )


def is_symmetric(pairs: np.ndarray, weights: np.ndarray | None = None) -> bool:
    """Whether every arc is returned, with the same weight."""
    weights = np.ones(len(pairs)) if weights is None else np.nan_to_num(weights, nan=1)
    pairs, weights = pairs[weights != 0], weights[weights != 0]
    forth, back = (
        np.unique(pairs[:, end] * float(limits.MAX_NODES) + pairs[:, 1 - end] + 1j * weights)
        for end in (0, 1)
    )
    return np.array_equal(forth, back)


def _same_nodes(rows: Sequence[str], columns: Sequence[str]) -> np.ndarray | None:
    """Each column's row, if both list the same nodes in some order and letter case."""
    if len(rows) != len(columns):
        return None
    for fold in (str, str.casefold):
        row_keys, column_keys = (distinct_names(map(fold, names)) for names in (rows, columns))
        found = pd.Index(row_keys).get_indexer(pd.Index(column_keys))
        if (found >= 0).all():
            return found
    return None


def _is_roster(
    rows: Sequence[str], columns: Sequence[str], cells: np.ndarray, log: ReadLog
) -> bool:
    """Those who did not answer have a column but no row. Hardly anyone chooses themselves."""
    shared, odd = set(rows) & set(columns), sorted(set(rows) ^ set(columns))
    if len(shared) < max(min(len(odd), len(rows), len(columns)), 2) or not odd:
        return False
    own = pd.Index(distinct_names(rows)).get_indexer(pd.Index(columns))
    loops = int((own[cells[:, 1]] == cells[:, 0]).sum())
    if all(map(str.isdigit, shared)):  # both modes may be numbered from 1, or from 0
        counted_up = (
            np.diff([int(n[:18]) for n in names if n.isdecimal()]) for names in (rows, columns)
        )
        if loops or (all((steps == 1).all() for steps in counted_up) and shared & {"0", "1"}):
            return False
    likely = loops in (0, len(shared)) or loops <= 0.1 * len(shared)
    question = f"Rows and columns share most names, but not {listed(odd)}. Are they the same nodes?"
    ask_if_same(question, "directed" if likely else None, log)
    return likely


def ask_if_same(question: str, taken: Kind | None, log: ReadLog) -> None:
    """Whether a matrix has one mode. `taken` is None if it was read as two-mode."""
    answers: list[Choice] = [
        ("Yes, one kind of node", {"kind": taken or "directed"}),
        ("No, two kinds of node", {"kind": "two-mode"}),
    ]
    mutual: Choice = "Yes, and a tie is mutual", {"kind": "undirected"}
    log.doubt(question, *answers[:: 1 if taken else -1], mutual)


def _merged(
    rows: Sequence[str], columns: Sequence[str], cells: np.ndarray, log: ReadLog
) -> tuple[list[str], np.ndarray]:
    """One mode from rows and columns that differ. A name in both is one node."""
    if list(rows) == numbered(len(rows)) and list(columns) == numbered(len(columns)):
        raise InputError(
            f"A matrix of {len(rows):,} by {len(columns):,} without names can only be two-mode."
        )
    nodes, names = pd.factorize(pd.Index([*told_apart(rows, log), *told_apart(columns, log)]))
    return names.tolist(), nodes[cells + np.array([0, len(rows)])]


def from_context(
    objects: Sequence[str], attributes: Sequence[str], crosses: np.ndarray, log: ReadLog
) -> Network:
    reason = "A formal context has objects and attributes."
    nouns = Noun("object", "objects"), Noun("attribute", "attributes")
    network = from_matrix(objects, attributes, crosses, log, two_mode=reason)
    wording = Wording(*nouns, Noun("has", "have"))
    return network.replace(wording=wording) if network.modes else network
