"""KONECT: two node numbers, a weight and a time per line, under comments that declare them."""

import re
from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np
import pandas as pd

from fcaviz._base import limits
from fcaviz._base.source import Source
from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.ends import from_ends
from fcaviz.io.assemble.finish import told_apart
from fcaviz.io.assemble.tie_columns import to_weights
from fcaviz.io.columns import typed
from fcaviz.io.content import Content
from fcaviz.io.decode import decode
from fcaviz.io.grid import BLANK, Grid
from fcaviz.io.options import NONE, ReadLog
from fcaviz.io.phrases import counted, cut_off, line_error
from fcaviz.io.table.split import split
from fcaviz.io.times import NUMBERS, parse_times
from fcaviz.network import Kind, Network, Records

NAME = "KONECT"
_KINDS: dict[str, Kind] = {"bip": "two-mode", "sym": "undirected", "asym": "directed"}
_KINDS |= {"bipartite": "two-mode", "undirected": "undirected", "directed": "directed"}
_BANNER = re.compile(rf"\s*(%[ \t]*({'|'.join(_KINDS)})\b[ \t]*(\w*).*)", re.IGNORECASE)
_SIZES = re.compile(r"(?m)^%[ \t]*([0-9]+(?:[ \t]+[0-9]+){1,2})[ \t]*$")
_RATINGS = "weighted", "multiweighted"  # on a scale where 0 is a value like any other
_UNIX = 1e8  # 1973: smaller times count steps or years


def recognises(content: Content) -> bool:
    """Other tables may start with the same comment, and the user may ask to read it as one."""
    options = content.log.options
    if options.layout or options.separator or options.source or options.target or options.header:
        return False
    if str(options.weight or 3) not in ("3", NONE) or str(options.time or 4) not in ("4", NONE):
        return False
    row = r"[0-9]+[ \t]+[0-9]+([ \t]+[^\s,;]+){0,2}[ \t]*(\n|$)"
    return bool(_BANNER.match(content.text) and (re.match(row, content.head) or not content.head))


def read(content: Content, log: ReadLog) -> Network:
    banner = _BANNER.match(content.text)
    assert banner is not None
    kind, weighing = _KINDS[banner[2].lower()], banner[3].lower()
    count, numbered = _sizes(content.text[:1000], kind)
    limits.check_lines(content.text)
    grid = split(re.sub(r"(?m)^[ \t]*[%#].*", "", content.text))
    if not len(grid):
        raise InputError("The KONECT file has no ties below its comments.")
    if (short := grid.sizes < 2).any():
        problem = f"has only {quoted(grid.row(int(short.argmax()))[0])}, but a tie needs two nodes"
        raise line_error(grid.lines[short.argmax()], problem)
    if grid.width > 4:
        log.note("Ignored what follows the fourth column.")
    records = _records(grid, log)
    # Some collections count each edge in both directions, or once per repeat.
    total = 0 if records.weight is None else np.nansum(records.weight)
    if len(grid) < count and count not in (2 * len(grid), total):
        raise cut_off(len(grid), count, "ties", grid.lines[-1])
    if weighing == "dynamic" and records.weight is not None:
        records = _spells(records, kind == "undirected", grid.lines, log)
    return from_ends(
        grid.words,
        records,
        log,
        kind=kind,
        reason=f"The file says {quoted(banner[1])}.",
        both_ways=np.ones(len(records), dtype=bool) if kind == "undirected" else None,
        numbered=numbered,
        keep_zeros=weighing in _RATINGS,
    )


def _sizes(top: str, kind: Kind) -> tuple[int, tuple[int, ...]]:
    """The number of ties, and the numbers up to which each side is counted."""
    found = _SIZES.search(top + "\n")
    if found is None:
        return 0, ()
    count, *numbered = (int(size[:18]) for size in found[1].split())
    limits.check_size(
        sum(numbered) if kind == "two-mode" else max(numbered), count, verb="declares"
    )
    return count, tuple(numbered)


def _records(grid: Grid, log: ReadLog) -> Records:
    records = Records(np.column_stack([grid.column(0), grid.column(1)]))
    reason = "KONECT keeps it there."
    if grid.width > 2 and log.choose("weight", "3", reason, ["3", NONE]) != NONE:
        words = grid.words.array.take(grid.column(2))
        records = replace(records, weight=to_weights(words, grid.lines))
    if grid.width > 3 and log.choose("time", "4", reason, ["4", NONE]) != NONE:
        words = grid.words.array.take(grid.column(3))
        times = parse_times(words, grid.lines.tolist(), spelling=NUMBERS)[0]
        known = np.abs(times[grid.column(3) != BLANK])
        dated = np.median(known) >= _UNIX and known.max() < 1e11
        records = replace(records, start=times, dated=bool(dated))
    return records


def _spells(events: Records, undirected: bool, lines: np.ndarray, log: ReadLog) -> Records:
    """A weight of +1 adds a tie, and -1 removes it. Without times, the lines give the order."""
    assert events.weight is not None
    if (wrong := np.abs(np.nan_to_num(events.weight, nan=1)) != 1).any():
        found = quoted(f"{events.weight[wrong.argmax()]:g}")
        raise line_error(lines[wrong.argmax()], f"has {found} where +1 or -1 should be")
    times = np.arange(1.0, len(events) + 1) if events.start is None else events.start
    if np.isnan(times).any():
        raise line_error(lines[np.isnan(times).argmax()], "adds or removes a tie without a time")
    pairs = (np.sort(events.ends, axis=1) if undirected else events.ends).astype(np.int64)
    keys = pairs[:, 0] << 32 | pairs[:, 1]
    order = np.lexsort((times, keys))
    adds, first = ~(events.weight[order] < 0), np.diff(keys[order], prepend=-1) != 0
    # A tie whose first event removes it was there from the beginning.
    changes = first | (adds != np.roll(adds, 1))
    if idle := int((~changes).sum()):
        log.note(f"Skipped {counted(idle, 'line')} that would change no tie.")
    order, adds, first = order[changes], adds[changes], first[changes]
    last = np.roll(first, -1)
    start = np.where(adds, times[order], -np.inf)
    end = np.where(adds, np.where(last, np.inf, np.roll(times[order], -1)), times[order])
    kept = np.flatnonzero(adds | first)
    kept = kept[np.argsort(order[kept])]
    if not adds.all():
        log.note("The file removes ties: without a period, the network is its last state.")
    ends = events.ends[order[kept]]
    return Records(ends, None, start[kept], end[kept], events.dated, last_state=True)


# The files ent.NETWORK.ENTITY.ATTRIBUTE of a KONECT archive, in which line n is about node n.


def attach(network: Network, files: list[Source], ties: Source, log: ReadLog) -> Network:
    """The attribute `name` names the nodes. A file's length tells which mode it is about."""
    table = pd.DataFrame(index=range(len(network)), dtype="str")
    for file in files:
        path = PurePosixPath(file.name)
        if path.parent != PurePosixPath(ties.name).parent:
            continue
        text = decode(file.data, ReadLog(progress=log.progress))
        values = {
            str(number): line.strip()
            for number, line in enumerate(text.rstrip("\n").split("\n", len(network)), 1)
        }
        modes = [
            nodes
            for nodes in network.mode_ranges
            if values.keys() == set(network.names[nodes.start : nodes.stop])
        ]
        if len(modes) != 1 or len(path.suffixes) < 3:
            log.note(f"Skipped {quoted(path.name)}, which has no line per node of just one mode.")
            continue
        table.loc[modes[0], path.suffix[1:]] = [values[network.names[node]] for node in modes[0]]
    if "name" in table:
        log.note("The nodes are named as the archive's ent files say.")
        given = table.pop("name").fillna("").tolist()
        names = [name or number for name, number in zip(given, network.names, strict=True)]
        parts = (told_apart(names[nodes.start : nodes.stop], log) for nodes in network.mode_ranges)
        network = network.replace(names=tuple(name for part in parts for name in part))
    return network.replace(attributes=typed(table)) if len(table.columns) else network
