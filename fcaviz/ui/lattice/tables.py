"""The tables beside the diagram: concepts and implications. A click on a row selects into it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from fcaviz.fca.context import Concept
from fcaviz.fca.diagram import Diagram
from fcaviz.fca.implications import implications
from fcaviz.fca.listing import list_concepts
from fcaviz.learn.glossary import GLOSSARY
from fcaviz.network.wording import name_list
from fcaviz.ui import jobs, state, text
from fcaviz.ui.cache import content_key
from fcaviz.ui.downloads import table_downloads
from fcaviz.ui.lattice import walk

MOST_ROWS = 500
ORDERS = {
    "extent": "Largest extent first",
    "intent": "Largest intent first",
    "stability": "Most stable first",
    "separation": "Best separated first",
}


def concept_table() -> None:
    context = state.context()
    with st.container(horizontal=True):
        search = _search_box()
        order = st.selectbox(
            "Order",
            list(ORDERS),
            format_func=ORDERS.__getitem__,
            label_visibility="collapsed",
            **state.bound("lattice.order", "extent", ORDERS),
        )
    listing = jobs.compute("Listing concepts", list_concepts, context)
    if listing is None:
        return
    found = np.arange(len(listing.concepts))
    if search:
        found = listing.holding(
            *(_matches(n, search) for n in (context.objects, context.attributes))
        )
    shown = found[np.argsort(-listing.columns[order][found], kind="stable")[:MOST_ROWS]]
    concepts = [listing.concepts[i] for i in shown.tolist()]
    table = pd.DataFrame(
        {
            "Extent": [name_list(context.object_names(c.extent), 30) for c in concepts],
            "Intent": [name_list(context.attribute_names(c.intent), 30) for c in concepts],
            "Rows": listing.columns["extent"][shown],
            "Columns": listing.columns["intent"][shown],
            "Stability": listing.columns["stability"][shown],
            "Separation": listing.columns["separation"][shown],
        }
    )
    if listing.bounded[shown].any():
        table["Stability is a lower bound"] = listing.bounded[shown]
    pool = f"{len(listing.concepts):,} concepts"
    if not listing.complete:
        pool = f"the {pool} with the largest extents (the lattice is too large to list)"
    matching = f"{len(found):,} that match, among " if search else ""
    text.caption(f"{len(shown):,} of {matching}{pool}. Click a row to select it.")
    number = st.column_config.NumberColumn
    _selectable(
        table,
        concepts,
        "concepts",
        {
            "Extent": st.column_config.TextColumn(width=130, help=GLOSSARY["extent"]),
            "Intent": st.column_config.TextColumn(width=130, help=GLOSSARY["intent"]),
            "Rows": number(width=50, help="The size of the extent"),
            "Columns": number(width=68, help="The size of the intent"),
            "Stability": number(width=68, format="%.3f", help=GLOSSARY["stability"]),
            "Separation": number(width=80, format="%.3f", help=GLOSSARY["separation"]),
        },
    )


def rule_table(diagram: Diagram) -> None:
    """The rules of all concepts; of the largest only, where they are many."""
    context, search = state.context(), _search_box()
    concepts = diagram.concepts
    if not diagram.complete:
        listing = jobs.compute("Listing concepts", list_concepts, context)
        if listing is None:
            return
        places = range(len(listing.concepts))
        concepts = [listing.concepts[i] for i in places[: 4 * MOST_ROWS]]
    found = jobs.compute("Finding implications", implications, context, concepts)
    if found is None:
        return
    whole = diagram.complete or (listing.complete and len(concepts) == len(listing.concepts))
    rules = [rule for rule in found.rules if search in rule.sentence(context).casefold()]
    scope = "" if found.complete and whole else ", from the largest concepts only"
    text.caption(
        f"{len(rules):,} {'implication' if len(rules) == 1 else 'implications'}{scope}. "
        "Each holds without exception. Click one to select its concept."
    )
    table = pd.DataFrame(
        {
            "Support": [rule.support for rule in rules],
            "Implication": [rule.sentence(context) for rule in rules],
        }
    )
    columns = {
        "Support": st.column_config.NumberColumn(width=66, help=GLOSSARY["support"]),
        "Implication": st.column_config.TextColumn(width=470, help=GLOSSARY["implication"]),
    }
    _selectable(table, [rule.concept for rule in rules], "implications", columns, row_height=52)


def _search_box() -> str:
    typed = st.text_input(
        "Search",
        placeholder="Search for a name",
        icon=":material/search:",
        label_visibility="collapsed",
        **state.bound("lattice.search", ""),
    )
    return typed.strip().casefold()


def _matches(names: Sequence[str], search: str) -> list[int]:
    """A name typed in full means that name alone, so that "1" does not find "10"."""
    folded = [name.casefold() for name in names]
    exact = [i for i, name in enumerate(folded) if name == search]
    return exact or [i for i, name in enumerate(folded) if search in name]


def _selectable(
    table: pd.DataFrame,
    concepts: Sequence[Concept],
    what: str,
    columns: dict[str, Any],
    row_height: int = 30,
) -> None:
    key = f"{what}-{content_key(concepts)[:8]}"

    def select() -> None:
        if cells := st.session_state[key]["selection"]["cells"]:
            walk.step_to(concepts[cells[0][0]])

    with st.container(key="listing"):
        st.dataframe(
            table,
            key=key,
            height="stretch",
            hide_index=True,
            column_config=columns,
            row_height=row_height,
            on_select=select,
            selection_mode="single-cell",
        )
    table_downloads(table, what)
