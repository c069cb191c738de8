"""Tables of SciPy's formulas, built in a bounded time."""

import contextlib
import math
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from rvcore._arguments.types import Reals
from rvcore._laws.custom.numerical_inversion import NumericalInversion
from rvcore._laws.data.discrete import Discrete
from rvcore._laws.scipy_laws.formula import Formula
from rvcore._numerics.user_function import Pace, quietly

# Seconds of CPU for one formula, and those after which its pace is judged.
MOST_SECONDS, _TRIAL_SECONDS = 10.0, 0.25
# About how many points a continuous table reads.
_USUAL_POINTS = 130_000
# How far from 1 the total probability may be. Some of SciPy's formulas are no better.
_MOST_MISSING = 1e-8
_MOST_VALUES, _NEGLIGIBLE = 2**22, 2.0**-60
# A table this short follows its tails until they underflow, for the sake of `Truncated`.
_FEW_VALUES = 2**13


def untabulated(label: str, reason: str, quantile: str = "ppf") -> ValueError:
    return ValueError(
        f"law cannot be tabulated, got {label}: {reason}. To call SciPy for each draw, use "
        f"InverseTransform(law.{quantile}); to resample many of its draws, use Empirical"
    )


class _TooSlowError(Exception):
    pass


class _Metered:
    """Calls a formula on a few points at a time, and gives up once it cannot finish in time."""

    def __init__(self, formula: Formula, expected_points: int) -> None:
        self._formula, self._expected_points = formula, expected_points
        self._points, self._seconds = 0, 0.0
        self.is_running = True

    def __call__(self, x: Any) -> Any:
        if not self.is_running or np.ndim(x) != 1:
            return self._formula(x)
        self._require_time()
        found, done = np.empty(len(x)), 0
        while done < len(x):
            some = x[done : done + min(max(self._points, 4), 2**14)]
            start = time.thread_time()
            found[done : done + len(some)] = self._formula(some)
            self._seconds += time.thread_time() - start
            self._points, done = self._points + len(some), done + len(some)
            self._require_time()
        return found

    def _require_time(self) -> None:
        if self._seconds > _TRIAL_SECONDS:
            each = self._seconds / self._points
            if each * max(self._points, self._expected_points) > MOST_SECONDS:
                raise _TooSlowError(
                    f"at {1000 * each:.2g} ms a point it is too slow to read in {MOST_SECONDS:g} s"
                )


def _single_ends(label: str, ends: Any) -> tuple[float, float]:
    if np.ndim(ends[0]) or np.ndim(ends[1]):
        raise ValueError(
            f"law must have single numbers as its shapes, since rvcore has no class for {label} "
            "and a table holds one law; convert each element's law by itself"
        )
    if math.isnan(ends[0]) or math.isnan(ends[1]):
        raise ValueError(f"law must have parameters that SciPy allows, got {label}")
    return float(ends[0]), float(ends[1])


def _place(find: Callable[[], Any] | None, low: float, high: float) -> float | None:
    """Where to look for the mass, if SciPy can tell."""
    with contextlib.suppress(ArithmeticError, RuntimeError, ValueError):
        if find and low < (x := float(find())) < high:
            return x
    return None


def continuous_table(
    label: str,
    formulas: dict[str, Formula],
    ends: Any,
    median: Callable[[], Any],
    quantile: str = "ppf",
) -> NumericalInversion:
    """From the first of the `formulas`, ``pdf`` and ``cdf``, that serves."""
    domain, reasons = _single_ends(label, ends), []
    for name, formula in formulas.items():
        try:
            with quietly():
                return _tabulated(name, formula, domain, median)
        except _TooSlowError as error:
            reasons.append(f"its {name} fails ({error})")
            break
        except (ArithmeticError, RuntimeError, ValueError) as error:
            # The advice after the semicolon is for callers of NumericalInversion.
            reasons.append(f"its {name} fails ({str(error).split(';')[0]})")
    raise untabulated(label, " and ".join(reasons) or "it defines no pdf or cdf", quantile)


def _tabulated(
    name: str, formula: Formula, domain: tuple[float, float], median: Callable[[], Any]
) -> NumericalInversion:
    metered, (low, high) = _Metered(formula, _USUAL_POINTS), domain
    # The median may cost hundreds of points, so a slow formula is found out first.
    start = max(low, min(high - 4, -2))
    metered(np.linspace(start, min(start + 4, high), 514)[1:-1])
    given: dict[str, Any] = {name: metered}
    table = NumericalInversion(**given, domain=domain, mode=_place(median, low, high))
    if name == "pdf" and not abs(table._area - 1) <= _MOST_MISSING:
        raise ValueError(f"the area found under it is {table._area!r}, not 1")
    metered.is_running, table._params[name] = False, formula
    table._note_scipy_formula()
    return table


def discrete_table(
    label: str, pmf: Formula, ends: Any, mean: Callable[[], Any] | None, quantile: str = "ppf"
) -> Discrete:
    low, high = _single_ends(label, ends)
    try:
        with quietly():
            centre = _place(mean, low, high) or min(max(0, low), high)
            first, masses = _masses(_Metered(pmf, 0), low, high, math.ceil(centre))
    except (_TooSlowError, ArithmeticError, RuntimeError, ValueError) as error:
        raise untabulated(label, f"its pmf fails ({error})", quantile) from None
    possible = np.flatnonzero(masses)
    return Discrete(masses[possible], first + possible)


def _masses(pmf: _Metered, low: float, high: float, centre: int) -> tuple[int, Reals]:
    """The first integer of a range that holds the law, and the probabilities along it."""
    if abs(centre) > 2**52:
        raise ValueError("its values are too large for floats to tell apart")

    pace = Pace()

    def block(start: float, stop: float) -> Reals:
        values = np.arange(int(start), int(stop))
        found: Reals = np.concatenate([np.empty(0), *map(pmf, pace.blocks(values))])
        if (bad := ~((found >= 0) & (found < 2))).any():
            raise ValueError(f"it is {found[bad].item(0)!r} at {values[bad].item(0)}")
        return found

    first, masses = centre, np.empty(0)
    while len(masses) < _MOST_VALUES:
        step, stop = max(len(masses) // 2, 32), first + len(masses)
        below, above = block(max(first - step, low), first), block(stop, min(stop + step, high + 1))
        first, masses = first - len(below), np.concatenate([below, masses, above])
        gain, total = below.sum() + above.sum(), float(masses.sum())
        is_whole = not (len(below) or len(above))
        is_spent = gain <= (_NEGLIGIBLE if len(masses) > _FEW_VALUES else 0)
        if is_spent and abs(total - 1) <= _MOST_MISSING:
            return first, masses
        if is_whole or total > 1 + _MOST_MISSING:
            raise ValueError(f"it sums to {total!r}, not 1")
    raise ValueError(f"it is spread over more than {_MOST_VALUES} values")
