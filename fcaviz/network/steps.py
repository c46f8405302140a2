"""The steps from the network as read to the one that is analysed.

A step is plain data, so that the app, the command line and Python share it, and it can be saved,
undone and put into words.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar, Literal

import numpy as np
import pandas as pd

from fcaviz._base.arguments import check_names
from fcaviz._base.progress import Progress
from fcaviz.errors import InputError, quoted
from fcaviz.network import clock, transform
from fcaviz.network.records import MERGINGS, Merging, Records, checked_records
from fcaviz.network.significance import LEVEL
from fcaviz.network.transform import project
from fcaviz.network.wording import RECORD, Noun, bar_text, name_list

if TYPE_CHECKING:
    from fcaviz.network.network import Network
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any, TypeVar

__path__: list[str] = []  # pickled networks name modules below this one: see `_released`


@dataclass(frozen=True)
class Step:
    """`key` names the step in files and links. Both wordings get the network before the step."""

    key: ClassVar[str]

    @property
    def slot(self) -> object:
        """The app and the commands keep one step in each."""
        return self.key

    def apply(self, network: Network, progress: Progress) -> Network:
        raise NotImplementedError

    def label(self, network: Network) -> str:
        """A few words, for a chip or a caption."""
        raise NotImplementedError

    def action(self, network: Network) -> str:
        """What was done, to follow "We" in a methods paragraph."""
        raise NotImplementedError


# The steps that choose among the records and ties: by a column, time, sign and weight.

MOST_KINDS = 30  # of tie, in a column that is offered
_KIND_TITLES = ("type", "kind", "relation", "relationship", "layer", "interaction", "category")


@dataclass(frozen=True)
class Where(Step):
    """The records that have one of these values in a further column, compared as text."""

    key = "where"
    column: str
    values: tuple[str, ...]

    def __post_init__(self) -> None:
        listed = isinstance(self.values, list | tuple) and self.values
        if not listed or not all(type(text) is str for text in (self.column, *self.values)):
            raise InputError("To keep records by a column, name it and at least one value.")
        object.__setattr__(self, "values", tuple(dict.fromkeys(self.values)))

    @property
    def slot(self) -> object:
        return self.key, self.column

    def apply(self, network: Network, progress: Progress) -> Network:
        columns = _further_columns(network)
        if not columns:
            raise InputError(
                _too_late(network, "further columns", "records")
                or "The ties have no further columns to choose by."
            )
        check_names([self.column], columns, "further column")
        codes, values = _coded(columns[self.column])
        for value in self.values:
            if value not in values:
                raise InputError(
                    f"No record has {quoted(value)} in {quoted(self.column)}, which holds "
                    f"{name_list([*map(quoted, values)], 8) or 'nothing'}."
                )
        kept = np.isin(codes, [code for code, value in enumerate(values) if value in self.values])
        if not (kept & network.records.current).any():
            raise InputError("All those records were removed later: choose a period first.")
        return transform.with_records(network, network.records.take(kept))

    def label(self, network: Network) -> str:
        return f"{self.column} = {name_list(self.values, 3, 'or')}"

    def action(self, network: Network) -> str:
        values = name_list([f"“{value}”" for value in self.values], len(self.values), "or")
        return f"kept the records whose “{self.column}” is {values}"


def tie_kinds(network: Network) -> dict[str, list[str]]:
    """The further columns that sort the records into a few kinds, each with its values."""
    found = {title: _coded(column)[1] for title, column in _further_columns(network).items()}
    most = min(MOST_KINDS, len(network.records) - 1)
    return {title: values for title, values in found.items() if 1 < len(values) <= most}


def merged_kinds(network: Network) -> dict[str, list[str]]:
    """Those of `tie_kinds` whose title speaks of kinds of tie, and that no step chose by."""
    chosen = {step.column for step in network.steps if isinstance(step, Where)}
    titles = {*_further_columns(network)} - chosen
    named = [title for title in titles if title.lower().rstrip("s").endswith(_KIND_TITLES)]
    return {t: values for t, values in tie_kinds(network).items() if t in named} if named else {}


def _too_late(network: Network, lost: str, wanted: str) -> str:
    """Why not, if an earlier step has made new ties out of the records."""
    made = {"projection": "A projection has", "mutual": "Mutual ties have"}
    causes = (made[step.key] for step in network.steps if step.key in made)
    return next((f"{cause} no {lost}: choose the {wanted} first." for cause in causes), "")


def _further_columns(network: Network) -> dict[str, pd.Series]:
    columns = network.records.columns
    return {} if columns is None else {str(title): column for title, column in columns.items()}


def _coded(column: pd.Series) -> tuple[np.ndarray, list[str]]:
    """Each record's place among the values, or -1 for a blank."""
    codes, values = pd.factorize(column)
    return codes, [value_text(value) for value in values.tolist()]


def value_text(value: object) -> str:
    """A column with gaps holds the code 2 as 2.0."""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)


@dataclass(frozen=True)
class Period(Step):
    """The records whose time or interval touches the period, both ends included."""

    key = "period"
    start: str | None = None
    end: str | None = None

    def __post_init__(self) -> None:
        ends = [end for end in (self.start, self.end) if end is not None]
        if not ends or not all(isinstance(end, str) for end in ends):
            raise InputError("A period needs a start, an end, or both.")

    def touches(self, network: Network) -> np.ndarray:
        records = network.records
        if records.span is None or records.start is None or records.finish is None:
            raise InputError(
                _too_late(network, "times", "period") or "The ties have no times to choose from."
            )
        first = -math.inf if self.start is None else clock.stretch(self.start, records)[0]
        last = math.inf if self.end is None else clock.stretch(self.end, records)[1]
        if first > last:
            raise InputError(f"The period ends before it starts: {clock.span_text(records)}.")
        return (records.start <= last) & (records.finish >= first)

    def apply(self, network: Network, progress: Progress) -> Network:
        records, inside = network.records, self.touches(network)
        if not inside.any():
            cause = f"There is no record {self._words(network)}"
            raise InputError(f"{cause}: {clock.span_text(records)}.")
        kept = transform.with_records(network, replace(records.take(inside), last_state=False))
        assert records.start is not None
        if timeless := int(np.isnan(records.start).sum()):
            return kept.with_note(f"Left out {RECORD.count(timeless)} without a time.")
        return kept

    def _words(self, network: Network) -> str:
        # A bare 4 would not read as a time.
        unit = "" if network.records.dated or clock.in_years(network.records) else "time "
        if self.start == self.end:
            return f"of {unit}{self.start}"
        if self.start is None:
            return f"up to {unit}{self.end}"
        return f"from {unit}{self.start} {'on' if self.end is None else f'to {self.end}'}"

    def label(self, network: Network) -> str:
        words = self._words(network).removeprefix("of ")
        return words.removeprefix("from ") if self.end else words

    def action(self, network: Network) -> str:
        return f"kept the records {self._words(network)}"


@dataclass(frozen=True)
class Sign(Step):
    """The records of one sign. Negative ones then weigh their absolute value."""

    key = "sign"
    keep: Literal["positive", "negative"] = "positive"

    def __post_init__(self) -> None:
        if self.keep not in ("positive", "negative"):
            raise InputError(f"The sign must be positive or negative, not {self.keep!r}.")

    def apply(self, network: Network, progress: Progress) -> Network:
        records = network.records
        weight = np.ones(len(records)) if records.weight is None else records.weight
        kept = weight > 0 if self.keep == "positive" else weight < 0
        if not (kept & records.current).any():
            raise InputError(f"No record is {self.keep}: {weights_text(weight)}.")
        strengths = None if records.weight is None else np.abs(weight)
        return transform.with_records(network, replace(records, weight=strengths).take(kept))

    def label(self, network: Network) -> str:
        return f"{self.keep} ties"

    def action(self, network: Network) -> str:
        return f"kept the {self.keep} records" + (
            ", by their size" if self.keep == "negative" else ""
        )


@dataclass(frozen=True)
class Merge(Step):
    """How the weights of a pair's records make its tie's weight."""

    key = "merge"
    by: Merging = "sum"

    def __post_init__(self) -> None:
        if self.by not in MERGINGS:
            raise InputError(f"Records merge by sum, count, mean or max, not {self.by!r}.")

    def apply(self, network: Network, progress: Progress) -> Network:
        return network.replace(records=replace(network.records, merging=self.by))

    def label(self, network: Network) -> str:
        return f"weight = {self.by} of records"

    def action(self, network: Network) -> str:
        what = {"count": "number", "max": "greatest"}.get(self.by, self.by)
        return f"weighed each tie by the {what} of its records"


@dataclass(frozen=True)
class Threshold(Step):
    """The ties that weigh at least so much."""

    key = "threshold"
    least: float

    def __post_init__(self) -> None:
        if type(self.least) not in (int, float) or not abs(self.least) < 1e300:
            raise InputError(f"A threshold must be a number, not {self.least!r}.")

    def passes(self, network: Network) -> np.ndarray:
        # The margin lets 0.7 + 0.1 pass 0.8.
        return network.weights >= self.least - 1e-12 * abs(self.least)

    def apply(self, network: Network, progress: Progress) -> Network:
        kept = self.passes(network)
        if not kept.any():
            raise InputError(
                f"No tie weighs {self.least:.12g} or more: {weights_text(network.weights)}."
            )
        return transform.with_ties(network, kept)

    def label(self, network: Network) -> str:
        return f"weight ≥ {self.least:.12g}"

    def action(self, network: Network) -> str:
        return f"kept the ties that weigh at least {self.least:.12g}"


def weights_text(weights: np.ndarray) -> str:
    if not len(weights):
        return "the network has no ties"
    low, high = weights.min(), weights.max()
    return f"the weights run from {low:.12g} to {high:.12g}" if low < high else f"all weigh {low:g}"


# The steps that turn, project or trim the network.


@dataclass(frozen=True)
class Reverse(Step):
    key = "reverse"

    def apply(self, network: Network, progress: Progress) -> Network:
        if not network.directed:
            raise InputError("Only a directed network has arcs to reverse.")
        return network.replace(records=replace(network.records, ends=network.records.ends[:, ::-1]))

    def label(self, network: Network) -> str:
        return "arcs reversed"

    def action(self, network: Network) -> str:
        return "reversed all arcs"


@dataclass(frozen=True)
class Mutual(Step):
    """The arcs that are returned, as undirected ties. Each weighs as much as its lighter arc."""

    key = "mutual"

    def apply(self, network: Network, progress: Progress) -> Network:
        if not network.directed:
            raise InputError("Only a directed network has arcs that may be returned.")
        source, target = network.edges.astype(np.int64).T
        arcs, returns = source * len(network) + target, target * len(network) + source
        back = np.searchsorted(arcs, returns).clip(max=len(arcs) - 1)
        own, other = network.weights, network.weights[back]
        lighter = (own < other) | ((own == other) & (source < target))
        if not (kept := (arcs[back] == returns) & lighter).any():
            raise InputError("No arc is returned, so there is no mutual tie.")
        # Like a projection it has no times: a later period could not tell when an arc came back.
        ties, _ = checked_records(Records(network.edges[kept], own[kept]), len(network), True)
        mutual = transform.with_records(network, ties)
        return transform.ignore_direction(mutual).replace(notes=network.notes)

    def label(self, network: Network) -> str:
        return "mutual ties"

    def action(self, network: Network) -> str:
        weighing = " that weigh as much as their lighter arc" if network.weighted else ""
        return f"kept the returned arcs, as undirected ties{weighing}"


@dataclass(frozen=True)
class Swap(Step):
    key = "swap"

    def apply(self, network: Network, progress: Progress) -> Network:
        if network.modes is None:
            raise InputError("Only a two-mode network has modes to swap.")
        nodes = np.roll(np.arange(len(network)), network.modes[1])
        swapped = transform.renumbered(network, nodes, network.modes[1])
        records = replace(swapped.records, ends=swapped.records.ends[:, ::-1])
        return swapped.replace(records=records, wording=network.wording.swapped())

    def label(self, network: Network) -> str:
        return "modes swapped"

    def action(self, network: Network) -> str:
        return "swapped the two modes"


@dataclass(frozen=True)
class Projection(Step):
    """One mode, tied where two nodes share at least `shared` neighbours."""

    key = "projection"
    mode: int
    shared: int = 1

    def __post_init__(self) -> None:
        if type(self.mode) is not int or self.mode not in (1, 2):
            raise InputError(f"The mode to project onto must be 1 or 2, not {self.mode!r}.")
        _check_whole(self.shared, 1, "The number of shared neighbours")

    def apply(self, network: Network, progress: Progress) -> Network:
        projection = project(network, self.mode, self.shared)
        if self.shared == 1:
            return projection
        if not len(projection.edges):
            most = project(network, self.mode).weights.max(initial=0)
            own, other = self._nouns(network)
            raise InputError(
                f"No two {own.many} share {other.count(self.shared)}: the most is {most:,.0f}."
            )
        return transform.with_records(projection, projection.records)

    def _nouns(self, network: Network) -> tuple[Noun, Noun]:
        return network.mode_nouns[self.mode - 1], network.mode_nouns[2 - self.mode]

    def label(self, network: Network) -> str:
        own, other = self._nouns(network)
        least = f", ≥ {other.count(self.shared)} shared" if self.shared > 1 else ""
        return f"projected onto {own.many}{least}"

    def action(self, network: Network) -> str:
        own, other = self._nouns(network)
        shared = other.count(self.shared)
        return f"projected onto the {own.many}, tying two that share at least {shared}"


@dataclass(frozen=True)
class Backbone(Step):
    """The projected ties that chance rarely gives: see `Network.backbone`."""

    key = "backbone"
    samples: int | None = None
    seed: int = 0
    level: float = LEVEL
    corrected: bool = True

    def __post_init__(self) -> None:
        _check_whole(1 if self.samples is None else self.samples, 1, "The number of samples")
        _check_whole(self.seed, 0, "The seed")
        if type(self.level) is not float or not 0 < self.level < 1:
            raise InputError(
                f"The level must lie between 0 and 1, as 0.05 does, not {self.level!r}."
            )
        if type(self.corrected) is not bool:
            raise InputError(f"corrected must be True or False, not {self.corrected!r}.")

    def apply(self, network: Network, progress: Progress) -> Network:
        from fcaviz.network.backbone import significant_ties  # loads numba

        found = [pair for pair in network.history if isinstance(pair[1], Projection)]
        if not found:
            raise InputError("A backbone is that of a projection: project onto one mode first.")
        two_mode, projection = found[0]
        assert isinstance(projection, Projection)
        nodes = two_mode.mode_ranges[projection.mode - 1]
        place = {name: row for row, name in enumerate(two_mode.names[nodes.start : nodes.stop])}
        rows = two_mode.adjacency[nodes.start : nodes.stop]
        other = two_mode.mode_ranges[2 - projection.mode]
        kept, notes = significant_ties(
            rows[:, other.start : other.stop],
            np.array([place[name] for name in network.names], dtype=np.int32)[network.edges],
            samples=self.samples,
            seed=self.seed,
            level=self.level,
            corrected=self.corrected,
            progress=progress,
        )
        if not kept.any():
            raise InputError(" ".join(["The backbone is empty.", *notes]))
        return transform.with_ties(network, kept).replace(notes=(*network.notes, *notes))

    def label(self, network: Network) -> str:
        level = f" at {100 * self.level:g}%" if self.level != LEVEL else ""
        return f"backbone{level}" if self.corrected else f"uncorrected backbone{level}"

    def action(self, network: Network) -> str:
        bar = bar_text(self.level, self.corrected)
        drawn = (
            f"{self.samples:,} samples, seed {self.seed}" if self.samples else f"seed {self.seed}"
        )
        return f"kept the backbone under the fixed degree sequence model, {bar} ({drawn})"


@dataclass(frozen=True)
class Core(Step):
    """The greatest part in which every node has at least k neighbours, with direction ignored."""

    key = "core"
    k: int

    def __post_init__(self) -> None:
        _check_whole(self.k, 0, "The k of a k-core")

    def apply(self, network: Network, progress: Progress) -> Network:
        from fcaviz.network.cores import core_numbers  # loads numba

        cores = core_numbers(network.symmetric)
        if self.k > (deepest := cores.max(initial=0)):
            raise InputError(
                f"The network has no {self.k}-core: its deepest is the {deepest}-core."
            )
        return transform.subnetwork(network, np.flatnonzero(cores >= self.k))

    def label(self, network: Network) -> str:
        return f"{self.k}-core"

    def action(self, network: Network) -> str:
        return f"kept the {self.k}-core"


@dataclass(frozen=True)
class Largest(Step):
    key = "largest"

    def apply(self, network: Network, progress: Progress) -> Network:
        component = transform.components(network)
        largest = np.bincount(component, minlength=1).argmax()
        return transform.subnetwork(network, np.flatnonzero(component == largest))

    def label(self, network: Network) -> str:
        return "largest component"

    def action(self, network: Network) -> str:
        return "kept the largest component"


def _check_whole(value: object, least: int, what: str) -> None:
    if type(value) is not int or value < least:
        raise InputError(f"{what} must be a whole number from {least} up, not {value!r}.")


# Taking steps, and keeping them in order.

S = TypeVar("S", bound=Step)

# The order in which the app and the command line take them.
ORDER = (
    Where,
    Period,
    Sign,
    Merge,
    Threshold,
    Reverse,
    Mutual,
    Swap,
    Projection,
    Backbone,
    Core,
    Largest,
)


def take_step(network: Network, step: Step, progress: Progress | None = None) -> Network:
    """The network after the step, with a note on it and the way back."""
    progress = progress or Progress()
    progress.check()
    after = step.apply(network, progress)
    action, left = step.action(network), ""
    if (len(after), len(after.edges)) != (len(network), len(network.edges)):
        left = f": {after.size_text}"
    noted = after.with_note(f"{action[0].upper()}{action[1:]}{left}.")
    return noted.replace(history=(*network.history, (network, step)))


def find(steps: Iterable[Step], kind: type[S]) -> S | None:
    return next((step for step in steps if isinstance(step, kind)), None)


def placed(steps: Iterable[Step], new: Step) -> tuple[Step, ...]:
    """With `new` in place of the step in its slot, or else where `ORDER` puts it."""
    steps = tuple(steps)
    slots = [step.slot for step in steps]
    place = slots.index(new.slot) if new.slot in slots else _place(steps, type(new))
    while place < len(steps) and steps[place].key == new.key and slots[place] != new.slot:
        place += 1
    return (*steps[:place], new, *(step for step in steps[place:] if step.slot != new.slot))


def stage_before(network: Network, kind: type[Step]) -> Network:
    """The network that a step of this kind is taken on, or would be."""
    return [*(before for before, _ in network.history), network][_place(network.steps, kind)]


def _place(steps: tuple[Step, ...], kind: type[Step]) -> int:
    kinds = [type(step) for step in steps]
    if kind in kinds:
        return kinds.index(kind)
    later = ORDER[ORDER.index(kind) :]
    return next((at for at, other in enumerate(kinds) if other in later), len(steps))


def without(steps: Iterable[Step], kind: type[Step]) -> tuple[Step, ...]:
    """Less the steps of this kind, and the backbone with its projection."""
    gone = (kind, Backbone) if kind is Projection else kind
    return tuple(step for step in steps if not isinstance(step, gone))


def origin_modes(network: Network) -> tuple[int, ...]:
    """For each of its modes, which mode of the network as read that is."""
    modes = (1, 2)[: len(network.origin.mode_ranges)]
    for step in network.steps:
        if isinstance(step, Swap):
            modes = modes[::-1]
        elif isinstance(step, Projection):
            modes = (modes[step.mode - 1],)
    return modes


def matching_nodes(old: Network, new: Network) -> list[int | None]:
    """Each node's index in another version of the network, by name; None if it is absent there."""

    def keys(network: Network) -> Iterable[tuple[int, str]]:
        modes = np.array(origin_modes(network))[network.mode - 1].tolist()
        return zip(modes, network.names, strict=True)

    place = {key: node for node, key in enumerate(keys(new))}
    return [place.get(key) for key in keys(old)]


def dump_steps(steps: Iterable[Step]) -> list[dict[str, Any]]:
    return [{"step": step.key, **_as_json(asdict(step))} for step in steps]


def _as_json(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: list(v) if isinstance(v, tuple) else v for name, v in fields.items()}


def load_steps(saved: object) -> tuple[Step, ...]:
    kinds: Mapping[str, Any] = {kind.key: kind for kind in ORDER}
    try:
        if not isinstance(saved, list):
            raise TypeError
        return tuple(
            kinds[entry["step"]](**{name: v for name, v in entry.items() if name != "step"})
            for entry in saved
        )
    except (TypeError, KeyError):
        raise InputError("The saved steps are damaged.") from None
