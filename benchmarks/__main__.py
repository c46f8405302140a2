"""Run each case beside its peer, check that the answers agree, and print Markdown tables."""

import argparse
import os
import sys
import time
from importlib import import_module
from pathlib import Path

from benchmarks.harness import Disagreement, machine, markdown
from benchmarks.inputs import Data

# Each is a module here. Its docstring heads its table, and `run(data)` yields the rows.
SUITES = [
    "reading",
    "mining",
    "crossface",
    "threads",
    "estimates",
    "lattice",
    "stability",
    "basis",
    "paths",
    "rankings",
    "explanations",
    "change",
    "evidence",
    "calibration",
    "spreading",
    "structures",
    "communities",
    "bipatterns",
    "diagrams",
    "figures",
    "cold_start",
    "responsiveness",
    "classroom",
]


def main() -> int:
    os.environ.setdefault("FCAVIZ_KERNELS", "compiled")  # or small cases would run uncompiled
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("suites", metavar="NAME", nargs="*", help=f"any of: {', '.join(SUITES)}")
    parser.add_argument(
        "--data",
        metavar="DIR",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        help="folders of real networks; a case whose file is in none of them is left out",
    )
    length = parser.add_mutually_exclusive_group()
    length.add_argument("--quick", action="store_true", help="leave out the tenfold sizes")
    length.add_argument(
        "--long", action="store_true", help="every case at ten times its size, and the classroom"
    )
    args = parser.parse_args()
    for name in set(args.suites) - set(SUITES):
        parser.error(f"there is no suite {name!r}")
    for folder in args.data:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    data = Data(tuple(args.data), "quick" if args.quick else "long" if args.long else "usual")
    print(machine())
    start = time.perf_counter()
    for name in args.suites or [name for name in SUITES if args.long or name != "classroom"]:
        try:
            suite = import_module(f"benchmarks.{name}")
            rows = []
            for row in suite.run(data):
                print(name, *row.values(), sep="  ", file=sys.stderr)
                rows.append(row)
        except ModuleNotFoundError as error:
            parser.error(f"{error.name} is missing: install the peers with pip install '.[bench]'")
        except Disagreement as error:
            print(error, file=sys.stderr)
            return 1
        print(f"\n### {(suite.__doc__ or name).strip()}\n\n{markdown(rows)}", flush=True)
    print(f"\nThe run took {(time.perf_counter() - start) / 60:.1f} minutes.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
