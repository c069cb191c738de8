"""rvcore's laws as the distributions of Ciw, salabim and sim-tools.

Each of the modules ``ciw``, ``salabim`` and ``sim_tools`` has one function, ``adapt``, and imports
its simulator on first use. SimPy needs no adapter: ``yield env.timeout(draw())``.
"""

from importlib import import_module as _import_module
from types import ModuleType as _ModuleType

_HOSTS = ("ciw", "salabim", "sim_tools")


def __getattr__(name: str) -> _ModuleType:
    if name in _HOSTS:
        return _import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}; it adapts to {_HOSTS}")
