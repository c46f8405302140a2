"""Tables that are not text: data frames, and rows that a format has cut into cells."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz._base import limits
from fcaviz.io.grid import Grid
from fcaviz.io.options import ReadLog
from fcaviz.io.table.read import read_table
from fcaviz.network import Network
from fcaviz.network.names import value_text


def read_frame(frame: pd.DataFrame, log: ReadLog) -> Network:
    """The index is left out. The titles count as line 1, as if the frame were saved as CSV."""
    return read_table(frame_grid(frame), log, header=True)


def read_rows(
    rows: Sequence[Sequence[str]],
    log: ReadLog,
    titles: Sequence[str] | None = None,
    lines: Sequence[int] | None = None,
) -> Network:
    """`lines` has the line of each row in its file."""
    grid = Grid.of(rows if titles is None else [titles, *rows], first_line=0)
    numbers = np.arange(len(rows)) + 1 + (titles is not None) if lines is None else np.array(lines)
    if titles is not None:
        numbers = np.append(max(numbers[0] - 1, 1) if len(rows) else 1, numbers)
    return read_table(replace(grid, lines=numbers[grid.lines]), log, header=titles is not None)


def frame_grid(frame: pd.DataFrame) -> Grid:
    """A row of titles, then the values as text."""
    height, width = frame.shape
    limits.check_size(cells=height * width)
    cells = np.empty((height + 1, width), dtype=np.int32)
    cells[0] = np.arange(width)
    words, count = [pa.array(list(map(str, frame.columns)), pa.large_string())], width
    for position in range(width):
        codes, texts = _distinct(frame.iloc[:, position])
        cells[1:, position] = count + np.where(codes < 0, len(texts), codes)
        words += [texts, pa.array([""], pa.large_string())]
        count += len(texts) + 1
    found = pa.DictionaryArray.from_arrays(cells.ravel(), pa.concat_arrays(words))
    return Grid.encode(found, np.full(height + 1, width), np.arange(height + 1) + 1)


def _distinct(column: pd.Series) -> tuple[np.ndarray, pa.Array]:
    """Each value's index, or -1 if it is missing, and the texts. 1.0 is written as 1."""
    try:
        codes, values = pd.factorize(column)
    except TypeError:  # lists of names
        codes, values = pd.factorize(column.map(_text, na_action="ignore"))
    if isinstance(values, pd.DatetimeIndex):
        texts = _moments(values)
    elif pd.api.types.is_integer_dtype(values) or isinstance(values.dtype, pd.StringDtype):
        texts = pa.array(values)
    else:
        texts = pa.array([_text(value) for value in values.tolist()], pa.large_string())
    texts = texts.combine_chunks() if isinstance(texts, pa.ChunkedArray) else texts
    return codes, pc.cast(texts, pa.large_string())


def _moments(values: pd.DatetimeIndex) -> pa.Array:
    """As pandas writes them, which it does slowly if they have a zone. Whole days need none."""
    clocks = values.tz_localize(None)
    texts = clocks.astype(str)
    if values.tz and not clocks.is_normalized:
        which, ahead = pd.factorize((clocks - values.tz_convert(None)) // pd.Timedelta(minutes=1))
        zones = [f"{'-' if m < 0 else '+'}{abs(m) // 60:02}:{abs(m) % 60:02}" for m in ahead]
        texts += pd.Index(zones)[which]
    return pa.array(texts)


def _text(value: object) -> str:
    if isinstance(value, list | set | np.ndarray):
        return "; ".join(map(_text, value))
    return value_text(value)
