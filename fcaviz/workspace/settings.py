"""Every setting that a workspace or link can hold, by its name "page.what".

Names and option keys are stored in users' files. To change one, add a migration.
"""

import math

from fcaviz._base.setting import SEEDS, SHARE, Setting, choice, switch
from fcaviz.analysis.centrality.options import OPTIONS

# The settings of the Network, Context, Lattice and Papers pages.

DRAWN_CONCEPTS = (5, 200)
_QUANTITY = choice("nothing", "extent", "stability", "separation")

_EXPLORING = {
    "network.shown": choice("reading", "steps", "nodes", "ties"),
    "network.colour": Setting(str),
    "network.scores": Setting(bool),
    "network.colours": Setting(dict, {}),  # by attribute, a colour for each value
    "context.search": Setting(str, ""),
    "context.block": switch(),
    "context.edit": switch(),
    "context.reduce": switch(),
    "context.explore": switch(),
    "context.exploration": Setting(dict, {}),  # as `dump_exploration` writes it
    "context.way": choice("reduce", "clarify"),
    "context.rows": Setting(list, [], holds="places"),
    "context.columns": Setting(list, [], holds="places"),
    "lattice.view": Setting(str),
    "lattice.neighbours": Setting(int, 13, within=DRAWN_CONCEPTS),
    "lattice.most": Setting(int, 30, within=DRAWN_CONCEPTS),
    "lattice.rows": Setting(list, holds="places"),
    "lattice.columns": Setting(list, holds="places"),
    "lattice.diagram": choice("automatic", "additive", "layered"),
    "lattice.outer": Setting(list, holds="places"),
    "lattice.added": Setting(list, holds="places"),
    "lattice.second": Setting(list, holds="places"),
    "lattice.labels": choice("reduced", "full", "counts", "none"),
    "lattice.size": _QUANTITY,
    "lattice.colour": _QUANTITY,
    "lattice.highlight": choice("covers", "order", "meet", "node"),
    "lattice.side": choice("concept", "concepts", "implications"),
    "lattice.order": choice("extent", "intent", "stability", "separation"),
    "lattice.rising": switch(),
    "lattice.search": Setting(str, ""),
    "lattice.rules": choice("basis", "unsupported", "generators", "mostly"),
    "lattice.confidence": Setting(int, 75, within=(0, 100)),  # per cent
    "lattice.support": Setting(int, within=(1, 10**9)),
    "lattice.premise": Setting(list, holds="places"),
    "lattice.conclusion": Setting(list, holds="places"),
    "lattice.typed": Setting(str, ""),
    "papers.claim": Setting(str),
}


# The settings of the Rankings page, whose scores other pages use too.

MOST_PRINTED = 500  # rows

_RANKINGS = {
    "rankings.view": choice(
        "table", "why", "drawings", "compare", "agreement", "measures", "values"
    ),
    "rankings.measures": Setting(list),
    "rankings.mode": Setting(int, options=(1, 2)),
    **{option.saved_as: option.setting for option in OPTIONS.values()},
    "rankings.by": Setting(str),
    "rankings.backwards": switch(),
    "rankings.show": choice("ranks", "scores"),
    "rankings.tau": choice("b", "a"),
    "rankings.top": Setting(int),
    "rankings.counts": switch(),
    "rankings.beside": Setting(list, []),
    # The table for a manuscript follows the page's, until these are set.
    "rankings.printed": Setting(list),
    "rankings.rows": Setting(int, within=(1, MOST_PRINTED)),
    "rankings.cells": Setting(str, options=("ranks", "scores", "both")),
    "rankings.title": Setting(str, ""),
    "rankings.drawn": Setting(list),
    "rankings.x": Setting(str),
    "rankings.y": Setting(str),
    "rankings.peer": Setting(list, [], holds="nodes"),  # a node, and the one to set beside it
}


# The settings of the Evidence page.

SAMPLE_COUNTS = (1, 99_999)

_EVIDENCE = {
    "evidence.view": choice("chance", "robustness", "groups"),
    "evidence.measure": Setting(str),
    "evidence.seed": Setting(int, 0, within=SEEDS),
    "evidence.networks": Setting(int, within=SAMPLE_COUNTS),
    "evidence.samples": Setting(int, within=SAMPLE_COUNTS),
    "evidence.fault": choice("drop", "add", "nodes"),
    "evidence.share": Setting(float, 0.1, within=(0.001, 0.9)),
    "evidence.top": Setting(int, within=(1, 1000)),
    "evidence.decay": switch(),
    "evidence.by": Setting(str),
    "evidence.scale": choice("automatic", "groups", "number"),
    "evidence.shuffles": Setting(int, within=SAMPLE_COUNTS),
}


# The settings of the Change page.

_CHANGE = {
    "change.view": choice("leaders", "moves", "agreement", "size", "groups", "network"),
    "change.by": Setting(str, options=("time", "weight")),
    "change.every": Setting(str),
    "change.periods": Setting(str, ""),
    "change.thresholds": Setting(str, ""),
    "change.cumulative": Setting(bool),
    "change.measure": Setting(str),
    "change.top": choice(6, 3, 10),
    "change.attribute": Setting(str),
    # These three hold the label of a step.
    "change.first": Setting(str),
    "change.second": Setting(str),
    "change.step": Setting(str),
    # The steps before and after a click that opened a rank's explanation.
    "change.visit": Setting(dict, {}),
}


# The settings of the Spreading, Structures and Bi-patterns pages.

CORE_RANGE = (1, 1_000_000)
PATTERN_SIZES = (0, 10**7)

_OTHER_ANALYSES = {
    "spreading.view": choice("predictor", "influence", "top", "pair", "outbreak"),
    "spreading.low": Setting(float, within=SHARE),
    "spreading.high": Setting(float, within=SHARE),
    "spreading.beta": Setting(float, within=SHARE),
    "spreading.outbreak_beta": Setting(float, within=SHARE),
    "spreading.recovery": Setting(float, within=SHARE),
    "spreading.steps": Setting(int),
    "spreading.runs": Setting(int),
    "spreading.seed": Setting(int),
    "spreading.tau": choice("b", "a"),
    "spreading.tau_mode": Setting(int, options=(0, 1, 2)),
    "spreading.mode": Setting(int, options=(1, 2)),
    "spreading.top": Setting(int),
    "spreading.first": Setting(str),
    "spreading.second": Setting(str),
    "spreading.draw": Setting(int, 0),
    "spreading.step": Setting(int, 0, within=(0, math.inf), holds="places"),
    "structures.view": choice("network", "scatter", "quality"),
    "structures.mode": choice(1, 2),
    "structures.kind": Setting(str),
    "structures.find": Setting(int, -1, holds="places"),
    "structures.order": choice("size", "nodes", "stability", "separation"),
    "structures.truth": Setting(str),
    "bipatterns.view": choice("short", "all", "lattice", "cores"),
    "bipatterns.core": Setting(list, [], within=CORE_RANGE, holds="places"),
    "bipatterns.single": switch(),
    "bipatterns.unused": Setting(list, []),
    "bipatterns.row": Setting(list, [], within=(0, 2**32), holds="places"),
    "bipatterns.senders": Setting(list, []),
    "bipatterns.receivers": Setting(list, []),
    "bipatterns.least": Setting(int, 0, within=PATTERN_SIZES, holds="places"),
    "bipatterns.homogeneity": Setting(list, [0.0, 1.0], within=SHARE),
    "bipatterns.order": Setting(str, "-surplus"),
    "bipatterns.by_role": switch(),
}


# The settings of the Learn page.

MOST_STUDENTS = 100

_LEARN = {
    "learn.view": choice("steps", "exercises"),
    "learn.exercise": Setting(str, "derive"),
    "learn.seed": Setting(int, 1, within=SEEDS),
    "learn.students": Setting(int, 1, within=(1, MOST_STUDENTS)),
    "learn.part": switch(),
    "learn.step": Setting(str, "network"),
    "learn.on": choice("papers", "own"),
    "learn.face": Setting(int, 1, within=(1, 99)),
    # The node that is worked out in each of the papers' examples.
    "learn.airlines": Setting(int),
    "learn.covid": Setting(int),
    "learn.wfca-15": Setting(int),
}


# The settings of the figure maker, which all drawings share.

MOST_NAMED = 100

_FIGURES = {
    "figure.width": choice("two-column", "one-column", "slide"),
    "figure.greyscale": switch(),
    "figure.size": Setting(str, "degree"),
    "figure.colour": Setting(str),
    "figure.label": Setting(int, within=(0, MOST_NAMED)),
    "figure.most": Setting(int, 0),
}


# Every setting that a workspace or link can hold, by its name "page.what".

SCHEMA: dict[str, Setting] = {
    **_EXPLORING,
    **_RANKINGS,
    **_EVIDENCE,
    **_CHANGE,
    **_OTHER_ANALYSES,
    **_LEARN,
    **_FIGURES,
}
