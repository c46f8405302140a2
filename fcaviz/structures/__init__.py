"""Key structures: cliques, bridges, structural hole spanners and overlapping communities."""

from fcaviz.structures.finding import find_structures
from fcaviz.structures.result import Find, Structures

__all__ = ["Find", "Structures", "find_structures"]
