from typing import Any

from typing_extensions import disjoint_base

from rvcore._arguments.types import Integers
from rvcore._bits.xoshiro import Xoshiro256x8

@disjoint_base
class KeyedWords:
    _words: Integers
    def _one_uniform(self, key: Any, step: Any) -> float | None: ...
    def _engine(self, first: int, second: int, parts: int, step: int) -> Xoshiro256x8: ...
