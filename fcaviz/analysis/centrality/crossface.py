"""Cross-face centrality (Ibrahim, Missaoui and Vaillancourt 2020, Eq. 13).

    CF(v) = (cliques that hold v) / (all cliques) + (face bridges at v) / (all face bridges)

The cliques are the maximal ones of three or more. A face bridge is a tie whose ends share no
neighbour and each have another tie. A ratio over 0 is 0. Direction is ignored, and each mode of a
two-mode network is scored on its projection.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.deciders import bridge_caution
from fcaviz.analysis.centrality.kept_sums import keep_sums
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.errors import LimitError
from fcaviz.fca.sums.over_cliques import CliqueShares, clique_shares, projected_shares
from fcaviz.network import Network, Noun
from fcaviz.network.transform import (
    NEARLY_COMPLETE,
    ignore_direction,
    nearly_complete,
    project,
    suggest_shared,
)

MOST_CHECKED = 2_000  # nodes of a mode whose projection is built, to see if it is almost complete
BRIDGE = Noun("face bridge", "face bridges")


def clique_graph(network: Network, mode: int) -> Network:
    return project(network, mode) if network.modes else ignore_direction(network)


def mode_rows(network: Network, mode: int) -> sparse.csr_array:
    nodes = network.mode_ranges[mode - 1]
    return network.adjacency[nodes.start : nodes.stop]


@keep_sums("crossface")
def mode_cliques(network: Network, options: Options, progress: Progress) -> CliqueShares:
    """Of the one mode that the options name."""
    exact, seed, effort = options.exact, options.seed, options.effort
    if network.modes is None:
        return clique_shares(network, exact, seed=seed, effort=effort, progress=progress)
    rows = mode_rows(network, options.mode or 1)
    return projected_shares(rows, exact, seed=seed, effort=effort, progress=progress)


def bridge_shares(cliques: CliqueShares) -> np.ndarray:
    ends = np.bincount(cliques.bridges.ravel(), minlength=len(cliques.shares))
    return ends / max(len(cliques.bridges), 1)


def crossface_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """Two triangles that share c: it is in both cliques, and there is no bridge.

    >>> bow = Network.build("undirected", "abcde", [(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4)])
    >>> crossface_scores(bow, Options(), Progress())["crossface"].values.tolist()
    [0.5, 0.5, 1.0, 0.5, 0.5]
    """
    values, errors = np.full((2, len(network)), np.nan)
    missing, warnings, urgent, estimated = {}, {}, [], False
    for mode, nodes in enumerate(network.mode_ranges, 1):
        lack = f"Cross-face has no scores for the {network.mode_nouns[mode - 1].many}."
        if options.mode not in (None, mode):
            missing[mode] = f"{lack} Only the other mode was asked for."
            continue
        try:
            found = mode_cliques(network, replace(options, mode=mode), progress)
        except LimitError as error:
            missing[mode] = f"{lack} {error}"
            continue
        values[nodes.start : nodes.stop] = found.shares + bridge_shares(found)
        errors[nodes.start : nodes.stop] = 0 if found.errors is None else found.errors
        estimated |= found.errors is not None
        if decided := bridge_caution(network, mode, found, bridge_shares(found)):
            urgent.append(decided)
        for warning in (
            decided,
            _completeness_warning(network, mode),
            _sample_warning(network, mode, found),
        ):
            if warning:
                warnings[warning] = mode
    scores = Scores(values, errors if estimated else None, tuple(warnings), urgent=tuple(urgent))
    return {"crossface": replace(scores, missing=missing, about_mode=warnings)}


def complete_projection(network: Network, mode: int) -> Network | None:
    """The projection onto this mode, if it ties nearly every pair."""
    size = len(network.mode_ranges[mode - 1])
    if network.modes is None or size > MOST_CHECKED:
        return None
    groups = np.bincount(mode_rows(network, mode).indices).astype(float)
    if groups @ (groups - 1) < NEARLY_COMPLETE * size * (size - 1):
        return None
    projection = project(network, mode)
    return projection if nearly_complete(projection) else None


def _completeness_warning(network: Network, mode: int) -> str:
    if (projection := complete_projection(network, mode)) is None:
        return ""
    own, other = network.mode_nouns[mode - 1], network.mode_nouns[2 - mode]
    pairs, shared = len(projection) * (len(projection) - 1) // 2, suggest_shared(projection)
    remedy = f" Projecting with at least {shared:,} shared {other.many} thins it." if shared else ""
    return (
        f"The projection onto the {own.many} is almost complete ({len(projection.edges):,} of "
        f"{pairs:,} pairs are tied), so Cross-face can hardly tell them apart.{remedy}"
    )


def _sample_warning(network: Network, mode: int, found: CliqueShares) -> str:
    unmet = 0 if found.errors is None else int(((found.shares == 0) & (found.errors > 0)).sum())
    if unmet < 2:
        return ""
    return (
        f"Cross-face's sample met no clique of {network.mode_nouns[mode - 1].count(unmet)}: their "
        "shares of all cliques are too small to estimate, and count as 0."
    )
