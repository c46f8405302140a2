"""Sentences whose parts keep their meaning, so that a page can colour names and explain terms."""

import re
from collections.abc import Iterator, Sequence
from string import Formatter
from typing import Literal, NamedTuple

from fcaviz.network.wording import member_list

MOST_NAMES = 7
MOST_SETS = 6


class Term(NamedTuple):
    entry: str
    shown: str


class Names(NamedTuple):
    names: Sequence[str]
    role: Literal["mode-1", "mode-2", "selected-node"]


class Text(NamedTuple):
    pieces: tuple[str | Term | Names, ...]

    def __str__(self) -> str:
        return "".join(map(_plain, self.pieces))


def compose(template: str, **fields: object) -> Text:
    """Fill in `{fields}`, and mark `[term]` or `[shown|term]`. A field is never read as a template.

    >>> str(compose("{who} is in two [faces|face].", who=Names(["[a]"], "mode-1")))
    '[a] is in two faces.'
    """
    pieces: list[str | Term | Names] = []
    for literal, name, spec, _ in Formatter().parse(template):
        pieces += _terms(literal)
        if name is not None:
            value = fields[name]
            if isinstance(value, Text):
                pieces += value.pieces
            else:
                pieces.append(value if isinstance(value, Names) else format(value, spec or ""))
    return Text(tuple(pieces))


def joined(texts: Sequence[Text], between: str) -> Text:
    pieces = [piece for text in texts for piece in (between, *text.pieces)]
    return Text(tuple(pieces[1:]))


def sets(groups: Sequence[Names], shorten: bool = True) -> Text:
    """Each group in braces.

    >>> str(sets([Names("ab", "mode-1"), Names("c", "mode-1"), Names("", "mode-1")]))
    '{a, b}, {c}, {}'
    """

    def braced(group: Names) -> Text:
        names = [Text((Names([name], group.role),)) for name in group.names]
        if shorten and len(names) > MOST_NAMES:
            names[MOST_NAMES:] = [Text(("…",))]
        return Text(("{", *joined(names, ", ").pieces, "}"))

    shown = groups[:MOST_SETS] if shorten else groups
    more = f" and {len(groups) - len(shown)} more" if len(shown) < len(groups) else ""
    return Text((*joined(list(map(braced, shown)), ", ").pieces, more))


def _terms(literal: str) -> Iterator[str | Term]:
    for position, part in enumerate(re.split(r"\[(.+?)\]", literal)):
        shown, _, entry = part.partition("|")
        yield Term((entry or shown).lower(), shown) if position % 2 else part


def _plain(piece: str | Term | Names) -> str:
    if isinstance(piece, Names):
        return member_list(piece.names, MOST_NAMES)
    return piece.shown if isinstance(piece, Term) else piece
