import numpy as np
import pytest

from fcaviz import InputError, Network, rank_nodes
from fcaviz.draw import palette
from fcaviz.gallery import load_sample
from fcaviz.teaching.learn.course import COURSE, published_lesson
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.teaching.learn.lesson import Formula, Lesson, teaching_lattice
from fcaviz.teaching.learn.prose import Term, Text
from tests.support import from_table, random_network

NETWORKS = {
    **{key: load_sample(key) for key in ("airlines", "southern-women", "florentine")},
    **{
        f"{kind} {seed}": random_network(kind, seed, size=4 + 2 * seed)
        for kind in ("two-mode", "undirected", "directed")
        for seed in (1, 2, 3)
    },
    "matching": from_table(np.eye(2)),
    "chain": from_table(np.tri(3)),
    "isolated nodes": from_table([[1, 0], [0, 0]]),
    "one tie": Network.build("undirected", "ab", [(0, 1)]),
    "one arc": Network.build("directed", "ab", [(0, 1)]),
    "names like templates": from_table(np.eye(2), ["{who}", "[x]"], ["{0}", "[a|b]"]),
}


def sentences(step):
    for part in [*step.body, step.question.prompt, *(c.reply for c in step.question.choices)]:
        if not isinstance(part, Formula):
            yield from [part] if isinstance(part, Text) else part


def answer(step):
    (right,) = (choice.label for choice in step.question.choices if choice.right)
    return right


def published(key, **options):
    return COURSE[key].work_out(published_lesson(COURSE[key].sample, **options))


@pytest.mark.parametrize("network", NETWORKS.values(), ids=NETWORKS)
def test_every_step_has_a_real_question_and_known_terms(network):
    middle = teaching_lattice(network).concepts[1:-1]
    lessons = [Lesson(network), Lesson(network, middle[0].extent, 0, stage=2)]
    for lesson in [*lessons, Lesson(network, middle[-1].extent, len(network) - 1, stage=9)]:
        for topic in COURSE.values():
            step = topic.work_out(lesson)
            assert sorted(choice.right for choice in step.question.choices)[-2:] == [False, True]
            pieces = [piece for sentence in sentences(step) for piece in sentence.pieces]
            assert {piece.entry for piece in pieces if isinstance(piece, Term)} <= set(GLOSSARY)


@pytest.mark.parametrize(
    ("key", "right"),
    {
        "network": "ThaiAirways flies to LatinAmerica",
        "table": "6",
        "derivation": "4",
        "concept": "No: it has no cross under Caribbean",
        "biclique": "12",
        "order": "Fewer airlines, more destinations",
        "labels": "UnitedAirlines",
        "faces": "It is left out once we also ask for Europe and AsiaPacific",
        "faces-up": "Caribbean",
        "generators": "Mexicana and ThaiAirways",
        "minigen": "{AsiaPacific, USA}",
        "refinement": "Mexicana",
        "terminals": "0.5",
        "biface": "1.792",
    }.items(),
)
def test_answers_on_the_airlines(key, right):
    assert answer(published(key)) == right


def test_the_reason_why_thai_airways_is_a_face():
    told = " ".join(map(str, published("faces").body))
    assert "ask for Canada and Mexico as well" in told
    assert "AirCanada, Mexicana and UnitedAirlines can stay" in told
    assert "so ThaiAirways is a face" in told


def test_minigen_goes_face_by_face():
    lists = [str(published("minigen", stage=stage).body[-2]) for stage in (1, 2, 3)]
    assert lists[0].endswith("{AsiaPacific}, {USA}.")
    assert lists[1].endswith("{USA}, {Europe, AsiaPacific}.")
    assert lists[2].endswith("{Europe, AsiaPacific}, {Europe, USA}, {AsiaPacific, USA}.")


@pytest.mark.parametrize("name", ["airlines", "florentine", "directed 2"])
@pytest.mark.parametrize("measure", ["biface", "crossface", "wfca"])
def test_worked_scores_are_those_of_the_ranking(name, measure):
    network = NETWORKS[name]
    scores = rank_nodes(network, [measure]).set_index("node")[measure]
    for node in (0, len(network) - 1):
        step = COURSE[measure].work_out(Lesson(network, node=node))
        worked, score = step.body[-1].worked, scores[network.names[node]]
        assert float(worked.rpartition("=")[2]) == pytest.approx(score, rel=1e-3)
        if measure == "biface":
            green = sum(dot.colour == palette.HIGHLIGHT for dot in step.picture.dots)
            assert worked.startswith(f"{green} / ")


@pytest.mark.parametrize(
    ("table", "cause"),
    [(np.eye(41), "over 40 nodes"), (1 - np.eye(8), "over 150 concepts"), ([[1]], "fewer than")],
)
def test_a_network_that_does_not_suit_says_why(table, cause):
    with pytest.raises(InputError, match=cause):
        teaching_lattice(from_table(table))
