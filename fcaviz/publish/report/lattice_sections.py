"""The context, its Hasse diagram with the selected concept, and its implications."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from fcaviz._base.digits import count_text
from fcaviz._base.short_text import are_numbers, braced
from fcaviz.analysis.centrality.standings import number_text
from fcaviz.analysis.references import cite
from fcaviz.draw.crosstable import excerpt, table_html
from fcaviz.draw.hasse.hasse_scene import placed
from fcaviz.draw.hasse.lattice_figure import plain_scene, reading_sentence
from fcaviz.draw.hasse.marks import value_text
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.concept_details import Details, describe
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice import parts
from fcaviz.fca.lattice.diagram import CONCEPT, READABLE, Diagram, diagram_of
from fcaviz.fca.lattice.nesting import Nesting, nested
from fcaviz.fca.rules.basis import canonical_basis
from fcaviz.fca.rules.rule import implications
from fcaviz.fca.sums.over_concepts import count_concepts
from fcaviz.network.wording import name_list
from fcaviz.publish.report.study import Figure, Section, Study
from fcaviz.publish.tables.table import Cell, Table, first_of
from fcaviz.workspace.choices.for_lattice import (
    BUILDERS,
    chosen_layout,
    chosen_view,
    outer_attributes,
    view_arguments,
)

MOST_ROWS, MOST_COLUMNS = 36, 34  # what fits a sheet of paper
MOST_SETS, MOST_NAMES, MOST_RULES, RULE_CONCEPTS = 6, 25, 20, 400
CONTEXTS = {
    "adjacency": "the adjacency matrix",
    "reflexive": "the adjacency matrix with a full diagonal, so that each node reaches itself",
    "attributes": "the nodes against their scaled attribute values",
}


def context_section(study: Study) -> Section:
    context, words = study.context, study.context.wording
    what = CONTEXTS[study.context_kind]
    if context.reflexive and study.network.directed:
        what += ", with direction ignored"
    shape = (
        f"{context.shape[0]:,} rows, {context.shape[1]:,} columns and {context.rows.nnz:,} crosses"
    )
    return Section(
        [
            f"The formal context is {what}. It has {shape}. A cross says that the row's "
            f"{words.source.one} {words.verb.one} the column's {words.target.one}.",
            *_cross_table(context, study.concept),
        ],
        [f"The concept lattice is that of {what} {cite('fca')}."],
    )


def _cross_table(context: Context, concept: Concept | None) -> list[Figure]:
    """Of a table that does not fit, only the part around a chosen concept says anything."""
    whole = context.shape[0] <= MOST_ROWS and context.shape[1] <= MOST_COLUMNS
    if concept is None and not whole:
        return []
    marked = concept or Concept((), ())
    rows, columns = excerpt(context, marked, MOST_ROWS, MOST_COLUMNS)
    caption = "The cross table." + (" The selected concept is red." if concept else "")
    if not whole:
        caption = (
            f"{len(rows)} rows and {len(columns)} columns of the cross table: those of the "
            "selected concept, in red, and those closest to it."
        )
    return [Figure(table_html(context, marked, rows, columns, totals=whole), caption)]


def _diagram(study: Study) -> Diagram | None:
    """None if it would only show the surroundings of a concept that nobody chose."""
    context, workspace, concept = study.context, study.workspace, study.concept
    view = chosen_view(workspace, parts.whole(context, READABLE) is not None)
    diagram = None
    if view == "nested":  # but too large for that
        diagram = parts.whole(context, READABLE)
    elif view != "neighbourhood":
        diagram = study.compute(BUILDERS[view], context, *view_arguments(workspace, context, view))
    if concept is None:
        return diagram
    if diagram is None:
        return parts.neighbourhood(
            context, concept, *view_arguments(workspace, context, "neighbourhood")
        )
    if concept in diagram.concepts:
        return diagram
    return diagram_of(
        context, [*diagram.concepts, concept], f"{diagram.caption} The selected one is added."
    )


def _nesting(study: Study) -> Nesting | None:
    if chosen_view(study.workspace, readable=True) == "nested":
        with suppress(InputError):
            return nested(study.context, outer_attributes(study.workspace, study.context))
    return None


def lattice_section(study: Study) -> Section:
    context, words, nesting = study.context, study.context.wording, _nesting(study)
    diagram = nesting.diagram if nesting else _diagram(study)
    count = (
        (len(diagram.concepts), None)
        if diagram and diagram.complete
        else study.compute(count_concepts, context)
    )
    total = f"{count_text(count[0])} {CONCEPT.form(count[0])}"
    if count[1] is not None:
        total = f"an estimated {count_text(count[0], True)} concepts"
        total += f" (standard error {count_text(count[1], True)})"
    section = Section(
        [
            f"A concept is a set of {words.source.many} with all the {words.target.many} that they "
            f"share, such that neither side can grow. The lattice has {total}, top and bottom "
            "included."
        ],
        [f"It has {total}."],
    )
    if diagram:
        section.blocks.append(_hasse(study, diagram, nesting))
    if study.concept:
        section.blocks.append(
            _concept_table(context, study.compute(describe, context, study.concept))
        )
        section.methods.append(f"Stability is intensional {cite('stability')}.")
    return section


def _hasse(study: Study, diagram: Diagram, nesting: Nesting | None) -> Figure:
    context, words = study.context, study.context.wording
    labels = study.workspace.setting("lattice.labels")
    layout, part = chosen_layout(study.workspace), nesting or diagram
    scene = plain_scene(
        study.network, context, part, study.concept, labels, layout, study.workspace.node
    )
    scene = placed(scene, study.workspace.positions, layout)
    caption = [
        f"The Hasse diagram. {diagram.caption}",
        f"Going up a line, more {words.source.many} share fewer {words.target.many}.",
    ]
    if study.concept:
        caption.append("The red arrow points at the selected concept.")
    if labels == "reduced":
        caption.append(reading_sentence(words.source.many, words.target.many, bool(nesting)))
    return study.figure(replace(scene, note=""), " ".join(caption))


def _concept_table(context: Context, details: Details) -> Table:
    objects, attributes = context.object_names, context.attribute_names

    def sets(names: Callable, found: Sequence[Sequence[int]], more: bool) -> str:
        listed = [braced(names(one), 8) if one else "∅" for one in found[:MOST_SETS]]
        return ("; ".join(listed) or "none") + (
            "; and more" if more or len(found) > MOST_SETS else ""
        )

    def side(names: Callable, members: Sequence[int]) -> str:
        write = braced if are_numbers(names(members)) else name_list
        return write(names(members), MOST_NAMES) or "empty"

    extent, intent = details.concept
    up, down = ([cover.face for cover in covers] for covers in (details.upper, details.lower))
    of_intent, of_extent = details.intent_generators, details.extent_generators
    rows = [
        ("Extent", context.wording.source.count(len(extent)), side(objects, extent)),
        ("Intent", context.wording.target.count(len(intent)), side(attributes, intent)),
        (
            "Intensional faces",
            "lost by a step up",
            sets(attributes, up, details.upper_total > len(up)),
        ),
        (
            "Extensional faces",
            "lost by a step down",
            sets(objects, down, details.lower_total > len(down)),
        ),
        (
            "Generators of the intent",
            "enough to pick out the extent",
            sets(attributes, of_intent.sets, not of_intent.complete),
        ),
        (
            "Generators of the extent",
            "enough to leave the intent",
            sets(objects, of_extent.sets, not of_extent.complete),
        ),
        (
            "Stability",
            "the share of the extent's subsets with this intent",
            value_text(*details.stability),
        ),
        (
            "Separation",
            "its share of the crosses in its rows and columns",
            number_text(details.separation, 3),
        ),
    ]
    cells: list[list[str | Cell]] = [
        [Cell(title, meaning), value] for title, meaning, value in rows
    ]
    return Table("The selected concept.", [], cells, words=(0, 1))


def implications_section(study: Study) -> Section:
    if study.workspace.setting("lattice.rules") != "generators":
        with suppress(LimitError):
            return _basis_section(study)
    return _generators_section(study)


def _basis_section(study: Study) -> Section:
    basis = study.compute(canonical_basis, study.context)
    method = f"The implications are those of the canonical basis {cite('basis')}."
    if not len(basis):
        return Section(["No implication holds, so the canonical basis is empty."], [method])
    rows = [[str(rule), f"{rule.support:,}"] for rule in basis[:MOST_RULES]]
    caption = (
        f"{first_of(len(rows), len(basis), 'rules of the canonical basis')}, by falling support."
    )
    unsupported = len(basis.unsupported)
    notes = (
        [f"Rules of support 0, whose premise nothing meets: {unsupported:,}."]
        if unsupported
        else []
    )
    words = "Each rule holds without exception, and all others that do follow from them."
    return Section([words, Table(caption, ["Implication", "Support"], rows, notes=notes)], [method])


def _generators_section(study: Study) -> Section:
    context = study.context
    largest = study.compute(parts.iceberg, context, RULE_CONCEPTS)
    found = study.compute(implications, context, largest.concepts)
    scope = "" if largest.complete else f" of the {len(largest.concepts)} largest concepts"
    if not found.rules:
        return Section([f"The minimal generators{scope} give no implication."])
    rows = [[rule.sentence(context), f"{rule.support:,}"] for rule in found.rules[:MOST_RULES]]
    total = f"{'at least ' if not found.complete else ''}{len(found.rules):,}"
    caption = f"{len(rows)} of the {total} implications{scope}, by falling support."
    return Section(
        ["Each rule holds without exception.", Table(caption, ["Implication", "Support"], rows)],
        [f"Implications were read off the minimal generators{scope}."],
    )
