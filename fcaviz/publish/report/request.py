"""What a report is asked for, and what its sections may lean on."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.io.options import Guess
from fcaviz.publish.report import EXTRAS
from fcaviz.workspace.workspace import Workspace

# The test that each of these settings of the Evidence page belongs to.
EVIDENCE = {
    "networks": "chance",
    **dict.fromkeys(("samples", "fault", "share", "top", "decay"), "robustness"),
    **dict.fromkeys(("by", "scale", "shuffles"), "groups"),
}


class Origin(NamedTuple):
    """The file that the network was read from."""

    name: str
    format: str
    guesses: Sequence[Guess]


class Ranked(NamedTuple):
    scores: Scores
    options: Options


@dataclass(frozen=True)
class Request:
    """`ranked` has the measures that are scored already; the report scores the rest.

    All slow work goes through `call`, which the app replaces with one that knows earlier results.
    """

    workspace: Workspace
    extras: Collection[str] = ()
    origin: Origin | None = None
    ranked: Mapping[str, Ranked] = field(default_factory=dict)
    call: Callable[..., Any] = field(default=Progress.call)


def extras_in_use(workspace: Workspace) -> list[str]:
    """Those on which a workspace has settings, so that someone has worked with them."""
    used = {name.partition(".")[0] for name in workspace.settings}
    if workspace.setting("lattice.side") == "implications":
        used.add("implications")
    if workspace.setting("structures.view") == "quality":
        used.add("communities")
    if "evidence" in used:
        used.add(workspace.setting("evidence.view"))
    used |= {extra for name, extra in EVIDENCE.items() if f"evidence.{name}" in workspace.settings}
    return [extra for extra in EXTRAS if extra in used]
