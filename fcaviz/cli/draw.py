"""`fcaviz draw`: the network or its Hasse diagram, as a figure for a paper."""

from __future__ import annotations

import argparse
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from fcaviz.cli.common import (
    add_file_arguments,
    add_option_arguments,
    given_options,
    print_notes,
    read_with_log,
    with_progress,
)
from fcaviz.cli.table_output import check_output

if TYPE_CHECKING:
    from fcaviz._base.progress import Progress
    from fcaviz.draw.paper.figure import Figure
    from fcaviz.workspace.workspace import Workspace

OF_NETWORK = ("size", "colour", "label")
OF_LATTICE = ("view", "diagram", "nest", "node", "labels", "context")


def configure_draw(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add = parser.add_argument
    add(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        required=True,
        help="the file to write: .svg, .pdf, .png, .tex (TikZ) or .html",
    )
    add(
        "--width",
        choices=("one-column", "two-column", "slide"),
        default="two-column",
        help="84 mm, 174 mm (the default) or a 16:9 slide",
    )
    add("--greyscale", "--grayscale", action="store_true", help="use no colour")
    add(
        "--select",
        metavar="NAME",
        action="append",
        help="a node to ring, or a name that generates the arrow's concept; repeat it for more",
    )
    add("--title", metavar="TEXT", help="the network's name in the caption")
    add("--most", metavar="N", type=int, help="draw at most so many nodes or concepts")

    add = parser.add_argument_group("the network").add_argument
    add(
        "--size",
        metavar="MEASURE",
        help="a measure (default: degree), a numeric attribute or none; A,B,... gives a panel each",
    )
    add("--colour", "--color", metavar="ATTRIBUTE", help="an attribute, community or louvain")
    add(
        "--group-colour",
        "--group-color",
        metavar="VALUE=COLOUR",
        type=_group_colour,
        action="append",
        help="a colour for one value of that attribute, as in Republican=red; repeat it for more",
    )
    add("--label", metavar="N", type=int, help="always name the top N of each mode (default: 10)")
    add_option_arguments(parser)

    add = parser.add_argument_group("the Hasse diagram").add_argument
    add("--lattice", action="store_true", help="draw it instead of the network")
    add(
        "--view",
        choices=("whole", "neighbourhood", "iceberg", "stable", "aoc", "nested"),
        help="default: whole up to 80 concepts, and else the selected concept's neighbourhood",
    )
    add(
        "--diagram",
        choices=("additive", "layered"),
        help="default: additive, with equal steps parallel, where no dot then touches a line",
    )
    add(
        "--nest",
        metavar="A,B,...",
        action="append",
        help="a nested diagram, with these attributes outside; --view nested proposes them",
    )
    add("--node", metavar="NAME", help="colour the concepts that hold this node")
    add("--labels", choices=("reduced", "full", "counts", "none"), help="default: reduced")
    add(
        "--context",
        choices=("adjacency", "reflexive", "attributes"),
        help="default: reflexive if undirected, and else adjacency",
    )
    add("--no-arrow", action="store_true", help="select no concept")
    parser.epilog = (
        "Prints the caption. Given a workspace, it uses its selection and its dragged positions."
    )


def _group_colour(typed: str) -> tuple[str, str]:
    group, _, colour = typed.rpartition("=")
    if not group or not colour:
        raise argparse.ArgumentTypeError(f"write it as in Republican=red, not {typed!r}")
    return group, colour


def run_draw(args: argparse.Namespace) -> None:
    from fcaviz.draw.paper.figure import format_of
    from fcaviz.network.wording import lacks_nouns

    output: Path = args.output
    ending = format_of(output.suffix or output.name)
    check_output(args)
    workspace, _ = read_with_log(args)
    workspace.network = workspace.network.titled(args.title)
    scoring = [name for name in given_options(args) if name not in ("cuts", "seed")]
    drawn, idle = (
        ("network", [*OF_NETWORK, *scoring]) if args.lattice else ("Hasse diagram", OF_LATTICE)
    )
    print_notes(
        f"--{name} is for the {drawn} only." for name in idle if vars(args)[name] is not None
    )
    draw = _lattice if args.lattice else _network
    figure = with_progress(lambda progress: draw(workspace, args, progress))
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # it is a note here
        figure.save(output)
    print_notes(filter(None, [*figure.remarks, figure.font_note(ending)]))
    if lacks_nouns(workspace.network.wording):
        print_notes(["Say what the nodes of each mode are, as in --words heroes,comics."])
    print(figure.caption)


def _network(workspace: Workspace, args: argparse.Namespace, progress: Progress) -> Figure:
    from fcaviz.draw.network.network_figure import draw_network
    from fcaviz.draw.paper.sheet import Dragged

    network, node = workspace.network, workspace.node
    return draw_network(
        network,
        "degree" if args.size is None else args.size,
        args.colour,
        args.label,
        group_colours=dict(args.group_colour or ()),
        width=args.width,
        greyscale=args.greyscale,
        select=args.select or (None if node is None else network.labels[node]),
        most=args.most,
        positions=Dragged(workspace.positions),
        **given_options(args),
        progress=progress,
    )


def _lattice(workspace: Workspace, args: argparse.Namespace, progress: Progress) -> Figure:
    from fcaviz.draw.hasse.hasse_scene import placed
    from fcaviz.draw.hasse.lattice_figure import (
        chosen_part,
        concept_named,
        diagram_in,
        lattice_figure,
        plain_scene,
    )
    from fcaviz.fca.contexts import context_of
    from fcaviz.gallery.samples import default_concept
    from fcaviz.workspace.choices.for_lattice import chosen_layout, outer_attributes
    from fcaviz.workspace.choices.for_rankings import context_cuts

    cuts = given_options(args).get("cuts") or context_cuts(workspace)
    context = context_of(workspace.network, args.context or workspace.context, cuts)
    if args.select or args.no_arrow:
        concept = concept_named(context, () if args.no_arrow else args.select)
    else:
        extent = workspace.extent if args.context in (None, workspace.context) else None
        concept = default_concept(context, extent, workspace.sample)
    labels = args.labels or workspace.setting("lattice.labels")
    layout, nest = args.diagram or chosen_layout(workspace), args.nest
    if args.view == "nested" and nest is None:
        nest = context.attribute_names(outer_attributes(workspace, context))
    part = chosen_part(context, concept, args.view, args.most, nest, progress)
    network = workspace.network
    node = workspace.node if args.node is None else network.index(args.node)
    scene = plain_scene(network, context, part, concept, labels, layout, node)
    scene = placed(scene, workspace.positions, layout)
    return lattice_figure(
        network, context, diagram_in(part), scene, labels, args.width, args.greyscale, cuts
    )
