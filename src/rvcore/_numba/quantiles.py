"""Where compiled code finds the quantiles that `KeyedStream.sample` gives in Python."""

from typing import Any

import numpy as np

from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import PPF
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.truncated import Truncated
from rvcore._laws.data.discrete import Discrete
from rvcore._laws.discrete.bernoulli import Bernoulli
from rvcore._simulation.keyed import require_quantiles


def source_of(law: Any) -> Prepared | tuple[Any, Any] | None:
    """Its curve; or the cdf at each of its values, and those; or None if only Python knows."""
    require_quantiles(law)
    if isinstance(law, Bernoulli):
        return np.array([1 - law.mean(), 1]), np.arange(2, dtype=np.int64)
    if isinstance(law, Discrete) and not law._beyond:
        values, masses = law._ordered
        kind = np.int64 if law._kernel.integer else np.float64
        return np.ascontiguousarray(masses.before[1:]), np.ascontiguousarray(values, kind)
    if isinstance(law, Truncated) and not law._is_live:
        found = law._cut.evaluate(lambda function, level: law._curve, PPF, 0.5)
        return found if isinstance(found, Prepared) else source_of(law._cut.substitute)
    names = "_invert_rows", "_quantiles"
    is_plain = all(getattr(type(law), name) is getattr(Univariate, name) for name in names)
    return law._curve if is_plain and not law._is_live else None
