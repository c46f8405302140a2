import json

import pytest

from fcaviz.cli import main
from fcaviz.gallery.generated import planted_network


@pytest.fixture
def command(tmp_path):
    network = planted_network()
    network.to_pandas().to_csv(tmp_path / "ties.csv", index=False)
    network.attributes.set_axis(network.names).to_csv(tmp_path / "people.csv", index_label="id")
    files = [str(tmp_path / "ties.csv"), "--attributes", str(tmp_path / "people.csv")]
    return lambda *words: main(["bipatterns", *files, "--kind", "directed", *words])


def test_lines_and_count_agree(command, capsys):
    options = ["--core", "4,4", "--cuts", "age=30,35", "--cuts", "practice="]
    assert command(*options) == 0
    output = capsys.readouterr()
    lines = [json.loads(line) for line in output.out.splitlines()]
    assert "Cut age at 30, 35." in output.err and "Left out practice." in output.err
    planted = "Associates aged up to 35 point to partners in Boston"
    (found,) = [line for line in lines if line["sentence"] == planted]
    assert found["sender_items"] == ["status = associate", "age ≤ 35"]
    assert found["size"] == len(found["senders"]) + len(found["receivers"])
    command(*options, "--count")
    assert capsys.readouterr().out == f"{len(lines)}\n"
    command(*options, "--count", "--single")
    assert 0 < int(capsys.readouterr().out) < len(lines)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--core", "4"], "two whole numbers"),
        (["--core", "0,2"], "at least 1"),
        (["--core", "2,2", "--cuts", "age=old"], "name and numbers"),
        (["--core", "2,2", "--cuts", "age=nan"], "finite"),
        (["--core", "2,2", "--cuts", "height=2"], "no attribute 'height'"),
        (["--core", "2,2", "--cuts", "office=2"], "not a number"),
    ],
)
def test_bad_options(command, capsys, words, cause):
    assert command(*words) == 2
    output = capsys.readouterr()
    assert cause in output.err and not output.out
