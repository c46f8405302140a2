"""Find the public data sets among files: by their content, or failing that by name and size."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from pathlib import Path

import numpy as np
import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.errors import InputError
from fcaviz.io.archive import is_archive, members
from fcaviz.io.content import Content
from fcaviz.io.formats import delimited, spreadsheet
from fcaviz.io.options import ReadLog, ReadOptions
from fcaviz.io.read import read_source
from fcaviz.network import Kind, Network, Noun, Wording
from fcaviz.network.wording import lowered
from fcaviz.teaching.papers.datasets import (
    DATASETS,
    Copy,
    Dataset,
    checksum,
    id_checksum,
    node_ids,
    shape_checksum,
)

# The attributes of Lazega's lawyers, which are published apart from their network.

LAWYERS = 71
MOST_ATTRIBUTE_BYTES = 50_000
COLUMNS = ("status", "gender", "office", "years", "age", "practice", "school")
YEARS_AND_AGE = "e3a351b1b4"  # their checksum
# The publisher's codes, from 1, and the checksum of these columns in words
WORDS = {
    "status": ("partner", "associate"),
    "gender": ("man", "woman"),
    "office": ("Boston", "Hartford", "Providence"),
    "practice": ("litigation", "corporate"),
    "school": ("Harvard or Yale", "UConn", "other"),
}
IN_WORDS = "257e71f338"
_LAWYER = Noun("lawyer", "lawyers")
WORDING = Wording(_LAWYER, _LAWYER, Noun("asks", "ask"))


def find_lawyers(source: Source | Network, network: Network | None) -> pd.DataFrame | None:
    """Their attributes, if the source is that table, or if its network carries them."""
    if network is not None and len(network) == LAWYERS and len(network.attributes.columns):
        return _recognised_lawyers(network.attributes.set_axis(node_ids(network)).sort_index())
    with suppress(InputError):
        if isinstance(source, Source) and len(data := source.unpacked()) <= MOST_ATTRIBUTE_BYTES:
            log = ReadLog()
            content = Content(data, source.suffix, log)
            if spreadsheet.recognises(content):
                grid = spreadsheet.cells(content, log, prefer="attr")
            else:
                grid = delimited.cells(content, log)[0]
            rows = [[cell for cell in grid.row(row) if cell] for row in range(len(grid))]
            if rows and rows[-1][-1:] and rows[-1][-1].startswith("array("):
                rows = [row[:-1] for row in rows]  # Netzschleuder's place to draw each node
            body = rows[1:] if len(rows) > LAWYERS else rows
            if len(set(map(len, body))) == 1:
                return _recognised_lawyers(pd.DataFrame(body))
    return None


def _recognised_lawyers(cells: pd.DataFrame) -> pd.DataFrame | None:
    """The seven attributes, if these are the published rows and columns, as codes or as words.

    Columns of ids on the left may be there or not.
    """
    if len(cells) != LAWYERS or cells.shape[1] < len(COLUMNS):
        return None
    table = cells.iloc[:, -len(COLUMNS) :].set_axis(COLUMNS, axis=1).astype(str)
    numbers = table[["years", "age"]].apply(pd.to_numeric, errors="coerce").astype(float)
    if checksum(numbers.to_numpy().tolist()) != YEARS_AND_AGE:
        return None
    codes = {column: dict(zip("123", words, strict=False)) for column, words in WORDS.items()}
    decoded = table.replace(codes)
    if checksum(decoded[list(WORDS)].to_numpy().tolist()) == IN_WORDS:  # else coded in another way
        table = decoded
    for column in COLUMNS:  # a code must not be scaled as a number
        table[column] = table[column].str.replace(r"^(?=\d)", "code ", regex=True)
    return table.assign(**numbers.astype(int)).reset_index(drop=True)


def with_lawyers(network: Network, table: pd.DataFrame) -> Network | None:
    rows = [number - 1 for number in node_ids(network)]
    if sorted(rows) != list(range(LAWYERS)):
        return None
    return network.replace(attributes=table.iloc[rows].reset_index(drop=True), wording=WORDING)


# Find the public data sets among files: by their content, or failing that by name and size.

MOST_BYTES = 2_000_000  # no copy of these data sets is larger, in any format
MOST_FILES, MOST_LISTED, MOST_MEMBERS, MOST_LAYERS = 300, 20_000, 30, 3
NEAR = 0.15  # how far the number of ties may be off in a file known only by its name


@dataclass(frozen=True)
class Found:
    """The copies by data set, and notes on what was passed over."""

    copies: dict[str, Copy] = field(default_factory=dict)
    notes: tuple[str, ...] = ()


def find_in_folders(folders: Sequence[Path], *, progress: Progress | None = None) -> Found:
    """Look below these folders, at files with a telling name first. A file may stand for one."""
    for folder in folders:
        if not folder.exists():
            raise InputError(f"There is no folder {str(folder)!r}.")
    listed = list(islice(_small_files(folders), MOST_LISTED))
    listed.sort(key=lambda path: not _named(path.name))
    found = find_data(_opened(listed[:MOST_FILES]), progress=progress)
    if len(listed) > MOST_FILES and len(found.copies) < len(DATASETS):
        note = f"Only {MOST_FILES} of the files were read: name a smaller folder."
        return replace(found, notes=(*found.notes, note))
    return found


def _small_files(folders: Sequence[Path]) -> Iterator[Path]:
    for folder in folders:
        if folder.is_file():
            yield folder
        for root, inner, names in os.walk(folder):
            inner[:] = sorted(name for name in inner if not name.startswith("."))
            for path in (Path(root, name) for name in sorted(names)):
                with suppress(OSError):
                    if path.is_file() and path.stat().st_size <= MOST_BYTES:
                        yield path


def _opened(paths: Iterable[Path]) -> Iterator[Source]:
    for path in paths:
        with suppress(InputError):
            yield Source.open(path)


def _named(file: str) -> list[str]:
    return [key for key, data in DATASETS.items() if any(h in file.lower() for h in data.hints)]


def find_data(sources: Iterable[Source | Network], *, progress: Progress | None = None) -> Found:
    """Of several copies of a data set, the one with the fewest doubts is kept."""
    progress = progress or Progress()
    copies: dict[str, Copy] = {}
    refused: dict[str, str] = {}
    lawyers = None
    for source in chain.from_iterable(map(_unpacked, sources)):
        progress.start("Looking for the data sets")
        file = source.name if isinstance(source, Source) else source.title
        try:
            network, cause = _read(source, None), "its size is not that of the data set"
        except InputError as error:
            network, cause = None, lowered(str(error)).rstrip(".")
        refused |= {
            key: f"{file} was not used as {DATASETS[key].title}: {cause}." for key in _named(file)
        }
        if lawyers is None:
            lawyers = find_lawyers(source, network)
        for key, copy in _recognised(source, network, file):
            if key not in copies or copy.is_better_than(copies[key]):
                copies[key] = copy
        if lawyers is not None and sum(not c.doubts for c in copies.values()) == len(DATASETS):
            break
    if advice := copies.pop("lazega", None):
        refused["lazega"] = f"{advice.file} also needs the lawyers' table of attributes."
        if lawyers is not None and (joined := with_lawyers(advice.network, lawyers)):
            copies["lazega"] = replace(advice, network=joined)
    elif lawyers is not None:
        refused.setdefault("lazega", "The lawyers' attributes also need their advice network.")
    return Found(copies, tuple(note for key, note in refused.items() if key not in copies))


def _unpacked(source: Source | Network) -> Sequence[Source | Network]:
    """An archive's files are judged one by one, as it may hold several networks and tables."""
    with suppress(InputError):  # reading it as a network then tells what is wrong
        if isinstance(source, Source) and is_archive(data := source.unpacked(), source.suffix):
            files = sorted(members(data), key=lambda file: not _named(file.name))[:MOST_MEMBERS]
            apart = (Source(f"{source.name}/{file.name}", file.data) for file in files)
            return [layer for file in apart for layer in _layers(file)] or [source]
    return [source]


def _layers(file: Source) -> list[Source]:
    """Netzschleuder has the lawyers' advice as one layer of three, which its last column tells."""
    header, _, body = file.data.partition(b"\n")
    if not (header.startswith(b"#") and header.rstrip().endswith(b"layer")):
        return [file]
    layers = defaultdict(list)
    for line in body.splitlines():
        layers[line.rpartition(b",")[2].strip()].append(b",".join(line.split(b",")[:2]))
    return [Source(file.name, b"\n".join(ties)) for ties in islice(layers.values(), MOST_LAYERS)]


def _read(source: Source | Network, kind: Kind | None) -> Network:
    if isinstance(source, Source) and len(source.unpacked()) > MOST_BYTES:
        raise InputError("It is larger than any of the data sets.")
    if isinstance(source, Network) and kind is None:
        return source
    return read_source(source, ReadLog(ReadOptions(kind=kind)))


def _recognised(
    source: Source | Network, guessed: Network | None, file: str
) -> Iterator[tuple[str, Copy]]:
    """A bare edge list does not reveal its kind, so it is read as each data set of its size."""
    if guessed is None:
        return
    readings = {guessed.kind: guessed}
    for key, data in DATASETS.items():
        # Another kind at most doubles or halves the number of ties.
        if 0.45 * data.ties <= len(guessed.edges) <= 2.2 * data.ties:
            with suppress(InputError):
                if data.kind not in readings:
                    readings[data.kind] = _read(source, data.kind)
                if copy := _as_copy(readings[data.kind], data, file, key in _named(file)):
                    yield key, copy


def _as_copy(network: Network, data: Dataset, file: str, named: bool) -> Copy | None:
    network, off = network.replace(title=data.title), abs(len(network.edges) - data.ties)
    same = off == 0 and shape_checksum(network) == data.shape
    if not same and not (named and off <= NEAR * data.ties):
        return None
    doubts = []
    if not same:
        doubts.append(f"{file} is known only by its name: its ties differ from the usual copy's.")
    if data.ids and id_checksum(network) != data.ids:
        doubts.append(f"The node numbers in {file} may not be the paper's.")
    if same:
        network = _with_its_nodes(network, data)
    return Copy(network, file, tuple(doubts), data.edition if same else "", same)


def _with_its_nodes(network: Network, data: Dataset) -> Network:
    """Copies differ in the nodes without ties, which a list of ties cannot hold at all."""
    if data.nodes:
        numbers = [str(number + data.first) for number in range(data.nodes)]
        if not set(network.names) < set(numbers):
            return network
        places = np.array([int(name) - data.first for name in network.names])
        return Network.build(network.kind, numbers, places[network.edges], title=network.title)
    if data.ids or network.symmetric.sum(axis=1).all():
        return network
    return network.k_core(1).replace(history=())
