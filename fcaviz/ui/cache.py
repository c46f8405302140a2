"""Results by content, shared by all visitors, within a bound on memory.

A key is a hash of the function and all its input, so only someone who has the same network can
reach a result.
"""

import dataclasses
import hashlib
import math
import os
import pickle
import sys
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Mapping
from functools import partial
from itertools import islice
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from fcaviz._base.host import MB, memory_share
from fcaviz.network import Network

T = TypeVar("T")


def cache_bytes() -> int:
    """For each of two caches. The libraries and the work in hand need most of a small container."""
    chosen = os.environ.get("FCAVIZ_CACHE_MB", "")
    return int(chosen) * MB if chosen.isdecimal() else memory_share(1000 * MB, 1 / 6, 600 * MB)


MOST_BYTES = cache_bytes()
MOST_RESULTS = 2000
MISSING: Any = object()


class _Entry(NamedTuple):
    result: Any
    size: int
    used: float


class Cache:
    """Drops the least recently used results first, and those not used for `seconds`."""

    def __init__(self, most_bytes: int = MOST_BYTES, seconds: float = math.inf) -> None:
        self._most_bytes, self._seconds = most_bytes, seconds
        self._entries: OrderedDict[str, _Entry] = OrderedDict()
        self._bytes = 0
        self._lock = threading.RLock()

    def get(self, key: str) -> Any:
        with self._lock:
            self._trim()
            if key not in self._entries:
                return MISSING
            self._entries[key] = entry = self._entries.pop(key)._replace(used=time.monotonic())
            return entry.result

    def put(self, key: str, result: Any) -> None:
        size = _size(result)
        with self._lock:
            self.pop(key)
            self._entries[key] = _Entry(result, size, time.monotonic())
            self._bytes += size
            self._trim()

    def pop(self, key: str) -> Any:
        with self._lock:
            result = self.get(key)
            if result is not MISSING:
                self._bytes -= self._entries.pop(key).size
            return result

    def _trim(self) -> None:
        while self._entries and (
            self._bytes > self._most_bytes
            or len(self._entries) > MOST_RESULTS
            or next(iter(self._entries.values())).used < time.monotonic() - self._seconds
        ):
            self._bytes -= self._entries.popitem(last=False)[1].size


RESULTS = Cache()


def cached(function: Callable[..., T], *args: Any, **kwargs: Any) -> T:
    """Call a quick function once per input. Slow ones belong in `jobs.compute`.

    The result is shared, so do not change it.
    """
    key = content_key(function, args, kwargs)
    result = RESULTS.get(key)
    if result is MISSING:
        result = function(*args, **kwargs)
        RESULTS.put(key, result)
    return result


def content_key(*parts: Any) -> str:
    return hashlib.blake2b(repr(_content(parts)).encode(errors="replace")).hexdigest()


def _content(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float | np.generic | range):
        return value
    if isinstance(value, Network):
        return (
            value.fingerprint,
            value.title,
            value.notes,
            value.doubts,
            _content(value.history[-1:]),
        )
    if hasattr(value, "fingerprint"):
        return value.fingerprint
    if isinstance(value, list | tuple):
        return [item if type(item) is int else _content(item) for item in value]
    if isinstance(value, Mapping):
        return [_content(item) for item in value.items()]
    if isinstance(value, partial):
        return _content((value.func, value.args, value.keywords))
    if callable(value) and hasattr(value, "__qualname__"):
        if "<" in value.__qualname__:
            raise TypeError("A lambda or closure hides its input from the cache.")
        return value.__module__, value.__qualname__, _content(getattr(value, "__self__", None))
    if dataclasses.is_dataclass(value):
        fields = [getattr(value, field.name) for field in dataclasses.fields(value)]
        return type(value).__qualname__, _content(fields)
    if isinstance(value, np.ndarray) and value.dtype != object:
        return value.shape, value.dtype.str, hashlib.blake2b(value.tobytes()).hexdigest()
    return hashlib.blake2b(value if isinstance(value, bytes) else pickle.dumps(value)).hexdigest()


def _size(value: Any, depth: int = 6) -> int:
    """Roughly the bytes held, judging a long collection by a sample."""
    if isinstance(value, np.ndarray):
        return value.nbytes
    if isinstance(value, pd.DataFrame):
        return int(value.memory_usage().sum())
    parts = getattr(value, "__dict__", value)
    if isinstance(parts, Mapping):
        parts = list(parts.values())
    if not depth or not isinstance(parts, list | tuple | set | frozenset) or not parts:
        return sys.getsizeof(value)
    sample = list(islice(parts, 0, None, len(parts) // 16 + 1))
    inner = sum(_size(part, depth - 1) for part in sample) * len(parts) // len(sample)
    return sys.getsizeof(parts) + inner
