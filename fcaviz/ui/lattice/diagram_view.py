"""The Hasse diagram on its canvas: which part is drawn, and how it looks."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import get_args

import streamlit as st

from fcaviz._base.digits import count_text
from fcaviz._base.progress import Progress
from fcaviz.draw.hasse import marks
from fcaviz.draw.hasse.dot_labels import LabelMode
from fcaviz.draw.hasse.hasse_scene import Marks, concept_id, hasse_scene
from fcaviz.draw.hasse.nested_scene import nested_scene
from fcaviz.draw.rules import MarkedRule, rule_concepts, rule_marks
from fcaviz.errors import InputError
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.covers import join, meet
from fcaviz.fca.lattice import parts
from fcaviz.fca.lattice.diagram import CONCEPT, MOST_DRAWN, READABLE, Diagram, diagram_of
from fcaviz.fca.lattice.layout import LayoutKind
from fcaviz.fca.lattice.nesting import MOST_NESTED, Nesting, nested
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.ui import canvas, jobs, pickers, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.figure_maker import lattice_maker
from fcaviz.ui.lattice import selection
from fcaviz.ui.lattice.continuity import carried_over
from fcaviz.ui.lattice.selection import Shown
from fcaviz.workspace.choices.for_lattice import (
    BUILDERS,
    chosen_layout,
    chosen_view,
    outer_attributes,
    side_setting,
    size_setting,
    view_arguments,
)
from fcaviz.workspace.settings import DRAWN_CONCEPTS
from fcaviz.workspace.workspace import Workspace

# How the diagram looks: labels, sizes, colours and highlights.

LABELS = get_args(LabelMode)
QUANTITIES = ("nothing", *get_args(marks.Quantity))
HIGHLIGHTS = {
    "covers": "Its covers",
    "order": "All above and below it (filter and ideal)",
    "meet": "Its meet and join with a second concept",
    "node": "Only the concepts that hold the selected node",
}


def display_menu(workspace: Workspace) -> None:
    with st.popover("Display", icon=":material/tune:"):
        st.segmented_control(
            "Labels",
            LABELS,
            format_func=str.capitalize,
            required=True,
            help=GLOSSARY["reduced labels"],
            **state.bound("lattice.labels"),
        )
        st.segmented_control(
            "Layout",
            ("automatic", *get_args(LayoutKind)),
            format_func=str.capitalize,
            required=True,
            help="Additive: equal steps are parallel. Layered: the concepts stand in rows. "
            "Automatic is additive wherever that keeps the dots off the lines.",
            **state.bound("lattice.diagram"),
        )
        for channel in ("size", "colour"):
            st.segmented_control(
                f"{channel.capitalize()} by",
                QUANTITIES,
                format_func=str.capitalize,
                required=True,
                **state.bound(f"lattice.{channel}"),
            )
        highlight = st.radio(
            "Highlight, for the selected concept",
            list(HIGHLIGHTS),
            format_func=HIGHLIGHTS.__getitem__,
            **state.bound("lattice.highlight"),
        )
        if highlight == "node":
            pickers.node_picker(workspace.network, width=300)
        if workspace.positions:
            st.button("Undo all dragging", on_click=workspace.positions.clear)


def compared_concepts(shown: Shown) -> list[Concept]:
    """The second concept, the meet and the join, while those are highlighted."""
    second = selection.kept_concept(shown, "lattice.second")
    if second is None or shown.workspace.setting("lattice.highlight") != "meet":
        return []
    pair = shown.context, shown.concept, second
    return [second, meet(*pair), join(*pair)]


def current_marks(shown: Shown, diagram: Diagram, chosen: Marks | None = None) -> Marks:
    """`chosen` takes the place of the highlight."""
    context, concepts = shown.context, diagram.concepts
    chosen = chosen or _highlighted(shown, diagram)
    if context.reflexive:
        chosen = marks.with_roles(chosen, context, concepts)
    for channel in ("size", "colour"):
        quantity = shown.workspace.setting(f"lattice.{channel}")
        if quantity != "nothing":
            label = f"Finding each concept's {quantity} for its {channel}"
            if values := jobs.compute(label, marks.concept_values, context, concepts, quantity):
                chosen = marks.with_values(chosen, quantity, values, channel == "colour")
    return chosen


def _highlighted(shown: Shown, diagram: Diagram) -> Marks:
    highlight, node = shown.workspace.setting("lattice.highlight"), shown.workspace.node
    if highlight == "order":
        return marks.filter_and_ideal(diagram.concepts, shown.concept)
    if highlight == "meet":
        if compared := compared_concepts(shown):
            return marks.meet_and_join(diagram.concepts, *compared)
        text.note("Click another concept to see the meet and join of the two.")
    if node is not None and highlight != "meet":
        held = marks.holding(shown.context, diagram.concepts, node, shown.network.labels[node])
        return held if highlight == "node" else replace(held, lit=None)  # only coloured
    if highlight == "node":
        text.note("Click a node in the small network to see the concepts that hold it.")
    return Marks()


# Which part of the lattice is drawn, and the line that says so.

VIEWS = {
    "whole": ("Whole lattice", f"Every concept, if there are at most {MOST_DRAWN}."),
    "nested": ("Nested", f"Up to {MOST_NESTED:,} concepts, as one small lattice inside another."),
    "neighbourhood": ("Neighbourhood", "The selected concept and its covers. Click to walk."),
    "iceberg": ("Largest concepts", f"An iceberg. {GLOSSARY['iceberg']}"),
    "stable": ("Most stable", "The concepts that depend least on any one node."),
    "aoc": ("Labelled only", "The AOC-poset: each node's own concept, and no others."),
    "chosen": ("Chosen nodes", "The concepts spanned by the rows and columns that you pick."),
}


def current_view(shown: Shown) -> str:
    readable = cached(parts.whole, shown.context, READABLE) is not None
    return chosen_view(shown.workspace, readable)


def view_menu(shown: Shown) -> None:
    context, view = shown.context, current_view(shown)
    with st.popover(VIEWS[view][0], icon=":material/filter_alt:", key="view-menu"):
        st.radio(
            "Part of the lattice to draw",
            list(VIEWS),
            format_func=lambda name: VIEWS[name][0],
            captions=[about for _, about in VIEWS.values()],
            **state.linked("lattice.view", view, _choose),
        )
        if view == "chosen":
            for label, side, names in (
                ("Rows (none keeps all)", "rows", context.objects),
                ("Columns (none keeps all)", "columns", context.attributes),
            ):
                chosen = state.bound(f"lattice.{side}", **side_setting(side, context))
                st.multiselect(label, range(len(names)), format_func=names.__getitem__, **chosen)
        if view == "nested":
            _outer_picker(shown)
        elif view != "whole":
            st.slider("Most concepts", *DRAWN_CONCEPTS, **state.bound(size_setting(view)))


def _outer_picker(shown: Shown) -> None:
    names, outer = shown.context.attributes, outer_attributes(shown.workspace, shown.context)
    if not outer and isinstance(proposed := cached(_nesting, shown.context, outer), Nesting):
        outer = list(proposed.outer.attributes)
    st.multiselect(
        "Columns outside (remove all for a proposal)",
        range(len(names)),
        format_func=names.__getitem__,
        **state.linked("lattice.outer", outer, partial(state.set_setting, "lattice.outer")),
    )


def _nesting(context: Context, outer: list[int]) -> Nesting | str:
    """Or the reason why there is none."""
    try:
        return nested(context, outer)
    except InputError as error:
        return str(error)


def current_nesting(shown: Shown) -> Nesting | str | None:
    if current_view(shown) != "nested":
        return None
    return cached(_nesting, shown.context, outer_attributes(shown.workspace, shown.context))


def _choose(view: str) -> None:
    state.set_setting("lattice.view", view)
    state.workspace().settings.pop("lattice.added", None)


def current_diagram(shown: Shown, needed: Sequence[Concept] = (), alone: bool = False) -> Diagram:
    """The chosen view, with the selected and `needed` concepts. Until then, the neighbourhood.

    With `alone`, the `needed` concepts take the place of the neighbourhood.
    """
    context, selected, view = shown.context, shown.concept, current_view(shown)
    diagram = _chosen_diagram(shown, view)
    if diagram is None and alone:
        caption = "The selected concept, and those of the rule's names."
        diagram = cached(diagram_of, context, [selected, *needed], caption)
    elif diagram is None:
        most = shown.workspace.setting(size_setting("neighbourhood"))
        diagram = cached(parts.neighbourhood, context, selected, most)
    else:
        # A concept that was added stays, or the next click would lay the diagram out anew.
        if selected not in diagram.concepts:
            selection.keep_concept("lattice.added", selected)
        needed = [*needed, *filter(None, [selection.kept_concept(shown, "lattice.added")])]
    if added := [concept for concept in dict.fromkeys(needed) if concept not in diagram.concepts]:
        caption = f"{diagram.caption} Your selection adds {len(added)}."
        diagram = cached(diagram_of, context, [*diagram.concepts, *added], caption)
    return diagram if diagram.complete else _with_total(shown, diagram)


def _chosen_diagram(shown: Shown, view: str) -> Diagram | None:
    context = shown.context
    if view == "neighbourhood":
        return None
    if isinstance(nesting := current_nesting(shown), Nesting):
        return nesting.diagram
    if nesting:
        text.note(nesting, "warning")
        return cached(parts.whole, context, READABLE)
    if view == "whole" and (small := cached(parts.whole, context, READABLE)):
        return small
    arguments = view_arguments(shown.workspace, context, view)
    return jobs.compute("Building the view", BUILDERS[view], context, *arguments)


def _count(context: Context, progress: Progress) -> tuple[str, bool]:
    """In words, and whether they are few enough to draw."""
    if small := parts.whole(context, MOST_DRAWN):
        return CONCEPT.count(len(small.concepts)), True
    from fcaviz.fca.sums.over_concepts import count_concepts

    count = count_concepts(context, progress=progress)
    if count.error is None:
        return CONCEPT.count(int(count.value)), False
    return f"an estimated {count_text(count.value, estimated=True)} concepts", False


def _with_total(shown: Shown, diagram: Diagram) -> Diagram:
    context, note, hint = shown.context, st.container(), ""
    if whole := cached(parts.whole, context, READABLE):
        total = CONCEPT.count(len(whole.concepts))
    else:
        counted = jobs.outcome(jobs.submit("Counting concepts", _count, context), wait=False)
        total, few = counted or (f"over {READABLE} concepts", False)
        if current_view(shown) in ("whole", "neighbourhood"):
            total += ", too many to read at once"
            hint = " For all of them, try the view Nested." if few else ""
    caption = f"Showing {len(diagram.concepts):,} of {total}. {diagram.caption}"
    with note:
        text.note(caption + hint)
    return replace(diagram, caption=caption)


# The Hasse diagram on its canvas.


def hasse_diagram(shown: Shown, rule: MarkedRule | None) -> Diagram:
    context, setting = shown.context, shown.workspace.setting
    with st.container(key="diagram-notes", gap="xsmall"):
        if rule is None:
            diagram = current_diagram(shown, compared_concepts(shown))
            marks = current_marks(shown, diagram)
        else:
            diagram = current_diagram(shown, cached(rule_concepts, context, rule), alone=True)
            marks = current_marks(shown, diagram, rule_marks(context, diagram, rule))
    faces = rule is None and setting("lattice.highlight") == "covers"
    look = shown.concept, setting("lattice.labels"), marks, faces
    if isinstance(nesting := current_nesting(shown), Nesting):
        scene = nested_scene(context, nesting, *look, chosen_layout(shown.workspace))
    else:
        scene = carried_over(context, diagram, hasse_scene(context, diagram, *look))
    concepts = {concept_id(concept): concept for concept in diagram.concepts}
    canvas.canvas(
        replace(scene, note=""),  # it stands above the canvas
        "hasse",
        canvas.FULL if diagram.complete and not isinstance(nesting, str) else canvas.fill(66),
        on_select=lambda dot: selection.step_to(concepts[dot]),
        on_second=lambda dot: selection.compare_with(concepts[dot]),
        maker=partial(lattice_maker, shown.workspace, context, diagram, scene),
    )
    return diagram
