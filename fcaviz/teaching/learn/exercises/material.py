"""What exercises are set on: a table, its two sides, and a lattice whose dots can be named."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase
from typing import Literal

import numpy as np

from fcaviz._base.short_text import brief_lines, label_lines
from fcaviz.draw import palette
from fcaviz.draw.network.layout import network_layout
from fcaviz.draw.scene import (
    INK,
    Dot,
    Key,
    Label,
    Link,
    Scene,
    shorten,
)
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.concept_details import Cover, Details, describe
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.lattice.diagram import Diagram, reduced_labels
from fcaviz.fca.lattice.layout import layout_of, order_of
from fcaviz.fca.lattice.parts import whole
from fcaviz.network import Network, Noun
from fcaviz.network.transform import subnetwork
from fcaviz.network.wording import DEFAULT_WORDING, Wording, name_list
from fcaviz.teaching.learn.lesson import Table
from fcaviz.teaching.learn.prose import Names, Text, compose, sets

MOST_LINES = 20  # rows, and columns
MOST_CONCEPTS = 40
LINES = Noun("row", "rows"), Noun("column", "columns")

Members = tuple[int, ...]


def exercise_lattice(network: Network) -> Diagram:
    """The lattice of the plain adjacency. Raises `LimitError` if it is too large for a pencil."""
    sizes = [len(nodes) for nodes in network.mode_ranges]
    if not min(sizes):
        raise InputError("Exercises need a table with at least one row and one column.")
    too_large = "This network is too large for exercises by hand: it has"
    for noun, size in zip(network.mode_nouns, sizes, strict=True):
        if size > MOST_LINES:
            raise LimitError(f"{too_large} {noun.count(size)}, and a sheet holds {MOST_LINES}.")
    diagram = whole(adjacency_context(network), MOST_CONCEPTS)
    if diagram is None:
        raise LimitError(f"{too_large} over {MOST_CONCEPTS} concepts.")
    return diagram


@dataclass(frozen=True)
class Side:
    """The rows (`index` 0) or the columns (1), so that an exercise is written once for both."""

    context: Context
    index: int
    two_mode: bool

    @property
    def other(self) -> "Side":
        return Side(self.context, 1 - self.index, self.two_mode)

    @property
    def names(self) -> tuple[str, ...]:
        return (self.context.objects, self.context.attributes)[self.index]

    @property
    def everyone(self) -> range:
        return range(len(self.names))

    @property
    def line(self) -> Noun:
        return LINES[self.index]

    @property
    def noun(self) -> Noun:
        """The network's own word, where that tells the two sides apart."""
        own = self.context.wording.source, self.context.wording.target
        return own[self.index] if self.two_mode and own[0] != own[1] else self.line

    @property
    def way(self) -> str:
        """The direction in which a concept loses members of this side."""
        return ("down", "up")[self.index]

    def derive(self, members: Iterable[int]) -> Members:
        return (self.context.intent_of, self.context.extent_of)[self.index](members)

    def concept_of(self, members: Iterable[int]) -> Concept:
        context = self.context
        return (context.concept_of_objects, context.concept_of_attributes)[self.index](members)

    def covers(self, details: Details) -> list[Cover]:
        return (details.lower, details.upper)[self.index]

    def marked(self, members: Members) -> Concept:
        """These lines of the table and no others."""
        return Concept((), members) if self.index else Concept(members, ())

    def named(self, members: Iterable[int]) -> Names:
        return Names([self.names[i] for i in members], "mode-2" if self.index else "mode-1")

    def listed(self, members: Members) -> Text:
        return compose("{names}", names=self.named(members)) if members else compose("none")

    def sets(self, groups: Iterable[Members]) -> Text:
        return sets([self.named(group) for group in groups], shorten=False)

    def crosses(self, members: Members, others: Members) -> Text:
        """That these are tied to those of the other side, with the rows as the subject."""
        rows, columns = self._in_order(members, others)
        verb = self.context.wording.verb.form(len(rows.names))
        return compose("{rows} {verb} {columns}", rows=rows, verb=verb, columns=columns)

    def gap(self, member: int, others: Members) -> Text:
        """The first empty cell between this line and those of the other side."""
        own = self.derive([member])
        row, column = self._in_order((member,), (next(i for i in others if i not in own),))
        return compose("{row} has no cross under {column}", row=row, column=column)

    def _in_order(self, members: Members, others: Members) -> tuple[Names, Names]:
        own, other = self.named(members), self.other.named(others)
        return (other, own) if self.index else (own, other)

    def say(self, template: str, **fields: object) -> Text:
        """`compose`, with this side's words and the other's at hand."""
        words = {
            "one": self.noun.one,
            "many": self.noun.many,
            "other": self.other.noun.one,
            "others": self.other.noun.many,
            "line": self.line.one,
            "way": self.way,
            "side": compose(("[extent]", "[intent]")[self.index]),
        }
        return compose(template, **words | fields)


class Material:
    """`concepts` are in the order of their dots, which are numbered as one reads."""

    def __init__(self, network: Network) -> None:
        if network.wording == DEFAULT_WORDING["two-mode"]:  # a student need not know of modes
            network = network.replace(wording=Wording(*LINES))
        self.network, self.diagram = network, exercise_lattice(network)
        self.context, found = adjacency_context(network), self.diagram.concepts
        places = layout_of(order_of(self.context, self.diagram)).places.round(4).tolist()
        self.places = dict(zip(found, places, strict=True))
        self.concepts = sorted(found, key=lambda concept: self.places[concept][::-1])
        self.rows = Side(self.context, 0, network.modes is not None)
        self.columns = self.rows.other
        self.sides = self.rows, self.columns
        self.details = [describe(self.context, concept) for concept in found]

    @cached_property
    def lettered(self) -> bool:
        """Dots take letters where the nodes have taken the numbers."""
        return any(all(name.isdigit() for name in side.names) for side in self.sides)

    def mark(self, concept: Concept) -> str:
        """What is written in the concept's dot."""
        dot = self.concepts.index(concept)
        if not self.lettered:
            return str(dot + 1)
        return "A" * (dot // len(ascii_uppercase)) + ascii_uppercase[dot % len(ascii_uppercase)]

    def dots(self, concepts: Sequence[Concept]) -> str:
        """As in "dots 3 and 7"."""
        marks = [self.mark(concept) for concept in self.concepts if concept in concepts]
        noun = Noun("dot", "dots").form(len(marks))
        return f"{noun} {name_list(marks, len(marks))}" if marks else "no dot"

    def block(self, concept: Concept) -> Text:
        """As in "{a, b} × {x}"."""
        extent, intent = self.rows.sets([concept.extent]), self.columns.sets([concept.intent])
        return compose("{extent} × {intent}", extent=extent, intent=intent)

    def holding(self, side: Side, member: int) -> list[Concept]:
        return [concept for concept in self.concepts if member in concept[side.index]]

    def node(self, side: Side, member: int) -> int:
        """The network's node behind a row or a column."""
        return self.network.mode_ranges[-side.index].start + member


# The drawings that exercises are worked on. They carry no tooltip, which could hold an answer.

MOST_TIES_PER_NODE = 1.8  # in a drawing whose cliques can be told by eye


def diagram(
    material: Material,
    rows: Sequence[str] = (),
    columns: Sequence[str] = (),
    selected: Concept | None = None,
) -> Scene:
    """The Hasse diagram with numbered dots, and reduced labels for each side that has names."""
    dots, concepts = [], material.diagram.concepts
    for concept, own in zip(concepts, reduced_labels(material.diagram), strict=True):
        labels = [
            *_labels([rows[g] for g in own.extent if rows], "below", palette.MODE_1),
            *_labels([columns[m] for m in own.intent if columns], "above", palette.MODE_2),
        ]
        mark, (x, y) = material.mark(concept), material.places[concept]
        ring = palette.HIGHLIGHT if concept == selected else None
        dots.append(Dot(mark, x, y, 12, INK, labels=labels, ring=ring, mark=mark))
    links = [Link(lower, upper, width=1.2, opacity=1) for lower, upper in material.diagram.covers]
    legend = (
        [Key(f"above: {material.columns.noun.many}", palette.MODE_2, "text")] if columns else []
    )
    legend += [Key(f"below: {material.rows.noun.many}", palette.MODE_1, "text")] if rows else []
    frame = f"exercise-{material.network.outline}"
    return Scene(dots, links, frame, legend, ordered=True, description="Hasse diagram")


def _labels(names: list[str], side: Literal["above", "below"], colour: str) -> list[Label]:
    if not names:
        return []
    lines, above = label_lines(names, MOST_LINES), side == "above"
    return [Label(lines, side, colour, shorter=brief_lines(names), italic=above, needed=True)]


def ties(graph: Network) -> Scene | Table:
    """An undirected network: drawn while it is sparse, and else as a table."""
    if len(graph.edges) > MOST_TIES_PER_NODE * len(graph):
        return Table(adjacency_context(graph))
    places = network_layout(len(graph), graph.edges).tolist()
    dots = [
        Dot(
            str(node),
            x,
            y,
            5,
            palette.MUTED,
            labels=[Label([shorten(name)], whole=name, needed=True)],
        )
        for node, (name, (x, y)) in enumerate(zip(graph.names, places, strict=True))
    ]
    links = [Link(u, v, width=1.2, opacity=1) for u, v in graph.edges.tolist()]
    return Scene(dots, links, f"ties-{graph.outline}", description="The ties between the nodes")


# A part of a large network that is small enough for exercises, and still has something to show.

MOST_NODES = {"two-mode": 7, "undirected": 9, "directed": 9}  # of each mode
MOST_PART_CONCEPTS = 22
DENSITY = 0.4  # in a fuller table, all nodes are in one clique and share their Cross-face
MOST_TRIED = 16  # candidates for each place


def small_part(network: Network, around: int | None = None) -> Network:
    """Some nodes near `around`, by default the one with most neighbours, and all their ties.

    It grows a node at a time. The node that keeps the lattice growing joins, so that the part is
    neither a star nor one full block. It does not depend on a seed: a class shares one table.

    >>> star = Network.build("undirected", [*map(str, range(50))], [(7, n) for n in range(8, 50)])
    >>> part = small_part(star)
    >>> part.title, part.size_text
    ('Network, the part around node 7', '9 nodes, 8 ties')
    """
    ties = network.symmetric
    degree = np.diff(ties.indptr)
    centre = int(degree.argmax()) if around is None else around
    nodes: list[int] = []
    pattern = np.zeros(len(network), dtype=np.int64)  # a bit for each neighbour in the part
    free = np.ones(len(network), dtype=bool)
    joining: int | None = centre
    while joining is not None:
        pattern[ties.indices[ties.indptr[joining] : ties.indptr[joining + 1]]] |= 1 << len(nodes)
        nodes.append(joining)
        free[joining], alike = False, network.mode == network.mode[joining]
        if alike[nodes].sum() == MOST_NODES[network.kind]:
            free[alike] = False
        joining = _best(network, nodes, _candidates(pattern, degree, free))
    name, noun = network.names[centre], network.mode_nouns[network.mode[centre] - 1]
    title = f"{network.caption}, the part around {f'{noun.one} {name}' if name.isdigit() else name}"
    return subnetwork(network, nodes).replace(title=title, history=())


def _candidates(pattern: np.ndarray, degree: np.ndarray, free: np.ndarray) -> list[int]:
    """The busiest node for each way of being tied to the part, from the best tied to the least."""
    near = free & (pattern > 0)
    nodes = np.flatnonzero(near if near.any() else free)
    nodes = nodes[np.argsort(-degree[nodes], kind="stable")]
    nodes = nodes[np.sort(np.unique(pattern[nodes], return_index=True)[1])]
    nodes = nodes[np.argsort(-np.bitwise_count(pattern[nodes]).astype(int), kind="stable")]
    return nodes[:: len(nodes) // MOST_TRIED + 1].tolist()


def _best(network: Network, nodes: list[int], candidates: list[int]) -> int | None:
    # The lattice should fill up at the pace of the table.
    room = MOST_NODES[network.kind] * len(network.mode_ranges)
    wanted = 0.9 * MOST_PART_CONCEPTS * ((len(nodes) + 1) / room) ** 1.5
    misses = {}
    for node in candidates:
        context = adjacency_context(_among(network, [*nodes, node]))
        if diagram := whole(context, MOST_PART_CONCEPTS):
            crowding = max(context.rows.nnz - DENSITY * math.prod(context.shape) - 2, 0)
            misses[node] = max(abs(len(diagram.concepts) - wanted), 1) + crowding
    return min(misses, key=misses.__getitem__, default=None)


def _among(network: Network, nodes: list[int]) -> Network:
    """As `subnetwork` with ties alone, in time that does not grow with the records."""
    nodes = sorted(nodes)
    edges = np.argwhere(network.adjacency[nodes][:, nodes].toarray())
    first_mode = int((network.mode[nodes] == 1).sum())
    return Network.build(network.kind, list(map(str, nodes)), edges, first_mode=first_mode)
