"""The last step of every reader."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from scipy.sparse.csgraph import connected_components

from fcaviz._base import limits
from fcaviz.errors import InputError
from fcaviz.io.columns import gaps_in, note_gaps, typed
from fcaviz.io.options import NONE, ReadLog
from fcaviz.io.phrases import counted, listed
from fcaviz.network import KINDS, Kind, Network, Noun, Records, Wording
from fcaviz.network.names import distinct_names
from fcaviz.network.network import boolean_matrix
from fcaviz.network.wording import DEFAULT_WORDING

# Names stay as typed, so those that look alike are pointed out.


def alike_groups(names: pa.Array) -> list[np.ndarray]:
    """The positions of names that differ only in letter case, spacing or accents."""
    loose = names
    if not pc.all(pc.string_is_ascii(names)).as_py():
        # Only on Latin and Greek letters is a mark an accent.
        accents = r"([\p{Latin}\p{Greek}])\pM+"
        loose = pc.replace_substring_regex(pc.utf8_normalize(names, "NFKD"), accents, r"\1")
    elif pc.all(pc.ascii_is_decimal(names)).as_py():
        return []
    loose = pc.utf8_lower(loose)
    packed = pc.replace_substring(loose, " ", "").dictionary_encode()
    if len(packed.dictionary) == len(names):
        return []
    codes = packed.indices.to_numpy()
    suspects = np.flatnonzero(np.bincount(codes)[codes] > 1)
    groups: dict[str, list[int]] = {}
    for position, name in zip(suspects.tolist(), loose.take(suspects).to_pylist(), strict=True):
        # In codes such as "A2 35" a space counts, and a may well differ from A.
        if len(name) > 1:
            space = " " if re.search(r"\d", name) else ""
            groups.setdefault(space.join(name.split()), []).append(position)
    return [np.array(group) for group in groups.values() if len(group) > 1]


def spaced(name: str) -> str:
    """With its double spaces in sight."""
    return re.sub(r"\s(?=\s)|(?<=\s)\s", "␣", name)


def told_apart(names: Sequence[str], log: ReadLog) -> Sequence[str]:
    """The names of one mode, with repeats numbered."""
    texts, joined = pa.array(names, pa.large_string()), "\0".join(names)
    if "\n" in joined:
        broken = [name for name in names if "\n" in name]
        log.note(f"A line break is part of {counted(len(broken), 'name')}: {listed(broken)}.")
    loose = pc.utf8_lower(texts if joined.isascii() else pc.utf8_normalize(texts, "NFKC"))
    if "." in joined or "  " in joined or "\t" in joined:
        loose = pc.replace_substring_regex(loose, r"\.0*$|( )\s+|\t", r"\1")
    if len(loose.unique()) == len(names):
        return names
    groups = loose.dictionary_encode().indices.to_numpy()
    spellings: dict[int, list[str]] = {}
    for node in np.flatnonzero(np.bincount(groups)[groups] > 1).tolist():
        spellings.setdefault(groups[node], []).append(names[node])
    repeated: list[str] = []
    cased: list[str] = []
    similar: list[str] = []
    for group in spellings.values():
        distinct = list(dict.fromkeys(group))
        repeated += group[:1] if len(distinct) < len(group) else []
        if len(distinct) > 1:
            (cased if len({name.lower() for name in distinct}) == 1 else similar).extend(distinct)
    for found, sentence in (
        (repeated, "Several nodes have one name, and were numbered"),
        (cased, "Names that differ only in letter case stay apart"),
        (similar, "Names that look alike stay apart"),
    ):
        if found:
            log.note(f"{sentence}: {listed([*map(spaced, found)])}.")
    return distinct_names(names) if repeated else names


# The last step of every reader.

Nouns = tuple[Noun | None, Noun | None]
_SIGNED = "They keep their sign."


def choose_kind(guess: Kind, reason: str, log: ReadLog) -> Kind:
    return log.choose("kind", guess, reason, KINDS)


def finish(
    kind: Kind,
    names: Sequence[str],
    pairs: np.ndarray | Records,
    log: ReadLog,
    *,
    first_mode: int | None = None,
    weights: np.ndarray | None = None,
    both_ways: np.ndarray | None = None,
    attributes: pd.DataFrame | None = None,
    nouns: Nouns = (None, None),
    keep_zeros: bool = False,
    verbatim: Collection[str] = (),
) -> Network:
    """`both_ways` marks the undirected ties, which are two arcs in a directed network.

    With `keep_zeros`, a weight of 0 is a value, as a rating is. `verbatim` has the titles of the
    attributes and further columns that stay text even if they look like numbers.
    """
    limits.check_size(len(names), len(pairs))
    if not names:
        raise InputError("The file holds no nodes.")
    if first_mode in (0, len(names)):
        raise InputError("One of the two modes has no nodes.")
    records = pairs if isinstance(pairs, Records) else Records(pairs, weights)
    if records.columns is not None:
        records = replace(records, columns=typed(records.columns, verbatim))
    weights = records.weight
    if weights is not None and not keep_zeros and (zeros := (weights == 0).sum()):
        log.note(f"Dropped {counted(zeros, 'tie')} of weight 0, which means no tie.")
        records = records.take(weights != 0)
        both_ways = None if both_ways is None else both_ways[weights != 0]
    if records.weight is not None and (records.weight < 0).any():  # no weight is then no sign
        signed = np.nan_to_num(records.weight, nan=0)
        records = replace(records, weight=signed)
        if log.options.nays is not None and not log.choose("nays", True, _SIGNED, [True, False]):
            kept = signed > 0
            log.note(f"Dropped {counted((~kept).sum(), 'tie')} with a negative weight or no sign.")
            records, both_ways = records.take(kept), None if both_ways is None else both_ways[kept]
    if log.options.weight == NONE:
        records = replace(records, weight=None)
    if kind == "directed" and both_ways is not None and both_ways.any():
        back = np.flatnonzero(both_ways & (records.ends[:, 0] != records.ends[:, 1]))
        log.note(f"Read {counted(len(back), 'undirected tie')} as two arcs each.")
        records = records.take(np.concatenate([np.arange(len(records)), back]))
        added = records.ends[len(records) - len(back) :]
        added[:] = added[:, ::-1].copy()
        if records.record is not None:
            records.record[len(records) - len(back) :] += records.record.max() + 1
        limits.check_size(edges=len(records))
    if (texts := attributes) is not None:
        attributes = typed(texts, verbatim, gaps_in(log.table_file) if log.table_file else ())
        if log.table_file:
            note_gaps(texts, attributes, log)
    modes = [names] if first_mode is None else [names[:first_mode], names[first_mode:]]
    return Network.build(
        kind,
        [name for mode in modes for name in told_apart(mode, log)],
        records,
        first_mode=first_mode,
        attributes=attributes,
        wording=_wording(kind, nouns),
    )


def _wording(kind: Kind, nouns: Nouns) -> Wording:
    default = DEFAULT_WORDING[kind]
    if kind == "two-mode" and nouns[0] != nouns[1]:
        return Wording(nouns[0] or default.source, nouns[1] or default.target)
    if kind != "two-mode" and nouns[0] and nouns[0] == nouns[1]:
        return Wording(nouns[0], nouns[0], default.verb)
    return default


# Split a one-mode network into two sides with no tie inside either.

_PROBE = 20_000  # ties


def two_sides(pairs: np.ndarray, size: int) -> np.ndarray | None:
    """Whether each node is on the second side, or None if a cycle is odd.

    In each component, the side that more ties start from is the first.
    """
    if len(pairs) > 4 * _PROBE and _has_odd_cycle_among_hubs(pairs, size):
        return None
    # In the double cover, a node meets its own copy exactly if it lies near an odd cycle.
    source, target = pairs.T
    cover = boolean_matrix(
        np.append(source, source + size), np.append(target + size, target), (2 * size, 2 * size)
    )
    own, copy = connected_components(cover, directed=False)[1].reshape(2, -1)
    if (own == copy).any():
        return None
    starts = np.bincount(own[source], minlength=2 * size)
    return (starts[own] < starts[copy]) | ((starts[own] == starts[copy]) & (own > copy))


def _has_odd_cycle_among_hubs(pairs: np.ndarray, size: int) -> bool:
    """Most large networks show one in a small part, which spares the search of the whole."""
    degree = np.bincount(pairs.ravel(), minlength=size)
    hubs = np.argpartition(degree, -(count := max(size // 4, 1)))[-count:]
    position = np.full(size, -1, dtype=np.int32)
    position[hubs] = np.arange(count)
    part = position[pairs]
    return two_sides(part[(part[:, 0] >= 0) & (part[:, 1] >= 0)][: 4 * _PROBE], count) is None


def by_side(second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The nodes with the first side in front, and each node's place in that order."""
    order = np.argsort(second, kind="stable")
    return order, np.argsort(order)
