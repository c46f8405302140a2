"""Lattices to draw, and plain counts of what is wrong with a drawing. The benchmark uses both."""

import numpy as np
from scipy.linalg import block_diag

from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice.diagram import whole
from tests.support import from_table


def grid(*sides):
    """The product of chains of these lengths. Sides of 2 make a cube."""
    return from_table(block_diag(*(1 - np.tri(side - 1, k=-1) for side in sides)) == 0)


def random_context(seed, least=12, most=32):
    random = np.random.default_rng(seed)
    while True:
        shape = random.integers(6, 12), random.integers(5, 9)
        context = context_of(from_table(random.random(shape) < random.uniform(0.3, 0.55)))
        if (diagram := whole(context, most)) and len(diagram.concepts) >= least:
            return context


def faults(places, covers):
    """In the unit square: crossings, directions to 0.5°, and dots within 0.012 of a line."""
    places = (places - places.min(axis=0)) / np.ptp(places, axis=0).clip(1e-9)
    covers = np.array(covers)
    start = places[covers[:, 0], None]
    along, to_dot = places[covers[:, 1], None] - start, places - start
    side = (along[..., 0] * to_dot[..., 1] - along[..., 1] * to_dot[..., 0]).round(9)
    parted = side[:, covers[:, 0]] * side[:, covers[:, 1]] < 0
    angles = np.degrees(np.arctan2(along[:, 0, 1], along[:, 0, 0])) % 180
    share = ((to_dot * along).sum(axis=2) / np.square(along).sum(axis=2)).clip(0, 1)
    gaps = np.linalg.norm(to_dot - share[..., None] * along, axis=2)
    np.put_along_axis(gaps, covers, 1, axis=1)
    directions = len(set((2 * angles).round().tolist()))
    return int((parted & parted.T).sum()) // 2, directions, int((gaps < 0.012).any(axis=0).sum())
