"""`fcaviz info`: what a file holds, and how it was read."""

import argparse
import json

from fcaviz.cli.common import add_file_arguments, chosen_reading, doubt_text, read_with_log
from fcaviz.publish.as_code.syntax import flags


def configure_info(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument(
        "--rivals",
        action="store_true",
        help="print instead the ways to read a table, with the points of their evidence",
    )
    parser.epilog = (
        "Prints kind, nodes, edges, modes (the two sizes, or null), the first record as an "
        "example, notes, and doubts: what the reading may have lost, each with the flags that "
        "settle it. For a file with weights or times, also the number of records and their ranges."
    )


def run_info(args: argparse.Namespace) -> None:
    from fcaviz.io.example import example
    from fcaviz.network.clock import time_text

    if args.rivals:
        _print_rivals(args)
        return
    workspace, reading = read_with_log(args, quiet=True)
    network = workspace.network
    records, weights = network.records, network.weights
    summary: dict[str, object] = {
        "kind": network.kind,
        "nodes": len(network),
        "edges": len(network.edges),
        "modes": network.modes,
        "example": example(network, reading.log),
        "notes": [*network.notes, *network.cautions],
        "doubts": [doubt_text(doubt) for doubt in network.doubts],
    }
    if records.weight is not None or records.span:
        summary["records"] = records.count
        summary["weights"] = [weights.min(), weights.max()] if len(weights) else None
        summary["times"] = records.span and [time_text(t, records.dated) for t in records.span]
    print(json.dumps(summary, indent=2, ensure_ascii=False))


def _print_rivals(args: argparse.Namespace) -> None:
    """Also for a table that is refused, as its rivals may show the way."""
    from fcaviz._base.source import Source
    from fcaviz.io.request import Request, read

    reading = read(Request(Source.open(args.file), options=chosen_reading(args)))
    for place, rival in enumerate(reading.log.rivals):
        mark = flags(rival.options) if place else "taken"
        print(f"{sum(rival.evidence.values()):4} {rival.label}: {mark}")
        for fact, points in sorted(rival.evidence.items(), key=lambda item: -item[1]):
            print(f"{points:+9} {fact}")
    if reading.error:
        raise reading.error
    if not reading.log.rivals:
        print(f"The file declares its network ({reading.log.format}), so it has no rival reading.")
