"""The `Network` type."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import sparse

from fcaviz.errors import InputError
from fcaviz.network.wording import DEFAULT_WORDING, Noun, Wording

if TYPE_CHECKING:
    import networkx as nx

Kind = Literal["two-mode", "undirected", "directed"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """A simple, unweighted network. Make one with `build`, `from_networkx` or `from_pandas`.

    A node is its index in `names`, in file order. A two-mode network lists mode 1 first, and a
    name may occur once in each mode. `edges` is a sorted (m, 2) array without loops or repeats,
    with the lower index first unless directed. `attributes` has one row per node.
    """

    kind: Kind
    names: tuple[str, ...]
    edges: np.ndarray
    modes: tuple[int, int] | None = None
    attributes: pd.DataFrame = field(default_factory=pd.DataFrame)
    title: str = "Network"
    wording: Wording = field(default_factory=Wording)
    notes: tuple[str, ...] = ()

    @classmethod
    def build(
        cls,
        kind: Kind,
        names: Sequence[str],
        edges: ArrayLike,
        *,
        first_mode: int | None = None,
        attributes: pd.DataFrame | None = None,
        title: str = "Network",
        wording: Wording | None = None,
        notes: Sequence[str] = (),
    ) -> Network:
        """Make a network from pairs of node indices; loops and repeats go, with a note each.

        `first_mode` is the number of mode-1 nodes of a two-mode network.
        """
        if kind not in KINDS:
            raise InputError(f"The kind must be two-mode, undirected or directed, not {kind!r}.")
        size = len(names)
        pairs, dropped = _simple_edges(edges, size, directed=kind == "directed")
        modes = None
        if kind == "two-mode":
            if first_mode is None or not 0 <= first_mode <= size:
                raise InputError("A two-mode network needs the size of its first mode.")
            if ((pairs[:, 0] >= first_mode) | (pairs[:, 1] < first_mode)).any():
                raise InputError("A tie joins two nodes of one mode, so this is not two-mode.")
            modes = (first_mode, size - first_mode)
        if attributes is None or attributes.columns.empty:
            attributes = pd.DataFrame(index=pd.RangeIndex(size))
        if len(attributes) != size:
            raise InputError(f"There are {size} nodes but {len(attributes)} rows of attributes.")
        return cls(
            kind,
            tuple(names),
            pairs,
            modes,
            attributes.reset_index(drop=True),
            title,
            wording or DEFAULT_WORDING[kind],
            (*notes, *dropped),
        )

    @classmethod
    def from_networkx(cls, graph: nx.Graph, kind: Kind | None = None) -> Network:
        """Two-mode if every node has a `bipartite` flag. Node data becomes attributes."""
        from fcaviz.network.convert import from_networkx

        return from_networkx(graph, kind)

    @classmethod
    def from_pandas(cls, edges: pd.DataFrame, kind: Kind | None = None) -> Network:
        """Read `source` and `target`, or else the first two columns, as an edge list."""
        from fcaviz.network.convert import from_pandas

        return from_pandas(edges, kind)

    def to_networkx(self) -> nx.Graph:
        """Nodes are keyed by `labels`, with attributes and, if two-mode, `bipartite` as data."""
        from fcaviz.network.convert import to_networkx

        return to_networkx(self)

    def to_pandas(self) -> pd.DataFrame:
        """The edge list, as columns `source` and `target`."""
        names = np.array(self.names, dtype=object)
        return pd.DataFrame({"source": names[self.edges[:, 0]], "target": names[self.edges[:, 1]]})

    def replace(self, **changes: Any) -> Network:
        """A copy with another `title`, `wording`, `notes` or `attributes`."""
        return replace(self, **changes)

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return f"<Network {self.kind}, {len(self)} nodes, {len(self.edges)} edges>"

    @property
    def directed(self) -> bool:
        return self.kind == "directed"

    @property
    def mode_ranges(self) -> tuple[range, ...]:
        """The nodes of each mode; one range if one-mode."""
        if self.modes is None:
            return (range(len(self)),)
        return range(self.modes[0]), range(self.modes[0], len(self))

    @property
    def mode_nouns(self) -> tuple[Noun, ...]:
        return (self.wording.source, self.wording.target)[: len(self.mode_ranges)]

    @cached_property
    def mode(self) -> np.ndarray:
        """Each node's mode, 1 or 2."""
        return np.repeat([1, 2], self.modes or (len(self), 0))

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """The names, made unique: one that occurs in both modes says which it is."""
        if self.modes is None:
            return self.names
        taken = set(self.names)
        shared = set(self.names[: self.modes[0]]) & set(self.names[self.modes[0] :])
        labels = list(self.names)
        for node, name in enumerate(self.names):
            if name in shared:
                while labels[node] in taken:
                    labels[node] += f" (mode {self.mode[node]})"
                taken.add(labels[node])
        return tuple(labels)

    @cached_property
    def adjacency(self) -> sparse.csr_array:
        """Boolean, with sorted indices. Row u holds v for an arc u→v; symmetric unless directed."""
        if not self.directed:
            return self.symmetric
        return boolean_matrix(self.edges[:, 0], self.edges[:, 1], (len(self), len(self)))

    @cached_property
    def symmetric(self) -> sparse.csr_array:
        """The adjacency with direction ignored."""
        both = np.concatenate([self.edges, self.edges[:, ::-1]])
        return boolean_matrix(both[:, 0], both[:, 1], (len(self), len(self)))

    @cached_property
    def fingerprint(self) -> str:
        """A hash of everything that results depend on, for caches."""
        words = (self.kind, self.modes, self.names, self.wording, tuple(self.attributes.columns))
        digest = hashlib.blake2b(repr(words).encode(errors="replace"), digest_size=16)
        digest.update(self.edges.tobytes())
        if not self.attributes.columns.empty:
            digest.update(pd.util.hash_pandas_object(self.attributes).to_numpy().tobytes())
        return digest.hexdigest()


def boolean_matrix(rows: ArrayLike, columns: ArrayLike, shape: tuple[int, int]) -> sparse.csr_array:
    """A CSR matrix with sorted int32 indices, true at the given cells."""
    cells = np.asarray(rows, dtype=np.int32), np.asarray(columns, dtype=np.int32)
    matrix = sparse.csr_array((np.ones(len(cells[0]), dtype=bool), cells), shape=shape)
    matrix.sum_duplicates()
    return matrix


def _simple_edges(edges: ArrayLike, size: int, directed: bool) -> tuple[np.ndarray, list[str]]:
    pairs = np.asarray(edges, dtype=np.int64).reshape(-1, 2)
    if len(pairs) and (pairs.min() < 0 or pairs.max() >= size):
        raise InputError("A tie names a node that the network does not have.")
    source, target = pairs[:, 0], pairs[:, 1]
    if not directed:
        source, target = np.minimum(source, target), np.maximum(source, target)
    keys = (source * size + target)[source != target]
    keys.sort()
    distinct = keys[np.diff(keys, prepend=-1) != 0]
    notes = []
    if loops := len(pairs) - len(keys):
        notes.append(f"Dropped {Noun('self-loop', 'self-loops').count(loops)}.")
    if repeats := len(keys) - len(distinct):
        notes.append(f"Merged {Noun('repeated tie', 'repeated ties').count(repeats)}.")
    simple = np.column_stack(np.divmod(distinct, max(size, 1))).astype(np.int32)
    simple.flags.writeable = False
    return simple, notes
