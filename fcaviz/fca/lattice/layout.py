"""Where the concepts of a line diagram lie: which layout is used, and what it is told."""

from functools import lru_cache
from typing import Literal, NamedTuple, get_args

import numpy as np

from fcaviz._base.short_text import label_lines, pixel_width
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.additive import additive_layout, is_distributive
from fcaviz.fca.lattice.diagram import MOST_DRAWN, Diagram, reduced_labels
from fcaviz.fca.lattice.layered import is_star, layered_layout
from fcaviz.fca.lattice.legibility import Order

LayoutKind = Literal["additive", "layered"]

MOST_ADDITIVE = 48  # concepts; among more, an additive diagram rarely keeps its dots clear


class Layout(NamedTuple):
    """`places` has a row per concept, in the unit square, with y growing downwards."""

    kind: LayoutKind
    places: np.ndarray


def check_kind(kind: object) -> None:
    if kind is not None and kind not in get_args(LayoutKind):
        raise InputError(f"The diagram must be additive or layered, not {kind!r}.")


@lru_cache(maxsize=256)
def layout_of(order: Order, kind: LayoutKind | None = None) -> Layout:
    """By default additive, unless that would put a dot on another's line or dot."""
    if kind == "additive" and order.size > MOST_DRAWN:
        raise LimitError(
            f"An additive diagram can have {MOST_DRAWN} concepts, and this has {order.size:,}."
        )
    if kind == "layered" or not order.covers or is_star(order.size, order.edges):
        return Layout("layered", layered_layout(order).round(4))
    wanted = kind == "additive" or (order.size <= MOST_DRAWN and is_distributive(order))
    if wanted or order.size <= MOST_ADDITIVE:
        places, touches = additive_layout(order)
        if wanted or not touches:
            return Layout("additive", places)
    return layout_of(order, "layered")


def order_of(context: Context, diagram: Diagram) -> Order:
    """With room for the reduced labels, whichever labels are shown."""
    widths = []
    for own in reduced_labels(diagram):
        above, below = (pixel_width(lines) for lines in name_lines(context, diagram, own))
        widths.append((above, below))
    place = {concept: at for at, concept in enumerate(diagram.concepts)}
    dual = tuple(place.get(Concept(b, a), -1) for a, b in diagram.concepts)
    return Order(len(place), tuple(diagram.covers), tuple(widths), None if -1 in dual else dual)


def name_lines(context: Context, diagram: Diagram, own: Concept) -> tuple[list[str], list[str]]:
    """What is written above a dot, and below it. A part has more names to a dot, so cuts them."""
    crowded = len(diagram.concepts) > 15 and not diagram.complete
    return (
        label_lines(context.attribute_names(own.intent), 2 if crowded else 3),
        label_lines(context.object_names(own.extent), 1 if crowded else 3),
    )
