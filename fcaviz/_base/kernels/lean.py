"""Kernels that allocate nothing. Numba counts no references in them, and compiles them sooner."""

from fcaviz._base.kernels import kernel

_HELPER = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "literals": False}

entry = kernel(_nrt=False)  # the only kind that Python may call
routine = kernel(None, **_HELPER)
# Inlined by LLVM, so a width of one word removes its loops.
step = kernel(None, forceinline=True, **_HELPER)
# For a single caller: pasted in, and so optimised only once.
passage = kernel(None, inline="always", **_HELPER)
