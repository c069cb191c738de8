"""A normal law is drawn by `robert`, which is exact on any interval and needs no curve."""

from typing import Any

from rvcore._arguments.bounds import plain_bounds
from rvcore._arguments.checks import require
from rvcore._arguments.parameters import limit
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.elements import Shape, export_for_elements
from rvcore._laws.composite.reweighted import Reweighted
from rvcore._laws.composite.truncation.generic import Truncation
from rvcore._laws.composite.truncation.rows import RowsTruncation


class NormalTruncation(Truncation):
    def default_method(self) -> str:
        return "robert"

    def kernel(self, law: Reweighted, method: str) -> Prepared:
        if method != "robert":
            return Truncation.kernel(self.checked(), law, method)
        normal = self.dist
        return law._confined("truncated_normal", normal._mean, normal._sd, self.low, self.high)

    def curve(self, law: Reweighted) -> Prepared:
        return Truncation.curve(self.checked(), law)


class NormalRows(RowsTruncation):
    def support(self) -> tuple[Any, Any]:
        low, high = self.low, self.high
        require(low < high, "high", high, f"greater than {limit('low', low)}")
        return low, high

    def default_method(self) -> str:
        return "robert"

    def kernel(self, law: Reweighted, method: str) -> Prepared:
        return _robert(self.dist, (self.low, self.high), law._batch_shape)


def _robert(normal: Any, ends: tuple[Any, Any], shape: Shape) -> Prepared:
    return export_for_elements(shape, "truncated_normal", (normal._mean, normal._sd, *ends), ends)


def plain_normal_rows(normal: Any, low: Any, high: Any, method: str) -> dict[str, Any] | None:
    """The attributes of a `Truncated` whose arrays need no broadcasting, or else None.

    A Gibbs sampler builds one at each step, and the whole constructor costs hundreds of draws.
    """
    if type(method) is not str or method not in ("auto", "robert") or normal._density_name != "pdf":
        return None
    if (plain := plain_bounds(low, high, normal._batch_shape)) is None:
        return None
    low, high, shape = plain
    ends = float(low) if type(low) is int else low, float(high) if type(high) is int else high
    return {
        "_params": {"dist": normal, "low": low, "high": high},
        "_requested_method": method,
        "_method": "robert",
        "_batch_shape": shape,
        "_axes": normal._axes,
        "_dist": normal,
        "_depth": 1,
        "_density_name": "pdf",
        "_is_integer": False,
        "_support": ends,
        "_kernel": _robert(normal, ends, shape),
    }
