"""The `Network` type: how one is made, what is read off it, and its steps as methods."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import sparse

from fcaviz._base.arguments import check_types
from fcaviz._base.progress import Progress, with_notebook_bar
from fcaviz.errors import InputError
from fcaviz.network import hashing
from fcaviz.network.clock import as_column
from fcaviz.network.doubts import Doubt
from fcaviz.network.names import distinct_labels, distinct_names, node_named, value_text
from fcaviz.network.records import Merging, Records, boolean_matrix, checked_records
from fcaviz.network.significance import LEVEL
from fcaviz.network.steps import (
    Backbone,
    Core,
    Largest,
    Merge,
    Mutual,
    Period,
    Projection,
    Reverse,
    Sign,
    Step,
    Swap,
    Threshold,
    Where,
    take_step,
)
from fcaviz.network.wording import ARC, DEFAULT_WORDING, RECORD, TIE, Noun, Wording

if TYPE_CHECKING:
    import networkx as nx


Kind = Literal["two-mode", "undirected", "directed"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Nodes, the records of their ties, and the steps that led here from the network as read.

    Make one with `read_network`, or with `build`. It is immutable, and has no loops or repeated
    ties. Steps such as `period`, `threshold` and `project` each return a new one.

    Attributes
    ----------
    kind : {"two-mode", "undirected", "directed"}
    names : tuple of str
        In file order, mode 1 first. A node is its index here. A name may occur once in each mode.
    modes : (int, int) or None
        The sizes of the two modes.
    edges, weights : array
        The ties as pairs of nodes, and the weight of each. They derive from `records`.
    attributes : DataFrame
        One row for each node.
    notes, doubts : tuple
        What reading and the steps merged or dropped, and each `Doubt` about the reading.

    Examples
    --------
    >>> import fcaviz, networkx as nx
    >>> women = fcaviz.Network.from_networkx(nx.davis_southern_women_graph())
    >>> women.kind, women.modes
    ('two-mode', (18, 14))
    >>> women.project(1, shared=4).largest_component()
    <Network undirected, 8 nodes, 16 edges>
    """

    kind: Kind
    names: tuple[str, ...]
    records: Records
    modes: tuple[int, int] | None = None
    attributes: pd.DataFrame = field(default_factory=pd.DataFrame)
    title: str = "Network"
    wording: Wording = field(default_factory=Wording)
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    history: tuple[tuple[Network, Step], ...] = ()

    @classmethod
    def build(
        cls,
        kind: Kind,
        names: Sequence[str],
        edges: ArrayLike | Records,
        *,
        first_mode: int | None = None,
        attributes: pd.DataFrame | None = None,
        title: str = "Network",
        wording: Wording | None = None,
        notes: Sequence[str] = (),
        doubts: Sequence[Doubt] = (),
    ) -> Network:
        """Make a network from pairs of node indices, or from `Records`.

        Loops go and repeats merge, with a note each. `first_mode` is the number of mode-1 nodes
        of a two-mode network.
        """
        if kind not in KINDS:
            raise InputError(f"The kind must be two-mode, undirected or directed, not {kind!r}.")
        check_types(
            {"names": names, "first_mode": first_mode, "attributes": attributes},
            {
                "names": str | Sequence[str],
                "first_mode": int | None,
                "attributes": pd.DataFrame | None,
            },
        )
        names = tuple(map(str, names))
        size = len(names)
        records, dropped = checked_records(edges, size, directed=kind == "directed")
        modes = None
        if kind == "two-mode":
            if first_mode is None or not 0 <= first_mode <= size:
                raise InputError("A two-mode network needs the size of its first mode.")
            if ((records.ends[:, 0] < first_mode) == (records.ends[:, 1] < first_mode)).any():
                raise InputError("A tie joins two nodes of one mode, so this is not two-mode.")
            modes = (first_mode, size - first_mode)
        if attributes is None or attributes.columns.empty:
            attributes = pd.DataFrame(index=pd.RangeIndex(size))
        if len(attributes) != size:
            raise InputError(f"There are {size} nodes but {len(attributes)} rows of attributes.")
        return cls(
            kind,
            names,
            records,
            modes,
            attributes.reset_index(drop=True),
            title,
            wording or DEFAULT_WORDING[kind],
            (*notes, *dropped),
            tuple(doubts),
        )

    @classmethod
    def from_networkx(cls, graph: nx.Graph, kind: Kind | None = None, **options: Any) -> Network:
        """Two-mode if the nodes' `bipartite` flags give two sides. Node data becomes attributes.

        Edge data gives weights and times, which `weight=` and `time=` can choose.
        """
        from fcaviz.io.convert import from_networkx

        return from_networkx(graph, kind, **options)

    @classmethod
    def from_pandas(cls, edges: pd.DataFrame, kind: Kind | None = None, **options: Any) -> Network:
        """Read an edge list or a cross table as `read_network` reads a file, with its options."""
        from fcaviz.io.convert import from_pandas

        return from_pandas(edges, kind, **options)

    def to_networkx(self) -> nx.Graph:
        """Nodes are keyed by `labels`, with attributes and, if two-mode, `bipartite` as data."""
        import networkx as nx  # slow to load, and most commands do without it

        graph = nx.DiGraph(name=self.title) if self.directed else nx.Graph(name=self.title)
        labels = self.labels
        graph.add_nodes_from(labels)
        for column, values in self.attributes.items():
            nx.set_node_attributes(
                graph, {labels[n]: v for n, v in values.dropna().items()}, column
            )
        if self.modes:
            flags = dict(zip(labels, (self.mode - 1).tolist(), strict=True))
            nx.set_node_attributes(graph, flags, "bipartite")
        ties = [(labels[u], labels[v]) for u, v in self.edges.tolist()]
        if self.weighted:
            weights = self.weights.tolist()
            graph.add_weighted_edges_from((*tie, w) for tie, w in zip(ties, weights, strict=True))
        else:
            graph.add_edges_from(ties)
        return graph

    def to_pandas(self, records: bool = False) -> pd.DataFrame:
        """The ties, as columns `source`, `target` and, if they have weights, `weight`.

        With `records`, a row for each record instead, with its `weight`, its `time` or `start`
        and `end`, and its further columns, where there are any.
        """
        names, table = np.array(self.names, dtype=object), self.records
        ends = table.ends if records else self.edges
        own = {"source": names[ends[:, 0]], "target": names[ends[:, 1]]}
        if table.weight is not None:
            own["weight"] = table.weight if records else self.weights
        if not records:
            return pd.DataFrame(own)
        instant = table.end is None
        for title, times in (("time" if instant else "start", table.start), ("end", table.end)):
            if times is not None:
                own[title] = as_column(times, table.dated)
        frame = pd.concat([pd.DataFrame(own), table.columns], axis=1)
        return frame.set_axis(distinct_names(map(str, frame.columns)), axis=1)

    def replace(self, **changes: Any) -> Network:
        """A copy with another `title`, `wording`, `notes` or `attributes`."""
        return replace(self, **changes)

    def titled(self, title: str | None) -> Network:
        """Under the name that the user gave it for a caption, if they gave one."""
        return replace(self, title=title.strip()) if title and title.strip() else self

    def with_note(self, note: str) -> Network:
        return replace(self, notes=(*self.notes, note))

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(step for _, step in self.history)

    @property
    def origin(self) -> Network:
        """The network before the first step."""
        return self.history[0][0] if self.history else self

    @property
    def caption(self) -> str:
        """The title and the steps, as in "Boards (2008; largest component)"."""
        labels = "; ".join(step.label(before) for before, step in self.history)
        return f"{self.title} ({labels})" if labels else self.title

    @property
    def size_text(self) -> str:
        """As in "13 airlines × 9 destinations, 64 ties"."""
        modes = zip(self.mode_nouns, self.mode_ranges, strict=True)
        sizes = " × ".join(noun.count(len(nodes)) for noun, nodes in modes)
        return f"{sizes}, {(ARC if self.directed else TIE).count(len(self.edges))}"

    @property
    def edges(self) -> np.ndarray:
        """A sorted (m, 2) array without loops or repeats; the lower node first unless directed."""
        return self.records.edges

    @property
    def weights(self) -> np.ndarray:
        """One for each of `edges`: the sum of its records' weights, each 1 if it has none."""
        return self.records.weights

    @cached_property
    def weighted(self) -> bool:
        """Whether any tie weighs other than 1."""
        return bool((self.weights != 1).any())

    @cached_property
    def cautions(self) -> tuple[str, ...]:
        """What every result on this network must say."""
        weight, leading = self.records.weight, self.records.leading
        if weight is not None and (negative := int((weight[leading] < 0).sum())):
            return (
                f"{negative:,} of the {RECORD.count(self.records.count)} "
                f"{'is' if negative == 1 else 'are'} negative, and "
                f"count{'s' if negative == 1 else ''} "
                "like any other tie until you keep one sign.",
            )
        # A projection has weights of its own, but still rests on the negative ties.
        projected = [before for before, step in self.history if step.key == "projection"]
        return projected[0].cautions if projected else ()

    @property
    def signed(self) -> bool:
        """Whether negative records count among the ties."""
        return bool(self.cautions)

    def __len__(self) -> int:
        return len(self.names)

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
        return self.names if self.modes is None else distinct_labels(self.names, self.modes[0])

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
    def weighted_adjacency(self) -> sparse.csr_array:
        """`adjacency` with the ties' weights as its entries, in the same order."""
        ends, weights = self.edges, self.weights
        if not self.directed:
            ends, weights = np.concatenate([ends, ends[:, ::-1]]), np.tile(weights, 2)
        matrix = sparse.csr_array((weights, (ends[:, 0], ends[:, 1])), shape=(len(self),) * 2)
        matrix.sort_indices()
        return matrix

    @cached_property
    def outline(self) -> str:
        """A hash of the nodes and ties alone, which is all that a layout depends on."""
        return hashing.digest((self.kind, self.modes, self.names), self.edges.tobytes())

    @property
    def fingerprint(self) -> str:
        """A hash of everything that results depend on, for caches."""
        # A DataFrame cannot be frozen, so the hash is kept with a copy of the one that it saw.
        seen, fingerprint = vars(self).get("_fingerprint", (None, ""))
        if not self.attributes.equals(seen):
            words = (self.outline, self.wording, tuple(self.attributes.columns))
            cells = hashing.table_bytes(self.attributes)
            fingerprint = hashing.digest(words, self.records.fingerprint, cells)
            vars(self)["_fingerprint"] = self.attributes.copy(deep=False), fingerprint
        return fingerprint

    def index(self, name: object, mode: int | None = None) -> int:
        """The index of the node with this name or label. `mode` says which, if both have one."""
        return node_named(self.names, self.labels, self.mode_ranges, str(name), mode)

    # Each step returns a new network, and raises `InputError` if nothing would remain.

    def where(self, column: str, values: object) -> Network:
        """Keep the records that have this value, or one of these, in a further column.

        Nodes left without ties are absent.
        """
        listed = (
            values if isinstance(values, Iterable) and not isinstance(values, str) else [values]
        )
        return self._take(Where, str(column), tuple(map(value_text, listed)))

    def period(self, start: object = None, end: object = None) -> Network:
        """Keep the records whose time touches the period, both ends included.

        An end is a number, a date, or text such as "2011-03". "2004" is the whole of that year.
        Nodes left without ties are absent.
        """
        return self._take(Period, *(None if t is None else str(t) for t in (start, end)))

    def keep_sign(self, sign: Literal["positive", "negative"] = "positive") -> Network:
        """Keep the records of one sign. Negative ones then weigh their absolute value."""
        return self._take(Sign, sign)

    def merge_by(self, how: Merging) -> Network:
        """Weigh each tie by the "sum", "count", "mean" or "max" of its records."""
        return self._take(Merge, how)

    def threshold(self, min_weight: float) -> Network:
        """Keep the ties that weigh at least so much. Nodes left without ties are absent."""
        return self._take(Threshold, min_weight)

    def reverse(self) -> Network:
        """Turn all arcs round."""
        return self._take(Reverse)

    def mutual(self) -> Network:
        """Keep the arcs that are returned, as undirected ties that weigh as the lighter arc."""
        return self._take(Mutual)

    def swap_modes(self) -> Network:
        """Make mode 2 the first."""
        return self._take(Swap)

    def project(self, mode: int = 1, shared: int = 1) -> Network:
        """Tie two nodes of one mode if they share at least `shared` neighbours.

        A tie weighs their number. With `shared` over 1, nodes left without ties are absent.
        """
        return self._take(Projection, mode, shared)

    def backbone(
        self,
        samples: int | None = None,
        seed: int = 0,
        level: float = LEVEL,
        corrected: bool = True,
        *,
        progress: Progress | None = None,
    ) -> Network:
        """Keep the ties of a projection that random networks of the same degrees rarely have.

        If `corrected`, `level` is a false discovery rate, and else the bar for each tie's p.
        """
        return self._take(Backbone, samples, seed, level, corrected, progress=progress)

    def k_core(self, k: int) -> Network:
        """Keep the greatest part in which every node has at least k neighbours."""
        return self._take(Core, k)

    def largest_component(self) -> Network:
        """Keep the largest connected part, with direction ignored."""
        return self._take(Largest)

    def with_steps(self, steps: Iterable[Step], progress: Progress | None = None) -> Network:
        """The network as read, after these steps instead of its own. No steps undo them all."""
        steps, stages = tuple(steps), [*(before for before, _ in self.history), self]
        same = [old == new for old, new in zip(self.steps, steps, strict=False)]
        done = [*same, False].index(False)
        network = stages[done]
        for step in steps[done:]:
            network = take_step(network, step, progress)
        return network if network.title == self.title else network.replace(title=self.title)

    def _take(self, kind: type[Step], *values: object, progress: Progress | None = None) -> Network:
        plain = (value.item() if isinstance(value, np.generic) else value for value in values)
        return with_notebook_bar(partial(take_step, self, kind(*plain)), progress)

    def __repr__(self) -> str:
        return f"<Network {self.kind}, {len(self)} nodes, {len(self.edges)} edges>"

    def _repr_html_(self) -> str:
        from fcaviz.publish.notebook import network_html

        return network_html(self)
