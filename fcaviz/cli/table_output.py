"""`-o`: write a command's result as a table for a manuscript, and not as CSV."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fcaviz.cli.common import print_notes
from fcaviz.errors import InputError
from fcaviz.publish.tables import FORMATS

if TYPE_CHECKING:
    import pandas as pd

    from fcaviz.network import Network
    from fcaviz.publish.tables.document import Tables

ENDINGS = ", ".join(f".{form}" for form in FORMATS)


def add_table_arguments(parser: argparse.ArgumentParser, top: int | None = 20) -> Any:
    """`top` is the default number of rows; None if the command has a `--top` of its own."""
    group = parser.add_argument_group("a table for a manuscript")
    add = group.add_argument
    add("-o", "--output", metavar="OUT", type=Path, help=f"write it to this file: {ENDINGS}")
    if top:
        add("--top", type=int, metavar="N", help=f"its number of rows (default: {top})")
    add("--mode", type=int, choices=[1, 2], help="only this mode (default: a table for each)")
    add("--title", metavar="TEXT", help="the network's name in the caption")
    return group


def check_table_output(args: argparse.Namespace, *needing: str) -> None:
    """Before any work. `needing` are further flags that mean nothing without `-o`."""
    if args.output is None:
        for name in (*needing, "mode", "title"):
            if getattr(args, name) is not None:
                raise InputError(f"--{name} is about a table for a manuscript: add -o table.docx.")
    elif args.output.suffix.lower()[1:] not in FORMATS:
        raise InputError(f"The name after -o must end in one of {ENDINGS}.")
    else:
        check_output(args)


def check_output(args: argparse.Namespace) -> None:
    output: Path = args.output
    if output.is_dir() or not output.parent.is_dir():
        raise InputError(f"Cannot write {output}: it must be a file in a folder that exists.")
    inputs = [file for file in map(Path, [args.file, *args.attributes]) if file.exists()]
    if output.exists() and any(map(output.samefile, inputs)):
        raise InputError(f"The command would overwrite its own input, {output}.")


def given(args: argparse.Namespace, *names: str) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(args, name)) is not None}


def save_tables(tables: Tables, output: Path) -> None:
    tables.save(output)
    form = output.suffix.lower()[1:]
    print_notes(
        filter(None, [tables.advice(form), "A CSV file has all the rows." if form == "csv" else ""])
    )


def put_result(network: Network, result: pd.DataFrame, args: argparse.Namespace) -> None:
    """To the file after `-o`, or else to standard output."""
    if args.output is None:
        from fcaviz.io.write import table_csv

        sys.stdout.write(table_csv(result))
    else:
        from fcaviz.publish.tables.results import result_table

        save_tables(
            result_table(network, result, **given(args, "top", "mode", "title")), args.output
        )
