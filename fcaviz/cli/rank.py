"""`fcaviz rank`: score the nodes, as CSV or as a table for a manuscript."""

import argparse
import sys

from fcaviz.cli.common import (
    add_file_arguments,
    add_option_arguments,
    given_options,
    load_network,
    print_notes,
    with_progress,
)
from fcaviz.cli.table_output import add_table_arguments, check_table_output, given, save_tables

BLOCK = 20_000  # rows; as text, a large table takes many times its own memory
LAYOUT = ("top", "by", "show", "counts", "beside")


def add_scoring_arguments(parser: argparse.ArgumentParser) -> None:
    from fcaviz.analysis.centrality.registry import DEFAULT, MEASURES

    others = [key for key in MEASURES if key not in DEFAULT]
    parser.add_argument(
        "-m",
        "--measures",
        metavar="A,B,...",
        help=f"default: {', '.join(DEFAULT)}; also: {', '.join(others)}",
    )
    add_option_arguments(parser)


def configure_rank(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add_scoring_arguments(parser)
    parser.add_argument(
        "--ranks", action="store_true", help="add NAME_rank: the place within the mode, from 1"
    )
    add = add_table_arguments(parser, top=10).add_argument
    add("--by", metavar="MEASURE", help="what orders the rows (default: the first measure)")
    add("--show", choices=["scores", "ranks", "both"], help="what the cells hold (default: scores)")
    add("--counts", action="store_const", const=True, help="add each node's number of ties")
    add(
        "--beside",
        metavar="ATTRIBUTE",
        action="append",
        help="add an attribute; repeat it for more",
    )
    parser.epilog = (
        "Prints the columns node, mode and one for each measure, with the standard error in "
        "NAME_error beside an estimated one. Higher is more central, except for heatmap. "
        "Compare scores within a mode only. A score that cannot be had is empty, and a note "
        "says why."
    )


def run_rank(args: argparse.Namespace) -> None:
    from fcaviz.analysis.centrality.registry import MEASURES, resolve
    from fcaviz.analysis.centrality.score_frame import rank_nodes
    from fcaviz.io.write import table_csv

    check_table_output(args, *LAYOUT)
    keys = resolve(args.measures)
    network = load_network(args)
    scoring = given_options(args)
    if args.output:
        from fcaviz.publish.tables.ranking_tables import rank_table

        scoring |= given(args, *LAYOUT, "mode", "title")
        tables = with_progress(
            lambda progress: rank_table(network, keys, **scoring, progress=progress)
        )
        print_notes(tables.cautions)
        save_tables(tables, args.output)
        return
    table = with_progress(
        lambda progress: rank_nodes(network, keys, **scoring, ranks=args.ranks, progress=progress)
    )
    for measure in (MEASURES[key] for key in keys):
        if measure.name_in(network) != measure.name:
            print_notes([f"The column {measure.key} is the {measure.name_in(network).lower()}."])
        if network.kind in measure.adapted:
            print_notes([f"{measure.name} is adapted. {measure.adapted[network.kind]}"])
        if (errors := table.get(f"{measure.key}_error")) is not None:
            modes = table["mode"][errors > 0].unique()
            lone = network.modes and len(modes) == 1
            whose = f" for the {network.mode_nouns[modes[0] - 1].many}" if lone else ""
            print_notes([f"{measure.name} is estimated{whose}; --exact computes it in full."])
    # Reading the network has printed its cautions.
    print_notes(note for note in table.attrs["warnings"] if note not in network.cautions)
    for start in range(0, len(table), BLOCK):
        block = table_csv(table[start : start + BLOCK])
        sys.stdout.write(block.partition("\n")[2] if start else block)
