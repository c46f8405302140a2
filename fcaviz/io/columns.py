"""Give attribute columns their type."""

from collections.abc import Collection

import numpy as np
import pandas as pd
import pyarrow as pa

from fcaviz.errors import quoted
from fcaviz.io.numbers import NO_VALUE, among, to_numbers
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import listed
from fcaviz.io.vocabulary import IDS, key, tokens
from fcaviz.io.write import GAPS

_ID_TITLES = {"doi", "eid", "ut", "orcid", "pmid", "url", "link", "unnamed0", "row"}


def typed(
    table: pd.DataFrame, verbatim: Collection[str] = (), gaps: Collection[str] = ()
) -> pd.DataFrame:
    """Columns of numbers become numeric, blanks and `gaps` become missing, and empty columns go.

    The columns in `verbatim` stay as they are.
    """
    columns = {
        title: column if title in verbatim else _typed(column, gaps)
        for title, column in table.reset_index(drop=True).items()
    }
    return pd.DataFrame(columns, index=range(len(table))).dropna(axis=1, how="all")


def gaps_in(data: bytes) -> Collection[str]:
    """A file's words for no value. Where its titles have no quotes, a quoted NA is text."""
    if b'"' in data[: data.find(b"\n")][:5]:
        return GAPS
    return [word for word in GAPS if f'"{word}"'.encode() not in data]


def note_gaps(texts: pd.DataFrame, table: pd.DataFrame, log: ReadLog) -> None:
    """Where `typed` made a `table` in which a word of a text column is no value."""
    for title, column in table.select_dtypes(exclude="number").items():
        words = texts[title].reset_index(drop=True)[column.isna()].dropna().str.strip()
        if len(words := words[words != ""]):
            said = listed(words.replace("<NA>", "NA").unique().tolist())
            log.note(f"In the column {quoted(str(title))}, {said} was read as no value.")


def is_id_title(title: str) -> bool:
    """
    >>> [is_id_title(title) for title in ("other_id", "ResponseId", "DOI", "paid")]
    [True, True, True, False]
    """
    words = tokens(title) or ("",)
    return words[-1] in IDS or key(title) in _ID_TITLES or words[0] == "id"


def without_ids(table: pd.DataFrame, log: ReadLog) -> pd.DataFrame:
    """A column that only identifies its node is no variable to compare nodes by."""

    def identifies(title: str) -> bool:
        values = table[title][table[title].notna() & (table[title] != "")]
        counting = key(title) in ("unnamed", "column1") and values.astype(str).str.isdigit().all()
        return (is_id_title(title) or counting) and len(values) > 1 and values.is_unique

    if ids := [title for title in table if identifies(title)]:
        log.note(f"Left out the columns of ids: {listed(ids)}.")
    return table.drop(columns=ids)


def nearly_numeric(table: pd.DataFrame) -> dict[str, str]:
    """For each text column that is mostly numbers, the first entry that is not one."""
    found = {}
    for title, column in table.select_dtypes(exclude="number").items():
        texts = column.dropna().tolist()
        unknown = np.isnan(to_numbers(pa.array(texts, pa.large_string())))
        if 0 < unknown.mean() <= 0.25:
            found[str(title)] = texts[unknown.argmax()]
    return found


def _typed(column: pd.Series, gaps: Collection[str]) -> pd.Series:
    if pd.api.types.is_numeric_dtype(column):
        return column
    texts = column.astype("str").fillna("").str.strip()
    first = pa.array(texts[:100].tolist(), pa.large_string())
    if (np.isnan(to_numbers(first)) & ~among(first, NO_VALUE)).any():
        return _without_gaps(texts, gaps)
    words = pa.array(texts.tolist(), pa.large_string())
    numbers = to_numbers(words)
    unknown = np.isnan(numbers)
    if unknown.all() or (unknown & ~among(words, NO_VALUE)).any() or _are_codes(texts):
        return _without_gaps(texts, gaps)
    whole = not unknown.any() and (numbers == np.floor(numbers)).all() and abs(numbers).max() < 1e15
    return pd.Series(numbers.astype(np.int64) if whole else numbers)


def _without_gaps(texts: pd.Series, words: Collection[str]) -> pd.Series:
    """NA stays among codes of two capitals, where it is Namibia or North America."""
    gaps = texts.isin(["", *words])
    if (namibia := texts == "NA").any():
        others = texts[~gaps].drop_duplicates()
        if len(others) > 1 and others.str.fullmatch("[A-Z]{2}").all():
            gaps &= ~namibia
    return texts.where(~gaps)


def _are_codes(texts: pd.Series) -> bool:
    """As numbers, a long id would lose digits, and a postcode its leading zero."""
    return bool(texts.str.fullmatch(r"\d{16,}|0\d{3,}").any())
