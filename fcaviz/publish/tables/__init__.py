"""Tables for a manuscript: one model, written as Word, LaTeX, Excel or HTML."""

FORMATS = {"docx": "Word", "tex": "LaTeX", "xlsx": "Excel", "csv": "CSV", "bib": "BibTeX"}
