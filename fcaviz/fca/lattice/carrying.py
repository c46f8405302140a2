"""Carries a diagram over an edit: the concepts that remain stay, and new ones find room."""

from collections.abc import Callable, Hashable, Iterator

import numpy as np

from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.diagram import Diagram
from fcaviz.fca.lattice.legibility import REACH, TOUCH, Judge, Order

GAP, LEAST_GAP = 0.09, 0.025  # down a line: where there is room, and at least
NUDGES = [(x, y) for x in (-5, -3, 0, 3, 5) for y in (-3, 0, 3) if x or y]  # in 1 / REACH
MOST_NUDGED = 3


def remaining(old: Context, before: Diagram, new: Context, after: Diagram) -> dict[int, int]:
    """For each concept that was there before, its place in the old diagram.

    One that gains an object or an attribute is still the same, so one side has to agree.
    Names that only one context has are passed over, once the exact matches are made.
    """
    shared = [set(old.objects) & set(new.objects), set(old.attributes) & set(new.attributes)]

    def sides(context: Context, concept: Concept) -> tuple[frozenset[str], ...]:
        names = context.object_names(concept.extent), context.attribute_names(concept.intent)
        return tuple(map(frozenset, names))

    keys: list[Callable[[tuple[frozenset[str], ...]], Hashable]] = [
        lambda both: both,
        lambda both: both[1],
        lambda both: both[0],
        lambda both: (both[0] & shared[0], both[1] & shared[1]),
    ]
    left = {at: sides(old, concept) for at, concept in enumerate(before.concepts)}
    found: dict[int, int] = {}
    for key in keys:
        offered = {key(both): at for at, both in left.items()}
        for at, concept in enumerate(after.concepts):
            if at not in found and (was := offered.pop(key(sides(new, concept)), None)) is not None:
                found[at] = was
                del left[was]
    return found


def places_around(order: Order, kept: dict[int, tuple[float, float]]) -> np.ndarray:
    """All places, given some. One of those moves only for the order, or to get off a line."""
    new = [at for at in range(order.size) if at not in kept]
    places = _ordered(order, kept)
    if not order.covers:
        return places
    corner = np.minimum(places.min(axis=0), 0)
    unit = (np.maximum(places.max(axis=0), 1) - corner) / REACH
    judge = Judge(order, step=REACH // 10)

    def faults(tries: np.ndarray) -> np.ndarray:
        x, y = np.ascontiguousarray(np.rint((tries - corner) / unit).T, dtype=np.int16)
        found, fit = np.full((2, len(tries)), 1 << 40), judge.is_ordered(x, y)
        fit &= (tries[:, judge.lower, 1] - tries[:, judge.upper, 1] > LEAST_GAP / 2).all(axis=1)
        if fit.any():
            found[:, fit] = judge.costs(x[:, fit], y[:, fit])
        return found

    for at in new * 2:  # the second time, each knows where the others are
        spots = np.array([places[at], *_spots(order, places, at)])
        tries = np.repeat(places[None], len(spots), axis=0)
        tries[:, at] = spots
        places = tries[np.argmin((1, TOUCH) @ faults(tries))]
    for _ in range(MOST_NUDGED):
        if not (touches := faults(places[None])[1, 0]):
            break
        tries = np.tile(places, (order.size, len(NUDGES), 1, 1))
        tries[range(order.size), :, range(order.size)] += NUDGES * unit
        found = np.hstack([faults(some) for some in tries])
        best = np.lexsort(found)[0]
        if found[1, best] >= touches:
            break
        places = tries.reshape(-1, order.size, 2)[best]
    return places


def _ordered(order: Order, kept: dict[int, tuple[float, float]]) -> np.ndarray:
    """Each new concept among its neighbours, and every concept below its covers."""
    lower, upper = order.edges.T
    places = np.array([kept.get(at, (0.5, 0.0)) for at in range(order.size)], dtype=float)
    # How low each may lie, and how many new concepts must fit in on the way there.
    floor, between = np.full(order.size, np.inf), np.zeros(order.size)
    for at in reversed(range(order.size)):
        if at in kept:
            floor[at] = places[at, 1]
        elif len(covers := lower[upper == at]):
            floor[at], between[at] = floor[covers].min(), between[covers].max() + 1
    for at in range(order.size):
        above = places[upper[lower == at]]
        ceiling = above[:, 1].max(initial=-np.inf)
        if at not in kept:
            if len(above) and np.isfinite(floor[at]):
                places[at, 1] = ceiling + (floor[at] - ceiling) / (between[at] + 1)
            elif len(above) or np.isfinite(floor[at]):
                places[at, 1] = ceiling + GAP if len(above) else floor[at] - GAP * between[at]
            places[at, 0] = above[:, 0].mean() if len(above) else 0.5
        if places[at, 1] < ceiling + (LEAST_GAP / 2 if at in kept else LEAST_GAP):
            places[at, 1] = ceiling + LEAST_GAP
    return places


def _spots(order: Order, places: np.ndarray, at: int) -> Iterator[np.ndarray]:
    """A grid between a concept's covers, and where one of its lines would equal another."""
    lower, upper = order.edges.T
    above, below = places[upper[lower == at]], places[lower[upper == at]]
    ceiling = above[:, 1].max() if len(above) else places[at, 1]
    floor = below[:, 1].min() if len(below) else places[at, 1]
    for y in np.linspace(ceiling, floor, 7)[1:-1]:
        yield from (np.array([x, y]) for x in np.linspace(0, 1, 25))
    for line in np.unique((places[lower] - places[upper]).round(6), axis=0):
        for spot in (*(above[:2] + line), *(below[:2] - line)):
            if ceiling < spot[1] < floor and 0 <= spot[0] <= 1:
                yield spot
