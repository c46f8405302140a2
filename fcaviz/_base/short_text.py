"""Names cut and packed into the short lines of a drawing's labels."""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import takewhile

LINE = 24  # characters of a name


def shorten(name: str, most: int = LINE) -> str:
    name = " ".join(name.split())
    return name if len(name) <= most else name[: most - 1] + "…"


@lru_cache(maxsize=8)
def told_apart(names: tuple[str, ...], most: int = LINE) -> tuple[str, ...]:
    """Names that `shorten` would make the same are cut in what they share. Others stay whole.

    >>> told_apart(("traction unladen good", "traction unladen poor", "road holding good"), 16)
    ('trac. unla. good', 'trac. unla. poor', 'road holding good')
    """
    alike = defaultdict(list)
    for at, name in enumerate(names):
        if len(name) > most:
            alike[shorten(name, most)].append(at)
    found = list(names)
    for group in (group for group in alike.values() if len(group) > 1):
        columns = zip(*(names[at] for at in group), strict=False)
        shared = "".join(one[0] for one in takewhile(lambda one: len(set(one)) == 1, columns))
        word = shared.rfind(" ") + 1
        start = word if len(shared) - word <= most // 3 else len(shared) - most // 6
        for at in group:
            end = shorten(names[at][start:], most - 5)
            found[at] = f"{_abbreviated(shared[:start], most - 1 - len(end))} {end}"
    return tuple(found)


def _abbreviated(text: str, most: int) -> str:
    for letters in range(most, 2, -1):
        words = (
            word if len(word) <= letters + 1 else f"{word[:letters]}." for word in text.split()
        )
        if len(short := " ".join(words)) <= most and text.endswith(" "):
            return short
    return text[: most - 1].rstrip() + "…"


def _halves(name: str) -> list[str]:
    """A name that would be cut takes two lines, if it has several words."""
    name = " ".join(name.split())
    spaces = [at for at, letter in enumerate(name[: LINE + 1]) if letter == " "]
    if len(name) <= LINE or not spaces:
        return [shorten(name)]
    middle = min(spaces, key=lambda at: abs(2 * at + 1 - len(name)))
    return [name[:middle], shorten(name[middle:])]


def label_lines(names: Sequence[str], most: int = 3, width: int = 14) -> list[str]:
    """Pack short names into lines, and end a long list with how many are left out.

    >>> label_lines(["a", "b", "Lufthansa", "AirCanada", "Mexicana", "Varig"])
    ['a, b', 'Lufthansa', '+3 more']
    >>> label_lines(["needs chlorophyll to produce food"])
    ['needs chlorophyll', 'to produce food']
    """
    if len(names) == 1 < most:  # beside other names, a second line would read as one more
        return _halves(names[0])
    lines: list[list[str]] = []
    for name in map(shorten, names[: most * width + 1]):
        if lines and len(", ".join([*lines[-1], name])) < width:
            lines[-1].append(name)
        else:
            lines.append([name])
    if len(lines) <= most:
        return [", ".join(line) for line in lines]
    if most == 1:
        return [f"{lines[0][0]} +{len(names) - 1:,}"]
    kept = lines[: most - 1]
    return [*(", ".join(line) for line in kept), f"+{len(names) - sum(map(len, kept)):,} more"]


def brief_lines(names: Sequence[str]) -> list[list[str]]:
    """Stand-ins for `label_lines`: the names cut short, then shorter still.

    >>> brief_lines(["Brenda Rogers", "Frances Anderson"])
    [['Brenda…', 'Frances…'], ['Bre…', 'Fra…']]
    """

    def cut(name: str, most: int) -> str:
        words = name.split()
        return shorten(f"{words[0]}…" if len(name) > most and len(words) > 1 else name, most)

    words = " ".join(_halves(names[0])).split()
    if len(names) == 1 < len(words):  # one long name keeps whole on two lines
        middle = (len(words) + 1) // 2
        return [[" ".join(words[:middle]), " ".join(words[middle:])], [cut(names[0], 8)]]
    return [label_lines([cut(name, most) for name in names], 2, most) for most in (10, 4)]


def braced(names: Sequence[str], most: int, write: Callable[[str], str] = str) -> str:
    """A set. What it leaves out is counted outside the braces, as it might pass for a name.

    >>> braced(["10", "9"], 4), braced("12345", 4), braced([], 4)
    ('{9, 10}', '{1, 2, 3, …} (5 in all)', '{ }')
    """
    ordered = sorted(names, key=lambda name: (len(name), name)) if are_numbers(names) else names
    if len(names) > most:
        return f"{{{', '.join(map(write, ordered[: most - 1]))}, …}} ({len(names):,} in all)"
    return f"{{{', '.join(map(write, ordered)) or ' '}}}"


def are_numbers(names: Sequence[str]) -> bool:
    """Whether most of them, by a sample, have no letter."""
    sample = names[:50]
    return 2 * sum(not any(map(str.isalpha, name)) for name in sample) > len(sample)


def pixel_width(lines: Sequence[str]) -> float:
    """On a screen: a slight overestimate, as the visitor's font is unknown."""
    return 12 * max(sum(map(_ems, line)) for line in lines) + 3 if lines else 0


def _ems(character: str) -> float:
    if character in "mwMW" or unicodedata.east_asian_width(character) in "WF":
        return 0.95
    return 0.3 if character in "iljtfI.,:;'| " else 0.72 if character.isupper() else 0.57
