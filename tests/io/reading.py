"""Read a text as a file, and put a network in a form that a test can spell out."""

import pytest

from fcaviz._base.source import Source
from fcaviz.errors import InputError
from fcaviz.io.options import ReadLog, ReadOptions
from fcaviz.io.read import read_source


def source(content, name="test.csv"):
    """In a text, " / " is a line break."""
    data = content if isinstance(content, bytes) else content.replace(" / ", "\n").encode() + b"\n"
    return Source(name, data)


def read(content, name="test.csv", tables=(), **options):
    tables = [source(table, "table.csv") for table in tables]
    return read_source(source(content, name), ReadLog(ReadOptions(**options)), tables)


def refusal(content, name="test.csv", **options):
    with pytest.raises(InputError) as error:
        read(content, name, **options)
    return str(error.value)


def only_doubt(network):
    """Beside the one on direction, which goes with any other."""
    doubt, *rest = network.doubts
    assert [other.question for other in rest] in ([], ["Do the ties have a direction?"])
    return doubt


def ties(network):
    """ "a-b" if undirected, "a>b" if directed, and "a:b" from mode 1 to mode 2."""
    sign = {"undirected": "-", "directed": ">", "two-mode": ":"}[network.kind]
    pairs = ([network.names[u], network.names[v]] for u, v in network.edges)
    return " ".join(sorted(sign.join(sorted(pair) if sign == "-" else pair) for pair in pairs))


def notes(network):
    return " ".join(network.notes)
