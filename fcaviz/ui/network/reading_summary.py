"""What was read and why, with every guess open to change."""

from dataclasses import replace
from functools import partial
from textwrap import shorten

import numpy as np
import pandas as pd
import streamlit as st
from markupsafe import Markup

from fcaviz._base.source import Source
from fcaviz.draw.network.styling import shown_value
from fcaviz.errors import quoted
from fcaviz.gallery import SAMPLES
from fcaviz.io.example import example
from fcaviz.io.options import ColumnRole, Guess, ReadLog, ReadOptions
from fcaviz.io.table.edge_list import NodeTableError
from fcaviz.io.table.reading import NODES
from fcaviz.network import Doubt, Kind, Network, Noun
from fcaviz.network.clock import span_text
from fcaviz.network.steps.records import weights_text
from fcaviz.network.transform import components
from fcaviz.network.wording import capital
from fcaviz.ui import reading, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.clickable import clickable
from fcaviz.ui.network import sources

_TITLES = {"part": "Part", "header": "First row", "row_names": "First column", "skip": "Notes"}
_ROLES = ("source", "target", "weight", "time")  # chosen above the first rows
_ANSWERS = {
    "header": {True: "is a header", False: "is data"},
    "skip": {True: "are left out", False: "are data"},
    "nays": {True: "are negative ties", False: "are no ties"},
    "row_names": {True: "holds names", False: "is data"},
}
_OPTION = Markup('<option value="{}-{}"{}>{}</option>')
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
    return f" {capital(sentence)}. Under Steps you can keep a part." if facts else ""


def _node(network: Network, node: int, heading: str) -> None:
    wording = network.wording.swapped() if network.mode[node] == 2 else network.wording
    others = network.adjacency[[node]].indices
    role: text.Role = "mode-2" if network.modes and network.mode[node] == 1 else "mode-1"
    names = text.names([network.names[other] for other in others], role, most=12)
    values, name = network.attributes.iloc[node].dropna(), network.names[node]
    if name.isdigit():  # or it would read as a count
        name = f"{capital(wording.source.one)} {name}"
    text.write(
        Markup('<h2>{0}: {1}</h2><p>{1} {2} {3}{4}.</p><p class="aside">{5}</p>').format(
            heading,
            name,
            wording.verb.one,
            wording.target.count(len(others)),
            Markup(": {}").format(names) if len(others) else "",
            shorten(
                " · ".join(f"{t}: {shown_value(v)}" for t, v in values.items()),
                300,
                placeholder=" …",
            ),
        )
    )


def _guess(guess: Guess) -> None:
    title = _TITLES.get(guess.option, guess.option.replace("_", " ").capitalize())
    choices = list(dict.fromkeys([*guess.choices, guess.value]))
    answers = _ANSWERS.get(guess.option, {True: "yes", False: "no"})
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.html(Markup('<div class="prose guess">{}</div>').format(title), width=84)
        st.selectbox(
            title,
            choices,
            format_func=lambda choice: (
                answers[choice] if isinstance(choice, bool) else _all(choice)
            ),
            label_visibility="collapsed",
            width=200,
            **state.linked(
                f"guess-{guess.option}", guess.value, partial(reading.override, guess.option)
            ),
        )
        text.caption(guess.reason)


def _all(columns: str | tuple[str, ...]) -> str:
    return columns if isinstance(columns, str) else ", ".join(columns)


# The reading in one line: a real row of the file, and switches for its direction and its ends.

LINE_HEIGHT = 48  # pixels
_DIRECTIONS: dict[Kind, str] = {
    "directed": "→ one way",
    "undirected": "— both ways",
    "two-mode": "two kinds of node",
}


def one_line() -> int:
    """Returns the height that it takes."""
    shown = reading.shown()
    with st.container(key="reading-line"):
        network, log, options = shown.network, shown.log, shown.request.options
        if network is None or not isinstance(shown.request.source, Source):
            return 0
        if log.workspace or not (row := example(network.origin, log)):
            return 0
        kinds = {words: replace(options, kind=kind) for kind, words in _DIRECTIONS.items()}
        ends = _other_ends(log)
        switches = {"Direction": (kinds, _DIRECTIONS[network.origin.kind])}
        if len(ends) > 1:
            switches["Ends"] = ends, next(iter(ends))
        html, actions = Markup(), {}
        for name, (choices, current) in switches.items():
            entries = Markup()
            for place, (label, chosen) in enumerate(choices.items()):
                actions[f"{name}-{place}"] = partial(reading.read_as, chosen)
                entries += _OPTION.format(
                    name, place, " selected" if label == current else "", label
                )
            html += Markup('<label>{0} <select aria-label="{0}">{1}</select></label>').format(
                name, entries
            )
        line = Markup('<div class="line-read"><p title="{0}">Read as <b>{0}</b></p>{1}</div>')
        clickable("line", line.format(row, html), actions)
    return LINE_HEIGHT


def _other_ends(log: ReadLog) -> dict[str, ReadOptions]:
    """The reading that was taken, its ends swapped, and its rivals."""
    rivals, given = log.rivals[:6], log.options
    # What followed from the old ends is guessed afresh.
    fresh = ReadOptions(encoding=given.encoding, part=given.part, separator=given.separator)
    fresh = replace(fresh, header=given.header, skip=given.skip)
    found = {rival.label: given for rival in rivals[:1]}
    source, target = (
        rivals[0].options.get(end) if rivals else None for end in ("source", "target")
    )
    if isinstance(target, str):
        swapped = replace(given, source=target, target=source)
        found[f"{quoted(target)} with {quoted(str(source))}"] = swapped
    for rival in rivals[1:]:
        if rival.options.get("layout") != NODES:
            found.setdefault(rival.label, replace(fresh, **rival.options))
    return found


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
    options = (
        _OPTION.format(column.number, role, " selected" if role == column.role else "", role)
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
_BUTTONS = 5  # further answers stand in a menu


def _further_answers(doubt: Doubt) -> Markup:
    entries = [
        Markup('<option value="{}">{}: {}</option>').format(place, given.label, given.gives)
        for place, given in enumerate(doubt.answers[_BUTTONS:], _BUTTONS)
    ]
    menu = Markup('<select aria-label="Further answers"><option hidden>{} more</option>{}</select>')
    return menu.format(len(entries), Markup().join(entries)) if entries else Markup()


def first_doubt(network: Network) -> int:
    """Returns the height that it takes."""
    doubts = network.doubts
    with st.container(key="doubts"):
        if not doubts or reading.shown() is not reading.loaded():
            return 0
        doubt = doubts[0]
        answer = Markup('<button value="{}"><b>{}</b><small>{}{}</small></button>')
        answers = (
            answer.format(place, given.label, given.gives, "" if place else " (as read now)")
            for place, given in enumerate(doubt.answers[:_BUTTONS])
        )
        more = f"1 of {len(doubts)} questions" if len(doubts) > 1 else ""
        html = Markup(
            '<div class="doubt"><p>{} <small>{}</small></p><div class="answers">{}</div></div>'
        ).format(doubt.question, more, Markup().join(answers) + _further_answers(doubt))
        actions = {
            str(place): partial(reading.answer, given.options)
            for place, given in enumerate(doubt.answers)
        }
        clickable("doubt", html, actions)
    return DOUBT_HEIGHT
