"""The `@kernel` decorator: one text, which runs compiled or, until it is compiled, as it stands."""

import contextlib
import functools
import hashlib
import inspect
import math
import os
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

import numba
import numpy as np

from fcaviz._base.kernels import compiled, uncompiled
from fcaviz._base.precompile import at_work, start_in_background
from fcaviz.errors import Cancelled

# A kernel that has run uncompiled for so long waits for the compiler instead. While another process
# is compiling, the first limit holds for one call and the second for all together.
UNCOMPILED_SECONDS, WHILE_COMPILING_SECONDS = 2.0, 5.0
UNCOMPILED_BYTES = 4 << 20  # of arguments, scratch space included
CACHE_LOOK_SECONDS = 0.25  # between two looks at whether another process has compiled it
BYTECODE_PER_SECOND = 1500  # roughly what the compiler gets through, for the progress bar

_building = threading.RLock()


class Kernel:
    """Each way runs a copy of the function, whose global names lead to callees of the same way."""

    def __init__(self, function: Any, options: dict[str, Any]) -> None:
        functools.update_wrapper(self, function)
        self.function, self.options = function, options
        self._ways: dict[str, Any] = {}
        self._ready: Any = None
        # Threads take turns until it is compiled: an uncompiled run writes shared counters late.
        self._turn = threading.Lock()
        self._spent = math.inf if options.get("fastmath") else 0.0
        self._looked = -math.inf

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if kwargs or len(args) < self.function.__code__.co_argcount:
            bound = inspect.signature(self.function).bind(*args, **kwargs)
            bound.apply_defaults()
            args = bound.args
        if self._ready is not None:
            try:
                return self._ready(*args)
            except compiled.NotCompiled:  # for these types of argument
                pass
        forced = os.environ.get("FCAVIZ_KERNELS")
        with self._turn:
            if forced == "uncompiled":
                return self.run_uncompiled(args)
            if forced != "compiled" and self._ready is None and not self._is_cached(args):
                start_in_background()
                for result in self._attempt(args):
                    return result
            self._spent = math.inf
        try:
            return self.run_compiled(args)
        except compiled.CannotCompile as error:
            if forced == "compiled" or self._ready is not None:
                raise
            warnings.warn(f"{error}, so it runs far slower.", RuntimeWarning, stacklevel=1)
            with self._turn:
                return self.run_uncompiled(args)

    def run_uncompiled(self, args: tuple[Any, ...], seconds: float = math.inf) -> Any:
        return uncompiled.run(self.way("uncompiled"), args, seconds)

    def run_compiled(self, args: tuple[Any, ...]) -> Any:
        dispatcher, signature = self.way("compiled"), compiled.signature_of(args)
        if signature not in dispatcher.signatures and not compiled.load(dispatcher, signature):
            size = sum(len(part.function.__code__.co_code) for part in self.reach())
            compiled.compile_and_wait(dispatcher, signature, 1 + size / BYTECODE_PER_SECOND)
        with self._turn:
            self._ready = dispatcher
        return dispatcher(*args)

    def _is_cached(self, args: tuple[Any, ...]) -> bool:
        if time.monotonic() < self._looked + CACHE_LOOK_SECONDS:
            return False
        made = self.way("compiled")
        found = compiled.may_be_cached(made) and compiled.load(made, compiled.signature_of(args))
        self._looked = -math.inf if found else time.monotonic()
        return found

    def _attempt(self, args: tuple[Any, ...]) -> list[Any]:
        """The result of an uncompiled run, in a list; or nothing, with the arguments untouched."""
        size = sum(array.nbytes for array in uncompiled.memory_of(args))
        left = (WHILE_COMPILING_SECONDS if at_work() else UNCOMPILED_SECONDS) - self._spent
        if left <= 0 or size > UNCOMPILED_BYTES:
            return []
        started = time.thread_time()
        try:
            return [self.run_uncompiled(args, min(left, UNCOMPILED_SECONDS))]
        except Cancelled:
            raise
        except Exception:  # too slow, or not imitated; a true fault will show when compiled
            return []
        finally:
            self._spent += time.thread_time() - started

    def way(self, way: str) -> Any:
        """The function that runs "compiled" or "uncompiled", and that callers of that way call."""
        with _building:
            if way not in self._ways:
                old, names = self.function, dict(self.function.__globals__)
                new = FunctionType(old.__code__, names, None, old.__defaults__, old.__closure__)
                if way == "compiled":
                    new.__qualname__ = f"{old.__qualname__}_{self._stamp()}"
                    self._ways[way] = compiled.dispatcher(new, **self.options)
                else:
                    self._ways[way] = new
                    names |= uncompiled.BUILT_INS
                for name, value in self.uses().items():
                    if isinstance(value, Kernel):
                        names[name] = value.way(way)
                    elif way == "uncompiled":
                        names[name] = None
                        with contextlib.suppress(KeyError):  # a type that is not imitated
                            names[name] = uncompiled.stand_in(value)
            return self._ways[way]

    def uses(self) -> dict[str, Any]:
        """The globals that it names."""
        known = self.function.__globals__
        return {name: known[name] for name in _names(self.function.__code__) if name in known}

    def reach(self) -> list["Kernel"]:
        """Itself and all that it calls, however indirectly."""
        found = [self]
        for caller in found:
            found += [k for k in caller.uses().values() if isinstance(k, Kernel) and k not in found]
        return found

    def _stamp(self) -> str:
        """Numba checks only a kernel's own file, and would keep an old callee after an upgrade."""
        facts: list[Any] = []
        for part in self.reach():
            facts += [_file_hash(part.function.__code__.co_filename), part.options]
            for value in part.uses().values():
                if isinstance(value, int | float | np.generic | np.ndarray):
                    facts.append(np.asarray(value).tolist())
                elif isinstance(value, FunctionType):
                    facts.append(_file_hash(value.__code__.co_filename))
                elif isinstance(value, tuple | type):
                    facts.append(getattr(value, "_fields", None) or repr(value))
        return hashlib.sha256(repr(facts).encode()).hexdigest()[:8]


class Instruction(Kernel):
    """A numba intrinsic, and the plain function that stands for it in uncompiled kernels."""

    def __init__(self, typer: Callable[..., Any], plain: Callable[..., Any]) -> None:
        super().__init__(typer, {})
        self._ways = {"compiled": numba.extending.intrinsic(typer), "uncompiled": plain}


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names(inner)


@functools.cache
def _file_hash(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def kernel(function: Callable[..., Any] | None = None, **options: Any) -> Any:
    """Run compiled, without the GIL, from numba's cache; `options` are those of `numba.njit`.

    What is not in the cache yet runs uncompiled if that is quick, and else waits for the compiler.
    Never pass `parallel=True`: numba's fallback threading layer aborts a threaded server.
    """
    return Kernel(function, options) if function else lambda later: Kernel(later, options)


def instruction(plain: Callable[..., Any]) -> Callable[[Callable[..., Any]], Any]:
    """As `numba.extending.intrinsic`, given what the instruction does in plain Python."""
    return lambda typer: Instruction(typer, plain)
