"""What every step is."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from fcaviz._base.progress import Progress

if TYPE_CHECKING:
    from fcaviz.network.network import Network


@dataclass(frozen=True)
class Step:
    """`key` names the step in files and links. Both wordings get the network before the step."""

    key: ClassVar[str]

    @property
    def slot(self) -> object:
        """The app and the commands keep one step in each."""
        return self.key

    def apply(self, network: Network, progress: Progress) -> Network:
        raise NotImplementedError

    def label(self, network: Network) -> str:
        """A few words, for a chip or a caption."""
        raise NotImplementedError

    def action(self, network: Network) -> str:
        """What was done, to follow "We" in a methods paragraph."""
        raise NotImplementedError
