"""What the commands share: the FILE argument with its reading and steps, and the progress bar."""

from __future__ import annotations

import argparse
import csv
import os
import sys
from collections.abc import Callable, Collection, Iterable
from typing import TYPE_CHECKING, Any, TypeVar

from fcaviz.errors import InputError
from fcaviz.publish.as_code.syntax import flag, flags

if TYPE_CHECKING:
    from fcaviz._base.progress import Progress
    from fcaviz.io.options import ReadOptions
    from fcaviz.io.request import Reading
    from fcaviz.network import Doubt, Network
    from fcaviz.network.steps import Step
    from fcaviz.workspace.workspace import Workspace


# The flags that say how a FILE is read, and those that settle a doubt.

# By the field of `ReadOptions` that each sets. A flag without a metavar is a switch.
_FLAGS = {
    "part": ("NAME", "the sheet, network or file to read, by name or by number from 1"),
    "relation": ("NAME", "the one relation to read"),
    "encoding": ("NAME", "such as utf-8, cp1252 or gbk"),
    "separator": ("SEP", "one character, or tab or spaces"),
    "layout": ("NAME", "edges, matrix, neighbours, members or transactions"),
    "header": (None, "whether the first row holds titles"),
    "row_names": (None, "whether a matrix has a column of names"),
    "source": ("COL", "the column of sources, by title or by number from 1"),
    "target": ("COL[,COL…]", "the column or columns of targets"),
    "weight": ("COL[,COL]", "the column of weights, perhaps with one of signs or marks, or none"),
    "time": ("COL[,COL]", "the column of times, a start and an end, or none"),
    "split": ("SEP", "what stands between several names in one cell, or none"),
    "dates": ("HOW", "day-first, month-first, excel, unix, yyyymmdd or numbers"),
    "decimal": ("MARK", "point or comma, in the weights"),
    "missing": ("CODE[,CODE…]", "what stands for no answer, or none"),
    "fill_down": (None, "whether an empty source repeats the name above"),
    "merge_names": (None, "whether names that differ in case, spacing or accents are one"),
    "formulas": ("AS", "ties or empty, for formulas with no saved value"),
    "within": ("COL", "names count within this column's value, as alters do within an ego"),
    "skip": (None, "whether titles and notes around the table are left out"),
    "nays": (None, "whether what is negative or has no sign is a tie too"),
    "modes": ("HOW", "how names are split into two modes, as a doubt offers it"),
}


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading", "Each of these is guessed unless it is given.")
    group.add_argument(
        "--kind", choices=["two-mode", "undirected", "directed"], help="override the guessed kind"
    )
    group.add_argument(
        "--attributes",
        metavar="TABLE",
        action="append",
        default=[],
        help="a table of node attributes; repeat it for the other mode",
    )
    group.add_argument(
        "--words",
        metavar="NOUN[,NOUN]",
        help="what captions call the nodes of each mode, as in heroes,comics or alumnus/alumni",
    )
    for option, (metavar, meaning) in _FLAGS.items():
        how: dict[str, Any] = {"metavar": metavar}
        how = how if metavar else {"action": argparse.BooleanOptionalAction}
        # Commands have options of their own, whose names must not clash with these.
        group.add_argument(flag(option), dest=f"read_{option}", help=meaning, **how)


def chosen_reading(args: argparse.Namespace) -> ReadOptions:
    from fcaviz.io.options import ReadOptions

    given = {option: getattr(args, f"read_{option}") for option in _FLAGS}
    return ReadOptions(kind=args.kind, **given)


def doubt_text(doubt: Doubt) -> str:
    """The question, then a line for each answer with what it gives and the flags that choose it."""
    lines = (
        f"  {'or' if k else 'read as'}: {answer.label} ({answer.gives}): {flags(answer.options)}"
        for k, answer in enumerate(doubt.answers)
    )
    return "\n".join([doubt.question, *lines])


# The flags that take steps, on every command with a FILE.


def add_step_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("steps, taken in this order")
    add = group.add_argument
    add(
        "--where",
        metavar="COL=VALUE[,VALUE]",
        type=_column_and_values,
        action="append",
        default=[],
        help="keep the records with such a value in a further column; repeat it for more columns",
    )
    add("--from", dest="period_start", metavar="T", help="keep the records from this time on")
    add("--to", dest="period_end", metavar="T", help="and up to this one; 2004 is all of that year")
    add("--sign", choices=["positive", "negative"], help="keep the records of one sign")
    add(
        "--merge-by",
        choices=["sum", "count", "mean", "max"],
        help="how a pair's records make its weight (default: sum)",
    )
    add("--min-weight", type=float, metavar="W", help="keep the ties that weigh at least W")
    add("--reverse", action="store_true", help="turn all arcs round")
    add("--mutual", action="store_true", help="keep the returned arcs, as undirected ties")
    add("--swap-modes", action="store_true", help="make mode 2 the first")
    add("--project", type=int, choices=[1, 2], metavar="MODE", help="project onto mode 1 or 2")
    add("--shared", type=int, metavar="K", help="tie only nodes that share at least K neighbours")
    add("--backbone", action="store_true", help="keep the projected ties that beat chance")
    add("--level", type=float, metavar="P", help="its false discovery rate (default: 0.05)")
    add("--uncorrected", action="store_true", help="let --level be the bar for each tie's own p")
    add("--k-core", type=int, metavar="K", help="keep the part where all have K neighbours")
    add("--largest", action="store_true", help="keep the largest component")


def _column_and_values(typed: str) -> tuple[str, tuple[str, ...]]:
    column, sign, values = typed.partition("=")
    if not sign or not values.strip() or "\n" in values or "\r" in values:
        raise argparse.ArgumentTypeError(f"give a column and values, as in type=kin, not {typed!r}")
    return column.strip(), tuple(next(csv.reader([values], skipinitialspace=True)))


def chosen_steps(args: argparse.Namespace) -> list[Step]:
    from fcaviz.network import steps

    if args.shared is not None and not args.project:
        raise InputError("--shared is a threshold on a projection: add --project 1 or --project 2.")
    if (args.level is not None or args.uncorrected) and not args.backbone:
        raise InputError("--level and --uncorrected are about a backbone: add --backbone.")
    if len(dict(args.where)) < len(args.where):
        raise InputError("Give --where once for each column, with its values as in type=kin,work.")
    level = steps.Backbone.level if args.level is None else args.level
    period = args.period_start, args.period_end
    wanted = (
        *(steps.Where(*chosen) for chosen in args.where),
        period != (None, None) and steps.Period(*period),
        args.sign and steps.Sign(args.sign),
        args.merge_by and steps.Merge(args.merge_by),
        args.min_weight is not None and steps.Threshold(args.min_weight),
        args.reverse and steps.Reverse(),
        args.mutual and steps.Mutual(),
        args.swap_modes and steps.Swap(),
        args.project and steps.Projection(args.project, 1 if args.shared is None else args.shared),
        args.backbone
        and steps.Backbone(None, getattr(args, "seed", None) or 0, level, not args.uncorrected),
        args.k_core is not None and steps.Core(args.k_core),
        args.largest and steps.Largest(),
    )
    return [step for step in wanted if isinstance(step, steps.Step)]


# The flags of the measures' options.


def add_option_arguments(
    parser: argparse.ArgumentParser,
    only: Collection[str] | None = None,
    without: Collection[str] = (),
) -> None:
    from fcaviz.analysis.centrality.options import OPTIONS
    from fcaviz.network.wording import lowered

    group = parser.add_argument_group("options of the measures") if only is None else parser
    for name, option in OPTIONS.items():
        if (only is None or name in only) and name not in without:
            either = group.add_mutually_exclusive_group()
            for typed, how in option.flags.items():
                arguments: dict[str, Any] = {"help": lowered(option.about).rstrip("."), **how}
                either.add_argument(typed, dest=name, **arguments)


def given_options(args: argparse.Namespace) -> dict[str, Any]:
    """As the keywords of a scoring function."""
    from fcaviz.analysis.centrality.options import OPTIONS

    parsed = {name: getattr(args, name, None) for name in OPTIONS}
    return {name: OPTIONS[name].from_flags(v) for name, v in parsed.items() if v is not None}


# The progress bar of a command.

T = TypeVar("T")


def with_progress(work: Callable[[Progress], T]) -> T:
    """Run `work` behind a progress bar. Ctrl-C returns at once, even while numba compiles."""
    from tqdm import tqdm

    from fcaviz._base.progress import COMPILING, watch

    layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=1, delay=0.5, leave=False, disable=None, bar_format=layout) as bar:
        # A log or a pipe gets no bar, but one line on a compiler that was not asked for.
        told = not bar.disable or os.environ.get("FCAVIZ_KERNELS") == "compiled"

        def draw(progress: Progress) -> None:
            nonlocal told
            if not told and progress.label == COMPILING:
                print(f"fcaviz: {COMPILING} ...", file=sys.stderr)
                told = True
            bar.set_description_str(progress.label, refresh=False)
            bar.update(progress.fraction - bar.n)

        return watch(work, draw)


# What the commands share: the FILE argument, with its reading and steps, and the notes.


def add_file_arguments(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.usage = f"%(prog)s {'[FILE]' if optional else 'FILE'} [options]"
    parser.add_argument(
        "file", metavar="FILE", nargs="?" if optional else None, help="a network or a workspace"
    )
    add_reading_arguments(parser)
    add_step_arguments(parser)


def load_network(args: argparse.Namespace, quiet: bool = False) -> Network:
    return read_with_log(args, quiet)[0].network


def read_with_log(args: argparse.Namespace, quiet: bool = False) -> tuple[Workspace, Reading]:
    """The network, with its selection and settings if FILE is a workspace, and how it was read.

    Unless `quiet`, this prints the notes, the doubts and the cautions.
    """
    from functools import partial, reduce

    from fcaviz._base.source import Source
    from fcaviz.io.nouns import with_words
    from fcaviz.io.request import Request, read
    from fcaviz.network.steps import placed
    from fcaviz.network.steps.records import merged_kinds
    from fcaviz.workspace.workspace import Workspace

    steps, source = chosen_steps(args), Source.open(args.file)
    tables = (*map(Source.open, args.attributes), None, None)[: max(len(args.attributes), 2)]
    reading = read(Request(source, tables, chosen_reading(args)))
    if reading.network is None:
        assert reading.error is not None
        raise reading.error
    network = with_words(reading.network, args.words)
    if steps:
        network = with_progress(partial(network.with_steps, reduce(placed, steps, network.steps)))
    if not quiet:
        print_notes(network.notes)
        print_notes(map(doubt_text, network.doubts), "doubt")
        print_notes((f"{caution} Use --sign." for caution in network.cautions), "caution")
        for column, values in merged_kinds(network).items():
            choice = flags({"where": f"{column}={values[0]}"})
            print_notes(
                [f"All {len(values)} kinds of tie in “{column}” count. For one, add {choice}."]
            )
    saved = reading.log.workspace
    if saved is None or saved.network.kind != network.kind:
        return Workspace(network), reading
    if args.attributes or args.words or steps:
        saved.move_to(network)
    return saved, reading


def print_notes(notes: Iterable[str], heading: str = "note") -> None:
    for note in notes:
        print(f"{heading}: {note}", file=sys.stderr)
