"""How does the method work, step by step?"""

import streamlit as st

from fcaviz.teaching.learn.course import COURSE
from fcaviz.teaching.learn.exercises.variant import make_variant
from fcaviz.ui import jobs, pickers, state
from fcaviz.ui.learn import exercise_view, lesson_view
from fcaviz.ui.shell import start_page

bar, workspace = start_page("learn"), state.workspace()
with bar:
    own = st.container(horizontal=True, width="content", vertical_alignment="center")
    view = state.view_switch("learn.view", {"steps": "Steps", "exercises": "Exercises"})
    lesson_view.glossary_menu()

if view == "steps":
    with own:
        key = lesson_view.menu("Step", "learn.step", lesson_view.TITLES, 190)
        lesson_view.source_switch()
    drawing, side = st.columns([0.56, 0.44], gap="medium")
    with side:
        words = st.container(key="lesson", gap="xsmall")
        lesson_view.next_and_back("learn.step", lesson_view.TITLES, key)
    with words:
        lesson = lesson_view.current_lesson(workspace, key)
        step = jobs.compute("Working out this step", COURSE[key].work_out, lesson)
        if step:
            lesson_view.explanation(key, lesson, step)
            lesson_view.question(step.question)
    if step:
        with drawing:
            lesson_view.picture(step.picture)
    st.stop()

body = st.container(gap=None)
with body, st.container():
    network = exercise_view.small_network(workspace)
    seed = workspace.setting("learn.seed")
    variant = network and jobs.compute("Setting the exercises", make_variant, network, seed)
if network is not workspace.network:
    with own:
        pickers.node_picker(workspace.network, 170, "Part around…")
if network and variant:
    titles = exercise_view.titles(variant)
    with own:
        key = lesson_view.menu("Exercise", "learn.exercise", titles, 200)
        exercise_view.worksheet_menu(network)
    drawing, side = body.columns([0.52, 0.48], gap="medium")
    with drawing, st.container(gap="xsmall"):
        exercise_view.picture(variant, key)
    with side:
        with st.container(key="lesson", gap="xsmall"), st.container(key="exercise", gap="small"):
            exercise_view.task(variant, key)
        lesson_view.next_and_back("learn.exercise", titles, key)
