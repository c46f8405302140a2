"""Each task is read from its words, as a student reads it, and solved from the definitions."""

import re
from fractions import Fraction
from functools import cache
from itertools import combinations

import concepts
import networkx as nx
import numpy as np
import pytest

from fcaviz import Network
from fcaviz.gallery import load_sample
from fcaviz.teaching.learn.exercises.exercise import OneOf, Score, Sets, Several
from fcaviz.teaching.learn.exercises.material import exercise_lattice, small_part
from fcaviz.teaching.learn.exercises.variant import TASKS, make_variant
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.teaching.learn.prose import Names, Term, compose
from tests.engine import reference
from tests.lattice import brute
from tests.learn.small import SMALL
from tests.support import from_table


class Sheet:
    def __init__(self, name, seed):
        self.network = network = SMALL[name]
        variant = make_variant(network, seed)
        self.exercises, self.material = variant.exercises, variant.material
        self.start = network.mode_ranges[-1].start
        self.names = network.names[: len(network.mode_ranges[0])], network.names[self.start :]
        self.table = network.adjacency.toarray()[: len(self.names[0]), self.start :]
        self.tables = self.table, self.table.T
        self.dots = self.material.concepts
        self.covers = brute.covers(self.dots)

    def named(self, sentence):
        """The side and the members of each run of names."""
        runs = [piece for piece in sentence.pieces if isinstance(piece, Names)]
        sides = [int(run.role == "mode-2") for run in runs]
        return [
            (side, tuple(map(self.names[side].index, run.names)))
            for side, run in zip(sides, runs, strict=True)
        ]

    def concept(self, exercise):
        mark = re.match(r"Take the concept at dot (\w+)", str(exercise.given[0]))[1]
        (concept,) = (one for one in self.dots if self.material.mark(one) == mark)
        return concept

    def faces(self, concept, side):
        near = [pair[side] for pair in self.covers if pair[1 - side] == concept]
        return sorted(tuple(sorted(set(concept[side]) - set(one[side]))) for one in near)

    def refined(self, concept, side):
        faces, members = self.faces(concept, side), concept[side]
        return tuple(i for i in members if len(members) < 2 or not all(i in f for f in faces))

    def where(self, test):
        return tuple(dot for dot, concept in enumerate(self.dots) if test(concept))

    def score(self, measure, side, member):
        return pytest.approx(reference.scores(self.network)[measure][side * self.start + member])


sheet_of = cache(Sheet)


@pytest.fixture(params=[(name, seed) for name in SMALL for seed in (1, 2)], ids=str)
def sheet(request):
    return sheet_of(*request.param)


def answers(exercise):
    return [question.answer for question in exercise.questions]


def test_derivations_concepts_and_labels(sheet):
    rows, columns = (
        [f"{c}{i}" for i in range(n)] for c, n in zip("gm", sheet.table.shape, strict=True)
    )
    peer = concepts.Context(rows, columns, sheet.table.tolist())

    def indices(names):
        return tuple(int(name[1:]) for name in names)

    assert sorted(sheet.dots) == sorted(tuple(map(indices, one)) for one in peer.lattice)
    for question in sheet.exercises["derive"].questions:
        ((side, start),) = sheet.named(question.prompt)
        assert question.answer == brute.shared(sheet.tables[side], start)
    ((side, start),) = sheet.named(sheet.exercises["complete"].given[0])
    closed = list(map(indices, peer[[(rows, columns)[side][i] for i in start]]))
    assert answers(sheet.exercises["complete"]) == [closed[1 - side], closed[side]]
    for question in sheet.exercises["label"].questions:
        ((_, (row,)),) = sheet.named(question.prompt)
        (home,) = (one for one in peer.lattice if rows[row] in one.objects)
        assert sheet.dots[question.answer].extent == indices(home.extent)


def test_faces_generators_and_refinement(sheet):
    faces, generators, refine = map(sheet.exercises.get, ("faces", "generators", "refine"))
    concept = sheet.concept(faces)
    assert list(map(sorted, answers(faces))) == [sheet.faces(concept, side) for side in (1, 0)]
    assert generators.questions and sheet.concept(generators) == concept
    for question in generators.questions:
        side = int("intent" in str(question.prompt))
        _, minimal = brute.generators(sheet.tables[side], concept[side], concept[1 - side])
        assert sorted(question.answer) == sorted(minimal)
    assert answers(refine) == [sheet.refined(sheet.concept(refine), side) for side in (0, 1)]


def test_biface_and_wfca(sheet):
    ((side, (node,)),) = sheet.named(sheet.exercises["biface"].given[0])
    held = sheet.where(lambda one: all(one) and node in sheet.refined(one, side))
    assert answers(sheet.exercises["biface"]) == [held, sheet.score("biface", side, node)]
    ((side, (node,)),) = sheet.named(sheet.exercises["wfca"].given[0])
    held = sheet.where(lambda one: node in one.intent)
    assert answers(sheet.exercises["wfca"]) == [held, sheet.score("wfca", side, node)]


def test_crossface(sheet):
    *listings, score = sheet.exercises["crossface"].questions
    ((side, (node,)),) = sheet.named(score.prompt)
    table = sheet.tables[side]
    ties = table @ table.T if sheet.network.modes else table | table.T
    graph = nx.from_numpy_array(ties & ~np.eye(len(ties), dtype=bool))
    maximal = sorted(tuple(sorted(clique)) for clique in nx.find_cliques(graph))
    cliques = [one for one in maximal if len(one) > 2]
    bridges = [one for one in maximal if len(one) == 2 and min(map(graph.degree, one)) > 1]
    for question in listings:
        groups = cliques if "cliques" in str(question.prompt) else bridges
        everyone = not sheet.named(question.prompt)
        assert question.answer == [one for one in groups if everyone or node in one]
    assert score.answer == sheet.score("crossface", side, node)


def test_one_more_tie(sheet):
    if len(sheet.network) == 1:
        assert list(sheet.exercises) == [key for key in TASKS if key != "tie"]
        return
    exercise, table = sheet.exercises["tie"], sheet.table.copy()
    (_, (row,)), (_, (column,)) = sheet.named(exercise.given[0])
    assert table[row, column] != str(exercise.given[0]).startswith("Suppose")
    assert sheet.network.modes or row != column
    table[row, column] ^= True
    if sheet.network.kind == "undirected":
        table[column, row] ^= True
    after = {tuple(tuple(sorted(side)) for side in one) for one in reference.concepts_of(table)}
    vanishing, prediction, score = exercise.questions
    ((_, (node,)),) = sheet.named(prediction.prompt)
    assert vanishing.answer == sheet.where(lambda one: one not in after)
    assert score.answer == pytest.approx(reference.wfca(table)[node])
    way = np.sign(reference.wfca(table)[node] - reference.wfca(sheet.table)[node])
    expected = {1: "It rises", -1: "It falls", 0: "It stays the same"}[way]
    assert prediction.choices[prediction.answer].label == expected
    assert f"now has {len(after)}:" in str(exercise.moral)


def test_implications(sheet):
    follows, *failing = sheet.exercises["rules"].questions
    premise = [m for _, (m,) in sheet.named(follows.prompt)]
    holders = sheet.table[sheet.table[:, premise].all(axis=1)]
    assert {*follows.answer} == {*np.flatnonzero(holders.all(axis=0))} - {*premise}
    if failing:
        *premise, conclusion = (m for _, (m,) in sheet.named(failing[0].prompt))
        applies, keeps = sheet.table[:, premise].all(axis=1), sheet.table[:, conclusion]
        assert failing[0].answer == tuple(np.flatnonzero(applies & ~keeps)) != ()
        assert failing[1].answer == pytest.approx(keeps[applies].mean())


def test_only_the_answer_is_right_and_each_fault_is_told(sheet):
    for question in (q for one in sheet.exercises.values() for q in one.questions):
        answer = question.answer
        assert question.check(str(answer) if isinstance(question, Score) else answer).right
        if isinstance(question, Several):
            for i in range(len(question.choices)):
                right, _, missing, too_much = question.check(set(answer) ^ {i})
                assert (right, len(missing), len(too_much)) == (False, i in answer, i not in answer)
        elif isinstance(question, Sets):
            groups = (one for size in (1, 2, 3) for one in combinations(question.members[:6], size))
            for group in groups:
                right, _, missing, too_much = question.check(set(answer) ^ {group})
                told = (False, group in answer, group not in answer)
                assert (right, len(missing), len(too_much)) == told
        elif isinstance(question, OneOf):
            assert sum(question.check(i).right for i in range(len(question.choices))) == 1
        else:
            assert question.check(f"{float(answer):.2f}").right
            assert not question.check(str(answer + Fraction(1, 40))).right
            terms = re.findall(
                r"([+−]?) ?(\d+)(?:/(\d+))?", re.split("[=≈]", str(question.working[-1]))[0]
            )
            signed = (Fraction(int(a), int(b or 1) or 1) * (-1) ** (s == "−") for s, a, b in terms)
            assert sum(signed) == answer


def test_what_the_replies_say_of_the_table_is_true(sheet):
    for key, exercise in sheet.exercises.items():
        questions = [q for q in exercise.questions if isinstance(q, Several | OneOf)]
        replies = [choice.reply for q in questions for choice in q.choices if key != "tie"]
        for reply in replies:
            words = str(reply)
            if "no cross under" in words or " tied to " in words or " to n" in words:
                (_, rows), (_, columns) = sheet.named(reply)[-2:]
                crosses = sheet.table[np.ix_(rows, columns)]
                assert (crosses != ("no cross under" in words)).all(), words
        for sentence in (exercise.rule, *(q.prompt for q in exercise.questions)):
            assert all(p.entry in GLOSSARY for p in sentence.pieces if isinstance(p, Term))


def test_a_reply_is_in_the_networks_own_words():
    wording = load_sample("airlines").wording
    network = from_table([[1, 1, 0], [1, 0, 1]], ["Varig", "Ansett"], ["Asia", "Chile", "Fiji"])
    asked = (make_variant(network.replace(wording=wording), seed) for seed in range(20))
    question = next(
        question
        for variant in asked
        if "both" in str((question := variant.exercises["derive"].questions[0]).prompt)
    )
    assert str(question.prompt) == "List the destinations that Varig and Ansett both fly to."
    _, _, missing, too_much = question.check([1])
    assert list(map(str, missing)) == ["Asia: Varig and Ansett fly to Asia."]
    assert list(map(str, too_much)) == ["Chile: Ansett has no cross under Chile."]


@pytest.mark.parametrize(
    ("typed", "reply"),
    [
        *((one, "worked") for one in ("31/24", "62 / 48", "1 7/24", "1.29", "1,292", "1.2916")),
        ("= 7/24 + 1 − 0/0", "worked"),
        ("1.3", "close"),
        ("1.30", "close"),
        ("1.33", "too high"),
        ("30/24", "too low"),
        ("0.29", "slip"),
        ("7/24", "slip"),
        ("1/0", "divides by 0"),
        *((one, "Type a fraction") for one in ("", "x", "1 2", "1e999999", "1+", "9" * 5000)),
    ],
    ids=lambda value: value[:12],
)
def test_a_score_is_typed_as_a_fraction_or_a_decimal(typed, reply):
    slips = [(Fraction(7, 24), compose("slip"))]
    score = Score(compose("?"), Fraction(31, 24), [compose("worked")], slips, compose("hint"))
    verdict = score.check(typed)
    assert reply in str(verdict.remark) and verdict.right == (reply == "worked")


def test_variants_differ_and_can_be_done_by_hand():
    variants = [sheet_of("airlines", seed).exercises for seed in range(1, 6)]
    for key in TASKS:
        asked = {str([one[key].given, [q.prompt for q in one[key].questions]]) for one in variants}
        assert len(asked) > 1, key
    for one in variants:
        (start,) = (p for p in one["complete"].given[0].pieces if isinstance(p, Names))
        assert len(start.names) < len(one["complete"].questions[1].answer) <= 6
        assert all(1 <= len(sets) <= 4 for sets in answers(one["generators"]))
        assert all(2 <= len(answers(one[key])[0]) <= 9 for key in ("biface", "wfca"))
        assert answers(one["tie"])[0]


@pytest.mark.parametrize("sample", ["southern-women", "les-miserables", "planted", "dirichlet"])
def test_a_small_part_is_a_connected_piece_with_all_its_ties(sample):
    network = load_sample(sample)
    part = small_part(network, 3)
    graph = part.to_networkx()
    assert network.names[3] in graph and nx.is_connected(graph.to_undirected())
    assert nx.utils.edges_equal(graph.edges, network.to_networkx().subgraph(graph).edges)
    assert 12 <= len(exercise_lattice(part).concepts) <= 22


def test_a_small_part_of_a_network_without_ties():
    part = small_part(Network.build("two-mode", [*map(str, range(60))], [], first_mode=30))
    assert part.modes == (7, 7)
