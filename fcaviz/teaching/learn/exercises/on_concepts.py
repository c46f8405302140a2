"""The exercises on concepts: deriving, labelling the diagram, faces and generators."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations

from fcaviz.fca.concept_details import Cover, Details
from fcaviz.fca.context import Concept
from fcaviz.fca.covers import without
from fcaviz.teaching.learn.exercises.exercise import Chooser, Exercise, OneOf, Sets, Several
from fcaviz.teaching.learn.exercises.material import Material, Members, Side
from fcaviz.teaching.learn.lesson import Choice, Table
from fcaviz.teaching.learn.prose import Text, compose

# Deriving a set, and completing it to a concept.


def derive(material: Material, chooser: Chooser) -> Exercise:
    rows, columns = (_start(side, chooser, grows=False) for side in material.sides)
    words, context = material.context.wording, material.context
    of_rows = compose(
        "List the {targets} that {rows} {verb}.",
        targets=words.target.many,
        rows=material.rows.named(rows),
        verb=words.verb.jointly(len(rows)),
    )
    of_columns = compose(
        "List the {sources} that {verb} {all}{columns}.",
        sources=words.source.many,
        verb=words.verb.many,
        all={1: "", 2: "both "}.get(len(columns), "all of "),
        columns=material.columns.named(columns),
    )
    return Exercise(
        compose(
            "To [derive|derivation] some rows, keep the columns in which every one of them has a "
            "cross. To derive some columns, keep the rows that have a cross in all of them. "
            "The result for a set A is written A′."
        ),
        [],
        [_derived(of_rows, material.rows, rows), _derived(of_columns, material.columns, columns)],
        Table(context, picked=Concept(rows, columns)),
        first="table",
    )


def complete(material: Material, chooser: Chooser) -> Exercise:
    side = chooser.side()
    start = _start(side, chooser, grows=True)
    names, other = side.named(start), side.other
    there = other.say("Derive this start. Which {many} make up the concept's {side}?")
    back = side.say("Derive those in turn. Which {many} make up its {side}?")
    return Exercise(
        compose(
            "A [concept] is a full block of crosses to which no row and no column can be added. "
            "Its two sides are its rows, the [extent], and its columns, the [intent]. Deriving "
            "there and back, from A to A′ and on to its [closure] A″, completes any start A to a "
            "concept."
        ),
        [
            side.say(
                "Find the concept with the fewest {many} that holds the {noun} {names}.",
                noun=side.noun.form(len(start)),
                names=names,
            )
        ],
        [_derived(there, side, start), _derived(back, other, side.derive(start))],
        Table(material.context, picked=side.marked(start)),
        first="table",
    )


def starts(side: Side) -> Iterator[Members]:
    for size in (1, 2, 3) if len(side.names) <= 10 else (1, 2):
        yield from combinations(side.everyone, size)


def _start(side: Side, chooser: Chooser, grows: bool) -> Members:
    """A few names that share something, but less than any of them has alone."""
    concepts = {start: side.concept_of(start) for start in starts(side)}

    def shared(start: Members) -> Members:
        return concepts[start][side.other.index]

    start = chooser.pick(
        concepts,
        needs=[
            shared,
            lambda start: chooser.is_fresh(concepts[start]),
            lambda start: not grows or len(concepts[start][side.index]) > len(start),
        ],
        wishes=[
            lambda start: len(start) > 1,
            lambda start: all(shared(start) != shared((one,)) for one in start),
            lambda start: 2 <= len(shared(start)) <= 6,
            lambda start: not grows or len(concepts[start][side.index]) <= 6,
            lambda start: len(start) == 2,
        ],
    )
    chooser.answered.add(concepts[start])
    return start


def _derived(prompt: Text, side: Side, start: Members) -> Several:
    """Asks for what `start` has in common on the other side."""
    other, shared = side.other, side.derive(start)

    def choice(member: int) -> Choice:
        if member not in shared:
            why = other.gap(member, start)
        elif start:
            why = other.crosses((member,), start)
        else:
            why = side.say("there is no {one} to rule it out")
        # A sentence on a row begins with its name already.
        template = "{why}." if start and not other.index else "{name}: {why}."
        reply = compose(template, name=other.named([member]), why=why)
        return Choice(other.names[member], member in shared, reply)

    lines = [
        side.say(
            "The {line} of {name} has its crosses at: {crosses}.",
            name=side.named([member]),
            crosses=other.listed(side.derive([member])),
        )
        for member in start
    ]
    if len(start) > 3:
        lines = [
            other.say("Every other {one} has a gap at one of {start}.", start=side.named(start))
        ]
    empty = side.say("With no {one} to ask for, every {other} qualifies.")
    return Several(
        prompt, list(map(choice, other.everyone)), other.listed(shared), lines or [empty]
    )


# Labelling the Hasse diagram, and reading it.

ASKED = 3


def label(material: Material, chooser: Chooser) -> Exercise:
    rows = material.rows
    homes = {g: rows.concept_of([g]) for g in rows.everyone}
    asked: list[int] = []
    for _ in range(min(ASKED, len(homes))):
        row = chooser.pick(
            without(rows.everyone, tuple(asked)),
            needs=[lambda g: homes[g] not in map(homes.get, asked)],
            wishes=[lambda g: 1 < len(homes[g].intent) < len(material.columns.names)],
        )
        asked.append(row)
        chooser.answered.add(homes[row])
    return Exercise(
        rows.say(
            "Each dot of the [Hasse diagram] is a concept. It holds the {others} written at it or "
            "reached by going only up, and the {many} written at it or reached by going only "
            "down. So each {one} is written at the dot that holds just the {others} of its crosses."
        ),
        [],
        [_home(material, g, homes[g]) for g in sorted(asked)],
        Table(material.context, picked=rows.marked(tuple(asked))),
    )


def _home(material: Material, row: int, home: Concept) -> OneOf:
    rows, columns, name = material.rows, material.columns, material.rows.named([row])

    def choice(concept: Concept) -> Choice:
        lacking = without(home.intent, concept.intent)
        if concept == home:
            why = rows.say("It holds just the {others} of {name}.", name=name)
        elif spare := without(concept.intent, home.intent):
            why = compose(
                "That dot holds too much: {column} is at or above it, but {gap}.",
                column=columns.named(spare[:1]),
                gap=rows.gap(row, spare),
            )
        else:
            why = compose(
                "Go lower: {fact} too, which that dot is missing.",
                fact=rows.crosses((row,), lacking),
            )
        return Choice(material.dots([concept]), concept == home, why)

    working = rows.say(
        "Its {others} are: {intent}. That is the highest dot at or below them all.",
        intent=columns.listed(home.intent),
    )
    return OneOf(
        rows.say("At which dot is the {one} {name} written?", name=name),
        list(map(choice, material.concepts)),
        compose("{dot}", dot=material.dots([home])),
        [working],
    )


def which_dots(
    material: Material,
    prompt: Text,
    right: Sequence[Concept],
    why: Callable[[Concept], Text],
    also_told: Sequence[Concept] = (),
) -> Several:
    """Asks for dots. The working explains the `right` ones, and those that are `also_told`."""
    reasons = {concept: why(concept) for concept in material.concepts}

    def about(concepts: list[Concept]) -> Text:
        dots = "D" + material.dots(concepts)[1:]
        return compose("{dots}: {why}.", dots=dots, why=reasons[concepts[0]])

    alike = defaultdict(list)
    for concept, reason in reasons.items():
        if concept in right or concept in also_told:
            alike[str(reason)].append(concept)
    return Several(
        prompt,
        [Choice(material.dots([one]), one in right, about([one])) for one in reasons],
        compose("{dots}", dots=material.dots(right)),
        list(map(about, alike.values())),
    )


# A concept's faces, and what follows from them: its generators and its refined biclique.

MOST_GENERATORS = 8  # a side with more is not asked for


def faces(material: Material, chooser: Chooser) -> Exercise:
    def counts(details: Details) -> list[int]:
        return [len(_generators(side, details)) for side in material.sides]

    details = chooser.pick(
        material.details,
        needs=[
            lambda one: min(counts(one)) <= MOST_GENERATORS,
            lambda one: one.upper and one.lower,
            lambda one: max(counts(one)) <= MOST_GENERATORS,
            lambda one: len(one.upper) + len(one.lower) > 2,
        ],
        wishes=[
            lambda one: max(*counts(one), len(one.upper), len(one.lower)) <= 4,
            lambda one: max(counts(one)) > 1,
            lambda one: min(map(len, one.concept)) > 1,
            lambda one: chooser.is_fresh(one.concept),
        ],
    )
    chooser.concept = concept = details.concept
    return Exercise(
        material.rows.say(
            "A [face] is what a concept loses along one line of the diagram: {others} on a line "
            "up, and {many} on a line down. Each line gives one face."
        ),
        [chooser.introduce(concept)],
        [_faces(material, side, details) for side in material.sides[::-1]],
        Table(material.context, picked=concept),
        concept,
    )


def _faces(material: Material, side: Side, details: Details) -> Sets:
    covers = side.covers(details)

    def reason(cover: Cover) -> Text:
        return side.say(
            "lost on the line {way} to {dot}, which keeps {kept}.",
            dot=material.dots([cover.concept]),
            kept=side.listed(cover.concept[side.index]),
        )

    def fault(group: Members) -> Text:
        if not covers:
            return side.say("no line goes {way} from this dot.")
        nearest = min(covers, key=lambda cover: len(set(cover.face) ^ set(group)))
        kept = without(group, nearest.face)
        return side.say(
            "no one line loses just this. The line {way} to {dot} {does} {names}.",
            dot=material.dots([nearest.concept]),
            does="keeps" if kept else "also loses",
            names=side.named(kept or without(nearest.face, group)),
        )

    kind = compose(("[extensional|extensional face]", "[intensional|intensional face]")[side.index])
    return Sets(
        side.say("List its faces going {way}, the {kind} ones: sets of {many}.", kind=kind),
        side,
        details.concept[side.index],
        {cover.face: reason(cover) for cover in covers},
        fault,
    )


def generators(material: Material, chooser: Chooser) -> Exercise:
    details = next(one for one in material.details if one.concept == chooser.concept)
    sides = [s for s in material.sides[::-1] if len(_generators(s, details)) <= MOST_GENERATORS]
    return Exercise(
        compose(
            "A [minimal generator] of a side singles the concept out, with no name to spare: it "
            "has a name from every face of that side, and no smaller part of it does. For a side "
            "without faces, it is the empty set."
        ),
        [chooser.introduce(details.concept)],
        [_minimal(material, side, details) for side in sides],
        Table(material.context, picked=details.concept),
        details.concept,
    )


def _generators(side: Side, details: Details) -> list[Members]:
    found = (details.extent_generators, details.intent_generators)[side.index]
    return found.sets


def _minimal(material: Material, side: Side, details: Details) -> Sets:
    covers, target = side.covers(details), details.concept[side.other.index]

    def fault(group: Members) -> Text:
        for cover in covers:
            if set(group).isdisjoint(cover.face):
                return compose(
                    "it has no name from the face {face}, so it fits {dot} as well, where {fact}.",
                    face=side.sets([cover.face]),
                    dot=material.dots([cover.concept]),
                    fact=side.crosses(group, without(cover.concept[side.other.index], target)),
                )
        spare = next(one for one in group if side.derive(without(group, (one,))) == target)
        return compose("a generator, but {name} is to spare.", name=side.named([spare]))

    def reason(group: Members) -> Text:
        if not covers:
            return compose("there is no face to meet.")
        template = "it meets the only face, {faces}."
        if len(covers) > 1:
            template = "it meets each of {faces}" + (
                ", with no name to spare." if group[1:] else "."
            )
        return compose(template, faces=side.sets(cover.face for cover in covers))

    return Sets(
        side.say("List the minimal generators of its {side}: sets of {many}."),
        side,
        details.concept[side.index],
        {group: reason(group) for group in _generators(side, details)},
        fault,
    )


def refine(material: Material, chooser: Chooser) -> Exercise:
    details = chooser.pick(
        material.details,
        needs=[
            lambda one: all(one.concept),
            lambda one: one.concept != chooser.concept,
            lambda one: one.refined != one.concept,
        ],
        wishes=[
            lambda one: chooser.is_fresh(one.concept),
            lambda one: all(one.refined),
            lambda one: max(map(len, one.concept)) <= 6,
            lambda one: min(map(len, one.concept)) > 1,
        ],
    )
    return Exercise(
        compose(
            "In a [refined biclique], each side has lost the names that are in every one of its "
            "faces. These are the names written at the concept's own dot. But a side with only "
            "one name keeps it."
        ),
        [chooser.introduce(details.concept)],
        list(map(partial(_refined, material, details), material.sides)),
        Table(material.context, picked=details.concept),
        details.concept,
    )


def _refined(material: Material, details: Details, side: Side) -> Several:
    members, kept = details.concept[side.index], details.refined[side.index]
    covers = side.covers(details)

    def choice(member: int) -> Choice:
        keeping = [cover.concept for cover in covers if member not in cover.face]
        if member not in members:
            why = compose("it is not in the concept to begin with")
        elif len(members) == 1:
            why = compose("the only name on its side stays")
        elif member in kept:
            dot = material.dots(keeping[:1])
            why = side.say("the line {way} to {dot} keeps it, so it is not in every face", dot=dot)
        else:
            why = side.say("no line {way} keeps it: it is written at this very dot, and goes")
        reply = compose("{name}: {why}.", name=side.named([member]), why=why)
        return Choice(side.names[member], member in kept, reply)

    found = side.sets(cover.face for cover in covers) if covers else compose("none")
    if len(members) == 1:
        outcome = compose("But the only name on a side stays.")
    elif not covers:
        outcome = compose("So all are written at this dot, and go.")
    else:
        outcome = compose("In every face: {gone}.", gone=side.listed(without(members, kept)))
    return Several(
        side.say("Which {many} are left after refining?"),
        list(map(choice, side.everyone)),
        side.listed(kept),
        [side.say("Faces going {way}: {faces}. {outcome}", faces=found, outcome=outcome)],
    )
