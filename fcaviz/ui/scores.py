"""Centrality scores for any page: computed in the background, once, with the visitor's options."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, replace

import pandas as pd
import streamlit as st

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import passes, score_nodes
from fcaviz.analysis.centrality.registry import MEASURES, options_for
from fcaviz.network import Network
from fcaviz.network.wording import name_list
from fcaviz.ui import jobs
from fcaviz.workspace.choices.for_rankings import chosen_options
from fcaviz.workspace.workspace import Workspace

LOOK_FROM = 10_000  # ties; a smaller network is scored before a first look would show


@dataclass(frozen=True)
class Scored:
    """A measure's scores, the options that gave them, and the seconds that its pass took."""

    scores: Scores
    options: Options
    seconds: float

    @property
    def first_look(self) -> bool:
        """Whether it only stands in until the real run ends."""
        return not self.options.effort and (
            self.scores.errors is not None or bool(self.scores.missing)
        )


def scored(
    workspace: Workspace, keys: Iterable[str], wanted: Options | None = None
) -> dict[str, Scored]:
    """The measures that are ready, with a progress bar for each pass that is not.

    A pass on a large network gives a first look, if it can. Unless that is exact, it runs within
    its budget. Only if that gives an estimate does it run again with a larger sample, another
    seed or to exact. Each result stands in until the next is ready.
    """
    keys, wanted = list(keys), wanted or chosen_options(workspace)
    # Asking for all that a pass gives lets every page share one job.
    served = passes(MEASURES)
    plans = [
        (served[compute], _runs(workspace.network, served[compute], wanted))
        for compute in passes(keys)
    ]
    for group, runs in plans:  # so that the passes start side by side
        _submit(workspace.network, group, *runs[0])
    ready: dict[str, Scored] = {}
    with st.container(gap=None):
        for group, runs in plans:
            for options, verb in runs:
                found = jobs.outcome(_submit(workspace.network, group, options, verb)) or {}
                ready |= found
                if not any(r.scores.errors is not None or r.scores.missing for r in found.values()):
                    break
    return {key: ready[key] for key in keys if key in ready}


def ready_scores(
    workspace: Workspace, keys: Iterable[str], wanted: Options | None = None
) -> dict[str, Scores]:
    """As `scored`, for a page that needs only the scores, and no first look."""
    return {
        key: result.scores
        for key, result in scored(workspace, keys, wanted).items()
        if not result.first_look
    }


def _runs(network: Network, keys: list[str], wanted: Options) -> list[tuple[Options, str]]:
    """The options of a pass's runs in turn, each with the start of its label."""
    standard = replace(wanted, exact=False if wanted.exact is False else None, seed=0, effort=1)
    # The last run often repeats the one before, and then only cancels an earlier refinement.
    runs = [(standard, ""), (wanted, "Refining ")]
    if MEASURES[keys[0]].first_look and len(network.edges) >= LOOK_FROM:
        return [(replace(standard, exact=False, effort=0), "A first look at "), *runs]
    return runs


def _submit(
    network: Network, keys: list[str], options: Options, verb: str
) -> jobs.Job[dict[str, Scored]]:
    label = verb + name_list([MEASURES[key].name_in(network) for key in keys])
    return jobs.submit(label, _timed_pass, network, keys, options_for(keys, options))


def _timed_pass(
    network: Network, keys: list[str], options: Options, progress: Progress
) -> dict[str, Scored]:
    # A run on a tiny network first keeps loading and compiling out of the running time.
    ties, kinds = [(0, 3), (0, 4), (1, 3), (1, 4), (2, 4), (2, 5)], pd.DataFrame({"k": [*"xxyxyy"]})
    tiny = Network.build(network.kind, "abcdef", ties, first_mode=3, attributes=kinds)
    score_nodes(tiny, keys, progress=progress)
    start = time.perf_counter()
    found = score_nodes(network, keys, options, progress)
    seconds = time.perf_counter() - start
    return {key: Scored(scores, options, seconds) for key, scores in found.items()}
