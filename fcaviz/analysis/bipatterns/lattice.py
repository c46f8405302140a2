"""The lattice of bi-concepts: the closed patterns, ordered by their cores."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from fcaviz.analysis.bipatterns.patterns import BiPatterns
from fcaviz.analysis.bipatterns.sides import item_text
from fcaviz.analysis.bipatterns.space import Condition
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.diagram import Diagram, diagram_of
from fcaviz.network import Network, Noun, Wording

MOST_DRAWN = 100
BI_CONCEPT = Noun("bi-concept", "bi-concepts")
_WORDING = Wording(Noun("node", "nodes"), Noun("item", "items"), Noun("fits", "fit"))


class BiLattice(NamedTuple):
    """The objects of `context` are the senders and then the receivers of the network's core, and
    its attributes are their items. A bi-concept's extent is a core, and so need not hold every
    object that fits its intent. `rows` has the pattern of each, and None for the empty core.
    """

    context: Context
    diagram: Diagram
    rows: list[int | None]


def bi_lattice(patterns: BiPatterns, most: int = MOST_DRAWN) -> BiLattice:
    """Of all the mined `patterns`, the `most` with the largest cores: a top part of the lattice."""
    sizes = (patterns.table["senders"] + patterns.table["receivers"]).to_numpy()
    cores = {row: patterns[row] for row in np.argsort(-sizes, kind="stable")[:most].tolist()}
    top = next(iter(cores.values()))
    conditions = patterns.conditions()
    context = _context(patterns.network, top.senders, top.receivers, conditions)
    rows: dict[Concept, int | None] = {}
    for row, core in cores.items():
        held = np.r_[np.isin(top.senders, core.senders), np.isin(top.receivers, core.receivers)]
        extent = tuple(np.flatnonzero(held).tolist())
        rows[Concept(extent, context.intent_of(extent))] = row
    whole = len(cores) == len(patterns)
    if whole and all(len(concept.intent) < len(conditions) for concept in rows):
        rows[Concept((), tuple(range(len(conditions))))] = None
    caption = f"The whole lattice: {BI_CONCEPT.count(len(rows))}."
    if not whole:
        caption = f"The top of the lattice: the {most:,} largest of {len(patterns):,} cores."
    # Whatever lies above a core is larger, so no line passes over a hidden one.
    order = diagram_of(context, rows, complete=True)
    diagram = Diagram(order.concepts, order.covers, order.direct, whole, None, caption)
    return BiLattice(context, diagram, [rows[concept] for concept in order.concepts])


def _context(
    network: Network,
    senders: tuple[int, ...],
    receivers: tuple[int, ...],
    conditions: list[Condition],
) -> Context:
    """A node fits the items that it holds, and all those that are asked of the other role."""
    nodes = np.array([*senders, *receivers])
    roles = np.repeat(["senders", "receivers"], [len(senders), len(receivers)])
    fits = np.zeros((len(nodes), len(conditions)), dtype=bool)
    for place, (role, _, holders) in enumerate(conditions):
        fits[:, place] = np.isin(nodes, holders) | ((roles != role) & (role != "both"))
    # In one mode, a name or an item can stand in both roles.
    forms = {} if network.modes else {"senders": "{} →", "receivers": "→ {}"}
    objects = (
        forms.get(role, "{}").format(network.labels[node])
        for node, role in zip(nodes, roles, strict=True)
    )
    items = (forms.get(role, "{}").format(item_text(item)) for role, item, _ in conditions)
    return Context(tuple(objects), tuple(items), sparse.csr_array(fits), _WORDING)
