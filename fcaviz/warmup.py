"""Compiles every kernel into numba's disk cache: `python -m fcaviz.warmup`.

The app runs this in a process of its own, because compiling holds the GIL.
"""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path


@cache
def start_in_background() -> None:
    if os.environ.get("FCAVIZ_WARM_UP") != "0":
        command = [sys.executable, "-m", "fcaviz.warmup"]
        quiet = subprocess.DEVNULL
        subprocess.Popen(command, cwd=Path(__file__).parents[1], stdin=quiet, stdout=quiet)


def compile_kernels() -> None:
    """In the order in which a visitor is likely to need them."""
    from fcaviz import build_lattice, find_structures, mine_bipatterns, rank_nodes, simulate_spread
    from fcaviz.agreement.many import kendall_table
    from fcaviz.centrality.explain import explain
    from fcaviz.centrality.measure import Options
    from fcaviz.centrality.registry import available
    from fcaviz.gallery import load_sample
    from fcaviz.spreading.model import Model
    from fcaviz.spreading.outbreak import one_outbreak

    network = load_sample("karate")
    rank_nodes(network, available(network))
    _ = build_lattice(network).stability
    rank_nodes(network, ["wfca"], exact=False)
    for measure in ("biface", "crossface", "wfca"):
        explain(network, measure, 0, Options())
    simulate_spread(network, runs=2)
    one_outbreak(network, [0], 0.1, Model())
    kendall_table([network.mode], [network.mode])
    find_structures(network)
    mine_bipatterns(load_sample("planted"), (4, 4)).short_list()


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(19)
    compile_kernels()
