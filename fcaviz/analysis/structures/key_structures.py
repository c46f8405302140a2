"""What `find_structures` returns."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Literal, NamedTuple, get_args

import numpy as np
import pandas as pd
from scipy import sparse

from fcaviz._base.arguments import check_names
from fcaviz.analysis.centrality.record import Record
from fcaviz.network import Network
from fcaviz.network.network import boolean_matrix

Kind = Literal["cliques", "isolated_cliques", "bridges", "communities", "spanners"]
KINDS: tuple[Kind, ...] = get_args(Kind)


class Find(NamedTuple):
    """One structure, with the stability and separation of its concept in the reflexive context.

    `extent` is that concept's: the `nodes` themselves, but for a community, which is no concept,
    those of the clique that it grew from. `stability` is a lower bound unless `exact`.
    `disconnects` says that the network falls apart without this bridge or spanner.
    """

    nodes: tuple[int, ...]
    extent: tuple[int, ...]
    stability: float
    separation: float
    exact: bool = True
    disconnects: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Structures:
    """The key structures of a network, as `find_structures` returns them.

    Attributes
    ----------
    cliques, isolated_cliques, communities : tuple of Find
        The largest first. A `Find` has `nodes`, `stability` and `separation`.
    bridges, spanners : tuple of Find
        Those that disconnect the network first.
    network : Network
        The undirected one that was searched, which a find's `nodes` are indices into.
    origin : array
        Each of its nodes' index in the network that was given: `offset` more, unless `part`.
    part : str
        Which part was searched, if not the whole.
    notes, warnings : tuple of str
        How the two networks differ, and where the result may mislead.

    Examples
    --------
    >>> import fcaviz
    >>> found = fcaviz.find_structures("sample_data/key-structures-10.csv")
    >>> [found.names(bridge) for bridge in found.bridges[:2]]
    [['6', '7'], ['7', '10']]
    >>> found.to_pandas().query("kind == 'communities'")["size"].tolist()
    [4, 3, 3]
    """

    network: Network
    offset: int
    notes: tuple[str, ...]
    cliques: tuple[Find, ...]
    isolated_cliques: tuple[Find, ...]
    bridges: tuple[Find, ...]
    communities: tuple[Find, ...]
    spanners: tuple[Find, ...]
    origin: np.ndarray
    part: str = ""
    cautions: tuple[str, ...] = ()
    crowding: str = ""
    tie_break: str = ""
    given: Network | None = None  # of which `network` may be a projection or a part

    def __repr__(self) -> str:
        counts = (f"{len(self.of(kind)):,} {kind.replace('_', ' ')}" for kind in KINDS)
        return f"<Structures {', '.join(counts)}{f' in {self.part}' if self.part else ''}>"

    @property
    def fingerprint(self) -> str:
        """For caches: the network decides all the rest."""
        return f"structures of {self.network.fingerprint}"

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where the result may mislead: the network's `cautions`, the `crowding` of a nearly
        complete projection, and a `tie_break` that decided the communities.
        """
        return (*self.cautions, *filter(None, [self.crowding, self.tie_break]))

    def of(self, kind: Kind) -> tuple[Find, ...]:
        check_names([kind], KINDS, "kind of structure")
        return getattr(self, kind)

    def names(self, find: Find) -> list[str]:
        return [self.network.names[node] for node in find.nodes]

    def table(self, kind: Kind) -> pd.DataFrame:
        """A row per find: `nodes` (the names), `size`, `stability`, `separation`, and `exact` or
        `disconnects`.
        """
        flag = "disconnects" if kind in ("bridges", "spanners") else "exact"
        rows = [
            (", ".join(self.names(f)), len(f.nodes), f.stability, f.separation, getattr(f, flag))
            for f in self.of(kind)
        ]
        columns = ["nodes", "size", "stability", "separation", flag]
        return self.record.attach(pd.DataFrame(rows, columns=columns))

    @property
    def record(self) -> Record:
        given = self.network if self.given is None else self.given
        return Record.of("structures", given, about="Key structures", notes=list(self.notes))

    def to_pandas(self) -> pd.DataFrame:
        """A row for each find of every kind: `kind`, `nodes` as a tuple of names, `size`,
        `stability`, `separation`, `exact` and `disconnects`.
        """
        rows = [(k, tuple(self.names(f)), len(f.nodes), *f[2:]) for k in KINDS for f in self.of(k)]
        table = pd.DataFrame(rows, columns=["kind", "nodes", "size", *Find._fields[2:]])
        table.attrs["warnings"] = [*self.notes, *self.warnings]
        return self.record.attach(table)

    def to_json(self) -> dict[str, list]:
        """Each kind as lists of names; the spanners as names."""
        listed: dict[str, list] = {kind: list(map(self.names, self.of(kind))) for kind in KINDS}
        return listed | {"spanners": [name for (name,) in listed["spanners"]]}

    def _repr_html_(self) -> str:
        from fcaviz.publish.notebook import structures_html

        return structures_html(self)


# Which node is in which of several overlapping groups.


def membership(groups: Sequence[Collection[int]], size: int) -> sparse.csr_array:
    """Nodes against groups, as ones."""
    sizes = np.fromiter(map(len, groups), dtype=np.int64, count=len(groups))
    nodes = np.fromiter(chain.from_iterable(groups), dtype=np.int32)
    numbers = np.repeat(np.arange(len(groups)), sizes)
    return boolean_matrix(nodes, numbers, (size, len(groups))).astype(np.int32)


def most_typical(network: Network, group: Sequence[int]) -> list[int]:
    """Its members, first those who have many ties within it and few elsewhere.

    By degree alone, every group of a large network would be known by the same few hubs.
    """
    members = np.array(group)
    rows = network.symmetric[members]
    inside = rows[:, members].sum(axis=1)
    share = inside / np.maximum(np.diff(rows.indptr), 1)
    return members[np.argsort(-inside * share**2, kind="stable")].tolist()


def home_communities(network: Network, communities: Sequence[Collection[int]]) -> np.ndarray:
    """Per node, its community with most of its neighbours, the earliest of equals. A node in none
    gets a negative number of its own.
    """
    member = membership(communities, len(network))
    ties = (member + member * (network.symmetric @ member)).tocoo()
    home = -1 - np.arange(len(network))
    worst_first = np.lexsort((-ties.col, ties.data))
    home[ties.row[worst_first]] = ties.col[worst_first]
    return home
