from collections.abc import Callable, Iterable, Sequence
from typing import Any, final

from numpy.typing import DTypeLike, NDArray

from rvcore._arguments.types import Integers, Reals, Size
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader

_Shape = tuple[int, ...]
_Ends = Callable[[], tuple[Any, Any]] | None

@final
class ElementKernel:
    batch_shape: _Shape
    by_row: Prepared
    integer: bool
    ends: _Ends
    labels: NDArray[Any] | None
    event_shape: tuple[()]
    method: None
    # To its users it is the Prepared that it stands in for.
    def __new__(  # type: ignore[misc]
        cls, batch_shape: _Shape, by_row: Prepared, integer: bool, ends: _Ends = None
    ) -> Prepared: ...
    def sample(
        self,
        reader: Reader,
        size: Size | None = None,
        dtype: DTypeLike | None = None,
        out: NDArray[Any] | None = None,
    ) -> NDArray[Any]: ...
    def draw(self, reader: Reader, rows: Integers) -> NDArray[Any]: ...
    def at(self, points: Reals) -> NDArray[Any]: ...

def require_fit(batch_shape: _Shape, shape: _Shape, name: str, what: str = ...) -> None: ...
def column_of(value: Any, shape: _Shape) -> Any: ...
def real_columns(values: Iterable[Any], shape: _Shape) -> list[Any]: ...
def with_columns(name: str, arguments: Sequence[Any], shape: _Shape) -> tuple[Prepared, bool]: ...
