"""An unpacked file, as the formats look at it."""

import re
from dataclasses import dataclass
from functools import cached_property

from fcaviz.io.decode import decode
from fcaviz.io.options import ReadLog


@dataclass
class Content:
    data: bytes
    suffix: str  # only a hint
    log: ReadLog

    @cached_property
    def text(self) -> str:
        return decode(self.data, self.log)

    @cached_property
    def head(self) -> str:
        """The start of the text, after any blank lines and comments."""
        above = re.match(r"(?:\s++|[%#].*+)*+", self.text)
        return self.text[above.end() if above else 0 :][:10_000]
