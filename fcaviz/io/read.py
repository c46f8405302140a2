"""Read a network from a file of any format, a graph or a data frame."""

import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from fcaviz._base.arguments import described
from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.errors import InputError, LimitError, quoted
from fcaviz.io import archive
from fcaviz.io.assemble.finish import two_sides
from fcaviz.io.attributes import attach
from fcaviz.io.content import Content
from fcaviz.io.convert import as_pandas, from_networkx, from_pandas
from fcaviz.io.doubts import weigh_answers
from fcaviz.io.formats import Format, format_of, saved
from fcaviz.io.nouns import with_words
from fcaviz.io.options import ReadLog, ReadOptions
from fcaviz.network import Kind, Network


def read_network(
    path: Any,
    kind: Kind | None = None,
    *,
    attributes: Any = (),
    words: str | Sequence[str] | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> Network:
    """Read a network from a file of any format, from a DataFrame or from a networkx graph.

    Parameters
    ----------
    path : path, open file, DataFrame, networkx graph or Network
        A table, a formal context, a graph file or a workspace, packed or not. The content decides
        the format. A file may be open as text or as bytes, and stays open.
    kind : {"two-mode", "undirected", "directed"}, optional
        Guessed if None.
    attributes : path, open file or DataFrame, or a list of two
        A table with a row per node and a column or index of their names; or one for each mode.
    words : str or list of str, optional
        What legends, captions and sentences call the nodes of each mode, as in "heroes,comics".
        Give an irregular noun in both forms, as in "alumnus/alumni". A verb may follow, as in
        "appears in/appear in". By default the titles of the columns give the nouns.
    progress : Progress, optional
    **options
        Each overrides a guess: `part`, `relation`, `encoding`, `separator`, `layout`, `header`,
        `row_names`, `source`, `target`, `weight`, `time`, `split`, `dates`, `decimal`, `missing`,
        `within`, `skip`, `nays`, `fill_down`, `merge_names` and `formulas`. A column is given by
        its title or by its number from 1, several as a list, and none as "none".

    Returns
    -------
    Network
        Its `notes` tell what was merged or dropped, and its `doubts` what is unsure.

    Raises
    ------
    InputError
        If it cannot be read, with the cause in one sentence.

    Notes
    -----
    Repeated ties merge and their weights add up, self-loops drop, and a weight of 0 is no tie.
    Every other function reads a graph, a DataFrame or a path in this way, without options.

    Examples
    --------
    >>> import io, fcaviz
    >>> fcaviz.read_network("sample_data/airlines.csv")
    <Network two-mode, 22 nodes, 64 edges>
    >>> mail = io.StringIO("to,from\\nAnn,Ben\\nAnn,Cem\\n")
    >>> fcaviz.read_network(mail, "directed", source="from", target="to").to_pandas()
      source target
    0    Ben    Ann
    1    Cem    Ann
    """
    log = ReadLog(ReadOptions.checked(kind=kind, **options), progress or Progress())
    given = attributes if isinstance(attributes, list | tuple) else [attributes]
    tables = [None if table is None else _attribute_table(table) for table in given]
    source: Source | Network | None
    networkx = sys.modules.get("networkx")  # slow to load, and loaded if this is a graph
    if isinstance(path := as_pandas(path), pd.DataFrame):
        source, log.options = from_pandas(path, kind, **options), ReadOptions()
    elif networkx and isinstance(path, networkx.Graph):
        source, log.options = from_networkx(path, kind, **options), ReadOptions()
    elif isinstance(path, Network):
        if options:
            raise InputError(f"A Network is read already, so {min(options)}= cannot apply to it.")
        source = path
    elif (source := _file(path)) is None:
        rows = (
            ": put the rows in a DataFrame" if hasattr(path, "shape") or type(path) is list else ""
        )
        raise InputError(
            "The network must be a Network, a networkx graph, a DataFrame, a path or an open file, "
            f"not {described(path)}{rows}."
        )
    elif source.encoding:
        log.options = replace(log.options, encoding=source.encoding)
    return with_words(read_source(source, log, tables), words)


def _file(given: Any) -> Source | None:
    if isinstance(given, str | os.PathLike):
        return Source.open(given)
    return Source.read(given) if callable(getattr(given, "read", None)) else None


def _attribute_table(given: Any) -> Source | pd.DataFrame:
    if isinstance(given := as_pandas(given), pd.DataFrame | pd.Series):
        return pd.DataFrame(given)
    if (source := _file(given)) is None:
        raise InputError(
            f"attributes must be a DataFrame, a path or an open file, not {described(given)}."
        )
    return source if source.name else replace(source, name="attributes")


def read_source(
    source: Source | Network, log: ReadLog, tables: Sequence[Source | pd.DataFrame | None] = ()
) -> Network:
    """Read as `log.options` says, and record in `log` what was guessed, even if this fails."""
    log.progress.start("Reading")
    if isinstance(source, Network):
        network = saved.reread(source, log)
    else:
        read = partial(_read_format, source.unpacked(), source.suffix)
        network = read(log)
        weigh_answers(network, log, read)
        if log.workspace is None:
            network = network.replace(title=source.title)
            _note_shape(network, log)
    log.notes += network.origin.notes
    if network.steps and all(table is None for table in tables):
        return network
    steps, network = network.steps, network.origin  # attributes belong to the network as read
    if len(tables) > 2:
        raise InputError("Give at most two attribute tables, one for each mode.")
    for mode, table in enumerate(tables, 1):
        if table is not None:
            network = attach(network, table, mode, log)
    for mode, sheet in enumerate(() if any(t is not None for t in tables) else log.node_tables, 1):
        try:
            network = attach(network, sheet, mode, log)
            log.note(f"Took the nodes' attributes from the sheet {quoted(sheet.name)}.")
        except LimitError:
            raise
        except InputError as error:
            log.note(f"Took no attributes from one sheet. {error}")
    network = network.replace(notes=tuple(log.notes), doubts=(*network.doubts, *log.doubts))
    return network.with_steps(steps, log.progress)


def _read_format(data: bytes, suffix: str, log: ReadLog) -> Network:
    content = Content(data, suffix, log)
    form: Format = archive if archive.recognises(content) else format_of(content)
    log.format = form.NAME
    return form.read(content, log)


def _note_shape(network: Network, log: ReadLog) -> None:
    one_mode = not network.modes and not log.options.kind
    if not len(network.edges):
        log.note("The network has no ties.")
    elif one_mode and two_sides(network.edges, len(network)) is not None:
        log.note("The network is bipartite, so it can also be read as two-mode.")
