"""What a reader of the patterns must know about how the network and its attributes were taken."""

from collections.abc import Sequence

from fcaviz.bipatterns.space import one_table
from fcaviz.fca.scaling import Cuts, default_cuts
from fcaviz.network import Network
from fcaviz.network.wording import name_list


def cuts_in_use(
    network: Network, cuts: Cuts | None = None, single: bool = False
) -> list[dict[str, Sequence[float] | None]]:
    """For each table of attributes that is scaled, how each of its columns is."""
    network = one_table(network) if single else network
    defaults = [default_cuts(network, mode + 1) for mode in range(len(network.mode_ranges))]
    return [
        {name: (cuts or {}).get(name, own) for name, own in table.items()} for table in defaults
    ]


def _listed(points: Sequence[float]) -> str:
    return ", ".join(f"{point:.15g}" for point in points)


def mining_notes(network: Network, cuts: Cuts | None = None, single: bool = False) -> list[str]:
    columns = [pair for table in cuts_in_use(network, cuts, single) for pair in table.items()]
    notes = [f"Cut {name} at {_listed(at)}." for name, at in columns if at is not None and len(at)]
    if unused := [name for name, at in columns if at is not None and not len(at)]:
        notes.append(f"Left out {name_list(unused)}.")
    if len(unused) == len(columns):
        notes.append("With no node attributes in use, the only pattern is the whole core.")
    if network.kind == "undirected":
        notes.append("Each undirected tie is read in both directions.")
    return list(dict.fromkeys(notes))
