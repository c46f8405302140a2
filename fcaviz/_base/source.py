"""A file's name and bytes, from disk, a file object, an upload or the clipboard."""

import bz2
import gzip
import io
import lzma
import os
import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import IO, Any

from fcaviz._base import limits
from fcaviz.errors import InputError, quoted

_SIGNATURES = {
    "an image": (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"),
    "a PDF document": (b"%PDF-",),
    "an archive to unpack first": (b"7z\xbc\xaf", b"Rar!\x1a"),
}
_PACKERS: dict[str, tuple[bytes, Callable[..., Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh\d(1AY&SY|\x17rE8P)", bz2.open),
    "xz": (rb"\xfd7zXZ", lzma.open),
}


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes = field(repr=False)
    encoding: str | None = None  # known, if the data came as text

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> "Source":
        if isinstance(path, str) and re.match(r"(https?|ftp)://", path):
            raise InputError(f"{quoted(path, 200)} is an address: download the file first.")
        path = Path(os.path.expanduser(path))  # noqa: PTH111, as pathlib's fails on a file "~x"
        try:
            limits.check_bytes(path.stat().st_size)
            with path.open("rb") as file:  # a pipe or a device has no size
                data = file.read() if path.is_file() else file.read(limits.MAX_BYTES + 1)
            return cls(path.name, data)
        except InputError:
            raise
        except (OSError, ValueError) as error:
            cause = (getattr(error, "strerror", None) or "it cannot be read").lower()
            raise InputError(f"Cannot open {quoted(str(path), 200)}: {cause}.") from None

    @classmethod
    def read(cls, file: IO[str] | IO[bytes]) -> "Source":
        """What is left of an open file, which stays open."""
        name = getattr(file, "name", "")
        name = PurePath(name).name if isinstance(name, str | os.PathLike) else ""
        try:
            data = file.read(limits.MAX_BYTES + 1)
        except UnicodeError:
            raise InputError(
                'The file is not text in the encoding that it was opened with: open it with "rb".'
            ) from None
        except (OSError, ValueError, EOFError):
            raise InputError("The file object is closed, or cannot be read.") from None
        if isinstance(data, str):
            return cls(name, data.encode(errors="replace"), "utf-8")
        return cls(name, bytes(data))

    @property
    def _plain_name(self) -> PurePath:
        return PurePath(re.sub(r"(?i)\.(gz|bz2|xz)$", "", self.name))

    @property
    def suffix(self) -> str:
        return self._plain_name.suffix.lower()

    @property
    def title(self) -> str:
        name = self._plain_name  # KONECT calls its files out.NAME, in download.tsv.NAME.tar.bz2
        stem = name.name.removeprefix("out.") if name.stem == "out" else name.stem
        return stem.removeprefix("download.tsv.") or "Network"

    def unpacked(self) -> bytes:
        """The content, decompressed if need be. What is plainly no network is refused."""
        data = self.data
        limits.check_bytes(len(data))
        for packer, (signature, opener) in _PACKERS.items():
            if re.match(signature, data):
                data = _decompressed(data, packer, opener)
        for what, signatures in _SIGNATURES.items():
            if data.startswith(signatures):
                raise InputError(f"The file is {what}, not a network.")
        return data


def _decompressed(data: bytes, packer: str, opener: Callable[..., Any]) -> bytes:
    try:
        with opener(io.BytesIO(data)) as file:
            size = 0
            while piece := file.read(2**20):  # measure first, and keep nothing of a bomb
                size += len(piece)
                limits.check_bytes(size, unpacked=True)
            file.seek(0)
            return file.read()
    except (OSError, EOFError, MemoryError, zlib.error, lzma.LZMAError):
        raise InputError(f"The {packer} file is damaged or cut off.") from None
