"""rvcore in Numba code. Only `_drop_in/joining.py` imports this, so Numba stays optional."""

from numba.core.registry import cpu_target

from rvcore._numba import calls, direct, distributions, keyed, module, parallel, samplers, storage

__all__ = ["calls", "direct", "distributions", "keyed", "module", "parallel", "samplers", "storage"]

# A global can bring this package in while Numba is already compiling.
cpu_target.typing_context.refresh()
cpu_target.target_context.refresh()
