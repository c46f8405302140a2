"""What is declared about one setting of a workspace."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Literal

Range = tuple[float, float]
SHARE, SEEDS = (0.0, 1.0), (0, 2**31 - 1)


@dataclass(frozen=True)
class Setting:
    """A JSON value of one `kind`; for a list, `options` and `within` are about its items.

    A `default` of None depends on the network, and is given where the setting is read. `options`
    are keys, never the words on a control, so that those can change. A setting that `holds` node
    indices follows its nodes through a step or an edit. One that holds other places in the network,
    such as a row of a table, is then forgotten.
    """

    kind: type
    default: Any = None
    options: Collection[Any] | None = None
    within: Range | None = None
    holds: Literal["nodes", "places"] | None = None

    def checked(
        self, value: Any, options: Collection[Any] | None = None, within: Range | None = None
    ) -> Any:
        """The value if it fits, also the caller's narrower `options` and `within`; else None."""
        if self.kind is float and type(value) is int and abs(value) < 1e300:
            value = float(value)
        if self.kind is list and type(value) is tuple:
            value = list(value)
        if type(value) is not self.kind:
            return None
        items: list[Any] = value if isinstance(value, list) else [value]
        for allowed in (self.options, options):
            known = allowed if isinstance(allowed, range) else list(allowed or ())
            if allowed is not None and not all(item in known for item in items):
                return None
        for low, high in filter(None, (self.within, within)):
            if not all(type(item) in (int, float) and low <= item <= high for item in items):
                return None
        return value


def choice(*options: Any) -> Setting:
    """One of these keys; the first by default."""
    return Setting(type(options[0]), options[0], options)


def switch(default: bool = False) -> Setting:
    return Setting(bool, default)
