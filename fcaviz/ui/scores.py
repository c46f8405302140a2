"""Centrality scores for any page: computed in the background, once, with the visitor's options."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, replace

import streamlit as st

from fcaviz.centrality.measure import Options, Scores
from fcaviz.centrality.ranking import passes, score_nodes
from fcaviz.centrality.registry import MEASURES
from fcaviz.choices import rankings as choices
from fcaviz.gallery import load_sample
from fcaviz.network import Network
from fcaviz.network.wording import name_list
from fcaviz.progress import Progress
from fcaviz.ui import jobs, state


@dataclass(frozen=True)
class Scored:
    """A measure's scores, the options that gave them, and the seconds that its pass took."""

    scores: Scores
    options: Options
    seconds: float


def chosen_measures() -> list[str]:
    return choices.chosen_measures(state.workspace())


def chosen_options() -> Options:
    return choices.chosen_options(state.workspace())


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
            found = jobs.outcome(job) or {}
            if any(result.scores.errors is not None for result in found.values()):
                found = jobs.outcome(_submit(group, wanted, "Refining ")) or found
            ready |= found
    return {key: ready[key] for key in keys if key in ready}


def ready_scores(keys: Iterable[str]) -> dict[str, Scores]:
    """As `scored`, for a page that needs only the scores."""
    return {key: result.scores for key, result in scored(keys).items()}


def _submit(keys: list[str], options: Options, verb: str = "") -> jobs.Job[dict[str, Scored]]:
    # A pass is not run again for an option that it ignores.
    if "percolation" not in keys:
        options = replace(options, percolated=None)
    if "attributed_wfca" not in keys:
        options = replace(options, cuts=())
    label = verb + name_list([MEASURES[key].name for key in keys])
    return jobs.submit(label, _timed_pass, state.network(), keys, options)


def _timed_pass(
    network: Network, keys: list[str], options: Options, progress: Progress
) -> dict[str, Scored]:
    # A run on a tiny network first keeps loading and compiling out of the running time.
    score_nodes(load_sample("karate"), keys, progress=progress)
    start = time.perf_counter()
    found = score_nodes(network, keys, options, progress)
    seconds = time.perf_counter() - start
    return {key: Scored(scores, options, seconds) for key, scores in found.items()}
