"""The exercises in order, and the variant of them that a seed gives."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from fcaviz.network import Network
from fcaviz.teaching.learn.exercises import on_concepts, on_scores, one_tie
from fcaviz.teaching.learn.exercises.exercise import Chooser, Exercise
from fcaviz.teaching.learn.exercises.material import Material


class Task(NamedTuple):
    title: str
    make: Callable[[Material, Chooser], Exercise | None]


# Later ones go on from what earlier ones chose.
TASKS = {
    "derive": Task("Derive a set", on_concepts.derive),
    "complete": Task("Complete a concept", on_concepts.complete),
    "label": Task("Label the diagram", on_concepts.label),
    "faces": Task("Find the faces", on_concepts.faces),
    "generators": Task("Find the generators", on_concepts.generators),
    "refine": Task("Refine a biclique", on_concepts.refine),
    "biface": Task("Bi-face", on_scores.biface),
    "crossface": Task("Cross-face", on_scores.crossface),
    "wfca": Task("WFCA", on_scores.wfca),
    "tie": Task("One more tie", one_tie.one_tie),
}


@dataclass(frozen=True)
class Variant:
    material: Material
    seed: int
    exercises: dict[str, Exercise]


def make_variant(network: Network, seed: int = 1) -> Variant:
    """Set the exercises on a small network. The same network and seed give the same ones.

    Raises `LimitError` if the network is too large to work on by hand; `small_part` then helps.

    >>> path = Network.build("undirected", "abc", [(0, 1), (1, 2)])
    >>> exercise = make_variant(path, seed=2).exercises["wfca"]
    >>> print(exercise.given[0], exercise.questions[1].prompt)
    Score the column a. What is its WFCA score?
    >>> exercise.questions[1].check("0.5").right
    True
    """
    material = Material(network)
    chooser = Chooser(material, seed)
    made = {key: task.make(material, chooser) for key, task in TASKS.items()}
    return Variant(material, seed, {key: one for key, one in made.items() if one})
