"""Every measure, in the order that pages and the command line list them."""

import threading
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from importlib import import_module

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.measure import SAMPLING, Measure, Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.errors import InputError
from fcaviz.network import KINDS, Network

# Passes start side by side, and threads that import one library at once can get it half loaded.
_IMPORTING = threading.Lock()


@dataclass(frozen=True)
class _Pass:
    """A pass by name, so that listing the measures does not import numba."""

    module: str
    function: str

    def __call__(
        self, network: Network, options: Options, progress: Progress
    ) -> Mapping[str, Scores]:
        with _IMPORTING:
            module = import_module(f"fcaviz.analysis.centrality.{self.module}")
        return getattr(module, self.function)(network, options, progress)


_CONCEPTS = _Pass("concept_measures", "concept_scores")
_PATHS = _Pass("paths", "path_scores")
_ITERATED = 1e-10  # the noise of a score that is the limit of an iteration
_AS_LENGTH = "A tie is 1 / its weight long, so strong ties are short."
_AS_FACTOR = "Each neighbour counts by the weight of the tie."

_ENTRIES = (
    Measure(
        "biface",
        "Bi-face",
        "fca",
        "High for a node that sits in many bicliques (two groups in which everyone is tied to "
        "the whole other group) and is not a dead end.",
        _CONCEPTS,
        {
            "undirected": "The adjacency matrix is read as a two-mode network.",
            "directed": "The adjacency matrix is read as a two-mode network, and each node is "
            "scored as a receiver.",
        },
        options=SAMPLING,
        noise=0,  # it is ranked by its counts
    ),
    Measure(
        "crossface",
        "Cross-face",
        "fca",
        "High for a node that belongs to many cliques (groups in which all are tied to each "
        "other) or holds the bridges between them.",
        _Pass("crossface", "crossface_scores"),
        {
            "two-mode": "Each mode is scored on its projection, which ties nodes that share a "
            "neighbour.",
            "directed": "The direction of the arcs is ignored.",
        },
        options=(*SAMPLING, "mode"),
        first_look=True,
    ),
    Measure(
        "wfca",
        "WFCA",
        "fca",
        "High for a node that many groups are tied to, above all large groups that have little "
        "else in common.",
        _CONCEPTS,
        {"two-mode": "The paper scores mode 2; mode 1 is scored with the two modes swapped."},
        adapted_modes=(1,),
        options=SAMPLING,
        noise=1e-14,  # beside a 45-clique, one more concept adds 6 parts in 10^14
    ),
    Measure(
        "degree",
        "Degree",
        "classical",
        "The share of its possible ties that a node has; incoming ones if directed.",
        _Pass("local", "degree_scores"),
        weighting="The score is the sum of the weights of a node's ties.",
        any_weight=True,
        on_arcs=(
            "In-degree",
            "The score is the sum of the weights of the ties that a node receives.",
        ),
    ),
    Measure(
        "closeness",
        "Closeness",
        "classical",
        "High for a node that the others reach in few steps.",
        _PATHS,
        options=SAMPLING,
        weighting=_AS_LENGTH,
        first_look=True,
    ),
    Measure(
        "betweenness",
        "Betweenness",
        "classical",
        "High for a node that lies on many of the shortest paths between others.",
        _PATHS,
        options=SAMPLING,
        weighting=_AS_LENGTH,
        first_look=True,
    ),
    Measure(
        "eigenvector",
        "Eigenvector",
        "classical",
        "High for a node whose neighbours score high themselves.",
        _Pass("spectral", "eigenvector_scores"),
        weighting=_AS_FACTOR,
        noise=_ITERATED,
    ),
    Measure(
        "percolation",
        "Percolation",
        "classical",
        "Betweenness that counts only the paths that start at percolated (say, infected) nodes.",
        _PATHS,
        options=(*SAMPLING, "percolated"),
        first_look=True,
    ),
    Measure(
        "voterank",
        "VoteRank",
        "classical",
        "Neighbours elect nodes one by one, and each winner weakens its voters, so the winners "
        "are spread out.",
        _Pass("voterank", "voterank_scores"),
    ),
    Measure(
        "kshell",
        "k-shell",
        "classical",
        "The largest k for which a node survives when nodes with under k ties are removed again "
        "and again.",
        _Pass("kshell", "kshell_scores"),
    ),
    Measure(
        "heatmap",
        "Heatmap",
        "classical",
        "A node's total distance to the others, less its neighbours' average; lower is more "
        "central.",
        _Pass("paths.path_measures", "heatmap_scores"),
        {"directed": "The direction of the arcs is ignored."},
        lower_is_central=True,
        options=SAMPLING,
        first_look=True,
    ),
    Measure(
        "pagerank",
        "PageRank",
        "classical",
        "The share of its time that a random walk along the ties spends at a node.",
        _Pass("spectral", "pagerank_scores"),
        weighting="The walk takes a tie in proportion to its weight.",
    ),
    Measure(
        "hits",
        "HITS",
        "classical",
        "The authority score: high for a node chosen by those who choose other high scorers.",
        _Pass("spectral", "hits_scores"),
        weighting=_AS_FACTOR,
        noise=_ITERATED,
    ),
    Measure(
        "hindex",
        "H-index",
        "classical",
        "The largest h for which a node has h neighbours with at least h ties each.",
        _Pass("local", "hindex_scores"),
    ),
    Measure(
        "birank",
        "BiRank",
        "classical",
        "PageRank's idea for two modes: high for a node tied to high scorers that have few other "
        "ties.",
        _Pass("spectral", "birank_scores"),
        kinds=("two-mode",),
        weighting=_AS_FACTOR,
    ),
    Measure(
        "attributed_wfca",
        "Attributed WFCA",
        "fca",
        "High for a node that shares many attribute values with small groups of others.",
        _Pass("attributed", "attributed_wfca_scores"),
        dict.fromkeys(KINDS, "The paper scores attribute values; nodes get the mirrored sum."),
        options=(*SAMPLING, "cuts"),
    ),
    Measure(
        "outdegree",
        "Out-degree",
        "classical",
        "The share of the other nodes that a node points to. It alone rewards the sender.",
        _Pass("local", "outdegree_scores"),
        weighting="The score is the sum of the weights of the ties that a node sends.",
        any_weight=True,
    ),
)

MEASURES: dict[str, Measure] = {measure.key: measure for measure in _ENTRIES}
DEFAULT = tuple(MEASURES)[:9]


def available(network: Network) -> list[str]:
    """The keys of the measures that this network has the data for."""
    pointless = {
        "attributed_wfca": network.attributes.columns.empty,
        "outdegree": not network.directed,  # it is the degree again
    }
    return [
        key
        for key, measure in MEASURES.items()
        if network.kind in measure.kinds and not pointless.get(key)
    ]


def options_for(keys: Iterable[str], options: Options) -> Options:
    """The options, with the default for each that none of these measures uses.

    >>> options_for(["degree"], Options(seed=7, weighted=True)) == Options(weighted=True)
    True
    """
    measures = [MEASURES[key] for key in keys]
    used = [f.name for f in fields(Options) if any(m.uses(f.name) for m in measures)]
    return Options(**{name: getattr(options, name) for name in used})


def still_holds(key: str, scores: Scores, given: Options, wanted: Options) -> bool:
    """Whether scores that came from the `given` options will do for the `wanted` ones."""
    if scores.errors is None and not scores.missing:
        given = replace(given, **{name: getattr(wanted, name) for name in SAMPLING})
    return options_for([key], given) == options_for([key], wanted)


def resolve(measures: str | Iterable[str] | None) -> list[str]:
    """Keys from what a user typed, in that order and without repeats.

    >>> resolve("Bi-face, degree,biface")
    ['biface', 'degree']
    """
    if measures is None:
        return list(DEFAULT)
    known = {_letters(key): key for key in MEASURES} | {"indegree": "degree"}
    typed = measures.split(",") if isinstance(measures, str) else [str(m) for m in measures]
    names = [name.strip() for name in typed if name.strip()]
    unknown = [name for name in names if _letters(name) not in known]
    if unknown or not names:
        cause = f"There is no measure {unknown[0]!r}" if unknown else "No measure was named"
        raise InputError(f"{cause}: choose from {', '.join(MEASURES)}.")
    return list(dict.fromkeys(known[_letters(name)] for name in names))


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))
