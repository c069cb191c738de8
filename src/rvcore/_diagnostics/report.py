"""What `check` returns."""

import copy
import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.extras import import_extra
from rvcore._arguments.types import Integers
from rvcore._diagnostics.goodness import Fit
from rvcore._laws.base.distribution import Distribution

if TYPE_CHECKING:
    from matplotlib.figure import Figure

LEVEL = 0.001
_LONGEST_NAME = 90


class Report:
    """The result of ``check``. It is true if the check passed.

    Attributes
    ----------
    pvalue : float
    passed : bool
        Whether `pvalue` is at least 0.001.
    uniforms_per_variate : float
        The mean number of 64-bit words that a draw took. NaN for observations.
    values : ndarray
        The draws or observations that were tested.
    """

    def __init__(
        self,
        dist: Distribution[Any] | None,
        law: Any,
        values: NDArray[Any],
        fit: Fit,
        uniforms_per_variate: float,
        tally: tuple[list[Any], Integers] | None = None,
    ) -> None:
        self.pvalue, self.passed = fit.pvalue, fit.pvalue >= LEVEL
        self.uniforms_per_variate, self.values = uniforms_per_variate, values
        self._law = copy.copy(law) if getattr(law, "_is_mutable", False) else law
        self._fit, self._tally = fit, tally
        self._is_data = dist is None
        self._subject = "Observations" if dist is None else _name_of(dist)
        if dist is not None and f"method={dist.method!r}" not in self._subject:
            self._subject += f" by {dist.method}"
        self._reference = "its own law" if law is dist else _name_of(law)

    def __bool__(self) -> bool:
        return self.passed

    def _verdict(self) -> str:
        return f"{'passed' if self.passed else 'FAILED'}, p = {self.pvalue:.3g}"

    def __repr__(self) -> str:
        noun = "values" if self._is_data else "draws"
        lines = [
            self._subject,
            f"{len(self.values):,} {noun} against {self._reference}: {self._verdict()}",
        ]
        if self._tally is None:
            lines.append(f"{'':<10}{'sample':>14}{'law':>14}")
            for title, name in (("mean", "mean"), ("variance", "var"), ("sd", "std")):
                with np.errstate(all="ignore"):
                    sample = getattr(self.values, name)(**({} if name == "mean" else {"ddof": 1}))
                lines.append(f"{title:<10}{sample:>14.6g}{_moment(self._law, name):>14}")
        _, event, seen, expected = self._fit
        lines.append(f"least likely count: {seen:,} with {event}, expected {expected:,.1f}")
        if not self._is_data:
            lines.append(f"uniforms per variate: {self.uniforms_per_variate:.3f}")
        return "\n".join(lines)

    def plot(self) -> "Figure":
        """A new Matplotlib figure: the histogram against the density, and a Q-Q plot."""
        pyplot = import_extra("matplotlib.pyplot", "plot()")
        from rvcore._diagnostics import plots

        figure: Figure = pyplot.figure(figsize=(10, 4.2), layout="constrained")
        left, right = figure.subplots(1, 2)
        figure.suptitle(
            f"{self._subject}\nagainst {self._reference}: {self._verdict()}", parse_math=False
        )
        if self._tally is None:
            plots.draw_numbers(left, right, self.values, self._law)
        else:
            plots.draw_labels(left, right, *self._tally, len(self.values), self._law)
        return figure


def _name_of(law: Any) -> str:
    family = getattr(getattr(law, "dist", None), "name", None)
    if isinstance(family, str) and hasattr(law, "kwds"):
        arguments = [*map(str, law.args), *(f"{key}={value}" for key, value in law.kwds.items())]
        return f"scipy.stats.{family}({', '.join(arguments)})"
    return textwrap.shorten(repr(law), _LONGEST_NAME, placeholder=" ...)")


def _moment(law: Any, name: str) -> str:
    try:
        return f"{float(getattr(law, name)()):.6g}"
    except (AttributeError, TypeError, ValueError):
        return "unknown"
