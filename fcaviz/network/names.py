"""Names that must be unique, and finding a node by its name."""

from collections.abc import Iterable
from difflib import get_close_matches

from fcaviz.errors import InputError


def distinct_names(names: Iterable[str]) -> list[str]:
    """Tell repeated names apart.

    >>> distinct_names(["a", "a", "a (2)"])
    ['a', 'a (3)', 'a (2)']
    """
    result = list(names)
    taken, copies = set(result), dict.fromkeys(result, 0)
    for position, name in enumerate(result):
        copies[name] += 1
        if copies[name] > 1:
            while f"{name} ({copies[name]})" in taken:
                copies[name] += 1
            result[position] = f"{name} ({copies[name]})"
            taken.add(result[position])
    return result


def distinct_labels(names: tuple[str, ...], first_mode: int) -> tuple[str, ...]:
    """Tell apart the names that occur in both modes.

    >>> distinct_labels(("a", "b", "a"), 2)
    ('a (mode 1)', 'b', 'a (mode 2)')
    """
    taken, labels = set(names), list(names)
    shared = set(names[:first_mode]) & set(names[first_mode:])
    for node, name in enumerate(names):
        if name in shared:
            while labels[node] in taken:
                labels[node] += f" (mode {1 + (node >= first_mode)})"
            taken.add(labels[node])
    return tuple(labels)


def node_named(
    names: tuple[str, ...],
    labels: tuple[str, ...],
    modes: tuple[range, ...],
    name: str,
    mode: int | None,
) -> int:
    if mode is not None and mode not in range(1, len(modes) + 1):
        raise InputError(f"The mode must be {'1 or 2' if len(modes) > 1 else '1'}, not {mode!r}.")
    nodes = range(len(names)) if mode is None else modes[mode - 1]
    found = [node for node in nodes if name == names[node] or name == labels[node]]
    if len(found) > 1 and len(modes) > 1:
        label = labels[found[0]]
        raise InputError(f"Both modes have a node {name!r}: say which, as in {label!r}.")
    if not found:
        known = {names[node].casefold(): names[node] for node in nodes}
        near = [key for key in known if name and name.casefold() in key][:1]
        near = near or get_close_matches(name.casefold(), known, 1, 0.75)
        way_on = f": did you mean {known[near[0]]!r}?" if near else "."
        whole = "The network" if mode is None else f"Mode {mode}"
        raise InputError(f"{whole} has no node {name!r}{way_on}")
    return found[0]


def value_text(value: object) -> str:
    """A column with gaps holds the code 2 as 2.0."""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)
