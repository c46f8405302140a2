"""What `fcaviz spread` and `fcaviz evaluate` share: the model's options and its threshold."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from fcaviz.cli.common import print_notes

if TYPE_CHECKING:
    from fcaviz.network import Network


def add_model_arguments(parser: argparse.ArgumentParser) -> None:
    from fcaviz.spreading.model import Model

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
    from fcaviz.spreading.model import epidemic_threshold

    threshold = epidemic_threshold(network, recovery)
    if threshold is not None:
        print_notes([f"The epidemic threshold is at about β = {threshold:.3g}."])
