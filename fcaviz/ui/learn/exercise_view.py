"""The exercises: one with its questions and working, and the menu that makes a sheet of them."""

from collections.abc import Sequence
from functools import partial
from string import ascii_lowercase
from typing import Any

import streamlit as st
from markupsafe import Markup

from fcaviz._base.setting import SEEDS
from fcaviz.draw.network.network_scene import network_scene
from fcaviz.errors import InputError, LimitError
from fcaviz.network import Network
from fcaviz.teaching.learn.exercises.exercise import Exercise, OneOf, Question, Score, Sets, Verdict
from fcaviz.teaching.learn.exercises.material import diagram, exercise_lattice, small_part
from fcaviz.teaching.learn.exercises.variant import TASKS, Variant
from fcaviz.teaching.learn.prose import Text, joined
from fcaviz.ui import canvas, downloads, jobs, state, text
from fcaviz.ui.cache import cached, content_key
from fcaviz.ui.learn import lesson_view
from fcaviz.ui.learn.lesson_view import markup
from fcaviz.workspace.settings import MOST_STUDENTS
from fcaviz.workspace.workspace import Workspace

# One question of an exercise: the widgets that take an answer, and the verdict on it.

MOST_REASONS = 3  # of each kind, in one verdict
MOST_SETS = 12


def ask(letter: str, question: Question, key: str, hint: str) -> None:
    """The verdict shows from the press of Check until the answer changes.

    It counts the faults and gives the `hint`. It names them only on request, and after a try.
    """
    checked = state.scratch().setdefault("learn-checked", {})
    with st.container(key=f"part-{letter}", gap="xsmall"):
        text.write(Markup("<b>({})</b> {}").format(letter, markup(question.prompt, False)))
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            given = _answer(question, f"Answer to ({letter})", key)
            # Enter sends a typed score, so that needs no second press.
            if st.button("Check", key=f"check-{key}") or (given and isinstance(question, Score)):
                checked[key] = given
        if key in checked and checked[key] == given:
            verdict, tried = question.check(given), _is_tried(given)
            said = st.container()
            faulty = tried and bool(verdict.missing or verdict.too_much)
            named = faulty and st.toggle(
                "Name what is wrong", key=f"name-{key}-{content_key(given)[:8]}"
            )
            with said:
                _tell(verdict, named, hint if tried else f"Choose something first. {hint}", tried)


def _is_tried(given: Any) -> bool:
    return any(one != [] for one in given) if isinstance(given, list) else True


def _answer(question: Question, label: str, key: str) -> Any:
    look: dict[str, Any] = {"label_visibility": "collapsed", "persist_state": "session"}
    if isinstance(question, Score):
        return st.text_input(label, key=key, placeholder="A fraction or a decimal", **look)
    if isinstance(question, Sets):
        return _sets(question, label, key, look)
    labels = [choice.label for choice in question.choices]
    look |= {"key": key, "format_func": labels.__getitem__}
    if isinstance(question, OneOf):
        return st.selectbox(label, range(len(labels)), None, placeholder="Choose one", **look)
    return st.multiselect(label, range(len(labels)), placeholder="All that apply, if any", **look)


def _sets(question: Sets, label: str, key: str, look: dict[str, Any]) -> list[list[int]]:
    """A box for each set, and always an empty one more, so that their number gives nothing away."""
    keys = [f"{key}-{number}" for number in range(MOST_SETS)]
    used = max((i + 1 for i, one in enumerate(keys) if st.session_state.get(one)), default=0)
    with st.container(gap="xxsmall"):
        return [
            st.multiselect(
                f"{label}, set {number + 1}",
                question.members,
                format_func=question.side.names.__getitem__,
                placeholder="Another set, if any" if number else "One set, or nothing for none",
                key=one,
                **look,
            )
            for number, one in enumerate(keys[: used + 1])
        ]


def _tell(verdict: Verdict, named: bool, hint: str, counted: bool) -> None:
    remark = markup(verdict.remark, False) if verdict.remark else ""
    if not (verdict.right or named or remark):
        remark = f"{verdict.tally} {hint}" if counted else hint
    lines = [
        Markup("<p><b>{}</b> {}</p>").format("Right." if verdict.right else "Not yet.", remark)
    ]
    if named:
        lines += [_reasons("Missing", verdict.missing), _reasons("Too much", verdict.too_much)]
    text.note(Markup().join(lines), "success" if verdict.right else "warning", live=True)


def _reasons(heading: str, reasons: Sequence[Text]) -> Markup:
    if not reasons:
        return Markup()
    items = [markup(reason, False) for reason in reasons[:MOST_REASONS]]
    if len(reasons) > MOST_REASONS:
        items.append(Markup("and {} more.").format(len(reasons) - MOST_REASONS))
    return Markup('<div class="reasons"><b>{}</b>{}</div>').format(heading, text.bullets(items))


# One exercise: its picture, its task and questions, and its working on request.


def titles(variant: Variant) -> dict[str, str]:
    return {key: TASKS[key].title for key in variant.exercises}


def picture(variant: Variant, key: str) -> None:
    material, exercise = variant.material, variant.exercises[key]
    views = {"table": "Table", "diagram": "Diagram"} | ({"ties": "Ties"} if exercise.ties else {})
    chosen = state.scratch().setdefault("learn-pictures", {})
    view = st.segmented_control(
        "Picture",
        list(views),
        format_func=views.__getitem__,
        required=True,
        label_visibility="collapsed",
        **state.linked(
            f"learn-picture-{key}",
            chosen.get(key, exercise.first),
            lambda view: chosen.update({key: view}),
        ),
    )
    shown = exercise.ties if view == "ties" and exercise.ties else exercise.table
    if view == "diagram":
        rows = () if key == "label" else material.rows.names
        shown = diagram(material, rows, material.columns.names, exercise.dot)
    lesson_view.picture(shown, canvas.fill(48), compact=False)


def task(variant: Variant, key: str) -> None:
    exercise, network = variant.exercises[key], variant.material.network
    number = list(variant.exercises).index(key) + 1
    place = f"Exercise {number} of {len(variant.exercises)} · Variant {variant.seed}"
    text.announce(
        Markup('<p class="aside">{} · {}</p><h2>{}</h2><p class="rule">{}</p><p>{}</p>').format(
            place,
            network.caption,
            TASKS[key].title,
            lesson_view.markup(exercise.rule),
            lesson_view.markup(joined(exercise.given, " "), False),
        )
    )
    own = f"exercise-{content_key(network.fingerprint, variant.seed, key)[:12]}"
    for letter, question in zip(ascii_lowercase, exercise.questions, strict=False):
        ask(letter, question, f"{own}-{letter}", TASKS[key].hint)
    if st.toggle("Show the answers and the working", key=f"{own}-working"):
        _working(exercise)


def _working(exercise: Exercise) -> None:
    parts = [
        Markup("<p><b>({})</b> {}</p>{}").format(
            letter,
            lesson_view.markup(question.solution, False),
            text.bullets([lesson_view.markup(line, False) for line in question.working]),
        )
        for letter, question in zip(ascii_lowercase, exercise.questions, strict=False)
    ]
    if exercise.moral:
        parts.append(Markup("<p>{}</p>").format(lesson_view.markup(exercise.moral)))
    text.note(Markup().join(parts))


# What the exercises are set on, and the menu that turns them into a sheet to print.


def small_network(workspace: Workspace) -> Network | None:
    """The loaded network or, once that is asked for, a small part. Until then, the offer."""
    try:
        cached(exercise_lattice, workspace.network)
    except LimitError as error:
        part = jobs.compute("Finding a small part", small_part, workspace.network, workspace.node)
        if part is None or workspace.setting("learn.part"):
            return part
        _offer(error, part)
    except InputError as error:
        text.note(str(error), "warning")
    else:
        return workspace.network
    return None


def _offer(error: LimitError, part: Network) -> None:
    drawing, side = st.columns([0.56, 0.44], gap="medium")
    with drawing:
        canvas.canvas(network_scene(part), "learn-part")
    with side, st.container(key="lesson"):
        text.write(str(error))
        text.write(
            f"The small part drawn here would do: “{part.title}”, with {part.size_text}. Its "
            "scores are those of the part alone. For another part, choose a node above."
        )
        take = partial(state.set_setting, "learn.part", True)
        st.button("Use this small part", type="primary", on_click=take)


def worksheet_menu(network: Network) -> None:
    with st.popover("Worksheet", icon=":material/print:", key="worksheet-menu"):
        with st.container(horizontal=True, width=340):
            seed = st.number_input("Variant", *SEEDS, **state.bound("learn.seed"))
            students = st.number_input(
                "Students", 1, MOST_STUDENTS, **state.bound("learn.students")
            )
        which = f"variants {seed} to {seed + students - 1}" if students > 1 else f"variant {seed}"
        with st.container(width=340):
            text.caption(
                f"Each variant asks about other names in the same table. The file has {which}: "
                "open it in a browser, and print it on A4 or Letter."
            )
            for label, answers in (("Worksheet alone", False), ("Worksheet and key", True)):
                make = partial(_page, network, seed, answers, students)
                downloads.download(label, make, f"{label} {which}".replace(" alone", ""), "html")


def _page(network: Network, seed: int, answers: bool, students: int) -> bytes:
    from fcaviz.teaching.learn.worksheet import worksheet_html

    return worksheet_html(network, seed, answers, students).encode(errors="replace")
