"""`fcaviz app`: serve the web app."""

import argparse
import contextlib
import os
import runpy
import socket
import sys
import threading
import time

from fcaviz._base.host import STARTED_LOCALLY, is_loopback
from fcaviz._base.paths import APP_ROOT
from fcaviz._base.precompile import end_at_once, start_in_background
from fcaviz.cli.common import add_file_arguments, read_with_log
from fcaviz.errors import InputError

FIRST_PORT, PORTS_TRIED = 8501, 100
EVERYWHERE = ("0.0.0.0", "::")


def configure_app(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser, optional=True)
    parser.add_argument("--port", type=int, metavar="N", help="default: the first free from 8501")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--address", default="localhost", help="where to listen; 0.0.0.0 serves a class"
    )
    parser.add_argument(
        "--hosted",
        action="store_true",
        help="treat visitors on this machine as strangers too, as behind a proxy or a tunnel",
    )


def run_app(args: argparse.Namespace) -> None:
    port = _free_port(args.address, args.port)
    if args.file:
        from fcaviz.io.request import SERVED

        SERVED[:] = [read_with_log(args)]  # the server is this same process
    options = {"address": args.address, "port": port, "headless": args.no_browser}
    flags = [f"--server.{name}={value}" for name, value in options.items()]
    if is_loopback(args.address) and not args.hosted:
        STARTED_LOCALLY.set()
    else:
        flags.append("--client.showErrorDetails=type")  # a traceback quotes the server's files
    sys.argv = ["streamlit", "run", str(APP_ROOT / "app.py"), *flags]
    threading.Thread(target=_announce, args=(args.address, port), daemon=True).start()
    start_in_background()
    try:
        runpy.run_module("streamlit", run_name="__main__")
    except SystemExit as stopped:
        end_at_once(1 if stopped.code else 0)


def _free_port(address: str, asked: int | None) -> int:
    usual = os.environ.get("STREAMLIT_SERVER_PORT", "")
    first = asked or (int(usual) if usual.isdecimal() else FIRST_PORT)
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    for port in range(first, first + (1 if asked else PORTS_TRIED)):
        with contextlib.suppress(OSError, OverflowError):
            socket.create_server((address, port), family=family).close()
            return port
    raise InputError(f"Port {first} is not free on {address}: choose another.")


def _announce(address: str, port: int) -> None:
    """Once the server answers."""
    host = "localhost" if address in EVERYWHERE else address
    while True:
        with contextlib.suppress(OSError), socket.create_connection((host, port), timeout=1):
            break
        time.sleep(0.1)
    host = f"[{host}]" if ":" in host else host
    others = (
        f", and for others http://{socket.gethostname()}:{port}" if address in EVERYWHERE else ""
    )
    print(f"fcaviz is at http://{host}:{port}{others} (Ctrl-C stops it)", flush=True)
