"""What each measure rewards, how finely it tells nodes apart, and what it costs."""

import numpy as np

from fcaviz.centrality.ranking import passes
from fcaviz.centrality.registry import MEASURES
from fcaviz.network.wording import name_list
from fcaviz.ui.rankings import view as shared
from fcaviz.ui.rankings.sheet import Cell, Column, Row, sheet
from fcaviz.ui.rankings.view import View


def show(view: View) -> None:
    standings, served = view.standings, passes(MEASURES)
    rows = []
    for key, result in view.scored.items():
        measure, distinct = MEASURES[key], len(np.unique(standings.ranks[key]))
        how = measure.adaptation(standings.network.kind, standings.mode)
        remarks = [f"Adapted: {how}"] * bool(how) + [
            f"Caution: {w}" for w in result.scores.warnings
        ]
        partners = [MEASURES[other].name for other in served[measure.compute] if other != key]
        seconds = result.seconds
        cells = [
            Cell(measure.name, ", ".join(standings.marks(key))),
            Cell(measure.summary, " ".join(remarks)),
            Cell(f"{distinct:,}", shade=distinct / len(standings.nodes)),
            Cell(
                f"{seconds:,.1f} s" if seconds >= 1 else f"{max(1000 * seconds, 1):.0f} ms",
                f"with {name_list(partners)}" if partners else "",
            ),
        ]
        rows.append(Row(cells))
    columns = [
        Column("Measure", words=True),
        Column("What it rewards", words=True),
        Column("Distinct ranks", [f"of {len(standings.nodes):,}"]),
        Column("Running time"),
    ]
    note = (
        "Times are from this session, in which the measures ran side by side. The first run "
        "after a start includes loading or compiling the code."
    )
    sheet("measure-list", columns, rows, shared.height(), [note])
