"""Which simulation the measures are tested against."""

from dataclasses import replace
from typing import Any, NamedTuple

from fcaviz._base.setting import SHARE
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.spreading.evaluation import Variant
from fcaviz.analysis.spreading.rates import PAPERS_RANGE, betas_between, centred_range
from fcaviz.analysis.spreading.sir import MOST_RUNS, MOST_SEED, MOST_STEPS, Model
from fcaviz.workspace.choices.for_rankings import chosen_options
from fcaviz.workspace.workspace import Workspace

FEWER_RUNS = {500_000: 20, 50_000: 100}  # at first, past so many ties
RANGE = "spreading.low", "spreading.high"
VARIANTS: tuple[Variant, ...] = ("b", "a")


class Number(NamedTuple):
    default: float
    within: tuple[float, float]


def numbers(workspace: Workspace) -> dict[str, Number]:
    """The model's settings, each saved as "spreading.NAME"."""
    ties = len(workspace.network.edges)
    runs = next((runs for least, runs in FEWER_RUNS.items() if ties > least), Model.runs)
    return {
        "recovery": Number(Model.recovery, SHARE),
        "steps": Number(Model.steps, (1, MOST_STEPS)),
        "runs": Number(runs, (1, MOST_RUNS)),
        "seed": Number(Model.seed, (0, MOST_SEED)),
    }


def _chosen(workspace: Workspace, *names: str) -> list[Any]:
    known = numbers(workspace)
    return [
        workspace.setting(
            f"spreading.{name}", default=known[name].default, within=known[name].within
        )
        for name in names
    ]


def chosen_model(workspace: Workspace) -> Model:
    return Model(*_chosen(workspace, "recovery", "steps", "runs", "seed"))


def is_centred(workspace: Workspace) -> bool:
    """Whether the range of β follows the epidemic threshold, as it does until an end is set."""
    return all(workspace.setting(name) is None for name in RANGE)


def chosen_range(workspace: Workspace, threshold: float | None) -> tuple[float, float]:
    """Where just one end is set, the other is the papers'."""
    if is_centred(workspace):
        return centred_range(threshold)
    low, high = (workspace.setting(n, default=d) for n, d in zip(RANGE, PAPERS_RANGE, strict=True))
    return low, high


def choose_range(workspace: Workspace, ends: tuple[float, float] | None) -> None:
    """None centres it again."""
    for place, name in enumerate(RANGE):
        workspace.settings.pop(name, None)
        if ends:
            workspace.settings[name] = ends[place]


def chosen_betas(workspace: Workspace, threshold: float | None) -> list[float]:
    return betas_between(workspace.network, *chosen_range(workspace, threshold))


def chosen_beta(workspace: Workspace, threshold: float | None) -> float:
    """That of a view that shows a single one. At first, one a little above the threshold."""
    low, high = centred_range(threshold)
    return workspace.setting("spreading.beta", default=round(low + (high - low) * 2 / 3, 8))


def chosen_variant(workspace: Workspace) -> Variant:
    return workspace.setting("spreading.tau")


def predictor_options(workspace: Workspace) -> Options:
    """One seed serves the estimates and the outbreaks, as in `fcaviz evaluate`."""
    return replace(chosen_options(workspace), seed=chosen_model(workspace).seed)
