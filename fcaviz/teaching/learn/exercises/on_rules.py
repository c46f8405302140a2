"""The exercise on implications: what follows from some columns, and who refutes a rule."""

from fractions import Fraction

from fcaviz.fca.covers import without
from fcaviz.teaching.learn.exercises.exercise import (
    Chooser,
    Exercise,
    Question,
    Score,
    Several,
    printed,
)
from fcaviz.teaching.learn.exercises.material import Material, Members
from fcaviz.teaching.learn.exercises.on_concepts import starts
from fcaviz.teaching.learn.lesson import Choice, Table
from fcaviz.teaching.learn.prose import compose


def implications(material: Material, chooser: Chooser) -> Exercise:
    columns = material.columns
    concepts = {start: columns.concept_of(start) for start in starts(columns) if len(start) < 3}
    premise = chooser.pick(
        concepts,
        needs=[
            lambda start: concepts[start].extent,
            lambda start: len(concepts[start].intent) > len(start),
        ],
        wishes=[
            lambda start: chooser.is_fresh(concepts[start]),
            lambda start: 2 <= len(concepts[start].extent) <= 6,
            lambda start: len(start) == 2,
        ],
    )
    questions: list[Question] = [_follows(material, premise)]
    # For each rule that fails: how many rows it applies to, and how many of them keep it.
    failing = {
        (start, m): (len(extent), len(columns.derive((*start, m))))
        for start, (extent, intent) in concepts.items()
        for m in without(columns.everyone, intent)
    }
    if failing:
        rule = chooser.pick(
            failing,
            needs=[lambda one: concepts[one[0]] != concepts[premise], lambda one: failing[one][1]],
            wishes=[
                lambda one: failing[one][0] <= 8,
                lambda one: 2 * failing[one][1] > failing[one][0],
                lambda one: failing[one][0] - failing[one][1] > 1,
            ],
        )
        questions += _refuted(material, *rule)
    return Exercise(
        compose(
            "An [implication] B → C holds if every row with all the columns of B has those of C. "
            "That is so just if C lies in B″. A row with B that lacks part of C refutes the rule. "
            "The [confidence] is the share of the rows with B that have C."
        ),
        [],
        questions,
        Table(material.context, picked=columns.marked(premise)),
        first="table",
    )


def _follows(material: Material, premise: Members) -> Several:
    rows, columns = material.sides
    extent, intent = columns.concept_of(premise)

    def choice(m: int) -> Choice:
        if m in premise:
            why = compose("it is in B, so it does not count as further")
        elif m in intent:
            why = rows.say("no {one} of B′ lacks it")
        else:
            why = columns.gap(m, extent)
        reply = compose("{name}: {why}.", name=columns.named([m]), why=why)
        return Choice(columns.names[m], m in intent and m not in premise, reply)

    return Several(
        columns.say("Let B = {B}. Which further {many} does B imply?", B=columns.sets([premise])),
        list(map(choice, columns.everyone)),
        columns.listed(without(intent, premise)),
        [compose("B′ = {A}, so B″ = {B}.", A=rows.sets([extent]), B=columns.sets([intent]))],
    )


def _refuted(material: Material, premise: Members, m: int) -> list[Question]:
    rows, columns = material.sides
    extent, keeping = columns.derive(premise), columns.derive((*premise, m))
    refuting = without(extent, keeping)

    def choice(g: int) -> Choice:
        if g in refuting:
            reply = compose("The rule applies, but {gap}.", gap=rows.gap(g, (m,)))
        elif g in keeping:
            reply = compose("{fact}, as the rule says.", fact=rows.crosses((g,), (m,)))
        else:
            reply = compose("{gap}, so the rule does not apply.", gap=rows.gap(g, premise))
        return Choice(rows.names[g], g in refuting, reply)

    rule = compose("{B} → {C}", B=columns.sets([premise]), C=columns.sets([(m,)]))
    applies = compose(
        "It applies to {extent}. Of these, it is kept by {keeping}.",
        extent=rows.listed(extent),
        keeping=rows.listed(keeping),
    )
    confidence = Fraction(len(keeping), len(extent))
    slips = [
        (1 - confidence, compose("That is the share that refutes the rule, not that keeps it.")),
        (
            Fraction(len(keeping), len(rows.names)),
            rows.say("Divide by the {many} that the rule applies to, not by all."),
        ),
    ]
    worked = f"{len(keeping)}/{len(extent)} = {printed(confidence)}"
    return [
        Several(
            rows.say("Which {many} refute the rule {rule}?", rule=rule),
            list(map(choice, rows.everyone)),
            rows.listed(refuting),
            [applies],
        ),
        Score(
            compose("What is that rule's confidence?"),
            confidence,
            [compose("{worked}", worked=worked.removeprefix(f"{confidence} = "))],
            slips,
            rows.say("Count the {many} that it applies to, and those of them that keep it."),
        ),
    ]
