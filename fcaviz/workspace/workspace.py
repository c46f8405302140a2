"""The workspace: all that a user has loaded, chosen and changed."""

from collections.abc import Collection
from copy import copy, deepcopy
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from fcaviz._base.setting import Range
from fcaviz.fca.contexts import ContextKind, available_kinds
from fcaviz.network import Network
from fcaviz.network.steps import matching_nodes
from fcaviz.workspace.settings import SCHEMA


class Edit(NamedTuple):
    """One change to the cross table, with the network and context that undoing it restores."""

    description: str
    before: Network
    context: ContextKind | None = None


@dataclass
class Workspace:
    """`extent` identifies the selected concept of `context`; None leaves either to its default.

    `network` carries its steps. `sample` is the gallery key, while the network before those steps
    is that sample. `settings` holds JSON values by name, and `positions` the dragged [x, y] of
    each dot, by drawing.
    """

    network: Network
    sample: str | None = None
    node: int | None = None
    context: ContextKind | None = None
    extent: tuple[int, ...] | None = None
    settings: dict[str, Any] = field(default_factory=dict)
    positions: dict[str, dict[str, list[float]]] = field(default_factory=dict)
    edits: list[Edit] = field(default_factory=list)

    def setting(
        self,
        name: str,
        *,
        default: Any = None,
        options: Collection[Any] | None = None,
        within: Range | None = None,
    ) -> Any:
        """A setting of the schema. A value from a file or link that does not fit is ignored.

        The arguments add what depends on the network.
        """
        declared = SCHEMA[name]
        value = declared.checked(self.settings.get(name), options, within)
        if value is not None:
            return value
        return copy(declared.default) if default is None else default

    def move_to(self, network: Network) -> None:
        """Go on with another version of the network, keeping what still exists of the selection."""
        old = self.network
        if (old.kind, old.modes, old.names) != (network.kind, network.modes, network.names):
            moved = matching_nodes(old, network)
            self.node = None if self.node is None else moved[self.node]
            # The objects of these contexts are the first nodes.
            same_objects = self.context != "attributes" and old.kind == network.kind
            objects = network.mode_ranges[0] if same_objects else ()
            extent = [moved[g] for g in self.extent or ()]
            self.extent = tuple(g for g in extent if g is not None and g in objects) or None
            self._move_settings(moved)
        if self.context not in available_kinds(network):
            self.context = None
        if network.origin.fingerprint != old.origin.fingerprint:
            self.sample = None
        self.network = network

    def _move_settings(self, moved: list[int | None]) -> None:
        for name in list(self.settings):
            holds = SCHEMA[name].holds if name in SCHEMA else None
            if holds == "nodes":
                nodes = [moved[int(n)] for n in self.setting(name, options=range(len(moved)))]
                self.settings[name] = [node for node in nodes if node is not None]
            elif holds:
                del self.settings[name]

    def copy(self) -> "Workspace":
        """One that can be changed without changing this."""
        settings, positions = deepcopy((self.settings, self.positions))
        return replace(self, settings=settings, positions=positions, edits=list(self.edits))
