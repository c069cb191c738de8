from typing import final

from numpy.random import BitGenerator

from rvcore._driver.lock import EngineLock

@final
class Stream:
    def __new__(cls, bit_generator: BitGenerator | None = None) -> Stream: ...
    @property
    def lock(self) -> EngineLock: ...
    def serve(self, bit_generator: BitGenerator) -> None: ...
