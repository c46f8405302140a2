"""`fcaviz info`: what a file holds, and how it was read."""

import argparse
import json

from fcaviz.cli.common import add_file_arguments, load_network


def configure(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.epilog = (
        "Prints kind, nodes, edges, modes (the two sizes, or null) and notes. "
        "The notes count what was merged, dropped or ignored, and name any doubt."
    )


def run(args: argparse.Namespace) -> None:
    network = load_network(args, quiet=True)
    summary = {
        "kind": network.kind,
        "nodes": len(network),
        "edges": len(network.edges),
        "modes": network.modes,
        "notes": network.notes,
    }
    print(json.dumps(summary, indent=2, ensure_ascii=False))
