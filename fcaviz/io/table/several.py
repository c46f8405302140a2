"""Cells that hold several names, as in "Smith, J.; Lee, K."."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz._base import limits
from fcaviz.io import vocabulary
from fcaviz.io.grid import Words
from fcaviz.io.table.profile import Column
from fcaviz.io.vocabulary import key, tokens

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
    return list(dict.fromkeys(filter(None, map(str.strip, names))))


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
    recurring = np.mean([uses[name] > 1 for names in long for name in names])
    last = key(column.head.split()[-1]) if column.head.split() else ""
    by_authors = key(column.head) in vocabulary.AUTHORS
    plural = last.endswith("s") and not last.endswith(("ss", "us", "ies")) and len(last) > 3
    mailed = key(column.head) in ("to", "cc") and (separator != "," or "@" in long[0][1])
    titled = by_authors or plural or mailed or key(column.head) in vocabulary.KEYWORDS
    one_row_each = partner.variety > 0.9
    titled |= not vocabulary.CHOSEN.isdisjoint(tokens(column.head)) and "?" in column.head
    if separator in (";", "|"):
        usual = len(long) > 0.3 * len(lists) and len(lists) > 1
        rare = len(long) < 0.15 * len(lists) and not (one_row_each or titled)
        return float(-1.5 + usual + 1.5 * one_row_each + 4 * recurring + 3 * titled - 4 * rare)
    if separator == AND:
        return float(-4 + 6 * (by_authors and one_row_each))
    # In "Smith, John" and "Austin, TX", what follows the comma never stands first.
    firsts = {names[0] for names in lists} | set(partner.texts)
    inverted = all(len(names) == 2 and names[1] not in firsts for names in long)
    inverted &= not (plural and all(" " in name for names in long for name in names))
    uneven = max(map(len, long)) > 2 and len(lists) / 4 <= len(long) < len(lists)
    uneven &= not long[0][-1].startswith("and ")
    points = -2 + 4 * recurring + 3 * titled + 2.5 * uneven - 6.5 * inverted
    return float(points - 6 * (not one_row_each and not mailed))


def holds(column: Column, separator: str) -> bool:
    texts = column.body.words.array.take(np.unique(column.cells))
    return bool(pc.any(pc.match_substring(texts, _TEXT.get(separator, separator))).as_py())


def split_cells(
    words: Words, cells: np.ndarray, separator: str
) -> tuple[Words, np.ndarray, np.ndarray]:
    """The words with all single names among them, and each name's index in `cells`, and cell."""
    distinct, which = np.unique(cells, return_inverse=True)
    lists: Sequence[list[str]] = [names_in(t, separator) or [""] for t in words.texts(distinct)]
    sizes = np.array([len(names) for names in lists])
    limits.check_size(edges=int(sizes[which].sum()))
    words, names = words.including(pa.array([n for names in lists for n in names], pa.string()))
    origin = np.repeat(np.arange(len(cells)), sizes[which])
    place = np.arange(len(origin)) - np.searchsorted(origin, origin)
    return words, origin, names[(np.cumsum(sizes) - sizes)[which[origin]] + place]
