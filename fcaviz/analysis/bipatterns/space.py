"""What a search works on: the network's core, and who in it holds which item in which role."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from fcaviz.analysis.bipatterns.cores import Roles, checked, core_of, ha_core, unpack
from fcaviz.analysis.bipatterns.search import WHOLE, Stack
from fcaviz.errors import LimitError
from fcaviz.fca.scaling import Cuts, Item, attribute_table, default_cuts, scale_holders
from fcaviz.network import Network
from fcaviz.network.wording import name_list

MEMORY_CAP = 1 << 30  # bytes, of one thread's stack


class Condition(NamedTuple):
    """An item that a pattern asks of one role, or of both."""

    role: Literal["senders", "receivers", "both"]
    item: Item
    holders: np.ndarray


def one_table(network: Network) -> Network:
    """The network with its modes merged, so that one scale serves all its nodes."""
    return network.replace(kind="undirected", modes=None) if network.modes else network


def _holders(network: Network, cuts: Cuts, mode: int) -> list[tuple[Item, np.ndarray]]:
    table = attribute_table(network, mode)
    own = {column: points for column, points in cuts.items() if column in table}
    start = network.mode_ranges[mode - 1].start
    return [(item, rows + start) for item, rows in scale_holders(network, own, mode)]


def all_conditions(network: Network, cuts: Cuts | None, single: bool) -> list[Condition]:
    cuts = cuts or {}
    if not set(cuts) <= set(map(str, network.attributes.dropna(axis=1, how="all"))):
        scale_holders(one_table(network), cuts)  # refuses, and names the columns there are
    if single:
        return [Condition("both", *pair) for pair in _holders(one_table(network), cuts, 1)]
    first = _holders(network, cuts, 1)
    second = _holders(network, cuts, 2) if network.modes else first
    return [
        *(Condition("senders", *pair) for pair in first),
        *(Condition("receivers", *pair) for pair in second),
    ]


def selections(roles: Roles, conditions: list[Condition]) -> np.ndarray:
    """A bitset per condition: its holders, and everyone in a role of which it asks nothing."""
    everyone = np.ones(len(roles.network), dtype=bool)
    masks = np.empty((len(conditions), len(roles.everyone())), dtype=np.uint64)
    for mask, (role, _, holders) in zip(masks, conditions, strict=True):
        holds = ~everyone
        holds[holders] = True
        mask[:] = roles.bits(
            everyone if role == "receivers" else holds, everyone if role == "senders" else holds
        )
    return masks


class Space:
    """Every pattern's core lies within the network's, so all else is left out from the start."""

    cuts: Cuts | None = None

    def __init__(self, network: Network, core: tuple[int, int], cuts: Cuts | None, single: bool):
        self.h, self.a = checked(core)
        self.single, self.cuts = single, cuts
        self.fingerprint = repr((network.fingerprint, self.h, self.a, cuts, single))
        senders, receivers = ha_core(network, core)
        self.roles = Roles(network, np.union1d(senders, receivers))
        self.ties = self.roles.ties()
        self.whole = core_of(self.ties, self.h, self.a, self.roles.everyone())
        sends, receives = (np.isin(np.arange(len(network)), side) for side in (senders, receivers))
        self.conditions = [
            condition
            for condition in all_conditions(network, cuts, single)
            if (condition.role == "receivers" or sends[condition.holders].sum() >= self.a)
            and (condition.role == "senders" or receives[condition.holders].sum() >= self.h)
        ]
        self.item_words = len(self.conditions) // 128 * 2 + 2  # in pairs, for the search
        self.levels = self._deepest() + 3
        self.slots = (len(self.conditions) + 1) * self.levels
        if 8 * self.slots * (len(self.whole) + self.item_words) > MEMORY_CAP:
            raise LimitError(
                f"Mining this core would take over {MEMORY_CAP >> 30} GB: "
                "raise h or a, or use fewer attributes."
            )
        self.masks = selections(self.roles, self.conditions)
        self.held = np.zeros((self.item_words, 64 * len(self.whole)), dtype=np.uint64)
        for position, mask in enumerate(self.masks):
            self.held[position // 64, unpack(mask)] |= np.uint64(1 << position % 64)

    def _deepest(self) -> int:
        """Each level adds an item, and a pattern has no more than its nodes hold."""
        counts: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(len(self.roles.network), int))
        for role, _, holders in self.conditions:
            counts[role][holders] += 1
        return sum(int(count.max(initial=0)) for count in counts.values())

    def stack(self) -> Stack:
        """A thread's stack at the start: the whole core, and then a slot per condition."""
        stack = Stack.empty(self.slots, self.levels, len(self.whole), self.item_words)
        end = len(self.conditions) + 1
        stack.core[0], stack.core[1:end] = self.whole, self.masks
        stack.closure[:end] = 0
        stack.closure[0] = np.bitwise_and.reduce(self.held[:, unpack(self.whole)], axis=1)
        stack.size[0] = np.bitwise_count(self.whole).sum()
        stack.item[:end], stack.order[:end] = np.arange(-1, end - 1), np.arange(end)
        stack.end[0], stack.share[0] = end, WHOLE
        return stack


# What a reader of the patterns must know about how the network and its attributes were taken.


def cuts_in_use(
    network: Network, cuts: Cuts | None = None, single: bool = False
) -> list[dict[str, Sequence[float] | None]]:
    """For each table of attributes that is scaled, how each of its columns is."""
    network = one_table(network) if single else network
    defaults = [default_cuts(network, mode + 1) for mode in range(len(network.mode_ranges))]
    return [
        {name: (cuts or {}).get(name, own) for name, own in table.items()} for table in defaults
    ]


def _listed(points: Sequence[float]) -> str:
    return ", ".join(f"{point:.15g}" for point in points)


def mining_notes(network: Network, cuts: Cuts | None = None, single: bool = False) -> list[str]:
    columns = [pair for table in cuts_in_use(network, cuts, single) for pair in table.items()]
    notes = [f"Cut {name} at {_listed(at)}." for name, at in columns if at is not None and len(at)]
    if unused := [name for name, at in columns if at is not None and not len(at)]:
        notes.append(f"Left out {name_list(unused)}.")
    if len(unused) == len(columns):
        notes.append("With no node attributes in use, the only pattern is the whole core.")
    if network.kind == "undirected":
        notes.append("Each undirected tie is read in both directions.")
    return list(dict.fromkeys(notes))
