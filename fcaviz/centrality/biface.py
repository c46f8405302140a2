"""Bi-face centrality (Ibrahim, Missaoui and Vaillancourt 2021, Eq. 22).

    BF(g) = (refined bicliques that hold g) / |C| + 1 − [g is terminal] / (terminal nodes)

C is the set of concepts with both sides non-empty, and a ratio over 0 is 0. Refining takes g out
of one concept at most, its own, and does so exactly when another row contains g's. A node is
terminal exactly when it has one tie. So neither covers nor generators are needed.
"""

import math

import numpy as np

from fcaviz.agreement.order import TIE_DIGITS
from fcaviz.centrality.measure import Scores
from fcaviz.fca.mining import Side, Sums
from fcaviz.network import Network
from fcaviz.network.wording import name_list

FAINT = 0.5 * 10.0 ** (1 - TIE_DIGITS)  # a share that is lost in the rounding for ties


def biface(network: Network, sums: Sums) -> Scores:
    ties = context_ties(network)
    values, errors, faint = [], [], 0
    for nodes, side in zip(network.mode_ranges, sums.sides, strict=True):
        shares, error = biclique_shares(sums, side)
        terminal = ties[nodes.start : nodes.stop] == 1
        values.append(shares + (1 - terminal / max(terminal.sum(), 1)))
        errors.append(error)
        faint += int(((shares > 0) & (shares < FAINT)).sum())
    estimated = sums.total.error is not None
    return Scores(
        np.concatenate(values),
        np.concatenate(errors) if estimated else None,
        _isolation_warning(network, ties) + _faintness_warning(faint),
    )


def context_ties(network: Network) -> np.ndarray:
    """The ties that count: incoming ones if directed."""
    ends = network.edges[:, 1] if network.directed else network.edges.ravel()
    return np.bincount(ends, minlength=len(network))


def biclique_shares(sums: Sums, side: Side) -> tuple[np.ndarray, np.ndarray]:
    """The first term and its standard error, which is 0 if exact."""
    total = sums.total.value / 2**sums.shift or math.inf
    shares = ((side.concepts - side.contained * 2.0**-sums.shift) / total).clip(0, 1)
    if side.concept_errors is None or sums.total.error is None:
        return shares, np.zeros_like(shares)
    relative = sums.total.error / max(sums.total.value, 1)
    return shares, np.hypot(side.concept_errors / total, shares * relative)


def _isolation_warning(network: Network, ties: np.ndarray) -> tuple[str, ...]:
    isolated = np.flatnonzero(ties == 0)
    if not len(isolated):
        return ()
    names = name_list([network.labels[node] for node in isolated], most=3)
    who = "node without incoming ties" if network.directed else "isolated node"
    return (
        f"Bi-face gives each {who} ({names}) a score of 1, usually more than a node with one tie "
        "gets: the formula marks down dead ends but not isolation.",
    )


def _faintness_warning(faint: int) -> tuple[str, ...]:
    if faint < 2:
        return ()
    return (
        f"Bi-face cannot tell {faint:,} nodes apart by their bicliques: the densest parts of the "
        "network hold so many that the share of these nodes rounds to 0. WFCA still ranks them.",
    )
