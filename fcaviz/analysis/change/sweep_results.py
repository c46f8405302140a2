"""A sweep in one call: its ranks, sizes or means of groups, and what a reader must know of them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import Any, Unpack

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.options import OptionKeywords, checked_options
from fcaviz.analysis.centrality.ranking import merit, merit_ranks, rank_column, unweighted_notes
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import MEASURES, resolve
from fcaviz.analysis.change.plan import At, Every, Level, plan_sweep
from fcaviz.analysis.change.sweep import Sweep, run_sweep
from fcaviz.analysis.change.tracks import Tracks, group_means, modes_grouped_by
from fcaviz.errors import LimitError
from fcaviz.network import Network
from fcaviz.network.wording import capital, name_list

# What a reader must know of a sweep: its gaps, estimates and missing scores, each said once.

MOST_LISTED = 4
_DETAILS = re.compile(r"\d[\d,.]*|\(.*\)|“.*”")


def sweep_notes(sweep: Sweep) -> list[str]:
    """On the steps themselves, and on what is estimated."""
    return [*sweep.plan.notes, *_gaps(sweep), *_estimates(sweep)]


def _where(sweep: Sweep, levels: Sequence[Level]) -> str:
    if len(levels) == 1:
        return levels[0].phrase
    if levels == [sweep.stages[at].level for at in sweep.filled]:
        return "at every step"
    word = "in" if sweep.plan.by == "time" else "at"
    ticks = name_list([level.tick for level in levels], MOST_LISTED)
    return f"{word} {sweep.plan.noun.count(len(levels))} ({ticks})"


def _gaps(sweep: Sweep) -> list[str]:
    gaps = [stage for stage in sweep.stages if stage.gap]
    if not gaps:
        return []
    said = f"Nobody has a rank {_where(sweep, [stage.level for stage in gaps])}"
    # Amid the times that exist, an empty period needs no word on their range.
    odd = [stage for stage in gaps if not stage.gap.startswith("There is no record")]
    odd += [stage for stage in (sweep.stages[0], sweep.stages[-1]) if stage.gap]
    return [f"{said}. {odd[0].gap}" if odd else f"{said}, for lack of records."]


def _estimates(sweep: Sweep) -> list[str]:
    notes = []
    for key in sweep.keys:
        stages = [s for s in sweep.stages if key in s.scores and s.scores[key].errors is not None]
        if stages:
            where = _where(sweep, [stage.level for stage in stages])
            notes.append(f"{MEASURES[key].name} is estimated from a sample {where}.")
    if counted := [s.level for s in sweep.stages if s.concepts and s.concepts.error is not None]:
        notes.append(f"The number of concepts is estimated {_where(sweep, counted)}.")
    return notes


def sweep_warnings(sweep: Sweep, mode: int | None = None, key: str | None = None) -> list[str]:
    """Where a measure misleads or has no scores; with `mode`, for the nodes of that one.
    With a `key`, only that measure's cautions without which its ranks would be misread.

    Warnings that differ only in numbers and names are one, told of the first step that has it.
    """
    alike: dict[str, dict[Level, str]] = defaultdict(dict)
    for stage in sweep.stages:
        for own, scores in stage.scores.items():
            for warning in scores.warnings if key is None else scores.urgent if own == key else ():
                if mode is None or scores.about_mode.get(warning, mode) == mode:
                    alike[_DETAILS.sub("", warning)].setdefault(stage.level, warning)
    notes = []
    for said in alike.values():
        (level, warning), more = next(iter(said.items())), len(said) - 1
        if len(said) == len(sweep.filled) and len(set(said.values())) == 1:
            notes.append(warning)
        else:
            likewise = f", and likewise at {more} more {'steps' if more > 1 else 'step'}"
            notes.append(f"{capital(level.phrase)}{likewise if more else ''}: {warning}")
    return notes


# The results of a sweep, as tables.


def step_column(sweep: Sweep) -> np.ndarray:
    """The label of each stage: numbers if all are, as a reader of the CSV would get them."""
    labels = np.array([stage.level.label for stage in sweep.stages], dtype=object)
    for kind in (np.int64, np.float64):
        with suppress(ValueError, OverflowError):
            return labels.astype(kind)
    return labels


def rank_frame(sweep: Sweep) -> pd.DataFrame:
    stages = [sweep.stages[at] for at in sweep.filled]
    modes = np.arange(1, len(sweep.network.mode_ranges) + 1)
    columns = {
        "step": np.repeat(step_column(sweep), [len(stage.names) for stage in sweep.stages]),
        "node": list(chain.from_iterable(stage.names for stage in stages)),
        "mode": np.concatenate([np.repeat(modes, [*map(len, s.mode_ranges)]) for s in stages]),
    }
    for key in sweep.keys:
        scores = [stage.scores[key] for stage in stages]
        ranks = [merit_ranks(merit(key, stage.scores[key]), stage.mode_ranges) for stage in stages]
        columns[key] = np.concatenate([found.values for found in scores])
        columns[f"{key}_rank"] = rank_column(np.concatenate(ranks))
        if any(found.errors is not None for found in scores):
            errors = [abs(0 * s.values) if s.errors is None else s.errors for s in scores]
            columns[f"{key}_error"] = np.concatenate(errors)
    return sweep_record(sweep, "Scores and ranks").attach(pd.DataFrame(columns))


def size_frame(sweep: Sweep) -> pd.DataFrame:
    stages = sweep.stages
    columns = {"step": step_column(sweep), "nodes": [len(stage.names) for stage in stages]}
    for mode in (1, 2) if sweep.network.modes else ():
        columns[f"mode_{mode}"] = [len(stage.mode_ranges[mode - 1]) for stage in stages]
    columns["ties"] = [stage.ties for stage in stages]
    columns["records"] = [stage.records for stage in stages]
    columns["concepts"] = [stage.concepts.value if stage.concepts else 0 for stage in stages]
    errors = [stage.concepts and stage.concepts.error for stage in stages]
    if any(error is not None for error in errors):
        columns["concepts_error"] = [error or 0 for error in errors]
    return sweep_record(sweep, "Sizes").attach(pd.DataFrame(columns))


def group_frame(sweep: Sweep, attribute: str, *modes: int) -> pd.DataFrame:
    table = pd.concat([_group_rows(sweep, attribute, mode) for mode in modes], ignore_index=True)
    return sweep_record(sweep, f"Mean scores by {attribute}", attribute=attribute).attach(table)


def _group_rows(sweep: Sweep, attribute: str, mode: int) -> pd.DataFrame:
    found = {key: group_means(Tracks(sweep, key, mode), attribute) for key in sweep.keys}
    first = found[sweep.keys[0]]
    table = pd.DataFrame(
        {
            "step": np.repeat(step_column(sweep), len(first.names)),
            "mode": mode,
            "group": first.names * len(sweep.stages),
            "size": first.sizes.T.ravel(),
            "tie_share": first.shares.T.ravel(),
            **{key: groups.means.T.ravel() for key, groups in found.items()},
        }
    )
    for key, groups in found.items():
        table[f"{key}_low"] = (groups.means - groups.margins).T.ravel()
        table[f"{key}_high"] = (groups.means + groups.margins).T.ravel()
    return table[table["size"] > 0]


def tau_frame(tracks: Tracks) -> pd.DataFrame:
    first, second = np.nonzero(np.triu(~np.isnan(tracks.taus)))
    steps = step_column(tracks.sweep)
    shared = [
        len(tracks.shared(*pair)[0]) for pair in zip(first.tolist(), second.tolist(), strict=True)
    ]
    title = f"{tracks.key}_tau_b" + ("_estimated" if tracks.estimated else "")
    table = pd.DataFrame(
        {
            "step": steps[first],
            "later_step": steps[second],
            "mode": tracks.mode,
            "nodes_in_both": shared,
            title: tracks.taus[first, second],
        }
    )
    return sweep_record(tracks.sweep, "Kendall's τ-b between the rankings").attach(table)


def move_frame(tracks: Tracks, first: int, second: int) -> pd.DataFrame:
    """Every node of either stage, with its two ranks and whether it rose, fell, came or went."""
    ways = tracks.moves(first, second)._asdict()
    moved = pd.Series({node: way for way in ways for node in ways[way]}, dtype=object)
    nodes = [*moved.index, *np.setdiff1d(tracks.rankings[first].nodes, moved.index.to_numpy(int))]
    table = pd.DataFrame({"node": map(tracks.sweep.name, nodes), "mode": tracks.mode}, nodes)
    for at in (first, second):
        ranking, title = tracks.rankings[at], f"{tracks.key}_rank_{tracks.levels[at].label}"
        title += "_estimated" if ranking.errors is not None else ""
        table[title] = pd.Series(ranking.ranks, ranking.nodes, dtype="Int64")
    record = replace(sweep_record(tracks.sweep), about=f"Who rose and fell by {tracks.title}")
    return record.attach(table.assign(move=moved))


def sweep_record(sweep: Sweep, what: str = "Results", **details: Any) -> Record:
    """A measure counts as estimated if it is at any step."""
    plan, stages = sweep.plan, [sweep.stages[at] for at in sweep.filled]
    levels = [stage.level for stage in sweep.stages]
    span = f"{plan.noun.count(len(levels))}, first {levels[0].phrase} and last {levels[-1].phrase}"
    scores = {
        key: max((stage.scores[key] for stage in stages), key=lambda s: s.errors is not None)
        for key in sweep.keys
    }
    counted = any(stage.concepts and stage.concepts.error is not None for stage in stages)
    return Record.of(
        "sweep",
        sweep.network,
        scores,
        sweep.options,
        f"{what} for {span}",
        span=span,
        axis=plan.axis,
        listed=plan.listed,
        steps=step_column(sweep).tolist(),
        ticks=[level.tick for level in levels],
        sizes=[[len(nodes) for nodes in stage.mode_ranges] for stage in sweep.stages],
        notes=sweep_notes(sweep),
        cautions={key: [sweep_warnings(sweep, mode, key) for mode in (1, 2)] for key in sweep.keys},
        concepts_seed=sweep.options.seed if counted else None,
        **details,
    )


# A sweep in one call: the ranks, the sizes, or the means of groups.

Measures = str | Iterable[str] | None


def sweep_ranks(
    network: Network,
    by: str,
    at: At = None,
    every: Every = None,
    cumulative: bool = False,
    measures: Measures = None,
    *,
    exact: bool | None = None,
    seed: int = 0,
    progress: Progress | None = None,
    **options: Unpack[OptionKeywords],
) -> pd.DataFrame:
    """Rank the nodes in each of a row of periods, or at each of a row of thresholds.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    by : {"time", "weight"}
    at : list, optional
        The steps: thresholds, or times such as 2004, "2011-03" and "2002 to 2004".
    every : str or float, optional
        Instead of `at`, their length: "year", "month", "week", "day", "hour", several as in
        "3 months", or a number. With neither, the steps are about ten round ones.
    cumulative : bool, default False
        Keep all records up to the end of each period.
    measures, exact, seed
        As for `rank_nodes`.
    progress : Progress, optional
    **options
        As for `rank_nodes`.

    Returns
    -------
    DataFrame
        `step`, `node`, `mode`, and `NAME` and `NAME_rank` for each measure. One that is estimated
        at any step gets `NAME_error`, which is 0 where it is exact. `attrs["warnings"]` names empty
        steps, estimates, and the reason for any missing score.

    Notes
    -----
    A node that a step leaves without ties has no row there. The network's own steps are taken
    again each time, in their order: a projection is that of each period. Its period or threshold
    bounds the sweep, and the weights of a projection are the numbers of shared neighbours.

    Examples
    --------
    >>> import fcaviz, pandas as pd
    >>> ties = pd.DataFrame({"source": [*"abc"], "target": [*"bcd"], "weight": [5, 5, 1]})
    >>> fcaviz.sweep_ranks(ties, "weight", measures="degree")
       step node  mode    degree  degree_rank
    0     1    a     1  0.333333            3
    1     1    b     1  0.666667            1
    2     1    c     1  0.666667            1
    3     1    d     1  0.333333            3
    4     5    a     1  0.500000            2
    5     5    b     1  1.000000            1
    6     5    c     1  0.500000            2
    """
    plan = plan_sweep(network, by, at, every, cumulative)
    chosen = checked_options(network, exact=exact, seed=seed, **options)
    sweep = run_sweep(network, plan, resolve(measures), chosen, progress=progress)
    return _noted(rank_frame(_scored(sweep)), sweep)


def sweep_sizes(
    network: Network,
    by: str,
    at: At = None,
    every: Every = None,
    cumulative: bool = False,
    *,
    exact: bool | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """The size of the network at each step of `sweep_ranks`, also at the empty ones.

    The columns are `step`, `nodes`, if two-mode `mode_1` and `mode_2`, `ties`, `records` and
    `concepts`. The concepts are those of the default lattice, with its top and bottom;
    `concepts_error` marks an estimate.

    >>> from fcaviz.gallery import load_sample
    >>> sweep_sizes(load_sample("southern-women"), "time", ["1936-02", "1936"])
          step  nodes  mode_1  mode_2  ties  records  concepts
    0  1936-02     14      12       2    12       12         4
    1     1936     32      18      14    89       89        65
    """
    plan = plan_sweep(network, by, at, every, cumulative)
    options = checked_options(network, exact=exact, seed=seed)
    sweep = run_sweep(network, plan, (), options, concepts=True, progress=progress)
    return _noted(size_frame(sweep), sweep)


def sweep_groups(
    network: Network,
    attribute: str,
    by: str,
    at: At = None,
    every: Every = None,
    cumulative: bool = False,
    measures: Measures = None,
    *,
    exact: bool | None = None,
    seed: int = 0,
    progress: Progress | None = None,
    **options: Unpack[OptionKeywords],
) -> pd.DataFrame:
    """The mean score of the nodes with each value of an attribute, at each step of `sweep_ranks`.

    The columns are `step`, `mode`, `group`, `size`, `tie_share`, and one for each measure. Then
    `NAME_low` and `NAME_high` bound each mean's 95% t-interval, which takes nodes as independent.
    `tie_share` is the group's part of the ties that the mode's nodes hold, or receive if directed.
    A number with more than five values makes two groups, split at its median.

    >>> from fcaviz.gallery import load_sample
    >>> sweep_groups(load_sample("southern-women"), "title", "time", 1936, measures="degree")
       step  mode group  size  tie_share    degree  degree_low  degree_high
    0  1936     1  Miss    11   0.617978  0.357143    0.276846     0.437439
    1  1936     1   Mrs     7   0.382022  0.346939    0.158431     0.535447
    """
    plan = plan_sweep(network, by, at, every, cumulative)
    chosen = checked_options(network, exact=exact, seed=seed, **options)
    modes = modes_grouped_by(network, attribute)
    sweep = _scored(run_sweep(network, plan, resolve(measures), chosen, progress=progress))
    return _noted(group_frame(sweep, attribute, *modes), sweep)


def _scored(sweep: Sweep) -> Sweep:
    scores = [found for stage in sweep.stages for found in stage.scores.values()]
    if not any(np.isfinite(found.values).any() for found in scores):
        raise LimitError(next(reason for found in scores for reason in found.missing.values()))
    return sweep


def _noted(table: pd.DataFrame, sweep: Sweep) -> pd.DataFrame:
    notes = [*sweep.network.cautions, *sweep_notes(sweep), *sweep_warnings(sweep)]
    notes += unweighted_notes(sweep.keys, "a sweep by weight") if sweep.options.weighted else []
    table.attrs["warnings"] = notes
    return table
