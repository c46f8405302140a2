"""Keeps the Hasse diagram still while the network is edited or takes a step."""

from typing import NamedTuple

import numpy as np

from fcaviz.draw.scene import Scene
from fcaviz.fca.context import Context
from fcaviz.fca.lattice.carrying import places_around, remaining
from fcaviz.fca.lattice.diagram import READABLE, Diagram
from fcaviz.ui import canvas, state


class _Seen(NamedTuple):
    context: Context
    diagram: Diagram
    places: list[tuple[float, float]]


def carried_over(context: Context, diagram: Diagram, scene: Scene) -> Scene:
    """The scene as arranged. The concepts that remain of the last one seen keep their places.

    Those are stored like dragged ones, so figures and saved workspaces have them too. A lattice
    that was seen before, as after an undo, looks as it did then.
    """
    scene, notes = canvas.as_arranged(scene), state.scratch()
    if not diagram.complete or len(diagram.concepts) > READABLE:
        return scene
    last: _Seen | None = notes.get("last diagram")
    seen: set[str] = notes.setdefault("diagrams seen", set())
    if last and last.context.fingerprint != context.fingerprint:
        was = remaining(last.context, last.diagram, context, diagram)
        kept = {at: last.places[old] for at, old in was.items()}
        # Where most are new or most are gone, a fresh layout serves better.
        if 2 * len(kept) >= max(len(diagram.concepts), len(last.places)):
            if context.fingerprint not in seen and not any(dot.dragged for dot in scene.dots):
                _keep(scene, kept)
            _set_origins(scene, diagram, kept)
    seen.add(context.fingerprint)
    notes["last diagram"] = _Seen(context, diagram, [(dot.x, dot.y) for dot in scene.dots])
    return scene


def _keep(scene: Scene, kept: dict[int, tuple[float, float]]) -> None:
    assert scene.order
    places = places_around(scene.order, kept)
    if not np.allclose(places, [(dot.x, dot.y) for dot in scene.dots], atol=1e-3):
        by_id = dict(zip((dot.id for dot in scene.dots), places.round(4).tolist(), strict=True))
        state.workspace().positions[scene.frame] = by_id
        scene.move(by_id)


def _set_origins(scene: Scene, diagram: Diagram, kept: dict[int, tuple[float, float]]) -> None:
    """A new concept comes out of a neighbour."""
    origins = dict(kept)
    for lower, upper in [*diagram.covers, *reversed(diagram.covers)]:
        if lower in origins or upper in origins:
            origins.setdefault(lower, origins.get(upper, (0, 0)))
            origins.setdefault(upper, origins[lower])
    for at, origin in origins.items():
        scene.dots[at].origin = origin
