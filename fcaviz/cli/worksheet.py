"""`fcaviz worksheet`"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from fcaviz._base.setting import SEEDS
from fcaviz.cli.common import add_file_arguments, print_notes, read_with_log, with_progress
from fcaviz.cli.table_output import check_output
from fcaviz.errors import InputError, LimitError

if TYPE_CHECKING:
    from fcaviz.network import Network
    from fcaviz.workspace.workspace import Workspace


def configure_worksheet(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add = parser.add_argument
    add("-o", "--output", metavar="OUT.html", type=Path, required=True, help="the file to write")
    add("--answers", action="store_true", help="add the key, on pages of its own")
    # Not `args.seed`, which also seeds --backbone: all variants must be about one network.
    add("--seed", dest="variant", type=int, metavar="N", help="the variant (default: 1)")
    add("--students", type=int, default=1, metavar="K", help="K sheets, from that variant up")
    add("--small-part", action="store_true", help="use a small part of a large network")
    add("--around", metavar="NAME", help="use the small part around this node")
    parser.epilog = "Open the file in a browser and print it, on A4 or Letter."


def run_worksheet(args: argparse.Namespace) -> None:
    from fcaviz.teaching.learn.worksheet import worksheet_html

    output: Path = args.output
    if output.suffix.lower() not in (".html", ".htm"):
        raise InputError(
            "A worksheet is an HTML page: name it OUT.html, and print it to get a PDF."
        )
    if args.variant is not None and not SEEDS[0] <= args.variant <= SEEDS[1]:
        raise InputError(f"The seed must be a whole number from {SEEDS[0]} to {SEEDS[1]:,}.")
    check_output(args)
    workspace, _ = read_with_log(args)
    network = _small_network(workspace, args)
    if network is not workspace.network:
        print_notes([f"The exercises are on {network.title}: {network.size_text}."])
    seed = workspace.setting("learn.seed") if args.variant is None else args.variant
    page = with_progress(
        lambda progress: worksheet_html(
            network, seed, args.answers, args.students, progress=progress
        )
    )
    try:
        output.write_text(page, encoding="utf-8", errors="replace")
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from None


def _small_network(workspace: Workspace, args: argparse.Namespace) -> Network:
    from fcaviz.teaching.learn.exercises.material import exercise_lattice, small_part

    network = workspace.network
    centre = workspace.node if args.around is None else network.index(args.around)
    if args.small_part or args.around is not None:
        return small_part(network, centre)
    try:
        exercise_lattice(network)
    except LimitError as error:
        part = small_part(network, centre)
        if workspace.setting("learn.part"):
            return part
        raise LimitError(
            f"{error} Add --small-part for a part of it ({part.size_text}), or --around NAME to "
            "say where."
        ) from None
    return network
