"""The three questions, as functions from a network to a table."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import Any, Unpack

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.options import OptionKeywords, Options, checked_options
from fcaviz.analysis.centrality.ranking import rank_column, score_nodes
from fcaviz.analysis.centrality.record import Analysis, Record
from fcaviz.analysis.centrality.registry import MEASURES, resolve
from fcaviz.analysis.evidence import FCA_MEASURES, SAMPLES, SHUFFLES
from fcaviz.analysis.evidence.chance import Chance, against_chance
from fcaviz.analysis.evidence.chance_findings import (
    ChanceReading,
    weights_note,
    whole_network,
    whole_sentence,
)
from fcaviz.analysis.evidence.group_findings import GroupsReading, left_out
from fcaviz.analysis.evidence.groups import Groups, Scale, grouping, modes_with, shuffle_labels
from fcaviz.analysis.evidence.resampling import check_request
from fcaviz.analysis.evidence.robustness import Fault, Loss, Robustness, under_loss
from fcaviz.analysis.evidence.robustness_findings import (
    RobustnessReading,
    action,
    condition,
    conventions,
)
from fcaviz.errors import InputError
from fcaviz.network import Network

# The three results as the commands print them, with what must be said in `attrs`.

MOST_ORDERED = 100  # nodes whose order the record keeps, since the frame has only the score's p


def chance_frame(network: Network, chance: Chance) -> pd.DataFrame:
    columns = {}
    for key, found in chance.measures.items():
        high, low = (found.p_more, found.p_less)[:: -1 if MEASURES[key].lower_is_central else 1]
        columns[key] = {
            "score": found.scores.values,
            "expected": found.expected,
            "sd": found.sd,
            "rank": found.rank,
            "expected_rank": found.expected_rank,
            "p_high": high,
            "p_low": low,
            "q": found.q,
            "count": found.counts.observed if found.counts else np.nan,
            "expected_count": found.counts.expected if found.counts else np.nan,
        }
    table = _by_node(network, columns, ["rank"])
    readings = [ChanceReading(network, chance, *case) for case in _cases(network, columns)]
    counts = {
        f"cliques_{mode}" if what == "cliques" and network.modes else what: {
            "observed": count.observed,
            "expected": float(pd.Series(count.samples).mean()),
            "sd": float(
                pd.Series(count.samples / (unit := count.samples.max(initial=1))).std() * unit
            ),
        }
        for (what, mode), count in chance.counts.items()
    }
    findings = [whole_sentence(whole_network(network, chance)), *(r.sentence for r in readings)]
    warnings = [*(r.shortfall for r in readings if r.shortfall), *weights_note(network)]
    warnings += [warning for reading in readings for warning in reading.warnings()]
    needed = max([r.needed for r in readings if r.shortfall or len(r.undecided)], default=0)
    said = [
        {
            "measure": r.key,
            "mode": r.mode,
            "sentence": r.sentence,
            "notes": r.warnings(),
            "furthest": [network.names[node] for node in r.nodes[:MOST_ORDERED]],
            "whole": whole_sentence(whole_network(network, chance, r.mode)),
        }
        for r in readings
    ]
    sampled = {key: int(own.estimated) for key, own in chance.measures.items() if own.estimated}
    details = {"estimated_samples": sampled, "readings": said}
    record = _record("chance", network, chance, chance.options, **details)
    more = {"counts": counts, "samples_needed": max(needed, chance.samples)}
    return _described(table, network, record, chance, findings, warnings, **more)


def robustness_frame(network: Network, robustness: Robustness) -> pd.DataFrame:
    columns = {
        key: {"rank": r.rank, "rank_low": r.low, "rank_high": r.high, "top_share": r.top_share}
        for key, r in robustness.measures.items()
    }
    table = _by_node(network, columns, ["rank", "rank_low", "rank_high"])
    readings = [RobustnessReading(network, robustness, *case) for case in _cases(network, columns)]
    findings = [f"Each sample {action(network, robustness.loss)}. {conventions(robustness)}"]
    findings += [r.obstacle or f"{r.sentence} {r.agreement}" for r in readings]
    taus = {key: found.tau.tolist() for key, found in robustness.measures.items()}
    warnings = [warning for reading in readings for warning in reading.warnings]
    loss, top = robustness.loss, robustness.top
    words = {
        "condition": condition(loss.fault, loss.share),
        "action": action(network, loss),
        "conventions": conventions(robustness),
        "readings": [{"measure": r.key, "mode": r.mode, "notes": r.warnings} for r in readings],
    }
    record = _record("robustness", network, robustness, robustness.options, top=top, **words)
    return _described(table, network, record, robustness, findings, warnings, tau=taus, top=top)


def groups_frame(
    network: Network, tests: Sequence[Groups], options: Options, within_degree: bool = False
) -> pd.DataFrame:
    """`tests` are those of the modes that have the attribute, and `options` gave their scores."""
    rows, findings, warnings, details = [], [], [], []
    for groups in tests:
        mode = groups.grouping.mode
        warnings += left_out(network, groups)
        for key, found in groups.measures.items():
            reading, p = GroupsReading(network, groups, key), (found.p, found.p_network)
            said, obstacle = f"{reading.sentence} {reading.beyond_degree}", reading.obstacle
            if within_degree:
                p = found.p_degree, found.p_network_degree
                said, obstacle = reading.within_degree, reading.degree_obstacle
            rows += [(mode, key, *row, *p) for row in _summary(reading)]
            for name, node in groups.grouping.alone:
                rows.append((mode, key, name, 1, *[found.scores.values[node]] * 2, np.nan, np.nan))
            findings.append(said.strip())
            lack = obstacle and f"{reading.name} has no p. {obstacle}"
            warnings += filter(None, [lack or reading.shortfall, *reading.warnings])
            numbers = {
                "effect": found.size,
                "difference": reading.effect,
                **dict(zip(("low", "high"), reading.interval, strict=True)),
                "p": found.p,
                "p_network": found.p_network,
                "p_within_degree": found.p_degree,
                "p_network_within_degree": found.p_network_degree,
            }
            numbers = {name: float(number) for name, number in numbers.items()}
            who = {
                "groups": len(groups.grouping.names or ()),
                "rows": len(groups.grouping.names or [None]) + len(groups.grouping.alone),
                "left_out": left_out(network, groups),
                "sentence": findings[-1],
                "notes": reading.warnings,
            }
            details.append({"mode": mode, "measure": key, **numbers, **who})
    titles = ["mode", "measure", "group", "size", "mean", "median", "p", "p_network"]
    table = pd.DataFrame(rows, columns=titles)
    more = {"tests": details, "attribute": tests[0].grouping.attribute}
    record = _record("groups", network, tests[0], options, within_degree=within_degree, **more)
    return _described(table, network, record, tests[0], findings, warnings, **more)


def _summary(reading: GroupsReading) -> Iterable[tuple[Any, ...]]:
    grouping, scores = reading.groups.grouping, reading.values
    if grouping.names is None:
        return [(grouping.attribute, len(scores), scores.mean(), np.median(scores))]
    return reading.parts.sort_index()[["group", "size", "mean", "median"]].itertuples(index=False)


def _cases(network: Network, keys: Iterable[str]) -> Iterable[tuple[str, int]]:
    return product(keys, [mode for mode, nodes in enumerate(network.mode_ranges, 1) if nodes])


def _by_node(
    network: Network, columns: Mapping[str, Mapping[str, Any]], whole: Sequence[str]
) -> pd.DataFrame:
    nodes = {"node": list(network.names), "mode": network.mode}
    parts = [pd.DataFrame({**nodes, "measure": key, **own}) for key, own in columns.items()]
    table = pd.concat(parts, ignore_index=True)
    return table.assign(**{name: rank_column(table[name].to_numpy(float)) for name in whole})


def _record(
    analysis: Analysis,
    network: Network,
    result: Chance | Robustness | Groups,
    options: Options,
    **details: Any,
) -> Record:
    scores = {key: found.scores for key, found in result.measures.items()}
    drawn = {"samples": int(result.samples), "seed": int(result.seed)}
    return Record.of(analysis, network, scores, options, "Results", **details, **drawn)


def _described(
    table: pd.DataFrame,
    network: Network,
    record: Record,
    result: Chance | Robustness | Groups,
    findings: Iterable[str],
    warnings: Iterable[str],
    **more: object,
) -> pd.DataFrame:
    scored = [said for found in result.measures.values() for said in found.scores.warnings]
    table.attrs = {
        "samples": result.samples,
        "seed": result.seed,
        "measures": record.measures,
        "weighted": record.weighted,
        "estimated": record.estimated,
        "findings": list(dict.fromkeys(filter(None, findings))),
        "warnings": list(dict.fromkeys([*warnings, *scored, *network.cautions])),
        **more,
    }
    return record.attach(table)


# The three questions, as functions from a network to a table.

Measures = str | Iterable[str] | None


def compare_with_chance(
    network: Network,
    measures: Measures = None,
    samples: int = SAMPLES,
    seed: int = 0,
    *,
    exact: bool | None = None,
    progress: Progress | None = None,
    **options: Unpack[OptionKeywords],
) -> pd.DataFrame:
    """Compare each node's score with its scores in random networks of the same degrees.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    measures : str or list of str, optional
        Those of `rank_nodes`. By default biface, crossface and wfca.
    samples : int, default 999
        How many random networks.
    seed : int, default 0
    exact : bool, optional
        As for `rank_nodes`, of the network's own scores.
    progress : Progress, optional
    **options
        As for `rank_nodes`.

    Returns
    -------
    DataFrame
        A row for each measure and node: `node`, `mode`, `measure`, `score`, its mean `expected` and
        `sd` over the samples, `rank`, `expected_rank`, `p_high`, `p_low` and `q`; and for
        Bi-face and Cross-face, the node's own `count` and its `expected_count`. `attrs` has the
        `findings` and `warnings` in words, the `samples_needed`, and the network's `counts`.

    Raises
    ------
    InputError
        If the degrees allow no other network, for a backbone, or with `weighted`.

    Notes
    -----
    Curveball [1]_ draws the networks, in which ties have no weights. With b of B samples scoring
    at least as high, `p_high` is (1 + b) / (1 + B), and `p_low` likewise. `q` is the adjustment
    [2]_ of twice the smaller, within a measure and mode; on each side it takes the count's p where
    that is larger. A projection is shuffled as the two-mode network, and its steps are taken again.

    Examples
    --------
    >>> import fcaviz, networkx as nx
    >>> table = fcaviz.compare_with_chance(nx.davis_southern_women_graph(), "biface", samples=199)
    >>> table["node"][table["p_high"].idxmin()]
    'Verne Sanderson'

    References
    ----------
    .. [1] Strona et al. (2014), A fast and unbiased procedure to randomize ecological binary
       matrices with fixed row and column totals. https://doi.org/10.1038/ncomms5114
    .. [2] Benjamini and Hochberg (1995), Controlling the false discovery rate.
       https://doi.org/10.1111/j.2517-6161.1995.tb02031.x
    """
    chosen = checked_options(network, exact=exact, seed=seed, **options)
    found = against_chance(
        network, _keys(measures), samples, chosen, kept_scores=0, progress=progress
    )
    return chance_frame(network, found)


def rank_robustness(
    network: Network,
    measures: Measures = None,
    drop: float | None = None,
    top: int = 10,
    samples: int = SAMPLES,
    seed: int = 0,
    *,
    add: float | None = None,
    drop_nodes: float | None = None,
    exact: bool | None = None,
    progress: Progress | None = None,
    **options: Unpack[OptionKeywords],
) -> pd.DataFrame:
    """Rank the nodes again and again with a share of the ties missing.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    measures : str or list of str, optional
        Those of `rank_nodes`. By default biface, crossface and wfca.
    drop : float, optional
        The share of the ties to drop: 0.1, unless `add` or `drop_nodes` is given.
    top : int, default 10
        The rank that counts as the top.
    samples : int, default 999
    seed : int, default 0
    add, drop_nodes : float, optional
        Instead of `drop`: add this share of ties at random, or drop this share of the nodes.
    exact : bool, optional
        As for `rank_nodes`, of the network's own scores.
    progress : Progress, optional
    **options
        As for `rank_nodes`.

    Returns
    -------
    DataFrame
        A row for each measure and node: `node`, `mode`, `measure`, `rank`, the 5th and 95th
        percentile of its rank as `rank_low` and `rank_high`, and `top_share`, the share of the
        samples in which it ranks `top` or better. `attrs["tau"]` has each measure's mean τ-b with
        the full ranking, by mode.

    Notes
    -----
    After [1]_. A node left without ties ranks last, and a dropped one is not counted that time.

    Examples
    --------
    >>> import fcaviz, networkx as nx
    >>> star = nx.star_graph("abcdef")
    >>> fcaviz.rank_robustness(star, "degree", drop=0.2, top=1, samples=99).head(2)
      node  mode measure  rank  rank_low  rank_high  top_share
    0    a     1  degree     1         1          1        1.0
    1    b     1  degree     2         2          6        0.0

    References
    ----------
    .. [1] Borgatti, Carley and Krackhardt (2006), On the robustness of centrality measures under
       conditions of imperfect data. https://doi.org/10.1016/j.socnet.2005.05.001
    """
    shares: dict[Fault, float | None] = {"drop": drop, "add": add, "nodes": drop_nodes}
    losses = [Loss(fault, share) for fault, share in shares.items() if share is not None]
    if len(losses) > 1:
        raise InputError("Drop ties, add ties or drop nodes: one at a time.")
    chosen = checked_options(network, exact=exact, seed=seed, **options)
    loss = losses[0] if losses else Loss()
    found = under_loss(network, _keys(measures), loss, top, samples, chosen, progress=progress)
    return robustness_frame(network, found)


def compare_groups(
    network: Network,
    by: str | int,
    measures: Measures = None,
    samples: int = SHUFFLES,
    seed: int = 0,
    *,
    within_degree: bool = False,
    scale: Scale | None = None,
    exact: bool | None = None,
    progress: Progress | None = None,
    **options: Unpack[OptionKeywords],
) -> pd.DataFrame:
    """Test whether the scores differ with a node attribute, by shuffling its values.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    by : str
        The attribute. A constant or an id raises `InputError`.
    measures : str or list of str, optional
        Those of `rank_nodes`. By default biface, crossface and wfca.
    samples : int, default 9999
        How many shuffles.
    seed : int, default 0
    within_degree : bool, default False
        Shuffle only among nodes of equal degree, to ask whether the groups differ beyond it. `p`,
        `p_network` and the findings are then that test's; a warning says why if it has none.
    scale : {"groups", "number"}, optional
        How to read numbers. By default as groups, if at most five different ones occur.
    exact : bool, optional
        As for `rank_nodes`, of the network's own scores.
    progress : Progress, optional
    **options
        As for `rank_nodes`.

    Returns
    -------
    DataFrame
        A row for each mode that has the attribute, measure and group: `mode`, `measure`, `group`,
        `size`, `mean`, `median` and the whole test's `p` and `p_network`. A number gets one row.
        `attrs["tests"]` has the `difference` with its interval from `low` to `high`, and every p.

    Notes
    -----
    This is the permutation test of UCINET. The statistic is the absolute difference of two means,
    F for more groups, and |τ-b| for a number. With b of B shuffles differing at least as much, `p`
    is (1 + b) / (1 + B). `p_network` allows for like being tied to like, by Moran spectral
    randomisation, and a finding needs both to be low. Nodes without a value and groups of one are
    left out, as `attrs["warnings"]` says.

    Examples
    --------
    >>> import fcaviz, networkx as nx
    >>> table = fcaviz.compare_groups(nx.karate_club_graph(), "club", "degree", samples=999)
    >>> table["group"].tolist(), table["size"].tolist(), bool(table["p"][0] > 0.05)
    (['Mr. Hi', 'Officer'], [17, 17], True)
    """
    check_request(network, samples, seed)
    keys, groupings, refusals = _keys(measures), [], []
    for mode in modes_with(network, str(by)):
        try:
            groupings.append(grouping(network, str(by), mode, scale))
        except InputError as refusal:
            refusals.append(str(refusal))
    if not groupings:
        raise InputError(refusals[0])
    chosen = checked_options(network, exact=exact, seed=seed, **options)
    scores = score_nodes(network, keys, chosen, progress)
    tests = [
        shuffle_labels(network, g, scores, samples, seed, progress=progress) for g in groupings
    ]
    table = groups_frame(network, tests, chosen, bool(within_degree))
    table.attrs["warnings"] += refusals
    return table


def _keys(measures: Measures) -> list[str]:
    return resolve(FCA_MEASURES if measures is None else measures)
