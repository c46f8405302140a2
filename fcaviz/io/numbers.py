"""Numbers and marks as people type them."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz.errors import quoted
from fcaviz.io.phrases import line_error

NUMBER = r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?"
TIE = {"x", "×", "✓", "✔", "✕", "✗", "☑", "✅", "•", "●", "*", "+", "true", "t", "yes", "y"}
TIE |= {"ja", "oui", "sí", "si", "sim", "wahr", "vrai", "verdadero", "х", "да"}
NO_TIE = {".", "-", "–", "—", "·", "☐", "false", "f", "no", "n"}
NO_TIE |= {"nein", "nee", "non", "não", "falsch", "faux", "falso", "нет"}
MISSING = {"na", "n/a", "#n/a", "nan", "null", "none", "?", "<na>"}
NO_VALUE = MISSING | {"", ".", "-", "#div/0!", "#value!", "#ref!", "#num!"}


def to_numbers(words: pa.Array) -> np.ndarray:
    """Each word's value, or NaN. A lone comma is a decimal comma."""
    try:
        words[:3].cast(pa.float64())  # failing at each word is slow
        values = words.cast(pa.float64()).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid:
        values = _as_typed(words)
    return np.where(np.isfinite(values), values, np.nan)


def _as_typed(words: pa.Array) -> np.ndarray:
    """Accounts write -3 as (3) or as 3-. But 2005- is a span of years."""
    words = pc.utf8_normalize(pc.replace_substring(words, "−", "-"), "NFKC")
    words = pc.replace_substring_regex(words, r"^\(([$€£¥]?[\d.,]+)\)$|^(\d{1,3})-$", r"-\1\2")
    words = pc.replace_substring_regex(
        words, r"^([+-]?)[$€£¥] ?([\d.,]+)$|^([\d.,-]+) ?[€%]$", r"\1\2\3"
    )
    for grouped, mark in ((r"(,\d{3})+\.\d+|(,\d{3}){2,}", ","), (r"(\.\d{3})+,\d+", ".")):
        is_grouped = pc.match_substring_regex(words, rf"^[+-]?\d{{1,3}}({grouped})$")
        words = pc.if_else(is_grouped, pc.replace_substring(words, mark, ""), words)
    plain = pc.if_else(pc.match_substring_regex(words, f"^{NUMBER}$"), words, None)
    plain = pc.replace_substring(plain, ",", ".")
    return pc.cast(plain, pa.float64()).to_numpy(zero_copy_only=False)


def among(words: pa.Array, known: set[str]) -> np.ndarray:
    """Which words are in `known`, whatever their letter case."""
    found = pc.is_in(pc.utf8_lower(words), pa.array(sorted(known), words.type))
    return found.to_numpy(zero_copy_only=False)


def to_count(text: str, line: int, what: str) -> int:
    """A size that the file declares. An absurd one is cut, but stays above every limit."""
    if not re.fullmatch(r"[0-9]+", text.strip()):
        raise line_error(line, f"should give {what}, not {quoted(text)}")
    return int(text.strip().lstrip("0")[:18] or 0)
