"""A context one way up: its trees, and the concepts of a single object, which those leave out.

An object has a concept to itself exactly when its row lies within no other.
"""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from fcaviz._base.kernels import cancelled
from fcaviz._base.kernels.lean import entry, passage
from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.fca.context import Context
from fcaviz.fca.miner.bits import at, pointer, pointers
from fcaviz.fca.miner.concepts.root import Incidence
from fcaviz.fca.miner.concepts.trees import ConceptTrees, incidence_of

CROSSES_PER_THREAD = 20_000


class Orientation:
    """What mining and estimating both need, each worked out once."""

    def __init__(self, rows: sparse.csr_array, columns: sparse.csr_array, progress: Progress):
        self.rows, self.columns, self.progress = rows, columns, progress
        self.lengths = np.diff(rows.indptr)

    @cached_property
    def trees(self) -> ConceptTrees:
        return ConceptTrees(self.rows, self.columns, self.progress)

    @cached_property
    def contained(self) -> np.ndarray:
        """Whether each row is non-empty and within some other row, an equal one included."""
        incidence = incidence_of(self.rows.indptr, self.rows.indices, self.columns)
        hashes = np.empty(2 * incidence.objects, dtype=np.int64)
        found = np.zeros(incidence.objects, dtype=bool)

        def mark(first: int, stride: int) -> None:
            _mark_contained(incidence, hashes, found, first, stride, self.progress.signal)

        if self.rows.nnz < CROSSES_PER_THREAD:
            mark(0, 1)
            self.progress.check()
        else:
            threads = thread_count()
            run_threads(lambda thread: mark(thread, threads), self.progress)
        return found

    @cached_property
    def singles(self) -> np.ndarray:
        """Whether each object is a concept's whole extent."""
        return (self.lengths > 0) & ~self.contained

    def single_sums(self, shift: int) -> tuple[np.ndarray, np.ndarray]:
        """The count and weight of those concepts, for each object and for each attribute."""
        ones = np.ldexp(self.singles.astype(float), -shift)
        for_attributes = np.column_stack([ones, ones / np.maximum(self.lengths, 1)])
        return np.column_stack([ones, ones * self.lengths]), self.columns @ for_attributes


Orientations = tuple[Orientation, Orientation]


def both_orientations(context: Context, progress: Progress) -> Orientations:
    """The context as it is, and transposed."""
    rows, columns = context.rows, context.columns
    return Orientation(rows, columns, progress), Orientation(columns, rows, progress)


@entry
def _mark_contained(
    incidence: Incidence, hashes: Any, found: Any, first: int, stride: int, signal: Any
) -> None:
    """Compare each row with the others that have its rarest attribute."""
    context = pointers(incidence)
    starts, rows, column_starts = context.row_starts, context.rows, context.column_starts
    # Two cheap tests rule out most rows. Every thread writes the same values for them.
    signature, checksum = pointer(hashes), at(pointer(hashes), len(found))
    for g in range(len(found)):
        word = total = 0
        for cross in range(starts[g], starts[g + 1]):
            word |= 1 << (rows[cross] & 63)
            total += rows[cross]
        signature[g], checksum[g] = word, total
    for g in range(first, len(found), stride):
        row, count = at(rows, starts[g]), starts[g + 1] - starts[g]
        start, length = 0, len(found) + 1 if count else 0
        for i in range(count):
            if column_starts[row[i] + 1] - column_starts[row[i]] < length:
                start = column_starts[row[i]]
                length = column_starts[row[i] + 1] - start
        for cross in range(start, start + length):
            other = context.columns[cross]
            if signature[g] & ~signature[other] or other == g:
                continue
            size = starts[other + 1] - starts[other]
            possible = size > count or (size == count and checksum[other] == checksum[g])
            if possible and _holds(at(rows, starts[other]), size, row, count):
                found[g] = True
                break
        if cancelled(signal):
            return


@passage
def _holds(whole: Any, length: int, part: Any, count: int) -> bool:
    """Of two sorted lists, by binary search."""
    low = 0
    for i in range(count):
        high = length - (count - i)
        while low < high:
            middle = (low + high) >> 1
            if whole[middle] < part[i]:
                low = middle + 1
            else:
                high = middle
        if whole[low] != part[i]:
            return False
        low += 1
    return True
