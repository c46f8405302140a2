"""One record of a network in words, to hold against the file that it came from."""

import numpy as np

from fcaviz.io.options import ReadLog
from fcaviz.io.vocabulary import COUNTS, key
from fcaviz.network import Network
from fcaviz.network.clock import time_text

_SIGNS = {"directed": "→", "undirected": "—", "two-mode": "—"}
_LONGEST = 32  # characters of a name


def example(network: Network, log: ReadLog | None = None) -> str | None:
    """The first record, if there is one. The `log` knows what its weight is called.

    >>> import fcaviz, io
    >>> text = "sender,receiver,n,year\\nAnn,Ben,3,2011\\nBen,Cem,1,2012"
    >>> example(fcaviz.read_network(io.StringIO(text)))
    'Ann → Ben, weight 3, in 2011'
    """
    records = network.records
    if not len(records):
        return None
    names = (network.names[node] for node in records.ends[0])
    short = (name if len(name) <= _LONGEST else f"{name[: _LONGEST - 1]}…" for name in names)
    parts = [f" {_SIGNS[network.kind]} ".join(short)]
    if records.weight is not None:
        chosen = [guess.value for guess in log.guesses if guess.option == "weight"] if log else []
        counts = any(key(str(title)) in COUNTS for title in chosen) and records.weight[0] > 1
        number = f"{records.weight[0]:,.10g}"
        parts.append(f"{number} times" if counts else f"weight {number}")
    start, end = (
        time_text(times[0], records.dated) if times is not None and np.isfinite(times[0]) else ""
        for times in (records.start, records.finish)
    )
    if start and start == end:
        year = not records.dated and start.isdigit() and len(start) == 4
        parts.append(f"{'on' if records.dated else 'in' if year else 'at time'} {start}")
    elif start or end:
        parts.append(
            " ".join([f"from {start}" if start else "", f"until {end}" if end else ""]).strip()
        )
    return ", ".join(parts)
