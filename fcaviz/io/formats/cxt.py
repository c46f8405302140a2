"""Burmeister contexts: B, a name, the two sizes, all names, then a row of X and . per object."""

import re

import numpy as np

from fcaviz._base import limits
from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.matrix import from_context
from fcaviz.io.content import Content
from fcaviz.io.numbers import to_count
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, cut_off, line_error
from fcaviz.network import Network

NAME = "Burmeister context"
_CROSSES = str.maketrans("Xx×1.0", "\1\1\1\1\0\0", " \t")

Line = tuple[int, str]


def recognises(content: Content) -> bool:
    sizes = r"" if content.suffix in (".cxt", ".ctx") else r"(.*\n)?\s*\d+\s+\d+\s*\n"
    return bool(re.match(rf"[Bb][ \t]*(\n|$){sizes}", content.head))


def read(content: Content, log: ReadLog) -> Network:
    limits.check_lines(content.text)
    lines = [
        (k, line.strip()) for k, line in enumerate(content.text.split("\n"), 1) if line.strip()
    ]
    lines = lines[[text.upper() for _, text in lines].index("B") + 1 :]
    height, width, lines = _sizes(lines)
    limits.check_size(height + width, verb="declares")
    needed = 2 * height + width
    if len(lines) < needed:
        raise cut_off(len(lines), needed, "names and rows", content.text.rstrip().count("\n") + 1)
    names = [text for _, text in lines[: height + width]]
    rows = [_row(line, width) for line in lines[height + width : needed]]
    for number, text in lines[needed : needed + 1]:
        if re.fullmatch(r"[Xx.]+", text):
            raise line_error(number, f"is a row beyond the {counted(height, 'object')} declared")
        log.note(f"Skipped what follows the table, from line {number}: {quoted(text)}.")
    table = np.frombuffer(b"".join(rows), dtype=bool).reshape(height, width)
    limits.check_size(edges=int(table.sum()))
    return from_context(names[:height], names[height:], np.argwhere(table), log)


def _sizes(lines: list[Line]) -> tuple[int, int, list[Line]]:
    """The name before the sizes is optional, and may be a number itself."""
    if len(lines) > 1 and re.fullmatch(r"\d+\s+\d+", lines[0][1]) and not lines[1][1].isdigit():
        lines = [(lines[0][0], size) for size in lines[0][1].split()] + lines[1:]
    numbers = [int(text) if re.fullmatch(r"[0-9]{1,18}", text) else -1 for _, text in lines[:3]]
    fits_named = len(numbers) == 3 and 2 * numbers[1] + numbers[2] + 3 == len(lines)
    fits_bare = len(numbers) > 1 and 2 * numbers[0] + numbers[1] + 2 == len(lines)
    if (numbers and not lines[0][1].isdigit()) or (fits_named and not fits_bare):
        lines = lines[1:]
    if len(lines) < 2:
        raise InputError("The context ends before its two sizes, so it seems cut off.")
    height = to_count(lines[0][1], lines[0][0], "the number of objects")
    return height, to_count(lines[1][1], lines[1][0], "the number of attributes"), lines[2:]


def _row(line: Line, width: int) -> bytes:
    number, text = line
    row = text.translate(_CROSSES).encode()
    if row.translate(None, b"\0\1"):
        raise line_error(number, f"should be a row of X and dots, not {quoted(text)}")
    if len(row) != width:
        raise line_error(number, f"has {counted(len(row), 'mark')} for {width:,} attributes")
    return row
