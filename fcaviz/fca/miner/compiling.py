"""How this package's functions are compiled. None allocates, so numba counts no references."""

from collections.abc import Callable
from typing import Any

from numba import types

from fcaviz.kernels import kernel


def _helper(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    def decorate(function: Callable[..., Any]) -> Any:
        compiled = kernel(
            function, _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, **options
        )
        typed = compiled.get_call_template
        # Numba would compile once more for every literal argument.
        compiled.get_call_template = lambda args, kws: typed(tuple(map(types.unliteral, args)), kws)
        return compiled

    return decorate


entry = kernel(_nrt=False)  # the only kind that Python may call
routine = _helper()
step = _helper(forceinline=True)  # inlined by LLVM, so a width of one word removes its loops
passage = _helper(inline="always")  # for a single caller: pasted in, and so optimised only once
