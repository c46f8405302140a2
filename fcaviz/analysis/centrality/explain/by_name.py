"""Why a node ranks where it does, by name and for any measure."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Unpack

import numpy as np
import pandas as pd

from fcaviz._base.digits import percent
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.explain.explanation import MOST_CIRCLES, Part
from fcaviz.analysis.centrality.explain.peers import peers_of, reasons
from fcaviz.analysis.centrality.options import OptionKeywords, checked_options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.registry import MEASURES, resolve
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.errors import InputError
from fcaviz.network import Network


@dataclass(frozen=True, eq=False, repr=False)
class RankExplanation:
    """Why one node has its rank by one measure, as `explain_rank` returns it.

    It prints as text, and displays itself in a notebook.

    Attributes
    ----------
    node, measure : str
        The node's name and the measure's key.
    rank, score, error : int, float, float or None
        The place within the node's mode, the score, and its standard error if it is estimated.
    heading, about : str
        The rank in a sentence, and what the measure rewards.
    formula, worked : str
        For an FCA measure, its formula, and the same with this node's numbers. Else empty.
    sentences : tuple of str
        What drives the score.
    parts : tuple
        For an FCA measure, a few circles that add up to `score`, each with a `label`, a `value`,
        a `share`, a `detail` in words, and the `concept` that stands for it in the lattice.
    sampled : bool
        Whether the shares of the parts are estimates.
    peer, contrast : str or None, tuple of str
        The node that it is set beside, and what differs between the two.
    ranks : DataFrame
        The node's `rank` and `score` by this measure and those beside it, as the page words them.
    warnings : tuple of str
        Where the measure misleads on this network.

    Examples
    --------
    >>> import fcaviz
    >>> why = fcaviz.explain_rank("sample_data/airlines.csv", "AirCanada", "wfca")
    >>> why.rank, bool(abs(why.to_pandas()["value"].sum() - why.score) < 1e-9)
    (1, True)
    """

    node: str
    measure: str
    rank: int
    score: float
    error: float | None
    heading: str
    about: str
    formula: str
    worked: str
    sentences: tuple[str, ...]
    parts: tuple[Part, ...]
    sampled: bool
    ranks: pd.DataFrame
    warnings: tuple[str, ...]
    peer: str | None = None
    contrast: tuple[str, ...] = ()

    def to_pandas(self) -> pd.DataFrame:
        """A row for each of `parts`: `part`, `value`, `detail` and `share`."""
        rows = [(part.label, part.value, part.detail, part.share or np.nan) for part in self.parts]
        return pd.DataFrame(rows, columns=["part", "value", "detail", "share"])

    def __repr__(self) -> str:
        return f"<RankExplanation: {self.heading}>"

    def __str__(self) -> str:
        lines = [f"{self.heading}.", self.about, self.formula, self.worked, *self.sentences]
        lines += [f"{p.label}: {percent(p.share)}. {p.detail}" for p in self.parts if p.share]
        return "\n".join(filter(None, [*lines, " ".join(self.contrast), *self.warnings]))

    def _repr_html_(self) -> str:
        from fcaviz.publish.notebook import explanation_html

        return explanation_html(self)


def explain_rank(
    network: Network,
    node: Hashable,
    measure: str = "biface",
    *,
    mode: int | None = None,
    beside: str | Iterable[str] | None = "degree",
    peer: Hashable | None = None,
    most: int = MOST_CIRCLES,
    exact: bool | None = None,
    seed: int = 0,
    progress: Progress | None = None,
    **options: Unpack[OptionKeywords],
) -> RankExplanation:
    """Say why a node ranks where it does, as the app's "Why this rank" does.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    node : str
        The node's name. A number is taken as a name, never as an index.
    measure : str, default "biface"
        Any measure of `rank_nodes`.
    mode : {1, 2}, optional
        Which node is meant, if both modes have one of this name.
    beside : str, list of str or None, default "degree"
        Further measures to give the node's rank by.
    peer : str, optional
        The node to set it beside. By default, of those with as many ties, the furthest in rank;
        if none of them has another score, one with the nearest number of ties.
    most : int, default 5
        How many circles to name at most. The other ties make one last part.
    exact, seed
        As for `rank_nodes`.
    progress : Progress, optional
    **options
        As for `rank_nodes`.

    Returns
    -------
    RankExplanation

    Notes
    -----
    An FCA score is split into circles: cliques, or ties that the node shares with one companion.
    For Bi-face and WFCA, each has the concepts that the node would lose without its ties to that
    circle, once the circles before it are gone. For Cross-face it has their cliques. A classical
    score gets a sentence with the node's own numbers. Whether the rank is more than the
    node's degree would give is a question for `compare_with_chance`.

    Examples
    --------
    >>> import fcaviz
    >>> why = fcaviz.explain_rank("sample_data/airlines.csv", "Lufthansa")
    >>> why.heading
    'Lufthansa ranks 1 of 13 airlines by Bi-face, level with 1 more'
    >>> why.worked
    '19 / 24 + 1 − 0 / 2 = 1.792'
    >>> import networkx as nx
    >>> fcaviz.explain_rank(nx.karate_club_graph(), 33, "degree").sentences
    ('33 has 17 of the 33 ties that it could have.',)

    References
    ----------
    The measures' papers are listed under `rank_nodes`.
    """
    index, (key, *more) = network.index(node, mode), resolve(measure)
    if more:
        raise InputError("Explain one measure at a time, and give the others as beside=.")
    if most < 1:
        raise InputError(f"most must be 1 or more, not {most}.")
    others = [beside] if isinstance(beside, str) else [] if beside is None else map(str, beside)
    chosen = checked_options(network, exact=exact, seed=seed, **options)
    scores = score_nodes(network, resolve(",".join([key, *others])), chosen, progress)
    standings = Standings(network, scores, int(network.mode[index]))
    if key not in standings.keys:
        raise InputError(scores[key].missing[standings.mode])
    offered = peers_of(standings, key, index)
    other = next(iter(offered), None) if peer is None else _peer(standings, index, peer)
    found = reasons(standings, key, index, other, chosen, most, progress=progress)
    ranks = [
        (standings.title(k), standings.rank_text(k, index), standings.score_text(k, index))
        for k in standings.keys
    ]
    warnings = (*network.cautions, *standings.warnings(key), *standings.reasons)
    return RankExplanation(
        node=network.labels[index],
        measure=key,
        rank=standings.rank(key, index),
        score=found.own.score,
        error=found.own.error,
        heading=f"{network.labels[index]} {place_text(standings, key, index)}",
        about=about_measure(standings, key),
        formula=found.own.formula,
        worked=found.own.worked,
        sentences=found.own.sentences,
        parts=found.own.parts,
        sampled=found.own.sampled,
        ranks=pd.DataFrame(ranks, columns=["measure", "rank", "score"]),
        warnings=tuple(warning for warning in warnings if warning not in found.own.sentences),
        peer=None if other is None else network.labels[other],
        contrast=found.contrast,
    )


def _peer(standings: Standings, node: int, name: Hashable) -> int:
    network = standings.network
    peer = network.index(name, standings.mode if network.modes else None)
    if peer == node or peer not in standings.nodes:
        raise InputError(f"The peer must be another of the {standings.noun.many}, not {name!r}.")
    return peer


def place_text(standings: Standings, key: str, node: int) -> str:
    """What follows a node's name, as in "ranks 3 of 13 airlines by WFCA, level with 1 more"."""
    best, worst = standings.rank_range(key, node)
    others = standings.ties[key][node - standings.nodes.start] - 1
    place = f"between {best:,} and {worst:,}" if best < worst else f"{best:,}"
    tie = f", level with {others:,} more" if others and best == worst else ""
    everyone = standings.noun.count(len(standings.nodes))
    return f"ranks {place} of {everyone} by {standings.name(key)}{tie}"


def about_measure(standings: Standings, key: str) -> str:
    measure = MEASURES[key].told_of(standings.network)
    how = measure.adaptation(standings.network.kind, standings.mode)
    weighting = (
        f" Here it is weighted. {measure.weighting}" if standings.scores[key].weighted else ""
    )
    return f"{measure.summary}{how and f' Here it is adapted. {how}'}{weighting}"
