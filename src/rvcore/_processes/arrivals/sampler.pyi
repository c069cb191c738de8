from collections.abc import Callable
from typing import Any, Self, final

from rvcore._driver.reader import Reader
from rvcore._processes.process import Process

@final
class ArrivalSampler:
    def __new__(
        cls,
        process: Process,
        rng: object,
        reader: Reader,
        step: tuple[Any, ...] | Callable[[float, Reader], float],
    ) -> Self: ...
    @property
    def process(self) -> Process: ...
    def next_arrival(self, t: float) -> float: ...
    def __call__(self, t: float) -> float: ...
