"""One process at a time, by a lock that the system drops however its holder ends."""

import os
import sys


def hold_lock(file: str) -> bool:
    """Take the lock on a file until this process ends. False if another process has it.

    The file is only read, so a module can use its own.
    """
    handle = os.open(file, os.O_RDONLY)
    try:
        if sys.platform == "win32":
            import msvcrt

            os.lseek(handle, 1 << 20, os.SEEK_SET)  # past the end, so that it stays readable
            msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:  # a network drive may have no locks
        pass
    return True
