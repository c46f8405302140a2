"""A file's name and bytes, from disk, an upload or the clipboard."""

import gzip
import io
import os
import zlib
from dataclasses import dataclass, field
from pathlib import Path, PurePath

from fcaviz.errors import InputError
from fcaviz.io import limits
from fcaviz.io.phrases import quoted

_SIGNATURES = {
    "an image": (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"),
    "a PDF document": (b"%PDF-",),
    "an archive to unpack first": (b"BZh91AY", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a"),
}


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes = field(repr=False)

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> "Source":
        path = Path(path)
        try:
            limits.check_bytes(path.stat().st_size)
            with path.open("rb") as file:  # a pipe or a device has no size
                data = file.read() if path.is_file() else file.read(limits.MAX_BYTES + 1)
            return cls(path.name, data)
        except OSError as error:
            cause = (error.strerror or "it cannot be read").lower()
            raise InputError(f"Cannot open {quoted(str(path), 200)}: {cause}.") from None

    @property
    def _plain_name(self) -> PurePath:
        return PurePath(self.name[:-3] if self.name.lower().endswith(".gz") else self.name)

    @property
    def suffix(self) -> str:
        return self._plain_name.suffix.lower()

    @property
    def title(self) -> str:
        name = self._plain_name  # KONECT calls its files out.NAME
        return name.name.removeprefix("out.") if name.stem == "out" else name.stem or "Network"

    def unpacked(self) -> bytes:
        """The content, gunzipped if need be. What is plainly no network is refused."""
        data = self.data
        limits.check_bytes(len(data))
        if data.startswith(b"\x1f\x8b"):
            data = _gunzip(data)
        if data[257:263] in (b"ustar\0", b"ustar "):
            raise InputError("The file is a tar archive: unpack it, and open the network inside.")
        for what, signatures in _SIGNATURES.items():
            if data.startswith(signatures):
                raise InputError(f"The file is {what}, not a network.")
        return data


def _gunzip(data: bytes) -> bytes:
    try:
        with gzip.open(io.BytesIO(data)) as file:
            size = 0
            while piece := file.read(2**20):  # measure first, and keep nothing of a bomb
                size += len(piece)
                limits.check_bytes(size, unpacked=True)
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error):
        raise InputError("The gzip file is damaged or cut off.") from None
