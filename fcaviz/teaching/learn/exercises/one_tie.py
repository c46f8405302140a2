"""Predicting what one more tie changes. A network that has every tie loses one instead."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.covers import without
from fcaviz.fca.lattice.diagram import descend
from fcaviz.network import Network, Noun
from fcaviz.network.edit import with_tie
from fcaviz.teaching.learn.exercises.exercise import Chooser, Exercise, OneOf, Several, printed
from fcaviz.teaching.learn.exercises.material import Material, Side
from fcaviz.teaching.learn.exercises.on_concepts import which_dots
from fcaviz.teaching.learn.exercises.on_scores import MOST_TERMS, exact_score, wfca_score
from fcaviz.teaching.learn.lesson import Choice, Table
from fcaviz.teaching.learn.prose import Text, compose, joined

MOST_TRIED = 14  # cells, as each takes a lattice


@dataclass(frozen=True)
class _Edit:
    material: Material
    row: int
    column: int
    adds: bool

    @cached_property
    def network(self) -> Network:
        target = self.material.node(self.material.columns, self.column)
        return with_tie(self.material.network, self.row, target, self.adds, both=False)

    @cached_property
    def context(self) -> Context:
        return adjacency_context(self.network)

    @cached_property
    def concepts(self) -> list[Concept]:
        return [visit.concept for visit in descend(self.context)]

    @cached_property
    def vanished(self) -> list[Concept]:
        return [concept for concept in self.material.concepts if concept not in self.concepts]

    @property
    def rows(self) -> Side:
        return Side(self.context, 0, self.material.rows.two_mode)

    def holding(self, column: int) -> list[Concept]:
        return [concept for concept in self.concepts if column in concept.intent]


def one_tie(material: Material, chooser: Chooser) -> Exercise | None:
    """None for a lone node, which can have no tie."""
    edits = _edits(material, chooser)
    if not edits:
        return None
    watched = chooser.column
    edit = chooser.pick(
        edits,
        needs=[
            lambda edit: len(edit.holding(watched)) <= MOST_TERMS + 2,
            lambda edit: edit.vanished,
        ],
        wishes=[
            lambda edit: len(edit.vanished) <= 4,
            lambda edit: edit.holding(watched) != material.holding(material.columns, watched),
            lambda edit: edit.column != watched,
        ],
    )
    before = exact_score(material.network, "wfca", material.node(material.columns, watched))
    score = wfca_score(
        compose("Now check your prediction. What is its new WFCA score?"),
        edit.network,
        edit.rows.other,
        watched,
        edit.holding(watched),
        [(before, compose("That is its score before the change."))],
        [_differences(edit, watched)],
    )
    return Exercise(
        compose(
            "A new cross can let a block grow by a row or a column, so that the old block is no "
            "longer a [concept]. It can also make new concepts. To find them, keep those of an "
            "old concept's columns that a changed row now has, and complete them to a concept."
            if edit.adds
            else "Without one of its crosses, a block is no longer a [concept]. Smaller blocks "
            "take its place."
        ),
        [_supposing(edit)],
        [_vanishing(edit), _prediction(material, watched, before, score.answer), score],
        Table(material.context, picked=Concept((edit.row,), (edit.column,))),
        first="table",
        moral=_moral(edit),
    )


def _edits(material: Material, chooser: Chooser) -> list[_Edit]:
    """Some of the empty cells, first of all in the rows that have the watched column."""
    network, crosses = material.network, material.context.rows.toarray()
    cells = [
        (g, m)
        for g in material.rows.everyone
        for m in material.columns.everyone
        if network.modes or g != m
    ]
    empty = [cell for cell in cells if not crosses[cell]]
    left, edits = empty[:] or cells, list[_Edit]()
    while left and len(edits) < MOST_TRIED:
        cell = chooser.pick(left, needs=[lambda cell: crosses[cell[0], chooser.column]])
        left.remove(cell)
        edits.append(_Edit(material, *cell, adds=bool(empty)))
    return edits


def _supposing(edit: _Edit) -> Text:
    material = edit.material
    fact = material.rows.crosses((edit.row,), (edit.column,))
    template = "Suppose that {fact} as well." if edit.adds else "Take away that {fact}."
    if material.network.kind == "undirected":
        template += " That changes two cells: a tie is in the rows of both its ends."
    return compose(template if edit.adds else f"No tie can be added. {template}", fact=fact)


def _vanishing(edit: _Edit) -> Several:
    material = edit.material

    def why(concept: Concept) -> Text:
        if concept not in edit.vanished:
            return compose("its block is still full, and still nothing can join it")
        for side in (edit.rows, edit.rows.other):
            own, others = concept[side.index], concept[side.other.index]
            fitting = side.other.derive(others)
            if joining := without(fitting, own):
                fact = side.crosses(joining, others)
                name = side.named(joining)
                return side.say("the {one} {name} can join, as now {fact}", name=name, fact=fact)
            if leaving := without(own, fitting):
                return compose("now {gap}", gap=side.gap(leaving[0], others))
        raise AssertionError("a block that is full and cannot grow is a concept")

    prompt = compose("Which dots, with the names that they hold so far, are no longer concepts?")
    return which_dots(material, prompt, edit.vanished, why)


def _prediction(material: Material, column: int, before: Fraction, after: Fraction) -> OneOf:
    side, name = material.columns, material.columns.named([column])
    outcomes = {"rises": after > before, "falls": after < before, "stays the same": after == before}
    hint = side.say(
        "Look at the concepts that hold {name}. A new one adds a term, one more {other} raises a "
        "term, and one more {one} lowers it.",
        name=name,
    )
    outcome = next(word for word, right in outcomes.items() if right)
    return OneOf(
        side.say(
            "Predict: will the WFCA of the {one} {name} rise, fall or stay the same?",
            name=name,
        ),
        [
            Choice(f"It {word}", right, compose("Part (c) shows why.") if right else hint)
            for word, right in outcomes.items()
        ],
        compose("it {outcome}", outcome=outcome),
        [compose("It was {before}.", before=printed(before))],
    )


def _differences(edit: _Edit, column: int) -> Text:
    material, name = edit.material, edit.material.columns.named([column])
    kept = [concept for concept in material.concepts if concept in edit.holding(column)]
    new = [material.block(one) for one in edit.holding(column) if one not in kept]
    return compose(
        "Of the old concepts, {name} keeps {kept}. New with it: {new}.",
        name=name,
        kept=material.dots(kept),
        new=joined(new, "; ") if new else "none",
    )


def _moral(edit: _Edit) -> Text:
    before, after = len(edit.material.concepts), len(edit.concepts)
    return compose(
        "The lattice had {before}, and now has {after}: {gone} gone and {new} new.",
        before=Noun("concept", "concepts").count(before),
        after=after,
        gone=len(edit.vanished),
        new=after - before + len(edit.vanished),
    )
