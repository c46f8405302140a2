"""The one wrapper that every function of `fcaviz.__all__` is called through."""

import functools
import inspect
import re
import textwrap
import warnings
from collections.abc import Callable
from typing import Any, Concatenate, ParamSpec, Protocol, TypeVar, get_args, get_type_hints

import numpy as np

from fcaviz._base.arguments import check_types, means_unset
from fcaviz._base.progress import Progress, with_notebook_bar
from fcaviz.analysis.centrality.options import OPTIONS, TYPES, OptionKeywords
from fcaviz.io.read import read_network
from fcaviz.network import Doubt, Network

P = ParamSpec("P")
R = TypeVar("R", covariant=True)


class TakingAnyNetwork(Protocol[P, R]):
    """For editors: a public function, whose network may be all that `read_network` takes."""

    def __call__(self, network: object, *args: P.args, **kwargs: P.kwargs) -> R: ...


def public(function: Callable[Concatenate[Network, P], R]) -> TakingAnyNetwork[P, R]:
    """The function, guided by its annotations.

    Where it takes a `Network`, it now takes all that `read_network` does. Any other argument of a
    wrong type gets a sentence, and in a notebook long work gets a progress bar.
    """
    signature, hints = inspect.signature(function), get_type_hints(function)
    doc = function.__doc__
    if get_args(hints.get("options")) == (OptionKeywords,):
        signature, hints, doc = _with_options(signature, hints, doc or "")
    networks = {name: hints.pop(name) for name in signature.parameters if _is_network(hints, name)}

    @functools.wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        try:
            bound = signature.bind(*args, **kwargs)
        except TypeError as error:
            raise TypeError(f"{function.__name__}() {error}") from None
        given, doubts = bound.arguments, list[Doubt]()
        for name, value in given.items():
            if isinstance(value, np.number | np.bool_):
                given[name] = value = value.item()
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

    call.__doc__ = doc
    call.__module__ = "fcaviz"  # where pickle looks for it
    call.__signature__ = _plain(signature)  # type: ignore[attr-defined]
    return call


def _with_options(
    signature: inspect.Signature, hints: dict[str, Any], doc: str
) -> tuple[inspect.Signature, dict[str, Any], str]:
    """With `**options` spelled out, for `help()` and for the checks."""
    *named, _ = signature.parameters.values()
    options = [OPTIONS[name] for name in OptionKeywords.__annotations__]
    keyword = inspect.Parameter.KEYWORD_ONLY
    more = [inspect.Parameter(option.name, keyword, default=option.default) for option in options]
    entries = "".join(
        f"{option.name} : default {option.default}\n"
        f"{textwrap.indent(textwrap.fill(option.about, 92), '    ')}\n"
        for option in options
    )
    doc = re.sub(r"\*\*options\n.*\n", entries, inspect.cleandoc(doc))
    return signature.replace(parameters=[*named, *more]), TYPES | hints, doc


def _is_network(hints: dict[str, Any], name: str) -> bool:
    return Network in (hints.get(name), *get_args(hints.get(name)))


def _plain(signature: inspect.Signature) -> inspect.Signature:
    """For `help()`: the docstring gives the types, and the annotations would give too few."""
    parameters = [one.replace(annotation=one.empty) for one in signature.parameters.values()]
    return inspect.Signature(parameters)
