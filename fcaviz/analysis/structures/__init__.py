"""Key structures: cliques, bridges, structural hole spanners and overlapping communities."""

from fcaviz.analysis.structures.finding import find_structures
from fcaviz.analysis.structures.key_structures import Find, Structures

__all__ = ["Find", "Structures", "find_structures"]
