"""Public files have the kind and size that their list gives."""

import csv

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
