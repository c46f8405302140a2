"""The sections on the network, its key structures and its bi-patterns."""

from dataclasses import replace

import numpy as np

from fcaviz._base.digits import Format
from fcaviz.analysis.bipatterns import mine_bipatterns, readable_core
from fcaviz.analysis.bipatterns.sides import SURPLUS
from fcaviz.analysis.bipatterns.space import mining_notes
from fcaviz.analysis.references import cite
from fcaviz.analysis.structures import Structures
from fcaviz.analysis.structures.descriptions import ABOUT, brief_names, explain, stability_text
from fcaviz.analysis.structures.key_structures import Kind
from fcaviz.analysis.structures.quality import community_quality, quality_notes
from fcaviz.draw.network.network_scene import biclique_style, network_caption, network_scene
from fcaviz.draw.network.overlays import core_scene, structures_scene
from fcaviz.errors import InputError
from fcaviz.gallery import SAMPLES
from fcaviz.network import Noun
from fcaviz.network.transform import components
from fcaviz.network.wording import name_list
from fcaviz.publish.report.study import Finding, Section, Study
from fcaviz.publish.tables.methods import network_methods
from fcaviz.publish.tables.table import Table, first_of
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.workspace.choices.for_bipatterns import (
    chosen_core,
    chosen_row,
    chosen_single,
    mining_cuts,
)
from fcaviz.workspace.choices.for_structures import chosen_find, chosen_kind, chosen_truth

# The network, and how it was read.

MOST_NODES = 300  # paper cannot zoom
MOST_EDITS = 20


def network_section(study: Study) -> Section:
    network, workspace, origin = study.network, study.workspace, study.request.origin
    parts = np.bincount(components(network))
    facts = [
        ["Kind", network.kind],
        ["Size", network.size_text],
        [
            "Components",
            f"{len(parts):,}"
            + (f", the largest with {parts.max():,} nodes" if len(parts) > 1 else ""),
        ],
    ]
    if columns := list(map(str, network.attributes)):
        facts.append(["Node attributes", name_list(columns, 20)])
    if workspace.sample in SAMPLES:
        facts.append(["Source", SAMPLES[workspace.sample].credit])
    elif origin:
        facts.append(["File", f"{origin.name} ({origin.format})"])
        facts += [
            [
                f"{guess.option.replace('_', ' ').capitalize()}, as read",
                f"{_answer(guess.value)}. {guess.reason}",
            ]
            for guess in origin.guesses
        ]
    remarks = {"Note": network.notes, "Open question": network.doubts, "Caution": network.cautions}
    facts += [[heading, str(remark)] for heading, listed in remarks.items() for remark in listed]
    edits = [edit.description for edit in workspace.edits]
    if edits:
        facts.append(["Edits", name_list([edit.rstrip(".") for edit in edits], MOST_EDITS)])

    style = None if study.concept is None else biclique_style(network, study.context, study.concept)
    red = " The selected concept is red." if style else ""
    ringed = "" if workspace.node is None else f" {network.labels[workspace.node]} is ringed."
    scene = network_scene(network, style, workspace.node, MOST_NODES)
    methods = network_methods(network)
    if edits:
        methods.append(f"The network includes {Noun('edit', 'edits').count(len(edits))}.")
    caption = f"{network.caption}.{red}{ringed}"
    return Section(
        [
            Table("The network, and how it was read.", [], facts, words=(0, 1)),
            study.figure(scene, caption, 500),
        ],
        methods,
    )


def _answer(value: object) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


# Cliques, bridges, spanners and communities.

MOST_ROWS = 10
SHARE = Format(3)


def structures_section(study: Study) -> Section:
    found = study.structures
    kind, chosen = chosen_kind(study.workspace, found), chosen_find(study.workspace, found)
    counts = name_list([about.noun.count(len(found.of(k))) for k, about in ABOUT.items()])
    caption = f"The {ABOUT[kind].noun.many}."
    if chosen is not None:
        caption = (
            f"The selected {ABOUT[kind].noun.one}. {explain(found, kind, found.of(kind)[chosen])}"
        )
    scene = structures_scene(found, kind, chosen, most=MOST_NODES)
    return Section(
        [
            " ".join([*found.notes, f"There are {counts}.", *found.warnings]),
            study.figure(replace(scene, caption=network_caption(study.network)), caption, 500),
            *(_finds(found, kind) for kind in ABOUT if found.of(kind)),
        ],
        study.methods(found.record),
        [Finding(f"There are {counts}.", " ".join([*found.notes, *found.warnings]))],
    )


def _finds(found: Structures, kind: Kind) -> Table:
    finds, about, cutting = found.of(kind), ABOUT[kind], kind in ("bridges", "spanners")
    rows = [
        [
            brief_names(found, find, 150),
            ("yes" if find.disconnects else "no") if cutting else f"{len(find.nodes):,}",
            stability_text(find),
            SHARE(find.separation),
        ]
        for find in finds[:MOST_ROWS]
    ]
    order = "those that disconnect the network first" if cutting else "largest first"
    notes = [f"{about.term.capitalize()}: {about.meaning}"]
    if kind == "communities":
        notes.append("Stability and separation are those of the clique that each grew from.")
    return Table(
        f"{first_of(len(rows), len(finds), about.noun.many)}, {order}.",
        ["Nodes", "Disconnects" if cutting else "Size", "Stability", "Separation"],
        rows,
        notes=notes,
    )


def communities_section(study: Study) -> Section:
    truth = chosen_truth(study.workspace, study.structures)
    if truth is None:
        raise InputError("No node attribute holds true groups.")
    scores = study.compute(community_quality, study.structures, truth)
    rows = [
        [method, SHARE(nmi), SHARE(f1), *(f"{count:,}" for count in counts)]
        for _, method, nmi, f1, *counts in scores.itertuples()
    ]
    table = Table(
        f"Communities against the groups of the attribute “{truth}”. Both scores run from 0 to 1.",
        ["Method", "NMI", "F1", "Communities", "Nodes in none", "Nodes in several"],
        rows,
        notes=[*quality_notes(scores), *study.structures.notes, *study.structures.warnings],
    )
    method = (
        f"Communities {cite('structures')} were scored against the attribute “{truth}” by "
        "normalised mutual information and best-match F1, beside those of networkx: Louvain "
        f"{cite('louvain')} with seed 0, a semi-synchronous form of label propagation "
        f"{cite('labels')}, and clique percolation {cite('cliques')}."
    )
    return Section([table], [method])


# The short list of bi-patterns, and the selected one's core.


def bipatterns_section(study: Study) -> Section:
    network, workspace = study.network, study.workspace
    cuts, single = mining_cuts(workspace), chosen_single(workspace)
    h, a = chosen_core(workspace) or study.compute(readable_core, network, cuts)
    patterns = study.compute(mine_bipatterns, network, (h, a), cuts, single)
    name = "closed single pattern" if single else "closed bi-pattern"
    notes = " ".join(mining_notes(network, cuts, single))
    count = Noun(name, f"{name}s").count(len(patterns))
    section = Section(
        [
            f"In the {h}-{a} core, each sender has at least {h} of its ties to the receivers, and "
            f"each receiver at least {a} from the senders. It gives {count}. {notes} "
            + " ".join(network.cautions)
        ],
        study.methods(patterns.record),
    )
    if not len(patterns):
        return section
    rows = patterns.short_list(progress=study.progress).tolist()
    chosen = chosen_row(workspace, patterns)
    chosen = rows[0] if chosen is None else chosen
    rows += [chosen] if chosen not in rows else []
    cells = [
        [
            patterns.sentence(row),
            *(f"{count:,}" for count in (facts.size, facts.senders, facts.receivers)),
            f"{facts.surplus:+z,.0f}",
            Format(2)(facts.homogeneity),
        ]
        for row, facts in zip(rows, patterns.table.iloc[rows].itertuples(), strict=True)
    ]
    pattern, by_role = patterns[chosen], workspace.setting("bipatterns.by_role")
    scene = core_scene(
        network, pattern.senders, pattern.receivers, workspace.node, by_role, MOST_NODES
    )
    section.blocks += [
        Table(
            "The patterns with the greatest surplus of ties whose cores differ. The one that is "
            "drawn is shaded.",
            ["Pattern", "Core", "Senders", "Receivers", "Surplus", "Homogeneity"],
            cells,
            marked=rows.index(chosen),
            notes=[f"Surplus: {SURPLUS}", f"Homogeneity: {GLOSSARY['homogeneity']}"],
        ),
        study.figure(scene, f"The core of “{pattern.sentence}”.", 500),
    ]
    return section
