"""Sets up a fresh clone: a private environment in `.venv`, made on first use and mended after.

This runs before anything is installed, so it imports only the standard library.
"""

import contextlib
import hashlib
import os
import re
import shutil
import signal
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import NoReturn

from fcaviz._base.locks import hold_lock

ROOT = Path(__file__).resolve().parents[2]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED = ENVIRONMENT / "installing"
LEAST_PYTHON = (3, 11)
# Building these takes an hour and a C++ or Rust compiler, so pip must take a wheel or give up.
WHEELS_ONLY = ("llvmlite", "numba", "numpy", "pandas", "pyarrow", "python-calamine", "scipy")


def run_module(module: str, *arguments: str, extra: str = "") -> NoReturn:
    """Install what is missing, with an optional dependency group, then run `python -m module`."""
    try:
        _prepare(extra)
    except KeyboardInterrupt:
        print("fcaviz: Cancelled. The next start installs it afresh.", file=sys.stderr)
        sys.exit(130)
    except OSError as error:
        sys.exit(f"fcaviz: {ENVIRONMENT} cannot be written: {error.strerror}.")
    command = [str(PYTHON), "-m", module, *arguments]
    if os.name == "nt":  # its exec returns to the prompt while the child still runs
        signal.signal(signal.SIGINT, lambda *_: None)  # the child hears Ctrl-C too
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


def _prepare(extra: str) -> None:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'app'}"
    fault = _fault() if os.path.lexists(ENVIRONMENT) else None
    if not fault and stamp.exists() and stamp.read_text() == wanted:
        return
    if not hold_lock(__file__):
        sys.exit("fcaviz: Another start is installing it right now: wait for that one.")
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    if fault:
        print(f"Rebuilding {ENVIRONMENT}, because {fault}.", file=sys.stderr)
        _remove()
    print(f"Installing fcaviz and its dependencies into {ENVIRONMENT} ...", file=sys.stderr)
    fresh = not ENVIRONMENT.exists()
    try:
        ENVIRONMENT.mkdir(exist_ok=True)
        UNFINISHED.touch()
        failure = _install(f"{ROOT}[{extra}]" if extra else str(ROOT), fresh)
        UNFINISHED.unlink()  # a pip that fails by itself has undone its step
        if failure:
            sys.exit(f"fcaviz: {failure}")
    except BaseException:
        if fresh:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            _remove()
        raise
    stamp.write_text(wanted)


def _fault() -> str | None:
    """Why the environment that is there cannot be used."""
    if UNFINISHED.exists():
        return "its installation was cut short"
    try:
        ask = [str(PYTHON), "-I", "-S", "-c", "import sys; print(*sys.version_info[:2], sep='.')"]
        version = subprocess.check_output(ask, text=True, stderr=subprocess.DEVNULL).strip()
    except (OSError, subprocess.CalledProcessError):
        return "its Python is gone"
    if tuple(map(int, version.split("."))) < LEAST_PYTHON:
        return f"it has Python {version}"
    settings = ENVIRONMENT / "pyvenv.cfg"  # conda writes none
    made = settings.read_text(encoding="utf-8", errors="replace") if settings.exists() else ""
    if made and not re.search(rf"^version\w* = {re.escape(version)}\b", made, re.MULTILINE):
        return f"its Python has changed to {version}"
    command = re.search(r"^command = .*", made, re.MULTILINE)  # ends with where it was made
    if command and not any(str(at) in command[0] for at in (ENVIRONMENT, ENVIRONMENT.resolve())):
        return "its folder has moved"
    return None


def _remove() -> None:
    if ENVIRONMENT.is_symlink() or ENVIRONMENT.is_file():
        ENVIRONMENT.unlink()
    elif ENVIRONMENT.exists():
        PYTHON.unlink(missing_ok=True)  # first, in case this is cut short
        shutil.rmtree(ENVIRONMENT)


def _install(target: str, fresh: bool) -> str | None:
    """A sentence on what went wrong, if anything did."""
    python, steps = str(PYTHON), []
    if fresh:  # this Python may itself be that of the environment that was just removed
        base = getattr(sys, "_base_executable", sys.executable)
        steps.append([base, "-m", "venv", str(ENVIRONMENT)])
    elif not any(PYTHON.parent.glob("pip*")):
        steps.append([python, "-m", "ensurepip"])
    if any(_complaint(step) for step in steps):
        return "This Python cannot make an environment. On Debian or Ubuntu, install python3-venv."
    # Compiling every module of every dependency would double the wait.
    pip = [python, "-m", "pip", "install", "--quiet", "--no-compile", "--disable-pip-version-check"]
    said = _complaint([*pip, "--only-binary", ",".join(WHEELS_ONLY), "--editable", target])
    if said is None:
        return None
    lacking = re.search(r"No matching distribution found for ([\w-]+)", said)
    if lacking and lacking[1] in WHEELS_ONLY and "Retrying" not in said:
        return _no_wheel(lacking[1])
    print(said.strip(), file=sys.stderr)
    return "The installation failed, as pip says above. The first start needs the internet."


def _no_wheel(package: str) -> str:
    system, python = sysconfig.get_platform(), sysconfig.get_python_version()
    advice = "the 64-bit Intel (x64) Python, which Windows runs too"
    if system != "win-arm64":
        advice = "a 64-bit Python from 3.11 to 3.13"
    return f"{package} has no ready-made build for Python {python} on {system}: use {advice}."


def _complaint(command: list[str]) -> str | None:
    """What a command printed, if it failed. Ctrl-C ends it and its children without a word."""
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        subprocess.Popen(
            command,
            env={**os.environ, "TMPDIR": scratch},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
            start_new_session=True,
        ) as process,
    ):
        try:
            said = process.communicate()[0]
        except KeyboardInterrupt:
            with contextlib.suppress(OSError):
                process.kill() if os.name == "nt" else os.killpg(process.pid, signal.SIGKILL)
            process.wait()
            raise
    return (said or "It gave no reason.") if process.returncode else None
