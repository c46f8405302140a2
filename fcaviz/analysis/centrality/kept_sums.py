"""The sums behind a network's latest scores, so that explaining a score does not mine again."""

import threading
from collections.abc import Callable
from functools import partial
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.registry import options_for
from fcaviz.network import Network

T = TypeVar("T")

KEPT = 6  # results per network, which go when the network does


class KeptSums(Generic[T]):
    """A function that always computes when it is called, and keeps its latest results."""

    def __init__(self, key: str, compute: Callable[[Network, Options, Progress], T]) -> None:
        self._key, self._compute = key, compute
        self._kept: WeakKeyDictionary[Network, dict[Options, T]] = WeakKeyDictionary()
        self._lock = threading.Lock()

    def __call__(self, network: Network, options: Options, progress: Progress) -> T:
        result = self._compute(network, options, progress)
        with self._lock:
            kept = self._kept.setdefault(network, {})
            kept[options_for([self._key], options)] = result
            if len(kept) > KEPT:
                del kept[next(iter(kept))]
        return result

    def reuse_or_compute(self, network: Network, options: Options, progress: Progress) -> T:
        """A result kept for an equal network and the same options, or else a new one."""
        options = options_for([self._key], options)
        with self._lock:
            found = [(other, kept.get(options)) for other, kept in self._kept.items()]
        for other, result in found:
            if result is not None and other.fingerprint == network.fingerprint:
                return result
        return self(network, options, progress)


def keep_sums(key: str) -> Callable[[Callable[[Network, Options, Progress], T]], KeptSums[T]]:
    """Decorates the work behind this measure."""
    return partial(KeptSums, key)
