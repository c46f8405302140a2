import json
import subprocess
import sys

from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.cli import main


def test_info(tmp_path, capsys):
    (path := tmp_path / "ties.csv").write_text("a,b\na,b\nb,b\n")
    assert main(["info", str(path), "--kind", "directed"]) == 0
    notes = ["Dropped 1 self-loop.", "Merged 1 repeated tie."]
    expected = {"kind": "directed", "nodes": 2, "edges": 1, "modes": None, "notes": notes}
    assert json.loads(capsys.readouterr().out) == {**expected, "example": "a → b", "doubts": []}


def test_a_file_that_cannot_be_opened(tmp_path, capsys):
    for path in (tmp_path, tmp_path / "absent.csv"):
        assert main(["info", str(path)]) == 2
        out, err = capsys.readouterr()
        assert not out and err.startswith("fcaviz: Cannot open") and err.count("\n") == 1


def test_info_waits_for_neither_numba_nor_streamlit():
    code = (
        "import sys; from fcaviz.cli import main; main(sys.argv[1:]); "
        "sys.exit(bool({'numba', 'streamlit'} & set(sys.modules)))"
    )
    command = [sys.executable, "-c", code, "info", SAMPLE_DATA / "airlines.csv"]
    assert json.loads(subprocess.check_output(command))["modes"] == [13, 9]
