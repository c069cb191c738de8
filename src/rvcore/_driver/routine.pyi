from typing import Any

from rvcore._driver.stream import Stream

def run(
    name: str, *arguments: object, stream: Stream | None = None, hold_gil: bool = False
) -> Any: ...
