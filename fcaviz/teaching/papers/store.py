"""The user's own folder of fetched data sets, which the command and the local app share."""

import os
from contextlib import suppress
from itertools import count
from pathlib import Path

from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.errors import InputError
from fcaviz.teaching.papers.local_copies import Found, find_in_folders


def store_folder() -> Path:
    if chosen := os.environ.get("FCAVIZ_DATA"):
        return Path(chosen).expanduser()
    import pooch  # slow to import, and needed by no hosted app

    return pooch.os_cache("fcaviz") / "papers"


def find_stored(folder: Path, progress: Progress | None = None) -> Found:
    """A folder that is not there yet is an empty one."""
    return find_in_folders([folder], progress=progress) if os.path.isdir(folder) else Found()  # noqa: PTH112


def stamp(folder: Path) -> list[tuple[str, int, int]]:
    """Changes when a file in the folder does."""
    with suppress(OSError):
        return sorted((f.name, f.stat().st_size, f.stat().st_mtime_ns) for f in folder.iterdir())
    return []


def prepare(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _unwritable(folder, error) from None


def save(file: Source, folder: Path) -> None:
    """Under its own name, or a numbered one if that is taken: the user's files are never lost."""
    prepare(folder)
    names = (f"{number}-{file.name}" if number > 1 else file.name for number in count(1))
    path = next(folder / name for name in names if not os.path.lexists(folder / name))
    try:
        path.write_bytes(file.data)
    except OSError as error:
        with suppress(OSError):
            path.unlink()
        raise _unwritable(folder, error) from None


def _unwritable(folder: Path, error: OSError) -> InputError:
    cause = "it is a file" if isinstance(error, FileExistsError) else str(error.strerror).lower()
    return InputError(f"Cannot write to the folder {str(folder)!r}: {cause}.")
