from typing import Any

from rvcore._driver.kernel import Kernel

class Rule:
    name: str
    allowed: str

class Limit:
    name: str
    allowed: str

class Method:
    name: str
    export: str | None
    limits: tuple[Limit, ...]

class Description:
    name: str
    curve: str | None
    parameters: dict[str, Rule]
    methods: dict[str, Method]
    conflicts: tuple[Limit, ...]
    inverts_far_tails: bool

def description_of(name: str) -> Description: ...
def checked(law: Any, *more: Any, **params: Any) -> tuple[Any, ...]: ...
def set_up(law: Any, method: str, span: tuple[Any, Any] | None = None) -> None: ...
def default_method(law: Any) -> str: ...
def build(law: Any, method: str) -> Kernel: ...
def build_for_elements(law: Any, method: str) -> Kernel: ...
