"""VoteRank."""

import numpy as np

from fcaviz._base.kernels import advance, cancelled, kernel
from fcaviz._base.progress import Progress, run_threads
from fcaviz.analysis.centrality.arrays import incoming, unsigned
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.network import Network


def voterank_scores(network: Network, options: Options, progress: Progress) -> dict[str, Scores]:
    """The number elected less the node's position, from 0; the unelected score 0.

    Each node votes for those it is tied to. The node with most votes is elected and votes no
    more, and each of its voters loses 1 / (mean degree) of its voting ability. Votes are counted
    in whole units, so equal votes are truly equal, and go by file order.
    """
    size, voters = len(network), incoming(network)
    ability = np.full(size, voters.nnz, dtype=np.int64)  # 1 / (mean degree) is `size` units
    leaves = 1 << (size - 1).bit_length()
    votes = np.zeros(2 * leaves, dtype=np.int64)
    votes[leaves : leaves + size] = np.diff(voters.indptr).astype(np.int64) * voters.nnz
    winners = np.empty(size, dtype=np.int64)
    progress.start("VoteRank", size)
    ((elected, tied, rival),) = run_threads(
        lambda _: _elect(*unsigned(voters), ability, votes, winners, progress.signal), progress, 1
    )
    values = np.zeros(size)
    values[winners[:elected]] = np.arange(elected, 0, -1)
    if rival < 0:
        return {"voterank": Scores(values)}
    warning = (
        f"VoteRank depends on the order of the file from round {tied + 1:,} of {elected:,} on: "
        f"{network.labels[winners[tied]]} and {network.labels[rival]} had equal votes there, and "
        "the first in the file won."
    )
    return {"voterank": Scores(values, warnings=(warning,))}


@kernel
def _count(start: np.ndarray, voter: np.ndarray, ability: np.ndarray, node: int) -> int:
    count = 0
    for tie in range(start[node], start[node + 1]):
        count += ability[voter[tie]]
    return count


@kernel
def _elect(
    start: np.ndarray,
    voter: np.ndarray,
    ability: np.ndarray,
    votes: np.ndarray,
    winners: np.ndarray,
    signal: np.ndarray,
) -> tuple[int, int, int]:
    """`votes` is a tournament tree of old counts. Votes only fall, so only the leader's are
    counted again. Returns the number elected, and the round and the loser of the first tie."""
    leaves, elected, tied, rival = len(votes) // 2, 0, 0, -1
    for slot in range(leaves - 1, 0, -1):
        votes[slot] = max(votes[2 * slot], votes[2 * slot + 1])
    while votes[1] > 0 and not cancelled(signal):
        slot = 1
        while slot < leaves:
            slot = 2 * slot + (votes[2 * slot] < votes[slot])
        node = slot - leaves
        count = _count(start, voter, ability, node)
        if count == votes[slot]:
            for other in range(node + 1, len(ability) if rival < 0 else 0):
                if votes[leaves + other] == count and _count(start, voter, ability, other) == count:
                    tied, rival = elected, other
                    break
            winners[elected] = node
            elected += 1
            ability[node] = count = 0
            for tie in range(start[node], start[node + 1]):
                ability[voter[tie]] = max(ability[voter[tie]] - len(ability), 0)
            advance(signal, 1)
        votes[slot] = count
        while slot > 1:
            slot //= 2
            votes[slot] = max(votes[2 * slot], votes[2 * slot + 1])
    return elected, tied, rival
