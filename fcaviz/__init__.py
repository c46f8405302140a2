"""Rank the nodes of a network by Formal Concept Analysis, and see why."""

from importlib import import_module
from typing import Any

from fcaviz import _released

__version__ = "0.1.0"

# Imported on first use, so that `fcaviz --help` does not wait for numba. Editors read the
# types in `__init__.pyi`.
_HOMES = {
    "Basis": "fcaviz.fca.rules.basis",
    "BiPatterns": "fcaviz.analysis.bipatterns",
    "Cancelled": "fcaviz.errors",
    "Concept": "fcaviz.fca.context",
    "Doubt": "fcaviz.network",
    "Figure": "fcaviz.draw.paper.figure",
    "InputError": "fcaviz.errors",
    "Lattice": "fcaviz.fca.lattice.stored",
    "LimitError": "fcaviz.errors",
    "Network": "fcaviz.network",
    "Progress": "fcaviz._base.progress",
    "RankExplanation": "fcaviz.analysis.centrality.explain.by_name",
    "Records": "fcaviz.network",
    "Structures": "fcaviz.analysis.structures",
    "Tables": "fcaviz.publish.tables.document",
    "arrow_relations": "fcaviz.fca.reduction",
    "association_rules": "fcaviz.fca.association",
    "build_lattice": "fcaviz.fca.lattice.stored",
    "canonical_basis": "fcaviz.fca.rules.basis",
    "check_rule": "fcaviz.fca.rules.checking",
    "clarify_context": "fcaviz.fca.reduction",
    "compare_groups": "fcaviz.analysis.evidence.questions",
    "compare_with_chance": "fcaviz.analysis.evidence.questions",
    "draw_lattice": "fcaviz.draw.hasse.lattice_figure",
    "draw_network": "fcaviz.draw.network.network_figure",
    "explain_rank": "fcaviz.analysis.centrality.explain.by_name",
    "explore_attributes": "fcaviz.fca.rules.exploration",
    "find_structures": "fcaviz.analysis.structures",
    "mine_bipatterns": "fcaviz.analysis.bipatterns",
    "rank_nodes": "fcaviz.analysis.centrality.score_frame",
    "rank_robustness": "fcaviz.analysis.evidence.questions",
    "rank_table": "fcaviz.publish.tables.ranking_tables",
    "read_network": "fcaviz.io.read",
    "reduce_context": "fcaviz.fca.reduction",
    "result_table": "fcaviz.publish.tables.results",
    "simulate_spread": "fcaviz.analysis.spreading",
    "sweep_ranks": "fcaviz.analysis.change",
}

__all__ = list(_HOMES)

_released.keep_old_paths()


def __getattr__(name: str) -> Any:
    if name in _released.MOVED:
        return import_module(f"fcaviz.{name}")
    if name not in _HOMES:
        raise AttributeError(f"module 'fcaviz' has no attribute {name!r}")
    found = getattr(import_module(_HOMES[name]), name)
    if not isinstance(found, type):
        found = import_module("fcaviz._calling").public(found)
    return globals().setdefault(name, found)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
