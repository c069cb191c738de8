from collections.abc import Callable
from typing import Any, final

from numpy.typing import NDArray

from rvcore._driver.reader import Reader

@final
class NativeFunction:
    def __new__(
        cls,
        on_block: Callable[[NDArray[Any], Reader], NDArray[Any]],
        integer_in: bool,
        integer_out: bool,
    ) -> NativeFunction: ...
    def call_directly(self, name: str, address: int, data: int | None) -> None: ...

def capsule_contents(capsule: object) -> tuple[int, int]: ...
def call_compiled(address: int, data: int | None, array: NDArray[Any]) -> None: ...
