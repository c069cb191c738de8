"""Values and weights given in the order of ``choice``, which has the values first."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from rvcore._arguments.caller import warn_caller
from rvcore._arguments.checks import shown
from rvcore._arguments.entries import is_numeral

Function = TypeVar("Function", bound=Callable[..., Any])

# Three probabilities of 0.33 pass.
_ROUNDING = 0.011


def weights_first(init: Function) -> Function:
    """For ``Discrete.__init__``. Only a call without keywords can have mistaken the order."""

    @functools.wraps(init)
    def wrapper(self: Any, *arguments: Any, **keywords: Any) -> None:
        try:
            init(self, *arguments, **keywords)
        except (TypeError, ValueError) as error:
            if len(arguments) in (1, 2) and str(error).startswith("weights"):
                refuse_swapped("Discrete", "weights", error, *arguments)
            raise
        if (
            len(arguments) == 2
            and _are_probabilities(self._values)
            and not _are_probabilities(self._params["weights"])
        ):
            warn_caller(
                "Discrete takes the weights first and then the values, but these values look "
                f"like probabilities: {shown(self._values.tolist())}; write "
                "Discrete(weights=..., values=...) to say which is which",
                UserWarning,
            )

    return cast(Function, wrapper)


def refuse_swapped(call: str, name: str, error: Exception, first: Any, second: Any = None) -> None:
    """Replaces the `error` about the `first` argument, if that seems to hold the values."""
    numbers, (problem, _, remedy) = _numbers(second), str(error).partition("; ")
    is_swapped = _ends_at_1(numbers) if name == "cumulative" else _are_probabilities(numbers)
    if isinstance(error, TypeError):
        # Numerals and durations may well be weights, and have a remedy of their own.
        is_swapped = is_swapped or _has_labels(first) or (numbers is not None and not remedy)
    if is_swapped and not remedy.startswith("write"):
        raise type(error)(
            f"{problem}; the {'weights' if name == 'weights' else 'probabilities'} come first, "
            f"and then the values: write {call}({name}=..., values=...)"
        ) from None


def _numbers(given: Any) -> Any:
    """A vector that could be weights, or None."""
    try:
        array = np.asarray(given)
    except (TypeError, ValueError):
        return None
    return array if array.ndim == 1 and array.dtype.kind in "iuf" and (array >= 0).all() else None


def _are_probabilities(given: Any) -> bool:
    """Whole numbers, such as 0 and 1, do not count."""
    if given is None or given.dtype.kind != "f" or not given.size:
        return False
    return bool(given.min() >= 0 and given.max() < 1 and abs(given.sum() - 1) <= _ROUNDING)


def _ends_at_1(numbers: Any) -> bool:
    return numbers is not None and numbers[-1:].tolist() == [1]


def _has_labels(given: Any) -> bool:
    is_listed = isinstance(given, list | tuple) or getattr(given, "shape", ())[:1]
    return bool(is_listed) and any(isinstance(item, str) and not is_numeral(item) for item in given)
