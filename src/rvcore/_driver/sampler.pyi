from types import GenericAlias
from typing import Any, Generic, Self, final, overload

from numpy.typing import DTypeLike, NDArray
from typing_extensions import TypeVar

from rvcore._arguments.types import Size
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._laws.base.distribution import Distribution

_Value = TypeVar("_Value", default=Any)

@final
class Sampler(Generic[_Value]):
    def __new__(
        cls, distribution: Distribution[_Value], kernel: Prepared, rng: object, reader: Reader
    ) -> Self: ...
    @property
    def distribution(self) -> Distribution[_Value]: ...
    @property
    def _numba_type_(self) -> Any: ...
    @overload
    def __call__(self, size: None = None) -> _Value: ...
    @overload
    def __call__(self, size: Size) -> NDArray[Any]: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> _Value: ...
    @overload
    def sample(
        self, size: None = None, *, dtype: DTypeLike | None = None, out: None = None
    ) -> _Value: ...
    @overload
    def sample(
        self,
        size: Size | None = None,
        *,
        dtype: DTypeLike | None = None,
        out: NDArray[Any] | None = None,
    ) -> NDArray[Any]: ...
    @classmethod
    def __class_getitem__(cls, item: Any) -> GenericAlias: ...
