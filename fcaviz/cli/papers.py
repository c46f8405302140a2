"""`fcaviz papers`: each published claim, printed and recomputed."""

from __future__ import annotations

import argparse
import sys
import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING

from fcaviz.cli.common import print_notes, with_progress
from fcaviz.errors import Cancelled, InputError

if TYPE_CHECKING:
    from fcaviz.teaching.papers.recompute import Outcome, Row


# `fcaviz papers --download`: say what would be fetched, ask, and fetch it.


def _say(line: str, end: str = "\n") -> None:
    print(line, end=end, file=sys.stderr, flush=True)


def download_into(folder: Path, ask: bool) -> list[str]:
    """Gives lines on the data sets that could not be had."""
    from fcaviz.teaching.papers.datasets import DATASETS
    from fcaviz.teaching.papers.download import copy_stored, download, missing
    from fcaviz.teaching.papers.store import find_stored, prepare

    prepare(folder)
    lacking = missing(with_progress(lambda progress: find_stored(folder, progress)))
    wanted = with_progress(lambda progress: copy_stored(lacking, folder, progress))
    if not wanted:
        _say(f"Nothing to fetch: all the data sets are in {folder}.")
        return []
    _show_sources(wanted, folder)
    if ask and sys.stdin and sys.stdin.isatty():
        _say("Fetch them? [y/N] ", end="")
        if sys.stdin.readline().strip().lower() not in ("y", "yes"):
            raise Cancelled
    failures = with_progress(lambda progress: download(wanted, folder, progress))
    _say(f"Fetched {len(wanted) - len(failures)} of {len(wanted)}.\n")
    return [
        f"  {DATASETS[key].title}: {failure.address} {failure.cause}."
        for key, tried in failures.items()
        for failure in tried
    ]


def _show_sources(keys: Sequence[str], folder: Path) -> None:
    from fcaviz.teaching.papers.datasets import CAUTION, DATASETS, PUBLICATIONS, mirror
    from fcaviz.teaching.papers.store import store_folder

    _say(f"To fetch into {folder}, with a copy for the app in {store_folder()}:\n")
    for key in keys:
        data, published = DATASETS[key], PUBLICATIONS[key]
        _say(f"{data.title} ({data.credit}). {published.size_text}. {published.terms}.")
        _say("  from " + "\n  or   ".join(published.addresses))
    _say(f"\n{CAUTION}")
    if mirror():
        _say(f"Only the mirror {mirror()} is asked.")


# `fcaviz papers`: each published claim, printed and recomputed.

WIDTH = 100


def configure_papers(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        metavar="DIR",
        type=Path,
        action="append",
        default=[],
        help="a folder to search for the public data sets, by content and by name; repeatable",
    )
    parser.add_argument(
        "--download",
        metavar="DIR",
        type=Path,
        help="show the data sets' sources, sizes and terms, and fetch them into this folder",
    )
    parser.add_argument("--yes", action="store_true", help="at a terminal, fetch without asking")
    parser.add_argument("--csv", action="store_true", help="print one row for each value")
    parser.epilog = (
        "Claims on the shipped examples always run. The others say where their data is "
        "published. The exit status is 0 whatever the verdicts, and 2 if a download failed."
    )


def run_papers(args: argparse.Namespace) -> None:
    from fcaviz.io.write import table_csv
    from fcaviz.teaching.papers.claims import CLAIMS
    from fcaviz.teaching.papers.local_copies import find_in_folders
    from fcaviz.teaching.papers.recompute import outcome_table, recompute
    from fcaviz.teaching.papers.store import find_stored, store_folder

    failed = download_into(args.download, ask=not args.yes) if args.download else []
    folders = args.data + ([args.download] if args.download else [])
    if folders:
        found = with_progress(lambda progress: find_in_folders(folders, progress=progress))
    else:
        found = with_progress(lambda progress: find_stored(store_folder(), progress))
    print_notes(found.notes)
    outcomes = with_progress(lambda progress: recompute(CLAIMS, found.copies, progress=progress))
    if args.csv:
        sys.stdout.write(table_csv(outcome_table(outcomes)))
    else:
        print(*_lines(outcomes), *summary_lines(outcomes), sep="\n")
    if failed:
        sys.stdout.flush()
        again = f"Download by hand into {str(args.download)!r}, or run this again."
        raise InputError("\n".join(["Not everything could be fetched.", *failed, again]))
    if not folders and any(outcome.verdict == "needs data" for outcome in outcomes):
        print_notes(
            ["For the claims that need data, use --download DIR, or --data DIR if you have it."]
        )


def _lines(outcomes: Sequence[Outcome]) -> Iterator[str]:
    from fcaviz.analysis.references import REFERENCES
    from fcaviz.teaching.papers.examples import data_title

    for paper, own in groupby(outcomes, lambda outcome: outcome.claim.paper):
        yield from (REFERENCES[paper].name.upper(), _wrap("", REFERENCES[paper].citation), "")
        for outcome in own:
            claim = outcome.claim
            place = "; ".join(filter(None, (claim.where, data_title(claim.data))))
            heading = f"{claim.statement} ({place})"
            yield _wrap(f"[{outcome.verdict}] ", heading)
            yield from (line for row in outcome.rows for line in _row_lines(row))
            yield from (_wrap(f"  {title}: ", note) for title, note in outcome.notes)
            yield from (
                line for row in outcome.evidence for line in _row_lines(row, "Also tried: ")
            )
            yield ""


def summary_lines(outcomes: Sequence[Outcome]) -> Iterator[str]:
    """The verdicts by paper, and what does not recompute. It comes last, where a terminal stops."""
    from fcaviz.analysis.references import REFERENCES
    from fcaviz.teaching.papers.recompute import joint_verdict, tally, verdict_counts

    verdicts = list(verdict_counts(outcomes))
    yield "  ".join([f"{'SUMMARY':<14}", *verdicts])
    for paper, own in groupby(outcomes, lambda outcome: outcome.claim.paper):
        counts = verdict_counts(list(own))
        cells = (f"{counts.get(verdict, 0):>{len(verdict)}}" for verdict in verdicts)
        yield "  ".join([f"{REFERENCES[paper].name:<14}", *cells])
    yield ""
    for (paper, where, statement), own in groupby(
        outcomes, attrgetter("claim.paper", "claim.where", "claim.statement")
    ):
        if (verdict := joint_verdict(list(own))) in ("differs", "partly agrees"):
            yield _wrap(f"{verdict:<16}", f"{REFERENCES[paper].name}, {where}: {statement}")
    yield from ("", tally(outcomes))


def _row_lines(row: Row, prefix: str = "") -> Iterator[str]:
    yield f"  {prefix}{row.label}" + {True: ": same", False: ": different", None: ""}[row.agrees]
    for title, value in (("printed", row.printed), ("recomputed", row.recomputed)):
        if value:
            yield _wrap(f"    {title:<12}", value)


def _wrap(start: str, text: str) -> str:
    return textwrap.fill(
        text,
        WIDTH,
        initial_indent=start,
        subsequent_indent=" " * len(start),
        break_on_hyphens=False,
        break_long_words=False,  # an address
    )
