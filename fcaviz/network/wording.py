"""A network's own words, for sentences like "these 4 airlines fly to these 3 destinations"."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from fcaviz._base.short_text import are_numbers, braced


@dataclass(frozen=True)
class Noun:
    one: str
    many: str

    def form(self, number: int) -> str:
        return self.one if number == 1 else self.many

    def count(self, number: int) -> str:
        """
        >>> Noun("airline", "airlines").count(1200)
        '1,200 airlines'
        """
        return f"{number:,} {self.form(number)}"

    def jointly(self, number: int) -> str:
        """A verb, for so many who all do it.

        >>> [Noun("is tied to", "are tied to").jointly(number) for number in (1, 2, 3)]
        ['is tied to', 'are both tied to', 'are all tied to']
        """
        if number == 1:
            return self.one
        each = "both" if number == 2 else "all"
        return f"{each} {self.many}".replace(f"{each} are ", f"are {each} ")


NODE, RECORD = Noun("node", "nodes"), Noun("record", "records")
TIE, ARC = Noun("tie", "ties"), Noun("arc", "arcs")


@dataclass(frozen=True)
class Wording:
    """What the sources and targets of ties are called, and the verb between them."""

    source: Noun = NODE
    target: Noun = NODE
    verb: Noun = Noun("is tied to", "are tied to")

    def swapped(self) -> "Wording":
        return Wording(self.target, self.source)


DEFAULT_WORDING = {
    "two-mode": Wording(Noun("mode-1 node", "mode-1 nodes"), Noun("mode-2 node", "mode-2 nodes")),
    "undirected": Wording(),
    "directed": Wording(verb=Noun("points to", "point to")),
}


def lacks_nouns(wording: Wording) -> bool:
    """Whether a mode is still called by its number."""
    default = DEFAULT_WORDING["two-mode"]
    return bool({wording.source, wording.target} & {default.source, default.target})


def name_list(names: Sequence[str], most: int = 6, last: str = "and") -> str:
    """Join names for a sentence, and shorten a long list.

    >>> name_list(["a", "b", "c"]), name_list("abcde", most=3)
    ('a, b and c', 'a, b and 3 more')
    >>> name_list("12345", most=3)
    '1, 2, … (5 in all)'
    """
    shown = list(names[: most - 1] if len(names) > most else names)
    if len(names) > most:
        if shown and all(map(str.isdigit, shown)):  # the count would read as one more of them
            return f"{', '.join(shown)}, … ({len(names):,} in all)"
        shown.append(f"{len(names) - len(shown):,} more")
    return f"{', '.join(shown[:-1])} {last} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def member_list(names: Sequence[str], most: int = 6, write: Callable[[str], str] = str) -> str:
    """A set of nodes in a sentence. Numbers stand in braces, where twice as many have room.

    >>> member_list("abc"), member_list("31"), member_list("12345", most=2), member_list("1")
    ('a, b and c', '{1, 3}', '{1, 2, 3, …} (5 in all)', '1')
    """
    if len(names) > 1 and are_numbers(names):
        return braced(names, 2 * most, write)
    return name_list([*map(write, names[:most]), *names[most:]], most)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def lowered(sentence: str) -> str:
    return sentence[:1].lower() + sentence[1:]


def bar_text(level: float, corrected: bool) -> str:
    """What a tie of a backbone had to pass."""
    if corrected:
        return f"at a false discovery rate of {100 * level:g}%"
    return f"at a one-sided p of {level:g} or less, with no correction for the number of tests"
