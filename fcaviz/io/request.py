"""A reading with all that it was made from, so that it can be made again in another way."""

from dataclasses import dataclass, field, replace

from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.errors import InputError
from fcaviz.io.options import ReadLog, ReadOptions
from fcaviz.io.read import read_source
from fcaviz.network import Network, Wording
from fcaviz.workspace.workspace import Workspace


@dataclass(frozen=True)
class Request:
    """`tables` hold node attributes, and `wording` is the user's own, if they gave any."""

    source: Source | Network
    tables: tuple[Source | None, ...] = (None, None)
    options: ReadOptions = field(default_factory=ReadOptions)
    sample: str | None = None  # the gallery key of `source`
    wording: Wording | None = None
    answered: bool = False  # whether `options` hold the answer to a doubt


@dataclass(frozen=True)
class Reading:
    """`network` is None if the read failed, and `error` then says why."""

    request: Request
    log: ReadLog
    network: Network | None = None
    error: InputError | None = None


def read(request: Request, progress: Progress | None = None) -> Reading:
    log = ReadLog(request.options, progress or Progress(), answered=request.answered)
    try:
        network = read_source(request.source, log, request.tables)
    except InputError as error:
        return Reading(request, log, error=error.with_traceback(None))
    return Reading(request, log, network.replace(wording=request.wording or network.wording))


def read_in_any_order(request: Request, progress: Progress | None = None) -> Reading:
    """For files that came together, of which any may hold the ties. The first error stands."""
    first, source, tables = read(request, progress), request.source, request.tables
    if first.error and isinstance(source, Source) and request.options == ReadOptions():
        for at, table in enumerate(tables):
            if table:
                others = (*tables[:at], source, *tables[at + 1 :])
                other = read(replace(request, source=table, tables=others), progress)
                if not other.error:
                    return other
    return first


# What `fcaviz app FILE` opens for every visitor. The command and its server are one process.
SERVED: list[tuple[Workspace, Reading]] = []
