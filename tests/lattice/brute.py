"""The definitions, word for word, on tables small enough to try every subset."""

from itertools import chain, combinations

import numpy as np

from fcaviz.fca.context import Concept
from fcaviz.fca.contexts import context_of
from tests.support import from_table, random_network


def context_from(table):
    return context_of(from_table(table))


def _awkward(seed):
    """A random table with an empty row, a full column or duplicates, in turn."""
    random = np.random.default_rng(seed)
    table = random.random(random.integers(2, 9, size=2)) < random.uniform(0.2, 0.8)
    if seed & 1:
        table[0] = False
    if seed & 2:
        table[:, -1] = True
    if seed & 4:
        table = np.vstack([table, table[-1]])[:, [0, *range(table.shape[1])]]
    return table


CONTEXTS = {
    **{f"seed {seed}": context_from(_awkward(seed)) for seed in range(32)},
    **{f"reflexive {seed}": context_of(random_network("undirected", seed)) for seed in range(4)},
    "directed": context_of(random_network("directed", 0)),
    "one concept": context_from(np.ones((3, 2))),
    "no crosses": context_from(np.zeros((2, 3))),
    "no objects": context_from(np.zeros((0, 3))),
    "no attributes": context_from(np.zeros((3, 0))),
    "full row": context_from([[1, 1, 1], [1, 0, 0], [0, 1, 0]]),
    "contranominal": context_from(1 - np.eye(5)),
    "chain": context_from(np.tri(6)),
}


def subsets(items):
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def shared(table, rows):
    return tuple(np.flatnonzero(table[list(rows)].all(axis=0)).tolist())


def concepts(context):
    table = context.rows.toarray()
    intents = {shared(table, rows) for rows in subsets(range(len(table)))}
    return {Concept(shared(table.T, intent), intent) for intent in intents}


def covers(found):
    """The (lower, upper) pairs with none of `found` between them."""
    below = {(c, d) for c in found for d in found if set(c.extent) < set(d.extent)}
    return {(c, d) for c, d in below if not any((c, e) in below and (e, d) in below for e in found)}


def generators(table, side, other):
    """All the subsets of `side` that derive to `other`, and the minimal ones."""
    every = [rows for rows in subsets(side) if shared(table, rows) == other]
    return every, [rows for rows in every if not any(set(s) < set(rows) for s in every)]


def stability(context, concept):
    every, _ = generators(context.rows.toarray(), *concept)
    return len(every) / 2 ** len(concept.extent)


def separation(context, concept):
    table = context.rows.toarray()
    rows, columns = np.zeros_like(table), np.zeros_like(table)
    rows[list(concept.extent)] = columns[:, list(concept.intent)] = True
    inside = (table & rows & columns).sum()
    return inside / (table & (rows | columns)).sum() if inside else 0
