"""Finds the functions that may reach rvcore, and has Numba's cache tie them to this build."""

from collections.abc import Iterator
from typing import Any

from numba.core import types
from numba.core.codegen import CodeLibrary
from numba.core.rewrites import register_rewrite

from rvcore._numba.native import THIS_BUILD
from rvcore._numba.rewriting import FunctionPass, is_built_from

_NEVER_DRAW = ("_operator", "builtins", "cmath", "math", "numba", "numpy", "random")
_OBJECTS = types.FunctionType, types.ClassInstanceType, types.ClassType, types.StructRef
_TIES_ARE_LINKED = "_reload_init" in CodeLibrary.__init__.__code__.co_names


def may_draw(kinds: list[Any]) -> bool:
    """Whether code with variables of these types may draw from rvcore."""
    # Any function may call `rvcore.random`, but what it calls has been compiled by now.
    return is_built_from(kinds, lambda kind: _draws(kind) or (THIS_BUILD.is_used and _hides(kind)))


def _home_of(kind: Any) -> str:
    return (getattr(kind.typing_key, "__module__", None) or "numpy").partition(".")[0]


def _draws(kind: Any) -> bool:
    if isinstance(kind, types.Dispatcher):
        compiled = kind.dispatcher.overloads.values()
        return any(THIS_BUILD in (each.reload_init or ()) for each in compiled)
    if isinstance(kind, types.Function):
        return _home_of(kind) == "rvcore"
    return bool(kind.name.startswith("rvcore."))


def _hides(kind: Any) -> bool:
    """Whether it can run a user's code, whose calls cannot be seen from outside."""
    if isinstance(kind, types.Function):
        is_vectorised = hasattr(kind.typing_key, "_dispatcher")
        return is_vectorised or _home_of(kind) not in _NEVER_DRAW
    return isinstance(kind, _OBJECTS)


@register_rewrite("after-inference")
class _TieToBuild(FunctionPass):
    def find(self) -> Iterator[Any]:
        kinds = list(self.typemap.values())
        # Later versions of Numba pass the tie on from whatever a function links.
        if is_built_from(kinds, _draws) if _TIES_ARE_LINKED else may_draw(kinds):
            yield THIS_BUILD

    def change(self, build: Any) -> None:
        self.state.reload_init.append(build)
