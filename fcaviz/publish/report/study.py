"""What the sections of a report share, each worked out once, and their blocks."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from fcaviz._base.digits import tau_text
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.ranking import passes, score_nodes
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.structures import Structures, find_structures
from fcaviz.draw import palette
from fcaviz.draw.paper.svg import scene_svg
from fcaviz.draw.scene import Scene, dragged_in
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import context_of, default_kind
from fcaviz.gallery.samples import SAMPLES, default_concept
from fcaviz.publish.report.request import Ranked, Request
from fcaviz.publish.tables.methods import analysis_methods, measure_methods, result_methods
from fcaviz.publish.tables.table import Cell, Table
from fcaviz.workspace.choices.for_rankings import chosen_measures, chosen_options, context_cuts
from fcaviz.workspace.choices.for_structures import chosen_mode

# What a section is made of. Every string is plain text, but for a figure's picture.


@dataclass(frozen=True)
class Figure:
    """`picture` is SVG or HTML in which the names are escaped already."""

    picture: str
    caption: str


class Finding(NamedTuple):
    """What a section found, in its own words, and what a reader must bear in mind with it."""

    text: str
    caution: str


@dataclass
class Section:
    """`methods` are its sentences for the methods paragraph. What they cite is listed."""

    blocks: list[str | Table | Figure] = field(default_factory=list)
    methods: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def for_print(table: Table, marked: int | None, notes: Iterable[str]) -> Table:
    """With further notes, and with no row to click."""
    said = list(dict.fromkeys([*table.notes, *filter(None, notes)]))
    return replace(table, marked=marked, picks=(), notes=said)


def tau_cell(tau: float) -> Cell:
    """Shaded lightly enough for black print."""
    if tau != tau:
        return Cell("n/a")
    shade = palette.ramp(0.5 + 0.33 * tau, palette.DIVERGING)
    return Cell(tau_text(tau), background=shade)


# What several sections need, each worked out once.

T = TypeVar("T")


class Study:
    def __init__(self, request: Request, progress: Progress) -> None:
        self.request, self.progress = request, progress
        self.workspace, self.network = request.workspace, request.workspace.network
        self.context_kind = self.workspace.context or default_kind(self.network)

    def compute(self, function: Callable[..., T], *args: Any) -> T:
        return self.request.call(self.progress, function, *args)

    def figure(self, scene: Scene, caption: str, height: int = 540) -> Figure:
        """With the dots where the user dragged them."""
        scene.move(dragged_in(scene.frame, self.workspace.positions))
        return Figure(scene_svg(scene, height=height), f"{caption} {scene.note}".strip())

    @cached_property
    def context(self) -> Context:
        return context_of(self.network, self.context_kind, context_cuts(self.workspace))

    @cached_property
    def concept(self) -> Concept | None:
        """None unless the user chose one, or the sample comes with its paper's."""
        sample = SAMPLES.get(self.workspace.sample or "")
        if self.workspace.extent is None and not (sample and sample.opens_on):
            return None
        return default_concept(self.context, self.workspace.extent, self.workspace.sample)

    @cached_property
    def ranked(self) -> dict[str, Ranked]:
        keys, options = chosen_measures(self.workspace), chosen_options(self.workspace)
        ranked = dict(self.request.ranked)
        for group in passes(key for key in keys if key not in ranked).values():
            found = self.compute(score_nodes, self.network, group, options)
            ranked |= {key: Ranked(scores, options) for key, scores in found.items()}
        return {key: ranked[key] for key in keys}

    def methods(self, record: Record) -> list[str]:
        """Less those of its measures, if the rankings have said just the same."""
        scores = {key: self.ranked[key].scores for key in record.measures if key in self.ranked}
        ranked = Record.of("", self.network, scores, {k: self.ranked[k].options for k in scores})
        told = measure_methods(self.network, ranked) == measure_methods(self.network, record)
        return (analysis_methods if told else result_methods)(self.network, record)

    @cached_property
    def structures(self) -> Structures:
        return self.compute(find_structures, self.network, chosen_mode(self.workspace))
