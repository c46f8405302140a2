"""One step of the walk: an idea, a picture, and a question with a reply to every answer."""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fcaviz.draw.crosstable import NO_CONCEPT
from fcaviz.draw.scene import Scene
from fcaviz.fca.context import Concept, Context
from fcaviz.learn.prose import Text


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
