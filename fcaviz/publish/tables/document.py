"""A result as tables with their methods, and the files that it can be saved as."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd
from markupsafe import Markup

from fcaviz import __version__
from fcaviz._base.paths import PUBLISH_WEB
from fcaviz.analysis.references import Reference, cited_in
from fcaviz.draw.assets import read_assets
from fcaviz.errors import InputError, LimitError
from fcaviz.io.write import download_csv
from fcaviz.publish.tables import FORMATS
from fcaviz.publish.tables.html import notes_html, table_html
from fcaviz.publish.tables.latex import font_advice, tables_tex
from fcaviz.publish.tables.table import Table

MOST_CELLS = 30_000  # in Word or LaTeX


@dataclass(frozen=True, eq=False)
class Tables:
    """Tables that are ready for a manuscript. `rank_table` and `result_table` make them.

    Attributes
    ----------
    tables : list
        One for each mode, or each measure and mode, with its `caption`, `rows` and `notes`.
    data : pandas.DataFrame
        All the numbers, unrounded, also of the rows that are not printed.
    methods : list of str
        The sentences of a methods paragraph.
    cautions : list of str
        Where a measure may mislead on this network.

    Examples
    --------
    >>> import fcaviz
    >>> network = fcaviz.read_network("sample_data/covid.csv")
    >>> [work.short for work in fcaviz.rank_table(network, "degree").references]
    ['Freeman 1978']
    """

    tables: Sequence[Table]
    data: pd.DataFrame = field(repr=False)
    methods: Sequence[str]
    cautions: Sequence[str] = ()
    label: str = ""  # for LaTeX; none if the table is just the first rows of the data

    @property
    def references(self) -> list[Reference]:
        """The works that the methods cite."""
        return cited_in(self.methods)

    def render(self, form: str) -> bytes:
        """The content of a file: "docx", "tex", "xlsx", "csv" or "bib"."""
        methods = [*self.methods, f"All results were computed with fcaviz {__version__}."]
        works = [work.citation for work in self.references]
        cells = sum(len(table.rows) * len(table.headings) for table in self.tables)
        if form in ("docx", "tex", "xlsx") and cells > MOST_CELLS:
            raise LimitError(f"A printed table takes {MOST_CELLS:,} cells at most: lower the top.")
        if form == "docx":
            from fcaviz.publish.tables.word import tables_docx

            return tables_docx(self.tables, methods, works)
        if form == "xlsx":
            from fcaviz.publish.tables.excel import tables_xlsx

            parts = {"Methods": methods, "Cautions": self.cautions, "References": works}
            lines = [(heading, text) for heading, texts in parts.items() for text in texts]
            return tables_xlsx(self.data, self.tables if self.label else (), lines)
        if form == "tex":
            text = tables_tex(self.tables, methods, self.label or "results")
        elif form == "bib":
            text = "\n".join(f"{work.bibtex}\n" for work in self.references)
        elif form == "csv":
            text = download_csv(self.data)
        else:
            raise InputError(f"A table is written as {', '.join(FORMATS)}; not as {form!r}.")
        return text.encode(errors="replace")

    def advice(self, form: str) -> str:
        """What the user must know to print this format; mostly nothing."""
        return font_advice(self.tables) if form == "tex" else ""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a .docx, .tex, .xlsx, .csv or .bib file. CSV holds `data`, and BibTeX the works."""
        content = self.render(Path(path).suffix.lower().removeprefix("."))
        try:
            Path(path).write_bytes(content)
        except OSError as error:
            raise InputError(f"Cannot write {path}: {error.strerror}.") from None

    def _repr_html_(self) -> str:
        # The classes keep a notebook from reading $x$ as mathematics.
        frame = Markup(
            '<div class="fcaviz tex2jax_ignore mathjax_ignore"><style>{}</style>{}</div>'
        )
        parts = (
            Markup("<p>{}</p>").format(table.caption) + table_html(table) + notes_html(table)
            for table in self.tables
        )
        style = Markup(read_assets(PUBLISH_WEB / "card.css"))
        return str(frame.format(style, Markup().join(parts)))
