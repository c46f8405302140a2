"""Communities against a known grouping, beside those of networkx."""

from collections.abc import Callable, Collection, Iterable, Sequence

import networkx as nx
import numpy as np
import pandas as pd
from scipy import sparse
from scipy.stats import entropy

from fcaviz._base.progress import Progress
from fcaviz.analysis.structures.key_structures import Structures, home_communities, membership
from fcaviz.errors import InputError, LimitError
from fcaviz.network import Network
from fcaviz.network.network import boolean_matrix
from fcaviz.network.wording import name_list

TIE_CAP = 500_000  # networkx needs minutes beyond this
PAIR_CAP = 50_000_000  # of cliques that share a node, all of which clique percolation compares

COUNTING = (
    "NMI needs one community per node: a node in several counts in the one that holds most of its "
    "neighbours, and a node in none is a community of its own. F1 takes the communities as they "
    "are: each is matched to its best true group and each true group to its best community, and "
    "the two means are averaged, so a node in none is a miss. Nodes without a true group are left "
    "out."
)


def truth_columns(network: Network) -> list[str]:
    """The attributes that could be a grouping: several values, with two nodes each on average."""
    table = network.attributes
    return [str(name) for name in table if 2 <= table[name].nunique() <= table[name].count() / 2]


def community_quality(
    structures: Structures, truth: str, seed: int = 0, *, progress: Progress | None = None
) -> pd.DataFrame:
    """A row per `method`: its `nmi` and `f1` against the node attribute `truth`, its number of
    `communities`, and the nodes that are `unassigned` or `overlapping`.

    `COUNTING` states the conventions. Clique percolation is left out where the cliques are too
    many for it. `seed` is Louvain's.
    """
    progress, network = progress or Progress(), structures.network
    columns = {str(name): values for name, values in network.attributes.items() if values.count()}
    if truth not in columns:
        known = f": choose from {name_list(list(columns), 12)}" if columns else ""
        raise InputError(f"The nodes have no attribute {truth!r}{known}.")
    if len(network.edges) > TIE_CAP:
        raise LimitError(
            f"The networkx methods are compared on up to {TIE_CAP:,} ties: keep a k-core first."
        )
    groups, methods = pd.factorize(columns[truth])[0], _methods(structures, seed)
    progress.start("Comparing methods", len(methods))
    rows = []
    for method, find in methods.items():
        rows.append({"method": method, **score_communities(network, list(find()), groups)})
        progress.advance()
    return pd.DataFrame(rows)


def quality_notes(scores: pd.DataFrame) -> list[str]:
    """What a reader of `community_quality`'s table must know."""
    others = "The other methods are those of networkx."
    if not scores["method"].str.contains("percolation").any():
        others += " There are too many cliques for its clique percolation."
    return [others, COUNTING]


def _methods(
    structures: Structures, seed: int
) -> dict[str, Callable[[], Iterable[Collection[int]]]]:
    graph, cliques = nx.empty_graph(len(structures.network)), [c.nodes for c in structures.cliques]
    graph.add_edges_from(structures.network.edges.tolist())
    methods: dict[str, Callable[[], Iterable[Collection[int]]]] = {
        "Key structures": lambda: [find.nodes for find in structures.communities],
        "Louvain": lambda: nx.community.louvain_communities(graph, seed=seed),
        "Label propagation": lambda: nx.community.label_propagation_communities(graph),
    }
    per_node = membership([c for c in cliques if len(c) > 2], len(graph)).sum(axis=1)
    if np.square(per_node, dtype=float).sum() <= PAIR_CAP:
        percolate = nx.community.k_clique_communities
        methods["Clique percolation, k = 3"] = lambda: percolate(graph, 3, cliques)
        methods["Clique percolation, k = 4"] = lambda: percolate(graph, 4, cliques)
    return methods


def score_communities(
    network: Network, communities: Sequence[Collection[int]], groups: np.ndarray
) -> dict[str, float]:
    """`groups` numbers each node's true group from 0, with −1 where it is unknown."""
    member = membership(communities, len(network))
    times, known = member.sum(axis=1), np.flatnonzero(groups >= 0)
    truth = boolean_matrix(known, groups[known], (len(network), groups.max() + 1)).astype(np.int64)
    return {
        "nmi": _nmi(groups[known], home_communities(network, communities)[known]),
        "f1": _f1(member[known], truth[known]),
        "communities": len(communities),
        "unassigned": int((times == 0).sum()),
        "overlapping": int((times > 1).sum()),
    }


def _nmi(first: np.ndarray, second: np.ndarray) -> float:
    """2 I(X; Y) / (H(X) + H(Y)), and 1 if both put everyone in one group."""
    one, other, joint = (
        entropy(np.unique(labels, axis=0, return_counts=True)[1])
        for labels in (first, second, np.column_stack([first, second]))
    )
    return float(np.clip(2 - 2 * joint / (one + other), 0, 1)) if one + other else 1.0


def _f1(found: sparse.csr_array, truth: sparse.csr_array) -> float:
    sizes, shared = found.sum(axis=0), (found.T @ truth).tocoo()
    if not shared.nnz:
        return 0.0
    shared.data = 2 * shared.data / (sizes[shared.row] + truth.sum(axis=0)[shared.col])
    precise, complete = shared.max(axis=1).toarray()[sizes > 0], shared.max(axis=0).toarray()
    return float(precise.mean() + complete.mean()) / 2
