"""The user's choice of roles, on the Network page and on the command line."""

import json
import shlex

import pytest

from fcaviz.cli import main
from fcaviz.cli.common import flags
from fcaviz.io.options import ReadLog, ReadOptions
from fcaviz.io.read import read_source
from fcaviz.io.table.roles import with_role
from tests.io.reading import read, source, ties
from tests.io.test_readings import DOUBTED

CALLS = "year,from,to,via,n / 2001,a,b,x,2 / 2002,b,c,y,3"
CLUBS = "name,town,go,polo / a,Leeds,1,1 / b,York,1,0"


def logged(text, options=None):
    log = ReadLog(options or ReadOptions())
    return read_source(source(text), log), log


@pytest.mark.parametrize(
    "text, number, role, roles, expected",
    [
        (CALLS, 1, "other", "other source target other weight", "a-b b-c"),
        (CALLS, 4, "target", "time source other target weight", "a:x b:y"),
        (CALLS, 4, "further target", "time source target further target weight", "a>b a>x b>c b>y"),
        (CALLS, 3, "source", "time target source other weight", "a-b b-c"),
        (CALLS, 1, "weight", "weight source target other other", "a-b b-c"),
        (CALLS, 2, "other", "time other target source weight", "x:b y:c"),
        (CLUBS, 2, "row names", "other row names ties ties", "Leeds:go Leeds:polo York:go"),
        (CLUBS, 3, "other", "row names other other ties", "a:polo"),
    ],
)
def test_a_column_gets_a_role_and_the_others_keep_theirs(text, number, role, roles, expected):
    network, log = logged(text, with_role(logged(text)[1], number, role))
    assert (" ".join(column.role for column in log.columns), ties(network)) == (roles, expected)


def test_the_columns_match_the_preview():
    log = logged('"who" "club" / "1" "a" "x" / "2" "b" "x"')[1]
    titles = [log.preview.loc[log.header_line, str(column.number)] for column in log.columns[1:]]
    assert titles == [column.title for column in log.columns[1:]] == ["who", "club"]


def info(capsys, tmp_path, text, words):
    (path := tmp_path / "ties.csv").write_bytes(source(text).data)
    assert main(["info", str(path), *shlex.split(words)]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    "text, words, edges",
    [
        (CALLS, "--source 2 --target to,via --weight none --time none", 4),
        ("a~b / b~c", "--separator '~' --header --encoding latin-1", 1),
        ("from,to / a,b", "--no-header --layout edge-list", 2),
        ("p,q / a,x+y", "--header --split +", 2),
        ("1,2,3 / 4,5,6", "--layout matrix --no-row-names --no-header", 6),
    ],
)
def test_flags(capsys, tmp_path, text, words, edges):
    assert info(capsys, tmp_path, text, words)["edges"] == edges


def test_the_flags_that_a_doubt_names_settle_it(capsys, tmp_path):
    for text, *_ in DOUBTED:
        answer = read(text).doubts[0].answers[1]
        found, same = (
            info(capsys, tmp_path, text, flags(answer.options)),
            read(text, **answer.options),
        )
        assert (found["edges"], len(found["doubts"])) == (len(same.edges), len(same.doubts))
