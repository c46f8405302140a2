"""The command line: results on standard output, notes and progress on standard error."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from fcaviz import __version__
from fcaviz._base.precompile import end_at_once
from fcaviz.errors import Cancelled, InputError

# Each has `configure_NAME(parser)` and `run_NAME(args)` in its module. Only the module that is
# called is imported, and it imports the engine inside `run_NAME`, so that help comes at once.
COMMANDS = {
    "app": "open the web app (the default)",
    "info": "say what a file holds, as JSON",
    "rank": "score the nodes, as CSV",
    "sweep": "rank the nodes across periods or thresholds, as CSV",
    "chance": "compare the scores with random networks of the same degrees, as CSV",
    "robustness": "see how the ranks hold when ties are missing, as CSV",
    "groups": "test whether groups of nodes differ, as CSV",
    "draw": "draw the network or its lattice, as SVG, PDF, PNG, TikZ or HTML",
    "concepts": "list or count the formal concepts, as JSON Lines",
    "implications": "list or count the implications, as JSON Lines",
    "worksheet": "write a sheet of exercises to print",
    "spread": "simulate each node's influence, as CSV",
    "evaluate": "compare the measures with simulated influence, as CSV",
    "structures": "find cliques, bridges, spanners and communities, as JSON",
    "bipatterns": "mine closed bi-patterns, as JSON Lines",
    "papers": "recompute the published claims",
    "report": "write one self-contained HTML page",
}
# A command that is not listed has a module of its own name.
_SHARED_MODULES = {
    **dict.fromkeys(["chance", "robustness", "groups"], "evidence"),
    **dict.fromkeys(["concepts", "implications"], "lattice"),
    **dict.fromkeys(["spread", "evaluate"], "spreading"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help).")


def _parse(words: list[str]) -> argparse.Namespace:
    parser = _Parser(prog="fcaviz", description="Rank network nodes by Formal Concept Analysis.")
    parser.add_argument("--version", action="version", version=f"fcaviz {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words = ["app", *words]
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if name == words[0]:
            module = import_module(f"fcaviz.cli.{_SHARED_MODULES.get(name, name)}")
            getattr(module, f"configure_{name}")(command)
            command.set_defaults(run=getattr(module, f"run_{name}"))
    return parser.parse_args(words)


def main(argv: Sequence[str] | None = None) -> int:
    if hasattr(sys.stdout, "reconfigure"):  # names must survive a legacy console code page
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        args = _parse(list(sys.argv[1:] if argv is None else argv))
        args.run(args)
        sys.stdout.flush()
    except InputError as error:
        print(f"fcaviz: {error}", file=sys.stderr)
        return 2
    except (KeyboardInterrupt, Cancelled):
        print("fcaviz: Cancelled.", file=sys.stderr)
        return end_at_once(130) if argv is None else 130  # with `argv`, the process is another's
    except BrokenPipeError:  # as in `fcaviz concepts FILE | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
