"""`rank_nodes`: the scores of all nodes as a frame, with its warnings and its record."""

from collections.abc import Iterable, Mapping
from typing import Unpack

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality import ranking
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import OptionKeywords, checked_options
from fcaviz.analysis.centrality.ranking import rank_column, score_nodes, unweighted_notes
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import resolve
from fcaviz.errors import LimitError
from fcaviz.network import Network


def rank_nodes(
    network: Network,
    measures: str | Iterable[str] | None = None,
    exact: bool | None = None,
    *,
    seed: int = 0,
    ranks: bool = False,
    progress: Progress | None = None,
    **options: Unpack[OptionKeywords],
) -> pd.DataFrame:
    """Score every node by FCA centralities and classical ones.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    measures : str or list of str, optional
        By default biface, crossface, wfca, degree, closeness, betweenness, eigenvector,
        percolation and voterank. Also kshell, heatmap, pagerank, hits, hindex, birank,
        attributed_wfca and outdegree. In a directed network, degree is the in-degree.
    exact : bool, optional
        By default a measure is exact if that fits a budget of work, and else estimated. True takes
        whatever time is needed, and False samples at once.
    seed : int, default 0
        Of the estimates.
    ranks : bool, default False
        Add `NAME_rank`: the place within the mode, from 1, shared by equal scores.
    progress : Progress, optional
    **options
        `weighted`, `percolated`, `cuts` and `effort`.

    Returns
    -------
    DataFrame
        `node`, `mode`, a column for each measure, and `NAME_error`, the standard error, beside an
        estimate. `attrs["warnings"]` says where a measure misleads, or why a score is NaN.

    Notes
    -----
    Bi-face [1]_ is the share of the bicliques that hold the node after refining, plus 1, less a
    penalty for having one tie. Cross-face [2]_ is its share of the cliques plus its share of the
    face bridges. WFCA [3]_ sums (other side) / (own side) over the concepts that hold it.

    Higher is more central, except for heatmap. Compare within a mode only. An arc u→v rewards v,
    except on outdegree.

    Examples
    --------
    >>> import fcaviz, networkx as nx
    >>> fcaviz.rank_nodes(nx.path_graph("abc"), ["wfca", "degree"], ranks=True)
      node  mode  wfca  wfca_rank  degree  degree_rank
    0    a     1   0.5          2     0.5            2
    1    b     1   2.0          1     1.0            1
    2    c     1   0.5          2     0.5            2

    References
    ----------
    .. [1] Ibrahim, Missaoui and Vaillancourt (2021), Identifying Influential Nodes in Two-Mode Data
       Networks Using Formal Concept Analysis. https://doi.org/10.1109/ACCESS.2021.3131987
    .. [2] Ibrahim, Missaoui and Vaillancourt (2020), Cross-Face Centrality.
       https://doi.org/10.1109/ACCESS.2020.3038306
    .. [3] Sun et al. (2017), Identifying Influential Nodes in Complex Networks Based on Weighted
       Formal Concept Analysis. https://doi.org/10.1109/ACCESS.2017.2679038
    """
    chosen = checked_options(network, exact=exact, seed=seed, **options)
    scores = score_nodes(network, resolve(measures), chosen, progress=progress)
    if not any(np.isfinite(found.values).any() for found in scores.values()):
        raise LimitError(next(reason for s in scores.values() for reason in s.missing.values()))
    table = score_table(network, scores, with_ranks=ranks)
    notes = [*network.cautions, *(w for found in scores.values() for w in found.warnings)]
    if chosen.weighted and not network.weighted:
        notes.append("The ties have no weights, so each weighs 1.")
    elif chosen.weighted:
        notes += unweighted_notes(list(scores), "a sweep by weight")
    table.attrs["warnings"] = list(dict.fromkeys(notes))
    return Record.of("ranking", network, scores, chosen, "Centrality scores").attach(table)


def score_table(
    network: Network, scores: Mapping[str, Scores], with_ranks: bool = False
) -> pd.DataFrame:
    """The output of `fcaviz rank`."""
    columns = {"node": list(network.names), "mode": network.mode}
    for key, result in scores.items():
        columns[key] = result.values
        if with_ranks:
            columns[f"{key}_rank"] = rank_column(ranking.ranks(network, key, result))
        if result.errors is not None:
            columns[f"{key}_error"] = result.errors
    return pd.DataFrame(columns)
