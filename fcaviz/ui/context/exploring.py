"""Attribute exploration on the Context page: its start, each question, and what came of them."""

from collections.abc import Sequence
from functools import partial

import streamlit as st
from markupsafe import Markup

from fcaviz.draw.crosstable import TableMarks
from fcaviz.draw.hasse.hasse_scene import Marks, hasse_scene
from fcaviz.draw.palette import HIGHLIGHT
from fcaviz.draw.scene import Key
from fcaviz.errors import InputError
from fcaviz.fca.context import Context
from fcaviz.fca.lattice import parts
from fcaviz.fca.rules.basis import Basis
from fcaviz.fca.rules.exploration import (
    EXAMPLE,
    Example,
    Exploration,
    Question,
    basis_ahead,
    dump_exploration,
    empty_table,
    load_exploration,
)
from fcaviz.fca.rules.rule import RULE
from fcaviz.network import Noun
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.context import editing
from fcaviz.ui.crosstable import cross_table
from fcaviz.ui.lattice.diagram_view import READABLE
from fcaviz.ui.lattice.implications import COLOURED
from fcaviz.ui.lattice.selection import Shown

SETTING = "context.exploration"
MOST_ATTRIBUTES = 60  # each is a box to tick
MOST_ROWS, MOST_LISTED = 40, 100
COLUMN = Noun("column", "columns")


def exploration_view(shown: Shown) -> None:
    exploration, fault = None, ""
    if saved := shown.workspace.setting(SETTING):
        try:
            exploration = load_exploration(saved, shown.context)
            _check_size(exploration.start)
        except InputError as error:
            exploration, fault = None, str(error)
    if exploration is None:
        _offer(shown.context, fault)
        return
    asking, table, drawing = st.columns([0.36, 0.28, 0.36])
    with asking, st.container(key="exploring", gap="xsmall"):
        basis = jobs.compute("Finding the next rule", basis_ahead, exploration)
        question = None if basis is None else exploration.question(basis)
        with st.container():
            if basis is not None:
                _say(exploration, question, basis)
        _buttons(exploration, question)
        editing.refusal()
        if question:
            _counterexample_form(exploration, question)
        elif basis is not None:  # the accepted rules, unless the table was edited on the way
            rules = [Question(*basis.columns(place)) for place in basis.lectic_order()]
            text.write(_listed(exploration, rules, range(len(rules))))
    with table, st.container(gap="xsmall"):
        done = basis is not None and question is None
        _examples(exploration, question, canvas.FULL if done else canvas.fill(0, 0.52, least=280))
        if saved.get("table") and (gained := shown.context.shape[1] - exploration.start.shape[1]):
            text.caption(f"Not explored: {COLUMN.count(gained)} that the table has since gained.")
        if not done:
            _accepted(exploration)
    with drawing:
        _lattice(exploration)


# Starting, from the table or from a list of attributes.


def _offer(context: Context, fault: str) -> None:
    words, table = st.columns([0.46, 0.54], gap="medium")
    with table:
        cross_table(context, "explored-table", rows=range(min(context.shape[0], MOST_ROWS)))
        if context.shape[0] > MOST_ROWS:
            text.caption(f"The first {MOST_ROWS} of {context.shape[0]:,} rows.")
    with words, st.container(key="exploring", gap="xsmall"):
        if fault:
            text.note(f"{fault} A new start replaces it.", "warning")
        text.write(
            Markup(
                "<h2>Which rules hold beyond the table?</h2><p>A rule may hold only because its "
                "exceptions are not in the table. {} asks you each rule in turn. You accept it, "
                "or name a counterexample, which becomes a row.</p>"
            ).format(text.term("Attribute exploration"))
        )
        st.button("Start from this table", type="primary", on_click=_start, args=(True,))
        st.text_area(
            "Or start from these attributes alone, one on each line",
            "\n".join(context.attributes if context.shape[1] <= MOST_ATTRIBUTES else ()),
            height=240,
            key=_list_key(context),
        )
        st.button("Start with no examples", on_click=_start, args=(False,))
        editing.refusal()


def _list_key(context: Context) -> str:
    return f"explore-list-{context.fingerprint[:12]}"


def _start(from_table: bool) -> None:
    context = state.context()
    lines = st.session_state.get(_list_key(context), "").split("\n")
    try:
        start = empty_table(
            context.attributes if from_table else filter(None, map(str.strip, lines))
        )
        _check_size(start)
    except InputError as error:
        editing.refuse(error)
        return
    state.set_setting(SETTING, dump_exploration(Exploration(start), from_table))


def _check_size(start: Context) -> None:
    if start.shape[1] > MOST_ATTRIBUTES:
        raise InputError(
            f"The app explores at most {MOST_ATTRIBUTES} attributes, not {start.shape[1]:,}."
        )


# The question, and the answers to it.


def _say(exploration: Exploration, question: Question | None, basis: Basis) -> None:
    if question is None:
        told = Markup(
            "<h2>Done: {}, {}</h2><p>Every rule that you would accept follows from these, and one "
            "of the examples refutes each other rule. They are the {} of the examples.</p>"
        ).format(
            RULE.count(len(basis)),
            EXAMPLE.count(exploration.examples.shape[0]),
            text.term("canonical basis"),
        )
    else:
        told = Markup(
            '<h2>Question {}: is this always true?</h2><p class="asked">{}</p>'
            '<p class="aside">{}</p>'
        ).format(
            len(exploration.answers) + 1,
            exploration.sentence(question, COLOURED),
            _grounds(exploration, question),
        )
    text.announce(told)


def _grounds(exploration: Exploration, question: Question) -> str:
    support, noun = exploration.rule(question).support, exploration.start.wording.source.one
    if support:
        whom = {1: "the one example", 2: "both examples"}.get(support, f"all {support:,} examples")
        return f"It holds for {whom} that it applies to."
    if not question.premise:
        return "There is no example yet, so nothing speaks against it."
    return f"It applies to no example so far. If there is no such {noun} at all, it is true."


def _buttons(exploration: Exploration, question: Question | None) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        # One key for both, so that the focus stays when the last question is answered.
        if question:
            on_click, label = lambda: _answer(exploration, question), "Yes, accept it"
        else:
            on_click, label = lambda: _use(exploration), "Use as the table"
        usable = bool(question or exploration.examples.objects)
        st.button(label, key="explore-on", type="primary", disabled=not usable, on_click=on_click)
        st.button(
            "Undo",
            icon=":material/undo:",
            disabled=not exploration.answers,
            on_click=_undo,
            args=(exploration,),
        )
        with st.popover("Stop"):
            text.caption("To pause, switch Explore off: the workspace keeps your answers.")
            if question and exploration.examples.objects:
                st.button("Use the examples as the table", on_click=_use, args=(exploration,))
            st.button("Discard all answers", on_click=state.set_setting, args=(SETTING, {}))


def _counterexample_form(exploration: Exploration, question: Question) -> None:
    names, words = exploration.start.attributes, exploration.start.wording
    if (
        state.scratch().get("explore-asked") != (names, question)
        or _BOX.format(0) not in st.session_state
    ):
        _fill(names, question, Example("", question.premise))
    with st.form("counterexample"), st.container(gap="xsmall"):
        st.text_input("No, here is a counterexample", key="explore-name", placeholder="Its name")
        text.caption(f"Tick all the {words.target.many} that it {words.verb.one}.")
        with st.container(key="ticks", horizontal=True, gap="xsmall"):
            for m, name in enumerate(names):
                st.checkbox(text.literal(name), key=_BOX.format(m), disabled=m in question.premise)
        st.form_submit_button("Add it as a row", on_click=_refute, args=(exploration, question))


_BOX = "explore-has-{}"


def _fill(names: Sequence[str], question: Question, example: Example) -> None:
    state.scratch()["explore-asked"] = names, question
    st.session_state["explore-name"] = example.name
    for m in range(len(names)):
        st.session_state[_BOX.format(m)] = m in example.columns


def _store(changed: Exploration) -> None:
    from_table = bool(state.setting(SETTING).get("table"))
    state.set_setting(SETTING, dump_exploration(changed, from_table))
    state.scratch().pop("explore-asked", None)


def _answer(exploration: Exploration, question: Question) -> None:
    _store(exploration.accept(question))


def _refute(exploration: Exploration, question: Question) -> None:
    ticked = (m for m in range(exploration.start.shape[1]) if st.session_state.get(_BOX.format(m)))
    name = st.session_state.get("explore-name", "")
    try:
        _store(exploration.refute(question, name, {*question.premise, *ticked}))
    except InputError as error:
        editing.refuse(error)


def _undo(exploration: Exploration) -> None:
    _store(exploration.undo())


def _use(exploration: Exploration) -> None:
    from_table, loaded = state.setting(SETTING).get("table"), state.workspace().network
    if from_table and loaded.modes and state.context_kind() == "adjacency":
        change = partial(exploration.extended, loaded)
    else:
        change = partial(exploration.network, loaded.title if from_table else "Explored examples")
    editing.apply_edit("Took the exploration's examples as the table.", change)
    state.choose_context("adjacency")
    editing.switch_tool("edit", True)  # where it can be undone


# What the answers have made: the table, the rules and the lattice.


def _examples(exploration: Exploration, question: Question | None, height: str) -> None:
    context, marks = exploration.examples, TableMarks(*question or ())
    rows = range(context.shape[0])[-MOST_ROWS:]
    cross_table(context, "examples", rows=rows, marks=marks, height=height, compact=True)
    if len(rows) < context.shape[0]:
        text.caption(f"The last {len(rows)} of {EXAMPLE.count(context.shape[0])}.")


def _accepted(exploration: Exploration) -> None:
    rules = exploration.accepted
    broken = sum(isinstance(one, Question) for one in exploration.answers) - len(rules)
    with st.container(key="accepted", gap="xsmall"):
        if broken:
            lost = f"The table has changed, and refutes {RULE.count(broken)} that you accepted."
            text.note(lost, "warning")
        newest_first = _listed(exploration, rules, range(len(rules))[::-1])
        heading = Markup("<h2>{} accepted</h2>").format(RULE.count(len(rules)))
        text.write(heading + newest_first if rules else "No rule is accepted yet.")


def _listed(exploration: Exploration, rules: Sequence[Question], places: range) -> Markup:
    items = [
        Markup('<li value="{}">{}</li>').format(i + 1, exploration.sentence(rules[i], COLOURED))
        for i in places[:MOST_LISTED]
    ]
    listed = Markup('<ol tabindex="0" aria-label="Rules">{}</ol>').format(Markup().join(items))
    cut = Markup('<p class="aside">Shown: {} of {:,}.</p>').format(len(items), len(rules))
    return cut + listed if len(items) < len(rules) else listed


def _lattice(exploration: Exploration) -> None:
    context = exploration.examples
    diagram = cached(parts.whole, context, READABLE) or cached(
        parts.iceberg, context, READABLE // 2
    )
    new, last = [], exploration.answers[-1] if exploration.answers else None
    if isinstance(last, Example) and last in exploration.added:
        before = exploration.undo().examples
        new = [
            place
            for place, (_, intent) in enumerate(diagram.concepts)
            if before.concept_of_attributes(intent).intent != intent
        ]
    marks = Marks(rings=dict.fromkeys(new, HIGHLIGHT), colours=dict.fromkeys(new, HIGHLIGHT))
    scene = hasse_scene(context, diagram, marks=marks, faces=False)
    scene.legend += [Key("new", HIGHLIGHT)] if new else []
    scene.note = diagram.caption
    canvas.canvas(scene, "explored")
