"""Cells that hold several names, as in "Smith, J.; Lee, K."."""

import re
from collections import Counter

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz._base import limits
from fcaviz.io import vocabulary
from fcaviz.io.grid import Words
from fcaviz.io.table.profile import FEW, MOST, Column
from fcaviz.io.table.reading import FAIR, PLAIN, SLIGHT, STRONG
from fcaviz.io.vocabulary import asks_for_people, key
from fcaviz.network.names import distinct_names

LINE_BREAK, AND = "line break", "and"
SPLITS = (";", "|", LINE_BREAK, AND, ",")
_PROBE = 300  # cells
_TEXT = {LINE_BREAK: "\n", "\\n": "\n", AND: " and "}
_INITIALS = re.compile(r"(?:[^\W\d_]\.[ -]?)+|Jr\.?|Sr\.?|Inc\.?|Ltd\.?", re.IGNORECASE)


def names_in(text: str, separator: str) -> list[str]:
    """
    >>> names_in("Smith, J., Lee, K.", ","), names_in("Choir, Clubs (chess, go)", ",")
    (['Smith, J.', 'Lee, K.'], ['Choir', 'Clubs (chess, go)'])
    """
    separator = _TEXT.get(separator, separator)
    names = text.split(separator)
    for k in range(len(names) - 1, 0, -1) if separator == "," else ():
        bracketed = names[k].count(")") > names[k].count("(") and "(" in text
        if bracketed or _INITIALS.fullmatch(names[k].strip()):
            names[k - 1 : k + 1] = [f"{names[k - 1]},{names[k]}"]
    return list(filter(None, map(str.strip, names)))


def holds_lists(column: Column, partner: Column) -> bool:
    return list_points(column, partner)[1] > 0


def list_points(column: Column, partner: Column) -> tuple[str, float]:
    """The likeliest separator, and the evidence for it: above 0, the cells are lists."""
    if column.content in ("date", "flag", "whole"):
        return "", -np.inf
    joined = "\0".join(column.texts)
    found = [
        (separator, _points(column, partner, separator))
        for separator in SPLITS
        if _TEXT.get(separator, separator) in joined
    ]
    likely = [pair for pair in found if pair[1] > 0]
    return likely[0] if likely else max(found, key=lambda pair: pair[1], default=("", -np.inf))


def _points(column: Column, partner: Column, separator: str) -> float:
    lists = [names_in(text, separator) for text in column.texts[:_PROBE]]
    uses = Counter(name for names in lists for name in names) + Counter(partner.texts)
    long = [names for names in lists if len(names) > 1]
    if not long:
        return -np.inf
    recurring = np.mean([uses[name] > 1 for names in long for name in names]) > FEW
    last = key(column.head.split()[-1]) if column.head.split() else ""
    by_authors = key(column.head) in vocabulary.AUTHORS
    plural = last.endswith("s") and not last.endswith(("ss", "us", "ies")) and len(last) > 3
    mailed = key(column.head) in ("to", "cc") and (separator != "," or "@" in long[0][1])
    titled = by_authors or plural or mailed or key(column.head) in vocabulary.KEYWORDS
    titled |= asks_for_people([column.head]) and "?" in column.head
    once, usual = partner.variety > MOST, len(long) > FEW * len(lists) and len(lists) > 1
    points = -FAIR + STRONG * recurring + STRONG * titled
    if separator == AND:
        return FAIR if by_authors and once else -STRONG
    if separator in (";", "|"):
        return float(
            points + SLIGHT * usual + FAIR * once - STRONG * (not (usual or once or titled))
        )
    # In "Smith, John" and "Austin, TX", what follows the comma never stands first.
    firsts = {names[0] for names in lists} | set(partner.texts)
    inverted = all(len(names) == 2 and names[1] not in firsts for names in long)
    inverted &= not (plural and all(" " in name for names in long for name in names))
    uneven = usual and max(map(len, long)) > 2 and len(long) < len(lists)
    uneven &= not long[0][-1].startswith("and ")
    return float(
        points + (FAIR + SLIGHT) * uneven - PLAIN * inverted - PLAIN * (not (once or mailed))
    )


def holds(column: Column, separator: str) -> bool:
    texts = column.body.words.array.take(np.unique(column.cells))
    return bool(pc.any(pc.match_substring(texts, _TEXT.get(separator, separator))).as_py())


def split_cells(
    words: Words, cells: np.ndarray, separator: str, ids: np.ndarray | None = None
) -> tuple[Words, np.ndarray, np.ndarray]:
    """The words with all single names among them, and each name's index in `cells`, and cell.

    A cell of `ids` lists those of the names, in the same order.
    """
    both = cells.astype(np.int64) << 32 | (0 if ids is None else ids)
    which, distinct = pd.factorize(both)
    lists = [names_in(text, separator) for text in words.texts(distinct >> 32)]
    if ids is not None:
        lists = _by_id(lists, words.texts(distinct & 0xFFFFFFFF))
    lists = [list(dict.fromkeys(names)) or [""] for names in lists]
    sizes = np.array([len(names) for names in lists])
    limits.check_size(edges=int(sizes[which].sum()))
    words, names = words.including(pa.array([n for names in lists for n in names], pa.string()))
    origin = np.repeat(np.arange(len(cells)), sizes[which])
    place = np.arange(len(origin)) - np.searchsorted(origin, origin)
    return words, origin, names[(np.cumsum(sizes) - sizes)[which[origin]] + place]


def _by_id(lists: list[list[str]], ids: list[str]) -> list[list[str]]:
    """One name for each id, with namesakes numbered. A name without an id stands for itself."""
    first_names: dict[str, str] = {}
    keys = []
    for names, text in zip(lists, ids, strict=True):
        own = [one.strip() for one in re.split("[;|]", text.rstrip("; "))]
        own = own if len(own) == len(names) else names
        keys.append([i if re.search(r"\d", i) else n for i, n in zip(own, names, strict=True)])
        for one, name in zip(keys[-1], names, strict=True):
            first_names.setdefault(one, name)
    named = dict(zip(first_names, distinct_names(first_names.values()), strict=True))
    return [[named[one] for one in row] for row in keys]
