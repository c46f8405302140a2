"""`fcaviz structures`"""

import argparse
import json

from fcaviz.cli.common import add_file_arguments, load_network, print_notes, with_progress


def configure_structures(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument(
        "--mode",
        type=int,
        choices=[1, 2],
        default=1,
        help="the mode onto which a two-mode network is projected (default: 1)",
    )
    parser.add_argument(
        "--truth",
        metavar="NAME",
        help="a node attribute with the true groups: adds `quality`, the NMI and F1 of the "
        "communities beside those of Louvain, label propagation and clique percolation",
    )


def run_structures(args: argparse.Namespace) -> None:
    from fcaviz.analysis.structures import find_structures
    from fcaviz.network.transform import suggest_shared

    network = load_network(args)
    found = with_progress(lambda progress: find_structures(network, args.mode, progress=progress))
    result: dict[str, object] = {**found.to_json(), **({"part": found.part} if found.part else {})}
    notes = [*found.notes, *(w for w in found.warnings if w not in found.cautions)]
    if found.crowding and (shared := suggest_shared(found.network)):
        mode = f"--project {args.mode} " if network.modes else ""
        notes.append(f"Try {mode}--shared {shared}, which keeps only the stronger ties.")
    if args.truth is not None:
        from fcaviz.analysis.structures.quality import community_quality, quality_notes

        table = with_progress(
            lambda progress: community_quality(found, args.truth, progress=progress)
        )
        result["quality"] = table.to_dict("records")
        notes += quality_notes(table)
    print_notes(notes)
    print(json.dumps(result, ensure_ascii=False))
