"""Which measures are compared, how they are computed, and for which mode."""

from typing import Literal, NamedTuple

import pandas as pd

from fcaviz.analysis.centrality.measure import Options
from fcaviz.analysis.centrality.registry import DEFAULT, available
from fcaviz.fca.scaling import attribute_mode, attribute_table, numbers_of
from fcaviz.workspace.workspace import Workspace

# Where the numeric attributes are cut.

MOST_CUTS, MOST_CATEGORIES = 100, 500  # per attribute

SavedCuts = dict[str, list[float] | None]  # None makes each value a category


def chosen_cuts(workspace: Workspace, mode: int | None = None) -> SavedCuts:
    """The user's cuts that fit the network's attributes, or those of one mode."""
    network, saved = workspace.network, workspace.setting("cuts")
    table = attribute_table(network, mode) if mode else network.attributes.dropna(axis=1, how="all")
    return {
        str(name): saved[str(name)]
        for name, values in table.items()
        if str(name) in saved and fits(saved[str(name)], values)
    }


def fits(points: object, values: pd.Series) -> bool:
    if points is None:
        return values.nunique() <= MOST_CATEGORIES
    if not isinstance(points, list) or not 0 < len(points) <= MOST_CUTS:
        return False
    finite = all(type(point) in (int, float) and abs(point) < 1e300 for point in points)
    return finite and numbers_of(values) is not None


def context_cuts(workspace: Workspace) -> SavedCuts | None:
    """The cuts that the workspace's context depends on."""
    if workspace.context != "attributes":
        return None
    return chosen_cuts(workspace, attribute_mode(workspace.network)) or None


# Which measures are compared, how they are computed, and for which mode.

PRECISIONS = {"automatic": None, "estimate": False, "exact": True}
TOPS = (3, 5, 10, 20, 50)


class Layout(NamedTuple):
    """What the table for a manuscript holds. The page's table has `counts` and `attributes` too."""

    keys: list[str]
    by: str
    top: int
    show: Literal["ranks", "scores", "both"]
    counts: bool
    attributes: list[str]
    title: str


def chosen_measures(workspace: Workspace) -> list[str]:
    """In the registry's order."""
    offered = available(workspace.network)
    chosen = workspace.setting("rankings.measures", options=offered) or DEFAULT
    return [key for key in offered if key in chosen]


def chosen_options(workspace: Workspace) -> Options:
    last = len(workspace.network) - 1
    nodes = workspace.setting("rankings.percolated", within=(0, last))
    return Options(
        exact=PRECISIONS[workspace.setting("rankings.precision")],
        seed=workspace.setting("rankings.seed"),
        effort=workspace.setting("rankings.effort"),
        weighted=workspace.network.weighted and workspace.setting("rankings.weighted"),
        percolated=tuple(sorted(set(map(int, nodes)))) or None,
        cuts=tuple(
            (name, None if points is None else tuple(points))
            for name, points in chosen_cuts(workspace).items()
        ),
    )


def chosen_mode(workspace: Workspace) -> int:
    """That of the selected node, or else the one last chosen."""
    network = workspace.network
    if workspace.node is not None:
        return int(network.mode[workspace.node])
    filled = [mode for mode, nodes in enumerate(network.mode_ranges, 1) if nodes]
    return workspace.setting("rankings.mode", default=filled[0], options=filled)


def offered_tops(size: int) -> tuple[list[int], int]:
    """How many of so many nodes can be followed, and how many are at first."""
    return [k for k in TOPS if k < size] + (
        [size] if size <= TOPS[-1] else []
    ), 10 if size > 20 else min(5, size)


def chosen_layout(workspace: Workspace) -> Layout:
    keys, mode = chosen_measures(workspace), chosen_mode(workspace)
    printed = [key for key in keys if key in (workspace.setting("rankings.printed") or ())] or keys
    tops, first = offered_tops(len(workspace.network.mode_ranges[mode - 1]))
    top = workspace.setting("rankings.top", default=first, options=tops)
    titles = list(attribute_table(workspace.network, mode))
    return Layout(
        printed,
        workspace.setting("rankings.by", default=printed[0], options=keys),
        workspace.setting("rankings.rows", default=top),
        workspace.setting("rankings.cells", default=workspace.setting("rankings.show")),
        workspace.setting("rankings.counts"),
        [title for title in workspace.setting("rankings.beside") if title in titles],
        workspace.setting("rankings.title").strip(),
    )
