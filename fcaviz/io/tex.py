"""Text for LaTeX."""

import re
import unicodedata

from fcaviz._base.digits import SUPERSCRIPTS

_LOWERED = str.maketrans({raised: sign for sign, raised in SUPERSCRIPTS.items()})
_RAISED = re.compile(f"[{''.join(SUPERSCRIPTS.values())}]+")
# A Greek letter on its own is a symbol; in a word it is left to the document's font.
_SYMBOLS = {"β": "beta", "μ": "mu", "ξ": "xi", "σ": "sigma", "τ": "tau"}
_SYMBOL = re.compile(rf"(?<!\w)[{''.join(_SYMBOLS)}](?!\w)")
# LaTeX knows these, but stops at them unless the document has chosen the T1 encoding.
_T1_ONLY = re.compile('["«»‹›‚„ÐðÞþĄąĘęĮįŲųǪǫĐđŊŋ˛]')
_ESCAPES = str.maketrans(
    {
        **{character: "\\" + character for character in "&%$#_{}"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        "×": r"$\times$",
        "≤": r"$\le$",
        "≥": r"$\ge$",
        "±": r"$\pm$",
        "−": "$-$",
        "′": "$'$",
        "≈": r"$\approx$",
        "→": r"$\to$",
        "∅": r"$\emptyset$",
        # Braced, or a name that opens a table row would be read as an argument of \\.
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        **dict.fromkeys(map(chr, [*range(32), *range(127, 160), *range(0xD800, 0xE000)]), " "),
    }
)


def escape_tex(text: str) -> str:
    r"""Text that LaTeX prints as it stands.

    >>> print(escape_tex("a_b% -- $x$"))
    a\_b\% -{}- \$x\$
    >>> print(escape_tex("τ < 2 × 10⁻⁵"))
    $\tau$ \textless{} 2 $\times$ 10$^{-5}$
    """
    text = unicodedata.normalize("NFC", text).translate(_ESCAPES)
    text = re.sub(r"([-',])(?=\1)", r"\1{}", text)  # pairs of these would become one sign
    text = _RAISED.sub(lambda found: f"$^{{{found[0].translate(_LOWERED)}}}$", text)
    text = _SYMBOL.sub(lambda found: f"$\\{_SYMBOLS[found[0]]}$", text)
    return _T1_ONLY.sub(
        r"{\\ifdefined\\Umathcode\\else\\fontencoding{T1}\\selectfont\\fi \g<0>}", text
    )


def beyond_latin(text: str) -> str:
    """The characters that LaTeX's own fonts lack, each once.

    >>> beyond_latin("Åse, Łucja, τ ≥ 1 and 李李")
    '李'
    """
    odd = (sign for sign in escape_tex(text) if sign > "ž" and sign not in "–—‘’“”…†‡•€ȘșȚț")
    return "".join(dict.fromkeys(odd))


def with_fallbacks(source: str) -> str:
    """Let pdfLaTeX print the code of a character that it lacks, where it would stop with an error.

    XeLaTeX and LuaLaTeX print such characters themselves, given a font that has them.
    """
    lines = [
        rf"\ifcsname u8:\detokenize{{{character}}}\endcsname\else"
        rf"\expandafter\def\csname u8:\detokenize{{{character}}}\endcsname"
        rf"{{[U+{ord(character):04X}]\allowbreak}}\fi"
        for character in sorted(set(source))
        if not character.isascii()
    ]
    remark = "% pdfLaTeX shows a character that it lacks by its code; LuaLaTeX can print it."
    return "\n".join([remark, *lines, source]) if lines else source
