"""A Hasse diagram as a scene: labels, the red arrow, and a face on each edge of the selection."""

import hashlib
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from string import ascii_lowercase, ascii_uppercase
from typing import Any

import numpy as np

from fcaviz._base.short_text import (
    are_numbers,
    braced,
    brief_lines,
    label_lines,
    shorten,
    told_apart,
)
from fcaviz.draw import palette
from fcaviz.draw.hasse.dot_labels import IN_KEY, LabelMode, dot_labels
from fcaviz.draw.scene import (
    INK,
    Dot,
    Key,
    Label,
    Link,
    Scene,
    Shape,
    dragged_in,
)
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.covers import without
from fcaviz.fca.lattice.diagram import Diagram
from fcaviz.fca.lattice.layout import LayoutKind, layout_of, order_of
from fcaviz.network.wording import name_list

# Short texts for the faces of a concept, which say what tells one from another.

ALL_BUT = "all but"
LISTED = 3  # names; a longer face is cut down
KEYED = 20  # names of all the faces, where these are lettered
LOOKED_AT = 200  # of a face's rarest members, for those that set it apart


def face_wordings(
    side: Sequence[int], kept: Sequence[Sequence[int]], names: Sequence[str]
) -> list[list[list[str]]]:
    """For each cover, which keeps so much of a concept's `side`: its face as lines, then shorter.

    Large faces have most members in common, so one is known by the few that it lacks, or else
    by those that the others lack.

    >>> names = ["Ann", "Bernadette", "Christopher", "Dominique", "Elizabeth", "Fay"]
    >>> [ways[0] for ways in face_wordings(range(6), [[0], [5], [0, 1, 3, 4, 5]], names)]
    [['all but Ann'], ['all but Fay'], ['Christopher']]
    """
    keeps = list(map(set, kept))
    faces = [set(side) - own for own in keeps]
    wordings = []
    for at, face in enumerate(faces):
        by_rest = len(face) > LISTED and 0 < len(keeps[at]) < len(face)
        members, telling = _telling_first(keeps if by_rest else faces, at)
        listed = [names[member] for member in (sorted(members) if len(members) < 3 else members)]
        if len(face) > LISTED and not keeps[at]:
            wordings.append([[f"all {len(face):,}"]])
        elif len(face) <= LISTED:
            listed = [names[member] for member in sorted(face)]
            wordings.append([label_lines(listed, LISTED), *brief_lines(listed)])
        else:
            cuts = [_cut(listed, telling, by_rest, most) for most in (24, 9, 4)]
            whole = label_lines([names[member] for member in sorted(face)], 2)
            fits = not by_rest and not whole[-1].startswith("+")
            wordings.append(([whole] if fits else []) + cuts)
    return wordings


def _telling_first(sets: list[set[int]], at: int) -> tuple[list[int], int]:
    """One set's members, and how many of the first it takes for no other set to hold them all."""
    rivals = [other for other in sets if other is not sets[at]]
    shared = Counter(member for other in rivals for member in other & sets[at])
    rest, first = sorted(sets[at], key=lambda member: (shared[member], member)), list[int]()
    while rest and (not first or rivals) and len(first) < LISTED:
        best = min(rest[:LOOKED_AT], key=lambda member: sum(member in other for other in rivals))
        rest.remove(best)
        first.append(best)
        rivals = [other for other in rivals if best in other]
    return first + rest, len(first)


def _cut(names: list[str], telling: int, by_rest: bool, most: int) -> list[str]:
    count = len(names) if len(names) < 3 else telling
    words = [shorten(name, max(most, 6)) for name in names[:count]]
    lines = label_lines(words, LISTED)
    if len(names) > count:
        more = f"+{len(names) - count:,}"
        lines = [*lines, f"{more} more"] if most > 9 else [*lines[:-1], f"{lines[-1]} {more}"]
    if not by_rest:
        return lines
    short = len(lines) == 1 and len(lines[0]) < 8 and most > 4
    return [f"{ALL_BUT} {lines[0]}"] if short else [ALL_BUT, *lines]


# A Hasse diagram as a scene: labels, the red arrow, and a face on each edge of the selection.

# Saved places go by these names.
FRAMES: dict[LayoutKind, str] = {"additive": "additive-", "layered": "lattice-"}


@dataclass(frozen=True)
class Marks:
    """What a page adds to the diagram, by a concept's place in it.

    `sizes` are shares from 0 to 1. Concepts in `lit` take the colour `light`, and the rest fade.
    `tags` and `details` are short texts beside a concept and in its tooltip.
    """

    colours: Mapping[int, str] = field(default_factory=dict)
    sizes: Sequence[float] | None = None
    shapes: Mapping[int, Shape] = field(default_factory=dict)
    rings: Mapping[int, str] = field(default_factory=dict)
    lit: Collection[int] | None = None
    light: str = palette.HIGHLIGHT
    tags: Mapping[int, str] = field(default_factory=dict)
    details: Mapping[int, str] = field(default_factory=dict)
    legend: Sequence[Key] = ()


def concept_id(concept: Concept) -> str:
    """The id of a concept's dot, the same in every view."""
    return _digest(np.array(concept.extent, dtype="<i4").tobytes())


def hasse_scene(
    context: Context,
    diagram: Diagram,
    selected: Concept | None = None,
    labels: LabelMode = "reduced",
    marks: Marks | None = None,
    faces: bool = True,
    layout: LayoutKind | None = None,
) -> Scene:
    """`Scene.dots` follows `diagram.concepts`. Labels and marks never move a dot."""
    order = order_of(context, diagram)
    kind, places = layout_of(order, layout)
    unit = float(np.clip(52 / np.sqrt(order.size), 3, 8))
    scene = scene_at(context, diagram, places, unit, selected, labels, marks, faces)
    return replace(scene, frame=FRAMES[kind] + scene.frame, order=order)


def scene_at(
    context: Context,
    diagram: Diagram,
    places: np.ndarray,
    unit: float,
    selected: Concept | None,
    labels: LabelMode,
    marks: Marks | None,
    faces: bool,
) -> Scene:
    """With the concepts at these places, as dots of radius `unit`."""
    marks, concepts = marks or Marks(), diagram.concepts
    named, codes = dot_labels(context, diagram, labels)
    chosen = concepts.index(selected) if selected in concepts else None
    dots = []
    for i, (concept, (x, y)) in enumerate(zip(concepts, places.tolist(), strict=True)):
        shown = named[i]
        if i in marks.tags:
            shown = [Label([marks.tags[i]], "below", palette.HIGHLIGHT, 3, bold=True), *shown]
        lit = marks.lit is not None and i in marks.lit
        colour = marks.colours.get(i) or (marks.light if lit else palette.MUTED)
        dots.append(
            Dot(
                concept_id(concept),
                x,
                y,
                radius=unit if marks.sizes is None else unit * (0.5 + 1.1 * marks.sizes[i] ** 0.5),
                colour=palette.BICLIQUE if i == chosen else colour,
                shape=marks.shapes.get(i, "circle"),
                labels=shown,
                tooltip=_tooltip(context, concept, marks.details.get(i)),
                ring=marks.rings.get(i)
                or (colour if i == chosen and colour == palette.SELECTED_NODE else None),
                faded=marks.lit is not None and not lit and i != chosen,
            )
        )
    links = _links(diagram, marks)
    if chosen is not None and faces:
        _mark_covers(context, diagram, chosen, dots, links)
    return Scene(
        dots,
        sorted(links, key=lambda link: link.width),
        frame=_digest(f"{context.fingerprint}{[d.id for d in dots]}".encode()),
        legend=[*_legend(context, diagram, labels, links), *marks.legend, *codes],
        ordered=True,
        letters=_free_letters(context),
        pointer=None if chosen is None else dots[chosen].id,
        note="" if diagram.complete else diagram.caption,
        description=f"Hasse diagram of {len(concepts):,} concepts",
        meaning=f"Hasse diagram of {len(concepts):,} concepts.",
    )


def placed(
    scene: Scene, positions: Mapping[str, Mapping[str, Any]], layout: LayoutKind | None = None
) -> Scene:
    """The scene in the chosen layout, with the dots where they were dragged.

    With none chosen, a diagram that was dragged in its layered form keeps that form.
    """
    scene = replace(scene, dots=list(map(replace, scene.dots)))
    if scene.order:
        name = scene.frame.partition("-")[2]
        if layout is None and positions.get(FRAMES["layered"] + name):
            layout = "layered"
        if layout and FRAMES[layout] + name != scene.frame:
            kind, places = layout_of(scene.order, layout)
            scene.frame = FRAMES[kind] + name
            for dot, place in zip(scene.dots, places.tolist(), strict=True):
                dot.x, dot.y = place
    scene.move(dragged_in(scene.frame, positions))
    return scene


def _free_letters(context: Context) -> str:
    """For the faces: signs that name no row or column."""
    taken = {*context.objects, *context.attributes}
    alphabets = ascii_lowercase, ascii_uppercase, "123456789"
    return next(filter(taken.isdisjoint, alphabets), ascii_lowercase)


def _digest(content: bytes) -> str:
    return hashlib.blake2b(content, digest_size=5).hexdigest()


def _tooltip(context: Context, concept: Concept, detail: str | None) -> str:
    words = context.wording
    lines = [
        f"{noun.count(len(names))}{': ' if names else ''}{_listed(names)}"
        for noun, names in (
            (words.source, context.object_names(concept.extent)),
            (words.target, context.attribute_names(concept.intent)),
        )
    ]
    return "\n".join([*lines, detail] if detail else lines)


def _listed(names: Sequence[str]) -> str:
    return braced(names, 16) if are_numbers(names) else name_list(names, 8)


def _links(diagram: Diagram, marks: Marks) -> list[Link]:
    opacity = round(float(np.clip(8 / np.sqrt(len(diagram.covers) + 1), 0.25, 0.8)), 2)
    links = []
    for (lower, upper), direct in zip(diagram.covers, diagram.direct, strict=True):
        link = Link(lower, upper, opacity=opacity, width=1.1, dashed=not direct)
        if marks.lit is not None and lower in marks.lit and upper in marks.lit:
            link.colour, link.width, link.opacity = marks.light, 1.8, 0.85
        elif marks.lit is not None:
            link.opacity = opacity / 2.5
        links.append(link)
    return links


def _mark_covers(
    context: Context, diagram: Diagram, chosen: int, dots: list[Dot], links: list[Link]
) -> None:
    direct = [link for link in links if not link.dashed]
    up = [(link, link.target) for link in direct if link.source == chosen]
    down = [(link, link.source) for link in direct if link.target == chosen]
    for steps, side, names, colour in (
        (up, 1, context.attributes, palette.MODE_2),
        (down, 0, context.objects, palette.MODE_1),
    ):
        kept = [diagram.concepts[cover][side] for _, cover in steps]
        own = diagram.concepts[chosen][side]
        faces = face_wordings(own, kept, told_apart(names))
        keyed = told_apart(names, IN_KEY)
        for (link, cover), rest, (lines, *shorter) in zip(steps, kept, faces, strict=True):
            link.colour, link.width, link.opacity = colour, 3, 1
            link.label = Label(lines, colour=colour, bold=True, shorter=shorter, italic=bool(side))
            face = [keyed[member] for member in without(own, rest)]
            if len(face) == 1 and lines != face:  # one name, cut or on two lines
                link.label.whole = face[0]
            link.label.in_key = _in_key(face, lines, len(up) + len(down))
            dots[cover].ring, dots[cover].faded = dots[cover].ring or colour, False


def _in_key(face: Sequence[str], lines: Sequence[str], faces: int) -> str:
    """A key has room for more names than a line."""
    if len(face) <= max(KEYED // faces, 1):
        return ", ".join(shorten(name, IN_KEY) for name in face)
    return ", ".join(lines).replace(f"{ALL_BUT}, ", f"{ALL_BUT} ")


def _legend(context: Context, diagram: Diagram, labels: LabelMode, links: list[Link]) -> list[Key]:
    objects, attributes = context.wording.source.many, context.wording.target.many
    if objects == attributes:
        objects, attributes = "extent", "intent"
    keys = [Key("concept", palette.MUTED)]
    if labels == "counts":
        keys.append(Key(f"{objects} × {attributes}", INK, "text"))
    elif labels != "none":
        keys.append(Key(f"above: {attributes}", palette.MODE_2, "text", italic=True))
        keys.append(Key(f"below: {objects}", palette.MODE_1, "text"))
    faces = {link.colour for link in links if link.label}
    if palette.MODE_2 in faces:
        keys.append(Key("face, going up", palette.MODE_2, "line"))
    if palette.MODE_1 in faces:
        keys.append(Key("face, going down", palette.MODE_1, "line"))
    if not all(diagram.direct):
        keys.append(Key("skips hidden concepts", palette.MUTED, "dashed"))
    return keys
