"""The table of concepts beside the diagram. A click on a row selects its concept."""

import numpy as np
import pandas as pd
import streamlit as st

from fcaviz._base.short_text import are_numbers, braced
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.listing import Listing, list_concepts
from fcaviz.network.wording import name_list
from fcaviz.publish.tables.table import Cell
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.ui import canvas, jobs, state
from fcaviz.ui.downloads import table_downloads
from fcaviz.ui.lattice import selection
from fcaviz.ui.lattice.selection import Shown, matches, search_box
from fcaviz.ui.sheet import Column, Row, sheet

MOST_ROWS = 300
ORDERS = ("extent", "intent", "stability", "separation")


def concept_table(shown: Shown) -> None:
    context, bar = shown.context, st.container(horizontal=True)
    with bar:
        search = search_box()
    listing = jobs.compute("Listing concepts", list_concepts, context)
    if listing is None:
        return
    order = shown.workspace.setting("lattice.order")
    rising = shown.workspace.setting("lattice.rising")
    found = np.arange(len(listing.concepts))
    if search:
        found = listing.holding(
            matches(context.objects, search), matches(context.attributes, search)
        )
    values = listing.columns[order][found].astype(float)
    listed = found[np.argsort(values if rising else -values, kind="stable")[:MOST_ROWS]].tolist()
    concepts = [listing.concepts[i] for i in listed]

    def sort(column: int) -> None:
        state.set_setting("lattice.rising", ORDERS[column] == order and not rising)
        state.set_setting("lattice.order", ORDERS[column])

    columns = [
        Column(
            name.capitalize(),
            hint=GLOSSARY[name],
            words=name in Concept._fields,
            wraps=name in Concept._fields,
            sortable=True,
            order=("ascending" if rising else "descending") if name == order else "",
        )
        for name in ORDERS
    ]
    pool = f"{len(listing.concepts):,} concepts"
    if not listing.complete:
        pool = f"the {pool} with the largest extents (the lattice is too large to list)"
    matching = f"{len(found):,} that match, among " if search else ""
    note = f"{len(listed):,} of {matching}{pool}. Click a row to select it, or a heading to sort."
    rows = [
        Row(_cells(context, listing, index), place, concepts[place] == shown.concept)
        for place, index in enumerate(listed)
    ]
    height = canvas.fill(88)
    sheet("listing", columns, rows, height, [note], lambda i: selection.step_to(concepts[i]), sort)
    table = pd.DataFrame(
        {
            "extent": ["; ".join(context.object_names(concept.extent)) for concept in concepts],
            "intent": ["; ".join(context.attribute_names(concept.intent)) for concept in concepts],
            "stability": listing.columns["stability"][listed],
            "stability_is_lower_bound": listing.bounded[listed],
            "separation": listing.columns["separation"][listed],
        }
    )
    with bar, st.popover("Download", icon=":material/download:"):
        whole = listing.complete and len(listed) == len(listing.concepts)
        table_downloads(shown.network, table, "concepts" if whole else "some-concepts")


def _cells(context: Context, listing: Listing, index: int) -> list[Cell]:
    extent, intent = listing.concepts[index]
    sides = context.object_names(extent), context.attribute_names(intent)
    return [
        *(
            Cell(braced(names, 8) if are_numbers(names) else name_list(names, 4) or "none")
            for names in sides
        ),
        Cell(f"{'≥ ' if listing.bounded[index] else ''}{listing.columns['stability'][index]:.3f}"),
        Cell(f"{listing.columns['separation'][index]:.3f}"),
    ]
