"""Teaches Numba about rvcore, in a program that has imported both.

Whichever comes second does it: `_rvcore_numba.py` when Numba first compiles, and these otherwise.
"""

import importlib
import inspect
import sys
import warnings
from typing import Any

_has_joined = False


def join_numba() -> None:
    global _has_joined
    if _has_joined or not sys.modules.get("numba"):
        return
    _has_joined = True
    try:
        importlib.import_module("rvcore._numba")
    except Exception as error:
        # The program may use the two apart.
        message = f"rvcore cannot draw in code that this version of Numba compiles: {error!r}"
        warnings.warn(message, RuntimeWarning, stacklevel=2)


class NumbaType:
    """A class's `_numba_type_`, which Numba asks an argument for. Joining replaces it."""

    def __get__(self, owner: Any, kind: type) -> Any:
        if owner is not None:
            join_numba()
        if inspect.getattr_static(kind, "_numba_type_") is self:
            raise AttributeError("_numba_type_ exists once Numba is imported")
        return owner._numba_type_
