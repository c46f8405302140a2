"""One role's half of a pattern, and a pattern in words: "Associates ask partners in Boston"."""

import re
from collections.abc import Sequence
from functools import lru_cache, reduce
from operator import and_
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from fcaviz.analysis.bipatterns.cores import pack, unpack
from fcaviz.analysis.bipatterns.space import Space
from fcaviz.fca.scaling import Item
from fcaviz.network import Network, Noun
from fcaviz.network.wording import name_list

# A pattern in words: "Associates aged up to 35 ask partners in Boston".

SURPLUS = (
    "The core's ties, less those that all who fit the pattern would have by chance, "
    "were the ties of the whole network's core spread evenly."
)

# Column names that say how their values read. Any other reads "with practice tax".
KINDS_OF_NODE = {"status", "role", "position", "rank", "job", "occupation", "profession", "title"}
PLACES = {"office", "city", "town", "country", "region", "location", "department", "site"}
UNITS = {"years", "months", "weeks", "days", "hours"}
WAS_DONE = {"born", "founded", "established", "elected", "appointed", "hired", "published"}
DID = {"died", "joined", "left", "started", "ended", "graduated", "retired"}
LOOKS_LIKE_A_NOUN = re.compile(r"[a-z]{3,}(er|or|ist|ian|ee|ent|ant|ate)")
NAMES_A_YEAR = re.compile(r"(?<![a-z])(birth|death)?(year|date)(?![a-z])")
YEAR = re.compile(r"[12]\d{3}")


def tightest(items: Sequence[Item]) -> tuple[Item, ...]:
    """The items without the thresholds that another one implies, a column's lower bound first."""
    kept: dict[str, dict[str, Item]] = {}
    for item in items:
        bounds = kept.setdefault(item.column, {})
        strictest = min if item.operator == "≤" else max
        bounds[item.operator] = strictest(item, bounds.get(item.operator, item))
    return tuple(bounds[sign] for bounds in kept.values() for sign in "=>≤" if sign in bounds)


def item_text(item: Item) -> str:
    """A column that holds only its own name is a plain label, as in the paper's examples."""
    return item.column if item.value == item.column else str(item)


def describe(items: Sequence[Item], noun: Noun) -> str:
    """Those who hold the items, as a plural phrase.

    >>> describe([Item("age", ">", 30), Item("age", "≤", 40), Item("team", "=", "tax")],
    ...          Noun("lawyer", "lawyers"))
    'lawyers aged over 30 and up to 40 with team tax'
    """
    values: dict[str, dict[str, str]] = {}
    for item in tightest(items):
        value = str(item).removeprefix(f"{item.column} {item.operator} ")
        values.setdefault(item.column, {})[item.operator] = value
    head, ages, places, events, others, deeds = "", [], [], [], [], []
    for column, bounds in values.items():
        name = column.lower()
        years = all(map(YEAR.fullmatch, bounds.values()))
        above = "after " if years and NAMES_A_YEAR.search(name) else "over "
        value = " and ".join({"=": "", ">": above, "≤": "up to "}[s] + v for s, v in bounds.items())
        if name in KINDS_OF_NODE and not head and LOOKS_LIKE_A_NOUN.fullmatch(value.lower()):
            head = f"{value}s"
        elif name == "age" and re.search(r"\d", value):
            ages.append(f"aged {value}")
        elif years and name in WAS_DONE:
            events.append(f"{name} {_when(bounds)}")
        elif years and name in DID:
            deeds.append(f"{name} {_when(bounds)}")
        elif name in PLACES and value[:1].isupper():
            places.append(f"in {value}")
        elif value == column:
            others.append(column)
        elif name in UNITS and "=" not in bounds:
            others.append(f"{value} {name}")
        else:
            others.append(f"{column} {value}")
    having = [f"with {name_list(others, most=len(others))}"] if others else []
    doing = [f"that {name_list(deeds, most=len(deeds))}"] if deeds else []
    return " ".join([head or noun.many, *ages, *places, *events, *having, *doing])


def _when(bounds: dict[str, str]) -> str:
    if len(bounds) > 1:
        return f"after {bounds['>']} and by {bounds['≤']}"
    ((sign, year),) = bounds.items()
    return {"=": f"in {year}", ">": f"after {year}", "≤": f"in {year} or earlier"}[sign]


def role_nouns(network: Network) -> tuple[Noun, ...]:
    """What the nodes of the two roles are called."""
    if network.modes:
        return network.mode_nouns
    return Noun("sender", "senders"), Noun("receiver", "receivers")


# One role's half of the patterns: its items, and how they read.

Role = Literal["senders", "receivers"]
ROLES: tuple[Role, ...] = get_args(Role)


class Reading(NamedTuple):
    items: tuple[Item, ...]
    phrase: str


class Side:
    def __init__(self, space: Space, role: Role) -> None:
        network, conditions = space.roles.network, space.conditions
        which = 0 if role == "senders" else -1
        self.nodes, self.noun = network.mode_ranges[which], network.mode_nouns[which]
        self.conditions = conditions
        own = [condition.role in (role, "both") for condition in conditions]
        self.own = pack(np.array(own, dtype=bool), space.item_words)
        self.positions = {conditions[p].item: p for p in unpack(self.own).tolist()}
        self.everyone = (1 << len(self.nodes)) - 1
        self._start_caches()

    def _start_caches(self) -> None:
        # Many patterns share a half.
        self._read = lru_cache(maxsize=20_000)(self._read_anew)
        self._holders = lru_cache(maxsize=None)(self._holders_anew)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not callable(value)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._start_caches()

    def read(self, pattern: np.ndarray) -> Reading:
        return self._read((pattern & self.own).tobytes())

    def telling(self, pattern: np.ndarray) -> list[Item]:
        """This role's items of a pattern, but for those that every node holds."""
        return [item for item in self._items(pattern) if self._holders(item) != self.everyone]

    def _items(self, pattern: np.ndarray) -> list[Item]:
        return [self.conditions[position].item for position in unpack(pattern & self.own).tolist()]

    def _read_anew(self, words: bytes) -> Reading:
        items = tightest(self._items(np.frombuffer(words, dtype=np.uint64)))
        needed = [item for item in items if self._holders(item) != self.everyone]
        for item in [item for item in needed if item.operator != "="]:
            others = [other for other in needed if other != item]
            if not reduce(and_, map(self._holders, others), self.everyone) & ~self._holders(item):
                needed = others
        return Reading(items, describe(needed, self.noun))

    def _holders_anew(self, item: Item) -> int:
        holders = self.conditions[self.positions[item]].holders
        holds = np.isin(np.arange(self.nodes.start, self.nodes.stop), holders)
        return int.from_bytes(pack(holds).tobytes(), "little")
