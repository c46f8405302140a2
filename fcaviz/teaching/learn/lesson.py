"""What the steps are worked out on, what one step holds, and its pictures."""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fcaviz._base.short_text import label_lines
from fcaviz.draw import palette
from fcaviz.draw.crosstable import NO_CONCEPT, block_order
from fcaviz.draw.hasse.hasse_scene import Marks, concept_id, hasse_scene
from fcaviz.draw.scene import Key, Label, Scene
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.concept_details import Cover, Details, describe
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.lattice.diagram import Diagram, diagram_of
from fcaviz.fca.lattice.parts import whole
from fcaviz.network import Network, Noun
from fcaviz.teaching.learn.prose import MOST_NAMES, Names, Text, compose

# What the steps are worked out on: a small network, its lattice, one concept and one node.

MOST_LINES = 40  # rows, and columns
MOST_CONCEPTS = 150


def teaching_lattice(network: Network) -> Diagram:
    """The lattice of the plain adjacency, if it is small enough to follow and has a middle."""
    context = adjacency_context(network)
    if max(context.shape) > MOST_LINES:
        raise LimitError(f"This network has over {MOST_LINES} nodes of one kind.")
    diagram = whole(context, MOST_CONCEPTS)
    if diagram is None:
        raise LimitError(f"This network has over {MOST_CONCEPTS} concepts.")
    if len(diagram.concepts) < 3:
        raise InputError("This network has fewer than three concepts.")
    return diagram


@dataclass(frozen=True)
class Lesson:
    """`extent` and `node` are wishes: without a usable one, a telling one is taken.

    `sample` is the gallery key, if this is a paper's example. `stage` is the part reached, from 1,
    in a step that has several.
    """

    network: Network
    extent: tuple[int, ...] | None = None
    node: int | None = None
    sample: str | None = None
    stage: int = 1

    @cached_property
    def context(self) -> Context:
        return adjacency_context(self.network)

    @cached_property
    def diagram(self) -> Diagram:
        return teaching_lattice(self.network)

    @cached_property
    def middle(self) -> list[Details]:
        """Every concept but the top and the bottom: these have faces both ways."""
        return [describe(self.context, concept) for concept in self.diagram.concepts[1:-1]]

    @cached_property
    def red(self) -> Details:
        """The concept that the walk follows."""

        def merit(details: Details) -> tuple[bool, int, int]:
            sizes = list(map(len, details.concept))
            return details.concept.extent == self.extent, min(*sizes, 3), -abs(sum(sizes) - 7)

        return max(self.middle, key=merit)

    @property
    def concept(self) -> Concept:
        return self.red.concept

    @property
    def below(self) -> Cover:
        return self.red.lower[0]

    @property
    def above(self) -> Cover:
        return self.red.upper[0]

    @cached_property
    def nouns(self) -> tuple[Noun, Noun]:
        """What rows and columns are called. One word for both would make the steps unreadable."""
        source, target = self.context.wording.source, self.context.wording.target
        if source != target:
            return source, target
        return (
            Noun(f"row {source.one}", f"row {source.many}"),
            Noun(f"column {source.one}", f"column {source.many}"),
        )

    def rows(self, objects: Iterable[int]) -> Names:
        return Names(self.context.object_names(objects), "mode-1")

    def columns(self, attributes: Iterable[int]) -> Names:
        return Names(self.context.attribute_names(attributes), "mode-2")

    def say(self, template: str, **fields: object) -> Text:
        """`compose`, with the network's own words and the red concept's sides at hand."""
        (row, column), verb = self.nouns, self.context.wording.verb
        extent, intent = self.concept
        words = {
            "row": row.one,
            "rows": row.many,
            "column": column.one,
            "columns": column.many,
            "has": verb.one,
            "have": verb.many,
            "extent": self.rows(extent),
            "intent": self.columns(intent),
            "height": row.count(len(extent)),
            "width": column.count(len(intent)),
            "extent_has": verb.form(len(extent)),
        }
        return compose(template, **words | fields)


# One step of the walk: an idea, a picture, and a question with a reply to every answer.


class Choice(NamedTuple):
    label: str
    right: bool
    reply: Text


class Question(NamedTuple):
    prompt: Text
    choices: list[Choice]


class Table(NamedTuple):
    """A cross table with the cells of `red` filled, and the labels of `picked` marked."""

    context: Context
    red: Concept = NO_CONCEPT
    picked: Concept = NO_CONCEPT
    rows: Sequence[int] | None = None
    columns: Sequence[int] | None = None


class Formula(NamedTuple):
    """The same sum in words or symbols, and with the numbers filled in."""

    general: str
    worked: str


@dataclass(frozen=True)
class Step:
    """A list in `body` is a bullet list.

    `stages` counts the parts of a step that is shown bit by bit. `node` is the node that the step
    is worked out for, where the reader may choose another.
    """

    title: str
    body: Sequence[Text | list[Text] | Formula]
    picture: Scene | Table
    question: Question
    stages: int = 0
    node: int | None = None


def ask(prompt: Text, choices: Iterable[Choice]) -> Question:
    """Different choices only, in an order that repeats but does not give the answer away."""
    distinct = {choice.label: choice for choice in sorted(choices, key=lambda one: one.right)}
    return Question(
        prompt, sorted(distinct.values(), key=lambda one: zlib.crc32(one.label.encode()))
    )


def ask_number(
    prompt: Text, answer: float, slips: Iterable[float], reply: Text, hint: Text
) -> Question:
    """`slips` are likely wrong answers; the first two that differ from the answer are offered."""
    right = number(answer)
    labels = dict.fromkeys(number(slip) for slip in (*slips, answer + 1, answer + 2) if slip >= 0)
    wrong = [label for label in labels if label != right][:2]
    choices = [Choice(right, True, reply), *(Choice(label, False, hint) for label in wrong)]
    return Question(prompt, sorted(choices, key=lambda choice: float(choice.label)))


def number(value: float) -> str:
    return f"{round(value, 3):g}"


# The drawings of the other pages, cut down to what one step is about.

MOST_COVERS = 5  # drawn side by side with all their names


def block(lesson: Lesson, red: Concept, picked: Concept = NO_CONCEPT) -> Table:
    """The table with the lesson's concept moved into one corner."""
    return Table(lesson.context, red, picked, *block_order(lesson.context, lesson.concept))


def close_up(
    lesson: Lesson, concept: Concept, covers: Sequence[Cover], with_rows: bool = True
) -> Scene:
    """A concept and its covers on one side, left to right, with a face on each line."""
    shown = [cover.concept for cover in covers[:MOST_COVERS]]
    diagram = diagram_of(lesson.context, [concept, *shown])
    scene = spelled_out(lesson, diagram, concept, with_rows=with_rows)
    own_y, cover_y = (0.25, 0.75) if diagram.concepts[0] == concept else (0.75, 0.25)
    across = np.linspace(0.08, 0.92, len(shown)).tolist() if len(shown) > 1 else [0.8]
    places = {one: (x, cover_y) for one, x in zip(shown, across, strict=True)}
    places[concept] = 0.5 if len(shown) > 1 else 0.2, own_y
    scene.move({concept_id(one): place for one, place in places.items()})
    for link in scene.links:  # pale, as they pass under the lists of names
        link.opacity = 0.35
    scene.frame, scene.order = f"close-{scene.frame}", None
    if len(covers) > MOST_COVERS:
        scene.note = f"Showing {MOST_COVERS} of the {len(covers)} lines."
    return scene


def spelled_out(
    lesson: Lesson,
    diagram: Diagram,
    selected: Concept | None = None,
    marks: Marks | None = None,
    with_rows: bool = True,
) -> Scene:
    """A few concepts with all their names."""
    context = lesson.context
    scene = hasse_scene(context, diagram, selected, "none", marks)
    scene.legend.append(Key(lesson.nouns[1].many, palette.MODE_2, "text"))
    scene.legend += [Key(lesson.nouns[0].many, palette.MODE_1, "text")] if with_rows else []
    for dot, (extent, intent) in zip(scene.dots, diagram.concepts, strict=True):
        columns, rows = context.attribute_names(intent), context.object_names(extent)
        above = Label(label_lines(columns, MOST_NAMES), "above", palette.MODE_2, 2)
        below = Label(label_lines(rows * with_rows, MOST_NAMES), "below", palette.MODE_1, 2)
        dot.labels += [label for label in (above, below) if label.lines]
        dot.radius = 11
    return scene
