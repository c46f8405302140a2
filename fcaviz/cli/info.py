"""`fcaviz info`: what a file holds, and how it was read."""

import argparse
import json

from fcaviz.cli.common import add_file_arguments, doubt_text, load_network


def configure_info(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.epilog = (
        "Prints kind, nodes, edges, modes (the two sizes, or null), notes, and doubts: the guesses "
        "whose other answer is likely, each with the flags that settle it. For a file with weights "
        "or times, also the number of records and the range of each."
    )


def run_info(args: argparse.Namespace) -> None:
    from fcaviz.network.clock import time_text

    network = load_network(args, quiet=True)
    records, weights = network.records, network.weights
    summary: dict[str, object] = {
        "kind": network.kind,
        "nodes": len(network),
        "edges": len(network.edges),
        "modes": network.modes,
        "notes": [*network.notes, *network.cautions],
        "doubts": [doubt_text(doubt) for doubt in network.doubts],
    }
    if records.weight is not None or records.span:
        summary["records"] = records.count
        summary["weights"] = [weights.min(), weights.max()] if len(weights) else None
        summary["times"] = records.span and [time_text(t, records.dated) for t in records.span]
    print(json.dumps(summary, indent=2, ensure_ascii=False))
