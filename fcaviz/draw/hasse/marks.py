"""What the Hasse diagram can mark: a value per concept, and parts of the order."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from fcaviz._base.progress import Progress
from fcaviz.draw import palette
from fcaviz.draw.hasse.hasse_scene import Marks
from fcaviz.draw.scene import INK, Key, Shape
from fcaviz.fca.concept_details import refined, role, separation, stability
from fcaviz.fca.context import Concept, Context

Quantity = Literal["extent", "stability", "separation"]
Values = list[tuple[float, float]]  # per concept, bounds that are equal where the value is exact
PALE = palette.ramp(0.6, (palette.SELECTED_NODE, "#FFFFFF"))  # holds the node, but does not count


def concept_values(
    context: Context, concepts: Sequence[Concept], quantity: Quantity, progress: Progress
) -> Values:
    progress.start("", len(concepts))
    values = []
    for concept in concepts:
        if quantity == "stability":
            bounds = stability(context, concept)
            values.append((bounds.low, bounds.high))
        else:
            value = len(concept.extent) if quantity == "extent" else separation(context, concept)
            values.append((value, value))
        progress.advance()
    return values


def value_text(low: float, high: float) -> str:
    if low == high:
        return f"{low:,}" if isinstance(low, int) else f"{low:.3g}"
    return f"{low:.3g} to {high:.3g} (bounds)"


def with_values(marks: Marks, quantity: Quantity, values: Values, as_colour: bool) -> Marks:
    """Size or colour the concepts by these values, or by their lower bounds."""
    most = max(low for low, _ in values) or 1
    shares = [low / most for low, _ in values]
    name = quantity + ("" if all(low == high for low, high in values) else " (lower bound)")
    details = {i: f"{quantity.capitalize()}: {value_text(*pair)}" for i, pair in enumerate(values)}
    if not as_colour:
        key = Key(f"larger: higher {name}", palette.MUTED, "ring")
        return replace(marks, sizes=shares, details=details, legend=[*marks.legend, key])
    keys = [Key(f"{name} 0", palette.ramp(0)), Key(value_text(most, most), palette.ramp(1))]
    colours = dict(enumerate(map(palette.ramp, shares)))
    painted_over = set(marks.colours.values())
    kept = [key for key in marks.legend if key.shape != "circle" or key.colour not in painted_over]
    return replace(marks, colours=colours, details=details, legend=[*kept, *keys])


def filter_and_ideal(concepts: Sequence[Concept], selected: Concept) -> Marks:
    extent = set(selected.extent)
    lit = {
        i
        for i, concept in enumerate(concepts)
        if extent.issubset(concept.extent) or extent.issuperset(concept.extent)
    }
    return Marks(lit=lit, legend=[Key("all above (filter) and below (ideal)", palette.HIGHLIGHT)])


def meet_and_join(
    concepts: Sequence[Concept], other: Concept, meet: Concept, join: Concept
) -> Marks:
    """Lights the two concepts' meet and join, and all that lies between them."""
    least, most = set(meet.extent), set(join.extent)
    lit = {i for i, concept in enumerate(concepts) if least <= set(concept.extent) <= most}
    tags = {concepts.index(meet): "meet", concepts.index(join): "join"}
    return Marks(
        lit=lit,
        rings={concepts.index(other): INK},
        tags={concepts.index(meet): "meet and join"} if meet == join else tags,
        legend=[Key("second concept", INK, "ring"), Key("from meet to join", palette.HIGHLIGHT)],
    )


def holding(context: Context, concepts: Sequence[Concept], node: int, name: str) -> Marks:
    """The concepts with this node on either side. In two modes, those of its Bi-face stand out."""
    rows, columns = (
        set() if nodes is None else set((nodes == node).nonzero()[0].tolist())
        for nodes in (context.object_nodes, context.attribute_nodes)
    )

    def holds(concept: Concept) -> bool:
        return not rows.isdisjoint(concept.extent) or not columns.isdisjoint(concept.intent)

    lit = {i for i, concept in enumerate(concepts) if holds(concept)}
    colours = dict.fromkeys(lit, palette.SELECTED_NODE)
    keys = [Key(f"holds {name} ({len(lit):,} here)", palette.SELECTED_NODE)]
    if context.attribute_nodes is not None and bool(rows) != bool(columns):
        idle = [i for i in lit if not (all(concepts[i]) and holds(refined(context, concepts[i])))]
        colours |= dict.fromkeys(idle, PALE)
        counted = f"counts for the Bi-face of {name} ({len(lit) - len(idle):,} here)"
        keys = [Key(counted, palette.SELECTED_NODE)]
        keys += [Key(f"holds {name}, but does not count", PALE)] if idle else []
    return Marks(colours=colours, lit=lit, light=palette.SELECTED_NODE, legend=keys)


def with_roles(marks: Marks, context: Context, concepts: Sequence[Concept]) -> Marks:
    """In a reflexive context, what Cross-face counts and what it passes over get shapes."""
    shapes: dict[int, Shape] = {}
    for i, concept in enumerate(concepts):
        found = role(context, concept)
        if found == "face bridge":
            shapes[i] = "triangle"
        elif found and len(concept.extent) > 1:
            shapes[i] = "diamond" if len(concept.extent) > 2 else "square"
    keys = [
        Key("maximal clique of 3 or more", palette.MUTED, "diamond"),
        Key("face bridge", palette.MUTED, "triangle"),
        Key("bridge to an end node", palette.MUTED, "square"),
    ]
    legend = [*marks.legend, *(key for key in keys if key.shape in shapes.values())]
    return replace(marks, shapes=shapes, legend=legend)
