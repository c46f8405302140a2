"""The exercises in order, and the variant of them that a seed gives."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from fcaviz.network import Network
from fcaviz.teaching.learn.exercises import on_concepts, on_rules, on_scores, one_tie
from fcaviz.teaching.learn.exercises.exercise import Chooser, Exercise
from fcaviz.teaching.learn.exercises.material import Material


class Task(NamedTuple):
    """`hint` says how to go about it, and names no part of an answer."""

    title: str
    make: Callable[[Material, Chooser], Exercise | None]
    hint: str


# Later ones go on from what earlier ones chose.
TASKS = {
    "derive": Task(
        "Derive a set",
        on_concepts.derive,
        "Look at the marked lines only. One gap among them rules a name out.",
    ),
    "complete": Task(
        "Complete a concept",
        on_concepts.complete,
        "One gap rules a name out. On the way back, go through the whole table.",
    ),
    "label": Task(
        "Label the diagram", on_concepts.label, "From a dot, go up and collect the names."
    ),
    "faces": Task(
        "Find the faces",
        on_concepts.faces,
        "Take one line at a time, and compare the names of the concepts at its two ends.",
    ),
    "generators": Task(
        "Find the generators",
        on_concepts.generators,
        "Write down that side's faces, take a name from each, and drop any name to spare.",
    ),
    "refine": Task(
        "Refine a biclique",
        on_concepts.refine,
        "Start from the concept's own side, count its names, and see which stand at its dot.",
    ),
    "biface": Task(
        "Bi-face",
        on_scores.biface,
        "Find the dot with the node's name, and all that hold it. Then look again at that first "
        "dot, and at any with an empty side.",
    ),
    "crossface": Task(
        "Cross-face",
        on_scores.crossface,
        "A clique must be as large as it can be. A face bridge is in no triangle, and has no "
        "dead end.",
    ),
    "wfca": Task("WFCA", on_scores.wfca, "Find the dot with the column's name, and go down."),
    "tie": Task(
        "One more tie",
        one_tie.one_tie,
        "A concept ends if its block gets a gap, or if a row or a column can now join it.",
    ),
    "rules": Task(
        "Test an implication",
        on_rules.implications,
        "First find the rows that have every column before the arrow. No other row matters.",
    ),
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
