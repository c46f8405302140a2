"""Numba's side of a kernel: its cache, and a compiler that runs only where it is told to.

All that leans on more than numba's public interface is here, and is skipped if it has gone.
"""

import contextlib
import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any

import numba

from fcaviz._base.progress import current_progress

TUNING = ("_nrt", "no_cpython_wrapper", "no_cfunc_wrapper", "forceinline")  # they alter no result

Signature = tuple[Any, ...]

_ours: set[int] = set()
_compilations: dict[tuple[int, Signature], Future[None]] = {}
_thread = threading.local()


class NotCompiled(Exception):
    """Numba found nothing in its cache, and was about to compile."""


class CannotCompile(Exception):
    """Numba rejects the kernel, as a release later than ours might."""


def _refuse_to_compile() -> None:
    from numba.core import event

    class Refusal(event.Listener):
        def on_start(self, started: Any) -> None:
            if id(started.data.get("dispatcher")) in _ours and not hasattr(_thread, "compiles"):
                raise NotCompiled

        def on_end(self, ended: Any) -> None:
            pass

    event.register("numba:compile", Refusal())


with contextlib.suppress(Exception):  # without it, each kernel compiles on its first call
    _refuse_to_compile()


def _known(option: str) -> bool:
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return False
    return hasattr(CPUTargetOptions, option)


def dispatcher(function: Callable[..., Any], literals: bool = True, **options: Any) -> Any:
    """Without `literals`, a constant argument does not make numba compile one more version."""
    options = {name: value for name, value in options.items() if name not in TUNING or _known(name)}
    options = {"nogil": True, "error_model": "numpy", **options}
    try:
        made = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # a read-only install with no home folder
        made = numba.njit(**options)(function)
    if not literals and (typed := getattr(made, "get_call_template", None)):
        plain = numba.types.unliteral
        made.get_call_template = lambda args, *more: typed(tuple(map(plain, args)), *more)
    _ours.add(id(made))
    return made


def signature_of(args: tuple[Any, ...]) -> Signature:
    return tuple(map(numba.typeof, args))


def may_be_cached(made: Any) -> bool:
    """By the names of the cache's files. Asking numba first takes it a second to get ready."""
    try:
        stamp = made.py_func.__qualname__.rpartition(".")[2]
        return any(Path(made.stats.cache_path).glob(f"*{stamp}*"))
    except (AttributeError, TypeError):
        return True


def load(made: Any, signature: Signature) -> bool:
    """Whether the cache has this version. It is not asked while the compiler holds numba's lock."""
    if not all(compilation.done() for compilation in list(_compilations.values())):
        return False
    try:
        made.compile(signature)
    except NotCompiled:
        return False
    return True


def compile_and_wait(made: Any, signature: Signature, likely_seconds: float) -> None:
    """The compiler has a thread of its own, so that the waiting one can be cancelled."""
    mine: Future[None] = Future()
    compilation = _compilations.setdefault((id(made), signature), mine)

    def work() -> None:
        _thread.compiles = True
        try:
            made.compile(signature)
            mine.set_result(None)
        except BaseException as error:
            mine.set_exception(error)

    if compilation is mine:
        threading.Thread(target=work, name="fcaviz-compiler", daemon=True).start()
    progress, started = current_progress(), time.monotonic()
    try:
        while wait([compilation], timeout=0.1).not_done:
            progress.check()
            progress.compiling = 1 - math.exp(-2 * (time.monotonic() - started) / likely_seconds)
    finally:
        progress.compiling = None
    if error := compilation.exception():
        raise CannotCompile(f"numba {numba.__version__} cannot compile {made.__name__}") from error
