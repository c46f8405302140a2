"""`fcaviz spread` and `evaluate`: simulated influence, and each measure's τ against it, as CSV."""

from __future__ import annotations

import argparse
import sys
from typing import TYPE_CHECKING

from fcaviz.cli.common import (
    add_file_arguments,
    add_option_arguments,
    given_options,
    load_network,
    print_notes,
    with_progress,
)

if TYPE_CHECKING:
    import pandas as pd

    from fcaviz._base.progress import Progress
    from fcaviz.analysis.spreading.evaluation import Evaluation
    from fcaviz.network import Network


# What `fcaviz spread` and `fcaviz evaluate` share: the model's options and its threshold.


def add_model_arguments(parser: argparse.ArgumentParser) -> None:
    from fcaviz.analysis.spreading.sir import Model

    for name, metavar, meaning in (
        ("recovery", "M", "the chance to recover after each step"),
        ("steps", "T", "how long an outbreak is followed"),
        ("runs", "N", "the number of outbreaks from each node"),
        ("seed", "N", "the seed of the random numbers"),
    ):
        default = getattr(Model, name)
        parser.add_argument(
            f"--{name}",
            type=type(default),
            default=default,
            metavar=metavar,
            help=f"{meaning} (default: {default:g})",
        )


def note_threshold(network: Network, recovery: float) -> None:
    from fcaviz.analysis.spreading.sir import epidemic_threshold

    threshold = epidemic_threshold(network, recovery)
    if threshold is not None:
        print_notes([f"The epidemic threshold is at about β = {threshold:.3g}."])


# `fcaviz spread`: each node's simulated influence, as CSV.


def configure_spread(parser: argparse.ArgumentParser) -> None:
    from fcaviz.analysis.spreading.sir import BETA

    add_file_arguments(parser)
    parser.add_argument(
        "--beta",
        type=float,
        default=BETA,
        metavar="B",
        help=f"the chance to infect a neighbour in one step (default: {BETA})",
    )
    add_model_arguments(parser)
    parser.add_argument(
        "--errors", action="store_true", help="add the standard error as influence_error"
    )
    parser.epilog = (
        "Prints the columns node, mode and influence: the mean number ever infected by a "
        "discrete SIR outbreak from that node, itself included. An arc from u to v carries the "
        "infection from v to u."
    )


def run_spread(args: argparse.Namespace) -> None:
    from fcaviz.analysis.spreading import simulate_spread
    from fcaviz.io.write import table_csv

    network = load_network(args)
    table = with_progress(
        lambda progress: simulate_spread(
            network,
            args.beta,
            recovery=args.recovery,
            steps=args.steps,
            runs=args.runs,
            seed=args.seed,
            errors=args.errors,
            progress=progress,
        )
    )
    note_threshold(network, args.recovery)
    sys.stdout.write(table_csv(table))


# `fcaviz evaluate`: Kendall's τ of each measure against simulated influence, as CSV.


def configure_evaluate(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument(
        "-m", "--measures", metavar="A,B,...", help="as for fcaviz rank (default: the same nine)"
    )
    rates = parser.add_mutually_exclusive_group()
    rates.add_argument(
        "--beta",
        "--betas",
        type=numbers,
        metavar="B,B,...",
        help="the chances to infect a neighbour in one step (default: 0.01 to 0.1 by 0.01)",
    )
    rates.add_argument(
        "--centred",
        "--centered",
        action="store_true",
        help="ten values of beta around the network's epidemic threshold",
    )
    add_model_arguments(parser)
    add_option_arguments(parser, without=["seed"])
    parser.add_argument(
        "--errors", action="store_true", help="add standard errors as tau_a_error and tau_b_error"
    )
    parser.add_argument(
        "--by-mode", action="store_true", help="add a column mode, and rows for each mode"
    )
    parser.epilog = (
        "Prints the columns measure, beta, tau_a and tau_b, and the verdict on standard error. "
        "For a two-mode network, tau is the mean over the two modes. tau_b is empty where all "
        "nodes tie, and both are where a measure has no scores."
    )


def numbers(text: str) -> list[float]:
    return list(dict.fromkeys(float(part) for part in text.split(",")))


def run_evaluate(args: argparse.Namespace) -> None:
    from fcaviz.analysis.centrality.options import checked_options
    from fcaviz.analysis.centrality.ranking import score_nodes
    from fcaviz.analysis.centrality.registry import resolve
    from fcaviz.analysis.spreading.evaluation import (
        as_predictors,
        cautions,
        evaluate,
        hardly_spreads,
        verdict,
    )
    from fcaviz.analysis.spreading.influence import simulate_influence
    from fcaviz.analysis.spreading.rates import PAPERS_RANGE, betas_between, centred_betas
    from fcaviz.analysis.spreading.sir import BETAS, Model
    from fcaviz.io.write import table_csv

    keys, model = resolve(args.measures), Model(args.recovery, args.steps, args.runs, args.seed)
    network = load_network(args)
    options = checked_options(network, **given_options(args))
    betas = args.beta or betas_between(network, *PAPERS_RANGE)
    if args.centred:
        betas = centred_betas(network, model.recovery)

    def work(progress: Progress) -> tuple[Evaluation, Evaluation]:
        influence = simulate_influence(network, betas, model, progress=progress)
        predictors = as_predictors(score_nodes(network, keys, options, progress), network)
        return (
            evaluate(network, influence, predictors, "a", errors=args.errors, progress=progress),
            evaluate(network, influence, predictors, "b", progress=progress),
        )

    tau_a, tau_b = with_progress(work)
    note_threshold(network, model.recovery)
    if not args.beta and len(betas) < len(BETAS):
        print_notes([f"So large a network has room for only {len(betas)} values of β."])
    print_notes([*cautions(tau_b), verdict(tau_b)])
    if hardly_spreads(tau_b) and not args.centred:
        print_notes(["With --centred, the values of β suit this network."])
    modes = range(len(network.mode_ranges) + 1) if args.by_mode else range(1)
    table = _table(tau_a, tau_b, modes)
    unwanted = (["mode"] if not args.by_mode else []) + (
        ["tau_a_error", "tau_b_error"] if not args.errors else []
    )
    sys.stdout.write(table_csv(table.drop(columns=unwanted)))


def _table(tau_a: Evaluation, tau_b: Evaluation, modes: range) -> pd.DataFrame:
    import pandas as pd

    parts = []
    for mode in modes:
        a, b = tau_a.table(mode), tau_b.table(mode)
        values = {"tau_a": a.tau, "tau_b": b.tau, "tau_a_error": a.error, "tau_b_error": b.error}
        parts.append(a[["measure", "beta"]].assign(**values, mode=mode or "mean"))
    return pd.concat(parts)
