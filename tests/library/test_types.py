"""An editor sees the types of every public name."""

import re

from mypy import api

import fcaviz
from tests.support import ROOT

PROGRAM = """
import fcaviz
network = fcaviz.read_network("a.csv")
fcaviz.rank_table("a.csv", "degree", weighted=True, percolated=["a"]).save("a.docx")
fcaviz.build_lattice(network=network.project(1)).extent_names(0)
fcaviz.rank_nodes(network, weigthed=True)  # wrong
fcaviz.rank_nodes(network, effort="2")  # wrong
fcaviz.explain_rank(network, "a").rnak  # wrong
fcaviz.rank_nods  # wrong
"""


def test_mypy_knows_each_name_and_finds_misuse(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    program = PROGRAM + "".join(f"reveal_type(fcaviz.{name})\n" for name in fcaviz.__all__)
    (tmp_path / "use.py").write_text(program)
    said = api.run([str(tmp_path / "use.py"), "--follow-imports=silent"])[0]
    wrong = [n for n, line in enumerate(program.split("\n"), 1) if line.endswith("# wrong")]
    assert [int(line) for line in re.findall(r":(\d+): error", said)] == wrong, said
    types = re.findall(r'Revealed type is "(.*)"', said)
    assert len(types) == len(fcaviz.__all__)
    assert "Any" not in types
