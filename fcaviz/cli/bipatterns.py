"""`fcaviz bipatterns`"""

import argparse
import json

from fcaviz.cli.common import add_file_arguments, load_network, print_notes, with_progress


def configure_bipatterns(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument(
        "--core",
        metavar="H,A",
        type=_core,
        required=True,
        help="each sender needs H ties to the receivers, and each receiver A from the senders",
    )
    parser.add_argument(
        "--cuts",
        metavar="NAME=T,…",
        type=named_cuts,
        action="append",
        default=[],
        help="the thresholds of a numeric attribute, as in age=25,30 (default: its quartiles); "
        "NAME= leaves an attribute out, and NAME=categories gives an item per value",
    )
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


def named_cuts(text: str) -> tuple[str, list[float] | None]:
    name, _, points = text.rpartition("=")
    try:
        if name and points == "categories":
            return name, None
        if name:
            return name, [float(point) for point in points.split(",") if point.strip()]
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"give a name and numbers, as in age=25,30, not {text!r}")


def run_bipatterns(args: argparse.Namespace) -> None:
    from fcaviz.analysis.bipatterns import count_bipatterns, mine_bipatterns
    from fcaviz.analysis.bipatterns.space import mining_notes

    network, cuts = load_network(args), dict(args.cuts)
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
