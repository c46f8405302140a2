"""The steps from a network to a concept, and from concepts to the Hasse diagram."""

from fcaviz.draw import palette
from fcaviz.draw.hasse.hasse_scene import Marks, hasse_scene
from fcaviz.draw.network.network_scene import Style, biclique_style, network_scene
from fcaviz.draw.scene import Key
from fcaviz.fca.context import Concept
from fcaviz.fca.covers import without
from fcaviz.teaching.learn.lesson import Choice, Lesson, Step, Table, ask, ask_number, block
from fcaviz.teaching.learn.prose import Names, sets

# From a network to a concept.


def network(lesson: Lesson) -> Step:
    say, graph, g = lesson.say, lesson.network, lesson.below.face[0]
    row, who = lesson.context.intent_of([g]), Names([graph.names[g]], "selected-node")
    ends = [int(lesson.context.attribute_nodes[m]) for m in row]  # type: ignore[index]
    sizes = [
        noun.count(len(n)) for noun, n in zip(graph.mode_nouns, graph.mode_ranges, strict=True)
    ]
    if graph.modes:
        shapes = say("Here the nodes are {a} (circles) and {b} (squares).", a=sizes[0], b=sizes[1])
    else:
        shapes = say("Here the nodes are {count}.", count=sizes[0])
    lacking = without(range(lesson.context.shape[1]), row)[:2]
    hint = say("No purple line ends there. Start at {who} and follow each one.", who=who)
    return Step(
        "A network is things and the ties between them",
        [
            say(
                "Each dot is a [node], and each line is a [tie]. {shapes} A line says that one "
                "{source} {has} one {target}.",
                shapes=shapes,
                source=graph.wording.source.one,
                target=graph.wording.target.one if graph.modes else "other",
            ),
            say(
                "Which nodes matter most? Counting each node's lines is one answer. This walk "
                "leads to another: find every tightly knit group in the network, and see who "
                "keeps turning up in them."
            ),
        ],
        network_scene(graph, Style(links={(g, end): palette.SELECTED_NODE for end in ends}), g),
        ask(
            say("Follow the purple lines from {who}. Which of these is true?", who=who),
            (
                Choice(
                    str(say("{who} {has} {m}", who=who, m=lesson.columns([m]))),
                    m in row,
                    say("{who} {has} {row}.", who=who, row=lesson.columns(row))
                    if m in row
                    else hint,
                )
                for m in (row[0], *lacking)
            ),
        ),
    )


def cross_table(lesson: Lesson) -> Step:
    say, context, g = lesson.say, lesson.context, lesson.below.face[0]
    m = without(lesson.below.concept.intent, lesson.concept.intent)[0]
    holders, column = context.extent_of([m]), lesson.columns([m])
    layout = (
        "one row per {row} and one column per {column}"
        if lesson.network.modes
        else "each node gets both a row and a column, so we will speak of {rows} and {columns}"
    )
    return Step(
        "The same network, as a table",
        [
            say(
                "Lines soon tangle, so write the network as a [cross table]: {layout}. Each tie "
                "becomes a cross. Nothing is lost: the lines of {who} are now the crosses in its "
                "row.",
                layout=say(layout),
                who=lesson.rows([g]),
            ),
            say(
                "[Formal Concept Analysis], or FCA, works on such tables. In its words the table "
                "is a [context], the rows are [objects|object] and the columns are "
                "[attributes|attribute]."
            ),
        ],
        Table(context, picked=Concept((g,), (m,))),
        ask_number(
            say("Read down the marked column. How many {rows} {have} {m}?", m=column),
            len(holders),
            [len(holders) - 1, len(holders) + 2],
            say("The crosses are those of {who}.", who=lesson.rows(holders))
            if holders
            else say("That column has no cross."),
            say("Count the crosses under {m}, from top to bottom.", m=column),
        ),
    )


def derivation(lesson: Lesson) -> Step:
    say, (extent, intent) = lesson.say, lesson.concept
    seeds = lesson.red.extent_generators.sets[0]
    if len(seeds) == 1:
        seeds = (*seeds, *without(extent, seeds)[:1])
    return Step(
        "Ask what some rows have in common",
        [
            say(
                "Pick some rows, say {seeds}. Keep only the columns in which every picked row "
                "has a cross: {intent}. Those crosses are red.",
                seeds=lesson.rows(seeds),
            ),
            say(
                "Asking what a group has in common is called [derivation]. It works the other way "
                "round too: pick some columns, and keep the rows that have a cross in all of them."
            ),
            say(
                "Textbooks write it with a prime. If A is {seeds}, then A′, read “A prime”, is "
                "{shared}.",
                seeds=sets([lesson.rows(seeds)]),
                shared=sets([lesson.columns(intent)]),
            ),
        ],
        Table(lesson.context, Concept(seeds, intent), Concept(seeds, ())),
        ask_number(
            say("Now go the other way. How many {rows} in the whole table {have} {intent}?"),
            len(extent),
            [len(seeds), len(lesson.above.concept.extent)],
            say("{extent}. That is A′ derived again, written A″."),
            say("Go down the whole table, and count each row with a cross in every red column."),
        ),
    )


def concept(lesson: Lesson) -> Step:
    say, (extent, intent) = lesson.say, lesson.concept
    outsider = without(lesson.above.concept.extent, extent)[0]
    who, lacks = lesson.rows([outsider]), lesson.above.face
    look = say("Look along the row of {who}, in the red columns only.", who=who)
    choices = [
        Choice(
            str(say("No: it has no cross under {m}", m=lesson.columns([m]))),
            m in lacks,
            say("One gap is enough to keep a row out.") if m in lacks else look,
        )
        for m in (lacks[0], *without(intent, lacks)[:1])
    ]
    return Step(
        "A concept is a full block that cannot grow",
        [
            say(
                "Going there gave A′, {width}. Going back gave A″, {height}: the [closure] of A. "
                "The order of rows and columns means nothing, so move these side by side: their "
                "crosses form a solid block."
            ),
            say(
                "Add any other row or column, and the block would have a gap. A full block that "
                "cannot grow is a [concept]. Its rows are its [extent], here {extent}. Its columns "
                "are its [intent], here {intent}. Each side derives to the other."
            ),
            say("We will follow this one, the red concept, through the next steps."),
        ],
        block(lesson, lesson.concept, Concept((outsider,), ())),
        ask(
            say("Could {who} join the red block?", who=who),
            [*choices, Choice("Yes: the block would still be full", False, look)],
        ),
    )


def biclique(lesson: Lesson) -> Step:
    say, (extent, intent) = lesson.say, lesson.concept
    height, width = len(extent), len(intent)
    body = [
        say(
            "Back in the network, each red cross is a red line. Each of the concept's {rows} is "
            "tied to each of its {columns}, with no line missing."
        ),
        say(
            "Two groups tied together so completely are a [biclique]. A concept is a biclique to "
            "which no node can be added. These are the tightly knit groups we set out to find."
        ),
    ]
    if lesson.sample == "airlines":
        body.append(
            say("The Bi-face paper points a red arrow at this one: the red-arrow biclique.")
        )
    return Step(
        "In the network, a concept is a biclique",
        body,
        network_scene(
            lesson.network, biclique_style(lesson.network, lesson.context, lesson.concept)
        ),
        ask_number(
            say("The red concept has {height} and {width}. How many red lines are there?"),
            height * width,
            [height + width, max(height, width)],
            say("{a} × {b}: one for each cell of the block.", a=height, b=width),
            say("Each of its {rows} has one red line to each of its {columns}."),
        ),
    )


# From concepts to the Hasse diagram, and how to read it.


def order(lesson: Lesson) -> Step:
    say, lower = lesson.say, lesson.below.concept
    change = [len(new) > len(old) for new, old in zip(lower, lesson.concept, strict=True)]
    found = say(
        "From {a} × {b} one line leads down to {c} × {d}.",
        **dict(zip("abcd", map(len, (*lesson.concept, *lower)), strict=True)),
    )
    hint = say("Compare the two numbers at the red dot with those at a dot just below it.")
    word = {True: "more", False: "fewer"}
    return Step(
        "Concepts stack from general to specific",
        [
            say(
                "The table holds {count} concepts. Each is a dot here, marked with its number of "
                "{rows} × {columns}. The red arrow points at ours. Point at any dot to see its "
                "names.",
                count=len(lesson.diagram.concepts),
            ),
            say(
                "One concept is drawn below another if all its {rows} are in the other too. A "
                "line joins the two if no third fits between them. The higher one then covers the "
                "lower: it is its [upper cover], and has the other as a [lower cover]."
            ),
            say("The whole stack is the [lattice], and this drawing its [Hasse diagram]."),
        ],
        hasse_scene(lesson.context, lesson.diagram, lesson.concept, "counts", faces=False),
        ask(
            say("Follow a line down from the red dot. What does the concept there have?"),
            (
                Choice(
                    str(say("{a} {rows}, {b} {columns}", a=word[a].capitalize(), b=word[b])),
                    [a, b] == change,
                    say("{found} The more you ask for, the fewer qualify.", found=found)
                    if [a, b] == change
                    else hint,
                )
                for a, b in ((False, True), (True, False), (False, False))
            ),
        ),
    )


def reduced_labels(lesson: Lesson) -> Step:
    say, context, extent = lesson.say, lesson.context, set(lesson.concept.extent)
    paths = [
        place
        for place, other in enumerate(lesson.diagram.concepts)
        if extent <= set(other.extent) or extent >= set(other.extent)
    ]
    marks = Marks(lit=paths, legend=[Key("above or below the red concept", palette.HIGHLIGHT)])
    members = without(lesson.concept.extent, lesson.red.own.extent) or lesson.concept.extent
    outsiders = without(range(context.shape[0]), lesson.concept.extent)

    def choice(g: int) -> Choice:
        reply = (
            "Its name is at or below the red dot, as are all of {extent}."
            if g in extent
            else "No path that only goes down leads from the red dot to {who}."
        )
        return Choice(context.objects[g], g in extent, say(reply, who=lesson.rows([g])))

    return Step(
        "Each name is written only once",
        [
            say(
                "Full lists at every dot would bury the drawing. With [reduced labels], each "
                "{row} is written under the lowest concept that holds it, and each {column} over "
                "the highest."
            ),
            say("To read a concept, walk the lines from its dot, as the green paths show:"),
            [
                say("Go down, and collect the names under the dots: its {rows}."),
                say("Go up, and collect those over the dots: its {columns}, here {intent}."),
            ],
            say("Names at the dot itself count too. They are its own labels."),
        ],
        hasse_scene(context, lesson.diagram, lesson.concept, "reduced", marks, faces=False),
        ask(
            say("Read the diagram. Which of these {rows} is in the red concept?"),
            map(choice, (members[-1], outsiders[0], outsiders[-1])),
        ),
    )
