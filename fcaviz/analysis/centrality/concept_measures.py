"""Bi-face and WFCA, which one pass over the concepts of the adjacency context scores together."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.agreement import denoised
from fcaviz.analysis.centrality.deciders import clique_caution
from fcaviz.analysis.centrality.kept_sums import keep_sums
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.sums.over_concepts import Side, Sums, concept_sums
from fcaviz.network import Network
from fcaviz.network.wording import name_list

# Keeps nodes in like positions tied, where the sums over their many concepts gather noise.

LIKE_NOISE = 1e-11
ROUNDS = 3  # how many steps away two nodes must look alike


def like_positions(network: Network) -> np.ndarray:
    """A number per node, equal for any two that a symmetry of the network swaps.

    This is colour refinement: each round mixes in the sum of the neighbours' numbers.
    """
    arcs, colour = network.adjacency.astype(np.uint64), network.mode.astype(np.uint64)
    for _ in range(ROUNDS):
        colour = colour * np.uint64(0x9E3779B97F4A7C15)
        colour ^= colour >> np.uint64(29)
        colour = colour + np.uint64(2) * (arcs @ colour) + np.uint64(6) * (arcs.T @ colour)
    return colour


def tie_lookalikes(network: Network, sums: np.ndarray, noise: float) -> np.ndarray:
    """Sums too far apart for `noise` are still made equal, if near and of like positions."""
    rising = np.sort(sums)
    gaps = np.diff(rising)
    if not ((gaps > noise * rising[1:]) & (gaps <= LIKE_NOISE * rising[1:])).any():
        return sums
    return denoised(sums, LIKE_NOISE, like_positions(network))


# Bi-face centrality (Ibrahim, Missaoui and Vaillancourt 2021, Eq. 22).
#
#     BF(g) = (refined bicliques that hold g) / |C| + 1 − [g is terminal] / (terminal nodes)
#
# C is the set of concepts with both sides non-empty, and a ratio over 0 is 0. Refining takes g out
# of one concept at most, its own, and does so exactly when another row contains g's. A node is
# terminal exactly when it has one tie. So neither covers nor generators are needed.
#
# Beside a large clique, the other nodes' shares vanish next to the 1, so ranks leave the 1 out.

WHOLE_BITS = 53  # a float holds every whole number of so many bits


def biface(network: Network, sums: Sums) -> Scores:
    ties, estimated = context_ties(network), sums.total.error is not None
    held = np.concatenate([side.concepts for side in sums.sides])
    if not estimated:
        held = _whole(network, held, sums.shift)
    total = sums.total.value / 2**sums.shift or math.inf
    lost = np.concatenate([side.contained for side in sums.sides]) * 2.0**-sums.shift
    shares = ((held - lost) / total).clip(0, 1)
    above_one = np.concatenate(
        [
            less_terminal_term(shares[m.start : m.stop], ties[m.start : m.stop])
            for m in network.mode_ranges
        ]
    )
    rounded = 0 if estimated else int((held > 2.0 ** (WHOLE_BITS - sums.shift)).sum())
    isolation = list(_isolation_warnings(network, ties, above_one))
    return Scores(
        1 + above_one,
        _errors(sums, shares, total),
        (*(said for said, _, _ in isolation), *_rounding_warning(rounded)),
        above_one,
        about_mode={said: mode for said, mode, _ in isolation},
        urgent=tuple(said for said, _, misleads in isolation if misleads),
    )


def less_terminal_term(shares: np.ndarray, ties: np.ndarray) -> np.ndarray:
    """Bi-face less 1, from one mode's shares of the bicliques and its ties, or rows of them."""
    terminal = ties == 1
    term = terminal / np.maximum(terminal.sum(axis=-1, keepdims=True), 1)
    # However small, a share lifts a terminal node above one that has none.
    return np.where(
        terminal & (shares > 0), np.maximum(shares - term, np.nextafter(-term, 0)), shares - term
    )


def context_ties(network: Network) -> np.ndarray:
    """The ties that count: incoming ones if directed."""
    ends = network.edges[:, 1] if network.directed else network.edges.ravel()
    return np.bincount(ends, minlength=len(network))


def _whole(network: Network, counts: np.ndarray, shift: int) -> np.ndarray:
    """The counts, without the noise that summing binomial coefficients in floats leaves."""
    small = counts < 2.0 ** (WHOLE_BITS - 1 - shift)
    whole = np.ldexp(np.rint(np.ldexp(counts * small, shift)), -shift)
    return whole if small.all() else whole + tie_lookalikes(network, counts * ~small, 0)


def _errors(sums: Sums, shares: np.ndarray, total: float) -> np.ndarray | None:
    if sums.total.error is None:
        return None
    errors = [side.concept_errors for side in sums.sides if side.concept_errors is not None]
    relative = sums.total.error / max(sums.total.value, 1)
    return np.hypot(np.concatenate(errors) / total, shares * relative)


def _isolation_warnings(
    network: Network, ties: np.ndarray, above_one: np.ndarray
) -> Iterator[tuple[str, int, bool]]:
    """Each with its mode, and whether those without ties outrank any who have some."""
    for mode, nodes in enumerate(network.mode_ranges, 1):
        isolated = nodes.start + np.flatnonzero(ties[nodes.start : nodes.stop] == 0)
        if not len(isolated):
            continue
        names = name_list([network.labels[node] for node in isolated], most=3)
        noun, passed = (
            network.mode_nouns[mode - 1],
            int((above_one[nodes.start : nodes.stop] < 0).sum()),
        )
        who = f"{noun.one} without incoming ties" if network.directed else f"isolated {noun.one}"
        effect = "more than a node with one tie usually gets"
        if passed:
            effect = (
                f"so {len(isolated):,} without a tie outrank{'' if len(isolated) > 1 else 's'} "
                f"{passed:,} with one"
            )
        said = (
            f"Bi-face gives each {who} ({names}) a score of 1, {effect}: the formula marks down "
            "dead ends but not isolation."
        )
        yield said, mode, passed > 0


def _rounding_warning(rounded: int) -> tuple[str, ...]:
    if rounded < 2:
        return ()
    return (
        f"{rounded:,} nodes are each in more than 2^{WHOLE_BITS} bicliques, which Bi-face counts "
        "to about 14 digits: those that differ only in later digits may tie or change places.",
    )


# WFCA, weighted formal concept analysis (Sun and others 2017, Eq. 3).
#
#     W(m) = Σ |A| / |B| over the concepts (A, B) whose intent B holds m
#
# Objects get the same sum in the transposed context. A node without ties scores 0.

DIGITS = 300  # scores are kept below 10^300, which a float holds


def wfca(sides: Sequence[Side], shift: int) -> Scores:
    """The scores of these sides' nodes, end to end."""
    factor, power = rescaling(sides, shift)
    values = np.concatenate([side.weights for side in sides]) * factor
    errors = [side.weight_errors for side in sides if side.weight_errors is not None]
    warning = f"The WFCA scores are too large to store, so all are divided by 10^{power}."
    said = (warning,) if power else ()
    return Scores(values, np.concatenate(errors) * factor if errors else None, said, urgent=said)


def rescaling(sides: Sequence[Side], shift: int) -> tuple[float, int]:
    """The factor from sums to scores, and the power of ten by which the scores fall short."""
    largest = max(side.weights.max(initial=0) for side in sides)
    if not shift or not largest:
        return 1.0, 0
    power = max(math.ceil(math.log10(largest) + shift * math.log10(2)) - DIGITS, 0)
    return float(Fraction(2**shift, 10**power)), power


# One pass over the concepts of the adjacency context scores both Bi-face and WFCA.


@keep_sums("biface")
def adjacency_sums(network: Network, options: Options, progress: Progress) -> Sums:
    """One side per mode. The nodes of a one-mode network are scored as attributes."""
    return concept_sums(
        adjacency_context(network),
        options.exact,
        objects=network.modes is not None,
        seed=options.seed,
        effort=options.effort,
        progress=progress,
    )


def concept_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """Bi-face and WFCA. In the path a–b–c, b is in one concept: {a, c} are both tied to {b}.

    >>> path = Network.build("undirected", "abc", [(0, 1), (1, 2)])
    >>> concept_scores(path, Options(), Progress())["wfca"].values.tolist()
    [0.5, 2.0, 0.5]
    """
    sums = adjacency_sums(network, options, progress)
    weights = wfca(sums.sides, sums.shift)
    tied = tie_lookalikes(network, weights.values, MEASURES["wfca"].noise)
    scored = {"biface": biface(network, sums), "wfca": replace(weights, values=tied)}
    clique = clique_caution(network, sums)
    return {
        key: replace(own, warnings=clique + own.warnings, urgent=clique + own.urgent)
        for key, own in scored.items()
    }
