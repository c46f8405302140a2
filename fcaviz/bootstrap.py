"""Sets up a fresh clone: a private environment in `.venv`, made on first use.

This runs before anything is installed, so it imports only the standard library.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run_module(module: str, *arguments: str, extra: str = "") -> NoReturn:
    """Install what is missing, with an optional dependency group, then run `python -m module`."""
    _install(extra)
    command = [str(PYTHON), "-m", module, *arguments]
    if os.name == "nt":  # its exec returns to the prompt while the child still runs
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


def _install(extra: str) -> None:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'app'}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing fcaviz and its dependencies into {ENVIRONMENT} ...", file=sys.stderr)
    target = f"{ROOT}[{extra}]" if extra else str(ROOT)
    try:
        if not any(PYTHON.parent.glob("pip*")):
            venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
        # Compiling every module of every dependency would double the wait.
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--no-compile"]
        subprocess.run([*pip, "--disable-pip-version-check", "--editable", target], check=True)
    except (OSError, subprocess.CalledProcessError):
        sys.exit(
            "fcaviz: The installation failed: it needs Python 3.11 or later with venv and pip."
        )
    stamp.write_text(wanted)
