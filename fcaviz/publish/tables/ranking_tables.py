"""The table of a ranking, with its methods and data."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_letters
from typing import Literal, Unpack, get_args

import numpy as np
import pandas as pd

from fcaviz._base.arguments import check_names
from fcaviz._base.digits import Format, above_one_format, column_format
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.options import OptionKeywords, Options, checked_options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import MEASURES, resolve
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.errors import InputError, LimitError
from fcaviz.network import Network
from fcaviz.network.names import distinct_names
from fcaviz.network.wording import capital
from fcaviz.publish.tables.document import Tables
from fcaviz.publish.tables.methods import (
    network_methods,
    network_notes,
    result_methods,
)
from fcaviz.publish.tables.table import (
    TIED,
    Cell,
    Column,
    Table,
    number_cell,
    number_cells,
    of_columns,
)

# The leaders of one mode, as a paper prints them.

Show = Literal["scores", "ranks", "both"]


@dataclass(frozen=True)
class Beside:
    """What stands between the names and the scores: the numbers of ties, and node attributes."""

    counts: bool = False
    attributes: Sequence[str] = ()

    def data(self, network: Network) -> dict[str, pd.Series]:
        """By heading, for all nodes."""
        ends = {"Ties": network.edges.ravel()}
        if network.directed:
            ends = {"Ties in": network.edges[:, 1], "Ties out": network.edges[:, 0]}
        counts = {title: np.bincount(own, minlength=len(network)) for title, own in ends.items()}
        table = network.attributes.rename(columns=str)
        columns = {title: table[title] for title in self.attributes}
        for title in counts if self.counts else ():
            columns[title + (" (count)" if title in columns else "")] = pd.Series(counts[title])
        return columns

    def columns(self, standings: Standings, nodes: Sequence[int]) -> list[Column]:
        """Less the attributes that only the other mode has."""
        own = slice(standings.nodes.start, standings.nodes.stop)
        return [
            values_column(capital(title), values.iloc[list(nodes)])
            for title, values in self.data(standings.network).items()
            if values.iloc[own].notna().any()
        ]


def values_column(heading: str, values: pd.Series) -> Column:
    """Of any kind. Whole numbers of four digits get no comma, as they may be years."""
    if pd.api.types.is_bool_dtype(values):
        values = values.map({True: "yes", False: "no"})
    if not pd.api.types.is_numeric_dtype(values):
        return Column(heading, ["" if pd.isna(v) is True else str(v) for v in values], words=True)
    cells = number_cells(values.to_numpy(float, na_value=np.nan))
    if all(cell.shape != "#,##0" or len(cell.text) < 6 for cell in cells):
        cells = [
            replace(cell, text=cell.text.replace(",", ""), shape="0")
            if cell.shape == "#,##0"
            else cell
            for cell in cells
        ]
    return Column(heading, cells)


def score_columns(
    standings: Standings, key: str, nodes: Sequence[int]
) -> tuple[list[Cell], list[Cell]]:
    """The scores in their one format; and their errors, if estimated."""
    if key not in standings.ranks:
        return [Cell("")] * len(nodes), []
    scores, places = standings.scores[key], np.asarray(nodes, dtype=int) - standings.nodes.start
    # Merits, since those of tied nodes are exactly equal.
    values = standings.merits[key][places] * (-1 if MEASURES[key].lower_is_central else 1) + 0.0
    estimated = scores.errors if key in standings.bounds else None
    errors = np.empty(0) if estimated is None else estimated[list(nodes)]
    near_one = scores.above_one is not None
    form = (above_one_format if near_one else column_format)(values, errors)
    cells = []
    for value in values.tolist():
        cell = number_cell(value + (near_one and form.style != "one plus"), form)
        cells.append(replace(cell, value=value + near_one))
    return cells, number_cells(errors, form if form.style == "plain" else Format(1, "power"))


def score_texts(standings: Standings, key: str, nodes: Sequence[int]) -> list[str]:
    """As `score_columns`, with an error after its score."""
    scores, errors = score_columns(standings, key, nodes)
    pairs = zip(scores, errors or [Cell("")] * len(scores), strict=True)
    return [score.text + (f" ± {error.text}" if error.value else "") for score, error in pairs]


def rank_cells(standings: Standings, key: str, nodes: Sequence[int]) -> list[Cell]:
    def cell(node: int) -> Cell:
        text = standings.rank_text(key, node)
        if not text or "–" in text:
            return Cell(text)
        return number_cell(standings.rank_range(key, node)[0], Format(), text.startswith(TIED))

    return list(map(cell, nodes))


def leaders_table(
    standings: Standings,
    keys: Sequence[str],
    by: str,
    top: int,
    show: Show,
    beside: Beside,
    *,
    compact: bool = False,
    nodes: Sequence[int] | None = None,
) -> Table:
    """The first `top` nodes by the measure `by`, with a column or more for each of `keys`.

    A `compact` one is for HTML: a measure has one column, whose cells may take two lines. `nodes`
    are the rows, if they are to be others than just the first.
    """
    if not compact:  # equals are ordered by the other measures, so only those in sight may count
        standings = replace(standings, scores={key: standings.scores[key] for key in [*keys, by]})
    network, noun, order = standings.network, standings.noun, standings.order(by)
    leaders, printed = order[:top].tolist(), [key for key in keys if key in standings.ranks]
    nodes = leaders if nodes is None else nodes
    marks, lettered = _marks(standings, [] if compact else printed)
    columns = [Column(capital(noun.one), [network.names[node] for node in nodes], words=True)]
    if not compact and (show == "scores" or by not in keys):
        columns.insert(0, Column("Rank", rank_cells(standings, by, nodes)))
    stub = len(columns)
    columns += beside.columns(standings, nodes)
    for key in keys if compact else printed:
        if compact:
            columns.append(_compact_column(standings, key, nodes, show))
        else:
            columns += _measure_columns(standings, key, nodes, show, marks[key])

    what = {"scores": "scores", "ranks": "ranks", "both": "scores and ranks"}[show]
    size, name = len(order), standings.name(by)
    who = (
        f"the top {len(leaders):,} of {noun.count(size)}"
        if top < size
        else f"the {noun.count(size)}"
    )
    caption = f"Centrality {what} of {who} by {name}, in {network.caption}."
    notes = network_notes(network)
    if show != "scores":
        notes.append("Rank 1 is the most central.")
    numbers = (cell for column in columns for cell in column.cells if isinstance(cell, Cell))
    if any(cell.text.startswith(TIED) for cell in numbers):
        notes.append(f"The sign {TIED} marks a rank that several {noun.many} share.")
    last = standings.rank(by, leaders[-1])
    if cut := int((standings.ranks[by] <= last).sum()) - len(leaders):
        notes.append(
            f"Rank {last:,} is shared by {cut:,} more, not shown"
            + ("; equals are ordered by the other measures." if len(standings.keys) > 1 else "")
            + ("." if len(standings.keys) == 1 else "")
        )
    if show != "ranks":
        notes += [
            f"On {MEASURES[k].name}, lower is more central."
            for k in printed
            if MEASURES[k].lower_is_central
        ]
    notes += standings.urgent(printed)
    notes += [standings.scores[k].missing[standings.mode] for k in keys if k not in printed]
    if by in standings.bounds and by not in keys:
        notes.append(
            f"{name} is estimated from a sample; a range spans the ranks that its errors allow."
        )
    table = of_columns(caption, columns, [*notes, *lettered], stub)
    return replace(table, picks=nodes) if compact else table


def _measure_columns(
    standings: Standings, key: str, nodes: Sequence[int], show: Show, mark: str
) -> list[Column]:
    scores, errors = score_columns(standings, key, nodes)
    parts = {"Score": scores, "SE": errors} if show != "ranks" else {}
    parts["Rank"] = rank_cells(standings, key, nodes) if show != "scores" else []
    head = Cell(standings.name(key), mark=mark)
    own = [Column(title, cells, spanner=head) for title, cells in parts.items() if cells]
    return own if own[1:] else [Column(head, own[0].cells)]


def _compact_column(standings: Standings, key: str, nodes: Sequence[int], show: Show) -> Column:
    measure, name = MEASURES[key], standings.name(key)
    if key not in standings.ranks:
        blank = Cell("", hint=standings.scores[key].missing[standings.mode])
        return Column(Cell(name, "no scores", measure.summary), [blank] * len(nodes))
    ranks = [cell.text for cell in rank_cells(standings, key, nodes)]
    scores = score_texts(standings, key, nodes)
    cells = {
        "ranks": [Cell(rank) for rank in ranks],
        "scores": [score_cell(score) for score in scores],
        "both": [Cell(*pair) for pair in zip(ranks, scores, strict=True)],
    }
    weak = dict(standings.weaknesses(key))
    marks, hint = [*standings.marks(key), *weak], " ".join([measure.summary, *weak.values()])
    return Column(Cell(name, "\n".join(marks), hint), cells[show])


def score_cell(shown: str) -> Cell:
    """With an error on a line of its own."""
    score, sign, error = shown.partition(" ±")
    return Cell(score, below=(sign + error).strip())


def _marks(standings: Standings, keys: Sequence[str]) -> tuple[dict[str, str], list[Cell]]:
    """The letters of each measure, and the notes that they stand for."""
    letters: dict[str, str] = {}
    marks = {}
    for key in keys:
        measure = MEASURES[key].told_of(standings.network)
        notes = {
            "adapted": f"Adapted. {measure.adaptation(standings.network.kind, standings.mode)}",
            "weighted": f"Weighted. {measure.weighting}",
            "estimated": "Estimated from a sample; SE is the standard error. A range spans the "
            "ranks that the errors cannot tell apart.",
        }
        own = [notes[mark] for mark in standings.marks(key)]
        own += [sentence for _, sentence in standings.weaknesses(key)]
        marks[key] = ",".join(letters.setdefault(n, ascii_letters[len(letters)]) for n in own)
    return marks, [Cell(note, mark=letter) for note, letter in letters.items()]


# The table of a ranking, with its methods and data.


def rank_table(
    network: Network,
    measures: str | Iterable[str] | None = None,
    exact: bool | None = None,
    *,
    top: int = 10,
    by: str | None = None,
    mode: int | None = None,
    show: Show = "scores",
    counts: bool = False,
    beside: str | Iterable[str] = (),
    title: str | None = None,
    seed: int = 0,
    progress: Progress | None = None,
    **options: Unpack[OptionKeywords],
) -> Tables:
    """Rank the nodes, and set the leaders as a table for a manuscript.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    measures, exact, seed
        As for `rank_nodes`.
    top : int
        The number of rows.
    by : str, optional
        The measure that orders the rows; by default the first.
    mode : int, optional
        By default, a two-mode network gets a table for each mode.
    show : {"scores", "ranks", "both"}
    counts : bool
        Whether to add each node's number of ties.
    beside : str or list of str
        Node attributes to add.
    title : str, optional
        The network's name in the caption, which also names every step.
    progress : Progress, optional
        Reports the work, and can cancel it.
    **options
        As for `rank_nodes`.

    Returns
    -------
    Tables
        Its `save` writes Word, LaTeX, Excel, CSV or BibTeX, and its `data` has all nodes.

    Notes
    -----
    Each column has one number format. The sign = marks a shared rank. Nodes of equal rank are
    ordered by the sum of their ranks, and a note counts those that share the last row's rank.

    References
    ----------
    The result's `references` has the source of every method that it names.

    Examples
    --------
    >>> import fcaviz
    >>> network = fcaviz.read_network("sample_data/covid.csv")
    >>> (table,) = fcaviz.rank_table(network, "crossface", top=3).tables
    >>> table.caption
    'Centrality scores of the top 3 of 13 nodes by Cross-face, in covid.'
    >>> [row[0].text for row in table.rows]
    ['=1', '=1', '=3']
    """
    keys = resolve(measures)
    by = resolve([by])[0] if by else None
    check_rows(network, top, mode)
    if show not in get_args(Show):
        raise InputError(f"A table shows scores, ranks or both, not {show!r}.")
    attributes = [beside] if isinstance(beside, str) else list(map(str, beside))
    if attributes and network.attributes.columns.empty:
        raise InputError("The nodes have no attributes to put beside the scores.")
    check_names(attributes, map(str, network.attributes), "attribute")
    chosen = checked_options(network, exact=exact, seed=seed, **options)
    scores = score_nodes(network, dict.fromkeys([*keys, by or keys[0]]), chosen, progress)
    network = network.titled(title)
    filled = [number for number, nodes in enumerate(network.mode_ranges, 1) if nodes]
    modes = [Standings(network, scores, number) for number in ([mode] if mode else filled)]
    given = dict.fromkeys(scores, chosen)
    return standings_tables(modes, given, by, top, show, Beside(counts, attributes), keys)


def check_rows(network: Network, top: object, mode: object) -> None:
    if not isinstance(top, int | np.integer) or top < 1:
        raise InputError(f"The top must be a whole number from 1 up, not {top!r}.")
    if mode is not None and mode not in [m for m, own in enumerate(network.mode_ranges, 1) if own]:
        raise InputError(f"The network has no nodes of mode {mode!r}.")


def standings_tables(
    modes: Sequence[Standings],
    options: Mapping[str, Options],
    by: str | None,
    top: int,
    show: Show,
    beside: Beside,
    keys: Sequence[str],
) -> Tables:
    """A table for each of these modes. `options` gave the scores, and `keys` are printed."""
    scored = [standings for standings in modes if standings.keys]
    if not scored:
        raise LimitError(modes[0].reasons[0])
    tables = [
        leaders_table(own, keys, by if by and by in own.keys else own.keys[0], top, show, beside)
        for own in scored
    ]
    network, record = scored[0].network, ranking_record(scored, options)
    data = pd.concat([_data(standings, beside) for standings in modes], ignore_index=True)
    warnings = [warning for own in modes for key in own.scores for warning in own.warnings(key)]
    methods = [*network_methods(network), *result_methods(network, record)]
    return Tables(tables, record.attach(data), methods, list(dict.fromkeys(warnings)), "rankings")


def ranking_record(
    modes: Sequence[Standings], options: Mapping[str, Options], about: str = "Centrality scores"
) -> Record:
    """Of the measures that have scores for any of these modes."""
    had = {key: s for key, s in modes[0].scores.items() if any(key in own.keys for own in modes)}
    return Record.of("ranking", modes[0].network, had, options, about)


def _data(standings: Standings, beside: Beside) -> pd.DataFrame:
    own = list(standings.nodes)
    tied = {f"{key}_tied": standings.ties[key] > 1 for key in standings.keys}
    more = pd.DataFrame(
        {title: c.iloc[own] for title, c in beside.data(standings.network).items()}, own
    )
    table = pd.concat([standings.table().assign(**tied), more.dropna(axis=1, how="all")], axis=1)
    return table.set_axis(distinct_names(table.columns), axis=1)
