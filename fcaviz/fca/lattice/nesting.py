"""A lattice inside the product of two smaller ones, whose attributes are a split of its own."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from fcaviz.errors import InputError, LimitError
from fcaviz.fca.bitsets import bitset, members
from fcaviz.fca.context import Context
from fcaviz.fca.lattice.diagram import Diagram, whole
from fcaviz.network.wording import name_list

MOST_NESTED = 1000  # concepts
MOST_RINGS, MOST_INSIDE, MOST_SPOTS = 48, 120, 3000  # the last is the product of the two
STARTS, MOST_LOOKS = 8, 3_000_000  # of the search for a split; a look is at one intent


class Factor(NamedTuple):
    """Some attributes, with the context and the lattice that they make alone."""

    attributes: tuple[int, ...]
    context: Context
    diagram: Diagram


class Nesting(NamedTuple):
    """`pairs` gives each concept of the `diagram` its outer and its inner concept."""

    diagram: Diagram
    outer: Factor
    inner: Factor
    pairs: list[tuple[int, int]]


def nested(context: Context, outer: Sequence[int] = ()) -> Nesting:
    """With these attributes outside, or with none, those of a split that draws well."""
    columns = range(context.shape[1])
    if len(columns) < 2:
        raise InputError("A nested diagram needs at least two attributes.")
    diagram = whole(context, MOST_NESTED)
    if diagram is None:
        raise LimitError(f"The lattice has over {MOST_NESTED:,} concepts, too many to nest.")
    intents = [bitset(concept.intent) for concept in diagram.concepts]
    chosen = bitset(outer) or _proposed(intents, len(columns))
    if chosen.bit_count() == len(columns):
        raise InputError("A nested diagram needs at least one attribute left for the inside.")
    rings, inside = _sizes(intents, chosen)
    if not _fits(rings, inside):
        raise LimitError(
            f"{'That' if outer else 'The best'} split gives {rings:,} rings of {inside:,} dots "
            f"each, too many to draw: the most is {MOST_RINGS} rings, {MOST_INSIDE} dots in each "
            f"and {MOST_SPOTS:,} in all."
        )
    sides = chosen, bitset(columns) ^ chosen
    first, second = (_factor(context, tuple(members(side))) for side in sides)
    places = [
        {bitset(own[m] for m in concept.intent): at for at, concept in enumerate(part.concepts)}
        for own, _, part in (first, second)
    ]
    pairs = [(places[0][intent & sides[0]], places[1][intent & sides[1]]) for intent in intents]
    caption = (
        f"{diagram.caption} They are the filled dots. The rings are the concepts of "
        f"{name_list(first.context.attributes, 12)}, and each holds the lattice of the rest."
    )
    return Nesting(replace(diagram, caption=caption), first, second, pairs)


def _factor(context: Context, attributes: tuple[int, ...]) -> Factor:
    table = context.rows[:, list(attributes)]
    table.sort_indices()
    part = Context(context.objects, tuple(context.attribute_names(attributes)), table)
    diagram = whole(part, MOST_NESTED)
    assert diagram
    return Factor(attributes, part, diagram)


def _sizes(intents: Sequence[int], outer: int) -> tuple[int, int]:
    """A part's intents are the whole's, cut down to its attributes."""
    inner = ~outer
    return len({intent & outer for intent in intents}), len({intent & inner for intent in intents})


def _fits(rings: int, inside: int) -> bool:
    return rings <= MOST_RINGS and inside <= MOST_INSIDE and rings * inside <= MOST_SPOTS


def _proposed(intents: Sequence[int], columns: int) -> int:
    """Few places in all, and few in each lattice. Attributes change sides while that helps."""
    costs: dict[int, tuple[int, int]] = {}

    def cost(outer: int) -> tuple[int, int]:
        if outer not in costs:
            rings, inside = _sizes(intents, outer)
            idle = 0 if 0 < outer.bit_count() < columns else 2
            costs[outer] = (
                idle + (not _fits(rings, inside)),
                rings * inside * (inside**2 + 4 * rings**2),
            )
        return costs[outer]

    def has_budget() -> bool:
        return len(costs) * len(intents) < MOST_LOOKS

    # An attribute that half the concepts have divides the lattice best.
    held = [sum(intent >> m & 1 for intent in intents) for m in range(columns)]
    for start in sorted(range(columns), key=lambda m: abs(2 * held[m] - len(intents)))[:STARTS]:
        outer, before = 1 << start, 0
        while outer != before and has_budget():
            before = outer
            outer = min([outer, *(outer ^ 1 << m for m in range(columns))], key=cost)
            if outer == before:  # perhaps two can, together
                pairs = (1 << m | 1 << n for m in range(columns) for n in range(m))
                outer = min([outer, *(outer ^ two for two in pairs if columns <= 40)], key=cost)
    return min(costs, key=costs.__getitem__)
