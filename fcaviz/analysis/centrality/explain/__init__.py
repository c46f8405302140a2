"""Why a node has its FCA score: the formula with its numbers, and the parts that add up to it."""

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.explain.explanation import Explanation, Part
from fcaviz.analysis.centrality.options import Options
from fcaviz.errors import InputError
from fcaviz.network import Network

__all__ = ["EXPLAINED", "Explanation", "Part", "explain"]

EXPLAINED = ("biface", "crossface", "wfca", "attributed_wfca")


def explain(
    network: Network,
    measure_key: str,
    node: int,
    options: Options | None = None,
    *,
    most: int = 12,
    progress: Progress | None = None,
) -> Explanation:
    """List at most `most` concepts of each kind; the rest of the score is the remainder.

    Quick once the network has been scored with the same options; otherwise it is scored first.

    >>> path = Network.build("undirected", "abc", [(0, 1), (1, 2)])
    >>> explain(path, "wfca", 1).worked
    '2/1 = 2'
    """
    # These load numba, which a page that only shows an explanation can do without.
    from fcaviz.analysis.centrality.explain import fca_parts

    if measure_key not in EXPLAINED:
        raise InputError(f"Only {', '.join(EXPLAINED)} are made of concepts, not {measure_key!r}.")
    if not 0 <= node < len(network):
        raise InputError(f"The network has no node number {node}.")
    work = {
        "biface": fca_parts.explain_biface,
        "crossface": fca_parts.explain_crossface,
        "wfca": fca_parts.explain_wfca,
        "attributed_wfca": fca_parts.explain_attributed,
    }[measure_key]
    return work(network, int(node), options or Options(), most, progress or Progress())
