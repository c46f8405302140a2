"""The mined patterns. Each is stored as its items alone, and its core is found when asked for."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, overload

import numpy as np
import pandas as pd

from fcaviz._base.kernels import advance, cancelled, kernel, lowest_bit, popcount
from fcaviz._base.progress import Progress
from fcaviz.analysis.bipatterns.cores import ONE, Ties, core_of, pack, peel, unpack
from fcaviz.analysis.bipatterns.sides import ROLES, Role, Side
from fcaviz.analysis.bipatterns.space import Condition, Space, all_conditions, mining_notes
from fcaviz.analysis.centrality.record import Record
from fcaviz.errors import InputError
from fcaviz.fca.scaling import Item
from fcaviz.network import Network
from fcaviz.network.hashing import digest
from fcaviz.network.wording import capital

# Kernels over stored patterns: whom each selects, and which differ from each other.


class Selector(NamedTuple):
    """Whom each item selects, and the items that follow from the one before, or after, them."""

    masks: np.ndarray
    everyone: np.ndarray
    by_previous: np.ndarray
    by_next: np.ndarray

    @classmethod
    def of(cls, masks: np.ndarray, everyone: np.ndarray, item_words: int) -> "Selector":
        widens = ~(masks[:-1] & ~masks[1:]).any(axis=1)
        narrows = ~(masks[1:] & ~masks[:-1]).any(axis=1) & ~widens
        return cls(masks, everyone, *(pack(f, item_words) for f in (np.r_[False, widens], narrows)))


@kernel(_nrt=False, inline="always")
def _select(selector: Selector, patterns: Any, row: int, selected: Any) -> None:
    masks, everyone, by_previous, by_next = selector
    words = np.uint64(len(everyone))
    for w in range(words):
        selected[w] = everyone[w]
    for k in range(patterns.shape[1]):
        left = patterns[row, k]
        # Of a run of thresholds, only the tightest needs a look.
        left &= ~(left << ONE & by_previous[k] | left >> ONE & by_next[k])
        while left:
            item = np.uint64(64 * k + lowest_bit(left))
            left &= left - ONE
            for w in range(words):
                selected[w] &= masks[item, w]


@kernel(_nrt=False)
def count_selected(
    selector: Selector, split: int, overlap: int, patterns: Any, first: int, last: int,
    selected: Any, counts: Any, signal: Any,
) -> None:  # fmt: skip
    """Per pattern: the nodes selected in both roles, those in either, and the pairs of a sender
    and another receiver. The first `overlap` words of the two halves stand for the same nodes.
    """
    for row in range(first, last):
        _select(selector, patterns, row, selected)
        senders = receivers = both = 0
        for w in range(split):
            senders += popcount(selected[w])
        for w in range(split, len(selector.everyone)):
            receivers += popcount(selected[w])
        for w in range(overlap):
            both += popcount(selected[w] & selected[split + w])
        counts[0, row], counts[1, row] = both, senders + receivers - both
        counts[2, row] = senders * receivers - both
        if row % 256 == 255:
            advance(signal, 256)
            if cancelled(signal):
                return


@kernel(_nrt=False)
def choose_different(
    ties: Ties, h: int, a: int, selector: Selector, patterns: Any, most: float, turns: int,
    cores: Any, unsure: Any, chosen: Any, signal: Any,
) -> int:  # fmt: skip
    """Take, in order, each pattern whose core has a Jaccard index of at most `most` with every
    core taken before, until `chosen` is full. Returns how many were taken.

    With two `turns`, the cores are also compared with their roles swapped.
    """
    taken = 0
    for row in range(len(patterns)):
        if taken == len(chosen) or cancelled(signal):
            break
        core = cores[taken]
        _select(selector, patterns, row, core)
        for w in range(len(core)):
            unsure[w] = core[w]
        peel(ties, h, a, core, unsure)
        different = True
        for earlier in range(taken):
            for turn in range(turns):
                both = either = 0
                for w in range(len(core)):
                    other = cores[earlier, w - turn * ties.split]
                    both += popcount(core[w] & other)
                    either += popcount(core[w] | other)
                different &= both <= most * either
        if different:
            chosen[taken] = row
            taken += 1
    return taken


# The mined patterns. Each is stored as its items alone, and its core is found when asked for.

SHORT_LIST, MOST_OVERLAP = 10, 0.5
Rows = slice | Sequence[int] | np.ndarray


@dataclass(frozen=True)
class BiPattern:
    """What a core's senders share, and what its receivers share, without redundant thresholds.

    `senders` and `receivers` are the core's nodes, as indices into the network's names. Before
    the core is taken, the items select `selected_both` nodes in both roles and `selected_either`
    in one at least; their ratio is the homogeneity.
    """

    sentence: str
    sender_items: tuple[Item, ...]
    receiver_items: tuple[Item, ...]
    senders: tuple[int, ...]
    receivers: tuple[int, ...]
    selected_both: int
    selected_either: int

    @property
    def both(self) -> tuple[int, ...]:
        """The nodes of the core that have both roles."""
        return tuple(sorted(set(self.senders) & set(self.receivers)))

    @property
    def size(self) -> int:
        return len({*self.senders, *self.receivers})

    @property
    def homogeneity(self) -> float:
        return self.selected_both / self.selected_either

    def to_json(self, network: Network) -> dict[str, Any]:
        return {
            "sentence": self.sentence,
            "sender_items": list(map(str, self.sender_items)),
            "receiver_items": list(map(str, self.receiver_items)),
            "size": self.size,
            "homogeneity": self.homogeneity,
            "senders": [network.names[node] for node in self.senders],
            "receivers": [network.names[node] for node in self.receivers],
        }


class BiPatterns:
    """The closed patterns that `mine_bipatterns` finds, largest core first.

    A number picks one `BiPattern`. A slice, a list of rows or a mask picks a smaller `BiPatterns`.

    Attributes
    ----------
    table : DataFrame
        A row for each, with the core's `size`, its numbers of `senders`, `receivers`, nodes in
        `both` roles and `ties`, the `homogeneity`, and the `surplus`: the core's ties, less those
        that the selected nodes would have if the ties of the network's whole core were spread
        evenly over all pairs of nodes.
    warnings : tuple of str
        The network's cautions.

    Examples
    --------
    >>> import fcaviz, networkx as nx
    >>> patterns = fcaviz.mine_bipatterns(nx.karate_club_graph(), core=(3, 3))
    >>> patterns[:2]
    <BiPatterns 2 closed, core 3-3>
    >>> patterns.to_pandas()["size"].tolist()
    [22, 13, 13, 12, 12, 10, 8]
    """

    def __init__(
        self,
        space: Space,
        patterns: np.ndarray,
        table: pd.DataFrame,
        selected: tuple[np.ndarray, np.ndarray],
    ):
        self._space, self._patterns, self._selected = space, patterns, selected
        self.table = table
        self.network = space.roles.network
        self.warnings = self.network.cautions
        self.core = (space.h, space.a)
        self.single = space.single
        self.fingerprint = space.fingerprint
        self._sides = {role: Side(space, role) for role in ROLES}

    def __len__(self) -> int:
        return len(self._patterns)

    def __repr__(self) -> str:
        return f"<BiPatterns {len(self):,} closed, core {self.core[0]}-{self.core[1]}>"

    def __iter__(self) -> Iterator[BiPattern]:
        return map(self._pattern, range(len(self)))

    @overload
    def __getitem__(self, rows: int) -> BiPattern: ...
    @overload
    def __getitem__(self, rows: Rows) -> "BiPatterns": ...
    def __getitem__(self, rows: int | Rows) -> "BiPattern | BiPatterns":
        if isinstance(rows, int | np.integer):
            return self._pattern(rows)
        kept = np.arange(len(self))[rows]
        table, (both, either) = self.table.iloc[kept].reset_index(drop=True), self._selected
        part = BiPatterns(self._space, self._patterns[kept], table, (both[kept], either[kept]))
        part.fingerprint = digest((self.fingerprint,), kept.tobytes())
        return part

    @property
    def record(self) -> Record:
        notes = mining_notes(self.network, self._space.cuts, self.single)
        asked = {"core": list(self.core), "single": bool(self.single), "notes": notes}
        return Record.of("bipatterns", self.network, None, None, "Closed patterns", **asked)

    def to_pandas(self) -> pd.DataFrame:
        """`table`, after a column with each pattern's `sentence`."""
        table = self.table.copy()
        table.insert(0, "sentence", list(map(self.sentence, range(len(self)))))
        table.attrs["warnings"] = list(self.warnings)
        return self.record.attach(table)

    def _pattern(self, row: int) -> BiPattern:
        space, held = self._space, unpack(self._patterns[row])
        selected = np.bitwise_and.reduce(space.masks[held], axis=0) & space.whole
        nodes = space.roles.nodes(core_of(space.ties, *self.core, selected))
        senders, receivers = (side.read(self._patterns[row]) for side in self._sides.values())
        return BiPattern(
            self.sentence(row),
            senders.items,
            receivers.items,
            tuple(nodes[0].tolist()),
            tuple(nodes[1].tolist()),
            *(counts.item(row) for counts in self._selected),
        )

    def sentence(self, row: int) -> str:
        """The pattern in the network's own words, without the thresholds that exclude nobody."""
        first, second = (side.read(self._patterns[row]).phrase for side in self._sides.values())
        return f"{capital(first)} {self.network.wording.verb.many} {second}"

    def items(self, role: Role) -> list[Item]:
        """The items that tell the senders, or the receivers, of some pattern from other nodes."""
        return self._sides[role].telling(np.bitwise_or.reduce(self._patterns, axis=0))

    def conditions(self) -> list[Condition]:
        """Every item in each role, even those that no core shares."""
        return all_conditions(self.network, self._space.cuts, self.single)

    def having(self, senders: Iterable[Item] = (), receivers: Iterable[Item] = ()) -> np.ndarray:
        """The rows whose senders, and whose receivers, all hold the given items."""
        kept = np.ones(len(self), dtype=bool)
        for side, items in zip(self._sides.values(), (senders, receivers), strict=True):
            for item in items:
                if item not in side.positions:
                    return np.arange(0)
                word, bit = divmod(side.positions[item], 64)
                kept &= self._patterns[:, word] & np.uint64(1 << bit) != 0
        return np.flatnonzero(kept)

    def least_homogeneous(self) -> BiPattern:
        """The pattern whose senders and receivers are most unlike; the largest if several are."""
        if not len(self):
            raise InputError("There is no pattern, as the core is empty: lower h or a.")
        return self[int(self.table["homogeneity"].argmin())]

    def short_list(
        self,
        rows: np.ndarray | None = None,
        length: int = SHORT_LIST,
        *,
        progress: Progress | None = None,
    ) -> np.ndarray:
        """Large patterns that differ, among `rows`: by falling surplus of ties, each one whose core
        overlaps no earlier one's by more than half (Jaccard index, role by role).

        By nodes alone, the largest would be the whole core less a few, which say nothing.
        A pattern without a surplus is listed only if it is the best there is.
        """
        progress = progress or Progress()
        rows = np.arange(len(self)) if rows is None else np.sort(rows)
        surplus = self.table["surplus"].to_numpy()[rows]
        rows = rows[np.argsort(-surplus, kind="stable")[: max((surplus > 0).sum(), 1)]]
        space, chosen = self._space, np.empty(length, dtype=np.int64)
        cores = np.empty((length + 1, len(space.whole)), dtype=np.uint64)
        selector = Selector.of(space.masks, space.whole, space.item_words)
        turns = 2 if self.network.kind == "undirected" else 1  # a mirror image is nothing new
        taken = choose_different(
            space.ties, *self.core, selector, self._patterns[rows], MOST_OVERLAP,
            turns, cores, cores[-1], chosen, progress.signal,
        )  # fmt: skip
        progress.check()
        return rows[chosen[:taken]]

    def _repr_html_(self) -> str:
        from fcaviz.publish.notebook import bipatterns_html

        return bipatterns_html(self)
