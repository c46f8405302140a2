"""Node attributes from a second table."""

import re
from collections.abc import Collection, Sequence
from functools import partial

import numpy as np
import pandas as pd

from fcaviz._base.source import Source
from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.finish import told_apart
from fcaviz.io.columns import gaps_in, nearly_numeric, note_gaps, typed, without_ids
from fcaviz.io.content import Content
from fcaviz.io.formats import delimited, spreadsheet, statistics
from fcaviz.io.options import ReadLog, ReadOptions
from fcaviz.io.phrases import counted, line_error, listed
from fcaviz.io.table.trim import one_header_row, trim, with_corner
from fcaviz.io.vocabulary import KEYS, key, noun
from fcaviz.network import Network
from fcaviz.network.names import distinct_names
from fcaviz.network.wording import lowered


def attach(network: Network, source: Source | pd.DataFrame, mode: int, log: ReadLog) -> Network:
    """Add a table with a row per node. It is about `mode`, unless it plainly fits the other."""
    from_file = isinstance(source, Source)  # a frame has its own way to say "no value"
    if isinstance(source, pd.DataFrame):
        source = _as_file(source, [*network.names, *log.ids])
    own = ReadLog(ReadOptions(encoding=source.encoding), log.progress)
    try:
        table, mode = _read_cells(source, network, own), min(mode, len(network.mode_ranges))
        gaps = gaps_in(source.unpacked()) if from_file else ()
        sheet = source in log.node_tables
        add = partial(_attach, table=table, mode=mode, gaps=gaps, log=own, sheet=sheet)
        if len(log.ids) == len(network) and not _most_matches(network.names, table):
            attached = add(network.replace(names=tuple(log.ids)))
            same = len(attached) == len(network)
            network = attached.replace(names=network.names) if same else attached
        else:
            network = add(network)
    except InputError as error:
        raise type(error)(f"In {quoted(source.name)}, {lowered(str(error))}") from None
    log.notes += [f"{source.name}: {note}" for note in own.notes]
    return network


def _as_file(frame: pd.DataFrame, names: Sequence[str]) -> Source:
    """An index without a title is left out, unless it names more nodes than any column does."""
    titled = any(frame.index.names)
    columns = [frame.index, *(column for _, column in frame.items())]
    own, *others = (len(set(map(str, column)).intersection(names)) for column in columns)
    text = frame.to_csv(
        index=titled or own > max(others, default=0), index_label=None if titled else "id"
    )
    return Source("attributes", text.encode(errors="replace"), "utf-8")


def _most_matches(names: Sequence[str], table: pd.DataFrame) -> int:
    return max(int(column.isin(names).sum()) for _, column in table.items())


def _read_cells(source: Source, network: Network, log: ReadLog) -> pd.DataFrame:
    """The texts of a table with a header, indexed by line."""
    content = Content(source.unpacked(), source.suffix, log)
    if spreadsheet.recognises(content):
        grid = spreadsheet.cells(content, log, prefer="node|vert|attr")
    elif statistics.recognises(content):
        grid = statistics.cells(content, log)
    else:
        if re.match(r"# index(, |\n)", content.text):  # Netzschleuder's titles are a comment
            content = Content(content.data.replace(b"# ", b"", 1), content.suffix, log)
        grid = delimited.cells(content, log)[0]
    grid = trim(grid, log)
    if len(grid) > 2 and set(grid.row(1)).isdisjoint(network.names):
        grid = one_header_row(grid, log)[0]
    grid = with_corner(grid)
    if len(grid) < 2:
        raise line_error(grid.lines[0], "is a header with no rows below it")
    table = grid.dense()
    if table[:, grid.sizes[0] :].any():
        line = grid.lines[table[:, grid.sizes[0] :].any(axis=1).argmax()]
        raise line_error(line, "has more cells than the header")
    if grid.sizes[-1] < grid.sizes[:-1].min() and table[1:-1, -1].all():
        raise line_error(grid.lines[-1], "has too few cells, so the file seems cut off")
    used = np.flatnonzero(table.any(axis=0))
    titles = distinct_names(grid.words.text(table[0, k]) or f"column {k + 1}" for k in used)
    columns = {t: grid.words.texts(table[1:, k].copy()) for t, k in zip(titles, used, strict=True)}
    return pd.DataFrame(columns, index=grid.lines[1:], dtype="str")


def _attach(
    network: Network,
    table: pd.DataFrame,
    mode: int,
    gaps: Collection[str],
    log: ReadLog,
    sheet: bool,
) -> Network:
    """A `sheet` of the network's own file lists its nodes, as Gephi's table does."""
    known = pd.Index(network.names).unique()
    table = table.drop(columns="_pos", errors="ignore")  # the layout that Netzschleuder adds
    table = table.apply(_as_whole_ids, known=known)
    # A column of small numbers can match numbered nodes by accident, so titles come first.
    matches = {title: known.isin(column).sum() for title, column in table.items()}
    titled = [t for k, t in enumerate(table) if (_is_key(t, network) or k == 0) and matches[t]]
    column = max(titled or matches, key=matches.__getitem__)
    if matches[column] < max(matches.values()) / 2:
        column = max(matches, key=matches.__getitem__)
    if not matches[column]:
        raise InputError(
            f"No column holds the network's names, such as {listed(known[:2].tolist())}."
        )
    if table.shape[1] < 2 and key(column) == "index":
        nodes = _match(network, table, column, mode, log)
        return network if network.modes else _with_isolates(network, table[column], nodes, log)[0]
    if table.shape[1] < 2:
        raise InputError("The table has names but no column of attributes.")
    if column in known and column not in table[column].tolist() and key(column) not in KEYS:
        raise InputError("The first row is about a node: put a row of column titles above it.")
    table = table.drop_duplicates()
    nodes = _match(network, table, column, mode, log)
    if (again := pd.Series(nodes).duplicated().to_numpy() & (nodes >= 0)).any():
        name = quoted(table[column].iloc[again.argmax()])
        raise line_error(table.index[again.argmax()], f"gives other values for {name} again")
    label = _gephi_label(table, column)
    if (label or sheet) and network.modes is None and (nodes >= 0).sum() == len(network):
        network, nodes = _with_isolates(network, table[column], nodes, log)
    _note_mismatches(network, table[column], nodes, log)
    values = table[nodes >= 0].set_axis(nodes[nodes >= 0]).reindex(range(len(network)))
    if label:
        network = _relabelled(network, values[label], log)
    dropped = [title for title in (column, label, _mode_column(network, table)) if title]
    texts = without_ids(values.drop(columns=dropped), log)
    values = typed(texts, gaps=gaps)
    note_gaps(texts, values, log)
    for title, odd in nearly_numeric(values).items():
        log.note(f"The column {quoted(title)} is text, not numbers, because of {quoted(odd)}.")
    return network.replace(attributes=_joined(network.attributes, values))


def _is_key(title: str, network: Network) -> bool:
    return key(title) in KEYS or noun(title) in network.mode_nouns


def _as_whole_ids(column: pd.Series, known: pd.Index) -> pd.Series:
    """A data frame writes the id 2 as 2.0 if its column has a gap."""
    whole = column.str.removesuffix(".0")
    return whole if not column.isin(known).any() and whole.isin(known).any() else column


def _mode_column(network: Network, table: pd.DataFrame) -> str | None:
    titles = [t for t in table if key(t) == "mode" and table[t].isin(["1", "2"]).all()]
    return titles[0] if titles else None


def _match(
    network: Network, table: pd.DataFrame, column: str, mode: int, log: ReadLog
) -> np.ndarray:
    """Each row's node, or -1."""
    found = []
    for nodes in network.mode_ranges:
        position = pd.Index(network.names[nodes.start : nodes.stop]).get_indexer(table[column])
        found.append(np.where(position < 0, -1, position + nodes.start))
    if network.modes and (title := _mode_column(network, table)):
        return np.where(table[title] == "1", *found)
    own, other = found[mode - 1], found[-mode]
    # Where the modes share no name, it is plain which one a row is about.
    if network.labels == network.names:
        return np.maximum(own, other)
    nouns, sizes = network.mode_nouns, [len(nodes) for nodes in network.mode_ranges]
    fits = [(nodes >= 0).mean() for nodes in (own, other)]
    whole = [
        (nodes >= 0).sum() == len(nodes) == size for nodes, size in zip(found, sizes, strict=True)
    ]
    by_names = fits[1] > fits[0] + 0.2 or (whole[-mode] and not whole[mode - 1])
    if noun(column) == nouns[-mode] or (by_names and noun(column) != nouns[mode - 1]):
        log.note(f"The table fits the {nouns[-mode].many}, so it was added to them.")
        return other
    return own


def _gephi_label(table: pd.DataFrame, column: str) -> str | None:
    """Netzschleuder's nodes table is like Gephi's, with an index and a name."""
    wanted = {"id": ["label"], "index": ["name", "label"]}.get(key(column), [])
    return next((title for name in wanted for title in table if key(title) == name), None)


def _with_isolates(
    network: Network, ids: pd.Series, nodes: np.ndarray, log: ReadLog
) -> tuple[Network, np.ndarray]:
    """Gephi's nodes table is the full list of nodes, so its further rows have no ties."""
    new = (nodes < 0) & (ids != "").to_numpy() & ~ids.duplicated().to_numpy()
    if not new.any():
        return network, nodes
    log.note(f"Added {counted(new.sum(), 'node')} without ties: {listed(ids[new].tolist())}.")
    names = (*network.names, *ids[new])
    grown = network.replace(names=names, attributes=network.attributes.reindex(range(len(names))))
    return grown, np.where(new, len(network) + np.cumsum(new) - 1, nodes)


def _relabelled(network: Network, labels: pd.Series, log: ReadLog) -> Network:
    names = labels.where(labels.notna() & (labels != ""), pd.Series(network.names)).tolist()
    if tuple(names) == network.names:
        return network
    log.note(f"The nodes are now named by the {labels.name} column.")
    modes = (told_apart(names[nodes.start : nodes.stop], log) for nodes in network.mode_ranges)
    return network.replace(names=tuple(name for mode in modes for name in mode))


def _note_mismatches(network: Network, names: pd.Series, nodes: np.ndarray, log: ReadLog) -> None:
    if strangers := names[nodes < 0].tolist():
        log.note(f"The network lacks {counted(len(strangers), 'name')}: {listed(strangers)}.")
    lacking = np.isin(network.mode, network.mode[nodes[nodes >= 0]])
    lacking[nodes[nodes >= 0]] = False
    if missing := [network.names[node] for node in np.flatnonzero(lacking)]:
        log.note(f"The table lacks {counted(len(missing), 'node')}: {listed(missing)}.")


def _joined(old: pd.DataFrame, new: pd.DataFrame) -> pd.DataFrame:
    """Both modes may have a column of one title. New values replace old ones."""
    joined = old.copy()
    for title, column in new.items():
        if title in old:
            both = column.astype(object).where(column.notna(), old[title].astype(object))
            column = typed(both.to_frame(title))[title]
        joined[title] = column
    return joined
