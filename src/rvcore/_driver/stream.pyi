from typing import final

from numpy.random import BitGenerator, Generator

@final
class Stream:
    def __new__(cls, bit_generator: BitGenerator | None = None) -> Stream: ...
    @property
    def bit_generator(self) -> BitGenerator | None: ...
    generator: Generator | None
    def serve(self, bit_generator: BitGenerator) -> None: ...
