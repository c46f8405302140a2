"""Where to start: the loosest core that gives few enough patterns to read."""

from bisect import bisect_left
from functools import cache

import pandas as pd

from fcaviz.bipatterns.cores import core_sizes
from fcaviz.bipatterns.mining import count_bipatterns
from fcaviz.errors import LimitError
from fcaviz.fca.scaling import Cuts
from fcaviz.network import Network
from fcaviz.progress import Progress

READABLE = 250  # patterns
TOO_FEW, BEARABLE = 5, 1_000  # rather than so few, take a looser core with up to so many


def readable_core(
    network: Network,
    cuts: Cuts | None = None,
    single: bool = False,
    *,
    progress: Progress | None = None,
) -> tuple[int, int]:
    """An (h, a) with at most 250 patterns if it can, and as close to that as a step allows."""
    path = _tightening(core_sizes(network, progress=progress))

    @cache
    def count(core: tuple[int, int]) -> int:
        try:
            return count_bipatterns(network, core, cuts, single, most=BEARABLE, progress=progress)
        except LimitError:
            return BEARABLE + 1

    # A tighter core never has more patterns.
    step = min(bisect_left(path, True, key=lambda core: count(core) <= READABLE), len(path) - 1)
    if count(path[0]) == 1:  # the attributes say nothing, so show a core that leaves nodes out
        return path[len(path) // 2]
    if step and count(path[step]) < TOO_FEW and count(path[step - 1]) <= BEARABLE:
        step -= 1
    return path[step]


def _tightening(sizes: pd.DataFrame) -> list[tuple[int, int]]:
    """Ever tighter cores: h and a rise together while they can, and then whichever keeps more."""
    size = dict(zip(zip(sizes["h"], sizes["a"], strict=True), sizes["size"], strict=True))
    path = [(2, 2) if (2, 2) in size else (1, 1)]  # a 1-1 core asks for no density at all
    while True:
        h, a = path[-1]
        tighter = [core for core in size if core[0] >= h and core[1] >= a and core != (h, a)]
        if not tighter:
            return path
        both = [core for core in tighter if core[0] > h and core[1] > a]
        path.append(min(both) if both else max(tighter, key=size.__getitem__))
