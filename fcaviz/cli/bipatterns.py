"""`fcaviz bipatterns`"""

import argparse
import json

from fcaviz.cli.common import (
    add_file_arguments,
    add_option_arguments,
    given_options,
    load_network,
    print_notes,
    with_progress,
)


def configure_bipatterns(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument(
        "--core",
        metavar="H,A",
        type=_core,
        required=True,
        help="each sender needs H ties to the receivers, and each receiver A from the senders",
    )
    add_option_arguments(parser, only=["cuts"])
    parser.add_argument("--single", action="store_true", help="one set of items for both roles")
    parser.add_argument("--count", action="store_true", help="only count, and store no pattern")


def _core(text: str) -> tuple[int, int]:
    try:
        h, a = map(int, text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"give two whole numbers, as in 4,4, not {text!r}"
        ) from None
    return h, a


def run_bipatterns(args: argparse.Namespace) -> None:
    from fcaviz.analysis.bipatterns import count_bipatterns, mine_bipatterns
    from fcaviz.analysis.bipatterns.space import mining_notes

    network, cuts = load_network(args), given_options(args).get("cuts", {})
    problem = network, args.core, cuts, args.single
    if args.count:
        found = with_progress(lambda progress: count_bipatterns(*problem, progress=progress))
        print(found)
    else:
        patterns = with_progress(lambda progress: mine_bipatterns(*problem, progress=progress))
        found = len(patterns)
        for pattern in patterns:
            print(json.dumps(pattern.to_json(network), ensure_ascii=False))
    print_notes(mining_notes(network, cuts, args.single))
    if not found:
        print_notes(["The core is empty, so there is no pattern: lower H or A."])
