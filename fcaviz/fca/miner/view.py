"""A context either way up, with the concepts that its trees leave out."""

from functools import cached_property

import numpy as np

from fcaviz.fca.context import Context
from fcaviz.fca.miner.containment import contained_rows
from fcaviz.fca.miner.trees import Trees
from fcaviz.progress import Progress


class View:
    """What mining and estimating both need, each worked out once."""

    def __init__(self, context: Context, flipped: bool, progress: Progress) -> None:
        self.rows, self.columns = (context.rows, context.columns)[:: -1 if flipped else 1]
        self.lengths = np.diff(self.rows.indptr)
        self.progress = progress

    @cached_property
    def trees(self) -> Trees:
        return Trees(self.rows, self.columns)

    @cached_property
    def contained(self) -> np.ndarray:
        return contained_rows(self.rows, self.columns, self.progress)

    @cached_property
    def alone(self) -> np.ndarray:
        """The objects that are a concept's whole extent. The trees leave those concepts out."""
        return (self.lengths > 0) & ~self.contained

    def lone_sums(self, shift: int) -> tuple[np.ndarray, np.ndarray]:
        """The count and weight of those concepts, for each object and each attribute."""
        ones = np.ldexp(self.alone.astype(float), -shift)
        shares = np.column_stack([ones, ones / np.maximum(self.lengths, 1)])
        return np.column_stack([ones, ones * self.lengths]), self.columns @ shares
