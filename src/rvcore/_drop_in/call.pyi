from typing import Any, final

@final
class Call:
    def __call__(self, /, *positional: Any, **keywords: Any) -> Any: ...

def offer_calls(cls: type, is_legacy: bool) -> None: ...
