"""Tables in each format, read back by other libraries and compared with networkx."""

import io
import pickle
import re
import shutil
import subprocess
from dataclasses import replace

import docx
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pypdf
import pytest

import fcaviz
from fcaviz import InputError, Network
from fcaviz._base.digits import column_format
from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.references import METHODS, REFERENCES, cited_in
from fcaviz.cli import main
from fcaviz.gallery import load_sample
from fcaviz.publish.tables.ranking_tables import rank_table
from fcaviz.publish.tables.results import result_table
from fcaviz.publish.tables.table import as_cell
from tests.tables.sampled import sampled_network

NAMES = [
    "=1+1",
    "a_b% & $x$",
    "<b>x</b>",
    "[1] \\input{x}",
    "bell\a\nline",
    "李白",
    'Þór "Ą"',
    "007",
]
needs_latex = pytest.mark.skipif(
    not shutil.which("kpsewhich")
    or subprocess.run(["kpsewhich", "booktabs.sty"], capture_output=True, check=False).returncode,
    reason="LaTeX with booktabs is not installed",
)


def hostile():
    attributes = pd.DataFrame({"@team_#": ["=A1", "-x"] * 4, "born": np.arange(1990, 1998)})
    edges = list(nx.lollipop_graph(4, 4).edges)
    return Network.build("undirected", NAMES, edges, attributes=attributes, title="100% <i>\n\\end")


def texts(table):
    return [[as_cell(entry).text for entry in row] for row in table.rows]


def word(tables):
    return docx.Document(io.BytesIO(tables.render("docx")))


def excel(tables):
    return openpyxl.load_workbook(io.BytesIO(tables.render("xlsx")))


def test_a_column_has_one_format_and_is_true_to_its_last_digit():
    random = np.random.default_rng(0)
    for scale in 10.0 ** np.arange(-3, 7):
        values = scale * (1 + 8 * random.random(8))
        form = column_format(values)
        shown = [form(value).replace(",", "") for value in values]
        (decimals,) = {len(text.partition(".")[2]) for text in shown}
        assert np.abs(np.array(shown, float) - values).max() <= 0.5001 * 10.0**-decimals
        assert len(set(shown)) == len(values)


def test_scores_counts_and_ties_are_those_of_networkx_in_word_and_excel():
    graph = nx.karate_club_graph()
    tables = rank_table(load_sample("karate"), "degree,betweenness", counts=True, beside="club")
    between, degrees = nx.betweenness_centrality(graph), [d for _, d in graph.degree]
    head, *rows = [[cell.text for cell in row.cells] for row in word(tables).tables[0].rows]
    assert head == ["Rank", "Member", "Club", "Ties", "Degree", "Betweenness"]
    sheet = excel(tables)["Table 1"]
    assert [int(row[3]) for row in rows] == sorted(degrees, reverse=True)[:10]
    for (rank, name, club, ties, degree, score), cells in zip(rows, sheet[3:12], strict=True):
        own = graph.degree[int(name)]
        tied = "=" * (degrees.count(own) > 1)
        assert rank == f"{tied}{1 + sum(other > own for other in degrees)}"
        assert (club, int(ties)) == (graph.nodes[int(name)]["club"], own)
        assert (degree, score) == (f"{own / 33:.3f}", f"{between[int(name)]:.3f}")
        assert cells[5].value == pytest.approx(between[int(name)], rel=1e-12)
        assert cells[4].number_format == "#,##0.000"
        assert cells[0].number_format == '"="' * len(tied) + "#,##0"
    cut = word(rank_table(load_sample("karate"), "degree", top=9)).paragraphs[1].text
    assert degrees.count(5) == 3 and "Rank 8 is shared by 1 more, not shown" in cut
    assert r"=6 & 3 & Mr. Hi & 6 & 0.182 & 0.012 \\" in tables.render("tex").decode()
    data = pd.read_csv(io.BytesIO(tables.render("csv")))
    assert data["degree_tied"].tolist() == [degrees.count(own) > 1 for own in degrees]


def test_excel_has_all_nodes_widths_frozen_headings_and_the_methods():
    network = load_sample("les-miserables").threshold(3).largest_component()
    tables = rank_table(network, "degree,closeness", weighted=True, top=3, show="both")
    book = excel(tables)
    assert book.sheetnames == ["Data", "Table 1", "Methods"] and book.active.title == "Table 1"
    assert (book["Data"].freeze_panes, book["Table 1"].freeze_panes) == ("A2", "A4")
    assert book["Data"].column_dimensions["A"].width > max(map(len, network.names))
    data = pd.read_excel(io.BytesIO(tables.render("xlsx")), engine="openpyxl")
    assert data["degree"].tolist() == [d for _, d in network.to_networkx().degree(weight="weight")]
    methods = " ".join(row[1] for row in book["Methods"].values)
    for words in ("weigh at least 3", "Barrat et al. 2004", "Physical Review E 64(1)"):
        assert words in methods


def test_the_caption_names_every_step_in_every_format():
    network = load_sample("southern-women").period("1936-02", "1936-11").project(1, 2)
    tables = rank_table(
        network.threshold(3).k_core(2).largest_component(), "degree", title="Natchez"
    )
    steps = (
        "Natchez (1936-02 to 1936-11; projected onto women, ≥ 2 events shared; weight ≥ 3; 2-core"
    )
    assert steps in word(tables).paragraphs[0].text
    assert steps in excel(tables)["Table 1"]["A1"].value
    assert steps.replace("≥", r"$\ge$") in tables.render("tex").decode()
    assert steps in pickle.loads(pickle.dumps(tables))._repr_html_()
    assert {"Breiger 1974", "Seidman 1983"} < {work.short for work in tables.references}


def test_names_stay_text():
    tables = rank_table(hostile(), "degree", beside=["@team_#", "born"])
    clean = {name.replace("\a\n", "  ") for name in NAMES}
    assert {row.cells[1].text for row in word(tables).tables[0].rows[1:]} == clean
    book = excel(tables)
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell.value for cell in cells if cell.data_type == "f"]
    assert {cell.value for cell in book["Data"]["A"][1:]} == clean
    assert "1990" in [row[3] for row in texts(tables.tables[0])]
    assert "'=1+1" in tables.render("csv").decode() and "'=A1" in tables.render("csv").decode()
    assert not re.search("<[bi]>", tables._repr_html_())
    assert "李白" in tables.advice("tex") and not rank_table(load_sample("covid"), "degree").advice(
        "tex"
    )


@needs_latex
def test_latex_compiles_within_the_margins_and_bibtex_reads_every_reference(tmp_path):
    wide = [key for key in MEASURES if key != "birank"]
    long_names = [f"{'Unbroken' * 6} and a long tail of words {k}" for k in range(77)]
    characters = load_sample("les-miserables")
    parts = [
        rank_table(hostile(), "degree", beside="@team_#"),
        rank_table(hostile(), wide, top=3, show="both"),
        rank_table(replace(characters, names=tuple(long_names)), "degree,kshell", top=60),
        rank_table(Network.from_networkx(nx.lollipop_graph(40, 3)), "biface,wfca", top=2),
    ]
    for number, tables in enumerate(parts):
        tables.save(tmp_path / f"t{number}.tex")
    works = (REFERENCES | METHODS).values()
    (tmp_path / "all.bib").write_text("\n".join(work.bibtex for work in works), encoding="utf-8")
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{lmodern,booktabs,graphicx,array,longtable}"
        r"\begin{document}\input{t0}\input{t1}\clearpage\input{t2}\input{t3}"
        r"\nocite{*}\bibliographystyle{plain}\bibliography{all}\end{document}"
    )
    latex = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper"]
    for command in (latex, ["bibtex", "paper"], latex):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
        log = done.stdout.decode(errors="replace")
        assert done.returncode == 0, log[-1500:]
    assert "Overfull" not in log.partition("paper.bbl")[0] and "too large" not in log
    assert (tmp_path / "paper.bbl").read_text(encoding="utf-8").count(r"\bibitem") == len(works)
    printed = "".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "paper.pdf").pages)
    for name in ("=1+1", "% & $x$", "<b>x</b>", "input{x}", "[U+674E]", "Þ", "(continued)"):
        assert name in printed


def test_an_estimate_has_its_errors_and_its_seed(monkeypatch):
    network = sampled_network(monkeypatch)
    tables = rank_table(network, "closeness", exact=False, seed=5, top=4)
    expected = fcaviz.rank_nodes(network, "closeness", False, seed=5).nlargest(4, "closeness")
    (table,) = tables.tables
    assert table.headings == ["Rank", "Node", "Score", "SE"]
    assert [row[3].value for row in table.rows] == expected["closeness_error"].tolist()
    assert "Estimated from a sample" in word(tables).paragraphs[2].text
    assert "with seed 5" in " ".join(tables.methods)


def test_every_measure_and_convention_has_its_source():
    network = load_sample("southern-women")
    tables = rank_table(network, list(MEASURES), weighted=True)
    assert len(tables.tables) == 2
    named = next(sentence for sentence in tables.methods if sentence.startswith("Nodes were"))
    for measure in MEASURES.values():
        assert cited_in([re.search(rf"{measure.name} (\(.*?\))", named)[1]]), measure.name
    assert "@article{borgatti1997twomode," in tables.render("bib").decode()
    assert "Borgatti" not in rank_table(load_sample("karate"), "degree").render("bib").decode()
    assert len({work.short for work in (REFERENCES | METHODS).values()}) == len(
        REFERENCES | METHODS
    )


def test_the_results_of_evidence_and_change_are_typeset():
    network = load_sample("southern-women")
    chance = fcaviz.compare_with_chance(network, "biface", samples=199)
    (table,) = result_table(network, chance, top=1, mode=1).tables
    verne = chance.set_index("node").loc["Verne Sanderson"]
    assert texts(table)[0][:2] == ["Verne Sanderson", "1.222"]
    assert texts(table)[0][8] == f"{2 * verne['p_high']:.3f}"

    groups = result_table(network, fcaviz.compare_groups(network, "title", "degree", samples=99))
    assert [row[:3] for row in texts(groups.tables[0])] == [
        ["Miss", "11", "0.357"],
        ["Mrs", "7", "0.347"],
    ]
    assert "Phipson and Smyth 2010" in " ".join(groups.methods)

    sweep = fcaviz.sweep_ranks(network, "time", ["1936-02", "1936"], measures="degree")
    rows = {row[0]: row[1:] for row in texts(result_table(network, sweep, mode=1).tables[0])}
    assert rows["Evelyn Jefferson"] == ["=1", "=1"] and rows["Katherina Rogers"][0] == "–"
    assert rows["Number of women"] == ["12", "18"]


@pytest.mark.parametrize("form", ["docx", "tex", "xlsx", "csv"])
def test_any_frame_can_be_written(form):
    odd = {"when": pd.Timestamp("2020", tz="UTC"), "x": [np.inf, np.nan], "n": pd.array([1, None])}
    frame = pd.DataFrame({"who": [["a", "b"], "c"], "yes": [True, False], **odd}, dtype=object)
    for data in (frame, frame.drop(columns="who").infer_objects(), frame[:0]):
        assert result_table(hostile(), data).render(form)


def test_a_date_leaves_the_numbers_beside_it_alone():
    data = pd.DataFrame({"n": [1, 2], "x": [1.0, 2.0], "day": pd.to_datetime(["2020-01-02"] * 2)})
    rows = list(excel(result_table(hostile(), data))["Data"].values)[1:]
    assert rows == list(data.itertuples(index=False, name=None))


def test_the_commands_write_tables_and_refuse_bad_requests(tmp_path, capsys):
    file, out = str(SAMPLE_DATA / "airlines.csv"), str(tmp_path / "t.docx")
    assert main(["rank", file, "-m", "degree", "-o", out, "--top", "3"]) == 0
    assert [len(table.rows) for table in docx.Document(out).tables] == [4, 4]
    assert (
        main(
            [
                "robustness",
                file,
                "-m",
                "degree",
                "--samples",
                "9",
                "--top",
                "2",
                "--mode",
                "2",
                "-o",
                out,
            ]
        )
        == 0
    )
    assert "In the top 2" in [cell.text for cell in docx.Document(out).tables[0].rows[1].cells]
    assert not capsys.readouterr().out
    for words, cause in (
        (["--top", "3"], "add -o"),
        (["-o", str(tmp_path / "t.pdf")], "must end in"),
        (["-o", file], "overwrite its own input"),
        (["-o", out, "--top", "0"], "from 1 up"),
        (["-o", out, "--beside", "age"], "attribute"),
        (["-o", out, "--by", "fame"], "no measure"),
    ):
        assert main(["rank", file, *words]) == 2
        assert cause in capsys.readouterr().err
    with pytest.raises(InputError, match="no nodes of mode 2"):
        rank_table(load_sample("covid"), mode=2)
