"""Clarifying and reducing: the preview, what goes and why, and the buttons."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import streamlit as st
from markupsafe import Markup

from fcaviz._base.digits import column_format
from fcaviz.analysis.centrality.comparisons import Rescoring, rescored
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.draw.hasse.hasse_scene import Marks, hasse_scene
from fcaviz.draw.palette import HIGHLIGHT
from fcaviz.draw.scene import INK, Key, Scene
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice import parts
from fcaviz.fca.lattice.diagram import CONCEPT, READABLE, Diagram, reduced_labels
from fcaviz.fca.reduction import (
    DONE,
    Reduction,
    description,
    find_reduction,
    keeps_kind,
    kept_nodes,
    reduced,
    table_network,
)
from fcaviz.network import Network, Noun
from fcaviz.network.wording import NODE
from fcaviz.publish.tables.table import Cell
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.context.editing import apply_edit, refusal, undo_button
from fcaviz.ui.lattice.selection import Shown
from fcaviz.ui.sheet import Column, Row, sheet
from fcaviz.workspace.choices.for_rankings import context_cuts

WAYS = {"clarify": "Clarify only", "reduce": "Clarify and reduce"}
TERMS = {"clarify": "clarifying", "reduce": "reducing"}
ROW, COLUMN = Noun("row", "rows"), Noun("column", "columns")
LISTED = 40  # rows, and columns


class Plan(NamedTuple):
    """`ahead` is what can go from the loaded table, and `reduction` what is explained.

    That is the same, unless nothing is left to go: then it is the one just done to `network`.
    """

    network: Network
    reduction: Reduction
    ahead: Reduction

    @property
    def done(self) -> bool:
        return self.reduction is not self.ahead


def current_plan(shown: Shown) -> Plan | None:
    way, edits = shown.workspace.setting("context.way"), shown.workspace.edits
    reduction = jobs.compute("Finding what can go", find_reduction, shown.context, way)
    if reduction is None:
        return None
    if not reduction and edits:
        told, before, kind = edits[-1]
        for made in (made for made, word in DONE.items() if told.startswith(f"{word} the table")):
            table = cached(context_of, before, kind, context_cuts(shown.workspace))
            last = jobs.compute("Finding what went", find_reduction, table, made)
            if last and last.smaller.objects == shown.context.objects:
                return Plan(before, last, reduction)
    return Plan(shown.network, reduction, reduction)


def reduce_tools(shown: Shown, plan: Plan | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        state.view_switch("context.way", WAYS, "What to drop", default="reduce")
        ready = plan is not None and bool(plan.ahead)
        st.button("Apply", type="primary", disabled=not ready, on_click=_drop, args=(plan,))
        undo_button(shown.workspace)
    refusal()


def _drop(plan: Plan) -> None:
    network, reduction = state.workspace().network, plan.ahead
    if reduction.context.fingerprint == state.context().fingerprint:  # not after a double click
        apply_edit(description(reduction), lambda: reduced(network, reduction))


def reasons(plan: Plan) -> None:
    reduction, context = plan.reduction, plan.reduction.context
    lines = [
        *_reasons(context, reduction.rows, ROW, "mode-1"),
        *_reasons(context.transposed, reduction.columns, COLUMN, "mode-2"),
    ]
    arrows = Markup("{}: reducing drops copies, rows with no ↙ or ⤢, and columns with no ↗ or ⤢.")
    remarks = [arrows.format(text.term("arrow relations", "Arrows"))]
    if reduction and not keeps_kind(plan.network, context):
        remarks.append(Markup("Rows and columns go apart, so the result is a two-mode network."))
    with st.container(key="reasons", gap="xsmall"):
        text.write(
            Markup('<p><b>{}</b></p><p class="aside">{}</p>{}').format(
                _headline(plan), Markup(" ").join(remarks), text.bullets(lines)
            )
        )


def _headline(plan: Plan) -> str:
    reduction = plan.reduction
    if plan.done:
        return description(reduction)
    term = text.term(TERMS[reduction.way], DONE[reduction.way].lower())
    if not reduction:
        return Markup("Nothing can go: the table is {} already.").format(term)
    counts = (ROW, len(reduction.rows)), (COLUMN, len(reduction.columns))
    return Markup("{} can go, in green. The {} table is {:,} × {:,}.").format(
        " and ".join(noun.count(count) for noun, count in counts if count), term, *reduction.shape
    )


def _reasons(
    context: Context, gone: Mapping[int, Sequence[int]], line: Noun, role: text.Role
) -> list[str]:
    sentences: list[str] = []
    for g, others in list(gone.items())[:LISTED]:
        name, made_of = (text.names(context.object_names(some), role) for some in ([g], others))
        sentence = "The {0} {1} has just the crosses that {2} share."
        if len(others) < 2:
            sentence = "The {0} {1} equals {2}." if others else "The {0} {1} is full."
        sentences.append(Markup(sentence).format(line.one, name, made_of))
    left = len(gone) - len(sentences)
    return [*sentences, f"… and {left:,} more {line.form(left)}."] if left else sentences


# The point of reducing: the lattice keeps its shape, and the centralities change.

COMPARED = ("biface", "crossface", "wfca", "degree")
MOST_PROJECTED = 500  # nodes; past that, Cross-face on both projections is too slow to preview
NEIGHBOURS, MOST_ROWS = 7, 100


def comparison(plan: Plan, selected: Concept) -> None:
    """`selected` is a concept of the loaded table, which is the smaller one once it is done."""
    reduction = plan.reduction
    if plan.done:
        selected = reduction.context.concept_of_objects(
            reduction.kept[0][g] for g in selected.extent
        )
    _lattices(plan, selected)
    if reduction and 0 not in reduction.shape:
        _centralities(plan)


def _lattices(plan: Plan, selected: Concept) -> None:
    reduction, context = plan.reduction, plan.reduction.context
    diagram = cached(parts.whole, context, READABLE)
    size = "Here is the part around the selected concept."
    if diagram is None:
        diagram = cached(parts.neighbourhood, context, selected, NEIGHBOURS)
    else:
        size = f"It has {CONCEPT.count(len(diagram.concepts))}."
    losing = [
        i
        for i, own in enumerate(reduced_labels(diagram))
        if any(g in reduction.rows for g in own.extent)
        or any(m in reduction.columns for m in own.intent)
    ]
    marks = Marks(dict.fromkeys(losing, HIGHLIGHT))
    before = _scene(context, diagram, selected, marks, "before" if reduction else "table")
    if not reduction:
        text.write(f"The lattice stays as it is. {size}")
        canvas.canvas(before, "unreduced", canvas.fill(80))
        return
    images = replace(diagram, concepts=list(map(reduction.image, diagram.concepts)))
    after = _scene(reduction.smaller, images, reduction.image(selected), marks, "after")
    # Fewer labels would give another layout, and hide that the order is the same.
    before, after.order = canvas.as_arranged(before), None
    after.move({new.id: (old.x, old.y) for old, new in zip(before.dots, after.dots, strict=True)})
    text.write(Markup("<b>The lattice keeps its shape.</b> {}").format(size))
    for column, scene, key in zip(st.columns(2), (before, after), ("before", "after"), strict=True):
        with column:
            canvas.canvas(scene, key, canvas.fill(80, 0.6))


def _scene(
    context: Context, diagram: Diagram, selected: Concept, marks: Marks, title: str
) -> Scene:
    keys = [Key("{}: {:,} × {:,}".format(title.capitalize(), *context.shape), INK, "text")]
    if marks.colours and title == "before":
        keys.append(Key("loses a name", HIGHLIGHT))
    scene = hasse_scene(
        context, diagram, None if diagram.complete else selected, "reduced", marks, False
    )
    return replace(scene, legend=keys, note="")


def _centralities(plan: Plan) -> None:
    table = cached(table_network, plan.network, plan.reduction.context)
    smaller, kept = cached(reduced, plan.network, plan.reduction), kept_nodes(table, plan.reduction)
    slow = table.modes is not None and len(table) > MOST_PROJECTED
    keys = [key for key in COMPARED if not (slow and key == "crossface")]
    found = jobs.compute("Comparing the centralities", rescored, table, smaller, kept, keys)
    if found is None:
        return
    moves = np.max([one.rank_changes for one in found.values()], axis=0)
    changed = np.any([one.changed for one in found.values()], axis=0)
    if not changed.any():
        text.write("Here the nodes that stay keep their scores too.")
        return
    text.write(
        Markup(
            "<b>The centralities change.</b> Of the {} left, {:,} get other scores and {:,} "
            "another rank among them.{}"
        ).format(
            NODE.count(len(smaller)),
            int(changed.sum()),
            int((moves > 0).sum()),
            " Estimates can differ by chance too."
            if any(one.estimated for one in found.values())
            else "",
        )
    )
    # The leaders first: a move from rank 9,000 to 8,000 tells less than one from 2 to 1.
    best = np.min(
        [np.where(o.rank_changes, o.ranks.min(axis=0), np.inf) for o in found.values()], 0
    )
    _score_sheet(smaller, found, np.argsort(best, kind="stable")[:MOST_ROWS].tolist())


def _score_sheet(network: Network, found: dict[str, Rescoring], nodes: list[int]) -> None:
    forms = {key: column_format(one.scores[:, nodes].ravel()) for key, one in found.items()}

    def cell(key: str, node: int) -> Cell:
        one = found[key]
        old, new = map(forms[key], one.scores[:, node])
        moved = "rank {:,.0f} → {:,.0f}".format(*one.ranks[:, node])
        below = moved if one.rank_changes[node] else ""
        return Cell(f"{old} → {new}" if one.changed[node] else new, below, shade=0.4 * bool(below))

    columns = []
    for key, one in found.items():
        how = MEASURES[key].adaptation(network.kind)
        remarks = ", ".join((["adapted"] if how else []) + (["estimated"] if one.estimated else []))
        columns.append(
            Column(MEASURES[key].name_in(network) + (f" ({remarks})" if remarks else ""), hint=how)
        )
    roles: list[text.Role] = ["mode-1", "mode-2"]
    rows = []
    for node in nodes:
        name = text.names([network.names[node]], roles[network.mode[node] - 1])
        rows.append(Row([name, *(cell(key, node) for key in found)]))
    cut = len(nodes) < len(network)
    notes = [f"The first {len(nodes)} nodes, by the highest rank that changed."] if cut else []
    height = canvas.fill(170, 0.4, 120)
    sheet("rescored", [Column("Node", words=True, wraps=True), *columns], rows, height, notes)
