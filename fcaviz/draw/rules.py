"""How a rule is marked on the Hasse diagram and on the cross table."""

from typing import NamedTuple

import numpy as np

from fcaviz.draw import palette
from fcaviz.draw.crosstable import block_order
from fcaviz.draw.hasse.hasse_scene import Marks
from fcaviz.draw.scene import Key
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.diagram import Diagram

MOST_ADDED = 6  # concepts that a part of the lattice gains for each side, and for the exceptions


class MarkedRule(NamedTuple):
    """Columns, with the premise's concept and the objects that refute the rule."""

    premise: tuple[int, ...]
    conclusion: tuple[int, ...]
    concept: Concept
    exceptions: tuple[int, ...]


def marked_rule(
    context: Context, premise: tuple[int, ...], conclusion: tuple[int, ...] | None = None
) -> MarkedRule:
    """By default it concludes all that follows; nothing, though, from what no object has."""
    concept = context.concept_of_attributes(premise)
    if conclusion is None:
        conclusion = concept.intent if concept.extent else ()
    conclusion = tuple(sorted(set(conclusion) - set(premise)))
    exceptions = sorted(set(concept.extent) - set(context.extent_of(conclusion)))
    return MarkedRule(premise, conclusion, concept, tuple(exceptions))


def _own_concepts(context: Context, rule: MarkedRule, most: int | None) -> list[list[Concept]]:
    """Those that carry the names of the premise, of the conclusion, and of the exceptions."""
    return [
        [context.concept_of_attributes([m]) for m in rule.premise[:most]],
        [context.concept_of_attributes([m]) for m in rule.conclusion[:most]],
        [context.concept_of_objects([g]) for g in rule.exceptions[:most]],
    ]


def rule_concepts(context: Context, rule: MarkedRule) -> list[Concept]:
    """What a part of the lattice needs to show the rule."""
    return [concept for own in _own_concepts(context, rule, MOST_ADDED) for concept in own]


def rule_marks(context: Context, diagram: Diagram, rule: MarkedRule) -> Marks:
    """The rule's names in colour, and the ways to them from its concept. The rest fades."""
    place = {concept: i for i, concept in enumerate(diagram.concepts)}
    own = _own_concepts(context, rule, None if diagram.complete else MOST_ADDED)
    keys = (
        Key("if", palette.MODE_2),
        Key("then", palette.HIGHLIGHT),
        Key("exception", palette.MODE_1),
    )
    colours: dict[int, str] = {}
    rings: dict[int, str] = {}
    for concepts, key in zip(own, keys, strict=True):
        for i in (place[concept] for concept in concepts if concept in place):
            colours.setdefault(i, key.colour)
            rings[i] = key.colour  # shows on the red dot too, and on one with two roles
    extent, intent = map(set, rule.concept)
    named = {*rule.premise, *rule.conclusion} - set(context.top.intent)  # the top is above all
    lit = {
        i
        for i, concept in enumerate(diagram.concepts)
        if (intent.issuperset(concept.intent) and not named.isdisjoint(concept.intent))
        or (extent.issuperset(concept.extent) and set(rule.exceptions) & set(concept.extent))
    }
    legend = [key for concepts, key in zip(own, keys, strict=True) if concepts]
    return Marks(colours, rings=rings, lit={*lit, *colours}, light=palette.MUTED, legend=legend)


def rule_order(context: Context, rule: MarkedRule) -> tuple[list[int], list[int]]:
    """Exceptions, then the rows that have most of the premise; premise, then conclusion."""
    rows, columns = block_order(context, Concept(rule.concept.extent, rule.premise))
    if not rule.concept.extent:
        columns = np.argsort(-np.diff(context.columns.indptr), kind="stable").tolist()
    return (
        list(dict.fromkeys([*rule.exceptions, *rows])),
        list(dict.fromkeys([*rule.premise, *rule.conclusion, *columns])),
    )
