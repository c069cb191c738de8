"""The logarithm of a far tail's probability, from a log density.

The rule is that of Takahasi and Mori, "Double exponential formulas for numerical integration"
(1974), over the distance from the point in units of the density's own decay.
"""

import math
from collections.abc import Callable

import numpy as np

from rvcore._arguments.types import Reals

_STEP = 1 / 16
_U = np.arange(-62, 86) * _STEP
_NODES = np.exp(np.pi / 2 * np.sinh(_U))
_WEIGHTS = _STEP * np.pi / 2 * np.cosh(_U) * _NODES
_LADDER = np.ldexp(1.0, np.arange(-54, 7, 3))
_MOST_AT_ONCE = 2**10


def log_tail(
    log_density: Callable[[Reals], Reals], x: Reals, centre: float, end: float
) -> tuple[Reals, Reals]:
    """For the stretch from each x to `end`, which leads away from `centre`, and its error."""
    blocks = np.array_split(x, 1 + len(x) // _MOST_AT_ONCE)
    logs, errors = np.hstack([_block(log_density, at[:, None], centre, end) for at in blocks])
    return logs, errors


def _block(log_density: Callable[[Reals], Reals], x: Reals, centre: float, end: float) -> Reals:
    side, room = math.copysign(1, end - centre), np.abs(end - x)

    def logs_at(t: Reals) -> Reals:
        """The log integrand, with a finite end moved to infinity."""
        if math.isinf(end):
            at, stretch = x + side * t, np.zeros(t.shape)
        else:
            left = 1 / (1 + t / room)
            at = np.where(left < 0.5, end - side * room * left, x + side * t * left)
            stretch = 2 * np.log(left)
        logs = log_density(at.ravel()).reshape(at.shape) + stretch
        return np.where(logs < math.inf, logs, -math.inf)

    steps = np.minimum(np.abs(x - centre), room) * np.append(0, _LADDER)
    logs = logs_at(steps)
    fallen = logs[:, 1:] < logs[:, :1] - 0.5
    fallen[:, -1] = True
    unit = np.take_along_axis(steps[:, 1:], fallen.argmax(axis=1)[:, None], axis=1)
    logs = logs_at(unit * _NODES)
    top = logs.max(axis=1)
    terms = np.exp(logs - top[:, None]) * _WEIGHTS
    total = terms.sum(axis=1)
    # Where the density underflows or the floats end, what is lost is about the last term.
    last = np.where(np.isfinite(logs) & ~np.isfinite(np.roll(logs, -1, axis=1)), terms, 0)
    doubt = np.abs(total - 2 * terms[:, ::2].sum(axis=1)) + 16 * (last.sum(axis=1) + terms[:, -1])
    error = doubt / total + 64 * np.abs(np.spacing(x) / unit)[:, 0] + 2.0**-50 * np.abs(top)
    found = np.array([top + np.log(total) + np.log(unit[:, 0]), error])
    return np.where(np.isfinite(found[0]), found, [[-math.inf], [math.inf]])
