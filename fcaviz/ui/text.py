"""Text that stays text. A `str` is shown literally; only `Markup` is HTML.

    text.write(Markup("<b>{}</b> is a {}.").format(name, text.term("face")))

Use these, never `st.markdown`, alerts or widget labels, for anything that holds a user's names.
"""

import re
from collections.abc import Sequence
from typing import Literal

import streamlit as st
from markupsafe import Markup

from fcaviz.network.wording import member_list
from fcaviz.teaching.learn.glossary import GLOSSARY

Width = Literal["stretch", "content"]
Tone = Literal["info", "success", "warning", "error"]
Role = Literal["mode-1", "mode-2", "biclique", "selected-node"]


def write(content: str, width: Width = "stretch") -> None:
    st.html(Markup('<div class="prose">{}</div>').format(content), width=width)


def announce(content: str) -> None:
    """As `write`, for a column's main text: when it changes, it is shown and read out."""
    st.html(Markup('<div class="prose announced">{}</div>').format(content))


def caption(content: str, width: Width = "stretch") -> None:
    st.html(Markup('<div class="prose small">{}</div>').format(content), width=width)


def note(content: str, tone: Tone = "info", live: bool = False) -> None:
    """A screen reader reads out an error, and a `live` note, which answers the user."""
    role = "alert" if tone == "error" or live else "note"
    st.html(Markup('<div class="prose note {}" role="{}">{}</div>').format(tone, role, content))


def literal(label: str) -> str:
    """An option's label is Markdown, in which only a code span keeps every name as typed."""
    fence = "`" * (max(map(len, re.findall("`+", label)), default=0) + 1)
    return f"{fence} {' '.join(label.split())} {fence}"


def term(entry: str, shown: str | None = None) -> Markup:
    """A glossary term, with its definition as the tooltip."""
    return explained(shown or entry, GLOSSARY[entry.lower()])


def explained(word: str, meaning: str) -> Markup:
    """The tooltip opens under a pointer, and by `access.js` on the focus."""
    return Markup('<abbr title="{}" tabindex="0">{}</abbr>').format(meaning, word)


def names(listed: Sequence[str], role: Role = "mode-1", most: int = 6) -> Markup:
    """Names joined for a sentence, each in its role's colour."""
    mark = Markup('<span class="{}">{}</span>')
    return Markup(member_list(listed, most, lambda name: mark.format(role, name)))


def bullets(items: Sequence[str]) -> Markup:
    return Markup("<ul>{}</ul>").format(Markup().join(map(Markup("<li>{}</li>").format, items)))
