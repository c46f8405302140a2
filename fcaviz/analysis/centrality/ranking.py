"""Scores and ranks of a network's nodes, by any registered measures."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.analysis.agreement import denoised, rank_order
from fcaviz.analysis.centrality.measure import Pass, Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.registry import MEASURES, options_for
from fcaviz.errors import InputError, LimitError
from fcaviz.network import Network, Noun
from fcaviz.network.wording import ARC, TIE, name_list

# What to tell someone who asks for weighted scores.


def weight_refusal(network: Network, key: str) -> str:
    """Why the measure cannot use this network's weights; empty if it can, or never does."""
    measure = MEASURES[key]
    if not measure.weighting or measure.any_weight or (network.weights > 0).all():
        return ""
    bad = int((network.weights <= 0).sum())
    way_on = "keep one sign" if network.signed else "set a threshold above 0"
    return (
        f"{measure.name} needs weights above 0, but {bad:,} of the "
        f"{(ARC if network.directed else TIE).count(len(network.edges))} "
        f"{'weighs' if bad == 1 else 'weigh'} 0 or less: {way_on}, or rank without weights."
    )


def unweighted_notes(keys: Sequence[str], sweep: str) -> list[str]:
    """Which of these measures ignore the weights. `sweep` names the reader's way to a sweep."""
    plain = [MEASURES[key] for key in keys if not MEASURES[key].weighting]
    notes = []
    if names := [measure.name for measure in plain if measure.family == "classical"]:
        notes.append(f"{name_list(names, 9)} {'stay' if names[1:] else 'stays'} unweighted.")
    if names := [measure.name for measure in plain if measure.family == "fca"]:
        notes.append(
            f"No paper defines a weighted {name_list(names, 9, 'or')}: {sweep} shows what the "
            "strength of ties does to such ranks."
        )
    return notes


# Scores and ranks of a network's nodes, by any registered measures.

MOSTLY_TIED = 0.8  # the share of a mode's nodes in one tie that earns a warning


def score_nodes(
    network: Network,
    keys: Iterable[str],
    options: Options | None = None,
    progress: Progress | None = None,
) -> dict[str, Scores]:
    """The scores of these measures, in their order. Each pass runs once.

    A measure that meets a limit gets NaN and the reason, and the others go on.
    """
    keys, progress = list(keys), progress or Progress()
    if not len(network):
        raise InputError("The network has no nodes to rank.")
    found: dict[str, Scores] = {}
    for compute, served in passes(keys).items():
        progress.start(", ".join(MEASURES[key].name for key in served))
        found |= _run_pass(network, compute, served, options or Options(), progress)
    return {key: _with_mode_warnings(network, key, found[key]) for key in keys}


def _run_pass(
    network: Network, compute: Pass, keys: list[str], options: Options, progress: Progress
) -> dict[str, Scores]:
    reasons = {key: why for key in keys if (why := _refusal(network, key, options))}
    found: Mapping[str, Scores] = {}
    if able := [key for key in keys if key not in reasons]:
        try:
            found = compute(network, options_for(able, options), progress)
        except LimitError as error:
            reasons |= {key: f"{MEASURES[key].name} has no scores. {error}" for key in able}
    return {
        key: replace(
            _no_scores(network, reasons[key]) if key in reasons else found[key],
            weighted=options_for([key], options).weighted,
        )
        for key in keys
    }


def _refusal(network: Network, key: str, options: Options) -> str:
    measure = MEASURES[key]
    if network.kind not in measure.kinds:
        kinds = " or ".join(measure.kinds)
        return f"{measure.name} needs a {kinds} network, and this one is {network.kind}."
    return weight_refusal(network, key) if options.weighted else ""


def _no_scores(network: Network, reason: str) -> Scores:
    modes = range(1, len(network.mode_ranges) + 1)
    return Scores(np.full(len(network), np.nan), missing=dict.fromkeys(modes, reason))


def passes(keys: Iterable[str]) -> dict[Pass, list[str]]:
    """The passes that score these measures, each with the keys that it serves."""
    served: dict[Pass, list[str]] = {}
    for key in keys:
        served.setdefault(MEASURES[key].compute, []).append(key)
    return served


def merit(key: str, scores: Scores) -> np.ndarray:
    """What to compare nodes by: higher is more central, and tied nodes are exactly equal.

    It differs from the scores by a sign or a constant at most, so it compares across networks too.
    """
    measure = MEASURES[key]
    values = scores.values if scores.above_one is None else scores.above_one
    return denoised(-values if measure.lower_is_central else values, measure.noise)


def merit_ranks(merits: np.ndarray, modes: Iterable[range]) -> np.ndarray:
    """Each node's rank within its mode, from 1: integers, or floats if a merit is NaN.

    >>> merit_ranks(np.array([0.5, 0.7, 0.5, 0.1]), [range(3), range(3, 4)]).tolist()
    [2, 1, 2, 1]
    """
    return np.concatenate([rank_order(merits[..., m.start : m.stop], noise=0) for m in modes], -1)


def ranks(network: Network, key: str, scores: Scores) -> np.ndarray:
    """Each node's rank within its mode. Scores that differ only by rounding noise share one."""
    return merit_ranks(merit(key, scores), network.mode_ranges)


def rank_column(places: np.ndarray) -> Any:
    """Whole numbers for a table, also where some are missing."""
    return pd.array(places, dtype="Int64") if np.isnan(places).any() else places.astype(np.int64)


def _tie_warning(name: str, merits: np.ndarray, noun: Noun) -> str:
    """A sentence if the measure ties all of a mode's nodes, or nearly all; else nothing."""
    size = len(merits)
    if size < 2:
        return ""
    tied = int((merits == np.partition(merits, size // 2)[size // 2]).sum())  # it holds the middle
    if tied < MOSTLY_TIED * size:
        return ""
    share = "all" if tied == size else f"{tied:,} of the"
    return f"{name} gives {share} {noun.count(size)} the same score, so it cannot rank them."


def _with_mode_warnings(network: Network, key: str, scores: Scores) -> Scores:
    """Add why a mode has no scores, or that they are nearly all the same."""
    merits, said = merit(key, scores), dict[str, list[int]]()
    name = MEASURES[key].name_in(network)
    for mode, (nodes, noun) in enumerate(
        zip(network.mode_ranges, network.mode_nouns, strict=True), 1
    ):
        tied = _tie_warning(name, merits[nodes.start : nodes.stop], noun)
        if warning := scores.missing.get(mode, tied):
            said.setdefault(warning, []).append(mode)
    own = {warning: modes[0] for warning, modes in said.items() if len(modes) == 1}
    return replace(
        scores, warnings=(*scores.warnings, *said), about_mode={**scores.about_mode, **own}
    )
