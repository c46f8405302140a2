"""Exact stability of all concepts, against our own lattice build (a lower share is better)"""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from benchmarks.harness import Disagreement, Row, duration, peak_megabytes, ratio, timed
from benchmarks.inputs import Data
from benchmarks.lattice import SEEDED
from fcaviz.fca.concept_details import stability
from fcaviz.fca.lattice.stored import build_lattice
from fcaviz.network import Network

CHECKED = 200  # concepts recomputed from their faces, by the other method


def _case(name: str, network: Network) -> Row:
    lattice, build = timed(lambda: build_lattice(network.replace()))

    def ours() -> np.ndarray:
        vars(lattice).pop("stability", None)  # forget the last run's answer
        return lattice.stability

    values, seconds = timed(ours)
    for index in np.linspace(0, len(lattice) - 1, CHECKED, dtype=int):
        low, high = stability(lattice.context, lattice[index])
        if not low - 1e-12 <= values[index] <= high + 1e-12:
            raise Disagreement(f"{name}: concept {index} has another stability by its faces.")
    return {
        "Case": name,
        "Concepts": f"{len(lattice):,}",
        "Per concept": duration(seconds / len(lattice)),
        "Stability": duration(seconds),
        "Build": duration(build),
        "Share of the build": ratio(seconds / build),
        "Peak memory": f"{peak_megabytes(ours):,.1f} MB",
    }


def run(data: Data) -> Iterator[Row]:
    seeded = (data.scaled(shape, make) for shape, make in SEEDED.items())
    for name, network in chain(
        data.real("out.arenas-email", typical=True), data.real("bob-ross.cxt"), *seeded
    ):
        yield _case(name, network)
