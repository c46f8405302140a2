"""The last step of every reader."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fcaviz.errors import InputError
from fcaviz.io import limits
from fcaviz.io.assemble.names import told_apart
from fcaviz.io.columns import typed
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted
from fcaviz.network import KINDS, Kind, Network, Noun, Wording
from fcaviz.network.wording import DEFAULT_WORDING

Nouns = tuple[Noun | None, Noun | None]


def choose_kind(guess: Kind, reason: str, log: ReadLog) -> Kind:
    return log.choose("kind", guess, reason, KINDS)


def finish(
    kind: Kind,
    names: Sequence[str],
    pairs: np.ndarray,
    log: ReadLog,
    *,
    first_mode: int | None = None,
    weights: np.ndarray | None = None,
    both_ways: np.ndarray | None = None,
    attributes: pd.DataFrame | None = None,
    nouns: Nouns = (None, None),
) -> Network:
    """`both_ways` marks the undirected ties, which are two arcs in a directed network."""
    limits.check_size(len(names), len(pairs))
    if not names:
        raise InputError("The file holds no nodes.")
    if first_mode in (0, len(names)):
        raise InputError("One of the two modes has no nodes.")
    kept = _heavy_enough(weights, log)
    if kept is not None:
        pairs, both_ways = pairs[kept], None if both_ways is None else both_ways[kept]
    if kind == "directed" and both_ways is not None and both_ways.any():
        back = pairs[both_ways & (pairs[:, 0] != pairs[:, 1]), ::-1]
        log.note(f"Read {counted(len(back), 'undirected tie')} as two arcs each.")
        pairs = np.concatenate([pairs, back])
        limits.check_size(edges=len(pairs))
    modes = [names] if first_mode is None else [names[:first_mode], names[first_mode:]]
    return Network.build(
        kind,
        [name for mode in modes for name in told_apart(mode, log)],
        pairs,
        first_mode=first_mode,
        attributes=None if attributes is None else typed(attributes),
        wording=_wording(kind, nouns),
    )


def _heavy_enough(weights: np.ndarray | None, log: ReadLog) -> np.ndarray | None:
    """Which ties stay, or None for all. A tie without a weight weighs 1."""
    above = log.options.above
    if weights is None or np.isnan(weights).all():
        if above is not None:
            raise InputError("The ties have no weights, so none can be kept by weight.")
        return None
    weights = np.where(np.isnan(weights), 1, weights)
    kept = weights != 0
    if zeros := len(kept) - kept.sum():
        log.note(f"Dropped {counted(zeros, 'tie')} of weight 0, which means no tie.")
    values = weights[kept]
    if (values != 1).any():
        log.weights = low, high = float(values.min()), float(values.max())
    if above is not None:
        kept &= weights > above
        log.note(f"Kept the {kept.sum():,} of {len(values):,} ties that weigh more than {above:g}.")
    elif log.weights:
        span = f"{low:g} to {high:g}" if low < high else f"all {low:g}"
        log.note(f"Ignored the weights of {counted(len(values), 'tie')} ({span}).")
    if negative := (weights[kept] < 0).sum():
        log.note(f"Counted {counted(negative, 'negative tie')} like any other.")
    return kept


def _wording(kind: Kind, nouns: Nouns) -> Wording:
    default = DEFAULT_WORDING[kind]
    if kind == "two-mode" and nouns[0] != nouns[1]:
        return Wording(nouns[0] or default.source, nouns[1] or default.target)
    if kind != "two-mode" and nouns[0] and nouns[0] == nouns[1]:
        return Wording(nouns[0], nouns[0], default.verb)
    return default
