"""The errors that users meet. Each message is one sentence that names the cause."""


class InputError(ValueError):
    """A file, option or network that cannot be used as given."""


class LimitError(InputError):
    """A result would pass its stated cap. The message offers the way on."""


class Cancelled(Exception):
    """The caller stopped the work through its `Progress`."""
