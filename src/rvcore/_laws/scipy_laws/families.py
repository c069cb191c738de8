"""SciPy's classic laws: a family, such as ``stats.gamma``, and its parameters."""

import functools
from typing import Any

import numpy as np

from rvcore._arguments.checks import INT64_MAX, real_array, shown
from rvcore._arguments.labels import require_paired
from rvcore._laws.base.affine import placed
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.data.discrete import Discrete
from rvcore._laws.data.histogram import Histogram
from rvcore._laws.scipy_laws.formula import Formula, is_stock
from rvcore._laws.scipy_laws.named import BUILDERS
from rvcore._laws.scipy_laws.tables import continuous_table, discrete_table, untabulated


def from_frozen(law: Any) -> Univariate[Any]:
    names = *_shape_names(law.dist), "loc", "scale"
    return from_family(law.dist, dict(zip(names, law.args, strict=False)) | law.kwds)


def from_family(family: Any, given: dict[str, Any]) -> Univariate[Any]:
    names = _shape_names(family)
    if not given.keys() >= set(names):
        raise TypeError(
            f"law must be frozen: call SciPy's {family.name} with its parameters ({family.shapes})"
        )
    require_paired(**given)
    numbers = {name: _numbers(name, value) for name, value in given.items()}
    shapes = {name: numbers[name] for name in names}
    loc, scale = numbers.get("loc", 0), numbers.get("scale", 1)
    with np.errstate(all="ignore"):
        if np.isnan(np.array(family.support(**numbers), np.float64)).any():
            found = _label(family, given)
            raise ValueError(f"law must have parameters that SciPy allows, got {found}")
    if not (is_stock(family) and family.name in BUILDERS):
        standard = _standard_law(family, shapes)
        if isinstance(standard, Discrete) and not hasattr(family, "xk"):
            return _continued(standard, family, shapes, loc)
        return placed(standard, loc, scale)
    if family.name == "levy_stable" and family.parameterization != "S1":
        raise ValueError(
            f"law must be in the parameterization 'S1', got {family.parameterization!r}; from S0, "
            "take beta * scale * tan(pi * alpha / 2) off loc, or at an alpha of 1, "
            "2 / pi * beta * scale * log(scale)"
        )
    try:
        return BUILDERS[family.name](list(shapes.values()), loc, scale)
    except ValueError as error:
        raise ValueError(f"law cannot be {_label(family, given)}: {error}") from None


def _continued(table: Discrete, family: Any, shapes: dict[str, Any], loc: Any) -> Univariate[Any]:
    """The table at `loc`, with SciPy's formulas for what it leaves out."""
    if np.ndim(loc) or loc % 1 or abs(loc) > 2**51:
        return placed(table, loc)
    moved = Discrete(table.params["weights"], table.params["values"] + int(loc))
    # The table of a user's class pickles even if that class does not.
    return moved._continued_by(Formula(family.pmf, **shapes, loc=loc), pickles=is_stock(family))


def _shape_names(family: Any) -> list[str]:
    return str(family.shapes or "").replace(",", " ").split()


def _numbers(name: str, value: Any) -> Any:
    """As Python's numbers, int64 or float64, since sums in a narrower type could wrap or round."""
    reals, array = real_array(name, value), np.asarray(value)
    # Only counts have digits that a float would lose, and no count is a scale.
    is_whole = name != "scale" and array.dtype.kind in "iu" and array.max(initial=0) <= INT64_MAX
    found = array.astype(np.int64) if is_whole else reals
    return found if found.ndim else found.item()


def _label(family: Any, given: dict[str, Any]) -> str:
    name = f"stats.{family.name}" if is_stock(family) else type(family).__name__
    return f"{name}({', '.join(f'{key}={shown(value)}' for key, value in given.items())})"


def _standard_law(family: Any, shapes: dict[str, Any]) -> Univariate[Any]:
    """At a `loc` of 0 and a `scale` of 1."""
    from scipy import stats

    if type(family) is stats.rv_histogram:
        bins: Any = family
        return Histogram(bins._hpdf[1:-1] * np.diff(bins._hbins), bins._hbins)
    if type(family).__name__ == "rv_sample":
        return Discrete(family.pk, values=family.xk)
    if is_stock(family) and not any(map(np.ndim, shapes.values())):
        return _stock_table(family.name, *shapes.items())
    return _table(family, shapes)


# A model may hand over the same law in every step or replication.
@functools.lru_cache(16)
def _stock_table(name: str, *shapes: tuple[str, float]) -> Univariate[Any]:
    from scipy import stats

    return _table(getattr(stats, name), dict(shapes))


def _table(family: Any, shapes: dict[str, Any]) -> Univariate[Any]:
    from scipy import stats

    label, ends = _label(family, shapes), family.support(**shapes)
    is_discrete = isinstance(family, stats.rv_discrete)
    base = stats.rv_discrete if is_discrete else stats.rv_continuous
    if isinstance(family, type(stats.levy_stable)):
        # Settings outside its parameters change this law, and loc and scale do not just move it.
        raise untabulated(label, "SciPy integrates its density anew at each point")

    def has(*names: str) -> bool:
        return any(getattr(type(family), name) is not getattr(base, name) for name in names)

    def formula(name: str) -> Formula:
        return Formula(getattr(family, name), **shapes).named(f"{label}.{name}")

    if is_discrete:
        # Without a formula, SciPy would sum the whole law to find the mean.
        return discrete_table(
            label, formula("pmf"), ends, formula("mean") if has("_stats") else None
        )
    # Without a formula, SciPy differentiates the one or integrates the other.
    formulas = {name: formula(name) for name in ("pdf", "cdf") if has(name, f"_{name}")}
    if has("_logpdf"):
        formulas = {"pdf": formula("pdf")} | formulas
    return continuous_table(label, formulas, ends, formula("median"))
