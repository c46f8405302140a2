"""The network, and how it was read."""

import numpy as np

from fcaviz.draw.network import biclique_style, network_scene
from fcaviz.gallery import SAMPLES
from fcaviz.network import Noun
from fcaviz.network.transform import components
from fcaviz.network.wording import name_list
from fcaviz.report.blocks import Section, Table
from fcaviz.report.study import Study

MOST_NODES = 300  # paper cannot zoom
MOST_EDITS = 20


def network_section(study: Study) -> Section:
    network, workspace, origin = study.network, study.workspace, study.request.origin
    nouns = zip(network.mode_nouns, network.mode_ranges, strict=True)
    sizes = name_list([noun.count(len(nodes)) for noun, nodes in nouns])
    ties = (Noun("arc", "arcs") if network.directed else Noun("tie", "ties")).count(
        len(network.edges)
    )
    parts = np.bincount(components(network))
    facts = [
        ["Kind", network.kind],
        ["Size", f"{sizes}; {ties}"],
        [
            "Components",
            f"{len(parts):,}" + f", the largest with {parts.max():,} nodes" * (len(parts) > 1),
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
    facts += [["Note", note] for note in network.notes]
    edits = [edit.description for edit in workspace.edits]
    if edits:
        facts.append(["Edits", name_list([edit.rstrip(".") for edit in edits], MOST_EDITS)])

    style = biclique_style(network, study.context, study.concept)
    ringed = "" if workspace.node is None else f", and {network.labels[workspace.node]} is ringed"
    scene = network_scene(network, style, workspace.node, MOST_NODES)
    article = "an" if network.kind == "undirected" else "a"
    kind = f"{article} {network.kind}, simple and unweighted network"
    methods = [f"The data were analysed as {kind} of {sizes}, with {ties}."]
    if network.directed:
        methods.append("Every measure rewards the node that an arc points to.")
    if network.notes:
        methods.append(f"(On reading: {' '.join(network.notes)})")
    if edits:
        methods.append(
            f"The network includes {Noun('manual edit', 'manual edits').count(len(edits))}."
        )
    return Section(
        [
            Table("The network, and how it was read.", [], facts, words=(0, 1)),
            study.figure(scene, f"The network. The selected concept is red{ringed}.", 500),
        ],
        methods,
    )


def _answer(value: object) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)
