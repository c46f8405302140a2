"""Exact Bi-face and WFCA of both modes, against pyfim only counting closed sets"""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain

import fim
import numpy as np

from benchmarks.harness import Row, compare, confined, duration, timed
from benchmarks.inputs import Data
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.sums.over_concepts import count_concepts
from fcaviz.network import Network

PATIENCE = 150.0  # seconds

Spectrum = dict[tuple[int, int], float]  # (intent size, extent size) to the number of concepts


def cases(data: Data) -> Iterator[tuple[str, Network]]:
    return chain(
        data.seeded(typical="wide"),
        data.real("anneal.dat"),
        data.real("polblogs.gml"),
        data.real("out.petster-hamster", "undirected"),
    )


def exact_scores(network: Network) -> dict[str, Scores]:
    return score_nodes(network.replace(), ["biface", "wfca"], Options(exact=True))


def run(data: Data) -> Iterator[Row]:
    for name, network in cases(data):
        # Both get the same network, and pyfim the way up that suits it: with the fewer items.
        first, second = network.modes or (0, 0)
        upright = network.swap_modes() if first < second else network
        rows = adjacency_context(upright).rows
        # The empty row makes pyfim report the items that all the others share, which it would skip.
        baskets = [row.tolist() for row in np.split(rows.indices, rows.indptr[1:])]
        peers, patience = {}, PATIENCE
        for miner in (fim.eclat, fim.fpgrowth):  # on polblogs, fpgrowth takes all the memory
            count = partial(miner, baskets, target="c", supp=-1, zmin=1, report="#")
            if timing := confined(count, patience):
                peers[miner.__name__], patience = timing, timing.seconds
        if not peers:
            ours = duration(timed(partial(exact_scores, network)).seconds)
            yield {"Case": name, "fcaviz": ours, "Peer": f"over {PATIENCE:.0f} s or 4 GB"}
            continue
        yield compare(
            name,
            partial(exact_scores, network),
            peers,
            partial(agree, network, first < second),
            count=lambda spectrum: sum(spectrum.values()),
        )


def agree(network: Network, swapped: bool, scores: dict[str, Scores], spectrum: Spectrum) -> bool:
    """The counts are equal, and a side's WFCA scores add up to the sizes of the other sides."""
    context = adjacency_context(network)
    empty_sided = (not context.top.intent) + (not context.bottom.extent)
    if count_concepts(context, exact=True).value - empty_sided != sum(spectrum.values()):
        return False
    sizes = np.array(list(spectrum.values())) @ np.array(list(spectrum))
    sizes = sizes[::-1] if swapped else sizes
    return all(
        math.isclose(scores["wfca"].values[nodes].sum(), size, rel_tol=1e-9)
        for nodes, size in zip(network.mode_ranges[::-1], sizes[::-1], strict=False)
    )
