"""The network and its context as files for other programs. Each reads back unchanged."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from fcaviz.fca.context import Context
from fcaviz.io.export.context import context_csv, context_cxt, context_tex
from fcaviz.io.export.pajek import network_pajek
from fcaviz.io.export.tables import network_csv, nodes_csv, with_scores
from fcaviz.io.export.xml import network_gexf, network_graphml
from fcaviz.network import Network

__all__ = ["CONTEXT_EXPORTS", "NETWORK_EXPORTS", "Export", "with_scores"]

T = TypeVar("T")


@dataclass(frozen=True)
class Export(Generic[T]):
    title: str
    ending: str  # of the file name
    write: Callable[[T], str]
    about: str
    two_mode_only: bool = False


NETWORK_EXPORTS: tuple[Export[Network], ...] = (
    Export("Ties (CSV)", "-edges.csv", network_csv, "One row per tie."),
    Export("Nodes (CSV)", "-nodes.csv", nodes_csv, "One row per node, with attributes and scores."),
    Export("GraphML", ".graphml", network_graphml, "For igraph, networkx and yEd, with scores."),
    Export("GEXF", ".gexf", network_gexf, "For Gephi, with scores."),
    Export("Pajek", ".net", network_pajek, "For Pajek, UCINET and networkx."),
    Export(
        "Pajek, two-mode",
        "-two-mode.net",
        partial(network_pajek, two_mode_header=True),
        "With the header by which Pajek knows the modes. networkx cannot read that header.",
        two_mode_only=True,
    ),
)
CONTEXT_EXPORTS: tuple[Export[Context], ...] = (
    Export("Burmeister (.cxt)", ".cxt", context_cxt, "For ConExp, fcaR and concepts."),
    Export("Cross table (CSV)", "-context.csv", context_csv, "An X for each cross."),
    Export("LaTeX table", "-context.tex", context_tex, "A tabular to include in a paper."),
)
