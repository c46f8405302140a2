"""The fonts of this machine that a figure is set in, and how wide a text is in them."""

import logging
import os
import threading
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from fcaviz.draw.paper.sheet import FONT_SIZE

if TYPE_CHECKING:
    from matplotlib.ft2font import FT2Font

# matplotlib's fonts and settings are shared by all threads.
_LOCK = threading.RLock()

# Journals ask for Arial or Helvetica, whose widths these share. matplotlib brings DejaVu Sans.
FAMILIES = ("Arial", "Liberation Sans", "Arimo", "DejaVu Sans")
_WIDE_SCRIPTS = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "IDEOGRAPHIC", "FULLWIDTH", "BOPOMOFO")


@contextmanager
def matplotlib_alone() -> Iterator[None]:
    """One thread at a time, and without a logged line for each font that has no such weight."""

    def matters(record: logging.LogRecord) -> bool:
        return "font weight" not in str(record.msg)

    logger = logging.getLogger("matplotlib.font_manager")
    with _LOCK:
        logger.addFilter(matters)
        try:
            yield
        finally:
            logger.removeFilter(matters)


@cache
def _usual_families() -> tuple[str, ...]:
    from matplotlib.font_manager import fontManager

    installed = set(fontManager.get_font_names())
    return tuple(family for family in FAMILIES if family in installed)


@cache
def _font(family: str, bold: bool = False) -> "FT2Font":
    from matplotlib.font_manager import FontProperties, findfont
    from matplotlib.ft2font import FT2Font

    path = findfont(FontProperties(family=[family], weight=700 if bold else 400))
    return FT2Font(path.path, face_index=path.face_index)


@cache
def _other_families() -> tuple[str, ...]:
    """Plain sans-serif ones first. matplotlib's own list misses fonts installed after it."""
    from matplotlib.font_manager import findSystemFonts, fontManager

    system = set(findSystemFonts())
    for path in system - {os.fspath(font.fname) for font in fontManager.ttflist}:
        try:
            fontManager.addfont(path)
        except (OSError, RuntimeError, NotImplementedError):  # damaged, or made of bitmaps
            continue
    names = {font.name for font in fontManager.ttflist if os.fspath(font.fname) in system}
    real = (name for name in names if "lastresort" not in name.lower().replace(" ", ""))
    return tuple(sorted(real, key=lambda name: ("Sans" not in name, "Mono" in name, name)))


@lru_cache(maxsize=2**16)
def family_of(character: str) -> str | None:
    """The first family that has this character."""
    with matplotlib_alone():
        for families in (_usual_families, _other_families):
            for family in families():
                if _font(family).get_char_index(ord(character)):
                    return family
    return None


def families_for(text: str) -> list[str]:
    """The main family, then those that this text falls back on."""
    with matplotlib_alone():
        main = _usual_families()[0]
    return list(dict.fromkeys([main, *filter(None, map(family_of, text))]))


@lru_cache(maxsize=2**16)
def _ems(character: str, bold: bool) -> float:
    from matplotlib.ft2font import LoadFlags

    if (family := family_of(character)) is None:
        return 1.15  # the box that stands in for it
    with matplotlib_alone():
        font = _font(family, bold)
        if not font.get_char_index(ord(character)):
            font = _font(family)
        font.set_size(100, 72)
        return font.load_char(ord(character), LoadFlags.NO_HINTING).linearHoriAdvance / 6553600


def text_width(text: str, bold: bool = False) -> float:
    return FONT_SIZE * sum(_ems(character, bold) for character in text)


def wrapped(text: str, width: float, bold: bool = False) -> list[str]:
    """Broken at spaces, and within a word that is too long for a line."""
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", bold) <= width:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for character in word:
            if lines[-1] and text_width(lines[-1] + character, bold) > width:
                lines.append("")
            lines[-1] += character
    return lines


def printable(text: str) -> str:
    """Without control codes, which no font has and XML does not allow."""
    blank = (unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" for c in text)
    return "".join(" " if gone else c for c, gone in zip(text, blank, strict=True))


def lacking_font(texts: Iterable[str]) -> str:
    """A sentence on the characters that no installed font has; empty if there are none."""
    used = sorted({c for text in texts for c in text if unicodedata.category(c) != "Cf"})
    if not (lacking := [character for character in used if family_of(character) is None]):
        return ""
    fonts = " and ".join(list(dict.fromkeys(map(_font_for, lacking)))[:3])
    return (
        f"No installed font has {' '.join(lacking[:6])}{' …' if len(lacking) > 6 else ''}, so PDF "
        "and PNG "
        f"show boxes there. Install {fonts} and start fcaviz again; SVG and HTML keep the names."
    )


def _font_for(character: str) -> str:
    """Noto has a font for each script, and a letter's Unicode name begins with its script."""
    script = unicodedata.name(character, "").partition(" ")[0]
    if script.startswith(_WIDE_SCRIPTS):
        return "Noto Sans CJK"
    if script and unicodedata.category(character)[0] in "LM":
        return f"Noto Sans {script.title()}"
    return "Noto Emoji" if ord(character) >= 0x1F000 and script else "Noto Sans Symbols"
