"""The times of records, to and from the text that people type and read."""

import math
import re
from typing import Any

import numpy as np

from fcaviz.errors import InputError
from fcaviz.network.records import Records

DAY = 86_400.0
_DATE = re.compile(r"\d{4}(-\d\d(-\d\d([ T]\d\d:\d\d(:\d\d(\.\d+)?)?)?)?)?")


def in_years(records: Records) -> bool:
    """Whether the times are plain numbers that look like years."""
    span = records.span
    return not records.dated and span is not None and span[0] >= 1000 and span[1] < 3000


def stretch(text: str, records: Records) -> tuple[float, float]:
    """The first and the last moment of a typed time: "2004" is the whole of that year."""
    text = text.strip()
    if records.dated and (quarter := re.fullmatch(r"(\d{4})[- ]?[Qq]([1-4])", text)):
        months = [f"{quarter[1]}-{3 * int(quarter[2]) - back:02}" for back in (2, 0)]
        return stretch(months[0], records)[0], stretch(months[1], records)[1]
    try:
        if records.dated and _DATE.fullmatch(text):
            moment = np.datetime64(text.replace(" ", "T"))
            following = moment + lasting(1, moment)
            return _seconds(moment), math.nextafter(_seconds(following), -math.inf)
        if in_years(records) and _DATE.fullmatch(text):
            return int(text[:4]), math.nextafter(int(text[:4]) + 1, -math.inf)
        if not records.dated and math.isfinite(number := float(text)):
            return number, number
    except ValueError:
        pass
    form = "a date such as 2011, 2011-03 or 2011-03-25" if records.dated else "a number"
    raise InputError(f"The time “{text}” is not {form}: {span_text(records)}.")


def time_text(time: float, dated: bool) -> str:
    """
    >>> time_text(2004.0, False), time_text(86400.0, True), time_text(86460.0, True)
    ('2004', '1970-01-02', '1970-01-02 00:01:00')
    """
    if not dated:
        return f"{time:.15g}"
    return str(np.datetime64(math.floor(time), "s")).replace("T", " ").removesuffix(" 00:00:00")


def span_text(records: Records) -> str:
    if records.span is None:
        return "the records have no times"
    first, last = (time_text(time, records.dated) for time in records.span)
    return f"the records run from {first} to {last}" if first != last else f"all are of {first}"


def as_column(times: np.ndarray, dated: bool) -> np.ndarray:
    """Times for a table: dates as such, whole numbers as integers, and open ends as missing."""
    known = np.isfinite(times)
    if dated:
        ticks = np.floor(np.where(known, times, 0) * 1000 + 0.5).astype("datetime64[ms]")
        return np.where(known, ticks, np.datetime64("NaT", "ms"))
    whole = known.all() and (times == np.floor(times)).all() and (np.abs(times) < 2**53).all()
    return times.astype(np.int64) if whole else np.where(known, times, np.nan)


def lasting(count: int, like: np.datetime64) -> Any:
    """So many of the moment's own units: years, months, days or finer."""
    return np.array(count, dtype=like.dtype.str.replace("M8", "m8"))[()]


def _seconds(moment: np.datetime64) -> float:
    return float(moment.astype("datetime64[us]").astype(np.int64)) / 1e6
