from collections.abc import Sequence
from typing import Any

from numpy.typing import NDArray

from rvcore._driver.stream import Stream

def draws_integers(name: str) -> bool: ...
def sample_columns(
    name: str, columns: Sequence[Any], stream: Stream, n: int, rounds: int = 0
) -> NDArray[Any]: ...
