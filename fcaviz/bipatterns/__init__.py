"""Closed bi-patterns: which kinds of node are densely tied to which."""

from fcaviz.bipatterns.cores import core_sizes, ha_core
from fcaviz.bipatterns.mining import count_bipatterns, mine_bipatterns
from fcaviz.bipatterns.result import BiPattern, BiPatterns
from fcaviz.bipatterns.start import readable_core

__all__ = [
    "BiPattern",
    "BiPatterns",
    "core_sizes",
    "count_bipatterns",
    "ha_core",
    "mine_bipatterns",
    "readable_core",
]
