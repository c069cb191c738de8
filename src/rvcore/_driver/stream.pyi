from typing import final

from numpy.random import BitGenerator, Generator

from rvcore._driver.lock import EngineLock

@final
class Stream:
    def __new__(cls, bit_generator: BitGenerator | None = None) -> Stream: ...
    @property
    def lock(self) -> EngineLock: ...
    @property
    def bit_generator(self) -> BitGenerator | None: ...
    generator: Generator | None
    def serve(self, bit_generator: BitGenerator) -> None: ...
