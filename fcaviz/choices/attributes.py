"""Where the numeric attributes are cut."""

from fcaviz.fca.scaling import attribute_mode, attribute_table, numbers_of
from fcaviz.io.workspace import Workspace

MOST_CUTS = 100


def chosen_cuts(workspace: Workspace, mode: int | None = None) -> dict[str, list[float]]:
    """The user's cuts that fit the network's attributes, or those of one mode."""
    network, saved = workspace.network, workspace.setting("cuts", dict[str, list[float]]())
    table = attribute_table(network, mode) if mode else network.attributes.dropna(axis=1, how="all")
    return {
        str(name): [float(point) for point in saved[str(name)]]
        for name, values in table.items()
        if are_cuts(saved.get(str(name))) and numbers_of(values) is not None
    }


def are_cuts(points: object) -> bool:
    if not isinstance(points, list) or not 0 < len(points) <= MOST_CUTS:
        return False
    return all(type(point) in (int, float) and abs(point) < 1e300 for point in points)


def context_cuts(workspace: Workspace) -> dict[str, list[float]] | None:
    """The cuts that the workspace's context depends on."""
    if workspace.context != "attributes":
        return None
    return chosen_cuts(workspace, attribute_mode(workspace.network)) or None
