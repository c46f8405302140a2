"""`fcaviz chance`, `robustness` and `groups`: the three tests of a ranking, as CSV."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from fcaviz.analysis import evidence
from fcaviz.analysis.evidence import FCA_MEASURES
from fcaviz.cli.common import (
    add_file_arguments,
    add_option_arguments,
    given_options,
    load_network,
    print_notes,
    with_progress,
)
from fcaviz.cli.table_output import add_table_arguments, check_table_output, put_result

if TYPE_CHECKING:
    import pandas as pd


# What `chance`, `robustness` and `groups` share: their options, and how they print.


def add_arguments(
    parser: argparse.ArgumentParser, samples: int, what: str, top: int | None = 20
) -> None:
    add_file_arguments(parser)
    add_table_arguments(parser, top)
    parser.add_argument(
        "-m",
        "--measures",
        metavar="A,B,...",
        default=",".join(FCA_MEASURES),
        help="any of those of `fcaviz rank` (default: %(default)s)",
    )
    parser.add_argument(
        "--samples", type=int, default=samples, metavar="N", help=f"{what} (default: {samples})"
    )


def answer(question: Callable[..., pd.DataFrame], args: argparse.Namespace, **options: Any) -> None:
    """The table goes to standard output, and its findings in words to standard error."""
    from fcaviz.analysis.centrality.registry import resolve

    check_table_output(args, *(["top"] if "top" not in options else []))
    options |= {"measures": resolve(args.measures), "samples": args.samples, **given_options(args)}
    network = load_network(args)
    table = with_progress(lambda progress: question(network, progress=progress, **options))
    if (needed := table.attrs.get("samples_needed", 0)) > args.samples:
        print_notes(
            [f"The samples are too few for one node to stand out alone: give --samples {needed}."]
        )
    print_notes([f"From {args.samples:,} samples, with seed {args.seed or 0}."])
    print_notes(table.attrs["findings"], "finding")
    told = " ".join([*network.cautions, *table.attrs["findings"]])
    print_notes(said for said in table.attrs["warnings"] if said not in told)
    put_result(network, table, args)


# `fcaviz chance`: scores against random networks with the same degrees, as CSV.


def configure_chance(parser: argparse.ArgumentParser) -> None:
    add_arguments(parser, evidence.SAMPLES, "how many random networks")
    add_option_arguments(parser, without=["weighted"])
    parser.epilog = (
        "Prints node, mode, measure, score, expected, sd, rank, expected_rank, p_high, p_low, "
        "q, which is corrected for testing all nodes of the mode, and count and expected_count, "
        "which for Bi-face and Cross-face must stand out too. A projection is shuffled as the "
        "two-mode network. Ties count as yes or no, since the random networks have no weights."
    )


def run_chance(args: argparse.Namespace) -> None:
    from fcaviz.analysis.evidence.questions import compare_with_chance

    answer(compare_with_chance, args)


# `fcaviz robustness`: rank intervals under missing or false ties, as CSV.


def configure_robustness(parser: argparse.ArgumentParser) -> None:
    add_arguments(parser, evidence.SAMPLES, "how many disturbed networks", top=None)
    fault = parser.add_mutually_exclusive_group()
    for flag, meaning in (
        ("--drop", "drop this share of the ties (default: 0.1)"),
        ("--add", "instead, add as many ties at random"),
        ("--drop-nodes", "instead, drop this share of the nodes"),
    ):
        fault.add_argument(flag, type=share, metavar="SHARE", help=meaning)
    parser.add_argument(
        "--top", type=int, default=10, metavar="K", help="the size of the top (default: 10)"
    )
    add_option_arguments(parser)
    parser.epilog = (
        "Prints node, mode, measure, rank, the 5th and 95th percentile of the rank as rank_low "
        "and rank_high, and top_share, the share of the samples in which the node is in the top."
    )


def share(typed: str) -> float:
    """As "0.1" or "10%"."""
    return float(typed[:-1]) / 100 if typed.endswith("%") else float(typed)


def run_robustness(args: argparse.Namespace) -> None:
    from fcaviz.analysis.evidence.questions import rank_robustness

    options = {name: getattr(args, name) for name in ("drop", "add", "drop_nodes", "top")}
    answer(rank_robustness, args, **options)


# `fcaviz groups`: whether scores differ with a node attribute, as CSV.


def configure_groups(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--by", metavar="ATTRIBUTE", required=True, help="a node attribute")
    add_arguments(parser, evidence.SHUFFLES, "how many shuffles of its values")
    parser.add_argument(
        "--within-degree", action="store_true", help="shuffle only among nodes of equal degree"
    )
    parser.add_argument(
        "--as",
        dest="scale",
        choices=["groups", "number"],
        help="how to read numbers (default: as groups if there are at most five different ones)",
    )
    add_option_arguments(parser)
    parser.epilog = (
        "Prints mode, measure, group, size, mean, median, p and p_network, which allows for like "
        "being tied to like. A finding needs both to be low; they are those of the whole test, "
        "and so the same for each group. A number gets one row, named after the attribute."
    )


def run_groups(args: argparse.Namespace) -> None:
    from fcaviz.analysis.evidence.questions import compare_groups

    options = {name: getattr(args, name) for name in ("by", "within_degree", "scale")}
    answer(compare_groups, args, **options)
