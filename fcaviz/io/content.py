"""An unpacked file, as the formats look at it."""

import re
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from fcaviz.io.decode import decode
from fcaviz.io.options import PREVIEW_ROWS, ReadLog


@dataclass
class Content:
    data: bytes
    suffix: str  # only a hint
    log: ReadLog

    @cached_property
    def text(self) -> str:
        text = decode(self.data, self.log)
        lines = [line[:200] for line in text[:100_000].split("\n")[:PREVIEW_ROWS]]
        numbers = pd.RangeIndex(1, len(lines) + 1, name="line")
        self.log.preview = pd.DataFrame(
            {"text": lines}, index=numbers
        )  # until it is cut into cells
        return text

    @cached_property
    def head(self) -> str:
        """The start of the text, after any blank lines and comments."""
        above = re.match(r"(?:\s++|[%#].*+)*+", self.text)
        return self.text[above.end() if above else 0 :][:10_000]
