"""Which measures are compared, how they are computed, and for which mode."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from fcaviz.analysis.centrality.options import OPTIONS, Options, checked_options
from fcaviz.analysis.centrality.registry import DEFAULT, available
from fcaviz.fca.scaling import Cuts, attribute_mode, attribute_table, fitting_cuts
from fcaviz.workspace.workspace import Workspace


def chosen_cuts(workspace: Workspace, mode: int | None = None) -> dict[str, Any]:
    return fitting_cuts(workspace.network, workspace.setting("cuts"), mode)


def context_cuts(workspace: Workspace) -> Cuts | None:
    """The cuts that the workspace's context depends on."""
    if workspace.context != "attributes":
        return None
    return chosen_cuts(workspace, attribute_mode(workspace.network)) or None


def chosen_colours(workspace: Workspace, attribute: str | None) -> dict[str, str]:
    """Those that the user gave to values of the attribute."""
    given = workspace.setting("network.colours").get(attribute)
    pairs = given.items() if isinstance(given, dict) else ()
    return {group: own for group, own in pairs if re.fullmatch("#[0-9a-fA-F]{6}", str(own))}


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
    return Options(
        **{
            name: option.from_setting(workspace.network, workspace.setting(option.saved_as))
            for name, option in OPTIONS.items()
        }
    )


def choose_options(workspace: Workspace, keywords: Mapping[str, Any]) -> None:
    """Set those that a scoring function would take as these keywords."""
    options = checked_options(workspace.network, **keywords)
    for name in keywords:
        workspace.settings[OPTIONS[name].saved_as] = OPTIONS[name].as_setting(
            getattr(options, name)
        )


def chosen_mode(workspace: Workspace) -> int:
    """That of the selected node, or else the one last chosen."""
    network = workspace.network
    if workspace.node is not None:
        return int(network.mode[workspace.node])
    filled = [mode for mode, nodes in enumerate(network.mode_ranges, 1) if nodes]
    return workspace.setting("rankings.mode", default=filled[0], options=filled)


def chosen_peer(workspace: Workspace, node: int, offered: Sequence[int]) -> int | None:
    """The one that was set beside this node, or else the first on offer."""
    pair = workspace.setting("rankings.peer")
    if len(pair) == 2 and pair[0] == node and pair[1] in offered:
        return int(pair[1])
    return next(iter(offered), None)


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
