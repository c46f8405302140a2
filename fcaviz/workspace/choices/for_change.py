"""Which sweep is shown, and the visit to one of its steps."""

from collections.abc import Collection
from contextlib import suppress

from fcaviz.analysis.centrality.registry import available
from fcaviz.analysis.change.plan import (
    By,
    Level,
    Plan,
    chosen_threshold,
    offered_lengths,
    plan_sweep,
    possible_sweeps,
    whole_range,
)
from fcaviz.analysis.change.tracks import grouping_attributes
from fcaviz.errors import InputError
from fcaviz.network import Network
from fcaviz.network.steps import Step, dump_steps, load_steps, placed
from fcaviz.workspace.choices.for_rankings import chosen_measures
from fcaviz.workspace.workspace import Workspace

TYPED = {"time": "change.periods", "weight": "change.thresholds"}


def unvisited_steps(workspace: Workspace) -> tuple[Step, ...]:
    """The network's steps, less the period or threshold that only a visit gave it."""
    steps, visit = workspace.network.steps, workspace.setting("change.visit")
    with suppress(InputError):
        left, opened = load_steps(visit.get("left")), load_steps(visit.get("opened"))
        if steps == opened:
            return left
        # Other steps were taken since, and those stay.
        for taken in (step for step in opened if step in steps and step not in left):
            if earlier := [step for step in left if type(step) is type(taken)]:
                return placed(steps, earlier[-1])
            return tuple(step for step in steps if step != taken)
    return steps


def visit_to(network: Network, level: Level) -> dict[str, object]:
    return {"left": dump_steps(network.steps), "opened": dump_steps(level.steps)}


def chosen_by(workspace: Workspace) -> By | None:
    """None if the ties have neither times nor weights."""
    possible = possible_sweeps(workspace.network)
    return (
        workspace.setting("change.by", default=possible[0], options=possible) if possible else None
    )


def swept_steps(workspace: Workspace) -> tuple[Step, ...]:
    by = chosen_by(workspace)
    return whole_range(workspace.network.steps, by) if by else workspace.network.steps


def swept(workspace: Workspace, whole: Network) -> Workspace:
    """A copy on `whole`, the network after the `swept_steps`. A chosen threshold is a step."""
    opened, by = workspace.copy(), chosen_by(workspace)
    opened.move_to(whole)
    opened.settings["change.by"] = by
    least = chosen_threshold(workspace.network) if by == "weight" else None
    if least is not None and not workspace.setting(TYPED["weight"]).strip():
        usual = [level.label for level in plan_sweep(whole, "weight").levels]
        if (label := f"{least:.12g}") not in usual:
            opened.settings[TYPED["weight"]] = ", ".join([*usual, label])
    return opened


def chosen_length(workspace: Workspace) -> str:
    natural, offered = offered_lengths(workspace.network)
    return workspace.setting("change.every", default=natural, options=offered)


def is_cumulative(workspace: Workspace) -> bool:
    # A month of this sample holds one or two events, too few to rank by.
    return workspace.setting("change.cumulative", default=workspace.sample == "southern-women")


def chosen_plan(workspace: Workspace, by: By) -> Plan:
    timed, typed = by == "time", workspace.setting(TYPED[by]).strip() or None
    every = chosen_length(workspace) if timed and not typed else None
    return plan_sweep(workspace.network, by, typed, every, timed and is_cumulative(workspace))


def chosen_measure(workspace: Workspace) -> str:
    """Until one is chosen here, that by which the Rankings page sorts."""
    offered = available(workspace.network)
    usual = workspace.setting("rankings.by", default=chosen_measures(workspace)[0], options=offered)
    return workspace.setting("change.measure", default=usual, options=offered)


def offered_attributes(network: Network) -> dict[str, tuple[int, str]]:
    """The mode and the title of each attribute that makes groups, by its key in the setting."""
    return {f"{mode}:{name}": (mode, name) for mode, name in grouping_attributes(network)}


def chosen_attribute(workspace: Workspace, offered: Collection[str]) -> str:
    return workspace.setting("change.attribute", default=next(iter(offered)), options=offered)
