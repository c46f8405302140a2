"""The options of the measures, each declared once.

Functions, commands, settings, Copy as code and the methods all read `OPTIONS`.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, TypedDict, get_type_hints

from fcaviz._base.arguments import check_names, check_types
from fcaviz._base.setting import SEEDS, Setting, choice, switch
from fcaviz.analysis.references import cite
from fcaviz.errors import InputError
from fcaviz.fca.scaling import Cuts, cuts_text, fitting_cuts
from fcaviz.network import Network
from fcaviz.network.steps import matching_nodes
from fcaviz.network.wording import lowered, name_list

if TYPE_CHECKING:
    from fcaviz.analysis.centrality.measure import Measure

MOST_EFFORT = 64


@dataclass(frozen=True)
class Options:
    """As the measures get them: checked, hashable, and with nodes as indices.

    An `effort` of 0 asks for a first look, of the measures that offer one. With `mode`, a measure
    that scores each mode apart may leave out the other. Users set neither.
    """

    exact: bool | None = None
    seed: int = 0
    effort: float = 1
    weighted: bool = False
    percolated: tuple[int, ...] | None = None
    cuts: tuple[tuple[str, tuple[float, ...] | None], ...] = ()
    mode: int | None = None


class OptionKeywords(TypedDict, total=False):
    """As a caller types them. Each function names `exact` and `seed`, which may go by position."""

    effort: int
    weighted: bool
    percolated: str | Iterable[str] | None
    cuts: Cuts | None


@dataclass(frozen=True)
class Used:
    """A measure in a result, with the keywords that affected it."""

    measure: Measure
    keywords: Mapping[str, Any]
    estimated: bool
    with_errors: bool  # whether the result gives those


class Option:
    """A *keyword* is what a caller types, a *value* what `Options` holds.

    `flags` are those of the commands, with their arguments for argparse.
    """

    name: ClassVar[str]
    default: ClassVar[Any]  # of the keyword
    about: ClassVar[str]
    flags: ClassVar[Mapping[str, Mapping[str, Any]]]
    saved_as: ClassVar[str]
    setting: ClassVar[Setting]

    def checked(self, network: Network, keyword: Any) -> Any:
        """The value of a keyword that has the right type."""
        return keyword

    def keyword(self, network: Network, value: Any) -> Any:
        return value

    def from_flags(self, parsed: Any) -> Any:
        """The keyword, from what argparse made of the flags."""
        return parsed

    def as_flags(self, keyword: Any) -> dict[str, Any]:
        """Each flag with its text, a list of them if it is repeated, or True."""
        return {self.name: keyword}

    def from_setting(self, network: Network, saved: Any) -> Any:
        """The value. A setting that does not fit the network is ignored."""
        return saved

    def as_setting(self, value: Any) -> Any:
        return value

    def sentences(self, used: Sequence[Used]) -> list[str]:
        """For the methods of a result with these measures."""
        raise NotImplementedError

    def in_caption(self, used: Sequence[Used]) -> list[str]:
        """For a figure, whose caption cites nothing, and marks what is weighted or estimated."""
        return self.sentences(used)


class Weighted(Option):
    name, default = "weighted", False
    about = "Give the ties' weights to the classical measures that can use them, as networkx does."
    flags: ClassVar = {"--weighted": {"action": "store_const", "const": True}}
    saved_as, setting = "rankings.weighted", switch()
    _SOURCES: ClassVar = {
        "degree": "strength",
        "outdegree": "strength",
        "closeness": "lengths",
        "betweenness": "lengths",
    }

    def checked(self, network: Network, keyword: Any) -> bool:
        return bool(keyword)

    def from_setting(self, network: Network, saved: bool) -> bool:
        return saved and network.weighted

    def sentences(self, used: Sequence[Used]) -> list[str]:
        weighted = [one.measure for one in used if one.keywords.get("weighted")]
        said = []
        for how in dict.fromkeys(measure.weighting for measure in weighted):
            alike = [measure for measure in weighted if measure.weighting == how]
            source = self._SOURCES.get(alike[0].key)
            said.append(
                f"{name_list([measure.name for measure in alike])} used the weights"
                f"{f' {cite(source)}' if source else ''}: {lowered(how)}"
            )
        if 0 < len(weighted) < len(used):
            said.append("The other measures ignored them.")
        return said

    def in_caption(self, used: Sequence[Used]) -> list[str]:
        return []


class Percolated(Option):
    name, default = "percolated", None
    about = "The nodes at which percolation's paths start. By default all count alike."
    flags: ClassVar = {"--percolated": {"metavar": "NODE", "action": "append"}}
    saved_as, setting = "rankings.percolated", Setting(list, [], holds="nodes")

    def checked(self, network: Network, keyword: Any) -> tuple[int, ...]:
        known = {label: node for node, label in enumerate(network.labels)}
        names = [keyword] if isinstance(keyword, str) else map(str, keyword)
        return tuple(sorted({known[n] if n in known else network.index(n) for n in names}))

    def keyword(self, network: Network, value: tuple[int, ...]) -> list[str]:
        return [network.labels[node] for node in value]

    def from_setting(self, network: Network, saved: list[Any]) -> tuple[int, ...] | None:
        nodes = self.setting.checked(saved, within=(0, len(network) - 1)) or ()
        return tuple(sorted(set(map(int, nodes)))) or None

    def as_setting(self, value: tuple[int, ...]) -> list[int]:
        return list(value)

    def sentences(self, used: Sequence[Used]) -> list[str]:
        for one in used:
            if one.measure.uses(self.name):
                if (nodes := one.keywords.get(self.name)) is None:
                    return ["For percolation, every node had the state 0.5."]
                return [f"The percolated nodes were {name_list(nodes, 12) if nodes else 'none'}."]
        return []


def _named_cuts(text: str) -> tuple[str, list[float] | None]:
    name, _, points = text.rpartition("=")
    try:
        if name and points == "categories":
            return name, None
        if name:
            return name, [float(point) for point in points.split(",") if point.strip()]
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"give a name and numbers, as in age=25,30, not {text!r}")


class CutPoints(Option):
    name, default = "cuts", None
    about = (
        "The thresholds of each numeric attribute, by default its quartiles. With none it is left "
        "out, and with None (in a flag, categories) each value is an item."
    )
    flags: ClassVar = {"--cuts": {"metavar": "NAME=T,…", "type": _named_cuts, "action": "append"}}
    saved_as, setting = "cuts", Setting(dict, {})

    def checked(self, network: Network, keyword: Cuts) -> tuple[Any, ...]:
        if keyword and network.attributes.columns.empty:
            raise InputError("The nodes have no attributes to cut.")
        cuts = {str(k): v if v is None else tuple(map(float, v)) for k, v in keyword.items()}
        check_names(cuts, map(str, network.attributes), "attribute")
        return tuple(cuts.items())

    def keyword(self, network: Network, value: tuple[Any, ...]) -> Cuts:
        return self.as_setting(value)

    def from_flags(self, parsed: list[Any]) -> Cuts:
        return dict(parsed)

    def as_flags(self, keyword: Cuts) -> dict[str, Any]:
        texts = {
            k: "categories" if v is None else ",".join(map(str, v)) for k, v in keyword.items()
        }
        return {self.name: [f"{name}={text}" for name, text in texts.items()]}

    def from_setting(self, network: Network, saved: dict[str, Any]) -> tuple[Any, ...]:
        return self.checked(network, fitting_cuts(network, saved))

    def as_setting(self, value: tuple[Any, ...]) -> Cuts:
        return {name: None if points is None else list(points) for name, points in value}

    def sentences(self, used: Sequence[Used]) -> list[str]:
        return [
            f"For {one.measure.name}, {cuts_text(one.keywords.get(self.name, {}))}."
            for one in used
            if one.measure.uses(self.name)
        ]


class Exact(Option):
    name, default = "exact", None
    about = (
        "By default a measure is exact if that fits a budget of work, and else estimated. True "
        "takes whatever time is needed, and False samples at once."
    )
    flags: ClassVar = {
        "--exact": {
            "action": "store_const",
            "const": True,
            "help": "never estimate, however long it takes",
        },
        "--estimate": {
            "action": "store_const",
            "const": False,
            "help": "sample at once, without trying the exact count first",
        },
    }
    _SAVED: ClassVar = {"automatic": None, "estimate": False, "exact": True}
    saved_as, setting = "rankings.precision", choice(*_SAVED)

    def checked(self, network: Network, keyword: Any) -> bool:
        return bool(keyword)

    def as_flags(self, keyword: bool) -> dict[str, Any]:
        return {"exact" if keyword else "estimate": True}

    def from_setting(self, network: Network, saved: str) -> bool | None:
        return self._SAVED[saved]

    def as_setting(self, value: bool) -> str:
        return "exact" if value else "estimate"

    def sentences(self, used: Sequence[Used]) -> list[str]:
        said = []
        for one in (one for one in used if one.estimated):
            how = "" if one.measure.family == "fca" else f" sources {cite('pivots')}"
            said.append(
                f"{one.measure.name} was estimated by sampling{how}, with {self._sample(one)}"
                + (", and is given with its standard error." if one.with_errors else ".")
            )
        return said

    def in_caption(self, used: Sequence[Used]) -> list[str]:
        return [f"Estimates are from {self._sample(one)}." for one in used if one.estimated]

    def _sample(self, one: Used) -> str:
        seed, effort = one.keywords.get("seed", 0), one.keywords.get("effort", 1)
        return f"seed {seed}" + (f" and {effort} times the default sample" if effort > 1 else "")


class Seed(Option):
    name, default = "seed", 0
    about = "The seed of all that is drawn at random. By default 0."
    flags: ClassVar = {"--seed": {"metavar": "N", "type": int}}
    saved_as, setting = "rankings.seed", Setting(int, 0, within=SEEDS)

    def checked(self, network: Network, keyword: int) -> int:
        if keyword < 0:
            raise InputError(f"The seed must be a whole number from 0 up, not {keyword}.")
        return int(keyword)

    def sentences(self, used: Sequence[Used]) -> list[str]:
        return []  # it affects only an estimate, whose sentence has it


class Effort(Option):
    name, default = "effort", 1
    about = f"Multiplies the sample of an estimate, up to {MOST_EFFORT} times."
    flags: ClassVar = {"--effort": {"metavar": "K", "type": int}}
    saved_as, setting = "rankings.effort", Setting(int, 1, within=(1, MOST_EFFORT))

    def checked(self, network: Network, keyword: int) -> int:
        if not 1 <= keyword <= MOST_EFFORT:
            raise InputError(f"The effort must be from 1 to {MOST_EFFORT}, not {keyword}.")
        return int(keyword)

    def sentences(self, used: Sequence[Used]) -> list[str]:
        return []  # as for the seed


# In the order of their sentences.
OPTIONS: dict[str, Option] = {
    option.name: option
    for option in (Weighted(), Percolated(), CutPoints(), Exact(), Seed(), Effort())
}
TYPES: dict[str, Any] = {"exact": bool | None, "seed": int, **get_type_hints(OptionKeywords)}


def checked_options(network: Network, **keywords: Any) -> Options:
    """From the keywords of a scoring function."""
    for name in keywords.keys() - OPTIONS.keys():
        raise TypeError(f"got an unexpected keyword argument {name!r}")
    given = {name: keyword for name, keyword in keywords.items() if keyword is not None}
    check_types(given, TYPES)
    return Options(**{name: OPTIONS[name].checked(network, k) for name, k in given.items()})


def as_keywords(network: Network, options: Options) -> dict[str, Any]:
    """The fewest keywords that give these options again.

    >>> path = Network.build("undirected", "abc", [(0, 1), (1, 2)])
    >>> as_keywords(path, checked_options(path, percolated="b", seed=0))
    {'percolated': ['b']}
    """
    return {
        name: option.keyword(network, value)
        for name, option in OPTIONS.items()
        if (value := getattr(options, name)) != getattr(Options, name)
    }


def carried(options: Options, network: Network, version: Network) -> Options:
    """For another version of the network: an option that holds nodes keeps those that remain."""
    for name, option in OPTIONS.items():
        if option.setting.holds == "nodes" and (nodes := getattr(options, name)):
            moved = matching_nodes(network, version)
            kept: Any = tuple(moved[node] for node in nodes if moved[node] is not None)
            options = replace(options, **{name: kept})
    return options
