"""Editing the cross table by hand, what an edit did, and taking it back."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from markupsafe import Markup

from fcaviz.analysis.centrality.comparisons import rank_moves
from fcaviz.analysis.centrality.registry import DEFAULT, MEASURES
from fcaviz.draw.hasse.hasse_scene import Marks, hasse_scene
from fcaviz.draw.palette import HIGHLIGHT
from fcaviz.draw.scene import Key
from fcaviz.errors import InputError
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import ContextKind, available_kinds, context_of
from fcaviz.fca.lattice import parts
from fcaviz.fca.lattice.diagram import CONCEPT, READABLE
from fcaviz.fca.lattice.parts import COMPARED, Changes, concept_changes
from fcaviz.network import Network, edit
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.lattice.continuity import carried_over
from fcaviz.ui.lattice.selection import Shown
from fcaviz.workspace.workspace import Edit, Workspace

# Changing the cross table, and taking the change back.

MOST_UNDONE = 50


def apply_edit(description: str, change: Callable[[], Network]) -> None:
    try:
        changed = change()
    except InputError as error:
        refuse(error)
        return
    workspace = state.workspace()
    made = Edit(description, workspace.network, workspace.context)
    workspace.edits[:] = [*workspace.edits[1 - MOST_UNDONE :], made]
    _replace_network(workspace, changed)


def refuse(error: InputError) -> None:
    st.session_state["edit-error"] = str(error)


def refusal() -> None:
    """Why the last change was not made."""
    with st.container():
        if error := st.session_state.pop("edit-error", None):
            text.note(error, "error")


def undo_button(workspace: Workspace) -> None:
    st.button("Undo", icon=":material/undo:", on_click=_undo, disabled=not workspace.edits)


def _undo() -> None:
    workspace = state.workspace()
    if workspace.edits:
        _, before, context = workspace.edits.pop()
        _replace_network(workspace, before)
        if context is not None:
            state.choose_context(context)


def _replace_network(workspace: Workspace, changed: Network) -> None:
    old = workspace.network
    node, extent = workspace.node, state.selected_concept().extent
    workspace.extent = extent
    state.move_to(changed)
    if (changed.kind, changed.mode_ranges, changed.steps) == (old.kind, old.mode_ranges, old.steps):
        workspace.node, workspace.extent = node, extent or None  # a renamed node stays selected


# Editing the cross table by hand.

MOST_TIES = 20_000  # each undo step keeps a whole network


def can_edit(shown: Shown) -> bool:
    return shown.kind != "attributes" and len(shown.network.edges) <= MOST_TIES


def toggle_cell(row: int, column: int) -> None:
    context, network = state.context(), state.workspace().network
    assert context.object_nodes is not None and context.attribute_nodes is not None
    source, target = int(context.object_nodes[row]), int(context.attribute_nodes[column])
    present = not context.rows[row, column]
    cell = f"{context.objects[row]} × {context.attributes[column]}"
    apply_edit(
        f"{'Added' if present else 'Removed'} the cross {cell}.",
        lambda: edit.with_tie(network, source, target, present, both=context.reflexive),
    )


def edit_tools(workspace: Workspace) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        undo_button(workspace)
        with st.popover("Rows and columns"):
            _node_tools(workspace.network)
        st.button(
            "Start from blank", on_click=apply_edit, args=("Started afresh.", edit.blank_network)
        )
    refusal()


def _node_tools(network: Network) -> None:
    name = st.text_input("Name", key="edit-name").strip()
    with st.container(horizontal=True):
        for mode, what in enumerate(("row", "column") if network.modes else ("node",), start=1):
            if st.button(f"Add as a {what}", width="stretch"):
                _apply_now(f"Added {name}.", partial(edit.with_node, network, name, mode))
    label = st.selectbox("Existing row or column", network.labels)
    node = network.labels.index(label)
    with st.container(horizontal=True):
        if st.button("Give it that name", width="stretch"):
            _apply_now(f"Renamed {label} to {name}.", partial(edit.renamed, network, node, name))
        if st.button("Remove it", width="stretch"):
            _apply_now(f"Removed {label}.", partial(edit.without_node, network, node))


def _apply_now(description: str, change: Callable[[], Network]) -> None:
    apply_edit(description, change)
    st.rerun()


# What the last edit did: to the lattice, and to the rankings.

LISTED = 3  # moves in rank, for each measure
MOST_CONCEPTS, MOST_NAMES = 20, 12


def edit_effects(shown: Shown) -> None:
    edits, changes = shown.workspace.edits, None
    picture = st.container()
    with st.container(key="effects", gap="xsmall"):
        if not edits:
            text.write("Click a cell to add or remove its cross. The lattice and rankings follow.")
        else:
            description, before, kind = edits[-1]
            text.write(Markup("<b>{}</b>").format(description))
            # A table that replaced a one-mode network has other nodes, and another context.
            alike = before.kind == shown.network.kind
            changes = _concepts(shown, before, shown.kind if alike else kind)
            if alike:
                _ranks(before, shown.network)
    with picture:
        _lattice(shown.context, shown.concept, changes)


def _lattice(context: Context, selected: Concept, changes: Changes | None) -> None:
    diagram = cached(parts.whole, context, READABLE) or parts.neighbourhood(context, selected, 9)
    new = [i for i, c in enumerate(diagram.concepts) if changes and c in changes.appeared]
    marks = Marks(rings=dict.fromkeys(new, HIGHLIGHT), colours=dict.fromkeys(new, HIGHLIGHT))
    scene = hasse_scene(context, diagram, selected, marks=marks, faces=False)
    scene.legend += [Key("new", HIGHLIGHT)] if new else []
    concepts = {dot.id: concept for dot, concept in zip(scene.dots, diagram.concepts, strict=True)}
    height = canvas.fill(50, 0.62)
    scene = carried_over(context, diagram, scene)
    canvas.canvas(scene, "edited", height, lambda dot: state.select_concept(concepts[dot]))


def _concepts(shown: Shown, before: Network, kind: ContextKind | None) -> Changes | None:
    old = context_of(before, kind if kind in available_kinds(before) else None)
    job = jobs.submit("Comparing the lattices", concept_changes, old, shown.context)
    changes = jobs.outcome(job)
    if changes is None:
        if job.succeeded:
            text.caption(f"Lattices of over {COMPARED:,} concepts are not compared.")
        return None
    folds = [
        Markup("<details><summary>{} {}</summary>{}</details>").format(
            CONCEPT.count(len(concepts)), verb, text.bullets(_named(context, concepts))
        )
        for verb, context, concepts in (
            ("appeared", shown.context, changes.appeared),
            ("vanished", old, changes.vanished),
        )
        if concepts
    ]
    count = f"The lattice had {CONCEPT.count(changes.before)} and has {changes.after:,}."
    told = Markup("<p>{}</p>{}").format(count, Markup().join(folds))
    text.write(told if folds else "No concept appeared or vanished.")
    return changes


def _named(context: Context, concepts: list[Concept]) -> list[str]:
    """With many names, since a concept that came often differs in one from a concept that went."""
    lines: list[str] = [
        Markup("{} × {}").format(
            text.names(context.object_names(extent), "mode-1", MOST_NAMES) or "nothing",
            text.names(context.attribute_names(intent), "mode-2", MOST_NAMES) or "nothing",
        )
        for extent, intent in concepts[:MOST_CONCEPTS]
    ]
    left = len(concepts) - len(lines)
    return [*lines, f"… and {left:,} more."] if left else lines


def _ranks(before: Network, network: Network) -> None:
    moves = jobs.compute("Comparing the rankings", rank_moves, before, network, DEFAULT)
    if moves is None:
        return
    lines = [
        Markup("{}{}: {}{}").format(
            MEASURES[key].name_in(network),
            " (estimated)" if moved.estimated else "",
            Markup(", ").join(_move(network, *move) for move in moved.moves[:LISTED]),
            f" and {len(moved.moves) - LISTED:,} more." if len(moved.moves) > LISTED else ".",
        )
        for key, moved in moves.items()
        if moved.moves
    ]
    heading = Markup("<h2>Moved in rank</h2>{}")
    text.write(heading.format(text.bullets(lines)) if lines else "Nobody moved in rank.")


def _move(network: Network, node: int, old: int, new: int) -> Markup:
    name = text.names([network.names[node]], "mode-1" if network.mode[node] == 1 else "mode-2")
    return Markup("{} {}&nbsp;{}&nbsp;{}").format(name, old, "↗" if new < old else "↘", new)


# The Context page's three switches, of which one at most is on.


def tool_switches(shown: Shown) -> str | None:
    """Returns "edit", "reduce", "explore" or None."""
    able, setting = can_edit(shown), shown.workspace.setting
    reducing = setting("context.reduce")
    exploring = setting("context.explore") and not reducing
    editing = setting("context.edit") and able and not (reducing or exploring)
    reason = f"Only a table of ties, with at most {MOST_TIES:,} of them, can be edited."
    st.toggle(
        "Edit",
        disabled=not able,
        help=None if able else reason,
        **state.linked("context.edit", editing, partial(switch_tool, "edit")),
    )
    st.toggle(
        "Reduce",
        help=GLOSSARY["reducing"],
        **state.linked("context.reduce", reducing, partial(switch_tool, "reduce")),
    )
    st.toggle(
        "Explore",
        help=GLOSSARY["attribute exploration"],
        **state.linked("context.explore", exploring, partial(switch_tool, "explore")),
    )
    return "reduce" if reducing else "explore" if exploring else "edit" if editing else None


def switch_tool(tool: str, on: bool) -> None:
    for name in ("edit", "reduce", "explore"):
        state.set_setting(f"context.{name}", on and name == tool)
