"""What was read and why, with every guess open to change."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st
from markupsafe import Markup

from fcaviz._base.source import Source
from fcaviz.draw.network.styling import shown_value
from fcaviz.gallery import SAMPLES
from fcaviz.io.options import ColumnRole, Guess, ReadLog
from fcaviz.io.table.edge_list import NodeTableError
from fcaviz.network import Network, Noun
from fcaviz.network.clock import span_text
from fcaviz.network.steps import weights_text
from fcaviz.network.transform import components
from fcaviz.ui import reading, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.clickable import clickable
from fcaviz.ui.network import sources

_TITLES = {"part": "Part", "header": "First row", "row_names": "First column"}
_ROLES = ("source", "target", "weight", "time")  # chosen above the first rows
_ANSWERS = {
    "header": {True: "is a header", False: "is data"},
    "row_names": {True: "holds names", False: "is data"},
}
_KINDS = {
    "two-mode": "Two-mode: every tie joins {} to {}.",
    "undirected": "Undirected: the ties among the {} hold both ways.",
    "directed": "Directed: each arc runs one way between two {}.",
}


def failure() -> None:
    with st.container():
        if failed := reading.failed():
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                text.note(str(failed.error), "error")
                if isinstance(failed.error, NodeTableError):
                    table = failed.request.source
                    st.button("Add it", type="primary", on_click=reading.attach, args=(1, table))
                st.button("Dismiss", on_click=reading.dismiss)


def how_it_was_read(loaded: Network) -> None:
    shown, selected = reading.shown(), state.selected_node()
    network, source = shown.network, shown.request.source
    if network is None:
        way_on = " Another choice below may mend it." if shown.log.guesses else ""
        text.write(f"{loaded.title} stays loaded.{way_on}")
    elif selected is not None:  # an index into the network after its steps
        _node(loaded, selected, "Selected")
    else:
        _description(network, shown.request.sample)
    if network is not None and network.notes:
        text.note(text.bullets(network.notes))
    if isinstance(source, Source):
        text.write(Markup("<h2>{} <small>{}</small></h2>").format(source.name, shown.log.format))
    # The kind is decided last, but matters most.
    for guess in sorted(shown.log.guesses, key=lambda guess: guess.option not in ("kind", "modes")):
        if not (shown.log.roles and guess.option in _ROLES):
            _guess(guess)
    if network is None:
        return
    if selected is None:  # something to hold against what one knows of the network
        _node(loaded, int(np.diff(loaded.symmetric.indptr).argmax()), "Most ties")
    with st.container(horizontal=True):
        for page, label in (("lattice", "See its lattice"), ("rankings", "Rank its nodes")):
            st.page_link(f"pages/{page}.py", label=label, icon=":material/arrow_forward:")
    if shown.request.sample:
        sources.sample_pills()


def _description(network: Network, sample: str | None) -> None:
    nouns = [
        Markup('<span class="mode-{}">{}</span>').format(k, noun.many)
        for k, noun in enumerate(network.mode_nouns, 1)
    ]
    sentences = [Markup(_KINDS[network.kind]).format(*nouns), cached(_shape, network)]
    text.write(Markup(" ").join(sentences))
    if sample:
        about = Markup('<p>{}</p><p class="aside">{}</p>')
        text.write(about.format(SAMPLES[sample].shows, SAMPLES[sample].credit))


def _shape(network: Network) -> str:
    sizes, size = np.bincount(components(network)), len(network)
    possible = size * (size - 1) // (1 if network.directed else 2)
    possible = network.modes[0] * network.modes[1] if network.modes else possible
    share = np.format_float_positional(
        100 * len(network.edges) / max(possible, 1), 2, fractional=False, trim="-"
    )
    parts = "it is all in one piece"
    if len(sizes) > 1:
        parts = (
            f"it falls into {len(sizes):,} pieces, the largest with {sizes.max():,} of the nodes"
        )
    alone = int((sizes == 1).sum())
    isolated = f" {Noun('node has', 'nodes have').count(alone)} no tie." if alone else ""
    return f"It has {share}% of the possible ties, and {parts}.{isolated}{_ranges(network)}"


def _ranges(network: Network) -> str:
    facts = [span_text(network.records)] if network.records.span is not None else []
    facts += [weights_text(network.weights)] if network.weighted else []
    sentence = ", and ".join(facts)
    return (
        f" {sentence[0].upper()}{sentence[1:]}. Under Steps you can keep a part." if facts else ""
    )


def _node(network: Network, node: int, heading: str) -> None:
    wording = network.wording.swapped() if network.mode[node] == 2 else network.wording
    others = network.adjacency[[node]].indices
    role: text.Role = "mode-2" if network.modes and network.mode[node] == 1 else "mode-1"
    names = text.names([network.names[other] for other in others], role, most=12)
    values, name = network.attributes.iloc[node].dropna(), network.names[node]
    if name.isdigit():  # or it would read as a count
        name = f"{wording.source.one[:1].upper()}{wording.source.one[1:]} {name}"
    text.write(
        Markup('<h2>{0}: {1}</h2><p>{1} {2} {3}{4}.</p><p class="aside">{5}</p>').format(
            heading,
            name,
            wording.verb.one,
            wording.target.count(len(others)),
            Markup(": {}").format(names) if len(others) else "",
            " · ".join(f"{title}: {shown_value(value)}" for title, value in values[:20].items()),
        )
    )


def _guess(guess: Guess) -> None:
    title = _TITLES.get(guess.option, guess.option.replace("_", " ").capitalize())
    answers = _ANSWERS.get(guess.option, {True: "yes", False: "no"})
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.html(Markup('<div class="prose guess">{}</div>').format(title), width=84)
        st.selectbox(
            title,
            guess.choices,
            format_func=lambda choice: answers[choice] if isinstance(choice, bool) else choice,
            label_visibility="collapsed",
            width=200,
            **state.linked(
                f"guess-{guess.option}", guess.value, partial(reading.override, guess.option)
            ),
        )
        text.caption(guess.reason)


# The file's first rows, under each column's role, which the user can change.

HEIGHT = 196  # pixels


def height() -> int:
    shown = reading.shown()
    return HEIGHT * (shown.log.preview is not None and isinstance(shown.request.source, Source))


def preview() -> None:
    log, source = reading.shown().log, reading.shown().request.source
    if log.preview is None or not isinstance(source, Source):
        return
    columns = {str(column.number): column for column in log.columns if log.roles}
    text.caption(
        f"The first rows of {source.name}" + (", and each column's role" if columns else "")
    )
    menus = (_menu(log, columns.get(str(number))) for number in log.preview)
    head = Markup('<thead><tr><th class="line"></th>{}</tr></thead>').format(Markup().join(menus))
    html = Markup('<table class="rows">{}<tbody>{}</tbody></table>').format(
        head if columns else "", _rows(log.preview, log.header_line)
    )
    actions = {
        f"{column.number}-{role}": partial(_give_role, log, column.number, role)
        for column in columns.values()
        for role in log.roles
    }
    clickable("preview", html, actions)


def _give_role(log: ReadLog, number: int, role: str) -> None:
    from fcaviz.io.table.roles import with_role

    reading.read_as(with_role(log, number, role))


def _menu(log: ReadLog, column: ColumnRole | None) -> Markup:
    if column is None:
        return Markup("<th></th>")
    option = Markup('<option value="{}-{}"{}>{}</option>')
    options = (
        option.format(column.number, role, " selected" if role == column.role else "", role)
        for role in log.roles
    )
    return Markup('<th><select aria-label="Role of {}">{}</select><small>{}</small></th>').format(
        column.title, Markup().join(options), column.use
    )


def _rows(rows: pd.DataFrame, header_line: int | None) -> Markup:
    row = Markup('<tr class="{}"><td class="line">{}</td>{}</tr>')
    cell = Markup('<td title="{0}">{0}</td>')
    return Markup().join(
        row.format(
            "header" if line == header_line else "",
            line,
            Markup().join(cell.format("" if pd.isna(value) else value) for value in values),
        )
        for line, *values in rows.itertuples(name=None)
    )


# The first open doubt about the reading, as a question that one click answers.

DOUBT_HEIGHT = 112  # pixels


def first_doubt(network: Network) -> int:
    """Returns the height that it takes."""
    doubts = network.doubts
    with st.container(key="doubts"):
        if not doubts or reading.shown() is not reading.loaded():
            return 0
        doubt, options = doubts[0], reading.loaded().request.options
        answer = Markup('<button value="{}"><b>{}</b><small>{}{}</small></button>')
        answers = (
            answer.format(place, given.label, given.gives, "" if place else " (as read now)")
            for place, given in enumerate(doubt.answers)
        )
        more = f"1 of {len(doubts)} questions" if len(doubts) > 1 else ""
        html = Markup(
            '<div class="doubt"><p>{} <small>{}</small></p><div class="answers">{}</div></div>'
        ).format(doubt.question, more, Markup().join(answers))
        actions = {
            str(place): partial(reading.read_as, replace(options, **given.options))
            for place, given in enumerate(doubt.answers)
        }
        clickable("doubt", html, actions)
    return DOUBT_HEIGHT
