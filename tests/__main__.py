"""`python3 -m tests` sets itself up and runs every test. Other arguments go to pytest."""

import sys

from fcaviz.bootstrap import run_module

run_module("pytest", "--numprocesses=2", "--dist=worksteal", *sys.argv[1:], extra="dev")
