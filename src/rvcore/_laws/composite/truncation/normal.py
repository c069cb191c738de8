"""A normal law is drawn by `robert`, which is exact on any interval and needs no curve."""

from typing import Any

from rvcore._arguments.bounds import require_order
from rvcore._driver.kernel import Kernel
from rvcore._laws.composite.reweighted import Reweighted
from rvcore._laws.composite.truncation.generic import Truncation
from rvcore._laws.composite.truncation.rows import RowsTruncation


class _Robert(Truncation):
    def default_method(self) -> str:
        return "robert"

    def kernel(self, law: Reweighted, method: str) -> Kernel:
        if method != "robert":
            return Truncation.kernel(self.checked(), law, method)
        normal = self.dist
        return law._confined("truncated_normal", normal._mean, normal._sd, self.low, self.high)


class NormalTruncation(_Robert):
    def curve(self, law: Reweighted) -> Kernel:
        return Truncation.curve(self.checked(), law)


class NormalRows(_Robert, RowsTruncation):
    def support(self) -> tuple[Any, Any]:
        require_order(self.low, self.high, strictly=True)
        return self.low, self.high
