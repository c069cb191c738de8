from collections.abc import Callable
from typing import Any, Self, final

@final
class Explained:
    def __new__(
        cls,
        function: Callable[..., Any],
        explain: Callable[..., str | None],
        owner: type | None = None,
    ) -> Self: ...
    def __call__(self, *arguments: Any, **keywords: Any) -> Any: ...
    def __get__(self, instance: object, owner: type | None = None, /) -> Any: ...
