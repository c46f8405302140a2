import numpy as np
import pytest

from fcaviz import InputError, Network, rank_nodes
from fcaviz.draw import palette
from fcaviz.fca.concept_details import describe
from fcaviz.gallery import load_sample
from fcaviz.teaching.learn.course import COURSE, published_lesson
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.teaching.learn.lesson import Formula, Lesson, teaching_lattice
from fcaviz.teaching.learn.prose import Names, Term, Text
from fcaviz.workspace.workspace import Workspace
from tests.lattice import brute
from tests.pages import opened, words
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


@pytest.mark.parametrize("name", ["airlines", "two-mode 2", "two-mode 3", "chain", "matching"])
def test_the_stated_rules_give_the_engines_biface(name):
    """A student who does what steps 12 to 14 say gets the ranking's score, for every node."""
    lesson = Lesson(network := NETWORKS[name])
    told = " ".join(str(one) for key in COURSE for one in sentences(COURSE[key].work_out(lesson)))
    table, found = lesson.context.rows.toarray(), brute.concepts(lesson.context)
    bicliques, covers, scores = [one for one in found if all(one)], brute.covers(found), []
    for side, ties in enumerate((table.sum(axis=1), table.sum(axis=0))):
        for member, degree in enumerate(ties):
            count = 0
            for concept in (one for one in bicliques if member in one[side]):
                near = [pair[side] for pair in covers if pair[1 - side] == concept]
                assert "in every face of its side" in told and "unless a side has only one" in told
                count += any(member in one[side] for one in near) or len(concept[side]) == 1
            assert "exactly one tie is a terminal" in told and "share a fine of 1 point" in told
            fine = 1 / (ties == 1).sum() if degree == 1 else 0
            scores.append(count / len(bicliques) + 1 - fine)
    engine = rank_nodes(network, ["biface"]).set_index("node")["biface"]
    assert scores == pytest.approx(engine[list(network.names)].tolist())


@pytest.mark.parametrize("name", ["airlines", "undirected 2", "directed 3"])
def test_what_the_steps_say_of_each_concept_is_true(name):
    network = NETWORKS[name]
    for concept in teaching_lattice(network).concepts[1:-1]:
        lesson = Lesson(network, concept.extent)
        context, table = lesson.context, lesson.context.rows.toarray()
        runs = [
            one
            for one in COURSE["derivation"].work_out(lesson).body[-1].pieces
            if isinstance(one, Names)
        ]
        start = [context.objects.index(run.names[0]) for run in runs if run.role == "mode-1"]
        assert brute.shared(table, start) == concept.intent  # A′, so A″ is the extent
        for side, line in enumerate(COURSE["refinement"].work_out(lesson).body[1]):
            gone = line.pieces[-2].names if str(line).endswith("must go.") else ()
            names = (context.objects, context.attributes)[side]
            left = tuple(i for i in concept[side] if names[i] not in gone)
            assert left == describe(context, concept).refined[side]


def test_the_lesson_and_the_panel_name_the_exception_and_the_direction():
    assert "So AirCanada stays" in str(published("refinement").body[0])
    assert "The higher one then covers the lower" in str(published("order").body[1])
    airlines, exception = load_sample("airlines"), "only name stays, even if it is in every face"
    assert f"{exception}: AirCanada." in words(opened("lattice", Workspace(airlines, extent=(0,))))
    assert exception not in words(opened("lattice", Workspace(airlines, "airlines")))


@pytest.mark.parametrize(
    ("table", "cause"),
    [(np.eye(41), "over 40 nodes"), (1 - np.eye(8), "over 150 concepts"), ([[1]], "fewer than")],
)
def test_a_network_that_does_not_suit_says_why(table, cause):
    with pytest.raises(InputError, match=cause):
        teaching_lattice(from_table(table))
