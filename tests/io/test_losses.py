"""A table is read without a question only if its records give back its rows."""

import random
from collections import Counter

import pytest

from fcaviz import read_network
from fcaviz.cli import main
from fcaviz.io.options import ReadOptions
from fcaviz.io.request import Request
from fcaviz.io.request import read as read_request
from tests.io.reading import notes, only_doubt, read, source, ties
from tests.io.test_tables import workbook
from tests.io.test_tricky_files import FOLDER

PEOPLE = ["Ann", "Ben", "Cem", "Dana", "Eli", "Fay", "Gus"]
CLUBS, TOWNS = ["Chess", "Choir", "Polo", "Rowing"], ["Leeds", "York", "Bath"]
ENDS = [("source", "target"), ("from", "to"), ("name1", "name2"), ("sender", "receiver")]


def random_table(chance):
    """The titles of the two ends, and the rows, with some of what a reading can lose."""
    two_mode = chance.random() < 0.3
    first, second = ("person", "club") if two_mode else chance.choice(ENDS)
    further = {
        "weight": lambda: chance.randint(1, 9),
        "year": lambda: chance.randint(2001, 2004),
        "verified": lambda: chance.choice(["TRUE", "FALSE"]),
        "sign": lambda: chance.choice([1, -1]),
        "city" if two_mode else "witness": lambda: chance.choice(TOWNS if two_mode else PEOPLE),
    }
    further = {title: draw for title, draw in further.items() if chance.random() < 0.3}
    rows = []
    for _ in range(chance.randint(8, 20)):
        a, b = chance.sample(PEOPLE, 2)
        row = {first: a, second: chance.choice(CLUBS) if two_mode else b}
        rows.append(row | {title: draw() for title, draw in further.items()})
    if not two_mode and (shape := chance.random()) < 0.6:
        rows = [row for row in rows if row[first] < row[second]] or rows
        rows += [row | {first: row[second], second: row[first]} for row in rows if shape < 0.2]
    return first, second, rows


def as_text(rows):
    return " / ".join(",".join(map(str, row)) for row in (rows[0], *(r.values() for r in rows)))


def gives_back(network, first, second, rows):
    """Whether the records are the true rows, with their direction, weight, sign and year."""
    records = network.records
    found = Counter(
        (
            *(network.names[node] for node in records.ends[k]),
            1 if records.weight is None else records.weight[k],
            None if records.start is None else records.start[k],
        )
        for k in range(len(records))
    )
    meant = Counter(
        (row[first], row[second], row.get("weight", 1) * row.get("sign", 1), row.get("year"))
        for row in rows
        if row.get("verified") != "FALSE" or not any(r["verified"] == "TRUE" for r in rows)
    )
    arcs = {(a, b) for a, b, *_ in meant}
    mirrored = meant == Counter({(b, a, *rest): n for (a, b, *rest), n in meant.items()})
    merged = network.kind == "undirected" and any((b, a) in arcs for a, b in arcs)
    return found == meant and (mirrored or not merged)


def answered(text, network, options):
    """Every network that the doubts lead to, one answer after another."""
    yield network
    for doubt in network.doubts[:1]:
        for answer in doubt.answers:
            chosen = options | answer.options
            yield from answered(text, read(text, **chosen), chosen)


@pytest.mark.parametrize("seed", range(4))
def test_the_records_give_back_the_rows_or_a_doubt_says_what_went(seed):
    chance, silent = random.Random(seed), 0
    for _ in range(25):
        first, second, rows = random_table(chance)
        network = read(text := as_text(rows))
        assert any(gives_back(n, first, second, rows) for n in answered(text, network, {})), text
        for title in {"city", "witness"} & set(rows[0]):
            names = {row[title] for row in rows}
            if title == "city" or 2 * len(names & set(network.names)) >= len(names):
                assert any(title in a.label for d in network.doubts for a in d.answers), text
        silent += not network.doubts
    assert silent > 4


@pytest.mark.parametrize(
    "text",
    [
        "from,to,weight,year / a,b,2,2001 / b,a,2,2001 / b,c,1,2002 / c,b,1,2002",
        "from,to,type / a,b,kin / b,c,work / c,a,kin",
        "from,to,line / a,b,Red / b,c,Red / c,d,Blue / d,a,Blue",
        "name,go,polo,town / a,1,0,York / b,1,1,Leeds",
    ],
)
def test_what_loses_nothing_raises_no_doubt(text):
    assert not read(text).doubts


def test_each_answer_on_direction_gives_what_it_says():
    for text in ("from,to / a,b / b,a / a,c / a,c", "from,to,n / a,b,2 / b,a,0 / a,c,1 / c,d,0"):
        doubt = only_doubt(read(text))
        assert all(read(text, **a.options).size_text in a.gives for a in doubt.answers)


def test_unlike_columns_are_no_cells_without_a_question():
    text = (
        "film,budget,year,prizes,sales / A,5,1999,0,7 / B,0,2004,2,0 / C,7,2011,0,0 / D,0,2012,1,3"
    )
    network = read(text)
    assert "year" not in read(text, **network.doubts[0].answers[1].options).names


def test_a_skipped_row_that_names_a_node_is_asked_about():
    text = "from,to / Ann,Bo / Bo,Cy / Cy,Ann / Generated Ltd,Ann"
    doubt = only_doubt(read(text))
    assert "Ann-Generated Ltd" in ties(read(text, **doubt.answers[1].options))


def test_names_count_within_an_ego():
    text = "class,from,to / x,1,2 / x,2,3 / y,1,2 / y,1,3"
    doubt = only_doubt(read(text))
    apart = read(text, **doubt.answers[1].options)
    assert ties(apart) == "x:1-x:2 x:2-x:3 y:1-y:2 y:1-y:3" and not apart.doubts
    assert ties(read("ego,alter / a,Mum / b,Mum", within="ego")) == "a:a:Mum b:b:Mum"


@pytest.mark.parametrize(
    "text, weights",
    [
        ("from,to,weight,sign / a,b,2,+ / b,c,3,-", [2, -3]),
        ("from,to,weight,sign / a,b,2,1 / b,c,3,1-", [2, -3]),
        ("member,bill,vote / Al,B1,Yea / Bo,B1,Nay / Cy,B1,Absent", [1, -1, 0]),
        ("from,to,paid / a,b,$1200 / b,c,$35.50", [1200, 35.5]),
        ('from,to,paid / a,b,"$1,200.00" / b,c,($35.50)', [1200, -35.5]),
        ("from,to,weight / a,b,-2 / b,c,", [-2, 0]),
        ("person,club,session / Al,Go,88 / Bo,Go,88 / Cy,Go,88", [1, 1, 1]),
    ],
)
def test_signs_and_amounts(text, weights):
    assert read(text).weights.tolist() == weights


def test_what_the_tricky_files_also_ask():
    def tricky(name):
        return read_network(FOLDER / name)

    for name in ("sign-beside-weight.csv", "accounting-signs.csv"):
        assert len(tricky(name).keep_sign("positive").edges) == 2
    weights = tricky("thousands-per-column.csv").weights
    assert (weights.min(), weights.max()) == (54808, 1199863)
    assert Counter(tricky("constant-as-weight.csv").weights).keys() == {1, -1, 0}
    assert tricky("canvas-from-to-as-time.csv").records.start is None
    assert "rounded ids" in notes(tricky("excel-rounded-ids.csv"))
    assert "manager" in str(tricky("three-name-columns.csv").doubts[0])
    assert "Region" in tricky("sheets-kumu.xlsx").attributes


@pytest.mark.parametrize("index", ["person", "who filled it in"])
@pytest.mark.parametrize("first, second", [("Go", "Polo"), ("2001", "2002")])
def test_the_rows_that_pandas_writes_above_a_pivot_table(index, first, second):
    network = read(f",n,n / club,{first},{second} / {index},, / Ann,1.0,2.0 / Bo,3.0, / Cy,,1.0")
    assert network.names == ("Ann", "Bo", "Cy", first, second) and len(network.edges) == 4


def test_the_sheet_of_ties_is_read_and_another_is_asked_about():
    book = workbook(
        Codebook="variable,meaning\nwho,the one who asks\nwhom,the one who is asked",
        People="name,age,town\nAnn,30,York\nBo,40,Leeds\nCy,50,York",
        Advice="from,to\nAnn,Bo\nBo,Cy",
        Trust="from,to\nAnn,Cy\nCy,Bo",
    )
    network = read(book)
    assert ties(network) == "Ann-Bo Bo-Cy" and network.attributes["age"].tolist() == [30, 40, 50]
    assert {a.options["part"] for a in network.doubts[0].answers} == {"Advice", "Trust"}


def test_the_command_prints_the_rivals_with_points_that_add_up(capsys, tmp_path):
    (path := tmp_path / "t.csv").write_bytes(
        source("person,club,team / Al,Go,Red / Bo,Go,Blue").data
    )
    assert main(["info", str(path), "--rivals"]) == 0
    taken, *lines = capsys.readouterr().out.splitlines()
    facts = lines[: next(k for k, line in enumerate(lines) if "--source" in line)]
    assert taken.endswith("“person” with “club”: taken")
    assert int(taken.split()[0]) == sum(int(line.split()[0]) for line in facts) > 0


def offered(text, **options):
    doubts = read(text, **options).doubts
    return [ties(read(text, **options, **a.options)) for doubt in doubts for a in doubt.answers]


def test_beside_any_doubt_a_direction_is_on_offer():
    text = "node1,node2,size,visible / a,b,5,TRUE / b,c,7,FALSE / c,d,2,TRUE / a,c,4,TRUE"
    assert {"a>b a>c b>c c>d", "a>b a>c c>d", "a-b a-c c-d"} <= {*offered(text)}
    assert "Bo>bo a>Bo" in offered("from,to / a,Bo / Bo,bo")
    assert len(read("from,to / a,Bo / Bo,a / Bo,bo / bo,Bo").doubts) == 1


@pytest.mark.parametrize(
    "text",
    [
        "congress,rollnumber,icpsr,cast_code / 88,1,7,1 / 88,1,8,6 / 88,2,7,9 / 88,2,8,1",
        "member,bill,vote / 7,1,Yea / 8,1,Nay / 7,2,Absent / 8,2,Yea",
        ",A,B,C / Al,1,0,1 / Bo,-1,1,0",
    ],
)
def test_nays_are_asked_about(text):
    signed, yeas = read(text), read(text, nays=False)
    assert ties(yeas) in offered(text) and "nay" not in str(yeas.doubts)
    assert signed.weights.min() == -1 and ties(yeas) == ties(signed.keep_sign("positive"))


def test_where_all_pairs_are_listed_any_column_with_zeros_may_say_which_are_ties():
    flows = {"ab": 30, "cd": 4, "da": 17}
    rows = [
        f"{a},{b},{100 + ord(a) * ord(b)},{flows.get(a + b, 0)}" for a in "abcd" for b in "abcd"
    ]
    assert "a>b c>d d>a" in offered(" / ".join(["origin,destination,km,movers", *rows]))


def test_respondents_whose_ids_start_again_in_each_school_are_asked_about():
    text = "id,school,friend1,friend2 / 1,A,2,3 / 2,A,1, / 3,A,, / 1,B,3, / 2,B,3, / 3,B,,"
    assert "A:1>A:2 A:1>A:3 A:2>A:1 B:1>B:3 B:2>B:3" in offered(text)


def test_records_whose_first_id_repeats_are_no_cross_table():
    rows = [f"24,{k % 5},{(k + 1 + k // 5) % 5},{k % 2},{k % 3},2,{k % 4},0,3" for k in range(15)]
    network = read(" / ".join(["Operation_ID,ID,Tie_ID,q,r,s,u,v,z", *rows]))
    assert len(network) == 5 and not network.modes


def test_messages_have_a_direction_and_nodexl_declares_its_own():
    assert ties(read("from,to,text / a,b,Hello there / b,c,Good night")) == "a>b b>c"
    edges = "Vertex 1,Vertex 2,Visibility\na,b,\nb,a,\nb,c,"
    for said, expected in (("Directed", "a>b b>a b>c"), ("Undirected", "a-b b-c")):
        network = read(workbook(Edges=edges, Misc=f"Setting,Value\nGraph Directedness,{said}"))
        assert ties(network) == expected and not network.doubts


def test_a_matrix_may_have_a_node_without_a_name():
    assert ties(read(",,a,b / ,0,2,3 / a,2,0,0 / b,3,0,0")) == "(no name)-a (no name)-b"


def test_the_answer_that_every_row_is_a_tie_keeps_the_rows_of_0():
    text = "sender,receiver,goals,neutral / a,b,0,TRUE / b,c,2,FALSE / c,a,3,TRUE / c,d,1,FALSE"
    answers = {a.label: ties(read(text, **a.options)) for a in only_doubt(read(text)).answers}
    assert answers["Yes, every row is a tie"] == "a>b b>c c>a c>d" and "c>a" in answers.values()


def test_a_sheet_of_nodes_keeps_those_without_ties():
    nodes = "Label,Type\nOhio,State\nIndiana,State\nMichigan,State\nHawaii,State"
    network = read(workbook(Elements=nodes, Connections="From,To\nOhio,Indiana\nIndiana,Michigan"))
    assert "Hawaii" in network.names and len(network.edges) == 2


@pytest.mark.parametrize(
    "text",
    [
        "auth_id,dest_id / a,b / b,c",
        "subject,predicate,object / a,likes,b / b,helps,c",
        "from,relation,to / a,wrote,b / b,cites,c",
    ],
)
def test_a_hint_at_a_direction_is_asked_about(text):
    assert ties(read(text)) == "a-b b-c" and "a>b b>c" in offered(text)


def test_an_empty_weight_among_all_pairs_is_no_tie_and_years_may_title_the_ends():
    flows = {"ab": 30, "ba": 2, "cd": 4, "da": 17}
    rows = [f"{a},{b},{flows.get(a + b, '')}" for a in "abcd" for b in "abcd"]
    text = " / ".join(["2009,2013,Anzahl", *rows])
    assert ties(read(text, kind="directed")) == "a>b b>a c>d d>a"
    assert "is empty?" in read(text, kind="directed").doubts[0].question
    assert len(read(text, kind="directed", weight="none").edges) == 12


def test_a_doubt_about_untitled_ends_offers_every_pair_of_names():
    chance, titles = random.Random(1), ["alpha", "beta", "gamma", "delta", "omega"]
    rows = [",".join(title + chance.choice("pqrstuv") for title in titles) for _ in range(40)]
    doubt = read(" / ".join([",".join(titles), *rows]), header=True).doubts[0]
    assert len({frozenset(answer.options.values()) for answer in doubt.answers}) == 10


def test_a_column_that_numbers_the_nodes_is_no_weight():
    text = "sourceNum,sourceName,targetNum,targetName / 7,Ann,9,Ben / 9,Ben,4,Cem / 7,Ann,4,Cem"
    network = read(text)
    assert ties(network) == "Ann-Ben Ann-Cem Ben-Cem" and not network.weighted


def test_the_question_on_direction_outlasts_the_answer_to_another():
    request = Request(source("from,to,date / a,b,01/02/2020 / b,c,03/04/2020"))
    dates, direction = read_request(request).network.doubts
    options = ReadOptions(**dates.answers[1].options)
    after = read_request(Request(request.source, options=options, answered=True)).network
    assert [doubt.question for doubt in after.doubts] == [direction.question]
