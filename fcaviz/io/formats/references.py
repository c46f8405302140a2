"""Lists of references: RIS, PubMed, Web of Science's plain text, and BibTeX.

Each becomes a table with a row per work, and is then read like any bibliography's export.
"""

import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from fcaviz._base import limits
from fcaviz.errors import InputError
from fcaviz.io.content import Content
from fcaviz.io.decode import tidy
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, line_error
from fcaviz.io.table.exports import REFERENCE_TITLES
from fcaviz.io.table.frame import read_rows
from fcaviz.network import Network

NAME = "List of references"
Work = tuple[int, dict[str, list[str]]]  # its first line, and the entries under each tag


@dataclass(frozen=True)
class Style:
    """`fields` has the tags for each of `REFERENCE_TITLES`, of which the first in use is meant."""

    name: str
    start: str  # how a file begins
    fields: tuple[str, ...]
    line: str = ""  # a tag and its entry
    first: str = ""  # the tag that begins a work
    last: str = ""
    by_line: tuple[str, ...] = ()  # the tags under which each further line is an entry


_BIBTEX = Style(
    "BibTeX",
    r"(?:[^@\n][^,;\t\n]*\n|\n){0,20}[ \t]*@[A-Za-z]{3,} ?[{(]",
    (
        "author",
        "title",
        "year date",
        "journal journaltitle booktitle",
        "author_keywords keywords",
        "cited-references",
        "unique-id doi",
    ),
)
_STYLES = (
    Style(
        "RIS",
        r"(?:.*\n){0,10}TY {1,2}- ",
        ("AU A1", "TI T1 CT BT", "PY Y1 DA", "T2 JF JO JA", "KW", "CR", "DO"),
        line=r"([A-Z][A-Z0-9]) {1,2}-(?: (.*)|$)",
        first="TY",
        last="ER",
        by_line=("KW",),
    ),
    Style(
        "PubMed",
        r"PMID- ?\d",
        ("FAU AU CN", "TI BTI", "DP", "JT TA", "OT MH", "", "PMID"),
        line=r"([A-Z]{2,4}) {0,2}- ?(.*)",
        first="PMID",
    ),
    Style(
        "Web of Science",
        r"FN .*\nVR \d|PT [A-Z]\n[A-Z]{2} ",
        ("AU CA", "TI", "PY EA", "SO", "DE ID", "CR", "UT DI"),
        line=r"([A-Z][A-Z0-9])(?: (.*)|$)",
        first="PT",
        last="ER",
        by_line=("AU", "CA", "CR"),
    ),
    _BIBTEX,
)


def _style(content: Content) -> Style | None:
    return next((style for style in _STYLES if re.match(style.start, content.head)), None)


def recognises(content: Content) -> bool:
    return _style(content) is not None


def read(content: Content, log: ReadLog) -> Network:
    style, text = _style(content), content.text
    assert style is not None
    limits.check_lines(text)
    lines: list[int] = []
    rows: list[list[str]] = []
    for line, work in _entries(text, log) if style is _BIBTEX else _tagged(text, style):
        log.progress.check()
        limits.check_size(nodes=len(rows))
        lines.append(line)
        rows.append(_row(work, style))
    if not any(row[0] for row in rows) or not any(row[1] for row in rows):
        raise InputError(f"The {style.name} file has no work with an author and a title.")
    return read_rows(rows, log, REFERENCE_TITLES, lines)


def _row(work: dict[str, list[str]], style: Style) -> list[str]:
    authors, title, date, venue, keywords, cited, key = (
        next((work[tag] for tag in tags.split() if any(work.get(tag, ()))), [""])
        for tags in style.fields
    )
    year = re.search(r"\d{4}", date[0])
    names, references = ("; ".join(e.replace(";", ",") for e in each) for each in (authors, cited))
    return [
        names,
        title[0],
        year[0] if year else "",
        venue[0],
        "; ".join(keywords),
        references,
        key[0],
    ]


def _tagged(text: str, style: Style) -> Iterator[Work]:
    pattern, tag = re.compile(style.line), ""
    work: Work | None = None
    for number, line in enumerate(text.split("\n"), 1):
        if found := pattern.match(line):
            tag = found[1]
            if work and tag in (style.first, style.last):
                yield work
            work = (number, {}) if tag == style.first else None if tag == style.last else work
        entry = (found[2] or "" if found else line).strip()
        if work and (found or (entry and tag in style.by_line)):
            work[1].setdefault(tag, []).append(entry)
        elif work and entry:
            work[1][tag][-1] += f" {entry}"
    if work and style.last:
        raise line_error(work[0], "begins a work that never ends, so the file seems cut off")
    if work:
        yield work


def _entries(text: str, log: ReadLog) -> Iterator[Work]:
    import bibtexparser  # slow to load
    from bibtexparser.middlewares.names import split_multiple_persons_names
    from bibtexparser.model import Entry, ParsingFailedBlock

    logging.getLogger("bibtexparser").setLevel(logging.ERROR)  # a note tells of what it skips
    wanted, broken = " ".join(_BIBTEX.fields).split(), []
    for block in bibtexparser.parse_string(text).blocks:
        line = (block.start_line or 0) + 1
        # An entry that only repeats a key or a field is whole.
        entry = block.ignore_error_block if isinstance(block, ParsingFailedBlock) else block
        if entry is None:
            broken.append(line)
        elif isinstance(entry, Entry):
            given = {f.key.lower(): str(f.value) for f in entry.fields if f.key.lower() in wanted}
            if entry is not block:  # then it has kept its braces and quotes
                given = {tag: re.sub(r'(?s)^[{"](.*)[}"]$', r"\1", v) for tag, v in given.items()}
            work = {tag: [value] for tag, value in given.items()}
            names = split_multiple_persons_names(" ".join(given.get("author", "").split()))
            work["author"] = [name for name in names if name != "others"]
            work["cited-references"] = given.get("cited-references", "").split("\n")
            if ";" not in given.get("keywords", ";"):
                work["keywords"] = given["keywords"].split(",")
            yield line, {tag: list(map(_plain, values)) for tag, values in work.items()}
    if broken:
        such = counted(len(broken), "such work")
        log.note(f"Line {broken[0]} begins an entry that cannot be read: skipped {such}.")


def _plain(latex: str) -> str:
    if "\\" in latex:
        from pylatexenc.latex2text import LatexNodes2Text

        with suppress(Exception):  # it has no one error for what it cannot read
            latex = LatexNodes2Text().latex_to_text(re.sub(r"(?<!\\)([%&])", r"\\\1", latex))
    return tidy(" ".join(re.sub("[{}]", "", latex).split()))
