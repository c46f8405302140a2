"""Keep text from running as a formula when a spreadsheet opens a CSV file."""

import re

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
