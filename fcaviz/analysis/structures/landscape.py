"""All concepts of the reflexive context by stability and separation, for the scatter."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.analysis.structures.key_structures import Kind, Structures
from fcaviz.errors import LimitError
from fcaviz.fca.lattice.stored import build_lattice

POINT_CAP = 4_000  # for each kind
OTHER = "other"
AXES = ["stability", "separation"]
# A find is shown as the first of these kinds that it is.
SHOWN: tuple[Kind, ...] = ("isolated_cliques", "bridges", "spanners", "cliques")


class Landscape(NamedTuple):
    """`points` has a row per `kind`, `stability` and `separation`, with how many `concepts` lie
    there, and the place of the `first` among the finds of its kind.
    """

    points: pd.DataFrame
    caption: str


def landscape(structures: Structures, *, progress: Progress | None = None) -> Landscape:
    tables: dict[str, pd.DataFrame] = {}
    for kind in SHOWN:
        finds = structures.of(kind)
        table = pd.DataFrame(
            [(f.stability, f.separation) for f in finds], columns=AXES, dtype=float
        )
        if kind == "cliques":
            table = table.loc[[len(f.nodes) > 2 and f.separation < 1 for f in finds]]
        tables[kind] = table
    try:
        lattice = build_lattice(structures.network, "reflexive", progress=progress)
    except LimitError:
        caption = "The lattice is too large to store, so only the cliques and spanners are shown."
        if not all(find.exact for find in structures.cliques):
            caption += " The stability of some large cliques is a lower bound."
    else:
        extents, intents = lattice.extent_sizes, lattice.intent_sizes
        found = (extents == 1) & (lattice.separation <= 0.5) & (intents > 0)
        square = np.flatnonzero(extents == intents).tolist()
        found[[i for i in square if len(set(lattice[i])) == 1]] = True
        values = np.column_stack([lattice.stability, lattice.separation])
        tables[OTHER] = pd.DataFrame(values[~found], columns=AXES)
        caption = f"All {len(lattice):,} concepts of the reflexive context."
    merged = {kind: _merged(table) for kind, table in tables.items()}
    step = max(step for _, step in merged.values())
    caption += f" A larger dot stands for more of them, with values rounded to {step:g}."
    points = pd.concat([table.assign(kind=kind) for kind, (table, _) in merged.items()])
    return Landscape(points.reset_index(drop=True), caption)


def _merged(table: pd.DataFrame) -> tuple[pd.DataFrame, float]:
    for step in (0.001, 0.005, 0.02):  # the last has fewer places than the cap
        groups = ((table / step).round() * step).assign(first=table.index).groupby(AXES)["first"]
        if groups.ngroups <= POINT_CAP:
            break
    return groups.agg(concepts="size", first="min").reset_index(), step
