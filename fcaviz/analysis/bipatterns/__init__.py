"""Closed bi-patterns: which kinds of node are densely tied to which."""

from fcaviz.analysis.bipatterns.cores import core_sizes, ha_core
from fcaviz.analysis.bipatterns.mining import count_bipatterns, mine_bipatterns, readable_core
from fcaviz.analysis.bipatterns.patterns import BiPattern, BiPatterns

__all__ = [
    "BiPattern",
    "BiPatterns",
    "core_sizes",
    "count_bipatterns",
    "ha_core",
    "mine_bipatterns",
    "readable_core",
]
