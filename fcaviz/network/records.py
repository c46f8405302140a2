"""The rows of the user's data, and the ties that derive from them."""

from __future__ import annotations

import hashlib
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import sparse

from fcaviz.errors import InputError
from fcaviz.network.wording import RECORD, TIE, Noun

Merging = Literal["sum", "count", "mean", "max"]
MERGINGS: tuple[Merging, ...] = get_args(Merging)


@dataclass(frozen=True, eq=False)
class Records:
    """One row per record: two nodes, and perhaps a weight, a time or interval, and more columns.

    A tie is the records of one pair, merged. `Network.build` checks the table and sets `directed`.

    Parameters
    ----------
    ends : array
        A pair of node indices for each record.
    weight : array, optional
    start, end : array, optional
        Plain numbers, such as years or waves. Without `end` each time is an instant. An infinite
        end is open, and NaN is no time.
    dated : bool, default False
        Whether the times are seconds since 1970.
    columns : DataFrame, optional
        Further data.
    last_state : bool, default False
        Whether only the records that never end make ties, as in a file that records removals.
    record : array, optional
        A record with gaps in its time takes a row for each spell, and those share a number here.
    merging : {"sum", "count", "mean", "max"}, default "sum"
        How the weights of a pair's records make its tie's.
    directed : bool, default False

    Examples
    --------
    >>> import fcaviz
    >>> records = fcaviz.Records([(0, 1), (0, 1), (1, 2)], weight=[2, 3, 1])
    >>> fcaviz.Network.build("directed", "abc", records).weights.tolist()
    [5.0, 1.0]
    """

    ends: np.ndarray
    weight: np.ndarray | None = None
    start: np.ndarray | None = None
    end: np.ndarray | None = None
    dated: bool = False
    columns: pd.DataFrame | None = None
    last_state: bool = False
    record: np.ndarray | None = None
    merging: Merging = "sum"
    directed: bool = False

    def __len__(self) -> int:
        return len(self.ends)

    def take(self, rows: np.ndarray) -> Records:
        """The rows of a mask, or of a list of positions."""
        weight, start, end, record = (
            None if values is None else values[rows]
            for values in (self.weight, self.start, self.end, self.record)
        )
        columns = None if self.columns is None else self.columns.iloc[rows].reset_index(drop=True)
        ends = self.ends.compress(rows, axis=0) if rows.dtype == bool else self.ends[rows]
        return replace(
            self, ends=ends, weight=weight, start=start, end=end, columns=columns, record=record
        )

    def with_pairs(self, pairs: np.ndarray) -> Records:
        """With further records that weigh 1 and hold at all times."""

        def longer(values: np.ndarray | None, filler: float) -> np.ndarray | None:
            return None if values is None else np.append(values, np.full(len(pairs), filler))

        rows = range(len(self) + len(pairs))
        record = self.record
        if record is not None:
            record = np.append(record, record.max(initial=0) + 1 + np.arange(len(pairs)))
        return replace(
            self,
            record=record,
            ends=np.concatenate([self.ends, pairs]).astype(np.int32),
            weight=longer(self.weight, 1),
            start=longer(self.start, -np.inf),
            end=longer(self.finish, np.inf),
            columns=None if self.columns is None else self.columns.reindex(rows),
        )

    @property
    def finish(self) -> np.ndarray | None:
        """When each record ends; for an instant, that is when it starts."""
        return self.start if self.end is None else self.end

    @cached_property
    def span(self) -> tuple[float, float] | None:
        """The first and the last time that any record names."""
        named = [t[np.isfinite(t)] for t in (self.start, self.end) if t is not None]
        times = np.concatenate([np.empty(0), *named])
        return (float(times.min()), float(times.max())) if len(times) else None

    @cached_property
    def current(self) -> np.ndarray:
        """Which records make ties: all but those that a later one removed."""
        if self.last_state and self.end is not None:
            return self.end == np.inf
        return np.ones(len(self), dtype=bool)

    @cached_property
    def edges(self) -> np.ndarray:
        """The ties: sorted pairs without repeats, with the lower node first unless directed."""
        keys = np.sort(self._keys()[self.current])
        distinct = keys[np.diff(keys, prepend=-1) != 0]
        edges = np.column_stack([distinct >> 32, distinct & 0xFFFFFFFF]).astype(np.int32)
        edges.flags.writeable = False
        return edges

    @cached_property
    def tie(self) -> np.ndarray:
        """Each record's row in `edges`, or -1 if it was removed."""
        keys, rows = self._keys(), np.flatnonzero(self.current)
        rows = rows[np.argsort(keys[rows])]
        tie = np.full(len(self), -1, dtype=np.int32)
        tie[rows] = np.cumsum(np.diff(keys[rows], prepend=-1) != 0) - 1
        return tie

    @cached_property
    def leading(self) -> np.ndarray:
        """One row of each current record: its first spell."""
        if self.record is None:
            return self.current
        leading, rows = np.zeros(len(self), dtype=bool), np.flatnonzero(self.current)
        leading[rows[np.unique(self.record[rows], return_index=True)[1]]] = True
        return leading

    @property
    def count(self) -> int:
        """The number of current records."""
        return int(self.leading.sum())

    @cached_property
    def mirrored(self) -> np.ndarray:
        """Which rows only list an undirected record again, from its other end."""
        backward = self.ends[:, 0] > self.ends[:, 1]
        one_way = not backward.any() or backward.all()
        if self.directed or one_way or len(self.edges) == len(self):
            return np.zeros(len(self), dtype=bool)
        alike = pd.factorize(self._row_hashes(None))[0]
        return backward != (np.bincount(alike, 2.0 * backward - 1) > 0)[alike]

    @cached_property
    def weights(self) -> np.ndarray:
        """The weight of each tie."""
        size = len(self.edges)
        if self.weight is None and size == len(self):
            weights = np.ones(size)
        else:
            whole = self.take(~self.mirrored) if self.mirrored.any() else self
            each = np.ones(len(whole)) if whole.weight is None else whole.weight
            weights = _merged(whole.tie[whole.leading], each[whole.leading], size, self.merging)
        weights.flags.writeable = False
        return weights

    @cached_property
    def fingerprint(self) -> bytes:
        """The same for the same records in any order."""
        digest = hashlib.blake2b(self.edges.tobytes(), digest_size=16)
        bare = self.weight is None and self.start is None and self.columns is None
        if not bare or (~self.mirrored).sum() > len(self.edges):
            titles = None if self.columns is None else list(self.columns)
            digest.update(repr((self.dated, self.last_state, self.merging, titles)).encode())
            digest.update(np.sort(self._row_hashes(self.columns)[~self.mirrored]).tobytes())
            digest.update(b"" if self.record is None else self.weights.tobytes())
        return digest.digest()

    def _keys(self) -> np.ndarray:
        source, target = self.ends.astype(np.int64).T
        if not self.directed:
            source, target = np.minimum(source, target), np.maximum(source, target)
        return source << 32 | target

    def _row_hashes(self, columns: pd.DataFrame | None) -> np.ndarray:
        own = [self._keys(), self.weight, self.start, self.finish]
        table = pd.DataFrame({k: v for k, v in enumerate(own) if v is not None}, copy=False)
        table = table if columns is None else pd.concat([table, columns], axis=1, ignore_index=True)
        return pd.util.hash_pandas_object(table, index=False).to_numpy()


def _merged(tie: np.ndarray, weight: np.ndarray, size: int, merging: Merging) -> np.ndarray:
    if merging == "max":
        greatest = np.full(size, -np.inf)
        np.maximum.at(greatest, tie, weight)
        return greatest
    count = np.bincount(tie, minlength=size).astype(float)
    if merging == "count":
        return count
    total = np.bincount(tie, weight, size)
    return total / count if merging == "mean" else total


# Records as a network keeps them: in range, without loops, and in one normal form.


def checked_records(
    given: ArrayLike | Records, size: int, directed: bool
) -> tuple[Records, list[str]]:
    """The records among `size` nodes, and notes on what was dropped or merged."""
    records = given if isinstance(given, Records) else Records(_index_pairs(given))
    ends = _index_pairs(records.ends)
    if len(ends) and (ends.min() < 0 or ends.max() >= size):
        raise InputError("A tie names a node that the network does not have.")
    weight, start, end = (
        None if values is None else np.array(values, dtype=float)
        for values in (records.weight, records.start, records.end)
    )
    columns = records.columns
    columns = None if columns is None or columns.columns.empty else columns.reset_index(drop=True)
    record = records.record
    if record is not None:
        record = np.asarray(record) if len(np.unique(record)) < len(record) else None
    if any(v is not None and len(v) != len(ends) for v in (weight, start, end, columns, record)):
        raise InputError("The records' columns differ in length.")
    if weight is not None:
        weight[np.isnan(weight)] = 1
        if np.isinf(weight).any():
            raise InputError("A weight is infinite.")
    records = replace(
        records,
        ends=ends.astype(np.int32),
        weight=None if weight is None or (weight == 1).all() else weight,
        columns=columns,
        record=record,
        directed=directed,
    )
    records, notes = _with_times(records, start, end), []
    if loops := int((ends[:, 0] == ends[:, 1]).sum()):
        records = records.take(ends[:, 0] != ends[:, 1])
        notes.append(f"Dropped {Noun('self-loop', 'self-loops').count(loops)}.")
    current, ties = records.count, len(records.edges)
    if current > ties and records.start is None:
        notes.append(f"Merged {Noun('repeated tie', 'repeated ties').count(current - ties)}.")
    elif current > ties:
        notes.append(f"Merged {RECORD.count(current)} into {TIE.count(ties)}.")
    for values in (records.ends, records.weight, records.start, records.end):
        if values is not None:
            values.flags.writeable = False
    return records, notes


def _index_pairs(given: ArrayLike) -> np.ndarray:
    no_pairs = "Each tie must be a pair of nodes: give weights and times as Records."
    try:
        ends = np.asarray(given)
    except ValueError:  # rows of different lengths
        raise InputError(no_pairs) from None
    if not ends.ndim or (ends.size and ends.shape[-1] != 2 and (ends.ndim > 1 or ends.size % 2)):
        raise InputError(no_pairs)
    if ends.dtype.kind in "iu":
        return ends.reshape(-1, 2)
    with suppress(TypeError, ValueError):
        if not (ends.astype(float) % 1).any():
            return ends.astype(float).astype(np.int64).reshape(-1, 2)
    raise InputError("A tie is two indices into the names: for pairs of names, use from_pandas.")


def _with_times(records: Records, start: np.ndarray | None, end: np.ndarray | None) -> Records:
    """A missing end beside a known one is open, and times that say nothing are none."""
    if end is not None:
        start = np.full(len(end), np.nan) if start is None else start
        no_start, no_end = np.isnan(start), np.isnan(end)
        start[no_start & ~no_end], end[no_end & ~no_start] = -np.inf, np.inf
        if (start > end).any():
            raise InputError("A record ends before it starts.")
        if np.array_equal(start, end, equal_nan=True) and not records.last_state:
            end = None
    if not any(times is not None and np.isfinite(times).any() for times in (start, end)):
        return replace(records, start=None, end=None, dated=False, last_state=False)
    return replace(records, start=start, end=end)


def boolean_matrix(rows: ArrayLike, columns: ArrayLike, shape: tuple[int, int]) -> sparse.csr_array:
    """A CSR matrix with sorted int32 indices, true at the given cells."""
    cells = np.asarray(rows, dtype=np.int32), np.asarray(columns, dtype=np.int32)
    matrix = sparse.csr_array((np.ones(len(cells[0]), dtype=bool), cells), shape=shape)
    matrix.sum_duplicates()
    return matrix
