"""Text and contexts for LaTeX."""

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
