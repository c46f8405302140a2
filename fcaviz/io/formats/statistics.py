"""The data files of Stata (.dta) and SPSS (.sav), which hold one table."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import pandas as pd

from fcaviz._base import limits
from fcaviz.errors import Cancelled, InputError
from fcaviz.io.content import Content
from fcaviz.io.decode import tidy
from fcaviz.io.grid import Grid
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import listed
from fcaviz.io.table.frame import frame_grid, read_frame
from fcaviz.network import Network

# From the coded variables of Stata and SPSS to the texts that a person would have typed.

Labels = dict[Any, str]

_NO_ANSWER = re.compile(
    r"missing|n/?a|no (answer|response|one|nomination)|nobody|not (applicable|answered|asked)"
    r"|refus(ed|al)|don.?t know|dk|keine angabe|wei(ß|ss) nicht",
    re.IGNORECASE,
)
_PERSON = re.compile(
    r"(id|ego|alter|source|target|from|to|sender|receiver|resp(ondent)?|nomin\w+|(best_?)?friend)"
    r"_?(id)?_?\d*",
    re.IGNORECASE,
)
_AMOUNT = re.compile(
    r"weight|strength|value|freq|count(?![yr])|rating|closeness|wave|time|year", re.I
)


def with_labels(
    table: pd.DataFrame, labels: Mapping[str, Labels], of_ties: bool, log: ReadLog
) -> pd.DataFrame:
    """A label replaces its code if every answer in the variable has one, and all differ.

    In a table `of_ties`, codes stay where they count: in weights, times, and marks of 0 and 1.
    """
    table, labels = table.copy(), {title: dict(labels.get(title, {})) for title in table}
    blanked = []
    for title, own in labels.items():
        unanswered = [code for code, label in own.items() if _NO_ANSWER.fullmatch(label.strip())]
        if (missing := table[title].isin(unanswered)).any():
            blanked += [own[code] for code in table[title][missing].unique()]
            table[title] = table[title].mask(missing)
    usable = {title: own for title, own in labels.items() if _covers(own, table[title])}
    if of_ties:
        usable = {t: own for t, own in usable.items() if not _counts(table, t, log)}
        usable = _with_people_alike(table, usable)
    for title, column in table.items():
        if title in usable:
            table[title] = column.map({code: tidy(label) for code, label in usable[title].items()})
        elif column.dtype == "float32":  # as a double, 0.1 would gain digits
            table[title] = column.astype(str).astype(float)
    if usable:
        log.note(f"Read the value labels of {listed(list(usable))} in place of the codes.")
    if blanked:
        log.note(f"Read the answers {listed(list(dict.fromkeys(blanked)))} as missing.")
    return table


def _covers(labels: Labels, column: pd.Series) -> bool:
    found = [labels.get(value) for value in column.dropna().unique()]
    return bool(found) and all(found) and len(set(found)) == len(found)


def _counts(table: pd.DataFrame, title: str, log: ReadLog) -> bool:
    column, time = table[title], log.options.time
    asked = [log.options.weight, *(time if isinstance(time, tuple) else [time])]
    names = title.casefold(), str(list(table).index(title) + 1)
    chosen = any(str(name).casefold() in names for name in asked if name is not None)
    marks = column.dropna().isin([0, 1]).all() and (column == 0).any()
    return bool(chosen or _AMOUNT.match(title) or (marks and not _PERSON.fullmatch(title)))


def _with_people_alike(table: pd.DataFrame, usable: dict[str, Labels]) -> dict[str, Labels]:
    """Where only `alter` has labels, `ego` must not keep the codes of the same people."""
    people = [t for t in table.select_dtypes("number") if _PERSON.fullmatch(t)]
    people = [title for title in people if table[title].notna().any()]
    known = {code: label for title in people for code, label in usable.get(title, {}).items()}
    if all(title in usable for title in people) or not known:
        return usable
    rest = {title: own for title, own in usable.items() if title not in people}
    everyone = pd.concat([table[title] for title in people])
    return rest | dict.fromkeys(people, known) if _covers(known, everyone) else rest


# The data files of Stata (.dta) and SPSS (.sav), which hold one table.

NAME = "Stata or SPSS"
_STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x00-\x02]\x01\x00")
_SPSS, _SPSS_ZIPPED = b"$FL2", b"$FL3"


def recognises(content: Content) -> bool:
    return bool(_STATA.match(content.data)) or content.data.startswith((_SPSS, _SPSS_ZIPPED))


def read(content: Content, log: ReadLog) -> Network:
    return read_frame(_frame(content, log, of_ties=True), log)


def cells(content: Content, log: ReadLog) -> Grid:
    """A table of attributes: the variables' names, and then a row per case."""
    return frame_grid(_frame(content, log, of_ties=False))


def _frame(content: Content, log: ReadLog, of_ties: bool) -> pd.DataFrame:
    program, reader = ("Stata", _stata) if _STATA.match(content.data) else ("SPSS", _spss)
    with _library(program):
        table, labels = reader(content.data)
    if table.empty:
        raise InputError(f"The {program} file has no cases.")
    return with_labels(table, labels, of_ties, log)


@contextmanager
def _library(program: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, Cancelled):
        raise
    except Exception:  # the libraries let out whatever a damaged byte sets off
        raise InputError(f"The {program} file is damaged or cut off.") from None


def _stata(data: bytes) -> tuple[pd.DataFrame, dict[str, Labels]]:
    """Stata's missing values, from . to .z, come as NaN."""
    if data.startswith(b"<") and b"</stata_dta>" not in data[-100:]:
        raise EOFError
    with pd.read_stata(io.BytesIO(data), convert_categoricals=False, iterator=True) as reader:
        titles = list(reader.variable_labels())
        # pandas has no public way to the number of cases, or to each variable's set of labels.
        rows, sets = reader._nobs, reader._lbllist
        limits.check_size(edges=rows, cells=rows * len(titles), verb="declares")
        table, labels = reader.read(), reader.value_labels()
    return table, {title: labels.get(name, {}) for title, name in zip(titles, sets, strict=True)}


def _spss(data: bytes) -> tuple[pd.DataFrame, dict[str, Labels]]:
    """The values that the file declares missing come as NaN."""
    try:
        import pyreadstat
    except ImportError:
        raise InputError(
            "Reading SPSS files needs pyreadstat: run “pip install pyreadstat”, "
            "or save the file as CSV, Excel or Stata."
        ) from None
    about = pyreadstat.read_sav(io.BytesIO(data), metadataonly=True)[1]
    rows, width = about.number_rows or 0, max(sum(about.variable_storage_width.values()) // 8, 1)
    limits.check_size(edges=rows, cells=rows * width, verb="declares")
    if data.startswith(_SPSS) and rows * len(about.column_names) > len(data):
        raise EOFError
    most = min(limits.MAX_EDGES, limits.MAX_CELLS // width) + 1  # it may not declare its length
    table = pyreadstat.read_sav(io.BytesIO(data), row_limit=0 if rows > 0 else most)[0]
    limits.check_size(edges=len(table), cells=len(table) * width)
    return table, about.variable_value_labels
