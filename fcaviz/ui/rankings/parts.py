"""An FCA score as its formula and its parts, each of which opens in the lattice."""

from markupsafe import Markup
from streamlit.delta_generator import DeltaGenerator

from fcaviz.centrality.explain import Explanation, explain
from fcaviz.centrality.standings import number_text
from fcaviz.ui import jobs, state, text
from fcaviz.ui.rankings import view as shared
from fcaviz.ui.rankings.sheet import Cell, Column, Row, sheet
from fcaviz.ui.rankings.view import View


def show_parts(view: View, node: int, words: DeltaGenerator, listing: DeltaGenerator) -> None:
    key = view.sort_key
    with listing:
        options = view.scored[key].options
        found = jobs.compute("Explaining", explain, view.standings.network, key, node, options)
        if found is None:
            return
        _parts(found)
    with words:
        formula = Markup("<h2>The formula</h2><p>{}</p>").format(found.formula)
        text.write(formula)
        text.note(Markup("<b>{}</b>").format(found.worked))
        text.write(Markup().join(map(Markup("<p>{}</p>").format, found.sentences)))


def _parts(found: Explanation) -> None:
    def amount(value: float) -> Cell:
        return Cell(number_text(value, 5), shade=value / found.score if found.score else 0)

    rows = [
        Row([Cell(part.label, part.detail), amount(part.value), ""])
        if part.concept is None
        else Row(
            [Cell(part.label, part.detail), amount(part.value), Cell("Open", link=True)], place
        )
        for place, part in enumerate(found.parts)
    ]
    if found.remainder_label:
        rows.append(Row([found.remainder_label, amount(found.remainder), ""]))
    columns = [Column("What the score is made of", words=True), Column("Adds"), Column("Lattice")]
    total = number_text(found.score, 5)
    total += "" if found.error is None else f" ± {number_text(found.error, 2)} (estimated)"
    notes = [Markup("<b>The parts add up to {}.</b>").format(total)]
    if found.sampled:
        notes.append("The listed parts are examples: larger ones may be in the remainder.")
    picked = sheet("why-parts", columns, rows, shared.height(), notes)
    if picked is not None and (concept := found.parts[picked].concept) is not None:
        state.open_concept(concept, found.parts[picked].context)
