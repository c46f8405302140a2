"""The steps from the network as read to the one that is analysed.

A step is plain data, so that the app, the command line and Python share it, and it can be saved,
undone and put into words.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.errors import InputError
from fcaviz.network.steps.records import Merge, Period, Sign, Threshold, Where
from fcaviz.network.steps.shape import Backbone, Core, Largest, Mutual, Projection, Reverse, Swap
from fcaviz.network.steps.step import Step
from fcaviz.network.wording import capital

if TYPE_CHECKING:
    from fcaviz.network.network import Network

S = TypeVar("S", bound=Step)

# The order in which the app and the command line take them.
ORDER = (
    Where,
    Period,
    Sign,
    Merge,
    Threshold,
    Reverse,
    Mutual,
    Swap,
    Projection,
    Backbone,
    Core,
    Largest,
)


def take_step(network: Network, step: Step, progress: Progress | None = None) -> Network:
    """The network after the step, with a note on it and the way back."""
    progress = progress or Progress()
    progress.check()
    after = step.apply(network, progress)
    action, left = step.action(network), ""
    if (len(after), len(after.edges)) != (len(network), len(network.edges)):
        left = f": {after.size_text}"
    noted = after.with_note(f"{capital(action)}{left}.")
    return noted.replace(history=(*network.history, (network, step)))


def find(steps: Iterable[Step], kind: type[S]) -> S | None:
    return next((step for step in steps if isinstance(step, kind)), None)


def placed(steps: Iterable[Step], new: Step) -> tuple[Step, ...]:
    """With `new` in place of the step in its slot, or else where `ORDER` puts it."""
    steps = tuple(steps)
    slots = [step.slot for step in steps]
    place = slots.index(new.slot) if new.slot in slots else _place(steps, type(new))
    while place < len(steps) and steps[place].key == new.key and slots[place] != new.slot:
        place += 1
    return (*steps[:place], new, *(step for step in steps[place:] if step.slot != new.slot))


def stage_before(network: Network, kind: type[Step]) -> Network:
    """The network that a step of this kind is taken on, or would be."""
    return [*(before for before, _ in network.history), network][_place(network.steps, kind)]


def _place(steps: tuple[Step, ...], kind: type[Step]) -> int:
    kinds = [type(step) for step in steps]
    if kind in kinds:
        return kinds.index(kind)
    later = ORDER[ORDER.index(kind) :]
    return next((at for at, other in enumerate(kinds) if other in later), len(steps))


def without(steps: Iterable[Step], kind: type[Step]) -> tuple[Step, ...]:
    """Less the steps of this kind, and the backbone with its projection."""
    gone = (kind, Backbone) if kind is Projection else kind
    return tuple(step for step in steps if not isinstance(step, gone))


def origin_modes(network: Network) -> tuple[int, ...]:
    """For each of its modes, which mode of the network as read that is."""
    modes = (1, 2)[: len(network.origin.mode_ranges)]
    for step in network.steps:
        if isinstance(step, Swap):
            modes = modes[::-1]
        elif isinstance(step, Projection):
            modes = (modes[step.mode - 1],)
    return modes


def matching_nodes(old: Network, new: Network) -> list[int | None]:
    """Each node's index in another version of the network, by name; None if it is absent there."""

    def keys(network: Network) -> Iterable[tuple[int, str]]:
        modes = np.array(origin_modes(network))[network.mode - 1].tolist()
        return zip(modes, network.names, strict=True)

    place = {key: node for node, key in enumerate(keys(new))}
    return [place.get(key) for key in keys(old)]


def dump_steps(steps: Iterable[Step]) -> list[dict[str, Any]]:
    return [{"step": step.key, **_as_json(asdict(step))} for step in steps]


def _as_json(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: list(v) if isinstance(v, tuple) else v for name, v in fields.items()}


def load_steps(saved: object) -> tuple[Step, ...]:
    kinds: Mapping[str, Any] = {kind.key: kind for kind in ORDER}
    try:
        if not isinstance(saved, list):
            raise TypeError
        return tuple(
            kinds[entry["step"]](**{name: v for name, v in entry.items() if name != "step"})
            for entry in saved
        )
    except (TypeError, KeyError):
        raise InputError("The saved steps are damaged.") from None
