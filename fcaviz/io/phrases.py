"""Pieces of the sentences that readers write."""

from collections.abc import Sequence

from fcaviz.errors import InputError, quoted
from fcaviz.network import Noun
from fcaviz.network.wording import name_list


def listed(texts: Sequence[str], last: str = "and") -> str:
    return name_list([*map(quoted, texts[:5]), *texts[5:]], most=5, last=last)


def counted(number: int, thing: str) -> str:
    return Noun(thing, thing + "s").count(int(number))


def line_error(line: int, problem: str) -> InputError:
    """`problem` goes on from "Line 7"."""
    return InputError(f"Line {line} {problem}.")


def cut_off(found: int, declared: int, things: str, line: int) -> InputError:
    return InputError(
        f"The file ends at line {line} after {found:,} of the {declared:,} {things} "
        "that it declares, so it seems cut off."
    )


def check_count(found: int, declared: int, things: str, last_line: int) -> None:
    if found < declared:
        raise cut_off(found, declared, things, last_line)
    if found > declared:
        raise InputError(
            f"The file has {found:,} {things} up to line {last_line}, but declares {declared:,}."
        )
