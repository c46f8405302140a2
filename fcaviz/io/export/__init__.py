"""The network and its context as files for other programs."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

import numpy as np

from fcaviz.fca.context import Context
from fcaviz.io.export.writers import (
    context_csv,
    context_cxt,
    context_tex,
    network_csv,
    network_gexf,
    network_graphml,
    network_pajek,
    nodes_csv,
    with_scores,
)
from fcaviz.network import Network
from fcaviz.network.wording import name_list

# What a format has no place for, in a sentence to show beside its download.

WEIGHTS, TIMES, COLUMNS = "the weights", "the times", "the ties' further columns"
ATTRIBUTES, TIES = "the nodes' attributes", "the ties"
TIMELESS, _REMOVED = "which records have no time", "the ties that were removed"

_HAS: dict[str, Callable[[Network], object]] = {
    TIES: lambda network: len(network.edges),
    WEIGHTS: lambda network: (network.weights != 1).any(),
    TIMES: lambda network: network.records.start is not None,
    TIMELESS: lambda network: (
        (start := network.records.start) is not None and np.isnan(start).any()
    ),
    _REMOVED: lambda network: not network.records.current.all(),
    COLUMNS: lambda network: network.records.columns is not None,
    ATTRIBUTES: lambda network: len(network.attributes.columns),
}


def loses(*things: str) -> Callable[[Network], str]:
    """The sentence for a format without these things. It is empty if the network has none."""
    lacking = {*things, _REMOVED} if {TIES, TIMES}.isdisjoint(things) else set(things)

    def lost(network: Network) -> str:
        found = [thing for thing, has in _HAS.items() if thing in lacking and has(network)]
        return f"Leaves out {name_list(found, most=len(_HAS))}." if found else ""

    return lost


# The network and its context as files for other programs.

__all__ = ["CONTEXT_EXPORTS", "NETWORK_EXPORTS", "Export", "with_scores"]

T = TypeVar("T")


@dataclass(frozen=True)
class Export(Generic[T]):
    """`lost` says in a sentence what the file leaves out of a network, or is empty."""

    title: str
    ending: str  # of the file name
    write: Callable[[T], str]
    about: str
    lost: Callable[[Network], str]
    offered: Callable[[Network], bool] = lambda _: True


_IN_PAJEK = loses(TIMELESS, COLUMNS, ATTRIBUTES)
_IN_CROSSES = loses(WEIGHTS, TIMES, COLUMNS)

NETWORK_EXPORTS: tuple[Export[Network], ...] = (
    Export(
        "Ties (CSV)",
        "-edges.csv",
        network_csv,
        "One row per tie, or per record where those have times or further columns.",
        loses(ATTRIBUTES),
    ),
    Export(
        "Nodes (CSV)",
        "-nodes.csv",
        nodes_csv,
        "One row per node, with attributes and scores.",
        loses(TIES),
    ),
    Export(
        "GraphML",
        ".graphml",
        network_graphml,
        "For igraph, networkx and yEd, with scores.",
        loses(),
    ),
    Export("GEXF", ".gexf", network_gexf, "For Gephi, with scores.", loses(TIMELESS)),
    Export("Pajek", ".net", network_pajek, "For igraph, networkx and UCINET.", _IN_PAJEK),
    Export(
        "Pajek, two-mode",
        "-two-mode.net",
        partial(network_pajek, native=True),
        "With the modes and times as Pajek knows them, which networkx and igraph may not read.",
        _IN_PAJEK,
        lambda network: network.modes is not None,
    ),
    Export(
        "Pajek, with times",
        "-times.net",
        partial(network_pajek, native=True),
        "With the times as Pajek knows them, which igraph cannot read.",
        _IN_PAJEK,
        lambda network: network.modes is None and network.records.span is not None,
    ),
)
CONTEXT_EXPORTS: tuple[Export[Context], ...] = (
    Export("Burmeister (.cxt)", ".cxt", context_cxt, "For ConExp, fcaR and concepts.", _IN_CROSSES),
    Export("Cross table (CSV)", "-context.csv", context_csv, "An X for each cross.", _IN_CROSSES),
    Export(
        "LaTeX table", "-context.tex", context_tex, "A tabular to include in a paper.", _IN_CROSSES
    ),
)
