"""The families of SciPy that rvcore has a class for.

A builder takes SciPy's shapes, `loc` and `scale`. Any of them may be an array.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np

from rvcore import _public
from rvcore._laws.base.affine import placed
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.truncated import Truncated
from rvcore._laws.continuous.beta import Beta
from rvcore._laws.continuous.cauchy import Cauchy
from rvcore._laws.continuous.exponential import Exponential
from rvcore._laws.continuous.gumbel import Gumbel
from rvcore._laws.continuous.inverse_gaussian import InverseGaussian
from rvcore._laws.continuous.lognormal import Lognormal
from rvcore._laws.continuous.normal import Normal
from rvcore._laws.continuous.pearson_v import PearsonV
from rvcore._laws.continuous.von_mises import VonMises
from rvcore._laws.continuous.weibull import Weibull
from rvcore._laws.discrete.zipf import Zipf

Builder: TypeAlias = Callable[[Sequence[Any], Any, Any], Univariate[Any]]


def _standard(build: Callable[..., Univariate[Any]]) -> Builder:
    """For a function of the shapes alone."""
    return lambda shapes, loc, scale: placed(build(*shapes), loc, scale)


def _scaled(build: Callable[..., Univariate[Any]], sign: int = 1) -> Builder:
    """For one that takes the scale too. A `sign` of -1 mirrors its law."""
    return lambda shapes, loc, scale: placed(build(*shapes, scale), loc, sign)


def _von_mises(shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
    if np.any(loc != 0) or np.any(scale != 1):
        raise ValueError(
            "with a loc or a scale its draws wrap around and its cdf does not, so it is no one law "
            "of numbers; use vonmises_line, or Generator.vonmises for wrapped angles"
        )
    return VonMises._from_scipy(shapes, loc, scale)


def _levy(scale: Any) -> Univariate[Any]:
    return PearsonV(shape=0.5, scale=scale / 2)


def _of_classes() -> dict[str, Builder]:
    folders = "rvcore._laws.continuous.", "rvcore._laws.discrete."
    named = [_public.load(name) for name, home in _public.HOMES.items() if home.startswith(folders)]
    return {cls._scipy_name: cls._from_scipy for cls in named if getattr(cls, "_scipy_name", "")}


# Each class names its own family. These are special cases, mirror images and truncations.
BUILDERS: dict[str, Builder] = _of_classes() | {
    "arcsine": _standard(lambda: Beta(0.5, 0.5)),
    "gibrat": lambda _, loc, scale: Lognormal._from_scipy([1], loc, scale),
    "gumbel_l": _scaled(lambda scale: Gumbel(0, scale), -1),
    "halfcauchy": _scaled(lambda scale: Truncated(Cauchy(0, scale), 0)),
    "levy": _scaled(_levy),
    "levy_l": _scaled(_levy, -1),
    "powerlaw": _standard(lambda a: Beta(a, 1)),
    "rdist": _standard(lambda c: 2 * Beta(c / 2, c / 2) - 1),
    "semicircular": _standard(lambda: 2 * Beta(1.5, 1.5) - 1),
    "truncexpon": _scaled(lambda b, scale: Truncated(Exponential(mean=scale), 0, b * scale)),
    "truncnorm": lambda ends, loc, scale: Truncated(
        Normal(loc, scale), *(loc + end * scale for end in ends)
    ),
    "vonmises": _von_mises,
    "wald": _scaled(lambda scale: InverseGaussian(scale, scale)),
    "weibull_max": _scaled(lambda c, scale: Weibull(shape=c, scale=scale), -1),
    "zipfian": _standard(Zipf),
}
