"""`python3 -m tests` sets itself up and runs every test, or with `--quick` those of `QUICK`.

Other arguments go to pytest.
"""

import os
import signal
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036  # before any import that an old Python cannot read
    sys.exit("fcaviz needs Python 3.11 or later, and this is " + sys.version.split()[0] + ".")

from fcaviz._base.bootstrap import run_module

# From a file to a page, once through each layer.
QUICK = [
    "io/test_small_inputs.py",
    "io/test_tricky_files.py",
    "io/test_round_trip.py",
    "app/test_steps.py",
    "app/test_workspace.py",
    "app/test_kinds.py",
    "lattice/test_lattice.py",
    "engine/test_cliques.py",
    "rankings/test_contract.py",
    "rankings/test_classical.py",
    "evidence/test_groups.py",
    "draw/test_hasse.py",
    "test_docs.py",
]

arguments = [word for word in sys.argv[1:] if word != "--quick"]
if "--quick" in sys.argv:
    arguments += [str(Path(__file__).parent / file) for file in QUICK]

# What users run. The tests of the uncompiled way choose it for themselves.
os.environ.setdefault("FCAVIZ_KERNELS", "compiled")
# The tests start Python some hundred times, and each start would compile pandas anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# A shell's background job ignores Ctrl-C, and so would the programs that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)
run_module("pytest", "--numprocesses=2", "--dist=worksteal", *arguments, extra="dev")
