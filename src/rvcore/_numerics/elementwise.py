"""Arithmetic for formulas that serve numbers and arrays alike. Numbers stay Python's own."""

import contextlib
import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np


def has_array(*values: Any) -> bool:
    return np.ndarray in map(type, values)


def every(holds: Any) -> bool:
    """As `np.all`, which takes microseconds even for one number."""
    return np.count_nonzero(holds) == holds.size if type(holds) is np.ndarray else bool(holds)


def where(holds: Any, first: Any, second: Any) -> Any:
    if type(holds) is not np.ndarray:
        return first if holds else second
    # Most supports are the same for every element, and then need no array.
    return first if every(holds) else np.where(holds, first, second)


def defined(holds: Any, formula: Callable[[], Any], otherwise: Any) -> Any:
    """As `where`, for a formula that may raise or be slow where it does not hold."""
    return where(holds, formula(), otherwise) if np.any(holds) else otherwise


def sqrt(x: Any) -> Any:
    return np.sqrt(x) if type(x) is np.ndarray else math.sqrt(x)


def hypot(*sides: Any) -> Any:
    return functools.reduce(np.hypot, sides, 0.0) if has_array(*sides) else math.hypot(*sides)


def lesser(first: Any, second: Any) -> Any:
    return np.minimum(first, second) if has_array(first, second) else min(first, second)


def greater(first: Any, second: Any) -> Any:
    return np.maximum(first, second) if has_array(first, second) else max(first, second)


def as_real(x: Any) -> Any:
    return x.astype(np.float64, copy=False) if type(x) is np.ndarray else float(x)


def quiet(*values: Any) -> contextlib.AbstractContextManager[Any]:
    """Lets arrays overflow as numbers do, without a warning."""
    return np.errstate(all="ignore") if has_array(*values) else contextlib.nullcontext()
