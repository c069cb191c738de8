from typing import final

from numpy.random import BitGenerator, Generator

@final
class Reader:
    def __new__(cls, bit_generator: BitGenerator | None = None) -> Reader: ...
    @property
    def bit_generator(self) -> BitGenerator | None: ...
    generator: Generator | None
    def serve(self, bit_generator: BitGenerator) -> None: ...
