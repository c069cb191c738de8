from typing import Any, Self, final

from rvcore._driver.sampler import Sampler

ADDRESSES: dict[str, int]

@final
class Handle:
    def __new__(cls, sampler: Sampler[Any], integer: bool, build: str | None = None) -> Self: ...
    @property
    def sampler(self) -> Sampler[Any]: ...
    @property
    def address(self) -> int: ...

def is_integer(sampler: Sampler[Any]) -> bool: ...
