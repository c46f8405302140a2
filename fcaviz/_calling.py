"""The one wrapper that every function of `fcaviz.__all__` is called through."""

import functools
import inspect
import warnings
from collections.abc import Callable
from typing import Any, get_args, get_type_hints

from fcaviz._base.arguments import check_types, means_unset
from fcaviz._base.progress import Progress, with_notebook_bar
from fcaviz.io.read import read_network
from fcaviz.network import Doubt, Network


def public(function: Callable[..., Any]) -> Callable[..., Any]:
    """The function, guided by its annotations.

    Where it takes a `Network`, it now takes all that `read_network` does. Any other argument of a
    wrong type gets a sentence, and in a notebook long work gets a progress bar.
    """
    signature, hints = inspect.signature(function), get_type_hints(function)
    networks = {name: hints.pop(name) for name in signature.parameters if _is_network(hints, name)}

    @functools.wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        try:
            bound = signature.bind(*args, **kwargs)
        except TypeError as error:
            raise TypeError(f"{function.__name__}() {error}") from None
        given, doubts = bound.arguments, list[Doubt]()
        for name, value in given.items():
            if means_unset(value, hints.get(name, Any), signature.parameters[name].default):
                given[name] = signature.parameters[name].default
        check_types(given, hints)

        def work(progress: Progress) -> Any:
            for name in networks.keys() & given.keys():
                if not isinstance(given[name], networks[name]):
                    given[name] = read_network(given[name], progress=progress)
                    doubts.extend(given[name].doubts)
            if "progress" in signature.parameters:
                given["progress"] = progress
            return function(*bound.args, **bound.kwargs)

        try:
            return with_notebook_bar(work, given.get("progress"))
        finally:
            for doubt in doubts:  # the caller never sees the network that holds them
                warnings.warn(doubt.with_keywords(), stacklevel=2)

    call.__module__ = "fcaviz"  # where pickle looks for it
    call.__signature__ = _plain(signature)  # type: ignore[attr-defined]
    return call


def _is_network(hints: dict[str, Any], name: str) -> bool:
    return Network in (hints.get(name), *get_args(hints.get(name)))


def _plain(signature: inspect.Signature) -> inspect.Signature:
    """For `help()`: the docstring gives the types, and the annotations would give too few."""
    parameters = [one.replace(annotation=one.empty) for one in signature.parameters.values()]
    return inspect.Signature(parameters)
