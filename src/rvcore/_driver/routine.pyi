from typing import Any

from rvcore._driver.reader import Reader

def run(
    name: str, *arguments: object, reader: Reader | None = None, hold_gil: bool = False
) -> Any: ...
