"""What the size and the colour of a node show: a measure, an attribute or a community."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pandas as pd

from fcaviz._base.digits import above_one_format, column_format
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.ranking import merit
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.draw import palette
from fcaviz.draw.network.network_scene import Style
from fcaviz.draw.scene import Key, shorten
from fcaviz.errors import InputError
from fcaviz.network import Network

# What the size of a node shows: a measure or a numeric attribute, with each mode scaled apart.

INK_AREA = 27_000  # square pixels that all dots together may cover


@dataclass(frozen=True, eq=False)
class Sizing:
    """`merits` grow with importance, and are NaN where unknown. `values` are what a legend says:
    less 1, if they are `above_one`. `marks` say that a measure is adapted, weighted or estimated,
    and `options` are the sentences on what else made its numbers.
    """

    network: Network
    name: str
    merits: np.ndarray
    values: np.ndarray
    marks: tuple[str, ...] = ()
    above_one: bool = False
    notes: tuple[str, ...] = ()
    may_be_years: bool = False
    options: tuple[str, ...] = ()

    @classmethod
    def of_scores(cls, network: Network, key: str, scores: Scores) -> "Sizing":
        measure, modes = MEASURES[key], range(1, len(network.mode_ranges) + 1)
        adapted = [mode for mode in modes if measure.adaptation(network.kind, mode)]
        whose = f" for the {network.mode_nouns[adapted[0] - 1].many}" if adapted else ""
        marks = {
            "adapted" + (whose if len(adapted) < len(modes) else ""): adapted,
            "weighted": scores.weighted,
            "estimated": scores.errors is not None,
            "lower is more central, and drawn larger": measure.lower_is_central,
        }
        values = scores.values if scores.above_one is None else scores.above_one
        if key in ("degree", "outdegree") and not scores.weighted:  # readers know it as a count
            values = network.adjacency.sum(axis=int(key == "outdegree")).astype(float)
        return cls(
            network,
            measure.name_in(network),
            merit(key, scores),
            values,
            tuple(mark for mark, holds in marks.items() if holds),
            scores.above_one is not None,
            scores.warnings,
        )

    @classmethod
    def of_attribute(cls, network: Network, column: str) -> "Sizing":
        values = network.attributes[column].to_numpy(float, na_value=np.nan)
        values = np.where(np.isfinite(values), values, np.nan)
        return cls(network, str(column), values, values, may_be_years=True)

    @property
    def title(self) -> str:
        return f"{self.name} ({', '.join(self.marks)})" if self.marks else self.name

    @cached_property
    def shares(self) -> np.ndarray:
        """From 0 for a mode's least central node to 1 for its most central."""
        shares = np.zeros(len(self.network))
        for nodes in map(self._known, self.network.mode_ranges):
            if len(nodes) and (span := self.merits[nodes].max() - self._floor(nodes)):
                shares[nodes] = (self.merits[nodes] - self._floor(nodes)).clip(0) / span
        return shares

    def _known(self, nodes: range) -> np.ndarray:
        return nodes.start + np.flatnonzero(np.isfinite(self.merits[nodes.start : nodes.stop]))

    def _floor(self, nodes: np.ndarray) -> float:
        """Bi-face sets terminal nodes so far below 1 that all others would look alike."""
        merits = self.merits[nodes]
        return max(merits.min(), 0) if self.above_one and merits.max() > 0 else merits.min()

    def leaders(self, count: int) -> list[list[int]]:
        """Each mode's first nodes. Those tied with the last come too, unless they are many."""
        degree, found = np.diff(self.network.symmetric.indptr), []
        for nodes in map(self._known, self.network.mode_ranges):
            order = nodes[np.lexsort((-degree[nodes], -self.merits[nodes]))]
            tied = int((self.merits[order] >= self.merits[order[:count]].min(initial=np.inf)).sum())
            found.append(order[: tied if tied <= 1.5 * count else count].tolist())
        return found

    def samples(self, mode: int) -> list[tuple[float, str]]:
        """For a legend: the shares and the values of the least, a middling and the greatest."""
        nodes = self._known(self.network.mode_ranges[mode - 1])
        if not len(nodes):
            return []
        shares = self.shares[nodes]
        least = nodes[np.lexsort((-self.merits[nodes], shares))[0]]
        middling = nodes[np.abs(shares - 0.4).argmin()]
        chosen = list(
            {self.shares[n]: n for n in (middling, least, nodes[shares.argmax()])}.values()
        )
        chosen.sort(key=self.shares.item)
        texts = self._texts(self.values[chosen])
        if self.merits[nodes].min() < self.merits[least]:
            texts[0] = f"≤ {texts[0]}"
        return list(zip(self.shares[chosen].tolist(), texts, strict=True))

    def _texts(self, values: np.ndarray) -> list[str]:
        if not self.above_one:
            texts = map(column_format(values), values)
            return [t.replace(",", "") if self.may_be_years and len(t) == 5 else t for t in texts]
        form = above_one_format(values)
        return [form(value + (form.style != "one plus")) for value in values]


def radius_scale(shares: np.ndarray) -> Callable[[float], float]:
    """From a share to a radius in pixels, for these dots. The area grows evenly with the share."""
    count = max(len(shares), 1)
    least, most = np.clip(32 / count**0.5, 1.35, 5.5), np.clip(27 / count**0.16, 8.5, 14)
    spare = (min(INK_AREA, 1400 * count**0.5) / np.pi - count * least**2) / max(shares.sum(), 1e-9)
    gain = np.clip(spare, 3 * least**2, max(most**2 - least**2, 3 * least**2))
    return lambda share: round(float(np.sqrt(least**2 + gain * share)), 2)


def score_colours(sizing: Sizing) -> tuple[list[str], list[Key]]:
    colours = [palette.ramp(s) for s in np.linspace(0.2, 0.85, 21)]  # the ends fade into a theme
    name = sizing.name + (" (estimated)" if "estimated" in sizing.marks else "")
    keys = [Key(f"least central by {name}", colours[0]), Key("most central", colours[-1])]
    return [colours[step] for step in (20 * sizing.shares).astype(int)], keys


def score_style(network: Network, key: str, scores: Scores) -> Style:
    """For the canvas: the more central, the larger and darker."""
    sizing = Sizing.of_scores(network, key, scores)
    colours, keys = score_colours(sizing)
    meaning = (
        f"Node size and shade show {sizing.title}{', within each mode' if network.modes else ''}."
    )
    return Style(colours=colours, sizes=sizing.shares, legend=keys, meaning=meaning)


def numeric_columns(network: Network) -> list[str]:
    table = network.attributes
    return [str(c) for c in table if pd.api.types.is_any_real_numeric_dtype(table[c])]


# What the colour of a node shows: an attribute, or the community that it is in.

COMMUNITIES = {
    "community": "Community, from cliques",
    "louvain": "Community, by Louvain",
}


class Colouring(NamedTuple):
    """A colour for each node. `meaning` ends the sentence "Colour shows …"."""

    colours: list[str]
    keys: list[Key]
    meaning: str
    blank: tuple[int, ...] = ()  # the modes that it says nothing about


def colouring_by(
    network: Network,
    name: str,
    seed: int = 0,
    progress: Progress | None = None,
    chosen: Mapping[str, str] | None = None,
) -> Colouring:
    if (column := column_named(network.attributes.columns, name)) is not None:
        return attribute_colouring(network, column, chosen)
    if name in COMMUNITIES:
        return _louvain(network, seed) if name == "louvain" else _from_cliques(network, progress)
    offered = ", ".join(map(str, [*network.attributes.columns, *COMMUNITIES]))
    raise InputError(f"There is no attribute {name!r} to colour by: choose from {offered}.")


def column_named(columns: Iterable[str], name: str) -> str | None:
    """In its own spelling, or else whatever the case."""
    alike = [column for column in columns if str(column).casefold() == str(name).casefold()]
    return name if name in alike else next(iter(alike), None)


def coloured_groups(network: Network, column: str) -> list[Any]:
    """The commonest values, which get a colour each; none if they are many numbers."""
    values = network.attributes[column]
    counts, numeric = values.value_counts(), pd.api.types.is_numeric_dtype(values)
    common = list(counts.index[counts > 0])
    if numeric and len(common) > len(palette.CATEGORIES):
        return []
    return sorted(common[: len(palette.CATEGORIES)], key=None if numeric else str)


def group_colours(names: Sequence[str], chosen: Mapping[str, str] | None = None) -> list[str]:
    """The chosen colour of each group, or else its usual one, unless another group took that.

    >>> group_colours(["a", "b", "c"], {"c": palette.CATEGORIES[0]})
    ['#009E73', '#E69F00', '#2B83C6']
    """
    usual = dict(zip(names, palette.CATEGORIES, strict=False))
    own = {name: colour.upper() for name, colour in (chosen or {}).items() if name in usual}
    kept = {name: colour for name, colour in usual.items() if colour not in own.values()} | own
    spare = (colour for colour in palette.CATEGORIES if colour not in kept.values())
    return [kept.get(name) or next(spare) for name in usual]


def attribute_colouring(
    network: Network, column: str, chosen: Mapping[str, str] | None = None
) -> Colouring:
    """Many numbers get a ramp by their rank. `chosen` has colours by value, as text."""
    values, meaning = network.attributes[column], str(column)
    counts = values.value_counts()
    counts = counts[counts > 0]
    heading = shorten(meaning, 40)
    if pd.api.types.is_numeric_dtype(values) and len(counts) > len(palette.CATEGORIES):
        shares = values.rank(pct=True).dropna().round(2)
        colours = shares.map({share: palette.ramp(share) for share in shares.unique()})
        keys = [
            Key(shown_value(values.quantile(q, "nearest")), palette.ramp(q), heading=heading)
            for q in (0, 0.25, 0.5, 0.75, 1)
        ]
        meaning += ", by quantile"
    else:
        common = coloured_groups(network, column)
        known = dict(zip(common, group_colours([*map(shown_value, common)], chosen), strict=False))
        colours = values.astype(object).map(known).dropna()
        keys = [Key(shorten(shown_value(v), 40), c, heading=heading) for v, c in known.items()]
        if len(counts) > len(known):
            meaning += f", for the {len(known)} commonest of its {len(counts):,} values"
    blank = tuple(set(network.mode.tolist()) - set(network.mode[values.notna()].tolist()))
    rest = values[~np.isin(network.mode, blank)].drop(colours.index)
    if len(rest):
        kinds = (["other"] if rest.notna().any() else []) + (
            ["unknown"] if rest.isna().any() else []
        )
        keys.append(Key(" or ".join(kinds), palette.MUTED, heading=heading))
    shown = colours.reindex(values.index, fill_value=palette.MUTED).tolist()
    return Colouring(shown, keys, meaning, blank)


def shown_value(value: object) -> str:
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _from_cliques(network: Network, progress: Progress | None) -> Colouring:
    """As on the Structures page, and in its colours."""
    from fcaviz.analysis.structures.finding import find_structures
    from fcaviz.analysis.structures.key_structures import home_communities

    found = find_structures(network, progress=progress)
    groups = [find.nodes for find in found.communities]
    home = np.full(len(network), -1)
    if groups:
        home[found.origin] = home_communities(found.network, groups)
    among = f" among the {network.mode_nouns[0].many}" if network.modes else ""
    how = f"merged cliques{among}{f', in {found.part}' if found.part else ''}"
    how += "; a node in several has the colour of the one with most of its neighbours"
    return _groups(home, len(groups), how)._replace(blank=(2,) if network.modes else ())


def _louvain(network: Network, seed: int) -> Colouring:
    found = nx.community.louvain_communities(nx.Graph(network.edges.tolist()), seed=seed)
    home = np.full(len(network), -1)
    for number, members in enumerate(sorted(found, key=lambda own: (-len(own), min(own)))):
        home[list(members)] = number
    return _groups(home, len(found), f"Louvain method, unweighted, seed {seed}")


def _groups(home: np.ndarray, count: int, how: str) -> Colouring:
    coloured = palette.CATEGORIES[:-1][:count]  # the last is too like the grey of the others
    keys = [Key(f"{at + 1}", colour, heading="Community") for at, colour in enumerate(coloured)]
    kinds = (["smaller"] if count > len(coloured) else []) + (["none"] if (home < 0).any() else [])
    keys += [Key(" or ".join(kinds), palette.MUTED, heading="Community")] if kinds else []
    which = f"the {len(coloured)} largest of {count:,}" if count > len(coloured) else f"the {count}"
    colours = [coloured[at] if 0 <= at < len(coloured) else palette.MUTED for at in home.tolist()]
    return Colouring(
        colours, keys, f"{which} {'community' if count == 1 else 'communities'} ({how})"
    )
