"""A nested diagram as a scene: a ring for each outer concept, with the inner lattice in it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from fcaviz.draw import palette
from fcaviz.draw.hasse.dot_labels import LabelMode, dot_labels, object_labels
from fcaviz.draw.hasse.hasse_scene import Marks, scene_at
from fcaviz.draw.scene import Dot, Key, Label, Link, Scene
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.layout import LayoutKind, layout_of, order_of
from fcaviz.fca.lattice.nesting import Factor, Nesting

KINDS: tuple[LayoutKind | None, ...] = (None, "layered")
APART = 2.2  # radii from the middle of a ring to that of the next
FILLING = 0.9  # of its radius, by the inner lattice
_TURNS = np.linspace(0, 2 * np.pi, 60, endpoint=False)
_CIRCLE = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


def nested_scene(
    context: Context,
    nesting: Nesting,
    selected: Concept | None = None,
    labels: LabelMode = "reduced",
    marks: Marks | None = None,
    faces: bool = True,
    layout: LayoutKind | None = None,
) -> Scene:
    """`Scene.dots` begins with the concepts. The vacant places follow."""
    diagram, outer, inner, pairs = nesting
    centres, radii = _rings(outer)
    kinds = [layout] if layout else KINDS
    inside = max((_in_circle(_places(inner, kind)) for kind in kinds), key=partial(_air, radii))
    places = (centres[:, None] + inside * radii).round(4)
    unit = float(np.clip(560 * np.sqrt(radii.prod() / len(inside)) / 4.8, 2.2, 7))
    at_concepts = places[tuple(np.array(pairs).T)]
    scene = scene_at(context, diagram, at_concepts, unit, selected, labels, marks, faces)

    dot_at = {pair: at for at, pair in enumerate(pairs)}
    inner_covers = set(inner.diagram.covers)
    for link in scene.links:  # the outer and inner lines stand for the others, except for faces
        rings, spots = zip(pairs[link.source], pairs[link.target], strict=True)
        if not (link.label or (rings[0] == rings[1] and spots in inner_covers)):
            link.opacity = 0
    for ring, spot in product(range(len(centres)), range(len(inside))):
        if (ring, spot) not in dot_at:
            dot_at[ring, spot] = len(scene.dots)
            scene.dots.append(_vacant(f"{ring}.{spot}", places[ring, spot], 0.42 * unit))
    _join(scene, dot_at, len(centres), inner.diagram.covers, len(pairs))
    if labels == "reduced":
        below, codes = object_labels(context, diagram)
        scene.legend += codes
        for dot, named in zip(scene.dots, below, strict=False):
            dot.labels = [*(tag for tag in dot.labels if tag.bold), *named]
        for spot, named in enumerate(_attribute_labels(inner)):
            scene.dots[dot_at[0, spot]].labels += named
        for ring, named in enumerate(_attribute_labels(outer)):
            if named:
                scene.dots.append(_vacant(f"ring {ring}", centres[ring] - radii * (0, 1), 0))
                scene.dots[-1].labels = [replace(label, bold=True, priority=3) for label in named]
    scene.legend.insert(1, Key("no concept", palette.MUTED, "vacant"))
    description = f"Nested Hasse diagram of {len(pairs):,} concepts"
    return replace(
        scene,
        frame=f"nested-{scene.frame}-{'.'.join(map(str, outer.attributes))}",
        rings=[(centre + _CIRCLE * radii).round(4).tolist() for centre in centres],
        ring_lines=[centres[list(cover)].round(4).tolist() for cover in outer.diagram.covers],
        bounds=((0, 1), (0, 1)),
        description=description,
        meaning=f"{description}.",
    )


def _attribute_labels(factor: Factor) -> list[list[Label]]:
    named, _ = dot_labels(factor.context, factor.diagram, "reduced")
    return [[label for label in own if label.side == "above"] for own in named]


def _vacant(name: str, place: np.ndarray, radius: float) -> Dot:
    return Dot(name, float(place[0]), float(place[1]), radius, palette.MUTED, vacant=True)


def _join(
    scene: Scene,
    dot_at: dict[tuple[int, int], int],
    rings: int,
    covers: Sequence[tuple[int, int]],
    concepts: int,
) -> None:
    """Pale inner lines to the vacant places. Those between two concepts are there already."""
    ends = [(dot_at[ring, low], dot_at[ring, up]) for ring in range(rings) for low, up in covers]
    scene.links[:0] = [Link(*two, width=0.7, opacity=0.3) for two in ends if max(two) >= concepts]


def _places(factor: Factor, layout: LayoutKind | None) -> np.ndarray:
    """Names get no room of their own, which in so small a drawing would bend it out of shape."""
    order = order_of(factor.context, factor.diagram)
    return layout_of(order._replace(label_widths=((0, 0),) * order.size), layout).places


def _in_circle(places: np.ndarray) -> np.ndarray:
    """Around the middle of the unit circle, stretched to take as much of it as they can."""
    places = places - (places.min(axis=0) + places.max(axis=0)) / 2
    shapes = [places * (wider, 1) for wider in (1, 0.8, 0.9, 1.1, 1.25)]
    fitted = [FILLING * one / max(np.hypot(*one.T).max(), 0.3) for one in shapes]
    return max(fitted, key=lambda one: np.ptp(one, axis=0).prod())


def _air(radii: np.ndarray, places: np.ndarray) -> float:
    """How far the dots are from their nearest neighbours, where a frame is wider than high."""
    apart = np.linalg.norm((places[:, None] - places) * radii * (1.4, 1), axis=2)
    return float(np.sqrt((apart + np.eye(len(places))).min(axis=1)).sum())


def _rings(outer: Factor) -> tuple[np.ndarray, np.ndarray]:
    """The middles and the two radii of the largest rings that keep apart, in either layout."""
    lower, upper = np.array(outer.diagram.covers, dtype=int).reshape(-1, 2).T
    options = []
    for kind, shape in product(KINDS, (0.75, 1, 1.25, 1.5, 2)):
        places = _places(outer, kind)
        span = np.ptp(places, axis=0)
        places = 0.5 + (places - (places.min(axis=0) + span / 2)) / np.where(span, span, 1)
        for height in np.geomspace(0.5 / max(shape, 1), 0.01, 100):
            radii = np.array([shape * height, height])
            centres = radii + places * (1 - 2 * radii)
            apart = (centres[:, None] - centres) / radii
            gaps = np.linalg.norm(apart, axis=2) + APART * np.eye(len(places))
            if gaps.min() >= APART:
                break
        # A line that passes behind a third ring would seem to end there.
        along = apart[upper, lower][:, None]
        shares = (-(apart[lower] * along).sum(axis=2) / (along**2).sum(axis=2)).clip(0, 1)
        passing = np.linalg.norm(apart[lower] + shares[..., None] * along, axis=2)
        hidden = np.count_nonzero(passing < 0.9) - 2 * len(lower)
        options.append(
            (radii.prod() * shape**-0.25 / (1 + 3 * hidden / len(places)), centres, radii)
        )
    return max(options, key=lambda option: option[0])[1:]
