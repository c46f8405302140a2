"""Which part of the lattice is drawn."""

from collections.abc import Callable
from typing import Any

from fcaviz.fca.context import Context
from fcaviz.fca.lattice import parts
from fcaviz.fca.lattice.diagram import MOST_DRAWN, Diagram
from fcaviz.fca.lattice.layout import LayoutKind
from fcaviz.workspace.workspace import Workspace

BUILDERS: dict[str, Callable[..., Diagram | None]] = {
    "whole": parts.whole,
    "neighbourhood": parts.neighbourhood,
    "iceberg": parts.iceberg,
    "stable": parts.most_stable,
    "aoc": parts.aoc_poset,
    "chosen": parts.subcontext,
}


def chosen_view(workspace: Workspace, readable: bool) -> str:
    """`readable` says that the whole lattice has at most `READABLE` concepts."""
    default = "whole" if readable else "neighbourhood"
    return workspace.setting("lattice.view", default=default, options=[*BUILDERS, "nested"])


def chosen_layout(workspace: Workspace) -> LayoutKind | None:
    kind = workspace.setting("lattice.diagram")
    return None if kind == "automatic" else kind


def outer_attributes(workspace: Workspace, context: Context) -> list[int]:
    """Of the nested diagram. With none, a split is proposed."""
    return workspace.setting("lattice.outer", default=[], options=range(context.shape[1]))


def size_setting(view: str) -> str:
    return "lattice.neighbours" if view == "neighbourhood" else "lattice.most"


def side_setting(side: str, context: Context) -> dict[str, Any]:
    """At first, the columns with the most crosses: they span the lattice's upper part."""
    if side == "rows":
        return {"default": [], "options": range(context.shape[0])}
    busiest = (-context.columns.sum(axis=1)).argsort(kind="stable")[:4]
    return {"default": sorted(busiest.tolist()), "options": range(context.shape[1])}


def view_arguments(workspace: Workspace, context: Context, view: str) -> list[Any]:
    """What the view's builder takes after the context; for a neighbourhood, after its concept."""
    if view == "whole":
        return [MOST_DRAWN]
    sides = ("rows", "columns") if view == "chosen" else ()
    chosen = [workspace.setting(f"lattice.{side}", **side_setting(side, context)) for side in sides]
    return [*chosen, workspace.setting(size_setting(view))]
