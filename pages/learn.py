"""How does the method work, step by step?"""

import streamlit as st

from fcaviz.learn.course import COURSE
from fcaviz.ui import jobs, learn
from fcaviz.ui.shell import start_page

with start_page("learn"):
    key = learn.step_menu()
    learn.source_switch()
    learn.glossary_menu()

drawing, side = st.columns([0.56, 0.44], gap="medium")
with side:
    words = st.container(key="lesson", gap="xsmall")
    learn.next_and_back(key)
with words:
    lesson = learn.current_lesson(key)
    step = jobs.compute("Working out this step", COURSE[key].work_out, lesson)
    if step:
        learn.explanation(key, lesson, step)
        learn.question(step.question)
if step:
    with drawing:
        learn.picture(step)
