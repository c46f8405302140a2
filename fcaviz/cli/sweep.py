"""`fcaviz sweep`: rank the nodes across periods or thresholds, as CSV."""

import argparse
from functools import partial

from fcaviz.cli.common import (
    add_file_arguments,
    given_options,
    load_network,
    print_notes,
    with_progress,
)
from fcaviz.cli.rank import add_scoring_arguments
from fcaviz.cli.table_output import add_table_arguments, check_table_output, put_result


def configure_sweep(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--by", choices=["weight", "time"], required=True, help="sweep thresholds, or periods"
    )
    steps = parser.add_mutually_exclusive_group()
    steps.add_argument(
        "--at", metavar="A,B,...", help="the steps, as in 10,50,100 or 2002,2008 or 2002..2005"
    )
    steps.add_argument(
        "--every",
        metavar="LENGTH",
        help='year, month, week, day, hour, several ("3 months"), or a number (for dates, of days)',
    )
    parser.add_argument(
        "--cumulative", action="store_true", help="keep all records up to the end of each period"
    )
    add_scoring_arguments(parser)
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--sizes", action="store_true", help="print each step's nodes, ties and concepts instead"
    )
    instead.add_argument(
        "--mean-by", metavar="ATTRIBUTE", help="print the mean score of each group instead"
    )
    add_file_arguments(parser)
    add_table_arguments(parser)
    parser.epilog = (
        "Prints the columns step, node, mode, and NAME and NAME_rank for each measure, with the "
        "standard error in NAME_error beside an estimated one. A node that a step leaves without "
        "ties has no row there. --from and --to bound a sweep by time, and --min-weight one by "
        "weight. With --project, a sweep by weight runs over the number of shared neighbours."
    )


def run_sweep(args: argparse.Namespace) -> None:
    from fcaviz.analysis.centrality.registry import MEASURES, resolve
    from fcaviz.analysis.change import sweep_groups, sweep_ranks, sweep_sizes

    check_table_output(args, "top")
    keys = [] if args.sizes else resolve(args.measures)
    network = load_network(args)
    asked = {name: getattr(args, name) for name in ("by", "at", "every", "cumulative")}
    options = given_options(args)
    if args.sizes:
        counting = {name: options[name] for name in ("exact", "seed") if name in options}
        work = partial(sweep_sizes, network, **asked, **counting)
    elif args.mean_by is not None:
        work = partial(sweep_groups, network, args.mean_by, **asked, measures=keys, **options)
    else:
        work = partial(sweep_ranks, network, **asked, measures=keys, **options)
    table = with_progress(lambda progress: work(progress=progress))
    for measure in (MEASURES[key] for key in keys):
        if network.kind in measure.adapted:
            print_notes([f"{measure.name} is adapted. {measure.adapted[network.kind]}"])
    # Reading the network has printed its cautions.
    print_notes(note for note in table.attrs["warnings"] if note not in network.cautions)
    put_result(network, table, args)
