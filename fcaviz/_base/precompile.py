"""The process that compiles the kernels in the background, and how long it lives.

It has a process of its own because compiling holds the GIL. It outlives a program that ends
normally, so that the next start finds the kernels, and ends with one that is stopped.
"""

import atexit
import contextlib
import os
import signal
import subprocess
import sys
import threading
import warnings
from typing import NoReturn

from fcaviz._base.host import MB, memory_limit
from fcaviz._base.locks import hold_lock

GO_ON = b"."
ROOM_FOR_TWO = 2000 * MB  # with less, a second process could end the first

_children: list["subprocess.Popen[bytes]"] = []
_once = threading.Lock()


def start_in_background() -> None:
    """At most once in a program's life. `FCAVIZ_WARM_UP=0` turns it off, as does little memory."""
    if os.environ.get("FCAVIZ_WARM_UP") == "0" or not _once.acquire(blocking=False):
        return
    if (memory_limit() or ROOM_FOR_TWO) < ROOM_FOR_TWO:
        return
    with contextlib.suppress(OSError, TypeError):  # an embedded Python has no executable
        child = subprocess.Popen(
            [sys.executable, "-P", "-m", "fcaviz.warmup", "--behind"],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,  # or a pipeline that reads the program would wait for it
            creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0),
        )
        _children.append(child)
        threading.Thread(target=child.wait, daemon=True).start()


def at_work() -> bool:
    return any(child.returncode is None for child in _children)


def end_at_once(status: int) -> NoReturn:
    """End this program and its compiler. A tidy exit would wait for every thread at work."""
    for child in _children:
        child.kill()
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(OSError, ValueError):
            stream.flush()
    os._exit(status)


@atexit.register
def _let_go() -> None:
    for child in _children:
        assert child.stdin is not None
        with contextlib.suppress(OSError), child.stdin:
            child.stdin.write(GO_ON)
        warnings.filterwarnings("ignore", f"subprocess {child.pid} ", ResourceWarning)


def become_the_background() -> None:
    """In the child: exit if another is at work, and later if the parent dies without a word."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if not hold_lock(__file__):
        sys.exit()
    if hasattr(os, "nice"):
        os.nice(19)

    def watch() -> None:
        if os.read(0, 1) != GO_ON:
            os._exit(0)

    threading.Thread(target=watch, daemon=True).start()
