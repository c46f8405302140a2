"""Networks from networkx and pandas, by the rules for files."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.finish import finish
from fcaviz.io.assemble.tie_columns import from_columns
from fcaviz.io.doubts import weigh_answers
from fcaviz.io.options import NONE, ReadLog, ReadOptions, one_of
from fcaviz.io.table.frame import frame_grid
from fcaviz.io.table.read import read_table
from fcaviz.io.table.reading import EDGES
from fcaviz.io.vocabulary import names_ends
from fcaviz.network import KINDS, Kind, Network, Records
from fcaviz.network.names import distinct_names

if TYPE_CHECKING:
    import networkx as nx


def as_pandas(given: Any) -> Any:
    """A frame of polars or a table of pyarrow as one of pandas; anything else as it is."""
    if type(given).__module__.partition(".")[0] not in ("polars", "pyarrow"):
        return given
    given = given.collect() if hasattr(given, "collect") else given
    return given.to_pandas() if hasattr(given, "to_pandas") else given


def from_pandas(frame: pd.DataFrame, kind: Kind | None = None, **options: Any) -> Network:
    if not isinstance(frame := as_pandas(frame), pd.DataFrame):
        raise InputError(f"from_pandas needs a DataFrame, not a {type(frame).__name__}.")
    titled = not frame.columns.equals(pd.RangeIndex(frame.shape[1]))
    for option in ("source", "target", "weight", "time"):
        if type(options.get(option)) is int and options[option] in frame.columns:
            options[option] = str(options[option])  # a label, not a number from 1
            titled = True
    if isinstance(frame.columns, pd.MultiIndex):
        frame = frame.set_axis(frame.columns.get_level_values(-1), axis=1)
    notes = []
    if _has_row_names(frame):
        if kind is None and _crosses_two_things(frame):
            kind, (rows, columns) = "two-mode", (quoted(str(axis.name)) for axis in frame.axes)
            notes.append(f"Read as two-mode: the same number may stand in {rows} and in {columns}.")
        corner = "\\".join(str(axis.name or "") for axis in frame.axes).strip("\\")
        frame, titled = frame.rename_axis(corner).reset_index(allow_duplicates=True), True
        frame = frame.set_axis([corner, *frame.columns[1:]], axis=1)
        options.setdefault("layout", "cross table")
        options.setdefault("row_names", True)
    elif _index_holds_data(frame):
        frame, titled = frame.reset_index(allow_duplicates=True), True
    elif frame.shape[1] == 2:
        options.setdefault("layout", EDGES)
    if frame.shape[1] < 2:
        raise InputError("An edge list needs two columns.")
    if frame.empty:
        return Network.build(kind or "two-mode", [], [], first_mode=0)
    log = ReadLog(ReadOptions.checked(kind=kind, **options))
    log.notes += notes
    grid = frame_grid(frame)
    network = _logged(read_table(grid if titled else grid[1:], log, header=titled), log)
    bare = not titled and (network.modes or (len(network),) * 2) == frame.shape
    if bare and any(guess.option == "layout" and guess.value != EDGES for guess in log.guesses):
        axes = frame.axes if network.modes else frame.axes[:1]
        return network.replace(
            names=tuple(n for axis in axes for n in distinct_names(map(str, axis)))
        )
    return network


def _index_holds_data(frame: pd.DataFrame) -> bool:
    """As after `set_index` or `groupby`. If the columns name both ends, the index is only an id."""
    named = isinstance(frame.index, pd.MultiIndex) or frame.index.name is not None
    counting = frame.shape[1] > 1 and frame.index.equals(pd.RangeIndex(len(frame)))
    return named and not counting and not names_ends(list(map(str, frame.columns)))


def _crosses_two_things(frame: pd.DataFrame) -> bool:
    """Whether the axes share numbers, and have titles that make an edge list two-mode."""
    titles = [str(axis.name) for axis in frame.axes if axis.name is not None]
    rows, columns = (list(map(str, axis[:200])) for axis in frame.axes)
    if len(titles) < 2 or not all(map(str.isdigit, rows + columns)) or not {*rows} & {*columns}:
        return False
    pairs = pd.DataFrame([(1, 2), (2, 3), (3, 1), (1, 3)], columns=titles)
    return from_pandas(pairs).kind == "two-mode"


def _has_row_names(frame: pd.DataFrame) -> bool:
    """Whether this is a cross table with its names in the index."""
    titles = list(map(str, frame.columns))
    if isinstance(frame.index, pd.MultiIndex) or not frame.index.is_unique:
        return False
    if names_ends([str(frame.index.name), *titles]):
        return False
    worded = frame.iloc[:200].select_dtypes(exclude=["number", "bool"]).fillna("").astype(str)
    if not worded.map(lambda text: text.strip().lower() in ("", "x", "0", "1")).all(axis=None):
        return False
    if frame.columns.name is not None or not pd.api.types.is_numeric_dtype(frame.index):
        return True
    values = frame.iloc[:200].select_dtypes(["number", "bool"]).fillna(0).to_numpy(float)
    if frame.shape[1] > 2 and frame.index.equals(frame.columns) and values.shape[1] > 2:
        return not np.diagonal(values).any() or np.array_equal(values, values.T)
    numbered = frame.index.name is None and frame.index.equals(pd.RangeIndex(len(frame)))
    return not numbered and frame.shape[1] > 2 and bool(np.isin(values, (0, 1)).all())


def from_networkx(graph: nx.Graph, kind: Kind | None = None, **options: Any) -> Network:
    import networkx as nx  # slow to load, and files are read without it

    if not isinstance(graph, nx.Graph):
        raise InputError(f"from_networkx needs a networkx graph, not a {type(graph).__name__}.")
    second = _flagged_modes(graph)
    guess: Kind = "two-mode" if second else "directed" if graph.is_directed() else "undirected"
    kind = one_of(KINDS, kind or guess, "kind")
    parts: list[list[Hashable]] = [list(graph)]
    if kind == "two-mode":
        if not second and not nx.is_bipartite(graph):
            raise InputError("The graph has an odd cycle, so it cannot be two-mode.")
        second = second or {n: not colour for n, colour in nx.bipartite.color(graph).items()}
        parts = [[node for node in graph if second[node] == side] for side in (False, True)]
    names = [name for part in parts for name in distinct_names(map(str, part))]
    title = str(graph.name or "Network")
    if not all(parts):
        return Network.build(kind, names, [], first_mode=len(parts[0]), title=title)
    index = {node: k for k, node in enumerate(node for part in parts for node in part)}
    edges = list(graph.edges(data=True))
    ends = np.array([(index[u], index[v]) for u, v, _ in edges], dtype=np.int32).reshape(-1, 2)
    data = _scalars([values for *_, values in edges]) if any(e[2] for e in edges) else None
    attributes = _scalars([graph.nodes[node] for node in index])
    attributes = attributes.drop(columns="bipartite", errors="ignore")

    def read(log: ReadLog) -> Network:
        return finish(
            kind,
            names,
            Records(ends) if data is None else _records(ends, data, log),
            log,
            first_mode=len(parts[0]) if kind == "two-mode" else None,
            both_ways=np.full(len(ends), not graph.is_directed()),
            attributes=attributes,
            verbatim=[*attributes.columns, *(() if data is None else _texts_of(data))],
        )

    network = read(log := ReadLog(ReadOptions.checked(**options)))
    weigh_answers(network, log, read)
    return _logged(network, log).replace(title=title)


def _flagged_modes(graph: nx.Graph) -> dict[Hashable, bool] | None:
    """Whether each node is in mode 2. A projection keeps the flags, but has only one mode."""
    flags = {node: data["bipartite"] for node, data in graph.nodes.data() if "bipartite" in data}
    found = list(dict.fromkeys(flags.values()))
    if len(flags) < len(graph) or len(found) != 2:
        return None
    if all(str(flag).lower() in ("0", "1", "2", "0.0", "1.0", "false", "true") for flag in found):
        found.sort(key=str)
    if any(flags[u] == flags[v] for u, v in graph.edges() if u != v):
        return None
    return {node: bool(flag == found[1]) for node, flag in flags.items()}


def _scalars(rows: list[dict[Any, Any]]) -> pd.DataFrame:
    plain = (
        {str(key): v for key, v in row.items() if np.isscalar(v) or isinstance(v, date)}
        for row in rows
    )
    return pd.DataFrame(list(plain), index=range(len(rows)))


def _texts_of(data: pd.DataFrame) -> list[str]:
    return [str(title) for title, column in data.items() if pd.api.types.is_string_dtype(column)]


def _records(ends: np.ndarray, data: pd.DataFrame, log: ReadLog) -> Records:
    """Data that only looks like a weight or a time must not keep a graph from being read."""
    texts, lines = data.astype("str").mask(data.isna(), ""), np.arange(len(ends)) + 1
    options = log.options
    for left_out in ((), ("time",), ("weight",), ("weight", "time")):
        guessed = {role: NONE for role in left_out if getattr(options, role) is None}
        log.options = replace(options, **guessed)  # type: ignore[arg-type]
        try:
            return from_columns(ends, texts, lines, log, texts=_texts_of(data))
        except InputError as error:
            problem = str(error).replace("Line", "Edge", 1)
            log.note(f"{problem[:-1]}, so that is kept only as further data.")
    raise InputError(problem)


def _logged(network: Network, log: ReadLog) -> Network:
    return network.replace(notes=(*log.notes, *network.notes), doubts=tuple(log.doubts))
