"""What the machine that runs the app allows: whose files it has, its memory and its cores."""

import contextlib
import ipaddress
import math
import os
import sys
import threading
from collections.abc import Iterator
from functools import cache
from pathlib import Path, PurePosixPath

MB = 2**20

# Only `fcaviz app` sets this, in its own process. No variable, link or file can.
STARTED_LOCALLY = threading.Event()


def is_loopback(host: str | None) -> bool:
    try:
        return ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return host == "localhost"


@cache
def memory_limit() -> int | None:
    """The bytes that a container or `ulimit` allows, if either sets a bound."""
    return min([*container_limits(Path("/")), *_process_limits()], default=None)


def memory_share(most: int, part: float, reserved: int = 0) -> int:
    """`most` bytes, or under a limit that part of what it leaves beyond `reserved`."""
    limit = memory_limit()
    return most if limit is None else min(most, int(part * max(limit - reserved, limit / 4)))


@cache
def core_count() -> int:
    """A container sees every core of its machine, whatever its share of them."""
    seen = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min([seen, *container_cores(Path("/"))])


def container_limits(root: Path) -> Iterator[int]:
    """No limit reads "max", or about 2^63."""
    for (limit,) in _settings(root, "memory", "memory.max", "memory.limit_in_bytes"):
        if limit < 2**60:
            yield limit


def container_cores(root: Path) -> Iterator[int]:
    for quota, period in _settings(root, "cpu", "cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"):
        if quota > 0:
            yield math.ceil(quota / period)


def _settings(root: Path, controller: str, new: str, *old: str) -> Iterator[list[int]]:
    """Of this process's control group and those above it, in either version of the interface."""
    try:
        memberships = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return
    for _, controllers, path in (line.split(":", 2) for line in memberships):
        if controllers and controller not in controllers.split(","):
            continue
        tree, files = (controller, old) if controllers else ("", (new,))
        group = PurePosixPath(path.lstrip("/"))
        for level in (group, *group.parents):  # a container sees its own group as the top
            folder = root / "sys/fs/cgroup" / tree / level
            with contextlib.suppress(OSError, ValueError):
                yield [int(word) for file in files for word in (folder / file).read_text().split()]


def _process_limits() -> Iterator[int]:
    if sys.platform == "linux":
        import resource

        for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield limit
