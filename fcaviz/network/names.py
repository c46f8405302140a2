"""From names to node indices."""

from collections.abc import Iterable

import numpy as np
import pandas as pd


def distinct_names(names: Iterable[str]) -> list[str]:
    """Tell repeated names apart.

    >>> distinct_names(["a", "a", "a (2)"])
    ['a', 'a (3)', 'a (2)']
    """
    result = list(names)
    taken, copies = set(result), dict.fromkeys(result, 0)
    for position, name in enumerate(result):
        copies[name] += 1
        if copies[name] > 1:
            while f"{name} ({copies[name]})" in taken:
                copies[name] += 1
            result[position] = f"{name} ({copies[name]})"
            taken.add(result[position])
    return result


def index_edges(
    source: pd.Series, target: pd.Series, two_mode: bool
) -> tuple[list[str], np.ndarray, int | None]:
    """Number the nodes as they first appear: the names, the index pairs, and mode 1's size."""
    if two_mode:
        (rows, first), (columns, second) = pd.factorize(source), pd.factorize(target)
        pairs = np.column_stack([rows, columns + len(first)])
        return first.tolist() + second.tolist(), pairs, len(first)
    codes, names = pd.factorize(pd.concat([source, target], ignore_index=True))
    pairs, order = pd.factorize(codes.reshape(2, -1).T.ravel())
    return names.take(order).tolist(), pairs.reshape(-1, 2), None
