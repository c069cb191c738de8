from typing import Any

ADDRESSES: dict[str, int]

def draws_integers(distribution: Any) -> bool: ...
