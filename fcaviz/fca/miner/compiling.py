"""How this package's functions are compiled: a few cached entries, and the helpers behind them."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba import types

from fcaviz.kernels import kernel

_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_STAMP = hashlib.sha256(_SOURCES).digest()


def entry(function: Callable[..., Any]) -> Any:
    """A kernel that Python calls. It allocates nothing, so numba counts no references.

    Numba keeps a cached kernel until its own file changes. With raw pointers, an old helper inside
    it would write past its arrays, so here a change to any file of the package counts.
    """
    compiled = kernel(function, _nrt=False)
    with suppress(AttributeError):  # where there is no cache
        compiled._cache._cache_file._source_stamp = _STAMP
    return compiled


def _helper(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    def decorate(function: Callable[..., Any]) -> Any:
        bare = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
        compiled: Any = numba.njit(error_model="numpy", **bare, **options)(function)
        typed = compiled.get_call_template
        # Numba would compile once more for every literal argument.
        compiled.get_call_template = lambda args, kws: typed(tuple(map(types.unliteral, args)), kws)
        return compiled

    return decorate


routine = _helper()
step = _helper(forceinline=True)  # inlined by LLVM, so a width of one word removes its loops
passage = _helper(inline="always")  # for a single caller: pasted in, and so optimised only once
