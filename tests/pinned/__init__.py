"""Seeded cases that the table of laws lacks, each a function of a Generator.

A module lists in PINNED those whose bits are the same everywhere, and in NEAR those that pass
through a user's function, SciPy, libm or BLAS. A name starts with the class or function that the
case tries, and has the method among its words. pins.json records these and the table's cases.
"""

import importlib
import pkgutil

_MODULES = [importlib.import_module(f"{__name__}.{m.name}") for m in pkgutil.iter_modules(__path__)]
PINNED = [case for module in _MODULES for case in getattr(module, "PINNED", {}).items()]
NEAR = [case for module in _MODULES for case in getattr(module, "NEAR", {}).items()]
