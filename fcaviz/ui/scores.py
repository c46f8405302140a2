"""Centrality scores for any page: computed in the background, once, with the visitor's options."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import streamlit as st

from fcaviz.centrality.measure import Options, Scores
from fcaviz.centrality.ranking import passes, score_nodes
from fcaviz.centrality.registry import DEFAULT, MEASURES, available
from fcaviz.network.wording import name_list
from fcaviz.ui import jobs, state

PRECISIONS = {"automatic": None, "estimate": False, "exact": True}
MOST_EFFORT = 64
MOST_SEED = 2**31 - 1

ScoreJob = jobs.Job[dict[str, Scores]]


@dataclass(frozen=True)
class Scored:
    """A measure's scores, the options that gave them, and the seconds that its pass took."""

    scores: Scores
    options: Options
    seconds: float


def chosen_measures() -> list[str]:
    """The measures that the visitor compares, in the registry's order."""
    offered = available(state.network())
    chosen = state.setting("rankings.measures", list(DEFAULT), offered) or DEFAULT
    return [key for key in offered if key in chosen]


def chosen_options() -> Options:
    nodes = state.setting("rankings.percolated", list[int](), within=(0, len(state.network()) - 1))
    return Options(
        exact=PRECISIONS[state.setting("rankings.precision", "automatic", PRECISIONS)],
        seed=state.setting("rankings.seed", 0, within=(0, MOST_SEED)),
        effort=state.setting("rankings.effort", 1, within=(1, MOST_EFFORT)),
        percolated=tuple(sorted(set(map(int, nodes)))) or None,
    )


def scored(keys: Iterable[str]) -> dict[str, Scored]:
    """The measures that are ready, with a progress bar for each pass that is not.

    A pass first runs within its budget. Only if that gives an estimate does it run again with a
    larger sample, another seed or to exact, and the first estimate stands in meanwhile.
    """
    keys, wanted = list(keys), chosen_options()
    first = replace(wanted, exact=False if wanted.exact is False else None, seed=0, effort=1)
    # Asking for all that a pass gives lets every page share one job.
    served = passes(MEASURES)
    started = [(served[compute], _submit(served[compute], first)) for compute in passes(keys)]
    ready: dict[str, Scored] = {}
    with st.container(gap=None):
        for group, job in started:
            found = _collect(job)
            if any(result.scores.errors is not None for result in found.values()):
                found |= _collect(_submit(group, wanted, "Refining "))
            ready |= found
    return {key: ready[key] for key in keys if key in ready}


def ready_scores(keys: Iterable[str]) -> dict[str, Scores]:
    """As `scored`, for a page that needs only the scores."""
    return {key: result.scores for key, result in scored(keys).items()}


def _submit(keys: list[str], options: Options, verb: str = "") -> ScoreJob:
    if "percolation" not in keys:
        options = replace(options, percolated=None)
    label = verb + name_list([MEASURES[key].name for key in keys])
    return jobs.submit(label, score_nodes, state.network(), keys, options)


def _collect(job: ScoreJob) -> dict[str, Scored]:
    found = jobs.outcome(job) or {}
    return {key: Scored(scores, job.args[-1], job.seconds) for key, scores in found.items()}
