"""Maximum likelihood for any `Family`: checks the data, then solves or searches."""

import math
from typing import Any

import numpy as np

from rvcore._arguments import checks
from rvcore._arguments.types import Reals
from rvcore._laws.estimation.family import PROBABILITY, SCALE, SHAPE, WHOLE, Family, Params, stepped
from rvcore._laws.estimation.summaries import blocks
from rvcore._numerics.optimise import summit

# A search takes a parameter at most e**30 times from its start. A law is at its limit by then.
_REACH = 30.0
_LARGEST_COUNT = 2**53


def observations(data: object) -> tuple[Reals, float, float]:
    """Also the lowest and the highest."""
    x = checks.real_vector("data", data)
    ends = np.array([(block.min(), block.max()) for block in blocks(x)])
    low, high = float(ends.min()), float(ends.max())
    if not (math.isfinite(low) and math.isfinite(high)):
        checks.require_each("data", x, ~np.isnan(x), "present, not missing")
        checks.require_each("data", x, np.isfinite(x), "finite")
    return x, low, high


def require_spread(x: Reals, purpose: str) -> None:
    if x.min() == x.max():
        raise ValueError(
            f"data must not be all identical {purpose}, got {len(x)} times {x.item(0)!r}"
        )


def require_inside(x: Reals, low: float, high: float, why: str) -> None:
    """For a support that fixed parameters narrow."""
    checks.require_each("data", x, x >= low, f"at least {low!r} {why}")
    checks.require_each("data", x, x <= high, f"at most {high!r} {why}")


def no_peak(name: str, cause: str, held: str) -> ValueError:
    return ValueError(
        f"no {name} fits the data best: the likelihood grows without bound as {cause}; "
        f"hold {held} fixed"
    )


def log_densities(law: Any, x: Reals) -> Reals:
    found: Reals = law.logpdf(x) if law._density_name == "pdf" else law.logpmf(x)
    return found


def fitted(cls: Any, data: object, keywords: Params) -> Any:
    family, given = _chosen(cls, keywords)
    fixed = {name: value for name, value in given.items() if name not in ("method", "rate")}
    if "rate" in given:
        fixed[family.rate_of or "rate"] = 1 / given["rate"] if family.rate_of else given["rate"]
    x, low, high = observations(data)
    name, free = cls.__name__, [each for each in family.kinds if each not in fixed]
    if low < family.values.low or high > family.values.high:
        inside = (x >= family.values.low) & (x <= family.values.high)
        checks.require_each("data", x, inside, f"{family.values.allowed} to fit {name}")
    if cls._is_dense:
        checks.require_each("data", x, x == np.floor(x), f"a whole number to fit {name}")
        require_inside(x, 1 - _LARGEST_COUNT, _LARGEST_COUNT - 1, f"to fit {name}")
    if len(x) < len(free):
        raise ValueError(
            f"data must have at least {len(free)} observations to fit {', '.join(free)} "
            f"of {name}, got {len(x)}"
        )
    if low == high and len(free) > 1:
        require_spread(x, f"to fit {name}")
    with np.errstate(all="ignore"):
        params = estimated(cls, family, x, fixed) if free else {}
    try:
        law = cls(**{each: params[each] for each in free}, **given)
    except ValueError as error:
        if low == high:
            require_spread(x, f"to fit {name}")
        raise ValueError(f"no {name} fits the data: {error}") from None
    if cls._density_name == "pdf" != law._density_name:
        require_spread(x, f"to fit {name}")
    if fixed and not family.circular:
        first, last = law.support()
        require_inside(x, first, last, f"to fit {name} with {_listed(given)}")
    return law


def _listed(params: Params) -> str:
    return ", ".join(f"{name}={value!r}" for name, value in params.items())


def _chosen(cls: Any, keywords: Params) -> tuple[Family, Params]:
    """The parameterisation that has these keywords, and their checked values."""
    given = {name: value for name, value in keywords.items() if value is not None}
    forms = []
    for family in cls._families:
        names = [*family.kinds, *family.options]
        by_rate = ["rate" if name == family.rate_of else name for name in names]
        for form in [names, by_rate] if family.rate_of else [names]:
            if given.keys() <= {*form, "method"}:
                return family, {n: _checked(family, n, value) for n, value in given.items()}
            forms.append(f"({', '.join(form)})")
    raise TypeError(
        f"{cls.__name__}.fit can hold fixed any of {' or of '.join(forms)}, got {_listed(given)}"
    )


def _checked(family: Family, name: str, value: Any) -> Any:
    if name == "method" or name in family.options or family.size:
        return value
    kind = family.kinds.get(name, SCALE)
    if kind is WHOLE:
        return checks.integer(name, value, -checks.INT64_MAX)
    if kind is PROBABILITY:
        return checks.probability(name, value)
    if kind is SHAPE and family.zero_shapes:
        return checks.non_negative(name, value)
    return (checks.positive if kind in (SCALE, SHAPE) else checks.finite)(name, value)


def estimated(cls: Any, family: Family, x: Reals, fixed: Params) -> Params:
    """For data that have been checked."""
    try:
        found = family.solve(x, **fixed) if family.solve else None
        return _searched(cls, family, x, fixed) if found is None else found
    except ArithmeticError:
        require_spread(x, f"to fit {cls.__name__}")
        raise ValueError(
            f"no {cls.__name__} fits the data: its parameters would not fit in floats"
        ) from None


def _searched(cls: Any, family: Family, x: Reals, fixed: Params) -> Params:
    assert family.starts
    free = [name for name in family.kinds if name not in fixed]
    starts = family.starts(x, **fixed)
    points, counts = np.unique(x, return_counts=True)
    shares = counts / len(x)
    spread = float(np.diff(np.quantile(points, [0.25, 0.75]))[0]) or abs(x.item(0)) or 1.0
    # The search then sees the same heights in any unit.
    offset = math.log(spread) if cls._density_name == "pdf" else 0.0

    def params_at(start: Params, steps: Reals) -> Params:
        pairs = zip(free, steps.tolist(), strict=True)
        return {name: stepped(family.kinds[name], start[name], t, spread) for name, t in pairs}

    def height(params: Params) -> float:
        if any(params.get(name, least) < least for name, least in family.least.items()):
            return -math.inf
        try:
            found = float((shares * log_densities(cls(**params, **fixed), points)).sum())
        except ValueError:
            return -math.inf
        return found + offset if math.isfinite(found) else -math.inf

    def climbed(start: Params) -> tuple[Params, Reals]:
        return start, summit(lambda t: height(params_at(start, t)), [origin], _REACH)

    origin = np.zeros(len(free))
    usable = [start for start in starts if height(params_at(start, origin)) > -math.inf]
    if not usable:
        require_spread(x, f"to fit {cls.__name__}")
        law = cls(**params_at(starts[0], origin), **fixed)
        possible = np.isfinite(log_densities(law, x))
        checks.require_each("data", x, possible, f"a value that {law!r} can take")
    start, steps = max(map(climbed, usable), key=lambda pair: height(params_at(*pair)))
    best = params_at(start, steps)
    for name, step in zip(free, steps, strict=True):
        # A scale may shrink towards a limiting law, but not into a spike on some of the data.
        is_shrunk = family.kinds[name] is SCALE and step < 1 - _REACH
        if is_shrunk and log_densities(cls(**best, **fixed), points).max() + offset > _REACH / 2:
            require_spread(x, f"to fit {cls.__name__}")
            raise no_peak(cls.__name__, f"{name} shrinks", "it")
    return best
