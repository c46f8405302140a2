"""The rankings of one mode's nodes side by side, as tables and charts show them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import pandas as pd

from fcaviz._base.digits import Format, number_text, one_plus_text, telling_text
from fcaviz.analysis.agreement import (
    MARGIN,
    kendall,
    rank_bounds,
    rank_order,
    tie_sizes,
    top_overlap,
)
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.ranking import MOSTLY_TIED, merit, rank_column, unweighted_notes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.network import Network, Noun
from fcaviz.network.wording import capital, name_list

ESTIMATED = (
    "Estimated from a sample.",
    "Scores are given ± one standard error. A range such as 2–5 spans the ranks that "
    f"{MARGIN} standard errors either way cannot tell apart.",
)


def left_out_text(reasons: Mapping[str, str]) -> str:
    """From the names of idle measures, each with its reason.

    >>> left_out_text({"VoteRank": "is flat", "HITS": "is flat", "WFCA": "repeats"})
    'Not counted: VoteRank and HITS, each of which is flat; WFCA, which repeats.'
    """
    said = []
    for reason in dict.fromkeys(reasons.values()):
        names = [name for name, own in reasons.items() if own == reason]
        which = "each of which" if names[1:] else "which"
        said.append(f"{name_list(names, len(names))}, {which} {reason}")
    return f"Not counted: {'; '.join(said)}." if said else ""


@dataclass(frozen=True, eq=False)
class Standings:
    """Methods take and return the network's node indices; arrays hold only this mode's nodes."""

    network: Network
    scores: Mapping[str, Scores]
    mode: int = 1

    @property
    def keys(self) -> list[str]:
        """The measures that have scores for this mode."""
        return [key for key, scores in self.scores.items() if self.mode not in scores.missing]

    @property
    def nodes(self) -> range:
        return self.network.mode_ranges[self.mode - 1]

    @property
    def noun(self) -> Noun:
        return self.network.mode_nouns[self.mode - 1]

    @property
    def reasons(self) -> list[str]:
        """Why the other measures have none."""
        return [s.missing[self.mode] for s in self.scores.values() if self.mode in s.missing]

    def _own(self, values: np.ndarray) -> np.ndarray:
        return values[self.nodes.start : self.nodes.stop]

    @cached_property
    def merits(self) -> dict[str, np.ndarray]:
        return {key: self._own(merit(key, self.scores[key])) for key in self.keys}

    @cached_property
    def ranks(self) -> dict[str, np.ndarray]:
        return {key: rank_order(merits, noise=0) for key, merits in self.merits.items()}

    @cached_property
    def _levels(self) -> dict[str, np.ndarray]:
        return {key: np.unique(merits) for key, merits in self.merits.items()}

    @cached_property
    def ties(self) -> dict[str, np.ndarray]:
        return {key: tie_sizes(places) for key, places in self.ranks.items()}

    @cached_property
    def middle_ranks(self) -> dict[str, np.ndarray]:
        """With the nodes that share a rank at the middle of their places."""
        return {key: places + (self.ties[key] - 1) / 2 for key, places in self.ranks.items()}

    @cached_property
    def bounds(self) -> dict[str, tuple[np.ndarray, np.ndarray]]:
        """The best and worst ranks that the errors allow, for the estimated measures only."""
        errors = {key: self.scores[key].errors for key in self.keys}
        return {
            key: rank_bounds(self.merits[key], self._own(found))
            for key, found in errors.items()
            # Errors in the other mode alone leave this one exact.
            if found is not None and (self._own(found).any() or not np.nansum(found))
        }

    def marks(self, key: str) -> list[str]:
        """What a reader must know of a column: that it is adapted, weighted, or estimated."""
        marks = {
            "adapted": MEASURES[key].adaptation(self.network.kind, self.mode),
            "weighted": self.scores[key].weighted,
            "estimated": key in self.bounds,
        }
        return [mark for mark, holds in marks.items() if holds]

    def crowd(self, key: str) -> int:
        """How many nodes have the commonest score."""
        return int(self.ties[key].max(initial=0))

    def is_flat(self, key: str) -> bool:
        return len(self.nodes) > 1 and self.crowd(key) >= MOSTLY_TIED * len(self.nodes)

    @cached_property
    def repeats(self) -> dict[str, str]:
        """Each measure that ranks exactly as a plainer one does, and that one."""
        keys = [key for key in MEASURES if key in self.ranks and self.crowd(key) < len(self.nodes)]
        keys.sort(key=lambda key: MEASURES[key].family == "fca")
        found: dict[str, str] = {}
        for first, second in combinations(keys, 2):
            if second not in found and np.array_equal(self.ranks[first], self.ranks[second]):
                found[second] = first
        return found

    @cached_property
    def idle(self) -> dict[str, str]:
        """The measures that count in no summary, each with the words that follow "which"."""
        flat = f"gives nearly all {self.noun.many} one score"
        return {key: flat for key in self.keys if self.is_flat(key)} | {
            key: f"ranks exactly as {self.name(other)} does" for key, other in self.repeats.items()
        }

    def weaknesses(self, key: str) -> list[tuple[str, str]]:
        """Why a measure adds little here: as a mark for its heading, and as a sentence."""
        found, size = [], len(self.nodes)
        if other := self.repeats.get(key):
            found.append((f"as {self.name(other)}", f"Ranks exactly as {self.name(other)} does."))
        if key in self.ranks and self.is_flat(key):
            crowd = self.crowd(key)
            share = "all" if crowd == size else Format(0, "percent")(crowd / size)
            found.append((f"{share} equal", f"Gives {crowd:,} of the {size:,} the same score."))
        return found

    def leaders(self, key: str, top: int, most: int) -> list[int]:
        """The first `top`, and those who share the last one's rank, up to `most` in all."""
        return self.order(key)[: min((self.ranks[key] <= top).sum(), max(top, most))].tolist()

    def name(self, key: str) -> str:
        return MEASURES[key].name_in(self.network)

    def title(self, key: str) -> str:
        marks = ", ".join(self.marks(key))
        return f"{self.name(key)} ({marks})" if marks else self.name(key)

    def notes(self, sweep: str = "a sweep over thresholds") -> list[tuple[str, str]]:
        """The footnotes to the marks, with headings. `sweep` is as for `unweighted_notes`."""
        notes = [
            (f"{MEASURES[key].name} is adapted.", how)
            for key in self.keys
            if (how := MEASURES[key].adaptation(self.network.kind, self.mode))
        ]
        if weighted := [key for key, scores in self.scores.items() if scores.weighted]:
            lengths = any(key in weighted for key in ("closeness", "betweenness"))
            said = [
                f"{self.name(k)} is the sum of the weights."
                for k in ("degree", "outdegree")
                if k in weighted
            ]
            said += ["On a path, a tie is 1 / its weight long."] if lengths else []
            said += unweighted_notes(self.keys, sweep)
            notes.append(("Weighted, where so marked.", " ".join(said)))
        return notes + ([ESTIMATED] if self.bounds else [])

    def warnings(self, key: str) -> list[str]:
        """Where the measure misleads, less what concerns only the other mode."""
        scores = self.scores[key]
        return [w for w in scores.warnings if scores.about_mode.get(w, self.mode) == self.mode]

    def urgent(self, keys: Iterable[str]) -> list[str]:
        """The warnings without which these measures' scores would be misread."""
        return list(
            dict.fromkeys(w for k in keys for w in self.warnings(k) if w in self.scores[k].urgent)
        )

    def called(self, node: int) -> str:
        """A node's name for a sentence, in which a bare number would read as a count."""
        name, noun = self.network.names[node], self.noun.one
        return (
            f"{'Node' if noun.endswith(' node') else capital(noun)} {name}"
            if name.isdigit()
            else name
        )

    def rank(self, key: str, node: int) -> int:
        return int(self.ranks[key][node - self.nodes.start])

    def rank_range(self, key: str, node: int) -> tuple[int, int]:
        best, worst = self.bounds.get(key, (self.ranks[key], self.ranks[key]))
        return int(best[node - self.nodes.start]), int(worst[node - self.nodes.start])

    def rank_text(self, key: str, node: int) -> str:
        """As in "3"; "=3" for a tie; "2–5" where an estimate cannot tell those places apart."""
        if key not in self.ranks:
            return ""
        best, worst = self.rank_range(key, node)
        if best < worst:
            return f"{best:,}–{worst:,}"
        return f"={best:,}" if self.ties[key][node - self.nodes.start] > 1 else f"{best:,}"

    def score_text(self, key: str, node: int, digits: int = 4) -> str:
        """In at least so many digits, and as many more as tell it from the next exact scores."""
        if key not in self.ranks:
            return ""
        scores, value = self.scores[key], self.merits[key][node - self.nodes.start]
        text = number_text if scores.above_one is None else one_plus_text
        sign = -1 if MEASURES[key].lower_is_central else 1
        if scores.errors is not None and scores.errors[node]:
            return f"{text(sign * value, digits)} ± {number_text(scores.errors[node], 2)}"
        levels = self._levels[key]
        place = int(np.searchsorted(levels, value))
        beside = [levels[at] for at in (place - 1, place + 1) if 0 <= at < len(levels)]
        return telling_text(sign * value, (sign * other for other in beside), text, digits)

    def order(self, key: str) -> np.ndarray:
        """The nodes from first to last by one measure; equals, by the ranks that are not idle."""
        others = (places for other, places in self.ranks.items() if other not in self.idle)
        overall = sum(others, np.zeros(len(self.nodes), dtype=np.int64))
        first = self.ranks.get(key, 0) * (overall.max(initial=0) + 1) + overall
        return np.argsort(first, kind="stable") + self.nodes.start

    @cached_property
    def kendall(self) -> np.ndarray:
        """τ-b of every pair of measures; NaN where one of them ties all nodes."""
        places = list(self.ranks.values())
        taus = np.empty((len(places), len(places)))
        for i, j in zip(*np.triu_indices(len(places)), strict=True):
            taus[i, j] = taus[j, i] = kendall(places[i], places[j])
        return taus

    def overlap(self, k: int) -> np.ndarray:
        """How many of their top k every pair of measures shares."""
        places = list(self.ranks.values())
        return np.array([[k if a is b else top_overlap(a, b, k) for b in places] for a in places])

    def table(self, nodes: np.ndarray | list[int] | None = None) -> pd.DataFrame:
        """For export: each score and rank, and beside an estimate its error and range of ranks."""
        return self._table.copy(deep=False) if nodes is None else self._table.loc[nodes]

    @cached_property
    def _table(self) -> pd.DataFrame:
        columns = {
            "node": self.network.names[self.nodes.start : self.nodes.stop],
            "mode": self.mode,
        }
        for key, scores in self.scores.items():
            places = self.ranks.get(key, self._own(scores.values))
            columns |= {key: self._own(scores.values), f"{key}_rank": rank_column(places)}
            if key in self.bounds and scores.errors is not None:
                columns[f"{key}_error"] = self._own(scores.errors)
                columns[f"{key}_rank_best"], columns[f"{key}_rank_worst"] = self.bounds[key]
        return pd.DataFrame(columns, index=self.nodes)


def idle_by_mode(network: Network, scores: Mapping[str, Scores]) -> list[dict[str, str]]:
    return [Standings(network, scores, mode + 1).idle for mode in range(len(network.mode_ranges))]
