"""The guided walk: one step's words, picture and question, the way through the steps, and the
glossary.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import streamlit as st
from markupsafe import Markup, escape

from fcaviz.draw.scene import Scene
from fcaviz.errors import InputError
from fcaviz.teaching.learn.course import COURSE, published_lesson
from fcaviz.teaching.learn.glossary import GLOSSARY, headword
from fcaviz.teaching.learn.lesson import Formula, Lesson, Question, Step, Table, teaching_lattice
from fcaviz.teaching.learn.prose import MOST_NAMES, Names, Term, Text
from fcaviz.ui import canvas, state, text
from fcaviz.ui.cache import cached, content_key
from fcaviz.ui.crosstable import cross_table
from fcaviz.workspace.workspace import Workspace

# Sentences and pictures of the steps and the exercises, on a page.


def markup(sentence: Text, shorten: bool = True) -> Markup:
    def piece(part: str | Term | Names) -> Markup:
        if isinstance(part, Names):
            return text.names(part.names, part.role, MOST_NAMES if shorten else len(part.names))
        return text.term(*part) if isinstance(part, Term) else escape(part)

    return Markup().join(map(piece, sentence.pieces))


def picture(shown: Scene | Table, height: str = canvas.FULL, compact: bool = True) -> None:
    if isinstance(shown, Table):
        context, red, picked, rows, columns = shown
        cross_table(
            context,
            "learn-table",
            red,
            rows,
            columns,
            picked=picked,
            height=height,
            compact=compact,
        )
    else:
        canvas.canvas(shown, "learn-picture", height)


# The guided walk: one step's words and its question.

KEYS = list(COURSE)
TITLES = {key: topic.name for key, topic in COURSE.items()}
SOURCES = {"papers": "The papers' examples", "own": "My network"}


def source_switch() -> None:
    state.view_switch("learn.on", SOURCES, "Worked out on")


def current_lesson(workspace: Workspace, key: str) -> Lesson:
    """On the loaded network if that is asked for and it suits; else on the paper's example."""
    stage = workspace.setting("learn.face")
    if workspace.setting("learn.on") == "own":
        try:
            cached(teaching_lattice, workspace.network)
        except InputError as error:
            text.note(
                f"{error} The steps use the papers' examples instead. To use your own, load a "
                "small network, or make one on the Context page.",
                "warning",
            )
        else:
            extent = (
                state.selected_concept().extent if state.context_kind() == "adjacency" else None
            )
            return Lesson(workspace.network, extent, workspace.node, stage=stage)
    sample = COURSE[key].sample
    lesson = cached(published_lesson, sample, stage=stage)
    node = workspace.setting(f"learn.{sample}", options=range(len(lesson.network)))
    return lesson if node is None else replace(lesson, node=node)


def explanation(key: str, lesson: Lesson, step: Step) -> None:
    place = f"Step {KEYS.index(key) + 1} of {len(KEYS)} · {lesson.network.title}"
    parts = [Markup('<p class="aside">{}</p><h2>{}</h2>').format(place, step.title)]
    for part in step.body:
        if isinstance(part, Formula):
            parts.append(Markup('<div class="formula"><p>{}</p><b>{}</b></div>').format(*part))
        elif isinstance(part, Text):
            parts.append(Markup("<p>{}</p>").format(markup(part)))
        else:
            parts.append(text.bullets([markup(item) for item in part]))
    text.announce(Markup().join(parts))
    if step.stages > 1:
        stages = range(1, step.stages + 1)
        st.segmented_control(
            "Face",
            stages,
            format_func="Face {}".format,
            required=True,
            label_visibility="collapsed",
            **state.bound("learn.face", options=stages),
        )
    if step.node is not None:
        _node_menu(lesson, step.node)


def _node_menu(lesson: Lesson, node: int) -> None:
    labels = lesson.network.labels

    def store(label: str) -> None:
        if lesson.sample:
            state.set_setting(f"learn.{lesson.sample}", labels.index(label))
        else:
            state.select_node(labels.index(label))

    with st.container(horizontal=True, vertical_alignment="center"):
        text.write("Work it out for", width="content")
        chosen = state.linked("learn-node", labels[node], store)
        st.selectbox("Work it out for", labels, label_visibility="collapsed", width=220, **chosen)


def question(asked: Question) -> None:
    with st.container(key="question", border=True, gap="xsmall"):
        text.write(Markup("<b>Your turn.</b> {}").format(markup(asked.prompt)))
        labels = [choice.label for choice in asked.choices]
        answer = st.radio(
            "Your answer",
            range(len(labels)),
            index=None,
            format_func=lambda index: text.literal(labels[index]),
            horizontal=sum(map(len, labels)) < 48,
            label_visibility="collapsed",
            key=f"answer-{content_key(str(asked.prompt), labels)[:12]}",
            persist_state="session",
        )
        if answer is not None:
            _, right, reply = asked.choices[answer]
            verdict = Markup("<b>{}</b> {}").format(
                "Right." if right else "Not quite.", markup(reply)
            )
            text.note(verdict, "success" if right else "warning", live=True)


# Going through the steps, or the exercises. `titles` has them in order, by key.


def menu(label: str, setting: str, titles: Mapping[str, str], width: int) -> str:
    keys = list(titles)
    return st.selectbox(
        label,
        keys,
        format_func=lambda key: f"{keys.index(key) + 1}. {titles[key]}",
        label_visibility="collapsed",
        width=width,
        **state.bound(setting, options=keys),
    )


def next_and_back(setting: str, titles: Mapping[str, str], key: str) -> None:
    keys = list(titles)
    place = keys.index(key)

    def go(steps: int) -> None:
        state.set_setting(setting, keys[place + steps])

    def finish() -> None:
        state.scratch()["learn-finished"] = True

    if state.scratch().pop("learn-finished", False):
        state.go_to("rankings")
    # With a key a button stays the same one under a new label, and so keeps the focus.
    onward = partial(st.button, key="learn-next", type="primary")
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        st.button("Back", icon=":material/arrow_back:", disabled=not place, on_click=go, args=(-1,))
        if place + 1 < len(keys):
            onward(f"Next: {titles[keys[place + 1]]}", on_click=go, args=(1,))
        else:
            onward("Compare the rankings", on_click=finish)


# The searchable glossary.


def glossary_menu() -> None:
    with st.popover("Glossary"):
        wanted = st.text_input("Find a term", placeholder="face", width=420).strip().lower()
        entries = [entry for entry in sorted(GLOSSARY) if wanted in entry]
        entries = entries or [
            entry for entry in sorted(GLOSSARY) if wanted in GLOSSARY[entry].lower()
        ]
        line = Markup("<p><b>{}</b> · {}</p>")
        with st.container(height=380, width=420, border=False):
            text.write(
                Markup().join(line.format(headword(e), GLOSSARY[e]) for e in entries)
                or "No such term."
            )
