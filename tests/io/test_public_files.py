"""Public files have the kind and size that their list gives."""

import csv
from fnmatch import fnmatch

import pytest

from fcaviz.io.read import read_network
from tests.support import SHARED, needs_shared

pytestmark = needs_shared

LIST = SHARED / "files.tsv"
ROWS = (
    list(csv.DictReader(LIST.read_text("utf-8").splitlines(), delimiter="\t"))
    if LIST.exists()
    else []
)
# Nothing in these says that they are directed, or two-mode.
SILENT = (
    "figeys.txt",
    "norway-2008-08.txt",
    "scotland.net",
    "airlines-edges.csv",
    "email-eu-core.txt",
)


@pytest.mark.parametrize(
    "row", [r for r in ROWS if r["kind"] != "attributes"], ids=lambda r: r["path"]
)
def test_kind_and_size(row):
    network = read_network(
        SHARED / row["path"], row["kind"] if row["path"].endswith(SILENT) else None
    )
    size = "x".join(str(len(nodes)) for nodes in network.mode_ranges)
    assert (network.kind, size, str(len(network.edges))) == (
        row["kind"],
        row["nodes"],
        row["edges"],
    )


@pytest.mark.parametrize(
    "edges, nodes, size, column",
    [
        ("networks/lazega-advice.csv", "networks/lazega-attributes.csv", 71, "age"),
        (
            "formats/gephi-csv/quaker-edges.csv",
            "formats/gephi-csv/quaker-nodes.csv",
            96,
            "birthdate",
        ),
        (
            "formats/gephi-csv/airlines-edges.csv",
            "formats/gephi-csv/airlines-nodes.csv",
            235,
            "latitude",
        ),
    ],
)
def test_attribute_tables(edges, nodes, size, column):
    network = read_network(SHARED / edges, attributes=[SHARED / nodes])
    assert len(network) == (network.attributes[column] > 0).sum() == size


WILD = SHARED / "wild" / "expected.tsv"
LINES = WILD.read_text("utf-8").splitlines() if WILD.exists() else []


@pytest.mark.parametrize("row", [*csv.DictReader(LINES, delimiter="\t")], ids=lambda r: r["file"])
def test_files_from_the_wild_are_read_rightly_or_asked_about(row):
    def is_right(network):
        sizes = [str(len(nodes)) for nodes in network.mode_ranges]
        fits = any(
            fnmatch("x".join(s), row["nodes"].replace("?", "*")) for s in (sizes, sizes[::-1])
        )
        return (
            fits and network.kind == row["kind"] and row["edges"] in ("?", str(len(network.edges)))
        )

    network = read_network(path := WILD.with_name(row["file"]))
    answers = (answer for doubt in network.doubts for answer in doubt.answers)
    assert is_right(network) or any(is_right(read_network(path, **a.options)) for a in answers)
