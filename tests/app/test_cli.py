import signal
import socket
import subprocess
import sys
import time

import pytest

from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.cli import COMMANDS, main
from fcaviz.gallery import load_sample
from fcaviz.workspace.file import dump_workspace
from fcaviz.workspace.workspace import Workspace
from tests.support import ROOT

AIRLINES = str(SAMPLE_DATA / "airlines.csv")


def loaded_by(code):
    script = f"import sys\n{code}\nprint(*{{'numba', 'streamlit'}} & set(sys.modules), '.')"
    return subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split("\n")[
        -2
    ]


def test_help_and_info_wait_for_neither_numba_nor_streamlit():
    code = f"""
from contextlib import suppress
from fcaviz.cli import COMMANDS, main
for words in [[], *([name] for name in COMMANDS)]:
    with suppress(SystemExit):
        main([*words, "--help"])
assert main(["info", {AIRLINES!r}]) == 0"""
    assert loaded_by(code) == "."


def test_the_first_diagram_needs_no_numba():
    code = """
import os
os.environ["FCAVIZ_WARM_UP"] = "0"
from streamlit.testing.v1 import AppTest
app = AppTest.from_file(os.path.abspath("app.py"), default_timeout=60).run()
assert not app.exception and "fcaviz.draw.hasse.hasse_scene" in sys.modules"""
    assert loaded_by(code) == "streamlit ."


@pytest.mark.parametrize("command", [name for name in COMMANDS if name != "papers"])
def test_a_missing_file_is_one_sentence_and_status_2(command, capsys, tmp_path):
    needs = {"bipatterns": ["--core", "1,1"], "report": ["-o", str(tmp_path / "out.html")]}
    needs |= {"draw": ["-o", str(tmp_path / "out.svg")], "worksheet": needs["report"]}
    needs |= {"sweep": ["--by", "time"], "groups": ["--by", "party"]}
    assert main([command, "absent.csv", *needs.get(command, [])]) == 2
    output = capsys.readouterr()
    assert (output.out, output.err.count("\n")) == ("", 1)
    assert "absent.csv" in output.err


def test_a_taken_port_is_named(capsys):
    with socket.create_server(("localhost", 0)) as taken:
        assert main(["--port", str(taken.getsockname()[1])]) == 2
    assert "is not free" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform == "win32", reason="signals differ")
def test_ctrl_c_stops_endless_mining(tmp_path):
    file = tmp_path / "dirichlet.json"
    network = load_sample("dirichlet").replace(notes=("Loaded.",))
    file.write_text(dump_workspace(Workspace(network)), encoding="utf-8")
    command = [sys.executable, "-m", "fcaviz", "rank", file, "-m", "wfca", "--exact"]
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert "Loaded." in process.stderr.readline()
            time.sleep(2)
            process.send_signal(signal.SIGINT)
            assert process.wait(30) == 130
            assert process.stderr.read() == "fcaviz: Cancelled.\n"
        finally:
            process.kill()
