"""Mine or count the closed bi-patterns of an attributed network."""

from bisect import bisect_left
from functools import cache

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress, run_threads, thread_count
from fcaviz.analysis.bipatterns.cores import Roles, core_of
from fcaviz.analysis.bipatterns.patterns import BiPatterns, Selector, count_selected
from fcaviz.analysis.bipatterns.search import FOUND, WHOLE, search
from fcaviz.analysis.bipatterns.space import Space, selections
from fcaviz.errors import LimitError
from fcaviz.fca.scaling import Cuts
from fcaviz.network import Network

PATTERN_CAP = 1_000_000
FIRST_ROOM = 5_000  # patterns; most searches end within it, and need no more memory
CAP_WORDS = 16  # patterns of more words than this get a lower cap, for the same memory


def mine_bipatterns(
    network: Network,
    core: tuple[int, int] = (2, 2),
    cuts: Cuts | None = None,
    single: bool = False,
    *,
    progress: Progress | None = None,
) -> BiPatterns:
    """Mine the closed bi-patterns: which kinds of node are densely tied to which.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
        Its nodes' attributes give the items.
    core : (int, int), default (2, 2)
        (h, a): each sender needs h ties to the receivers, and each receiver a from the senders.
    cuts : dict, optional
        The thresholds of each numeric attribute, quartiles by default. An empty list leaves an
        attribute out.
    single : bool, default False
        Let one set of items serve both roles.
    progress : Progress, optional

    Returns
    -------
    BiPatterns

    Raises
    ------
    LimitError
        Past a million patterns.

    Notes
    -----
    A bi-pattern [1]_ is a set of items for the senders (mode 1) and one for the receivers (mode 2).
    Its core is the greatest part of those it selects that meets h and a. It is closed if the core
    is not empty and shares no further item. An undirected tie counts in both directions.

    Examples
    --------
    >>> import fcaviz
    >>> from fcaviz.gallery import load_sample
    >>> patterns = fcaviz.mine_bipatterns(load_sample("planted"), core=(4, 4), cuts={"age": [35]})
    >>> patterns.sentence(patterns.short_list()[0])
    'Associates aged up to 35 ask partners in Boston'

    References
    ----------
    .. [1] Soldano, Santini, Bouthinon, Bary and Lazega (2018), Bi-Pattern Mining of Two Mode and
       Directed Networks. https://doi.org/10.1145/3184558.3191568
    """
    progress = progress or Progress()
    space = Space(network, core, cuts, single)
    cap = PATTERN_CAP * CAP_WORDS // max(space.item_words, CAP_WORDS)
    for room in sorted({min(FIRST_ROOM, cap), cap}):
        found, patterns, facts = _search(space, progress, most=room, room=room)
        if found <= room:
            break
    else:
        raise LimitError(
            f"There are over {cap:,} patterns, too many to keep: "
            "raise h or a, use fewer cuts, or only count them."
        )
    facts = facts[:found]
    if network.modes:
        facts[:, 3] = 0  # the halves' bits stand for different nodes
    size = facts[:, 1] + facts[:, 2] - facts[:, 3]
    # Tickets put equals in the order of a search on one thread. Narrow keys sort by radix.
    keys = [key.astype(np.min_scalar_type(key.max(initial=0))) for key in (facts[:, 0], size)]
    order = np.lexsort((keys[0], ~keys[1]))
    patterns, facts = patterns.take(order, axis=0), facts.take(order, axis=0)
    twice, either, pairs = _selected(space, patterns, progress)
    columns = {
        "size": size.take(order),
        **dict(zip(("senders", "receivers", "both", "ties"), facts.T[1:], strict=True)),
        "homogeneity": twice / either,
        "surplus": facts[:, 4] - facts[:, 4].max(initial=0) * pairs / max(_pairs(network), 1),
    }
    return BiPatterns(space, patterns, pd.DataFrame(columns, copy=False), (twice, either))


def count_bipatterns(
    network: Network,
    core: tuple[int, int] = (2, 2),
    cuts: Cuts | None = None,
    single: bool = False,
    *,
    most: int = 2**62,
    progress: Progress | None = None,
) -> int:
    """How many patterns `mine_bipatterns` finds, storing none. It stops at `most` + 1."""
    space = Space(network, core, cuts, single)
    return min(_search(space, progress or Progress(), most, room=0)[0], most + 1)


def _search(
    space: Space, progress: Progress, most: int, room: int
) -> tuple[int, np.ndarray, np.ndarray]:
    patterns = np.empty((room, space.item_words), dtype=np.uint64)
    facts = np.empty((room, 5), dtype=np.int32)
    counters = np.zeros(2 * FOUND, dtype=np.int64)

    def work(_: int) -> int:
        problem = space.ties, space.h, space.a, space.held, space.stack()
        return search(*problem, most, patterns, facts, counters, progress.signal)

    progress.start("Mining patterns", WHOLE)
    return sum(run_threads(work, progress)) if space.whole.any() else 0, patterns, facts


def _pairs(network: Network) -> int:
    """The possible ties from a sender to a receiver."""
    if network.modes:
        return network.modes[0] * network.modes[1]
    return len(network) * (len(network) - 1)


def _selected(space: Space, patterns: np.ndarray, progress: Progress) -> np.ndarray:
    """What `count_selected` counts, in the whole network."""
    roles = Roles(space.roles.network)
    selector = Selector.of(selections(roles, space.conditions), roles.everyone(), space.item_words)
    counts = np.empty((3, len(patterns)), dtype=np.int64)
    overlap = 0 if roles.network.modes else roles.split
    ends = np.linspace(0, len(patterns), thread_count() + 1).astype(int).tolist()

    def work(k: int) -> None:
        scratch = np.empty(len(selector.everyone) + 16, dtype=np.uint64)  # clear of other threads'
        share = patterns, ends[k], ends[k + 1]
        count_selected(selector, roles.split, overlap, *share, scratch, counts, progress.signal)

    progress.start("Measuring homogeneity", len(patterns))
    run_threads(work, progress, len(ends) - 1)
    return counts


# Where to start: the loosest core that gives few enough patterns to read.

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
    path = _tightening(network, progress or Progress())

    @cache
    def count(core: tuple[int, int], most: int = READABLE) -> int:
        try:
            return count_bipatterns(network, core, cuts, single, most=most, progress=progress)
        except LimitError:
            return most + 1

    # A tighter core never has more patterns.
    step = min(bisect_left(path, True, key=lambda core: count(core) <= READABLE), len(path) - 1)
    if count(path[0]) == 1:  # the attributes say nothing, so show a core that leaves nodes out
        return path[len(path) // 2]
    if step and count(path[step]) < TOO_FEW and count(path[step - 1], BEARABLE) <= BEARABLE:
        step -= 1
    return path[step]


def _tightening(network: Network, progress: Progress) -> list[tuple[int, int]]:
    """Ever tighter cores: h and a rise together while they can, and then whichever keeps more."""
    roles = Roles(network)
    ties, bits, path = roles.ties(), roles.everyone(), [(1, 1)]
    progress.start("Measuring the cores")
    for moves in ([(1, 1)], [(1, 0), (0, 1)]):
        while True:
            progress.advance()
            steps = [(path[-1][0] + more_h, path[-1][1] + more_a) for more_h, more_a in moves]
            cores = {step: core_of(ties, *step, bits) for step in steps}
            best = max(steps, key=lambda step: np.bitwise_count(cores[step]).sum())
            if not cores[best].any():
                break
            bits = cores[best]
            path.append(best)
    return path[1:] if (2, 2) in path else path  # a 1-1 core asks for no density at all
