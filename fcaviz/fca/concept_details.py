"""Everything there is to say about one concept of the full context: its generators, stability and
separation.
"""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

import numpy as np

from fcaviz.fca.bitsets import bitset, members
from fcaviz.fca.context import Concept, Context, gather
from fcaviz.fca.covers import dual, own_labels, steps_down, without

# Minimal generators: the minimal sets that meet every face of a concept.

GENERATOR_CAP = 50  # per side of a concept
SEARCH_BUDGET = 20_000  # members tried per side


class Generators(NamedTuple):
    """Shortest first. If not `complete`, these are only the first found, and more may exist."""

    sets: list[tuple[int, ...]]
    complete: bool


def extent_generators(context: Context, concept: Concept, most: int = GENERATOR_CAP) -> Generators:
    """The minimal sets of objects whose closure is this extent."""
    parts = [step.extent for step in steps_down(context, concept)]
    return minimal_generators(concept.extent, parts, most)


def intent_generators(context: Context, concept: Concept, most: int = GENERATOR_CAP) -> Generators:
    """The minimal sets of attributes whose closure is this intent."""
    return extent_generators(context.transposed, dual(concept), most)


def minimal_generators(
    side: tuple[int, ...], parts: Sequence[tuple[int, ...]], most: int = GENERATOR_CAP
) -> Generators:
    """The minimal subsets of `side` that lie within none of `parts`, the covers' own sides.

    A face is `side` less a part. Near the top of a large lattice the faces are huge and the
    parts small, so the faces are never written out.

    >>> minimal_generators((1, 2, 3), [(1, 2), (3,)])
    Generators(sets=[(1, 3), (2, 3)], complete=True)
    """
    faces = _Faces(side, parts)
    found = {faces.greedy_transversal()}
    search = faces.transversals()
    for generator in islice(search, SEARCH_BUDGET):
        if generator is not None:
            found.add(generator)
            if len(found) > most:
                break
    complete = len(found) <= most and not list(islice(search, 1))
    return Generators(sorted(found, key=lambda one: (len(one), one))[:most], complete)


def minigen_steps(faces: Sequence[tuple[int, ...]]) -> list[list[tuple[int, ...]]]:
    """Minigen as the Bi-face paper runs it: the generators after each face. For small concepts.

    >>> minigen_steps([(1, 2), (2, 3)])
    [[(1,), (2,)], [(2,), (1, 3)]]
    """
    steps, current = [], {frozenset[int]()}
    for face in faces:
        kept = {one for one in current if not one.isdisjoint(face)}
        grown = {one | {member} for one in current - kept for member in face}
        current = kept | {one for one in grown if not any(other < one for other in kept)}
        steps.append(sorted((tuple(sorted(one)) for one in current), key=lambda s: (len(s), s)))
    return steps


class _Faces:
    """A set of faces is a bitset over the positions of their parts."""

    def __init__(self, side: tuple[int, ...], parts: Sequence[tuple[int, ...]]) -> None:
        self.parts = parts
        self.all = (1 << len(parts)) - 1
        self.missing: dict[int, list[int]] = defaultdict(list)
        for face, part in enumerate(parts):
            for member in part:
                self.missing[member].append(face)
        # Members that meet the most faces come first, so short generators are found early.
        self.side = sorted(side, key=lambda member: len(self.missing[member]))
        self._met: dict[int, int] = {}

    def met_by(self, member: int) -> int:
        if member not in self._met:
            self._met[member] = self.all ^ bitset(self.missing[member])
        return self._met[member]

    def greedy_transversal(self) -> tuple[int, ...]:
        """One generator for certain, which a search on a budget cannot promise."""
        taken, met_before = [], [0]
        for member in self.side:
            if met_before[-1] == self.all:
                break
            taken.append(member)
            met_before.append(met_before[-1] | self.met_by(member))
        kept, met = [], 0
        for position in reversed(range(len(taken))):
            if met | met_before[position] != self.all:
                kept.append(taken[position])
                met |= self.met_by(taken[position])
        return tuple(sorted(kept))

    def transversals(self) -> Iterator[tuple[int, ...] | None]:
        """Murakami and Uno's MMCS. Yields once per member tried: a generator, or None."""
        stack = [self._branches((), [], self.all, frozenset())] if self.all else []
        while stack:
            branch = next(stack[-1], None)
            if branch is None:
                stack.pop()
                continue
            chosen, critical, unmet, barred = branch
            minimal = all(critical)  # each chosen member is alone in meeting some face
            yield tuple(sorted(chosen)) if minimal and not unmet else None
            if minimal and unmet:
                stack.append(self._branches(chosen, critical, unmet, barred))

    def _branches(
        self, chosen: tuple[int, ...], critical: list[int], unmet: int, barred: frozenset[int]
    ) -> Iterator[tuple[tuple[int, ...], list[int], int, frozenset[int]]]:
        """Each way to meet the first unmet face, barring the members of the earlier ways."""
        part = set(self.parts[next(members(unmet))])
        for member in self.side:
            if member not in part and member not in barred:
                met = self.met_by(member)
                alone = [*(faces & ~met for faces in critical), unmet & met]
                yield (*chosen, member), alone, unmet & ~met, barred
                barred |= {member}


# Stability and separation of one concept, from its faces alone.

STATE_BUDGET = 60_000  # states visited per concept
NEGLIGIBLE_FACE = 80  # a random subset misses a larger face too rarely to change a float


class Stability(NamedTuple):
    """Bounds on σ, which are equal where it is exact."""

    low: float
    high: float

    @property
    def exact(self) -> bool:
        return self.low == self.high


def stability(context: Context, concept: Concept, budget: int = STATE_BUDGET) -> Stability:
    """σ: the share of the extent's subsets that have just this intent in common.

    Exact unless that takes more than `budget` steps; then bounds.
    """
    return stability_above(concept.extent, _near_extents(context, concept), budget)


def _near_extents(context: Context, concept: Concept) -> list[tuple[int, ...]]:
    """The extents of the lower covers whose face is not negligible, largest first.

    A large clique is cut into thousands of parts, of which few are maximal: bit rows sift them.
    """
    objects, starts = np.array(concept.extent, dtype=np.int64), context.rows.indptr
    attributes = gather(context.rows, objects)
    sizes = np.bincount(attributes)
    cutting = (sizes > 0) & (sizes < len(objects))
    if not cutting.any():
        return [()] if len(concept.intent) < len(context.attributes) else []
    near = np.flatnonzero(cutting & (sizes >= len(objects) - NEGLIGIBLE_FACE))
    row = np.full(len(sizes), len(near))  # a spare row takes all other attributes
    row[near[np.argsort(-sizes[near])]] = np.arange(len(near))
    lengths = starts[objects + 1] - starts[objects]
    table = np.zeros((len(near) + 1, -(-len(objects) // 64) * 64), dtype=bool)
    table[row[attributes], np.repeat(np.arange(len(objects)), lengths)] = True
    bits, left, parts = np.packbits(table, axis=1).view(np.uint64), np.arange(len(near)), []
    while len(left):
        parts.append(tuple(objects[table[left[0], : len(objects)]].tolist()))
        left = left[(bits[left] & ~bits[left[0]]).any(axis=1)]
    return sorted(parts, key=lambda part: (-len(part), part))


def stability_above(
    extent: tuple[int, ...], lower_extents: Sequence[tuple[int, ...]], budget: int = STATE_BUDGET
) -> Stability:
    """σ as the probability that a random subset of the extent meets every extensional face.

    >>> stability_above((1, 2, 3), [(1, 2), (3,)])
    Stability(low=0.375, high=0.375)
    """
    near = [part for part in lower_extents if len(extent) - len(part) <= NEGLIGIBLE_FACE]
    faces = [without(extent, part) for part in sorted(near, key=len, reverse=True)]
    met, undecided = _probability_of_meeting(faces, budget)
    if met + undecided == met:
        return Stability(met, met)
    low, high = _face_bounds(faces)
    high = min(high, met + undecided)
    return Stability(min(max(low, met), high), high)


def _face_bounds(faces: list[tuple[int, ...]]) -> Stability:
    """Meeting one face never makes another less likely, and disjoint faces are independent."""
    used: set[int] = set()
    high = 1.0
    for face in faces:
        if used.isdisjoint(face):
            used.update(face)
            high *= 1 - 0.5 ** len(face)
    return Stability(math.prod(1 - 0.5 ** len(face) for face in faces), high)


def _probability_of_meeting(faces: list[tuple[int, ...]], budget: int) -> tuple[float, float]:
    """Toss a coin per object, tracking the probability of each set of faces still unmet.

    Past the budget the least likely sets are dropped; their probability is returned as undecided.
    """
    meets: dict[int, int] = defaultdict(int)
    for position, face in enumerate(faces):
        for g in face:
            meets[g] |= 1 << position
    groups = list(Counter(meets.values()).items())  # objects in the same faces toss as one
    still_to_come = [0]
    for met, _ in reversed(groups):
        still_to_come.append(still_to_come[-1] | met)
    states, undecided = {(1 << len(faces)) - 1: 1.0}, 0.0
    for done, (met, size) in enumerate(groups):
        width = max(budget // (len(groups) - done), 1)
        if len(states) > width:
            likeliest = heapq.nlargest(width, states, key=states.__getitem__)
            kept = {unmet: states.pop(unmet) for unmet in likeliest}
            undecided += sum(states.values())
            states = kept
        budget -= len(states)
        left_out, hopeless = 0.5**size, ~still_to_come[-done - 2]
        following: dict[int, float] = defaultdict(float)
        for unmet, probability in states.items():
            following[unmet & ~met] += probability * (1 - left_out)
            if not unmet & hopeless:
                following[unmet] += probability * left_out
        states = following
    return states[0], undecided


def separation(context: Context, concept: Concept) -> float:
    """ξ: the concept's share of all the crosses in its rows and columns; 0 if it has none."""
    extent, intent = (np.array(side, dtype=np.int64) for side in concept)
    rows, columns = context.rows.indptr, context.columns.indptr
    crosses = int((rows[extent + 1] - rows[extent]).sum())
    crosses += int((columns[intent + 1] - columns[intent]).sum())
    area = len(extent) * len(intent)
    return area / (crosses - area) if area else 0.0


# Everything there is to say about one concept, always of the full context, in bounded work.

COVER_CAP = 60  # listed per side; generators and stability still use them all
NAME_CAP = 200_000  # in the listed covers and their faces: fewer are listed of a huge concept

Role = Literal["clique", "face bridge"]


class Cover(NamedTuple):
    """A neighbour, and the face towards it: attributes lost going up, objects lost going down."""

    concept: Concept
    face: tuple[int, ...]


@dataclass(frozen=True)
class Details:
    """`upper` and `lower` list the covers with the smallest faces; the totals count them all."""

    concept: Concept
    own: Concept
    upper: list[Cover]
    lower: list[Cover]
    upper_total: int
    lower_total: int
    intent_generators: Generators
    extent_generators: Generators
    refined: Concept
    stability: Stability
    separation: float
    role: Role | None


def describe(context: Context, concept: Concept, most: int = COVER_CAP) -> Details:
    extent, intent = concept
    up, down = steps_down(context.transposed, dual(concept)), steps_down(context, concept)
    most = min(most, max(NAME_CAP // max(len(extent) + len(intent), 1), 2))
    upper_intents, lower_extents = [step.extent for step in up], [step.extent for step in down]
    return Details(
        concept,
        own_labels(context, concept),
        [Cover(dual(s.taken_from(dual(concept))), without(intent, s.extent)) for s in up[:most]],
        [Cover(s.taken_from(concept), without(extent, s.extent)) for s in down[:most]],
        len(up),
        len(down),
        minimal_generators(intent, upper_intents),
        minimal_generators(extent, lower_extents),
        refined(context, concept),
        stability_above(extent, lower_extents),
        separation(context, concept),
        role(context, concept),
    )


def refined(context: Context, concept: Concept) -> Concept:
    """The refined biclique: a side of two or more loses what all its faces have in common."""
    sides = zip(concept, own_labels(context, concept), strict=True)
    return Concept(*(without(side, own) if len(side) > 1 else side for side, own in sides))


def role(context: Context, concept: Concept) -> Role | None:
    """In a reflexive context: a maximal clique, or a face bridge (one of 2, with two covers)."""
    if not context.reflexive or concept.extent != concept.intent or not concept.extent:
        return None
    bridge = len(concept.extent) == 2 and not own_labels(context, concept).extent
    return "face bridge" if bridge else "clique"
