"""An FCA score gathered into a few named circles, however many concepts it counts.

The concepts that hold a node are those of the rows that it is tied to. So mining those rows alone
gives its score, and mining them without one circle gives the concepts that it would keep without
its ties to that circle. The circles are taken away in turn, and each gets what goes with it; the
node's own concept stands apart. No concept is listed, so a clique's 2^k of them cost nothing.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

import numpy as np

from fcaviz._base.digits import number_text
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.arrays import tie_noun
from fcaviz.analysis.centrality.attributed import attribute_sums
from fcaviz.analysis.centrality.explain import explain
from fcaviz.analysis.centrality.explain.explanation import (
    BRIDGE,
    MOST_CIRCLES,
    Explanation,
    Part,
    counted,
    outcome,
    place,
)
from fcaviz.analysis.centrality.explain.fca_parts import (
    CLIQUE,
    TERMS,
    node_cliques,
)
from fcaviz.analysis.centrality.options import Options
from fcaviz.fca.context import Concept, Context, gather
from fcaviz.fca.contexts import ContextKind, adjacency_context, reflexive_context
from fcaviz.fca.scaling import attribute_mode
from fcaviz.fca.sums.over_concepts import concept_sums
from fcaviz.network import Network, Noun
from fcaviz.network.records import boolean_matrix
from fcaviz.network.wording import capital, name_list

GROUP = Noun("group", "groups")  # a concept, for one who knows no FCA
SLIGHT = 0.01  # a share that earns no part of its own
SAMPLE_EFFORT = 0.02  # a share needs a far smaller sample than a rank does


def in_circles(
    network: Network,
    key: str,
    node: int,
    options: Options | None = None,
    most: int = MOST_CIRCLES,
    *,
    progress: Progress | None = None,
) -> Explanation:
    """As `explain`, with circles for parts. They leave no remainder, and `sampled` says that their
    shares are estimates.

    >>> import networkx as nx
    >>> found = in_circles(Network.from_networkx(nx.complete_graph("abcde")), "wfca", 0)
    >>> [(part.label, part.value) for part in found.parts]
    [('A clique of 5, with b, c, d and e', 15.0)]
    """
    options, progress = options or Options(), progress or Progress()
    found = explain(network, key, node, options, most=0, progress=progress)
    gathering = _clique_circles if key == "crossface" else _concept_circles
    parts, sampled = (
        gathering(network, found, options, most, progress) if found.held else ([], False)
    )
    if key == "crossface":
        parts += _bridges(network, found)
        parts = [replace(part, share=part.value / found.score) for part in parts]
    worked = found.worked
    if key.endswith("wfca"):
        terms = " + ".join(number_text(part.value) for part in parts)
        worked = f"{terms} {outcome(found.score, found.error)}"
        if found.held <= TERMS:  # few enough to work out by hand
            worked = explain(network, key, node, options, most=TERMS, progress=progress).worked
    parts += found.parts  # the terminal term of Bi-face
    return replace(
        found, worked=worked, parts=tuple(parts), remainder=0.0, remainder_label="", sampled=sampled
    )


def _named(names: list[str], noun: Noun, most: int = 3) -> str:
    """Bare numbers would read as a count."""
    numbered = all(map(str.isdigit, names[:3]))
    return (f"{noun.form(len(names))} " if numbered else "") + name_list(names, most)


# Bi-face and WFCA: the concepts that rest on each circle of a node's ties.


class _Left(NamedTuple):
    """Some of a node's ties, and the concepts that they give it beside its own."""

    rows: np.ndarray
    held: int
    weight: Fraction
    by_row: np.ndarray  # in how many of them each row is
    companion: int  # the column that is in most of them
    shared: int  # in how many it is
    estimated: bool


class _Ties:
    """The ties of one node. In `context` it is a column, whichever it is in the lattice."""

    def __init__(
        self, network: Network, found: Explanation, options: Options, progress: Progress
    ) -> None:
        mode, self.column = place(network, found.node)
        self.network, self.found, self.options, self.progress = network, found, options, progress
        self.kind: ContextKind | None = "adjacency"
        self.turned = network.modes is not None and mode == 0
        if found.measure == "attributed_wfca":
            context = attribute_sums.reuse_or_compute(network, options, progress)[mode + 1][0]
            self.kind = "attributes" if mode + 1 == attribute_mode(network) else None
            self.turned = True
        else:
            context = adjacency_context(network)
        self.context = context.transposed if self.turned else context
        plain = found.measure != "attributed_wfca"
        self.noun = tie_noun(network, mode + 1) if plain else self.context.wording.source
        self.own = self.context.concept_of_attributes([self.column])

    def mined(self, rows: np.ndarray) -> _Left:
        columns, at = np.unique(gather(self.context.rows, rows), return_inverse=True)
        others = np.flatnonzero(~np.isin(columns, self.own.intent))
        if not len(others):
            return _Left(rows, 0, Fraction(0), np.zeros(len(rows)), -1, 0, False)
        lengths = self.context.rows.indptr[rows + 1] - self.context.rows.indptr[rows]
        shape = len(rows), len(columns)
        crosses = boolean_matrix(np.repeat(np.arange(len(rows)), lengths), at, shape)
        sums = concept_sums(
            Context(("",) * shape[0], ("",) * shape[1], crosses),
            False if self.found.error else self.options.exact or None,
            seed=self.options.seed,
            effort=SAMPLE_EFFORT,
            progress=self.progress,
        )
        by_row, by_column = sums.sides
        support, scale = np.bincount(at), 2**sums.shift
        best = others[np.lexsort((-support[others], -by_column.concepts[others]))[0]]
        node, has_own = (
            np.searchsorted(columns, self.column),
            int(support[others].max() < len(rows)),
        )
        own_weight = Fraction(has_own * len(rows), len(self.own.intent))
        return _Left(
            rows,
            round(Fraction(by_column.concepts[node]) * scale) - has_own,
            Fraction(by_column.weights[node]) * scale - own_weight,
            by_row.concepts,
            int(columns[best]),
            round(Fraction(by_column.concepts[best]) * scale),
            bool(sums.total.error),
        )

    def next_circle(self, left: _Left) -> tuple[np.ndarray, bool]:
        """Its rows, and whether they are a clique. Else one companion is tied to them all."""
        shared = np.intersect1d(left.rows, gather(self.context.columns, np.array([left.companion])))
        if self.network.modes or self.kind != "adjacency":
            return shared, False
        clique = self._clique(left)
        # By itself it gives 2^k concepts, and it is the plainer reason where that comes near.
        weighty = len(clique) > 2 and 2 ** (len(clique) + 2) >= left.shared
        return (clique, True) if weighty or len(clique) >= max(len(shared), 2) else (shared, False)

    def _clique(self, left: _Left) -> np.ndarray:
        """Grown by whoever is in most concepts, as a large clique's members are."""
        open_rows, clique = left.rows[np.argsort(-left.by_row, kind="stable")], [self.column]
        while True:
            for ties in (self.context.rows, self.context.columns):
                open_rows = open_rows[np.isin(open_rows, gather(ties, np.array(clique[-1:])))]
            if not len(open_rows):
                return np.array(clique[1:], dtype=int)
            clique.append(int(open_rows[0]))

    def part(self, label: str, detail: str, rows: Sequence[int], concept: Concept) -> Part:
        nodes = self.context.object_nodes
        members = () if nodes is None else tuple(nodes[list(rows)].tolist())
        concept = Concept(concept.intent, concept.extent) if self.turned else concept
        return Part(label, 0, detail, concept if self.kind else None, self.kind, members=members)

    def circle_part(self, rows: np.ndarray, is_clique: bool, concepts: str) -> Part:
        names, noun = self.context.object_names(rows), self.noun
        if is_clique:
            label = (
                f"A clique of {len(rows) + 1:,}, with "
                f"{_named(names, self.context.wording.source, 4)}"
            )
            concept = reflexive_context(self.network).concept_of_objects([*rows, self.column])
            detail = f"All are tied to each other. {concepts}."
            return replace(self.part(label, detail, rows.tolist(), concept), context="reflexive")
        concept = self.context.concept_of_objects(rows)
        company = sorted(set(concept.intent) - {self.column}, key=self.own.intent.__contains__)
        label = f"With {_named(self.context.attribute_names(company), self.context.wording.target)}"
        also = "" if len(concept.extent) == len(rows) else "also "  # the others are in earlier ones
        detail = f"They {also}share {noun.count(len(rows))}: {name_list(names, 3)}. {concepts}."
        return self.part(label, detail, rows.tolist(), concept)

    def own_part(self) -> Part:
        size, words = len(self.own.extent), self.context.wording
        company = self.context.attribute_names(m for m in self.own.intent if m != self.column)
        label, them = {
            1: (f"One {self.noun.one}", "it"),
            2: (f"Both {self.noun.many} at once", "both"),
        }.get(size, (f"All {self.noun.count(size)} at once", "them all"))
        detail = f"Shared with {name_list(company, 3)}." if company else ""
        return self.part(label, detail or f"No other {words.target.one} has {them}.", (), self.own)


def _concept_circles(
    network: Network, found: Explanation, options: Options, most: int, progress: Progress
) -> tuple[list[Part], bool]:
    ties, counting = _Ties(network, found, options, progress), found.measure == "biface"
    extent, intent = ties.own
    # Refining takes a node out of its own concept if another has all its ties.
    own_count = int(len(intent) == 1 or not counting)
    own = Fraction(own_count) if counting else Fraction(len(extent), len(intent))
    left = ties.mined(np.array(extent))
    sampled = left.estimated or bool(found.error)

    def amount(some: _Left) -> Fraction:
        return max(Fraction(some.held) if counting else some.weight, Fraction(0))

    # The score's own count has the larger sample, so the circles' counts are scaled to it.
    scale = Fraction(found.held - own_count, left.held) if sampled and left.held else 1

    def resting(count: int) -> str:
        count = round(count * scale)
        return capital(
            f"{counted(count, GROUP, sampled)} {'rests' if count == 1 else 'rest'} on that"
        )

    whole, still, held = amount(left) + own, amount(left), left.held
    shares: list[tuple[Part, Fraction]] = []
    while still > Fraction(SLIGHT) * whole and left.held and len(shares) < most:
        rows, is_clique = ties.next_circle(left)
        left = ties.mined(np.setdiff1d(left.rows, rows))
        # An estimate for fewer ties can come out higher.
        lost, gone = max(still - amount(left), Fraction(0)), max(held - left.held, 0)
        still, held = still - lost, held - gone
        if len(rows) == len(extent):
            lost, gone, own, own_count = lost + own, gone + own_count, Fraction(0), 0
        shares.append((ties.circle_part(rows, is_clique, resting(gone)), lost))
    if own and (own > Fraction(SLIGHT) * whole or not still):
        shares.append((ties.own_part(), own))
        own, own_count = Fraction(0), 0
    if still + own:
        others = ties.noun.count(len(left.rows)) if left.rows[1:].size else ties.noun.one
        label = f"The other {others}" if shares else "All its ties"
        detail = f"{resting(held + own_count)}."
        shares.append((ties.part(label, detail, (), ties.own), still + own))
    score = found.score - sum(part.value for part in found.parts)
    if counting and not found.error:  # taking away the 1 would lose a small share
        score = found.held / found.total
    return [
        replace(part, value=float(Fraction(score) * share / whole), share=float(share / whole))
        for part, share in shares
        if share
    ], sampled


# Cross-face: the cliques that a node shares with each companion, and its face bridges.

EXAMPLES = 48  # cliques, where they are too many to list
LISTED_BRIDGES = 3


def _clique_circles(
    network: Network, found: Explanation, options: Options, most: int, progress: Progress
) -> tuple[list[Part], bool]:
    node, noun = found.node, network.mode_nouns[place(network, found.node)[0]]
    listed, sampled = node_cliques(network, node, found.held, bool(found.error), EXAMPLES, progress)
    cliques = [frozenset(clique.tolist()) - {node} for clique in listed]
    bridged = len(found.bridge_ends) / max(found.all_bridges, 1)
    score, parts = found.score - bridged, []
    for some, is_rest in _by_companion(cliques, most):
        share = len(some) / len(cliques)
        count = capital(counted(max(round(found.held * share), 1), CLIQUE, sampled))
        common = sorted(frozenset.intersection(*some))
        names = _named([network.names[other] for other in common], noun)
        others = noun.count(len(members := frozenset.union(*some)))
        label, detail = f"With {names}", f"{count}, among {others}."
        if is_rest:
            label, detail, common, members = "The other cliques", f"{count}.", [], frozenset()
        elif len(some) == 1 and not sampled:
            label = f"A clique of {len(common) + 1:,}, with {names}"
            detail = (
                "Each two share a neighbour." if network.modes else "All are tied to each other."
            )
        concept, kind = _concept_of(network, node, common)
        parts.append(Part(label, score * share, detail, concept, kind, members=tuple(members)))
    if not cliques:
        concept, kind = _concept_of(network, node, [])
        parts.append(Part("Its cliques", score, f"{counted(found.held, CLIQUE)}.", concept, kind))
    return parts, sampled


def _by_companion(
    cliques: list[frozenset[int]], most: int
) -> Iterator[tuple[list[frozenset[int]], bool]]:
    """Those that hold the commonest companion, and so on among the others. Last, and marked as
    the rest, all that are left.
    """
    slight = SLIGHT * len(cliques)
    for _ in range(most):
        if len(cliques) <= slight:
            break
        times = Counter(chain.from_iterable(cliques))
        companion = min(times, key=lambda other: (-times[other], other))
        yield [clique for clique in cliques if companion in clique], False
        cliques = [clique for clique in cliques if companion not in clique]
    if cliques:
        yield cliques, True


def _concept_of(network: Network, node: int, others: Sequence[int]) -> tuple[Concept, ContextKind]:
    """That of the node with these others; if two-mode, with as many as share one neighbour."""
    if network.modes is None:
        return reflexive_context(network).concept_of_objects([node, *others]), "reflexive"
    mode, index = place(network, node)
    context = adjacency_context(network)
    close = context.concept_of_attributes if mode else context.concept_of_objects
    members = [index, *(other - node + index for other in others)]
    return next(c for c in map(close, (members, members[:2], members[:1])) if all(c)), "adjacency"


def _bridges(network: Network, found: Explanation) -> list[Part]:
    ends = found.bridge_ends
    groups = [ends] if len(ends) > LISTED_BRIDGES else [(end,) for end in ends]
    noun, parts = network.mode_nouns[place(network, found.node)[0]], []
    for group in groups:
        names = _named([network.names[end] for end in group], noun)
        label = f"{BRIDGE.count(len(group))}, to {names}"
        detail = "Such a tie is in no triangle, and both its ends have other ties."
        concept, kind = _concept_of(network, found.node, group[:1])
        value = len(group) / found.all_bridges
        parts.append(Part(label, value, detail, concept, kind, members=group))
    return parts
