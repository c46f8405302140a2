"""What the three tests are asked, as the arguments of the functions that run them.

The page and the report ask alike, so the report finds the page's results.
"""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.registry import available, options_for
from fcaviz.analysis.evidence import FCA_MEASURES, SAMPLES, SHUFFLES
from fcaviz.analysis.evidence.groups import Grouping, grouping
from fcaviz.analysis.evidence.robustness import Loss
from fcaviz.errors import InputError
from fcaviz.fca.scaling import attribute_table
from fcaviz.network import Network
from fcaviz.workspace.choices.for_rankings import chosen_measures, chosen_mode, chosen_options
from fcaviz.workspace.workspace import Workspace

SMALL, LARGE = 600, 20_000  # ties
DECAY_SAMPLES = 99

# By view, the setting for its number of samples, and the default.
COUNTS = {
    "chance": ("evidence.networks", SAMPLES),
    "robustness": ("evidence.samples", SAMPLES),
    "groups": ("evidence.shuffles", SHUFFLES),
}


class ChanceAsked(NamedTuple):
    network: Network
    keys: list[str]
    samples: int
    options: Options


class LossAsked(NamedTuple):
    network: Network
    keys: list[str]
    loss: Loss
    top: int
    samples: int
    options: Options


class DecayAsked(NamedTuple):
    network: Network
    keys: list[str]
    loss: Loss
    samples: int
    options: Options


def chosen_measure(workspace: Workspace) -> str:
    """By default, the one that the Rankings table is sorted by."""
    offered = available(workspace.network)
    first = workspace.setting("rankings.by", default=chosen_measures(workspace)[0], options=offered)
    return workspace.setting("evidence.measure", default=first, options=offered)


def chosen_samples(workspace: Workspace, view: str) -> int:
    name, default = COUNTS[view]
    return workspace.setting(name, default=default)


def chosen_loss(workspace: Workspace) -> Loss:
    return Loss(workspace.setting("evidence.fault"), workspace.setting("evidence.share"))


def chosen_top(workspace: Workspace) -> int:
    """Ten, unless that is over a third of the nodes."""
    size = len(workspace.network.mode_ranges[chosen_mode(workspace) - 1])
    return workspace.setting("evidence.top", default=10 if size >= 30 else 5 if size >= 12 else 3)


def _options(workspace: Workspace, keys: list[str], weights: bool) -> Options:
    given = chosen_options(workspace)
    one_mode = "crossface" in keys and len(workspace.network.edges) > SMALL
    # Refining an estimate on the Rankings page must not make every sample slower.
    return replace(
        options_for(keys, given),
        exact=None,
        effort=1,
        seed=workspace.setting("evidence.seed"),
        weighted=given.weighted and weights,
        mode=chosen_mode(workspace) if one_mode and workspace.network.modes else None,
    )


def chance_asked(workspace: Workspace, key: str | None = None) -> ChanceAsked:
    """With the measures whose searches count the whole network's concepts and cliques."""
    network, key = workspace.network, key or chosen_measure(workspace)
    cliques = key == "crossface" or len(network.edges) <= LARGE
    keys = [other for other in FCA_MEASURES if cliques or other != "crossface"]
    keys += [key] if key not in keys else []
    samples = chosen_samples(workspace, "chance")
    return ChanceAsked(network, keys, samples, _options(workspace, keys, weights=False))


def loss_asked(workspace: Workspace) -> LossAsked:
    keys, loss = [chosen_measure(workspace)], chosen_loss(workspace)
    samples = chosen_samples(workspace, "robustness")
    options = _options(workspace, keys, weights=loss.fault != "add")
    return LossAsked(workspace.network, keys, loss, chosen_top(workspace), samples, options)


def decay_asked(workspace: Workspace) -> DecayAsked | None:
    """None on a large network, until it is asked for."""
    network, loss = workspace.network, replace(chosen_loss(workspace), share=Loss.share)
    if len(network.edges) > LARGE and not workspace.setting("evidence.decay"):
        return None
    wanted = {*FCA_MEASURES, "degree", chosen_measure(workspace)}
    if len(network.edges) <= SMALL:
        wanted |= {"closeness", "betweenness", "eigenvector"}
    keys = [key for key in available(network) if key in wanted]
    options = _options(workspace, keys, weights=loss.fault != "add")
    return DecayAsked(network, keys, loss, DECAY_SAMPLES, options)


def group_options(workspace: Workspace) -> Options:
    """One seed serves the estimates and the shuffles, as in `compare_groups`."""
    return replace(chosen_options(workspace), seed=workspace.setting("evidence.seed"))


def modes_with_attributes(network: Network) -> list[int]:
    modes = range(1, len(network.mode_ranges) + 1)
    return [mode for mode in modes if not attribute_table(network, mode).columns.empty]


def group_mode(workspace: Workspace) -> int:
    """The chosen mode, unless only the other has attributes."""
    mode, modes = chosen_mode(workspace), modes_with_attributes(workspace.network)
    return modes[0] if modes and mode not in modes else mode


def chosen_attribute(workspace: Workspace) -> str | None:
    """By default, the first that makes a handful of groups, or else the first that is of use."""
    network, mode = workspace.network, group_mode(workspace)
    offered = list(attribute_table(network, mode).columns)
    if chosen := workspace.setting("evidence.by", options=offered):
        return chosen
    usable = []
    for title in offered:
        with suppress(InputError):
            if 0 < len(grouping(network, title, mode).names or ()) <= 8:
                return title
            usable.append(title)
    return next(iter(usable + offered), None)


def chosen_grouping(workspace: Workspace) -> Grouping:
    """Raises `InputError` if the attribute gives nothing to compare."""
    attribute, scale = chosen_attribute(workspace), workspace.setting("evidence.scale")
    if attribute is None:
        raise InputError("The nodes have no attributes, so there are no groups to compare.")
    mode = group_mode(workspace)
    return grouping(workspace.network, attribute, mode, None if scale == "automatic" else scale)
