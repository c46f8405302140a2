"""The sections, vertices, words and comments of a Pajek file."""

import html
import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import takewhile

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import quoted
from fcaviz.io.assemble.matrix import numbered
from fcaviz.io.assemble.tie_columns import Spell, joined
from fcaviz.io.numbers import to_count
from fcaviz.io.phrases import cut_off, line_error
from fcaviz.io.times import DAY_FIRST, NUMBERS, parse_times
from fcaviz.network import Records

# The words on a line of a Pajek file: labels, parameters, and times such as [1-3,7-*].

SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
VERTEX_LOOKS = {"s_size", "x_fact", "y_fact", "phi", "r", "q", "ic", "bc", "bw", "lc", "la", "lr"}
VERTEX_LOOKS |= {"lphi", "fos", "font", "sh", "url"}
LINE_LOOKS = {"w", "c", "p", "s", "a", "ap", "lp", "lr", "lphi", "lc", "la", "fos", "font"}
LINE_LOOKS |= {"h1", "h2", "a1", "a2", "k1", "k2"}

_WORD = re.compile(r'"((?:[^"\\]|\\.)*+)"(?!\S)|"(.*?)"(?!\S)|(\S+)')
_ESCAPE = re.compile(r'\\["\\n]|&#(?:[0-9]{1,7}|[xX][0-9a-fA-F]{1,6});')
_TIMES = re.compile(r'"(?:[^"\\]|\\.)*+"|(?<![^\s\d])\[([^\]"]*)\]?')
_SPELL = re.compile(r"\s*(\*|[0-9]{1,15})\s*(?:-\s*(\*|[0-9]{1,15})\s*)?")


def line_words(text: str, line: int) -> list[str]:
    found = []
    for word in _WORD.finditer(text):
        escaped, plain, bare = word.groups("")
        if bare.startswith('"'):
            raise line_error(line, "opens a quotation mark that is never closed")
        found.append(unescaped(bare or plain or escaped))
    return found


def unescaped(label: str) -> str:
    """Pajek numbers characters, and breaks a drawn label at \\n. networkx uses backslashes."""

    def plain(escape: re.Match[str]) -> str:
        text = escape[0]
        return html.unescape(text) if text[0] == "&" else " " if text == r"\n" else text[1]

    return _ESCAPE.sub(plain, label)


def take_times(text: str, line: int) -> tuple[str, list[Spell]]:
    """The line without its times, and those. They stand after the first two words."""
    head = re.match(r'\s*(?:[0-9]+\s*:)?\s*[^\s\[]*\s*(?:"|\[[^\]\d]|[^\s\["]*)', text)
    start = head.end() - head[0].endswith('"') if head else 0
    for found in _TIMES.finditer(text, start):
        if found[1] is not None:
            spells = _spells(found[0])
            if not spells:
                raise line_error(line, f"has {quoted(found[0])} for a time")
            return f"{text[: found.start()]} {text[found.end() :]}", spells
    return text, []


@lru_cache(maxsize=4096)
def _spells(text: str) -> list[Spell]:
    """None if the text is no set of times."""
    spells = []
    for part in text[1:-1].split(",") if text.endswith("]") else ():
        found = _SPELL.fullmatch(part)
        if found is None:
            return []
        first, last = found[1], found[2] or found[1]
        spells.append(
            (-math.inf if first == "*" else float(first), math.inf if last == "*" else float(last))
        )
    return [] if any(start > end for start, end in spells) else joined(spells, step=1)


# The sections of a Pajek file, and its vertices.

_HEADING = re.compile(r"(?m)^[ \t]*\*[ \t]*([A-Za-z]*)(.*)")


@dataclass(frozen=True)
class Section:
    word: str  # after the star, in lower case
    rest: str
    line: int
    body: str  # from the end of that line

    def sizes(self) -> tuple[int, int]:
        """The number of vertices, and that in the first mode or 0."""
        words = self.rest.partition("%")[0].split() or [""]
        size, first, *_ = [*(to_count(w, self.line, "a number of vertices") for w in words[:2]), 0]
        limits.check_size(nodes=size, verb="declares")
        if first > size:
            raise line_error(self.line, "has more vertices in the first mode than in all")
        return size, first if first < size else 0


def sections(text: str) -> list[Section]:
    text = re.sub(r"(?m)^[ \t]*[%#].*", "", text)
    headings = list(_HEADING.finditer(text))
    found, line, counted_to = [], 1, 0
    for heading, stop in zip(headings, [*(h.start() for h in headings[1:]), None], strict=False):
        line, counted_to = line + text.count("\n", counted_to, heading.start()), heading.start()
        body = text[heading.end() : stop]
        found.append(Section(heading[1].lower(), heading[2].strip(), line, body))
    return found


@dataclass(frozen=True)
class Vertices:
    names: list[str]
    attributes: pd.DataFrame
    spells: dict[int, list[Spell]]
    base: int  # the first one's number, which a few programs make 0


def read_vertices(section: Section, complete: bool) -> Vertices:
    """Vertices may go unlisted, unless the list must be `complete` because nothing follows it."""
    names = numbered(section.sizes()[0])
    base = 0 if re.match(r"\s*0\s", section.body) else 1
    data: dict[int, dict[str, str]] = {}
    spells: dict[int, list[Spell]] = {}
    for line, text in enumerate(section.body.split("\n"), section.line):
        text, times = take_times(text, line) if "[" in text else (text, [])
        if words := line_words(text, line):
            node = to_count(words[0], line, "a vertex number") - base
            if node in data or not 0 <= node < len(names):
                why = "a second time" if node in data else f"of only {len(names):,}"
                raise line_error(line, f"lists vertex {quoted(words[0])} {why}")
            # People leave out the quotes around a label of several words.
            stop = 2 if '"' in text else 2 + len(list(takewhile(_is_plain, words[2:])))
            names[node] = " ".join(words[1:stop]).strip() or words[0]
            data[node] = _parameters(words[stop:])
            if times:
                spells[node] = times
    if complete and 0 < len(data) < len(names):
        raise cut_off(len(data), len(names), "vertices", section.line + len(data))
    limits.check_size(cells=len(names) * len(set().union(*data.values())))
    rows = [data.get(node, {}) for node in range(len(names))] if any(data.values()) else None
    return Vertices(names, pd.DataFrame(rows, index=range(len(names))), spells, base)


def _is_plain(word: str) -> bool:
    return word[0].isalpha() and word.lower() not in SHAPES | VERTEX_LOOKS


def _parameters(words: list[str]) -> dict[str, str]:
    """Pairs of a key and a value follow the shape, and networkx puts node data there."""
    shape = next((k for k, word in enumerate(words[:4]) if word.lower() in SHAPES), len(words))
    pairs = zip(words[shape + 1 :: 2], words[shape + 2 :: 2], strict=False)
    return {key: value for key, value in pairs if key.lower() not in VERTEX_LOOKS}


# What Pajek has no place for, in the comments atop a file that fcaviz wrote.

_MODES, _MERGE = "% Vertices in mode 1: ", "% Records merge by "
_DATE, _NUMBER = "% Date ", "% Time "
_LABELLED = "% The labels of the ties are their times"


@dataclass(frozen=True)
class Comments:
    """With a rule for how records `merge`, a weight of 0 is a value.

    Pajek counts time from 1 in whole steps. `times` has what other times these stand for.
    """

    first_mode: int = 0
    merge: str | None = None
    times: tuple[str, ...] = ()
    dated: bool = False
    labelled: bool = False

    @classmethod
    def atop(cls, text: str) -> "Comments":
        top = text[: found.end()] if (found := re.match(r"(?:\s++|%.*+)*+", text)) else ""
        modes, merge = (
            re.search(rf"{_MODES}([0-9]{{1,7}})\n", top),
            re.search(rf"{_MERGE}(\w+)", top),
        )
        legend = re.findall(rf"(?m)^(?:{_DATE}|{_NUMBER})([0-9]+) is (.+)", top)
        complete = [step for step, _ in legend] == [str(k + 1) for k in range(len(legend))]
        times = tuple(time.strip() for _, time in legend) if complete else ()
        return cls(
            int(modes[1]) if modes else 0,
            merge[1] if merge else None,
            times,
            _DATE in top,
            _LABELLED in top,
        )

    def lines(self) -> list[str]:
        word = _DATE if self.dated else _NUMBER
        return [
            *([f"{_MODES}{self.first_mode}"] if self.first_mode else []),
            *([f"{_MERGE}{self.merge}"] if self.merge else []),
            *([_LABELLED] if self.labelled else []),
            *(f"{word}{step} is {time}" for step, time in enumerate(self.times, 1)),
        ]

    def with_bare_times(self, text: str) -> str:
        """The file as Pajek itself would have it."""
        return re.sub(r'(?m) l "(\[[-*,\d]+\])"$', r" \1", text) if self.labelled else text

    def real_times(self, records: Records) -> Records:
        """Unchanged if the file has times that the comments lack."""
        span = records.span
        if not self.times or span is None or span[0] < 1 or span[1] > len(self.times):
            return records
        spelling = DAY_FIRST if self.dated else NUMBERS
        times = parse_times(self.times, spelling=spelling)[0]
        if np.isnan(times).any() or (np.diff(times) < 0).any():
            return records

        def real(steps: np.ndarray | None) -> np.ndarray | None:
            if steps is None:
                return None
            return np.where(
                np.isfinite(steps), np.interp(steps - 1, range(len(times)), times), steps
            )

        return replace(records, start=real(records.start), end=real(records.end), dated=self.dated)
