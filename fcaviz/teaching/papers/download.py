"""Fetch data sets from their publishers. A file is kept only if its content checksums are right."""

import io
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import pooch
import requests

from fcaviz import __version__
from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.errors import InputError
from fcaviz.teaching.papers import store
from fcaviz.teaching.papers.datasets import DATASETS, PUBLICATIONS, host_of, mirror, mirrored
from fcaviz.teaching.papers.local_copies import MOST_BYTES, Found, find_data

# One file from one address, within bounds on time and size.

SILENT_SECONDS, WHOLE_SECONDS = 20.0, 120.0


class TransferError(Exception):
    """Its message completes a sentence that begins with the address."""


class Unreachable(TransferError):
    """The server is down or silent, so its other files need not be waited for."""


class _Receiver(io.BytesIO):
    """Pooch's output file and its progress bar in one, since only a write knows its true size."""

    def __init__(self, progress: Progress) -> None:
        super().__init__()
        self.total = 0
        self._progress, self._deadline = progress, time.monotonic() + WHOLE_SECONDS

    def write(self, piece: Any) -> int:
        if max(self.total, self.tell() + len(piece)) > MOST_BYTES:
            raise TransferError("sent a file larger than any of the data sets")
        if time.monotonic() > self._deadline:
            raise Unreachable(f"took more than {WHOLE_SECONDS:g} s")
        self._progress.total = self.total
        self._progress.advance(len(piece))
        return super().write(piece)

    def update(self, _: int = 0) -> None:
        pass

    reset = close = update


def transfer(address: str, progress: Progress) -> bytes:
    receiver = _Receiver(progress)
    download = pooch.HTTPDownloader(
        progressbar=receiver,
        chunk_size=256,  # the deadline and a cancellation are noticed between two pieces
        timeout=SILENT_SECONDS,
        headers={"User-Agent": f"fcaviz/{__version__}"},
    )
    try:
        download(address, receiver, None)
    except (requests.RequestException, ValueError) as error:
        raise _explained(error) from None
    return receiver.getvalue()


def _explained(error: Exception) -> TransferError:
    if isinstance(error, requests.HTTPError) and error.response is not None:
        status = error.response.status_code
        return TransferError(
            f"{'has no such file' if status in (404, 410) else 'refused'} ({status})"
        )
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return TransferError("broke off before the end of the file")
    if isinstance(error, requests.exceptions.SSLError):
        return Unreachable("could not make a secure connection")
    # A stall in mid-file comes as a failed connection.
    if isinstance(error, requests.Timeout) or "timed out" in str(error):
        return Unreachable(f"was silent for {SILENT_SECONDS:g} s")
    if isinstance(error, requests.ConnectionError):
        return Unreachable("could not be reached")
    return TransferError("gave no usable answer")


# Fetch data sets from their publishers. A file is kept only if its content checksums are right.


class Failure(NamedTuple):
    """`cause` completes a sentence that begins with the publisher's address."""

    address: str
    cause: str


Failures = dict[str, list[Failure]]


def missing(found: Found) -> list[str]:
    """A copy known only by its name is still worth fetching."""
    return [
        key for key in PUBLICATIONS if key not in found.copies or not found.copies[key].verified
    ]


def copy_stored(keys: Sequence[str], folder: Path, progress: Progress) -> list[str]:
    """Copy what was fetched before into a folder, and give the data sets that are still wanted."""
    wanted, kept = list(keys), store.store_folder()
    for key in keys:
        for address in PUBLICATIONS[key].addresses:
            with suppress(OSError):
                for path in sorted(kept.glob(f"*{_file_name(address)}")):
                    file = Source(_file_name(address), path.read_bytes())
                    if key in wanted and _holds(file, key, progress):
                        store.save(file, folder)
                        wanted.remove(key)
    return wanted


def download(keys: Sequence[str], folder: Path, progress: Progress | None = None) -> Failures:
    """Fetch into a folder and into the store, and tell of each data set that no address gave."""
    progress = progress or Progress()
    store.prepare(folder)
    failures: Failures = {}
    down: dict[str, str] = {}
    for number, key in enumerate(keys, 1):
        tried = []
        for address in PUBLICATIONS[key].addresses:
            host = host_of(address)
            progress.start(f"Data set {number} of {len(keys)}, {DATASETS[key].title}")
            try:
                if host in down:
                    raise TransferError(down[host])
                _keep(_fetched(address, key, progress), folder)
                break
            except TransferError as error:
                tried.append(Failure(address, f"{error}" + (", at the mirror" if mirror() else "")))
                down |= {host: str(error)} if isinstance(error, Unreachable) else {}
        else:
            failures[key] = tried
    return failures


def _fetched(address: str, key: str, progress: Progress) -> Source:
    file = Source(_file_name(address), transfer(mirrored(address), progress))
    if not _holds(file, key, Progress()):  # a quick look, which should not rename the stage
        raise TransferError("sent a file with the wrong checksum")
    return file


def _holds(file: Source, key: str, progress: Progress) -> bool:
    return key not in missing(find_data([file], progress=progress))


def _keep(file: Source, folder: Path) -> None:
    store.save(file, folder)
    with suppress(InputError):  # the folder that was asked for has it
        if (kept := store.store_folder()).resolve() != folder.resolve():
            store.save(file, kept)


def _file_name(address: str) -> str:
    return address.rpartition("/")[2]
