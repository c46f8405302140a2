"""Zip and tar archives: which file is the network, and which describe its nodes."""

import io
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePosixPath

from fcaviz._base import limits
from fcaviz._base.source import Source
from fcaviz.errors import InputError, LimitError, quoted
from fcaviz.io.attributes import attach
from fcaviz.io.content import Content
from fcaviz.io.formats import format_of, konect
from fcaviz.io.options import ReadLog
from fcaviz.io.table.edge_list import NodeTableError
from fcaviz.network import Network
from fcaviz.network.wording import lowered

# The files in a zip or tar archive. They are read in memory, and links are never followed.

MOST_MEMBERS = 10_000
_ZIP = b"PK\x03\x04", b"PK\x05\x06"  # the second starts an empty one
_ZIP_ENTRY = b"PK\x01\x02"
_OFFICE_PART = re.compile(r"\[Content_Types\]\.xml|mimetype|xl/workbook\..*|META-INF/manifest\.xml")
_FAULTS = (
    *(zipfile.BadZipFile, tarfile.TarError, zlib.error),
    *(EOFError, OSError, RuntimeError, ValueError, OverflowError),
)


def is_archive(data: bytes, suffix: str) -> bool:
    """A workbook is a zip file too, but no archive."""
    if not data.startswith(_ZIP):
        return data[257:263] in (b"ustar\0", b"ustar ")
    _check_count(data.count(_ZIP_ENTRY))
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return not any(map(_OFFICE_PART.fullmatch, archive.namelist()))
    except _FAULTS:
        return suffix == ".zip"


def members(data: bytes) -> list[Source]:
    """Each file under its path. Together they must be within the limit on one file."""
    try:
        found = list(_zipped(data) if data.startswith(_ZIP) else _tarred(data))
    except InputError:
        raise
    except _FAULTS:
        raise InputError("The archive is damaged or cut off.") from None
    return [Source(_printable(name), content) for name, content in found]


def _zipped(data: bytes) -> Iterator[tuple[str, bytes]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        limits.check_bytes(sum(entry.file_size for entry in entries), unpacked=True)
        for entry in entries:
            if entry.flag_bits & 1:
                raise InputError("The archive has a password: unpack it, and open the network.")
            # zipfile holds only these two methods to the size that an entry declares.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("The zip file is packed in an unusual way: unpack it first.")
            with archive.open(entry) as file:
                yield entry.filename, file.read(entry.file_size + 1)


def _tarred(data: bytes) -> Iterator[tuple[str, bytes]]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        size = 0
        for count, entry in enumerate(archive, 1):
            _check_count(count)
            if entry.isfile() and (file := archive.extractfile(entry)):
                size += max(entry.size, 0)  # a sparse file is larger than it is stored
                limits.check_bytes(size, unpacked=True)
                yield entry.name, file.read()


def _check_count(count: int) -> None:
    if count > MOST_MEMBERS:
        raise LimitError(f"The archive has more than {MOST_MEMBERS:,} files: unpack the network.")


def _printable(name: str) -> str:
    return name.encode(errors="replace").decode().replace("\\", "/").removeprefix("./")


# Zip and tar archives: which file is the network, and which describe its nodes.

NAME = "Archive"
_LITTER = re.compile(
    r"(.*/)?(__macosx/.*|\.[^/.].*|~\$.*|thumbs\.db|desktop\.ini"
    r"|[^/]*(read[-_ ]?me|codebook)[^/]*|(licen[cs]e|copying|citation|changelog)(\.txt)?)"
    r"|.*\.(md|rst|pdf|docx?|odt|rtf|html?|tex|bib|cff|png|jpe?g|gif|svg|eps|r|rmd|py|ipynb|do|sps)",
    re.IGNORECASE,
)
_GRAPHS = {".graphml", ".gexf", ".gml", ".net", ".paj", ".dl", ".gdf", ".vna", ".sif", ".mtx"}
_GRAPHS |= {".cxt", ".cex", ".cyjs", ".tgf", ".graph"}
_TABLES = {".csv", ".tsv", ".xlsx", ".xls", ".ods", ".dta", ".sav"}
_TIE_WORD = r"edge(s|list)?|(?<![a-z])(ties|links?|arcs)|relations?|adjacency"
_NODE_WORD = r"node(s|list)?|vertices|vertex|attr(ibute)?s?|covariates"
_PROBED, _PROBED_BYTES = 12, 2**20


def recognises(content: Content) -> bool:
    return is_archive(content.data, content.suffix)


def read(content: Content, log: ReadLog) -> Network:
    packed = [file for file in members(content.data) if file.data]
    files = [file for file in packed if not _LITTER.fullmatch(file.name)]
    # Beside data, a BibTeX file only says how to cite them.
    files = files or [f for f in packed if f.suffix == ".bib" and not _name(f).startswith(".")]
    entities = [file for file in files if _name(file).startswith("ent.")]
    if any(_name(file).startswith("out.") for file in files):
        files = [file for file in files if not re.match(r"(meta|ent|rel)\.", _name(file))]
    if not files:
        raise InputError("The archive holds no file that could be a network.")
    files.sort(key=_unlikeliness)
    faults = {file.name: _probe(file, log) for file in files[:_PROBED] if len(files) > 1}
    tables = [f for f in files if isinstance(faults.get(f.name), NodeTableError) or _of_nodes(f)]
    networks = [file for file in files if file not in tables] or files
    networks.sort(key=lambda file: faults.get(file.name) is not None)
    chosen, network = _read_part(networks, log)
    if _name(chosen).startswith("out."):
        network = konect.attach(network, entities, chosen, log)
    return _with_tables(network, _tables_of(chosen, tables, networks), log)


def _name(file: Source) -> str:
    return PurePosixPath(file.name).name.lower()


def _of_nodes(file: Source) -> bool:
    named = re.search(rf"({_NODE_WORD})(?![a-z])", _name(file)) and _unlikeliness(file)[0]
    return bool(named and file.suffix != ".json")


def _unlikeliness(file: Source) -> tuple[bool, bool]:
    name = _name(file)
    telling = file.suffix in _GRAPHS or name.startswith("out.") or re.search(_TIE_WORD, name)
    return not telling, file.suffix not in _TABLES | _GRAPHS


def _probe(file: Source, log: ReadLog) -> InputError | None:
    """Why a small file is no network, if it is none."""
    try:
        if len(file.data) <= _PROBED_BYTES and len(file.unpacked()) <= _PROBED_BYTES:
            _read(file, ReadLog(progress=log.progress, asks=False))
    except LimitError:
        return None  # a network, which must be refused and not passed over
    except InputError as error:
        return error
    return None


def _read(file: Source, log: ReadLog) -> Network:
    try:
        content = Content(file.unpacked(), file.suffix, log)
        if recognises(content):
            raise InputError("There is another archive: unpack the outer one first.")
        form = format_of(content)
        log.format = f"{form.NAME} in an archive"
        return form.read(content, log)
    except InputError as error:
        raise type(error)(f"In {quoted(file.name)}, {lowered(str(error))}") from None


def _read_part(files: list[Source], log: ReadLog) -> tuple[Source, Network]:
    """A file may have parts of its own, which are offered as "file: part"."""
    options, names = log.options, [file.name for file in files]
    asked = options.part or ""
    outer = next((n for n in names if asked == n or asked.startswith(f"{n}: ")), None)
    if len(files) == 1 and outer is None:
        log.note(f"Read {quoted(names[0])} from the archive.")
        return files[0], _read(files[0], log)
    known = len(log.guesses)
    try:
        log.options = replace(options, part=outer or options.part)
        file = files[log.choose_part(names, "likely networks in the archive")]
        log.options = replace(options, part=(outer and asked[len(outer) + 2 :]) or None)
        return file, _read(file, log)
    finally:
        log.options = options
        parts = [guess for guess in log.guesses[known:] if guess.option == "part"]
        if len(parts) == 2:
            own, inner = parts
            log.guesses.remove(inner)
            log.guesses[log.guesses.index(own)] = replace(
                own,
                value=f"{own.value}: {inner.value}",
                choices=(
                    *(f"{own.value}: {part}" for part in inner.choices),
                    *(name for name in own.choices if name != own.value),
                ),
            )


def _tables_of(chosen: Source, tables: list[Source], networks: list[Source]) -> list[Source]:
    """Those named like the network, as a-nodes is like a-edges, or else like no other one."""

    def study(file: Source) -> str:
        stem = str(PurePosixPath(file.name).with_name("x").parent / file.title).lower()
        return re.sub(rf"{_TIE_WORD}|{_NODE_WORD}|[-_ .]", "", stem)

    tables = [table for table in tables if table not in networks]
    others = {study(file) for file in networks}
    alike = [table for table in tables if study(table) == study(chosen)]
    return alike or [table for table in tables if study(table) not in others]


def _with_tables(network: Network, tables: list[Source], log: ReadLog) -> Network:
    for mode, table in enumerate(tables[:2], 1):
        try:
            network = attach(network, table, mode, log)
            log.note(f"Took the nodes' attributes from {quoted(table.name)}.")
        except LimitError:
            raise
        except InputError as error:
            log.note(f"Took no attributes from one table. {error}")
    for table in tables[2:_PROBED]:
        log.note(f"Skipped {quoted(table.name)}, as two tables of attributes are the most.")
    return network
