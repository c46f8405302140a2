"""The printed sheet, from the command and from the Learn page."""

import html
import re

import numpy as np
import pytest

from fcaviz import read_network
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.teaching.learn.exercises.exercise import Score
from fcaviz.teaching.learn.exercises.variant import TASKS, make_variant
from fcaviz.teaching.learn.worksheet import worksheet_html
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.learn.small import SMALL
from tests.pages import drawn, opened, prose, words
from tests.support import from_table

AIRLINES, TINY = SAMPLE_DATA / "airlines.csv", SAMPLE_DATA / "stability-4x5.csv"


@pytest.fixture
def worksheet(tmp_path):
    def run(*arguments, status=0):
        output = tmp_path / "sheet.html"
        assert main(["worksheet", "-o", str(output), *map(str, arguments)]) == status
        return output.read_text(encoding="utf-8") if output.exists() else None

    return run


def articles(page):
    return re.findall(r"<article.*?</article>", page, re.S)


def labels(article):
    drawing = re.search(r"<svg.*?</svg>", article, re.S)[0]
    return sorted(re.findall(r"<text[^>]*>([^<]*)", drawing))


def test_the_key_is_apart_and_the_sheet_holds_no_answer(worksheet):
    bare, full = worksheet(AIRLINES, "--seed", 7), worksheet(AIRLINES, "--seed", 7, "--answers")
    (sheet,), (same, key) = articles(bare), articles(full)
    assert sheet == same and "Variant 7" in sheet and "Variant 7" in key
    assert sheet.count("<td>×</td>") >= 64
    assert labels(sheet) == sorted(map(str, range(1, 27)))
    assert not re.search(r"<script|<link|<!--|\bsrc=|\bhref=|url\(|data-|title=", bare)
    for exercise in make_variant(read_network(AIRLINES), 7).exercises.values():
        for question in exercise.questions:
            assert str(question.prompt) in prose(sheet)
            for line in (str(one).partition(" and ")[0] for one in question.working):
                assert line in prose(key) and line not in prose(bare)
            if isinstance(question, Score) and question.answer.denominator > 1:
                assert str(question.answer) not in prose(sheet)


def test_no_task_prints_a_concept_that_an_earlier_one_asks_for():
    for seed in range(6):
        variant = make_variant(SMALL["chain"], seed)
        homes = [variant.material.concepts[q.answer] for q in variant.exercises["label"].questions]
        for key in ("faces", "refine"):
            exercise = variant.exercises[key]
            assert exercise.dot not in homes or "{" not in str(exercise.given[0])


def test_a_class_gets_the_sheets_of_its_seeds(worksheet):
    together = articles(worksheet(TINY, "--seed", 3, "--students", 2, "--answers"))
    apart = [articles(worksheet(TINY, "--seed", seed, "--answers")) for seed in (3, 4)]
    assert together == [apart[0][0], apart[1][0], apart[0][1], apart[1][1]]
    assert apart[0][0].replace("3", "4") != apart[1][0].replace("3", "4")


@pytest.mark.parametrize("name", ["covid", "directed 4", "twins", "no ties", "lone node"])
def test_the_keys_diagram_has_every_name(name):
    sheet, key = articles(worksheet_html(SMALL[name], answers=True))
    written = ", ".join(labels(key)).split(", ")
    names = SMALL[name].names * (1 if SMALL[name].modes else 2)
    assert sorted(written) == sorted([*labels(sheet), *names])


def test_names_stay_text():
    names = ["<script>alert(1)</script>", "{{ 7 * 7 }}", "</style><img src=x>", "a & b"]
    network = from_table(np.tri(2), names[:2], names[2:]).replace(title="</title><b>")
    page = worksheet_html(network, answers=True)
    assert not re.search("<script|<img|<b>", page) and page.count("</style>") == 1
    assert all(html.escape(name) in page for name in names)


def test_a_large_network_gets_the_offer_of_a_part(worksheet, tmp_path, capsys):
    file = tmp_path / "large.json"
    file.write_text(dump_workspace(Workspace(load_sample("karate"), settings={"learn.seed": 5})))
    assert worksheet(file, status=2) is None
    assert re.search("34 members.*--small-part", capsys.readouterr().err)
    page = worksheet(file, "--small-part", "--around", "5")
    assert "the part around member 5" in page and "Variant 5" in page


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--seed", "-1"], "seed"),
        (["--students", "0"], "students"),
        (["--around", "Nobody"], "Nobody"),
        (["-o", "sheet.pdf"], "HTML"),
        (["-o", "no/such/folder/sheet.html"], "Cannot write"),
    ],
)
def test_bad_options_get_one_sentence(worksheet, capsys, arguments, cause):
    assert worksheet(AIRLINES, *arguments, status=2) is None
    assert cause in capsys.readouterr().err.splitlines()[-1]


@pytest.mark.parametrize("name", ["full table", "directed 2"])
def test_every_exercise_draws_and_checks(name, patient):
    app = opened("learn", Workspace(SMALL[name], settings={"learn.view": "exercises"}))
    for key, task in TASKS.items():
        app.session_state["workspace"].settings["learn.exercise"] = key
        check = next(button for button in drawn(app).button if button.label == "Check")
        check.click()
        app.toggle[0].set_value(True)
        assert re.search(rf"{task.title}.*(Right|Not yet)\.", words(drawn(app)))


def test_learn_offers_a_part(patient):
    app = opened("learn", Workspace(load_sample("karate"), settings={"learn.view": "exercises"}))
    assert "too large for exercises" in words(app)
    next(button for button in app.button if button.label == "Use this small part").click()
    assert re.search("Exercise 1 of 11 .* the part around member 33", words(drawn(app)))
