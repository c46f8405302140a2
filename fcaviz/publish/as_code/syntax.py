"""A call of the library, and how Python and a command line spell its options."""

import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

# Options as they are typed on a command line.


class Each(tuple[str, ...]):
    """The values of a flag that is repeated."""


def quote(word: str) -> str:
    """For a POSIX shell. Where double quotes will do, they suit Windows as well.

    >>> print(quote("a.csv"), quote("my ties.csv"), quote("$HOME"))
    a.csv "my ties.csv" '$HOME'
    """
    if shlex.quote(word) == word:
        return word
    return shlex.quote(word) if re.search(r'["$`\\!\x00-\x1f]', word) else f'"{word}"'


def path_word(name: str) -> str:
    return quote(f"./{name}" if name.startswith("-") else name)


def typed(option: str, value: object) -> str:
    """A value as the text of its flag."""
    text = ",".join(map(str, value)) if isinstance(value, tuple | list) else str(value)
    text = "none" if text == "(none)" else text
    return text.replace(" ", "-").lower() if option == "dates" else text


def flags(options: Mapping[str, Any]) -> str:
    """None is left out, and False is a flag's `--no-` form.

    >>> flags({"header": False, "target": ("friend 1", "friend 2"), "missing": ("-1",)})
    '--no-header --target "friend 1,friend 2" --missing=-1'
    """
    words = []
    for option, value in options.items():
        if isinstance(value, bool):
            words.append(flag(option if value else f"no_{option}"))
        elif value is not None:
            for text in value if isinstance(value, Each) else [typed(option, value)]:
                words.append(f"{flag(option)}{'=' if text.startswith('-') else ' '}{quote(text)}")
    return " ".join(words)


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


# What a view asks of the library, apart from how its network is read.


@dataclass(frozen=True)
class Call:
    """A `command`, and a `function` of a network; either is None if there is no such thing.

    A function outside `fcaviz.__all__` has its module before it. The `keywords` are the command's
    flags too, unless `flags` replaces them. Values of None and False are left out. With `output`,
    the result is saved under that name. `remarks` say what the code does not reproduce.
    """

    command: str | None
    function: str | None
    keywords: Mapping[str, Any] = field(default_factory=dict)
    flags: Mapping[str, Any] | None = None
    output: str | None = None
    remarks: Sequence[str] = ()


# Calls as Python source.

WIDTH = 88


def literal(value: object) -> str:
    """
    >>> print(literal(["it's", 'a "b"', (2,), {"age": None}]))
    ["it's", 'a "b"', (2,), {"age": None}]
    """
    if isinstance(value, str):
        text = repr(str(value))
        return text if '"' in value else f'"{text[1:-1]}"'
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{literal(key)}: {literal(item)}' for key, item in value.items())}}}"
    if isinstance(value, list | tuple):
        items = ", ".join(map(literal, value))
        return (
            f"[{items}]"
            if isinstance(value, list)
            else f"({items}{',' if len(value) == 1 else ''})"
        )
    return repr(value.item() if hasattr(value, "item") else value)


def assignment(
    target: str, function: str, given: Sequence[str], keywords: Mapping[str, Any]
) -> str:
    """`given` are the first arguments, as source. Keywords of None are left out."""
    named = [f"{name}={literal(value)}" for name, value in keywords.items() if value is not None]
    start, arguments = f"{target} = {function}(", [*given, *named]
    line = f"{start}{', '.join(arguments)})"
    return (
        line if len(line) <= WIDTH else "\n".join([start, *(f"    {a}," for a in arguments), ")"])
    )
