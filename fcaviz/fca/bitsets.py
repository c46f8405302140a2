"""Python integers as sets of small numbers, for the work that must not wait for a compiler."""

from collections.abc import Iterable, Iterator


def bitset(members: Iterable[int]) -> int:
    bits = 0
    for member in members:
        bits |= 1 << member
    return bits


def members(bits: int) -> Iterator[int]:
    """The set bits, lowest first.

    >>> list(members(bitset([5, 0, 70])))
    [0, 5, 70]
    """
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest
