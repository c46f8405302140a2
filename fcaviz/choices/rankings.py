"""Which measures are compared, how they are computed, and for which mode."""

from fcaviz.centrality.measure import Options
from fcaviz.centrality.registry import DEFAULT, available
from fcaviz.choices.attributes import chosen_cuts
from fcaviz.io.workspace import Workspace

PRECISIONS = {"automatic": None, "estimate": False, "exact": True}
MOST_EFFORT = 64
SEEDS = (0, 2**31 - 1)


def chosen_measures(workspace: Workspace) -> list[str]:
    """In the registry's order."""
    offered = available(workspace.network)
    chosen = workspace.setting("rankings.measures", list(DEFAULT), offered) or DEFAULT
    return [key for key in offered if key in chosen]


def chosen_options(workspace: Workspace) -> Options:
    last = len(workspace.network) - 1
    nodes = workspace.setting("rankings.percolated", list[int](), within=(0, last))
    return Options(
        exact=PRECISIONS[workspace.setting("rankings.precision", "automatic", PRECISIONS)],
        seed=workspace.setting("rankings.seed", 0, within=SEEDS),
        effort=workspace.setting("rankings.effort", 1, within=(1, MOST_EFFORT)),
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
    return workspace.setting("rankings.mode", filled[0], filled)
