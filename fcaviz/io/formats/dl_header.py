"""The part of a UCINET DL file before DATA."""

import re
from dataclasses import dataclass, field

from fcaviz.errors import InputError
from fcaviz.io import limits
from fcaviz.io.numbers import to_count
from fcaviz.io.phrases import line_error, quoted

_FORMS = {
    "fullmatrix": "fm full",
    "upperhalf": "uh upper",
    "lowerhalf": "lh lower",
    "edgelist1": "el1 edgelist",
    "edgelist2": "el2",
    "edgearray1": "ea1 edgearray",
    "nodelist1": "nl1 nodelist ranklist1 rl1",
    "nodelist1b": "nl1b",
    "nodelist2": "nl2",
}
_AXES = {"": ("row", "col"), "row": ("row",), "col": ("col",), "mat": ("mat",), "lev": ("mat",)}
_LABELS = r"(?:(?P<axis>row|col|mat|lev)[a-z]*\s+)?lab(?:els?)?"
_PHRASE = re.compile(
    r"[\s,]*+(?:"
    rf"{_LABELS}(?P<embedded>[\s:=]+embed[a-z]*)?\s*:?"
    r"|(?P<size>n[rcm]?)(?:\s*=\s*|\s+)(?P<number>[^\s,]+)"
    r"|form(?:at)?[\s=:]+(?P<form>\w+)"
    r"|diag(?:onal)?[\s=:]+(?P<diagonal>present|absent|yes|no)"
    r"|(?P<bare>embedded:?)|(?P<data>data\b[ \t]*:?))",
    re.IGNORECASE,
)
# What ends a list of labels. A label may be "N" or "Data", so the sign after it is needed here.
_NEXT = re.compile(
    rf"(?:{_LABELS}(?:\s*:|\s+embed)|data\s*:|(?:n[rcm]?|format|diagonal)\s*=)", re.IGNORECASE
)
_LABEL = re.compile(r'[\s,]*+(?:"([^"\n]*)"|([^\s,]+))')


@dataclass
class Header:
    sizes: dict[str, int] = field(default_factory=dict)
    form: str = "fullmatrix"
    diagonal: bool = True
    labels: dict[str, list[str]] = field(default_factory=dict)  # by "row", "col" and "mat"
    embedded: set[str] = field(default_factory=set)
    end: int = 0  # where the data starts

    @property
    def shape(self) -> tuple[int, int]:
        rows, columns = (self.sizes.get(name, self.sizes.get("n")) for name in ("nr", "nc"))
        if rows is None or columns is None:
            raise InputError("The DL header gives neither N nor both NR and NC.")
        return rows, columns


def read_header(text: str) -> Header:
    start = re.match(r"(?:\s++|[%#].*+)*+dl", text, re.IGNORECASE)
    header, at = Header(), start.end() if start else 0
    line, counted_to = 1, 0
    while True:
        phrase = _PHRASE.match(text, at)
        word = _LABEL.match(text, at)
        if word is None:
            raise InputError("The DL file ends before DATA:, so it seems cut off.")
        line, counted_to = line + text.count("\n", counted_to, word.end()), word.end()
        if phrase is None:
            raise line_error(line, f"has {quoted(word[0])}, which is not known in a DL header")
        at = phrase.end()
        if phrase["data"]:
            header.end = at
            return header
        if phrase["size"]:
            size = to_count(phrase["number"], line, "a size")
            limits.check_size(nodes=size, verb="declares")
            header.sizes[phrase["size"].lower()] = size
        elif phrase["form"]:
            header.form = _form(phrase["form"].lower(), line)
        elif phrase["diagonal"]:
            header.diagonal = phrase["diagonal"].lower() in ("present", "yes")
        elif phrase["embedded"] or phrase["bare"]:
            header.embedded.update(_AXES[(phrase["axis"] or "").lower()])
        else:
            labels, at = _labels(text, at)
            header.labels |= dict.fromkeys(_AXES[(phrase["axis"] or "").lower()], labels)


def _form(word: str, line: int) -> str:
    for form, others in _FORMS.items():
        if word == form or word in others.split():
            return form
    raise line_error(line, f"asks for the format {quoted(word)}: export it as a full matrix")


def _labels(text: str, at: int) -> tuple[list[str], int]:
    labels: list[str] = []
    while (word := _LABEL.match(text, at)) and not (word[2] and _NEXT.match(text, word.start(2))):
        labels.append((word[1] or word[2] or "").strip() or str(len(labels) + 1))
        limits.check_size(nodes=len(labels))
        at = word.end()
    return labels, at
