"""Text for LaTeX."""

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
        # Braced, or a name that opens a table row would be read as an argument of \\.
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        **dict.fromkeys(map(chr, [*range(32), 127]), " "),
    }
)


def escape_tex(text: str) -> str:
    r"""Text that LaTeX prints as it stands.

    >>> print(escape_tex("a_b% -- $x$"))
    a\_b\% -{}- \$x\$
    """
    return text.translate(_ESCAPES).replace("--", "-{}-").replace("--", "-{}-")


def with_fallbacks(source: str) -> str:
    """Let pdfLaTeX print the code of a character that it lacks, where it would stop with an error.

    XeLaTeX and LuaLaTeX print such characters themselves, given a font that has them.
    """
    lines = [
        rf"\ifcsname u8:\detokenize{{{character}}}\endcsname\else"
        rf"\expandafter\def\csname u8:\detokenize{{{character}}}\endcsname"
        rf"{{[U+{ord(character):04X}]}}\fi"
        for character in sorted(set(source))
        if not character.isascii()
    ]
    remark = "% pdfLaTeX shows a character that it lacks by its code; LuaLaTeX can print it."
    return "\n".join([remark, *lines, source]) if lines else source
