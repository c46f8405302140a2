"""Which patterns are mined, and which one is selected."""

import zlib

from fcaviz.analysis.bipatterns import BiPatterns
from fcaviz.fca.scaling import Cuts
from fcaviz.workspace.choices.for_rankings import chosen_cuts
from fcaviz.workspace.workspace import Workspace


def chosen_core(workspace: Workspace) -> tuple[int, int] | None:
    core = workspace.setting("bipatterns.core")
    return (int(core[0]), int(core[1])) if len(core) == 2 else None


def chosen_single(workspace: Workspace) -> bool:
    return workspace.setting("bipatterns.single") and not workspace.network.modes


def mining_cuts(workspace: Workspace) -> Cuts:
    """The shared cuts, and none for the attributes that are left out of the patterns."""
    columns = list(map(str, workspace.network.attributes.dropna(axis=1, how="all")))
    unused = workspace.setting("bipatterns.unused", options=columns)
    return {**chosen_cuts(workspace), **dict.fromkeys(unused, ())}


def chosen_row(workspace: Workspace, patterns: BiPatterns) -> int | None:
    """None if the saved row belongs to another mining."""
    saved = workspace.setting("bipatterns.row")
    fits = len(saved) == 2 and saved[0] == _tag(patterns) and saved[1] < len(patterns)
    return int(saved[1]) if fits else None


def choose_row(workspace: Workspace, patterns: BiPatterns, row: int) -> None:
    workspace.settings["bipatterns.row"] = [_tag(patterns), int(row)]


def _tag(patterns: BiPatterns) -> int:
    return zlib.crc32(repr((patterns.core, patterns.single, len(patterns))).encode()) % 10_000
