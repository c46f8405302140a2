"""The three FCA centralities by brute force from the papers' covers, faces and generators."""

from fractions import Fraction

import numpy as np


def concepts_of(table):
    """Every concept, as the closure of the columns under intersection."""
    columns = [frozenset(np.flatnonzero(column).tolist()) for column in table.T]
    extents = {frozenset(range(len(table)))}
    for column in columns:
        extents |= {extent & column for extent in extents}
    return [(a, frozenset(m for m, c in enumerate(columns) if a <= c)) for a in extents]


def upper_faces(intent, concepts):
    above = [b for _, b in concepts if b < intent]
    return [intent - b for b in above if not any(b < other for other in above)]


def wfca(table):
    """Of the attributes."""
    scores = [Fraction(0)] * table.shape[1]
    for extent, intent in concepts_of(table):
        for m in intent:
            scores[m] += Fraction(len(extent), len(intent))
    return np.array(scores, dtype=float)


def biface(table):
    """Of the attributes."""
    concepts = concepts_of(table)
    bicliques = [(a, b) for a, b in concepts if a and b]
    held, terminal = np.zeros((2, table.shape[1]))
    for extent, intent in bicliques:
        faces = upper_faces(intent, concepts)
        common = frozenset.intersection(intent, *faces) if len(intent) > 1 else frozenset()
        held[list(intent - common)] += 1
        if len(extent) == 1:  # terminal: alone a generator of a concept with one object
            terminal[[m for m in intent if all(m in face for face in faces)]] = 1
    return held / max(len(bicliques), 1) + 1 - terminal / max(terminal.sum(), 1)


def crossface(table):
    """Of a symmetric table without a diagonal."""
    concepts = concepts_of(table | np.eye(len(table), dtype=bool))
    square = [a for a, b in concepts if a == b]
    cliques = [a for a in square if len(a) > 2]
    bridges = [a for a in square if len(a) == 2 and len(upper_faces(a, concepts)) == 2]
    return np.array(
        [
            sum(
                sum(v in group for group in groups) / max(len(groups), 1)
                for groups in (cliques, bridges)
            )
            for v in range(len(table))
        ]
    )


def scores(network):
    full = network.adjacency.toarray()
    if network.modes is None:
        return {"biface": biface(full), "wfca": wfca(full), "crossface": crossface(full | full.T)}
    table = full[: network.modes[0], network.modes[0] :]
    shared = [(t @ t.T) & ~np.eye(len(t), dtype=bool) for t in (table, table.T)]
    return {
        "biface": np.concatenate([biface(table.T), biface(table)]),
        "wfca": np.concatenate([wfca(table.T), wfca(table)]),
        "crossface": np.concatenate([crossface(t) for t in shared]),
    }
