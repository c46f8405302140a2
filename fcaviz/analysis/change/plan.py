"""From what a user asks for to the levels of a sweep."""

import calendar
import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from fcaviz.errors import InputError, LimitError
from fcaviz.network import Network, Noun, Records, clock, levels
from fcaviz.network.levels import MANY, UNITS, Length, has_hours, natural_length, periods
from fcaviz.network.steps import (
    Period,
    Projection,
    Step,
    Threshold,
    find,
    placed,
    stage_before,
    without,
)
from fcaviz.network.wording import RECORD

# The levels of a sweep. Users call them its steps, a word that in code means a network's steps.

By = Literal["time", "weight"]

MOST_LEVELS = 200


@dataclass(frozen=True)
class Level:
    """One period or threshold, and all the `steps` that lead to its network.

    `label` is for data, as in "2011-03"; `tick` for an axis, "Mar 2011"; and `phrase` for a
    sentence, "in March 2011".
    """

    label: str
    tick: str
    phrase: str
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Plan:
    """`noun` is what one level is called, and `axis` the title of an axis along them."""

    by: By
    levels: tuple[Level, ...]
    noun: Noun
    axis: str
    notes: tuple[str, ...] = ()
    listed: bool = False  # whether the user named each level
    chosen: tuple[int, ...] = ()  # the levels to mark: those of the user's own period or threshold


def too_many(count: int, way_on: str) -> LimitError:
    size = f"{count:,}" if count < 10**9 else "over a billion"
    return LimitError(
        f"That makes {size} steps, and a sweep takes {MOST_LEVELS} at most: {way_on}."
    )


# How long the periods of a sweep are, and which periods that makes.

_NAMED = re.compile(r"(\d{0,9})\s*(year|month|week|day|hour)s?")


class Span(NamedTuple):
    """A period, as its ends are typed. `label` names it, and `last` names its end."""

    label: str
    last: str
    start: str
    end: str


def spans_of(length: Length, records: Records) -> list[Span]:
    """The periods that cover the records' times, if a sweep can take so many."""
    if (count := length.count(records)) > MOST_LEVELS:
        coarser = natural_length(records, MOST_LEVELS // 2)
        every = f"every {coarser}, which makes {coarser.count(records)}"
        raise too_many(count, f"try {every}, or choose a shorter period")
    # Fractional times end just short of the next period, so only the label makes a name.
    return [
        Span(label, label.rpartition(" to ")[2], period.start or "", period.end or "")
        for label, period, _, _ in periods(records, length)
    ]


def parsed_length(every: str) -> Length:
    if (named := _NAMED.fullmatch(every.lower())) and int(named[1] or 1):
        return Length(named[2], int(named[1] or 1))
    with suppress(ValueError):
        if 1e-100 < float(every) < 1e15:
            return Length(float(every))
    raise InputError(
        "A period lasts a year, month, week, day or hour, several such as “3 months”, or a number "
        f"over 0; not “{every}”."
    )


def usual_lengths(records: Records) -> list[Length]:
    """Those worth offering, from coarse to fine. The natural one is among them."""
    usual = [natural_length(records)]
    if records.dated:
        usual += [*map(Length, UNITS), Length("month", 3), Length("year", 5)]
        usual += [Length("hour")] if has_hours(records) else []
    else:
        usual += [natural_length(records, most) for most in (3, 6, 11, 21, MANY)]
    counts = {length: length.count(records) for length in usual}
    fitting = [k for k in counts if k == usual[0] or 1 < counts[k] <= MOST_LEVELS]
    return sorted(fitting, key=counts.__getitem__)


# The periods of a sweep by time.

_RANGE = re.compile(r"\s+to\s+|\.\.")


def has_times(network: Network) -> bool:
    return stage_before(network, Period).records.span is not None


def offered_lengths(network: Network) -> tuple[str, list[str]]:
    """The natural length of a period, and all that are worth offering, as one would type them."""
    times = _bounded_times(network)
    return str(natural_length(times)), [str(length) for length in usual_lengths(times)]


def plan_periods(
    network: Network, at: Sequence[str] | None, every: str | None, cumulative: bool
) -> Plan:
    records, times = stage_before(network, Period).records, _bounded_times(network)
    noun = Noun("period", "periods")
    if at:
        spans = sorted(map(_typed_span, at), key=lambda span: _moments(span, records)[::-1])
        # Cumulative periods differ only in their ends.
        spans = list({_moments(span, records)[cumulative:]: span for span in spans}.values())
    else:
        length = natural_length(times) if every is None else parsed_length(every)
        spans = spans_of(length, times)
        unit = "year" if length.unit == 1 and clock.in_years(records) else length.unit
        if isinstance(unit, str) and length.times == 1:
            noun = Noun(unit, f"{unit}s")
    start, end = _bounds(network)
    low, high = _moments(Span("", "", start, end), records)
    found, notes = [], []
    for span in spans:
        first, last = _moments(span, records)
        if last < low or first > high:
            notes.append(f"{span.label} lies outside the chosen period, so it is no step.")
            continue
        if last > high or (first < low and not cumulative):
            notes.append(f"The chosen period covers only a part of {span.label}.")
        begins = start if cumulative or first < low else span.start
        steps = placed(network.steps, Period(begins or None, end if last > high else span.end))
        label = span.last if cumulative else span.label
        found.append(Level(label, *_words(label, records, cumulative), steps))
    if not found:
        raise InputError(notes[0])
    if records.start is not None and (timeless := int(np.isnan(records.start).sum())):
        notes.append(f"Left out {RECORD.count(timeless)} without a time.")
    axis = "Time" if noun.one == "period" else noun.one.capitalize()
    axis += ", cumulative" if cumulative else ""
    return Plan("time", tuple(found), noun, axis, tuple(notes))


def _typed_span(text: str) -> Span:
    start, end = (_RANGE.split(text, maxsplit=1) * 2)[:2]
    return Span(start if start == end else f"{start} to {end}", end, start, end)


def _moments(span: Span, records: Records) -> tuple[float, float]:
    first = clock.stretch(span.start, records)[0] if span.start else -math.inf
    last = clock.stretch(span.end, records)[1] if span.end else math.inf
    if first > last or (span.label and not (span.start and span.end)):
        raise InputError(f"The period “{span.label}” needs a start, and an end after that.")
    return first, last


def _bounds(network: Network) -> tuple[str, str]:
    """The ends of the chosen period, or of the overlap of several; empty if open."""
    records = stage_before(network, Period).records
    chosen = [step for step in network.steps if isinstance(step, Period)]
    starts, ends = [p.start for p in chosen if p.start], [p.end for p in chosen if p.end]
    return (
        max(starts, key=lambda text: clock.stretch(text, records)[0], default=""),
        min(ends, key=lambda text: clock.stretch(text, records)[1], default=""),
    )


def _bounded_times(network: Network) -> Records:
    """The records of the chosen period, with their times cut to it."""
    records = stage_before(network, Period).records
    if records.span is None or records.start is None or records.finish is None:
        raise InputError("The ties have no times: name a column of times, or sweep by weight.")
    if (bounds := _bounds(network)) == ("", ""):
        return records
    low, high = _moments(Span("", "", *bounds), records)
    inside = (records.start <= high) & (records.finish >= low)
    # An open interval may touch a period that lies beyond every time that the records name.
    first = min(max(low, records.span[0]), high)
    last = max(min(high, records.span[1]), first)
    if clock.in_years(records) and last == high:  # the last moment of a year stands for the year
        first, last = min(first, math.floor(last)), math.floor(last)
    start, end = records.start[inside], records.finish[inside]
    start, end = np.where(start < first, first, start), np.where(end > high, last, end)
    return Records(records.ends[inside], start=start, end=end, dated=records.dated)


def _words(label: str, records: Records, cumulative: bool) -> tuple[str, str]:
    """A period for an axis, and for a sentence."""
    ends = label.split(" to ")
    if not records.dated:
        short, long = ends, ends if clock.in_years(records) else [f"time {ends[0]}", *ends[1:]]
        word = "in" if clock.in_years(records) else "at"
    else:
        short, long = (
            [_date(end, list(months)) for end in ends]
            for months in (calendar.month_abbr, calendar.month_name)
        )
        word = "on" if label.count("-") > 1 else "in"
    phrase = f"from {long[0]} to {long[1]}" if ends[1:] else f"{word} {long[0]}"
    days = ends[1:] and records.dated and label.count("-") > 2  # too long for an axis
    return short[0] if days else "–".join(short), f"up to {long[0]}" if cumulative else phrase


def _date(text: str, months: Sequence[str]) -> str:
    """
    >>> [_date(text, calendar.month_abbr) for text in ("2011", "2011-03", "2011-03-07")]
    ['2011', 'Mar 2011', '7 Mar 2011']
    """
    if parts := re.fullmatch(r"(\d{4})-(\d\d)(?:-0?(\d+))?( .*)?", text):
        return f"{parts[3] or ''} {months[int(parts[2])]} {parts[1]}{parts[4] or ''}".strip()
    return text


# The thresholds of a sweep by weight. Those of a projection count shared neighbours.

USUAL = 10  # thresholds
FEWEST_TIES = 10  # a round threshold that leaves fewer ranks next to nobody


def has_weights(network: Network) -> bool:
    """Whether a threshold can tell the ties apart."""
    weights = _weighed(network).weights
    return len(weights) > 0 and weights.min() < weights.max()


def plan_thresholds(network: Network, at: Sequence[str] | None, every: str | None) -> Plan:
    projection, chosen = find(network.steps, Projection), chosen_threshold(network)
    weighed = _weighed(network)
    if not has_weights(network) and not (at and (projection or weighed.weighted)):
        raise InputError(_no_weights(weighed, projection is not None))
    weights = (
        weighed.weights if chosen is None else weighed.weights[Threshold(chosen).passes(weighed)]
    )
    if at:
        found = sorted({_number(text, "A threshold must be a number") for text in at})
    else:
        found = _round_thresholds(weights) if every is None else _multiples(weights, every)
        if chosen is not None:
            found[0] = chosen
        if projection:
            found = sorted({float(math.ceil(least)) for least in found})
    notes = [
        f"{least:.12g} lies below the chosen threshold, {chosen:.12g}, so it is no step."
        for least in found
        if chosen is not None and least < chosen
    ]
    if not (found := found[len(notes) :]):
        raise InputError(notes[-1])
    nouns = stage_before(network, Projection).mode_nouns
    shared = nouns[2 - projection.mode] if projection else None
    steps = [_step(projection, least) for least in found]
    return Plan(
        "weight",
        tuple(_level(network, *pair, shared) for pair in zip(steps, found, strict=True)),
        Noun("threshold", "thresholds"),
        f"Shared {shared.many} that make a tie" if shared else "Weight that makes a tie",
        tuple(notes),
    )


def _weighed(network: Network) -> Network:
    """The network whose weights the thresholds cut."""
    if find(network.steps, Projection):
        return network.with_steps(network.steps[: len(stage_before(network, Projection).steps) + 1])
    return stage_before(network, Threshold)


def chosen_threshold(network: Network) -> float | None:
    """The threshold that the network has already, from which the sweep rises."""
    later = network.steps[len(_weighed(network).steps) :]
    chosen = [step.least for step in later if isinstance(step, Threshold)]
    if (projection := find(network.steps, Projection)) and projection.shared > 1:
        chosen.append(projection.shared)
    return max(chosen, default=None)


def _no_weights(weighed: Network, projected: bool) -> str:
    if projected:
        return "All tied pairs share equally many neighbours, so no threshold tells them apart."
    if weighed.weighted:
        return f"All ties weigh {weighed.weights[0]:.12g}, so no threshold tells them apart."
    ways = "name a column of weights" + (", or project onto one mode" if weighed.modes else "")
    return f"The ties have no weights: {ways}."


def _round_thresholds(weights: np.ndarray) -> list[float]:
    found = levels.thresholds(weights, USUAL)
    if len(found) == len(np.unique(weights)):
        return found
    enough = [least for least in found if (weights >= least).sum() >= FEWEST_TIES]
    return found[: max(len(enough), 3)]


def _multiples(weights: np.ndarray, every: str) -> list[float]:
    gap = _number(every, "The gap between thresholds must be a number")
    if gap < 1e-100:
        raise InputError(f"The gap between thresholds must be over 0, not {every}.")
    low, high = float(weights.min()), float(weights.max())
    first, last = math.floor(low / gap + 1e-9) + 1, math.floor(high / gap + 1e-9)
    if (count := last - first + 2) > MOST_LEVELS:
        coarser = 10.0 ** math.ceil(math.log10((high - low) / (MOST_LEVELS / 2)))
        raise too_many(count, f"try every {coarser:.12g}")
    return [low, *(float(f"{k * gap:.12g}") for k in range(first, last + 1))]


def _number(text: str, rule: str) -> float:
    with suppress(ValueError):
        if abs(float(text)) < 1e200:
            return float(text)
    raise InputError(f"{rule}, not “{text}”.")


def _step(projection: Projection | None, least: float) -> Step:
    if projection is None:
        return Threshold(least)
    if least != int(least):
        raise InputError(f"Shared neighbours come in whole numbers, not {least:.12g}.")
    return Projection(projection.mode, int(least))


def _level(network: Network, step: Step, least: float, shared: Noun | None) -> Level:
    label = f"{least:.12g}"
    shown = label.replace("-", "−")
    phrase = f"at weight ≥ {shown}"
    if shared:
        phrase = f"at ≥ {shown} shared {shared.form(int(least))}"
    return Level(label, f"≥ {shown}", phrase, placed(network.steps, step))


# From what a user asks for to the levels of a sweep.

At = str | float | Iterable[object] | None
Every = str | float | None


def possible_sweeps(network: Network) -> list[By]:
    able: dict[By, bool] = {"time": has_times(network), "weight": has_weights(network)}
    return [by for by in able if able[by]]


def plan_sweep(
    network: Network, by: str, at: At = None, every: Every = None, cumulative: bool = False
) -> Plan:
    """The periods or thresholds that `sweep_ranks` would take, in rising order."""
    if not isinstance(network, Network):
        raise InputError("A sweep needs a Network: use read_network or Network.from_networkx.")
    if by not in ("time", "weight"):
        raise InputError(f"A sweep is by time or by weight, not by {by!r}.")
    if at is not None and every is not None:
        raise InputError("Give either the steps themselves (at) or their length (every), not both.")
    typed, length = _typed(at), None if every is None else str(every).strip()
    if by == "time":
        plan = plan_periods(network, typed, length, cumulative)
    elif cumulative:
        raise InputError("Only periods accumulate: a threshold keeps all heavier ties anyway.")
    else:
        plan = plan_thresholds(network, typed, length)
    return replace(plan, listed=typed is not None)


def whole_range(steps: Sequence[Step], by: By) -> tuple[Step, ...]:
    """The steps, less the period or threshold that would cut a sweep over it short."""
    if by == "time":
        return without(steps, Period)
    if (projection := find(steps, Projection)) is None:
        return without(steps, Threshold)
    # A threshold before the projection is about other weights than the shared neighbours.
    at = steps.index(projection)
    return (*steps[:at], Projection(projection.mode), *without(steps[at + 1 :], Threshold))


def with_chosen(plan: Plan, network: Network) -> Plan:
    """Marks the levels that this network's own period touches, or that of its threshold."""
    if plan.by == "weight":
        least = chosen_threshold(network)
        label = None if least is None else f"{least:.12g}"
        return replace(
            plan, chosen=tuple(at for at, k in enumerate(plan.levels) if k.label == label)
        )
    if (bounds := _bounds(network)) == ("", ""):
        return plan
    records = stage_before(network, Period).records
    (low, high), before, chosen = _moments(Span("", "", *bounds), records), -math.inf, []
    for at, level in enumerate(plan.levels):
        period = find(level.steps, Period) or Period()
        first, last = _moments(Span("", "", period.start or "", period.end or ""), records)
        if low <= last and (first <= high if period.start else before < high):  # else cumulative
            chosen.append(at)
        before = last
    return replace(plan, chosen=tuple(chosen))


def _typed(at: At) -> list[str] | None:
    if at is None:
        return None
    given = at.split(",") if isinstance(at, str) else at if isinstance(at, Iterable) else [at]
    typed = [text for item in given if (text := _text(item))]
    if not typed:
        raise InputError("No step was named: list some, as in 10,50,100.")
    if len(set(typed)) > MOST_LEVELS:
        raise too_many(len(set(typed)), "name fewer")
    return typed


def _text(item: object) -> str:
    """A year may come as 2004.0, and a day as its midnight."""
    if isinstance(item, float):
        return f"{item:.15g}"
    return item.strip() if isinstance(item, str) else str(item).removesuffix(" 00:00:00")
