"""The errors that users meet. Each message is one sentence that names the cause."""


class InputError(ValueError):
    """A file, option or network that cannot be used as given.

    Examples
    --------
    >>> import fcaviz
    >>> fcaviz.rank_nodes("sample_data/airlines.csv", seed="one")
    Traceback (most recent call last):
    fcaviz.errors.InputError: seed must be a whole number, not the text 'one'.
    """


class LimitError(InputError):
    """A result would pass its stated cap. The message offers the way on.

    Examples
    --------
    >>> import fcaviz, networkx as nx
    >>> fcaviz.sweep_ranks(nx.les_miserables_graph(), "weight", every=0.01)
    Traceback (most recent call last):
    fcaviz.errors.LimitError: That makes ... steps, and a sweep takes 200 at most: ...
    """


class Cancelled(Exception):
    """The caller stopped the work through its `Progress`.

    Examples
    --------
    >>> import fcaviz
    >>> progress = fcaviz.Progress()
    >>> progress.cancel()
    >>> fcaviz.rank_nodes("sample_data/airlines.csv", progress=progress)
    Traceback (most recent call last):
    fcaviz.errors.Cancelled
    """


def quoted(text: str, most: int = 40) -> str:
    """A piece of what the user gave, kept short and on one line."""
    text = " ".join(text[: 4 * most].split())
    return f"“{text if len(text) <= most else text[: most - 1] + '…'}”"
