"""Hasse diagrams, against the better of odis's DimDraw and DimFlux on each count"""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import odis

from benchmarks.harness import Row, duration
from benchmarks.inputs import Data
from fcaviz.fca.context import Context
from fcaviz.fca.contexts import context_of
from fcaviz.fca.lattice.diagram import whole
from fcaviz.fca.lattice.layout import layout_of, order_of
from fcaviz.gallery import load_sample
from tests.lattice.drawings import faults, grid, random_context

SAMPLES = ("airlines", "covid", "southern-women")
TEACHING = ("livingbeings_en.cxt", "planets_en.cxt")
GRIDS = ((2, 2, 2), (2, 2, 2, 2), (2, 2, 2, 2, 2), (3, 4), (3, 3, 2), (3, 3, 3))
SEEDS = range(1000, 1032)  # none of them was used to tune the layout
COUNTS = ("Crossings", "Directions", "Dots on a line")


def _ours(context: Context) -> list[float]:
    layout_of.cache_clear()
    start = time.process_time()
    diagram = whole(context, 400)
    assert diagram
    places = layout_of(order_of(context, diagram)).places
    seconds = time.process_time() - start
    return [*faults(places, diagram.covers), seconds]


def _peer(context: Context) -> np.ndarray:
    """The lower figure of its two layouts, for each count and for the time.

    It stops after a second by the clock, so on a busy machine it uses less and draws worse.
    """
    rows, columns = context.shape
    names = [*(f"g{g}" for g in range(rows)), *(f"m{m}" for m in range(columns))]
    crosses = map("".join, np.where(context.rows.toarray(), "X", "."))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "context.cxt")
        file.write_text("\n".join(["B", "", str(rows), str(columns), "", *names, *crosses, ""]))
        peer = odis.FormalContext.from_file(str(file))
    found = []
    for algorithm in ("dimdraw", "dimflux"):
        start = time.process_time()
        drawing = peer.draw(algorithm)
        seconds = time.process_time() - start
        found.append([*faults(np.array(drawing.coordinates), drawing.edges), seconds])
    return np.min(found, axis=0)


def _row(case: str, contexts: list[Context]) -> Row:
    ours, theirs = np.sum([(_ours(context), _peer(context)) for context in contexts], axis=0)
    row = {"Case": case}
    for name, our, their in zip(COUNTS, ours, theirs, strict=False):
        row[name] = f"{our:.0f} against {their:.0f}"
    return row | {"Processor time": f"{duration(ours[-1])} against {duration(theirs[-1])}"}


def run(data: Data) -> Iterator[Row]:
    yield _row(f"{len(SEEDS)} random, of 12 to 32 concepts", list(map(random_context, SEEDS)))
    yield _row(f"{len(GRIDS)} cubes and grids", [context_of(grid(*sides)) for sides in GRIDS])
    for sample in SAMPLES:
        yield _row(sample, [context_of(load_sample(sample))])
    for file in TEACHING:
        for name, network in data.real(file):
            yield _row(name, [context_of(network)])
