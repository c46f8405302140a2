import json
from functools import partial

import pytest

from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.cli import main
from fcaviz.fca.lattice import listing, meets

AIRLINES = str(SAMPLE_DATA / "airlines.csv")


def listed(capsys, *words, status=0):
    assert main(["concepts", *words]) == status
    out, notes = capsys.readouterr()
    return [json.loads(line) for line in out.splitlines()], notes


def by_extent(lines):
    return {
        tuple(line["extent"]): (
            line["intent"],
            sorted(lines[upper]["extent"] for upper in line["upper"]),
            line["stability"],
            line["separation"],
        )
        for line in lines
    }


def test_published_example(capsys):
    lines, _ = listed(capsys, str(SAMPLE_DATA / "stability-4x5.csv"))
    assert list(lines[0]) == ["id", "extent", "intent", "upper", "stability", "separation"]
    assert [line["id"] for line in lines] == list(range(len(lines)))
    assert by_extent(lines)["1", "2", "3"] == (["a", "b"], [["1", "2", "3", "4"]], 3 / 8, 6 / 9)


@pytest.mark.parametrize("context", ["adjacency", "reflexive"])
def test_the_count_is_the_number_of_lines(capsys, context):
    words = str(SAMPLE_DATA / "covid.csv"), "--context", context
    assert listed(capsys, *words, "--count")[0] == [len(listed(capsys, *words)[0])]


def test_a_lattice_too_large_to_store_is_still_listed(capsys, monkeypatch):
    stored, _ = listed(capsys, AIRLINES)
    assert (len(stored), sum(len(line["upper"]) for line in stored)) == (26, 45)
    monkeypatch.setattr(meets, "CONCEPT_CAP", 5)
    walked, notes = listed(capsys, AIRLINES)
    assert by_extent(walked) == by_extent(stored)
    assert "too large to store" in notes

    monkeypatch.setattr(listing, "walked_records", partial(listing.walked_records, budget=0))
    bounded = [line for line in listed(capsys, AIRLINES)[0] if line["stability"] is None]
    assert bounded
    for line in bounded:
        low, high = line["stability_bounds"]
        assert low <= by_extent(stored)[tuple(line["extent"])][2] <= high

    monkeypatch.setattr(listing, "WAITING_CAP", 2)
    first, notes = listed(capsys, AIRLINES, status=2)
    assert f"Stopped after the largest {len(first)} concept" in notes


def test_a_context_that_the_network_lacks(capsys):
    assert "no attributes" in listed(capsys, AIRLINES, "--context", "attributes", status=2)[1]
