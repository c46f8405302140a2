"""`fcaviz report`"""

import argparse
from pathlib import Path

from fcaviz.cli.common import (
    add_file_arguments,
    add_option_arguments,
    given_options,
    read_with_log,
    with_progress,
)
from fcaviz.cli.table_output import check_output
from fcaviz.errors import InputError
from fcaviz.publish.report import EXTRAS


def configure_report(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    parser.add_argument(
        "-o", "--output", metavar="OUT.html", type=Path, required=True, help="the file to write"
    )
    parser.add_argument(
        "--with",
        dest="extras",
        metavar="A,B,...",
        type=_extras,
        help=f"further sections: any of {', '.join(EXTRAS)}, "
        "or evidence for the three tests, or all, or none "
        "(default: those on which a workspace has settings)",
    )
    add_option_arguments(parser)
    parser.epilog = (
        "The page has the network, its context and Hasse diagram, the rankings and their "
        "agreement, a methods paragraph and references. Given a workspace, it uses its selection "
        "and settings, but for the options that are given here."
    )


def _extras(typed: str) -> list[str]:
    typed = typed.replace("evidence", "chance,robustness,groups")
    names = [name.strip() for name in typed.split(",")]
    for name in set(names) - {*EXTRAS, "all", "none"}:
        raise argparse.ArgumentTypeError(f"choose from {', '.join(EXTRAS)}, not {name!r}")
    return [name for name in EXTRAS if name in names or "all" in names]


def run_report(args: argparse.Namespace) -> None:
    from fcaviz.publish.report.page import report_html
    from fcaviz.publish.report.request import Origin, Request, extras_in_use
    from fcaviz.workspace.choices.for_rankings import choose_options

    output: Path = args.output
    check_output(args)
    workspace, reading = read_with_log(args)
    extras = extras_in_use(workspace) if args.extras is None else args.extras
    choose_options(workspace, given_options(args))
    if args.seed is not None:
        workspace.settings |= {"evidence.seed": args.seed, "spreading.seed": args.seed}
    origin = Origin(Path(args.file).name, reading.log.format, reading.log.guesses)
    request = Request(workspace, extras, origin)
    page = with_progress(lambda progress: report_html(request, progress=progress))
    try:
        output.write_text(page, encoding="utf-8", errors="replace")
    except OSError as error:
        raise InputError(f"Cannot write {output}: {error.strerror}.") from None
