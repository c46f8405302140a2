import io

import pandas as pd
import pytest

from fcaviz import rank_nodes
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.cli import main
from tests.support import SHARED, example, needs_shared, random_network

AIRLINES = str(SAMPLE_DATA / "airlines.csv")
NINE = "biface,crossface,wfca,degree,closeness,betweenness,eigenvector,percolation,voterank"


def rank(capsys, *words):
    assert main(["rank", *map(str, words)]) == 0
    out, err = capsys.readouterr()
    return pd.read_csv(io.StringIO(out), dtype={"node": str}), err


def test_the_default_is_the_nine_measures_as_python_gives_them(capsys):
    table, notes = rank(capsys, AIRLINES)
    assert ",".join(table) == f"node,mode,{NINE}"
    pd.testing.assert_frame_equal(table, rank_nodes(example("airlines")), check_dtype=False)
    assert "Cross-face is adapted" in notes
    assert "Bi-face is adapted" not in notes


def test_measures_come_in_the_order_asked(capsys):
    table, _ = rank(capsys, AIRLINES, "-m", "hits, k-shell,Degree,hits", "--exact")
    assert list(table) == ["node", "mode", "hits", "kshell", "degree"]


def test_an_estimate_has_its_error_beside_it_and_follows_the_seed(capsys, tmp_path):
    file = tmp_path / "dense.csv"
    random_network("undirected", 0, 34, 0.7).to_pandas().to_csv(file, index=False)
    runs = [rank(capsys, file, "-m", "wfca,degree", "--estimate", "--seed", s) for s in (1, 1, 2)]
    (first, notes), (again, _), (other, _) = runs
    assert list(first) == ["node", "mode", "wfca", "wfca_error", "degree"]
    assert "WFCA is estimated" in notes
    assert first.equals(again)
    assert not first.equals(other)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["-m", "degre"], "no measure 'degre'"),
        (["-m", ","], "No measure was named"),
        (["-m", "attributed_wfca"], "attribute"),
        (["--seed", "-1"], "seed"),
        (["--exact", "--estimate"], "not allowed"),
        (["--percolated", "Nobody"], "no node 'Nobody'"),
    ],
)
def test_bad_options_get_one_sentence(capsys, words, cause):
    assert main(["rank", AIRLINES, *words]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert cause in err.splitlines()[-1]


@needs_shared
@pytest.mark.parametrize(
    ("expected", "file", "kind"),
    [
        ("arenas-email", "out.arenas-email", "undirected"),
        ("maayan-faa", "out.maayan-faa", "directed"),
        ("norway-2008-08", "norway-2008-08.txt", "two-mode"),
    ],
)
def test_real_files_give_the_scores_of_a_separate_implementation(capsys, expected, file, kind):
    table, _ = rank(capsys, SHARED / "networks" / file, "--kind", kind)
    truth = pd.read_csv(SHARED / "expected" / f"{expected}.csv", dtype={"node": str})
    truth = truth.set_index(["node", "mode"])
    ours = table.set_index(["node", "mode"]).loc[truth.index, truth.columns]
    pd.testing.assert_frame_equal(ours, truth, rtol=1e-9, check_dtype=False)


def test_ranks_and_weights_by_flag_and_empty_cells_with_their_reason(capsys, tmp_path, monkeypatch):
    monkeypatch.setattr("fcaviz.cli.rank.BLOCK", 3)
    file = tmp_path / "signed.csv"
    file.write_text("source,target,weight\na,b,3\nb,c,-1\nc,d,4\n")
    assert main(["rank", str(file), "-m", "degree,pagerank", "--ranks", "--weighted"]) == 0
    out, notes = capsys.readouterr()
    assert out.splitlines() == [
        "node,mode,degree,degree_rank,pagerank,pagerank_rank",
        "a,1,3.0,2,,",
        "b,1,2.0,4,,",
        "c,1,3.0,2,,",
        "d,1,4.0,1,,",
    ]
    assert "PageRank needs weights above 0" in notes
    assert notes.count("is negative") == 1
