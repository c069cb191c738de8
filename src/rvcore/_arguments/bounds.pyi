from typing import Any

def plain_bounds(
    low: object, high: object, shape: tuple[int, ...]
) -> tuple[Any, Any, tuple[int, ...]] | None: ...
