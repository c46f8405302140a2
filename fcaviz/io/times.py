"""Columns of times: dates become seconds since 1970, and years and waves stay plain numbers."""

import datetime
import math
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz.errors import quoted
from fcaviz.io.numbers import NO_VALUE, among, to_numbers
from fcaviz.io.phrases import line_error, listed

# One date or time of day, as people and programs spell it.

DAY = 86_400
_EPOCH = datetime.date(1970, 1, 1).toordinal()
# English, German, French, Spanish, Italian, Dutch and Portuguese, without accents.
_MONTHS = (
    "january januar janner janvier enero gennaio januari janeiro",
    "february februar fevrier febrero febbraio februari fevereiro",
    "march marz maerz mrz mars marzo maart mrt marco",
    "april avril abril aprile",
    "may mai mayo maggio mei maio",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_MONTH_OF = {
    name[:length]: month
    for month, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in (3, 4, len(name))
}
_FILLER = re.compile(
    r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*|st|nd|rd|th|er|of|at|de|t|utc|gmt|[ecmp][sd]t|ces?t|bst"
    r"|[年月日]"
)
_TIME_OF_DAY = r"\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AaPp]\.?[Mm]\.?)?"
# As in Z, CEST, GMT+1, +01:00, -0500 (EST) and Europe/Berlin.
_ZONE = (
    r"(?: ?(?:[Zz]|UTC|MES?Z|MSK|[A-Z]{2,3}T)\b)?(?: ?[+-]\d\d?(?::?\d\d)?)?"
    r"(?: \([A-Z]{3,4}\)|[ \[][A-Z][a-z]+/[A-Za-z_/-]+\]?)?"
)
CLOCK = _TIME_OF_DAY + _ZONE
_NO_DAYS = math.nan, math.nan


def days_of(text: str, day_first: bool = True) -> tuple[float, float]:
    """The first and the last day that a date names, counted from 1970. NaN if it is no date.

    >>> days_of("2 Jan 1970"), days_of("01/02/70", day_first=False), days_of("1970-02")
    ((1, 1), (1, 1), (31, 58))
    """
    if len(text) > 40:
        return _NO_DAYS
    text = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    try:
        if quarter := re.fullmatch(r"(\d{4})[- ]?q([1-4])|q([1-4])[- /]?(\d{4})", text):
            year, last = int(quarter[1] or quarter[4]), 3 * int(quarter[2] or quarter[3])
            return _days(year, last - 2)[0], _days(year, last)[1]
        if week := re.fullmatch(r"(\d{4})-w(\d\d)", text):
            monday = datetime.date.fromisocalendar(int(week[1]), int(week[2]), 1).toordinal()
            return monday - _EPOCH, monday - _EPOCH + 6
        return _days(*_parts(text, day_first))
    except (ValueError, OverflowError):
        return _NO_DAYS


def is_date(text: str) -> bool:
    """Whether this is a day or a month, perhaps with a time of day. A bare number is neither."""
    if text.isdigit() or not re.search(r"\d\d", text):
        return False
    day = re.sub(CLOCK, " ", text[:80], count=1).strip(" ,")
    return any(not math.isnan(days_of(day, first)[0]) for first in (True, False))


def seconds_of(clock: str) -> float:
    """A time of day that matches `CLOCK`, in seconds after its own midnight.

    The zone is not applied, so that 1 January in Berlin stays in its year.

    >>> seconds_of("1:00 PM"), seconds_of("01:00:30+01:00")
    (46800.0, 3630.0)
    """
    time = re.split(rf"(?:{_ZONE})$", clock, maxsplit=1)[0].replace(",", ".")
    hours, minutes, seconds, *_ = *map(float, re.findall(r"\d+(?:\.\d+)?", time)), 0.0
    if hours > 24 or minutes > 59 or seconds >= 61:
        return math.nan
    if half := re.search(r"([ap])\.?m", time.lower()):
        hours = hours % 12 + 12 * (half[1] == "p")
    return (hours * 60 + minutes) * 60 + seconds


def _parts(text: str, day_first: bool) -> tuple[int, ...]:
    """The year, and the month and the day if they are given."""
    if re.search(r"[^\w\s,./'-]|_", text) or re.fullmatch(r"-.*|\d+[.,]\d+", text):
        raise ValueError(text)
    numbers = re.findall(r"\d+", text)
    words = [word for word in re.findall(r"[^\W\d]+", text) if not _FILLER.fullmatch(word)]
    sizes = [len(number) for number in numbers]
    if words and (len(words) > 1 or words[0] not in _MONTH_OF):
        raise ValueError(text)
    if words and (sizes == [4] or re.fullmatch(r"\w+-\d\d", text)):
        return _year(numbers[-1]), _MONTH_OF[words[0]]
    if words:
        year, day = numbers if sizes[:1] == [4] else numbers[::-1]
        return _year(year), _MONTH_OF[words[0]], int(day)
    if sizes == [8]:
        return int(numbers[0][:4]), int(numbers[0][4:6]), int(numbers[0][6:])
    if sizes[:1] == [4] and len(sizes) <= 3:
        return tuple(map(int, numbers))
    if sizes[1:] == [4]:
        return int(numbers[1]), int(numbers[0])
    day, month, year = numbers
    return (_year(year), *map(int, (month, day) if day_first else (day, month)))


def _year(digits: str) -> int:
    if len(digits) not in (2, 4):
        raise ValueError(digits)
    return int(digits) if len(digits) == 4 else 1969 + (int(digits) - 69) % 100


def _days(year: int, month: int | None = None, day: int | None = None) -> tuple[int, int]:
    first = datetime.date(year, 1 if month is None else month, 1 if day is None else day)
    if day is not None:
        after = first.toordinal() + 1
    else:
        after = datetime.date(year + (month or 12) // 12, (month or 12) % 12 + 1, 1).toordinal()
    return first.toordinal() - _EPOCH, after - 1 - _EPOCH


# Columns of times: dates become seconds since 1970, and years and waves stay plain numbers.

DAY_FIRST, MONTH_FIRST = "day first", "month first"
EXCEL, UNIX, COMPACT, NUMBERS = "Excel", "Unix", "yyyymmdd", "numbers"
SPELLINGS = (DAY_FIRST, MONTH_FIRST, EXCEL, UNIX, COMPACT, NUMBERS)

_OPEN = {"inf", "+inf", "infinity", "present", "now", "today", "ongoing", "current", "open"}
_EXCEL_1970 = 25_569
_LAST_SECOND = 253_402_300_799  # of the year 9999
_PROBE = 200
_HOURS_AHEAD = {"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "MEZ": 1}
_HOURS_AHEAD |= {"CEST": 2, "MESZ": 2, "EET": 2, "EEST": 3, "MSK": 3, "JST": 9, "AEST": 10}
_HOURS_AHEAD |= {"AEDT": 11, "EDT": -4, "EST": -5, "CDT": -5, "CST": -6, "MDT": -6, "MST": -7}
_HOURS_AHEAD |= {"PDT": -7, "PST": -8}


def parse_times(
    texts: Sequence[str] | pa.Array,
    lines: Sequence[int] | None = None,
    *,
    end: bool = False,
    spelling: str | None = None,
) -> tuple[np.ndarray, bool]:
    """The times, and whether they are dates. A blank is NaN.

    So is a text that cannot be read, unless `lines` is given to name it in an error. With `end`,
    a month or a year among dates means its last day. `spelling` is one of `SPELLINGS`.

    >>> parse_times(["1970-01-02", "3 Jan 1970", ""])
    (array([ 86400., 172800.,     nan]), True)
    >>> parse_times(["wave 1", "wave 2"])
    (array([1., 2.]), False)
    """
    words = texts if isinstance(texts, pa.Array) else pa.array(texts, pa.large_string())
    spelling = spelling or likely_spellings(words)[0]
    if spelling in (DAY_FIRST, MONTH_FIRST):
        times = _dates(words, spelling == DAY_FIRST, end)
    else:
        times = _from_numbers(words, spelling)
    if spelling != NUMBERS:
        times[np.abs(times) > _LAST_SECOND] = np.nan
    if len(unread := np.flatnonzero(np.isnan(times))):
        rest = words.take(unread)
        times[unread[among(rest, _OPEN)]] = np.inf if end else np.nan
        times[unread[among(rest, {"-inf", "-infinity"})]] = -np.inf
        if lines is not None and (wrong := unreadable(rest, times[unread])).any():
            first = int(unread[wrong.argmax()])
            raise line_error(lines[first], f"has {quoted(words[first].as_py())} for a time")
    return times, spelling != NUMBERS


def last_days(words: pa.Array, times: np.ndarray, spelling: str) -> np.ndarray | None:
    """When each of these times ends, if any is a week, a month, a quarter or a year among dates."""
    if spelling not in (DAY_FIRST, MONTH_FIRST):
        return None
    ends, midnight = (
        times.copy(),
        np.isfinite(times) & (np.nan_to_num(times, posinf=0, neginf=0) % DAY == 0),
    )
    if midnight.any():
        ends[midnight] = _dates(words.filter(midnight), spelling == DAY_FIRST, end=True)
    return ends if (ends > times).any() else None


def zone_note(words: pa.Array, intervals: bool) -> str:
    """What a reader must know if the times are in several zones; else nothing."""
    if len(zones := _sampled_zones(words)) < 2:
        return ""
    several = f"The times are in several zones, such as {listed(zones[:3])}."
    if not intervals:
        return (
            f"{several} Each is kept as its own clock showed it, so that it stays on its own day."
        )
    unknown = [zone for zone in zones if math.isnan(_offset(zone, 0))]
    but = f", unless an end is in {listed(unknown, 'or')}" if unknown else ""
    return (
        f"{several} An interval is kept by the clock of its start, so that it begins on its own "
        f"day and has its true length{but}."
    )


def offsets(words: pa.Array, times: np.ndarray) -> np.ndarray:
    """How many seconds the clock of each time is ahead of UTC. NaN if that is not known.

    >>> offsets(pa.array(["9:00+01:00", "9:00 EST", "9:00"]), np.zeros(3))
    array([  3600., -18000.,     nan])
    """
    found = np.full(len(words), np.nan)
    if _sampled_zones(words):
        zones = _zones(words).dictionary_encode()
        for code, zone in enumerate(zones.dictionary.to_pylist()):
            rows = (zones.indices.to_numpy() == code) & np.isfinite(times)
            by_place = "/" in zone  # whose clocks may change
            found[rows] = [_offset(zone, t) for t in times[rows]] if by_place else _offset(zone, 0)
    return found


def _zones(words: pa.Array) -> pa.Array:
    found = pc.extract_regex(words, rf"{_TIME_OF_DAY}(?P<zone>{_ZONE})")
    return pc.utf8_trim_whitespace(pc.struct_field(found, "zone").fill_null(""))


def _sampled_zones(words: pa.Array) -> list[str]:
    probe = words.take(np.arange(0, len(words), len(words) // (10 * _PROBE) + 1))
    return sorted(set(_zones(probe).to_pylist()) - {""})


def _offset(zone: str, time: float) -> float:
    if given := re.search(r"([+-])(\d\d?):?(\d\d)?(?!\d)", zone):
        return float(given[1] + "60") * (60 * int(given[2]) + int(given[3] or 0))
    if place := re.search(r"\w+/[\w/-]+", zone):
        with suppress(ZoneInfoNotFoundError, ValueError, OverflowError, OSError):
            clock = datetime.datetime(1970, 1, 1) + datetime.timedelta(seconds=time)
            return (ZoneInfo(place[0]).utcoffset(clock) or datetime.timedelta()).total_seconds()
    return 3600 * _HOURS_AHEAD.get(zone.upper(), math.nan)


def unreadable(words: pa.Array, times: np.ndarray) -> np.ndarray:
    """Which words are neither a time nor a way of giving none."""
    wrong = np.isnan(times)
    wrong[wrong] = ~among(words.filter(wrong), NO_VALUE | _OPEN)
    return wrong


def likely_spellings(words: pa.Array, dates: bool | None = None) -> list[str]:
    """The likeliest first; a second is a doubt. `dates` is whether the title promises dates."""
    probe = words.take(np.arange(0, len(words), len(words) // _PROBE + 1))
    probe = probe.filter(~among(probe, NO_VALUE | _OPEN))
    numbers = to_numbers(probe)
    texts = probe.filter(np.isnan(numbers))
    read = np.stack([_dates(texts, day_first, False) for day_first in (True, False)])
    count = (~np.isnan(read)).sum(axis=1)
    numbers = numbers[~np.isnan(numbers)]
    years = ((numbers >= 1000) & (numbers < 3000)).all()
    if count.max() and (years or count.max() >= len(numbers)):
        if count[0] == count[1] and not np.array_equal(read[0], read[1], equal_nan=True):
            return _orders(words)
        return [DAY_FIRST if count[0] >= count[1] else MONTH_FIRST]
    if not len(numbers):
        return [NUMBERS]
    low, high = np.quantile(numbers, [0.05, 0.95], method="nearest")
    if low > 1e7 and high < 3e7 and np.isnan(_dates(probe, True, False)).mean() < 0.1:
        return [COMPACT]
    if high >= 3e8 and low >= high / 20:
        return [UNIX]
    if dates and low > 3000 and high < 80_000:
        return [EXCEL]
    return [EXCEL, NUMBERS] if dates is None and low > 29_000 and high < 55_000 else [NUMBERS]


def _orders(words: pa.Array) -> list[str]:
    """A single day past the 12th settles the order, wherever it stands."""

    def found(pattern: str) -> bool:
        return pc.any(pc.match_substring_regex(words, pattern)).as_py()

    late = r"(1[3-9]|2\d|3[01])"
    if found(rf"^{late}[-/ ]\d\d?[-/ ]"):
        return [DAY_FIRST]
    if found(rf"^\d\d?[-/. ]{late}[-/. ]"):
        return [MONTH_FIRST]
    if found(r"^\d\d?\. ?\d\d?\."):  # those who write dots put the day first
        return [DAY_FIRST]
    return [MONTH_FIRST, DAY_FIRST] if found(r"\d ?[AaPp][Mm]") else [DAY_FIRST, MONTH_FIRST]


def _from_numbers(words: pa.Array, spelling: str) -> np.ndarray:
    if spelling == COMPACT:
        return _dates(words, True, False)
    numbers = to_numbers(words)
    unread = np.isnan(numbers)
    if spelling == NUMBERS:
        if unread.all():  # labels, such as wave 1 or T1
            label = r"^\pL{1,12}[ _.-]?(\d{1,4})$"
            return to_numbers(pc.replace_substring_regex(words, label, r"\1"))
        return numbers
    if spelling == EXCEL:
        numbers = np.round((np.clip(numbers, -1e9, 1e9) - _EXCEL_1970) * DAY)
    elif not unread.all():  # in seconds, or in thousandths, millionths or billionths of one
        size = np.median(np.abs(numbers[~unread]))
        numbers = numbers / 1000.0 ** np.searchsorted([1e11, 1e14, 1e17], size)
    numbers[unread] = _dates(words.filter(unread), True, False)
    return numbers


def _dates(words: pa.Array, day_first: bool, end: bool) -> np.ndarray:
    stamp = pa.timestamp("us")
    for offset in (None, r"(:\d\d(?:\.\d+)?)(?:Z|[+-]\d\d(?::?\d\d)?)$"):
        with suppress(pa.ArrowInvalid):
            for part in (words[:3], words):  # failing at each word is slow
                own = pc.replace_substring_regex(part, offset, r"\1") if offset else part
                moments = own.cast(stamp)
            return moments.cast(pa.int64()).to_numpy() / 1e6
    # However many moments there are, they share few days and few times of day.
    parts = pc.extract_regex(words, rf"(?s)^(?P<before>.*?)(?P<clock>{CLOCK}|$)(?P<after>.*)")
    before, clock, after = (parts.field(k) for k in range(3))
    days = pc.binary_join_element_wise(before, after, pa.scalar(" ", words.type))
    days, clock = pc.utf8_trim(days, " ,").dictionary_encode(), clock.dictionary_encode()
    day = np.array([days_of(text, day_first)[end] for text in days.dictionary.to_pylist()], float)
    second = np.array([seconds_of(text) if text else 0.0 for text in clock.dictionary.to_pylist()])
    return day[days.indices.to_numpy()] * DAY + second[clock.indices.to_numpy()]
