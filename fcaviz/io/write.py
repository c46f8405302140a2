"""Result tables as CSV. Text stays text: no cell becomes a formula."""

import re

import pandas as pd

# Keep text from running as a formula when a spreadsheet opens a CSV file.

# Apostrophes in front count too, so that taking one off again is always right.
_FORMULA = r"'*[=+\-@]"
_RISKY = re.compile(rf"(?![+-]?\d+(\.\d+)?$|-$){_FORMULA}")
GUARDED = rf"^'({_FORMULA})"


def guard(text: str) -> str:
    """
    >>> guard("=1+1"), guard("-1"), guard("a")
    ("'=1+1", '-1', 'a')
    """
    return f"'{text}" if _RISKY.match(text) else text


# Result tables as CSV. Text stays text: no cell becomes a formula.

# More than CSV requires: a spreadsheet may split at a semicolon, and a reader skip a comment.
_NEEDS_QUOTES = re.compile(r'[",;|\t\n\r]|^[#%]')
# In an attribute these are no value, unless they alone stand in quotes.
GAPS = frozenset({"NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "<NA>"})


def csv_cell(text: str) -> str:
    """Text like `=1+1` gets an apostrophe in front, so that it is no formula."""
    text = guard(text)
    return (
        '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) or text in GAPS else text
    )


def table_csv(frame: pd.DataFrame) -> str:
    """The columns of `frame`, without its index."""
    columns = []
    for title, column in frame.items():
        texts = column.astype(str).fillna("").tolist()
        if not pd.api.types.is_numeric_dtype(column):
            cells = {text: csv_cell(text) for text in set(texts)}
            texts = [cells[text] for text in texts]
        columns.append([csv_cell(str(title)), *texts])
    return "".join((",".join(row) or '""') + "\n" for row in zip(*columns, strict=True))


def marked(text: str) -> str:
    """With a byte-order mark where Excel needs one.

    Without it, Excel reads accents in a legacy code page, and takes a leading ID for a SYLK file.
    """
    return text if text.isascii() and not text.startswith("ID") else "\ufeff" + text


def download_csv(frame: pd.DataFrame) -> str:
    """`table_csv` for a file that a person opens, and not a program."""
    return marked(table_csv(frame))
