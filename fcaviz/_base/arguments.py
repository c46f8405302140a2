"""Arguments checked against their annotations, so that a wrong type gets a sentence."""

import os
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from numbers import Integral, Real
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, Union, get_args, get_origin

import numpy as np

from fcaviz.errors import InputError


class Expected(NamedTuple):
    words: str
    fits: Callable[[Any], bool]


def _is_flag(value: object) -> bool:
    return isinstance(value, np.bool_ | Real) and value in (0, 1)


def _is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


_PLAIN: dict[object, Expected] = {
    bool: Expected("True or False", _is_flag),
    int: Expected("a whole number", _is_whole),
    float: Expected("a number", lambda value: isinstance(value, Real)),
    str: Expected("text", lambda value: isinstance(value, str)),
    os.PathLike: Expected("a path", lambda value: isinstance(value, os.PathLike)),
    NoneType: Expected("", lambda value: value is None),
}


def check_types(given: Mapping[str, object], hints: Mapping[str, Any]) -> None:
    """Refuse the first argument that its annotation does not allow. Values are for the callee.

    >>> check_types({"top": "10"}, {"top": int | None})
    Traceback (most recent call last):
    fcaviz.errors.InputError: top must be a whole number, not the text '10'.
    """
    for name, value in given.items():
        expected = _expected(hints.get(name, Any))
        if not expected.fits(value):
            raise InputError(f"{name} must be {expected.words}, not {described(value)}.")


def means_unset(value: object, hint: Any, default: object) -> bool:
    """Whether an option that is off by default is turned off in another type's way.

    Not so for a number or a text, where False might mean "none" as well as "the usual".

    >>> means_unset(None, bool, False), means_unset(False, int | None, None)
    (True, False)
    """
    if default is False:
        return value is None
    empty = isinstance(value, bool | list | tuple) and not value
    return empty and default is None and not any(map(_expected(hint).fits, (value, 0, "")))


def check_names(given: Iterable[str], known: Iterable[str], what: str) -> None:
    """Refuse a name that is not known, and offer the nearest one."""
    choices = list(known)
    for name in given:
        if name not in choices:
            near = [choice for choice in choices if choice.startswith(name)]
            near = near or get_close_matches(name, choices, 1)
            way_on = f"did you mean {near[0]!r}?" if near else f"choose from {', '.join(choices)}."
            raise InputError(f"There is no {what} {name!r}: {way_on}")


def described(value: object) -> str:
    """A wrong value, for a sentence: itself if it is short, and else its type."""
    if isinstance(value, str):
        return f"the text {value if len(value) <= 40 else value[:39] + '…'!r}"
    if value is None or isinstance(value, Real):
        return str(value)
    if type(value) in (list, tuple, dict) and len(short := repr(value)) <= 40:
        return short
    return f"an object of type {type(value).__name__}"


def _expected(hint: Any) -> Expected:
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if kind in (Union, UnionType):
        ways = [_expected(part) for part in parts]
        words = " or ".join(dict.fromkeys(way.words for way in ways if way.words))
        return Expected(words, lambda value: any(way.fits(value) for way in ways))
    if kind is Literal:  # the callee may know other spellings
        ways = [_expected(type(part)) for part in parts]
        words = " or ".join(map(repr, parts))
        return Expected(words, lambda value: any(way.fits(value) for way in ways))
    if kind in _PLAIN:
        return _PLAIN[kind]
    if kind is Any or not isinstance(kind, type):
        return Expected("", lambda value: True)
    if parts and issubclass(kind, Mapping):
        each = _expected(parts[1])
        return Expected(
            f"a dict{f' in which each value is {each.words}' if each.words else ''}",
            lambda value: isinstance(value, Mapping) and all(map(each.fits, value.values())),
        )
    if parts and issubclass(kind, Iterable) and kind is not np.ndarray:
        return _expected_list(kind, parts)
    return Expected(f"a {kind.__name__}", lambda value: isinstance(value, kind))


def _expected_list(kind: type, parts: tuple[Any, ...]) -> Expected:
    """Any iterable will do. Only numbers are checked inside it: a name may be of any type."""
    size = len(parts) if kind is tuple and ... not in parts else None
    numbers = {int: "whole numbers", float: "numbers"}.get(parts[0], "")
    words = f"{size} {numbers or 'values'}" if size else numbers

    def fits(value: Any) -> bool:
        if not _is_list(value) or not hasattr(value, "__len__"):
            return _is_list(value)  # looking into a generator would use it up
        each = not numbers or all(map(_PLAIN[parts[0]].fits, value))
        return each and size in (None, len(value))

    return Expected(f"a list of {words}" if words else "a list", fits)
