"""The stability of many maximal cliques at once, without the lattice."""

from typing import Any

import numpy as np
from scipy import sparse

from fcaviz._base.kernels import advance, cancelled, kernel, popcount
from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.fca.concept_details import stability
from fcaviz.fca.context import Concept, Context

TABLE_NODES = 24  # up to this size, a table with a bit per subset is the quickest way
# For each of the first six nodes, the subsets within a word that hold it.
HOLDING = np.array(
    [sum(1 << subset for subset in range(64) if subset >> node & 1) for node in range(6)], np.uint64
)


def clique_stability(
    context: Context, cliques: sparse.csr_array, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """σ for each row of `cliques` in a reflexive context, and whether it is exact or a bound."""
    sizes, threads = np.diff(cliques.indptr), thread_count()
    values, exact = np.empty(len(sizes)), np.ones(len(sizes), dtype=bool)

    def work(k: int) -> None:
        rows = np.flatnonzero(sizes <= TABLE_NODES)[k::threads].copy()
        parts, touched = np.zeros((2, len(context.objects)), dtype=np.int64)
        table = np.empty(1 << TABLE_NODES - 6, dtype=np.uint64)
        graph, members = ((m.indptr, m.indices) for m in (context.rows, cliques))
        _count(*graph, *members, rows, parts, touched, table, values, progress.signal)

    progress.start("Measuring stability", len(sizes))
    run_threads(work, progress, threads)
    for row in np.flatnonzero(sizes > TABLE_NODES):
        nodes = tuple(cliques.indices[cliques.indptr[row] : cliques.indptr[row + 1]].tolist())
        bounds = stability(context, Concept(nodes, nodes))
        values[row], exact[row] = bounds.low, bounds.exact
        progress.advance()
    return values, exact


@kernel
def _count(
    starts: Any, neighbours: Any, firsts: Any, members: Any, rows: Any, parts: Any, touched: Any,
    table: Any, values: Any, signal: Any,
) -> None:  # fmt: skip
    """A subset fails if it lies within the part of the clique that some outsider is tied to."""
    for row in rows:
        if cancelled(signal):
            return
        size, count = firsts[row + 1] - firsts[row], 0
        for position in range(size):
            node = members[firsts[row] + position]
            for k in range(starts[node], starts[node + 1]):
                if parts[neighbours[k]] == 0:
                    touched[count] = neighbours[k]
                    count += 1
                parts[neighbours[k]] |= 1 << position
        words = 1 << max(size - 6, 0)
        for w in range(words):
            table[w] = 0
        table[0] = size < len(parts)  # any outsider at all spoils the empty subset
        for k in range(count):
            part, parts[touched[k]] = parts[touched[k]], 0
            if part != (1 << size) - 1:
                table[part >> 6] |= np.uint64(1) << np.uint64(part & 63)
        for position in range(size - 6):
            step = 1 << position
            for block in range(0, words, 2 * step):
                for w in range(block, block + step):
                    table[w] |= table[w + step]
        failing = 0
        for w in range(words):
            word = table[w]
            for position in range(6):
                word |= (word & HOLDING[position]) >> np.uint64(1 << position)
            failing += popcount(word)
        values[row] = 1 - failing / (1 << size)
        advance(signal, 1)
