from typing import Any, final

from rvcore._driver.prepared import Prepared

@final
class Valid:
    name: str
    allowed: str

@final
class Limit:
    name: str
    allowed: str

@final
class Method:
    name: str
    export: str | None
    limits: tuple[Limit, ...]

@final
class Description:
    name: str
    curve: str | None
    parameters: dict[str, Valid]
    methods: dict[str, Method]
    conflicts: tuple[Limit, ...]
    inverts_far_tails: bool

def description_of(name: str) -> Description: ...
def checked(law: Any, *more: Any, **params: Any) -> tuple[Any, ...]: ...
def set_up(law: Any, method: str, span: tuple[Any, Any] | None = None) -> None: ...
def default_method(law: Any) -> str: ...
def build(law: Any, method: str) -> Prepared: ...
def build_for_elements(law: Any, method: str) -> Prepared: ...
