"""What distributions and processes share: they are values, made from named arguments."""

from __future__ import annotations

import inspect
from typing import Any, ClassVar

import numpy as np

from rvcore._arguments.checks import one_of
from rvcore._arguments.mistakes import showing_usage
from rvcore._models.immutable import Immutable
from rvcore._models.to_dict import document_of
from rvcore._public import HOMES


class Model(Immutable):
    methods: ClassVar[tuple[str, ...]]
    """The names that ``method=`` accepts besides ``"auto"``."""
    # The key that names the class in a document.
    _kind_key = "distribution"
    # The public function that builds it, if the class is private.
    _factory = ""

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        for name, member in list(vars(cls).items()):
            if name.startswith("_"):
                continue
            if isinstance(member, classmethod):
                setattr(cls, name, classmethod(showing_usage(member.__func__)))
            elif callable(member) and hasattr(member, "__code__"):
                setattr(cls, name, showing_usage(member))
        if HOMES.get(cls.__name__) == cls.__module__:
            # Pickles then name `rvcore.Gamma`, and outlive any move of the private modules.
            cls.__module__ = "rvcore"
            if hasattr(cls, "methods"):
                cls.__init__ = showing_usage(cls.__init__)  # type: ignore[method-assign]

    def __init__(self, params: dict[str, Any], method: str) -> None:
        # `params` holds the checked arguments, under the names that they were given.
        self._params = params
        if type(method) is not str or method != "auto":
            method = one_of("method", method, ("auto", *self.methods))
        self._requested_method = method
        self._method = self._default_method() if method == "auto" else method

    def _default_method(self) -> str:
        return self.methods[0]

    @property
    def params(self) -> dict[str, Any]:
        """The constructor's arguments, other than ``method``."""
        return dict(self._params)

    @property
    def method(self) -> str:
        """The algorithm in use. Pass it as ``method=`` to keep seeded values in later releases."""
        return self._method

    @showing_usage
    def to_dict(self) -> dict[str, Any]:
        """Plain data, fit for strict JSON, from which ``from_dict`` builds this again.

        Raises ``TypeError`` if it holds a function, or values that JSON cannot.
        """
        return document_of(self)

    def _arguments(self) -> dict[str, Any]:
        """Keywords that build this law again."""
        if self._requested_method == "auto":
            return self.params
        return {**self.params, "method": self._requested_method}

    def __getstate__(self) -> dict[str, Any]:
        return self._arguments()

    def __setstate__(self, arguments: dict[str, Any]) -> None:
        type(self).__init__(self, **arguments)

    def __repr__(self) -> str:
        order = list(inspect.signature(type(self).__init__).parameters)
        arguments = sorted(self._arguments().items(), key=lambda item: order.index(item[0]))
        listed = ", ".join(f"{name}={_shown(value)}" for name, value in arguments)
        return f"{type(self).__name__}({listed})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Model):
            return NotImplemented
        mine, theirs = self._arguments(), other._arguments()
        return (
            type(self) is type(other)
            and mine.keys() == theirs.keys()
            and all(_same(mine[name], theirs[name]) for name in mine)
        )

    def __hash__(self) -> int:
        numbers = frozenset(v for v in self._params.values() if isinstance(v, int | float))
        return hash((type(self), numbers))


_LONGEST_SHOWN = 100


def _is_sparse(value: object) -> bool:
    return hasattr(value, "tocsr")


def _shown(value: Any) -> str:
    if _is_sparse(value):
        # Dense, it builds a model with the same draws.
        small = value.shape[0] * value.shape[1] <= _LONGEST_SHOWN
        return _shown(value.toarray()) if small else " ".join(repr(value).split())
    if not isinstance(value, np.ndarray):
        return repr(value)
    if value.size <= _LONGEST_SHOWN:
        return repr(value.tolist())
    return np.array2string(value, separator=", ", threshold=_LONGEST_SHOWN)


def _same(a: Any, b: Any) -> bool:
    if _is_sparse(a) or _is_sparse(b):
        return np.shape(a) == np.shape(b) and not (a != b if _is_sparse(a) else b != a).sum()
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        return np.array_equal(a, b)
    return bool(a is b or a == b)
