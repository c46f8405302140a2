"""The five papers, with only the details that each prints about itself; and other methods."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from fcaviz.network.wording import name_list


@dataclass(frozen=True)
class Reference:
    """`authors` are "Family, Given". `entry` is the BibTeX entry type."""

    key: str
    name: str
    entry: str
    authors: tuple[str, ...]
    title: str
    venue: str = ""
    year: str = ""
    doi: str = ""
    note: str = ""
    volume: str = ""
    number: str = ""
    pages: str = ""

    @property
    def short(self) -> str:
        """As cited in a sentence.

        >>> REFERENCES["wfca"].short, METHODS["fdr"].short
        ('Sun et al. 2017', 'Benjamini and Hochberg 1995')
        """
        families = [author.partition(",")[0] for author in self.authors]
        who = " and ".join(families) if len(families) < 3 else f"{families[0]} et al."
        return f"{who} {self.year}".strip()

    @property
    def url(self) -> str:
        return self.doi and f"https://doi.org/{self.doi}"

    @property
    def citation(self) -> str:
        """One line of plain text.

        >>> REFERENCES["biface"].citation[:63]
        'Ibrahim, M. H., Missaoui, R. and Vaillancourt, J. (2021). Ident'
        """
        names = (author.partition(", ") for author in self.authors)
        people = [family + ", " + re.sub(r"(?<=\w)\w+", ".", given) for family, _, given in names]
        who = f"{name_list(people, most=len(people))} ({self.year or 'no date'})"
        issue = f"{self.venue} {self.volume}".strip() + (f"({self.number})" if self.number else "")
        where = ", ".join(filter(None, (issue, self.pages)))
        parts = (who, self.title, where, self.note)
        return " ".join([*(f"{part}." for part in parts if part), self.url]).strip()

    @property
    def bibtex(self) -> str:
        fields = {
            "author": " and ".join(self.authors),
            "title": f"{{{self.title}}}",
            {"article": "journal", "book": "publisher"}.get(self.entry, "booktitle"): self.venue,
            "volume": self.volume,
            "number": self.number.replace("–", "--"),
            "pages": self.pages.replace("–", "--"),
            "year": self.year,
            "doi": self.doi,
            "note": self.note,
        }
        lines = [f"  {field} = {{{value}}}," for field, value in fields.items() if value]
        label = f"{self.authors[0].partition(',')[0].lower()}{self.year}{self.key}"
        label = unicodedata.normalize("NFKD", label).encode("ascii", "ignore").decode()
        return "\n".join([f"@{self.entry}{{{label},", *lines, "}"])


_FACE_AUTHORS = ("Ibrahim, Mohamed Hamza", "Missaoui, Rokia", "Vaillancourt, Jean")

REFERENCES = {
    reference.key: reference
    for reference in (
        Reference(
            "biface",
            "Bi-face",
            "article",
            _FACE_AUTHORS,
            "Identifying Influential Nodes in Two-Mode Data Networks Using Formal Concept Analysis",
            "IEEE Access",
            "2021",
            "10.1109/ACCESS.2021.3131987",
        ),
        Reference(
            "crossface",
            "Cross-face",
            "article",
            _FACE_AUTHORS,
            "Cross-Face Centrality: A New Measure for Identifying Key Nodes in Networks "
            "Based on Formal Concept Analysis",
            "IEEE Access",
            "2020",
            "10.1109/ACCESS.2020.3038306",
        ),
        Reference(
            "wfca",
            "WFCA",
            "article",
            (
                "Sun, Zejun",
                "Wang, Bin",
                "Sheng, Jinfang",
                "Hu, Yixiang",
                "Wang, Yihan",
                "Shao, Junming",
            ),
            "Identifying Influential Nodes in Complex Networks "
            "Based on Weighted Formal Concept Analysis",
            "IEEE Access",
            "2017",
            "10.1109/ACCESS.2017.2679038",
        ),
        Reference(
            "structures",
            "Key structures",
            "misc",
            ("Gao, Jie", "Hao, Fei", "Pei, Zheng", "Min, Geyong"),
            "Learning Concept Interestingness for Identifying Key Structures from Social Networks",
            note="Manuscript; the copy consulted gives no venue or year",
        ),
        Reference(
            "bipatterns",
            "Bi-patterns",
            "inproceedings",
            (
                "Soldano, Henry",
                "Santini, Guillaume",
                "Bouthinon, Dominique",
                "Bary, Sophie",
                "Lazega, Emmanuel",
            ),
            "Bi-Pattern Mining of Two Mode and Directed Networks",
            "WWW '18 Companion: The 2018 Web Conference Companion",
            "2018",
            "10.1145/3184558.3191568",
        ),
    )
}

_LISTED = tomllib.loads(Path(__file__).with_name("methods.toml").read_text(encoding="utf-8"))
METHODS = {
    key: Reference(key, key, **{"entry": "article", **work, "authors": tuple(work["authors"])})
    for key, work in _LISTED.items()
}


def cite(*keys: str) -> str:
    """
    >>> cite("twomode", "paths")
    '(Borgatti and Everett 1997; Brandes 2001)'
    """
    return f"({'; '.join((REFERENCES | METHODS)[key].short for key in keys)})"


def cited_in(sentences: Iterable[str]) -> list[Reference]:
    """The works that these sentences name, so that a list has neither more nor fewer."""
    text = " ".join(sentences)
    named = [work for work in (REFERENCES | METHODS).values() if work.short in text]
    return sorted(named, key=lambda work: (work.authors, work.year))
