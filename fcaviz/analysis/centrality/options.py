"""The options of the measures, from what a caller has typed."""

from collections.abc import Iterable

import numpy as np

from fcaviz._base.arguments import check_names
from fcaviz.analysis.centrality.measure import Options
from fcaviz.errors import InputError
from fcaviz.fca.scaling import Cuts
from fcaviz.network import Network

MOST_EFFORT = 64


def checked_options(
    network: Network,
    exact: bool | None = None,
    seed: int = 0,
    effort: int = 1,
    weighted: bool = False,
    percolated: str | Iterable[str] | None = None,
    cuts: Cuts | None = None,
) -> Options:
    """From the arguments of `rank_nodes`."""
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"The seed must be a whole number from 0 up, not {seed!r}.")
    if not 1 <= effort <= MOST_EFFORT:
        raise InputError(f"The effort must be from 1 to {MOST_EFFORT}, not {effort}.")
    if cuts and network.attributes.columns.empty:
        raise InputError("The nodes have no attributes to cut.")
    points = {str(k): v if v is None else tuple(map(float, v)) for k, v in (cuts or {}).items()}
    check_names(points, map(str, network.attributes), "attribute")
    return Options(
        exact=None if exact is None else bool(exact),
        seed=int(seed),
        effort=int(effort),
        weighted=bool(weighted),
        percolated=None if percolated is None else _nodes_named(network, percolated),
        cuts=tuple(points.items()),
    )


def _nodes_named(network: Network, names: str | Iterable[str]) -> tuple[int, ...]:
    known = {label: node for node, label in enumerate(network.labels)}
    wanted = [names] if isinstance(names, str) else map(str, names)
    return tuple(sorted({known[name] if name in known else network.index(name) for name in wanted}))
