"""The tables that programs export, known by their columns. A new one is an entry in `EXPORTS`.

Titles match whatever their case, spaces and signs. Of those between bars, the first that has
entries is meant.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from fcaviz.io.table.profile import Column
from fcaviz.io.table.several import AND
from fcaviz.io.vocabulary import AUTHORS, KEYWORDS, PAPERS, key
from fcaviz.network import Kind


@dataclass(frozen=True)
class End:
    """A column of `names`, whose `ids` tell namesakes apart. A cell is `split` into several."""

    names: str
    noun: str = ""
    ids: str = ""
    split: tuple[str, ...] = ()  # the first that the column holds


@dataclass(frozen=True)
class Export:
    name: str
    signature: tuple[str, ...]  # titles that it has beside those of its ends
    source: End
    target: End
    kind: Kind | None = "two-mode"  # None where the program leaves it open
    weight: str = ""
    time: str = ""
    within: tuple[str, ...] = ()  # what the names count within; in two modes, those of the second
    others: tuple[End, ...] = ()  # further sources on offer
    codes: Mapping[str, float] = field(default_factory=dict)  # what the weights stand for
    joined: str = ""  # a column with both ends, as in "a (binds) b"

    @property
    def of_papers(self) -> bool:
        return self.target.noun == "paper"

    def fits(self, titles: Sequence[str]) -> bool:
        keys = set(map(key, titles))
        ends = (self.joined,) if self.joined else (self.source.names, self.target.names)
        return all(keys & set(map(key, one.split("|"))) for one in (*self.signature, *ends))

    def end(self, column: Column) -> End | None:
        """What it knows of this column."""
        ends = (self.source, self.target, *self.others)
        return next((end for end in ends if titled([column], end.names)), None)


def titled(columns: Sequence[Column], titles: str) -> Column | None:
    wanted = filter(None, map(key, titles.split("|")))
    return next((c for t in wanted for c in columns if key(c.head) == t and c.cells.any()), None)


def _authors(names: str, ids: str = "", split: tuple[str, ...] = (";",)) -> End:
    return End(names, "author", ids, split)


def _papers(names: str, ids: str) -> End:
    return End(names, "paper", ids)


def _listed(noun: str, *columns: str, split: str = ";") -> tuple[End, ...]:
    return tuple(End(names, noun, split=(split,)) for names in columns)


# The titles that the readers of RIS, BibTeX and the like give their records.
REFERENCE_TITLES = ("Authors", "Title", "Year", "Published in", "Keywords", "References", "Work ID")

EXPORTS = (
    Export(
        "a list of references",
        REFERENCE_TITLES,
        _authors("Authors"),
        _papers("Title", "Work ID"),
        time="Year",
        others=_listed("keyword", "Keywords") + _listed("reference", "References"),
    ),
    Export(
        "Scopus",
        ("Author(s) ID|EID",),
        _authors("Authors", "Author(s) ID", (";", ",")),
        _papers("Title", "EID|DOI"),
        time="Year",
        others=_listed("keyword", "Author Keywords", "Index Keywords")
        + _listed("affiliation", "Affiliations"),
    ),
    Export(
        "Web of Science",
        ("PT|UT", "SO|PY"),
        _authors("AU"),
        _papers("TI", "UT|DI"),
        time="PY",
        others=_listed("keyword", "DE", "ID") + _listed("reference", "CR"),
    ),
    Export(
        "Web of Science",
        ("Source Title", "Publication Year"),
        _authors("Authors"),
        _papers("Article Title", "UT (Unique WOS ID)|UT (Unique ID)|DOI"),
        time="Publication Year",
        others=_listed("keyword", "Author Keywords", "Keywords Plus")
        + _listed("reference", "Cited References"),
    ),
    Export(
        "Zotero",
        ("Key", "Item Type"),
        _authors("Author"),
        _papers("Title", "Key"),
        time="Publication Year",
        others=_listed("tag", "Manual Tags", "Automatic Tags"),
    ),
    Export(
        "OpenAlex",
        ("id|publication_year",),
        _authors(
            "authorships.author.display_name|authorships.raw_author_name",
            "authorships.author.id",
            ("|",),
        ),
        _papers("display_name|title", "id|doi"),
        time="publication_year",
        others=_listed("institution", "authorships.institutions.display_name", split="|")
        + _listed("topic", "topics.display_name", "keywords.display_name", split="|")
        + _listed("reference", "referenced_works", split="|"),
    ),
    Export(
        "Lens",
        ("Lens ID",),
        _authors("Author/s"),
        _papers("Title", "Lens ID"),
        time="Publication Year",
        others=_listed("keyword", "Keywords", "Fields of Study", "MeSH Terms")
        + _listed("reference", "References"),
    ),
    Export(
        "Dimensions",
        ("Publication ID", "PubYear"),
        _authors("Authors"),
        _papers("Title", "Publication ID"),
        time="PubYear",
        others=_listed("keyword", "MeSH terms")
        + _listed("institution", "Research Organizations - standardized"),
    ),
    Export(
        "PubMed",
        ("PMID", "Journal/Book"),
        _authors("Authors", split=(",",)),
        _papers("Title", "PMID"),
        time="Publication Year",
    ),
    Export(
        "IEEE Xplore",
        ("IEEE Terms",),
        _authors("Authors"),
        _papers("Document Title", "PDF Link|DOI"),
        time="Publication Year",
        others=_listed("keyword", "Author Keywords", "IEEE Terms"),
    ),
    Export(
        "NodeXL",
        ("Visibility|Dynamic Filter|Opacity",),
        End("Vertex 1"),
        End("Vertex 2"),
        kind=None,
        weight="Edge Weight|Weight",
        time="Relationship Date (UTC)|Date",
    ),
    Export(
        "Network Canvas",
        ("networkCanvasSourceUUID",),
        End("from"),
        End("to"),
        kind="undirected",
        within=("networkCanvasEgoUUID",),
    ),
    Export(
        "EgoWeb",
        ("EgoID",),
        End("Alter 1 Number"),
        End("Alter 2 Number"),
        kind="undirected",
        weight="weight",
        within=("EgoID",),
    ),
    Export(
        "OpenEddi",
        ("puid",),
        End("nameid"),
        End("targetid"),
        kind="undirected",
        weight="weight",
        within=("puid",),
    ),
    Export(
        "Cytoscape",
        ("SUID|shared interaction", "interaction"),
        End("source"),
        End("target"),
        kind=None,
        weight="weight",
        joined="name|shared name",
    ),
    Export(
        "MAXQDA",
        ("Segment|Fragment|Segmento",),
        End("Document name|Dokumentname|Nazwa dokumentu|Nombre del documento", "document"),
        End("Code|Kod|Código", "code"),
    ),
    Export(
        "Voteview",
        ("congress", "cast_code"),
        End("icpsr", "member"),
        End("rollnumber", "vote"),
        weight="cast_code",
        within=("congress", "chamber"),
        codes={**dict.fromkeys("123", 1), **dict.fromkeys("456", -1)},
    ),
)

# Any other table of authors and titles. It declares nothing, so its losses are asked about.
BIBLIOGRAPHY = Export(
    "a bibliography",
    (),
    _authors("|".join(AUTHORS), split=(";", "|", AND)),
    _papers("|".join(PAPERS), "DOI"),
    others=tuple(End(title, "keyword") for title in KEYWORDS),
)


def export_of(titles: Sequence[str]) -> Export | None:
    return next((export for export in EXPORTS if export.fits(titles)), None)
