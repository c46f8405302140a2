"""The steps on faces, on minimal generators, and on what Bi-face discounts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fcaviz.draw import palette
from fcaviz.draw.hasse.hasse_scene import concept_id
from fcaviz.draw.network.network_scene import Style, network_scene
from fcaviz.draw.scene import Key
from fcaviz.fca.concept_details import Cover, Details, minigen_steps
from fcaviz.fca.context import Concept
from fcaviz.fca.covers import without
from fcaviz.teaching.learn.lesson import (
    MOST_COVERS,
    Choice,
    Lesson,
    Question,
    Step,
    ask,
    ask_number,
    block,
    close_up,
)
from fcaviz.teaching.learn.prose import Names, Text, compose, sets

# Faces: what tells a concept from its neighbours.


def faces_down(lesson: Lesson) -> Step:
    say, covers = lesson.say, lesson.red.lower[:MOST_COVERS]
    told = lesson.below
    stay, face = told.concept.extent, lesson.rows(told.face)
    outcome = "{stay} can stay, and make up the concept below" if stay else "no {row} can stay"
    return Step(
        "A face is who drops out in one step down",
        [
            say(
                "Here is the red concept close up, with what lies directly below it. {extent} "
                "{extent_has} {intent}."
            ),
            say(
                "Now ask for {extra} as well. Then {outcome}. But {face} {lack} those ties, and "
                "{drop} out.",
                extra=_extra(lesson, told),
                outcome=say(outcome, stay=lesson.rows(stay)),
                face=face,
                lack="lacks" if len(told.face) == 1 else "lack",
                drop="drops" if len(told.face) == 1 else "drop",
            ),
            say(
                "Those who drop out along one line are a [face], so {face} {be} a face of the red "
                "concept. A face is what keeps a concept apart from its neighbour: take {face} "
                "away, and the red concept would collapse into the one below.",
                face=face,
                be="is" if len(told.face) == 1 else "together are",
            ),
        ],
        close_up(lesson, lesson.concept, lesson.red.lower),
        _why_a_face(lesson, covers[-1]),
    )


def _why_a_face(lesson: Lesson, cover: Cover) -> Question:
    say, one = lesson.say, len(cover.face) == 1
    it, be = ("It", "is") if one else ("They", "are")
    reason = say(
        "{it} {be} left out once we also ask for {m}", it=it, be=be, m=_extra(lesson, cover)
    )
    not_why = say("A face has nothing to do with that. Compare the names at the ends of its line.")
    return ask(
        say(
            "Each line down has its face. Why {be} {face} a face?",
            be=be,
            face=lesson.rows(cover.face),
        ),
        [
            Choice(str(reason), True, say("No other {row} is lost along that line.")),
            Choice(f"{it} {be} the best connected of the red concept's rows", False, not_why),
            Choice(f"{it} {be} in the red concept and in no other concept", False, not_why),
        ],
    )


def _extra(lesson: Lesson, lower: Cover) -> Names:
    return lesson.columns(without(lower.concept.intent, lesson.concept.intent))


def faces_up(lesson: Lesson) -> Step:
    say, context, (extent, intent) = lesson.say, lesson.context, lesson.concept
    told, asked = lesson.above, lesson.red.upper[:MOST_COVERS][-1]
    in_faces = tuple(m for cover in lesson.red.upper for m in cover.face)
    strangers = without(range(context.shape[1]), intent)

    def reply(m: int) -> Text:
        if m in in_faces:
            return say("It is in the red concept, but not in a concept just above.")
        if m in intent:
            return say("Every concept just above still has it, so it is never given up.")
        return say("The red concept does not have it, so cannot give it up.")

    options = (asked.face[-1], *without(intent, in_faces)[:1], *strangers[:2])[:3]
    return Step(
        "Going up, a face is what must be given up",
        [
            say(
                "A step up asks for less. Stop asking for {face}, and {joining} can join. So "
                "along that line the red concept gains {rows}, and loses {columns}.",
                face=lesson.columns(told.face),
                joining=lesson.rows(without(told.concept.extent, extent)),
            ),
            say(
                "What it loses is again a face. The papers call a face of rows, lost going down, "
                "[extensional|extensional face]; and a face of columns, lost going up, "
                "[intensional|intensional face]."
            ),
        ],
        close_up(lesson, lesson.concept, lesson.red.upper),
        ask(
            say("Which of these {columns} is in a face of the red concept?"),
            (Choice(context.attributes[m], m in in_faces, reply(m)) for m in options),
        ),
    )


# Minimal generators, and how Minigen builds them from the faces.


def generators(lesson: Lesson) -> Step:
    say, context, (extent, intent) = lesson.say, lesson.context, lesson.concept
    generator, answer = lesson.red.intent_generators.sets[0], lesson.red.extent_generators.sets[0]
    too_few = [cover.concept.extent[: len(answer)] for cover in lesson.red.lower]
    outsider = without(lesson.above.concept.extent, extent)[:1]

    def choice(rows: tuple[int, ...]) -> Choice:
        shared = context.intent_of(rows)
        if shared == intent:
            reply = "That takes a name from every face going down, and leaves just {intent}."
        elif len(shared) > len(intent):
            reply = "That misses a face going down, so it has too much in common: {shared}."
        else:
            reply = "{outsider} is not in the red concept, so some red column is lost."
        text = say(reply, shared=lesson.columns(shared), outsider=lesson.rows(outsider))
        return Choice(str(say("{rows}", rows=lesson.rows(rows))), shared == intent, text)

    return Step(
        "A generator is enough to single a concept out",
        [
            say(
                "Ask only for {generator}, and the rows that qualify are exactly those of the red "
                "concept. Columns that are enough for this are a [generator]. With none to spare, "
                "they are a [minimal generator].",
                generator=lesson.columns(generator),
            ),
            say(
                "The faces tell which columns will do. A generator must take at least one name "
                "from every face going up. If it missed one, it would fit the concept above too."
            ),
            say(
                "The same holds for rows, with the faces going down. Here those are {faces}.",
                faces=sets([lesson.rows(cover.face) for cover in lesson.red.lower]),
            ),
        ],
        block(lesson, lesson.concept, Concept((), generator)),
        ask(
            say("Which rows are a generator, with only the red columns in common?"),
            map(choice, [answer, *filter(None, too_few), (*answer[1:], *outsider)][:3]),
        ),
    )


def minigen(lesson: Lesson) -> Step:
    say, details = lesson.say, max(lesson.middle, key=_telling)
    covers = details.upper
    faces = [cover.face for cover in covers]
    after, stage = minigen_steps(faces), min(lesson.stage, len(faces))
    scene = close_up(lesson, details.concept, covers, with_rows=False)
    current = concept_id(covers[stage - 1].concept)
    for link in scene.links:
        if scene.dots[link.target].id != current:
            link.colour, link.width = palette.MUTED, 1.5
            link.label = link.label and replace(link.label, colour=palette.MUTED)
            scene.dots[link.target].ring = None
    which = "" if details is lesson.red else " Another concept, now in red, shows it better."
    return Step(
        "Minigen builds the generators, face by face",
        [
            say(
                "[Minigen] finds every minimal generator: a name from each face, with none to "
                "spare. It keeps a list of sets, and visits one face at a time.{which}",
                which=which,
            ),
            *_stage(
                lesson, faces[stage - 1], after[stage - 2] if stage > 1 else [], after[stage - 1]
            ),
            say(
                "That was the last face, so these are the minimal generators."
                if stage == len(faces)
                else "Choose the next face to go on."
            ),
        ],
        scene,
        ask(
            say("After the last face, which of these is a minimal generator?"),
            _candidates(lesson, details),
        ),
        stages=len(faces),
    )


def _telling(details: Details) -> tuple[bool, bool, int, int]:
    """A few short faces that overlap, so that sets are kept, grown and dropped."""
    faces = [cover.face for cover in details.upper]
    names = [m for face in faces for m in face]
    return len(faces) <= 4, len(set(names)) < len(names), min(len(faces), 3), -len(names)


def _stage(
    lesson: Lesson,
    face: tuple[int, ...],
    before: list[tuple[int, ...]],
    after: list[tuple[int, ...]],
) -> list[Text | list[Text]]:
    def say(template: str, listed: Sequence[tuple[int, ...]]) -> Text:
        return compose(template, sets=sets([lesson.columns(one) for one in listed]))

    if not before:
        return [
            say("The first face is {sets}. A generator needs one of its names.", [face]),
            say("So the list starts with each name on its own: {sets}.", after),
        ]
    kept = [one for one in before if set(one) & set(face)]
    short = [one for one in before if one not in kept]
    grown = sorted({tuple(sorted((*one, m))) for one in short for m in face})
    moves = [
        ("Keep the sets that have one of its names: {sets}.", kept),
        ("Extend those that have none, by each name in turn: {sets}.", grown),
        (
            "Drop any that contains a kept set: {sets}.",
            [g for g in grown if g not in after],
        ),
    ]
    return [
        say("The next face is {sets}.", [face]),
        [say(template, listed) for template, listed in moves if listed],
        say("The list is now {sets}.", after),
    ]


def _candidates(lesson: Lesson, details: Details) -> list[Choice]:
    context, (extent, intent) = lesson.context, details.concept
    answer = details.intent_generators.sets[-1]
    stranger = without(range(context.shape[1]), intent)[:1]
    options = [answer, answer[1:] or details.upper[0].concept.intent, intent, stranger]

    def choice(columns: tuple[int, ...]) -> Choice:
        enough = context.extent_of(columns) == extent
        right = enough and all(context.extent_of(without(columns, (m,))) != extent for m in columns)
        if right:
            reply = "It has a name from every face, and none to spare."
        elif enough:
            reply = "That is a generator, but it has a name to spare."
        else:
            reply = "There is a face from which it has no name."
        return Choice(str(sets([lesson.columns(columns)])), right, compose(reply))

    return [choice(columns) for columns in dict.fromkeys(options) if columns][:3]


# The two things that Bi-face discounts: a concept's own labels, and dead ends.


def refinement(lesson: Lesson) -> Step:
    say, red = lesson.say, lesson.red
    removed = Concept(*map(without, red.concept, red.refined))

    def side(way: str, faces: list[Names], gone: Names, members: tuple[int, ...]) -> Text:
        if len(members) == 1:
            outcome = "But this side has only one name, so it stays."
        elif gone.names:
            outcome = "So {gone} must go."
        else:
            outcome = "No name is in every face, so all stay."
        return say(f"Going {way}, {{faces}}. {outcome}", faces=_faces_are(faces), gone=gone)

    down = [lesson.rows(cover.face) for cover in red.lower]
    up = [lesson.columns(cover.face) for cover in red.upper]
    return Step(
        "Refining removes the names that are in every face",
        [
            say(
                "A name that is in every face of its side is lost whichever line you take. These "
                "are the concept's own labels. Refining removes them, unless a side has only one "
                "name: that name stays.{example}",
                example=_lone_name(lesson),
            ),
            [
                side("down", down, lesson.rows(removed.extent), red.concept.extent),
                side("up", up, lesson.columns(removed.intent), red.concept.intent),
            ],
            say(
                "What is left, red in the table, is the [refined biclique]. Bi-face, the score we "
                "are working towards, credits the names that are left."
            ),
        ],
        block(lesson, red.refined, removed),
        _who_is_removed(lesson, max(lesson.middle, key=_instructive)),
    )


def _lone_name(lesson: Lesson) -> Text:
    """Where the exception applies, if it does to any row."""
    alone = (extent for extent, intent in lesson.diagram.concepts if len(extent) == 1 and intent)
    who = lesson.rows(next(alone, ()))
    template = " So {who} stays in the concept whose only {row} it is." if who.names else ""
    return lesson.say(template, who=who)


def _faces_are(faces: list[Names]) -> Text:
    template = "the only face is {faces}" if len(faces) == 1 else "the faces are {faces}"
    return compose(template, faces=sets(faces))


def _instructive(details: Details) -> tuple[bool, bool, bool, int, int]:
    """Short enough to read out, with someone to remove and someone to keep."""
    size, own = len(details.concept.extent), len(details.own.extent)
    return size > 1, size <= 5, 0 < own < size, min(len(details.lower), 2), size


def _who_is_removed(lesson: Lesson, details: Details) -> Question:
    say, extent, kept = lesson.say, details.concept.extent, details.refined.extent
    removed, faces = without(extent, kept), [cover.face for cover in details.lower]
    rule = (
        "Of several names, those in every face go."
        if len(extent) > 1
        else "A side's only name stays."
    )

    def choice(rows: tuple[int, ...]) -> Choice:
        label = str(say("{who}", who=lesson.rows(rows))) or "No name"
        return Choice(label, rows == removed, say(rule))

    return ask(
        say(
            "Take the concept of {who}. Going down, {faces}. Who is removed?",
            who=lesson.rows(extent),
            faces=_faces_are([lesson.rows(face) for face in faces]),
        ),
        map(choice, [removed, (), without(faces[0], removed) or kept or extent[:1]]),
    )


def terminal_nodes(lesson: Lesson) -> Step:
    say, network = lesson.say, lesson.network
    ties = _ties(lesson)
    dead_ends = np.flatnonzero(ties == 1).tolist()
    node = dead_ends[0] if dead_ends else int(ties.argmax())
    alike = int((network.mode[dead_ends] == network.mode[node]).sum())
    who = Names([network.names[node]], "mode-1" if network.mode[node] == 1 else "mode-2")
    here = "Here, ringed in green: {names}." if dead_ends else "This network has none."
    body = [
        say(
            "A node with exactly one {tie} is a [terminal node]: a dead end, through which "
            "nothing can pass on to anyone else. {here}",
            tie="arrow pointing at it" if network.directed else "tie",
            here=say(here, names=Names([network.names[n] for n in dead_ends], "mode-1")),
        ),
        say(
            "Bi-face marks dead ends down. Every node starts with 1 point. The terminal nodes of "
            "one kind then share a fine of 1 point equally; the other nodes pay nothing."
        ),
    ]
    if (ties == 0).any():
        body.append(say("A node with no tie at all is not terminal, so it escapes the fine."))
    style = Style(
        rings=dict.fromkeys(dead_ends, palette.HIGHLIGHT),
        links={
            (u, v): palette.HIGHLIGHT
            for u, v in network.edges.tolist()
            if ties[v] == 1 or (ties[u] == 1 and not network.directed)
        },
        focus=dead_ends or None,
        legend=[Key("terminal node", palette.HIGHLIGHT, "ring")],
    )
    return Step(
        "A terminal node is a dead end",
        body,
        network_scene(network, style),
        ask_number(
            say("How much of its 1 point does {who} keep?", who=who),
            1 - 1 / alike if alike else 1,
            [1, 0, 0.5],
            say("It pays 1/{alike} of the fine." if alike else "It is not terminal.", alike=alike),
            say("Is it terminal? If so, among how many of its kind is the fine shared?"),
        ),
    )


def _ties(lesson: Lesson) -> np.ndarray:
    """Each node's ties as Bi-face counts them: in a directed network, the arcs that it receives."""
    return np.diff(lesson.network.adjacency.T.tocsr().indptr)
