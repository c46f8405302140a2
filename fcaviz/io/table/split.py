"""Cut delimited text into cells, on arrays of bytes.

The CSV libraries want rows of one length, or take a Python object per cell. Titles, notes and
lists of neighbours make rows ragged, and a million rows must stay quick.
"""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz._base import limits
from fcaviz.io.grid import Grid
from fcaviz.io.phrases import line_error
from fcaviz.io.write import GUARDED

# Number the distinct texts among millions, in a third of the time that Arrow takes.

_FEW, _LONG, _BLOCK = 100_000, 64, 2**15  # a block stays in the processor's cache
_MASKS = np.array([(1 << 8 * size) - 1 for size in range(9)], dtype=np.uint64)
_ODD = np.uint64(0xBF58476D1CE4E5B9)


def interned(data: np.ndarray, offsets: np.ndarray) -> pa.DictionaryArray:
    """The texts that lie between the offsets in the bytes, numbered as they first appear."""
    buffers = pa.py_buffer(offsets), pa.py_buffer(data)
    texts = pa.LargeStringArray.from_buffers(len(offsets) - 1, *buffers)
    if len(texts) < _FEW or (longest := np.diff(offsets).max()) > _LONG:
        return texts.dictionary_encode()
    codes = pa.array(_hashes(data, offsets, exact=longest < 8)).dictionary_encode().indices
    highest = np.maximum.accumulate(codes.to_numpy())
    words = texts.take(np.append(0, np.flatnonzero(highest[1:] != highest[:-1]) + 1))
    if longest >= 8 and not pc.all(pc.equal(words.take(codes), texts)).as_py():
        return texts.dictionary_encode()  # two texts have one hash
    return pa.DictionaryArray.from_arrays(codes, words, safe=False)


def _hashes(data: np.ndarray, offsets: np.ndarray, exact: bool) -> np.ndarray:
    """Texts of under 8 bytes can be their own `exact` hash, with the length in the last."""
    padded = np.append(data, np.zeros(_LONG + 8, dtype=np.uint8))
    eights = np.ndarray(len(padded) - 7, "<u8", padded, strides=(1,))
    hashes = np.empty(len(offsets) - 1, dtype=np.uint64)
    for first in range(0, len(hashes), _BLOCK):
        bounds = offsets[first : first + _BLOCK + 1]
        starts, sizes = bounds[:-1], np.diff(bounds)
        state = sizes.astype(np.uint64) << np.uint64(56)
        for at in range(0, int(sizes.max()), 8):
            mixed = state ^ (eights[starts + at] & _MASKS[np.clip(sizes - at, 0, 8)])
            for _ in range(0 if exact else 2):
                mixed *= _ODD
                mixed ^= mixed >> np.uint64(29)
            state = mixed if exact else np.where(sizes > at, mixed, state)
        hashes[first : first + _BLOCK] = state
    return hashes


# Cut delimited text into cells, on arrays of bytes.

SPACES = " \t"
BARE_NA = "<NA>"
_NEWLINE, _QUOTE = ord("\n"), ord('"')


def split(text: str, separators: str = SPACES, first_line: int = 1, table: bool = False) -> Grid:
    """Each of `separators` ends a cell. If the space is one of them, a run counts as one.

    In a `table` whose names are all quoted, a bare NA becomes `BARE_NA`.
    """
    data = text.encode() + b"\n"
    raw = np.frombuffer(data, dtype=np.uint8)
    is_end = _among(raw, separators + "\n")
    inside = _inside_quotes(data, separators) if b'"' in data else None
    if inside is not None:
        is_end &= ~inside
    kept = raw[~is_end]
    if " " in separators:
        is_end[1:] &= ~is_end[:-1] | (raw[1:] == _NEWLINE)
    limits.check_size(cells=int(np.count_nonzero(is_end)))
    ends = np.flatnonzero(is_end)
    last = np.flatnonzero(raw[ends] == _NEWLINE)
    offsets = _offsets(raw, ends, separators, inside)
    lines = np.arange(len(last)) + first_line
    if inside is not None:  # line breaks within quotes still count as lines
        breaks = np.flatnonzero(inside & (raw == _NEWLINE))
        lines[1:] += np.searchsorted(breaks, ends[last[:-1]])
    sizes = np.diff(last, prepend=-1)
    if " " in separators:
        filled = np.diff(offsets) > 0
        sizes = np.diff(np.cumsum(filled)[last], prepend=0)
        offsets = np.append(offsets[:-1][filled], offsets[-1])
    found = interned(kept, offsets)
    words = found.dictionary
    if inside is not None:
        words = _unquoted(found, np.cumsum(sizes), lines)
        if table and _quotes_all_but_na(found.dictionary):
            words = pc.if_else(pc.equal(found.dictionary, "NA"), BARE_NA, words)
    if b"'" in data:
        words = pc.replace_substring_regex(words, GUARDED, r"\1")
    rewritten = pa.DictionaryArray.from_arrays(found.indices, words, safe=False)
    return Grid.encode(rewritten, sizes, lines, distinct=words.equals(found.dictionary))


def _quotes_all_but_na(words: pa.Array) -> bool:
    """As R does. Others quote only the names that need it, and a title may stand above."""
    if not pc.any(pc.equal(words, "NA")).as_py():
        return False
    needless = pc.sum(pc.match_substring_regex(words, r'^"[^",;\s]+"$')).as_py()
    bare = pc.sum(pc.match_substring_regex(words, r"^\pL[^\s]*$")).as_py()
    return needless > bare


def _among(raw: np.ndarray, characters: str) -> np.ndarray:
    found = raw == ord(characters[0])
    for character in characters[1:]:
        found |= raw == ord(character)
    return found


def _offsets(
    raw: np.ndarray, ends: np.ndarray, separators: str, inside: np.ndarray | None
) -> np.ndarray:
    """Where each cell begins once the separators are taken out."""
    if " " not in separators:
        return np.append(0, ends - np.arange(len(ends)))
    content = ~_among(raw, separators + "\n")
    if inside is not None:
        content |= inside
    return np.append(0, np.cumsum(content, dtype=np.int32)[ends].astype(np.int64))


def _inside_quotes(data: bytes, separators: str) -> np.ndarray:
    raw = np.frombuffer(data, dtype=np.uint8)
    toggles = raw == _QUOTE
    quotes = np.flatnonzero(toggles)
    around = np.append(raw[quotes[::2] - 1], raw[quotes[1::2] + 1])
    if len(quotes) % 2 or not _among(around, separators + '\n"').all():
        # Some quote is part of a name, as in 5" disk: only those around a whole cell count.
        edge = re.escape(separators + "\n")
        pad = "" if " " in separators else " *+"
        pattern = rf'(?<![^{edge}]){pad}("(?:[^"]++|"")*+"){pad}(?=[{edge}])'
        toggles[:] = False
        for cell in re.finditer(pattern.encode(), data):
            toggles[cell.start(1)] = toggles[cell.end(1) - 1] = True
    return np.logical_xor.accumulate(toggles)


def _unquoted(found: pa.DictionaryArray, row_ends: np.ndarray, lines: np.ndarray) -> pa.Array:
    words = pc.utf8_trim_whitespace(found.dictionary)
    is_open = pc.match_substring_regex(words, '^"[^"]*$').to_numpy(zero_copy_only=False)
    if is_open.any():
        cell = is_open[found.indices.to_numpy()].argmax()
        line = lines[np.searchsorted(row_ends, cell, side="right")]
        raise line_error(line, "opens a quotation mark that is never closed")
    bare = pc.replace_substring(pc.utf8_slice_codeunits(words, 1, -1), '""', '"')
    return pc.if_else(pc.match_substring_regex(words, '^"([^"]|"")*"$'), bare, words)
