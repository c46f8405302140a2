"""The tables of known programs, and lists of references."""

import csv
import io
import random

import pytest

from fcaviz._base import limits
from fcaviz.errors import LimitError
from fcaviz.io.table.exports import EXPORTS
from tests.io.reading import notes, read, refusal, ties
from tests.io.test_archives import zipped
from tests.io.test_bad_input import check, mutated

WORKS = "Alder, Ann:Bees Birch, Zoë:Bees Birch, Zoë:Wasps at dusk"
REFERENCES = {
    "RIS": "Provider: A library\n\nTY  - JOUR\nAU  - Alder, Ann\nAU  - Birch, Zoë\nTI  - Bees\n"
    "PY  - 2020/03//\nKW  - hive\nKW  - honey\nER  - \n\n"
    "TY  - BOOK\nA1  - Birch, Zoë\nT1  - Wasps\nat dusk\nY1  - 2021\nER  -\n",
    "PubMed": "PMID- 1\nTI  - Bees\nFAU - Alder, Ann\nAU  - Alder A\nFAU - Birch, Zoë\n"
    "DP  - 2020 Mar\nOT  - hive\nOT  - honey\n\n"
    "PMID- 2\nTI  - Wasps\n      at dusk\nFAU - Birch, Zoë\nDP  - 2021\n",
    "Web of Science": "FN Clarivate\nVR 1.0\nPT J\nAU Alder, Ann\n   Birch, Zoë\nTI Bees\n"
    "DE hive;\n   honey\nPY 2020\nER\n\nPT J\nAU Birch, Zoë\nTI Wasps\n   at dusk\nPY 2021\nER\nEF",
    "BibTeX": "% Our list\n@string{j = {Bee Studies}}\n@Article{a,\n author = {Alder, Ann and\n"
    ' Birch, Zo{\\"e} and others},\n title = {{B}ees}, journal = j, year = 2020,\n'
    ' keywords = {hive, honey}}\n@book{a, AUTHOR = "Birch, Zoë", title={Wasps at dusk},\n'
    " date = {2021-04-01}}\n",
}


@pytest.mark.parametrize("style", REFERENCES)
def test_references(style):
    network = read(data := REFERENCES[style].encode(), "works.txt")
    assert (ties(network), network.doubts) == (WORKS, ())
    assert network.records.start.tolist() == [2020, 2020, 2021]
    assert ties(read(data, source="Keywords")) == "hive:Bees honey:Bees"
    assert ties(read(zipped({"works.bib": data}), "works.zip")) == WORKS


@pytest.mark.parametrize("style", REFERENCES)
def test_the_limits_hold_for_references(style, monkeypatch):
    monkeypatch.setattr(limits, "MAX_EDGES", 2)
    with pytest.raises(LimitError):
        read(REFERENCES[style].encode())


@pytest.mark.filterwarnings("error")
def test_damaged_references_give_a_network_or_one_sentence():
    chance = random.Random(0)
    for text in [*REFERENCES.values()] * 25:
        check(mutated(text.encode(), chance))


def test_references_that_are_cut_off_or_broken_say_so():
    assert "seems cut off" in refusal(REFERENCES["RIS"][:-6].encode())
    broken = REFERENCES["BibTeX"] + "@book{c, title={Ants\n"
    assert "Line 10 begins an entry that cannot be read" in notes(read(broken.encode()))


@pytest.mark.parametrize("export", [e for e in EXPORTS if e.of_papers], ids=lambda e: e.name)
def test_a_bibliography_is_known_among_any_columns(export):
    """Two papers share a title. Two authors share a name, and have ids if the export has any."""
    mark = export.source.split[0]
    given = {
        export.source.names: [f"Wang Y{mark} Alder A", "Wang Y", "Alder A"],
        export.source.ids: [f"11{mark}20", "12", "20"],
        export.target.names: ["Editorial", "Bees", "Editorial"],
        export.target.ids: ["w1", "w2", "w3"],
        export.time: [2019, 2020, 2021],
    }
    columns = {f"count {k}": [0, k, 1] for k in range(60)}
    columns |= {title.split("|")[0]: ["a", "b", "c"] for title in export.signature}
    columns |= {title.split("|")[0]: cells for title, cells in given.items() if title}
    rows = [["About the data"], list(columns), *zip(*columns.values(), strict=True)]
    csv.writer(text := io.StringIO()).writerows(rows)
    network = read(text.getvalue().encode())
    namesake = "Wang Y (2)" if export.source.ids else "Wang Y"
    expected = {"Alder A:Editorial", "Alder A:Editorial (2)", "Wang Y:Editorial"}
    assert ties(network) == " ".join(sorted({*expected, f"{namesake}:Bees"}))
    assert network.records.span == (2019, 2021) and not network.weighted and not network.doubts


def test_the_interviews_of_network_canvas_stay_apart():
    head = "edgeID,from,to,networkCanvasEgoUUID,networkCanvasSourceUUID"
    assert ties(read(f"{head} / 1,1,2,e,s / 1,1,2,f,t")) == "e:1-e:2 f:1-f:2"


def test_an_export_yields_to_the_users_columns():
    text = "Key,Item Type,Author,Title / k1,book,A; B,P / k2,film,B,Q"
    assert ties(read(text, source="Title", target="Author")) == "P:A P:B Q:B"
    assert ties(read(text, source="Key", target="Item Type")) == "k1:book k2:film"
