"""The three FCA centralities, each worked out for one node."""

from itertools import combinations

import numpy as np

from fcaviz.analysis.centrality.crossface import clique_graph
from fcaviz.analysis.centrality.explain import Explanation, explain
from fcaviz.draw import palette
from fcaviz.draw.hasse.hasse_scene import Marks, hasse_scene
from fcaviz.draw.network.network_scene import Style, network_scene
from fcaviz.draw.scene import Key, Scene
from fcaviz.fca.context import Concept
from fcaviz.fca.lattice.diagram import Diagram, diagram_of
from fcaviz.network import Network, Noun
from fcaviz.teaching.learn.lesson import MOST_COVERS, Formula, Lesson, Step, ask_number, spelled_out
from fcaviz.teaching.learn.prose import Names

BRIDGE_COLOUR = palette.CATEGORIES[4]
MOST_PARTS = 10_000  # more than a network that is small enough to teach on has


def biface(lesson: Lesson) -> Step:
    say, network = lesson.say, lesson.network
    node = lesson.below.face[0] if lesson.node is None else lesson.node
    own = _explain(network, "biface", node)
    rival = _rival(network, own)
    held, kept = len(_concepts(rival)), rival.parts[-1].value
    total = sum(map(all, lesson.diagram.concepts))
    marks = _marks(lesson.diagram, _concepts(own), "refined biclique with this node")
    return Step(
        "Bi-face: in how many refined bicliques?",
        [
            say(
                "[Bi-face] refines all {total} concepts that have both rows and columns, and "
                "counts those that still hold the node, even as the only name of its side. For "
                "{who} that makes {count}, in green. "
                "Then it adds the node's 1 point, less any fine for being a dead end.",
                total=total,
                who=_who(network, node),
                count=len(_concepts(own)),
            ),
            _formula(own),
        ],
        hasse_scene(lesson.context, lesson.diagram, marks=marks),
        ask_number(
            say(
                "Now take {who}. It is in {held} of the {total} refined bicliques, and {fine}. "
                "What is its score?",
                who=_who(network, rival.node),
                held=held,
                total=total,
                fine="is not terminal" if kept == 1 else f"keeps {kept:.3g} of its point",
            ),
            rival.score,
            [rival.score - kept, held + kept],
            say("{worked}", worked=rival.worked),
            say("Divide its count by the number of all bicliques, then add the point it keeps."),
        ),
        node=node,
    )


def crossface(lesson: Lesson) -> Step:
    say, network = lesson.say, lesson.network
    chosen = _by_degree(network, 1)[0] if lesson.node is None else lesson.node
    mode = int(network.mode[chosen])
    graph, node = clique_graph(network, mode), chosen - network.mode_ranges[mode - 1].start
    everyone = [_explain(graph, "crossface", one) for one in range(len(graph))]
    groups = {concept.extent for one in everyone for concept in _concepts(one)}
    bridges = sum(len(group) == 2 for group in groups)
    rival = _rival(graph, everyone[node])
    cliques = [part.value for part in rival.parts if part.concept and len(part.concept.extent) > 2]
    setting = "[Cross-face] is for networks with one kind of node."
    if network.modes:
        setting += " Here it is [adapted]: two {kind} are tied if they share a neighbour."
    elif network.directed:
        setting += " Here it is [adapted]: the direction of ties is ignored."
    return Step(
        "Cross-face: inside groups, and between them",
        [
            say(
                setting + " If each node counts as tied to itself, a concept with the same nodes "
                "on both sides is a [clique]: all are tied to all, and no one can be added.",
                kind=network.mode_nouns[mode - 1].many,
            ),
            say(
                "This network has {cliques} of three or more, and {bridges}: ties in no triangle "
                "that lead to no dead end. Add up the shares of {who} in both:",
                cliques=Noun("clique", "cliques").count(len(groups) - bridges),
                bridges=say(Noun("[face bridge]", "[face bridges|face bridge]").count(bridges)),
                who=_who(graph, node),
            ),
            _formula(everyone[node]),
        ],
        _cliques_and_bridges(graph, groups, node),
        ask_number(
            say(
                "Now take {who}. It is in {held} of the cliques and {bridges} of the face bridges. "
                "What is its score?",
                who=_who(graph, rival.node),
                held=len(cliques),
                bridges=len(rival.parts) - len(cliques),
            ),
            rival.score,
            [sum(cliques), rival.score - sum(cliques), rival.score / 2, len(rival.parts)],
            say("{worked}", worked=rival.worked),
            say("Work out both shares, that of the cliques and that of the bridges, and add them."),
        ),
        node=chosen,
    )


def _cliques_and_bridges(graph: Network, groups: set[tuple[int, ...]], node: int) -> Scene:
    """All of them, so that the totals can be counted, with the node's own in bold."""
    own = [group for group in groups if node in group]
    style = Style(
        colours=[palette.MUTED] * len(graph),
        links={
            (u, v): palette.HIGHLIGHT if len(group) > 2 else BRIDGE_COLOUR
            for group in groups
            for u, v in combinations(group, 2)
        },
        legend=[
            Key("in a clique", palette.HIGHLIGHT, "line"),
            Key("face bridge", BRIDGE_COLOUR, "line"),
        ],
    )
    scene = network_scene(graph, style, node)
    thick = float(np.clip(100 / max(len(scene.links), 1), 1, 4.5))
    for link in scene.links:
        bold = any(link.source in group and link.target in group for group in own)
        link.width, link.opacity = (thick, 1) if bold else (link.width, 0.55)
    return scene


def wfca(lesson: Lesson) -> Step:
    say, network = lesson.say, lesson.network
    node = _by_degree(network, len(network.mode_ranges))[0] if lesson.node is None else lesson.node
    own = _explain(network, "wfca", node)
    side = 0 if network.modes and network.mode[node] == 1 else 1
    sharers, earners = lesson.nouns[side], lesson.nouns[1 - side]
    words = {"sharer": sharers.one, "sharers": sharers.many, "earners": earners.many}
    sizes = [
        (len(details.concept[1 - side]), len(details.concept[side])) for details in lesson.middle
    ]
    points, ways = max(sizes, key=lambda pair: (pair[0] != pair[1], pair[1] > 1, min(pair)))
    remark = "" if side else " The paper scores columns; for a row it is [adapted]."
    if not network.modes:
        remark = " In this network's table each node has both a row and a column."
    return Step(
        "WFCA: a share in every concept",
        [
            say(
                "[WFCA] gives a concept one point for each of its {earners}, and shares the points "
                "equally among its {sharers}. A node does well if many are tied to it and it "
                "seldom has to share them." + remark,
                **words,
            ),
            say(
                "The green dots are the concepts with {who} among their {sharers}, each marked "
                "with its share. Add them up:",
                who=_who(network, node),
                **words,
            ),
            _formula(own),
        ],
        _shares(lesson, _concepts(own), side),
        ask_number(
            say(
                "One concept has {points} and {ways}. What does it give to each {sharer}?",
                points=earners.count(points),
                ways=sharers.count(ways),
                **words,
            ),
            points / ways,
            [ways / points, points * ways],
            say("{points} ÷ {ways}.", points=points, ways=ways),
            say("Its {earners} bring the points, and its {sharers} share them.", **words),
        ),
        node=node,
    )


def _shares(lesson: Lesson, concepts: list[Concept], side: int) -> Scene:
    few = 0 < len(concepts) <= MOST_COVERS + 2
    diagram = diagram_of(lesson.context, concepts) if few else lesson.diagram
    shares = [f"{len(concept[1 - side])}/{len(concept[side])}" for concept in concepts]
    marks = _marks(diagram, concepts, "concept with this node, and its share", shares)
    if few:
        return spelled_out(lesson, diagram, marks=marks)
    return hasse_scene(lesson.context, diagram, labels="none", marks=marks)


def _marks(diagram: Diagram, lit: list[Concept], key: str, tags: list[str] | None = None) -> Marks:
    places = [diagram.concepts.index(concept) for concept in lit]
    tagged = dict(zip(places, tags or (), strict=False))
    return Marks(lit=places, tags=tagged, legend=[Key(key, palette.HIGHLIGHT)])


def _explain(network: Network, measure: str, node: int) -> Explanation:
    return explain(network, measure, node, most=MOST_PARTS)


def _formula(explanation: Explanation) -> Formula:
    aside = "; 0 / 0 counts as 0" if "0 / 0" in explanation.worked else ""
    return Formula(explanation.formula + aside, explanation.worked)


def _concepts(explanation: Explanation) -> list[Concept]:
    return [part.concept for part in explanation.parts if part.concept]


def _who(network: Network, node: int) -> Names:
    """A name that is a number gets its noun, or it would read as part of the sum."""
    name, noun = network.labels[node], network.mode_nouns[network.mode[node] - 1]
    return Names([f"{noun.one} {name}" if name.isdigit() else name], "selected-node")


def _by_degree(network: Network, mode: int) -> list[int]:
    degree = np.diff(network.symmetric.indptr)
    return sorted(network.mode_ranges[mode - 1], key=lambda node: -degree[node])


def _rival(network: Network, own: Explanation) -> Explanation:
    """A node of the same mode to ask about, with another score if there is one."""
    for node in _by_degree(network, network.mode[own.node]):
        other = _explain(network, own.measure, node)
        if not np.isclose(other.score, own.score):
            break
    return other
