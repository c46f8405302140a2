"""The exercises on Bi-face, WFCA and Cross-face."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations

from fcaviz.analysis.centrality.crossface import BRIDGE, clique_graph
from fcaviz.analysis.centrality.explain import explain
from fcaviz.fca.concept_details import role
from fcaviz.fca.context import Concept
from fcaviz.fca.contexts import reflexive_context
from fcaviz.fca.covers import without
from fcaviz.fca.sums.over_cliques import maximal_cliques
from fcaviz.network import Network, Noun
from fcaviz.teaching.learn.exercises.exercise import (
    Chooser,
    Exercise,
    Question,
    Score,
    Sets,
    printed,
)
from fcaviz.teaching.learn.exercises.material import Material, Members, Side, ties
from fcaviz.teaching.learn.exercises.on_concepts import which_dots
from fcaviz.teaching.learn.lesson import Table
from fcaviz.teaching.learn.prose import Text, compose

# Bi-face and WFCA, which are read off the diagram.

MOST_PARTS = 10_000  # more cliques or concepts than a network for exercises can have
MOST_TERMS = 8  # concepts to find for one score
DOT = Noun("dot", "dots")


def exact_score(network: Network, measure: str, node: int) -> Fraction:
    """The engine's score. Each of its parts is a ratio of small counts, and so is recovered."""
    parts = explain(network, measure, node, most=MOST_PARTS).parts
    return sum((Fraction(part.value).limit_denominator(MOST_PARTS) for part in parts), Fraction())


def ratio(part: int, whole: int) -> Fraction:
    return Fraction(part, whole or 1)


def biface(material: Material, chooser: Chooser) -> Exercise:
    refined = {one.concept: one.refined for one in material.details if all(one.concept)}

    def holding(side: Side, member: int) -> list[Concept]:
        return [concept for concept, kept in refined.items() if member in kept[side.index]]

    def is_refined_away(side: Side, member: int) -> bool:
        home = side.concept_of([member])
        return home in refined and member not in refined[home][side.index]

    sides = material.sides if material.network.modes else [material.columns]
    side, member = chooser.pick(
        [(side, member) for side in sides for member in side.everyone],
        needs=[lambda one: holding(*one), lambda one: len(holding(*one)) <= MOST_TERMS],
        wishes=[lambda one: len(holding(*one)) > 1, lambda one: is_refined_away(*one)],
    )
    chooser.scored = material.node(side, member)
    name, held, home = side.named([member]), holding(side, member), side.concept_of([member])

    def why(concept: Concept) -> Text:
        if member not in concept[side.index]:
            return side.gap(member, concept[side.other.index])
        if concept not in refined:
            return side.say("with no {others}, that is no biclique")
        if concept not in held:
            return compose("{name} is written at this dot, so refining removes it", name=name)
        if concept == home:
            return compose("{name} is written here, but stays as its side's only name", name=name)
        return compose("{name} is held here but written at another dot, so it stays", name=name)

    prompt = compose("Which dots are bicliques that still hold {name} after refining?", name=name)
    return Exercise(
        side.say(
            "[Bi-face] = (refined bicliques that hold the node) / (all bicliques) + 1 − fine. "
            "The bicliques are the concepts that have names on both sides before refining. A "
            "{line} with exactly one cross is [terminal|terminal node], and its fine is 1 / "
            "(number of terminal {line}s). Any other has no fine. 0/0 counts as 0."
        ),
        [side.say("Score the {one} {name}.", name=name)],
        [
            which_dots(material, prompt, held, why, material.holding(side, member)),
            _biface_score(material, side, member, len(held), is_refined_away(side, member)),
        ],
        Table(material.context, picked=side.marked((member,))),
    )


def _biface_score(material: Material, side: Side, member: int, held: int, lost: bool) -> Score:
    name, dots = side.named([member]), len(material.concepts)
    hollow = [concept for concept in material.concepts if not all(concept)]
    total = dots - len(hollow)
    terminals = [one for one in side.everyone if len(side.derive([one])) == 1]
    fine = ratio(member in terminals, len(terminals))
    score = exact_score(material.network, "biface", material.node(side, member))
    bicliques = compose(
        "There {be} {total}: {dots}, less {hollow} with an empty side."
        if hollow
        else "There {be} {total}, as no dot has an empty side.",
        be=Noun("is", "are").form(total),
        total=Noun("biclique", "bicliques").count(total),
        dots=DOT.count(dots),
        hollow=material.dots(hollow),
    )
    terminal = side.say(
        "{name} is terminal, and the terminal {line}s are: {all}."
        if fine
        else "{name} has {crosses}, so it has no fine.",
        name=name,
        all=side.named(terminals),
        crosses=Noun("cross", "crosses").count(len(side.derive([member]))),
    )
    worked = f"{held}/{total} + 1 − {f'1/{len(terminals)}' if fine else 0} = {printed(score)}."
    share, unrefined = ratio(held, total), ratio(held + lost, total)
    slips = [
        (score - 1, compose("The 1 that every node starts with is missing.")),
        (share + 1, compose("The fine is missing: {why}", why=terminal)),
        (
            share + 1 - ratio(1, len(terminals)),
            compose("The fine is too much: {why}", why=terminal),
        ),
        (unrefined + 1 - fine, compose("One biclique too many: {name} leaves its own.", name=name)),
        (ratio(held, dots) + 1 - fine, compose("You divided by all dots. {why}", why=bicliques)),
    ]
    return Score(
        compose("What is its Bi-face score?"),
        score,
        [bicliques, terminal, compose("{worked}", worked=worked)],
        slips,
        compose("Divide the count from (a) by all bicliques, and add 1. {why}", why=bicliques),
    )


def wfca(material: Material, chooser: Chooser) -> Exercise:
    side = material.columns

    def terms(member: int) -> int:
        return sum(bool(concept.extent) for concept in material.holding(side, member))

    chooser.column = member = chooser.pick(
        side.everyone,
        needs=[
            terms,
            lambda m: terms(m) <= MOST_TERMS,
            lambda m: terms(m) > 1,
            lambda m: material.node(side, m) != chooser.scored,
        ],
        wishes=[lambda m: terms(m) > 2, lambda m: terms(m) <= 6],
    )
    name, held = side.named([member]), material.holding(side, member)

    def why(concept: Concept) -> Text:
        if concept not in held:
            return side.gap(member, concept.extent)
        return compose(
            "{rows} and {columns}, with {name} among them",
            name=name,
            rows=side.other.noun.count(len(concept.extent)),
            columns=side.noun.count(len(concept.intent)),
        )

    return Exercise(
        side.say(
            "[WFCA] adds up (number of {others}) / (number of {many}) over all the concepts that "
            "have the node among their {many}."
        ),
        [side.say("Score the {one} {name}.", name=name)],
        [
            which_dots(material, compose("Which dots hold {name}?", name=name), held, why),
            wfca_score(compose("What is its WFCA score?"), material.network, side, member, held),
        ],
        Table(material.context, picked=side.marked((member,))),
    )


def wfca_score(
    prompt: Text,
    network: Network,
    side: Side,
    member: int,
    held: Sequence[Concept],
    slips: Sequence[tuple[Fraction, Text]] = (),
    working: Sequence[Text] = (),
) -> Score:
    """Asks for the WFCA of a column, which is in the concepts `held`."""
    score = exact_score(network, "wfca", network.mode_ranges[-1].start + member)
    sizes = [(len(extent), len(intent)) for extent, intent in held]
    upside_down = sum((ratio(columns, rows) for rows, columns in sizes if rows), Fraction())
    slips = [*slips, (upside_down, side.say("That divides {many} by {others}. Turn each over."))]
    for concept, size in zip(held, sizes, strict=True):
        reply = side.say(
            "A term is missing: {rows}/{columns}, as from the concept of {who}.",
            rows=size[0],
            columns=size[1],
            who=side.other.named(concept.extent),
        )
        slips.append((score - ratio(*size), reply))
    terms = " + ".join(f"{rows}/{columns}" for rows, columns in sizes)
    hint = side.say(
        "Add {count}, one for each concept that holds {name}: its {others} over its {many}.",
        count=Noun("fraction", "fractions").count(len(held)),
        name=side.named([member]),
    )
    worked = compose("{terms} = {score}.", terms=terms, score=printed(score))
    return Score(prompt, score, [*working, worked], slips, hint)


# Cross-face, which is read off the cliques and face bridges of a one-mode network.

MOST_LISTED = 6  # a student is told how many there are of a kind that has more
CLIQUE = Noun("clique", "cliques")


@dataclass(frozen=True)
class _Graph:
    """The one-mode network on which the members of a side are scored."""

    side: Side
    network: Network

    @cached_property
    def _maximal(self) -> list[Members]:
        return maximal_cliques(self.network)

    @cached_property
    def cliques(self) -> list[Members]:
        return [group for group in self._maximal if len(group) > 2]

    @cached_property
    def bridges(self) -> list[Members]:
        context = reflexive_context(self.network)
        return [two for two in self._maximal if role(context, Concept(two, two)) == "face bridge"]

    def tied_to_all(self, group: Members) -> Members:
        return reflexive_context(self.network).extent_of(group)

    def gap(self, group: Members) -> Text | None:
        for u, v in combinations(group, 2):
            if v not in self.tied_to_all((u,)):
                return compose("{pair} are not tied.", pair=self.side.named((u, v)))
        return None

    def why_no_clique(self, group: Members) -> Text:
        if len(group) < 3:
            return compose("only groups of three or more count.")
        joining = self.side.named(without(self.tied_to_all(group), group)[:1])
        return self.gap(group) or compose("{name} is tied to them all, and can join.", name=joining)

    def why_no_bridge(self, group: Members) -> Text:
        if len(group) != 2:
            return compose("a face bridge has two ends.")
        if gap := self.gap(group):
            return gap
        if shared := without(self.tied_to_all(group), group):
            return compose("both are tied to {name}.", name=self.side.named(shared[:1]))
        end = min(group, key=lambda node: len(self.tied_to_all((node,))))
        return compose("{name} has no other tie.", name=self.side.named([end]))


def crossface(material: Material, chooser: Chooser) -> Exercise:
    network = material.network
    sides = material.sides[: len(network.mode_ranges)]
    graphs = [_Graph(side, clique_graph(network, side.index + 1)) for side in sides]

    def counts(graph: _Graph, node: int) -> list[int]:
        return [sum(node in group for group in kind) for kind in (graph.cliques, graph.bridges)]

    graph, node = chooser.pick(
        [(graph, node) for graph in graphs for node in graph.side.everyone],
        needs=[lambda one: any(counts(*one)), lambda one: max(counts(*one)) <= MOST_LISTED],
        wishes=[
            lambda one: counts(*one)[0] < len(one[0].cliques) or one[0].bridges,
            lambda one: max(map(len, one[0].cliques), default=0) <= MOST_LISTED + 2,
            lambda one: all(counts(*one)),
            lambda one: sum(counts(*one)) > 1,
        ],
    )
    side, name = graph.side, graph.side.named([node])
    given = [
        _setting(network, side),
        compose("Score the {one} {name}.", one=network.mode_nouns[side.index].one, name=name),
    ]
    questions: list[Question] = []
    for noun, groups in ((CLIQUE, graph.cliques), (BRIDGE, graph.bridges)):
        own = [group for group in groups if node in group]
        if len(groups) > MOST_LISTED:
            told = f", and {{name}} is in {len(own):,}" if len(own) > MOST_LISTED else ""
            given.append(compose(f"There are {noun.count(len(groups))} in all{told}.", name=name))
        if len(own) <= MOST_LISTED:
            questions.append(_listing(graph, noun, node if len(groups) > MOST_LISTED else None))
    return Exercise(
        compose(
            "[Cross-face] = (cliques that hold the node) / (all cliques) + (face bridges at the "
            "node) / (all face bridges). A [clique] here is three or more nodes, all tied to each "
            "other, that no further node can join. A [face bridge] is a tie whose ends share no "
            "neighbour and each have another tie. 0/0 counts as 0."
        ),
        [sentence for sentence in given if sentence.pieces],
        [*questions, _score(material, graph, node, counts(graph, node))],
        Table(material.context, picked=side.marked((node,))),
        first="ties",
        ties=ties(graph.network),
    )


def _setting(network: Network, side: Side) -> Text:
    if network.modes:
        return side.say("Two {many} count as tied here if they share at least one {other}.")
    return compose("The direction of the ties is ignored here." if network.directed else "")


def _listing(graph: _Graph, noun: Noun, node: int | None) -> Sets:
    """Asks for all the cliques or face bridges, or only for those of `node`."""
    side, name = graph.side, graph.side.named([] if node is None else [node])
    if noun == CLIQUE:
        groups, why_not = graph.cliques, graph.why_no_clique
        reason = compose("all are tied to each other, and no one else is tied to them all.")
    else:
        groups, why_not = graph.bridges, graph.why_no_bridge
        reason = compose("they share no neighbour, and each has another tie.")

    def fault(group: Members) -> Text:
        return compose("{name} is not in it.", name=name) if group in groups else why_not(group)

    template = "List all the {kind}, if any." if node is None else "List the {kind} with {name}."
    return Sets(
        compose(template, kind=noun.many, name=name),
        side,
        tuple(side.everyone),
        {group: reason for group in groups if node is None or node in group},
        fault,
    )


def _score(material: Material, graph: _Graph, node: int, counts: list[int]) -> Score:
    name, totals = graph.side.named([node]), (len(graph.cliques), len(graph.bridges))
    score = exact_score(material.network, "crossface", material.node(graph.side, node))
    cliques, bridges = map(ratio, counts, totals)
    there = f"{CLIQUE.count(totals[0])} and {BRIDGE.count(totals[1])}"
    worked = f"{counts[0]}/{totals[0]} + {counts[1]}/{totals[1]} = {printed(score)}."
    slips = [
        (cliques, compose("The share of the face bridges at {name} is missing.", name=name)),
        (bridges, compose("The share of the cliques with {name} is missing.", name=name)),
        (ratio(sum(counts), sum(totals)), compose("Take the two shares apart, and then add them.")),
    ]
    return Score(
        compose("What is the Cross-face score of {name}?", name=name),
        score,
        [compose("{worked}", worked=worked)],
        slips,
        compose("The network has {there}. Add its share of each.", there=there),
    )
