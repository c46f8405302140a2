"""Which structures are shown, and which find is selected."""

from fcaviz.analysis.structures import Structures
from fcaviz.analysis.structures.descriptions import ABOUT
from fcaviz.analysis.structures.key_structures import Kind
from fcaviz.analysis.structures.quality import truth_columns
from fcaviz.workspace.workspace import Workspace


def chosen_mode(workspace: Workspace) -> int:
    return workspace.setting("structures.mode") if workspace.network.modes else 1


def chosen_kind(workspace: Workspace, structures: Structures) -> Kind:
    """At first, a kind of which there is something to see."""
    first: Kind = "communities" if structures.communities else "cliques"
    return workspace.setting("structures.kind", default=first, options=ABOUT)


def chosen_find(workspace: Workspace, structures: Structures) -> int | None:
    """Its place among the finds of the chosen kind."""
    last = len(structures.of(chosen_kind(workspace, structures))) - 1
    place = workspace.setting("structures.find", within=(0, last))
    return None if place < 0 else place


def chosen_truth(workspace: Workspace, structures: Structures) -> str | None:
    columns = truth_columns(structures.network)
    return (
        workspace.setting("structures.truth", default=columns[0], options=columns)
        if columns
        else None
    )
