"""`draw_lattice`: which concepts are drawn, the caption, and the key with the selected concept."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import get_args

from fcaviz._base.progress import Progress
from fcaviz._base.short_text import braced, told_apart
from fcaviz.draw import palette
from fcaviz.draw.hasse.dot_labels import IN_KEY, LabelMode
from fcaviz.draw.hasse.hasse_scene import ALL_BUT, Marks, hasse_scene
from fcaviz.draw.hasse.marks import PALE, holding, with_roles
from fcaviz.draw.hasse.nested_scene import nested_scene
from fcaviz.draw.paper.figure import Figure, make_figure
from fcaviz.draw.paper.sheet import DEFAULT_WIDTH, check_count, name_tuple, paper_of
from fcaviz.draw.scene import Key, Link, Scene, shorten
from fcaviz.errors import InputError
from fcaviz.fca.concept_details import Generators, extent_generators, intent_generators
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import ContextKind, context_of
from fcaviz.fca.lattice import parts
from fcaviz.fca.lattice.diagram import MOST_DRAWN, READABLE, Diagram, diagram_of
from fcaviz.fca.lattice.layout import LayoutKind, check_kind
from fcaviz.fca.lattice.nesting import Nesting, nested
from fcaviz.fca.notable_concepts import starting_concept
from fcaviz.fca.scaling import Cuts, cuts_text
from fcaviz.network import Network
from fcaviz.network.wording import name_list

# A Hasse diagram as a figure: its caption, and a key with the concept, generators and faces.

LISTED_SETS, LISTED_NAMES = 3, 7


def lattice_figure(
    network: Network,
    context: Context,
    diagram: Diagram,
    scene: Scene,
    labels: LabelMode,
    width: str = DEFAULT_WIDTH,
    greyscale: bool = False,
    cuts: Cuts | None = None,
) -> Figure:
    """The scene of this diagram, with the selected concept and its generators in the key.

    `cuts` are those that scaled the context, if it is one of node attributes.
    """
    objects, attributes = context.wording.source.many, context.wording.target.many
    if objects == attributes:
        objects, attributes = "objects", "attributes"
    sentences = [
        f"{'Nested ' if scene.rings else ''}Hasse diagram of {_source(network, context, cuts)}.",
        diagram.caption,
    ]
    if labels == "reduced":
        sentences.append(reading_sentence(objects, attributes, bool(scene.rings)))
    # In grey the two kinds of face look alike, and the lines say which way they go.
    idle = [
        *([] if scene.rings else ["concept"]),
        *(["face, going up", "face, going down"] if greyscale else []),
    ]
    keys, about = [key for key in scene.legend if key.text not in idle], []
    if greyscale:  # there a pale concept looks like any other
        keys = [key for key in keys if key.colour != PALE]
    for dot, concept in zip(scene.dots, diagram.concepts, strict=False):
        if dot.id == scene.pointer:
            about = _selection_keys(context, concept)
            sentences.append(
                f"The {'red ' if not greyscale else ''}arrow marks the concept in the key."
            )
    faces = [link.label for link in scene.links if link.label]

    def made(links: list[Link], face_keys: list[Key], boxes: str) -> Figure:
        said = (
            [f"Each box {boxes} a face: what that concept gives up along the line."]
            if faces
            else []
        )
        if any((face.in_key if face_keys else face.lines[0]).startswith(ALL_BUT) for face in faces):
            said.append("A large face is given by what it lacks.")
        drawn = replace(scene, links=links, legend=[*keys, *about, *face_keys])
        return make_figure([drawn], [*sentences, *said, *network.cautions], width, greyscale)

    figure = made(scene.links, [], "holds")
    crowded = figure.sheet.cramped and len(faces) <= len(scene.letters)
    return made(*_lettered(scene), "stands for") if crowded else figure


def reading_sentence(objects: str, attributes: str, is_nested: bool, italics: bool = True) -> str:
    named = f"the {attributes} named{', in italics,' if italics else ''} at or above"
    if is_nested:
        return (
            f"A concept holds the {objects} named at or below its place, in its own ring or a "
            f"lower one. It holds {named} its ring, and at or above its place in the top ring."
        )
    return f"A concept holds the {objects} named at or below it, and {named} it."


def _lettered(scene: Scene) -> tuple[list[Link], list[Key]]:
    """Where the faces do not fit on their lines: a letter on each, and the faces in the key."""
    links, keys = list(scene.links), []

    def reading_order(at: int) -> tuple[bool, float]:
        lower, upper = scene.dots[links[at].source], scene.dots[links[at].target]
        return upper.id == scene.pointer, lower.x + upper.x

    faces = {at: link.label for at, link in enumerate(links) if link.label}
    for letter, at in zip(scene.letters, sorted(faces, key=reading_order), strict=False):
        face = faces[at]
        keys.append(
            Key(f"({letter}) {face.in_key}", face.colour, "none", "Faces", italic=face.italic)
        )
        links[at] = replace(links[at], label=replace(face, lines=[letter], shorter=(), whole=""))
    return links, keys


def _source(network: Network, context: Context, cuts: Cuts | None) -> str:
    name, words = network.caption.rstrip("."), context.wording
    if context.reflexive:
        return f"the reflexive context of {name}: {network.size_text}"
    if context.object_nodes is None or context.attribute_nodes is not None:
        return f"{name}: {network.size_text}"
    size = f"{words.source.count(context.shape[0])} × {words.target.count(context.shape[1])}"
    return f"the node attributes of {name}: {size}" + (f"; {cuts_text(cuts)}" if cuts else "")


def _selection_keys(context: Context, concept: Concept) -> list[Key]:
    objects, attributes = (
        told_apart(names, IN_KEY) for names in (context.objects, context.attributes)
    )
    both = f"{_braced(concept.extent, objects)} × {_braced(concept.intent, attributes)}"
    of_intent = _sets(intent_generators(context, concept), attributes)
    of_extent = _sets(extent_generators(context, concept), objects)
    return [
        Key(both, palette.BICLIQUE, "arrow"),
        Key(of_intent, palette.MODE_2, "none", "Intent generators", italic=True),
        Key(of_extent, palette.MODE_1, "none", "Extent generators"),
    ]


def _braced(members: Sequence[int], names: Sequence[str]) -> str:
    return braced([shorten(names[at], IN_KEY) for at in members], LISTED_NAMES)


def _sets(found: Generators, names: Sequence[str]) -> str:
    shown = ", ".join(_braced(one, names) for one in found.sets[:LISTED_SETS])
    more = len(found.sets) - LISTED_SETS
    if not found.complete:
        return f"{shown} and more" if shown else "too many to list"
    return shown + (f" and {more:,} more" if more > 0 else "")


# `draw_lattice`, and which concepts it draws.

VIEWS = ("whole", "neighbourhood", "iceberg", "stable", "aoc", "nested")


def draw_lattice(
    network: Network,
    select: str | int | Iterable[str | int] | None = None,
    *,
    view: str | None = None,
    most: int | None = None,
    nest: str | int | Iterable[str | int] | None = None,
    diagram: LayoutKind | None = None,
    node: str | int | None = None,
    labels: LabelMode = "reduced",
    context: ContextKind | None = None,
    width: str = DEFAULT_WIDTH,
    greyscale: bool = False,
    cuts: Cuts | None = None,
    progress: Progress | None = None,
) -> Figure:
    """Draw the Hasse diagram, with a red arrow at one concept, its faces and its generators.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    select : str or list of str, optional
        Objects, or attributes: the arrow points at the concept that they generate. By default it
        points at one with a few names and covers on each side. An empty list gives no arrow.
    view : {"whole", "neighbourhood", "iceberg", "stable", "aoc", "nested"}, optional
        All concepts, up to 400; the selected one with its covers; the largest; the most stable;
        those with a label of their own; or all, up to 1,000, as a nested diagram. By default the
        whole lattice if it has at most 80 concepts, and else the neighbourhood.
    nest : str or list of str, optional
        The attributes outside, in a nested diagram. Each of their concepts is a ring that holds
        the lattice of the others. The view "nested" alone proposes a split.
    most : int, optional
        How many concepts a part has at most: 30, or 13 for a neighbourhood.
    diagram : {"additive", "layered"}, optional
        In an additive diagram equal steps are parallel; a layered one has rows. By default it is
        additive wherever that keeps the dots off the lines.
    node : str, optional
        The concepts that hold it are coloured. In two modes, darker where Bi-face counts them.
    labels : {"reduced", "full", "counts", "none"}
    context : {"adjacency", "reflexive", "attributes"}, optional
        As for `build_lattice`.
    width : {"two-column", "one-column", "slide"}
        174 mm with 8 pt text, 84 mm with 7 pt, or a 16:9 slide with 14 pt.
    greyscale : bool
    cuts : dict, optional
        For the context "attributes", as for `rank_nodes`.
    progress : Progress, optional

    Returns
    -------
    Figure
        Its `save` writes SVG, PDF, PNG, TikZ or HTML.

    Notes
    -----
    With reduced labels [1]_, a concept holds the objects named at or below it, and the
    attributes named at or above it. A face is what the selected concept gives up on the way to
    a cover. A large one is written by what it lacks, as in "all but Evelyn".

    References
    ----------
    .. [1] B. Ganter and R. Wille. Formal Concept Analysis: Mathematical Foundations.
       Springer, 1999.

    Examples
    --------
    >>> import fcaviz
    >>> airlines = fcaviz.read_network("sample_data/airlines.csv")
    >>> figure = fcaviz.draw_lattice(airlines, select="Caribbean", width="one-column")
    >>> "The whole lattice: 26 concepts." in figure.caption
    True
    """
    paper_of(width)
    check_kind(diagram)
    if labels not in get_args(LabelMode):
        raise InputError(f"The labels must be reduced, full, counts or none, not {labels!r}.")
    table = context_of(network, context, cuts)
    concept = starting_concept(table) if select is None else concept_named(table, select)
    part = chosen_part(table, concept, view, most, nest, progress)
    lit = None if node is None else network.index(node)
    scene = plain_scene(network, table, part, concept, labels, diagram, lit)
    return lattice_figure(network, table, diagram_in(part), scene, labels, width, greyscale, cuts)


def chosen_part(
    context: Context,
    concept: Concept | None,
    view: str | None,
    most: int | None,
    nest: str | int | Iterable[str | int] | None,
    progress: Progress | None,
) -> Diagram | Nesting:
    if nest is None and view != "nested":
        return _lattice_part(context, concept, view, most, progress)
    if view not in (None, "nested", "whole"):
        raise InputError(f"A nested diagram shows the whole lattice, and not the view {view!r}.")
    return nested(context, _attributes_named(context, nest))


def diagram_in(part: Diagram | Nesting) -> Diagram:
    return part.diagram if isinstance(part, Nesting) else part


def _attributes_named(context: Context, given: str | int | Iterable[str | int] | None) -> list[int]:
    """A text that is no attribute's name is a list of them, with commas."""
    names = [
        name
        for text in name_tuple(given)
        for name in ([text] if text in context.attributes else map(str.strip, text.split(",")))
    ]
    for name in names:
        if name not in context.attributes:
            known = name_list(context.attributes)
            raise InputError(f"The context has no attribute {name!r} to nest by: it has {known}.")
    return list(map(context.attributes.index, names))


def concept_named(context: Context, select: str | int | Iterable[str | int]) -> Concept | None:
    if not (names := name_tuple(select)):
        return None
    if set(names) <= set(context.objects):
        return context.concept_of_objects(map(context.objects.index, names))
    if set(names) <= set(context.attributes):
        return context.concept_of_attributes(map(context.attributes.index, names))
    for name in names:
        if name not in context.objects and name not in context.attributes:
            raise InputError(f"The context has no object or attribute {name!r} to select.")
    words = context.wording
    raise InputError(f"Select either {words.source.many} or {words.target.many}, not both.")


def _lattice_part(
    context: Context,
    concept: Concept | None,
    view: str | None,
    most: int | None,
    progress: Progress | None,
) -> Diagram:
    """The view, with the concept added if it lacks it."""
    check_count(most, "The number of concepts to draw", 2, MOST_DRAWN)
    if view is not None and view not in VIEWS:
        raise InputError(f"The view must be one of {', '.join(VIEWS)}, not {view!r}.")
    if view in (None, "whole"):
        limit = most or (MOST_DRAWN if view else READABLE)
        if whole := parts.whole(context, limit):
            return whole
        if view:
            raise InputError(f"The lattice has over {limit} concepts: choose another view of it.")
    if concept is not None and view in (None, "neighbourhood"):
        return parts.neighbourhood(context, concept, most or 13)
    if view == "aoc":
        part = parts.aoc_poset(context, most or 30)
    else:
        build = parts.most_stable if view == "stable" else parts.iceberg
        part = build(context, most or 30, progress=progress)
    if concept is None or concept in part.concepts:
        return part
    return diagram_of(
        context, [*part.concepts, concept], f"{part.caption} The selected one is added."
    )


def plain_scene(
    network: Network,
    context: Context,
    part: Diagram | Nesting,
    concept: Concept | None,
    labels: LabelMode,
    layout: LayoutKind | None,
    node: int | None,
) -> Scene:
    """With the concepts of the `node` coloured, and none of the page's other marks."""
    concepts, marks = diagram_in(part).concepts, Marks()
    if node is not None:
        marks = replace(holding(context, concepts, node, network.labels[node]), lit=None)
    marks = with_roles(marks, context, concepts) if context.reflexive else marks
    if isinstance(part, Nesting):
        return nested_scene(context, part, concept, labels, marks, layout=layout)
    return hasse_scene(context, part, concept, labels, marks, layout=layout)
